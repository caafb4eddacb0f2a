//! The one description of a method, from which everything else learns it.

use std::fmt;

use super::error::nearest;
use super::scheme::{Options, Scheme};
use super::{Error, GuideKind, Parameter, Settings, methods};

/// A way to draw a curve through points: its name, promises, parameters and reach.
pub struct Method {
    pub(super) name: &'static str,
    pub(super) summary: &'static str,
    pub(super) kind: Kind,
    pub(super) promises: Promises,
    pub(super) parameters: &'static [Parameter],
    pub(super) reach: Reach,
    pub(super) uses_slopes: bool,
    pub(super) uses_tangents: bool,
    pub(super) uses_curvatures: bool,
    pub(super) guides: &'static [GuideKind],
    /// Its scheme has [`Scheme::pass_through`].
    pub(super) controls_value: bool,
    /// Its scheme has [`Scheme::inflect_at`].
    pub(super) controls_inflection: bool,
    pub(super) max_points: Option<usize>,
    /// It refuses some bare points of its kind, because no such curve passes through them.
    pub(super) may_not_exist: bool,
    /// Reads settings that have passed each parameter's own check.
    pub(super) build: fn(Options<'_>) -> Result<Box<dyn Scheme>, Error>,
}

/// Whether a method draws a function of x, or a path.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// y is a function of x, and the points are taken in order of x.
    Graph,
    /// x and y both follow a parameter, and the points are taken in the order given.
    Plane,
}

/// How smoothly a curve's pieces join: in x for a graph, and in its parameter for a plane curve.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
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
    /// An interpolant that reproduces lines. A description overrides the rest.
    pub(super) const BASE: Self = Self {
        interpolates: true,
        continuity: Continuity::C0,
        forced_corners: false,
        monotone: false,
        convex: false,
        no_overshoot: false,
        lines: true,
    };
}

impl Method {
    /// A graph of bare points with no parameters. A description overrides what differs.
    pub(super) const BASE: Self = Self {
        name: "",
        summary: "",
        kind: Kind::Graph,
        promises: Promises::BASE,
        parameters: &[],
        reach: Reach::Global,
        uses_slopes: false,
        uses_tangents: false,
        uses_curvatures: false,
        guides: &[],
        controls_value: false,
        controls_inflection: false,
        max_points: None,
        may_not_exist: false,
        build: |_| unreachable!("every description names its own scheme"),
    };

    /// Every method.
    pub fn all() -> &'static [&'static Self] {
        methods::ALL
    }

    /// The method with this name, such as `shape-cubic`.
    ///
    /// # Errors
    /// If there is none. The error suggests the nearest name.
    pub fn named(name: &str) -> Result<&'static Self, Error> {
        let mut all = Self::all().iter().copied();
        all.find(|method| method.name == name)
            .ok_or_else(|| Error::UnknownMethod {
                name: name.into(),
                suggestion: nearest(name, Self::all().iter().map(|method| method.name)),
            })
    }

    /// Its name.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// What it is, in one line.
    pub fn summary(&self) -> &'static str {
        self.summary
    }

    /// Whether it draws a graph or a plane curve.
    pub fn kind(&self) -> Kind {
        self.kind
    }

    /// What it guarantees with its default settings.
    pub fn promises(&self) -> Promises {
        self.promises
    }

    /// Its parameters, the main one first.
    pub fn parameters(&self) -> &'static [Parameter] {
        self.parameters
    }

    /// The parameter with this key.
    ///
    /// # Errors
    /// If there is none. The error suggests the nearest key.
    pub fn parameter(&self, key: &str) -> Result<&'static Parameter, Error> {
        let mut all = self.parameters.iter();
        all.find(|parameter| parameter.key == key)
            .ok_or_else(|| Error::UnknownKey {
                method: self.name,
                key: key.into(),
                suggestion: nearest(key, self.parameters.iter().map(Parameter::key)),
            })
    }

    /// Which points a span depends on.
    pub fn reach(&self) -> Reach {
        self.reach
    }

    /// Whether it follows the slopes that the data gives.
    pub fn uses_slopes(&self) -> bool {
        self.uses_slopes
    }

    /// Whether it follows the tangents that the data gives.
    pub fn uses_tangents(&self) -> bool {
        self.uses_tangents
    }

    /// Whether it follows the curvatures that the data gives.
    pub fn uses_curvatures(&self) -> bool {
        self.uses_curvatures
    }

    /// The kinds of [`Guide`](super::Guide) that its spans may have.
    pub fn guides(&self) -> &'static [GuideKind] {
        self.guides
    }

    /// Whether [`Curve::pass_through`](super::Curve::pass_through) works with it.
    pub fn controls_value(&self) -> bool {
        self.controls_value
    }

    /// Whether [`Curve::inflect_at`](super::Curve::inflect_at) works with it.
    pub fn controls_inflection(&self) -> bool {
        self.controls_inflection
    }

    /// The most points that it takes, if it has a limit.
    pub fn max_points(&self) -> Option<usize> {
        self.max_points
    }

    /// Checks settings as far as that can be done without the data.
    ///
    /// # Errors
    /// For an unknown key, a value that its parameter does not take, or settings that conflict.
    pub fn validate(&self, settings: &Settings) -> Result<(), Error> {
        self.scheme(settings).map(drop)
    }

    pub(super) fn scheme(&self, settings: &Settings) -> Result<Box<dyn Scheme>, Error> {
        for (key, value) in settings.iter() {
            self.parameter(key)?.validate(value)?;
        }
        (self.build)(Options::new(self, settings))
    }
}

impl PartialEq for Method {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl Eq for Method {}

impl fmt::Debug for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Method").field(&self.name).finish()
    }
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name)
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Graph => "graph",
            Self::Plane => "plane",
        })
    }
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
