//! Placing points and marks, and setting the keys of what is selected.

use super::*;
use crate::scene::{Edit, MarkId, Part, PointId};

fn place_of_mark(user: &mut User) -> Point {
    with_screen(user.world(), |screen| {
        *screen.live.places_of(MarkId(0))[0].points().last().unwrap()
    })
}

fn stamp(user: &mut User, name: &str, places: &[(f64, f64)]) {
    user.click("+ Mark");
    user.click(name);
    for &(x, y) in places {
        user.click_at(user.at(x, y), 1);
    }
}

#[test]
fn clicks_on_an_empty_canvas_place_a_graphs_points_in_any_order() {
    let mut user = User::with_a_new_scene();
    for (x, y) in [(-2.0, -1.0), (3.0, 2.0), (1.0, 1.0)] {
        user.click_at(user.at(x, y), 1);
    }
    let text = user.text();
    assert!(
        text.contains("(points: [(-2, -1), (1, 1), (3, 2)])"),
        "{text}"
    );
    user.click("Start another curve");
    user.click_at(user.at(2.0, -2.0), 1);
    assert_eq!(user.scene().curve_names(), ["curve", "curve2"]);
}

#[test]
fn a_click_on_an_outlines_first_point_closes_it() {
    let mut user = User::with_a_new_scene();
    user.click("+ Outline");
    for (x, y) in [
        (2.0, 1.0),
        (-1.0, 2.0),
        (-2.0, -1.0),
        (1.0, -2.0),
        (2.0, 1.0),
    ] {
        user.click_at(user.at(x, y), 1);
    }
    assert_eq!(user.points().xs(), [2.0, -1.0, -2.0, 1.0]);
    assert_eq!(user.span(3).end(), Point::new(2.0, 1.0));
}

#[test]
fn a_mark_on_a_point_follows_it_even_when_another_comes_before() {
    let mut user = User::with(STEPS);
    stamp(&mut user, "Guides to the axes", &[(2.02, 3.02)]);
    assert!(
        user.text().contains(r#"Guides(at: "d[3]")"#),
        "{}",
        user.text()
    );
    user.press(Modifiers::NONE, Key::Escape);
    user.drag(user.at(2.0, 3.0), user.at(2.0, 2.0));
    user.click_at(user.at(0.5, 1.0), 2);
    assert_eq!(
        (user.points().len(), place_of_mark(&mut user)),
        (6, Point::new(2.0, 2.0))
    );
}

#[test]
fn an_arrow_on_a_curve_follows_it_and_its_tip_can_be_dragged_off() {
    let mut user = User::with_a_new_scene();
    user.enter("a*x");
    stamp(&mut user, "Arrow", &[(1.0, 1.0)]);
    user.enter("rising");
    assert!(
        user.text()
            .contains(r#"Arrow(to: (1, "f.y(1)"), label: "rising")"#),
        "{}",
        user.text()
    );
    user.type_in("Value of a", "2");
    assert_near(place_of_mark(&mut user).y, 2.0, 1e-12);
    user.drag(user.at(1.0, 2.0), user.at(3.0, -1.0));
    assert_eq!(place_of_mark(&mut user), Point::new(3.0, -1.0));
    user.press(Modifiers::NONE, Key::Delete);
    assert!(user.scene().marks.is_empty());
}

#[test]
fn a_sliding_dot_gets_a_slider_that_dragging_it_moves_and_an_area_follows() {
    let mut user = User::with_a_new_scene();
    user.enter("x/2");
    stamp(&mut user, "Sliding dot", &[(2.0, 1.0)]);
    stamp(&mut user, "Area under a graph", &[(0.0, -2.0), (2.0, 1.0)]);
    assert!(
        user.text()
            .contains(r#"over: (0, "s"), label: "@{f.area(0, s):.2}""#),
        "{}",
        user.text()
    );
    user.drag(user.at(2.0, 1.0), user.at(4.0, 2.0));
    assert_near(user.scene().params[0].value, 4.0, 0.02);
}

#[test]
fn every_kind_of_mark_is_placed_by_clicks() {
    let corners = [(1.0, 3.0), (3.0, 1.0), (3.0, 2.0), (1.0, 3.0)];
    for (name, clicks, written) in [
        ("Label", 1, r#"(text: "Label", at: (1, 3))"#),
        ("Dot", 1, "Dot(at: (1, 3))"),
        ("Line", 2, "Line(from: (1, 3), to: (3, 1))"),
        ("Brace", 2, "Brace(from: (1, 3), to: (3, 1))"),
        ("Filled shape", 4, "Shape(points: [(1, 3), (3, 1), (3, 2)])"),
        (
            "Area under a graph",
            2,
            r#"Region(between: ("c", 0), over: (1, 3), label: "@{c.area(1, 3):.2}")"#,
        ),
        ("Magnified inset", 2, "Inset(x: (1, 3), y: (1, 3))"),
    ] {
        let mut user = User::with(STEPS);
        stamp(&mut user, name, &corners[..clicks]);
        assert!(user.text().contains(written), "{}", user.text());
    }
}

#[test]
fn a_curve_is_renamed_wherever_it_is_named() {
    let scene = |name: &str, look: &str| {
        format!(
            r#"Scene(title: r"$\textcolor{{{name}}}{{f}}$ is @{{{name}.y(1) + 1}} at f.y",
            define: {{"top": "{name}.y(2)", "Pf": "(1, 2)"}},
            curves: [(name: "{name}", y: "x", over: (0, 2){look}), (name: "g", y: "{name}.slope(x) + Pf.y", over: (0, 2))],
            marks: [Region(between: ("{name}", 0)), Dot(at: "{name}.at(0.5)")],
            timeline: [Draw("{name}")])"#
        )
    };
    let mut user = User::with(&scene("f", ""));
    user.click("Style…");
    user.retype("Name", "my line");
    user.click("Red");
    user.click("Dashed");
    assert_eq!(user.text(), scene("my line", ", color: Red, line: Dashed"));
    user.retype("Name", "g");
    assert!(user.sees("already called g"));
}

#[test]
fn a_narrower_range_takes_the_value_the_sweeps_and_the_fan_with_it() {
    let mut user = User::with_a_new_scene();
    user.enter("a*x");
    user.click("Fan");
    user.click("Sweep");
    user.click("Range of a");
    user.type_in("Range from", "2");
    user.type_in("Step", "0.5");
    let text = user.text();
    assert!(
        text.contains(r#""a": (value: 2, range: (2, 3), step: 0.5)"#),
        "{text}"
    );
    assert!(text.contains(r#"Sweep(param: "a", to: 2, "#), "{text}");
    assert_eq!(
        user.scene().curves[1].family.as_ref().unwrap().values,
        [2.0, 2.5, 3.0]
    );
    user.type_in("Range to", "1");
    assert!(user.refusal().contains("range"), "{}", user.refusal());
}

#[test]
fn an_axis_takes_a_range_and_can_keep_the_users_view() {
    let mut user = User::with(STEPS);
    user.click("Axes…");
    user.type_in("Range from", "-2");
    user.type_in("Range to", "2*pi");
    assert_eq!(user.frame().view.x.max, std::f64::consts::TAU);
    assert!(user.text().contains(r#"(-2, "2*pi")"#), "{}", user.text());
    user.press(Modifiers::NONE, Key::Plus);
    let zoomed = user.frame().view;
    user.click("Keep the view as it is now");
    assert_near(
        user.scene().panels[0].x.range.unwrap().0,
        zoomed.x.min,
        0.05,
    );
    assert_near(
        user.scene().panels[0].y.range.unwrap().1,
        zoomed.y.max,
        0.05,
    );
}

#[test]
fn a_slider_that_a_formula_uses_cannot_be_deleted() {
    let mut user = User::with_a_new_scene();
    user.enter("k = 1");
    user.type_in("New formula", "a*x");
    user.intend(Intent::Edit(Edit::Remove(Part::Param(
        crate::scene::ParamId(1),
    ))));
    assert!(user.refusal().contains("still uses it"));
    user.intend(Intent::Edit(Edit::Remove(Part::Param(
        crate::scene::ParamId(0),
    ))));
    user.type_in("Value of a", "3");
    assert_eq!(
        (user.scene().param_names(), user.get::<Focus>().point),
        (vec!["a"], None::<PointId>)
    );
    assert_near(user.height_at(1.0), 3.0, 1e-12);
}

#[test]
fn the_check_tab_gives_dates_as_dates() {
    let mut user = User::with(
        r#"Scene(data: {"d": (points: [(0, 0), (86400, 2), (172800, 0)], x_is: Date)})"#,
    );
    user.click("Check");
    assert!(user.sees("(1970-01-02"));
}

#[test]
fn a_tangent_and_a_hull_are_chosen_and_edited_like_any_other_kind() {
    let mut user = User::with(&STEPS.replace(
        "ShapeCubic)",
        r#"Linear), (name: "f", y: "4 - x", over: (0, 4))"#,
    ));
    stamp(&mut user, "Tangent", &[(3.5, 2.0)]);
    assert_eq!(user.refusal(), "This mark must be put on a curve.");
    user.click_at(user.at(3.5, 0.5), 1);
    assert!(user.text().contains(r#"Tangent(curve: "f", at: 3.5)"#));
    user.retype("At", "1/2");
    assert!(
        user.text().contains(r#"Tangent(curve: "f", at: 0.5)"#),
        "{}",
        user.text()
    );
    user.0
        .get_all_by_label("c")
        .next()
        .unwrap()
        .click_accesskit();
    user.settle();
    assert!(
        user.text().contains(r#"Tangent(curve: "c", at: 0.5)"#),
        "{}",
        user.text()
    );

    user.click("Show…");
    user.click("Convex hull");
    assert!(user.text().contains("show: [Hull]"));
}

#[test]
fn a_table_is_added_from_the_menu_and_its_rows_and_cells_are_typed() {
    let mut user = User::with(STEPS);
    user.click("+ Text");
    user.click("Table");
    user.retype("Repeat", "(row, 1, 2)");
    assert_eq!(
        user.scene()
            .written(Part::Mark(MarkId(0)))
            .get("each")
            .unwrap()
            .to_typed(),
        "(row, 1, 2)"
    );
    for (control, typed) in [
        ("Repeat", "((row, 1, 3), (j, 1, row))"),
        ("Columns 2", "@{row*j}"),
        ("When", "j < 3"),
    ] {
        user.retype(control, typed);
    }
    let text = user.text();
    assert!(
        text.contains(r#"each: [("row", 1, 3), ("j", 1, "row")]"#),
        "{text}"
    );
    assert!(
        text.contains(r#"columns: ["@{row}", "@{row*j}"]"#),
        "{text}"
    );
    let rows = with_screen(user.world(), |screen| {
        screen.live.places_of(MarkId(0)).len()
    });
    assert_eq!(rows, 5);
}
