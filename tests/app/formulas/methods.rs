//! A method that is typed in draws what the same built-in method does.

use super::run;
use crate::support::assert_close;

const CUBIC: &str =
    "(2*t^3 - 3*t^2 + 1)*y0 + (t^3 - 2*t^2 + t)*h*m0 + (3*t^2 - 2*t^3)*y1 + (t^3 - t^2)*h*m1";
const B_SPLINE: &str =
    r#"["(1 - t)^3/6", "(3*t^3 - 6*t^2 + 4)/6", "(-3*t^3 + 3*t^2 + 3*t + 1)/6", "t^3/6"]"#;
const BERNSTEIN: &str = r#"["(1 - t)^3", "3*t*(1 - t)^2", "3*t^2*(1 - t)", "t^3"]"#;
const POINTS: &str = "[(0, 0), (1, 3), (2.5, 3.5), (5, 0.5), (6, 2), (8, 7), (9, 6)]";

/// The rows of a curve through some points, as x, y and curvature.
#[track_caller]
fn rows(points: &str, own: &str, method: &str) -> Vec<Vec<f64>> {
    let keys = format!(
        r#"data: {{"d": {points}}}, methods: {{"own": {own}}}, curves: [(method: {method})]"#
    );
    run(&keys, "sample --per-span 5 --columns x,y,curvature").rows()
}

#[test]
fn the_cubic_hermite_formula_gives_the_cubic_whose_slopes_it_takes() {
    for method in ["Pchip", "Akima", "NaturalCubic"] {
        let own = format!(r#"Hermite(y: "{CUBIC}", slopes: {method})"#);
        let [typed, built_in] = [r#""own""#, method].map(|name| rows(POINTS, &own, name).concat());
        assert_close(&typed, &built_in, 1e-11);
    }
    // With the slopes of x³ it is x³.
    let cube = "(points: [(1, 1), (3, 27)], slopes: [3, 27])";
    for row in rows(cube, &format!(r#"Hermite(y: "{CUBIC}")"#), r#""own""#) {
        assert_close(&row[1..2], &[row[0].powi(3)], 1e-12);
    }
}

#[test]
fn the_b_spline_basis_gives_the_b_spline() {
    let own = format!("Blend(basis: {B_SPLINE})");
    let [typed, built_in] = [r#""own""#, "BSpline"].map(|name| rows(POINTS, &own, name));
    // The built-in curve has one more span at each end, which takes it to the end points.
    assert_close(&typed.concat(), &built_in[5..26].concat(), 1e-12);
}

#[test]
fn the_bernstein_basis_gives_a_chain_of_beziers() {
    let own = format!("Blend(basis: {BERNSTEIN}, stride: 3)");
    let chain = rows(POINTS, &own, r#""own""#);
    let first = rows("[(0, 0), (1, 3), (2.5, 3.5), (5, 0.5)]", &own, "Bezier");
    let second = rows("[(5, 0.5), (6, 2), (8, 7), (9, 6)]", &own, "Bezier");
    assert_close(
        &chain.concat(),
        &[&first[..5], &second].concat().concat(),
        1e-12,
    );
}

#[test]
fn a_method_that_breaks_its_own_rule_gets_a_note() {
    let check = |own: &str| {
        let keys = format!(
            r#"data: {{"d": {POINTS}}}, methods: {{"own": {own}}}, curves: [(method: "own")]"#
        );
        run(&keys, "check").ok()
    };
    check(r#"Blend(basis: ["1 - t", "2*t"])"#).says(&["sum to 2 at t = 1"]);
    check(r#"Hermite(y: "y0")"#).says(&["misses the points", "by up to 5"]);
    assert_eq!(check(&format!("Blend(basis: {B_SPLINE})")).stderr, "");
}
