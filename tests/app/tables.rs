//! Tables and scenes as people have them. The reader's own tests cover each spelling in depth.

use crate::sample::FAN;
use crate::support::{Folder, Run, assert_close};

const CLEAN: &str = "x,y\n0,10.5\n2,-3.25\n5,1234.5\n";

fn utf16(text: &str) -> Vec<u8> {
    format!("\u{FEFF}{text}")
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect()
}

#[test]
fn every_kind_of_file_gives_the_curve_of_the_clean_one() {
    let folder = Folder::new();
    let clean = folder
        .write("clean.csv", CLEAN)
        .run("sample clean.csv")
        .ok()
        .stdout;
    let files: [(&str, Vec<u8>); 8] = [
        (
            "excel.txt",
            utf16(&CLEAN.replace(',', "\t").replace('\n', "\r\n")),
        ),
        (
            "LEGACY.CSV",
            b"Pegel\r\rZeit;H\xF6he\rh;cm\r0;10,5\r2;-3,25\r5;1.234,5\rSumme;1.241,75".into(),
        ),
        (
            "fortran.dat",
            "# t  v\n 0.0D+00  1.05D+01\n 2.0D+00 -3.25D+00\n 5.0D+00 1.2345D+03".into(),
        ),
        (
            "money.csv",
            "\u{FEFF} Y ,Who, X \n$10.50,a,0\n\n−$3.25,b,2\n\"$1,234.50\",c,5".into(),
        ),
        ("no extension", "0 10.5\n2 -3.25\n5 1234.5".into()),
        ("falling.csv", "5,1234.5\n2,-3.25\n0,10.5".into()),
        ("book.xlsx", folder.read("readings.xlsx")),
        ("book.ods", folder.read("readings.ods")),
    ];
    for (name, bytes) in files {
        let run = Run::of(folder.write(name, &bytes).command().args(["sample", name]));
        assert_eq!(run.ok().stdout, clean, "{name}");
        assert_eq!(
            folder.pipe(bytes, "sample -").ok().stdout,
            clean,
            "{name} on standard input"
        );
    }
}

#[test]
fn the_rows_are_numbered_on_the_command_line_and_in_a_scene() {
    let folder = Folder::new();
    folder.write("one.csv", "level\n4\n6\n5\n").write(
        "one.ron",
        r##"Scene(data: {"d": (file: "one.csv", x: "#row")})"##,
    );
    folder.run("sample one.csv").refused(&["--x \"#row\""]);
    for input in ["one.csv --x #row", "one.ron"] {
        let run = folder.run(&format!("sample {input} --at 1,2,3"));
        assert_eq!(run.ok().rows(), [[1.0, 4.0], [2.0, 6.0], [3.0, 5.0]]);
    }
}

#[test]
fn slopes_that_a_curve_does_not_use_get_a_warning() {
    let folder = Folder::new();
    folder
        .write("all.csv", "x,y,slope\n0,0,1\n1,1,2\n2,4,3\n")
        .write("ends.csv", "x,y,slope\n0,0,1\n2,4,3\n1,1,\n");
    let spline = "--method cubic-spline";
    (folder.run(&format!("sample all.csv {spline}")).ok())
        .says(&["does not use the table's slopes", "--set ends=clamped"]);
    (folder
        .run(&format!("sample all.csv {spline} --set ends=clamped"))
        .ok())
    .says(&["slopes between its two ends"]);
    let ends = folder.run(&format!("sample ends.csv {spline} --set ends=clamped"));
    assert_eq!(ends.ok().stderr, "");
    for (curves, is_warned) in [
        ("CubicSpline", true),
        ("Pchip", true),
        ("Pchip, CubicSpline(ends: Clamped)", false),
    ] {
        let scene = format!(r#"Scene(data: {{"d": (file: "ends.csv")}}, curves: [{curves}])"#);
        let run = folder.write("s.ron", scene).run("sample s.ron").ok();
        assert_eq!(run.stderr.contains("table's slopes"), is_warned, "{curves}");
    }
}

#[test]
fn unsorted_rows_are_a_path_unless_a_graph_is_asked_for() {
    let (folder, unsorted) = (Folder::new(), "x,y\n2,-3.25\n0,10.5\n5,1234.5");
    let path = folder
        .pipe(unsorted, "check - --json")
        .says(&["quartic", "--method shape-cubic"]);
    assert_eq!(path.report()["method"], "quartic");
    let graph = folder.pipe(unsorted, "sample - --method shape-cubic").ok();
    assert_eq!(graph.stdout, folder.pipe(CLEAN, "sample -").stdout);
}

#[test]
fn each_option_settles_what_its_message_says() {
    let folder = Folder::new();
    for (table, option, y) in [
        ("x;y\n1;7\n2;1.234", "--decimal comma", 1234.0),
        ("x,y\n01/01/2024,7\n01/02/2024,8", "--date-order dmy", 8.0),
        ("3,2\nx,y\n1,7\n2,8", "--skip 1", 8.0),
        ("x:y\n1:7\n2:8", "--delimiter :", 8.0),
    ] {
        folder
            .pipe(table, "sample -")
            .refused(&["standard input", option]);
        let ys = folder
            .pipe(table, &format!("sample - --per-span 1 {option}"))
            .values();
        assert_eq!(ys, [7.0, y]);
    }
    let cyrillic = b"t,\xE2\xE5\xF1\n1,7\n2,8";
    folder
        .pipe(cyrillic, "sample -")
        .ok()
        .says(&["--encoding windows-1251"]);
    assert_eq!(
        folder
            .pipe(cyrillic, "check - --json --encoding cp1251")
            .report()["name"],
        "вес"
    );
}

#[test]
fn dates_are_asked_for_and_printed_as_dates() {
    let folder = Folder::new();
    let daily = "sample readings.xlsx --sheet Daily --method linear";
    let run = folder
        .run(&format!("{daily} --at 2024-01-01T18:00 --columns date,x,y"))
        .ok();
    assert_eq!(run.stdout, "date,x,y\n2024-01-01T18:00:00Z,1704132000,2\n");
    folder
        .run(&format!("{daily} --at 2025-01-01"))
        .refused(&["from 2024-01-01 to 2024-01-02T12"]);
    folder
        .run("sample akima.csv --columns date")
        .refused(&["not a date"]);
}

#[test]
fn a_scene_may_be_saved_by_windows() {
    let folder = Folder::new();
    let clean = folder.write("a.ron", FAN).run("sample a.ron").ok().stdout;
    let windows = FAN.replace('\n', "\r\n");
    for bytes in [utf16(&windows), format!("\u{FEFF}{windows}").into_bytes()] {
        assert_eq!(
            folder.write("B.RON", bytes).run("sample B.RON").ok().stdout,
            clean
        );
    }
    assert_eq!(
        folder
            .write("notepad.txt", utf16(&windows))
            .run("sample notepad.txt")
            .ok()
            .stdout,
        clean
    );
    folder.pipe(FAN, "sample -").refused(&[".ron file"]);
    folder.write("c.ron", FAN.replace("\"fan\"", "“fan”"));
    folder.run("sample c.ron").refused(&["c.ron:6", "curly"]);
}

#[test]
fn a_built_in_scene_is_saved_as_it_is_printed() {
    let folder = Folder::new();
    assert_eq!(
        folder.run("scenes alpha-lesson -o mine.ron").ok().stdout,
        ""
    );
    assert_eq!(
        folder.read("mine.ron"),
        folder.run("scenes alpha-lesson").stdout.as_bytes()
    );
    folder
        .run("scenes alpha-lesson -o absent/mine.ron")
        .refused(&["absent does not exist"]);
    folder.write("mine.ron", "// Edited.");
    folder
        .run("scenes alpha-lesson -o mine.ron")
        .refused(&["mine.ron is there already"]);
    assert_eq!(folder.read("mine.ron"), b"// Edited.");
}

#[test]
fn a_scene_reads_its_table_from_beside_it_and_words_options_as_keys() {
    let scene = |keys: &str| {
        let curves = r#"curves: [(name: "p", data: "d", method: Linear)]"#;
        format!(r#"Scene(version: 1, data: {{"d": (file: "t.csv"{keys})}}, {curves})"#)
    };
    let folder = Folder::new();
    folder.write("lesson/t.csv", "x;y\n0;0\n2;1.000");
    folder
        .write("lesson/a.ron", scene(""))
        .run("sample lesson/a.ron")
        .refused(&["decimal: \"comma\""]);
    folder.write("lesson/a.ron", scene(r#", decimal: "comma""#));
    assert_close(
        &folder.run("sample lesson/a.ron --at 1").values(),
        &[500.0],
        0.0,
    );
}

#[test]
fn limits_are_refusals() {
    let folder = Folder::new();
    let huge = std::fs::File::create(folder.path("huge.csv")).unwrap();
    huge.set_len(3 << 30).unwrap();
    folder
        .run("sample huge.csv")
        .refused(&["huge.csv", "limit of 2 GiB"]);
    folder
        .pipe("\n".repeat(20_000_001), "sample -")
        .refused(&["limit is 20000000"]);
    folder
        .pipe("1,".repeat(20_000), "sample -")
        .refused(&["16384 columns"]);
    if cfg!(unix) {
        folder
            .run("sample /dev/zero")
            .refused(&["/dev/zero", "no table"]);
    }
    let long: String = (0..5000).map(|x| format!("{x},{}\n", x % 7)).collect();
    folder
        .pipe(long, "sample - --method polynomial")
        .refused(&["at most", "5000"]);
}
