//! SVG, PDF and HTML, as outside programs see them.

#[cfg(unix)]
mod browser;
#[cfg(unix)]
mod html;
mod pixels;
mod print;

use std::process::Command;

use crate::support::{Folder, Run};
use pixels::Pixels;

/// The size of every picture here.
const SIZE: &str = "--size 960x540";

const HOSTILE: &str = "</svg></title><script>document.title='run'</script><!-- & ]]> (";

/// A folder with `lesson.ron`, which has two pauses, two chapters and two parameters.
fn lesson() -> Folder {
    let folder = Folder::new();
    folder.write("lesson.ron", include_str!("lesson.ron"));
    folder
}

/// A folder with `text.ron`, which has `text` wherever a scene can hold text.
fn scene_with_text(text: &str) -> Folder {
    let folder = Folder::new();
    let scene = r#"Scene(
        version: 1,
        title: "TEXT",
        params: {"a": (value: 1, range: (0.5, 2), label: "TEXT")},
        data: {"d": (points: [(0, 0), (1, 1), (2, 4)])},
        curves: [(name: "p", data: "d", method: RationalTrig(alpha: "a"), label: "TEXT")],
        timeline: [Chapter("TEXT"), Pause, Say("TEXT")],
    )"#;
    folder.write("text.ron", scene.replace("TEXT", text));
    folder
}

/// Our own PNG of `input`, which may be followed by options.
fn png(folder: &Folder, input: &str) -> Pixels {
    folder
        .run(&format!("render {input} {SIZE} -o ours.png"))
        .ok();
    Pixels::decode(&folder.read("ours.png"))
}

/// Runs an outside program in `folder`. It must succeed without complaint.
#[track_caller]
fn run_program(folder: &Folder, line: &str) -> String {
    let mut words = line.split(' ');
    let mut command = Command::new(words.next().unwrap());
    let run = Run::of(command.args(words).current_dir(folder.path("."))).ok();
    assert_eq!(run.stderr, "");
    run.stdout
}

#[test]
fn rendering_twice_gives_the_same_bytes() {
    let folder = lesson();
    folder.write(
        "still.ron",
        include_str!("lesson.ron").replace("\"weight\")", "0.5)"),
    );
    for format in ["svg", "pdf", "html --fps 2"] {
        let render = |name: &str| {
            folder
                .run(&format!("render still.ron -o {name}.{format}"))
                .ok();
            folder.read(&format!("{name}.{}", format.split(' ').next().unwrap()))
        };
        assert!(render("a") == render("b"), "{format}");
    }
}

#[test]
fn markup_in_a_title_stays_text() {
    let folder = scene_with_text(HOSTILE);
    for name in ["a.svg", "a.html"] {
        folder.run(&format!("render text.ron -o {name}")).ok();
        let file = String::from_utf8(folder.read(name)).unwrap();
        assert!(
            file.contains("<title>&lt;/svg&gt;&lt;/title&gt;&lt;script&gt;"),
            "{name}"
        );
        assert!(
            !file.contains("<script>") && !file.contains("<!--"),
            "{name}"
        );
    }
}

#[test]
fn a_character_in_no_font_gets_a_warning_that_names_one() {
    let run = scene_with_text("\u{3FFFD}").run("render text.ron -o a.svg");
    run.ok().says(&["U+3FFFD", "install Noto Sans CJK"]);
}
