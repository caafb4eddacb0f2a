//! Dates and times as x: putting them together, and the traps in them.

use crate::curve::DataPoint;
use crate::table::body::Values;
use crate::table::cell::clock::DAY;
use crate::table::cell::date;
use crate::table::columns::calendar::{DateUnit, is_in_range};
use crate::table::{Error, Series, Warning};

/// The date in each row, from its parts. A row that lacks a part gets NaN.
pub fn combine(
    parts: &[(DateUnit, usize)],
    columns: &[Values],
    lines: &[u32],
) -> Result<Vec<f64>, Error> {
    // A time that is a bare number is 1345 for 13:45, unless all of them could be hours.
    let part_of = |(&(part, _), column): (&(DateUnit, usize), &Values)| match part {
        DateUnit::Time
            if column.holds_numbers() && !column.values.iter().any(|&value| value > 24.0) =>
        {
            DateUnit::Hour
        }
        part => part,
    };
    let parts: Vec<DateUnit> = parts.iter().zip(columns).map(part_of).collect();
    let date = |(index, &line): (usize, &u32)| {
        let refusal = |text: String| {
            Error::new(format!("{text}; correct it, or empty the cell")).at(line as usize)
        };
        let (mut year, mut month, mut day, mut seconds) = (1970, 1, 1, 0.0);
        for (&part, column) in parts.iter().zip(columns) {
            let value = column.values[index];
            if value.is_nan() {
                return Ok(f64::NAN);
            }
            if column.holds_numbers() && !is_in_range(part, value) {
                return Err(refusal(format!(
                    "{value} in {} cannot be that part of a date",
                    column.described
                )));
            }
            match part {
                DateUnit::Year if value < 100.0 => year = date::full_year(value as i32),
                DateUnit::Year => year = value as i32,
                DateUnit::Quarter => month = 3 * value as i32 - 2,
                DateUnit::Month => month = value as i32,
                DateUnit::Day => day = value as i32,
                DateUnit::DayOfYear if value == 366.0 && date::midnight(year, 2, 29).is_none() => {
                    return Err(refusal(format!("the year {year} has no day 366")));
                }
                DateUnit::DayOfYear => seconds += (value - 1.0) * DAY,
                DateUnit::Time if column.holds_numbers() => {
                    seconds += (value / 100.0).floor() * 3600.0 + value % 100.0 * 60.0
                }
                DateUnit::Hour => seconds += value * 3600.0,
                DateUnit::Minute => seconds += value * 60.0,
                DateUnit::Date | DateUnit::Time | DateUnit::Second => seconds += value,
            }
        }
        let midnight = date::midnight(year, month, day);
        Ok(seconds
            + midnight
                .ok_or_else(|| refusal(format!("there is no date {year}-{month:02}-{day:02}")))?)
    };
    lines.iter().enumerate().map(date).collect()
}

/// Carries times of day on past midnight, if the rows plainly do: they rise throughout but for
/// falls that, with a day added, are steps much like the others.
pub fn pass_midnight(series: &mut Series) -> Option<Warning> {
    let xs = series.data.xs();
    let steps = || xs.windows(2).map(|pair| pair[1] - pair[0]);
    let first = steps().position(|step| step < 0.0)? + 1;
    let longest = steps().fold(0.0, f64::max);
    let is_onward =
        |step: f64| step >= 0.0 || step + DAY <= (3.0 * longest).clamp(3600.0, DAY / 4.0);
    if !xs.iter().all(|x| (0.0..=DAY).contains(x)) || !steps().all(is_onward) {
        return None;
    }
    let (mut days, mut previous) = (0.0, 0.0);
    let carry = |mut point: DataPoint| {
        days += f64::from(u8::from(point.x < previous));
        previous = point.x;
        point.x += days * DAY;
        point
    };
    series.data = series.data.iter().map(carry).collect();
    let text = "the times pass midnight here, so they are counted on from 24:00";
    Some(Warning::new(text).at(series.rows[first] as usize))
}

/// Warns of dates that are so close that their rounding shows in the curve.
pub fn too_close(series: &Series) -> Option<Warning> {
    /// Dates this many of their smallest steps apart are placed to a part in a thousand.
    const FEWEST_STEPS: f64 = 1000.0;
    let xs = series.data.xs();
    let resolution = |x: f64| x.abs().next_up() - x.abs();
    let index = xs.windows(2).position(|pair| {
        let step = (pair[1] - pair[0]).abs();
        step > 0.0 && step < FEWEST_STEPS * resolution(pair[0])
    })?;
    let text = format!(
        "these dates are closer than x can tell apart well, since it holds a date only to {:.2} µs; \
         for full precision, write times of day without the date, or seconds since the start",
        resolution(xs[index]) * 1e6
    );
    Some(Warning::new(text).at(series.rows[index + 1] as usize))
}
