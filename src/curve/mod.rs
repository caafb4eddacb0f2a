//! Interpolation that keeps the shape of its data.
//!
//! Choose a [`Method`], give it [`Data`] and [`Settings`], and get a [`Curve`]. A curve is a row of
//! [`Span`]s, one between each two neighbouring points.
//!
//! ```
//! use fairline::curve::{Curve, Data, Method, Settings};
//!
//! let data = Data::from_iter([(0.0, 0.0), (1.0, 0.0), (2.0, 1.0), (3.0, 1.0)]);
//! let curve = Curve::fit(Method::named("pchip")?, &data, &Settings::new())?;
//! assert_eq!(curve.value_at(0.5)?, 0.0);
//! assert_eq!(curve.value_at(1.5)?, 0.5);
//! # Ok::<(), fairline::curve::Error>(())
//! ```
//!
//! Indices count from 0. Error messages, which are written for people, count from 1.

mod analysis;
mod bernstein;
mod bezier;
mod data;
mod error;
mod evaluate;
mod fitted;
mod fitter;
mod guide;
mod hermite;
mod method;
pub mod methods;
mod parameter;
mod piece;
mod plane;
mod point;
mod scheme;
mod settings;
mod span;
mod steering;
#[cfg(test)]
mod tests;
mod trig;
mod wide;

pub use analysis::{Corner, Deviation, Jump, Overshoot, Report, Reversal};
pub use data::{Data, DataPoint};
pub use error::Error;
pub use fitted::Curve;
pub use guide::{Adjustment, Guide, GuideKind};
pub use method::{Continuity, Kind, Method, Promises, Reach};
pub use parameter::{Bounds, Parameter, Scale};
pub use piece::Piece;
pub use point::{Axis, Point};
pub use settings::{Settings, Value};
pub use span::Span;

#[cfg(feature = "app")]
pub(crate) use {
    error::{Exact, Short, nearest},
    fitter::{Fitter, merged},
};

#[cfg(doctest)]
#[doc = include_str!("../../docs/library.md")]
struct Manual;
