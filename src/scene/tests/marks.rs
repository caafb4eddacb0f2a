//! Reading and saving marks, and the steps that name them.

use super::*;
use crate::scene::write::text_for;

fn scene_with(keys: &str) -> String {
    format!(
        r#"Scene(params: {{"a": 1, "b": 1}},
        curves: [(name: "f", y: "x", over: (0, 2)), (name: "loop", xy: "(cos(t), sin(t))", over: (0, 6))], {keys})"#
    )
}

#[test]
fn every_mark_and_step_is_saved_whole() {
    let document = open(&scene_with(
        r#"panels: [Curves, (name: "slopes", plot: Slope, curves: ["f"])],
        marks: [
            Dot(name: "P", at: "(a, a)", drag: "a", label: "$P$", side: Left, color: Red, width: 2),
            Line(each: ("k", 1, "3*b"), from: (0, "k"), to: "(1, k)", extend: true, line: Dashed, label: "@{k}"),
            Arrow(to: (1, 1), panel: "slopes"), Arrow(from: (0, 0), to: (1, "a")),
            Brace(from: (0, 0), to: (1, 0)), Guides(at: "f.at(0.5)"),
            Shape(points: [(0, 0), (1, 0), "(a, b)"]), Region(between: ("f", "b"), over: (0, "a")),
            Region(("f", 0), (0, 1), "unnamed keys"), Region(between: ("f", 1), below: Red),
            Region(where: "y < a*x"), Implicit(where: "y == x"),
            Map(quantity: "x*y", levels: [1, "a"], fill: false), Map("x", 5), Field(slope: "y"), Field(vector: "(y, b)"),
            Inset(x: (0, 1), y: (0, "a"), corner: TopLeft), Equation(name: "law", text: "$y = @{a}$"),
        ],
        timeline: [
            Draw(["f", "P"]), Focus(["P"]), Indicate("P", 2), Rewrite("law", "$y = x$"),
            FadeIn("slopes"), Show("f", Cursor("a")), Focus([]),
        ]"#,
    ));
    let saved = text_for(None, &document.scene, &folder("data").join("test.ron")).unwrap();
    assert_eq!(open(&saved).scene, document.scene, "{saved}");
}

#[test]
fn a_mistake_in_a_mark_is_named_at_its_place() {
    for (keys, words) in [
        (r#"marks: [Dto(at: (0, 0))]"#, "`Dot`"),
        (r#"marks: [Dot(at: "a")]"#, "a point"),
        (
            r#"marks: [Dot(at: "(a, 0)", drag: "b")]"#,
            "does not move with `b`",
        ),
        (r#"marks: [Dot(at: (0, 0), label: "@{k}")]"#, "`k`"),
        (
            r#"marks: [Dot(each: ("a", 1, 2), at: (0, 0))]"#,
            "would hide the parameter",
        ),
        (
            r#"marks: [Dot(each: ("k", 1, 1e9), at: (0, "k"))]"#,
            "the most is 2000",
        ),
        (
            r#"marks: [Shape(points: [(0, 0), (1, 1)])]"#,
            "three or more corners",
        ),
        (r#"marks: [Region(between: ("loop", 0))]"#, "between graphs"),
        (r#"marks: [Region(between: ("ff", 0))]"#, "`f`"),
        (
            r#"marks: [Region(color: Red)]"#,
            "either `between` or `where`",
        ),
        (
            r#"marks: [Field(slope: "x", vector: "(x, y)")]"#,
            "not both",
        ),
        (r#"marks: [Field(vector: "x")]"#, "a point"),
        (r#"marks: [Implicit(where: "x + y")]"#, "a comparison"),
        (
            r#"marks: [Region(where: "y < 0", over: (0, 1))]"#,
            "goes with `between`",
        ),
        (
            r#"marks: [Map(quantity: "x", levels: 0.5)]"#,
            "write a list",
        ),
        (
            r#"marks: [Field(each: ("x", 1, 2), slope: "y")]"#,
            "another name",
        ),
        (
            r#"marks: [Field(each: ("k", 1, 2000), slope: "sum(j, 1, 99, sin(j*x))")]"#,
            "the limit",
        ),
        (
            r#"marks: [Map(quantity: "integral(u, 0, 1e5, sin(u^2 + x))")]"#,
            "the limit",
        ),
        (r#"marks: [Inset(x: (1, 0), y: (0, 1))]"#, "must rise"),
        (
            r#"marks: [Dot(name: "P", at: (0, 0))], timeline: [Rewrite("P", "$x$")]"#,
            "equation",
        ),
        (r#"timeline: [Focus(["lopo"])]"#, "`loop`"),
    ] {
        let error = load(&scene_with(keys)).expect_err(keys);
        assert!(
            error.place.is_some() && error.to_string().contains(words),
            "{keys}: {error}"
        );
    }
}

#[test]
fn a_tangent_and_a_hull_are_read_saved_and_refused_like_any_other_kind() {
    let with = |keys: &str| {
        format!(
            r#"Scene({SETTING} curves: [(name: "p", method: Pchip, show: [Hull]),
                (name: "fan", method: RationalTrig(alpha: "a"), family: "a")], {keys})"#
        )
    };
    let scene = open(&with(r#"marks: [Tangent("p", "a/100")]"#)).scene;
    let text = text_for(None, &scene, Path::new("s.ron")).unwrap();
    assert!(text.contains(r#"Tangent(curve: "p", at: "a/100")"#) && text.contains("show: [Hull]"));
    assert_eq!(open(&text).scene, scene);
    for (keys, message) in [
        (r#"marks: [Tangent(curve: "p")]"#, "`Tangent` needs `at`"),
        (r#"marks: [Tangent("q", 1)]"#, "there is no curve named `q`"),
        (r#"marks: [Tangent("fan", 1)]"#, "`fan` is a family"),
        (
            r#"panels: [Basis], marks: [Tangent("p", 1)]"#,
            "needs a panel that shows curves",
        ),
    ] {
        let error = load(&with(keys)).unwrap_err();
        assert!(error.text.contains(message), "{error}");
    }
}
