//! The description of one of a method's parameters.

use std::fmt;
use std::ops::RangeInclusive;

use crate::curve::wording::{Exact, Short, listed, nearest};
use crate::curve::{Error, Value};

/// One parameter of a [`Method`](crate::curve::Method): its key, what it takes, and how to show it.
#[derive(Debug)]
pub struct Parameter {
    pub(in crate::curve) key: &'static str,
    pub(in crate::curve) summary: &'static str,
    pub(in crate::curve) symbol: &'static str,
    pub(in crate::curve) default: DefaultValue,
    /// The numbers that it takes, if it takes numbers.
    pub(in crate::curve) bounds: Option<Bounds>,
    pub(in crate::curve) slider: Option<(f64, f64)>,
    pub(in crate::curve) scale: Scale,
    pub(in crate::curve) words: &'static [&'static str],
    /// Whether its number is rounded to a whole one.
    pub(in crate::curve) whole: bool,
    /// What its numbers stand for, if it takes a list and never one number.
    pub(in crate::curve) list: Option<ListOf>,
    pub(in crate::curve) per_span: bool,
    /// When the value is a list, how many spans after its own one entry also changes.
    pub(in crate::curve) later_spans_reached: usize,
    pub(in crate::curve) pair: bool,
    /// Whether it takes any number of values, each of which acts on the span that holds it. One that
    /// solves for another parameter needs at least one.
    pub(in crate::curve) several: bool,
    /// The key of the parameter that this one solves for, and so overrides.
    pub(in crate::curve) solves: Option<&'static str>,
}

/// What the numbers of a list stand for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ListOf {
    /// There is one for each point.
    Points,
    /// They are knots, whose number the method checks.
    Knots,
}

/// A parameter's default.
#[derive(Clone, Copy, Debug)]
pub enum DefaultValue {
    Unset,
    Number(f64),
    /// A parameter with this default is a flag, and takes only true or false.
    Flag(bool),
    Word(&'static str),
}

/// How a slider or a sweep should move through a parameter's values.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Scale {
    /// By equal differences.
    Linear,
    /// By equal ratios.
    Log,
}

/// The numbers that a parameter takes. It displays as a phrase, such as "a number in (0, 1]".
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bounds {
    pub(in crate::curve) min: f64,
    pub(in crate::curve) max: f64,
    pub(in crate::curve) min_included: bool,
    pub(in crate::curve) max_included: bool,
    /// The bounds are on the number's size, and either sign will do.
    pub(in crate::curve) either_sign: bool,
}

impl Bounds {
    /// Any finite number.
    pub(in crate::curve) const ANY: Self = Self::open(f64::NEG_INFINITY, f64::INFINITY);

    /// (min, max). For a half-open range, override `min_included` or `max_included`.
    pub(in crate::curve) const fn open(min: f64, max: f64) -> Self {
        Self {
            min,
            max,
            min_included: false,
            max_included: false,
            either_sign: false,
        }
    }

    /// [min, max].
    pub(in crate::curve) const fn closed(min: f64, max: f64) -> Self {
        Self {
            min_included: true,
            max_included: true,
            ..Self::open(min, max)
        }
    }

    /// The lower limit, which may be infinite and may itself be excluded.
    pub fn min(&self) -> f64 {
        if self.either_sign {
            -self.max
        } else {
            self.min
        }
    }

    /// The upper limit, which may be infinite and may itself be excluded.
    pub fn max(&self) -> f64 {
        self.max
    }

    /// Whether the parameter takes this number.
    pub fn contains(&self, number: f64) -> bool {
        let number = if self.either_sign {
            number.abs()
        } else {
            number
        };
        (number > self.min || self.min_included && number == self.min)
            && (number < self.max || self.max_included && number == self.max)
    }
}

impl fmt::Display for Bounds {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (min, max) = (Short(self.min), Short(self.max));
        match (self.min.is_finite(), self.max.is_finite()) {
            _ if self.either_sign => {
                write!(f, "a number of either sign from {min} to {max} in size")
            }
            (false, false) => write!(f, "a number"),
            (true, false) if self.min_included => write!(f, "a number of at least {min}"),
            (true, false) => write!(f, "a number above {min}"),
            _ => {
                let open = if self.min_included { '[' } else { '(' };
                let close = if self.max_included { ']' } else { ')' };
                write!(f, "a number in {open}{min}, {max}{close}")
            }
        }
    }
}

impl Parameter {
    /// Its name as text with `$maths$`, which is its symbol if it has one.
    pub(crate) fn title(&self) -> String {
        match self.symbol() {
            "" => self.key().to_owned(),
            symbol => format!("${symbol}$"),
        }
    }

    /// The starting point for a description, which overrides the fields that apply to it.
    pub(in crate::curve) const BASE: Self = Self {
        key: "",
        summary: "",
        symbol: "",
        default: DefaultValue::Unset,
        bounds: None,
        slider: None,
        scale: Scale::Linear,
        words: &[],
        whole: false,
        list: None,
        per_span: false,
        later_spans_reached: 0,
        pair: false,
        several: false,
        solves: None,
    };

    /// For a [method of your own](crate::curve::SlopeRule): a number in a finite `range`, which is
    /// also its slider.
    pub const fn number(
        key: &'static str,
        summary: &'static str,
        default: f64,
        range: RangeInclusive<f64>,
    ) -> Self {
        let (min, max) = (*range.start(), *range.end());
        assert!(
            min.is_finite() && max.is_finite() && min <= default && default <= max,
            "a parameter's range must be finite, and hold its default"
        );
        Self {
            key,
            summary,
            default: DefaultValue::Number(default),
            bounds: Some(Bounds::closed(min, max)),
            slider: Some((min, max)),
            ..Self::BASE
        }
    }

    /// For a method of your own: a switch that is on or off.
    pub const fn flag(key: &'static str, summary: &'static str, default: bool) -> Self {
        Self {
            key,
            summary,
            default: DefaultValue::Flag(default),
            ..Self::BASE
        }
    }

    /// Its key in [`Settings`](crate::curve::Settings).
    pub fn key(&self) -> &'static str {
        self.key
    }

    /// What it does, in one line.
    pub fn summary(&self) -> &'static str {
        self.summary
    }

    /// Its symbol in LaTeX, without dollar signs. Empty if it has none.
    pub fn symbol(&self) -> &'static str {
        self.symbol
    }

    /// Its value when it is not set. Some parameters do nothing until they are.
    pub fn default(&self) -> Option<Value> {
        match self.default {
            DefaultValue::Unset => None,
            DefaultValue::Number(number) => Some(number.into()),
            DefaultValue::Flag(flag) => Some(flag.into()),
            DefaultValue::Word(word) => Some(word.into()),
        }
    }

    /// The numbers that it takes, if it takes numbers.
    pub fn bounds(&self) -> Option<Bounds> {
        self.bounds
    }

    /// A range of valid numbers that suits a slider, if one range suits all data.
    pub fn slider(&self) -> Option<RangeInclusive<f64>> {
        self.slider.map(|(min, max)| min..=max)
    }

    /// How a slider should move.
    pub fn scale(&self) -> Scale {
        self.scale
    }

    /// The words that it takes.
    pub fn words(&self) -> &'static [&'static str] {
        self.words
    }

    /// Whether it counts something, as a degree does. Any other number is rounded to the nearest whole
    /// one, so a slider or a sweep should move by whole steps.
    pub fn is_whole(&self) -> bool {
        self.whole
    }

    /// Whether it takes a list and never one number, as weights and knots do. Its
    /// [bounds](Self::bounds) are those of each number in the list.
    pub fn is_list(&self) -> bool {
        self.list.is_some()
    }

    /// Whether it also takes a list, with one number for each span.
    pub fn per_span(&self) -> bool {
        self.per_span
    }

    /// The key of the parameter that this one solves for, and so overrides.
    pub(crate) fn solves(&self) -> Option<&'static str> {
        self.solves
    }

    /// Whether it also takes several numbers or points. Each acts on the span that holds its x.
    pub fn takes_several(&self) -> bool {
        self.several
    }

    /// Whether it takes a point.
    pub fn is_pair(&self) -> bool {
        self.pair
    }

    /// Whether it is on or off.
    pub fn is_flag(&self) -> bool {
        matches!(self.default, DefaultValue::Flag(_))
    }

    /// What it takes, as a phrase such as "`global`, `local` or a number in [0, 1]".
    pub fn expected(&self) -> String {
        let words = self.words.iter().map(|word| format!("`{word}`"));
        let kinds = words
            .chain(self.bounds.map(|bounds| self.numbers_expected(bounds)))
            .chain(self.pair.then(|| "a point x:y".into()))
            .chain(self.is_flag().then(|| "true or false".into()));
        listed(kinds, "or")
    }

    fn numbers_expected(&self, bounds: Bounds) -> String {
        match self.list {
            Some(ListOf::Points) => format!("a list with {bounds} for each point"),
            Some(ListOf::Knots) => "a list of numbers that never fall".into(),
            None if self.whole => {
                format!(
                    "a whole number from {} to {}",
                    Short(bounds.min),
                    Short(bounds.max)
                )
            }
            None => bounds.to_string(),
        }
    }

    /// Checks one value, apart from the length of a list.
    ///
    /// # Errors
    /// If it is of the wrong kind or out of range.
    pub fn validate(&self, value: &Value) -> Result<(), Error> {
        let takes = |number: f64| {
            let number = if self.whole { number.round() } else { number };
            self.bounds.is_some_and(|bounds| bounds.contains(number))
        };
        let given = match value {
            Value::Number(number) if takes(*number) && !self.is_list() => return Ok(()),
            Value::Flag(_) if self.is_flag() => return Ok(()),
            Value::Pair(x, y) if self.pair && x.is_finite() && y.is_finite() => return Ok(()),
            Value::Word(word) if self.words.contains(&word.as_str()) => return Ok(()),
            Value::Word(word) => match nearest(word, self.words.iter().copied()) {
                Some(near) => format!("`{word}`; did you mean `{near}`?"),
                None => format!("`{word}`"),
            },
            Value::List(numbers) if self.per_span || self.is_list() => {
                let owner = match self.list {
                    Some(ListOf::Points) => "point",
                    Some(ListOf::Knots) => "knot",
                    None => "span",
                };
                let falls = |i: usize| {
                    self.list == Some(ListOf::Knots) && i > 0 && numbers[i] < numbers[i - 1]
                };
                match (0..numbers.len()).find(|&i| !takes(numbers[i]) || falls(i)) {
                    Some(i) if falls(i) => {
                        let [earlier, later] = [numbers[i - 1], numbers[i]].map(Exact);
                        format!("{later} after {earlier} (for knot {})", i + 1)
                    }
                    Some(i) => format!("{} (for {owner} {})", Exact(numbers[i]), i + 1),
                    None => return Ok(()),
                }
            }
            Value::List(numbers)
                if self.several
                    && (!numbers.is_empty() || self.solves.is_none())
                    && numbers.iter().all(|number| takes(*number)) =>
            {
                return Ok(());
            }
            Value::Pairs(pairs) if self.several && self.pair => {
                return pairs
                    .iter()
                    .try_for_each(|&pair| self.validate(&pair.into()));
            }
            Value::List(_) => "a list".into(),
            Value::Pairs(_) => "several points".into(),
            other => other.to_string(),
        };
        Err(Error::BadValue {
            key: self.key,
            given,
            expected: self.expected(),
        })
    }
}
