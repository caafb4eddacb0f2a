//! Takes each player's document and timeline one way, into components.

use bevy::prelude::*;

use super::entities::{SceneEntities, put};
use super::milestones::advance;
use super::points::{self, Unpacked};
use super::structure::{self, KeptViews};
use super::{Reframe, ScenePlayer};
use crate::scene::{CurveId, LiveValue, Moment, Text};
use crate::stage::{
    Appearance, Equation, FairlineSystems, FairlineUpdate, Legend, MarkAppearance, ShapeParameter,
    ShownCaption, Viewpoint, sweep,
};

pub fn plugin(app: &mut App) {
    app.register_required_components::<ScenePlayer, KeptViews>()
        .register_required_components::<ScenePlayer, Unpacked>()
        .add_systems(
            FairlineUpdate,
            (advance, sync)
                .chain()
                .before(sweep)
                .in_set(FairlineSystems::Animate),
        );
}

fn sync(
    mut players: Query<
        (
            Entity,
            &mut ScenePlayer,
            &mut SceneEntities,
            &mut KeptViews,
            &mut Unpacked,
        ),
        Changed<ScenePlayer>,
    >,
    mut commands: Commands,
) {
    let commands = &mut commands;
    for (figure, mut player, mut entities, mut views, mut unpacked) in &mut players {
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
            structure::write_views(
                scene,
                touched.reframe,
                known,
                &mut views,
                &entities,
                commands,
            );
        }
        points::write(scene, &touched, &moment, &mut unpacked, &entities, commands);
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
    let (scene, readout) = (player.scene(), |value: &LiveValue| entities.readout(value));
    for (index, (&entity, &value)) in entities.params.iter().zip(&moment.params).enumerate() {
        // The app may have set the parameter itself, and that stands until the timeline moves it.
        if entities.moment.params.get(index) != Some(&value) {
            put(commands, entity, ShapeParameter(value));
        }
    }
    for (index, (&entity, state)) in entities.curves.iter().zip(&moment.curves).enumerate() {
        let overlays = moment.overlays(CurveId(index));
        let overlays = overlays.map(|(overlay, opacity)| (entities.linked(overlay), opacity));
        put(
            commands,
            entity,
            Appearance {
                opacity: state.opacity,
                presence: moment.presence(CurveId(index)),
                brightness: moment.brightness(CurveId(index)),
                pulse: state.pulse,
                drawn: state.drawn,
                grown: state.grown,
                morph: state
                    .morph
                    .map(|(into, progress)| (entities.curves[into.0], progress)),
                overlays: overlays.collect(),
                styles: state.styles.clone(),
            },
        );
    }
    for (index, (&entity, &camera)) in entities.panels.iter().zip(&moment.cameras).enumerate() {
        let chosen = player.views.get(index).copied().flatten();
        put(
            commands,
            entity,
            Viewpoint {
                camera,
                chosen,
                absence: 1.0 - moment.panels[index],
            },
        );
    }
    for ((mark, &entity), state) in scene.marks.iter().zip(&entities.marks).zip(&moment.marks) {
        put(commands, entity, MarkAppearance(state.showing));
        if mark.is_displayed() {
            let text = state.text.as_ref().or(mark.text.as_ref());
            let becoming = state.becoming.as_ref();
            let equation = Equation {
                geometry: entities.linked(mark.geometry.clone()),
                color: mark.style().color,
                text: scene.template(text.unwrap_or(&Text::default()), &readout),
                becoming: becoming
                    .map(|(text, progress)| (scene.template(text, &readout), *progress)),
            };
            put(commands, entity, equation);
        }
    }
    let caption = moment.caption.as_ref();
    put(
        commands,
        figure,
        ShownCaption(caption.map(|(text, opacity)| (scene.template(text, &readout), *opacity))),
    );
    put(commands, figure, Legend(scene.legend(moment, &readout)));
}
