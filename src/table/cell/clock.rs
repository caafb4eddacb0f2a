//! Times of day and durations, as seconds.

pub const DAY: f64 = 86_400.0;

/// Reads a time of day or a duration.
pub fn parse(text: &str) -> Option<f64> {
    parse_digits(text)
        .or_else(|| Some(-parse_digits(text.strip_prefix(['-', '−'])?)?))
        .or_else(|| parse_days(text))
        .or_else(|| parse_iso(text))
}

/// Reads `2 days`, pandas' `-1 days +23:00:00`, Python's `1 day, 6:00:00` and .NET's `1.06:00:00`.
fn parse_days(text: &str) -> Option<f64> {
    let (days, time) = (["days", "day"]
        .iter()
        .find_map(|word| text.split_once(word)))
    .or_else(|| {
        text.split_once(['d', '.'])
            .filter(|(_, time)| time.matches(':').count() == 2)
    })?;
    let days: i32 = days.trim_end().parse().ok()?;
    let seconds = match time.trim_start_matches([',', ' ', '+']) {
        "" => 0.0,
        time => parse_digits(time).filter(|&seconds| seconds < DAY)?,
    };
    // In .NET the minus sign belongs to the whole duration. Elsewhere it belongs to the days.
    let is_all_negative = text.starts_with('-') && !text.contains('d');
    Some(f64::from(days) * DAY + if is_all_negative { -seconds } else { seconds })
}

/// Reads ISO 8601's `PT6H` and `P1DT6H30M`. Months and years have no fixed length.
fn parse_iso(text: &str) -> Option<f64> {
    let rest = text.strip_prefix('P').filter(|rest| rest.contains('T'))?;
    let (days, time) = rest.split_once('D').unwrap_or(("0", rest));
    let time: jiff::SignedDuration = format!("P{time}").parse().ok()?;
    Some(f64::from(integer(days, 1..=6)?) * DAY + time.as_secs_f64())
}

/// Reads `h:mm`, `h:mm:ss` or `m:ss.f`, with or without AM or PM.
pub fn parse_digits(text: &str) -> Option<f64> {
    let strip = |words: [&str; 2]| words.iter().find_map(|word| strip_word(text, word));
    let (digits, half_day) = match (strip(["am", "a.m."]), strip(["pm", "p.m."])) {
        (Some(digits), _) => (digits, Some(0)),
        (_, Some(digits)) => (digits, Some(12)),
        _ => (text, None),
    };
    let (first, rest) = digits.split_once(':')?;
    let (hours, minutes, seconds) = match rest.split_once(':') {
        Some((minutes, seconds)) => (first, minutes, seconds),
        None if rest.contains('.') => ("0", first, rest),
        None => (first, rest, "00"),
    };
    let (seconds, fraction) = seconds.split_once(['.', ',']).unwrap_or((seconds, "0"));
    let (hours, minutes) = (integer(hours, 1..=5)?, integer(minutes, 1..=2)?);
    let whole_seconds = integer(seconds, 2..=2)?;
    let hours = match half_day {
        Some(offset) if (1..=12).contains(&hours) => hours % 12 + offset,
        Some(_) => return None,
        None => hours,
    };
    let nanoseconds = fraction.get(..9).unwrap_or(fraction);
    let part = f64::from(integer(nanoseconds, 1..=9)?) / 10f64.powi(nanoseconds.len() as i32);
    (minutes < 60 && whole_seconds <= 60 && fraction.bytes().all(|b| b.is_ascii_digit()))
        .then(|| f64::from(hours * 3600 + minutes * 60 + whole_seconds) + part)
}

/// Reads a whole number that has so many digits, and no sign.
pub(super) fn integer(text: &str, digits: std::ops::RangeInclusive<usize>) -> Option<i32> {
    let plain = digits.contains(&text.len()) && text.bytes().all(|b| b.is_ascii_digit());
    plain.then(|| {
        text.bytes()
            .fold(0, |value, b| 10 * value + i32::from(b - b'0'))
    })
}

/// Takes a word off the end, in any letter case.
pub(super) fn strip_word<'a>(text: &'a str, word: &str) -> Option<&'a str> {
    let (rest, end) = text.split_at_checked(text.len().checked_sub(word.len())?)?;
    end.eq_ignore_ascii_case(word).then(|| rest.trim_end())
}

#[cfg(test)]
mod tests {
    use super::parse;

    #[test]
    fn clocks() {
        assert_eq!(parse("1:30"), Some(5400.0));
        assert_eq!(parse("1:30.5"), Some(90.5));
        assert_eq!(parse("36:00:01"), Some(129_601.0));
        assert_eq!(parse("12:15 p.m."), Some(44_100.0));
        for text in ["1:60", "13:00 pm", "1:", ":30", "12:00,5", "1:2:3:4"] {
            assert_eq!(parse(text), None, "{text}");
        }
    }

    #[test]
    fn durations_as_programs_write_them() {
        for text in [
            "1 days 06:00:00",
            "1 day, 6:00:00",
            "1d 06:00:00",
            "1.06:00:00",
            "P1DT6H",
            "PT30H",
        ] {
            assert_eq!(parse(text), Some(108_000.0), "{text}");
        }
        for text in [
            "-1:00",
            "-1 days +23:00:00",
            "-1 day, 23:00:00",
            "-0.01:00:00",
        ] {
            assert_eq!(parse(text), Some(-3600.0), "{text}");
        }
        assert_eq!(parse("2 days"), Some(172_800.0));
        for text in [
            "2 days ago",
            "days",
            "1.5",
            "5d",
            "P1M",
            "PT100",
            "1 days 25:00:00",
        ] {
            assert_eq!(parse(text), None, "{text}");
        }
    }
}
