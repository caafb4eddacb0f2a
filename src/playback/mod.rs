//! Scene files, played in a Bevy app.
//!
//! Spawn a [`ScenePlayer`]. It is one client of the [`stage`](crate::stage) among others: it spawns
//! the scene's parameters, points and splines, and then writes only those of their components that
//! the timeline or an edit touches.

#[cfg(feature = "scenes")]
pub(crate) mod assets;
mod entities;
mod file;
#[cfg(feature = "_player")]
mod live;
mod milestones;
#[cfg(feature = "_player")]
mod pick;
#[cfg(feature = "_player")]
mod pick_parts;
mod player;
mod points;
#[cfg(feature = "_player")]
mod renderer;
mod structure;
mod sync;
#[cfg(all(test, feature = "app"))]
mod tests;

pub use file::{SceneError, SceneFile};
pub use milestones::{Chapter, Milestone, MilestoneReached};
pub use player::ScenePlayer;

pub(crate) use player::{Overrides, Reframe};
pub(crate) use sync::plugin;
#[cfg(feature = "_player")]
pub(crate) use {
    entities::SceneEntities,
    live::{CurvePlace, FitId, LiveScene},
    renderer::{RenderError, SceneRenderer, preflight, typeset_all},
};
