//! Graphs with no range of their own.

use super::{numbers, run};
use crate::support::{Folder, assert_close};

const WAVE: &str = r#"(name: "p", y: "sin(x)")"#;
const GROWTH: &str = r#"(name: "p", slope: "y/10", through: (0, 1))"#;

#[test]
fn commands_take_the_range_of_the_axis() {
    let keys = format!("curves: [{WAVE}], x_axis: (7, 1)");
    let xs = run(&keys, "sample --per-span 2 --columns x").values();
    assert_eq!(xs, [1.0, 4.0, 7.0]);
    let inflections = numbers(&run(&keys, "check --json").report()["inflections"]);
    let pi = std::f64::consts::PI;
    assert_close(&inflections, &[pi, 0.0, 2.0 * pi, 0.0], 1e-9);
    let area = run(&keys, "sample --at 2 --columns area").values();
    assert_close(&area, &[1_f64.cos() - 2_f64.cos()], 1e-9);
}

#[test]
fn with_no_range_at_all_only_single_places_can_be_asked_for() {
    for (curve, at_100) in [(WAVE, 100_f64.sin()), (GROWTH, 10_f64.exp())] {
        let keys = format!("curves: [{curve}]");
        for command in [
            "sample",
            "check",
            "pieces",
            "sample --at 1 --columns length",
        ] {
            run(&keys, command).refused(&["no range", "`over`", "`x_axis`"]);
        }
        let found = run(&keys, "sample --at=-3,100").values()[1];
        assert_close(&[found / at_100], &[1.0], 1e-8);
        let titled = format!(r#"{keys}, title: "@{{p.inflections}}""#);
        run(&titled, "render -o s.svg").refused(&["no range"]);
        let titled = format!(r#"{keys}, title: "@{{p.y(100):.2}}""#);
        let svg = String::from_utf8(picture(&titled)).unwrap();
        assert!(svg.contains(&format!("{:.2}", at_100.abs())), "{curve}");
        for measure in ["p.length", "p.at(0.5).x", "p.inflections"] {
            let keys = format!(r#"{keys}, marks: [Dot(at: "(0, {measure})")]"#);
            run(&keys, "render -o s.svg").refused(&["no range"]);
        }
    }
}

#[test]
fn formulas_read_it_at_any_x_and_measure_it_on_the_axis() {
    let read = |curve: &str, formula: &str| {
        let keys = format!(r#"curves: [{curve}, (name: "q", y: "{formula}")], x_axis: (0, 3)"#);
        run(&keys, "sample --curve q --at 50").values()
    };
    assert_close(
        &read(WAVE, "p.y(100) + p.slope(x)"),
        &[100_f64.sin() + 50_f64.cos()],
        1e-12,
    );
    assert_close(
        &read(WAVE, "p.area(-20, x)"),
        &[20_f64.cos() - 50_f64.cos()],
        1e-9,
    );
    assert_close(&read(GROWTH, "p.y(-x)"), &[(-5_f64).exp()], 1e-9);
    assert_close(
        &read(r#"(name: "p", y: "4*x/3")"#, "p.length"),
        &[5.0],
        1e-9,
    );
    let sampled = r#"data: {"d": (function: "p.length", over: (0, 1), count: 2)}, x_axis: (0, 3),
        curves: [(name: "p", y: "4*x/3"), (name: "q", method: Linear)]"#;
    assert_close(
        &run(sampled, "sample --curve q --at 0").values(),
        &[5.0],
        1e-9,
    );
}

#[test]
fn a_sum_that_ends_at_x_has_no_value_where_it_would_lack_terms() {
    let keys = r#"curves: [(y: "sum(k, 1, x, k)")], x_axis: (0, 10)"#;
    assert_eq!(run(keys, "sample --at 10").values(), [55.0]);
    run(keys, "sample --at 20").refused(&["20"]);
}

/// The picture of a scene that has these keys.
fn picture(keys: &str) -> Vec<u8> {
    let folder = Folder::new();
    folder.write("s.ron", format!("Scene({keys})"));
    folder.run("render s.ron -o s.svg").ok();
    folder.read("s.svg")
}

#[test]
fn it_is_drawn_as_if_it_had_the_range_that_the_camera_sees() {
    let rest = r#"x_axis: (0, 3), y_axis: (-2, 9), timeline: [Camera(x: (10, 20))],
        marks: [Tangent(curve: "p", at: 12), Region(between: ("p", 0))]"#;
    for curve in [WAVE, GROWTH] {
        let given = curve.replace(r#""p","#, r#""p", over: (10, 20),"#);
        let [free, given] =
            [curve, &given].map(|curve| picture(&format!("curves: [{curve}], {rest}")));
        assert!(free == given, "{curve}");
    }
}

#[test]
fn its_view_suits_the_other_curves_or_else_its_own_values() {
    let has_tick = |keys: &str, tick: &str| {
        let svg = String::from_utf8(picture(keys)).unwrap();
        svg.contains(&format!(">{tick}<")) || svg.contains(&format!("\"{tick}\""))
    };
    let model = r#"data: {"d": [(1990, 10), (2020, 40)]}, curves: [Linear, (y: "x - 1980")]"#;
    assert!(has_tick(model, "2010") && has_tick(model, "30"));
    assert!(has_tick(r#"curves: [(y: "x^2")]"#, "25"));
    assert!(has_tick(r#"curves: [(y: "sqrt(x - 20)")]"#, "40"));
    // A solution that runs away does not take the view with it.
    let runaway = r#"curves: [(slope: "y^2", through: (0, 1), over: (-1, 4))]"#;
    assert!(has_tick(runaway, "4") && !has_tick(runaway, "1000"));
}
