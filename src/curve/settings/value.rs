//! Values for a method's parameters.

use std::collections::BTreeMap;
use std::fmt;
use std::str::FromStr;

use crate::curve::Error;
use crate::curve::wording::Exact;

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
}

impl FromStr for Value {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let text = text.trim();
        let value = if let Some(number) = parse_number(text) {
            Some(Self::Number(number))
        } else if let Ok(flag) = text.to_ascii_lowercase().parse() {
            Some(Self::Flag(flag))
        } else if let Some((x, y)) = text.split_once(':') {
            parse_number(x)
                .zip(parse_number(y))
                .map(|(x, y)| Self::Pair(x, y))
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
            Self::List(numbers) => numbers.iter().enumerate().try_for_each(|(index, number)| {
                write!(f, "{}{}", if index == 0 { "" } else { "," }, Exact(*number))
            }),
            Self::Flag(flag) => flag.fmt(f),
            Self::Word(word) => word.fmt(f),
            Self::Pair(x, y) => write!(f, "{}:{}", Exact(*x), Exact(*y)),
        }
    }
}

impl From<f64> for Value {
    fn from(number: f64) -> Self {
        Self::Number(number)
    }
}

impl From<Vec<f64>> for Value {
    fn from(numbers: Vec<f64>) -> Self {
        Self::List(numbers)
    }
}

impl From<bool> for Value {
    fn from(flag: bool) -> Self {
        Self::Flag(flag)
    }
}

impl From<&str> for Value {
    fn from(word: &str) -> Self {
        Self::Word(word.into())
    }
}

impl From<(f64, f64)> for Value {
    fn from((x, y): (f64, f64)) -> Self {
        Self::Pair(x, y)
    }
}

/// Values for some of a method's parameters, by key. The others keep their defaults.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Settings(BTreeMap<String, Value>);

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

    /// The value set for a key.
    pub fn get(&self, key: &str) -> Option<&Value> {
        self.0.get(key)
    }

    /// Returns a key to its default, and gives the value that it had.
    pub fn remove(&mut self, key: &str) -> Option<Value> {
        self.0.remove(key)
    }

    /// The keys that are set, in alphabetical order, with their values.
    pub fn iter(&self) -> impl Iterator<Item = (&str, &Value)> {
        self.0.iter().map(|(key, value)| (key.as_str(), value))
    }

    /// Whether nothing is set.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

impl<K: Into<String>, V: Into<Value>> FromIterator<(K, V)> for Settings {
    fn from_iter<I: IntoIterator<Item = (K, V)>>(entries: I) -> Self {
        Self(
            entries
                .into_iter()
                .map(|(key, value)| (key.into(), value.into()))
                .collect(),
        )
    }
}
