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

/// Delbourgo and Gregory's rational cubic.
const RATIONAL: &str = "(y1*t^3 + (r*y1 - h*m1)*t^2*(1-t) + (r*y0 + h*m0)*t*(1-t)^2 + y0*(1-t)^3) / (1 + (r-3)*t*(1-t))";
const AKIMA: &str = "[(0, 10), (2, 10), (3, 10), (5, 10), (6, 10), (8, 10), (9, 10.5), (11, 15), (12, 50), (14, 60), (15, 85)]";

/// The keys of a scene whose curve `p` has a method of its own, and these keys besides.
fn own_curve(points: &str, own: &str, keys: &str) -> String {
    format!(
        r#"params: {{"a": 4}}, define: {{"k": 2}}, data: {{"d": {points}}},
        methods: {{"own": {own}}}, curves: [(name: "p", method: "own", {keys})]"#
    )
}

/// What `check` reports of the one curve in a scene.
#[track_caller]
fn report(keys: &str) -> serde_json::Value {
    let json = run(keys, "check --json").ok().stdout;
    serde_json::from_str::<serde_json::Value>(&json).unwrap()["curves"][0].take()
}

fn of_spans(report: &serde_json::Value, key: &str) -> Vec<f64> {
    let spans = report["spans"].as_array().unwrap().iter();
    spans.map(|span| span[key].as_f64().unwrap()).collect()
}

#[test]
fn published_estimates_of_slopes_give_the_built_in_methods() {
    let brodlie = "if(before*after > 0, 3*(h_before + h_after) / ((2*h_after + h_before)/before + (h_after + 2*h_before)/after), 0)";
    let akima = "(abs(after2 - after)*before + abs(before - before2)*after) / (abs(after2 - after) + abs(before - before2))";
    let harmonic = "if(before*after > 0, 2*before*after/(before + after), 0)";
    let even = "[(0, 0), (1, 3), (2, 3.5), (3, 0.5), (4, 2), (5, 7), (6, 8)]";
    // Each method has its own rule near the ends.
    for (points, slopes, method, inner) in [
        (even, harmonic, "Pchip", 5..25),
        (POINTS, brodlie, "Pchip", 5..25),
        (POINTS, akima, "Akima", 10..20),
    ] {
        let own = format!(r#"Hermite(y: "{CUBIC}", slopes: "{slopes}")"#);
        let [typed, built_in] = [r#""own""#, method].map(|name| rows(points, &own, name));
        assert_close(
            &typed[inner.clone()].concat(),
            &built_in[inner].concat(),
            1e-11,
        );
    }
}

#[test]
fn a_formula_for_slopes_knows_the_ends_and_leaves_given_slopes() {
    // Three points on a parabola give its slope, at the ends too.
    let slopes = "if(i == 1, after + (after - after2)*h_after/(h_after + h_after2), if(i == last, before + (before - before2)*h_before/(h_before + h_before2), (h_after*before + h_before*after)/(h_before + h_after)))";
    let squares = "(points: [(1, 1), (2, 4), (4, 16), (5, 25), (8, 64)], slopes: {3: -1})";
    let slopes_by = |slopes: &str| {
        let own = format!(r#"Hermite(y: "{CUBIC}", slopes: "{slopes}")"#);
        let report = report(&own_curve(squares, &own, ""));
        [of_spans(&report, "m0"), of_spans(&report, "m1")[3..].into()].concat()
    };
    assert_close(&slopes_by(slopes), &[2.0, 4.0, -1.0, 10.0, 16.0], 1e-12);
    assert_eq!(slopes_by("after - before"), [0.0, 3.0, -1.0, 4.0, 0.0]);
    assert_eq!(slopes_by("y - x"), [0.0, 2.0, -1.0, 20.0, 56.0]);
}

#[test]
fn the_rule_for_r_keeps_akimas_data_monotone_and_three_gives_the_cubic() {
    let slopes = r#"slopes: "if(before*after > 0, (before + after)/2, 0)""#;
    let own = format!(
        r#"Hermite(y: "{RATIONAL}", {slopes}, let: {{"r": "if(chord == 0, 3, 1 + (m0 + m1)/chord)"}})"#
    );
    let cubic = format!(r#"Hermite(y: "{CUBIC}", {slopes})"#);
    let three = own_curve(AKIMA, &own, r#"with: {"r": 3}"#);
    assert_eq!(report(&own_curve(AKIMA, &own, ""))["monotone"], true);
    assert_eq!(report(&three)["monotone"], false);
    let [three, cubic] =
        [three, own_curve(AKIMA, &cubic, "")].map(|keys| run(&keys, "sample").rows());
    assert_close(&three.concat(), &cubic.concat(), 1e-11);
}

#[test]
fn values_follow_one_another_and_what_a_curve_sets() {
    let own =
        r#"Hermite(y: "lerp(y0, y1, t)", let: {"s": "r + 100*i + last", "r": "k*x0 + chord"})"#;
    let points = "[(1, 0), (2, 3), (4, 1), (5, 1)]";
    for (with, expected) in [
        ("", [108.0, 206.0, 311.0]),
        (r#"with: {"r": Formula}"#, [108.0, 206.0, 311.0]),
        (r#"with: {"r": "a"}"#, [107.0, 207.0, 307.0]),
        (r#"with: {"r": [1, "2*a", 3]}"#, [104.0, 211.0, 306.0]),
        (r#"with: {"s": 1}"#, [1.0; 3]),
    ] {
        let keys = own_curve(points, own, with);
        assert_eq!(of_spans(&report(&keys), "s"), expected, "{with}");
        let reader = keys.replace(
            "curves: [",
            r#"curves: [(name: "q", y: "p.s[2]", over: (0, 1)), "#,
        );
        assert_eq!(
            run(&reader, "sample --curve q --at 0").rows(),
            [[0.0, expected[1]]]
        );
    }
}

#[test]
fn a_blend_takes_a_value_for_each_span() {
    // Barsky's β-spline with no bias passes a knot at (2 P₀ + (8 + β) P₁ + 2 P₂)/(12 + β).
    let own = r#"Blend(let: {"delta": "12 + beta", "beta": "i - 1"}, basis: [
        "2*(1 - t)^3/delta", "(8 + beta - 3*(4 + beta)*t^2 + 2*(3 + beta)*t^3)/delta",
        "(2 + 6*t + 3*(2 + beta)*t^2 - 2*(3 + beta)*t^3)/delta", "2*t^3/delta"])"#;
    let ys = [0.0, 3.0, 3.5, 0.5, 2.0, 7.0];
    for (with, betas) in [
        ("", [0.0, 1.0, 2.0, 3.0]),
        (r#"with: {"beta": [5, 0, "a", 9]}"#, [5.0, 0.0, 4.0, 9.0]),
    ] {
        let sampled = run(&own_curve(POINTS, own, with), "sample --per-span 1").ok();
        assert!(!sampled.stderr.contains("sum to"));
        for ((row, y), beta) in sampled.rows().iter().zip(ys.windows(3)).zip(betas) {
            let expected = (2.0 * y[0] + (8.0 + beta) * y[1] + 2.0 * y[2]) / (12.0 + beta);
            assert_close(&row[1..2], &[expected], 1e-12);
        }
    }
    let odd = r#"Blend(basis: ["1 - t", "if(i == 3, 2, 1)*t"])"#;
    run(&own_curve(POINTS, odd, ""), "check").says(&["sum to 2 at t = 1"]);
}

#[test]
fn a_scenes_own_names_come_before_those_of_a_span() {
    let keys = r#"params: {"i": 7, "before": 3}, define: {"chord": 5},
        data: {"x0": [(0, 0), (1, 1), (2, 4)]},
        methods: {"own": Hermite(y: "lerp(y0, y1, t)", slopes: "before",
            let: {"r": "i*chord + x0[3].y + 100*x0 + sum(last, 1, 2, last)"})},
        curves: [(method: "own")]"#;
    let report = report(keys);
    assert_eq!(of_spans(&report, "r"), [42.0, 142.0]);
    assert_eq!(of_spans(&report, "m0"), [3.0; 2]);
}

#[test]
fn a_mistake_in_a_methods_values_is_explained() {
    let many = Vec::from_iter((0..33).map(|nth| format!(r#""r{nth}": 1"#))).join(", ");
    for (values, with, words) in [
        (r#""r": "1/chord""#, "", "`r` has no finite value on span 2"),
        (
            r#""r": "s", "s": "u", "u": "s""#,
            "",
            "circle: `s` uses `u`, which uses `s`",
        ),
        (r#""r": "r + 1""#, "", "circle: `r` uses `r`"),
        (r#""h": 1"#, "", "has a variable of that name"),
        (r#""a": 1"#, "", "a parameter has that name"),
        (r#""k": 1"#, "", "a definition has that name"),
        (r#""knots": 1"#, "", "`knots` cannot name a value"),
        (r#""": 1"#, "", "could not spell it"),
        (r#""r": "1 - t""#, "", "cannot use `t`"),
        (r#""r": [1, 2]"#, "", "a list goes in a curve's `with`"),
        (r#""r": "p.y(1)""#, "", "circle"),
        (&many, "", "the most is 32"),
        (
            r#""r": 1"#,
            r#""s": 1"#,
            "the method `own` has no value `s`",
        ),
        (
            r#""r": 1"#,
            r#""r": [1, 2, 3]"#,
            "`r` has 3 values but the curve has 2 spans",
        ),
    ] {
        let own = format!(r#"Hermite(y: "lerp(y0, y1, t)", let: {{{values}}})"#);
        let keys = own_curve(
            "[(0, 0), (1, 1), (2, 1)]",
            &own,
            &format!("with: {{{with}}}"),
        );
        run(&keys, "check").says(&["error: s.ron:", words]);
    }
}
