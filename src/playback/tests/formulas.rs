//! Formulas on the stage: what a change refits, and that no line is drawn across a break.

use kurbo::{ParamCurve, ParamCurveNearest, PathSeg};

use super::*;
use crate::curve::Point;
use crate::draw::Paint;
use crate::scene::Edit;

const LINKED: &str = r#"Scene(
    params: {"a": (value: 1, range: (0, 3)), "b": (value: 1, range: (0, 3)), "c": (value: 1, range: (0, 3))},
    define: {"f(x)": "g(x) + 1", "g(x)": "a*x^2"},
    data: {"d": [(0, 0), (1, 1), (2, "b"), (3, 2), (4, 0)], "e": [(0, 0), (4, "defined.y(1)")]},
    curves: [
        (name: "defined", y: "f(x)", over: (0, 4)),
        (name: "fit", data: "d", method: Linear),
        (name: "area", y: "fit.area(0, x)", over: (0, 4)),
        (name: "point", y: "d[5].y + x", over: (0, 4)),
        (name: "chord", data: "e", method: Linear),
        (name: "apart", y: "c", over: (0, 4)),
    ],
    x_axis: (0, 4), y_axis: (-1, 9),
)"#;

impl SceneRenderer {
    pub(super) fn request(&mut self, edit: Edit) -> Vec<(Option<usize>, usize)> {
        let scene = self.scene();
        for change in edit.changes(&scene, &scene.param_values(), None).unwrap() {
            _ = self.player().apply(change);
        }
        self.step().segments
    }
}

fn spans(list: &[(usize, usize)]) -> Vec<(Option<usize>, usize)> {
    list.iter()
        .map(|&(curve, span)| (Some(curve), span))
        .collect()
}

#[test]
fn a_change_refits_what_it_reaches_through_definitions_points_and_curves() {
    let mut stage = SceneRenderer::started(scene(LINKED));
    assert_eq!(stage.step().segments, []);
    let last = crate::scene::PointId {
        data: DataId(0),
        index: 4,
    };
    for (edit, reached) in [
        (Edit::SetParam(ParamId(2), 2.0), &[(5, 0)][..]),
        (Edit::SetParam(ParamId(0), 2.0), &[(0, 0), (4, 0)]),
        // The point that `point` reads has not moved.
        (Edit::SetParam(ParamId(1), 2.0), &[(1, 1), (1, 2), (2, 0)]),
        (
            Edit::MovePoint(last, DataPoint::new(4.0, 1.0)),
            &[(1, 3), (2, 0), (3, 0)],
        ),
    ] {
        assert_eq!(stage.request(edit), spans(reached));
        assert!(stage.picture_at(0.0).unwrap() == stage.fresh_picture().unwrap());
    }
}

#[test]
fn a_method_of_ones_own_refits_only_nearby_spans() {
    let hermite = r#"Hermite(y: "lerp(y0, y1, t) + h*t*(1 - t)*(m0 - m1)/2")"#;
    let blend = r#"Blend(basis: ["(1 - t)^2/2", "1/2 + t - t^2", "t^2/2"])"#;
    let by_formula = |slopes: &str| hermite.replace("/2\"", &format!("/2\", slopes: {slopes:?}"));
    let [near, far] = ["before + after + i", "before2 + after2"].map(by_formula);
    for (own, reached) in [
        (hermite, 97..103),
        (&near, 98..102),
        (&far, 97..103),
        (blend, 98..101),
    ] {
        let mut scene = scene(&format!(
            r#"Scene(data: {{"d": [(0, 0), (1, 1), (2, 4)]}}, methods: {{"own": {own}}},
            curves: [(method: "own")], x_axis: (0, 200), y_axis: (0, 200))"#
        ));
        *scene.data[0].points_mut() = rising(200);
        let mut stage = SceneRenderer::started(scene);
        stage.move_point(100, DataPoint::new(100.2, 100.1));
        assert_eq!(stage.step().segments, of_first_curve(reached), "{own}");
        assert!(stage.picture_at(0.0).unwrap() == stage.fresh_picture().unwrap());
    }
}

#[test]
fn a_value_refits_the_spans_that_it_reaches() {
    let mut stage = SceneRenderer::started(scene(
        r#"Scene(params: {"a": 1, "b": 1}, data: {"d": [(0, 0), (1, 1), (2, 4), (3, 5), (4, 5), (5, 6), (6, 6)]},
        methods: {"own": Hermite(y: "lerp(y0, y1, t) + r*s*t*(1 - t)", slopes: 0, let: {"r": 0, "s": "b*i"})},
        curves: [(method: "own", with: {"r": [1, "a", 1, 1, 1, 1]})], x_axis: (0, 6), y_axis: (0, 9))"#,
    ));
    let second = crate::scene::PointId {
        data: DataId(0),
        index: 1,
    };
    for (edit, reached) in [
        (Edit::SetParam(ParamId(0), 2.0), 1..2),
        (Edit::SetParam(ParamId(1), 2.0), 0..6),
        // Every later span has another number.
        (Edit::AddPoint(second, DataPoint::new(0.5, 0.5)), 0..7),
    ] {
        assert_eq!(stage.request(edit), of_first_curve(reached));
        assert!(stage.picture_at(0.0).unwrap() == stage.fresh_picture().unwrap());
    }
}

#[test]
fn a_stage_that_has_played_equals_a_fresh_one() {
    let steps = r#"timeline: [Sweep("a", 3, 1), Together([Sweep("b", 0, 1), Move(data: "d", point: 5, to: "(4, a)", seconds: 1)])],"#;
    let scene = scene(&LINKED.replace("x_axis", &format!("{steps} x_axis")));
    let mut stage = renderer(scene.clone());
    for seconds in [0.3, 1.5, 2.0, 0.7, 0.0] {
        let fresh = renderer(scene.clone()).picture_at(seconds).unwrap();
        assert!(stage.picture_at(seconds).unwrap() == fresh, "{seconds}");
    }
}

/// The lines in the one panel of a scene with no axes.
struct Lines {
    frame: Frame,
    segments: Vec<PathSeg>,
}

impl Lines {
    fn of(keys: &str, seconds: f64) -> Self {
        let mut stage = renderer(scene(&format!("Scene({keys})")));
        let picture = stage.picture_at(seconds).unwrap();
        let frame = stage.frame();
        let paths = picture.layers.iter().flat_map(|layer| layer.iter());
        let strokes = paths.filter(|painted| matches!(painted.paint, Paint::Stroke { .. }));
        let segments = strokes.flat_map(|painted| painted.path.segments());
        let segments =
            segments.filter(|segment| frame.rect.inflate(2.0, 2.0).contains(segment.eval(0.5)));
        Self {
            segments: segments.collect(),
            frame,
        }
    }

    /// How many pixels a place is from the nearest.
    fn distance(&self, (x, y): (f64, f64)) -> f64 {
        let place = self.frame.canvas_from_data(Point::new(x, y));
        let squares = self
            .segments
            .iter()
            .map(|segment| segment.nearest(place, 1e-6).distance_sq);
        squares.fold(f64::INFINITY, f64::min).sqrt()
    }
}

#[test]
fn no_line_is_drawn_where_the_formula_is_not() {
    let own = |y: &str, over: &str| {
        format!(r#"curves: [(y: "{y}", over: {over})], panels: [(axes: false, y_axis: (-2, 2))]"#)
    };
    let sampled = |y: &str, over: &str, count: usize| {
        format!(
            r#"data: {{"d": (function: "{y}", over: {over}, count: {count})}}, axes: false, y_axis: (-2, 2),
            curves: [(method: Pchip, show: [Function])]"#
        )
    };
    let morph = r#"curves: [(name: "p", y: "0", over: (0, 2)), (name: "q", y: "2*floor(x/1.3)", over: (0, 2))],
        axes: false, timeline: [Morph("p", "q", 2)]"#;
    for (keys, on, off) in [
        (own("x - floor(x)", "(0, 3)"), (2.5, 0.5), (3.0, 0.5)),
        (own("1/x", "(-1, 2)"), (1.0, 1.0), (0.0, 0.0)),
        (own("(1 - cos(x))/x^2", "(-5, 6)"), (0.0, 0.5), (0.0, 0.2)),
        (own("exp(1/x)", "(-2, 3)"), (2.0, 0.5_f64.exp()), (0.0, 1.0)),
        (own("sqrt(x^2 - 1)", "(-2, 3)"), (1.0, 0.0), (0.0, 0.0)),
        (
            own("exp(-1e6*(x - 0.31)^2)", "(0, 1)"),
            (0.31, 1.0),
            (0.4, 0.5),
        ),
        (
            own("sin(x)/x", "(-10, 10)").replace("axes", "plot: Curvature, axes"),
            (0.0, -1.0 / 3.0),
            (0.0, -0.8),
        ),
        (
            sampled("x - floor(x)", "(0.25, 3.25)", 8),
            (0.25, 0.25),
            (2.0, 0.4),
        ),
        (sampled("1/x", "(-1, 2)", 6), (2.0, 0.5), (0.0, -1.5)),
        (morph.to_owned(), (1.8, 1.0), (1.3, 0.5)),
    ] {
        let lines = Lines::of(&keys, 1.0);
        assert!(
            lines.distance(on) < 0.1 && lines.distance(off) > 10.0,
            "{keys}"
        );
    }
}

#[test]
fn a_formula_is_true_to_a_tenth_of_a_pixel_when_magnified_a_millionfold() {
    let lines = Lines::of(
        r#"curves: [(y: "sin(x)/x", over: (-10, 10))], axes: false,
        timeline: [Camera(x: (-1e-5, 1e-5), y: (0.99999999997, 1.00000000001))]"#,
        9.0,
    );
    for x in (-9..=9).map(|step| f64::from(step) * 1e-6) {
        assert!(lines.distance((x, 1.0 - x * x / 6.0)) < 0.1, "{x}");
    }
}

#[test]
fn the_automatic_view_holds_a_spike_and_lets_a_pole_run_off() {
    let view = |y: &str| {
        let text = format!(r#"Scene(curves: [(y: "{y}", over: (-1, 2.5))])"#);
        SceneRenderer::started(scene(&text)).frame().view.y
    };
    assert!((1.0..1.2).contains(&view("exp(-1e6*(x - 0.3137)^2)").max));
    for pole in ["1/x", "1/(x^2 - 2*x + 1)", "exp(1/x)"] {
        assert!((2.0..100.0).contains(&view(pole).max), "{pole}");
    }
}
