//! Reading, saving and editing computed sets, conditions, styles and tables.

use super::*;
use crate::scene::write::text_for;

fn scene_with(keys: &str) -> String {
    format!(
        r#"Scene(params: {{"a": (value: 1, range: (0, 2)), "n": (value: 3, range: (0, 9), step: 1)}}, {keys})"#
    )
}

const EVERYTHING: &str = r#"data: {
        "d": (each: ("k", 0, "n"), point: "(k, a*k^2)", slope: "2*a*k", when: "k != 1"),
        "grid": (each: [("i", 0, 2), ("j", "i", 2)], point: ("i", "j"), tangent: (1, "i"), curvature: 0),
    },
    curves: [
        (name: "p", data: "d", method: Pchip, hidden: true),
        (name: "f", y: "a*x", over: (0, 1), family: "a", when: "a < p.y(2)", width: "1 + a", opacity: 0.5,
            color: (by: "f.length", range: (1, 3), label: "$s$")),
    ],
    labels: [(each: ("k", 1, 2), when: "k < n", text: "@{k}", at: "(k, 0)", opacity: "1/k")],
    marks: [
        Shape(points: "grid", color: (by: "a")),
        Equation(text: "$x$", when: "a > 1"),
        Table(name: "t", each: ("k", 1, 3), headers: ["$k$", ""], columns: ["@{k}", "@{p.y(k):.2}"]),
    ],
    timeline: [Draw("t")]"#;

#[test]
fn all_of_it_is_saved_whole() {
    let scene = open(&scene_with(EVERYTHING)).scene;
    let saved = text_for(None, &scene, Path::new("s.ron")).unwrap();
    assert_eq!(open(&saved).scene, scene, "{saved}");
    assert_eq!(scene.portable().unwrap().0.scene, scene);
    let grid = &scene.data[1].points;
    assert_eq!(grid.xs(), [0.0, 0.0, 0.0, 1.0, 1.0, 2.0]);
    assert_eq!(grid.ys(), [0.0, 1.0, 2.0, 1.0, 2.0, 2.0]);
    assert_eq!(scene.data[0].points.at(1).slope, Some(4.0));
}

#[test]
fn a_new_name_reaches_conditions_colours_and_cells() {
    let mut scene = open(&scene_with(EVERYTHING)).scene;
    for (id, name) in [(0, "fit"), (1, "fan")] {
        let edit = Edit::Set(Part::Curve(CurveId(id)), "name", name.into());
        for change in edit.changes(&scene, &scene.param_values(), None).unwrap() {
            _ = change.apply(&mut scene);
        }
    }
    let saved = text_for(None, &scene, Path::new("s.ron")).unwrap();
    for words in ["a < fit.y(2)", "fan.length", "@{fit.y(k):.2}"] {
        assert!(saved.contains(words), "{saved}");
    }
}

#[test]
fn a_page_keeps_the_corners_of_a_shape_and_gives_them_no_curve() {
    let keys = r#"data: {"d": [(0, 0), (3, 0), (0, 4)]}, marks: [Shape(points: "d")]"#;
    let scene = open(&scene_with(keys)).scene;
    assert!(scene.curves.is_empty());
    assert_eq!(scene.portable().unwrap().0.scene, scene);
}

#[test]
fn colours_span_the_timeline_or_else_the_sliders() {
    let range = |keys: &str| {
        let scene = open(&scene_with(keys)).scene;
        let range = scene.color_scale(Target::Mark(MarkId(0))).unwrap().range;
        (range.min, range.max)
    };
    let dots = r#"marks: [Dot(each: ("k", 1, "n"), at: (0, 0), color: (by: "k"))]"#;
    assert_eq!(range(dots), (1.0, 3.0));
    assert_eq!(
        range(&format!(r#"{dots}, timeline: [Sweep("n", 7)]"#)),
        (1.0, 7.0)
    );
    assert_eq!(
        range(r#"marks: [Dot(at: (0, 0), color: (by: "a^2"))]"#),
        (0.0, 4.0)
    );
    assert_eq!(
        range(r#"marks: [Dot(at: (0, 0), color: (by: "a", range: (5, 6)))]"#),
        (5.0, 6.0)
    );
}

#[test]
fn each_mistake_is_named() {
    for (keys, words) in [
        (r#"data: {"d": (each: ("k", 0, 3))}"#, "needs `point`"),
        (
            r#"data: {"d": (each: ("k", 0, 3), point: "(k, 1/(k - 2))")}"#,
            "at k = 2, ",
        ),
        (
            r#"data: {"d": (each: ("k", 1, 1e9), point: "(k, k)")}"#,
            "the most is 100000",
        ),
        (
            r#"data: {"d": (each: ("k", 1, 1), point: "(k, k)")}"#,
            "at least 2 points",
        ),
        (
            r#"data: {"d": (each: ("k", 1, 3), point: "d[k]")}"#,
            "circle",
        ),
        (
            r#"data: {"d": (each: ("k", 1, 3), point: "(k, k)", count: 2)}"#,
            "`count` does not go with `each`",
        ),
        (
            r#"marks: [Dot(each: [("i", 0, 1), ("i", 0, 1)], at: (0, 0))]"#,
            "already an index",
        ),
        (
            r#"marks: [Dot(each: [("i", 0, "j"), ("j", 0, 1)], at: (0, 0))]"#,
            "`j`",
        ),
        (
            r#"marks: [Dot(each: [("i", 1, 50), ("j", 1, 50)], at: (0, 0))]"#,
            "repeats 2500 times",
        ),
        (
            r#"marks: [Dot(each: [], at: (0, 0))]"#,
            "first and last values",
        ),
        (r#"marks: [Dot(at: (0, 0), when: "a")]"#, "a comparison"),
        (
            r#"marks: [Dot(at: (0, 0), when: true)]"#,
            "a condition in quotes",
        ),
        (r#"marks: [Dot(at: (0, 0), opacity: 50)]"#, "from 0 to 1"),
        (
            r#"marks: [Dot(at: (0, 0), color: (of: "a"))]"#,
            "no key `of`",
        ),
        (
            r#"marks: [Dot(at: (0, 0), columns: ["x"])]"#,
            "no key `columns`",
        ),
        (r#"marks: [Shape(points: "e")]"#, "no data set named `e`"),
        (r#"marks: [Table(headers: ["x"])]"#, "needs `columns`"),
        (
            r#"marks: [Table(headers: ["x"], columns: ["1", "2"])]"#,
            "`headers` has 1",
        ),
        (r#"marks: [Table(columns: [r"$\bad$"])]"#, "bad LaTeX"),
        (
            r#"marks: [Table(name: "t", columns: ["1"])], timeline: [Rewrite("t", "x")]"#,
            "no equation",
        ),
        (
            r#"curves: [(name: "f", y: "x", over: (0, 1), when: "f.beta > 0")]"#,
            "no `beta`",
        ),
    ] {
        let error = load(&scene_with(keys)).unwrap_err();
        assert!(error.text.contains(words), "{keys}: {error}");
    }
}
