//! What the window says of a curve, and the words that Esc discards.

use super::*;

fn escape_and_redo(user: &mut User, between: impl FnOnce(&mut User)) {
    user.press(Modifiers::NONE, Key::Escape);
    between(user);
    user.press(Modifiers::COMMAND | Modifiers::SHIFT, Key::Z);
    user.settle();
}

#[test]
fn redo_brings_back_a_caption_that_escape_discarded() {
    for (typed, written) in [("Look here", "Look here"), ("Look at $x^", "$x^")] {
        let mut user = User::with(STEPS);
        user.click("+ Caption");
        user.settle();
        let blank = user.text();
        user.type_keys(typed);
        escape_and_redo(&mut user, |user| assert_eq!(user.text(), blank));
        assert!(user.text().contains(written), "{}", user.text());
    }
}

#[test]
fn redo_brings_back_a_formula_that_escape_discarded() {
    let mut user = User::with_a_new_scene();
    user.type_keys("x^2");
    escape_and_redo(&mut user, |user| assert!(user.scene().curves.is_empty()));
    assert_near(user.height_at(3.0), 9.0, 1e-12);
}

#[test]
fn redo_puts_an_unfinished_formula_back_in_its_box() {
    let mut user = User::with_a_new_scene();
    user.type_keys("x^2 + a*x");
    escape_and_redo(&mut user, |user| assert!(!user.sees("Add a slider for")));
    user.press(Modifiers::NONE, Key::Enter);
    assert_near(user.height_at(3.0), 12.0, 1e-12);
}

#[test]
fn redo_puts_a_discarded_number_back_in_its_box() {
    let mut user = User::with_a_new_scene();
    user.enter("a*x");
    user.focus_on("Value of a");
    user.type_keys("2.5");
    escape_and_redo(&mut user, |user| {
        assert_near(user.height_at(1.0), 1.0, 1e-12)
    });
    user.press(Modifiers::NONE, Key::Enter);
    assert_near(user.height_at(1.0), 2.5, 1e-12);
}

#[test]
fn a_typed_recurrence_may_leave_out_its_stars() {
    let mut user = User::with_a_new_scene();
    user.type_keys("X(k) = if(k == 0, 1, 2X(k - 1))");
    user.press(Modifiers::NONE, Key::Enter);
    assert!(user.text().contains("2*X(k - 1)"), "{}", user.text());
}

#[test]
fn an_unknown_function_is_not_offered_as_sliders() {
    for typed in ["coth(x)", "asech(x)", "sech x"] {
        let mut user = User::with_a_new_scene();
        user.type_keys(typed);
        assert!(
            user.sees("no function") && !user.sees("Add a slider for"),
            "{typed}"
        );
    }
}

#[test]
fn verdicts_suit_the_method() {
    for (curve, verdict, has_overshoot) in [
        ("method: Bezier", "✓ convex", false),
        ("method: LeastSquares", "✓ straight", false),
        ("method: NaturalCubic", "✓ concave", true),
        (r#"y: "x^2", over: (-1, 1)"#, "✓ convex", false),
        (r#"y: "floor(x)", over: (0, 3)"#, "not continuous", false),
    ] {
        let mut user = User::with(&format!(
            r#"Scene(data: {{"d": [(0, 0), (1, 2), (2, 2), (3, 0)]}}, curves: [({curve})])"#
        ));
        user.click("Check");
        assert!(user.sees(&verdict.replace(' ', "\u{a0}")), "{curve}");
        assert_eq!(user.sees("overshoot"), has_overshoot, "{curve}");
    }
}

#[test]
fn the_panels_own_signs_need_no_font_of_the_system() {
    let mut user = User::with(TRIG);
    // Beside egui's fonts, there are two weights of Inter and two fonts of symbols.
    let embedded = egui::FontDefinitions::default().font_data.len() + 4;
    for button in ["Check", "Points", "Curves", "File", "View", "?"] {
        user.click(button);
        let loaded = user
            .0
            .ctx
            .fonts(|fonts| fonts.definitions().font_data.len());
        assert_eq!(loaded, embedded, "after {button}");
    }
}

#[test]
#[ignore = "needs a font for Chinese"]
fn a_name_in_any_panel_gets_a_font_that_has_its_letters() {
    let mut user = User::with(
        r#"Scene(curves: [(name: "c", y: "x", over: (0, 1))], marks: [Dot(name: "点", at: (0, 0))])"#,
    );
    let has_letter = |user: &User| {
        let font = egui::FontId::proportional(12.0);
        user.0.ctx.fonts_mut(|fonts| fonts.has_glyph(&font, '点'))
    };
    assert!(!has_letter(&user));
    user.click("Marks…");
    assert!(has_letter(&user));
}
