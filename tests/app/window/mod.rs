//! The real window, driven as a person would drive it.

#[cfg(target_os = "linux")]
mod authoring;
mod screen;

use crate::support::{Folder, Run};
use screen::{HEIGHT, Place, Screen, Screenshot, WIDTH, wait_for};

/// The sidebar lies right of this.
const CANVAS_WIDTH: usize = 960;
const INK: [u8; 3] = [0x1d, 0x22, 0x30];
const MAGENTA: [u8; 3] = [255, 0, 255];
/// The colour of the stretch of a slider that keeps the data's shape.
const GREEN: [u8; 3] = [0x0b, 0x85, 0x60];

const LESSON: &str = r##"// A lesson, written by hand.
Scene(
    version: 1,
    data: {
        "ends": (points: [(0, 4), (1, 1)], slopes: [-0.75, -0.25]),   // the paper's example
    },
    curves: [
        (name: "p", data: "ends", method: RationalTrig(alpha: 1), color: "#ff00ff", dots: false),
    ],
    x_axis: (range: (-0.2, 1.2)),
    y_axis: (range: (0, 5)),
)
"##;

/// Converts data coordinates to the screen's. It is found from the two ends of the lesson's curve.
struct ScreenFromData([Place; 2]);

impl ScreenFromData {
    fn of(shot: &Screenshot) -> Option<Self> {
        let curve: Vec<_> = shot
            .places_of(MAGENTA)
            .filter(|p| p.0 < CANVAS_WIDTH as f64)
            .collect();
        let by_x = |a: &&Place, b: &&Place| a.0.total_cmp(&b.0);
        let (left, right) = (curve.iter().min_by(by_x)?, curve.iter().max_by(by_x)?);
        // The round caps reach a little beyond the ends.
        Some(Self([(left.0 + 1.5, left.1), (right.0 - 0.5, right.1)]))
    }

    fn place(&self, x: f64, y: f64) -> Place {
        let [start, end] = self.0;
        (
            start.0 + x * (end.0 - start.0),
            start.1 + (4.0 - y) / 3.0 * (end.1 - start.1),
        )
    }

    fn shows_curve_at(&self, shot: &Screenshot, x: f64, y: f64) -> bool {
        let (x, y) = self.place(x, y);
        shot.places_of(MAGENTA)
            .any(|place| (place.0 - x).hypot(place.1 - y) < 4.0)
    }
}

#[track_caller]
fn assert_saved(folder: &Folder, x: f64, y: f64) {
    let row = &folder.run(&format!("sample lesson.ron --at {x}")).rows()[0];
    assert!((row[1] - y).abs() < 0.03, "the saved curve has {row:?}");
}

#[test]
#[ignore = "needs Xvfb, Mesa's Vulkan driver, xdotool and ImageMagick"]
fn a_whole_visit() {
    let (folder, screen) = (Folder::new(), Screen::new());
    folder.write("lesson.ron", LESSON);
    let mut app = screen.open(&folder, "");
    screen.open_dialog("ctrl+o");
    screen.enter("lesson.ron");
    screen.expect_title("lesson.ron - Fairline");
    let shot = screen.see("the curve and its slider", |shot| {
        // In its first frame the canvas has yet to grow down to the row of steps.
        let has_grown = shot
            .places_of(INK)
            .any(|(x, y)| x < CANVAS_WIDTH as f64 && y > 645.0);
        has_grown && ScreenFromData::of(shot).is_some() && shot.places_of(GREEN).count() > 500
    });
    let map = ScreenFromData::of(&shot).unwrap();
    let see_curve_at = |x, y| {
        screen.see(&format!("the curve at ({x}, {y})"), |shot| {
            map.shows_curve_at(shot, x, y)
        })
    };

    screen.drag(map.place(1.0, 1.0), map.place(1.0, 2.0));
    assert!(!map.shows_curve_at(&see_curve_at(1.0, 2.0), 1.0, 1.0));
    screen.expect_title("lesson.ron (edited) - Fairline");
    screen.xdotool("key ctrl+z");
    see_curve_at(1.0, 1.0);
    screen.expect_title("lesson.ron - Fairline");

    // With α = 1 the curve's middle lies halfway between the band's edges, 1.0659 and 3.8022.
    screen.drag(map.place(0.5, 2.434), map.place(0.5, 3.5));
    see_curve_at(0.5, 3.5);
    screen.drag(map.place(0.0, 4.0), map.place(0.0, 4.5));
    see_curve_at(0.0, 4.5);
    screen.xdotool("key ctrl+z");
    see_curve_at(0.0, 4.0);
    screen.xdotool("key ctrl+s");
    screen.expect_title("lesson.ron - Fairline");
    let saved = String::from_utf8(folder.read("lesson.ron")).unwrap();
    let changed: Vec<_> = saved
        .lines()
        .zip(LESSON.lines())
        .filter(|(new, old)| new != old)
        .collect();
    assert!(
        changed.len() == 1 && changed[0].0.contains("alpha: "),
        "{saved}"
    );
    assert_saved(&folder, 0.5, 3.5);

    screen.xdotool("key ctrl+q");
    assert!(wait_for("the exit", || app.0.try_wait().unwrap()).success());
    let _app = screen.open(&folder, "lesson.ron");
    see_curve_at(0.5, 3.5);

    folder.write("lesson.new", saved.replace("(1, 1)", "(1, 0.5)"));
    std::fs::rename(folder.path("lesson.new"), folder.path("lesson.ron")).unwrap();
    see_curve_at(1.0, 0.5);

    screen.open_dialog("ctrl+e");
    screen.xdotool("key Return");
    screen.see("the file chooser, which is wider", |shot| {
        shot.is_dimmed() && shot.at((350.0, 380.0))[0] > 240
    });
    screen.enter("slide");
    wait_for("the export", || {
        folder.path("slide.png").exists().then_some(())
    });
    folder.run("render lesson.ron -o expected.png").ok();
    assert!(folder.read("slide.png") == folder.read("expected.png"));
}

#[test]
#[ignore = "needs Xvfb, Mesa's Vulkan driver, xdotool and ImageMagick"]
fn a_point_and_the_slider_change_the_built_in_family() {
    let (folder, screen) = (Folder::new(), Screen::new());
    let _app = screen.open(&folder, "trig-family --theme light");
    let changed = |a: &Screenshot, b: &Screenshot| {
        a.differences(b, CANVAS_WIDTH)
            .iter()
            .filter(|&&d| d > 60)
            .count()
    };
    // Only a data point's dot is a solid patch of ink this large, and the last point lies lowest.
    let last_point = |shot: &Screenshot| {
        let is_solid = |&(x, y): &Place| {
            let around = [(-3.0, 0.0), (3.0, 0.0), (0.0, -4.0), (0.0, 4.0)];
            around
                .iter()
                .all(|(dx, dy)| shot.at((x + dx, y + dy)) == INK)
        };
        let is_in_plot = |&(x, y): &Place| {
            (600.0..CANVAS_WIDTH as f64).contains(&x) && (450.0..670.0).contains(&y)
        };
        shot.places_of(INK)
            .filter(is_in_plot)
            .filter(is_solid)
            .last()
    };
    let start = screen.see("the family", |shot| {
        last_point(shot).is_some() && shot.places_of(GREEN).count() > 500
    });

    let track: Vec<_> = start.places_of(GREEN).collect();
    let on_track = track[track.len() / 2];
    screen.drag(on_track, (WIDTH as f64 - 60.0, on_track.1));
    let slid = screen.see("the bold member to move", |shot| {
        changed(shot, &start) > 300
    });

    let point = last_point(&slid).unwrap();
    screen.drag(point, (point.0, point.1 - 150.0));
    screen.see("the whole family to move", |shot| {
        changed(shot, &slid) > 1500
    });
    screen.expect_title("trig-family (edited) - Fairline");
}

#[test]
#[ignore = "needs Xvfb, Mesa's Vulkan driver, xdotool and ImageMagick"]
fn the_window_shows_what_an_export_holds() {
    let (folder, screen) = (Folder::new(), Screen::new());
    let export = |options: &str| {
        folder
            .run(&format!(
                "render trig-family --size {WIDTH}x{HEIGHT} -o still.png {options}"
            ))
            .ok();
        Screenshot::of_file(&folder.path("still.png"))
    };
    let matches = |a: &Screenshot, b: &Screenshot| {
        let differences = a.differences(b, WIDTH);
        // A GPU may round any colour by one level as it converts to the screen's format.
        let total: u32 = differences.iter().map(|d| d.saturating_sub(1)).sum();
        let mean = f64::from(total) / differences.len() as f64;
        // Where many thin lines share an edge, it may differ by a pixel: a quarter of a square.
        mean < 0.5 && differences.iter().all(|&difference| difference <= 255 / 4)
    };
    for options in ["--time 1.5 --theme light", "--time 3 --theme dark"] {
        let exported = export(options);
        let _app = screen.open(&folder, &format!("trig-family {options}"));
        screen.xdotool("key F5");
        screen.see("the exported picture", |shot| matches(shot, &exported));
    }
    assert!(
        !matches(&export("--time 1.5"), &export("--time 1.54")),
        "the comparison is blind"
    );
}

#[test]
#[cfg(target_os = "linux")]
fn a_missing_or_dead_display_points_to_render() {
    let folder = Folder::new();
    folder
        .run("trig-family")
        .refused(&["no display", "fairline render"]);
    let mut command = folder.command();
    command.env("WAYLAND_DISPLAY", folder.path("no-such-socket"));
    Run::of(&mut command).refused(&["cannot be reached", "fairline render"]);
}

#[test]
#[ignore = "needs Xvfb"]
fn a_missing_graphics_driver_points_to_render() {
    let (folder, screen) = (Folder::new(), Screen::new());
    let mut command = screen.command(&folder, "trig-family");
    let nothing = folder.path("no-such-driver.json");
    command
        .env("VK_DRIVER_FILES", &nothing)
        .env("VK_ICD_FILENAMES", &nothing);
    Run::of(command.env("WGPU_BACKEND", "vulkan"))
        .refused(&["graphics adapter", "fairline render"]);
}

#[test]
#[ignore = "needs Xvfb, Mesa's Vulkan driver, xdotool and ImageMagick"]
fn a_scene_that_is_too_large_leaves_the_last_picture_in_sight() {
    let (folder, screen) = (Folder::new(), Screen::new());
    folder.write("lesson.ron", LESSON);
    let _app = screen.open(&folder, "lesson.ron --max-memory 0.2");
    let top_of_curve = |shot: &Screenshot| Some(ScreenFromData::of(shot)?.0[0].1);
    let whole = top_of_curve(&screen.see("the curve", |shot| top_of_curve(shot).is_some()));

    let line =
        r#"Line(each: ("k", 1, 2000), from: (0, "k/400"), to: (1, 2), line: Dotted, width: 0.1),"#;
    folder.write(
        "lesson.ron",
        format!("Scene(marks: [{}])", line.repeat(500)),
    );
    screen.see("the same curve, with room made for a banner", |shot| {
        top_of_curve(shot).is_some_and(|top| Some(top + 5.0) < whole)
    });
    screen.xdotool("key ctrl+z");
    screen.see("the curve as it was", |shot| top_of_curve(shot) == whole);
}
