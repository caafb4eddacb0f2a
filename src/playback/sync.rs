//! Takes each player's document and timeline one way, into components.

use bevy::prelude::*;

use super::entities::{Put, SceneEntities};
use super::milestones::advance;
use super::points::{self, Unpacked};
use super::structure::{self, KeptViews};
use super::{Reframe, ScenePlayer};
use crate::scene::{Moment, Showing, Text};
use crate::stage::{
    Appearance, Equation, FairlineSystems, FairlineUpdate, Legend, MarkAppearance, ShapeParameter,
    ShownCaption, Viewpoint, sweep,
};

pub fn plugin(app: &mut App) {
    app.register_required_components::<ScenePlayer, Kept>()
        .add_systems(
            FairlineUpdate,
            (advance, sync)
                .chain()
                .before(sweep)
                .in_set(FairlineSystems::Animate),
        );
}

/// What one writing of a scene leaves for the next.
#[derive(Component, Default)]
struct Kept(KeptViews, Unpacked);

fn sync(
    mut players: Query<
        (Entity, &mut ScenePlayer, &mut SceneEntities, &mut Kept),
        Changed<ScenePlayer>,
    >,
    mut commands: Commands,
) {
    let commands = &mut commands;
    for (figure, mut player, mut entities, kept) in &mut players {
        let Kept(views, unpacked) = kept.into_inner();
        if !player.is_loaded {
            continue;
        }
        let mut touched = std::mem::take(&mut player.bypass_change_detection().touched);
        let (scene, moment) = (player.scene(), player.moment());
        // A clone of a player that has been playing is as new to its own entity as a fresh one.
        if touched.document || entities.revision == 0 {
            (touched.document, touched.structure, touched.reframe) =
                (true, true, Reframe::Everything);
            entities.moment = Moment::default();
        }
        if touched.structure {
            entities.match_to(scene, figure, commands);
            entities.revision += 1;
            structure::write(scene, figure, &entities, commands);
        }
        if touched.structure || touched.reframe != Reframe::Nothing {
            let known = if touched.document {
                &player.first_views[..]
            } else {
                &[]
            };
            structure::write_views(scene, touched.reframe, known, views, &entities, commands);
        }
        points::write(scene, &touched, &moment, unpacked, &entities, commands);
        write_moment(&player, &moment, figure, &entities, commands);
        entities.moment = moment;
    }
}

/// Writes all that the timeline changes, but the points.
fn write_moment(
    player: &ScenePlayer,
    moment: &Moment,
    figure: Entity,
    entities: &SceneEntities,
    commands: &mut Commands,
) {
    let scene = player.scene();
    let template = |text: &Text| entities.template(scene, text);
    let passing = |(text, share): &(Text, f64)| (template(text), *share);
    for (index, (&entity, &value)) in entities.params.iter().zip(&moment.params).enumerate() {
        // The app may have set the parameter itself, and that stands until the timeline moves it.
        if entities.moment.params.get(index) != Some(&value) {
            commands.entity(entity).put(ShapeParameter(value));
        }
    }
    for ((id, &entity), state) in scene.curve_ids().zip(&entities.curves).zip(&moment.curves) {
        let linked = |(overlay, opacity)| (entities.links.attach(overlay), opacity);
        commands.entity(entity).put(Appearance {
            showing: Showing {
                brightness: moment.brightness(id),
                ..state.showing
            },
            presence: moment.presence(id),
            grown: state.grown,
            morph: state
                .morph
                .map(|(into, progress)| (entities.curves[into.0], progress)),
            overlays: moment.overlays(id).map(linked).collect(),
            styles: state.styles.clone(),
        });
    }
    for (index, (&entity, &camera)) in entities.panels.iter().zip(&moment.cameras).enumerate() {
        commands.entity(entity).put(Viewpoint {
            camera,
            chosen: player.chosen_view(index),
            absence: 1.0 - moment.panels[index],
        });
    }
    for ((mark, &entity), state) in scene.marks.iter().zip(&entities.marks).zip(&moment.marks) {
        commands.entity(entity).put(MarkAppearance(state.showing));
        if mark.is_displayed() {
            let text = state.text.as_ref().or(mark.text.as_ref());
            commands.entity(entity).put(Equation {
                geometry: entities.links.attach(mark.geometry.clone()),
                color: mark.style().color,
                text: template(text.unwrap_or(&Text::default())),
                becoming: state.becoming.as_ref().map(passing),
            });
        }
    }
    let caption = ShownCaption(moment.caption.as_ref().map(passing));
    let legend = Legend(scene.legend(moment, &|value| entities.readout(value)));
    commands.entity(figure).put(caption).put(legend);
}
