//! The one description of a method, from which everything else learns it.

use std::fmt;

use super::scheme::Scheme;
use crate::curve::settings::resolved::ResolvedSettings;
use crate::curve::wording::nearest;
use crate::curve::{Error, GuideKind, Kind, Parameter, Promises, Reach, Settings};

/// A way to draw a curve through points: its name, promises, parameters and reach.
pub struct Method {
    pub(in crate::curve) name: &'static str,
    pub(in crate::curve) summary: &'static str,
    pub(in crate::curve) kind: Kind,
    pub(in crate::curve) promises: Promises,
    pub(in crate::curve) parameters: &'static [Parameter],
    pub(in crate::curve) reach: Reach,
    pub(in crate::curve) uses_slopes: bool,
    pub(in crate::curve) uses_tangents: bool,
    pub(in crate::curve) uses_curvatures: bool,
    pub(in crate::curve) guides: &'static [GuideKind],
    /// Whether its scheme implements [`Scheme::pass_through`].
    pub(in crate::curve) controls_value: bool,
    /// Whether its scheme implements [`Scheme::inflect_at`].
    pub(in crate::curve) controls_inflection: bool,
    pub(in crate::curve) max_points: Option<usize>,
    /// Whether it refuses some bare points of its kind, because no such curve passes through them.
    pub(in crate::curve) may_not_exist: bool,
    /// Whether it is a graph that takes several points at one x.
    pub(in crate::curve) takes_repeated_x: bool,
    /// Whether its scheme implements [`Scheme::construction`].
    pub(in crate::curve) has_construction: bool,
    /// Makes the scheme, from settings that have passed each parameter's own check.
    pub(in crate::curve) build: fn(ResolvedSettings<'_>) -> Result<Box<dyn Scheme>, Error>,
}

impl Method {
    /// A graph of bare points with no parameters. A description overrides what differs.
    pub(in crate::curve) const BASE: Self = Self {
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
        takes_repeated_x: false,
        has_construction: false,
        build: |_| unreachable!("every description names its own scheme"),
    };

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

    pub(crate) fn keys(&self) -> impl ExactSizeIterator<Item = &'static str> + use<> {
        self.parameters.iter().map(Parameter::key)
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
                suggestion: nearest(key, self.keys()),
                known: self.keys().collect(),
            })
    }

    /// Which points a span depends on, with the default settings.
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

    /// The kinds of [`Guide`](crate::curve::Guide) that its spans may have.
    pub fn guides(&self) -> &'static [GuideKind] {
        self.guides
    }

    /// Whether [`Curve::pass_through`](crate::curve::Curve::pass_through) works with it.
    pub fn controls_value(&self) -> bool {
        self.controls_value
    }

    /// Whether [`Curve::inflect_at`](crate::curve::Curve::inflect_at) works with it.
    pub fn controls_inflection(&self) -> bool {
        self.controls_inflection
    }

    /// Whether it is a graph that takes several points at one x.
    pub(crate) fn takes_repeated_x(&self) -> bool {
        self.takes_repeated_x
    }

    /// The most points that it takes, if it has a limit.
    pub fn max_points(&self) -> Option<usize> {
        self.max_points
    }

    /// Whether its points can be found by de Casteljau's or de Boor's construction.
    pub(crate) fn has_construction(&self) -> bool {
        self.has_construction
    }

    /// Checks settings as far as that can be done without the data.
    ///
    /// # Errors
    /// For an unknown key, a value that its parameter does not take, or settings that conflict.
    pub fn validate(&self, settings: &Settings) -> Result<(), Error> {
        self.scheme(settings).map(drop)
    }

    pub(in crate::curve) fn scheme(&self, settings: &Settings) -> Result<Box<dyn Scheme>, Error> {
        for (key, value) in settings.iter() {
            self.parameter(key)?.validate(value)?;
        }
        (self.build)(ResolvedSettings::new(self.parameters, settings))
    }
}

/// Methods are told apart by their names, and by the rest of these in case a method of someone's
/// own has taken a name that is in use.
impl PartialEq for Method {
    fn eq(&self, other: &Self) -> bool {
        (self.name, self.summary, self.reach) == (other.name, other.summary, other.reach)
            && self.keys().eq(other.keys())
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
