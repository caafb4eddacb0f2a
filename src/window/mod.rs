//! The window: the stage's marks as meshes, and the pointer, keys and panels that edit its scene.
//!
//! A frame runs one way. Panels and gestures read a [`sight::Sight`] and record intents; the next
//! frame carries those out on the stage's `Script`; the stage refits and redraws what they reached.

#[cfg(feature = "bench")]
pub mod bench;
mod camera;
mod display;
mod edit;
mod events;
mod files;
mod focus;
mod gesture;
mod history;
mod intent;
mod mesh;
mod numbers;
mod playback;
mod sight;
#[cfg(test)]
mod tests;
mod ui;
mod verdicts;
mod viewing;
mod wake;

use bevy::prelude::*;

use crate::stage::{self, Clock, StageSet};
pub use files::{Input, Loader};

/// What the window starts with.
pub struct Launch {
    /// The gallery, if absent.
    pub input: Option<Input>,
    /// The end of the timeline, if absent.
    pub seconds: Option<f64>,
    /// Reads the input again, when one of its files has changed.
    pub reload: Option<Loader>,
}

const WITHOUT_A_WINDOW: &str =
    "help: `fairline render INPUT -o FILE` makes pictures and animations without a window";

/// Why there is no window.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error(
        "there is no display to open a window on: neither DISPLAY nor WAYLAND_DISPLAY is set\n\
         {WITHOUT_A_WINDOW}"
    )]
    NoDisplay,
    #[error("the display cannot be reached; check DISPLAY or WAYLAND_DISPLAY\n{WITHOUT_A_WINDOW}")]
    DeadDisplay,
    #[error(
        "the window needs a graphics adapter with Vulkan, Metal or DirectX 12, and none was found \
         (on Debian and Ubuntu, install mesa-vulkan-drivers)\n{WITHOUT_A_WINDOW}"
    )]
    NoGpu,
    #[error("the window failed: {0}\n{WITHOUT_A_WINDOW}")]
    Failed(String),
}

/// Opens the window, and returns once it has been closed.
pub fn run(launch: Launch) -> Result<(), Error> {
    let mut app = display::open()?;
    app.add_plugins((session, mesh::plugin));
    if let Some(input) = launch.input {
        let world = app.world_mut();
        files::show(world, input, launch.reload);
        if let Some(seconds) = launch.seconds {
            world.resource_mut::<Clock>().seconds = seconds;
        }
    }
    match app.run() {
        AppExit::Success => Ok(()),
        AppExit::Error(_) => Err(Error::Failed("the graphics driver gave up".to_owned())),
    }
}

/// All of the window that needs neither a display nor a GPU.
fn session(app: &mut App) {
    app.add_plugins((stage::plugin, ui::plugin))
        .init_resource::<files::Files>()
        .init_resource::<focus::Focus>()
        .init_resource::<history::History>()
        .init_resource::<intent::Intents>()
        .init_resource::<intent::Notice>()
        .init_resource::<playback::Playback>()
        .init_resource::<verdicts::Verdicts>()
        .init_resource::<wake::Waker>()
        .add_systems(
            Update,
            (
                (
                    intent::carry_out,
                    files::follow_up,
                    playback::advance,
                    focus::highlight,
                )
                    .chain()
                    .in_set(StageSet::Input),
                verdicts::measure.after(StageSet::Draw),
            ),
        );
}
