//! Seeded random damage. No input may panic or give a point that is not finite.

use fastrand::Rng;

use super::limits::edited;
use super::workbooks::{ODS, XLSX};
use super::*;
use crate::table::Decimal;
use crate::table::cell::{clock, date, number};

const SEEDS: [&str; 16] = [
    "x,y,slope\n0,10.5,1\n2,-3.25,\n5,\"1,234.5\",2\nTotal,3\n",
    "Title\n\nZeit;Wert\ns;m\n0,5;1.234,5\n1,5;(2,5 €)\n",
    "# t  v (m)\n 1.0D+00  2\n 2.0D+00  3 # note\n",
    "date time v\n01/02/24 1:00 1\n31/01/24 2:00:05.5 2\n",
    "when\tv\n2024-01-31T05:30+05:30\t5%\n1 Feb 2024\t6%\n",
    "| x | y | tx | ty |\n|---|---|---|---|\n| 1 | 2 | 1 | 0 |\n| 2 | 3 | 0 | 1 |\n",
    "x,0,1,2\ny,3,4,5\n",
    ",0,1\r\n0,\"a\"\"\nb\",1\r\n1,2,3\r\n",
    "a,,b,\nX,Y,X,Y\n0,1,5,6\n1,2,6,7\n2,3,,\n",
    "g,year,month,v\na,2023,12,1.5*\na,2024,1,-999\nb,2023,12,3\nb,2023,12,4\nb,2024,1,4\n",
    "t\tv\nStep 1\n0\t1\n1\t2\nStep 2\n0\t3\n1\t4\n",
    "WING\n2. 2.\n\n0 0\n1 1\n\n0 0\n1 -1\n",
    "name,2019,2020,2021\na,1,2,3\nb,4,,6\n",
    "run  load  gap\n       kN   mm\n  1   2.0  0.1\n  2   4.0  0.2\n  3   6.0\n",
    "Points,3,,0,0.2\nSource,CH1,,1,0.9\n,,,2,1.4\n",
    "A,b\nN,1\nM,2\nDATA\n23:50,1\n23:55,2\n1 days 00:00:00,3\n",
];

const SPLINTERS: [&str; 24] = [
    "\"",
    ",",
    ";",
    "\t",
    " ",
    "  ",
    "\n",
    "\r",
    "#",
    ".",
    "-",
    ":",
    "/",
    "e",
    "0",
    "99999999999",
    "é",
    "１",
    "−",
    "年",
    "\0",
    "(",
    "1e308",
    "x",
];

fn mangle(rng: &mut Rng, bytes: &[u8]) -> Vec<u8> {
    let mut bytes = bytes.to_vec();
    for _ in 0..rng.usize(1..5) {
        let start = rng.usize(..=bytes.len());
        let end = (start + rng.usize(..6)).min(bytes.len());
        let with = match rng.u8(..8) {
            0 => Vec::new(),
            1 => vec![rng.u8(..)],
            2 => bytes[start..end].repeat(3),
            _ => rng.choice(SPLINTERS).unwrap().into(),
        };
        bytes.splice(start..end, with);
    }
    bytes
}

/// Returns whether the file was read.
fn assert_sound(bytes: &[u8], options: &Options) -> bool {
    let reading = read_bytes("t.csv", bytes, options);
    follow_hints(bytes, options, &reading);
    let Ok(table) = reading else {
        return false;
    };
    assert!(!table.series.is_empty());
    for series in &table.series {
        assert!(!series.rows.is_empty() && series.rows.len() == series.data.len());
        assert!(
            series
                .data
                .iter()
                .all(|p| p.x.is_finite() && p.y.is_finite())
        );
    }
    true
}

#[test]
fn text() {
    let mut rng = Rng::with_seed(3);
    let options = [
        Options::default(),
        Options::default(),
        Options::default(),
        columns("2", &["1", "3"]),
        given(&[(Key::By, "1"), (Key::Repeats, "median")]),
        given(&[(Key::X, "2,3"), (Key::Missing, "-999")]),
        given(&[(Key::Row, "a")]),
    ];
    let sound = (0..6000).filter(|_| {
        let seed = rng.choice(SEEDS).unwrap();
        assert_sound(
            &mangle(&mut rng, seed.as_bytes()),
            rng.choice(&options).unwrap(),
        )
    });
    assert!(
        sound.count() > 1000,
        "the damage is too heavy to reach the later steps"
    );
}

/// A space after each row keeps it from being plain, and means nothing.
#[test]
fn plain_rows_read_as_any_others() {
    let mut rng = Rng::with_seed(7);
    for _ in 0..150 {
        let delimiter = rng.choice([",", ";", "\t", " "]).unwrap();
        let first = rng.choice(["1,2\n", "0.5,2\n", "1.234,2\n"]).unwrap();
        let top = format!("x,y\n{}", first.repeat(200)).replace(',', delimiter);
        let end = "3,4\n-1.5e3,+2.000\n7,.5\r\n8,9\n".replace(',', delimiter);
        let text =
            top + &String::from_utf8_lossy(&mangle(&mut rng, end.as_bytes())).replace('\r', "");
        let [plain, padded] = [text.clone(), text.replace('\n', " \n")]
            .map(|text| read_bytes("t", text.as_bytes(), &Options::default()).map_err(|e| e.line));
        assert_eq!(plain, padded, "{text}");
    }
}

#[test]
fn workbooks() {
    let mut rng = Rng::with_seed(4);
    let mut read = 0;
    for workbook in [XLSX, ODS].repeat(20) {
        let damaged = [
            mangle(&mut rng, workbook),
            edited(workbook, |xml| mangle(&mut rng, &xml)),
        ];
        read += damaged
            .iter()
            .filter(|bytes| assert_sound(bytes, &Options::default()))
            .count();
    }
    assert!(read >= 3, "only {read} got as far as their cells");
}

#[test]
fn numbers_and_dates() {
    let mut rng = Rng::with_seed(5);
    let seeds = [
        "($1,234.50)",
        "-1.5D+03",
        "Wed, 31st Jan 2024 1:00:05.25 pm +05:30",
        "1/2/24",
    ];
    let mut read = 0;
    for seed in seeds.repeat(2000) {
        let bytes = mangle(&mut rng, seed.as_bytes());
        let text = String::from_utf8_lossy(&bytes);
        let values = [
            number::parse(&text, Decimal::Point),
            number::parse(&text, Decimal::Comma),
            clock::parse(&text),
            date::parse(&text).and_then(|reading| match reading {
                date::Reading::Sure(value) => Some(value),
                date::Reading::ByOrder(values) => values.into_iter().flatten().next(),
            }),
        ];
        assert!(
            values.into_iter().flatten().all(|value| !value.is_nan()),
            "{text}"
        );
        read += values.iter().flatten().count();
    }
    assert!(read > 300, "only {read} were still values");
}

/// One table in a random spelling is either read exactly or remarked on.
#[test]
fn no_spelling_is_misread_in_silence() {
    let mut rng = Rng::with_seed(6);
    let mut quiet = 0;
    for _ in 0..1000 {
        let delimiter = rng.choice([",", ", ", ";", "\t", " ", "   ", "|"]).unwrap();
        let (mark, group) = rng
            .choice([('.', ""), ('.', ","), (',', ""), (',', ".")])
            .unwrap();
        let places = rng.usize(..5);
        let number = |rng: &mut Rng| {
            let (size, sign) = (10u32.pow(rng.u32(1..6)), rng.choice(["", "", "-"]).unwrap());
            let (whole, fraction) = (rng.u32(..size), rng.u32(..10u32.pow(places as u32)));
            let value: f64 = format!("{sign}{whole}.{fraction:0places$}")
                .parse()
                .unwrap();
            let mut text = match whole / 1000 {
                0 => format!("{sign}{whole}"),
                thousands => format!("{sign}{thousands}{group}{:03}", whole % 1000),
            };
            if places > 0 {
                text += &format!("{mark}{fraction:0places$}");
            }
            let quoted = delimiter.contains(',') && text.contains(',');
            (value, if quoted { format!("\"{text}\"") } else { text })
        };
        let mut text = rng
            .choice(["", "", "Run 7\n\n", "# 3 rows\n"])
            .unwrap()
            .to_owned();
        text += &rng
            .choice(["", "x,y\n", "t,v\ns,m\n"])
            .unwrap()
            .replace(',', delimiter);
        let mut expected = Vec::new();
        for _ in 0..rng.usize(2..6) {
            let ((x, x_text), (y, y_text)) = (number(&mut rng), number(&mut rng));
            text += &format!("{x_text}{delimiter}{y_text}\n");
            expected.push((x, y));
        }
        // A bare 1.234 among commas or spaces is a decimal by convention.
        let by_convention = (mark, group, places) == (',', ".", 0) && !";\t".contains(delimiter);
        match read_bytes("t", text.as_bytes(), &Options::default()) {
            Ok(table) if table.warnings.is_empty() && !by_convention => {
                assert_eq!(points(&table), expected, "{text}");
                quiet += 1;
            }
            _ => {}
        }
    }
    assert!(quiet > 850, "only {quiet} were read without a remark");
}
