//! Formulas, words and the scene's text, as they are typed.

use super::*;

#[test]
fn unknown_letters_become_sliders_and_one_undo_takes_it_all_back() {
    let mut user = User::with_a_new_scene();
    let blank = user.text();
    user.type_keys("a*sin(b*x)");
    assert!(user.sees("Add a slider for") && user.scene().curves.is_empty());
    user.press(Modifiers::NONE, Key::Enter);
    user.type_in("Value of b", "2");
    assert_near(user.height_at(0.3), 0.6_f64.sin(), 1e-12);
    assert_eq!(
        user.text(),
        r#"Scene(
    version: 1,
    params: {
        "a": (value: 1, range: (-3, 3)),
        "b": (value: 2, range: (-3, 3)),
    },
    curves: [
        (name: "f", y: "a*sin(b*x)", over: (-5, 5)),
    ],
    x_axis: (-5, 5),
    y_axis: (-3, 3),
    axes: Origin,
)
"#
    );
    user.undo();
    user.undo();
    assert_eq!(user.text(), blank);
}

#[test]
fn one_offered_slider_can_be_taken_at_a_time() {
    let mut user = User::with_a_new_scene();
    user.type_keys("2k x + c");
    user.click("c");
    assert_eq!(
        (user.scene().param_names(), user.scene().curves.len()),
        (vec!["c"], 0)
    );
    user.click("k");
    assert_eq!(user.scene().curves.len(), 1);
    assert!(user.text().contains(r#"y: "2*k*x + c""#), "{}", user.text());
}

#[test]
fn the_curve_follows_each_key_and_a_mistake_keeps_the_last_good_one() {
    let mut user = User::with_a_new_scene();
    user.type_keys("x^2");
    assert_near(user.height_at(3.0), 9.0, 1e-12);
    user.type_keys(" + sinn(x)");
    assert!(user.sees("sinn"));
    user.press(Modifiers::NONE, Key::Enter);
    assert_near(user.height_at(3.0), 9.0, 1e-12);
    user.press(Modifiers::NONE, Key::Escape);
    assert!(user.scene().curves.is_empty() && !user.get::<History>().can_undo());
}

#[test]
fn each_kind_of_line_becomes_what_it_looks_like() {
    for (line, written) in [
        (
            "r = 1 + cos(theta)",
            r#"(name: "f", r: "1 + cos(t)", over: (0, "2*pi"))"#,
        ),
        (
            "(cos(t), sin(2t))",
            r#"xy: ("cos(t)", "sin(2*t)"), over: (0, "2*pi")"#,
        ),
        ("y = if(x >= 0, 1, 0)", r#"y: "if(x >= 0, 1, 0)""#),
        ("g(x) = x^3", r#"define: {"g(x)": "x^3"}"#),
        ("g(x) = x^3", r#"(name: "g", y: "g(x)", over: (-5, 5))"#),
        ("k = 4", r#""k": (value: 4, range: (-8, 8))"#),
        ("(1, 2)", "Dot(at: (1, 2))"),
    ] {
        let mut user = User::with_a_new_scene();
        user.enter(line);
        assert!(user.text().contains(written), "{line}: {}", user.text());
    }
}

#[test]
fn a_fan_changes_with_the_formula_that_it_fans_out() {
    let mut user = User::with_a_new_scene();
    user.enter("a*x");
    user.click("Fan");
    user.retype("Formula", "y = a*x^2");
    assert_eq!(user.text().matches(r#"y: "a*x^2""#).count(), 2);
}

#[test]
fn a_method_of_ones_own_is_typed_in_the_same_way() {
    let mut user = User::with(STEPS);
    user.0
        .get_by_label_contains("shape-cubic change")
        .click_accesskit();
    user.settle();
    user.click("Type a span’s formula…");
    user.retype("Method’s formula", "y = y0 + (y1 - y0)*t^k");
    user.type_in("Value of k", "2");
    assert_near(user.height_at(1.5), 0.5 + 2.5 / 4.0, 1e-12);
}

#[test]
fn a_click_on_any_words_opens_them_for_typing() {
    let mut user = User::with(
        r#"Scene(title: "Old title", data: {"d": [(0, 0), (4, 4)]},
        curves: [(name: "c", method: Linear, label: "old entry")],
        labels: [(text: "old label", at: (1, 3))], timeline: [Say("Old caption")])"#,
    );
    let texts = with_screen(user.world(), |screen| screen.live.texts());
    assert_eq!(texts.len(), 6);
    for (number, (part, _)) in texts.into_iter().enumerate() {
        let now = with_screen(user.world(), |screen| screen.live.texts());
        let bounds = now.iter().find(|text| text.0 == part).unwrap().1;
        user.click_at(user.in_window(bounds.center()), 1);
        user.enter(&format!(r"new $\alpha_{number}$"));
    }
    let text = user.text();
    assert!(!text.to_lowercase().contains("old"), "{text}");
    assert_eq!(text.matches(r#"r"new $\alpha_"#).count(), 6, "{text}");
    assert!(text.contains("x_axis") && text.contains("y_axis"), "{text}");
}

#[test]
fn bad_maths_in_a_title_is_explained_and_never_reaches_the_scene() {
    let mut user = User::with(STEPS);
    user.click("+ Text");
    user.click("Title");
    user.enter(r"$\alpah$");
    assert!(user.sees(r"\alpah"));
    assert_eq!(user.scene().title, None);
}

const COMMENTED: &str = r#"// The tank.
Scene(
    data: {"d": [(0, 0), (1, 1), (2, 4)]}, // in metres
    curves: [
        Pchip,
        Linear, // to compare
    ],
)
"#;

#[test]
fn the_text_and_the_canvas_follow_each_other_and_share_one_undo() {
    let mut user = User::with(COMMENTED);
    user.click("Source");
    user.drag(user.at(1.0, 1.0), user.at(1.0, 2.0));
    let dragged = COMMENTED.replace("(1, 1)", "(1, 2)");
    assert_eq!(user.text_in_tab(), dragged);

    let typed = dragged.replace("(2, 4)", "(2, 3) /* checked */");
    user.replace_text_in_tab(&typed);
    assert_eq!(user.points().ys(), [0.0, 2.0, 3.0]);
    user.undo();
    assert_eq!((user.text_in_tab(), user.points().ys()[2]), (dragged, 4.0));
    user.undo();
    assert_eq!(user.text_in_tab(), COMMENTED);
    for _ in 0..2 {
        user.press(Modifiers::COMMAND, Key::Y);
    }
    assert_eq!(user.text_in_tab(), typed);
}

#[test]
fn a_text_with_a_mistake_keeps_the_picture_and_is_not_overwritten() {
    let mut user = User::with(COMMENTED);
    user.click("Source");
    let typed = COMMENTED.replace("Pchip", "Pchp");
    user.replace_text_in_tab(&typed);
    assert!(user.sees("Line 5: there is no method “Pchp”"));
    user.drag(user.at(1.0, 1.0), user.at(1.0, 2.0));
    assert!(user.refusal().contains("has a mistake"));
    assert_eq!((user.text_in_tab(), user.points().ys()[1]), (typed, 1.0));
    user.press(Modifiers::COMMAND, Key::S);
    assert!(user.sees("The scene was not saved") && user.get::<History>().has_unsaved_edits());
    user.click("Close");
    user.undo();
    assert_eq!(user.text_in_tab(), COMMENTED);
}

#[test]
fn cells_pasted_into_the_formula_box_open_as_a_table_and_can_be_copied_again() {
    let mut user = User::with_a_new_scene();
    user.0
        .event(egui::Event::Paste("day\t=level\n0\t1\n2\t5\n".into()));
    user.wait_for(|user| user.get::<Files>().name() == Some("pasted"));
    assert_eq!(
        user.copied("Copy the points as cells"),
        "day\t'=level\n0\t1\n2\t5\n"
    );
    let samples = user.copied("Copy samples of the curve");
    let rows: Vec<_> = samples.lines().collect();
    assert_eq!(
        (rows.len(), rows[1], rows[101], rows[201]),
        (202, "0\t1", "1\t3", "2\t5")
    );
}

#[test]
fn a_new_scene_takes_a_formula_at_once_even_after_a_question() {
    let mut user = User::with(STEPS);
    user.drag(user.at(2.0, 3.0), user.at(2.0, 2.0));
    user.press(Modifiers::COMMAND, Key::N);
    user.wait_for(|user| user.sees("Don’t save"));
    user.click("Don’t save");
    user.settle();
    user.enter("x^2");
    assert_near(user.height_at(2.0), 4.0, 1e-12);
}

#[test]
fn an_axis_that_is_named_by_its_data_starts_from_that_name() {
    let mut user = User::with(r#"Scene(data: {"d": (points: [(0, 0), (1, 1)], x_label: "time")})"#);
    user.click("+ Text");
    user.click("Name of the x axis");
    user.press(Modifiers::NONE, Key::End);
    user.enter(" (s)");
    assert_eq!(user.scene().panels[0].x.label.as_deref(), Some("time (s)"));
}

#[test]
fn words_that_are_left_with_a_mistake_are_kept_as_they_were_typed() {
    let mut user = User::with(STEPS);
    user.click("+ Caption");
    user.type_keys("Costs $5 or so");
    user.press(Modifiers::COMMAND, Key::S);
    assert!(
        user.text().contains(r#"Say(r"Costs \$5 or so")"#),
        "{}",
        user.text()
    );
}

#[test]
fn a_formula_that_is_left_unfinished_waits_in_its_box() {
    let mut user = User::with_a_new_scene();
    user.enter("x");
    user.focus_on("Formula");
    user.press(Modifiers::NONE, Key::End);
    user.type_keys(" + cos(2x");
    user.click_at(user.0.get_by_label("Check").rect().center(), 1);
    user.click_at(user.0.get_by_label("Curves").rect().center(), 1);
    assert_near(user.height_at(2.0), 2.0, 1e-12);
    user.focus_on("Formula");
    user.press(Modifiers::NONE, Key::End);
    user.enter(")");
    assert_near(user.height_at(2.0), 2.0 + 4.0_f64.cos(), 1e-12);
}

#[test]
fn a_differential_equation_is_typed_with_its_prime() {
    let mut user = User::with_a_new_scene();
    user.type_keys("y' = -2x y");
    user.press(Modifiers::NONE, Key::Enter);
    assert_near(user.height_at(1.0), (-1_f64).exp(), 1e-8);
    for (line, written) in [
        (
            "(x', y') = (y, -x)",
            r#"velocity: ("y", "-x"), from: (0, 1), over: (0, 20))"#,
        ),
        (
            "dy/dx = y",
            r#"slope: "y", through: (0, 1), over: (-5, 5))"#,
        ),
        ("x^2", r#"(name: "f", y: "x^2", over: (-5, 5))"#),
    ] {
        user.retype("Formula", line);
        assert!(user.text().contains(written), "{}", user.text());
    }
}
