//! The ticks of an axis of dates or of clock times, and how one of its times is written.

use jiff::Timestamp;
use jiff::civil::{Date, DateTime};
use jiff::tz::Offset;

use super::tick::{NumberKind, Tick, Ticks};
use crate::measure::Interval;

const MINUTE: i64 = 60;
const HOUR: i64 = 60 * MINUTE;
const DAY: i64 = 24 * HOUR;
const MEAN_MONTH: f64 = 30.436875 * DAY as f64;

/// Ticks that could be closer than this many seconds are put at fractions of a second.
const ROUGHLY_A_SECOND: f64 = 0.3;

/// Round steps within a day, in seconds.
const CLOCK_STEPS: [i64; 17] = [
    1,
    2,
    5,
    10,
    15,
    30,
    MINUTE,
    2 * MINUTE,
    5 * MINUTE,
    10 * MINUTE,
    15 * MINUTE,
    30 * MINUTE,
    HOUR,
    2 * HOUR,
    3 * HOUR,
    6 * HOUR,
    12 * HOUR,
];
const DAY_STEPS: [i64; 4] = [DAY, 2 * DAY, 7 * DAY, 14 * DAY];
const MONTH_STEPS: [i32; 14] = [
    1, 2, 3, 6, 12, 24, 60, 120, 240, 600, 1200, 2400, 6000, 12_000,
];

/// Ticks for seconds since 1970, unless they are beyond the calendar or finer than it is held.
pub fn calendar(interval: Interval, most: f64) -> Option<Ticks> {
    let (start, end) = (civil(interval.min)?, civil(interval.max)?);
    let rough = (interval.max - interval.min) / most;
    if rough <= ROUGHLY_A_SECOND {
        let time = |seconds: i64| Some(civil(seconds as f64)?.strftime("%H:%M:%S").to_string());
        let note = Some(start.strftime("%-d %b %Y").to_string());
        return within_seconds(interval, rough, false, time).map(|ticks| Ticks { note, ..ticks });
    }
    let Some(step) = CLOCK_STEPS
        .into_iter()
        .chain(DAY_STEPS)
        .find(|&step| step as f64 >= rough)
    else {
        let step = MONTH_STEPS
            .into_iter()
            .find(|&step| f64::from(step) * MEAN_MONTH >= rough)?;
        return Some(months(interval, start, end, step));
    };
    // 1970 began on a Thursday, and weeks are ticked on Mondays.
    let phase = if step >= 7 * DAY { 4 * DAY } else { 0 };
    // The note names what is ticked, not what the margins reach into.
    let ticked: Vec<i64> = multiples(interval, step, phase).collect();
    let ticked_at = |seconds: Option<&i64>| civil(*seconds? as f64);
    let (start, end) = (
        ticked_at(ticked.first()).unwrap_or(start),
        ticked_at(ticked.last()).unwrap_or(end),
    );
    let one_day = step < DAY && start.date() == end.date();
    let tick = |seconds: i64| {
        let format = match step {
            _ if seconds % DAY == 0 && !one_day => "%-d %b",
            ..MINUTE => "%H:%M:%S",
            _ => "%H:%M",
        };
        let label = civil(seconds as f64).map(|time| time.strftime(format).to_string());
        Tick::new(seconds as f64, label)
    };
    let note = match (one_day, start.year() == end.year()) {
        (true, _) => start.strftime("%-d %b %Y").to_string(),
        (false, true) => start.year().to_string(),
        (false, false) => format!("{}–{}", start.year(), end.year()),
    };
    Some(Ticks::new(ticked.into_iter().map(tick), Some(note)))
}

/// Ticks for a length of time in seconds, as hours and minutes.
pub fn clock(interval: Interval, most: f64) -> Option<Ticks> {
    civil(interval.min).and(civil(interval.max))?;
    let rough = (interval.max - interval.min) / most;
    if rough <= ROUGHLY_A_SECOND {
        let time = |size: i64| Some(length_text(size, true));
        return within_seconds(interval, rough, true, time);
    }
    let hours = [24, 48, 100, 200, 500, 1000].map(|hours| hours * HOUR);
    let step = CLOCK_STEPS
        .into_iter()
        .chain(hours)
        .find(|&step| step as f64 >= rough)?;
    let tick = |seconds: i64| {
        let sign = if seconds < 0 { "−" } else { "" };
        let size = length_text(seconds.abs(), step < MINUTE);
        Tick::new(seconds as f64, format!("{sign}{size}"))
    };
    Some(Ticks::new(multiples(interval, step, 0).map(tick), None))
}

/// Writes a length of time as `1:05` or `1:05:30`.
fn length_text(seconds: i64, has_seconds: bool) -> String {
    let (hours, minutes) = (seconds / HOUR, seconds % HOUR / MINUTE);
    match has_seconds {
        true => format!("{hours}:{minutes:02}:{:02}", seconds % MINUTE),
        false => format!("{hours}:{minutes:02}"),
    }
}

fn months(interval: Interval, start: DateTime, end: DateTime, step: i32) -> Ticks {
    let count = |time: DateTime| i32::from(time.year()) * 12 + i32::from(time.month()) - 1;
    let one_year = start.year() == end.year();
    let tick = |month: i32| {
        let (year, month) = (month.div_euclid(12), month.rem_euclid(12) + 1);
        let date = Date::new(year as i16, month as i8, 1).ok()?;
        let value = Offset::UTC.to_timestamp(date.into()).ok()?.as_second() as f64;
        let format = if month == 1 && !one_year { "%Y" } else { "%b" };
        (value >= interval.min).then(|| Tick::new(value, date.strftime(format).to_string()))
    };
    let ticked = (count(start)..=count(end)).filter(|month| month % step == 0);
    let note = one_year.then(|| start.year().to_string());
    Ticks::new(ticked.filter_map(tick), note)
}

/// Ticks at round fractions of a second, each labelled by `time` of its whole seconds and then the
/// fraction. A length of time `is_signed`, so its fraction counts away from zero.
fn within_seconds(
    interval: Interval,
    rough: f64,
    is_signed: bool,
    time: impl Fn(i64) -> Option<String>,
) -> Option<Ticks> {
    /// A date of this century is held only to about a quarter of a microsecond.
    const MOST_DECIMALS: u32 = 6;
    let steps = (1..=MOST_DECIMALS)
        .rev()
        .flat_map(|decimals| [1, 2, 5].map(|step| (decimals, step)));
    let (decimals, step) = steps
        .filter(|_| rough > 0.3e-6)
        .find(|&(decimals, step)| step as f64 / 10f64.powi(decimals as i32) >= rough)?;
    let in_a_second = 10i64.pow(decimals);
    let units = Interval {
        min: interval.min * in_a_second as f64,
        max: interval.max * in_a_second as f64,
        ..interval
    };
    let tick = |count: i64| {
        let (sign, size) = if is_signed && count < 0 {
            ("−", -count)
        } else {
            ("", count)
        };
        let (seconds, fraction) = (size.div_euclid(in_a_second), size.rem_euclid(in_a_second));
        let width = decimals as usize;
        let label = time(seconds).map(|time| format!("{sign}{time}.{fraction:0width$}"));
        Tick::new(count as f64 / in_a_second as f64, label)
    };
    Some(Ticks::new(multiples(units, step, 0).map(tick), None))
}

fn multiples(interval: Interval, step: i64, phase: i64) -> impl Iterator<Item = i64> {
    let index = move |seconds: f64| (seconds - phase as f64) / step as f64;
    (index(interval.min).ceil() as i64..=index(interval.max).floor() as i64)
        .map(move |index| index * step + phase)
}

fn civil(seconds: f64) -> Option<DateTime> {
    Some(Offset::UTC.to_datetime(Timestamp::from_second(seconds.floor() as i64).ok()?))
}

/// A date or a time of day in the style of an axis, such as "31 Jan 2024 13:45". Zeros at its end are
/// left out. `None` for a plain number, or one beyond the calendar.
pub fn time_text(seconds: f64, kind: NumberKind) -> Option<String> {
    let time = Timestamp::from_second(seconds.floor() as i64)
        .ok()
        .filter(|_| seconds.is_finite())?;
    let micros = (seconds.rem_euclid(1.0) * 1e6).round() as i64;
    let time = time
        .checked_add(jiff::SignedDuration::from_micros(micros))
        .ok()?;
    let rest = |time: Timestamp| match time.as_microsecond() % 60_000_000 {
        0 => time.strftime("%M").to_string(),
        _ => time.strftime("%M:%S%.f").to_string(),
    };
    Some(match kind {
        NumberKind::Number | NumberKind::Count | NumberKind::Pi | NumberKind::Bare => return None,
        NumberKind::Clock if seconds < 0.0 => format!("-{}", time_text(-seconds, kind)?),
        NumberKind::Clock => format!("{}:{}", time.as_second() / HOUR, rest(time)),
        NumberKind::Date if time.as_microsecond() % 86_400_000_000 == 0 => {
            time.strftime("%-d %b %Y").to_string()
        }
        NumberKind::Date => format!("{}:{}", time.strftime("%-d %b %Y %H"), rest(time)),
    })
}

/// Writes a date or a time with no more detail than an axis that shows `interval` can tell apart.
pub fn time_in_view(seconds: f64, kind: NumberKind, interval: Interval) -> Option<String> {
    let [day, minute] = [DAY as f64, MINUTE as f64];
    let rough = match interval.max - interval.min {
        // An afternoon belongs to its own day, and not to the nearest midnight.
        length if length >= 60.0 * day && kind == NumberKind::Date => (seconds / day).floor() * day,
        length if length >= 120.0 * minute => (seconds / minute).round() * minute,
        length if length >= 100.0 => seconds.round(),
        _ => (seconds * 1e3).round() / 1e3,
    };
    time_text(rough, kind)
}
