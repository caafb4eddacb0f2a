//! The web page, used as a reader would use it.

use super::browser::{Browser, Place};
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

    // The weight changes nothing until its curve appears, and the page says so.
    browser.drag(WEIGHT, 0.9);
    browser.wait_for("document.querySelector('#status').textContent.includes('changes nothing')");
    browser.click("#next");
    assert!(seconds(browser) > first_pause);
    browser.click("#previous");
    browser.picture().assert_matches(&paused);

    browser.press("Home");
    assert_eq!(seconds(browser), 0.0);
    browser.click("#chapters button:last-child");
    assert_eq!(seconds(browser), first_pause);

    browser.drag("#scrubber", 0.15);
    let frame = seconds(browser);
    let part_drawn = browser.picture();
    part_drawn.assert_matches(&png_at(frame));
    part_drawn.assert_differs(&paused);
    browser.drag(ALPHA, 0.1);
    assert_eq!(seconds(browser), frame);
    browser.picture().assert_differs(&part_drawn);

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

/// A number on the card beside the pointer.
fn card(browser: &mut Browser, name: &str) -> f64 {
    let script = format!(
        "[...document.querySelectorAll('#card:not([hidden]) dt')].find(dt => dt.textContent === {name:?})?.nextSibling.textContent"
    );
    let text = browser.eval(&script);
    text.as_str()
        .unwrap_or_else(|| panic!("no {name} is read out"))
        .replace('−', "-")
        .parse()
        .unwrap()
}

/// The middle of the places where the card's text starts with some words, and the mouse is between two x.
fn find(browser: &mut Browser, words: &str, (left, right): (f64, f64)) -> Place {
    let script = format!(
        "{{ const canvas = document.querySelector('canvas'), box = canvas.getBoundingClientRect(), found = [];
           for (let clientX = {left}; clientX < {right}; clientX += 5) for (let clientY = box.top; clientY < box.bottom; clientY += 5) {{
             canvas.dispatchEvent(new PointerEvent('pointermove', {{ clientX, clientY, pointerType: 'mouse' }}));
             if (!card.hidden && card.textContent.startsWith({words:?})) found.push([clientX, clientY]);
           }}
           canvas.dispatchEvent(new PointerEvent('pointerleave'));
           [0, 1].map(axis => found.reduce((sum, place) => sum + place[axis], 0) / found.length) }}"
    );
    serde_json::from_value(browser.eval(&script)).unwrap_or_else(|_| panic!("{words} is nowhere"))
}

fn find_point(browser: &mut Browser, number: usize) -> Place {
    find(browser, &format!("point{number}x"), (0.0, 960.0))
}

fn table() -> Folder {
    let folder = Folder::new();
    folder.write("a.csv", "x,y\n0,0\n1,0.5\n2,3\n4,4\n");
    folder
        .run(&format!(
            "render a.csv --method rational-trig {SIZE} -o a.html"
        ))
        .ok();
    folder
}

/// Drags the third point and the slider of [`table`], and checks the curve against `fairline sample`.
fn drag_a_point_and_a_slider(folder: &Folder, browser: &mut Browser) {
    let from = find_point(browser, 3);
    let to = (from.0 + 20.0, from.1 + 60.0);
    browser.drag_between(from, to);
    browser.point_at(to);
    let (x, y) = (card(browser, "x"), card(browser, "y"));
    assert!(
        (2.05..2.4).contains(&x) && (2.0..2.7).contains(&y),
        "({x}, {y})"
    );
    assert_eq!(browser.eval("scrollY"), 0);
    browser.drag(ALPHA, 0.7);
    let alpha = value(browser, ALPHA);
    assert!(alpha > 2.0, "{alpha}");
    browser.eval("scrollTo(0, 0)");

    folder.write("moved.csv", format!("x,y\n0,0\n1,0.5\n{x},{y}\n4,4\n"));
    let last = find_point(browser, 4);
    let across = to.0 + 0.7 * (last.0 - to.0);
    let on_curve = find(browser, "x", (across, across + 1.0));
    browser.point_at(on_curve);
    let (at, shown) = (card(browser, "x"), card(browser, "y"));
    let sample = |input: &str| {
        folder
            .run(&format!("sample {input} --method rational-trig --at {at}"))
            .values()[0]
    };
    // The card rounds to a fifth of a pixel, which is under 0.004 here.
    let agrees = |input: &str| (sample(input) - shown).abs() < 0.005;
    assert!(
        agrees(&format!("moved.csv --set alpha={alpha}")),
        "{shown} at {at}"
    );
    assert!(!agrees("moved.csv") && !agrees(&format!("a.csv --set alpha={alpha}")));
}

#[test]
#[ignore = "needs chromium"]
fn a_mouse_drags_a_point_and_a_slider_to_the_values_of_sample() {
    let folder = table();
    let browser = &mut Browser::open(&folder, "a.html");
    let at_rest = browser.picture();
    drag_a_point_and_a_slider(&folder, browser);
    browser.click("#reset");
    browser.picture().assert_matches(&at_rest);
    browser.click("#zoom-in");
    browser.picture().assert_differs(&at_rest);
}

#[test]
#[ignore = "needs chromium"]
fn a_finger_does_the_same_and_scrolls_the_page_from_anywhere_else() {
    let folder = table();
    let browser = &mut Browser::start(&folder);
    browser.become_a_phone();
    browser.visit(&folder, "a.html");
    assert_eq!(
        browser.eval(
            "(c => c.offsetWidth === 390 && c.offsetHeight > 390)(document.querySelector('canvas'))"
        ),
        true
    );
    browser.eval("document.body.style.paddingBottom = '100vh'");
    drag_a_point_and_a_slider(&folder, browser);

    // Two fingers zoom the picture, and not the page.
    let before = [2, 3].map(|number| find_point(browser, number));
    let (x, y) = (
        before[0].0.midpoint(before[1].0),
        before[0].1.midpoint(before[1].1),
    );
    browser.touch(&[
        ((x - 60.0, y), (x - 78.0, y)),
        ((x + 60.0, y), (x + 78.0, y)),
    ]);
    let after = [2, 3].map(|number| find_point(browser, number));
    let growth = (after[0].1 - after[1].1) / (before[0].1 - before[1].1);
    assert!((growth - 1.3).abs() < 0.06, "{growth}");
    assert_eq!(
        browser.eval("[visualViewport.scale, scrollY]"),
        serde_json::json!([1, 0])
    );

    browser.drag_between((340.0, 340.0), (340.0, 200.0));
    browser.wait_for("scrollY > 50");
}

#[test]
#[ignore = "needs chromium"]
fn a_link_holds_the_time_and_the_sliders() {
    let folder = lesson();
    let browser = &mut open(&folder, "lesson.ron");
    browser.click("#previous");
    browser.drag(ALPHA, 0.2);
    browser.drag(WEIGHT, 1.0);
    browser.wait_for("location.hash.endsWith('weight=0.9')");
    let (link, time, picture) = (
        browser.eval("location.hash"),
        seconds(browser),
        browser.picture(),
    );
    browser.visit(&folder, &format!("a.html{}", link.as_str().unwrap()));
    assert_eq!(seconds(browser), time);
    browser.picture().assert_matches(&picture);

    browser.visit(
        &folder,
        "a.html#t=1&set=weight=0.25&set=alpha=NaN&set=<b>=1",
    );
    assert_eq!(
        (
            seconds(browser),
            value(browser, WEIGHT),
            value(browser, ALPHA)
        ),
        (1.0, 0.25, 1.0)
    );
    assert!(browser.text("#status").contains("alpha=NaN"));
}

#[test]
#[ignore = "needs chromium"]
fn a_map_sharpens_by_itself_and_its_dot_moves_both_sliders() {
    let folder = Folder::new();
    let scene = include_str!("../../scenes/fritsch-carlson.ron");
    folder.write("map.ron", scene.replace("timeline:", "// timeline:"));
    let browser = &mut open(&folder, "map.ron");
    browser.drag_between((700.0, 300.0), (850.0, 150.0));
    let (a, b) = (value(browser, "#param0"), value(browser, "#param1"));
    assert!(a > 3.0 && b > 3.0, "{a} and {b}");
    browser.point_at((5.0, 5.0));
    let is_at_rest = "new Promise((done) => { let calls = 0; const later = setTimeout;
        window.setTimeout = (...all) => (calls++, later(...all));
        later(() => done(calls === 0), 300); })";
    assert!((0..100).any(|_| browser.eval(is_at_rest) == true));
    let expected = png(&folder, &format!("map.ron --set a={a} --set b={b}"));
    browser.picture().assert_matches(&expected);
}

#[test]
#[ignore = "needs chromium"]
fn a_page_at_rest_asks_for_no_frame_and_no_timer() {
    let folder = lesson();
    let browser = &mut open(&folder, "lesson.ron");
    browser.click("#play");
    browser.wait_for("location.hash.startsWith('#t=1.5')");
    let calls = "new Promise((done) => { let calls = 0; const later = setTimeout;
        for (const name of ['requestAnimationFrame', 'setTimeout', 'setInterval']) window[name] = () => calls++;
        new MutationObserver(() => calls++).observe(document, { subtree: true, attributes: true, childList: true });
        later(() => done(calls), 700); })";
    assert_eq!(browser.eval(calls), 0);
}

#[test]
#[ignore = "needs chromium and a font for Chinese"]
fn other_scripts_show_with_or_without_the_player() {
    let folder = scene_with_text("保形曲线 שלום עולם");
    let browser = &mut open(&folder, "text.ron");
    let expected = png(&folder, "text.ron");
    browser.picture().assert_matches(&expected);
    let label = browser.eval("document.querySelector('canvas').ariaLabel");
    assert!(label.as_str().unwrap().contains("保形曲线"));

    // A sandboxed frame runs no script.
    folder.write("frame.html", "<body style='margin: 0'><iframe sandbox src='a.html' style='border: 0; width: 960px; height: 900px'></iframe>");
    browser.load(&folder, "frame.html");
    browser.wait_for("document.querySelector('iframe') && document.readyState === 'complete'");
    browser.picture().assert_matches(&expected);
}

#[test]
#[ignore = "needs chromium"]
fn a_theme_that_is_asked_for_stays_in_the_dark() {
    let folder = lesson();
    let browser = &mut open(&folder, "lesson.ron --theme light --fps 12");
    browser.prefer("dark");
    browser
        .picture()
        .assert_matches(&png(&folder, "lesson.ron"));
}

#[test]
#[ignore = "needs chromium and Python"]
fn the_pages_of_a_site_share_one_player() {
    let folder = lesson();
    let script = concat!(env!("CARGO_MANIFEST_DIR"), "/scripts/make_site.py");
    let mut command = Command::new("python3");
    command
        .args([script, "site", "lesson.ron", "casteljau"])
        .env("FAIRLINE", env!("CARGO_BIN_EXE_fairline"));
    Run::of(command.current_dir(folder.path("."))).ok();
    assert!(folder.read("site/lesson.html").len() < 200_000);
    let browser = &mut Browser::start(&folder);
    browser.load(&folder, "site/index.html");
    browser.wait_for("document.images.length === 2 && [...document.images].every(image => image.naturalWidth > 0)");
    let picture = "document.images[0].currentSrc";
    browser.wait_for(&format!("{picture}.endsWith('/lesson.usual.png')"));
    browser.prefer("dark");
    browser.wait_for(&format!("{picture}.endsWith('/lesson.dark.png')"));
    browser.click("a[href='lesson.html']");
    browser.wait_for("document.querySelector('canvas[aria-label]')");
    browser.drag(ALPHA, 0.3);
    assert!((0.1..0.2).contains(&value(browser, ALPHA)));
}
