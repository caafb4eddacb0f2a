//! The values of flags. Clap puts the flag's name in front of each error.

use std::ffi::OsStr;
use std::num::{IntErrorKind, ParseIntError};

use clap::ValueEnum;
use clap::builder::{PossibleValue, TypedValueParser};

use crate::curve::{Extrapolation, Method, Point, Value};
use crate::draw::text::Typeface;
use crate::scene::ThemeName;
use crate::table;
use crate::work::Bound;

pub fn seconds(text: &str) -> Result<f64, String> {
    let seconds = text.strip_suffix('s').unwrap_or(text).parse::<f64>().ok();
    (seconds.filter(|seconds| (0.0..f64::INFINITY).contains(seconds)))
        .ok_or_else(|| "expected seconds from the start, such as 2.5".into())
}

pub fn font_size(text: &str) -> Result<f64, String> {
    let points = text
        .to_lowercase()
        .trim_end_matches("pt")
        .trim()
        .parse()
        .ok();
    (points.filter(|points| (2.0..f64::INFINITY).contains(points)))
        .ok_or_else(|| "expected a size of at least 2 points, such as 8pt".into())
}

/// The most rows that `sample` may be asked for, on one span or in even steps along one curve.
pub const MOST_ROWS: usize = 1_000_000_000;

pub fn row_count(text: &str) -> Result<usize, String> {
    match text.parse().map_err(|error: ParseIntError| *error.kind()) {
        Ok(count @ 1..=MOST_ROWS) => Ok(count),
        Ok(1..) | Err(IntErrorKind::PosOverflow) => Err(format!("the limit is {MOST_ROWS} rows")),
        _ => Err("expected a whole number of at least 1".into()),
    }
}

pub fn bound(text: &str) -> Result<Bound, String> {
    match number(text) {
        _ if text.eq_ignore_ascii_case("none") => Ok(Bound::NONE),
        Ok(gigabytes) if gigabytes >= 0.01 => Ok(Bound { gigabytes }),
        _ => Err("expected a number of gigabytes from 0.01, such as 4, or `none`".into()),
    }
}

pub fn number(text: &str) -> Result<f64, String> {
    match text.parse() {
        Ok(Value::Number(number)) => Ok(number),
        _ => Err("expected a finite number, such as 2.5 or 1/3".into()),
    }
}

/// The x may be a date, whose time of day has colons of its own.
pub fn point(text: &str) -> Result<Point, String> {
    let read = |(first, second)| Some(Point::new(x(first).ok()?, number(second).ok()?));
    (text.rsplit_once(':').and_then(read)).ok_or_else(|| "expected a point, such as 0.5:2.5".into())
}

pub fn weights(text: &str) -> Result<[f64; 2], String> {
    match text.parse() {
        Ok(Value::List(list)) if list.len() == 2 => Ok([list[0], list[1]]),
        _ => Err("expected a weight for x and one for y, such as 0,1".into()),
    }
}

/// A step of x.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Step {
    Number(f64),
    /// In seconds.
    Duration(f64),
}

pub fn step(text: &str) -> Result<Step, String> {
    let step = match (number(text), text.trim().parse::<jiff::Span>()) {
        (Ok(number), _) => Step::Number(number),
        (_, Ok(span)) => span
            .total((
                jiff::Unit::Second,
                jiff::SpanRelativeTo::days_are_24_hours(),
            ))
            .map(Step::Duration)
            .map_err(|_| "months and years differ in length; give days, such as 30d")?,
        _ => return Err("expected a number, or a duration such as 1h, 30min or 2d".into()),
    };
    match step {
        Step::Number(size) | Step::Duration(size) if size > 0.0 => Ok(step),
        _ => Err("the step must be above 0".into()),
    }
}

pub fn x(text: &str) -> Result<f64, String> {
    table::parse_x(text.trim())
        .ok_or_else(|| "expected a number, or a date such as 2024-01-31".into())
}

/// Also takes the `A,B` and `A:B` of other plotting programs.
pub fn range(text: &str) -> Result<(f64, f64), String> {
    let ends = ["..", ",", ":"]
        .iter()
        .find_map(|mark| text.split_once(mark));
    match ends.and_then(|(low, high)| x(low).ok().zip(x(high).ok())) {
        Some((start, end)) if start == end => Err("the two ends must differ".into()),
        Some((start, end)) if (end - start).is_finite() => Ok((start, end)),
        Some(_) => Err("the range is too wide to draw".into()),
        None => Err("expected two ends, such as -1..5 or 2024-01-01..2024-06-30".into()),
    }
}

pub fn assignment(text: &str) -> Result<(String, String), String> {
    let (key, value) = text.split_once('=').unwrap_or_default();
    match (key.trim(), value.trim()) {
        ("", _) | (_, "") => Err("expected a key and a value, such as alpha=2".into()),
        (key, value) => Ok((key.into(), value.into())),
    }
}

/// Finds a method by name, and lists the names for shell completion.
#[derive(Clone)]
pub struct MethodName;

impl TypedValueParser for MethodName {
    type Value = &'static Method;

    fn parse_ref(
        &self,
        command: &clap::Command,
        arg: Option<&clap::Arg>,
        value: &OsStr,
    ) -> Result<Self::Value, clap::Error> {
        let named = |name: &str| Method::named(name);
        named.parse_ref(command, arg, value)
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        let names = Method::all()
            .iter()
            .map(|method| PossibleValue::new(method.name()));
        Some(Box::new(names))
    }
}

impl ValueEnum for ThemeName {
    fn value_variants<'a>() -> &'a [Self] {
        &[Self::Light, Self::Dark, Self::Print, Self::Gray]
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        Some(PossibleValue::new(match self {
            Self::Light => "light",
            Self::Dark => "dark",
            Self::Print => "print",
            Self::Gray => return Some(PossibleValue::new("gray").alias("grey")),
        }))
    }
}

impl ValueEnum for Typeface {
    fn value_variants<'a>() -> &'a [Self] {
        &[Self::Sans, Self::Serif]
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        Some(PossibleValue::new(match self {
            Self::Sans => "sans",
            Self::Serif => "serif",
        }))
    }
}

impl ValueEnum for Extrapolation {
    fn value_variants<'a>() -> &'a [Self] {
        &[Self::Flat, Self::Linear, Self::Natural]
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        Some(PossibleValue::new(match self {
            Self::Flat => "flat",
            Self::Linear => "linear",
            Self::Natural => "natural",
        }))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ranges() {
        for text in ["-1.5..5", "-1.5,5", "-1.5:5", "−1.5 .. 5e0"] {
            assert_eq!(range(text), Ok((-1.5, 5.0)), "{text}");
        }
        assert_eq!(range("1970-01-01..1970-01-02T01:00"), Ok((0.0, 90_000.0)));
        assert_eq!(range("5..1"), Ok((5.0, 1.0)));
        for text in ["1..1", "1", "a..b", "1..inf", "-1e308..1e308"] {
            assert!(range(text).is_err(), "{text}");
        }
    }

    #[test]
    fn steps() {
        assert_eq!(step("1/4"), Ok(Step::Number(0.25)));
        for (text, seconds) in [
            ("500ms", 0.5),
            ("1.5h", 5400.0),
            ("1h30min", 5400.0),
            ("2 days", 172_800.0),
            ("1w", 604_800.0),
        ] {
            assert_eq!(step(text), Ok(Step::Duration(seconds)), "{text}");
        }
        for text in ["0", "-1", "0s", "-1h", "1mo", "1y", "inf", "fast", ""] {
            assert!(step(text).is_err(), "{text}");
        }
    }

    #[test]
    fn mangled_values_are_refused_or_sound() {
        let mut rng = fastrand::Rng::with_seed(1);
        let parts = [
            "", "..", ".", "-", "=", ",", ":", "0", "7", "1e308", "nan", "s", "é",
        ];
        for _ in 0..5000 {
            let text: String = (0..4).map(|_| rng.choice(parts).unwrap()).collect();
            assert!(seconds(&text).iter().all(|s| s.is_finite() && *s >= 0.0));
            assert!(
                range(&text)
                    .iter()
                    .all(|(low, high)| (high - low).is_finite() && low != high)
            );
            assert!(assignment(&text).iter().all(|(key, _)| !key.is_empty()));
        }
    }
}
