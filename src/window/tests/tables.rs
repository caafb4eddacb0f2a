//! The controls for reading a table, and for its axes.

use super::*;

fn opening(name: &str) -> User {
    User::opening(
        &Path::new(env!("CARGO_MANIFEST_DIR"))
            .join("tests/data/tables")
            .join(name),
    )
}

#[test]
fn a_button_offers_what_would_make_a_graph() {
    for (name, button, ys) in [
        (
            "long-form.csv",
            "A curve for each value of \"plant\"",
            &[2.0, 3.5, 4.5][..],
        ),
        (
            "replicates.csv",
            "The median of rows with the same x",
            &[2.5, 5.5, 8.5],
        ),
        (
            "sentinel.csv",
            "Leave out \"-99.99\"",
            &[41.2, 42.8, 44.1, 43.6, 45.3],
        ),
    ] {
        let mut user = opening(name);
        assert!(!user.sees("--"), "{name}");
        user.click(button);
        user.wait_for(|user| user.points().ys() == ys);
    }
}

#[test]
fn any_option_can_be_set_by_hand() {
    let mut user = opening("long-form.csv");
    user.click("File");
    user.0
        .get_by_label_contains("Read the table as…")
        .click_accesskit();
    user.settle();
    user.type_in("Lines to pass over:", "many");
    assert!(user.sees("whole number"));
    user.click("last");
    user.type_in("Column of groups:", "plant");
    user.wait_for(|user| user.scene().data.len() == 2);
    let options = &user.get::<Files>().reading().unwrap().options;
    assert_eq!(options.get(crate::table::Key::Repeats), ["last"]);
}

#[test]
fn a_wide_table_asks_for_its_row() {
    let mut user = User::with(STEPS);
    user.0.event(egui::Event::Paste(
        "name\t2019\t2020\t2021\nA\t1\t2\t3\nB\t4\t5\t7\n".into(),
    ));
    user.wait_for(|user| user.sees("Row \"B\""));
    user.click("Read the table as…");
    user.type_in("Rows of a wide table:", "B; A");
    user.wait_for(|user| user.scene().data.len() == 2 && user.points().ys() == [4.0, 5.0, 7.0]);
}

#[test]
fn one_column_is_offered_the_numbers_of_its_rows_and_is_saved_so() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("levels.csv");
    std::fs::write(&path, "level\n4\n6\n5\n").unwrap();
    let mut user = User::with(STEPS);
    user.intend(Intent::from(Request::Open(Origin::File(path))));
    user.wait_for(|user| user.sees("Number the rows for x"));
    user.click("Number the rows for x");
    user.wait_for(|user| user.points().ys() == [4.0, 6.0, 5.0]);
    let text = saved_text(user.world());
    assert!(text.contains("x: \"#row\""), "{text}");
    let saved = Document::parse("saved", &text, Path::new(""))
        .unwrap()
        .scene;
    assert_eq!(saved.data[0].points.xs(), [1.0, 2.0, 3.0]);
}

#[test]
fn copied_dates_and_fractions_suit_any_spreadsheet_and_paste_back() {
    let cells = "when\tlevel\n2024-01-31 13:45:00\t1125E-3\n2024-02-01\t-5E-1\n";
    let typed = "when,level\n2024-01-31T13:45:00Z,1.125\n2024-02-01,-0.5\n";
    for text in [typed, cells] {
        let mut user = User::with(STEPS);
        user.0.event(egui::Event::Paste(text.into()));
        user.wait_for(|user| user.points().ys() == [1.125, -0.5]);
        assert_eq!(user.copied("Copy the points as cells"), cells);
        assert!(!user.copied("Copy samples of the curve").contains('.'));
    }
}

#[test]
fn a_clipboard_for_text_is_not_said_to_hold_the_picture() {
    let mut user = User::with(STEPS);
    (user.world()).insert_resource(crate::window::ui::TextOnlyClipboard);
    user.press(Modifiers::COMMAND, Key::C);
    user.wait_for(|user| user.sees("a picture cannot be copied"));
}

#[test]
fn points_are_dragged_on_reversed_axes_and_stop_at_their_neighbours() {
    let mut user = User::with(STEPS);
    for button in ["Axes…", "Reversed", "y axis", "Reversed"] {
        user.click(button);
    }
    assert!(user.at(0.0, 0.0).x > user.at(4.0, 4.0).x && user.at(0.0, 0.0).y < user.at(4.0, 4.0).y);
    user.drag(user.at(2.0, 3.0), user.at(3.6, 2.0));
    let moved = user.points().get(2).unwrap();
    assert!(
        (2.9..3.0).contains(&moved.x) && (moved.y - 2.0).abs() < 0.02,
        "{moved:?}"
    );

    user.click("Axes…");
    user.click("y axis");
    user.click("Equal units");
    let unit = user.at(1.0, 1.0) - user.at(0.0, 0.0);
    assert_near(f64::from(unit.x / unit.y), -1.0, 1e-3);
    user.click("Log");
    assert!(user.refusal().contains("above 0"));
}

#[test]
fn a_fit_in_logarithms_is_edited_in_plain_numbers() {
    let mut user = opening("power-law.csv");
    for switch in [
        "Axes…",
        "Log",
        "Fit in log x",
        "y axis",
        "Log",
        "Fit in log y",
    ] {
        user.click(switch);
    }
    assert_near(user.span(1).slope(0.3), 2.0, 1e-12);
    // The frame takes the logarithms that the stage holds.
    user.drag(user.at(1.0, 2.0), user.at(1.0, 3.0));
    let moved = user.points().get(1).unwrap();
    assert_eq!((moved.x, moved.y), (10.0, 1000.0));

    user.click("Points");
    user.type_in("y of point 3", "12345.6");
    assert_eq!(user.points().ys(), [1.0, 1000.0, 12345.6, 1e6]);
    user.type_in("y of point 3", "-1");
    assert!(user.refusal().contains("above 0"));

    for _ in 0..5 {
        user.intend(Intent::Undo);
    }
    assert_eq!(user.span(1).start(), Point::new(10.0, 100.0));
}
