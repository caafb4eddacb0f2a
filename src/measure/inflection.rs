//! Choosing one of a curve's inflections: problem (16) of Liu, Wei, Liu and Yang (2016).

use std::fmt;

use crate::curve::{Exact, Point, weighted_distance};

/// The inflection that is nearest a target. A coordinate that is not given does not count.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct InflectionChoice([Option<f64>; 5]);

/// What to read from the chosen inflection.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum InflectionPart {
    X,
    Y,
    /// Its weighted distance from the target.
    Distance,
}

impl InflectionPart {
    pub const ALL: [Self; 3] = [Self::X, Self::Y, Self::Distance];

    pub fn name(self) -> &'static str {
        match self {
            Self::X => "x",
            Self::Y => "y",
            Self::Distance => "distance",
        }
    }
}

impl InflectionChoice {
    /// The target, the paper's ξ₁ and ξ₂, and which to take: 1 is the nearest, and 2 the next.
    pub const KEYS: [&str; 5] = ["x", "y", "x_weight", "y_weight", "rank"];

    /// From a value, or none, for each of [`Self::KEYS`].
    pub fn new(values: [Option<f64>; 5]) -> Result<Self, String> {
        let [x, y, x_weight, y_weight, rank] = values;
        let fault = if x.is_none() && y.is_none() {
            "an inflection is chosen by its nearness to an `x`, a `y` or both"
        } else if x.is_none() && x_weight.is_some() || y.is_none() && y_weight.is_some() {
            "a weight needs its coordinate: give `x` with `x_weight`, and `y` with `y_weight`"
        } else if [x_weight, y_weight]
            .into_iter()
            .flatten()
            .any(|weight| weight <= 0.0)
        {
            "a weight must be above 0; to leave a coordinate out, do not give it"
        } else if rank.is_some_and(|rank| rank < 1.0 || rank.fract() != 0.0) {
            "`rank` is a whole number: 1 for the nearest inflection, 2 for the next, and so on"
        } else {
            return Ok(Self(values));
        };
        Err(fault.into())
    }

    pub fn usage() -> String {
        let keys = Self::KEYS.join(", ");
        format!("`inflection` takes a number, once, for any of {keys}, as in `inflection(y=2.5)`")
    }

    /// Reads the inside of `inflection(y=2.5, rank=2)`.
    pub fn parse(arguments: &str) -> Result<Self, String> {
        let written = arguments
            .split(',')
            .map(str::trim)
            .filter(|argument| !argument.is_empty());
        Self::of(written.map(|argument| {
            let (key, value) = argument.split_once('=').unwrap_or_default();
            let value = value
                .trim()
                .parse()
                .ok()
                .filter(|value: &f64| value.is_finite());
            (key.trim(), value, argument.to_owned())
        }))
    }

    /// From each argument's key, its value if that is a number, and the way in which it was written.
    pub(super) fn of<'a>(
        arguments: impl Iterator<Item = (&'a str, Option<f64>, String)>,
    ) -> Result<Self, String> {
        let mut values = [None; 5];
        for (key, value, written) in arguments {
            match Self::KEYS.iter().position(|&known| known == key) {
                Some(index) if value.is_some() && values[index].is_none() => values[index] = value,
                _ => return Err(format!("cannot read `{written}`: {}", Self::usage())),
            }
        }
        Self::new(values)
    }

    /// Each of [`Self::KEYS`], with its value if it was given.
    pub fn entries(self) -> impl Iterator<Item = (&'static str, Option<f64>)> {
        Self::KEYS.into_iter().zip(self.0)
    }

    /// One number of the chosen inflection, if there are that many.
    pub fn measure(self, inflections: &[Point], part: InflectionPart) -> Option<f64> {
        let [x, y, x_weight, y_weight, rank] = self.0;
        let target = Point::new(x.unwrap_or(0.0), y.unwrap_or(0.0));
        let weights = [(x, x_weight), (y, y_weight)]
            .map(|(given, weight)| given.map_or(0.0, |_| weight.unwrap_or(1.0)));
        let distance = |point: &Point| weighted_distance(*point, target, weights);
        let mut inflections = inflections.to_vec();
        inflections.sort_by(|a, b| distance(a).total_cmp(&distance(b)));
        let chosen = inflections.get(rank.map_or(0, |rank| rank as usize - 1))?;
        Some(match part {
            InflectionPart::X => chosen.x,
            InflectionPart::Y => chosen.y,
            InflectionPart::Distance => distance(chosen),
        })
    }
}

/// Shows it as it is written after a curve's name, such as `inflection(y=2.5)`.
impl fmt::Display for InflectionChoice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let given = self
            .entries()
            .filter_map(|(key, value)| Some(format!("{key}={}", Exact(value?))));
        write!(f, "inflection({})", given.collect::<Vec<_>>().join(", "))
    }
}
