//! The marks with formulas in x and y, as they are drawn.

use kurbo::{PathEl, Point, Shape};

use super::*;
use crate::draw::{Paint, PaintedPath};
use crate::scene::Edit;
use crate::stage::Stratum;

fn drawn(keys: &str) -> SceneRenderer {
    SceneRenderer::at(&format!("Scene({keys})"), 0.0)
}

fn corners(painted: &PaintedPath) -> Vec<Point> {
    let elements = painted.path.elements().iter();
    elements.filter_map(PathEl::end_point).collect()
}

impl SceneRenderer {
    /// The middle of each stroke of a slope field, and its slope, in the units of the axes.
    fn slopes(&mut self) -> Vec<(crate::curve::Point, f64)> {
        let (frame, field) = (self.frame(), self.paths_in(Stratum::Areas).remove(0));
        let stroke = |ends: &[Point]| {
            let [from, to] = [ends[0], ends[1]].map(|end| frame.data_from_canvas(end));
            let middle = frame.data_from_canvas(ends[0].midpoint(ends[1]));
            (middle, (to.y - from.y) / (to.x - from.x))
        };
        corners(&field).chunks(2).map(stroke).collect()
    }
}

#[test]
fn a_field_has_true_slopes_and_keeps_its_places_as_the_view_moves() {
    let field = |x: &str| {
        drawn(&format!(
            r#"x_axis: {x}, y_axis: (-300, 500), marks: [Field(slope: "y - 9*x")]"#
        ))
        .slopes()
    };
    let (first, moved) = (field("(0, 5)"), field("(0.37, 5.37)"));
    assert!((200..700).contains(&first.len()), "{}", first.len());
    for (at, slope) in &first {
        assert!((slope - (at.y - 9.0 * at.x)).abs() < 1e-6, "{at:?}");
        let stays = moved
            .iter()
            .any(|other| (other.0.x - at.x).hypot(other.0.y - at.y) < 1e-9);
        assert!(stays || at.x < 0.6, "{at:?}");
    }
}

#[test]
fn arrows_point_along_their_vectors_on_a_reversed_axis_too() {
    let mut stage = drawn(r#"x_axis: (3, -3), y_axis: (-2, 2), marks: [Field(vector: "(-y, x)")]"#);
    let (frame, field) = (stage.frame(), stage.paths_in(Stratum::Areas).remove(0));
    for arrow in corners(&field).chunks(5) {
        let [tail, tip] = [arrow[0], arrow[1]].map(|end| frame.data_from_canvas(end));
        assert!((tail.x.hypot(tail.y) - tip.x.hypot(tip.y)).abs() < 1e-9);
        assert!(tail.x * tip.y > tail.y * tip.x);
    }
}

#[test]
fn a_view_holds_a_closed_curve_and_otherwise_lies_about_the_origin() {
    for (mark, reach) in [
        (r#"Implicit(where: "x^2 + y^2 == 400")"#, 20.0),
        (r#"Region(where: "abs(x) + abs(y) < 0.5")"#, 0.5),
        (r#"Implicit(where: "y == x^2")"#, 3.0),
        (r#"Field(slope: "x")"#, 3.0),
    ] {
        let mut stage = drawn(&format!("marks: [{mark}]"));
        let (y, unit) = (
            stage.frame().view.y,
            stage.place(1.0, 1.0) - stage.place(0.0, 0.0),
        );
        assert!(
            [-y.min, y.max]
                .iter()
                .all(|end| (reach..1.3 * reach).contains(end)),
            "{mark}: {y:?}"
        );
        assert!((unit.x + unit.y).abs() < 1e-6, "{mark}");
    }
}

#[test]
fn a_condition_follows_definitions_indices_and_parameters() {
    let mut stage = drawn(
        r#"params: {"a": (value: 1, range: (0, 2))}, x_axis: (-4, 4), y_axis: (-3, 3),
        define: {"on(P, r)": "length(P) == r", "S(k, x)": "if(k == 0, 0, S(k - 1, x) + x/4)"},
        marks: [Implicit(each: ("k", 1, 2), where: "on((S(4, x), y), k*a) and y > 0")]"#,
    );
    stage.request(Edit::SetParam(ParamId(0), 1.25));
    let (frame, arcs) = (stage.frame(), stage.paths_in(Stratum::Marks));
    assert_eq!(arcs.len(), 2);
    for (arc, radius) in arcs.iter().zip([1.25, 2.5]) {
        for at in corners(arc)
            .into_iter()
            .map(|place| frame.data_from_canvas(place))
        {
            assert!(
                (at.x.hypot(at.y) - radius).abs() < 1e-3 && at.y > -1e-3,
                "{at:?}"
            );
        }
    }
}

#[test]
fn only_a_mark_that_reads_a_parameter_is_traced_again() {
    let mut stage = drawn(
        r#"params: {"a": (value: 1, range: (0, 2)), "b": (value: 1, range: (0, 2))}, x_axis: (-4, 4), y_axis: (-3, 3),
        marks: [Implicit(where: "y == b*x"), Map(quantity: "x*y"), Field(slope: "y"), Region(where: "y < x"),
            Dot(at: "(a, 0)"), Inset(x: (0, 1), y: (0, 1))]"#,
    );
    // The line is traced once for the panel, and once for the inset.
    for (param, count) in [(0, 0), (1, 2)] {
        crate::draw::mark::TRACED.set(0);
        stage.request(Edit::SetParam(ParamId(param), 0.5));
        assert_eq!(crate::draw::mark::TRACED.get(), count);
    }
}

#[test]
fn a_map_numbers_its_contours_and_its_bar_and_its_bands_tile_the_view() {
    let text = |opacity: &str| {
        format!(
            r#"x_axis: (-4, 4), y_axis: (-3, 3),
            marks: [Map(quantity: "x^2 + y^2", levels: [4, 1, "2.5^2"], label: "height"{opacity})]"#
        )
    };
    let mut stage = drawn(&text(""));
    let (frame, texts) = (stage.frame(), stage.texts_in(Stratum::Areas));
    let (within, beside): (Vec<_>, Vec<_>) =
        texts.iter().partition(|text| text.1.x0 < frame.rect.x1);
    assert_eq!(
        Vec::from_iter(beside.iter().map(|text| &text.0)),
        ["1", "4", "6.25", "height"]
    );
    assert_eq!(within.len(), 3);
    for (number, area) in within {
        let at = frame.data_from_canvas(area.center());
        assert!(
            (at.x.hypot(at.y) - number.parse::<f64>().unwrap().sqrt()).abs() < 0.03,
            "{number}"
        );
    }

    let mut stage = drawn(&text(", opacity: 0.5"));
    let (frame, bands) = (stage.frame(), stage.paths_in(Stratum::Areas));
    let pi = std::f64::consts::PI;
    for (band, area) in bands
        .iter()
        .zip([pi, 3.0 * pi, 2.25 * pi, 48.0 - 6.25 * pi])
    {
        let found = 48.0 * band.path.area().abs() / frame.rect.area();
        assert!(
            band.paint == Paint::Fill && (found / area - 1.0).abs() < 2e-3,
            "{found}"
        );
    }
}

#[test]
fn a_region_has_a_second_colour_where_its_first_edge_is_the_lower() {
    for y_axis in ["(-2, 3)", "(3, -2)"] {
        let mut stage = drawn(&format!(
            r#"curves: [(name: "f", y: "x", over: (-1, 2))], y_axis: {y_axis},
            marks: [Region(between: ("f", 0), below: Red)]"#
        ));
        let unit = (stage.place(1.0, 1.0) - stage.place(0.0, 0.0))
            .to_size()
            .area()
            .abs();
        let areas = stage.paths_in(Stratum::Areas);
        assert!(areas[0].color.r < areas[1].color.r);
        for (painted, area) in areas.iter().zip([2.0, 0.5]) {
            assert!((painted.path.area().abs() / unit - area).abs() < 1e-3);
        }
    }
}

#[test]
fn a_formula_that_is_too_busy_says_so() {
    let mut stage = drawn(r#"marks: [Implicit(where: "sum(k, 1, 300, sin(1000*k*x*y)) == 0")]"#);
    assert!(
        stage.texts_in(Stratum::Labels)[0]
            .0
            .starts_with("Only roughly drawn")
    );
}
