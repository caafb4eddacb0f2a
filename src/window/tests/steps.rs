//! Building a timeline: by the menu, by dragging blocks, and by recording.

use super::*;
use crate::scene::{Edit, ParamId};

const LESSON: &str = r#"Scene(
    params: {"a": (value: 1, range: (0, 4))},
    data: {"d": [(0, 0), (1, 1), (2, 4)]},
    curves: [(name: "c", method: Pchip), (name: "f", y: "a*x", over: (0, 2), label: "line")],
    timeline: [
        // The opening.
        Say("One"),
        Draw("c", 2), // slowly
        Wait,
    ],
)"#;

/// The lines between the timeline's brackets.
fn steps(user: &mut User) -> Vec<String> {
    let text = user.text();
    let lines = text
        .lines()
        .skip_while(|line| !line.contains("timeline"))
        .skip(1);
    lines
        .map(|line| line.trim().to_owned())
        .take_while(|line| line != "],")
        .collect()
}

fn block(user: &User, name: &str) -> egui::Rect {
    user.0.get_by_label(&format!("Step: {name}")).rect()
}

#[test]
fn a_step_is_added_after_the_one_that_was_clicked() {
    let mut user = User::with(LESSON);
    user.click("Step: Caption One");
    user.click("+ Step");
    user.click("Sweep a");
    user.click("+ Caption");
    user.enter("Two");
    assert_eq!(
        steps(&mut user)[2..4],
        [r#"Sweep(param: "a", to: 4),"#, r#"Say("Two"),"#]
    );
    user.undo();
    assert_eq!(user.scene().timeline.steps().len(), 4);
}

#[test]
fn a_block_that_is_dragged_elsewhere_takes_its_comments_along() {
    let mut user = User::with(LESSON);
    user.drag(
        block(&user, "Caption One").center(),
        block(&user, "Wait").right_center() + egui::vec2(9.0, 0.0),
    );
    assert_eq!(
        steps(&mut user),
        [
            r#"Draw("c", 2), // slowly"#,
            "Wait,",
            "// The opening.",
            r#"Say("One"),"#
        ]
    );
}

#[test]
fn a_block_that_is_dropped_on_another_plays_with_it_until_they_are_ungrouped() {
    let mut user = User::with(LESSON);
    let before = user.scene().clone();
    user.drag(
        block(&user, "Draw c").center(),
        block(&user, "Caption One").center(),
    );
    assert_eq!(user.scene().duration(), 3.0);
    assert!(user.text().contains("// slowly"), "{}", user.text());
    user.click("Step: Together 2 steps");
    user.click("Ungroup");
    assert_eq!(user.scene(), &before);
}

#[test]
fn a_block_is_stretched_by_its_edge_and_deleted_by_the_key() {
    let mut user = User::with(LESSON);
    let (one, two) = (block(&user, "Wait").width(), block(&user, "Draw c").width());
    let edge = block(&user, "Draw c").right_center() - egui::vec2(3.0, 0.0);
    user.drag(edge, edge + egui::vec2(3.0 * (two - one), 0.0));
    assert_eq!(steps(&mut user)[2], r#"Draw("c", 5), // slowly"#);
    user.press(Modifiers::NONE, Key::Delete);
    assert_eq!(
        steps(&mut user),
        ["// The opening.", r#"Say("One"),"#, "Wait,"]
    );
}

#[test]
fn with_record_on_each_gesture_becomes_a_step_and_changes_nothing_else() {
    let mut user = User::with(LESSON);
    let before = user.scene().clone();
    user.click("Record");
    user.intend(Intent::Edit(Edit::SetParam(ParamId(0), 3.0)));
    user.drag(user.at(2.0, 4.0), user.at(2.0, 2.0));
    user.click("Show…");
    user.click("Knots");
    user.press(Modifiers::NONE, Key::Plus);
    let zoomed = user.frame().view;
    user.type_in("New formula", "x^2");

    let added = steps(&mut user).split_off(4);
    assert_eq!(
        added[..3],
        [
            r#"Sweep(param: "a", to: 3),"#,
            "Move(point: 3, to: (2, 2)),",
            r#"Show("c", Knots),"#
        ]
    );
    assert!(
        added[3].starts_with("Camera(x: (") && added[4..] == [r#"Draw("g"),"#],
        "{added:?}"
    );
    assert_near(user.frame().view.x.min, zoomed.x.min, 0.02);
    let scene = user.scene();
    assert_eq!(
        (&scene.params, &scene.data, &scene.curves[..2]),
        (&before.params, &before.data, &before.curves[..])
    );
    for _ in 0..5 {
        user.undo();
    }
    assert_eq!(user.text(), LESSON);
}

#[test]
fn a_sweep_puts_its_value_in_the_legend_and_an_arrow_can_be_a_step() {
    let mut user = User::with_a_new_scene();
    user.enter("a*x + b");
    for item in ["Sweep a", "Sweep b", "Arrow"] {
        user.click("+ Step");
        user.click(item);
    }
    user.click_at(user.at(2.0, -2.0), 1);
    user.enter("far off");
    let text = user.text();
    assert!(
        text.contains(r#"label: "$a$ = @{a}, $b$ = @{b}""#),
        "{text}"
    );
    assert!(
        text.contains(r#"Arrow(name: "arrow", to: (2, -2), label: "far off")"#),
        "{text}"
    );
    assert_eq!(steps(&mut user)[2], r#"Draw("arrow"),"#);
}

#[test]
fn a_caption_can_be_added_while_a_label_is_still_being_typed() {
    let mut user = User::with_a_new_scene();
    user.click("+ Mark");
    user.click("Arrow");
    user.click_at(user.at(2.0, -2.0), 1);
    user.type_keys("here it is");
    // A quick click reaches a slow window all in one frame.
    let at = user.0.get_by_label("+ Caption").rect().center();
    let click = [true, false].map(|pressed| egui::Event::PointerButton {
        pos: at,
        button: egui::PointerButton::Primary,
        pressed,
        modifiers: Modifiers::NONE,
    });
    user.0.hover_at(at);
    user.settle();
    user.0.input_mut().events.extend(click);
    user.0.run_steps(5);
    user.enter("Look");
    assert!(user.text().contains(r#"label: "here it is""#));
    assert_eq!(steps(&mut user), [r#"Say("Look"),"#]);
}

#[test]
fn a_mark_that_is_added_during_a_lesson_is_drawn_on_then() {
    let mut user = User::with(LESSON);
    user.click("Step: Caption One");
    user.click("+ Mark");
    user.click("Label");
    user.click_at(user.at(0.5, 3.0), 1);
    user.enter("Here");
    assert_eq!(steps(&mut user)[2], r#"Draw("label"),"#);
    assert!(
        user.text()
            .contains(r#"(name: "label", text: "Here", at: (0.5, 3))"#),
        "{}",
        user.text()
    );
    user.undo();
    assert_eq!(user.text(), LESSON);
}
