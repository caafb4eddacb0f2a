//! The components as Bevy's tools see them: inspected, cloned, and copied into another world.

use bevy::ecs::entity::EntityHashMap;
use bevy::ecs::relationship::RelationshipHookMode;

use super::*;

/// Copies all that is reflected into a new app, as Bevy's scenes do. Every entity gets another id.
pub fn copy_of(from: &mut App) -> (App, EntityHashMap<Entity>) {
    let mut app = headless();
    (0..1000).for_each(|_| _ = spawn(&mut app, ()));
    let registry = from.world().resource::<AppTypeRegistry>().clone();
    let registry = registry.read();
    let ours = registry
        .iter()
        .filter(|entry| entry.type_info().type_path().starts_with("fairline"));
    let kinds: Vec<_> = ours
        .filter_map(|entry| entry.data::<ReflectComponent>())
        .collect();
    let world = from.world_mut();
    let entities: Vec<_> = world.query::<Entity>().iter(world).collect();
    let mut map: EntityHashMap<_> = entities
        .iter()
        .map(|&old| (old, spawn(&mut app, ())))
        .collect();
    for old in entities {
        for kind in &kinds {
            if let Some(component) = kind.reflect(world.entity(old)) {
                let mut new = app.world_mut().entity_mut(map[&old]);
                let mode = RelationshipHookMode::Skip;
                kind.apply_or_insert_mapped(
                    &mut new,
                    &*component.to_dynamic(),
                    &registry,
                    &mut map,
                    mode,
                );
            }
        }
    }
    (app, map)
}

fn height(app: &mut App, curve: Entity) -> f64 {
    curves(app, move |curves| curves.value_at(curve, 0.5)).unwrap()
}

#[test]
fn a_copy_in_another_world_follows_the_copies_of_its_entities() {
    let mut app = headless();
    let alpha = spawn(&mut app, ShapeParameter(2.0));
    let set = spawn(&mut app, rising(4));
    let spline = Spline::new(&methods::RATIONAL_TRIG).with("alpha", alpha);
    let family = spawn(
        &mut app,
        (spline.clone(), Through(set), Family::at(alpha, [1.0, 2.0])),
    );
    let single = spawn(&mut app, (spline, Through(set)));
    spawn(&mut app, Figure::sized(400.0, 300.0));
    let panel = spawn(
        &mut app,
        Panel::slope().showing([single]).y_range(1.0..=2.0),
    );
    point_of(&mut app, set, 0).y = -1.0;
    app.update();

    let (mut copy, map) = copy_of(&mut app);
    copy.update();
    let world = copy.world();
    let followed = world
        .get::<Spline>(map[&single])
        .unwrap()
        .get("alpha")
        .unwrap();
    assert_eq!(followed.parameter(), Some(map[&alpha]));
    assert_eq!(
        world.get::<Family>(map[&family]).unwrap().parameter(),
        map[&alpha]
    );
    assert_eq!(
        world.get(map[&panel]),
        Some(&Panel::slope().showing([map[&single]]).y_range(1.0..=2.0))
    );
    assert_eq!(height(&mut copy, map[&single]), height(&mut app, single));
    let counts = |app: &mut App| {
        [
            all::<DataPoint>(app),
            all::<Segment>(app),
            all::<DrawingOf>(app),
        ]
        .map(|all| all.len())
    };
    assert_eq!(counts(&mut copy), counts(&mut app));
}

#[test]
fn a_clone_of_a_spline_is_fitted_and_drawn_once() {
    for is_linked in [false, true] {
        let mut app = with_meshes();
        let set = spawn(&mut app, rising(4));
        let spline = spawn(&mut app, (Spline::new(&methods::LINEAR), Through(set)));
        app.update();
        let clone = (app.world_mut().entity_mut(spline))
            .clone_and_spawn_with_opt_out(move |cloner| _ = cloner.linked_cloning(is_linked));
        point_of(&mut app, set, 0).y = -1.0;
        app.update();
        assert!((height(&mut app, clone) - 0.2 * 1_f64.sin()).abs() < 1e-12);
        let drawings = |entity| app.world().get::<Drawings>(entity).unwrap().len();
        assert_eq!(drawings(clone), drawings(spline));
        assert_eq!(all::<Segment>(&mut app).len(), 6);
    }
}

#[test]
fn an_inspector_changes_fields_that_getters_then_give() {
    let mut app = with_meshes();
    let set = spawn(&mut app, rising(4));
    let with = |alpha| {
        (
            Spline::new(&methods::RATIONAL_TRIG).with("alpha", alpha),
            Through(set),
            Stroke::new(),
        )
    };
    let [edited, wanted] = [1.0, 7.0].map(|alpha| spawn(&mut app, with(alpha)));
    let figure = spawn(&mut app, Figure::sized(400.0, 300.0));
    app.update();

    let world = app.world_mut();
    *world
        .get_mut::<Spline>(edited)
        .unwrap()
        .path_mut("tuning.settings[0].1.0.0")
        .unwrap() = 7.0_f64;
    *world
        .get_mut::<Stroke>(edited)
        .unwrap()
        .path_mut("width")
        .unwrap() = Some(9.0_f32);
    *world
        .get_mut::<Figure>(figure)
        .unwrap()
        .path_mut("size.width")
        .unwrap() = f64::NAN;
    app.update();
    assert_eq!(height(&mut app, edited), height(&mut app, wanted));
    let world = app.world();
    let alpha = world.get::<Spline>(edited).unwrap().get("alpha").unwrap();
    assert_eq!(alpha.value(), Some(&7.0.into()));
    assert_eq!(world.get::<Stroke>(edited).unwrap().get_width(), Some(9.0));
    assert_eq!(
        world.get::<Figure>(figure).unwrap().size(),
        Vec2::new(1.0, 300.0)
    );
}
