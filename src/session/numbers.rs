//! Numbers as people read and type them.

use crate::draw::axis::time_text;
use crate::measure::Interval;
use crate::scene::Param;
use crate::table::{self, XKind};

/// `value` to about `digits` significant digits, with no trailing zeros.
pub fn brief(value: f64, digits: usize) -> String {
    if value.is_nan() {
        return "undefined".to_owned();
    }
    if value.is_infinite() {
        return if value > 0.0 { "∞" } else { "-∞" }.to_owned();
    }
    // A whole number keeps all its digits, as a year or a count should.
    let whole_digits = value.abs().log10().floor() + 1.0;
    if (digits as f64..=12.0).contains(&whole_digits) {
        return format!("{value:.0}");
    }
    exact(significant(value, digits))
}

/// Writes an x briefly. It may be a date or a time of day.
pub fn brief_x(x: f64, kind: XKind) -> String {
    match kind {
        XKind::DateTime => table::date_text(x.round()),
        _ => time_text(x.round(), kind.into()).unwrap_or_else(|| brief(x, 4)),
    }
}

/// The shortest text that reads back as `value`.
pub fn exact(value: f64) -> String {
    if value == 0.0 {
        "0".to_owned()
    } else if (1e-4..1e12).contains(&value.abs()) {
        format!("{value}")
    } else {
        format!("{value:e}")
    }
}

/// `value` rounded to `digits` significant digits.
pub fn significant(value: f64, digits: usize) -> f64 {
    let decimals = digits.saturating_sub(1);
    let rounded = format!("{value:.decimals$e}").parse::<f64>();
    rounded.ok().filter(|r| r.is_finite()).unwrap_or(value)
}

/// The shortest decimal within half of `step` of `value`. What the pointer cannot tell apart is
/// noise, and would only clutter the saved scene.
pub fn tidy(value: f64, step: f64) -> f64 {
    let is_near = |other: &f64| (other - value).abs() <= step.abs() / 2.0;
    let candidates = (1..17).map(|digits| significant(value, digits));
    let mut candidates = std::iter::once(0.0).chain(candidates);
    candidates.find(is_near).unwrap_or(value)
}

/// The value a fraction `at` along a slider, on which one pixel is the fraction `pixel`.
pub fn on_slider(range: &Param, at: f64, pixel: f64) -> f64 {
    let (exact, (low, high)) = (range.at_fraction(at), range.range);
    let step = exact - range.at_fraction(if at > 0.5 { at - pixel } else { at + pixel });
    let value = if at == 0.0 || at == 1.0 || range.step.is_some() {
        exact
    } else {
        tidy(exact, step)
    };
    value.max(low).min(high)
}

/// The ends of what an axis shows, with no more digits than the eye can tell apart.
pub fn tidy_range(shown: Interval) -> (f64, f64) {
    let end = |at: f64| tidy(shown.at(at), shown.at(at + 0.01) - shown.at(at));
    (end(0.0), end(1.0))
}

/// A finite number, which may be a fraction, or have a decimal comma or a typographic minus.
pub fn parse(text: &str) -> Option<f64> {
    let text = text.trim().replace('−', "-");
    // Refuse "1,000", which could be one or a thousand.
    let is_ambiguous = |part: &str| part.split_once(',').is_some_and(|(_, end)| end.len() == 3);
    let number = |part: &str| {
        let part = Some(part.trim()).filter(|part| !is_ambiguous(part))?;
        part.replace(',', ".").parse::<f64>().ok()
    };
    let value = match text.split_once('/') {
        Some((above, below)) => number(above)? / number(below)?,
        None => number(&text)?,
    };
    value.is_finite().then_some(value)
}

/// Says why [`parse`] refused a text.
pub fn complaint(text: &str) -> String {
    format!(
        "“{}” is not a number. Write one such as -1.5, 2e-3 or 2/3.",
        text.trim()
    )
}

/// Seconds as `1:07.5`.
pub fn clock(seconds: f64) -> String {
    let tenths = (seconds * 10.0).round() as u64;
    format!("{}:{:02}.{}", tenths / 600, tenths / 10 % 60, tenths % 10)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn dragged_values_keep_only_the_digits_that_show() {
        assert_eq!(tidy(0.371_289_3, 0.004), 0.37);
        assert_eq!(tidy(2.000_9, 0.004), 2.0);
        assert_eq!(tidy(-0.001, 0.004), 0.0);
        assert_eq!(tidy(1_499_173_217.3, 10.0), 1_499_173_220.0);
        assert_eq!(tidy(1.234_567_89, 0.0), 1.234_567_89);
    }

    #[test]
    fn brief_numbers_read_well() {
        let texts = [0.123_456, 2026.0, 1.5e-9, -0.0, 1e100].map(|v| brief(v, 3));
        assert_eq!(texts, ["0.123", "2026", "1.5e-9", "0", "1e100"]);
    }

    #[test]
    fn typed_numbers_are_finite_and_never_guessed() {
        assert_eq!(parse(" −1,5 "), Some(-1.5));
        assert_eq!(parse("1/4"), Some(0.25));
        for bad in ["", "NaN", "inf", "1/0", "1e999", "1,000", "two"] {
            assert_eq!(parse(bad), None, "{bad}");
        }
    }

    #[test]
    fn the_clock_shows_minutes_and_tenths() {
        assert_eq!(clock(67.46), "1:07.5");
    }
}
