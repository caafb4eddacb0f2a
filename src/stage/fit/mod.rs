//! Points, parameters and splines, and the segments that are fitted from them.

mod animation;
mod curves;
mod decide;
mod due;
mod error;
mod family;
mod links;
mod parameter;
mod points;
mod recipes;
mod refit;
mod resample;
mod sampling;
mod segment;
mod spline;

pub use animation::{FittedGraph, FittedPath};
pub use curves::{Curves, FitView};
pub use error::{Cause, FitError};
pub use family::{Family, Member, MemberOf, Members, Spread, spawn_members};
pub use links::{Charged, Linked, Links};
pub use parameter::{Parameters, ShapeParameter, Sweep, sweep};
pub use points::{Columns, MOST_ENTITIES, PointOf, PointSet, Points, gather_points};
pub use recipes::Recipes;
pub use refit::refit;
pub use resample::sample_formulas;
pub use sampling::Sampling;
pub use segment::{Fit, Segment, SegmentOf, Segments};
pub use spline::{SettingSource, Spline, Through};
