//! Which of several things a name means, and where a mistake is shown.

use super::{graph, run};
use crate::support::Folder;

#[test]
fn what_could_be_read_before_formulas_is_read_that_way() {
    let heights = |params: &str, y: &str| {
        let keys = format!(
            r#"params: {{{params}}}, data: {{"d": [(0, 0), (1, 1), (2, 4)]}},
            curves: [RationalTrig(alpha: {y})]"#
        );
        run(&keys, "sample").values()
    };
    let both = r#""a": 5, "b": 2, "a-b": 7"#;
    assert_eq!(heights(both, r#""a-b""#), heights("", "7"));
    assert_eq!(heights(both, r#""a - b""#), heights("", "3"));
    assert_eq!(heights(r#""a": 5, "b": 2"#, r#""a-b""#), heights("", "3"));
    assert_eq!(
        heights(r#""sum": 2"#, r#""sum(k, 1, sum, k)*sum""#),
        heights("", "6")
    );
}

#[test]
fn a_parameter_a_set_and_a_curve_may_share_a_name() {
    let keys = r#"params: {"p": 100}, data: {"p": [(0, 0), (2, 10)]},
        curves: [(name: "p", method: Linear), (name: "q", y: "p + p[2].y + p.y(0.2)", over: (0, 1))]"#;
    assert_eq!(run(keys, "sample --curve q --at 0").values(), [111.0]);
}

#[test]
fn a_hidden_parameter_is_an_error_in_new_keys_and_a_warning_in_function() {
    let hermite = r#"data: {"d": [(0, 0), (1, 1)]}, methods: {"m": Hermite(y: "y0 + h*t*m0")}"#;
    for (name, keys) in [
        ("x", &*graph("2*x", (0.0, 1.0))),
        ("t", r#"curves: [(r: "t", over: (0, 1))]"#),
        ("h", hermite),
    ] {
        let run = run(&format!(r#"params: {{"{name}": 5}}, {keys}"#), "check");
        run.refused(&[&format!("hides the parameter `{name}`"), "another name"]);
    }
    let old = r#"params: {"x": 5}, data: {"d": (function: "2*x", over: (0, 1))}"#;
    let run = run(old, "sample --at 1").says(&["warning", "hides the parameter"]);
    assert_eq!(run.values(), [2.0]);
}

#[test]
fn the_caret_is_under_the_mistake() {
    for (line, part, fix) in [
        (
            r#"curves: [(y: "sin(x) + cso(x)", over: (0, 1))]"#,
            "cso",
            "`cos`",
        ),
        (
            r#"curves: [(r: "1 + cos(theta)", over: (0, 1))]"#,
            "theta",
            "called `t`",
        ),
        (
            r#"curves: [(xy: "cos(t), sin(t)", over: (0, 1))]"#,
            ",",
            "`(x, y)`",
        ),
        (r#"curves: [(y: "x", over: (0, "2*tua"))]"#, "tua", "`tau`"),
        (r#"define: {"f(u)": "1 + 2u"}"#, "u", "`2*x`"),
        (r#"data: {"d": [(0, 0), (1, "2^sqt(2)")]}"#, "sqt", "`sqrt`"),
        (
            r#"methods: {"m": Blend(basis: ["1 - t", "x"])}"#,
            "x",
            "`t`",
        ),
        (r#"title: "é \"@{1 + sine(2)}""#, "sine", "`sin`"),
    ] {
        let folder = Folder::new();
        folder.write("s.ron", format!("Scene(\n{line}\n)"));
        let message = folder.run("check s.ron").says(&["s.ron:2:", fix]).stderr;
        let lines: Vec<&str> = message.lines().collect();
        let marked = lines[1].chars().zip(lines[2].chars());
        let marked: String = marked
            .filter(|pair| pair.1 == '^')
            .map(|pair| pair.0)
            .collect();
        assert_eq!(marked, part, "{message}");
    }
}

#[test]
fn circles_and_endless_work_are_refused() {
    let nested = graph(
        &format!("{}x{}", "(".repeat(60), ")".repeat(60)),
        (0.0, 1.0),
    );
    for (keys, reason) in [
        (
            r#"define: {"a": "b", "b": "a + 1"}"#,
            "`a` uses `b`, which uses `a`",
        ),
        (&graph("p.length", (0.0, 1.0)), "`p` uses `p`"),
        (
            r#"data: {"d": [(0, 0), (1, "p.y(0)")]}, curves: [(name: "p", method: Linear)]"#,
            "`d` uses `p`, which uses `d`",
        ),
        (
            &graph("sum(k, 1, 1e12, x/k)", (0.0, 1.0)),
            "the most is 10000",
        ),
        (&nested, "nests at most"),
    ] {
        run(keys, "check").refused(&[reason]);
    }
}
