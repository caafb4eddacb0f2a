//! Files that change or go while they are open.

use super::*;
use crate::window::wake::Waker;

/// Writes through a hard link in another folder, of which no watch on the scene's folder hears.
fn write_unheard(path: &Path, text: &str) {
    let elsewhere = path.with_file_name("elsewhere");
    fs::create_dir_all(&elsewhere).unwrap();
    let link = elsewhere.join("link");
    fs::hard_link(path, &link).unwrap();
    fs::write(&link, text).unwrap();
    fs::remove_file(link).unwrap();
}

fn is_lost(user: &User) -> bool {
    matches!(user.get::<Files>().disk(), Some(Disk::Lost(_)))
}

#[test]
fn a_save_asks_about_a_change_that_raised_no_event() {
    for (old, new) in [("(3, 4)", "(3, 9)"), ("Pchip", "Pchop")] {
        let (_folder, path, mut user) = on_disk();
        user.drag(user.at(2.0, 3.0), user.at(2.0, 2.0));
        let (other, written) = (
            BY_HAND.replace(old, new),
            path.metadata().unwrap().modified(),
        );
        write_unheard(&path, &other);
        // Neither the length nor the time gives it away.
        let file = fs::File::open(&path).unwrap();
        _ = file.set_modified(written.unwrap());
        user.press(Modifiers::COMMAND, Key::S);
        assert_eq!(user.get::<Files>().dialog, Some(Dialog::ChangedOnDisk));
        assert_eq!(fs::read_to_string(&path).unwrap(), other);
        user.click("Replace it");
        assert_eq!(
            fs::read_to_string(&path).unwrap(),
            BY_HAND.replace("(2, 3)", "(2, 2)")
        );
    }
}

#[test]
fn a_save_keeps_a_comment_that_raised_no_event() {
    let (_folder, path, mut user) = on_disk();
    for (from, to, word) in [(3.0, 2.0, "feet"), (2.0, 1.0, "yards")] {
        user.drag(user.at(2.0, from), user.at(2.0, to));
        let text = fs::read_to_string(&path).unwrap() + &format!("// Or in {word}.\n");
        write_unheard(&path, &text);
        user.press(Modifiers::COMMAND, Key::S);
        let both = text.replace(&format!("(2, {from})"), &format!("(2, {to})"));
        assert_eq!(fs::read_to_string(&path).unwrap(), both);
    }
}

#[test]
fn coming_back_to_the_window_finds_a_change_that_raised_no_event() {
    let (_folder, path, mut user) = on_disk();
    write_unheard(&path, &BY_HAND.replace("(3, 4)", "(3, 10)"));
    user.world()
        .resource_mut::<Files>()
        .look_at_disk(&Waker::default());
    user.wait_for(|user| user.points().ys()[3] == 10.0);
}

#[test]
fn a_typed_comment_outlasts_any_change_on_disk() {
    for (old, new) in [("in metres", "in feet"), ("(3, 4)", "(3, 9)")] {
        let (_folder, path, mut user) = on_disk();
        let typed = BY_HAND.replace("the tank", "the north tank");
        user.click("Source");
        user.replace_text_in_tab(&typed);
        rename_over(&path, &BY_HAND.replace(old, new));
        user.wait_for(|user| user.sees("has changed on disk"));
        user.click("Keep my edits");
        user.press(Modifiers::COMMAND, Key::S);
        assert_eq!(fs::read_to_string(&path).unwrap(), typed);
    }
}

#[test]
fn a_scene_whose_file_is_deleted_or_emptied_counts_as_unsaved() {
    let losses: [fn(&Path); 2] = [
        |path| fs::remove_file(path).unwrap(),
        |path| write_unheard(path, ""),
    ];
    for lose in losses {
        let (_folder, path, mut user) = on_disk();
        lose(&path);
        user.intend(Intent::from(Request::Quit));
        assert_eq!(user.get::<Files>().dialog, Some(Dialog::Unsaved));
        user.0.get_by_label("Save").click_accesskit();
        user.0.run_steps(2);
        assert!(has_quit(&user));
        assert_eq!(fs::read_to_string(path).unwrap(), BY_HAND);
    }
}

#[test]
fn a_file_that_comes_back_is_reloaded_with_no_question() {
    let (_folder, path, mut user) = on_disk();
    fs::remove_file(&path).unwrap();
    user.wait_for(is_lost);
    assert!(user.sees("tank.ron has been deleted") && user.sees("edited"));
    rename_over(&path, &BY_HAND.replace("(3, 4)", "(3, 9)"));
    user.wait_for(|user| user.points().ys()[3] == 9.0);
    assert!(!user.get::<Files>().has_unsaved_work(user.get()));
}

#[test]
fn the_points_of_a_deleted_table_can_be_saved() {
    let folder = TempDir::new().unwrap();
    let table = folder.path().join("t.csv");
    fs::write(
        &table,
        "day,level\n2024-01-01,0\n2024-01-02,1\n2024-01-04,4\n",
    )
    .unwrap();
    let mut user = User::opening(&table);
    fs::remove_file(&table).unwrap();
    user.wait_for(is_lost);
    user.press(Modifiers::COMMAND, Key::S);
    user.click("Save the points");
    user.enter("kept");
    let saved = Document::open(&folder.path().join("kept.ron")).unwrap();
    assert_eq!(*saved.scene.data[0].points, *user.points());
    assert!(!is_lost(&user));
}

#[test]
fn neither_a_save_nor_an_export_replaces_a_table_through_a_link() {
    let folder = TempDir::new().unwrap();
    let table = folder.path().join("t.csv");
    fs::write(&table, "0,0\n1,1\n").unwrap();
    let mut user = User::opening(&table);
    for (purpose, name) in [
        (Purpose::Save, "t.ron"),
        (Purpose::Export(Order::default()), "t.png"),
    ] {
        let link = folder.path().join(name);
        fs::hard_link(&table, &link).unwrap();
        user.intend(Intent::from(Request::Chosen(purpose, link.clone())));
        user.wait_for(|user| user.sees("is the same file as"));
        assert_eq!(fs::read(link).unwrap(), b"0,0\n1,1\n");
        user.intend(Intent::from(Request::Cancel));
    }
}
