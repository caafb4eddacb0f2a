//! Puts the window's app together, and runs it.

use bevy::prelude::*;

use super::files::{self, Allowance, Input};
use super::platform::{self, Error};
use super::{dispatch, halting, studies, ui, verdicts, wake};
use crate::session::figure::FigureAccess;
use crate::session::transport::{self, Playback};
use crate::stage::{self, FairlineSystems, FairlineUpdate};
use crate::work::Bound;
use crate::{mesh, playback, session};

/// The input and the time that the window starts with.
pub struct Launch {
    /// The gallery, if absent.
    pub input: Option<Input>,
    /// The end of the timeline, if absent.
    pub seconds: Option<f64>,

    pub bound: Bound,
}

/// Opens the window, and returns once it has been closed.
pub fn run(launch: Launch) -> Result<(), Error> {
    let mut app = platform::open()?;
    app.add_plugins(plugin);
    app.world_mut().resource_mut::<files::Files>().allowance = Allowance::timed(launch.bound);
    if let Some(folder) = files::state_folder() {
        files::keep_state_in(app.world_mut(), &folder);
    }
    if let Some(input) = launch.input {
        let world = app.world_mut();
        files::show(world, input);
        if let Some(seconds) = launch.seconds {
            world.player_mut().seek(seconds);
        }
    }
    match app.run() {
        AppExit::Success => Ok(()),
        AppExit::Error(_) => Err(Error::Failed(
            "the graphics driver gave up; the next start will offer any unsaved edits".to_owned(),
        )),
    }
}

/// All of the window that needs neither a display nor a GPU.
pub(super) fn plugin(app: &mut App) {
    app.add_plugins((
        stage::plugin,
        mesh::plugin,
        playback::plugin,
        ui::plugin,
        session::plugin,
        halting::plugin,
    ))
    .init_resource::<files::Files>()
    .init_resource::<verdicts::Verdicts>()
    .init_resource::<studies::Studies>()
    .init_resource::<wake::Waker>()
    .add_systems(
        Update,
        (
            dispatch::carry_out,
            files::follow_up,
            keep_awake,
            transport::advance,
            ui::set_up_figure,
        )
            .chain(),
    )
    .add_systems(
        FairlineUpdate,
        (studies::follow_focus, verdicts::measure)
            .chain()
            .after(FairlineSystems::Mesh),
    );
}

fn keep_awake(playback: Res<Playback>, waker: Res<wake::Waker>) {
    if playback.is_playing() {
        waker.wake();
    }
}
