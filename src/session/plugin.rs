//! Gives an app the state of a session.

use bevy::prelude::*;

use super::{figure, focus, history, intent, notice, record, screen, transport};
use crate::stage::{FairlineSystems, FairlineUpdate};

/// The app must have the stage and the playback of scenes already.
pub fn plugin(app: &mut App) {
    app.init_resource::<focus::Focus>()
        .init_resource::<history::History>()
        .init_resource::<intent::Intents>()
        .init_resource::<notice::Notice>()
        .init_resource::<record::Recorder>()
        .init_resource::<screen::PointerKind>()
        .init_resource::<transport::Playback>()
        .add_systems(
            FairlineUpdate,
            focus::highlight
                .after(FairlineSystems::Animate)
                .before(FairlineSystems::Refit),
        );
    figure::spawn(app.world_mut());
}
