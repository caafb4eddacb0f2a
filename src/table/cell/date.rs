//! Dates, as seconds since 1970 began.

use jiff::civil::Date;

use super::clock::{self, DAY, integer, strip_word};
use crate::table::message::excerpt;

/// A date's value, in seconds since 1970 began in UTC.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Reading {
    Sure(f64),
    /// The value in each order of [`DateOrder::ALL`](crate::table::DateOrder::ALL) that gives a real date.
    ByOrder([Option<f64>; 3]),
}

/// Reads a date, with or without a time and a zone. A time with no zone is taken as UTC.
pub fn parse(text: &str) -> Option<Reading> {
    let Some((day, time)) = split_time(text) else {
        // C and the `date` command write the year last: Wed Jan 31 13:45:10 2024.
        let (rest, year) = text.rsplit_once(' ')?;
        let (day, time) = split_time(rest).filter(|_| integer(year, 4..=4).is_some())?;
        return match parse_day(&format!("{day} {year}"))? {
            Reading::Sure(day) => Some(Reading::Sure(day + time)),
            Reading::ByOrder(_) => None,
        };
    };
    let reading = parse_day(day)?;
    Some(match reading {
        Reading::Sure(day) => Reading::Sure(day + time),
        Reading::ByOrder(days) => Reading::ByOrder(days.map(|day| Some(day? + time))),
    })
}

/// Says what is wrong with a date or a time whose zone is a name, to follow the cell in a message.
/// Such names are not read, since many stand for several zones: IST is in India, Ireland and Israel.
pub fn zone_fault(text: &str) -> Option<String> {
    // CET, (EST) or Europe/Berlin.
    let is_name = |word: &&str| {
        word.contains(char::is_uppercase)
            && (word.contains('/') || !word.contains(char::is_lowercase))
    };
    let (_, after_hour) = text.split_once(':')?;
    let zone = after_hour.split(' ').filter(is_name).take(3).find(|zone| {
        let rest = text.replacen(&format!(" {zone}"), "", 1);
        parse(&rest).is_some() || clock::parse(&rest).is_some()
    })?;
    Some(format!(
        "has the time zone {}, and a zone is not read by its name; replace the name with its \
         offset, as in 2024-01-31 13:45 +01:00, or delete it to keep the clock's own time",
        excerpt(zone)
    ))
}

/// Seconds since 1970 began, written in ISO 8601, with the time unless it is midnight.
pub fn date_text(seconds: f64) -> String {
    match jiff::Timestamp::from_millisecond((seconds * 1000.0).round() as i64) {
        Ok(time) => time.to_string().trim_end_matches("T00:00:00Z").to_owned(),
        Err(_) => seconds.to_string(),
    }
}

/// Reads 20240131.
pub fn parse_compact(text: &str) -> Option<f64> {
    let digits: i32 = text.parse().ok().filter(|_| text.len() == 8)?;
    midnight(digits / 10_000, digits / 100 % 100, digits % 100)
}

/// The start of a day of the Gregorian calendar.
pub fn midnight(year: i32, month: i32, day: i32) -> Option<f64> {
    let (year, month, day) = (year.try_into(), month.try_into(), day.try_into());
    let date = Date::new(year.ok()?, month.ok()?, day.ok()?).ok()?;
    Some(date.duration_since(Date::constant(1970, 1, 1)).as_secs() as f64)
}

/// Parts the day from the time, which is returned in seconds after midnight in UTC.
fn split_time(text: &str) -> Option<(&str, f64)> {
    let Some(colon) = text.find(':') else {
        return Some((text, 0.0));
    };
    let day = text[..colon].trim_end_matches(|c: char| c.is_ascii_digit());
    let time = &text[day.len()..];
    let day = day
        .strip_suffix(['T', ' ', '_'])?
        .trim_end_matches([' ', ',']);
    let (time, offset) = match time.find(['+', '-']) {
        Some(sign) => (time[..sign].trim_end(), parse_offset(&time[sign..])?),
        None => (time, 0),
    };
    let time = (["z", "utc", "gmt"]
        .iter()
        .find_map(|zone| strip_word(time, zone)))
    .unwrap_or(time);
    let seconds = clock::parse_digits(time).filter(|&seconds| seconds <= DAY)?;
    Some((day, seconds - f64::from(offset)))
}

/// Reads +02, +0200 or +02:00.
fn parse_offset(text: &str) -> Option<i32> {
    let (sign, digits) = text.split_at_checked(1)?;
    let (hours, minutes) = (digits.split_once(':'))
        .or_else(|| digits.split_at_checked(2).filter(|_| digits.len() == 4))
        .unwrap_or((digits, "00"));
    let seconds = integer(hours, 1..=2)? * 3600 + integer(minutes, 2..=2)? * 60;
    Some(if sign == "-" { -seconds } else { seconds })
}

/// One word of a date.
#[derive(Clone, Copy, PartialEq)]
enum DateWord {
    /// A word of four digits.
    Year(i32),
    /// A word of one or two digits, and their count.
    Short(i32, usize),
    /// A month's name.
    Month(i32),
    Quarter(i32),
}

fn parse_day(text: &str) -> Option<Reading> {
    use DateWord::{Month, Quarter, Short, Year};
    // Logs with millions of rows use ISO 8601, so that form is tried before the slower general way.
    if let [_, _, _, _, b'-', _, _, b'-', _, _] = text.as_bytes()
        && let Some(year) = integer(&text[..4], 4..=4)
        && let (Some(month), Some(day)) = (integer(&text[5..7], 2..=2), integer(&text[8..], 2..=2))
    {
        return midnight(year, month, day).map(Reading::Sure);
    }
    let mut parts = [Year(0); 3];
    let mut count = 0;
    let words = text.split(['-', '/', '.', ' ', ',', '年', '月', '日', '년', '월', '일']);
    for word in words.filter(|word| !word.is_empty() && name_index(word, &WEEKDAYS).is_none()) {
        *parts.get_mut(count)? = parse_part(word)?;
        count += 1;
    }
    // Without a month's name, only these marks tell a date from a few numbers.
    let marks = |mark: char| text.matches(mark).count();
    let marked = ['-', '/'].iter().any(|&mark| marks(mark) + 1 == count)
        || (count == 3 && marks('.') >= 2)
        || text.contains(['年', '년']);
    let marked = marked && text.starts_with(char::is_alphanumeric);

    let sure = |year, month, day| midnight(year, month, day).map(Reading::Sure);
    match parts[..count] {
        [Year(y), Short(m, _), Short(d, _)] if marked => sure(y, m, d),
        [Year(y), Short(m, _)] | [Short(m, _), Year(y)] if marked => sure(y, m, 1),
        [Short(d, _), Month(m), Year(y)]
        | [Month(m), Short(d, _), Year(y)]
        | [Year(y), Month(m), Short(d, _)] => sure(y, m, d),
        [Short(d, _), Month(m), Short(y, 2)] | [Month(m), Short(d, _), Short(y, 2)] => {
            sure(full_year(y), m, d)
        }
        [Month(m), Year(y)] | [Year(y), Month(m)] => sure(y, m, 1),
        [Year(y), Quarter(q)] | [Quarter(q), Year(y)] => sure(y, 3 * q - 2, 1),
        [Short(a, width), Short(b, _), last] if marked => {
            let (year, year_first) = match last {
                Year(year) => (year, None),
                Short(c, 2) => (full_year(c), midnight(full_year(a), b, c)),
                _ => return None,
            };
            let day_first = midnight(year, b, a);
            // Nobody who parts a date with points puts the month first.
            let month_first = midnight(year, a, b).filter(|_| marks('.') == 0);
            let days = [day_first, month_first, year_first.filter(|_| width == 2)];
            (days != [None; 3]).then_some(Reading::ByOrder(days))
        }
        _ => None,
    }
}

const WEEKDAYS: [&str; 7] = [
    "monday",
    "tuesday",
    "wednesday",
    "thursday",
    "friday",
    "saturday",
    "sunday",
];
const MONTHS: [&str; 12] = [
    "january",
    "february",
    "march",
    "april",
    "may",
    "june",
    "july",
    "august",
    "september",
    "october",
    "november",
    "december",
];

/// The number of a month, from 1, by its English name.
pub fn month_number(word: &str) -> Option<f64> {
    name_index(word.trim_end_matches('.'), &MONTHS).map(|index| index as f64 + 1.0)
}

/// The number of a month or a quarter that is written as `March`, `M03` or `Q1`.
pub fn period_number(text: &str) -> Option<f64> {
    month_number(text).or_else(|| integer(text.strip_prefix(['M', 'Q'])?, 1..=2).map(f64::from))
}

pub fn is_weekday(word: &str) -> bool {
    name_index(word.trim_end_matches(['.', ',']), &WEEKDAYS).is_some()
}

fn parse_part(word: &str) -> Option<DateWord> {
    if let Some(year) = integer(word, 4..=4) {
        return Some(DateWord::Year(year));
    }
    if let Some(value) = integer(word, 1..=2) {
        return Some(DateWord::Short(value, word.len()));
    }
    if let Some(quarter) = word.strip_prefix('Q') {
        return integer(quarter, 1..=1).map(DateWord::Quarter);
    }
    match ["st", "nd", "rd", "th"]
        .iter()
        .find_map(|end| integer(word.strip_suffix(end)?, 1..=2))
    {
        Some(day) => Some(DateWord::Short(day, 1)),
        None => name_index(word, &MONTHS).map(|index| DateWord::Month(index as i32 + 1)),
    }
}

/// Finds an English name from its first three letters or more.
fn name_index(word: &str, names: &[&str]) -> Option<usize> {
    if word.len() < 3 || word.starts_with(|c: char| c.is_ascii_digit()) {
        return None;
    }
    let starts = |name: &&str| {
        name.get(..word.len())
            .is_some_and(|s| s.eq_ignore_ascii_case(word))
    };
    names.iter().position(starts)
}

/// POSIX's rule for a year of two digits.
pub fn full_year(year: i32) -> i32 {
    year + if year < 69 { 2000 } else { 1900 }
}

#[cfg(test)]
mod tests {
    use super::{Reading, parse};

    /// `date -u -d 2024-01-31 +%s`
    const DAY: f64 = 1_706_659_200.0;

    #[test]
    fn spellings_of_one_day() {
        let texts = [
            "2024-01-31",
            "2024/1/31",
            "2024.01.31",
            "31 Jan 2024",
            "January 31, 2024",
            "31-JAN-24",
            "Wed, 31st January 2024",
            "2024年1月31日",
            "2024-01-31T00:00:00Z",
            "2024-01-30 24:00",
            "Wed Jan 31 00:00:00 UTC 2024",
            "2024-01-31T05:30+05:30",
            "2024-01-30 19:00:00 -0500",
            "2024-01-31 12:00 AM",
            "Wed, 31 Jan 2024 00:00:00 GMT",
        ];
        for text in texts {
            assert_eq!(parse(text), Some(Reading::Sure(DAY)), "{text}");
        }
        for text in ["2024-01", "01/2024", "Jan 2024", "2024-Q1"] {
            assert_eq!(
                parse(text),
                Some(Reading::Sure(DAY - 30.0 * 86_400.0)),
                "{text}"
            );
        }
        let afternoon = DAY + 13.0 * 3600.0 + 5.25;
        assert_eq!(
            parse("2024-01-31 1:00:05.25 pm"),
            Some(Reading::Sure(afternoon))
        );
    }

    #[test]
    fn short_dates_keep_every_order_that_fits() {
        assert_eq!(
            parse("31/01/2024"),
            Some(Reading::ByOrder([Some(DAY), None, None]))
        );
        assert_eq!(
            parse("1/31/24"),
            Some(Reading::ByOrder([None, Some(DAY), None]))
        );
        let (february, january) = (DAY + 86_400.0, DAY - 29.0 * 86_400.0);
        let both = Reading::ByOrder([Some(february), Some(january), None]);
        assert_eq!(parse("01/02/2024"), Some(both));
    }

    #[test]
    fn near_misses_are_not_dates() {
        let texts = [
            "2023-02-29",
            "2024-13-01",
            "1.2.3",
            "2024.1",
            "2024 1 5",
            "2024,1",
            "1/2",
            "Jan-24",
            "May",
            "-2024 1",
            "2024-01-31 25:00",
            "2024-01-31 10:00 EST",
            "12:30",
            "2024-Q5",
        ];
        for text in texts {
            assert_eq!(parse(text), None, "{text}");
        }
    }
}
