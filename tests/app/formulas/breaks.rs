//! A formula has poles, jumps and gaps where its closed form does, and nowhere else.

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use serde_json::Value;

use super::{graph, numbers, run};
use crate::support::assert_close;

fn report(formula: &str, over: (f64, f64)) -> Value {
    println!("{formula} over {over:?}");
    run(&graph(formula, over), "check --json").report()
}

#[track_caller]
fn assert_breaks(report: &Value, poles: &[f64], jumps: &[f64], gaps: &[f64]) {
    for (key, places) in [("poles", poles), ("jumps", jumps), ("gaps", gaps)] {
        assert_close(&numbers(&report[key]), places, 1e-6);
    }
}

#[test]
fn poles_are_found_wherever_they_lie() {
    for (formula, over, poles) in [
        ("1/x", (-1.0, 2.0), &[0.0][..]),
        ("1/x", (-1.0, 1.0), &[0.0]),
        ("1/x", (0.0, 1.0), &[0.0]),
        ("1/x", (-1e-3, 1e3), &[0.0]),
        ("1/x^2", (-1.0, 2.0), &[0.0]),
        ("tan(x)", (-2.0, 5.0), &[-FRAC_PI_2, FRAC_PI_2, 1.5 * PI]),
        ("ln(abs(x)) + 100", (-2.0, 3.0), &[0.0]),
        ("1/(x - 1) + 1/(x - 1.0001)", (0.0, 2.0), &[1.0, 1.0001]),
        ("1/(x - 1000000.5)", (1e6, 1e6 + 2.0), &[1e6 + 0.5]),
        // Rounding makes noise of these near their poles.
        ("1/(x^2 - 2*x + 1)", (-1.0, 2.5), &[1.0]),
        ("1/(x^2 - 0.2*x + 0.01)", (-1.0, 1.0), &[0.1]),
        ("1/(x^3 - 3*x^2 + 3*x - 1)", (0.0, 2.3), &[1.0]),
        ("1/(1 - cos(x))", (-1.0, 7.0), &[0.0, TAU]),
        // These overflow before they reach theirs.
        ("exp(1/x)", (-2.0, 3.0), &[0.0]),
        ("exp(1/x^2)", (-1.0, 2.0), &[0.0]),
    ] {
        assert_breaks(&report(formula, over), poles, &[], &[]);
    }
    let hyperbola = r#"curves: [(r: "1/(1 + 2*cos(t))", over: (0, "tau"))]"#;
    let report = run(hyperbola, "check --json").report();
    assert_breaks(&report, &[TAU / 3.0, 2.0 * TAU / 3.0], &[], &[]);
    assert!(numbers(&report["inflections"]).is_empty());
}

#[test]
fn jumps_are_found_at_any_scale_and_at_the_ends() {
    for (formula, over, jumps) in [
        ("x - floor(x)", (0.0, 3.0), &[1.0, 2.0, 3.0][..]),
        ("ceil(x)", (0.0, 2.0), &[0.0, 1.0]),
        ("sign(x)", (-1.0, 2.0), &[0.0]),
        ("atan(1/x)", (-1.0, 2.0), &[0.0]),
        ("1/(1 + exp(1/x))", (-1.0, 2.0), &[0.0]),
        ("if(x < 1, x^2, 3 - x)", (-1.0, 2.0), &[1.0]),
        ("1e-9*floor(x)", (0.5, 2.5), &[1.0, 2.0]),
        ("floor(x)", (1e9 + 0.5, 1e9 + 1.5), &[1e9 + 1.0]),
    ] {
        assert_breaks(&report(formula, over), &[], jumps, &[]);
    }
}

#[test]
fn gaps_end_where_the_domain_does() {
    for (formula, poles, gaps) in [
        ("sqrt(1 - x^2)", &[][..], &[-2.0, -1.0, 1.0, 3.0][..]),
        ("sqrt(x^2 - 1)", &[], &[-1.0, 1.0]),
        ("ln(x)", &[0.0], &[-2.0, 0.0]),
    ] {
        assert_breaks(&report(formula, (-2.0, 3.0)), poles, &[], gaps);
    }
    run(&graph("sqrt(-1 - x^2)", (0.0, 1.0)), "check").refused(&["no finite value anywhere"]);
    run(&graph("factorial(x)", (0.0, 4.0)), "check").refused(&["only at single points"]);
}

#[test]
fn a_hole_is_filled_with_its_limit() {
    for (formula, over, at, limit, inflections) in [
        ("sin(x)/x", (-1.0, 2.0), 0.0, 1.0, 0),
        ("(1 - cos(x))/x^2", (-5.0, 6.0), 0.0, 0.5, 2),
        ("(x - sin(x))/x^3", (-1.0, 2.0), 0.0, 1.0 / 6.0, 0),
        ("(x^2 - 1)/(x - 1)", (-1.0, 2.0), 1.0, 2.0, 0),
        ("x/(exp(x) - 1)", (0.0, 2.0), 0.0, 1.0, 0),
        ("sin(x)/(x - pi)", (2.0, 4.0), PI, -1.0, 0),
        ("(1 + x)^(1/x)", (-0.5, 2.0), 0.0, 1_f64.exp(), 0),
        ("exp(-1/x^2)", (-2.0, 3.0), 0.0, 0.0, 2),
    ] {
        let report = report(formula, over);
        assert_breaks(&report, &[], &[], &[]);
        assert_eq!(report["continuity"], "C2");
        assert_eq!(numbers(&report["inflections"]).len(), 2 * inflections);
        let found = run(&graph(formula, over), &format!("sample --at {at}")).values();
        assert_close(&found, &[limit], 1e-6);
    }
}

#[test]
fn continuity_is_that_of_the_closed_form() {
    for (formula, continuity) in [
        ("abs(x)", "C0"),
        ("sqrt(x^2 - 2*x + 1)", "C0"),
        ("sqrt(abs(x))", "C0"),
        ("x*abs(x)", "C1"),
        ("abs(x)^1.5", "C1"),
        ("if(x < 1, x^2, 2*x - 1)", "C1"),
        ("cbrt(x)", "G2"),
        ("x*abs(x)^1.5", "C2"),
        ("max(0, x)^3", "C2"),
        ("1/(x^2 + 1e-12)", "C2"),
    ] {
        let report = report(formula, (-1.0, 2.3));
        assert_breaks(&report, &[], &[], &[]);
        assert_eq!(report["continuity"], continuity);
    }
    assert_eq!(numbers(&report("abs(x)", (-1.0, 2.0))["corners"]), [0.0; 2]);
    let cardioid = r#"curves: [(r: "1 + cos(t)", over: (0, "tau"))]"#;
    let cusps = numbers(&run(cardioid, "check --json").report()["corners"]);
    assert_close(&cusps, &[0.0; 2], 1e-12);
}

#[test]
fn a_curve_that_ends_at_its_pole_keeps_its_shape() {
    for (formula, over, keeps) in [
        ("ln(x)", (-1.0, 3.0), true),
        ("1/x", (0.0, 1.0), true),
        ("1/x", (-1.0, 1.0), false),
    ] {
        let report = report(formula, over);
        assert_eq!([&report["monotone"], &report["convex"]], [keeps; 2]);
    }
}

#[test]
fn spikes_and_quick_waves_are_not_missed() {
    let spike = report("exp(-1e6*(x - 0.3)^2)", (0.0, 1.0));
    assert_close(&numbers(&spike["extremes"]), &[0.3, 1.0], 1e-9);
    let (width, height) = (2e6_f64.sqrt().recip(), (-0.5_f64).exp());
    let inflections = [0.3 - width, height, 0.3 + width, height];
    assert_close(&numbers(&spike["inflections"]), &inflections, 1e-9);

    let wave = numbers(&report("sin(1000*x)", (0.0, 1.0))["extremes"]);
    let peaks = (0..318).flat_map(|k| [(f64::from(k) + 0.5) * PI / 1e3, (-1_f64).powi(k)]);
    assert_close(&wave, &peaks.collect::<Vec<_>>(), 1e-12);
}
