//! What a method guarantees, and which points its spans depend on.

use std::fmt;

/// How smoothly a curve's pieces join: in x for a graph, and in its parameter for a plane curve.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Continuity {
    /// The curve may have corners.
    C0,
    /// The direction is continuous.
    G1,
    /// The first derivative is continuous.
    C1,
    /// The direction and the curvature are continuous.
    G2,
    /// The first and second derivatives are continuous.
    C2,
}

/// What a method guarantees on bare points, with its default settings. It displays as a list for
/// people to read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Promises {
    /// The curve passes through every point.
    pub interpolates: bool,
    /// How smooth it is, at least.
    pub continuity: Continuity,
    /// It gives up that continuity at a point where the data's shape leaves no smooth choice.
    pub forced_corners: bool,
    /// Monotone data gives a monotone curve.
    pub monotone: bool,
    /// Convex data gives a convex curve.
    pub convex: bool,
    /// On any data, no span leaves the range in y of its two ends.
    pub no_overshoot: bool,
    /// Points on a line give that line.
    pub lines: bool,
}

/// Which points a span depends on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Reach {
    /// Its own two, and at most this many more on each side. A method may also choose one number
    /// for the whole curve, as `alpha-spline` does; when that changes, every span does.
    Local(usize),
    /// All of them.
    Global,
}

impl Promises {
    /// For a [method of your own](crate::curve::SlopeRule): it passes through every point with this
    /// continuity. To promise more, set the fields of the result.
    pub const fn new(continuity: Continuity) -> Self {
        Self {
            continuity,
            lines: false,
            ..Self::BASE
        }
    }

    /// An interpolant that reproduces lines. A description overrides the rest.
    pub(in crate::curve) const BASE: Self = Self {
        interpolates: true,
        continuity: Continuity::C0,
        forced_corners: false,
        monotone: false,
        convex: false,
        no_overshoot: false,
        lines: true,
    };

    /// The promises of an interpolant that is this smooth, and keeps no shape.
    pub(in crate::curve) const fn smooth(continuity: Continuity) -> Self {
        Self {
            continuity,
            ..Self::BASE
        }
    }

    /// The promises of straight lines from point to point.
    pub(in crate::curve) const BROKEN_LINE: Self = Self {
        monotone: true,
        convex: true,
        no_overshoot: true,
        ..Self::BASE
    };

    /// The promises of a C¹ graph that never leaves the range of a span's ends.
    pub(in crate::curve) const MONOTONE: Self = Self {
        monotone: true,
        no_overshoot: true,
        ..Self::smooth(Continuity::C1)
    };

    /// The promises of such a graph that adds no inflections either.
    pub(in crate::curve) const SHAPE_PRESERVING: Self = Self {
        forced_corners: true,
        convex: true,
        ..Self::MONOTONE
    };

    /// The promises of a curve that has the points as its control points.
    pub(in crate::curve) const CONTROL_POINTS: Self = Self {
        interpolates: false,
        forced_corners: true,
        monotone: true,
        convex: true,
        ..Self::smooth(Continuity::C2)
    };
}

impl Continuity {
    /// Every continuity, in order.
    pub const ALL: &[Self] = &[Self::C0, Self::G1, Self::C1, Self::G2, Self::C2];

    /// Its name, such as `C1`.
    pub fn name(self) -> &'static str {
        match self {
            Self::C0 => "C0",
            Self::G1 => "G1",
            Self::C1 => "C1",
            Self::G2 => "G2",
            Self::C2 => "C2",
        }
    }
}

impl fmt::Display for Continuity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl fmt::Display for Promises {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.continuity.name())?;
        let phrases = [
            (
                self.forced_corners,
                " except where the data forces a corner",
            ),
            (!self.interpolates, ", passes near the points"),
            (self.monotone, ", keeps monotone data monotone"),
            (self.convex, ", keeps convex data convex"),
            (self.no_overshoot, ", never overshoots"),
        ];
        phrases
            .iter()
            .filter(|(holds, _)| *holds)
            .try_for_each(|(_, phrase)| f.write_str(phrase))
    }
}

impl fmt::Display for Reach {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Local(beyond) => write!(f, "a span depends on {} points", 2 + 2 * beyond),
            Self::Global => write!(f, "a span depends on every point"),
        }
    }
}
