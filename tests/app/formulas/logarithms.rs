//! Formulas that give the points of a fit in logarithms, and formulas that read one.

use std::f64::consts::LN_10;

use crate::support::{Folder, Run, assert_close};

/// Runs a command on a scene that has the fit `p`, and the graph `f` of a formula.
fn run(fit_log: &str, data: &str, formula: &str, command: &str) -> Run {
    let scene = format!(
        r#"Scene(fit_log: "{fit_log}", params: {{"a": (value: 2, range: (-5, 5))}}, data: {{"d": {data}}},
        curves: [(name: "p", method: Pchip), (name: "f", y: "{formula}", over: (1, 10))])"#
    );
    Folder::new().write("a.ron", scene).run(command)
}

/// Points on y = 2x³, as a list, as a sample, computed, and as a list with a formula in it.
const CUBES: [&str; 4] = [
    "[(1, 2), (2, 16), (4, 128), (16, 8192)]",
    r#"(function: "a*x^3", over: (1, 16), count: 4)"#,
    r#"(each: ("k", 0, 4), point: "(2^k, a*8^k)")"#,
    r#"[(1, "a"), (2, 16), (16, 8192)]"#,
];

#[test]
fn a_formula_reads_a_power_law_in_plain_numbers() {
    let x = 3.0_f64;
    for (formula, value, slope) in [
        ("p.y(x)", 54.0, 54.0),
        ("-p.slope(x)", -54.0, -36.0),
        ("p.area(1, x)", 40.0, 54.0),
        ("p.area(16, x)/1000", -32.7275, 0.054),
        ("p.x(2*x^3) + d[1].y", 5.0, 1.0),
        (
            "x*p.curvature(3)",
            x * 36.0 / 2917_f64.powf(1.5),
            36.0 / 2917_f64.powf(1.5),
        ),
        ("p.at(x/10).y / p.at(x/10).x^3 + p.at(1).x", 18.0, 0.0),
        (
            "p.velocity(x/10).y / p.velocity(x/10).x / p.at(x/10).x^2",
            6.0,
            0.0,
        ),
    ] {
        for data in CUBES {
            let command = "sample a.ron --curve f --at 3 --columns y,slope";
            assert_close(
                &run("xy", data, formula, command).rows()[0],
                &[value, slope],
                1e-9,
            );
        }
    }
}

#[test]
fn one_axis_alone_may_be_fitted_in_logarithms() {
    let at_three = |fit_log, function: &str, formula| {
        let data = format!(r#"(function: "{function}", over: (1, 10), count: 3)"#);
        run(fit_log, &data, formula, "sample a.ron --curve f --at 3").values()
    };
    assert_close(
        &at_three("y", "10^x", "p.area(1, x)"),
        &[990.0 / LN_10],
        1e-9,
    );
    assert_close(
        &at_three("x", "ln(x) - 1", "p.slope(x)"),
        &[1.0 / 3.0],
        1e-9,
    );
}

#[test]
fn the_error_of_a_fit_in_logarithms_is_in_logarithms() {
    // On logarithmic axes 10^((log x)²) is a parabola, which its chord over one decade misses by 1/4.
    let scene = r#"Scene(fit_log: "xy", data: {"d": (function: "10^(log10(x)^2)", over: (1, 10), count: 2)}, curves: [Linear])"#;
    let report = Folder::new()
        .write("a.ron", scene)
        .run("check a.ron --json")
        .report();
    assert_close(&[report["error"].as_f64().unwrap()], &[0.25], 1e-9);
}

#[test]
fn a_computed_point_with_no_logarithm_is_named() {
    for data in &CUBES[1..] {
        run("xy", data, "x", "sample a.ron --set a=-1")
            .refused(&["point 1 has y = -1", "no logarithm"]);
    }
}

#[test]
fn an_area_may_cross_thousands_of_spans() {
    let data = r#"(function: "1/x", over: (1, 10), count: 5000)"#;
    let area = run("xy", data, "p.area(1, x)", "sample a.ron --curve f --at 10");
    assert_close(&area.values(), &[LN_10], 1e-12);
}
