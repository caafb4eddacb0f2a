//! When Fairline's systems run.

use bevy::ecs::schedule::ScheduleLabel;
use bevy::prelude::*;

/// The schedule that holds all of Fairline's systems. It runs between `Update` and `PostUpdate`.
///
/// So a change that is made in `Update` is on the screen in the same frame. A system in `Update`
/// reads the curves of the frame before. To read this frame's, add it to this schedule after
/// [`FairlineSystems::Draw`].
#[derive(ScheduleLabel, Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct FairlineUpdate;

/// The steps of [`FairlineUpdate`], in the order in which they run.
#[derive(SystemSet, Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum FairlineSystems {
    /// Sweeps and scenes move their parameters and points.
    Animate,
    /// The segments that a change reaches are fitted again.
    Refit,
    /// Figures are laid out, and the drawings of what has changed are made again.
    Draw,
    /// Those drawings become meshes, if the app has a renderer.
    Mesh,
}
