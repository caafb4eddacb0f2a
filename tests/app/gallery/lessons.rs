//! The lessons keep moving.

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
