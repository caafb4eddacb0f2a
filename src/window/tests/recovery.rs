//! What outlives the window: recovery copies, and the list of recent files.

use std::fs;
use std::path::PathBuf;

use tempfile::TempDir;

use super::*;
use crate::window::files::{Dialog, keep_state_in};

const SCENE: &str = r#"// Readings.
Scene(data: {"d": [(0, 0), (1, 1), (2, 4)], "t": (file: "t.csv")})
"#;

/// A folder with a scene and its table, and a state folder within it.
struct Home(TempDir);

impl Home {
    fn new() -> Self {
        let home = Self(TempDir::new().unwrap());
        fs::write(home.path("t.csv"), "x,y\n0,3\n2,0\n").unwrap();
        fs::write(home.path("tank.ron"), SCENE).unwrap();
        home
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn start(&self) -> User {
        let mut app = headless_app();
        keep_state_in(app.world_mut(), &self.path("state"));
        User::with_app(app)
    }

    fn start_and_edit(&self) -> User {
        let mut user = self.start();
        user.intend(Intent::from(Request::Open(Origin::File(
            self.path("tank.ron"),
        ))));
        user.wait_for(|user| user.get::<Files>().name().is_some());
        user.drag(user.at(1.0, 1.0), user.at(1.0, 3.0));
        user
    }

    fn copies(&self) -> Vec<PathBuf> {
        let folders = fs::read_dir(self.path("state/recovery"))
            .into_iter()
            .flatten()
            .flatten();
        let is_whole = |folder: &PathBuf| folder.join("about.json").exists();
        folders
            .map(|entry| entry.path())
            .filter(is_whole)
            .map(|folder| folder.join("scene.ron"))
            .collect()
    }
}

#[test]
fn edits_that_were_never_saved_are_offered_at_the_next_start() {
    let home = Home::new();
    drop(home.start_and_edit());
    assert_eq!(fs::read_to_string(home.path("tank.ron")).unwrap(), SCENE);
    let copy = Document::open(&home.copies()[0]).unwrap();
    assert_eq!(copy.scene.data[0].points.ys(), [0.0, 3.0, 4.0]);

    home.start().click("Not now");
    let mut user = home.start();
    user.click("Recover");
    user.undo();
    assert_eq!(user.points().ys(), [0.0, 1.0, 4.0]);
    user.press(Modifiers::COMMAND, Key::Y);
    user.press(Modifiers::COMMAND, Key::S);
    assert_eq!(
        fs::read_to_string(home.path("tank.ron")).unwrap(),
        SCENE.replace("(1, 1)", "(1, 3)")
    );
    drop(user);
    assert_eq!(home.copies(), [""; 0].map(PathBuf::from));
}

#[test]
fn recovered_edits_survive_a_second_crash() {
    let home = Home::new();
    drop(home.start_and_edit());
    home.start().click("Recover");
    fs::remove_file(home.path("tank.ron")).unwrap();
    let mut user = home.start();
    user.click("Recover");
    assert_eq!(user.points().ys(), [0.0, 3.0, 4.0]);
    assert!(user.get::<History>().has_unsaved_edits() && home.copies().len() == 1);
}

#[test]
fn a_living_windows_copy_is_not_offered_and_one_given_up_is_removed() {
    let home = Home::new();
    let mut first = home.start_and_edit();
    first.wait_for(|_| home.copies().len() == 1);
    assert_eq!(home.start().get::<Files>().dialog, None);
    first.intend(Intent::from(Request::Quit));
    first.click("Don’t save");
    drop(first);
    assert!(home.copies().is_empty());

    drop(home.start_and_edit());
    home.start().click("Discard them");
    assert!(home.copies().is_empty());
}

#[test]
fn typing_that_has_not_ended_is_copied_too_mistakes_and_all() {
    let home = Home::new();
    let mut user = home.start_and_edit();
    user.click("Source");
    let typed = SCENE.replace("data:", "title: \"Half done, data:");
    user.replace_text_in_tab(&typed);
    user.wait_for(|_| {
        let notes = home
            .copies()
            .into_iter()
            .map(|copy| copy.with_file_name("about.json"));
        notes
            .filter_map(|note| fs::read_to_string(note).ok())
            .any(|note| note.contains("Half done"))
    });
    drop(user);
    let mut user = home.start();
    user.click("Recover");
    user.click("Show the source");
    assert_eq!((user.text_in_tab(), user.points().ys()[1]), (typed, 3.0));
}

#[test]
fn a_state_folder_that_cannot_be_written_is_reported() {
    let home = Home::new();
    fs::write(home.path("state"), "a file in the way").unwrap();
    let mut user = home.start_and_edit();
    user.wait_for(|user| user.sees("No recovery copy can be written"));
    user.press(Modifiers::COMMAND, Key::S);
    user.wait_for(|user| !user.sees("No recovery copy"));
}

#[test]
fn a_copy_that_cannot_be_opened_is_kept() {
    let home = Home::new();
    drop(home.start_and_edit());
    fs::remove_file(home.path("t.csv")).unwrap();
    let mut user = home.start();
    user.click("Recover");
    assert!(
        matches!(user.get::<Files>().dialog, Some(Dialog::Failure { .. })) && user.sees("t.csv")
    );
    drop(user);
    assert_eq!(home.copies().len(), 1);
}

#[test]
fn a_file_that_was_opened_is_listed_at_the_next_start() {
    let home = Home::new();
    home.start_and_edit().undo();
    let mut user = home.start();
    user.click("tank.ron");
    user.wait_for(|user| user.get::<Files>().name() == Some("tank.ron"));
}

#[test]
fn the_last_copy_of_deleted_files_survives_a_crash() {
    let home = Home::new();
    let mut user = home.start_and_edit();
    for name in ["tank.ron", "t.csv"] {
        fs::remove_file(home.path(name)).unwrap();
    }
    user.undo();
    user.wait_for(|user| user.sees("This may be the last copy"));
    drop(user);
    let mut user = home.start();
    user.click("Recover");
    assert_eq!(user.scene().data[1].points.ys(), [3.0, 0.0]);
}
