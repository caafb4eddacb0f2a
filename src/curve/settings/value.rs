//! Values for a method's parameters.

use std::collections::BTreeMap;
use std::fmt;
use std::str::FromStr;

#[cfg(feature = "_drawing")]
use super::rule::Rule;
use crate::curve::wording::Exact;
use crate::curve::{Error, Point};

/// The value of one [`Parameter`](crate::curve::Parameter).
///
/// ```
/// use fairline::curve::Value;
///
/// assert_eq!("1,2,3".parse(), Ok(Value::List(vec![1.0, 2.0, 3.0])));
/// assert_eq!("0.5:2.5".parse(), Ok(Value::Pair(0.5, 2.5)));
/// assert_eq!("2/3".parse(), Ok(Value::Number(2.0 / 3.0)));
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(rename_all = "snake_case")
)]
pub enum Value {
    /// One number for the whole curve.
    Number(f64),
    /// One number for each span.
    List(Vec<f64>),
    /// On or off.
    Flag(bool),
    /// One of the parameter's [words](crate::curve::Parameter::words).
    Word(String),
    /// A point, x and then y.
    Pair(f64, f64),
    /// Several points, for a parameter that [takes several](crate::curve::Parameter::takes_several).
    Pairs(Vec<(f64, f64)>),
}

impl Value {
    /// Its numbers, if it is one number or a list.
    pub(crate) fn numbers(&self) -> &[f64] {
        match self {
            Self::Number(number) => std::slice::from_ref(number),
            Self::List(numbers) => numbers,
            _ => &[],
        }
    }

    /// Its points, if it is one point or several.
    pub(crate) fn pairs(&self) -> Vec<(f64, f64)> {
        match self {
            Self::Pair(x, y) => vec![(*x, *y)],
            Self::Pairs(pairs) => pairs.clone(),
            _ => Vec::new(),
        }
    }
}

impl FromStr for Value {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let text = text.trim();
        let value = if let Some(number) = parse_number(text) {
            Some(Self::Number(number))
        } else if let Ok(flag) = text.to_ascii_lowercase().parse() {
            Some(Self::Flag(flag))
        } else if let Some((x, y)) = parse_pair(text) {
            Some(Self::Pair(x, y))
        } else if text.contains(':') {
            text.split(',')
                .map(parse_pair)
                .collect::<Option<_>>()
                .map(Self::Pairs)
        } else if text.contains(',') {
            text.split(',')
                .map(parse_number)
                .collect::<Option<_>>()
                .map(Self::List)
        } else {
            text.starts_with(char::is_alphabetic)
                .then(|| Self::Word(text.into()))
        };
        value.ok_or_else(|| Error::Unreadable { text: text.into() })
    }
}

fn parse_pair(text: &str) -> Option<(f64, f64)> {
    let (x, y) = text.split_once(':')?;
    parse_number(x).zip(parse_number(y))
}

/// A finite decimal number or fraction.
fn parse_number(text: &str) -> Option<f64> {
    let decimal = |text: &str| text.trim().replace('−', "-").parse::<f64>().ok();
    let number = match text.split_once('/') {
        Some((above, below)) => decimal(above)? / decimal(below)?,
        None => decimal(text)?,
    };
    number.is_finite().then_some(number)
}

/// Shows the value as [`FromStr`] reads it.
impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => Exact(*number).fmt(f),
            Self::List(numbers) => write_list(f, numbers),
            Self::Flag(flag) => flag.fmt(f),
            Self::Word(word) => word.fmt(f),
            Self::Pair(x, y) => write!(f, "{}:{}", Exact(*x), Exact(*y)),
            Self::Pairs(pairs) => write_list(f, pairs),
        }
    }
}

fn write_list(f: &mut fmt::Formatter<'_>, items: &[impl Copy + Into<Value>]) -> fmt::Result {
    let items: Vec<String> = items.iter().map(|&item| item.into().to_string()).collect();
    f.write_str(&items.join(","))
}

/// Implements `From` for each type, by the expression beside it.
macro_rules! values_from {
    ($($type:ty: |$given:pat_param| $value:expr,)*) => {$(
        impl From<$type> for Value {
            fn from($given: $type) -> Self {
                $value
            }
        }
    )*};
}

values_from! {
    f64: |number| Self::Number(number),
    i32: |number| Self::Number(number.into()),
    &[f64]: |numbers| Self::List(numbers.into()),
    Vec<f64>: |numbers| Self::List(numbers),
    bool: |flag| Self::Flag(flag),
    &str: |word| Self::Word(word.into()),
    Point: |point| Self::Pair(point.x, point.y),
    (f64, f64): |(x, y)| Self::Pair(x, y),
}

impl<const N: usize> From<[f64; N]> for Value {
    fn from(numbers: [f64; N]) -> Self {
        Self::List(numbers.into())
    }
}

/// Values for some of a method's parameters, by key. The others keep their defaults.
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(transparent)
)]
pub struct Settings(
    BTreeMap<String, Value>,
    #[cfg(feature = "_drawing")]
    #[cfg_attr(feature = "serde", serde(skip))]
    Option<Rule>,
);

impl Settings {
    /// All defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// These settings and one more.
    #[must_use]
    pub fn with(mut self, key: impl Into<String>, value: impl Into<Value>) -> Self {
        self.set(key, value);
        self
    }

    /// Sets a value, replacing any that the key had.
    pub fn set(&mut self, key: impl Into<String>, value: impl Into<Value>) {
        self.0.insert(key.into(), value.into());
    }

    /// Adds numbers to the numbers that a key has, or points to its points. It replaces a value of
    /// any other kind.
    pub(crate) fn append(&mut self, key: &str, value: Value) {
        let value = match (self.get(key), value) {
            (
                Some(old @ (Value::Number(_) | Value::List(_))),
                new @ (Value::Number(_) | Value::List(_)),
            ) => Value::List([old.numbers(), new.numbers()].concat()),
            (
                Some(old @ (Value::Pair(..) | Value::Pairs(_))),
                new @ (Value::Pair(..) | Value::Pairs(_)),
            ) => Value::Pairs([old.pairs(), new.pairs()].concat()),
            (_, new) => new,
        };
        self.set(key, value);
    }

    /// The value set for a key.
    pub fn get(&self, key: &str) -> Option<&Value> {
        self.0.get(key)
    }

    /// The number set for a key, if it is set to one number.
    pub fn number(&self, key: &str) -> Option<f64> {
        match self.get(key)? {
            Value::Number(number) => Some(*number),
            _ => None,
        }
    }

    /// Returns a key to its default, and gives the value that it had.
    pub fn remove(&mut self, key: &str) -> Option<Value> {
        self.0.remove(key)
    }

    /// The keys that are set, in alphabetical order, with their values.
    pub fn iter(&self) -> impl Iterator<Item = (&str, &Value)> {
        self.0.iter().map(|(key, value)| (key.as_str(), value))
    }

    /// The same settings, with the formulas of a method that is made from some.
    #[cfg(feature = "_drawing")]
    pub(crate) fn with_rule(self, rule: Option<Rule>) -> Self {
        Self(self.0, rule)
    }

    #[cfg(feature = "_drawing")]
    pub(crate) fn rule(&self) -> Option<&Rule> {
        self.1.as_ref()
    }

    /// Whether nothing is set.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

impl<K: Into<String>, V: Into<Value>> FromIterator<(K, V)> for Settings {
    fn from_iter<I: IntoIterator<Item = (K, V)>>(entries: I) -> Self {
        let entries = entries.into_iter();
        entries.fold(Self::new(), |all, (key, value)| all.with(key, value))
    }
}
