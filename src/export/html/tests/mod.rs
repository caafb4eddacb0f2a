mod committed_player;

use std::path::Path;

use super::super::{Job, Options, Size};
use super::lesson::Lesson;

use crate::measure::{Interval, Scale, View};
use crate::scene::{Document, Scene, TableScene};
use crate::table;

fn prepare(scene: &Scene, options: &Options) -> Lesson {
    let mut progress = |_| {};
    let job = Job::new(scene, options, Size::new(1280, 720), &mut progress).unwrap();
    Lesson::prepare(&job, None).unwrap()
}

fn lesson_of(text: &str, folder: &Path) -> Lesson {
    prepare(
        &Document::parse("a.ron", text, folder).unwrap().scene,
        &Options::default(),
    )
}

fn table_scene(text: &str, method: &str) -> Scene {
    let table = table::read_bytes("private.csv", text.as_bytes(), &Default::default()).unwrap();
    let how = TableScene {
        path: Some("/home/someone/private.csv".into()),
        method: Some(crate::curve::Method::named(method).unwrap()),
        ..TableScene::default()
    };
    Scene::from_table(table, how).unwrap().0
}

#[test]
fn a_parameter_that_changes_nothing_gets_no_slider() {
    let scene = r#"Scene(
        params: {"a": (value: 1, range: (0.1, 10), scale: Log), "k": (value: 1, range: (1, 3)), "brief": 1},
        data: {"d": (function: "sin(k * x)", over: (0, 6), count: 9)},
        curves: [(name: "fan", data: "d", method: RationalTrig(alpha: "a"), family: (over: "a", count: 6))],
        marks: [Dot(name: "dot", at: "(brief, 0)")],
        timeline: [FadeIn("dot"), FadeOut("dot")],
    )"#;
    assert_eq!(
        lesson_of(scene, "".as_ref()).content.sliders,
        ["k", "brief"]
    );
}

#[test]
fn a_table_gets_the_sliders_of_its_method() {
    for (method, sliders) in [
        ("rational-trig", &["alpha"][..]),
        ("shape-cubic", &["weight", "lambda", "alpha", "beta"]),
        ("pchip", &[]),
    ] {
        let scene = table_scene("x,y\n0,0\n1,1\n2,4\n", method);
        assert_eq!(
            prepare(&scene, &Options::default()).content.sliders,
            sliders
        );
    }
}

#[test]
fn the_transcript_has_the_values_that_each_caption_starts_with() {
    let scene = r#"Scene(
        params: {"k": (value: 1, range: (-3, 3))},
        data: {"d": [(0, 0), (2, 5)]},
        curves: [(name: "p", method: Linear)],
        timeline: [Say("k is @{k:.0}", 0.5), Set("k", -2), Say(r"$k = @{k:.1}$, y is @{p.y(1)}", 0.5)],
    )"#;
    let page = lesson_of(scene, "".as_ref()).to_string();
    for line in ["<span>k is 1</span>", "<span>k = −2.0, y is 2.50</span>"] {
        assert!(page.contains(line), "{line}");
    }
}

#[test]
fn a_page_holds_the_drawn_columns_and_nothing_else_of_the_files() {
    let folder = tempfile::tempdir().unwrap();
    let table = "week,mark,slope,salary,pupil\n1,12.25,7771,8881,Hidden\n2,14.5,7772,8882,Hidden\n3,19.75,7773,8883,Hidden\n";
    std::fs::write(folder.path().join("private.csv"), table).unwrap();
    let scene = r#"// A private remark.
    Scene(
        data: {
            "shown": (file: "private.csv", x: "week", y: "mark"),
            "unused": (file: "private.csv", x: "week", y: "salary"),
            "unshown": (file: "private.csv", x: "week", y: "salary"),
        },
        curves: [(name: "q", data: "unshown", method: Pchip), (name: "p", data: "shown", method: Linear)],
        panels: [(curves: ["p"])],
    )"#;
    let text = lesson_of(scene, folder.path()).content.scene;
    assert!(
        ["12.25", "14.5", "19.75", "week", "mark"]
            .iter()
            .all(|kept| text.contains(kept)),
        "{text}"
    );
    for private in ["private", "777", "888", "salary", "Hidden", "pupil", "tmp"] {
        assert!(!text.contains(private), "{private} in {text}");
    }
}

#[test]
fn long_data_is_thinned_with_a_note_and_keeps_its_peaks() {
    let height = |x| match x {
        12_345 => 99,
        23_456 => -99,
        _ => x % 7,
    };
    let rows: String = (0..30_000)
        .map(|x| format!("{x},{}\n", height(x)))
        .collect();
    let lesson = prepare(&table_scene(&rows, "pchip"), &Options::default());
    let points = &lesson.scene.data[0].points;
    assert!((9_000..=10_000).contains(&points.len()));
    assert!(
        [0.0, 12_345.0, 23_456.0, 29_999.0]
            .iter()
            .all(|x| points.xs().contains(x))
    );
    let note = format!("{} of the 30000 points", points.len());
    assert!(lesson.notes[0].contains(&note) && lesson.to_string().contains(&note));

    // A curve that passes among the points must not be left with only the outermost.
    let lesson = prepare(&table_scene(&rows, "least-squares"), &Options::default());
    assert!(
        lesson.scene.data[0]
            .points
            .xs()
            .windows(2)
            .all(|ends| (3.0..=4.0).contains(&(ends[1] - ends[0])))
    );
}

#[test]
fn data_whose_points_are_named_by_number_is_kept_whole() {
    let points: Vec<_> = (0..10_001).map(|x| format!("({x}, {})", x % 7)).collect();
    let scene =
        r#"Scene(data: {"d": [POINTS]}, curves: [(method: Linear)], marks: [Dot(at: "d[10001]")])"#;
    let lesson = lesson_of(&scene.replace("POINTS", &points.join(",")), "".as_ref());
    assert_eq!(lesson.scene.data[0].points.len(), 10_001);
    assert!(lesson.notes[0].contains("holds all 10001 points"));
}

#[test]
fn a_page_starts_at_the_pan_and_zoom_of_the_window() {
    let view = View {
        x: Interval::new(0.5, 1.5, Scale::Linear),
        y: Interval::new(-1.0, 2.0, Scale::Linear),
        equal: false,
    };
    let options = Options {
        views: vec![Some(view)],
        ..Options::default()
    };
    let lesson = prepare(&table_scene("0,0\n1,1\n2,4\n", "pchip"), &options);
    assert_eq!(lesson.content.views[0].read(), Some(view));
}
