//! Marks, equations and the steps that direct the eye, as they are drawn.

use kurbo::{Point, Rect, Shape};

use super::*;
use crate::draw::{Paint, PaintedPath};
use crate::scene::Edit;
use crate::stage::Stratum;

impl SceneRenderer {
    pub(super) fn at(text: &str, seconds: f64) -> Self {
        let mut stage = Self::started(scene(text));
        stage.picture_at(seconds).unwrap();
        stage
    }

    pub(super) fn paths_in(&mut self, stratum: Stratum) -> Vec<PaintedPath> {
        let world = self.app.world_mut();
        let mut query = world.query::<&Drawing>();
        let mut drawings: Vec<_> = query.iter(world).collect();
        drawings.retain(|drawing| drawing.depth.stratum == stratum);
        drawings.sort_by_key(|drawing| drawing.depth);
        drawings
            .iter()
            .flat_map(|drawing| drawing.paths.to_vec())
            .collect()
    }

    /// What each text of a stratum says, and its box.
    pub(super) fn texts_in(&mut self, stratum: Stratum) -> Vec<(String, Rect)> {
        let text = |painted: PaintedPath| {
            Some((painted.text?.trim().to_owned(), painted.path.bounding_box()))
        };
        self.paths_in(stratum)
            .into_iter()
            .filter_map(text)
            .collect()
    }

    pub(super) fn place(&mut self, x: f64, y: f64) -> Point {
        self.frame().canvas_from_data((x, y).into())
    }

    /// The area of all that is tinted beneath the curves, in the units of the axes.
    pub(super) fn filled_area(&mut self) -> f64 {
        let unit = (self.place(1.0, 1.0) - self.place(0.0, 0.0))
            .to_size()
            .area()
            .abs();
        let fills = self
            .paths_in(Stratum::Areas)
            .into_iter()
            .filter(|painted| painted.paint == Paint::Fill && painted.color.a < 128);
        fills.map(|painted| painted.path.area().abs()).sum::<f64>() / unit
    }
}

fn parabola_with(keys: &str) -> String {
    format!(
        r#"Scene(params: {{"a": (value: 1, range: (0, 2)), "n": (value: 4, range: (1, 50), step: 1)}},
        curves: [(name: "f", y: "x^2", over: (0, 2)), (name: "g", y: "x", over: (0, 2))], {keys})"#
    )
}

#[test]
fn a_dot_follows_its_parameter_and_nothing_is_refitted() {
    let mut stage = SceneRenderer::at(&parabola_with(r#"marks: [Dot(at: "(a, f.y(a))")]"#), 0.0);
    for a in [0.5, 1.5] {
        assert_eq!(stage.request(Edit::SetParam(ParamId(0), a)), []);
        let dot = stage.paths_in(Stratum::MarkDots).pop().unwrap();
        assert!(
            dot.path
                .bounding_box()
                .center()
                .distance(stage.place(a, a * a))
                < 0.05
        );
    }
}

#[test]
fn regions_and_strips_have_the_areas_of_their_integrals_and_sums() {
    let strips = r#"Shape(each: ("k", 1, "n"), points: ["((k-1)/n, 0)", "(k/n, 0)", "(k/n, (k/n)^2)", "((k-1)/n, (k/n)^2)"])"#;
    for (mark, area) in [
        (r#"Region(between: ("f", 0))"#, 8.0 / 3.0),
        (r#"Region(between: ("f", "g"), over: (0, "a"))"#, 1.0 / 6.0),
        (strips, 30.0 / 64.0),
        // An index may be the limit of a sum.
        (&strips.replace("(k/n)^2", "sum(j, 1, k, j)/10"), 0.5),
    ] {
        let mut stage = SceneRenderer::at(&parabola_with(&format!("marks: [{mark}]")), 0.0);
        let found = stage.filled_area();
        assert!((found / area - 1.0).abs() < 2e-3, "{mark}: {found}");
    }
}

#[test]
fn a_mark_with_no_value_is_hidden() {
    let mut stage = SceneRenderer::at(
        &parabola_with(r#"marks: [Dot(at: "(1, sqrt(a - 0.5))")]"#),
        0.0,
    );
    assert!(!stage.paths_in(Stratum::MarkDots).is_empty());
    stage.request(Edit::SetParam(ParamId(0), 0.0));
    assert_eq!(stage.paths_in(Stratum::MarkDots), []);
}

#[test]
fn labels_show_their_own_index_and_keep_off_one_another_and_the_curve() {
    let dots =
        r#"marks: [Dot(each: ("k", 1, 4), at: "(1.5 + k/50, f.y(1.5 + k/50))", label: "P@{k}")]"#;
    let mut stage = SceneRenderer::at(&parabola_with(dots), 0.0);
    let labels = stage.texts_in(Stratum::Labels);
    assert_eq!(
        Vec::from_iter(labels.iter().map(|label| &label.0)),
        ["P1", "P2", "P3", "P4"]
    );
    let curve: Vec<_> = (0..=2000)
        .map(|step| f64::from(step) / 1000.0)
        .map(|x| stage.place(x, x * x))
        .collect();
    for (nth, (words, area)) in labels.iter().enumerate() {
        assert!(
            labels[..nth].iter().all(|other| !other.1.overlaps(*area)),
            "{words}"
        );
        assert!(!curve.iter().any(|&place| area.contains(place)), "{words}");
    }
}

#[test]
fn focus_dims_all_else_until_it_ends() {
    let text = parabola_with(r#"timeline: [Focus("g", 1), Focus([], 1)]"#);
    let opacities = |seconds| {
        let lines = SceneRenderer::at(&text, seconds).paths_in(Stratum::Curves);
        Vec::from_iter(lines.iter().map(|line| line.color.a))
    };
    assert!(matches!(opacities(1.0)[..], [..100, 255]));
    assert_eq!([opacities(0.0), opacities(2.0)], [[255; 2]; 2]);
}

#[test]
fn an_indicated_mark_swells_and_is_then_as_it_was() {
    let text = parabola_with(r#"marks: [Dot(name: "P", at: (1, 1))], timeline: [Indicate("P")]"#);
    let [before, during, after] = [0.0, 0.5, 1.0]
        .map(|seconds| SceneRenderer::at(&text, seconds).paths_in(Stratum::MarkDots));
    let width = |paths: &[PaintedPath]| paths.last().unwrap().path.bounding_box().width();
    assert!(width(&during) > 1.5 * width(&before));
    assert_eq!(before, after);
}

#[test]
fn an_absent_panel_leaves_its_room_to_the_others() {
    let both = r#"panels: [Curves, (name: "slopes", plot: Slope)]"#;
    let coming = parabola_with(&format!(r#"{both}, timeline: [FadeIn("slopes", 1)]"#));
    let picture = |text: &str, seconds| renderer(scene(text)).picture_at(seconds).unwrap();
    assert!(picture(&coming, 0.0) == picture(&parabola_with("panels: [Curves]"), 0.0));
    assert!(picture(&coming, 1.0) == picture(&parabola_with(both), 0.0));

    let mut stage = SceneRenderer::at(&coming, 0.0);
    let mut bottom = stage.frame().rect.y1;
    for step in 1..=50 {
        stage.picture_at(f64::from(step) / 50.0).unwrap();
        let now = stage.frame().rect.y1;
        assert!(
            (0.0..30.0).contains(&(bottom - now)),
            "{step}: {bottom} {now}"
        );
        assert!(
            stage
                .live()
                .frame(PanelId(1))
                .is_none_or(|slopes| slopes.rect.y0 > now)
        );
        bottom = now;
    }
}

#[test]
fn an_equation_has_room_of_its_own_and_is_rewritten() {
    let long = "x + ".repeat(20);
    for (panels, tail) in [
        ("[Curves]", ""),
        ("[Curves]", &long),
        ("[Curves, Curves]", ""),
    ] {
        let text = parabola_with(&format!(
            r#"panels: {panels}, marks: [Equation(name: "law", text: "$y = {tail}a$")],
            timeline: [Rewrite("law", "$y = {tail}@{{a:.1}}$", 1), Sweep("a", 2, 1)]"#
        ));
        for (seconds, end) in [(0.0, "a"), (1.0, "1.0"), (2.0, "2.0")] {
            let mut stage = SceneRenderer::at(&text, seconds);
            let [(words, area)] = &stage.texts_in(Stratum::Equations)[..] else {
                panic!("there is one equation")
            };
            assert!(words.starts_with('y') && words.ends_with(end), "{words}");
            assert!(Rect::new(0.0, 0.0, 1280.0, 720.0).contains_rect(*area));
            assert!(
                stage
                    .live()
                    .layout()
                    .panels
                    .iter()
                    .all(|panel| !panel.cell.bounds.overlaps(*area))
            );
        }
    }
}

#[test]
fn a_term_takes_the_colour_of_the_mark_that_it_names() {
    let marks = r#"marks: [Dot(name: "P", at: (1, 1), color: Purple), Equation(text: r"$y = \textcolor{P}{p}$")]"#;
    let mut stage = SceneRenderer::at(&parabola_with(marks), 0.0);
    let dot = stage.paths_in(Stratum::MarkDots).pop().unwrap();
    let terms = stage.paths_in(Stratum::Equations);
    assert_eq!(
        Vec::from_iter(terms.iter().map(|term| term.color == dot.color)),
        [false, true]
    );
}

#[test]
fn a_cursor_writes_the_slope_at_its_place() {
    let text = r#"Scene(curves: [(y: "x^3", over: (0, 2), show: [Cursor(0.75)])], panels: [Curves, Slope])"#;
    let values = SceneRenderer::at(text, 0.0).texts_in(Stratum::Symbols);
    assert_eq!(values.len(), 1);
    assert!((values[0].0.parse::<f64>().unwrap() - 6.75).abs() < 0.051);
}

#[test]
fn a_smoother_of_thousands_of_points_is_drawn_as_itself_over_its_scatter() {
    let zigzag = (0..5000)
        .map(|i| (f64::from(i), f64::from(i % 2)))
        .collect();
    let mut stage = SceneRenderer::started(scene_of("LeastSquares(degree: 1)", zigzag));
    let lines = stage.paths_in(Stratum::Curves);
    let level = stage.place(0.0, 0.5).y;
    let is_level = |line: &PaintedPath| {
        let area = line.path.bounding_box();
        (area.y0 - level).abs() < 1.0 && (area.y1 - level).abs() < 1.0
    };
    assert!(!lines.is_empty() && lines.iter().all(is_level));
    assert!(!stage.paths_in(Stratum::Scatter).is_empty());
}

/// The two ends of the first line among the marks, in the units of the axes.
fn ends_of_line(stage: &mut SceneRenderer) -> Option<[crate::curve::Point; 2]> {
    let line = stage
        .paths_in(Stratum::Marks)
        .first()?
        .path
        .segments()
        .next()?;
    let ends = [0.0, 1.0].map(|t| kurbo::ParamCurve::eval(&line, t));
    Some(ends.map(|end| stage.frame().of_axes().data_from_canvas(end)))
}

#[test]
fn a_tangent_has_the_curves_slope_on_a_graph_a_plane_curve_and_a_plot() {
    // Each line is y = slope·x + height.
    for (curve, plot, at, slope, height) in [
        (r#"y: "x^2", over: (-2, 2)"#, "Curves", "1", 2.0, -1.0),
        (r#"y: "x^2", over: (-2, 2)"#, "Curves", "-2", -4.0, -4.0),
        (r#"y: "x^3", over: (-2, 2)"#, "Slope", "1", 6.0, -3.0),
        (r#"data: "d", method: Linear"#, "Curves", "1.5", 3.0, -2.0),
        (
            r#"xy: "(cos(t), sin(t))", over: (0, "tau")"#,
            "Curves",
            "0.125",
            -1.0,
            2_f64.sqrt(),
        ),
    ] {
        let text = format!(
            r#"Scene(data: {{"d": [(0, 0), (1, 1), (2, 4)]}}, curves: [(name: "f", {curve})],
                panels: [{plot}], marks: [Tangent("f", {at})])"#
        );
        for end in ends_of_line(&mut SceneRenderer::at(&text, 0.0)).unwrap() {
            assert!(
                (end.y - slope * end.x - height).abs() < 1e-4,
                "{curve}: {end:?}"
            );
        }
    }
}

#[test]
fn there_is_no_tangent_at_a_corner_in_a_gap_or_past_an_end() {
    for (formula, at, dots) in [
        ("abs(x)", 0.0, true),
        ("sqrt(x)", -1.0, false),
        ("x", 2.5, false),
    ] {
        let text = format!(
            r#"Scene(curves: [(name: "f", y: "{formula}", over: (-2, 2))], x_axis: (-3, 3),
                marks: [Tangent("f", {at})])"#
        );
        let mut stage = SceneRenderer::at(&text, 0.0);
        assert_eq!(ends_of_line(&mut stage), None, "{formula}");
        assert_eq!(
            stage.paths_in(Stratum::MarkDots).is_empty(),
            !dots,
            "{formula}"
        );
    }
}

#[test]
fn a_hull_is_the_convex_hull_and_follows_a_far_point_of_a_long_curve() {
    let area = |stage: &mut SceneRenderer| {
        let unit = (stage.place(1.0, 1.0) - stage.place(0.0, 0.0))
            .to_size()
            .area();
        (stage.paths_in(Stratum::UnderCurves)[0].path.area() / unit).abs()
    };
    // The points lie on the x axis from 0 to 200, but for a peak of 1 and a lower bump under the hull.
    let height = |x: u32| match x {
        100 => 1.0,
        90 => 0.5,
        _ => 0.0,
    };
    let points = (0..=200).map(|x| (f64::from(x), height(x))).collect();
    let mut scene = scene_of("(method: Pchip, show: [Hull])", points);
    scene.panels[0].y.range = Some((-3.0, 3.0));
    let mut stage = SceneRenderer::started(scene);
    assert!((area(&mut stage) - 100.0).abs() < 1e-6);
    stage.move_point(190, DataPoint::new(190.0, -2.0));
    stage.step();
    assert!((area(&mut stage) - 300.0).abs() < 1e-6);
}
