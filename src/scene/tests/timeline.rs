use super::*;
use crate::curve::Point;

fn scene(steps: &str) -> Scene {
    open(&with_timeline(steps)).scene
}

fn opacities(scene: &Scene, seconds: f64) -> Vec<f64> {
    let moment = scene.moment(seconds);
    moment
        .curves
        .iter()
        .map(|curve| curve.showing.opacity)
        .chain(moment.marks.iter().map(|mark| mark.showing.opacity))
        .collect()
}

fn caption(scene: &Scene, seconds: f64) -> Option<(String, f64)> {
    scene
        .moment(seconds)
        .caption
        .map(|(text, opacity)| (text.to_string(), opacity))
}

#[test]
fn what_a_step_brings_in_is_hidden_until_then() {
    let scene = scene(
        r#"Wait, Draw("p", 2), Grow("fan", 2), FadeIn("note", 2), FadeOut("q", 2), FadeIn("q", 2)"#,
    );
    assert_eq!(opacities(&scene, 0.0), [0.0, 1.0, 0.0, 0.0]);
    assert_eq!(scene.moment(2.0).curves[0].showing.drawn, 0.5);
    assert_eq!(scene.moment(4.0).curves[2].grown, 0.5);
    assert_eq!(opacities(&scene, 6.0), [1.0, 1.0, 1.0, 0.5]);
    assert_eq!(opacities(&scene, 9.0), [1.0, 0.0, 1.0, 1.0]);
    assert_eq!(opacities(&scene, 99.0), [1.0; 4]);
}

#[test]
fn overlays_come_and_go() {
    let scene = scene(r#"Wait, Show("p", [Band, Circle(0.2)], 2), Hide("p", Circle, 1)"#);
    let shown = |seconds| scene.moment(seconds).curves.remove(0).overlays;
    assert_eq!(shown(0.5), []);
    assert_eq!(
        shown(2.0),
        [
            (Overlay::Band(Default::default()), 0.5),
            (
                overlays::Circle {
                    at: Number::Fixed(0.2)
                }
                .into(),
                0.5
            )
        ]
    );
    assert_eq!(shown(4.0), [(Overlay::Band(Default::default()), 1.0)]);
}

#[test]
fn sweeps_follow_their_scale_and_their_way() {
    let values = |steps, times: [f64; 3]| times.map(|t| scene(steps).moment(t).params[0]);
    assert_eq!(
        values(r#"Sweep("a", 100, 2)"#, [0.0, 1.0, 2.0]),
        [1.0, 10.0, 100.0]
    );
    let linear = r#"Sweep(param: "a", from: 2, to: 6, seconds: 4, scale: Linear, ease: Linear)"#;
    assert_eq!(values(linear, [0.0, 1.0, 4.0]), [2.0, 3.0, 6.0]);
    let looping = r#"Sweep(param: "a", to: 7, back: true, times: 2, seconds: 4)"#;
    assert_eq!(values(looping, [2.0, 3.0, 4.0]), [1.0, 7.0, 1.0]);
    assert_eq!(scene(looping).key_times(), [0.0, 1.0, 4.0]);
    let chained = r#"Set("a", 100), Sweep("a", 0.01, 2), Sweep("a", 100, 2)"#;
    assert_eq!(values(chained, [0.0, 2.0, 3.0]), [100.0, 0.01, 1.0]);
}

#[test]
fn groups_place_their_steps() {
    let scene = scene(
        r#"Together([Wait(5), Sequence([Wait, Chapter("b"), Pause])]), Repeat(3, [Wait(0.1), Pause])"#,
    );
    assert_eq!(scene.pauses(), [1.0, 5.1, 5.2, 5.3]);
    assert_eq!(
        (scene.duration(), scene.chapters()),
        (5.3, vec![(1.0, "b".into())])
    );
}

#[test]
fn a_pause_shows_all_before_it_and_nothing_after() {
    let scene = scene(
        r#"Say("one", 0.1), Set("a", 2), Draw("p", 0.2), Pause, Set("a", 3), Say("two", 0), Grow("fan")"#,
    );
    let moment = scene.moment(0.3);
    assert_eq!(
        (
            moment.params[0],
            moment.curves[0].showing.drawn,
            moment.curves[2].showing.opacity
        ),
        (2.0, 1.0, 0.0)
    );
    assert_eq!(caption(&scene, 0.3), Some(("one".into(), 1.0)));
    assert_eq!(scene.moment(0.31).params[0], 3.0);
}

#[test]
fn a_caption_fades_out_before_the_next_fades_in() {
    let scene = scene(r#"Say("one", 1), Say("two", 1), Say("")"#);
    assert_eq!(caption(&scene, 0.125), Some(("one".into(), 0.5)));
    assert_eq!(caption(&scene, 1.125), Some(("one".into(), 0.5)));
    assert_eq!(caption(&scene, 1.375), Some(("two".into(), 0.5)));
    assert_eq!(caption(&scene, 2.0), Some(("two".into(), 1.0)));
    assert_eq!(caption(&scene, scene.duration()), None);
}

#[test]
fn a_caption_lasts_as_long_as_it_takes_to_read() {
    assert_eq!(
        scene(&format!("Say({:?})", "word ".repeat(12))).duration(),
        4.0
    );
    assert_eq!(scene(r#"Say(r"$\varepsilon$")"#).duration(), 1.1);
}

#[test]
fn a_morph_replaces_its_curve() {
    let scene = scene(r#"Wait, Morph("p", "q", 2), Morph("q", "p", 2)"#);
    assert_eq!(opacities(&scene, 0.0)[..2], [1.0, 0.0]);
    assert_eq!(scene.moment(2.0).curves[0].morph, Some((CurveId(1), 0.5)));
    assert_eq!(opacities(&scene, 3.0)[..2], [0.0, 1.0]);
    assert_eq!(opacities(&scene, 5.0)[..2], [1.0, 0.0]);
    assert!(
        scene
            .moment(5.0)
            .curves
            .iter()
            .all(|curve| curve.morph.is_none())
    );
}

#[test]
fn a_point_moves_on_from_where_it_is() {
    let scene = scene("Move(2, (1, 3), 2), Move(2, (1.5, 1), 2), Move(2, (1, 1), 2)");
    let place = |t| {
        scene
            .point_recipe(DataId(0), &scene.moment(t))
            .data(&Default::default())
            .unwrap()
            .get(1)
            .unwrap()
            .position()
    };
    assert_eq!(
        [1.0, 3.0].map(place),
        [Point::new(1.0, 2.0), Point::new(1.25, 2.0)]
    );
    assert_eq!(scene.moment(6.0).moved, [].into());
}

#[test]
fn the_camera_moves_on_from_its_last_view() {
    let scene = scene("Camera(x: (0, 1), seconds: 1), Camera(seconds: 2)");
    let Camera { from, to, progress } = scene.moment(2.0).cameras[0];
    assert_eq!(
        (from.x, to, progress),
        (Some((0.0, 1.0)), Framing::default(), 0.5)
    );
}
