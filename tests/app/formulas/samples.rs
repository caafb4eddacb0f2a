//! Points that are taken from a formula, and how far a fit to them is from it.

use std::f64::consts::{FRAC_PI_2, PI};

use super::{graph, numbers, run};
use crate::support::assert_close;

fn sampled(formula: &str, over: &str, count: usize) -> String {
    format!(r#"data: {{"d": (function: "{formula}", over: {over}, count: {count})}}"#)
}

#[test]
fn the_error_is_unbounded_where_the_formula_is_and_only_there() {
    let check = |over: &str| {
        let keys = format!("{}, curves: [Pchip]", sampled("tan(x)", over, 7));
        run(&keys, "check --json").report()
    };
    let across = check("(0, 3)");
    assert!(across["error"].is_null());
    assert_close(&numbers(&across["error_at"])[..1], &[FRAC_PI_2], 1e-9);
    // The fit keeps between its points, and so is nearer than the last of them is high.
    let short = check("(0, 1.57)")["error"].as_f64().unwrap();
    assert!(0.0 < short && short < 1.57_f64.tan(), "{short}");
}

#[test]
fn the_error_at_a_jump_a_hole_or_a_spike_is_its_size() {
    // Each line's two ends are at 0, or as good as 0.
    for (formula, over, error) in [
        ("x - floor(x)", "(0, 3)", 1.0),
        ("sin(x)/x", r#"("-pi", "2*pi")"#, 1.0),
        ("7*exp(-1e8*(x - 0.3137)^2)", "(0, 1)", 7.0),
    ] {
        let keys = format!("{}, curves: [Linear]", sampled(formula, over, 2));
        let report = run(&keys, "check --json").report();
        assert_close(&numbers(&report["error"]), &[error], 1e-9);
    }
}

#[test]
fn an_odd_root_is_offered_its_real_form() {
    run(&sampled("x^(1/3)", "(-8, 8)", 9), "check").refused(&["x = -8", "`cbrt(x)`"]);
    let curve = run(&graph("x^(1/3)", (-8.0, 8.0)), "check");
    curve.ok().says(&["warning", "`cbrt(x)`"]);
}

#[test]
fn a_fit_that_is_no_picture_of_its_formula_gets_a_warning() {
    let wave = r#"data: {"d": (function: "sin(x)", over: (0, "8*pi"))}"#;
    let advice = r#"curves: [(y: "sin(x)""#;
    run(wave, "check")
        .ok()
        .says(&["warning", "9 points", advice]);
    let named = format!("{wave}, curves: [Pchip]");
    for quiet in [named, sampled("sin(x)", "(0, 6)", 9)] {
        assert_eq!(run(&quiet, "check").ok().stderr, "");
    }
}

#[test]
fn chebyshev_points_are_the_extremes_of_his_polynomial() {
    let keys = r#"data: {"d": (function: "x", over: (1, 5), count: 7, spacing: Chebyshev)},
        curves: [Linear]"#;
    let places = (0..7).map(|k| 3.0 - 2.0 * (f64::from(k) * PI / 6.0).cos());
    let found = run(keys, "sample --per-span 1").values();
    assert_close(&found, &places.collect::<Vec<_>>(), 1e-14);
}
