//! Making scenes from nothing in the real window, with the pointer and keys alone, and keeping them.

use std::process::Command;

use super::screen::{Place, Process, Screen, wait_for};
use crate::support::Folder;

// Where the controls lie in a window of the size that it opens with.
const NEW_SCENE: Place = (86.0, 120.0);
const ADD_OUTLINE: Place = (574.0, 20.0);
const ADD_MARK: Place = (648.0, 20.0);
const ARROW: Place = (660.0, 162.0);
const ADD_CAPTION: Place = (55.0, 708.0);
const FIRST_SWEEP: Place = (1112.0, 176.0);
const SECOND_FAN: Place = (1164.0, 239.0);
const X_MARGIN: Place = (508.0, 656.0);
const Y_MARGIN: Place = (45.0, 347.0);
const SVG: Place = (497.0, 171.0);
const GIF: Place = (442.0, 203.0);

/// The colour behind a banner about a fault.
const BANNER: [u8; 3] = [0xf9, 0xe3, 0xe5];

/// Someone at the window, who lets it come to rest after each action, and counts them.
struct Visit<'a> {
    screen: &'a Screen,
    app: Process,
    actions: usize,
}

impl<'a> Visit<'a> {
    fn new(screen: &'a Screen, app: Process) -> Self {
        app.wait_until_idle();
        Self {
            screen,
            app,
            actions: 0,
        }
    }

    fn act(&mut self, arguments: &[&str]) -> &mut Self {
        self.screen.run_xdotool(arguments);
        self.app.wait_until_idle();
        self.actions += 1;
        assert!(self.actions < 25, "that is too many actions");
        self
    }

    fn click(&mut self, (x, y): Place) -> &mut Self {
        self.act(&["mousemove", &x.to_string(), &y.to_string(), "click", "1"])
    }

    fn key(&mut self, keys: &str) -> &mut Self {
        self.act(&["key", keys])
    }

    fn enter(&mut self, text: &str) -> &mut Self {
        self.act(&["type", text]).key("Return")
    }

    fn export(&mut self, format: Place, name: &str) -> &mut Self {
        self.key("ctrl+e").click(format).key("Return").enter(name)
    }

    /// Saves the scene, which is no part of the task, and gives its text.
    fn saved(&mut self, folder: &Folder) -> String {
        self.actions = 0;
        self.key("ctrl+s").enter("made");
        self.screen.expect_title("made.ron - Fairline");
        String::from_utf8(folder.read("made.ron")).unwrap()
    }
}

#[test]
#[ignore = "needs Xvfb, Mesa's Vulkan driver, xdotool and ImageMagick"]
fn a_formula_gets_two_sliders_and_a_fan() {
    let (folder, screen) = (Folder::new(), Screen::new());
    let mut visit = Visit::new(&screen, screen.open(&folder, ""));
    visit.click(NEW_SCENE).enter("a*sin(b*x)").click(SECOND_FAN);
    assert_eq!(
        visit.saved(&folder),
        r#"Scene(
    version: 1,
    params: {
        "a": (value: 1, range: (-3, 3)),
        "b": (value: 1, range: (-3, 3)),
    },
    curves: [
        (name: "f", y: "a*sin(b*x)", over: (-5, 5)),
        (name: "f-fan", y: "a*sin(b*x)", over: (-5, 5), family: (over: "b", count: 13)),
    ],
    x_axis: (-5, 5),
    y_axis: (-3, 3),
    axes: Origin,
)
"#
    );
}

#[test]
#[ignore = "needs Xvfb, Mesa's Vulkan driver, xdotool and ImageMagick"]
fn a_closed_outline_is_traced_and_exported() {
    let (folder, screen) = (Folder::new(), Screen::new());
    let mut visit = Visit::new(&screen, screen.open(&folder, ""));
    visit.click(NEW_SCENE).click(ADD_OUTLINE);
    for corner in [
        (700, 200),
        (400, 180),
        (220, 330),
        (280, 540),
        (620, 500),
        (700, 200),
    ] {
        visit.click((corner.0.into(), corner.1.into()));
    }
    visit.export(SVG, "leaf");
    let saved = visit.saved(&folder);
    assert!(
        saved.contains(r#"(name: "outline", method: Quartic(closed: true))"#),
        "{saved}"
    );
    let points = saved.lines().find(|line| line.contains("points:")).unwrap();
    assert!(
        points.matches("), (").count() == 4 && points.len() <= 100,
        "{saved}"
    );
    let rows = folder.run("sample made.ron").rows();
    assert_eq!(
        rows[0][1..],
        rows[rows.len() - 1][1..],
        "it ends where it starts"
    );
    folder.run("render made.ron -o expected.svg").ok();
    assert!(folder.read("leaf.svg") == folder.read("expected.svg"));
}

#[test]
#[ignore = "needs Xvfb, Mesa's Vulkan driver, xdotool, xclip and ImageMagick"]
fn pasted_columns_get_names_and_the_picture_is_copied() {
    let (folder, screen) = (Folder::new(), Screen::new());
    let mut visit = Visit::new(&screen, screen.open(&folder, ""));
    folder.write("cells", "0\t20\n5\t34\n10\t61\n15\t78\n");
    let xclip = |arguments: &[&str]| {
        let mut command = screen.program("xclip");
        command.args(["-selection", "clipboard"]).args(arguments);
        command
    };
    assert!(
        xclip(&["-i", folder.path("cells").to_str().unwrap()])
            .status()
            .unwrap()
            .success()
    );
    visit
        .key("ctrl+v")
        .click(X_MARGIN)
        .enter("time (min)")
        .click(Y_MARGIN)
        .enter("$T$ in degrees")
        .key("ctrl+c");
    folder.write(
        "copied.png",
        xclip(&["-o", "-t", "image/png"]).output().unwrap().stdout,
    );
    assert_eq!(
        visit.saved(&folder),
        r#"Scene(
    version: 1,
    data: {
        "y": (points: [(0, 20), (5, 34), (10, 61), (15, 78)]),
    },
    curves: [
        (name: "y", method: ShapeCubic),
    ],
    x_axis: (label: "time (min)"),
    y_axis: (label: "$T$ in degrees"),
)
"#
    );
    folder.run("render made.ron -o expected.png").ok();
    let pixels = |name| {
        let output = Command::new("convert")
            .arg(folder.path(name))
            .args(["-depth", "8", "rgb:-"])
            .output();
        output.unwrap().stdout
    };
    assert_eq!(pixels("copied.png").len(), 1920 * 1080 * 3);
    assert!(pixels("copied.png") == pixels("expected.png"));
}

#[test]
#[ignore = "needs Xvfb, Mesa's Vulkan driver, xdotool and ImageMagick"]
fn a_lesson_is_made_and_exported() {
    let (folder, screen) = (Folder::new(), Screen::new());
    let mut visit = Visit::new(&screen, screen.open(&folder, ""));
    visit.click(NEW_SCENE).enter("a*x/3");
    visit.click(ADD_CAPTION).enter("A line.");
    visit.click(ADD_CAPTION).enter("Its slope is $a/3$.");
    visit.click(FIRST_SWEEP);
    visit.click(ADD_CAPTION).enter("One point stays.");
    visit
        .click(ADD_MARK)
        .click(ARROW)
        .click((479.0, 356.0))
        .enter("fixed");
    visit.export(GIF, "lesson");
    let saved = visit.saved(&folder);
    let arrow = saved
        .lines()
        .find(|line| line.contains(r#"Arrow(name: "arrow", to: ("#))
        .unwrap();
    assert!(
        arrow.contains(r#", "f.y("#) && arrow.ends_with(r#"label: "fixed"),"#),
        "{saved}"
    );
    let lesson = r#"
    timeline: [
        Say("A line."),
        Say("Its slope is $a/3$."),
        Sweep(param: "a", to: 3, seconds: 3, back: true),
        Sweep(param: "a", to: -3, seconds: 3, back: true),
        Say("One point stays."),
        Draw("arrow"),
    ],
)
"#;
    assert!(saved.ends_with(lesson), "{saved}");
    folder.run("render made.ron -o expected.gif").ok();
    assert!(folder.read("lesson.gif") == folder.read("expected.gif"));
}

const TANK: &str = "// Readings.\nScene(data: {\"d\": [(0, 0), (1, 1), (2, 4)]})\n";
const EDITED: &str = "// Readings.\nScene(data: {\"d\": [(1, 1), (2, 4)]})\n";

/// Deletes the first point.
fn edit(visit: &mut Visit) {
    visit.key("Tab").key("Delete");
    visit.screen.expect_title("tank.ron (edited) - Fairline");
}

#[test]
#[ignore = "needs Xvfb, Mesa's Vulkan driver, xdotool and ImageMagick"]
fn an_edit_outlives_a_killed_window() {
    let (folder, screen) = (Folder::new(), Screen::new());
    folder.write("tank.ron", TANK);
    let mut visit = Visit::new(&screen, screen.open(&folder, "tank.ron"));
    edit(&mut visit);
    visit.app.0.kill().unwrap();
    drop(visit);
    assert_eq!(folder.read("tank.ron"), TANK.as_bytes());

    let mut visit = Visit::new(&screen, screen.open(&folder, ""));
    visit.key("Return");
    screen.expect_title("tank.ron (edited) - Fairline");
    visit.key("ctrl+s");
    screen.expect_title("tank.ron - Fairline");
    assert_eq!(folder.read("tank.ron"), EDITED.as_bytes());
}

#[test]
#[ignore = "needs Xvfb, Mesa's Vulkan driver, xdotool, ImageMagick, and leave to mount with unshare"]
fn a_full_disk_or_a_read_only_folder_loses_nothing_and_says_so() {
    for spoil in ["cat /dev/zero > disk/filler", "mount -o remount,ro disk"] {
        let (folder, screen) = (Folder::new(), Screen::new());
        folder.write("original", TANK);
        // The scene and the state folder are on a small disk that only the app can see.
        let script = format!(
            "mkdir disk && mount -t tmpfs -o size=64k none disk && cp original disk/tank.ron || exit\n\
             {spoil} 2>/dev/null; XDG_STATE_HOME=$PWD/disk exec \"$0\" disk/tank.ron"
        );
        let mut command = screen.program("unshare");
        command
            .args(["-rm", "sh", "-c", &script, env!("CARGO_BIN_EXE_fairline")])
            .current_dir(folder.path(""));
        let mut visit = Visit::new(&screen, screen.start(&mut command));
        edit(&mut visit);
        screen.see("the banner about the recovery copy", |shot| {
            shot.places_of(BANNER).count() > 20_000
        });
        visit.key("ctrl+s");
        screen.see("the failure", |shot| shot.is_dimmed());
        screen.expect_title("tank.ron (edited) - Fairline");
        let disk = format!("/proc/{}/cwd/disk", visit.app.0.id());
        assert_eq!(
            std::fs::read_to_string(format!("{disk}/tank.ron")).unwrap(),
            TANK
        );

        visit
            .key("Return")
            .enter(folder.path("elsewhere").to_str().unwrap());
        wait_for("the save", || {
            folder.path("elsewhere.ron").exists().then_some(())
        });
        assert_eq!(folder.read("elsewhere.ron"), EDITED.as_bytes());
    }
}
