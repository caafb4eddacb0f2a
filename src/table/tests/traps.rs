//! Files that pass for a plain table of x and y, and mean something else.

use super::hints::after_first_hint;
use super::*;
use crate::table::XKind;

const ROWS: &str = "0,10.5\n2,-3.25\n5,1234.5\n";
const NUMBERED: [(f64, f64); 3] = [(1.0, 10.5), (2.0, -3.25), (3.0, 1234.5)];

fn by_row() -> Options {
    given(&[(Key::X, "#row")])
}

#[test]
fn x_yields_to_an_earlier_column_of_times() {
    for header in [
        "t,x",
        "T,X",
        "t (s),x (m)",
        "t/ms,x",
        "Zeit in s,x",
        "elapsed_time,x",
        "t,x\ns,m",
    ] {
        assert_clean(&format!("{header}\n{ROWS}"));
    }
    assert_eq!(points(&read("t,0,2,5\nx,10.5,-3.25,1234.5")), POINTS);
    assert_eq!(
        points(&read("n,t,x\n7,0,10.5\n8,2,-3.25\n9,5,1234.5")),
        POINTS
    );
    assert_eq!(read("when,x\n13:45,1\n13:46,3").x_kind, XKind::Clock);
    let motion = "t,x,v\n0,1,10.5\n2,4,-3.25\n5,9,1234.5";
    assert_eq!(points(&read_with(motion, &given(&[(Key::Y, "v")]))), POINTS);
}

#[test]
fn x_yields_to_nothing_else() {
    for header in ["F,x", "T (K),x", "n,x", "v (km/day),x"] {
        assert_clean(&format!("{header}\n10.5,0\n-3.25,2\n1234.5,5"));
    }
    assert_clean(&format!("x,t\n{ROWS}"));
    let one_moment = "t,x,u\n7,0,10.5\n7,2,-3.25\n7,5,1234.5";
    assert_eq!(
        points(&read_with(one_moment, &given(&[(Key::Y, "u")]))),
        POINTS
    );
}

#[test]
fn times_beside_x_and_y_are_named() {
    let path = "t,x,y\n7,0,10.5\n8,2,-3.25\n9,5,1234.5";
    assert_eq!(points(&read(path)), POINTS);
    assert_warns(&read(path), &["times in column \"t\"", "--x t"]);
    assert_eq!(read_with(path, &columns("x", &["y"])).warnings, []);
    let both = read_with(path, &given(&[(Key::Y, "x"), (Key::Y, "y")]));
    assert_eq!(both.series[1].data.xs(), [7.0, 8.0, 9.0]);
}

#[test]
fn a_zone_is_named_and_its_time_is_not_taken_for_y() {
    let rows = "2024-01-29 13:45:10 CET,1.5\n2024-01-30 09:05:10 CET,2.5\n";
    for header in ["time,level", "local time,level", "time, level"] {
        let text = format!("{header}\n{rows}");
        for text in [
            text.replace(',', ";"),
            text.replace(",1.5", ", 1.5"),
            text.clone(),
        ] {
            assert_refused(text, &["line 2", "time zone \"CET\""]);
        }
        assert_eq!(
            read(text.replace("CET", "+01:00")).series[0].data.ys(),
            [1.5, 2.5]
        );
    }
    assert_refused(
        "t,v\nMon Jan 29 13:45:10 EST 2024,1\nTue Jan 30 13:45:10 EST 2024,2",
        &["\"EST\""],
    );
    assert_refused("t,v\n29 Jan 13:45:10,15\n30 Jan 13:45:10,25", &["line 2"]);
    assert_warns(&read(rows), &["\"CET,1.5\"", "--delimiter ,"]);
    let wider = format!("time,a,b\n{}", rows.replace('\n', ",7\n"));
    assert_warns(&read(wider), &["time zone \"CET\""]);
    let with_tabs = read(format!("time,level\n{rows}").replace(',', "\t"));
    assert_eq!(with_tabs.series[0].data.ys(), [1.5, 2.5]);
    for header in ["Run 3, cold", "t x,m", "t in s  x,m", "t, s;x, m"] {
        let delimiter = if header.contains(';') { ";" } else { " " };
        let rows = ROWS.replace(',', delimiter).replace('.', ",");
        assert_eq!(points(&read(format!("{header}\n{rows}"))), POINTS);
    }
}

#[test]
fn a_serial_monitor_lists_values_with_commas() {
    let log = "08:25:19.592 -> 512,41\n08:25:20.592 -> 498,40\n";
    for log in [
        log,
        &log.replace("->", ">"),
        &log.replace(".592", ""),
        &log.replace(',', ", "),
    ] {
        assert_eq!(read(log).series[0].data.ys(), [512.0, 498.0], "{log}");
        assert_eq!(
            after_first_hint(log, "--y 3").series[0].data.ys(),
            [41.0, 40.0]
        );
    }
    let with_comma = read_with(log, &given(&[(Key::Decimal, "comma")]));
    assert_eq!(with_comma.series[0].data.ys(), [512.41, 498.4]);
    for log in [&log.replace(" -> ", "\t"), "0.5 512,41\n1.5 498,40"] {
        assert_warns(&read(log), &["\"512,41\"", "as one number"]);
    }
}

#[test]
fn one_column_is_offered_the_numbers_of_its_rows() {
    for (above, label) in [
        ("", ""),
        ("level\n", "level"),
        ("Water level, upper\n", "Water level, upper"),
        ("Run 3\n\nlevel\ncm\n", "level (cm)"),
        ("# level\n", "level"),
    ] {
        let text = format!("{above}10.5\n-3.25\n# a note\n1234.5\n");
        let table = after_first_hint(&text, "--x \"#row\"");
        assert_eq!(points(&table), NUMBERED, "{text}");
        assert_eq!(
            (labels(&table), &table.warnings[..]),
            (["row", label], &[][..])
        );
    }
    let months = "month,sales\nJan,10.5\nFeb,-3.25\nMar,1234.5\nTotal,1241.75";
    assert_eq!(points(&after_first_hint(months, "--x \"#row\"")), NUMBERED);
    let dates = after_first_hint("2024-01-01\n2024-01-09\n", "--y \"#row\"");
    assert_eq!(dates.series[0].data.ys(), [1.0, 2.0]);
}

#[test]
fn a_row_with_no_value_keeps_its_number() {
    let options = given(&[(Key::X, "#row"), (Key::Missing, "3")]);
    let table = read_with("v\n7\nNaN\n8\n3\n9", &options);
    assert_eq!(points(&table), [(1.0, 7.0), (3.0, 8.0), (5.0, 9.0)]);
    assert_warns(
        &read_with("v\nabout 7\n8\n9", &by_row()),
        &["line 2", "column's name"],
    );
    let short = read_with("Run 3\n\nlevel\ncm\n8\n9", &by_row());
    assert_eq!(points(&short), [(1.0, 8.0), (2.0, 9.0)]);
    for gap in ["", "########"] {
        let table = read_with(format!("v\n7\n8\n{gap}\n9"), &by_row());
        assert_warns(&table, &["line 4", "write NaN"]);
    }
    assert_refused("date,v\n2024-01-01,\n2024-01-02,", &["no row has a value"]);
    let long: String = (1..=3000).map(|n| format!("{n},0.5\n")).collect();
    let table = read_with(format!("a,b\n{long}"), &columns("#row", &["a", "b"]));
    assert_eq!(table.series[0].data.xs(), table.series[0].data.ys());
    let options = given(&[(Key::X, "#row"), (Key::By, "who")]);
    let groups = read_with("who,v\na,1\nb,2\na,3\nb,4", &options);
    assert_eq!(groups.series[1].data.xs(), [1.0, 2.0]);
    assert_refused_with(ROWS, &columns("#row", &["#row"]), &["not both"]);
    assert_refused_with(ROWS, &columns("1,#row", &[]), &["by itself"]);
}

#[test]
fn one_column_with_decimal_commas_is_not_taken_for_two() {
    let text = "Pegel\n10,5\n-3,25\n1234,5\n";
    assert_refused_with(text, &by_row(), &["--decimal comma", "--delimiter comma"]);
    let options = given(&[(Key::X, "#row"), (Key::Decimal, "comma")]);
    assert_eq!(points(&read_with(text, &options)), NUMBERED);
    assert_eq!(
        points(&read_with("a,b\n7,5\n9,5", &by_row())),
        [(1.0, 7.0), (2.0, 9.0)]
    );
}

#[test]
fn jcamp_is_read_only_as_plain_pairs() {
    let file =
        |labels: &str, data: &str| format!("##TITLE=IR\n##JCAMP-DX=4.24\n{labels}\n{data}##END=\n");
    let (table, pairs) = ("##XYDATA=(X++(Y..Y))", "##XYPOINTS=(XY..XY)");
    for (labels, data) in [
        (table, "400 1 2 3 4 5\n405 6 7 8 9 8\n"),
        (table, "400A123J5K\n405B2j3\n"),
        (table, "400+12+13-4\n403+1+2+3\n"),
        (pairs, "1,2 3,4\n5,6 7,8\n"),
        ("##PEAK TABLE=(XY..XY)", "1, 2; 3, 4\n"),
    ] {
        assert_refused(file(labels, data), &["line 4", "JCAMP-DX", "packed"]);
    }
    for factor in [
        "##YFACTOR=0.001",
        "##X_Factor= 2 $$ cm",
        "##FACTOR=1, 0.5",
        "##YFACTOR=1,5",
    ] {
        assert_refused(
            file(&format!("{factor}\n{pairs}"), ROWS),
            &["line 3", "JCAMP-DX", "scaled"],
        );
    }
    for label in [table, pairs] {
        assert_clean(&file(
            &format!("##XFACTOR=1.0\n##YFACTOR=1.000E+00\n{label}"),
            ROWS,
        ));
    }
}

#[test]
fn the_names_of_pairs_may_start_with_digits() {
    for header in [
        "X,Y,X,Y,X,Y",
        "nm,Abs,nm,Abs,nm,Abs".replace("nm", "Wavelength").as_str(),
    ] {
        for names in [
            ["7B", "70B", "34B v2"],
            ["7", "13", "34B"],
            ["1", "2", "3"],
            ["base", "70", "1e-3"],
        ] {
            let text = format!(
                "{},\n{header}\n0,1,0,2,0,3\n1,2,1,3,1,4\n",
                names.join(",,")
            );
            let series = read(&text).series;
            assert!(series.iter().map(|series| &series.name).eq(names), "{text}");
        }
    }
}

#[test]
fn a_row_that_starts_like_a_comment_is_not_dropped_in_silence() {
    for (text, rows) in [
        ("x,y\n0,10.5\n########,7\n2,-3.25\n5,1234.5".into(), "row 3"),
        ("x y\n0 10.5\n### 7\n2 -3.25\n5 1234.5".into(), "row 3"),
        (format!("x,y\n{ROWS}########,########"), "row 5"),
        (
            format!("{}{ROWS}", "########,7\n".repeat(6)),
            "rows 1, 2, 3, 4, 5 and 6",
        ),
    ] {
        let table = read(&text);
        assert_eq!(points(&table), POINTS, "{text}");
        assert_warns(&table, &[rows, "too narrow"]);
    }
    assert_warns(
        &read(format!("x,y\n{ROWS}#Error,7")),
        &["row 5 as a comment"],
    );
    assert_refused("x,y\n#####,1\n#####,3", &["line 2", "too narrow"]);
    assert_refused("x,y\n0,1\n1,#####\n2,3", &["line 3", "too narrow"]);
    assert_clean(&format!("########\n### run 2 ###\nx,y\n{ROWS}######,\n"));
}

#[test]
fn no_advice_drops_a_value() {
    for cell in ["1k", "3 m", "<5", "1O", "\"2,5\""] {
        let text = format!("x,y\n0,10.5\n1,{cell}\n2,-3.25");
        let error = read_bytes("t.csv", text.as_bytes(), &Options::default()).unwrap_err();
        assert_eq!(error.remedies(&Options::default()), [], "{error}");
        assert!(!error.text.contains("empty"), "{error}");
    }
}
