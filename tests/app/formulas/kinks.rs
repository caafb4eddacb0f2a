//! Corners have one rule in every command, text and overlay.

use std::f64::consts::PI;

use super::{graph, numbers, run};
use crate::support::{Folder, assert_close};

#[test]
fn the_slope_at_a_corner_is_that_of_the_side_that_starts_there() {
    for (formula, over, x, slope) in [
        ("abs(x)", (0.0, 2.0), 0.0, 1.0),
        ("abs(x)", (-1.0, 1.0), 0.0, 1.0),
        ("abs(x)", (-2.0, 0.0), 0.0, -1.0),
        ("max(x, 0)", (-1.0, 1.0), 0.0, 1.0),
        ("max(0, x)", (-1.0, 1.0), 0.0, 1.0),
        ("min(x, 0.3)", (-1.0, 2.0), 0.3, 0.0),
        ("abs(x^2 - 1)", (-3.0, 2.0), 1.0, 2.0),
        ("sqrt(x^2)", (-1.0, 2.0), 0.0, 1.0),
        ("sqrt(x^2 - 2*x + 1)", (-1.0, 2.5), 1.0, 1.0),
        ("asin(sin(x))", (0.0, 20.0), PI / 2.0, -1.0),
        ("abs(x)^1.5", (-1.0, 2.0), 0.0, 0.0),
        ("(1 - x^(2/3))^(3/2)", (0.0, 1.0), 1.0, 0.0),
        // At a jump, it is that of the side that has the point.
        ("if(x <= 0.3, x, 5*x)", (-1.0, 2.0), 0.3, 1.0),
        ("if(x < 0.3, x, 5*x)", (-1.0, 2.0), 0.3, 5.0),
    ] {
        println!("{formula} over {over:?}");
        let found = run(
            &graph(formula, over),
            &format!("sample --at {x} --columns slope"),
        );
        assert_close(&found.values(), &[slope], 1e-6);
        let keys = graph(formula, over).replace(
            ")]",
            &format!(r#"), (name: "q", y: "p.slope({x})", over: (0, 1))]"#),
        );
        if !formula.starts_with("if") {
            assert_close(
                &run(&keys, "sample --curve q --at 0").values(),
                &[slope],
                1e-6,
            );
        }
    }
}

#[test]
fn a_slope_with_no_limit_is_left_empty() {
    let found = run(
        &graph("x^2*sin(1/x)", (-1.0, 1.0)),
        "sample --at 0 --columns x,y,slope",
    );
    assert_eq!(
        found.ok().says(&["no `slope` at x = 0"]).stdout,
        "x,y,slope\n0,0,\n"
    );
}

#[test]
fn a_derivative_that_swings_has_its_limit_or_none() {
    // The kth derivative of xⁿ·sin(1/xᵐ) swings with a height of about x^(n − k(m + 1)).
    for (formula, slope, curvature) in [
        ("x*sin(1/x)", None, None),
        ("x^2*cos(1/x)", None, None),
        ("x^2*sin(1/x^2)", None, None),
        ("x^3*cos(1/x)", Some(0.0), None),
        ("x + x^3*sin(1/x)", Some(1.0), None),
        ("x^4*sin(1/x)", Some(0.0), None),
        ("x^2 + x^5*cos(1/x)", Some(0.0), Some(2.0)),
        ("x*sin(ln(abs(x)))", None, None),
        ("x^2*sin(ln(abs(x)))", Some(0.0), None),
    ] {
        for over in [(-1.0, 1.0), (0.0, 0.3), (-0.7, 2.0), (-5.0, 0.0)] {
            let found = run(
                &graph(formula, over),
                "sample --at 0 --columns slope,curvature",
            )
            .ok();
            let cells = found.stdout.lines().nth(1).unwrap().split(',');
            for (cell, expected) in cells.zip([slope, curvature]) {
                let is_right = match (cell.parse::<f64>().ok(), expected) {
                    (Some(value), Some(expected)) => (value - expected).abs() < 1e-9,
                    (value, expected) => value == expected,
                };
                assert!(is_right, "{formula} over {over:?}: {}", found.stdout);
            }
        }
    }
}

#[test]
fn a_curve_first_turns_back_at_its_earliest_corner_or_inflection() {
    for (formula, place) in [
        ("max(sin(x), cos(x))", "(0.785398, 0.707107)"),
        ("max(sin(x), x - 5)", "(3.14159, 0)"),
    ] {
        run(&graph(formula, (0.0, 7.0)), "check --require convex")
            .says(&[&format!("first changes at {place}")]);
    }
}

#[test]
fn a_formula_breaks_where_the_curve_that_it_reads_does_or_warns() {
    let check = |read: &str, formula: &str| {
        let keys = format!(
            r#"data: {{"few": [(-2, 0), (0, 1), (2, 0)], "many": (function: "x^2", over: (-2, 2), count: 300)}},
            curves: [(name: "p", {read}), (name: "q", y: "{formula}", over: (-2, 2))]"#
        );
        run(&keys, "check --curve q").ok()
    };
    for (read, formula, line) in [
        (
            r#"y: "abs(x)", over: (-2, 2)"#,
            "p.slope(x)",
            "jumps by 2 at (0, -1)",
        ),
        (
            r#"y: "sqrt(1 - x^2)", over: (-2, 2)"#,
            "p.y(x)",
            "from x = -2 to -1, from x = 1 to 2\n",
        ),
        (
            r#"y: "ln(x)", over: (-2, 2)"#,
            "p.slope(x)",
            "from x = -2 to 0\n",
        ),
        (
            r#"data: "few", method: Linear"#,
            "p.slope(x)",
            "jumps by 1 at (0, 0.5)",
        ),
    ] {
        let found = check(read, formula);
        assert!(found.stdout.contains(line), "{}", found.stdout);
        assert_eq!(found.stderr, "");
    }
    check(r#"data: "many", method: Linear"#, "p.slope(x)").says(&["too many joins to search"]);
    run(&graph("sqrt(sin(1e6*x))", (0.0, 1.0)), "check").refused(&["more gaps than the search"]);
}

#[test]
fn a_formula_breaks_at_the_knots_within_another_curves_spans() {
    let keys = r#"data: {"d": [(0, 0), (1, 1), (2, 5), (3, 6)]},
        curves: [(name: "p", method: ShapeQuadratic), (name: "q", y: "p.curvature(x)", over: (1, 2))]"#;
    // The middle span is symmetric about its centre, where one parabola meets another that bends the other way.
    let found = run(keys, "check --curve q").ok().stdout;
    assert!(found.contains("jumps        x = 1.5"), "{found}");
}

#[test]
fn a_derivative_has_no_value_where_its_function_has_none() {
    for function in ["ln(x)", "x + 0*sqrt(x)", "if(x > 0, x, 0/0)"] {
        let keys = format!(
            r#"define: {{"f(x)": "{function}"}}, {}"#,
            graph("f'(x)", (-2.0, 2.0))
        );
        assert_eq!(run(&keys, "sample --at 1").values(), [1.0]);
        run(&keys, "sample --at -1").refused(&["no value at x = -1"]);
    }
}

#[test]
fn an_unbounded_slope_is_not_called_a_jump() {
    let report = run(&graph("cbrt(x)", (-1.0, 2.0)), "check --require C1");
    report.says(&["the first derivative has no finite limit at (0, 0)"]);
}

#[test]
fn a_prime_has_no_value_at_a_kink() {
    let at = |function: &str, formula: &str, x: f64| {
        println!("{formula} of {function}");
        let keys = format!(
            r#"define: {{"f(x)": "{function}"}}, {}"#,
            graph(formula, (-1.0, 4.0))
        );
        run(&keys, &format!("sample --at {x}"))
    };
    for (function, prime) in [
        ("abs(x)", "f'(0)"),
        ("max(0, x)", "f'(0)"),
        ("sqrt(x^2)", "f'(0)"),
        ("floor(x)", "f'(1)"),
        ("abs(sin(x))", "f'(pi)"),
        ("x*abs(x)", "f''(0)"),
    ] {
        at(function, prime, 0.0).refused(&["no finite value"]);
    }
    at("abs(x)", "f'(x)", 0.0).refused(&["no value at x = 0"]);
    for (function, prime, value) in [
        ("abs(x)", "f'(1e-20)", 1.0),
        ("x*abs(x)", "f'(0)", 0.0),
        ("x*abs(x)", "f'(x)", 0.0),
        ("abs(x)^1.5", "f'(0)", 0.0),
        ("if(x < 1, x^2, 2*x - 1)", "f'(1)", 2.0),
        ("if(x < 1, x^2, 2*x - 1)", "f'(floor(x) + 1)", 2.0),
        ("if(x < pi, cos(x), -1)", "f'(pi)", 0.0),
    ] {
        assert_eq!(at(function, prime, 0.0).values(), [value]);
    }
}

#[test]
fn neither_a_corner_nor_a_gap_is_an_inflection() {
    let report = |formula: &str, over| run(&graph(formula, over), "check --json").report();
    let arches = report("sqrt(sin(x))", (0.0, 7.0));
    assert_eq!(arches["convex"], true);
    let zigzag = report("asin(sin(x))", (0.0, 20.0));
    let corners = (0..6).flat_map(|k| [f64::from(k) + 0.5, 0.5 * (-1_f64).powi(k)]);
    assert_close(
        &numbers(&zigzag["corners"]),
        &Vec::from_iter(corners.map(|turns| turns * PI)),
        1e-7,
    );
    for report in [arches, zigzag, report("abs(x^2 - 1)", (-2.0, 2.0))] {
        assert!(numbers(&report["inflections"]).is_empty());
    }
}

#[test]
fn no_tangent_or_circle_is_drawn_at_a_corner() {
    let paths = |curve: &str, overlay: &str| {
        let folder = Folder::new();
        let data = r#"data: {"d": [(-1, 1), (0, 0), (1, 1)]}"#;
        folder.write(
            "s.ron",
            format!("Scene({data}, curves: [({curve}, show: [{overlay}])])"),
        );
        folder.run("render s.ron -o s.svg").ok();
        String::from_utf8(folder.read("s.svg"))
            .unwrap()
            .matches("<path")
            .count()
    };
    for curve in [r#"y: "abs(x) + x^2", over: (-1, 1)"#, "method: Linear"] {
        assert_eq!(
            paths(curve, "Cursor(0.5)") + 1,
            paths(curve, "Cursor(0.6)"),
            "{curve}"
        );
    }
    let curve = r#"y: "abs(x) + x^2", over: (-1, 1)"#;
    assert!(paths(curve, "Circle(0.5)") < paths(curve, "Circle(0.6)"));
}

#[test]
fn the_end_of_a_nurbs_is_found_whichever_way_it_was_rounded() {
    let keys = r#"data: {"d": [(0, 0), (0.1, 1), (0.3, 0), (0.5, 1), (0.9, 2)]},
        curves: [Nurbs(knots: [0, 1, 2, 3, 4, 5, 6, 7, 8])]"#;
    // A uniform cubic ends at a sixth of each outer point of its last three, and four sixths of the middle one.
    let x: f64 = (0.3 + 4.0 * 0.5 + 0.9) / 6.0;
    for near in [x.next_down().next_down(), x, x.next_up().next_up()] {
        assert_close(
            &run(keys, &format!("sample --at {near}")).values(),
            &[1.0],
            1e-12,
        );
    }
    run(keys, "sample --at 0.534").refused(&["outside the curve"]);
}
