//! A scene whose parts multiply past the bound on memory is refused, and long work can be stopped.
//!
//! These lower the bound, so that a build that is not optimised reaches it soon.

use crate::support::{Folder, Run};

const SPIROGRAPH: &str =
    r#"(name: "coil", xy: "(cos(t) - cos(1e6*t)/5, sin(t) - sin(1e6*t)/5)", over: (0, 6))"#;
const PLAIN: &str = r#"(name: "plain", y: "x", over: (0, 1))"#;

fn list(count: usize, item: impl FnMut(usize) -> String) -> String {
    (0..count).map(item).collect::<Vec<_>>().join(", ")
}

fn families(count: usize, members: usize) -> String {
    list(count, |nth| {
        format!(
            r#"(name: "fan{nth}", y: "sin(a*x + {nth})", over: (0, 6), family: (over: "a", count: {members}))"#
        )
    })
}

fn repeated_dots(count: usize, repeats: usize) -> String {
    list(count, |nth| {
        format!(r#"Dot(each: ("k", 1, {repeats}), at: "(k/{repeats}, sin(k + {nth}))")"#)
    })
}

fn insets(count: usize) -> String {
    list(count, |_| "Inset(x: (0, 6), y: (-1, 1))".into())
}

fn scene(curves: &str, marks: &str, rest: &str) -> String {
    format!(
        r#"Scene(params: {{"a": (value: 1, range: (1, 9))}}, curves: [{PLAIN}, {curves}], marks: [{marks}], {rest})"#
    )
}

#[test]
fn the_refusal_names_the_costly_part_and_the_flag() {
    let folder = Folder::new();
    for (text, size, part) in [
        (scene(SPIROGRAPH, "", ""), 320, "for the curve `coil`\n"),
        (
            scene(&families(50, 20_000), "", ""),
            320,
            "and others like it",
        ),
        (
            scene("", &repeated_dots(1000, 2000), ""),
            320,
            "for the mark number ",
        ),
        (
            scene(&families(1, 300), &insets(1000), ""),
            320,
            "for the mark number ",
        ),
        (scene("", "", ""), 4000, "for an image of 4000x4000 pixels"),
    ] {
        let names = folder.write("a.ron", text).names();
        folder
            .run(&format!(
                "render a.ron -o a.png --size {size}x{size} --max-memory 0.02"
            ))
            .refused(&["more than 0.02 GB", part, "--max-memory none"]);
        assert_eq!(folder.names(), names);
    }
}

#[test]
fn one_large_block_is_refused_before_it_is_taken() {
    // A frame of this size takes 1.07 GB.
    Folder::new()
        .run("render trig-family -o a.gif --size 16384x16384 --frames 0..1 --max-memory 1")
        .refused(&["more than 1 GB", "16384x16384"]);
}

#[test]
fn a_higher_bound_draws_the_same_picture_as_none() {
    let folder = Folder::new();
    folder.write("a.ron", scene("", &repeated_dots(20, 2000), ""));
    let render =
        |bound: &str| folder.run(&format!("render a.ron -o {bound}.svg --max-memory {bound}"));
    render("0.02").refused(&["the mark number"]);
    render("0.5").ok();
    render("none").ok();
    assert!(folder.read("0.5.svg") == folder.read("none.svg"));
    render("0").refused(&["gigabytes", "none"]);
}

#[test]
fn every_command_that_reads_a_scene_keeps_to_the_bound() {
    let folder = Folder::new();
    let rows: String = (0..20_000).map(|x| format!("{x},{}\n", x % 7)).collect();
    let sets = list(1000, |nth| format!(r#""d{nth}": (file: "long.csv")"#));
    folder.write("long.csv", rows);
    folder.write("a.ron", format!("Scene(data: {{{sets}}})"));
    for command in ["sample", "check", "pieces", ""] {
        folder
            .run(&format!("{command} a.ron --max-memory 0.01"))
            .refused(&["more than 0.01 GB", "for the data `d"]);
    }
}

/// A scene in which each part keeps to its own limit, and several of them multiply.
#[cfg(target_os = "linux")]
fn crowded_scene(random: &mut fastrand::Rng) -> String {
    let mut among = |choices: &[usize]| *random.choice(choices).unwrap();
    let fitted = format!(
        r#"(name: "fit", method: RationalTrig(alpha: "a"), line: Dotted, show: [Comb, Tangents], family: (over: "a", count: {}))"#,
        among(&[2, 1000])
    );
    let curves = match among(&[0, 1, 2, 3]) {
        0 => SPIROGRAPH.into(),
        1 => families(among(&[1, 900]), 20_000),
        2 => fitted,
        _ => families(2, 3),
    };
    let insets = insets(among(&[0, 1, 40]));
    let dots = repeated_dots(among(&[1, 40]), among(&[3, 2000]));
    let rest = format!(
        r#"data: {{"d": (function: "sqrt(x + 1)", over: (0, 6), count: {})}}, panels: [{}], timeline: [Sweep("a", 9, 0.1)]"#,
        among(&[9, 2000]),
        list(among(&[1, 16]), |_| "(x_axis: (-1, 6), y_axis: (-1, 3))"
            .into()),
    );
    scene(&curves, &format!("{dots}, {insets}"), &rest)
}

/// The system's own cap lies a little above the bound, so memory that went uncounted would meet it.
#[test]
#[cfg(target_os = "linux")]
fn no_combination_of_limits_passes_the_bound() {
    const OUTPUTS: [&str; 6] = ["a.png", "a.svg", "a.pdf", "a.gif", "a.html", "f%d.png"];
    // The cap also counts the program's own tables, and the stack of each thread.
    let kilobytes = 80_000 + 2_100 * std::thread::available_parallelism().unwrap().get();
    let seeds = std::env::var("FAIRLINE_SEEDS").map_or(6, |count| count.parse().unwrap());
    for (seed, output) in (0..seeds).zip(OUTPUTS.iter().cycle()) {
        let folder = Folder::new();
        let text = crowded_scene(&mut fastrand::Rng::with_seed(seed));
        let names = folder.write("a.ron", text).names();
        let line = format!(
            r#"ulimit -d {kilobytes}; exec "$0" render a.ron -o {output} --size 320x180 --max-memory 0.03"#
        );
        let mut shell = std::process::Command::new("sh");
        shell.args(["-c", &line, env!("CARGO_BIN_EXE_fairline")]);
        let run = Run::of(shell.current_dir(folder.path("")));
        println!("seed {seed}: {}", run.stderr);
        assert_eq!(folder.names() == names, run.code != Some(0));
        if run.code != Some(0) {
            run.refused(&["more than 0.03 GB of memory, above all for the "]);
        }
    }
}

#[test]
#[cfg(unix)]
fn a_long_still_shows_progress_and_ends_at_the_first_signal() {
    use std::io::{BufRead, BufReader};
    use std::process::{Command, Stdio};

    // Each point of each of these curves takes thousands of operations.
    let slow = r#"(name: "slow", y: "sum(k, 1, 2000, sin(k*x))", over: (0, 600))"#;
    let curves = list(500, |nth| slow.replace("slow", &format!("slow{nth}")));
    for (output, signal) in [("a.png", "INT"), ("a.pdf", "TERM")] {
        let folder = Folder::new();
        folder.write("a.ron", scene(&curves, "", ""));
        let names = folder.write(output, "old").names();
        let mut command = folder.command();
        command.args(["render", "a.ron", "-o", output]);
        let command = crate::support::interruptible(&mut command);
        let mut child = command.stderr(Stdio::piped()).spawn().unwrap();
        let mut lines = BufReader::new(child.stderr.take().unwrap()).lines();
        let first = lines.next().unwrap().unwrap();

        let kill = format!("kill -{signal} {}", child.id());
        Run::of(Command::new("sh").args(["-c", &kill])).ok();
        assert!(first.starts_with("progress: "), "{first}");
        assert!(lines.last().unwrap().unwrap().contains("interrupted"));
        assert_eq!(child.wait().unwrap().code(), Some(2));
        assert_eq!(
            (folder.names(), folder.read(output)),
            (names, b"old".into())
        );
    }
}
