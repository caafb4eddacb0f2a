//! An edit keeps every reference on the thing that it meant, or asks first.

use super::*;
use crate::curve::DataPoint;

/// The fourth point, (3, 9), is named in every kind of place.
const NAMED_EVERYWHERE: &str = r#"Scene(
    title: "@{d[4].y}",
    params: {"a": (value: 1, range: (0, 20))},
    define: {"top": "d[4].y", "f(x)": "x*d[4].y"},
    data: {"d": [(0, 0), (1, 1), (2, 4), (3, 9), (4, 10)], "e": [(0, 0), (1, "d[4].y")]},
    methods: {"mine": Hermite(y: "y0 + t*(y1 - y0) + 0*d[4].y")},
    curves: [
        (name: "p", data: "d", method: RationalTrig(alpha: "d[4].y"), show: [Cursor("d[4].x/4")]),
        (name: "q", data: "e", method: "mine", label: "@{2*d[4].y}"),
        (name: "g", y: "f(x) + d[4].x", over: (0, "d[4].x")),
    ],
    labels: [(text: "here", at: "d[4]")],
    marks: [
        Dot(name: "dot", each: ("k", 1, "d[4].x"), at: ("k", "d[4].y")),
        Region(between: ("p", "d[4].y"), over: (0, "d[4].x")),
        Equation(name: "law", text: "$x$"),
    ],
    timeline: [
        Draw("dot"),
        Together([Sweep("a", "d[4].y"), Rewrite("law", "$@{d[4].y}$")]),
        Move(data: "d", point: 4, to: "d[4] + (0, 1)"),
    ],
)"#;

fn point(index: usize) -> PointId {
    let data = DataId(0);
    PointId { data, index }
}

fn edited(text: &str, edit: Edit) -> Result<String, Refusal> {
    let document = open(text);
    let scene = edit.made_to(&document.scene, &document.scene.param_values(), None)?;
    Ok(text_for(Some(&document), &scene, Path::new("s.ron")).unwrap())
}

#[track_caller]
fn question(text: &str, edit: Edit) -> String {
    let refusal = edited(text, edit).unwrap_err();
    assert_eq!(refusal.remedy, Some(Remedy::Consent), "{}", refusal.reason);
    refusal.reason
}

#[test]
fn a_point_keeps_its_readers_as_others_come_go_and_pass_it() {
    let renumbered = |to: usize, old: &str, new: &str| {
        let text = NAMED_EVERYWHERE.replace("d[4]", &format!("d[{to}]"));
        Ok(text
            .replace("point: 4", &format!("point: {to}"))
            .replacen(old, new, 1))
    };
    let add = |index, x| Edit::AddPoint(point(index), DataPoint::new(x, 7.0));
    let after = |edit| edited(NAMED_EVERYWHERE, edit);
    assert_eq!(
        after(add(1, 0.5)),
        renumbered(5, "(1, 1)", "(0.5, 7), (1, 1)")
    );
    assert_eq!(
        after(add(5, 6.0)),
        renumbered(4, "(4, 10)", "(4, 10), (6, 7)")
    );
    assert_eq!(
        after(Edit::RemovePoint(point(1))),
        renumbered(3, " (1, 1),", "")
    );
    assert_eq!(
        after(Edit::ReorderPoint(point(2), 3, DataPoint::new(3.5, 9.5))),
        renumbered(3, "(2, 4), (3, 9)", "(3, 9), (3.5, 9.5)")
    );
}

#[test]
fn deleting_a_point_that_is_read_asks_and_then_keeps_its_place_in_the_groundwork() {
    let edit = Edit::RemovePoint(point(3));
    let asked = question(NAMED_EVERYWHERE, edit.clone());
    assert!(asked.contains("3 marks will be deleted too"), "{asked}");
    assert!(asked.contains("`@{d[4].y}` reads this point, and will become a dash."));
    let text = edited(NAMED_EVERYWHERE, edit.agreed()).unwrap();
    assert!(!text.contains("d["), "{text}");
    assert!(text.contains(r#"{"top": "(3, 9).y", "f(x)": "x*(3, 9).y"}"#));
    let scene = open(&text).scene;
    assert_eq!(scene.title, Some(Text::plain("-")));
    assert_eq!(scene.data[1].points.ys(), [0.0, 9.0]);
    assert_eq!((scene.marks.len(), scene.timeline.actions().len()), (1, 1));
}

#[test]
fn a_formula_that_works_out_a_points_number_asks_unless_no_number_changes() {
    let text = format!(r#"Scene({SETTING} title: "@{{sum(k, 1, 2, d[k].y)}}")"#);
    let add = |index, x| Edit::AddPoint(point(index), DataPoint::new(x, 0.5));
    assert!(question(&text, add(1, 0.5)).contains("works out the number of a point"));
    assert!(question(&text, Edit::RemovePoint(point(0))).contains("sum(k, 1, 2, d[k].y)"));
    assert!(edited(&text, add(3, 5.0)).is_ok());
}

#[test]
fn a_span_follows_the_point_that_it_starts_at() {
    let with =
        |number: usize| format!(r#"title: "@{{p.alpha[{number}]}} @{{2*p.alpha[{number}]}}""#);
    let text = format!(
        r#"Scene({SETTING} curves: [(name: "p", method: RationalTrig)], {})"#,
        with(2)
    );
    let after = |edit| edited(&text, edit).unwrap();
    assert!(after(Edit::AddPoint(point(1), DataPoint::new(0.5, 0.5))).contains(&with(3)));
    for index in 0..3 {
        assert!(after(Edit::RemovePoint(point(index))).contains(&with(1)));
    }
}

const COLORED: &str = r#"Scene(
    title: r"$\textcolor{p}{x} + \color{gap} y$",
    params: {"a": (value: 1, label: r"$\textcolor{p}{a}$")},
    data: {"d": (points: [(0, 0), (1, 1), (2, 4)], y_label: r"$\textcolor{p}{y}$")},
    curves: [(name: "p", method: Pchip), (name: "q", method: Linear)],
    x_axis: r"$\textcolor{p}{t}$",
    marks: [Region(name: "gap", between: ("p", "q"))],
    timeline: [Focus(what: "gap", seconds: 2), Say(r"$\textcolor{q}{z}$")],
)"#;

#[test]
fn a_colour_loses_the_name_of_whatever_is_deleted() {
    let text = edited(COLORED, Edit::Remove(Part::Curve(CurveId(0))).agreed()).unwrap();
    let document = open(&text);
    assert_eq!(document.warnings, [""; 0], "{text}");
    assert_eq!(text.matches("color{ink}").count(), 5, "{text}");
    assert!(text.contains(r#"Focus(what: [], seconds: 2), Say(r"$\textcolor{q}{z}$")"#));
}

#[test]
fn a_new_name_reaches_every_colour_and_key() {
    let edit = Edit::Set(Part::Curve(CurveId(0)), "name", "wave".into());
    let expected = COLORED
        .replace("{p}", "{wave}")
        .replace(r#""p""#, r#""wave""#);
    assert_eq!(edited(COLORED, edit), Ok(expected));
}

#[test]
fn marks_and_steps_keep_their_panels_when_an_earlier_one_goes() {
    let text = format!(
        r#"Scene({SETTING} panels: [Curves, Slope, Curvature],
        marks: [Dot(at: (1, 1), panel: 2), Dot(at: (2, 2), panel: 3)], timeline: [Camera(panel: 3)])"#
    );
    let scene = open(&edited(&text, Edit::SetPlot(Plot::Slope, false).agreed()).unwrap()).scene;
    assert_eq!(
        Vec::from_iter(scene.marks.iter().map(|mark| mark.panel)),
        [PanelId(1)]
    );
    assert!(matches!(
        scene.timeline.actions()[..],
        [Action::Camera {
            panel: PanelId(1),
            ..
        }]
    ));
}
