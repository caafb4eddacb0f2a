//! An edit changes what the user pointed at. If it must take something else with it, it asks first.

use super::*;
use crate::curve::methods;
use crate::scene::{DataId, Edit, Part, PointId};

/// The edit has been held back by a question with these words, and "Go ahead" lets it through.
#[track_caller]
fn assert_asks(user: &mut User, scene_text: &str, words: &str) {
    assert!(user.sees(words), "{:?}", user.get::<Files>().dialog);
    assert_eq!(user.text(), scene_text);
    user.click("Go ahead");
    assert_ne!(user.text(), scene_text);
    user.undo();
    assert_eq!(user.text(), scene_text);
}

#[test]
fn a_formulas_points_move_only_once_the_user_parts_them_from_it() {
    let text = r#"Scene(data: {"d": (function: "x^2", over: (0, 4), count: 5)})"#;
    let mut user = User::with(text);
    user.drag(user.at(2.0, 4.0), user.at(2.0, 8.0));
    assert_asks(&mut user, text, "taken from the formula x^2");
}

#[test]
fn pulling_a_curve_does_not_silently_cut_it_from_its_slider() {
    let text = TRIG
        .replace("alpha: 1", r#"alpha: "10^k""#)
        .replace("curves:", r#"params: {"k": 0}, curves:"#);
    let mut user = User::with(&text);
    user.drag(user.at(0.5, 2.434), user.at(0.5, 3.5));
    assert_asks(&mut user, &text, "The slider k will no longer steer p");
}

#[test]
fn an_outline_is_not_sorted_or_opened_unasked() {
    let text =
        r#"Scene(data: {"d": [(0, 0), (2, 0), (3, 2), (1, 3)]}, curves: [Quartic(closed: true)])"#;
    let mut user = User::with(text);
    user.intend(Intent::Edit(Edit::SetMethod(CurveId(0), &methods::PCHIP)));
    assert!(user.sees("no longer be closed"));
    assert_asks(&mut user, text, "they will be sorted");
    user.intend(Intent::Edit(Edit::SetMethod(
        CurveId(0),
        &methods::B_SPLINE,
    )));
    assert!(
        user.text().contains("BSpline(closed: true)"),
        "{}",
        user.text()
    );
}

#[test]
fn steps_and_marks_do_not_go_unasked_with_what_they_name() {
    let text = r#"Scene(data: {"d": [(0, 0), (1, 1), (2, 4)]}, curves: [Pchip, Linear],
        marks: [Dot(at: "d[2]")], timeline: [Draw("pchip"), Move(2, (1, 2))])"#;
    let mut user = User::with(text);
    user.intend(Intent::Edit(Edit::Remove(Part::Curve(CurveId(0)))));
    assert_asks(
        &mut user,
        text,
        "The timeline will lose 1 step: Draw pchip.",
    );
    user.intend(Intent::Edit(Edit::RemovePoint(PointId {
        data: DataId(0),
        index: 1,
    })));
    assert_asks(&mut user, text, "1 mark will be deleted too: dot.");
    user.intend(Intent::Edit(Edit::Remove(Part::Curve(CurveId(1)))));
    assert_eq!(user.scene().curve_names(), ["pchip"]);
}

#[test]
fn the_y_typed_after_an_x_that_moves_its_row_goes_to_the_same_point() {
    let mut user = User::with(STEPS);
    user.click("Points");
    user.0.get_by_label("x of point 1").focus();
    user.settle();
    user.type_keys("2.5");
    user.press(Modifiers::NONE, Key::Tab);
    user.enter("9");
    assert_eq!(user.points().xs(), [1.0, 2.0, 2.5, 3.0, 4.0]);
    assert_eq!(user.points().ys(), [0.5, 3.0, 9.0, 3.5, 4.0]);
}

#[test]
fn a_point_that_changes_its_place_in_the_order_keeps_its_marks() {
    let mut user = User::with(&STEPS.replace(
        "curves:",
        r#"marks: [Dot(at: "d[1]"), Dot(at: "d[2]")], curves:"#,
    ));
    user.click("Points");
    user.type_in("x of point 1", "2.5");
    assert!(
        user.text()
            .contains(r#"[Dot(at: "d[3]"), Dot(at: "d[1]")]"#),
        "{}",
        user.text()
    );
}

#[test]
fn a_banner_takes_room_of_its_own() {
    let mut user = User::with(&STEPS.replace("(1, 0.5)", "(2, 0.5)"));
    let banner = user.0.get_by_label_contains("cannot be fitted").rect();
    assert!(!banner.intersects(user.get::<CanvasPlace>().0));
    user.intend(Intent::Edit(Edit::RemovePoint(PointId {
        data: DataId(0),
        index: 1,
    })));
    assert!(user.get::<CanvasPlace>().0.intersects(banner));
}
