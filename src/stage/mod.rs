//! The ECS world: components, and the systems that animate, refit and redraw.
//!
//! Points, parameters and segments are entities, and they are the live state. A frame runs one way,
//! through [`StageSet`]. Each step hands the next a list of what it changed, so no system scans the
//! world, and a frame with no change does no work.

mod animate;
mod cast;
mod curves;
mod dots;
mod headless;
mod highlight;
mod layers;
mod live;
mod pick;
mod readings;
mod refit;
mod scenery;
#[cfg(test)]
mod tests;
mod tile;

use bevy::prelude::*;

pub use animate::{Holds, hold, move_point, release};
pub use cast::FitKey;
pub use headless::{Stage, StageError, preflight};
pub use highlight::{Flashes, Highlight};
pub use layers::{Depth, Drawing, Redrawn};
pub use live::Live;
pub use refit::Refitted;
pub use scenery::{Layout, Reframe, Views};

use crate::scene::{Scene, ThemeName};

/// The order of a frame, in `Update`.
#[derive(SystemSet, Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum StageSet {
    Input,
    Animate,
    MarkStale,
    Refit,
    Analyse,
    Draw,
    Tessellate,
}

/// The document. After any change to it, the stage refits what differs.
#[derive(Resource, Default)]
pub struct Script(pub Scene);

/// The place in the timeline.
#[derive(Resource, Clone, Copy, Debug, Default, PartialEq)]
pub struct Clock {
    pub seconds: f64,
}

/// What is drawn on. Text and lines scale with its size.
#[derive(Resource, Clone, Copy, Debug, PartialEq)]
pub struct Canvas {
    pub size: kurbo::Size,
    pub theme: ThemeName,
}

impl Default for Canvas {
    fn default() -> Self {
        Self {
            size: kurbo::Size::new(1280.0, 720.0),
            theme: ThemeName::default(),
        }
    }
}

pub fn plugin(app: &mut App) {
    use StageSet::{Analyse, Animate, Draw, Input, MarkStale, Refit, Tessellate};
    app.init_resource::<Script>()
        .init_resource::<Clock>()
        .init_resource::<Canvas>()
        .init_resource::<cast::Cast>()
        .configure_sets(
            Update,
            (Input, Animate, MarkStale, Refit, Analyse, Draw, Tessellate).chain(),
        )
        .add_plugins((
            animate::plugin,
            refit::plugin,
            readings::plugin,
            layers::plugin,
        ));
}
