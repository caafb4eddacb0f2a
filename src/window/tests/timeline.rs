use super::*;
use crate::session::transport::Playback;

const LESSON: &str = r#"Scene(version: 1,
    params: {"a": (value: 1, range: (0.1, 10))},
    data: {"ends": (points: [(0, 4), (1, 1)], slopes: [-0.75, -0.25])},
    curves: [(name: "p", data: "ends", method: RationalTrig(alpha: "a"))],
    timeline: [
        Chapter("Up"), Sweep(param: "a", to: 8, seconds: 1), Pause,
        Chapter("Down"), Sweep(param: "a", to: 2, seconds: 1),
    ],
)"#;

fn seconds(user: &User) -> f64 {
    user.0.state().world().player().seconds()
}

fn until_it_stops(user: &mut User) {
    user.wait_for(|user| !user.get::<Playback>().is_playing());
}

#[test]
fn a_scene_opens_at_its_end_and_plays_from_its_start() {
    let mut user = User::with(LESSON);
    assert_eq!(seconds(&user), 2.0);
    user.click("Play");
    assert!(seconds(&user) < 1.0);
    user.press(Modifiers::NONE, Key::Space);
    let paused = seconds(&user);
    user.settle();
    assert_eq!(seconds(&user), paused);
    user.press(Modifiers::NONE, Key::Space);
    until_it_stops(&mut user);
    assert_eq!(seconds(&user), 2.0);
}

#[test]
fn the_scrubber_snaps_to_a_pause() {
    let mut user = User::with(LESSON);
    let middle = user.0.get_by_label("Time").rect().center();
    user.click_at(middle + egui::vec2(2.0, 0.0), 1);
    assert_eq!(seconds(&user), 1.0);
    assert_eq!(user.span(0).parameter("alpha"), Some(8.0));
}

#[test]
fn a_slider_that_the_timeline_sets_is_held_and_leaves_the_scene_alone() {
    let mut user = User::with(LESSON);
    user.type_in("Value of a", "5");
    assert_eq!(user.span(0).parameter("alpha"), Some(5.0));
    assert!(!user.get::<History>().has_unsaved_edits());
    user.press(Modifiers::COMMAND, Key::Z);
    assert_eq!(user.span(0).parameter("alpha"), Some(2.0));
}

#[test]
fn a_presenter_steps_between_pauses_and_may_pull_a_point_at_one() {
    let mut user = User::with(LESSON);
    let lesson = user.scene().clone();
    user.press(Modifiers::NONE, Key::F5);
    assert_eq!(seconds(&user), 0.0);
    assert!(user.get::<CanvasPlace>().0.width() >= 1000.0);
    user.press(Modifiers::NONE, Key::PageDown);
    until_it_stops(&mut user);
    assert_eq!(seconds(&user), 1.0);

    user.drag(user.at(0.0, 4.0), user.at(0.0, 3.0));
    assert_eq!(user.span(0).start(), Point::new(0.0, 3.0));
    user.press(Modifiers::NONE, Key::ArrowRight);
    until_it_stops(&mut user);
    assert_eq!((seconds(&user), user.scene()), (2.0, &lesson));

    user.press(Modifiers::NONE, Key::PageUp);
    assert_eq!(seconds(&user), 1.0);
    user.press(Modifiers::NONE, Key::Escape);
    assert!(!user.get::<Playback>().is_presenting());
    assert!(!user.get::<History>().has_unsaved_edits());
}
