//! What can go wrong, in words for the person who brought the data.

use super::Point;
use super::wording::{Exact, Short, counted, listed, numbered};

/// Why a curve could not be fitted or evaluated. Fields count from 0, and messages from 1.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
#[expect(
    missing_docs,
    reason = "each variant's message shows what its fields are"
)]
pub enum Error {
    /// No method has this name.
    #[error("there is no method `{name}`; {}", advice(*suggestion, "the methods are", known))]
    #[non_exhaustive]
    UnknownMethod {
        name: String,
        suggestion: Option<&'static str>,
        known: Vec<&'static str>,
    },

    /// The method has no parameter of this name.
    #[error("`{method}` has no parameter `{key}`; {}", advice(*suggestion, "it takes", known))]
    #[non_exhaustive]
    UnknownKey {
        method: &'static str,
        key: String,
        suggestion: Option<&'static str>,
        known: Vec<&'static str>,
    },

    /// Text that is no [`Value`](super::Value).
    #[error(
        "cannot read `{text}`: expected a number, a list such as 1,2,3, a point such as 0.5:2.5, true, false or a word"
    )]
    #[non_exhaustive]
    Unreadable { text: String },

    /// A parameter's value is of the wrong kind or out of range.
    #[error("`{key}` must be {expected}, not {given}")]
    #[non_exhaustive]
    BadValue {
        key: &'static str,
        given: String,
        expected: String,
    },

    /// A list does not have one value for each span.
    #[error("`{key}` has {given} values but the curve has {}; give one value, or one for each span", counted(*spans, "span"))]
    #[non_exhaustive]
    ListLength {
        key: &'static str,
        given: usize,
        spans: usize,
    },

    /// A parameter asks for what the method cannot do with this data or these other settings.
    #[error("`{key}`: {reason}")]
    #[non_exhaustive]
    Setting { key: &'static str, reason: String },

    /// Columns of unequal length.
    #[error("there are {xs} values of x but {ys} of y")]
    #[non_exhaustive]
    ColumnLengths { xs: usize, ys: usize },

    /// Too few points for a curve.
    #[error("a {}curve needs at least {}, but the data has {given}", if *closed { "closed " } else { "" }, counted(*needed, "point"))]
    #[non_exhaustive]
    TooFewPoints {
        given: usize,
        needed: usize,
        closed: bool,
    },

    /// More points than the method takes.
    #[error(
        "`{method}` takes at most {limit} points, but the data has {given}; {} take any number",
        quoted(alternatives)
    )]
    #[non_exhaustive]
    TooManyPoints {
        method: &'static str,
        given: usize,
        limit: usize,
        alternatives: Vec<&'static str>,
    },

    /// A point holds an infinity or a NaN.
    #[error("point {} holds a value that is not a finite number", point + 1)]
    #[non_exhaustive]
    NotFinite { point: usize },

    /// A graph cannot pass through two points at one x.
    #[error("points {} and {} both have x = {}, but `{method}` draws a graph, with one y for each x; {}, and {} draw a graph that passes near it", points[0] + 1, points[1] + 1, Short(*x), plane_methods(alternatives), quoted(approximations))]
    #[non_exhaustive]
    RepeatedX {
        method: &'static str,
        points: [usize; 2],
        alternatives: Vec<&'static str>,
        approximations: Vec<&'static str>,
        x: f64,
    },

    /// A point of a graph was moved past its neighbour.
    #[error("point {} lies to the left of point {}, but `{method}` draws a graph, whose x must rise; {}", points[1] + 1, points[0] + 1, plane_methods(alternatives))]
    #[non_exhaustive]
    Unsorted {
        method: &'static str,
        points: [usize; 2],
        alternatives: Vec<&'static str>,
    },

    /// The method has no curve through these points.
    #[error("{}: {reason}{}", numbered("point", points.iter().copied()).unwrap_or_default(), alternative.map(|name| format!("; `{name}` can take this data")).unwrap_or_default())]
    #[non_exhaustive]
    Unfit {
        points: Vec<usize>,
        reason: String,
        alternative: Option<&'static str>,
    },

    /// An index past the last point.
    #[error("there is no point {}: the data has {count}", point.saturating_add(1))]
    #[non_exhaustive]
    NoSuchPoint { point: usize, count: usize },

    /// An index past the last span.
    #[error("there is no span {}: the curve has {count}", span.saturating_add(1))]
    #[non_exhaustive]
    NoSuchSpan { span: usize, count: usize },

    /// An x lies outside a curve that has no [`Extrapolation`](super::Extrapolation).
    #[error("x = {} is outside the curve, which runs from x = {} to {}", Exact(*x), Exact(*min), Exact(*max))]
    #[non_exhaustive]
    OutOfRange { x: f64, min: f64, max: f64 },

    /// The curve has no single y for each x.
    #[error("the curve is not a graph of y against x: it turns back or stands upright near {near}")]
    #[non_exhaustive]
    NotAGraph { near: Point },

    /// The curve goes to infinity.
    #[error("the curve has a pole at x = {}, where it has no value", Short(*x))]
    #[non_exhaustive]
    Pole { x: f64 },

    /// The curve cannot be steered as asked.
    #[error("{reason}")]
    #[non_exhaustive]
    Control { reason: String },

    /// A question about a fitted curve has a bad argument, or no answer that can be computed.
    #[error("{reason}")]
    #[non_exhaustive]
    Query { reason: String },
}

impl Error {
    /// The indices of the data points at fault, if any are.
    pub fn points(&self) -> &[usize] {
        match self {
            Self::NotFinite { point } => std::slice::from_ref(point),
            Self::RepeatedX { points, .. } | Self::Unsorted { points, .. } => points,
            Self::Unfit { points, .. } => points,
            _ => &[],
        }
    }

    /// The key of the setting at fault, if one is.
    pub fn key(&self) -> Option<&str> {
        match self {
            Self::UnknownKey { key, .. } => Some(key),
            Self::BadValue { key, .. }
            | Self::ListLength { key, .. }
            | Self::Setting { key, .. } => Some(key),
            _ => None,
        }
    }

    /// The same error with its points numbered another way, such as before a sort.
    pub(crate) fn renumbered(mut self, index_of: impl Fn(usize) -> usize) -> Self {
        let points = match &mut self {
            Self::NotFinite { point } => std::slice::from_mut(point),
            Self::RepeatedX { points, .. } | Self::Unsorted { points, .. } => points,
            Self::Unfit { points, .. } => points.as_mut_slice(),
            _ => &mut [],
        };
        for point in points.iter_mut() {
            *point = index_of(*point);
        }
        points.sort_unstable();
        self
    }

    pub(super) fn query(reason: impl Into<String>) -> Self {
        Self::Query {
            reason: reason.into(),
        }
    }

    pub(super) fn setting(key: &'static str, reason: impl Into<String>) -> Self {
        let reason = reason.into();
        Self::Setting { key, reason }
    }

    pub(super) fn control(reason: impl Into<String>) -> Self {
        let reason = reason.into();
        Self::Control { reason }
    }

    /// The span between these points does not fit in floating point.
    pub(super) fn overflow(points: [usize; 2]) -> Self {
        Self::Unfit {
            points: points.into(),
            reason: "the curve between them is too large or too steep to compute; rescale the data"
                .into(),
            alternative: None,
        }
    }
}

fn quoted(names: &[&str]) -> String {
    listed(names.iter().map(|name| format!("`{name}`")), "and")
}

fn plane_methods(names: &[&str]) -> String {
    format!("the plane methods {} can take this data", quoted(names))
}

/// Suggests the nearest name, or else lists those that are known after `lead`.
fn advice(suggestion: Option<&str>, lead: &str, known: &[&str]) -> String {
    match suggestion {
        Some(name) => format!("did you mean `{name}`?"),
        None if known.is_empty() => format!("{lead} none"),
        None => format!("{lead} {}", quoted(known)),
    }
}
