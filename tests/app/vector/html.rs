//! The web page, used as a reader would use it.

use super::browser::Browser;
use super::*;

const ALPHA: &str = "#param0";
const WEIGHT: &str = "#param1";

fn open(folder: &Folder, input: &str) -> Browser {
    folder.run(&format!("render {input} {SIZE} -o a.html")).ok();
    Browser::open(folder, "a.html")
}

/// The number shown beside a slider.
fn value(browser: &mut Browser, slider: &str) -> f64 {
    browser.text(&format!("{slider} + .value")).parse().unwrap()
}

fn seconds(browser: &mut Browser) -> f64 {
    browser.eval("scrubber.valueAsNumber").as_f64().unwrap()
}

/// Asserts that the page shows the PNG of the values beside its sliders, at the end of the lesson.
#[track_caller]
fn assert_true_to_sliders(folder: &Folder, browser: &mut Browser) {
    let (alpha, weight) = (value(browser, ALPHA), value(browser, WEIGHT));
    let input = format!("lesson.ron --set alpha={alpha} --set weight={weight}");
    browser.picture().assert_matches(&png(folder, &input));
}

#[test]
#[ignore = "needs chromium"]
fn sliders_work_alone_together_and_by_keyboard() {
    let folder = lesson();
    let browser = &mut open(&folder, "lesson.ron");
    let at_rest = browser.picture();
    at_rest.assert_matches(&png(&folder, "lesson.ron"));
    assert_eq!(value(browser, ALPHA), 10.0);

    browser.drag(ALPHA, 0.3);
    assert!((0.1..0.2).contains(&value(browser, ALPHA)));
    browser.picture().assert_differs(&at_rest);
    assert_true_to_sliders(&folder, browser);

    browser.drag(WEIGHT, 1.0);
    assert_eq!(value(browser, WEIGHT), 0.9);
    assert!((0.1..0.2).contains(&value(browser, ALPHA)));
    assert_true_to_sliders(&folder, browser);

    browser.press("ArrowLeft");
    assert!((0.85..0.9).contains(&value(browser, WEIGHT)));
    assert_true_to_sliders(&folder, browser);

    browser.press("Escape");
    browser.picture().assert_matches(&at_rest);
    browser.prefer("dark");
    browser
        .picture()
        .assert_matches(&png(&folder, "lesson.ron --theme dark"));
}

#[test]
#[ignore = "needs chromium"]
fn the_lesson_plays_stops_at_pauses_and_scrubs() {
    let folder = lesson();
    let browser = &mut open(&folder, "lesson.ron");
    let png_at = |seconds: f64| png(&folder, &format!("lesson.ron --time {seconds}"));

    browser.click("#play");
    browser.wait_for("document.querySelector('#status').textContent.startsWith('Paused')");
    let first_pause = seconds(browser);
    let paused = browser.picture();
    paused.assert_matches(&png_at(first_pause));
    browser.drag(ALPHA, 0.9);
    assert_eq!(seconds(browser), first_pause);
    browser.picture().assert_differs(&paused);

    // The weight changes nothing until its curve appears, so its slider goes there.
    browser.drag(WEIGHT, 0.9);
    assert!(seconds(browser) > first_pause);
    browser.click("#previous");
    browser.picture().assert_matches(&paused);

    browser.press("Home");
    assert_eq!(seconds(browser), 0.0);
    browser.click("#chapters button:last-child");
    assert_eq!(seconds(browser), first_pause);

    browser.drag("#scrubber", 0.15);
    let frame = (seconds(browser) * 30.0 + 0.06).floor() / 30.0;
    let part_drawn = browser.picture();
    part_drawn.assert_matches(&png_at(frame));
    part_drawn.assert_differs(&paused);

    browser.resize(360, 640);
    assert_eq!(browser.eval("document.documentElement.scrollWidth"), 360);
    assert!(browser.text("#transcript").contains("A second curve"));
}

#[test]
#[ignore = "needs chromium"]
fn markup_in_texts_never_runs() {
    let folder = scene_with_text(HOSTILE);
    let browser = &mut open(&folder, "text.ron");
    assert_eq!(browser.eval("document.title"), HOSTILE);
    for selector in ["h1", "label", "#chapters button", "#transcript p span"] {
        assert_eq!(browser.text(selector), HOSTILE, "{selector}");
    }
    assert_eq!(
        browser.eval("document.querySelectorAll('script:not([type])').length"),
        0
    );
    assert_eq!(
        browser.eval("performance.getEntriesByType('resource').length"),
        0
    );
    browser.picture().assert_matches(&png(&folder, "text.ron"));
}
