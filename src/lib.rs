//! Curves that keep the shape of their data.
//!
//! | to | turn on | and start at |
//! |---|---|---|
//! | fit and measure curves, with no Bevy | no feature | [`curve`] |
//! | keep curves fitted in a Bevy app with no renderer | `stage` | the `stage` module |
//! | draw them too | `plugin` | `FairlinePlugin` |
//! | play scene files too | `scenes` | `ScenePlayer` |
//!
//! The default feature, `app`, adds the window, the exports and the command line, so a library
//! should depend on this crate with `default-features = false`.

// The layers that the app is built on hold more than the smaller features use.
#![cfg_attr(
    all(feature = "_drawing", not(feature = "app")),
    allow(dead_code, unused_imports)
)]

pub mod curve;

#[cfg(feature = "app")]
mod cli;
#[cfg(feature = "_drawing")]
mod draw;
#[cfg(feature = "app")]
mod export;
#[cfg(feature = "_drawing")]
mod formula;
#[cfg(feature = "_drawing")]
mod kind;
#[cfg(feature = "_drawing")]
mod measure;
#[cfg(feature = "plugin")]
mod mesh;
#[cfg(feature = "_documents")]
pub mod playback;
#[cfg(feature = "_player")]
mod player;
#[cfg(feature = "stage")]
mod plugin;
#[cfg(feature = "_reading")]
mod scene;
#[cfg(feature = "_player")]
mod session;
#[cfg(feature = "stage")]
pub mod stage;
#[cfg(feature = "_reading")]
mod table;
#[cfg(feature = "app")]
mod window;
#[cfg(feature = "_drawing")]
mod work;

#[cfg(feature = "stage")]
pub use plugin::FairlinePlugin;

/// All that a Bevy app needs, under names that do not clash with Bevy's own prelude.
#[cfg(feature = "stage")]
pub mod prelude {
    pub use crate::FairlinePlugin;
    pub use crate::curve::{Method, Point, methods};
    #[cfg(feature = "scenes")]
    pub use crate::playback::{Milestone, MilestoneReached, SceneFile, ScenePlayer};
    pub use crate::stage::{
        Caption, Coordinates, Corner, Curves, DataPoint, DrawingOf, Drawings, FairlineSystems,
        FairlineUpdate, Family, Figure, FigureParts, FitError, FittedGraph, FittedPath,
        FormulaCurve, FormulaError, InFigure, Mark, Member, MemberOf, Members, Overlay, Overlays,
        Panel, PointOf, PointSet, Points, Segment, SegmentOf, Segments, ShapeParameter, Side,
        Spline, Stroke, Sweep, Theme, Through,
    };
}

/// The entry point of the `fairline` binary. It is no part of the library's interface.
#[cfg(feature = "app")]
#[doc(hidden)]
pub use cli::main as __main;

/// The allocator of the `fairline` binary. It is no part of the library's interface.
#[cfg(feature = "app")]
#[doc(hidden)]
pub use work::CountingAllocator as __Allocator;

/// The body of `benches/drag.rs`. It is no part of the library's interface.
#[cfg(feature = "bench")]
#[doc(hidden)]
pub use window::bench::run as __bench_drag;

#[cfg(all(doctest, feature = "scenes"))]
#[doc = include_str!("../docs/bevy.md")]
struct BevyManual;
