//! A frame that takes too much is given up, and the window goes on.

use super::*;
use crate::stage::{FairlineSystems, FairlineUpdate, Layers};
use crate::work::{Brake, Stop};

const SLOW: &str = "The scene is slow to draw";

/// A user whose computer needs more than the first allowance of time for a scene with a title.
fn with_slow_titles() -> User {
    let run_out = |player: Single<&crate::playback::ScenePlayer>, files: Res<Files>| {
        let has_waited = files.allowance.patience(0) > Files::default().allowance.patience(0);
        if player.scene().title.is_some() && !has_waited {
            let stop = Stop::too_slow(files.allowance.patience(0));
            Brake::current().unwrap().stop(stop);
        }
    };
    let mut app = headless_app();
    let run_out = run_out.in_set(FairlineSystems::Animate);
    app.add_systems(FairlineUpdate, run_out);
    crate::window::files::show(app.world_mut(), parse(STEPS));
    User::with_app(app)
}

fn titled() -> String {
    (STEPS.replace("version: 1,", r#"version: 1, title: "Steps","#)).replace("ShapeCubic", "Linear")
}

fn picture(user: &mut User) -> Vec<crate::draw::Layer> {
    let world = user.world();
    world.get::<Layers>(world.figure()).unwrap().paths()
}

fn edit_to(user: &mut User, text: &str) {
    let change = crate::scene::Change::between(user.scene(), &parse(text).scene);
    crate::session::history::record(user.world(), change);
    crate::session::history::commit(user.world());
    user.settle();
}

#[test]
fn undo_brings_back_the_picture_from_before_a_frame_that_was_given_up() {
    let mut user = with_slow_titles();
    let before = picture(&mut user);
    edit_to(&mut user, &titled());
    assert!(user.sees(SLOW) && !user.sees("cannot be fitted"));

    // Nothing is tried again while the scene stays the same.
    let figure = user.world().figure();
    user.settle();
    assert_eq!(user.world().figure(), figure);

    user.undo();
    user.settle();
    assert!(!user.sees(SLOW));
    assert!(picture(&mut user) == before);
}

#[test]
fn the_button_allows_more_and_the_whole_picture_is_drawn() {
    let mut user = with_slow_titles();
    edit_to(&mut user, &titled());
    let seconds = user.get::<Files>().allowance.patience(1).as_secs();
    user.click(&format!("Wait up to {seconds} s"));
    user.settle();
    assert!(!user.sees(SLOW));
    assert!(picture(&mut user) == picture(&mut User::with(&titled())));
}

#[test]
fn the_export_of_one_slow_still_can_be_stopped() {
    let slow = r#"(y: "sum(k, 1, 2000, sin(k*x))", over: (0, 600)),"#.repeat(100);
    let scene = parse(&format!("Scene(curves: [{slow}])")).scene;
    let (folder, brake) = (tempfile::tempdir().unwrap(), Brake::new(default()));
    let has_draft = || folder.path().read_dir().unwrap().count() > 0;
    let outcome = std::thread::scope(|scope| {
        let export = scope.spawn(|| {
            Brake::set(Some(brake.clone()));
            let path = folder.path().join("a.png");
            crate::export::render(&scene, &path, &default(), &mut |_| {})
        });
        while !export.is_finished() && !has_draft() {
            std::thread::sleep(Duration::from_millis(20));
        }
        std::thread::sleep(Duration::from_millis(200));
        brake.stop(Stop::Cancelled);
        export.join().unwrap()
    });
    assert!(matches!(
        outcome,
        Err(crate::export::Error::Stopped(Stop::Cancelled))
    ));
    assert!(!has_draft());
}
