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

#![cfg_attr(
    not(feature = "_drawing"),
    expect(dead_code, reason = "some private items serve only the later layers")
)]

mod analysis;
mod data;
mod error;
mod fit;
mod geometry;
mod interop;
mod method;
pub mod methods;
mod numeric;
#[cfg(feature = "_drawing")]
pub(crate) mod own;
mod plane;
mod ranges;
mod settings;
#[cfg(test)]
mod tests;
#[cfg(feature = "app")]
mod verdict;
mod wording;

pub use analysis::{Corner, Deviation, Jump, Overshoot, Report, Reversal};
pub use data::{Data, DataPoint};
pub use error::Error;
pub use fit::bending::Bending;
pub use fit::curve::Curve;
pub use fit::sampling::Sample;
pub use fit::solve::Solution;
pub use geometry::continuation::Extrapolation;
pub use geometry::piece::Piece;
pub use geometry::point::{Axis, Point};
pub use geometry::span::{Kind, Span};
pub use method::custom::{Neighbours, PieceRule, SlopeRule};
pub use method::description::Method;
pub use method::guide::{Adjustment, Guide, GuideKind};
pub use method::promises::{Continuity, Promises, Reach};
pub use method::typed::{Numbers, TypedSettings};
pub use settings::parameter::{Bounds, Parameter, Scale};
pub use settings::value::{Settings, Value};

#[cfg(feature = "_drawing")]
pub(crate) use {
    analysis::doubt::Doubt,
    analysis::energy::Energy,
    analysis::length::LengthTable,
    analysis::shape::{is_monotone, weighted_distance},
    fit::crossings::Crossings,
    fit::fitter::Fitter,
    geometry::analytic::Behaviour,
    geometry::survey::SingularityKind,
    numeric::lists::{greatest_by, in_order, largest_size, least_by, min_max},
    numeric::quadrature::{Integral, adaptive, gauss, kronrod, of_square, sum_of_shells},
    numeric::roots::{bisect, minimise, narrowed},
    numeric::rounded::{Rounded, simplest_near},
    numeric::signs::{SignSearch, root as root_of_rounded},
    ranges::{count_while, merged},
    settings::rule::{Course, Functions, RangeSource, Rule, RuleShape},
    wording::{Exact, Short, abridged, counted, listed, named_list, nearest, to_figures},
};

#[cfg(all(test, feature = "scenes"))]
pub(crate) use fit::fitter::FITTED;
#[cfg(feature = "app")]
pub(crate) use verdict::Turning;

#[cfg(doctest)]
#[doc = include_str!("../../docs/library.md")]
struct Manual;

#[cfg(all(
    doctest,
    feature = "glam",
    feature = "kurbo",
    feature = "mint",
    feature = "serde"
))]
#[doc = include_str!("../../docs/library-features.md")]
struct FeaturesManual;
