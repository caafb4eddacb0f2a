//! The measures that formulas read from whole curves, against closed forms and SciPy's values.

use std::f64::consts::{PI, TAU};

use super::*;

const INFINITE: f64 = f64::INFINITY;

fn read(keys: &str, source: &str) -> Result<f64, String> {
    let scene = open(&format!("Scene({keys})")).scene;
    let formula = Formula::of_either_kind(source, &[], &scene.names()).unwrap();
    let values = scene.values_with(formula.inputs().to_vec(), &scene.param_values());
    formula.number(&values).map_err(|fault| fault.to_string())
}

/// Each case is a scene's keys, with the name and the value of some measures of its curve `p`.
#[track_caller]
fn assert_measures(tolerance: f64, cases: &[(String, &[(&str, f64)])]) {
    let mut misses = Vec::new();
    for (keys, measures) in cases {
        for &(name, expected) in *measures {
            let found = read(keys, &format!("p.{name}")).unwrap();
            if found != expected && !(found / expected - 1.0).abs().le(&tolerance) {
                misses.push(format!("{keys}: {name} is {found}, and not {expected}"));
            }
        }
    }
    assert!(misses.is_empty(), "{}", misses.join("\n"));
}

fn typed(key: &str, formula: &str, from: &str, to: &str) -> String {
    format!(r#"curves: [(name: "p", {key}: "{formula}", over: ("{from}", "{to}"))]"#)
}

fn path(formula: &str) -> String {
    typed("xy", formula, "0", "tau")
}

fn polar(formula: &str) -> String {
    typed("r", formula, "0", "tau")
}

fn graph(formula: &str, from: &str, to: &str) -> String {
    typed("y", formula, from, to)
}

fn fitted(method: &str, data: &str) -> String {
    format!(r#"data: {{"d": {data}}}, curves: [(name: "p", method: {method})]"#)
}

#[test]
fn classic_curves_have_their_loops_and_cusps() {
    let cases = [
        (path("(cos(t), sin(t))"), 0, 0),
        (path("(cos(3*t), sin(3*t))"), 0, 0),
        (path("(cos(t), sin(t)*cos(t))/(1 + sin(t)^2)"), 1, 0),
        (path("(sin(t), sin(2*t))"), 1, 0),
        (polar("1 + 2*cos(t)"), 1, 0),
        (polar("1 + 1.0001*cos(t)"), 1, 0),
        (polar("1 + 0.9999*cos(t)"), 0, 0),
        (polar("1 + cos(t)"), 0, 1),
        (polar("1 - cos(t)"), 0, 1),
        (path("(cos(t)^3, sin(t)^3)"), 0, 4),
        (path("(3*cos(t) - cos(3*t), 3*sin(t) - sin(3*t))"), 0, 2),
        (path("(2*cos(t) + cos(2*t), 2*sin(t) - sin(2*t))"), 0, 3),
        // A Lissajous figure has 2pq − p − q.
        (path("(sin(3*t), sin(2*t))"), 7, 0),
        (path("(sin(5*t), sin(4*t))"), 31, 0),
        (path("(sin(13*t + 0.1), sin(11*t))"), 262, 0),
        (path("(sin(t) + 2*sin(2*t), cos(t) - 2*cos(2*t))"), 3, 0),
        (polar("cos(3*t)"), 1, 0),
        (polar("sin(2*t)"), 1, 0),
        (path("(cos(t), cos(2*t))"), 0, 2),
        // Two circles touch at the origin, and the curve goes round one and then the other.
        (polar("abs(sin(t))"), 0, 2),
        // Two branches share a tangent, and cross in the first but only touch in the second.
        (path("(cos(t), sin(t)*cos(t)^3)"), 1, 0),
        (path("(cos(t), sin(t)*cos(t)^2)"), 0, 0),
        (typed("xy", "(t^2, t^3)", "-1", "2"), 0, 1),
        (typed("xy", "(t^3, t^4)", "-1", "2"), 0, 0),
        (typed("xy", "(3*t, 3*t^2)/(1 + t^3)", "-9", "9"), 0, 0),
        (typed("r", "cos(2*t)/cos(t)", "-1", "2"), 1, 0),
        (typed("xy", "(t - sin(t), 1 - cos(t))", "0", "3*tau"), 0, 2),
        (typed("xy", "exp(-t/3)*(cos(t), sin(t))", "0", "200"), 0, 0),
        (graph("sin(9*x)", "0", "9"), 0, 0),
        (graph("abs(x)^(2/3)", "-1", "2"), 0, 1),
        (graph("1e9*abs(x)", "-1", "2"), 0, 0),
        (r#"curves: [(name: "p", velocity: "(y, -sin(x))", from: (0, 1), over: (0, 40))]"#.into(), 0, 0),
        (r#"curves: [(name: "p", velocity: "(y, (1 - x^2)*y - x)", from: (0, 1), over: (0, 60))]"#.into(), 0, 0),
        (r#"curves: [(name: "p", velocity: "(3*cos(3*t), 2*cos(2*t))", from: (0, 0), over: (0, "tau"))]"#.into(), 7, 0),
        (fitted("Polyline", "[(0, 0), (2, 1), (1, 0.5), (1, 3)]"), 0, 1),
    ];
    let measures = cases
        .each_ref()
        .map(|case| [("loops", case.1.into()), ("cusps", case.2.into())]);
    let cases = cases
        .iter()
        .zip(&measures)
        .map(|(case, own)| (case.0.clone(), &own[..]));
    assert_measures(0.0, &cases.collect::<Vec<_>>());
}

#[test]
fn energies_are_right_to_eleven_digits() {
    let tension = |r: f64| {
        format!(
            r#"data: {{"d": (points: [(0, 0), (1, 0.1), (2, 0.2), (3, 3), (4, 3.1), (5, 3.2)], slopes: [0.1, 0.1, 1.45, 1.45, 0.1, 0.1])}},
            methods: {{"m": Hermite(y: "(y1*t^3 + ({r}*y1 - h*m1)*t^2*(1-t) + ({r}*y0 + h*m0)*t*(1-t)^2 + y0*(1-t)^3) / (1 + ({r}-3)*t*(1-t))")}},
            curves: [(name: "p", method: "m")]"#
        )
    };
    let quarter = fitted("Bezier(weights: [1, 1, 2])", "[(1, 0), (1, 1), (0, 1)]");
    assert_measures(
        1e-11,
        &[
            (path("(2*cos(t), 2*sin(t))"), &[("energy", PI)]),
            (path("1e-90*(cos(t), sin(t))"), &[("energy", TAU * 1e90)]),
            (path("(3*cos(t), sin(t))"), &[("energy", 8.776087334239937)]),
            (quarter, &[("energy", PI / 2.0)]),
            (
                graph("x^2/2", "0", "1"),
                &[("energy", 5.0 / 72_f64.sqrt()), ("bending", 1.0)],
            ),
            (graph("x*abs(x)", "-1", "2"), &[("bending", 12.0)]),
            (graph("sin(x)", "0", "20*pi"), &[("bending", 10.0 * PI)]),
            (
                graph("3*x + 1", "0", "1"),
                &[("energy", 0.0), ("bending", 0.0)],
            ),
            (
                r#"curves: [(name: "p", slope: "2*x", through: (0, 0), over: (0, 3))]"#.into(),
                &[("bending", 12.0)],
            ),
            (
                fitted("NaturalCubic", "[(0, 0), (1, 2), (2, 1), (4, 3)]"),
                &[
                    ("energy", 8.657917190561566),
                    ("bending", 21.39130434782609),
                ],
            ),
            (tension(1.5), &[("energy", 13.530420623814116)]),
            (tension(4.91494), &[("energy", 6.305740531627578)]),
            (tension(12.0), &[("energy", 9.373941700344975)]),
        ],
    );
}

#[test]
fn an_energy_is_infinite_unless_it_converges() {
    let both = &[("energy", INFINITE), ("bending", INFINITE)];
    let energy = &both[..1];
    assert_measures(
        1e-6,
        &[
            (fitted("Linear", "[(0, 0), (1, 1), (2, 0)]"), both),
            (
                fitted("Linear", "[(0, 0), (0.1, 0.3), (0.3, 0.9)]"),
                &[("energy", 0.0)],
            ),
            (
                fitted("RationalTrig(alpha: -1)", "[(0, 0), (1, 1), (2, 0)]"),
                both,
            ),
            (graph("abs(x)", "-1", "2"), both),
            (graph("floor(x)", "0.5", "2.5"), both),
            (graph("1/x", "-1", "2"), both),
            (graph("abs(x)^1.5", "-1", "2"), both),
            (graph("x^1.75", "0", "1"), &[("bending", 441.0 / 128.0)]),
            (
                graph("sqrt(1 - x^2)", "-1", "1"),
                &[("energy", PI), ("bending", INFINITE)],
            ),
            (graph("sqrt(1 - x^2)", "-2", "2"), &[("energy", PI)]),
            (
                graph("ln(x)", "0", "1"),
                &[("energy", 0.21548220313557545), ("bending", INFINITE)],
            ),
            (polar("1 + cos(t)"), energy),
            (polar("1 - cos(t)"), energy),
            (
                typed("xy", "(cos(t^2), sin(t^2))", "0", "2"),
                &[("energy", 4.0)],
            ),
            (fitted("Bezier", "[(0, 0), (0, 0), (1, 1), (2, 0)]"), energy),
            (
                fitted("Bezier", "[(0, 0), (0, 0), (0.1, 0.3), (0.1, 0.3)]"),
                &[("energy", 0.0)],
            ),
            (
                fitted("Polyline(closed: true)", "[(0, 0), (1, 1), (2, 0)]"),
                energy,
            ),
        ],
    );
}

#[test]
fn an_energy_that_is_out_of_reach_is_no_finite_number() {
    for keys in [
        typed("xy", "(t^3, t^4)", "-1", "2"),
        typed("xy", "(t^3 + t^4, t^3 - t^4)", "-0.3", "0.5"),
        graph("sin(1/x)", "1e-9", "1"),
    ] {
        assert!(!read(&keys, "p.energy").unwrap().is_finite(), "{keys}");
    }
}

#[test]
fn a_narrow_bend_is_not_missed_and_rounding_is_no_bend() {
    // A whole parabola y = ax² has 8a/3.
    assert_measures(
        1e-9,
        &[
            (graph("1e7*x^2", "-1", "2"), &[("energy", 8e7 / 3.0)]),
            (
                fitted("Polynomial", "[(-1, 1e7), (0.5, 0.25e7), (2, 4e7)]"),
                &[("energy", 8e7 / 3.0)],
            ),
            (
                fitted("Bezier", "[(0, 0), (1e-4, 1), (2e-4, 0)]"),
                &[("energy", 4e8 / 3.0)],
            ),
            (
                graph("1e12*(x + 1)^2 - 1e12*x^2 + x^3/6*1e6", "0", "1"),
                &[("bending", 1e12 / 3.0)],
            ),
        ],
    );
    let line = r#"data: {"d": [(0, 1e6), (0.1, 1000000.3), (0.3, 1000000.9)]},
        methods: {"m": Hermite(y: "(y0*(1-t)*(1+t) + y1*t*(1+t))/(1+t)")}, curves: [(name: "p", method: "m")]"#;
    assert!(read(line, "p.energy").unwrap() < 1e-12);
}

#[test]
fn the_least_and_greatest_heights_allow_for_breaks() {
    assert_measures(
        1e-12,
        &[
            (
                fitted("Polynomial", "[(0, 0), (1, 2), (3, 0)]"),
                &[("min", 0.0), ("max", 2.25)],
            ),
            (
                fitted("Polynomial", "[(0, 0.09), (0.1, 0.04), (0.7, 0.16)]"),
                &[("min", 0.0)],
            ),
            (
                path("(cos(t), 1 + 2*sin(t))"),
                &[("min", -1.0), ("max", 3.0)],
            ),
            (
                graph("sqrt(1 - x^2)", "-2", "2"),
                &[("min", 0.0), ("max", 1.0)],
            ),
            (
                graph("x - floor(x)", "0.5", "1.5"),
                &[("min", 0.0), ("max", 1.0)],
            ),
            (
                graph("1/x", "-1", "2"),
                &[("min", -INFINITE), ("max", INFINITE)],
            ),
            (
                graph("1/x^2", "-1", "2"),
                &[("min", 0.25), ("max", INFINITE)],
            ),
            (
                graph("exp(1/x)", "-1", "2"),
                &[("min", 0.0), ("max", INFINITE)],
            ),
            (
                graph("ln(x)", "-1", "1"),
                &[("min", -INFINITE), ("max", 0.0)],
            ),
            (
                typed("xy", "(1/t, t)", "-1", "2"),
                &[("min", -1.0), ("max", 2.0)],
            ),
            (
                fitted("Linear", "[(1, 900), (2, 0.01), (3, 5)]") + r#", fit_log: "y""#,
                &[("min", 0.01), ("max", 900.0)],
            ),
        ],
    );
}

#[test]
fn the_rms_is_that_of_the_error_or_else_of_the_misses() {
    let sine = r#"(function: "sin(x)", over: (0, 3), count: 5)"#;
    let parabola = r#"(function: "x^2", over: (0, 1), count: 2)"#;
    let circle = r#"(function: ("cos(t)", "sin(t)"), over: (0, "tau"), count: 4)"#;
    let bump = "[(0, 0), (1, 3), (2, 0)]";
    assert_measures(
        1e-9,
        &[
            (
                fitted("NaturalCubic", sine),
                &[("rms", 0.0016271080226441669)],
            ),
            (
                fitted("Linear", parabola),
                &[("rms", 30_f64.sqrt().recip())],
            ),
            (
                fitted("LeastSquares(degree: 1)", bump),
                &[("rms", 2_f64.sqrt())],
            ),
            (fitted("Pchip", bump), &[("rms", 0.0)]),
            // On a square in the unit circle, the mean of (1 − r)² is 5/3 − 1 − asinh(1)/√2.
            (
                fitted("Polyline", circle),
                &[("rms", (2.0 / 3.0 - 1_f64.asinh() / 2_f64.sqrt()).sqrt())],
            ),
            (fitted("CatmullRom", bump), &[("rms", 0.0)]),
        ],
    );
}

#[test]
fn all_that_check_finds_is_a_number() {
    let step = "[(0, 0), (1, 0), (2, 1), (3, 1)]";
    assert_measures(
        0.0,
        &[
            (
                fitted("Pchip", step),
                &[
                    ("monotone", 1.0),
                    ("convex", 0.0),
                    ("continuity", 1.0),
                    ("reversals", 0.0),
                ],
            ),
            (
                fitted("NaturalCubic", step),
                &[
                    ("monotone", 0.0),
                    ("continuity", 2.0),
                    ("extremes", 2.0),
                    ("reversals", 2.0),
                ],
            ),
            (
                fitted("Linear", step),
                &[
                    ("continuity", 0.0),
                    ("geometric_continuity", 0.0),
                    ("corners", 2.0),
                ],
            ),
            (
                graph("ln(x)", "-1", "1"),
                &[
                    ("monotone", 1.0),
                    ("convex", 1.0),
                    ("poles", 1.0),
                    ("gaps", 1.0),
                ],
            ),
            (
                graph("floor(x)", "0.5", "2.5"),
                &[("continuity", -1.0), ("jumps", 2.0)],
            ),
        ],
    );
}

#[test]
fn a_value_of_the_spans_hides_the_measure_of_its_name() {
    let keys = r#"data: {"d": [(0, 0), (1, 1), (2, 2)]}, curves: [(name: "p", method: "m")],
        methods: {"m": Hermite(let: {"energy": "7 + y0"}, y: "lerp(y0, y1, t)")}"#;
    assert_eq!(read(keys, "10*p.energy + p.energy[2]"), Ok(78.0));
}

#[test]
fn a_measure_that_makes_no_sense_is_refused() {
    let arch = fitted("Bezier", "[(0, 0), (1, 3), (2, 0)]");
    for (keys, source, words) in [
        (&arch, "p.bending", "only a graph"),
        (&arch, "p.rms", "control points"),
        (&graph("x", "0", "1"), "p.rms", "is a formula"),
        (&arch, "p.energy[1]", "whole curve"),
        (&arch, "p.enrgy", "`energy`"),
    ] {
        let message = read(keys, source).unwrap_err();
        assert!(message.contains(words), "{source}: {message}");
    }
}

#[test]
fn a_text_reads_a_measure_as_it_was_written() {
    let keys = fitted("Pchip", "[(0, 0), (1, 3), (2, 0)]");
    let scene = open(&format!("Scene({keys})")).scene;
    let source = "@{p.energy:.2} and @{p.max}";
    let text = Text::parse(source, &[], &scene).unwrap();
    assert_eq!(text.source(&scene), source);
    let template = |source| scene.template(&Text::parse(source, &[], &scene).unwrap(), &|_| ());
    assert!(template("@{p.cusps}") == template("@{p.inflections}"));
    assert!(template("@{p.energy}") != template("@{p.inflections}"));
}
