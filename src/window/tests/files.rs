mod disk;
mod previews;

use std::fs;
use std::path::PathBuf;

use tempfile::TempDir;

use super::*;
use crate::export::Format;
use crate::window::files::{Dialog, Disk, Order, Purpose};

const BY_HAND: &str = r#"// Readings from the tank.
Scene(
    version: 1,
    data: {
        "d": (points: [(0, 0), (1, 0.5), (2, 3), (3, 4)]),   // in metres
    },
    curves: [ (name: "c",   data: "d", method: Pchip) ],
    timeline: [Wait(2)],
)
"#;

fn on_disk() -> (TempDir, PathBuf, User) {
    let folder = TempDir::new().unwrap();
    let path = folder.path().join("tank.ron");
    fs::write(&path, BY_HAND).unwrap();
    let user = User::opening(&path);
    (folder, path, user)
}

/// Saves as many editors do.
fn rename_over(path: &Path, text: &str) {
    let beside = path.with_extension("new");
    fs::write(&beside, text).unwrap();
    fs::rename(beside, path).unwrap();
}

fn has_quit(user: &User) -> bool {
    user.0.state().should_exit().is_some()
}

#[test]
fn saving_changes_only_what_was_edited() {
    let (_folder, path, mut user) = on_disk();
    user.drag(user.at(2.0, 3.0), user.at(2.0, 2.0));
    user.press(Modifiers::COMMAND, Key::S);
    assert_eq!(
        fs::read_to_string(path).unwrap(),
        BY_HAND.replace("(2, 3)", "(2, 2)")
    );
    assert!(!user.get::<History>().has_unsaved_edits());
    user.press(Modifiers::COMMAND, Key::Z);
    assert!(user.get::<History>().has_unsaved_edits());
}

#[test]
fn pasted_cells_open_and_save_under_a_typed_name() {
    let folder = TempDir::new().unwrap();
    let mut user = User::with(STEPS);
    user.0.event(egui::Event::Paste(
        "day\tlevel\n1\t2,5\n2\t4,5\n3\t5\n".into(),
    ));
    user.wait_for(|user| user.get::<Files>().name() == Some("pasted"));
    assert_eq!(user.points().ys(), [2.5, 4.5, 5.0]);

    user.press(Modifiers::COMMAND, Key::S);
    user.enter(folder.path().join("levels").to_str().unwrap());
    let saved = Document::open(&folder.path().join("levels.ron")).unwrap();
    assert_eq!(*saved.scene.data[0].points, *user.points());
    assert_eq!(user.get::<Files>().name(), Some("levels.ron"));
}

#[test]
fn an_ambiguous_table_asks_how_to_read_it_and_the_answer_is_saved() {
    let folder = TempDir::new().unwrap();
    let path = folder.path().join("sales.csv");
    fs::write(
        &path,
        "day,sold\n01/02/2024,5\n03/02/2024,7\n02/04/2024,6\n",
    )
    .unwrap();
    let mut user = User::with(STEPS);
    user.intend(Intent::from(Request::Open(Origin::File(path.clone()))));
    user.wait_for(|user| user.sees("How should this be read?"));
    assert!(user.sees("Read it as 2024-01-02") && !user.sees("--date-order"));
    user.click("Read it as 2024-02-01");
    user.wait_for(|user| user.get::<Files>().name() == Some("sales.csv"));
    // `date -u -d 2024-02-01 +%s`
    assert_eq!(user.points().xs()[0], 1_706_745_600.0);

    rename_over(&path, "day,sold\n01/02/2024,1\n03/02/2024,7\n");
    user.wait_for(|user| user.points().ys() == [1.0, 7.0]);
    user.press(Modifiers::COMMAND, Key::S);
    user.enter("sales");
    let saved = fs::read_to_string(folder.path().join("sales.ron")).unwrap();
    assert!(saved.contains(r#"date_order: "dmy""#), "{saved}");
}

#[test]
fn any_sheet_or_column_is_one_click_away() {
    let workbook = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/data/readings.xlsx");
    let mut user = User::opening(&workbook);
    assert!(user.sees("Sheet \"Daily\"") && !user.sees("--sheet"));
    user.click("Sheet \"Laps\"");
    user.wait_for(|user| user.points().xs() == [90.0, 3600.0]);

    let cells = "t\ta\tb\tc\n1\t2\t3\t4\n3\t5\t6\t7\n2\t8\t9\t1\n";
    user.0.event(egui::Event::Paste(cells.into()));
    user.wait_for(|user| user.sees("y from \"b\""));
    assert!(user.sees("use the method “shape-cubic”"));
    user.click("y from \"c\"");
    user.wait_for(|user| user.points().ys() == [4.0, 7.0, 1.0]);
}

#[test]
fn a_dropped_table_opens() {
    #[derive(Debug)]
    struct Dropped(PathBuf);
    impl egui::DroppedFile for Dropped {
        fn path(&self) -> &Path {
            &self.0
        }

        fn bytes(&self) -> Result<Vec<u8>, String> {
            fs::read(&self.0).map_err(|error| error.to_string())
        }
    }
    let mut user = User::with(STEPS);
    let akima = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/data/akima.csv");
    user.0
        .input_mut()
        .dropped_files
        .push(std::sync::Arc::new(Dropped(akima)));
    user.wait_for(|user| user.get::<Files>().name() == Some("akima.csv"));
    assert_eq!(user.points().len(), 11);
}

#[test]
fn what_cannot_be_opened_or_saved_says_why_and_loses_nothing() {
    let (folder, _, mut user) = on_disk();
    user.drag(user.at(2.0, 3.0), user.at(2.0, 2.0));
    let edited = user.scene().clone();
    user.0.event(egui::Event::Paste("not a table".into()));
    user.wait_for(|user| user.sees("This cannot be opened"));
    let nowhere = folder.path().join("missing/tank.ron");
    user.intend(Intent::from(Request::Chosen(Purpose::Save, nowhere)));
    assert!(user.sees("The scene was not saved"));
    assert_eq!(user.scene(), &edited);
    assert!(user.get::<History>().has_unsaved_edits());
}

#[test]
fn saving_over_another_file_asks_first() {
    let (folder, _, mut user) = on_disk();
    let other = folder.path().join("other.ron");
    fs::write(&other, "precious").unwrap();
    user.press(Modifiers::COMMAND | Modifiers::SHIFT, Key::S);
    user.enter("other");
    assert_eq!(fs::read_to_string(&other).unwrap(), "precious");
    user.click("Replace");
    assert_eq!(fs::read_to_string(&other).unwrap(), BY_HAND);
}

#[test]
fn closing_with_unsaved_edits_asks_first() {
    let (_folder, path, mut user) = on_disk();
    user.drag(user.at(2.0, 3.0), user.at(2.0, 2.0));
    user.intend(Intent::from(Request::Quit));
    assert_eq!(user.get::<Files>().dialog, Some(Dialog::Unsaved));
    user.click("Cancel");
    assert!(!has_quit(&user));

    user.intend(Intent::from(Request::Quit));
    user.0.get_by_label("Save").click_accesskit();
    user.0.run_steps(2);
    assert!(has_quit(&user));
    assert!(fs::read_to_string(path).unwrap().contains("(2, 2)"));
}

#[test]
fn a_reload_keeps_the_view_and_the_time_and_a_broken_file_keeps_the_picture() {
    let (_folder, path, mut user) = on_disk();
    user.press(Modifiers::NONE, Key::Plus);
    user.press(Modifiers::SHIFT, Key::ArrowLeft);
    let view = user.frame().view;
    rename_over(&path, &BY_HAND.replace("(3, 4)", "(3, 9)"));
    user.wait_for(|user| user.points().ys()[3] == 9.0);
    assert_eq!(
        (user.frame().view, user.0.state().world().player().seconds()),
        (view, 1.0)
    );
    assert!(!user.get::<History>().has_unsaved_edits());

    rename_over(&path, &BY_HAND.replace("Pchip", "Pchipp"));
    user.wait_for(|user| user.sees("tank.ron:7"));
    assert_eq!(user.span(2).end().y, 9.0);
    user.press(Modifiers::COMMAND, Key::S);
    assert_eq!(user.get::<Files>().dialog, Some(Dialog::ChangedOnDisk));
    user.click("Cancel");

    rename_over(
        &path,
        &BY_HAND.replace("timeline", r#"title: r"$\alpah$", timeline"#),
    );
    user.wait_for(|user| user.sees("tank.ron:8"));
    assert_eq!(user.scene().title, None);

    fs::write(&path, BY_HAND).unwrap();
    user.wait_for(|user| user.points().ys()[3] == 4.0);
    assert!(!user.sees("tank.ron:"));
}

#[test]
fn a_data_file_is_followed_too() {
    let folder = TempDir::new().unwrap();
    let (scene, table) = (folder.path().join("s.ron"), folder.path().join("t.csv"));
    fs::write(&table, "x,y\n0,0\n1,1\n").unwrap();
    let text = r#"Scene(version: 1, data: {"d": (file: "t.csv")}, curves: [(name: "c", data: "d", method: Linear)])"#;
    fs::write(&scene, text).unwrap();
    let mut user = User::opening(&scene);
    rename_over(&table, "x,y\n0,0\n1,1\n2,5\n");
    user.wait_for(|user| user.points().len() == 3);
}

#[test]
fn points_are_not_parted_from_their_file_unasked() {
    let folder = TempDir::new().unwrap();
    let (scene, table) = (folder.path().join("s.ron"), folder.path().join("t.csv"));
    fs::write(&table, "x,y\n0,0\n1,1\n2,4\n").unwrap();
    let text = r#"Scene(data: {"d": (file: "t.csv")})"#;
    fs::write(&scene, text).unwrap();
    let mut user = User::opening(&scene);
    let saved = |user: &mut User| {
        user.press(Modifiers::COMMAND, Key::S);
        fs::read_to_string(&scene).unwrap()
    };
    user.drag(user.at(1.0, 1.0), user.at(1.0, 2.0));
    assert!(user.sees("These points are read from t.csv."));
    assert_eq!(user.points().ys(), [0.0, 1.0, 4.0]);
    user.click("Go ahead");
    assert!(!saved(&mut user).contains("t.csv"));
    user.undo();
    assert_eq!(saved(&mut user), text);
}

#[test]
fn a_reload_never_discards_edits_unasked() {
    let (_folder, path, mut user) = on_disk();
    user.drag(user.at(2.0, 3.0), user.at(2.0, 2.0));
    let is_in_conflict =
        |user: &User| matches!(user.get::<Files>().disk(), Some(Disk::Conflict(_)));
    rename_over(&path, &BY_HAND.replace("(3, 4)", "(3, 9)"));
    user.wait_for(is_in_conflict);
    user.click("Keep my edits");
    assert_eq!(user.points().ys(), [0.0, 0.5, 2.0, 4.0]);
    assert!(user.get::<History>().has_unsaved_edits());

    rename_over(&path, &BY_HAND.replace("(3, 4)", "(3, 7)"));
    user.wait_for(is_in_conflict);
    user.click("Reload");
    assert_eq!(user.points().ys(), [0.0, 0.5, 3.0, 7.0]);
    user.press(Modifiers::COMMAND, Key::Z);
    assert_eq!(user.points().ys(), [0.0, 0.5, 2.0, 4.0]);
}

#[test]
fn an_export_runs_in_the_background_and_can_be_cancelled() {
    let (folder, _, mut user) = on_disk();
    user.press(Modifiers::COMMAND, Key::E);
    user.click("SVG");
    user.click("Export…");
    user.press(Modifiers::NONE, Key::Enter);
    user.wait_for(|user| user.sees("Exported"));
    assert!(
        fs::read_to_string(folder.path().join("tank.svg"))
            .unwrap()
            .contains("<svg")
    );

    let long = STEPS.replace("curves:", r#"timeline: [Draw("c"), Wait(3000)], curves:"#);
    let mut user = User::with(&long);
    let order = Order {
        format: Format::Gif,
        size: None,
        is_transparent: false,
        hides_axes: false,
        ..Order::default()
    };
    let gif = folder.path().join("long.gif");
    user.intend(Intent::from(Request::Chosen(Purpose::Export(order), gif)));
    assert!(user.sees("Exporting long.gif"));
    user.click("Cancel");
    user.wait_for(|user| user.sees("nothing was written"));
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 2);
}

#[test]
fn comments_that_were_deleted_and_saved_come_back_with_undo() {
    let folder = TempDir::new().unwrap();
    let path = folder.path().join("two.ron");
    let text = "Scene(\n    data: {\"d\": [(0, 0), (1, 1)]},\n    curves: [\n        Pchip,\n        Linear, // to compare\n    ],\n)\n";
    fs::write(&path, text).unwrap();
    let mut user = User::opening(&path);
    user.click("Remove this curve");
    user.press(Modifiers::COMMAND, Key::S);
    assert!(!fs::read_to_string(&path).unwrap().contains("Linear"));
    user.undo();
    user.press(Modifiers::COMMAND, Key::S);
    assert_eq!(fs::read_to_string(&path).unwrap(), text);
}

#[test]
fn giving_up_the_edits_does_not_stop_an_export_unasked() {
    let folder = TempDir::new().unwrap();
    let mut user =
        User::with(&STEPS.replace("curves:", r#"timeline: [Draw("c"), Wait(3000)], curves:"#));
    user.drag(user.at(2.0, 3.0), user.at(2.0, 2.0));
    let order = Order {
        format: Format::Gif,
        size: None,
        is_transparent: false,
        hides_axes: false,
        ..Order::default()
    };
    user.intend(Intent::from(Request::Chosen(
        Purpose::Export(order),
        folder.path().join("long.gif"),
    )));
    user.intend(Intent::from(Request::Quit));
    user.click("Don’t save");
    assert_eq!(user.get::<Files>().dialog, Some(Dialog::StillExporting));
    user.0.get_by_label("Quit").click_accesskit();
    user.0.run_steps(2);
    assert!(has_quit(&user));
}

#[test]
fn a_name_chosen_for_one_scene_is_never_given_to_another() {
    /// Stands for a system's dialog that the user answers only after a while.
    fn answer_late(_: Purpose, start: &Path) -> Option<PathBuf> {
        std::thread::sleep(Duration::from_millis(700));
        fs::write(start.with_file_name("answered"), "").ok()?;
        Some(start.with_file_name("chosen.ron"))
    }
    let (folder, _, mut user) = on_disk();
    user.world().resource_mut::<Files>().chooser.system_dialog = Some(answer_late);
    user.press(Modifiers::COMMAND | Modifiers::SHIFT, Key::S);
    user.press(Modifiers::COMMAND, Key::N);
    assert_eq!(user.get::<Files>().name(), Some("tank.ron"));
    user.wait_for(|user| user.get::<Files>().name() == Some("chosen.ron"));

    for name in ["answered", "chosen.ron"] {
        fs::remove_file(folder.path().join(name)).unwrap();
    }
    user.press(Modifiers::COMMAND | Modifiers::SHIFT, Key::S);
    user.intend(Intent::from(Request::Open(Origin::Blank)));
    user.wait_for(|_| folder.path().join("answered").exists());
    user.0.run_steps(20);
    // The open file is one of those that were removed.
    user.click("Don’t save");
    assert_eq!(user.get::<Files>().name(), Some("untitled"));
    assert!(!folder.path().join("chosen.ron").exists());
}

#[test]
fn an_export_can_hold_the_curve_alone() {
    let (folder, _, mut user) = on_disk();
    user.press(Modifiers::COMMAND, Key::E);
    for button in ["SVG", "Leave out the axes and the data points", "Export…"] {
        user.click(button);
    }
    user.press(Modifiers::NONE, Key::Enter);
    user.wait_for(|user| user.sees("Exported"));
    let svg = fs::read_to_string(folder.path().join("tank.svg")).unwrap();
    assert_eq!(svg.matches("<path").count(), 1, "{svg}");
}
