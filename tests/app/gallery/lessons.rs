//! The lessons keep moving, and stay true when a student moves their points.

use super::snapshots::Strip;
use crate::support::Folder;

const WIDTH: usize = 480;
/// The rows of 270 that lie above a caption of two lines.
const ROWS: usize = 232;

/// The share of a lesson's quarter seconds in which under 10 pixels of the picture visibly change.
fn still_share(lesson: &str) -> f64 {
    let folder = Folder::new();
    folder
        .run(&format!(
            "render {lesson} -o frame%04d.png --size 480x270 --fps 4"
        ))
        .ok();
    let names = folder
        .names()
        .into_iter()
        .filter(|name| name.starts_with("frame"));
    let frames: Vec<_> = names
        .map(|name| Strip::decode(&folder.read(&name)).0)
        .collect();
    assert!(frames.len() > 120, "{lesson} has {} frames", frames.len());
    let is_still = |pair: &&[Vec<[u8; 3]>]| {
        let pixels = pair[0].iter().zip(&pair[1]).take(WIDTH * ROWS);
        let differs =
            |(a, b): &(&[u8; 3], &[u8; 3])| a != b && (0..3).any(|i| a[i].abs_diff(b[i]) > 24);
        pixels.filter(differs).nth(9).is_none()
    };
    frames.windows(2).filter(is_still).count() as f64 / (frames.len() - 1) as f64
}

#[test]
fn no_lesson_stands_still_for_more_than_a_third_of_its_time() {
    for lesson in [
        "why-splines-overshoot",
        "trig-lesson",
        "alpha-lesson",
        "shape-lesson",
        "quartic-lesson",
    ] {
        let share = still_share(lesson);
        println!("{lesson} is still for {share:.2} of its time");
        assert!(share <= 1.0 / 3.0, "{lesson}: {share}");
    }
}

/// Writes a copy of a lesson with other data, as a drag would leave it.
fn with_data(lesson: &str, given: &str, moved: &str) -> Folder {
    let folder = Folder::new();
    folder.run(&format!("scenes {lesson} -o given.ron")).ok();
    let text = String::from_utf8(folder.read("given.ron")).unwrap();
    assert!(text.contains(given));
    folder.write("moved.ron", text.replace(given, moved));
    folder
}

#[test]
fn the_trig_lessons_curve_is_the_balance_of_its_limits_wherever_the_ends_are() {
    let folder = with_data(
        "trig-lesson",
        "points: [(0, 4), (1, 1)], slopes: [-0.75, -0.25]",
        "points: [(-0.1, 4.5), (0.9, 0.5)], slopes: [-2, 1]",
    );
    let [upper, lower, curve] = ["U", "V", "p"].map(|name| {
        let command = format!("sample moved.ron --curve {name} --time 0 --at 0.15");
        folder.run(&command).values()[0]
    });
    // Formula (1) of the paper, with α = 1, a quarter of the way along.
    let weight = (std::f64::consts::PI / 8.0).cos().powi(2);
    assert!((curve - (weight * upper + (1.0 - weight) * lower)).abs() < 1e-12);
    // The target is still halfway along, where the lesson's law of the lever holds.
    let command = "sample moved.ron --curve held --time 0 --at 0.4";
    assert!((folder.run(command).values()[0] - 2.434).abs() < 1e-9);
}

#[test]
fn the_printed_limits_of_value_control_follow_the_points() {
    // Example 1 of the paper has 1.0659 and 3.8022. Each limit moves with its own end.
    let folder = with_data("trig-values", "[(0, 4), (1, 1)]", "[(0, 4.25), (1, 1.125)]");
    for (scene, limits) in [
        ("given", ["1.0659", "3.8022"]),
        ("moved", ["1.1909", "4.0522"]),
    ] {
        folder
            .run(&format!("render {scene}.ron -o {scene}.svg"))
            .ok();
        let picture = String::from_utf8(folder.read(&format!("{scene}.svg"))).unwrap();
        assert!(
            limits.iter().all(|limit| picture.contains(limit)),
            "{scene}"
        );
    }
}

#[test]
fn the_overshoot_lessons_sum_follows_the_points() {
    let folder = with_data("why-splines-overshoot", "(11, 15)", "(11, 13.8)");
    folder.run("render moved.ron --time 26 -o sum.svg").ok();
    let picture = String::from_utf8(folder.read("sum.svg")).unwrap();
    assert!(picture.contains("exactly 3.3") && !picture.contains("= 4.5"));
}
