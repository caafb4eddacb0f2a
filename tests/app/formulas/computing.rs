//! Recurrences, integrals, roots and extremes in whole scenes, and the places that formulas find on curves.

use std::f64::consts::{PI, SQRT_2};

use super::{graph, numbers, run};
use crate::support::assert_close;

/// The value at x of a formula, in a scene that has these other keys and this curve `p`.
#[track_caller]
fn read(keys: &str, curve: &str, formula: &str, x: f64) -> Vec<f64> {
    println!("{formula}");
    let keys = format!(
        r#"{keys} curves: [(name: "p", {curve}), (name: "q", y: "{formula}", over: (0, 1))]"#
    );
    run(
        &keys,
        &format!("sample --curve q --at {x} --columns y,slope"),
    )
    .rows()[0]
        .clone()
}

#[test]
fn a_formula_finds_places_on_a_curve_and_their_rates() {
    let x = 0.3_f64;
    let (sine, circle) = (
        r#"y: "sin(x)", over: (0, 9)"#,
        r#"r: "2", over: (0, "tau")"#,
    );
    for (curve, formula, expected) in [
        (sine, "p.x(x)", [x.asin(), 1.0 / (1.0 - x * x).sqrt()]),
        (sine, "p.x(-x)", [PI + x.asin(), 1.0 / (1.0 - x * x).sqrt()]),
        (
            circle,
            "p.at_length(5*x).y",
            [2.0 * (2.5 * x).sin(), 5.0 * (2.5 * x).cos()],
        ),
        (
            circle,
            "p.velocity(x/tau).y/tau",
            [2.0 * x.cos(), -2.0 * x.sin()],
        ),
        (circle, "p.at_time(x).y", [2.0 * x.sin(), 2.0 * x.cos()]),
        (
            sine,
            "root(u, 0, 1, p.y(u) - x/2)",
            [(x / 2.0).asin(), 0.5 / (1.0 - x * x / 4.0).sqrt()],
        ),
    ] {
        assert_close(&read("", curve, formula, x), &expected, 1e-10);
    }

    let data = r#"data: {"d": [(0, 0), (3, 4), (4, 4), (7, 8)]},"#;
    assert_close(
        &read(data, "method: Linear", "p.x(20*x)", x),
        &[5.5, 15.0],
        1e-12,
    );
    assert_close(
        &read(data, "method: Linear", "p.at_length(10*x + 5.5).x", x),
        &[5.5, 6.0],
        1e-10,
    );
    assert_close(
        &read(data, "method: Linear", "p.extrapolate(-10*x)", x),
        &[-4.0, -40.0 / 3.0],
        1e-12,
    );
    // A B-spline of degree 1 reaches each control point at its knot.
    let nurbs = "method: Nurbs(degree: 1, knots: [2, 2, 3, 7, 8, 8])";
    assert_close(
        &read(data, nurbs, "p.at_knot(10*x + 1).x", x),
        &[3.25, 2.5],
        1e-12,
    );
    assert_close(&read(data, nurbs, "x*d.count", x), &[1.2, 4.0], 1e-12);
}

#[test]
fn a_curve_of_integrals_or_roots_is_checked_like_any_other() {
    // The sine integral peaks at π, with Gibbs's constant.
    let report = run(
        &graph("integral(u, 0, x, sin(u)/u)", (0.0, 4.0)),
        "sample --at 3.141592653589793",
    );
    assert_close(&report.values(), &[1.851_937_051_982_466], 1e-10);
    let solved = run(
        &graph("root(u, 0, 9, u^2 - x)", (0.5, 4.0)),
        &format!("sample --solve {SQRT_2} --columns x"),
    );
    assert_close(&solved.rows()[0], &[2.0], 1e-9);

    // The first root leaps from one branch of the cubic to another at x = 2.
    let report = run(
        &graph("root(u, -9, 9, u^3 - 3*u - x)", (-4.0, 5.0)),
        "check --json",
    )
    .report();
    assert_close(&numbers(&report["jumps"])[..1], &[2.0], 1e-9);
}

#[test]
fn an_integral_crosses_the_many_joins_of_a_fit() {
    // The spline through a cubic's points is that cubic.
    let data =
        |count| format!(r#"data: {{"d": (function: "x^3", over: (0, 1), count: {count})}},"#);
    let along = read(
        &data(40),
        "method: CubicSpline",
        "integral(u, 0, x, p.slope(u)^2)",
        0.9,
    );
    assert_close(
        &along,
        &[1.8 * 0.9_f64.powi(5), 9.0 * 0.9_f64.powi(4)],
        1e-10,
    );
    let whole = read(
        &data(1000),
        "method: CubicSpline",
        "x*integral(u, 0, 1, p.slope(u)^2)",
        1.0,
    );
    assert_close(&whole, &[1.8; 2], 1e-10);
}

#[test]
fn a_text_shows_powers_of_ten() {
    let folder = crate::support::Folder::new();
    folder.write(
        "s.ron",
        r#"Scene(title: "@{1/3000:.1e} and @{25:.2e} @{-1:+.1} @{-0.001:+.1}", curves: [(y: "x", over: (0, 1))])"#,
    );
    folder.run("render s.ron -o s.svg").ok();
    assert!(
        String::from_utf8_lossy(&folder.read("s.svg"))
            .contains("3.3×10⁻⁴ and 2.50×10¹ − 1.0 + 0.0")
    );
}

#[test]
fn a_picture_warns_of_a_familys_members_and_not_of_its_slider() {
    let render = |values: &str| {
        let folder = crate::support::Folder::new();
        let curve = format!(
            r#"slope: "y^2", through: (0, "c"), over: (0, 1), family: (over: "c", values: {values})"#
        );
        folder.write(
            "s.ron",
            format!(r#"Scene(params: {{"c": (value: 4, range: (0, 4))}}, curves: [({curve})])"#),
        );
        folder.run("render s.ron -o s.svg").ok().stderr
    };
    assert!(!render("[0.1, 0.5]").contains("runs away"));
    assert!(render("[0.1, 2]").contains("ends at x = 0.5"));
}
