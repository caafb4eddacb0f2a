//! All that reads a curve shares one fit of it.

use super::*;
use crate::curve::{Curve, FITTED, Settings, methods};
use crate::scene::MarkId;
use crate::stage::Stratum;

const POINTS: usize = 2_500;

/// Every kind of reader of a curve `p`, each of which also follows the parameter `a`.
const READERS: &str = r#"
    params: {"a": (value: 1, range: (1, 2))},
    data: {"d": [(0, 0), (1000, 1), (2000, 4), (3000, 9)], "s": (function: "a*p.y(x)", over: (0, 2000), count: 5)},
    title: "@{a*p.length} @{p.overshoot}",
    marks: [
        Dot(at: "(p.area(a, 2000*a/2 + 900), p.y(1500))", label: "@{p.slope(a)}"),
        Dot(at: "(p.length, p.overshoot)"),
        Region(between: ("p", 0), over: (0, "1000*a")),
    ],
    x_axis: (0, 2500), y_axis: (0, 5000),"#;
const READING_CURVES: &str = r#"(name: "sampled", data: "s", method: Linear),
    (name: "fan", y: "a*p.y(x)", over: (0, 3), family: (over: "a", count: 3))"#;

fn read_by_all(method: &str, timeline: &str) -> Scene {
    let mut scene = scene(&format!(
        r#"Scene({READERS} timeline: [{timeline}],
        curves: [{READING_CURVES}, (name: "p", data: "d", method: {method}, show: [Cursor("p.y(a)/9")])])"#
    ));
    *scene.data[0].points_mut() = rising(POINTS);
    scene
}

/// How often the long curve is fitted whole during some work.
fn whole_fits(work: impl FnOnce()) -> usize {
    FITTED.take();
    work();
    let fitted = FITTED.take();
    fitted.iter().filter(|fit| fit.1 == POINTS).count()
}

#[test]
fn the_views_the_steps_and_every_frame_share_one_fit() {
    let scene = read_by_all(
        "NaturalCubic",
        r#"Say("@{p.y(a)}"), Sweep("a", "1 + p.y(1)/2")"#,
    );
    let fits = whole_fits(|| {
        let mut stage = renderer(scene);
        for quarter in 0..5 {
            let seconds = stage.scene().duration() * f64::from(quarter) / 4.0;
            stage.picture_at(seconds).unwrap();
        }
    });
    assert_eq!(fits, 1);
}

#[test]
fn a_curve_that_follows_a_parameter_is_fitted_once_for_each_value() {
    let mut stage = SceneRenderer::started(read_by_all(r#"RationalTrig(alpha: "a")"#, ""));
    let mut slide = |value| {
        stage.override_param(ParamId(0), Some(value));
        whole_fits(|| _ = stage.step())
    };
    // The family reads the curve at three values of its own, which the slider does not change.
    assert_eq!([slide(1.1), slide(1.2)], [1, 1]);
}

#[test]
fn a_drag_stays_local_and_its_readers_get_the_numbers_of_a_fresh_fit() {
    for (written, method) in [
        ("Pchip", &methods::PCHIP),
        ("CatmullRom", &methods::CATMULL_ROM),
    ] {
        let mut stage = SceneRenderer::started(read_by_all(written, ""));
        // The first move gives the points their entities.
        stage.move_point(9, DataPoint::new(9.0, 9.0));
        stage.step();
        stage.move_point(1500, DataPoint::new(1500.1, 1500.3));
        let mut segments = Vec::new();
        assert_eq!(whole_fits(|| segments = stage.step().segments), 0);
        segments.retain(|segment| segment.0 == Some(2));
        assert_eq!(
            segments,
            [1498, 1499, 1500, 1501].map(|span| (Some(2), span))
        );

        let fresh = Curve::fit(method, &stage.scene().data[0].points, &Settings::new()).unwrap();
        let [first, second] =
            [0, 1].map(|mark| stage.live().places_of(MarkId(mark))[0].points()[0]);
        let overshoot = fresh
            .spans()
            .map(|span| span.overshoot())
            .fold(0.0, f64::max);
        for (read, expected) in [
            (first.x, fresh.integral(1.0, 1900.0).unwrap()),
            (first.y, fresh.value_at(1500.0).unwrap()),
            (second.x, fresh.length().unwrap()),
            (second.y, overshoot),
        ] {
            assert!(
                (read - expected).abs() <= 1e-13 * expected,
                "{written}: {read}, {expected}"
            );
        }
        assert!(stage.picture_at(0.0).unwrap() == stage.fresh_picture().unwrap());
    }
}

#[test]
fn a_region_under_a_long_curve_has_its_true_area_and_few_corners() {
    let mut scene = scene(
        r#"Scene(data: {"d": [(0, 0), (1, 1)]}, curves: [(name: "p", data: "d", method: Pchip)],
        marks: [Region(between: ("p", 0), over: (0.25, 0.75))])"#,
    );
    let xs = (0..=50_000).map(|step| f64::from(step) / 50_000.0);
    *scene.data[0].points_mut() = xs.map(|x| (x, x * x)).collect();
    let mut stage = SceneRenderer::started(scene);
    let frame = stage.frame();
    let square = (frame.across(1.0) - frame.across(0.0)) * (frame.down(0.0) - frame.down(1.0));
    let path = &stage.paths_in(Stratum::Areas)[0].path;
    let (area, expected) = (kurbo::Shape::area(path).abs() / square, 13.0 / 96.0);
    assert!((area / expected - 1.0).abs() < 1e-5, "{area}");
    assert!(path.elements().len() < 700, "{}", path.elements().len());
}

#[test]
fn a_formula_that_reads_a_long_curve_fills_its_range_with_few_lines() {
    let mut scene = scene(
        r#"Scene(data: {"d": [(0, 0), (1, 1)]}, panels: [(curves: ["half"], y_axis: (-1, 1))],
        curves: [(name: "p", data: "d", method: Linear), (name: "half", y: "p.y(x)/2", over: (0, 1))])"#,
    );
    let zigzag = |step: u32| (f64::from(step) / 30_000.0, f64::from(step % 2));
    *scene.data[0].points_mut() = (0..=30_000).map(zigzag).collect();
    let mut stage = SceneRenderer::started(scene);
    let (frame, paths) = (stage.frame(), stage.paths_in(Stratum::Curves));
    let path = &paths[0].path;
    let bounds = kurbo::Shape::bounding_box(path);
    assert!((bounds.y0 - frame.down(0.5)).abs() < 0.5 && (bounds.y1 - frame.down(0.0)).abs() < 0.5);
    assert!((path.elements().len() as f64) < 2.1 * bounds.width());
}
