//! Scenes with formulas are saved as they were written, and edited without losing any.

use super::*;
use crate::curve::DataPoint;

const EVERY_KEY: &str = r#"// Every key that takes a formula.
Scene(
    title: "area @{f.area(0, a):.2}",
    params: {"a": (value: 1, range: (0, 2)), "n": (value: 3, range: (3, 9), step: 2)}, // odd
    define: {
        "g(x)": "a * x^2", // a parabola
        "Q": "(2, g(2))",
    },
    data: {
        "d": (points: [(0, 0), (1, "a"), /* follows */ "Q", (3, 5)], slopes: {1: "2*a"}),
        "c": (function: "g(x)", over: (0, "1 + a"), count: "n + 1", spacing: Chebyshev),
    },
    methods: {
        // A line, and a polygon.
        "line": Hermite(y: "lerp(y0, y1, t)", slopes: Pchip),
        "sides": Blend(basis: ["1 - t", "t"], stride: 1, closed: true),
    },
    curves: [
        (name: "f", y: "g(x)", over: (0, 2), show: [Circle("a/2")]), // the graph
        (name: "loop", xy: "(cos(t), a*sin(t))", over: (0, "tau"), family: "a"),
        (name: "polar", r: "1 + a*cos(t)", over: (0, "n")),
        (name: "own", data: "d", method: "line"),
        (name: "blend", data: "d", method: "sides", show: [Numbers]),
        (name: "fit", data: "c", method: LeastSquares(degree: "n - 1"), show: [Residuals]),
        (name: "slope", y: "own.slope(x)", over: (0, 3)),
        (name: "endless", y: "a*x"),
        (name: "decay", slope: "-a*y", through: (0, "n")), // across the view
        (name: "swing", velocity: ("y", "-g(x)"), from: "Q/9", over: (0, "1/n")),
    ],
    labels: [(text: "Q", at: "Q + (0, 1)")],
    timeline: [Sweep("a", "n/3"), Move(data: "d", point: 4, to: "(3, a)"), Camera(x: (0, "n"))],
)
"#;

fn point(index: usize) -> PointId {
    let data = DataId(0);
    PointId { data, index }
}

fn edited(scene: &Scene, edit: Edit) -> Result<Scene, String> {
    let mut edited = scene.clone();
    let changes = edit.agreed().changes(scene, &scene.param_values(), None);
    for change in changes.map_err(|refusal| refusal.reason)? {
        _ = change.apply(&mut edited);
    }
    Ok(edited)
}

/// The text that an edit is saved as, which must read back as the edited scene.
#[track_caller]
fn saved_after(edit: Edit) -> String {
    let document = open(EVERY_KEY);
    let scene = edited(&document.scene, edit).unwrap();
    let text = text_for(Some(&document), &scene, &folder("data").join("test.ron")).unwrap();
    assert_eq!(open(&text).scene, scene, "{text}");
    text
}

#[test]
fn a_scene_that_is_written_afresh_reads_back_the_same() {
    let scene = open(EVERY_KEY).scene;
    let text = text_for(None, &scene, &folder("data").join("test.ron")).unwrap();
    assert_eq!(open(&text).scene, scene, "{text}");
}

#[test]
fn a_slider_keeps_to_its_steps_and_changes_only_its_own_text() {
    let saved = saved_after(Edit::SetParam(ParamId(1), 5.6));
    assert_eq!(saved, EVERY_KEY.replace("value: 3", "value: 5"));
    let saved = saved_after(Edit::SetParam(ParamId(0), 0.5));
    assert_eq!(saved, EVERY_KEY.replace("value: 1,", "value: 0.5,"));
}

#[test]
fn a_drag_moves_only_what_no_formula_holds() {
    let drag = |index, x, y| Edit::MovePoint(point(index), DataPoint::new(x, y));
    assert_eq!(
        saved_after(drag(3, 3.5, 6.0)),
        EVERY_KEY.replace("(3, 5)", "(3.5, 6)")
    );
    let sideways = EVERY_KEY.replace(r#"(1, "a")"#, r#"(1.5, "a")"#);
    assert_eq!(saved_after(drag(1, 1.5, 9.0)), sideways);
    let refusal = edited(&open(EVERY_KEY).scene, drag(2, 2.5, 9.0)).unwrap_err();
    assert!(refusal.contains("follows a formula"), "{refusal}");
}

#[test]
fn formulas_stay_with_their_points_as_others_come_and_go() {
    for (edit, heights) in [
        (
            Edit::AddPoint(point(1), DataPoint::new(0.5, 7.0)),
            &[0.0, 7.0, 2.0, 8.0, 5.0][..],
        ),
        (Edit::RemovePoint(point(0)), &[2.0, 8.0, 5.0]),
        (Edit::RemovePoint(point(1)), &[0.0, 8.0, 5.0]),
    ] {
        let text = saved_after(edit);
        assert!(text.contains("/* follows */"), "{text}");
        let points = open(&text).scene.points_at(DataId(0), &[2.0, 3.0]).unwrap();
        assert_eq!(points.ys(), heights);
    }
}

#[test]
fn a_curve_that_another_reads_cannot_be_removed() {
    let scene = open(EVERY_KEY).scene;
    let remove = |name| Edit::Remove(Part::Curve(scene.curve_named(name).unwrap()));
    let refusal = edited(&scene, remove("own")).unwrap_err();
    assert!(refusal.contains("`own.slope(x)`"), "{refusal}");
    let without_reader = edited(&scene, remove("slope")).unwrap();
    assert!(edited(&without_reader, remove("own")).is_ok());
}

#[test]
fn typed_methods_share_one_description_for_each_kind() {
    let [first, second] = [EVERY_KEY.to_owned(), EVERY_KEY.replace("1 - t", "1 - t^2")]
        .map(|text| open(&text.replace("lerp(y0, y1, t)", &format!("y0 + {}", text.len()))).scene);
    assert_ne!(first.methods, second.methods);
    for (one, other) in first.curves.iter().zip(&second.curves) {
        assert!(std::ptr::eq(one.method, other.method), "{}", one.name);
    }
}

#[test]
fn dates_hyphens_and_curves_keep_their_first_reading() {
    let text = r#"Scene(data: {"d": (points: [(0, 0), (1, 1), (2, 4)], x_is: Date)},
        curves: [ShapeCubic, (name: "p", method: Pchip)], panels: [(name: "p")],
        title: "@{shape-cubic.overshoot}", labels: [(text: "a", at: ("2026-03-02", 0))],
        timeline: [FadeIn("p")])"#;
    let scene = open(text).scene;
    // That day is 20,514 days after the start of 1970, and is not 2026 − 3 − 2.
    let in_seconds = text.replace(r#""2026-03-02""#, &(20_514 * 86_400).to_string());
    assert_eq!(scene, open(&in_seconds).scene);
    let texts = scene.texts();
    let mut live = texts.iter().flat_map(Text::live_values);
    assert!(matches!(
        live.next(),
        Some(LiveValue::Measure(CurveId(0), _))
    ));
    let without_panel = open(&text.replace(r#"[(name: "p")]"#, "[Curves]")).scene;
    assert_eq!(scene.timeline, without_panel.timeline);
}
