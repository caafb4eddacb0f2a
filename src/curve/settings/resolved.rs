//! Settings as a method reads them: checked, and with its defaults filled in.

use std::sync::Arc;

use crate::curve::{Parameter, Point, Settings, Value};

/// Checked settings, with the method's defaults behind them.
#[derive(Clone, Copy)]
pub struct ResolvedSettings<'a> {
    pub parameters: &'a [Parameter],
    settings: &'a Settings,
}

impl<'a> ResolvedSettings<'a> {
    pub fn new(parameters: &'a [Parameter], settings: &'a Settings) -> Self {
        Self {
            parameters,
            settings,
        }
    }

    /// The value that was set, or else the default.
    pub fn value(&self, key: &str) -> Option<Value> {
        let default = || {
            self.parameters
                .iter()
                .find(|known| known.key == key)?
                .default()
        };
        self.settings.get(key).cloned().or_else(default)
    }

    /// A value for every key that was set or has a default.
    pub fn to_settings(self) -> Settings {
        let entry = |parameter: &Parameter| Some((parameter.key, self.value(parameter.key)?));
        self.parameters.iter().filter_map(entry).collect()
    }

    /// The formulas that the method is made from, if it is.
    #[cfg(feature = "_drawing")]
    pub fn rule(self) -> Option<&'a super::rule::Rule> {
        self.settings.rule()
    }

    /// Whether the user set this key.
    pub fn is_set(&self, key: &str) -> bool {
        self.settings.get(key).is_some()
    }

    pub fn flag(&self, key: &str) -> bool {
        self.value(key) == Some(Value::Flag(true))
    }

    pub fn number(&self, key: &str) -> Option<f64> {
        match self.value(key)? {
            Value::Number(number) => Some(number),
            _ => None,
        }
    }

    /// The nearest whole number, for a [whole](Parameter::is_whole) parameter that has a default.
    pub fn whole(&self, key: &str) -> usize {
        let number = self.number(key);
        number
            .expect("the parameter has a number as its default")
            .round() as usize
    }

    pub fn word(&self, key: &str) -> Option<String> {
        match self.value(key)? {
            Value::Word(word) => Some(word),
            _ => None,
        }
    }

    /// The numbers of a parameter that takes nothing else, if it is set.
    pub fn list(&self, key: &str) -> Option<Vec<f64>> {
        Some(self.value(key)?.numbers().into())
    }

    pub fn points(&self, key: &str) -> Vec<Point> {
        let pairs = self.settings.get(key).into_iter().flat_map(Value::pairs);
        pairs.map(Point::from).collect()
    }

    /// The number or the list of a parameter that takes nothing else, and has a default.
    pub fn numbers(&self, key: &str) -> PerSpan {
        self.per_span(key)
            .expect("the parameter has a number as its default")
    }

    /// A number or a list. `None` if the value is unset or a word.
    pub fn per_span(&self, key: &str) -> Option<PerSpan> {
        match self.value(key)? {
            Value::Number(number) => Some(PerSpan::Same(number)),
            Value::List(numbers) => Some(PerSpan::Each(numbers.into())),
            _ => None,
        }
    }
}

/// A number for each span. A list's length is checked before any span is built.
#[derive(Clone, Debug)]
pub enum PerSpan {
    Same(f64),
    Each(Arc<[f64]>),
}

impl PerSpan {
    pub fn least(&self) -> f64 {
        match self {
            Self::Same(number) => *number,
            Self::Each(numbers) => numbers.iter().copied().fold(f64::INFINITY, f64::min),
        }
    }

    #[inline]
    pub fn at(&self, span: usize) -> f64 {
        match self {
            Self::Same(number) => *number,
            Self::Each(numbers) => numbers[span],
        }
    }
}
