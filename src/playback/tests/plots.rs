//! Plots, overlays and marks on uneven knots, on log axes, and for families.

use kurbo::{BezPath, ParamCurveNearest, PathEl, Point, Shape};

use super::*;
use crate::draw::{Paint, PaintedPath};
use crate::stage::Stratum;

fn drawn(keys: &str) -> SceneRenderer {
    SceneRenderer::at(&format!("Scene({keys})"), 0.0)
}

fn warnings(keys: &str) -> String {
    let document = Document::parse("test.ron", &format!("Scene({keys})"), Path::new(""));
    document.unwrap().warnings.join("\n")
}

/// How far a place is from a line, whose dashes are joined up.
fn distance(path: &BezPath, place: Point) -> f64 {
    let joined = |(nth, element)| match element {
        PathEl::MoveTo(start) if nth > 0 => PathEl::LineTo(start),
        other => other,
    };
    let path: BezPath = path.iter().enumerate().map(joined).collect();
    let squares = path
        .segments()
        .map(|part| part.nearest(place, 1e-6).distance_sq);
    squares.fold(f64::INFINITY, f64::min).sqrt()
}

impl SceneRenderer {
    fn strokes_in(&mut self, stratum: Stratum) -> Vec<PaintedPath> {
        let mut paths = self.paths_in(stratum);
        paths.retain(|painted| painted.paint != Paint::Fill);
        paths
    }

    /// The colours of the lines of a stratum that pass through a point of the first panel.
    fn lines_at(&mut self, stratum: Stratum, x: f64, y: f64) -> Vec<crate::draw::Color> {
        let place = self.place_on_axes(x, y);
        let near = self.strokes_in(stratum).into_iter();
        let near = near.filter(|painted| distance(&painted.path, place) < 0.3);
        near.map(|painted| painted.color).collect()
    }

    fn has_line_at(&mut self, stratum: Stratum, x: f64, y: f64) -> bool {
        !self.lines_at(stratum, x, y).is_empty()
    }

    fn is_filled_at(&mut self, x: f64, y: f64) -> bool {
        let place = self.place_on_axes(x, y);
        (self.paths_in(Stratum::Areas).iter())
            .any(|painted| painted.paint == Paint::Fill && painted.path.contains(place))
    }

    fn place_on_axes(&mut self, x: f64, y: f64) -> Point {
        self.frame().of_axes().canvas_from_data((x, y).into())
    }

    fn words_in(&mut self, stratum: Stratum) -> Vec<String> {
        let texts = self.texts_in(stratum).into_iter();
        texts.map(|(text, _)| text).collect()
    }
}

/// A B-spline by the recursion of Cox and de Boor.
fn b_spline(knots: &[f64], index: usize, degree: usize, t: f64) -> f64 {
    if degree == 0 {
        return f64::from((knots[index]..knots[index + 1]).contains(&t));
    }
    let ramp = |from: usize| match knots[from + degree] - knots[from] {
        0.0 => 0.0,
        width => (t - knots[from]) / width,
    };
    ramp(index) * b_spline(knots, index, degree - 1, t)
        + (1.0 - ramp(index + 1)) * b_spline(knots, index + 1, degree - 1, t)
}

#[test]
fn the_basis_of_a_nurbs_lies_over_its_own_knots() {
    let open = [0.0, 0.0, 0.0, 0.0, 1.0, 9.0, 10.0, 10.0, 10.0, 10.0];
    // Three knots of the lap before, and three of the lap after, surround those that are given.
    let lap = [
        -4.0, -2.0, -1.0, 0.0, 1.0, 2.0, 6.0, 8.0, 9.0, 10.0, 11.0, 12.0, 16.0,
    ];
    let closed = format!(
        "closed: true, knots: {:?}, weights: [1, 1, 1, 1, 1, 1, 1]",
        &lap[3..10]
    );
    for (keys, knots, last) in [
        (format!("knots: {open:?}"), &open[..], ""),
        (closed, &lap, "(0, 0)"),
    ] {
        let mut stage = drawn(&format!(
            r#"data: {{"P": [(0, 0), (1, 3), (3, 4), (4, 1), (6, 0), (5, -2), {last}]}},
            curves: [Nurbs({keys})], panels: [Basis]"#
        ));
        assert_eq!(stage.strokes_in(Stratum::Studies).len(), 6);
        for t in [0.4, 1.5, 5.0, 8.5, 9.7] {
            for index in 0..knots.len() - 4 {
                let weight = b_spline(knots, index, 3, t);
                let is_drawn = weight == 0.0 || stage.has_line_at(Stratum::Studies, t, weight);
                assert!(is_drawn, "{keys}: function {index} at {t}");
            }
        }
    }
}

#[test]
fn a_periodic_spline_has_one_basis_function_for_both_its_ends() {
    let mut stage = drawn(
        r#"data: {"d": [(0, 1), (1, 3), (4, 2), (6, 1)]},
        curves: [CubicSpline(ends: Periodic)], panels: [Basis]"#,
    );
    let first = stage.lines_at(Stratum::Studies, 0.0, 1.0);
    assert_eq!(first.len(), 1);
    assert_eq!(first, stage.lines_at(Stratum::Studies, 6.0, 1.0));
}

#[test]
fn an_order_of_convergence_is_a_power_of_the_step() {
    let orders = |function: &str, curves: &str| {
        drawn(&format!(
            r#"data: {{"d": (function: {function}, over: (0, 1))}}, curves: [{curves}],
            panels: [Convergence(counts: [3, 5, 9])]"#
        ))
        .words_in(Stratum::Studies)
    };
    let both = "Linear, CubicSpline(ends: Clamped)";
    assert_eq!(orders(r#""exp(x)""#, both), ["order 1.9", "order 4.0"]);
    // The spline is exact on a cubic, and rounding has no order.
    assert_eq!(orders(r#""x^3 + 0.7""#, both).len(), 1);
    // A family has one label. Its lines miss by h² and its cubics by h⁴, times exp(1 − h/2) from the
    // middle of the last span. That factor takes 1/(16 ln 2) = 0.09 from each order.
    let mut family = drawn(
        r#"params: {"p": 1}, data: {"d": (function: "exp(x)", over: (0, 1))},
        methods: {"mix": Hermite(y: "y0 + (y1 - y0)*t + p*t*(1 - t)*((1 - t)*(h*m0 - y1 + y0) - t*(h*m1 - y1 + y0))")},
        curves: [(method: "mix", family: (over: "p", values: [0, 1]))], panels: [Convergence(counts: [5, 9])]"#,
    );
    assert_eq!(family.words_in(Stratum::Studies), ["order 1.9 to 3.9"]);
    // A loop has as many steps as points. Its polygon misses a circle by 1 − cos(π/n).
    let circle = r#"("cos(tau*t)", "sin(tau*t)")"#;
    let polygon = "Subdivision(rounds: 0, closed: true)";
    assert_eq!(orders(circle, polygon), ["order 2.0"]);
}

#[test]
fn every_member_of_a_family_is_studied_in_its_own_colour() {
    let arc = |plot: &str| {
        drawn(&format!(
            r#"params: {{"w": (value: 2, range: (1, 3)), "h": (value: 1, range: (0, 4))}},
            data: {{"P": [(0, 0), (1, "h"), (2, 0)]}}, panels: [{plot}],
            curves: [(method: Bezier(weights: [1, "w", 1]), family: (over: "w", values: [1, 3]))]"#
        ))
    };
    // Halfway along, the middle point has the weight w/(1 + w).
    let (mut curves, mut basis) = (arc("Curves"), arc("Basis"));
    let mut against = arc(r#"Against(param: "h", quantity: ValueAt(1))"#);
    for weight in [0.5, 0.75] {
        let own = curves.lines_at(Stratum::Families, 1.0, weight);
        assert_eq!(own.len(), 1);
        assert_eq!(basis.lines_at(Stratum::Studies, 0.5, weight), own);
        assert_eq!(against.lines_at(Stratum::Studies, 3.0, 3.0 * weight), own);
    }
    let mut own = arc(r#"Against(param: "w", quantity: ValueAt(1))"#);
    assert_eq!(own.lines_at(Stratum::Studies, 1.5, 0.6).len(), 1);
}

#[test]
fn members_with_points_of_their_own_have_their_own_overlays_and_texts_agree() {
    let mut stage = drawn(
        r#"title: "@{fan.y(1):.1} @{1*fan.y(1):.1}", params: {"k": (value: 2, range: (1, 3))},
        data: {"d": (function: "k*x^2", over: (0, 2), count: 3)},
        curves: [(name: "fan", method: Linear, family: (over: "k", values: [1, 3]), show: [Function, Polygon])]"#,
    );
    for k in [1.0, 3.0] {
        assert!(stage.has_line_at(Stratum::OverCurves, 1.5, k * 2.25));
        assert!(stage.has_line_at(Stratum::UnderCurves, 1.5, k * 2.5));
    }
    assert_eq!(
        stage
            .words_in(Stratum::Title)
            .concat()
            .matches("2.0")
            .count(),
        2
    );
}

#[test]
fn the_true_curvature_meets_each_unevenly_spaced_point_at_its_number() {
    let mut stage = drawn(
        r#"data: {"e": (function: ("2*cos(t)", "sin(t)"), over: (0, 6), count: 7, spacing: Chebyshev)},
        curves: [(method: CatmullRom, show: [Function])], panels: [(plot: Curvature, y_axis: (0, 3))]"#,
    );
    for index in 1..6 {
        let t = 3.0 - 3.0 * (std::f64::consts::PI * f64::from(index) / 6.0).cos();
        let curvature = 2.0 / (1.0 + 3.0 * t.sin().powi(2)).powf(1.5);
        assert!(stage.has_line_at(Stratum::OverCurves, f64::from(index + 1), curvature));
    }
}

#[test]
fn a_plot_that_is_not_what_it_seems_is_warned_of() {
    let points = r#"data: {"d": [(1, 1), (2, 3), (5, 4), (6, 9)]}"#;
    let sampled = r#"data: {"d": (function: "exp(x)", over: (0, 1), count: 4)}"#;
    let fan = r#"params: {"a": 1}, curves: [(method: RationalTrig(alpha: "a"), family: (over: "a", count: 41))]"#;
    let inflected = r#"fit_log: "y", curves: [(method: NaturalCubic, show: [Inflections])]"#;
    for (data, keys, warning) in [
        (
            points,
            "curves: [Pchip], panels: [Basis]",
            "no basis functions",
        ),
        (
            points,
            "curves: [CatmullRom], panels: [Basis]",
            "no basis functions",
        ),
        (
            points,
            "curves: [Linear, BSpline], panels: [Basis]",
            "shares an axis",
        ),
        (
            points,
            "curves: [Linear, NaturalCubic, SmoothingSpline, LeastSquares], panels: [Basis]",
            "",
        ),
        (
            points,
            "curves: [Bezier, BSpline, AlphaSpline, Subdivision], panels: [Basis]",
            "",
        ),
        (
            sampled,
            &format!("{fan}, panels: [Basis]"),
            "41 members, and the plot shows 40",
        ),
        (
            sampled,
            "curves: [Bezier], panels: [Convergence]",
            "cannot be fitted to 128 points",
        ),
        (points, inflected, "of its logarithms"),
        (points, &format!("{inflected}, y_axis: (scale: Log)"), ""),
    ] {
        let said = warnings(&format!("{data}, {keys}"));
        let is_right = said.contains(warning) && said.is_empty() == warning.is_empty();
        assert!(is_right, "{keys}: {said}");
    }
}

#[test]
fn marks_that_reach_zero_run_to_the_edge_of_a_log_axis() {
    for is_turned in [false, true] {
        let at = |along: f64, logged: f64| {
            if is_turned {
                (logged, along)
            } else {
                (along, logged)
            }
        };
        let (plain, log) = if is_turned { ("y", "x") } else { ("x", "y") };
        let with = |mark: String| {
            drawn(&format!(
                "{plain}_axis: (0, 4), {log}_axis: (range: (0.1, 100), scale: Log), marks: [{mark}]"
            ))
        };
        // The way from (1, 10.1) to (3, −9.9) meets the edge at (2, 0.1).
        for (from, to, edge) in [
            (at(2.0, 10.0), at(2.0, 0.0), 2.0),
            (at(1.0, 10.1), at(3.0, -9.9), 2.0),
        ] {
            // A brace stands 6 pixels clear of the length that it names.
            for (kind, clear) in [("Line", 0.0), ("Arrow", 0.0), ("Brace", 6.0)] {
                let mut stage = with(format!(r#"{kind}(from: {from:?}, to: {to:?}, label: "L")"#));
                let (x, y) = at(edge, 0.1);
                let end = stage.place_on_axes(x, y);
                let reaches = |painted: &PaintedPath| distance(&painted.path, end) < clear + 0.3;
                assert!(
                    stage.paths_in(Stratum::Marks).iter().any(reaches),
                    "{kind} to {to:?}"
                );
                let label = stage.texts_in(Stratum::Labels)[0].1;
                assert!(stage.frame().rect.contains_rect(label));
            }
        }
        let mut stage = with(format!(
            "Shape(points: {:?})",
            [at(1.0, 0.0), at(2.0, 10.0), at(3.0, 0.0)]
        ));
        for (along, is_inside) in [(0.9, false), (1.1, true), (2.9, true), (3.1, false)] {
            let (x, y) = at(along, 0.11);
            assert_eq!(stage.is_filled_at(x, y), is_inside, "{along}");
        }
    }
}

#[test]
fn a_region_is_filled_just_where_it_lies_between_its_edges() {
    let log = "y_axis: (range: (0.1, 100), scale: Log)";
    for (keys, edges, inside, outside) in [
        (
            format!(r#"curves: [(name: "f", y: "x - 1", over: (0, 4))], {log}"#),
            r#"("f", 50)"#,
            [(0.02, 0.11), (0.9, 0.11), (3.0, 10.0)],
            [(1.5, 0.2), (3.0, 1.0)],
        ),
        (
            r#"curves: [(name: "f", y: "sqrt(sin(x))", over: (-2, 10))]"#.into(),
            r#"("f", -1)"#,
            [(0.1, -0.9), (2.0, 0.5), (7.0, 0.5)],
            [(-0.5, -0.9), (4.5, -0.5)],
        ),
        (
            r#"data: {"d": [(1, 1), (10, 100)]}, fit_log: "xy", curves: [(name: "f", method: Linear)]"#.into(),
            r#"("f", 0), over: (2, 8)"#,
            [(2.1, 2.0), (5.0, 24.0), (7.9, 1.0)],
            [(5.0, 26.0), (8.1, 30.0)],
        ),
    ] {
        let mut stage = drawn(&format!("{keys}, marks: [Region(between: {edges})]"));
        assert_eq!(inside.map(|(x, y)| stage.is_filled_at(x, y)), [true; 3], "{keys}");
        assert_eq!(outside.map(|(x, y)| stage.is_filled_at(x, y)), [false; 2], "{keys}");
    }
}

#[test]
fn on_a_log_axis_constructions_hold_their_points_and_small_values_keep_their_digits() {
    let mut stage = drawn(
        r#"data: {"P": [(0, 1), (2, 41), (4, 3)]}, y_axis: (range: (0.001, 100), scale: Log),
        curves: [(method: Bezier, show: [Polygon, Casteljau(0.5)])], marks: [Guides(at: (1, 0.0123))]"#,
    );
    assert!(stage.has_line_at(Stratum::UnderCurves, 1.0, 21.0));
    assert!(stage.has_line_at(Stratum::OverCurves, 2.0, 21.5));
    assert!(
        stage
            .words_in(Stratum::Labels)
            .contains(&"0.0123".to_owned())
    );
}

#[test]
fn a_plot_against_a_parameter_is_true_at_the_low_end_of_a_log_axis() {
    let mut stage = drawn(
        r#"params: {"a": (value: 1, range: (0.0001, 10))}, curves: [(y: "x*a/(a + 0.002)", over: (0, 1))],
        panels: [(plot: Against(param: "a", quantity: ValueAt(1)), x_axis: (scale: Log))]"#,
    );
    assert!(stage.has_line_at(Stratum::Studies, 0.006, 0.75));
}

#[test]
fn a_slope_on_an_axis_of_dates_names_its_unit() {
    let dated =
        scene(r#"Scene(data: {"d": (points: [(0, 1), (86400, 2)], x_is: Date)}, panels: [Slope])"#);
    assert_eq!(dated.home_views(|_| None)[0].y.label, "slope per second");
}

#[test]
fn arrows_and_braces_stay_in_their_panel_and_clear_of_their_labels() {
    for mark in [
        "Arrow(from: (2, 2), to: (2, 4.1)",
        "Arrow(to: (2, 3.98), side: Above",
        "Brace(from: (1, 1), to: (2, 3)",
        "Brace(from: (3.7, 1), to: (3.7, 3)",
        "Brace(from: (1, 0.25), to: (3, 0.25)",
        "Brace(from: (3, 4), to: (1, 4)",
    ] {
        let mut stage = drawn(&format!(
            r#"x_axis: (0, 4), y_axis: (0, 4), equal: false, marks: [{mark}, label: "a long label")]"#
        ));
        let (room, label) = (
            stage.frame().rect.inflate(1.5, 1.5),
            stage.texts_in(Stratum::Labels)[0].1,
        );
        let lines = [Stratum::Marks, Stratum::Labels]
            .map(|stratum| stage.paths_in(stratum))
            .concat();
        let lines: Vec<_> = (lines.into_iter())
            .filter(|painted| painted.text.is_none() && painted.color.r < 128)
            .collect();
        assert!(!lines.is_empty(), "{mark}");
        for PaintedPath { path, .. } in lines {
            assert!(room.contains_rect(path.bounding_box()), "{mark}");
            let crosses = |part: kurbo::PathSeg| {
                (0..=100).any(|step| {
                    label.contains(kurbo::ParamCurve::eval(&part, f64::from(step) / 100.0))
                })
            };
            assert!(!path.segments().any(crosses), "{mark}");
        }
    }
}

#[test]
fn guides_write_a_time_as_its_axis_does() {
    // 1,706,708,710 s is 13:45:10 on 31 January 2024.
    for (kind, [from, at, to], written) in [
        ("Date", [1.7e9, 1_706_708_710.0, 1.72e9], "31 Jan 2024"),
        (
            "Date",
            [1.7067e9, 1_706_708_710.0, 1.7068e9],
            "31 Jan 2024 13:45",
        ),
        ("Clock", [56_000.0, 56_710.0, 57_000.0], "15:45:10"),
    ] {
        let mut stage = drawn(&format!(
            r#"data: {{"d": (points: [({from}, 1), ({to}, 2)], x_is: {kind})}}, marks: [Guides(at: ({at}, 1.5))]"#
        ));
        let words = stage.words_in(Stratum::Labels);
        assert!(words.contains(&written.to_owned()), "{words:?}");
    }
}

#[test]
fn a_cursor_on_a_family_writes_the_slopes_of_its_outermost_members() {
    let mut stage = drawn(
        r#"params: {"a": (value: 2, range: (1, 5))}, panels: [Slope],
        curves: [(y: "a*x^2", over: (0, 2), family: (over: "a", count: 9), show: [Cursor(0.5)])]"#,
    );
    let mut words = stage.words_in(Stratum::Symbols);
    words.dedup();
    assert_eq!(words, ["2.0", "10.0"]);
}

#[test]
fn a_polyline_is_straight_in_the_picture_on_any_axes() {
    let points = "(1, 1), (1, 1), (100, 4), (1, 1), (4, 100), (4, 1e200)";
    for (keys, middle) in [
        ("x_axis: (0, 200), y_axis: (0, 200)", (50.5, 2.5)),
        (
            "x_axis: (0, 200), y_axis: (range: (0.5, 200), scale: Log)",
            (50.5, 2.0),
        ),
        (
            r#"x_axis: (0, 200), y_axis: (0, 200), fit_log: "xy""#,
            (50.5, 2.5),
        ),
        (
            "x_axis: (range: (200, 0.5), scale: Log), y_axis: (range: (0.5, 200), scale: Log)",
            (10.0, 2.0),
        ),
    ] {
        let mut stage = drawn(&format!(
            r#"data: {{"d": [{points}]}}, curves: [Polyline], {keys}"#
        ));
        for (x, y) in [middle, (4.0, 150.0)] {
            assert!(stage.has_line_at(Stratum::Curves, x, y), "{keys}");
        }
    }
    let mut lone = drawn(r#"data: {"d": [(1, 2)]}, curves: [Polyline]"#);
    assert!(lone.strokes_in(Stratum::Curves).is_empty());
    assert!(!lone.paths_in(Stratum::Dots).is_empty());
}

#[test]
fn overlays_and_the_basis_show_inserted_knots() {
    let scene = |rest: &str| {
        drawn(&format!(
            r#"params: {{"u": (value: 1.5, range: (0, 2))}},
            data: {{"P": [(0, 0), (6, 12), (18, 12), (24, 0), (36, 6)]}},
            curves: [(method: Nurbs(insert: ["u"]), {rest}"#
        ))
    };
    let mut polygon = scene(r#"show: [Polygon, Numbers(letter: "Q", from: 0)])]"#);
    // The new side from (15, 12) to (22.5, 3) has cut off the corner at (18, 12).
    assert!(polygon.has_line_at(Stratum::UnderCurves, 18.75, 7.5));
    assert!(!polygon.has_line_at(Stratum::UnderCurves, 17.0, 12.0));
    let names = polygon.words_in(Stratum::Symbols);
    assert_eq!(names.len(), 6);
    assert!(names[0].contains(['Q', '𝑄']) && names[0].contains('0') && names[5].contains('5'));
    assert!(scene("show: [Hull])]").has_line_at(Stratum::UnderCurves, 25.5, 9.0));
    // Three quarters of the way along is the new knot, where the first cut runs from (20.625, 5.25) to (26.25, 3).
    let mut cuts = scene("show: [Casteljau(0.75)])]");
    assert!(cuts.has_line_at(Stratum::OverCurves, 23.4375, 4.125));
    assert!(!cuts.has_line_at(Stratum::OverCurves, 22.5, 3.0));
    let mut basis = scene(")], panels: [Basis]");
    let knots = [0.0, 0.0, 0.0, 0.0, 1.0, 1.5, 2.0, 2.0, 2.0, 2.0];
    for (index, t) in [0.3, 0.6, 1.2, 1.3, 1.7, 1.9].into_iter().enumerate() {
        assert!(basis.has_line_at(Stratum::Studies, t, b_spline(&knots, index, 3, t)));
    }
}

#[test]
fn a_combs_teeth_grow_with_its_scale() {
    let reach = |comb: &str| {
        let mut stage = drawn(&format!(
            r#"params: {{"s": 2}}, x_axis: (-9, 9), y_axis: (-5, 5), equal: true,
            curves: [(xy: ("cos(t)", "sin(t)"), over: (0, "tau"), show: [{comb}])]"#
        ));
        let crest = stage.strokes_in(Stratum::UnderCurves).pop().unwrap();
        crest.path.bounding_box().x1 - stage.place_on_axes(1.0, 0.0).x
    };
    for (comb, times) in [("Comb(scale: 3)", 3.0), (r#"Comb("s/4")"#, 0.5)] {
        assert!((reach(comb) - times * reach("Comb")).abs() < 0.2, "{comb}");
    }
}

#[test]
fn formulas_and_marks_lie_in_plain_numbers_beside_a_fit_in_logarithms() {
    let mut stage = drawn(
        r#"fit_log: "xy", params: {"n": 3}, data: {"d": (each: ("k", 0, "n"), point: "(2^k, 4^k)")},
        curves: [(name: "p", method: Linear), (y: "p.slope(x) - 10", over: (1, 8))],
        marks: [Line(from: "d[2]", to: "(8, p.area(1, 4))")]"#,
    );
    assert!(stage.has_line_at(Stratum::Curves, 3.0, 9.0));
    assert!(stage.has_line_at(Stratum::Curves, 3.0, -4.0));
    assert!(stage.has_line_at(Stratum::Marks, 5.0, 12.5));
}

#[test]
fn a_tangent_at_a_corner_keeps_its_label() {
    let mut stage = drawn(
        r#"curves: [(name: "f", y: "abs(x)", over: (-1, 1))], marks: [Tangent(curve: "f", at: 0, label: "none")]"#,
    );
    assert_eq!(stage.words_in(Stratum::Labels), ["none"]);
}
