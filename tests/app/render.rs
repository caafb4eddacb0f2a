//! What the command line adds to an export: its flags, and stopping cleanly.

use crate::sample::FAN;
use crate::support::{Folder, Run};

/// The SVG of a table, whose words are searchable.
fn svg(folder: &Folder, arguments: &[&str]) -> String {
    Run::of(
        folder
            .command()
            .args(["render", "-o", "a.svg"])
            .args(arguments),
    )
    .ok();
    String::from_utf8(folder.read("a.svg")).unwrap()
}

#[test]
fn a_table_is_drawn_at_the_size_asked_for_with_nothing_on_standard_output() {
    let folder = Folder::new();
    assert_eq!(
        folder
            .run("render akima.csv -o a.png --size 320x200")
            .ok()
            .stdout,
        ""
    );
    assert_eq!(folder.read("a.png")[16..24], [0, 0, 1, 64, 0, 0, 0, 200]);
}

#[test]
fn titles_labels_and_a_legend_come_from_flags_and_headers() {
    let folder = Folder::new();
    folder.write("t.csv", "day,low,high\n1,1,20\n2,3,400\n3,4,9000");
    let picture = svg(
        &folder,
        &[
            "t.csv",
            "--y",
            "low",
            "--y",
            "high",
            "--title",
            "Levels",
            "--y-label",
            "depth",
        ],
    );
    for word in ["Levels", "day", "depth", "low", "high"] {
        assert!(picture.contains(&format!(">{word}<")), "no {word}");
    }
}

#[test]
fn ranges_and_scales_change_the_ticks() {
    let folder = Folder::new();
    let has_tick = |picture: &str, tick: &str| picture.contains(&format!(">{tick}<"));
    assert!(!has_tick(&svg(&folder, &["akima.csv"]), "−100"));
    assert!(has_tick(
        &svg(&folder, &["akima.csv", "--y-range", "-100..100"]),
        "−100"
    ));
    let logarithmic = svg(&folder, &["akima.csv", "--y-log", "--y-range", "1..1000"]);
    assert!(has_tick(&logarithmic, "100") && !has_tick(&logarithmic, "800"));
    folder
        .run("render akima.csv -o a.png --x-log")
        .refused(&["line 2", "logarithmic"]);
    folder
        .run("render akima.csv -o a.png --x-range 5..5")
        .refused(&["--x-range"]);
    assert!(svg(&folder, &["trig-family", "--title", "Mine"]).contains(">Mine<"));
}

#[test]
fn a_still_holds_a_parameter_that_an_animation_only_starts_from() {
    let folder = Folder::new();
    let paused = FAN.replace("timeline: [", "timeline: [Pause, ");
    folder.write("plain.ron", FAN).write("paused.ron", paused);
    let run = |arguments: &str| {
        folder
            .run(&format!(
                "render {arguments} --set alpha=0.5 --size 320x180"
            ))
            .ok()
    };
    assert_eq!(run("paused.ron -o a.svg").stderr, "");
    assert_eq!(run("plain.ron -o a.pdf").stderr, "");
    run("paused.ron -o a.pdf").says(&["starts at 0.5"]);
    run("plain.ron -o a.gif --fps 2").says(&["starts at 0.5"]);
}

#[test]
fn a_failed_render_leaves_the_old_file() {
    let folder = Folder::new();
    folder
        .write("a.png", "old")
        .write("twice.csv", "x,y\n1,1\n1,2\n2,3");
    let before = folder.names();
    folder
        .run("render absent.csv -o a.png")
        .refused(&["absent.csv"]);
    folder
        .run("render twice.csv --method pchip -o a.png")
        .refused(&["twice.csv", "lines 2 and 3"]);
    folder
        .run(r"render akima.csv -o a.png --title $\frac{1$")
        .refused(&["--title"]);
    folder
        .run("render akima.csv -o a.png --size 99999x10")
        .refused(&["16"]);
    folder.run("render akima.csv -o a.bmp").refused(&["png"]);
    assert_eq!(
        (folder.read("a.png"), folder.names()),
        (b"old".into(), before)
    );
}

#[cfg(unix)]
#[test]
fn an_interrupted_render_leaves_the_old_file_and_nothing_else() {
    use std::process::{Command, Stdio};
    use std::time::Duration;

    let folder = Folder::new();
    folder
        .write("a.gif", "old")
        .write("long.ron", FAN.replace("seconds: 1", "seconds: 3000"));
    let before = folder.names();
    let mut command = folder.command();
    let mut child = crate::support::interruptible(&mut command)
        .args(["render", "long.ron", "-o", "a.gif"])
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    let is_written = |name: &String| {
        !before.contains(name)
            && folder
                .path(name)
                .metadata()
                .is_ok_and(|file| file.len() > 0)
    };
    while !folder.names().iter().any(is_written) {
        assert!(
            child.try_wait().unwrap().is_none(),
            "the render ended by itself"
        );
        std::thread::sleep(Duration::from_millis(10));
    }
    let interrupt = format!("kill -INT {}", child.id());
    assert!(
        Command::new("sh")
            .args(["-c", &interrupt])
            .status()
            .unwrap()
            .success()
    );
    Run::from(child.wait_with_output().unwrap()).refused(&["interrupted"]);
    assert_eq!(
        (folder.read("a.gif"), folder.names()),
        (b"old".into(), before)
    );
}
