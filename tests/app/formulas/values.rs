//! What formulas read from curves, and parameters that move in steps.

use std::f64::consts::{PI, TAU};

use super::{graph, run};
use crate::support::assert_close;

/// The value at x of a formula that reads the curve `p`.
#[track_caller]
fn read(curve: &str, formula: &str, x: f64) -> Vec<f64> {
    println!("{formula}");
    let keys =
        format!(r#"curves: [(name: "p", {curve}), (name: "q", y: "{formula}", over: (0, 1))]"#);
    run(&keys, &format!("sample --curve q --at {x}")).values()
}

#[test]
fn a_curves_values_are_those_of_its_closed_form() {
    let (sine, x) = (r#"y: "sin(x)", over: (0, 3)"#, 0.7_f64);
    let (circle, arch) = (
        r#"r: "2", over: (0, "tau")"#,
        r#"y: "sqrt(1 - x^2)", over: (-2, 2)"#,
    );
    for (curve, formula, value) in [
        (sine, "p.y(2*x)", (2.0 * x).sin()),
        (sine, "p.slope(x)", x.cos()),
        (sine, "p.area(0, x)", 1.0 - x.cos()),
        (sine, "p.area(x, 0)", x.cos() - 1.0),
        (
            sine,
            "p.curvature(x)",
            -x.sin() / (1.0 + x.cos().powi(2)).powf(1.5),
        ),
        (circle, "p.length", 2.0 * TAU),
        (circle, "p.at(x).y", 2.0 * (TAU * x).sin()),
        (arch, "p.area(-1, 1)", PI / 2.0),
        (r#"y: "floor(x)", over: (0, 4)"#, "p.area(0, 5*x)", 4.5),
        // The sine integral Si(1), from Abramowitz and Stegun's table 5.1.
        (
            r#"y: "sin(x)/x", over: (-1, 2)"#,
            "p.area(0, 1)",
            0.946_083_070_367,
        ),
    ] {
        assert_close(&read(curve, formula, x), &[value], 1e-10);
    }
}

#[test]
fn an_area_across_many_spans_is_their_sum() {
    let keys = r#"data: {"d": (function: "x^3", over: (0, 2), count: 500)},
        curves: [(name: "p", method: CubicSpline), (name: "q", y: "p.area(1.5, x)", over: (0, 2))]"#;
    let areas = [0.1, 1.501, 2.0].map(|x: f64| (x.powi(4) - 1.5_f64.powi(4)) / 4.0);
    let found = run(keys, "sample --curve q --at 0.1,1.501,2").values();
    assert_close(&found, &areas, 1e-12);
}

#[test]
fn points_settings_and_steps_read_curves() {
    let keys = r#"params: {"a": (value: 0, range: (0, 9))},
        data: {"d": [(0, "a"), "f.at(0.5)", (3, "f.slope(2)")]},
        curves: [(name: "f", y: "x^2", over: (0, 2)), (name: "p", method: Linear),
            (name: "mean", method: LeastSquares(degree: "round(f.y(0))"))],
        timeline: [Set("a", "3*f.area(0, 1)")]"#;
    let points = run(keys, "sample --curve p --per-span 1").rows().concat();
    assert_close(&points, &[0.0, 1.0, 1.0, 1.0, 3.0, 4.0], 1e-12);
    assert_close(
        &run(keys, "sample --curve mean --at 1").values(),
        &[2.0],
        1e-12,
    );
}

#[test]
fn a_formula_gets_two_hundred_rows_and_none_at_a_pole() {
    assert_eq!(run(&graph("x", (0.0, 1.0)), "sample").rows().len(), 201);
    let across = run(&graph("1/x", (-1.0, 1.0)), "sample --per-span 4").says(&["pole at x = 0"]);
    assert_eq!(across.values(), [-1.0, -2.0, 2.0, 1.0]);
}

#[test]
fn a_stepped_parameter_keeps_to_its_steps() {
    let scene = |curve: &str, steps: &str| {
        format!(
            r#"params: {{"n": (value: 3, range: (1, 10), step: 2)}},
            curves: [(y: "n", over: (0, 1), {curve})], timeline: [{steps}]"#
        )
    };
    let at = |keys: &str, options: &str| run(keys, &format!("sample --at 0 --columns y {options}"));
    assert_eq!(at(&scene("", ""), "--set n=7").values(), [7.0]);
    at(&scene("", ""), "--set n=4.5").refused(&["steps of 2 from 1", "nearest step is 5"]);
    assert_eq!(
        at(&scene(r#"family: "n""#, ""), "").values(),
        [1.0, 3.0, 5.0, 7.0, 9.0]
    );

    let sweep = scene("", r#"Sweep(param: "n", to: 9, seconds: 6, ease: Linear)"#);
    let swept =
        [0.0, 0.9, 1.1, 3.5, 6.0].map(|time| at(&sweep, &format!("--time {time}")).values());
    assert_eq!(swept.concat(), [3.0, 3.0, 5.0, 7.0, 9.0]);
}
