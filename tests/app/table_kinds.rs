//! One small file for each kind of table that instruments and archives write, in `tests/data/tables`.

use std::fs;
use std::path::Path;

use crate::support::{Folder, Run, assert_close};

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
        // The note that offers a fairer method is about the curve, and not about the reading.
        let mut lines = run.stderr.lines();
        assert_eq!(
            lines.all(|line| line.starts_with("note: `fair-cubic`")),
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

/// The flags of the first hint in a run's last message.
fn first_hint(run: &Run) -> Option<Vec<String>> {
    let last = run
        .stderr
        .trim_end()
        .rsplit_once("\nwarning: ")
        .map_or(&*run.stderr, |(_, last)| last);
    let hint = last
        .split('`')
        .skip(1)
        .step_by(2)
        .find(|quoted| quoted.starts_with("--"))?;
    shlex::split(hint)
}

/// Typed as a user would type it, each hint leads on to a graph, and never back to an earlier one.
#[test]
fn no_hint_leads_in_a_circle() {
    let (folder, names) = folder();
    let mut followed = 0;
    for name in &names {
        for method in [&[][..], &["--method", "shape-cubic"]] {
            let mut hints: Vec<Vec<String>> = Vec::new();
            let run = loop {
                let run = Run::of(
                    folder
                        .command()
                        .args(["sample", name])
                        .args(method)
                        .args(hints.concat()),
                );
                let Some(hint) = first_hint(&run) else {
                    break run;
                };
                assert!(
                    !hints.contains(&hint) && hints.len() < 3,
                    "{name}: {}",
                    run.stderr
                );
                hints.push(hint);
            };
            followed += hints.len();
            let is_graph = run.code == Some(0) && !run.stderr.contains("plane curve");
            assert!(
                is_graph || run.stderr.contains("never calculated"),
                "{name}: {}",
                run.stderr
            );
        }
    }
    assert!(followed >= 18, "only {followed} hints were followed");
}

#[test]
fn both_the_note_and_the_refusal_offer_what_makes_a_graph() {
    let (folder, _) = folder();
    for (arguments, hint) in [
        ("replicates.csv", "use `--repeats mean`"),
        ("long-form.csv", "use `--by plant`"),
        ("year-month.csv --y rain", "use `--x year,month`"),
    ] {
        folder
            .run(&format!("sample {arguments}"))
            .ok()
            .says(&[hint]);
        folder
            .run(&format!("sample {arguments} --method shape-cubic"))
            .refused(&[hint]);
    }
}

#[test]
fn in_a_scene_a_data_set_is_one_set_unless_a_key_chooses_a_part() {
    let (folder, _) = folder();
    let sample = |keys: &str, method: &str| {
        folder.write(
            "a.ron",
            format!(r#"Scene(version: 1, data: {{"d": ({keys})}}, curves: [{method}])"#),
        );
        folder.run("sample a.ron --per-span 1")
    };
    assert_eq!(
        sample(r#"file: "blocks.dat""#, "Quartic").values(),
        [0.0, 0.5, 0.8, 0.0, 0.9, 1.0]
    );
    assert_eq!(
        sample(r#"file: "blocks.dat", group: 2"#, "Linear").values(),
        [0.0, 0.9, 1.0]
    );
    assert_eq!(
        sample(r#"file: "xy-pairs.csv""#, "Linear").values(),
        [1.2, 1.9, 2.3, 2.4]
    );
    assert_eq!(
        sample(r#"file: "sentinel.csv", missing: -99.99"#, "Linear")
            .values()
            .len(),
        5
    );
    sample(r#"file: "long-form.csv""#, "Linear").refused(&[r#"by: "plant""#]);
    sample(r#"file: "long-form.csv", by: "plant""#, "Linear").refused(&[r#"group: "fern""#]);
}

/// Where a picture has pixels of some colour, as (x, y) with y down.
fn pixels_where(
    folder: &Folder,
    arguments: &str,
    is_wanted: fn([u8; 4]) -> bool,
) -> Vec<(f64, f64)> {
    const WIDTH: usize = 1280;
    folder
        .run(&format!("render {arguments} --size {WIDTH}x720 -o a.png"))
        .ok();
    let pixels = crate::export::pixels(&folder.read("a.png"));
    let wanted = pixels
        .into_iter()
        .enumerate()
        .filter(|&(_, pixel)| is_wanted(pixel));
    wanted
        .map(|(index, _)| ((index % WIDTH) as f64, (index / WIDTH) as f64))
        .collect()
}

/// Only the curve is blue.
fn curve_pixels(folder: &Folder, arguments: &str) -> Vec<(f64, f64)> {
    pixels_where(folder, arguments, |[red, _, blue, _]| {
        blue.saturating_sub(red) > 100
    })
}

fn extent(values: impl Iterator<Item = f64> + Clone) -> (f64, f64) {
    (
        values.clone().fold(f64::MAX, f64::min),
        values.fold(f64::MIN, f64::max),
    )
}

#[test]
fn equal_units_keep_the_shape_of_an_outline() {
    // With no names on the axes, only the dots are as dark as ink.
    let is_ink = |[red, green, blue, _]: [u8; 4]| red.max(green).max(blue) < 70;
    let dots = pixels_where(
        &folder().0,
        "outline.dat --equal --x-label= --y-label=",
        is_ink,
    );
    let [(left, right), (top, bottom)] = [
        extent(dots.iter().map(|p| p.0)),
        extent(dots.iter().map(|p| p.1)),
    ];
    let nose = extent(dots.iter().filter(|p| p.0 < left + 20.0).map(|p| p.1));
    let diameter = nose.1 - nose.0;
    let ratio = (bottom - top - diameter) / (right - left - diameter);
    assert!((ratio - 0.105).abs() < 0.002, "{ratio}");
}

#[test]
fn a_falling_range_reverses_its_axis() {
    let (folder, _) = folder();
    for (flags, is_dip_down) in [("", true), ("--y-range 100..0", false)] {
        let pixels = curve_pixels(
            &folder,
            &format!("spectrum.csv --x-range 4000..500 {flags}"),
        );
        let [(left, right), (top, bottom)] = [
            extent(pixels.iter().map(|p| p.0)),
            extent(pixels.iter().map(|p| p.1)),
        ];
        let depth = if is_dip_down { bottom } else { top };
        let dip = pixels.iter().find(|pixel| pixel.1 == depth).unwrap().0;
        let (share, expected) = ((dip - left) / (right - left), (4000.0 - 1700.0) / 3500.0);
        assert!((share - expected).abs() < 0.03, "{share}");
    }
}

#[test]
fn ticks_within_a_second_read_as_times() {
    let (folder, _) = folder();
    folder.run("render short-time.csv -o a.svg").ok();
    let svg = String::from_utf8(folder.read("a.svg")).unwrap();
    assert!(svg.contains("10:15:00.2") && svg.contains("(3 Mar 2025)"));
}

#[test]
fn a_power_law_that_is_fitted_in_logarithms_is_drawn_true_on_any_axes() {
    let (folder, _) = folder();
    // On logarithmic axes y = x² is a straight line, and on linear ones a parabola.
    for (axes, power) in [
        ("--x-log --y-log --x-range 1..1000 --y-range 1..1e6", 1),
        ("--x-range 0..1000 --y-range 0..1e6", 2),
    ] {
        let worst_miss = |fit: &str| {
            let pixels = curve_pixels(&folder, &format!("power-law.csv {axes} {fit}"));
            let [(left, right), (top, bottom)] = [
                extent(pixels.iter().map(|p| p.0)),
                extent(pixels.iter().map(|p| p.1)),
            ];
            let miss = |&(x, y): &(f64, f64)| {
                ((x - left) / (right - left)).powi(power) - (bottom - y) / (bottom - top)
            };
            pixels
                .iter()
                .map(|pixel| miss(pixel).abs())
                .fold(0.0, f64::max)
        };
        assert!(worst_miss("--fit-log xy") < 0.015, "{axes}");
        assert!(power == 2 || worst_miss("") > 0.03);
    }
    folder
        .run("render akima.csv --fit-log x -o a.png")
        .refused(&["akima.csv", "line 2", "x = 0", "no logarithm"]);
}

#[test]
fn a_scene_in_logarithms_speaks_in_plain_numbers() {
    let folder = Folder::new();
    let scene = |last: f64| {
        format!(
            r#"Scene(version: 1, fit_log: "y", title: "half is @{{d.y(1)}}", data: {{"d": [(0, 1), (2, 100), (4, {last})]}},
            labels: [(text: "here", at: (2, 5000))])"#
        )
    };
    folder
        .write("a.ron", scene(1e4))
        .run("render a.ron -o a.svg")
        .ok();
    let svg = String::from_utf8(folder.read("a.svg")).unwrap();
    assert!(svg.contains("half is 10.0") && svg.contains(">here<"));
    folder
        .write("a.ron", scene(-3.0))
        .run("render a.ron -o a.svg")
        .refused(&["a.ron:1", "point 3 has y = -3"]);
}

#[test]
fn a_fit_in_logarithms_is_sampled_in_plain_numbers() {
    let (folder, _) = folder();
    let sample = |flags: &str| folder.run(&format!("sample power-law.csv --fit-log xy {flags}"));
    assert_eq!(
        sample("--at 2,30,500").ok().stdout,
        "x,y\n2,4\n30,900\n500,250000\n"
    );
    assert_eq!(sample("--solve 49").rows(), [[7.0, 49.0]]);
    assert_eq!(
        sample("--step 333").values(),
        [1.0, 111_556.0, 444_889.0, 1e6]
    );
    assert_eq!(
        sample("--at 0.5,2000 --extrapolate linear").values(),
        [0.25, 4e6]
    );
    // The slope of x² is 2x, and its curvature is 2 / (1 + 4x²)^1.5.
    let found = sample("--at 3 --columns slope,curvature").rows();
    assert_close(&found[0], &[6.0, 2.0 / 37f64.powf(1.5)], 1e-10);
    sample("--at 2000").refused(&["2000 is outside", "from 1 to 1000"]);
    sample("--at -1").refused(&["--at", "-1 has none"]);
    sample("--columns x,area").refused(&["`area`", "logarithms"]);
    sample("--at 1e200 --extrapolate linear").says(&["too large"]);
    for command in ["check", "pieces"] {
        folder
            .run(&format!("{command} power-law.csv --fit-log y"))
            .ok()
            .says(&["y stands for logarithms"]);
    }
}
