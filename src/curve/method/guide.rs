//! What a method can show of its construction, and how it can be steered.

use crate::curve::{Point, Span};

/// Part of the construction behind a span.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Guide {
    /// The two limits between which the whole family lies. They cross at a pinch.
    Band(Box<[Span; 2]>),
    /// The B-spline that the span is blended from.
    BSpline(Box<Span>),
    /// The side of the singular polygon that the span is blended from.
    SingularPolygon(Vec<Point>),
    /// The broken line of tangents that the span is inscribed in.
    TangentPolygon(Vec<Point>),
    /// The span stays within `half_width` of the chord between `from` and `to`.
    Tube {
        /// One end of the chord.
        from: Point,
        /// The other end.
        to: Point,
        /// The distance allowed on each side.
        half_width: f64,
    },
    /// The upright line at a pole.
    Asymptote {
        /// Where it stands.
        x: f64,
    },
}

/// The variants of [`Guide`], without their contents.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum GuideKind {
    /// [`Guide::Band`].
    Band,
    /// [`Guide::BSpline`].
    BSpline,
    /// [`Guide::SingularPolygon`].
    SingularPolygon,
    /// [`Guide::TangentPolygon`].
    TangentPolygon,
    /// [`Guide::Tube`].
    Tube,
    /// [`Guide::Asymptote`].
    Asymptote,
}

impl Guide {
    /// Which variant this is.
    pub fn kind(&self) -> GuideKind {
        match self {
            Self::Band(_) => GuideKind::Band,
            Self::BSpline(_) => GuideKind::BSpline,
            Self::SingularPolygon(_) => GuideKind::SingularPolygon,
            Self::TangentPolygon(_) => GuideKind::TangentPolygon,
            Self::Tube { .. } => GuideKind::Tube,
            Self::Asymptote { .. } => GuideKind::Asymptote,
        }
    }
}

/// A value of one parameter, on one span, that steers the curve as was asked.
/// [`Curve::adjusted`](crate::curve::Curve::adjusted) applies it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Adjustment {
    /// The parameter.
    pub key: &'static str,
    /// The span.
    pub span: usize,
    /// The parameter's value there.
    pub value: f64,
    /// Where the curve then passes, or has its inflection.
    pub point: Point,
    /// Why it stops short of what was asked, if it does.
    pub limit: Option<String>,
}
