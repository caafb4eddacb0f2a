//! A scene, played in an app of one's own.

use super::*;

const LESSON: &str = r#"Scene(version: 1, title: "Two curves",
    params: {"a": (value: 1, range: (0.1, 10)), "b": (value: 2, range: (0.1, 10))},
    data: {"d": [(0, 0), (1, 1), (2, 4)]},
    curves: [(name: "p", method: RationalTrig(alpha: "a")), (name: "q", method: RationalTrig(alpha: "b"))],
    labels: [(text: "here", at: (1, 1))],
    timeline: [Say("Watch"), Sweep(param: "a", to: 9, seconds: 1, ease: Linear)],
)"#;

fn named(app: &mut App, name: &str) -> Entity {
    let world = app.world_mut();
    let mut names = world.query::<(Entity, &Name)>();
    names
        .iter(world)
        .find(|(_, other)| other.as_str() == name)
        .unwrap()
        .0
}

#[test]
fn a_slider_of_a_scene_leaves_its_axes_its_texts_and_its_other_curves_alone() {
    let mut app = with_meshes();
    let mut player = ScenePlayer::parse(LESSON).unwrap();
    player.pause();
    player.seek(1.0);
    let figure = spawn(&mut app, player);
    assert!(
        step(&mut app)
            .meshes
            .iter()
            .filter(|mesh| mesh.1 == figure)
            .count()
            >= 4
    );

    let [b, q] = ["b", "q"].map(|name| named(&mut app, name));
    app.world_mut().get_mut::<ShapeParameter>(b).unwrap().0 = 5.0;
    let changes = step(&mut app);
    assert_eq!(changes.segments, [(q, 0), (q, 1)]);
    assert_eq!(
        Vec::from_iter(changes.meshes.iter().map(|mesh| mesh.1)),
        [q]
    );

    // The timeline never moves this parameter, so the app's value stands.
    app.world_mut()
        .get_mut::<ScenePlayer>(figure)
        .unwrap()
        .play();
    (0..40).for_each(|_| app.update());
    assert_eq!(app.world().get(b), Some(&ShapeParameter(5.0)));
}

#[test]
fn a_scene_plays_to_its_end_and_takes_its_entities_when_it_goes() {
    let mut app = with_meshes();
    let mut player = ScenePlayer::parse(LESSON).unwrap();
    player.seek(player.duration() - 1.0);
    let figure = spawn(&mut app, player);
    (0..6).for_each(|_| app.update());
    let a = named(&mut app, "a");
    assert!((app.world().get::<ShapeParameter>(a).unwrap().0 - 5.0).abs() < 1e-6);
    (0..10).for_each(|_| app.update());
    assert_eq!(app.world().get(a), Some(&ShapeParameter(9.0)));
    assert!(!app.world().get::<ScenePlayer>(figure).unwrap().is_playing());

    app.world_mut()
        .entity_mut(figure)
        .insert(ScenePlayer::built_in("trig-family").unwrap());
    app.update();
    assert!(!all::<Member>(&mut app).is_empty());
    app.world_mut().despawn(figure);
    app.update();
    assert!(all::<Name>(&mut app).is_empty() && all::<Mesh2d>(&mut app).is_empty());
    assert!(all::<DataPoint>(&mut app).is_empty() && all::<Segment>(&mut app).is_empty());
}

#[test]
fn a_scene_that_cannot_be_played_says_where_and_why() {
    let errors = [
        (
            ScenePlayer::parse(&LESSON.replace(r#"alpha: "b""#, r#"alpha: "c""#)),
            "scene:4",
        ),
        (ScenePlayer::open("nowhere.ron"), "no such file"),
        (
            ScenePlayer::built_in("trig-famly"),
            "did you mean `trig-family`",
        ),
    ];
    for (player, words) in errors {
        let error = player.unwrap_err().to_string();
        assert!(error.contains(words), "{error}");
    }
}

const TALK: &str = r#"Scene(data: {"d": [(0, 0), (1, 1)]}, timeline: [
    Chapter("One"), Wait(0.25), Pause, Chapter("Two"), Wait(0.5), Pause, Wait(0.2),
])"#;

/// What the players reach in some frames.
fn reached(app: &mut App, frames: usize) -> Vec<String> {
    let in_one_frame = |_| {
        app.update();
        let mut messages = app.world_mut().resource_mut::<Messages<MilestoneReached>>();
        Vec::from_iter(messages.drain().map(|reached| match reached.milestone {
            Milestone::Chapter(chapter) => chapter.title,
            Milestone::Pause { index, .. } => format!("Pause({index})"),
            other => format!("{other:?}"),
        }))
    };
    (0..frames).flat_map(in_one_frame).collect()
}

#[test]
fn a_player_tells_of_each_milestone_once_each_time_round() {
    let mut app = headless();
    spawn(&mut app, ScenePlayer::parse(TALK).unwrap().looping());
    let round = ["One", "Pause(0)", "Two", "Pause(1)", "End"];
    assert_eq!(
        reached(&mut app, 21),
        [&round[..], &round, &["One"]].concat()
    );
}

#[test]
fn a_player_can_stop_at_pauses_and_seek_to_them_and_to_chapters() {
    let mut app = headless();
    let figure = spawn(
        &mut app,
        ScenePlayer::parse(TALK).unwrap().stopping_at_pauses(),
    );
    let player = |app: &mut App, act: fn(&mut ScenePlayer)| {
        act(&mut app.world_mut().get_mut(figure).unwrap())
    };
    assert_eq!(reached(&mut app, 20), ["One", "Pause(0)"]);
    player(&mut app, |player| {
        assert_eq!((player.seconds(), player.is_playing()), (0.25, false));
        assert_eq!(player.pauses(), [0.25, 0.75]);
        player.play();
    });
    assert_eq!(reached(&mut app, 20), ["Two", "Pause(1)"]);
    player(&mut app, |player| {
        assert_eq!(player.chapter().unwrap().title, "Two");
        assert!(!player.seek_to_chapter(2) && player.seek_to_chapter(0));
        player.play();
    });
    assert_eq!(reached(&mut app, 20), ["One", "Pause(0)"]);
    player(&mut app, |player| {
        assert!(player.seek_to_pause(1));
        player.play();
    });
    assert_eq!(reached(&mut app, 20), ["End"]);
}
