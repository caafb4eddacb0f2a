//! Delimiters, headers, and rows that are not data.

use super::*;
use crate::curve::Point;

const ROWS: &str = "0,10.5\n2,-3.25\n5,1234.5\n";

#[test]
fn delimiters() {
    for delimiter in [",", ", ", ";", " ; ", "\t", "|", " ", "     ", ",\t"] {
        let table = assert_clean(&format!("t,v\n{ROWS}").replace(',', delimiter));
        assert_eq!(labels(&table), ["t", "v"], "{delimiter:?}");
        assert_clean(&ROWS.replace(',', delimiter));
    }
    assert_clean("sep=:\nx:y\n0:10.5\n2:-3.25\n5:1234.5");
    assert_clean("| x | y |\n|--:|:---|\n| 0 | 10.5 |\n| 2 | -3.25 |\n| 5 | 1234.5 |");
    assert_clean("x\t\ty\n0\t\t10.5\n2\t\t-3.25\n5.00000000\t1234.5\n");
    assert_clean("x,y,tags\n0,10.5,a;1;2\n2,-3.25,b;3;4\n5,1234.5,c;5;6\n");
    assert_clean("0,10.5,run 2024 10\n2,-3.25,run 2024 11\n5,1234.5,run 2024 12\n");
}

#[test]
fn line_ends_and_blank_rows() {
    for end in ["\r\n", "\r", "\r\r\n", "\n\n", "\n  \n", "\n,\n", ",\n"] {
        assert_clean(&format!("x,y\n{ROWS}").replace('\n', end));
    }
    assert_eq!(
        assert_clean("x,y\r0,10.5\r\n\n2,-3.25\r5,1234.5").series[0].rows,
        [2, 4, 5]
    );
}

#[test]
fn aligned_text_with_spaces_in_its_cells() {
    let rows = "  0   10.5\n  2  -3.25\n  5 1234.5\n";
    for header in [
        "Time (s)   Level (m)",
        "Time (s) Level (m)",
        "# Time (s)  Level (m)",
    ] {
        let table = assert_clean(&format!("{header}\n{rows}"));
        assert_eq!(labels(&table), ["Time (s)", "Level (m)"]);
    }
    assert_clean("city      x  y\nNew York  0  10.5\nOslo      2  -3.25\nSan Jose  5  1234.5\n");
    let table = assert_clean(&format!("Levels of the river\n{rows}"));
    assert_eq!(table.title.as_deref(), Some("Levels of the river"));
}

#[test]
fn a_gap_in_aligned_text_is_not_filled_from_the_next_column() {
    assert_refused("x  y  z\n1  2  3\n2     4\n3  4  5\n", &["line 3", "NaN"]);
}

#[test]
fn what_stands_above_the_header() {
    for (above, title) in [
        ("River levels\n", Some("River levels")),
        ("River levels,\n,\n", Some("River levels")),
        ("Levels, spring 2024\n", Some("Levels, spring 2024")),
        ("Exported,2024-01-01\nRows,3\nRange,0,5\n\n", None),
        ("Gauge: 7\nDate: 2024-01-01\n", None),
        ("# it's 5\" deep, \"roughly\n% more\n// and more\n", None),
        ("Input,Output\n", None),
        ("```csv\n", None),
    ] {
        let table = assert_clean(&format!("{above}time,level\n{ROWS}"));
        assert_eq!(
            (table.title.as_deref(), labels(&table)),
            (title, ["time", "level"])
        );
    }
    assert_eq!(
        assert_clean(&format!("River levels\n{ROWS}"))
            .title
            .unwrap(),
        "River levels"
    );
    assert_eq!(
        labels(&assert_clean(&format!("# made by hand\n# t,v\n{ROWS}"))),
        ["t", "v"]
    );
}

#[test]
fn a_preamble_of_numbers_needs_skip() {
    let text = format!("3,2\nx,y\n{ROWS}");
    assert_refused(&text, &["line 2", "--skip 1"]);
    let options = Options {
        skip: 1,
        ..Options::default()
    };
    assert_eq!(points(&read_with(&text, &options)), POINTS);
}

#[test]
fn units_join_the_labels() {
    for units in ["s,m/s", "(s),(m/s)", "[s],[m/s]"] {
        let table = assert_clean(&format!("time,speed\n{units}\n{ROWS}"));
        assert_eq!(labels(&table), ["time (s)", "speed (m/s)"]);
    }
    assert_eq!(
        labels(&assert_clean(&format!("t,v\ns,\n{ROWS}"))),
        ["t (s)", "v"]
    );
    assert_warns(
        &read(format!("x,y\nfathoms,knots\n{ROWS}")),
        &["line 2", "units"],
    );
}

#[test]
fn columns_are_found_by_name_or_by_place() {
    assert_clean(" Y , X \n10.5,0\n-3.25,2\n1234.5,5");
    assert_clean("id,x (m),y (m),z\n7,0,10.5,1\n8,2,-3.25,1\n9,5,1234.5,1");
    assert_clean("who,t,note,v\nAda,0,,10.5\n\"Li, B\",2,\"a\nb\",-3.25\nMax,5,ok,1234.5");
    assert_eq!(
        labels(&assert_clean(&format!("depth,2024\n{ROWS}"))),
        ["depth", "2024"]
    );
    let more = read("t,a,b\n0,10.5,1\n2,-3.25,1\n5,1234.5,1");
    assert_eq!(points(&more), POINTS);
    assert_warns(&more, &["\"a\"", "--y b"]);
}

#[test]
fn a_column_that_was_nearly_numbers_is_not_passed_over_in_silence() {
    assert_warns(
        &read("month,a,b\nJan-24,5,1\nFeb-24,7,2"),
        &["line 2", "\"Jan-24\""],
    );
    assert_warns(
        &read("t,mass,heat\n1,5 kg,1\n2,7 kg,2"),
        &["\"mass\"", "\"5 kg\""],
    );
    assert_warns(&read("t,a,b\n1,,1\n2,,2"), &["\"a\"", "no values"]);
    assert_clean("street,x,y\n1 High St,0,10.5\n2 Low St,2,-3.25\n3 New St,5,1234.5");
    assert_refused("month,sales\nJan,5\nFeb,7", &["line 2", "whole dates"]);
}

#[test]
fn points_typed_by_hand() {
    assert_clean("(x, y)\r\n(0, 10.5)\r\n(2, -3.25)\r\n(5, 1234.5)");
    assert_clean("[0, 10.5],\n[2, -3.25],\n[5, 1234.5],\n");
    assert_clean("x，y\n0，10.5\n2，-3.25\n5，1234.5");
    assert_eq!(
        points(&read("(1),(2)\n(3),(4)")),
        [(-1.0, -2.0), (-3.0, -4.0)]
    );
}

#[test]
fn row_numbers_are_not_x() {
    assert_clean(",t,v\n0,0,10.5\n1,2,-3.25\n2,5,1234.5");
    assert_clean(",0,1\n0,0,10.5\n1,2,-3.25\n2,5,1234.5");
    assert_clean("\"\",\"t\",\"v\"\n\"1\",0,10.5\n\"2\",2,-3.25\n\"3\",5,1234.5");
    assert_clean("\"t\" \"v\"\n\"1\" 0 10.5\n\"2\" 2 -3.25\n\"3\" 5 1234.5");
    assert_clean("t\tv\n1\t0\t10.5\n2\t2\t-3.25\n3\t5\t1234.5");
    assert_clean("#,t,v\n1,0,10.5\n2,2,-3.25\n3,5,1234.5");
    assert_eq!(points(&read(",v\n0,7\n1,9")), [(0.0, 7.0), (1.0, 9.0)]);
    assert_eq!(
        points(&read(",a,b\n2020,7,1\n2021,9,1")),
        [(2020.0, 7.0), (2021.0, 9.0)]
    );
}

#[test]
fn several_y_columns_keep_their_own_rows() {
    let text = "t,Low,High\n0,1,5\n1,,6\n2,3,7\n";
    for y in [&["high", "LOW"][..], &["3,2"]] {
        let table = read_with(text, &columns("1", y));
        let found: Vec<_> = table
            .series
            .iter()
            .map(|s| (&*s.name, &s.rows[..]))
            .collect();
        assert_eq!(found, [("High", &[2, 3, 4][..]), ("Low", &[2, 4])]);
        assert_eq!(table.y_label, None);
    }
    assert_refused_with(
        text,
        &columns("t", &["hihg"]),
        &["line 1", "\"Low\"", "--y High"],
    );
    assert_refused_with(text, &columns("4", &[]), &["1 to 3"]);
    assert_refused_with(
        "t,v,v\n1,2,3\n2,3,4",
        &columns("t", &["v"]),
        &["--y 2", "--y 3"],
    );
}

#[test]
fn slopes_tangents_and_curvatures() {
    let text = "slope,x,y,z\n-0.75,0,4,1\n,1,1,1\n";
    let slopes = |table: Table| {
        table.series[0]
            .data
            .iter()
            .map(|p| p.slope)
            .collect::<Vec<_>>()
    };
    assert_eq!(slopes(read(text)), [Some(-0.75), None]);
    assert_eq!(slopes(read_with(text, &columns("x", &["z"]))), [None, None]);

    let point = read("x,y,TX,TY,Curvature\n0,0,1,2,3\n1,1,0,1,0").series[0]
        .data
        .get(0)
        .unwrap();
    assert_eq!(
        (point.tangent, point.curvature),
        (Some(Point::new(1.0, 2.0)), Some(3.0))
    );
    assert_refused("x,y,tx\n0,0,1\n1,1,0", &["line 1", "ty"]);
    assert_refused("x,y,tx,ty\n0,0,1,1\n1,1,0,", &["line 3", "ty"]);
}

#[test]
fn missing_values_are_left_out_by_row() {
    for missing in ["", "NaN", "n/a", "NULL", "-", "#N/A", "#DIV/0!"] {
        let table = read(format!(
            "x,y\n-1,{missing}\n0,10.5\n{missing},1\n2,-3.25\n3\n5,1234.5"
        ));
        assert_eq!(points(&table), POINTS);
        assert_warns(
            &table,
            &["rows 2 and 6, with no value in column \"y\"", "row 4"],
        );
    }
    assert_warns(&read(format!("-1,\n{ROWS}")), &["row 1"]);
    assert_refused("x,y\n1,\n2,\n", &["no row has a value"]);
}

#[test]
fn what_stands_below_the_data() {
    for (text, warning) in [
        (format!("x,y\n{ROWS}Total,1241.75"), "row 5 as totals"),
        (format!("x,y\n{ROWS},1241.75"), "row 5"),
        (
            format!("x,y\n{ROWS}Downloaded,2024-01-05"),
            "row 5 as a note",
        ),
        (
            format!("x,y\n{ROWS}Max,1234.5\nSum of y,1241.75\n7,Total"),
            "rows 5, 6 and 7 as totals",
        ),
        (
            format!("x,y\n{ROWS}\nSource: the survey, 2nd edition"),
            "row 6 as a note",
        ),
        (
            "x,y\n0,10.5\nx,y\n2,-3.25\n5,1234.5".into(),
            "row 3 as a repeat",
        ),
        (
            "x,y,n\n0,10.5,a\n2,-3.25,mean\n5,1234.5,c\n7,1241.75,TOTAL".into(),
            "row 5 as totals",
        ),
        (
            "n,x,y\na,0,10.5\n#1,1,1\nb,2,-3.25\nc,5,1234.5".into(),
            "row 3 as a comment",
        ),
    ] {
        let table = read(&text);
        assert_eq!(points(&table), POINTS, "{text}");
        assert_warns(&table, &[warning]);
    }
    assert_clean("x,y,,,\n0,10.5,,Most,9\n2,-3.25,,,\n5,1234.5,,Total,7");
    assert_clean("x,y\n0,10.5 # first\n# 1,7\n2,-3.25,a note, with a comma\n5,1234.5");
    assert_warns(&read("x,y\n1,5\n2,6\n3,7\n4,9\n10,27"), &["line 6", "sum"]);
}

#[test]
fn a_table_typed_sideways() {
    for text in [
        "x,0,2,5\ny,10.5,-3.25,1234.5",
        "time 0 2 5\nlevel 10.5 -3.25 1234.5",
    ] {
        let table = read(text);
        assert_eq!(points(&table), POINTS);
        assert_warns(&table, &["sideways"]);
    }
}

#[test]
fn a_bad_cell_is_an_error_wherever_it_is() {
    for (text, line) in [
        ("x,y\n1,abc\n2,3\n3,4", "line 2"),
        ("x,y\nabc,1\n2,3\n3,4", "line 2"),
        ("1,abc\n2,3\n3,4", "line 1"),
        ("x,y\n1,2\n2,abc\n3,4", "line 3"),
        ("x,y\n1,2\nabc\n3,4", "line 3"),
        ("x,y\n1,2\n2,3\nabc,4", "line 4"),
        ("t,a,b\n1,abc,3\n2,5,6", "line 2"),
        ("t,a\n1,abc\n2,def", "line 2"),
        ("t,a\nabc,1\ndef,2", "line 2"),
    ] {
        assert_refused(text, &["t.csv", line, "\"abc\"", "not a number"]);
    }
    assert_refused("1 2\n3,4\n5,6\n7,8", &["line 1", "\"1 2\""]);
    assert_refused("1O,5\n20,6\n30,7", &["line 1", "did you mean 10?"]);
    assert_refused("x,y\n1,2\n2,inf\n3,4", &["line 3", "finite"]);
    assert_refused("x,y\n1,2\n2,1e999\n3,4", &["line 3", "finite"]);
    assert_refused("x,y\n1,2\n2,3\n4;5", &["line 4"]);
}

#[test]
fn cells_that_slipped_are_an_error() {
    assert_refused("x,y\n1,999\n2,1,234\n", &["line 3", "3 cells", "quotes"]);
    assert_refused("x,y\n1,1,5\n2,2,5\n", &["line 2", "3 cells"]);
    assert_refused("x,y,n\n1,999,a\n2,1,234.5,b\n", &["line 3", "4 cells"]);
    assert_refused("1,999\n2,1,234\n3,2,345\n", &["line 2", "3 cells"]);
    assert_refused(
        "x,y,n\n1,2,\"open\n2,3,b\n3,4,c\n",
        &["line 2", "never closed"],
    );
}

#[test]
fn files_with_no_table() {
    assert_refused("", &["empty"]);
    assert_refused("# nothing yet\n", &["empty"]);
    assert_refused("x,y\n", &["no rows"]);
    assert_refused("y\n1\n2\n3\n", &["two columns"]);
    assert_refused("Dear reader,\nhello\n", &["no numbers"]);
    assert_refused(b"\x89PNG\r\n\x1a\n", &["PNG"]);
    assert_refused(b"\xD0\xCF\x11\xE0\xA1\xB1", &["xls", "save it as xlsx"]);
}
