//! Curves that solve differential equations.

use std::f64::consts::{FRAC_PI_2, PI};

use super::{numbers, run};
use crate::support::{Folder, assert_close};

fn slope(formula: &str, through: (f64, f64), over: (f64, f64)) -> String {
    format!(r#"curves: [(name: "p", slope: "{formula}", through: {through:?}, over: {over:?})]"#)
}

fn velocity(formula: &str, from: (f64, f64), until: f64) -> String {
    format!(r#"curves: [(name: "p", velocity: "{formula}", from: {from:?}, over: (0, {until:?}))]"#)
}

/// Asserts that a graph's samples, of which few fall on a step, are within 1e-6 of a closed form. It gives
/// the range that they cover, and any warnings.
#[track_caller]
fn follows(keys: &str, truth: impl Fn(f64) -> f64) -> ([f64; 2], String) {
    let run = run(keys, "sample --per-span 997");
    let (warnings, rows) = (run.stderr.clone(), run.rows());
    for row in &rows {
        let (found, expected) = (row[1], truth(row[0]));
        let allowed = 1e-6 * expected.abs().max(1.0);
        assert!(
            (found - expected).abs() < allowed,
            "{keys}: {row:?}, not {expected}"
        );
    }
    ([rows[0][0], rows[997][0]], warnings)
}

type ClosedForm = fn(f64) -> f64;

#[test]
fn solutions_agree_with_closed_forms_both_ways_from_their_start() {
    let cases: [(&str, f64, (f64, f64), ClosedForm); 10] = [
        ("y", 1.0, (-3.0, 20.0), f64::exp),
        ("y", 5.0, (-3.0, 2.0), f64::exp),
        ("cos(x)", 0.0, (-300.0, 300.0), f64::sin),
        ("y*(1 - y)", 0.0, (-20.0, 60.0), |x| {
            1.0 / (1.0 + (-x).exp())
        }),
        ("-2*x*y", 1.0, (-4.0, 4.0), |x| (-x * x).exp()),
        ("x^5", 0.0, (-1.0, 1.0), |x| x.powi(6) / 6.0),
        ("sqrt(x)", 0.0, (0.0, 4.0), |x| x.powf(1.5) / 1.5),
        ("sign(x - 1)", 0.0, (-1.0, 3.0), |x| (x - 1.0).abs()),
        // No stage of a long step would see this pulse.
        ("if(5 < x < 5.01, 100, 0)", 0.0, (0.0, 10.0), |x| {
            (100.0 * (x - 5.0)).clamp(0.0, 1.0)
        }),
        ("-1000*(y - cos(x)) - sin(x)", 0.0, (0.0, 10.0), f64::cos),
    ];
    for (formula, start, over, truth) in cases {
        let (range, warnings) = follows(&slope(formula, (start, truth(start)), over), truth);
        assert_eq!((range, &*warnings), (over.into(), ""), "{formula}");
    }
}

#[test]
fn a_solution_ends_where_it_cannot_go_on_and_says_why() {
    let cases: [(&str, f64, f64, &str, ClosedForm); 9] = [
        ("y^2", 0.0, 1.0, "runs away", |x| 1.0 / (1.0 - x)),
        ("1 + y^2", 0.0, FRAC_PI_2, "runs away", f64::tan),
        ("1/(x - 1)", 0.0, 1.0, "runs away", |x| (1.0 - x).ln()),
        ("-x/y", 0.0, 1.0, "tangent is vertical", |x| {
            (1.0 - x * x).sqrt()
        }),
        ("-sqrt(y)", 0.0, 2.0, "has no value", |x| {
            (1.0 - x / 2.0).powi(2)
        }),
        ("2*y/x", -1.0, 0.0, "has no value", |x| x * x),
        ("-sign(y)", 0.0, 1.0, "sends it back", |x| 1.0 - x),
        ("if(y > x, -1, 2)", 0.0, 1.0, "sends it back", |x| 2.0 - x),
        ("-1e6*(y - cos(x)) - sin(x)", 0.0, 0.0, "stiff", f64::cos),
    ];
    for (formula, start, end, why, truth) in cases {
        let keys = slope(formula, (start, truth(start)), (start, 10.0));
        let (range, warnings) = follows(&keys, truth);
        let slack = if why == "stiff" { 0.1 } else { 1e-3 };
        assert_close(&range, &[start, end], slack);
        assert!(
            warnings.contains("ends at x = ") && warnings.contains(why),
            "{formula}: {warnings}"
        );
    }
    // Dry friction takes 0.6 from each swing, and holds the block after three.
    let friction = run(
        &velocity("(y, -x - 0.3*sign(y))", (2.0, 0.0), 40.0),
        "sample",
    );
    let rows = friction.says(&["ends at t = 9.42478"]).rows();
    assert_close(&rows[200], &[-0.2, 0.0], 1e-6);
    // One member of a family may have only its start, which must not spoil the picture.
    let circles = r#"params: {"c": (value: 0, range: (-2, 2))},
        curves: [(slope: "-x/y", through: (0, "c"), over: (-3, 3), family: "c")]"#;
    for command in ["render -o s.svg", "check", "sample"] {
        run(circles, command)
            .ok()
            .says(&["the solution ends at x = "]);
    }
    run(&slope("y^2", (0.0, 1.0), (2.0, 3.0)), "check").refused(&["x = 1", "runs away"]);
}

#[test]
fn a_start_may_lie_next_to_its_range_or_beyond_all_reach() {
    let (range, warnings) = follows(&slope("1", (0.1 + 0.2, 0.3), (0.3, 1.0)), |x| x);
    assert_eq!((range, &*warnings), ([0.3, 1.0], ""));
    run(&slope("y", (1.7e308, 1.0), (-1.7e308, -1e308)), "check").refused(&["ends at"]);
}

#[test]
fn a_path_agrees_with_its_closed_form() {
    // A spring that is driven at its own frequency swings wider and wider.
    let keys = velocity("(y, 2*cos(t) - x)", (0.0, 0.0), 50.0);
    for (nth, row) in run(&keys, "sample --per-span 997")
        .rows()
        .iter()
        .enumerate()
    {
        let t = 50.0 * nth as f64 / 997.0;
        assert_close(row, &[t * t.sin(), t.sin() + t * t.cos()], 1e-6);
    }
    let circle = velocity("(-y, x)", (2.0, 0.0), PI);
    let rows = run(&circle, "sample --per-span 7 --columns curvature,length").rows();
    for (nth, row) in rows.iter().enumerate() {
        assert_close(row, &[0.5, 2.0 * PI * nth as f64 / 7.0], 1e-6);
    }
}

#[test]
fn check_finds_the_true_shape_and_nothing_at_the_steps() {
    let shape = |keys: &str| {
        let report = run(keys, "check --json").report();
        let corners = report["corners"].as_array().unwrap().len();
        (numbers(&report["inflections"]), corners)
    };
    let (inflections, corners) = shape(&slope("y*(1 - y)", (0.0, 0.01), (0.0, 60.0)));
    assert_close(&inflections, &[99_f64.ln(), 0.5], 1e-6);
    assert_eq!(corners, 0);
    let (inflections, corners) = shape(&slope("cos(x)", (0.0, 0.0), (1.0, 100.0)));
    assert_eq!((inflections.len(), corners), (2 * 31, 0));
    for keys in [
        slope("x - y", (0.0, 1.0), (0.0, 50.0)),
        slope("y/x", (1.0, 2.0), (1.0, 9.0)),
        slope("-x/y", (0.0, 1.0), (-2.0, 2.0)),
        velocity("(-x, -y)", (1.0, 2.0), 30.0),
        velocity("(y, -x - 0.3*sign(y))", (2.0, 0.0), 40.0),
        // It comes to rest away from the origin, where rounding is all that moves it.
        velocity("(y, -y - sin(x))", (-6.0, 2.2), 200.0),
    ] {
        assert_eq!(shape(&keys), (Vec::new(), 0), "{keys}");
    }
    assert_eq!(shape(&slope("floor(x)", (0.0, 0.0), (0.5, 3.5))).1, 3);
}

#[test]
fn families_and_other_formulas_take_solutions() {
    let keys = r#"params: {"c": (value: 1, range: (1, 3))}, data: {"d": [(0, 2), (1, 1)]}, curves: [
        (name: "all", slope: "-y", through: (0, "c"), over: (0, 2), family: (over: "c", count: 3)),
        (name: "p", slope: "-y", through: "d[1]", over: (0, 2)),
        (name: "sum", y: "p.area(0, x) - p.slope(x) + p.curvature(x)*(1 + p.y(x)^2)^1.5", over: (0, 2)),
        (name: "again", slope: "p.y(x)", through: (0, 0), over: (0, 2)),
    ]"#;
    let e = (-1_f64).exp();
    let expected = [e, 2.0 * e, 3.0 * e, 2.0 * e, 2.0 + 2.0 * e, 2.0 - 2.0 * e];
    assert_close(
        &run(keys, "sample --at 1 --columns y").values(),
        &expected,
        1e-8,
    );
}

#[test]
fn the_pendulum_works_as_it_was_first_written() {
    let folder = Folder::new();
    folder.write("s.ron", include_str!("../../data/pendulum.ron"));
    assert_eq!(folder.run("render s.ron -o s.svg").ok().stderr, "");
    // This is from SciPy's DOP853, at a tolerance of 1e-13.
    let last = folder.run("sample s.ron").rows().pop().unwrap();
    assert_close(&last, &[-6.285878554, 0.0183019614], 1e-7);
    // With no friction it keeps its energy, and goes over the top for ever.
    for row in folder.run("sample s.ron --set c=0").rows() {
        let energy = |x: f64, y: f64| y * y / 2.0 - x.cos();
        assert_close(&[energy(row[0], row[1])], &[energy(-6.0, 2.2)], 1e-6);
    }
}

#[test]
fn a_solution_says_which_key_is_missing_or_out_of_place() {
    for (curve, words) in [
        (r#"slope: "y""#, "`through: (0, 1)`"),
        (
            r#"slope: "y", from: (0, 1), through: (0, 1)"#,
            "goes with a formula in `velocity`",
        ),
        (
            r#"y: "x", through: (0, 1)"#,
            "goes with a formula in `slope`",
        ),
        (r#"velocity: "(y, -x)", from: (0, 1)"#, "range of t"),
        (r#"velocity: "y", from: (0, 1), over: (0, 1)"#, "point"),
        (r#"slope: "t", through: (0, 1)"#, "`t`"),
        (r#"y: "x", slope: "y""#, "does not go with `y`"),
    ] {
        run(&format!("curves: [({curve})]"), "check").refused(&[words]);
    }
}

#[test]
fn odd_equations_end_in_finite_rows_or_one_error() {
    const LEAVES: [&str; 8] = ["x", "y", "y", "(x - y)", "0", "2", "1e9", "1e-9"];
    const FUNCTIONS: [&str; 10] = [
        "sin", "tan", "exp", "ln", "sqrt", "abs", "sign", "floor", "cbrt", "-",
    ];
    const PLACES: [f64; 7] = [0.0, 0.0, 1.0, -1.0, 0.3, 1e-200, 1e12];
    fn formula(depth: usize, pick: &mut impl FnMut(usize) -> usize) -> String {
        match (depth, pick(3)) {
            (0, _) => LEAVES[pick(LEAVES.len())].to_owned(),
            (_, 0) => format!(
                "{}({})",
                FUNCTIONS[pick(FUNCTIONS.len())],
                formula(depth - 1, pick)
            ),
            _ => {
                let [a, b] = [pick(depth), depth - 1].map(|depth| formula(depth, pick));
                format!("({a}){}({b})", ["+", "-", "*", "/", "^"][pick(5)])
            }
        }
    }
    let mut state = 23_u64;
    let pick = &mut |count: usize| {
        state = state
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1);
        (state >> 33) as usize % count
    };
    let mut solved = 0;
    for round in 0..150 {
        let [f, g] = [3, 2].map(|depth| formula(depth, pick));
        let (start, end) = (
            (PLACES[pick(7)], PLACES[pick(7)]),
            [1e-6, 4.0, 4.0, 1e7][pick(4)],
        );
        let keys = match round % 2 {
            0 => slope(&f, start, (-end, end)),
            _ => velocity(&format!("({f}, {g})"), start, end),
        };
        let run = run(&keys, "sample --per-span 20");
        if run.stdout.is_empty() {
            run.refused(&["the solution ends at"]);
        } else {
            assert!(
                run.rows().iter().flatten().all(|value| value.is_finite()),
                "{keys}"
            );
            solved += 1;
        }
    }
    assert!(solved > 60, "{solved}");
}
