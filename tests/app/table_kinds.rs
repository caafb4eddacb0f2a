//! One small file for each kind of table that instruments and archives write, in `tests/data/tables`.

use std::fs;
use std::path::Path;

use crate::support::Folder;

/// A scratch folder with those files in it, and their names.
fn folder() -> (Folder, Vec<String>) {
    let (folder, mut names) = (Folder::new(), Vec::new());
    let kinds = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/data/tables");
    for file in fs::read_dir(kinds).unwrap().map(Result::unwrap) {
        let name = file.file_name().into_string().unwrap();
        folder.write(&name, fs::read(file.path()).unwrap());
        names.push(name);
    }
    (folder, names)
}

/// A file with its flags, the rows that `sample` prints for its points, and words of its warnings.
#[rustfmt::skip]
const READINGS: [(&str, &str, &[&str]); 27] = [
    ("doubled-tab.tsv --x time --y level", "0,1.5 1,2.5 2,4.5 3,5.5", &[]),
    ("doubled-tab.tsv --x time --y flow", "0,20 1,24 2,31 3,47", &[]),
    ("xy-pairs.csv", "cold,0.5,1.2 cold,1.5,1.9 cold,2.5,2.3 cold,3.5,2.4 warm,0.7,2.1 warm,1.8,3.4 warm,3.1,4.2", &[]),
    ("sentinel.csv", "1,41.2 2,42.8 3,-99.99 4,44.1 5,43.6 6,-99.99 7,45.3", &["--missing -99.99"]),
    ("sentinel.csv --missing -99.99", "1,41.2 2,42.8 4,44.1 5,43.6 7,45.3", &["rows 4 and 7"]),
    ("numbered-channels.csv --y 2", "0,3.3 0.001,3.1 0.002,2.6 0.003,1.9", &[]),
    ("numbered-channels.csv --x x-axis --y 1", "0,0.12 0.001,0.85 0.002,1.42 0.003,1.71", &[]),
    ("weekday.csv --x date --y level", "1740981600,1.2 1741113000,1.9 1741158900,1.4 1741297500,2.3", &[]),
    ("lednicer.dat", "block 1,0,0 block 1,0.2,0.07 block 1,0.6,0.055 block 1,1,0.002 block 2,0,0 block 2,0.2,-0.035 block 2,0.6,-0.02 block 2,1,-0.002", &["row 2 as the counts"]),
    ("year-month.csv --y rain --x year,month", "1696118400,61.5 1698796800,84 1701388800,92.5 1704067200,77 1706745600,58.5", &[]),
    ("midnight.xlsx", "1740830400,1 1740852000,1.5 1740873600,2", &[]),
    ("durations.xlsx", "86400,9 108000,7.5 129600,6.5 172800,5", &[]),
    ("durations-mixed.xlsx", "43200,9 64800,7.5 86400,6.5 129600,5", &[]),
    ("replicates.csv --repeats mean", "1,3 2,5.5 4,8.5", &[]),
    ("replicates.csv --repeats median", "1,2.5 2,5.5 4,8.5", &[]),
    ("replicates.csv --repeats first", "1,2 2,5 4,8", &[]),
    ("replicates.csv --repeats last", "1,4.5 2,6 4,9", &[]),
    ("long-form.csv --by plant", "fern,1,2 fern,2,3.5 fern,3,4.5 ivy,1,1 ivy,2,4 ivy,3,8.5", &[]),
    ("long-form.csv --by plant --group ivy", "1,1 2,4 3,8.5", &[]),
    ("blocks.dat", "slow,0,0 slow,1,0.5 slow,2,0.8 fast,0,0 fast,1,0.9 fast,2,1", &[]),
    ("spice-steps.txt --columns x,y", "0,0 0.001,0.63 0.002,0.86 0,0 0.001,0.39 0.002,0.63", &[]),
    ("wide.csv --row South", "2019,8.4 2020,8.1 2021,9.6 2022,11.3", &[]),
    ("cell-notes.csv", "2018,13.8 2020,14.9 2021,14.2 2022,15.1", &["row 3", "row 4"]),
    ("short-units.txt --x load --y stretch", "2,0.11 4,0.24 6,0.41", &[]),
    ("preamble.txt", "400,0.12 500,0.47 600,0.31 700,0.08", &[]),
    ("side-settings.csv", "0,0.2 0.01,0.9 0.02,1.4 0.03,1.6 0.04,1.7", &[]),
    ("totals.csv", "2,280 3,305 5,319 8,330", &["row 6 as totals"]),
];

#[test]
fn each_kind_gives_its_points() {
    let (folder, _) = folder();
    for (arguments, points, warnings) in READINGS {
        let run = folder.run(&format!("sample {arguments} --per-span 1")).ok();
        let rows: Vec<&str> = run.stdout.lines().skip(1).collect();
        assert_eq!(rows.join(" "), points, "{arguments}");
        assert_eq!(
            run.stderr.is_empty(),
            warnings.is_empty(),
            "{arguments}: {}",
            run.stderr
        );
        run.says(warnings);
    }
}

#[test]
fn names_and_units_reach_the_picture() {
    let (folder, _) = folder();
    for (arguments, texts) in [
        ("spice-steps.txt", ["R=1K", "R=2K"]),
        (
            "short-units.txt --x load --y stretch",
            ["load (kN)", "stretch (mm)"],
        ),
        (
            "numbered-channels.csv --y 2",
            ["x-axis (second)", "2 (Volt)"],
        ),
    ] {
        folder.run(&format!("render {arguments} -o a.svg")).ok();
        let svg = String::from_utf8(folder.read("a.svg")).unwrap();
        assert!(texts.iter().all(|text| svg.contains(text)), "{arguments}");
    }
}

#[test]
fn what_cannot_be_read_says_why() {
    let (folder, _) = folder();
    for name in ["formulas-zero.xlsx", "formulas-empty.xlsx"] {
        folder.run(&format!("sample {name}")).refused(&[
            "\"y\" were never calculated",
            "open the workbook",
            "save it",
        ]);
    }
    folder.run("sample wide.csv").refused(&["`--row North`"]);
}

#[test]
fn durations_from_pandas_and_dates_within_microseconds() {
    let folder = Folder::new();
    let durations = "elapsed,mass\n0 days 06:00:00,1\n1 days 18:00:00,2\n2 days 06:00:00,4";
    assert_eq!(
        folder.pipe(durations, "sample - --per-span 1").rows(),
        [[21_600.0, 1.0], [151_200.0, 2.0], [194_400.0, 4.0]]
    );
    let close = "t,y\n2020-01-01 00:00:00.000000,0\n2020-01-01 00:00:00.000003,1";
    folder
        .pipe(close, "sample - --method linear")
        .ok()
        .says(&["closer than x can tell apart well"]);
}
