//! Gives up a frame that takes more than it is allowed.
//!
//! The stage shares a thread with the controls. After such a frame it rests, until the scene changes
//! or the user allows more.

use bevy::prelude::*;

use super::files::Files;
use super::verdicts;
use crate::playback::ScenePlayer;
use crate::session::figure::{self, FigureAccess};
use crate::session::transport::Playback;
use crate::stage::{FairlineSystems, FairlineUpdate, Figure};
use crate::work::{Account, Brake};

pub fn plugin(app: &mut App) {
    use FairlineSystems::{Animate, Draw, Mesh, Refit};
    let is_going = |files: Res<Files>| files.allowance.halt.is_none();
    let frame = (
        begin_frame.before(Animate),
        end_frame.after(verdicts::measure),
    );
    app.add_systems(FairlineUpdate, frame).configure_sets(
        FairlineUpdate,
        (Animate, Refit, Draw, Mesh).run_if(is_going),
    );
}

fn begin_frame(world: &mut World) {
    let old = world.entity(world.figure());
    let has_changed = (old.get_ref::<ScenePlayer>()).is_some_and(|player| player.is_changed());
    if has_changed && world.resource::<Files>().allowance.halt.is_some() {
        // A stopped frame has left its fits and drawings unfinished, so the figure is made anew.
        let kept = (
            world.player().clone(),
            old.get::<Figure>().cloned().unwrap_or_default(),
        );
        world.despawn(world.figure());
        figure::spawn(world);
        world.entity_mut(world.figure()).insert(kept);
        world.resource_mut::<Files>().allowance.halt = None;
    }
    Account::clear_all();
    Brake::set(Some(world.resource::<Files>().allowance.brake()));
}

pub fn end_frame(mut files: ResMut<Files>, mut playback: ResMut<Playback>) {
    if let Some(reason) = Brake::set(None).and_then(|brake| brake.reason()) {
        files.allowance.halt.get_or_insert(reason);
        playback.pause();
    }
}
