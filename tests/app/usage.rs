//! Messages, exit codes, help, and the commands that only list.

use std::io::{BufRead, BufReader};
use std::process::Stdio;

use fairline::curve::Method;

use crate::sample::FAN;
use crate::support::{Folder, Run};

#[test]
fn a_missing_input_gets_the_likely_name() {
    let folder = Folder::new();
    folder.run("sample akma.csv").refused(&[
        "akma.csv",
        "no such file",
        "did you mean `akima.csv`?",
    ]);
    folder
        .run("sample trig-famly")
        .refused(&["did you mean `trig-family`?"]);
    folder
        .run("sample zzz")
        .refused(&["zzz", "fairline scenes"]);
    folder.run("sample .").refused(&["folder"]);
    folder
        .run("rendr akima.csv -o a.png")
        .refused(&["did you mean `render`?"]);
    folder
        .run("akima.csv -o a.png")
        .refused(&["fairline render"]);
    folder.run("--method pchip").refused(&["need an INPUT"]);
    folder
        .run("akima.csv check")
        .refused(&["the command comes first"]);
    folder.run("method").refused(&["did you mean `methods`?"]);
}

#[test]
fn a_bad_cell_gets_its_file_and_line() {
    let folder = Folder::new();
    folder.write("t.csv", "x,y\n1,2\n2,1O\n3,4");
    folder
        .run("sample t.csv")
        .refused(&["t.csv, line 3", "\"1O\"", "did you mean 10?"]);
}

#[test]
fn a_misspelling_gets_the_likely_word() {
    let folder = Folder::new();
    folder
        .run("sample akima.csv --method pchp")
        .refused(&["pchp", "did you mean `pchip`?"]);
    folder
        .run("sample akima.csv --set wieght=0.3")
        .refused(&["did you mean `weight`?"]);
    folder.write("a.ron", FAN.replace("timeline", "timline"));
    folder
        .run("sample a.ron")
        .refused(&["a.ron:9", "`timeline`"]);
    folder.write("a.ron", FAN.replace("RationalTrig", "RationalTrug"));
    folder
        .run("sample a.ron")
        .refused(&["a.ron:6", "`RationalTrig`"]);
    folder
        .write("a.ron", FAN)
        .run("sample a.ron --set alpah=2")
        .refused(&["`alpha`"]);
}

#[test]
fn a_value_out_of_range_gets_the_range() {
    let folder = Folder::new();
    folder
        .run("sample akima.csv --set weight=2")
        .refused(&["`weight`", "0, 1", "not 2"]);
    folder
        .run("sample akima.csv --set alpha=2")
        .refused(&["`--method rational-trig`"]);
    folder
        .run("sample akima.csv --per-span 0")
        .refused(&["--per-span", "at least 1"]);
    folder
        .run("sample akima.csv --time -1")
        .refused(&["--time", "seconds"]);
    folder
        .run("sample akima.csv --set weight")
        .refused(&["alpha=2"]);
}

#[test]
fn a_flag_for_tables_is_refused_on_a_scene() {
    let folder = Folder::new();
    folder
        .write("a.ron", FAN)
        .run("sample a.ron --method pchip")
        .refused(&["--method", "a scene"]);
}

#[cfg(target_os = "linux")]
#[test]
fn a_missing_display_points_to_render() {
    Folder::new()
        .run("akima.csv")
        .refused(&["display", "render"]);
    Folder::new().run("").refused(&["display"]);
}

#[test]
fn a_closed_pipe_ends_quietly_and_keeps_a_verdict() {
    let folder = Folder::new();
    let cut_short = |arguments: &str| {
        let mut command = folder.command();
        command
            .args(arguments.split(' '))
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        let mut child = command.spawn().unwrap();
        BufReader::new(child.stdout.take().unwrap())
            .read_line(&mut String::new())
            .unwrap();
        Run::from(child.wait_with_output().unwrap())
    };
    assert_eq!(
        cut_short("sample akima.csv --method shape-cubic --per-span 100000000")
            .ok()
            .stderr,
        ""
    );
    folder.write(
        "saw.csv",
        (0..5000)
            .map(|x| format!("{x},{}\n", x % 2))
            .collect::<String>(),
    );
    assert_eq!(
        cut_short("check saw.csv --method linear --json --require monotone").code,
        Some(1)
    );
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error() {
    let folder = Folder::new();
    for words in [&["sample", "akima.csv"][..], &["--help"], &["--version"]] {
        let full = std::fs::File::options().write(true).open("/dev/full");
        Run::of(folder.command().args(words).stdout(full.unwrap())).refused(&["cannot write"]);
    }
}

#[test]
fn methods_lists_every_method_and_parameter() {
    let folder = Folder::new();
    let listing = folder.run("methods").ok().stdout;
    for method in Method::all() {
        assert!(listing.contains(&format!("{method} ({})\n", method.kind())));
        let mut keys = method.parameters().iter().map(|parameter| parameter.key());
        assert!(keys.all(|key| listing.contains(&format!("--set {key} "))));
    }
    assert!(!folder.run("methods pchip").ok().stdout.contains("quartic"));
}

#[test]
fn a_printed_scene_is_the_built_in_one() {
    let folder = Folder::new();
    assert!(folder.run("scenes").ok().stdout.contains("trig-family "));
    folder.write("mine.ron", folder.run("scenes trig-family").ok().stdout);
    let [mine, built_in] =
        ["mine.ron", "trig-family"].map(|input| folder.run(&format!("sample {input}")).ok());
    assert_eq!(mine.stdout, built_in.stdout);
    folder.run("scenes trig").refused(&["did you mean"]);
}

#[test]
fn help_has_examples_and_completions_know_the_names() {
    let folder = Folder::new();
    for command in [
        "",
        "render",
        "sample",
        "check",
        "pieces",
        "methods",
        "scenes",
        "completions",
    ] {
        let help = folder.run(&format!("{command} --help")).ok().stdout;
        assert!(
            help.contains(&format!("Examples:\n  fairline {command}")),
            "{help}"
        );
    }
    for shell in ["bash", "zsh", "fish"] {
        let script = folder.run(&format!("completions {shell}")).ok().stdout;
        assert!(script.contains("per-span") && script.contains("shape-cubic"));
        // The generator for fish completes flags only.
        assert!(shell == "fish" || script.contains("trig-family"));
    }
}
