use super::*;
use crate::curve::{DataPoint, Method};

#[test]
fn moves_and_lists_follow_their_points() {
    let text = |points, alphas, steps| {
        format!(
            r#"Scene(data: {{"d": [{points}]}}, curves: [RationalTrig(alpha: [{alphas}])], timeline: [{steps}])"#
        )
    };
    let mut scene = open(&text(
        "(0, 0), (2, 1), (4, 4)",
        "1, 2",
        "Move(1, (0, 1)), Move(3, (4, 5))",
    ))
    .scene;
    scene
        .insert_point(DataId(0), 2, DataPoint::new(3.0, 2.0))
        .unwrap();
    assert_eq!(
        scene,
        open(&text(
            "(0, 0), (2, 1), (3, 2), (4, 4)",
            "1, 2, 2",
            "Move(1, (0, 1)), Move(4, (4, 5))"
        ))
        .scene
    );
    scene.remove_point(DataId(0), 0).unwrap();
    assert_eq!(
        scene,
        open(&text("(2, 1), (3, 2), (4, 4)", "2, 2", "Move(3, (4, 5))")).scene
    );
}

#[test]
fn a_curve_takes_its_steps_with_it() {
    let steps = r#"Draw(["p", "q"]), Together([Morph("p", "q")]), Say("@{p.overshoot} and @{q.overshoot}"), Grow("fan")"#;
    let mut scene = open(&with_timeline(steps)).scene;
    scene.remove(CurveId(0).into()).unwrap();
    let actions = scene.timeline.actions();
    assert_eq!(
        (scene.timeline.steps().len(), actions[0], actions[2]),
        (
            3,
            &Action::Draw(vec![Target::Curve(CurveId(0))]),
            &Action::Grow(vec![CurveId(1)])
        )
    );
    assert_eq!(scene.captions()[0].source(&scene), "- and @{q.overshoot}");
}

#[test]
fn a_new_method_drops_what_it_cannot_use() {
    let document = open(&with_timeline(
        r#"Grow("fan"), Show("p", Pinches), Say("@{p.alpha}")"#,
    ));
    let mut scene = document.scene.clone();
    for id in [0, 2] {
        scene
            .set_method(CurveId(id), Method::named("akima").unwrap())
            .unwrap();
    }
    document.check(&scene, &typesets).unwrap();
    assert_eq!(
        scene.timeline.actions()[0],
        &Action::Draw(vec![Target::Curve(CurveId(2))])
    );
}

#[test]
fn a_graph_sorts_a_copy_of_a_plane_curves_points() {
    let mut scene =
        open(r#"Scene(data: {"d": [(0, 0), (2, 1), (1, 4)]}, curves: [Quartic])"#).scene;
    scene
        .add_curve(CurveSpec::new(
            "quartic",
            DataId(0),
            Method::named("pchip").unwrap(),
        ))
        .unwrap();
    assert_eq!(scene.curve_names(), ["quartic", "quartic2"]);
    let xs = |curve: usize| scene.data_of(&scene.curves[curve]).points.xs();
    assert_eq!([xs(0), xs(1)], [[0.0, 2.0, 1.0], [0.0, 1.0, 2.0]]);
}

#[test]
fn a_formula_is_needed_by_what_measures_against_it() {
    let needs = |keys| {
        let text = format!(r#"Scene(data: {{"d": (function: "x^2", over: (0, 1))}}, {keys})"#);
        open(&text).scene.needs_function(DataId(0))
    };
    assert!(!needs("panels: [Slope]"));
    assert!(
        [
            "panels: [Error]",
            r#"title: "@{d.error}""#,
            r#"timeline: [Show("d", Function)]"#
        ]
        .into_iter()
        .all(needs)
    );
}

#[test]
fn setting_one_key_changes_nothing_else_in_any_built_in_scene() {
    for built_in in BUILT_IN {
        let document = Document::built_in(built_in.name).unwrap().unwrap();
        let edit = Edit::Set(Part::Scene, "title", "Renamed".into());
        let edited = edit.made_to(&document.scene, &document.scene.param_values(), None);
        let title = Some(Text::plain("Renamed"));
        assert_eq!(
            edited,
            Ok(Scene {
                title,
                ..document.scene
            }),
            "{}",
            built_in.name
        );
    }
}

#[test]
fn every_curve_of_a_built_in_scene_can_be_renamed_and_named_back() {
    for built_in in BUILT_IN {
        let scene = Document::built_in(built_in.name).unwrap().unwrap().scene;
        let rename = |scene: &Scene, index: usize, name: &str| {
            let edit = Edit::Set(Part::Curve(CurveId(index)), "name", name.into());
            edit.made_to(scene, &scene.param_values(), None)
                .unwrap_or_else(|refusal| panic!("{}: {refusal:?}", built_in.name))
        };
        for (index, curve) in scene.curves.iter().enumerate().take(3) {
            let renamed = rename(&scene, index, "renamed");
            assert_eq!(renamed.unknown_colors(), [""; 0], "{}", built_in.name);
            assert_eq!(
                Change::between(&rename(&renamed, index, &curve.name), &scene),
                [],
                "{}",
                built_in.name
            );
        }
    }
}
