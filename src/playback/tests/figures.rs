//! Circles, symbols, arrowheads, polar regions and the names of a family's members, as they are drawn.

use std::f64::consts::PI;

use kurbo::{ParamCurve, Shape};

use super::*;
use crate::stage::Stratum;

fn drawn(keys: &str) -> SceneRenderer {
    SceneRenderer::at(
        &format!("Scene(x_axis: (-4, 4), y_axis: (-3, 3), equal: true, {keys})"),
        0.0,
    )
}

/// The area of the first thing that is tinted, in the axes' units.
fn tinted_area(stage: &mut SceneRenderer) -> f64 {
    let frame = stage.frame();
    let unit = frame.across(1.0) - frame.across(0.0);
    stage.paths_in(Stratum::Areas)[0].path.area().abs() / (unit * unit)
}

#[test]
fn a_circle_and_a_sector_have_their_areas() {
    let mut disc = drawn("marks: [Circle(at: (1, 0), radius: 2, fill: true)]");
    assert!((tinted_area(&mut disc) - 4.0 * PI).abs() < 0.01);
    let mut sector = drawn(r#"marks: [Circle(at: (1, 0), radius: 2, over: (0, 1), fill: true)]"#);
    assert!((tinted_area(&mut sector) - 2.0).abs() < 0.01);
    let frame = sector.frame();
    for side in sector.paths_in(Stratum::Marks)[0].path.segments() {
        let offset = frame.data_from_canvas(side.eval(0.4)) - crate::curve::Point::new(1.0, 0.0);
        assert!((offset.length() - 2.0).abs() < 1e-3 && offset.y > 0.0);
    }
}

#[test]
fn a_region_may_be_polar_unless_the_scene_has_its_own_r() {
    let mut cardioid = drawn(r#"marks: [Region(where: "r < 1 + cos(theta)")]"#);
    assert!((tinted_area(&mut cardioid) - 1.5 * PI).abs() < 0.01);
    let mut disc = drawn(
        r#"params: {"r": (value: 2, range: (0, 3))}, marks: [Region(where: "x^2 + y^2 < r^2")]"#,
    );
    assert!((tinted_area(&mut disc) - 4.0 * PI).abs() < 0.01);
}

#[test]
fn an_open_dot_has_paper_in_its_middle() {
    let layers =
        |keys: &str| drawn(&format!("marks: [Dot(at: (0, 0){keys})]")).paths_in(Stratum::MarkDots);
    let (solid, open) = (layers(""), layers(", open: true, symbol: Square"));
    assert_ne!(solid[solid.len() - 1].color, solid[0].color);
    assert_eq!(open[open.len() - 1].color, open[0].color);
    assert!((open[1].path.area().abs() / open[1].path.bounding_box().area() - 1.0).abs() < 1e-9);
}

#[test]
fn arrowheads_point_along_a_path_and_do_not_pile_up_on_its_laps() {
    let heads = |path: &str| {
        let mut stage = drawn(&format!("curves: [({path}, show: [Arrows])]"));
        let ends = stage.paths_in(Stratum::Symbols).remove(0).path;
        let ends = Vec::from_iter(ends.iter().filter_map(|element| element.end_point()));
        Vec::from_iter(ends.chunks(4).map(|head| head[0] - head[2]))
    };
    let leftwards = heads(r#"xy: "(-t, 0)", over: (-4, 4)"#);
    assert!(
        leftwards.len() > 1
            && leftwards
                .iter()
                .all(|way| way.x < 0.0 && way.y.abs() < 1e-6)
    );
    assert!(heads(r#"r: "2", over: (0, 60)"#).len() < 8);
}

#[test]
fn a_small_family_names_its_members_unless_its_label_is_empty() {
    let family = |label: &str| {
        drawn(&format!(
            r#"params: {{"n": (range: (1, 5), step: 2)}}, curves: [(y: "x^n", family: "n", label: "{label}")]"#
        ))
    };
    let mut named = family("power @{n}, next @{n + 1}");
    let names = Vec::from_iter(
        named
            .texts_in(Stratum::Legend)
            .into_iter()
            .map(|text| text.0),
    );
    assert_eq!(
        names,
        ["power 1, next 2", "power 3, next 4", "power 5, next 6"]
    );
    assert!(named.paths_in(Stratum::Colorbar).is_empty());
    let keys = Vec::from_iter(
        named
            .paths_in(Stratum::Legend)
            .iter()
            .map(|painted| painted.color),
    );
    assert!(
        named
            .paths_in(Stratum::Families)
            .iter()
            .all(|member| keys.contains(&member.color))
    );
    assert!(family("powers").paths_in(Stratum::Colorbar).is_empty());
    assert!(!family("").paths_in(Stratum::Colorbar).is_empty());
}

#[test]
fn bare_axes_have_only_the_ticks_that_are_named() {
    let text = r#"Scene(x_axis: (range: (0, 4), ticks: Bare), y_axis: (range: (0, 3), ticks: Bare),
        marks: [Tick(x: 1, label: "a"), Tick(y: 2, label: "L"), Tick(x: 9, label: "far")])"#;
    let mut stage = SceneRenderer::at(text, 0.0);
    assert!(
        stage
            .texts_in(Stratum::Axes)
            .iter()
            .all(|text| !text.0.contains(char::is_numeric))
    );
    let (frame, names) = (stage.frame(), stage.texts_in(Stratum::MarkDots));
    let [(_, a), (_, level)] = &names[..] else {
        panic!("{names:?}")
    };
    assert!((a.center().x - frame.across(1.0)).abs() < 2.0 && a.y0 > frame.rect.y1);
    assert!((level.center().y - frame.down(2.0)).abs() < 4.0 && level.x1 < frame.rect.x0);
}

#[test]
fn a_log_axis_shows_the_rounding_of_a_difference_quotient() {
    let text = r#"Scene(x_axis: (scale: Log), y_axis: (range: (1e-12, 10), scale: Log),
        curves: [(y: "abs((sin(1 + x) - sin(1))/x - cos(1))", over: (1e-16, 1))])"#;
    let mut stage = SceneRenderer::at(text, 0.0);
    let (frame, path) = (
        stage.frame(),
        stage.paths_in(Stratum::Curves).remove(0).path,
    );
    let points = path
        .iter()
        .filter_map(|element| Some(frame.data_from_canvas(element.end_point()?)));
    let noisy = Vec::from_iter(points.filter(|point| (1e-15..1e-13).contains(&point.x)));
    // The sines differ by a multiple of 2⁻⁵³, so the error is about that over x.
    let about_right = noisy
        .iter()
        .filter(|point| (1e-18..3e-16).contains(&(point.x * point.y)));
    assert!(noisy.len() > 30 && about_right.count() > noisy.len() * 3 / 4);
}

#[test]
fn a_side_that_points_along_a_line_puts_its_label_beyond_that_end() {
    let mut stage =
        drawn(r#"marks: [Line(from: (1, 0), to: (-1, 0), label: "name", side: Right)]"#);
    assert!(stage.texts_in(Stratum::Labels)[0].1.x0 > stage.frame().across(1.0));
}
