//! Curves as Bevy entities: the components, and the systems that sweep, refit and redraw them.
//!
//! Add [`FairlinePlugin`](crate::FairlinePlugin), and spawn these:
//!
//! | to get | spawn |
//! |---|---|
//! | data points | a [`PointSet`], or a [`DataPoint`] with [`PointOf`] |
//! | a curve through them | a [`Spline`] with [`Through`], and perhaps a [`Stroke`] |
//! | a number that steers it | a [`ShapeParameter`], and perhaps a [`Sweep`] |
//! | the curve at many values of that number | a [`Family`] beside the spline |
//! | the curve of a formula | a [`FormulaCurve`] |
//! | a construction on a curve, such as its comb | [`Overlays`] beside the spline or the formula |
//! | dots, arrows, areas and words | [`Mark`]s, and perhaps a [`Caption`] |
//! | a say in where and how it is drawn | a [`Figure`], and perhaps [`Panel`]s |
//!
//! Change any of them from any system. In [`FairlineUpdate`], which runs after `Update`, Fairline
//! refits the [`Segment`]s that the change reaches and draws those again. Read the result from the
//! segments themselves, or through [`Curves`] and [`Coordinates`].
//!
//! ```
//! use bevy::prelude::*;
//! use fairline::prelude::*;
//!
//! let mut app = App::new();
//! app.add_plugins(FairlinePlugin);
//! let points = app.world_mut().spawn(PointSet::from([(0.0, 0.0), (1.0, 0.0), (2.0, 1.0)])).id();
//! let spline = app.world_mut().spawn((Spline::new(&methods::PCHIP), Through(points))).id();
//! app.update();
//! assert_eq!(app.world().get::<Segments>(spline).unwrap().len(), 2);
//! ```

// A newcomer should be able to take in a system at one reading. `clippy.toml` has the limit.
#![warn(clippy::too_many_lines)]

/// Lets a relationship's list be read as a slice. Bevy's derive would give away the `Vec` in it.
macro_rules! derefs_to_entities {
    ($list:ty) => {
        impl std::ops::Deref for $list {
            type Target = [Entity];

            fn deref(&self) -> &[Entity] {
                &self.0
            }
        }
    };
}

mod drawing;
mod figure;
mod fit;
mod plugin;
pub(crate) mod reflection;
mod schedule;
pub(crate) mod written;

pub use drawing::{DrawingOf, Drawings};
pub use figure::{Coordinates, Figure, FigureParts, InFigure, Panel, Stroke};
pub use fit::{
    Curves, Family, FitError, FittedGraph, FittedPath, Member, MemberOf, Members, PointOf,
    PointSet, Points, Segment, SegmentOf, Segments, SettingSource, ShapeParameter, Spline, Sweep,
    Through,
};
pub use schedule::{FairlineSystems, FairlineUpdate};
pub use written::{Caption, FormulaCurve, FormulaError, Mark, Overlay, Overlays, Term};

pub use crate::curve::DataPoint;
pub use crate::draw::ThemeName as Theme;
pub use crate::draw::mark::{Corner, Side};

// A scene says more than the public components can, and says it with these.
pub(crate) use drawing::{Drawing, Flashes, Highlight, Hurry, Layers, Leeway, Readings, Stratum};
pub(crate) use figure::{
    Appearance, Directed, Equation, InsetCorner, Layout, Legend, MarkAppearance, NeedsFigure,
    Outline, PanelMark, Placed, Readout, Shading, ShownCaption, Style, TableCells, Viewpoint,
};
pub(crate) use fit::{Cause, Charged, FitView, Links, MOST_ENTITIES, Parameters, Sampling, sweep};
pub(crate) use plugin::plugin;
