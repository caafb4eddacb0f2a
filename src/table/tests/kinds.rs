//! The kinds of table that instruments, archives and statistics packages write. The files in
//! `tests/data/tables` are read through the command line; these are other files of the same kinds.

use super::hints::after_first_hint;
use super::*;
use crate::table::{Key, XKind};

const ROWS: &str = "0,10.5\n2,-3.25\n5,1234.5\n";

/// Each series as text: `name: x y, x y`.
fn curves(table: &Table) -> Vec<String> {
    let curve = |series: &crate::table::Series| {
        let points: Vec<String> = series
            .data
            .iter()
            .map(|p| format!("{} {}", p.x, p.y))
            .collect();
        format!("{}: {}", series.name, points.join(", "))
    };
    table.series.iter().map(curve).collect()
}

fn xs(table: &Table) -> &[f64] {
    table.series[0].data.xs()
}

#[test]
fn names_stay_over_their_columns() {
    for text in [
        "t\t\tv\tw\n0\t10.5\t1\n2\t-3.25\t1\n5\t1234.5\t1",
        "t\tv\tw\n0\t\t10.5\t1\n2\t\t-3.25\t1\n5\t\t1234.5\t1",
        "t\t\tv\tw\n0\t10.5\t\t1\n2\t-3.25\t\t1\n5\t1234.5\t\t1",
        "\tt\tv\tw\n0\t10.5\t1\n2\t-3.25\t1\n5\t1234.5\t1",
        "t,,v,w\n0,10.5,1\n2,-3.25,1\n5,1234.5,1",
        "t       v\n0    10.5   1\n2   -3.25   1\n5  1234.5   1",
        "    t       v\n7   0    10.5\n3   2   -3.25\n9   5  1234.5",
        "\"t\",\"v\"\n\"1\",0,10.5\n\"2\",2,-3.25\n\"3\",5,1234.5",
    ] {
        let table = read_with(text, &columns("t", &["v"]));
        assert_eq!(
            (points(&table), table.warnings),
            (POINTS.into(), vec![]),
            "{text}"
        );
    }
    assert_warns(&read("t v\n0 10.5 1\n2 -3.25 1"), &["one name too few"]);
    assert_eq!(
        points(&after_first_hint(
            "t,v\n0,10.5,1,1\n2,-3.25,1,1\n5,1234.5,1,1",
            "--skip 1"
        )),
        POINTS
    );
}

#[test]
fn headers_of_several_rows() {
    for (header, expected) in [
        ("x-axis,1\nsecond,Volt\n", ["x-axis (second)", "1 (Volt)"]),
        ("# t,v\n# s,m\n", ["t (s)", "v (m)"]),
    ] {
        assert_eq!(labels(&assert_clean(&format!("{header}{ROWS}"))), expected);
    }
    let logger = "t,a,b\nTS,Deg C,mV\n,Avg,Avg\n0,10.5,1\n2,-3.25,1\n5,1234.5,1";
    assert_eq!(labels(&read(logger)), ["t (TS)", "a (Deg C)"]);
    // Any cell over a column chooses it, and `#3` chooses by place where a header is "3".
    assert_eq!(
        points(&read_with(logger, &columns("ts", &["deg c"]))),
        POINTS
    );
    let channels = "x-axis,3,4\nsecond,Volt,Volt\n0,1,10.5\n2,1,-3.25\n5,1,1234.5";
    assert_eq!(
        points(&read_with(channels, &columns("x-axis", &["#3"]))),
        POINTS
    );
    for description in ["5s,14n", "Sequence,VOLT,-6e-3,1e-5"] {
        let table = read(format!("t,v\n{description}\n{ROWS}"));
        assert_eq!(
            (points(&table), labels(&table)),
            (POINTS.into(), ["t", "v"])
        );
        assert_warns(&table, &["row 2 as more of the header"]);
    }
}

#[test]
fn aligned_text_from_a_weather_station() {
    let text = "Somewhere\nLat 51.4 Lon -0.4\n yyyy  mm  tmax  rain\n          degC    mm\n 2023  11   9.5*  ---\n \
                2023  12   8.0  41.5#  Provisional\n 2024   1   7.5  12.0\n 2024   2   9.0\n";
    let table = read_with(text, &columns("yyyy,mm", &["tmax", "rain"]));
    assert_eq!(table.series[0].data.ys(), [9.5, 8.0, 7.5, 9.0]);
    assert_eq!(table.series[1].data.ys(), [41.5, 12.0]);
    assert_eq!(
        [&table.series[0].label, &table.series[1].label],
        ["tmax (degC)", "rain (mm)"]
    );
    assert_warns(
        &table,
        &["flag after it, in row 5", "rows 5 and 8, with no value"],
    );
}

#[test]
fn station_codes_and_codes_for_no_value() {
    let text = "STAID,DATE,TG\n7,20240101,MM\n7,20240102,MM\n7,20240103,MM\n7,20240104,5\n";
    assert_refused_with(text, &columns("date", &["tg"]), &["--missing MM"]);
    let table = read_with(text, &given(&[(Key::Missing, "MM")]));
    assert_eq!(points(&table), [(1_704_326_400.0, 5.0)]);

    let text = "code  date       code  ppm\nMLO   1958   4   0     316\nMLO   1959   6   0     317\nMLO   1960   4   0     318";
    assert_eq!(
        xs(&read_with(text, &columns("date", &["ppm"]))),
        [1958.0, 1959.0, 1960.0]
    );
    assert_eq!(read("a,b,a,c\n1,2,0,3\n2,3,0,4\n3,4,0,5").series.len(), 1);
}

#[test]
fn pairs_of_columns() {
    let rows = "0,1,5,6\n1,2,6,7\n2,3,,\n";
    for (header, [first, second]) in [
        ("a,a,b,b\nX,Y,X,Y", ["a", "b"]),
        ("a, , b, \nX, Y, X, Y", ["a", "b"]),
        ("10,,20,\nX,Y,X,Y", ["10", "20"]),
        ("x,y,x,y", ["pair 1", "pair 2"]),
        ("x1,y1,x2,y2", ["y1", "y2"]),
        ("time (s),a,time (s),b", ["a", "b"]),
        ("t,a,t.1,b", ["a", "b"]),
        ("x_a,y_a,x_b,y_b", ["a", "b"]),
        ("a,,b,\nWavelength (nm),Abs,Wavelength (nm),Abs", ["a", "b"]),
    ] {
        let text = format!("{header}\n{rows}");
        let table = read(&text);
        assert_eq!(
            curves(&table),
            [
                format!("{first}: 0 1, 1 2, 2 3"),
                format!("{second}: 5 6, 6 7")
            ]
        );
        assert_eq!(table.warnings, []);
        for key in [(Key::Y, "4"), (Key::X, "3"), (Key::Group, second)] {
            assert_eq!(
                points(&read_with(&text, &given(&[key]))),
                [(5.0, 6.0), (6.0, 7.0)],
                "{header}"
            );
        }
    }
    assert_eq!(
        read(format!("temp1,wet1,temp2,wet2\n{rows}")).series.len(),
        1
    );
}

#[test]
fn sentinels_are_named() {
    let table_with = |value: &str| format!("t,v\n1,41.5\n2,{value}\n3,43\n4,47\n");
    for sentinel in [
        "-999", "-9999.9", "9999", "999.9", "-99", "-999.25", "-32768", "9.9e37", "1e20", "-8888",
    ] {
        let table = after_first_hint(&table_with(sentinel), &format!("--missing {sentinel}"));
        assert_eq!(xs(&table), [1.0, 3.0, 4.0]);
    }
    for value in ["-1", "0", "49.9", "1000", "-50"] {
        assert_eq!(read(table_with(value)).warnings, [], "{value}");
    }
    assert_eq!(read("t,hPa\n1,1012\n2,999\n3,1030\n99,1001").warnings, []);
    let comma = read_with(
        "t;v\n1;1,5\n2;-99,90\n3;2",
        &given(&[(Key::Missing, "-99.9")]),
    );
    assert_eq!(xs(&comma), [1.0, 3.0]);
}

#[test]
fn flagged_cells() {
    for cell in [
        "-3.25*",
        "-3.25 p",
        "-3.25E",
        "-3.25 (e)",
        "-3.25†",
        "-3.25[a]",
    ] {
        let table = read(format!("x,y\n0,10.5\n2,{cell}\n3,***\n4,: \n5,1234.5"));
        assert_eq!(points(&table), POINTS);
        assert_warns(&table, &["in row 3", "rows 4 and 5"]);
    }
    for cell in ["M", "no data"] {
        let text = format!("x,y\n0,10.5\n1,{cell}\n2,-3.25\n5,1234.5");
        let hint = if cell.contains(' ') {
            format!("{cell:?}")
        } else {
            cell.into()
        };
        assert_eq!(
            points(&after_first_hint(&text, &format!("--missing {hint}"))),
            POINTS
        );
    }
}

/// The values are those of `date -u -d … +%s`.
#[test]
fn dates_in_several_columns() {
    let hours = [1_709_186_400.0, 1_709_231_400.0];
    for (text, hint, expected) in [
        (
            "Year,Month,v\n2024,Jan,1\n2024,Feb,2",
            "Year,Month",
            [1_704_067_200.0, 1_706_745_600.0],
        ),
        (
            "2024 1 1.5\n2024 2 2.5",
            "1,2",
            [1_704_067_200.0, 1_706_745_600.0],
        ),
        (
            "year,period,v\n2024,Q01,1\n2024,Q02,2",
            "year,period",
            [1_704_067_200.0, 1_711_929_600.0],
        ),
        (
            "year,doy,v\n2024,1,1\n2024,60,2",
            "year,doy",
            [1_704_067_200.0, 1_709_164_800.0],
        ),
        (
            "month,day,year,v\n2,1,2024,1\n2,29,2024,2",
            "year,month,day",
            [1_706_745_600.0, 1_709_164_800.0],
        ),
        (
            "#YY MM DD hh mm v\n2024 02 29 06 00 1\n2024 02 29 18 30 2",
            "YY,MM,DD,hh,mm",
            hours,
        ),
        (
            "date,site,time,v\n2024-02-29,a,06:00,1\n2024-02-29,a,18:30,2",
            "date,time",
            hours,
        ),
        (
            "date,time,v\n2024-02-29,0600,1\n2024-02-29,1830,2",
            "date,time",
            hours,
        ),
    ] {
        let table = after_first_hint(text, &format!("--x {hint}"));
        assert_eq!(
            (table.x_kind, xs(&table)),
            (XKind::DateTime, &expected[..]),
            "{text}"
        );
        assert_eq!(
            (&table.warnings[..], table.disorder),
            (&[][..], None),
            "{text}"
        );
    }
    let parts = columns("y,m,d", &["v"]);
    assert_refused_with(
        "y,m,d,v\n2023,2,28,1\n2023,2,29,2",
        &parts,
        &["line 3", "2023-02-29"],
    );
    assert_refused_with(
        "y,m,d,v\n2023,2,28,1\n2023,13,1,2",
        &parts,
        &["line 3", "13 in column \"m\""],
    );
}

#[test]
fn a_time_of_day_is_not_dropped_in_silence() {
    for text in [
        "Datum;Tag;Zeit;v\n29.02.2024;Do;06:00;1\n01.03.2024;Fr;06:00;2",
        "date,day,time,v\n2024-02-29,,06:00,1\n2024-03-01,,06:00,2",
        "2024-02-29 Thu 06:00 1\n2024-03-01 Fri 06:00 2",
    ] {
        assert_eq!(xs(&read(text)), [1_709_186_400.0, 1_709_272_800.0]);
    }
    let apart = "date,v,time_utc\n2024-02-29,1,06:00\n2024-03-01,2,06:00";
    assert_warns(
        &read_with(apart, &columns("date", &["v"])),
        &["--x date,time_utc"],
    );
}

#[test]
fn durations_and_times_near_midnight() {
    let rows = "0 days 06:00:00,1\n1 days 18:00:00,2\n2 days 06:00:00,4";
    for text in [
        format!("elapsed,mass\n{rows}"),
        rows.into(),
        format!("elapsed  mass\n{}", rows.replace(',', "  ")),
    ] {
        assert_eq!(
            points(&read(text)),
            [(21_600.0, 1.0), (151_200.0, 2.0), (194_400.0, 4.0)]
        );
    }
    assert_eq!(
        points(&read("1970-01-01 00:00:10,1\n1970-01-01 00:00:20,2")),
        [(10.0, 1.0), (20.0, 2.0)]
    );
    let night = read("t,v\n23:30,1\n23:50,2\n00:10,3\n00:30,4");
    assert_eq!(xs(&night), [84_600.0, 85_800.0, 87_000.0, 88_200.0]);
    assert_warns(&night, &["line 4", "midnight"]);
    assert_eq!(
        xs(&read("t,v\n18:00,1\n06:00,2\n12:00,3")),
        [64_800.0, 21_600.0, 43_200.0]
    );
}

#[test]
fn dates_too_close_for_x() {
    let table = |fraction| {
        read(format!(
            "t,v\n2020-01-01 00:00:00.000000,0\n2020-01-01 00:00:00.{fraction},1"
        ))
    };
    assert_warns(
        &table("000003"),
        &["line 3", "closer than x can tell apart"],
    );
    assert_eq!(table("001000").warnings, []);
}

#[test]
fn groups_in_long_form() {
    let expected = ["a: 1 2, 2 3", "b: 1 5, 2 4"];
    for text in [
        "g,t,v\na,1,2\nb,1,5\na,2,3\nb,2,4",
        "t,v,note,g\n1,2,ok,a\n2,3,ok,a\n1,5,ok,b\n2,4,ok,b",
        "g,t,v\na,1,2\n,2,3\nb,1,5\n,2,4",
    ] {
        assert_eq!(curves(&after_first_hint(text, "--by g")), expected);
    }
    let numbered = after_first_hint("x,y,dose\n1,2,5\n2,3,5\n1,5,10\n2,4,10", "--by dose");
    assert_eq!(numbered.series[1].label, "dose = 10");
    // The second group starts long after the sample of the top.
    let long: String = (0..900)
        .map(|row| format!("g{},{},1\n", row / 300, row % 300))
        .collect();
    assert_eq!(after_first_hint(&long, "--by 1").series.len(), 3);

    let by = given(&[(Key::By, "g")]);
    assert_warns(
        &read_with("g,t,v\na,1,2\na,2,3\nb,1,5", &by),
        &["\"b\", with fewer than two"],
    );
    let many: String = (0..2002)
        .map(|row| format!("g{},{row},1\n", row / 2))
        .collect();
    assert_refused_with(
        format!("g,t,v\n{many}"),
        &by,
        &["1001 curves", "limit", "--group g0"],
    );
}

#[test]
fn replicates_become_one_point() {
    let text = "x,y\n2,1e308\n1,7\n2,1.5e308\n1,1\n1,4\n1,2\n";
    for (how, ys) in [
        ("mean", [3.5, 1.25e308]),
        ("median", [3.0, 1.25e308]),
        ("first", [7.0, 1e308]),
        ("last", [2.0, 1.5e308]),
    ] {
        let table = read_with(text, &given(&[(Key::Repeats, how)]));
        assert_eq!(points(&table), [(1.0, ys[0]), (2.0, ys[1])]);
    }
}

#[test]
fn blocks() {
    for (text, [first, second]) in [
        ("0 1\n1 2\n\n0 3\n1 4", ["block 1", "block 2"]),
        ("t,v\n0,1\n1,2\nt,v\n0,3\n1,4", ["block 1", "block 2"]),
        ("# a\n# t v\n0 1\n1 2\n# b\n# t v\n0 3\n1 4", ["a", "b"]),
        (
            "# run one\n0 1\n1 2\n# run two\n0 3\n1 4",
            ["run one", "run two"],
        ),
        ("t v\nRun 1\n0 1\n1 2\nRun 2\n0 3\n1 4", ["Run 1", "Run 2"]),
        ("a\nt,v\n0,1\n1,2\n\nb\nt,v\n0,3\n1,4", ["a", "b"]),
        ("\"a\"\n0 1\n1 2\n\n\"b\"\n0 3\n1 4", ["a", "b"]),
    ] {
        let table = read(text);
        assert_eq!(
            curves(&table),
            [format!("{first}: 0 1, 1 2"), format!("{second}: 0 3, 1 4")]
        );
        assert_eq!((table.warnings, table.title), (vec![], None), "{text}");
    }
    for one_curve in [
        "0 1\n1 2\n\n2 3\n3 4",
        "2 0\n1 1\n0 0\n\n1 -1\n2 0",
        "0 1\n\n1 2\n\n0 3\n\n1 4",
        "0 1\n1 2\n\n0 3",
    ] {
        assert_eq!(read(one_curve).series.len(), 1, "{one_curve}");
    }
    assert_eq!(read("0 1\n1 2\n\n2 3\n\n0 3\n1 4").series[0].data.len(), 3);
}

#[test]
fn counts_are_not_points() {
    let aerofoil = read("NACA 0012\n2. 3.\n0 0\n1 0.1\n0 0\n0.5 -0.1\n1 0");
    assert_eq!(
        curves(&aerofoil),
        ["block 1: 0 0, 1 0.1", "block 2: 0 0, 0.5 -0.1, 1 0"]
    );
    assert_eq!(
        (aerofoil.title.as_deref(), labels(&aerofoil)),
        (Some("NACA 0012"), ["", ""])
    );
    assert_eq!(
        points(&after_first_hint("3 2\n4 1\n5 2\n6 3", "--skip 1")).len(),
        3
    );
}

#[test]
fn a_first_row_that_is_wider_than_the_rest_is_in_doubt() {
    let text = "Wing\n-2  3  -2.5  3.5\n 0  1\n 1  2\n 2  4";
    assert_warns(&read(text), &["line 2", "4 numbers", "--skip 2"]);
    // Where the cells do not line up, the short rows could lack any of theirs.
    assert_refused(text.replace("  ", " "), &["line 3", "--skip 2"]);
}

#[test]
fn wide_tables() {
    let rows = "A,1,2,4\nB,5,,7\n";
    for (header, expected) in [
        ("name,2019,2020,2021", [2019.0, 2021.0]),
        ("Source,a bank\n\nname,1990,2000,2010", [1990.0, 2010.0]),
        (",0.5,1,2", [0.5, 2.0]),
        ("name,10,20,50", [10.0, 50.0]),
        ("name,X2019,X2020,X2021", [2019.0, 2021.0]),
        ("name,Jan,Feb,Mar", [1.0, 3.0]),
        (
            "name,1/29/20,1/30/20,1/31/20",
            [1_580_256_000.0, 1_580_428_800.0],
        ),
    ] {
        let text = format!("{header}\n{rows}");
        match read_bytes("t.csv", text.as_bytes(), &Options::default()) {
            Ok(table) => assert_warns(&table, &["--row A"]),
            Err(error) => assert_mentions(&error.to_string(), &["wide", "--row A"]),
        }
        let table = read_with(&text, &given(&[(Key::Row, "b"), (Key::Row, "A")]));
        assert_eq!(
            (&*table.series[0].name, xs(&table)),
            ("B", &expected[..]),
            "{header}"
        );
        assert_eq!(table.series[1].data.ys(), [1.0, 2.0, 4.0]);
        assert_warns(&table, &["left out column 3, with no value in row \"B\""]);
    }
    assert_eq!(points(&read("Bo,8:30,1827\nAnn,9:30,2982")).len(), 2);
    let twice = "name,2019,2020,2021\nA,1,2,3\nA,4,5,6";
    assert_refused_with(
        twice,
        &given(&[(Key::Row, "A")]),
        &["2 and 3", "--row \"#2\""],
    );
    assert_eq!(
        points(&read(
            "Ann,1990,1995,2001\nBo,1985,1999,2003\nCy,1970,1971,1980"
        ))
        .len(),
        3
    );
}

#[test]
fn preambles_with_numbers_in_them() {
    for preamble in [
        "7031,SAND POINT,AK,-9.0,55.3\nt,v\n".to_owned(),
        "TITLE,a\nUNITS,nm\nFIRSTX,0\nNPOINTS,3\nXYDATA\n".to_owned(),
        "Gain,1,2\n0.5,1,2\n[Data]\nt,v\ns,m\n".to_owned(),
        "Setting,on\n".repeat(2500) + "t,v\n",
    ] {
        assert_eq!(points(&read(preamble + ROWS)), POINTS);
    }
    assert_eq!(
        points(&after_first_hint(
            &format!("400,700\nDATA\n{ROWS}"),
            "--skip 2"
        )),
        POINTS
    );
}

#[test]
fn details_that_outnumber_the_table_under_them_get_a_warning() {
    let report = |lines: usize, rows: usize| {
        let spectrum = (0..lines).map(|k| format!("Power at {} nm,0.{k}1\n", 380 + k));
        let bins = (0..rows).map(|k| format!("bin{k},{k}.5,0.25\n"));
        let [spectrum, bins]: [String; 2] = [spectrum.collect(), bins.collect()];
        read(format!("Mode,Ambient\n\n{spectrum}\nHue,x,y\n{bins}"))
    };
    assert_warns(&report(80, 16), &["line 84", "passed over 80 lines"]);
    assert_eq!(report(8, 4).warnings, []);
    assert_eq!(report(30, 60).warnings, []);
}

#[test]
fn notes_with_numbers_under_the_data() {
    let rows = ROWS.replace(',', " ");
    for notes in [
        "\nDrawn by hand 9/11/14",
        "\nThickness: 8.5 %\nLift at 0: 0.25\n2 points moved",
        "\n28/12/2005 changed 08/05/2006",
        "Changed:\nCamber 2.5",
    ] {
        let table = read(format!("Wing\n{rows}{notes}"));
        assert_eq!(
            (points(&table), table.warnings.len()),
            (POINTS.into(), 1),
            "{notes}"
        );
        assert_warns(&table, &["as a note under the table"]);
    }
    assert_refused(format!("{rows}\n7 abc"), &["line 5", "\"abc\""]);
}

#[test]
fn a_row_with_a_single_space_among_wider_gaps() {
    for gap in ["\t", "  "] {
        assert_clean(&format!("MH 116  9.84%\n0{gap}10.5\n2 -3.25\n5{gap}1234.5"));
    }
}

#[test]
fn settings_beside_the_data() {
    assert_clean("Length,3,,0,10.5,\n,,,2,-3.25,\nScale,0.1,,5,1234.5,");
    assert_clean("Length,3,Points,0,10.5\nInterval,1e-3,s,2,-3.25\n,,,5,1234.5");
    // A gap in a labelled table does not make its x a setting.
    assert_eq!(xs(&read("a,1,2,3\nb,,3,4\nc,3,4,5")), [1.0, 3.0]);
}

#[test]
fn a_caller_with_room_for_one_series_gets_one() {
    let one = Options {
        one_series: true,
        ..Options::default()
    };
    let blocks = read_with("0 1\n1 2\n\n0 3\n1 4", &one);
    assert_eq!(curves(&blocks), ["y: 0 1, 1 2, 0 3, 1 4"]);
    assert_warns(&blocks, &["--group \"block 1\""]);
    assert_eq!(
        curves(&read_with("x,y,x,y\n0,1,5,6\n1,2,6,7", &one)),
        ["y: 0 1, 1 2"]
    );
    assert_refused_with("t,v\na\n0,1\n1,2\nb\n0,3\n1,4", &one, &["--group a"]);
}
