use super::content::Content;
use super::request::{Place, Request};
use super::sitting::Sitting;

/// `height` is the reader's own, and the timeline moves `alpha`.
const SCENE: &str = r#"Scene(
    params: {"alpha": (value: 1, range: (0.1, 10), scale: Log), "height": (value: 1, range: (0, 4)), "n": (value: 2, range: (1, 3), step: 1)},
    data: {"d": (points: [(0, 0), (1, 1), (2, 3), (4, 4)])},
    curves: [(name: "p", method: RationalTrig(alpha: "alpha")), (name: "line", y: "n", over: (0, 4))],
    marks: [Dot(at: "(3, height)", drag: "height")],
    timeline: [Wait(1), Pause, Sweep("alpha", 10, 1), FadeIn("line", 1)],
)"#;
const ALPHA: usize = 0;
const HEIGHT: usize = 1;
const N: usize = 2;

fn open() -> Sitting {
    let content = Content {
        scene: SCENE.to_owned(),
        sliders: ["alpha", "height", "n"].map(str::to_owned).into(),
        ..Content::default()
    };
    let mut sitting = Sitting::open(&content).unwrap();
    sitting.handle(Request::Seek(1.0));
    sitting
}

fn text_of(sitting: &mut Sitting, slider: usize) -> String {
    sitting.status().sliders.remove(slider).text
}

/// The middle of what is read out with this first row, found as a reader would find it.
fn find(sitting: &mut Sitting, name: &str, value: &str) -> Place {
    let grid =
        (0..60).flat_map(|i| (0..40).map(move |j| (16.0 * f64::from(i), 16.0 * f64::from(j))));
    let found = grid.into_iter().find_map(|to| {
        sitting.handle(Request::Move {
            to,
            is_straight: false,
        });
        let card = sitting.status().card?;
        (card.rows[0] == (name.to_owned(), value.to_owned())).then_some(card.beside)
    });
    found.unwrap()
}

fn drag(sitting: &mut Sitting, at: Place, up: f64) {
    sitting.handle(Request::Press {
        at,
        is_finger: false,
    });
    sitting.handle(Request::Move {
        to: (at.0, at.1 - up),
        is_straight: false,
    });
    sitting.handle(Request::Release);
    sitting.handle(Request::Leave);
}

#[test]
fn playing_on_hands_back_only_what_the_timeline_moves() {
    let sitting = &mut open();
    sitting.handle(Request::Set {
        slider: ALPHA,
        value: 3.0,
    });
    sitting.handle(Request::Set {
        slider: HEIGHT,
        value: 99.0,
    });
    assert_eq!(
        [text_of(sitting, ALPHA), text_of(sitting, HEIGHT)],
        ["3", "4"]
    );
    sitting.handle(Request::Seek(1.0));
    assert_eq!(
        [text_of(sitting, ALPHA), text_of(sitting, HEIGHT)],
        ["1", "4"]
    );
    sitting.handle(Request::Tick(1.5));
    // Half way from 1 to 10 on a log scale.
    assert_eq!(text_of(sitting, ALPHA), "3.162");
}

#[test]
fn reset_takes_back_points_dots_and_zoom() {
    let sitting = &mut open();
    let first = sitting.picture();
    let dot = find(sitting, "height", "1");
    drag(sitting, dot, 100.0);
    assert!(text_of(sitting, HEIGHT).parse::<f64>().unwrap() > 1.5);
    let point = find(sitting, "point", "2");
    drag(sitting, point, 40.0);
    sitting.handle(Request::Zoom {
        about: None,
        factor: 2.0,
    });
    assert!(sitting.status().is_changed);
    sitting.handle(Request::Reset);
    assert!(!sitting.status().is_changed);
    assert!(sitting.picture() == first);
}

#[test]
fn finding_the_idle_sliders_leaves_no_trace() {
    let sitting = &mut open();
    for (seconds, has_effect) in [(1.0, [true, true, false]), (3.0, [true; 3])] {
        sitting.handle(Request::Seek(seconds));
        let before = sitting.picture();
        sitting.handle(Request::Describe);
        let status = sitting.status();
        assert_eq!(status.description.unwrap().has_effect, has_effect);
        assert!(!status.is_changed && sitting.picture() == before);
    }
}

#[test]
fn an_arrow_key_moves_a_stepped_slider_by_a_whole_step() {
    let sitting = &mut open();
    for (steps, expected) in [(1.0, "3"), (1.0, "3"), (-1.0, "2"), (-1.0, "1")] {
        sitting.handle(Request::Nudge { slider: N, steps });
        assert_eq!(text_of(sitting, N), expected);
    }
}

#[test]
fn a_finger_reaches_further_than_a_mouse() {
    let sitting = &mut open();
    let (x, y) = find(sitting, "height", "1");
    for is_finger in [false, true] {
        sitting.handle(Request::Press {
            at: (x + 20.0, y),
            is_finger,
        });
        assert_eq!(sitting.status().is_holding, is_finger);
        sitting.handle(Request::Leave);
    }
}

#[test]
fn no_run_of_requests_spoils_a_picture_past_resetting() {
    let mut random = fastrand::Rng::with_seed(7);
    for name in [
        "casteljau",
        "runge",
        "secant",
        "trig-pinch",
        "end-conditions",
        "quartic-tube",
    ] {
        let document = crate::scene::Document::built_in(name).unwrap().unwrap();
        let content = Content {
            scene: document.text().unwrap().to_owned(),
            sliders: super::Slider::names_for(&document.scene),
            ..Content::default()
        };
        let sitting = &mut Sitting::open(&content).unwrap();
        let canvas = |width| Request::Canvas {
            width,
            height: 480.0,
            is_dark: false,
        };
        sitting.handle(canvas(390.0));
        let first = sitting.picture();
        for _ in 0..250 {
            let (at, slider) = (
                (random.f64() * 420.0 - 15.0, random.f64() * 480.0),
                random.usize(..3),
            );
            sitting.handle(match random.u8(..20) {
                0 => canvas([0.0, 390.0, 390.0, 390.0, 900.0][random.usize(..5)]),
                1 => Request::Seek(random.f64() * 20.0 - 1.0),
                2 => Request::Tick(random.f64() * 20.0),
                3 => Request::Slide {
                    slider,
                    at: random.f64(),
                    pixel: 0.003,
                },
                4 => Request::Set {
                    slider,
                    value: [-1e300, 0.0, 1e300][random.usize(..3)],
                },
                5 => Request::DoubleClick(at),
                6 => Request::Zoom {
                    about: Some(at),
                    factor: 0.5 + random.f64(),
                },
                7 => Request::Pinch {
                    about: at,
                    by: (9.0, -20.0),
                    factor: 0.5 + random.f64(),
                },
                8 => Request::Describe,
                9 => Request::Release,
                10..14 => Request::Press {
                    at,
                    is_finger: true,
                },
                _ => Request::Move {
                    to: at,
                    is_straight: random.bool(),
                },
            });
            assert!(
                sitting
                    .status()
                    .sliders
                    .iter()
                    .all(|slider| (0.0..=1.0).contains(&slider.at)),
                "{name}"
            );
            assert!(
                sitting
                    .picture()
                    .iter()
                    .flat_map(|layer| layer.iter())
                    .all(|painted| painted.path.is_finite()),
                "{name}"
            );
        }
        for request in [canvas(390.0), Request::Reset, Request::Seek(f64::INFINITY)] {
            sitting.handle(request);
        }
        assert!(
            !sitting.status().is_changed && sitting.picture() == first,
            "{name}"
        );
    }
}

/// The cards that a reader sees along a level line through the middle of a table's second point.
fn cards_by_second_point(table: &str) -> Vec<String> {
    let content = Content {
        scene: format!(r#"Scene(data: {{"d": {table}}}, curves: [(method: Linear)])"#),
        ..Content::default()
    };
    let sitting = &mut Sitting::open(&content).unwrap();
    let (x, y) = find(sitting, "point", "2");
    let card = |step: i32| {
        sitting.handle(Request::Move {
            to: (x + 40.0 * f64::from(step), y),
            is_straight: false,
        });
        let rows = sitting.status().card.unwrap().rows;
        let rows: Vec<_> = rows
            .iter()
            .map(|(name, value)| format!("{name}: {value}"))
            .collect();
        rows.join("; ")
    };
    (0..2).map(card).collect()
}

#[test]
fn a_point_reads_as_it_is_stored_under_its_headers() {
    let cards = cards_by_second_point(
        r#"(points: [(0, 0), (1, 12345.67), (2, 12345.67)], x_label: "week", y_label: r"cost (\$)")"#,
    );
    assert_eq!(cards[0], "point: 2; week: 1; cost ($): 12345.67");
    let cards =
        cards_by_second_point("(points: [(36000, 0), (56700, 2), (72000, 2)], x_is: Clock)");
    assert_eq!(cards[0], "point: 2; x: 15:45; y: 2");
}

#[test]
fn a_slope_on_dates_has_a_unit() {
    // The second span rises by 0.05 in ten days, so it stays under a pointer that moves level.
    let cards =
        cards_by_second_point("(points: [(0, -10), (864000, 1), (1728000, 1.05)], x_is: Date)");
    assert_eq!(cards[0], "point: 2; x: 11 Jan 1970; y: 1");
    assert!(cards[1].contains("slope: 0.005 per day"), "{}", cards[1]);
}

#[test]
fn a_reader_drags_the_start_of_a_solution() {
    let scene =
        r#"Scene(curves: [(slope: "y", through: (0, 1))], x_axis: (-2, 2), y_axis: (0, 4))"#;
    let content = Content {
        scene: scene.to_owned(),
        ..Content::default()
    };
    let sitting = &mut Sitting::open(&content).unwrap();
    sitting.handle(Request::Seek(0.0));
    let start = find(sitting, "x", "0");
    drag(sitting, start, 100.0);
    assert!(sitting.status().is_changed);
    let moved = find(sitting, "x", "0");
    assert!(
        (start.1 - moved.1 - 100.0).abs() < 1.0,
        "{start:?} {moved:?}"
    );
}
