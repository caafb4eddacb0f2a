//! Steering `rational-trig` from a scene, and choosing among a curve's inflections.

use super::*;
use crate::curve::DataPoint;
use crate::measure::{MeasuredCurve, measure};

const STEERED: &str = r#"Scene(
    params: {"height": (value: 2.2, range: (1.8, 2.3))},
    data: {"d": [(0, 0), (1, 1), (2, 3)], "ends": (points: [(0, 4), (1, 1)], slopes: [-0.75, -0.25])},
    curves: [
        (name: "a", data: "d", method: RationalTrig(through: [(0.5, 0.6), (1.5, "height")])),
        (name: "b", data: "d", method: RationalTrig(inflection: [0.4, 1.4], root: Low)),
        (name: "p", data: "ends", method: RationalTrig(alpha: 100)),
    ],
    panels: [Curves, (plot: Against(param: "height", quantity: NearestInflection(x: 1, y: 2, y_weight: 3)))],
    labels: [
        (name: "on", text: "@{p.inflection(y=2.5).distance:.2}", at: "p.inflection(y=2.5, rank=2)"),
        (name: "off", text: "", at: (1, 1)),
    ],
    timeline: [FadeIn("on"), FadeIn("off")],
)"#;

#[test]
fn it_is_written_as_it_is_read() {
    let scene = open(STEERED).scene;
    let text = text_for(None, &scene, &folder("saved.ron")).unwrap();
    assert_eq!(open(&text).scene, scene, "{text}");
}

#[test]
fn the_chosen_inflection_is_the_root_of_the_second_derivative_nearest_the_target() {
    let scene = open(STEERED).scene;
    let (curve, _) = (scene.fit(CurveId(2), &Moment::of_params(vec![2.2]))).unwrap();
    let value = |source: &str| {
        let text = Text::parse(&format!("@{{p.inflection{source}}}"), &[], &scene).unwrap();
        let Some(LiveValue::Measure(_, quantity)) = text.live_values().next() else {
            panic!("{text:?}")
        };
        measure(&MeasuredCurve::new(curve.clone(), None), quantity)
    };
    // SciPy's `brentq` on formula (1) finds (0.42799716, 3.79946571) and (0.96327505, 1.69716796).
    for (source, expected) in [
        ("(y=2.5).x", 0.96327505),
        ("(y=2.5).distance", 2.5 - 1.69716796),
        ("(y=2.5, rank=2).y", 3.79946571),
        ("(x=0.4, y=2.5).x", 0.96327505),
        ("(x=0.4, y=2.5, x_weight=100).x", 0.42799716),
    ] {
        assert!((value(source).unwrap() - expected).abs() < 1e-7, "{source}");
    }
    assert_eq!(value("(y=2.5, rank=3).x"), None);
}

#[test]
fn a_bad_choice_says_what_is_wrong() {
    for (place, cause) in [
        ("p.inflection()", "an `x`, a `y` or both"),
        ("p.inflection(z=1)", "cannot read `z=1`"),
        ("p.inflection(y=1, x_weight=2)", "needs its coordinate"),
        ("p.inflection(y=1, rank=0)", "whole number"),
        ("q.inflection(y=1)", "no curve named `q`"),
        ("p", "a point such as"),
    ] {
        let error = load(&STEERED.replace("p.inflection(y=2.5, rank=2)", place))
            .unwrap_err()
            .to_string();
        assert!(
            error.starts_with("test.ron:11:") && error.contains(cause),
            "{error}"
        );
    }
}

#[test]
fn edits_keep_the_controls_and_labels_in_step() {
    let mut scene = open(STEERED).scene;
    let settings = scene.curves[1].settings.clone();
    scene
        .insert_point(DataId(0), 1, DataPoint::new(0.2, 0.1))
        .unwrap();
    assert_eq!(scene.curves[1].settings, settings);
    scene.remove(CurveId(0).into()).unwrap();
    assert_eq!(scene.marks[0].geometry.inputs(), [Input::Curve("p".into())]);
    scene.remove(CurveId(1).into()).unwrap();
    assert_eq!(scene.marks.len(), 1);
    assert_eq!(
        scene.timeline.actions(),
        [&Action::FadeIn(vec![Target::Mark(MarkId(0))])]
    );
}
