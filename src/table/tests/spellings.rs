//! Encodings, and the ways of writing numbers and dates.

use super::*;
use crate::table::{DateOrder, Decimal, Wording, XKind, decode};

/// `date -u -d 2024-01-01 +%s`
const NEW_YEAR: f64 = 1_704_067_200.0;
const DAY: f64 = 86_400.0;

fn ys(table: &Table) -> &[f64] {
    table.series[0].data.ys()
}

fn days(table: &Table) -> Vec<f64> {
    assert_eq!(table.x_kind, XKind::DateTime);
    points(table)
        .iter()
        .map(|(x, _)| (x - NEW_YEAR) / DAY)
        .collect()
}

#[test]
fn unicode_with_and_without_a_byte_order_mark() {
    for mark in ["", "\u{FEFF}"] {
        let text = format!("{mark}durée,y\r\n0,10.5\r\n2,−3.25\r\n5,1234.5\r\n");
        let wide = |bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
        for bytes in [
            text.clone().into_bytes(),
            wide(u16::to_le_bytes),
            wide(u16::to_be_bytes),
        ] {
            let table = read(&bytes);
            assert_eq!(
                (points(&table), labels(&table)),
                (POINTS.into(), ["durée", "y"])
            );
            assert_eq!(table.warnings, []);
        }
    }
}

#[test]
fn a_code_page_is_named_or_its_guess_is_owned_up_to() {
    for (name, header) in [
        ("cp1252", "durée"),
        ("cp1251", "время"),
        ("gbk", "时间"),
        ("cp932", "時間"),
    ] {
        let options = Options {
            encoding: Some(name.parse().unwrap()),
            ..Options::default()
        };
        let text = format!("{header},v\n0,10.5\n2,-3.25\n5,1234.5");
        let bytes = options.encoding.unwrap().0.encode(&text).0;
        let named = read_with(&bytes, &options);
        assert_eq!((labels(&named)[0], named.warnings.len()), (header, 0));
        let guessed = read(&bytes);
        assert_eq!(points(&guessed), POINTS);
        assert_warns(&guessed, &["line 1", "--encoding"]);
    }
    assert_eq!(read(b"x,y,who\n1,\xA32,Zo\xEB\n2,\xA33,Ada").warnings, []);
}

#[test]
fn a_file_is_read_in_one_encoding_throughout() {
    // In Windows-1252 these two bytes are É and ², and in UTF-8 they would be one letter.
    let table = read(b"dur\xE9e,\xC9\xB2\n0,10.5\n2,-3.25\n5,1234.5");
    assert_eq!(labels(&table), ["durée", "É²"]);
    let marked = read(b"\xEF\xBB\xBFdur\xE9e,y\n0,1\n2,3");
    assert_eq!(labels(&marked), ["durée", "y"]);
    assert_refused(b"\xFF\xFE\0\0x\0\0\0", &["UTF-32"]);
    assert_refused(b"\0\0\xFE\xFF\0\0\0x", &["UTF-32"]);
}

#[test]
fn text_that_is_no_table_must_be_unicode() {
    let error = decode(b"one\r\ntwo\rcaf\xE9\n").unwrap_err();
    assert_mentions(&error.to_string(), &["line 3", "caf", "UTF-8"]);
}

#[test]
fn decimal_commas_and_ornaments() {
    assert_clean("x;y\n0;10,5\n2;-3,25\n5;1234,5");
    assert_clean("0,0;10,5\n2,0;-3,25\n5,0;1.234,5");
    assert_clean("x\ty\n0\t10,5 €\n2\t-3,25 €\n5\t1\u{A0}234,5 €");
    assert_clean("0,0 10,5\n2,0 -3,25\n5,0 1234,5");
    assert_clean("x,y\n0,\"10,5\"\n2,\"-3,25\"\n5,\"1234,5\"");
    assert_clean("x,y\n0,$10.50\n2,($3.25)\n5,\"$1,234.50\"");
    assert_clean(" 0.0D+00  1.05D+01\n 2.0D+00 -3.25D+00\n 5.0D+00 1.2345D+03");
    let percent = assert_clean("x,share\n0,10.5%\n2,-3.25%\n5,1234.5 %");
    assert_eq!(labels(&percent), ["x", "share (%)"]);
    assert_warns(&read("x,y\n1,0.1\n2,20%"), &["line 3", "percent"]);
}

#[test]
fn any_other_number_settles_the_decimal_mark() {
    assert_eq!(ys(&read("x;y\n1;1.234\n2;2,5")), [1234.0, 2.5]);
    assert_eq!(ys(&read("x;y\n1;1.234\n2;2.5")), [1.234, 2.5]);
    assert_eq!(ys(&read("x;y\n0,5;1.234\n1;2.345")), [1234.0, 2345.0]);
    assert_eq!(
        ys(&read("x,y,z\n1,\"1,234\",0.5\n2,999,1")),
        [1234.0, 999.0]
    );
    assert_eq!(ys(&read("t v\n0.5 6\n29,487 649")), [6.0, 649.0]);
    let late = format!("x;y\n{}2;2,5", "1;1.234\n".repeat(1500));
    assert_eq!(ys(&read(late))[0], 1234.0);
    let plain = read("x,y\n1,1.234\n2,2.345");
    assert_eq!((ys(&plain), plain.warnings.len()), (&[1.234, 2.345][..], 0));
}

#[test]
fn a_decimal_mark_in_doubt_needs_the_option() {
    let options = |decimal| Options {
        decimal: Some(decimal),
        ..Options::default()
    };
    for (text, point, comma) in [
        ("x;y\n1;7\n2;1.234", 1.234, 1234.0),
        ("x,y\n1,7\n2,\"1,234\"", 1234.0, 1.234),
        ("x\ty\n1\t7\n2\t1,234", 1234.0, 1.234),
    ] {
        assert_refused(
            text,
            &["line 3", "234\"", "--decimal point", "--decimal comma"],
        );
        assert_eq!(ys(&read_with(text, &options(Decimal::Point))), [7.0, point]);
        assert_eq!(ys(&read_with(text, &options(Decimal::Comma))), [7.0, comma]);
    }
    assert_warns(
        &read("x\ty\n1\t7\n2\t1.234"),
        &["line 3", "read as 1.234", "--decimal"],
    );
    assert_warns(
        &read("x;y\n1;7\n2;1,234"),
        &["line 3", "read as 1.234", "--decimal"],
    );
    assert_warns(&read("x,y\n1,$7\n2,\"$1,234\""), &["read as 1234"]);
    assert_refused(
        "x;y\n1;1.5\n2;2,5",
        &["line 3", "\"2,5\"", "\"1.5\" in row 2"],
    );

    let error = read_bytes("t", b"x;y\n1;7\n2;1.234", &Options::default()).unwrap_err();
    assert_mentions(&error.worded(Wording::SceneKeys), &["decimal: \"comma\""]);
}

#[test]
fn dates_as_x() {
    for text in [
        "when,v\n2024-01-02,1\n2024-01-31,2",
        "v,when\n1,2024-01-02\n2,2024-01-31",
        "id,when,v\n7,02/01/2024,1\n8,31/01/2024,2",
        "when,v\n1/2/2024,1\n1/31/2024,2",
        "when;v\n02.01.2024;1\n31.01.2024;2",
        "when,v\n\"Jan 2, 2024\",1\n\"Jan 31, 2024\",2",
        "Date,v\n20240102,1\n20240131,2",
        "when,v\n2024-01-02T01:00+01:00,1\n2024-01-31T02:00+02:00,2",
    ] {
        let table = read(text);
        assert_eq!(
            (days(&table), ys(&table)),
            (vec![1.0, 30.0], &[1.0, 2.0][..]),
            "{text}"
        );
    }
    for header in ["date time v", "when v"] {
        let table = read(format!("{header}\n2024-01-01 06:00 1\n2024-01-01 18:00 2"));
        assert_eq!(
            (days(&table), ys(&table)),
            (vec![0.25, 0.75], &[1.0, 2.0][..])
        );
    }
    let clock = read("t,v\n9:30,1\n1:00 PM,2");
    assert_eq!(
        (clock.x_kind, points(&clock)),
        (XKind::Clock, vec![(34_200.0, 1.0), (46_800.0, 2.0)])
    );
    assert_warns(
        &read("date,v\n45293,1\n45322,2"),
        &["line 2", "count of days"],
    );
    assert_refused(
        "when,v\n2023-02-28,1\n2023-02-29,2",
        &["line 3", "not a date"],
    );
}

#[test]
fn a_date_order_in_doubt_needs_the_option() {
    let text = "when,v\n01/01/2024,1\n01/02/2024,2";
    assert_refused(
        text,
        &[
            "line 3",
            "01/02/2024",
            "--date-order dmy` for 2024-02-01",
            "mdy",
        ],
    );
    for (order, day) in [(DateOrder::Dmy, 31.0), (DateOrder::Mdy, 1.0)] {
        let options = Options {
            date_order: Some(order),
            ..Options::default()
        };
        assert_eq!(days(&read_with(text, &options)), [0.0, day]);
    }
    let short_year = read("when,v\n30/01/24,1\n31/01/24,2");
    assert_eq!(days(&short_year), [29.0, 30.0]);
    assert_warns(&short_year, &["--date-order ymd"]);
    assert_refused("when,v\n31/01/2024,1\n01/31/2024,2", &["line 3", "row 2"]);
}
