//! Ticks at round numbers, round dates and multiples of π, as many as have room for their labels.

use std::f64::consts::PI;

use super::dates;
use super::tick::{NumberKind, Tick, Ticks};
use crate::draw::label::number::{fixed, power_of_ten, scientific};
use crate::measure::{Interval, Scale};

/// The share of an axis that a label takes.
type Room<'a> = &'a dyn Fn(&str) -> f64;

impl Ticks {
    fn have_room(&self, interval: Interval, room: Room) -> bool {
        let extents: Vec<_> = self
            .labels()
            .map(|(value, label)| (interval.fraction_of(value), room(label)))
            .collect();
        extents
            .windows(2)
            .all(|pair| pair[1].0 - pair[0].0 >= (pair[0].1 + pair[1].1) / 2.0)
    }
}

/// About `most` ticks: fewer if their labels would crowd, and more if there would not be three.
pub fn ticks(interval: Interval, kind: NumberKind, most: f64, room: Room) -> Ticks {
    if kind == NumberKind::Bare {
        return Ticks::default();
    }
    let up_to = |most: f64| {
        let special = match (kind, interval.scale) {
            (_, Scale::Log) => logarithmic(interval, most),
            (NumberKind::Date, _) => dates::calendar(interval, most),
            (NumberKind::Clock, _) => dates::clock(interval, most),
            (NumberKind::Pi, _) => {
                fractions_of_pi(interval, most).or_else(|| Some(multiples_of_pi(interval, most)))
            }
            _ => None,
        };
        special.unwrap_or_else(|| linear(interval, most, kind))
    };
    let mut most = most.clamp(2.0, 40.0);
    let mut ticks = up_to(most);
    while ticks.labels().count() < 3 && most < 8.0 {
        most *= 1.25;
        ticks = up_to(most);
    }
    while !ticks.have_room(interval, room) && most > 0.5 {
        most *= 0.8;
        ticks = up_to(most);
    }
    ticks
}

/// Ticks at given numbers, if several are in view and they have room.
pub fn at_stops(interval: Interval, stops: &[usize], room: Room) -> Option<Ticks> {
    let ticks = (stops.iter()).map(|&stop| Tick::new(stop as f64, stop.to_string()));
    let is_in_view = |tick: &Tick| (interval.min..=interval.max).contains(&tick.value);
    let ticks = Ticks::new(ticks.filter(is_in_view), None);
    (ticks.ticks.len() > 1 && ticks.have_room(interval, room)).then_some(ticks)
}

/// Labels with more digits than this give their common part to the note.
const MOST_DIGITS: i32 = 7;

fn linear(interval: Interval, most: f64, kind: NumberKind) -> Ticks {
    let mut rough = (interval.max - interval.min) / most;
    if kind == NumberKind::Count {
        rough = rough.max(1.0);
    }
    let mut exponent = rough.log10().floor() as i32;
    let leading = [1, 2, 5]
        .into_iter()
        .find(|&leading| f64::from(leading) * 10f64.powi(exponent) >= rough * (1.0 - 1e-9));
    let leading = i64::from(leading.unwrap_or_else(|| {
        exponent += 1;
        1
    }));
    // Ticks are counted in whole units of 10^exponent, so that their labels are exact.
    let unit = 10f64.powi(exponent);
    let step = leading as f64 * unit;
    let first = (interval.min / step - 1e-6).ceil() as i64 * leading;
    let last = (interval.max / step + 1e-6).floor() as i64 * leading;
    let digits = |count: i64| {
        count
            .unsigned_abs()
            .checked_ilog10()
            .map_or(1, |log| log as i32 + 1)
    };
    let mut offset = 0;
    let significant = digits(first.abs().max(last.abs()));
    if significant > 4 && significant + exponent.max(0) > MOST_DIGITS {
        let round = 10i64.pow(digits((last - first) / 2) as u32);
        offset = first / round * round;
    }
    let top = digits((first - offset).abs().max((last - offset).abs())) + exponent;
    let factor = if (-3..=MOST_DIGITS).contains(&top) {
        0
    } else {
        top - 1
    };
    let tick = |count: i64| {
        let shown = (count - offset) as f64 * 10f64.powi(exponent - factor);
        let decimals = (factor - exponent).max(0) as usize;
        Tick::new(count as f64 * unit, fixed(shown, decimals))
    };
    let times = (factor != 0).then(|| format!("× {}", power_of_ten(factor)));
    let plus = (offset != 0).then(|| {
        let sign = if offset > 0 { '+' } else { '−' };
        // Read back from text, the offset is the nearest `f64` to a short decimal.
        let size: f64 = format!("{}e{exponent}", offset.abs())
            .parse()
            .unwrap_or(0.0);
        let text = if (1e-4..1e16).contains(&size) {
            size.to_string()
        } else {
            scientific(size, None)
        };
        format!("{sign} {text}")
    });
    let note: Vec<String> = times.into_iter().chain(plus).collect();
    let note = (!note.is_empty()).then(|| note.join("  "));
    Ticks::new((first..=last).step_by(leading as usize).map(tick), note)
}

/// Ticks at the fractions of π that are taught, if the interval suits one and lies near enough to
/// zero that their numerators are short.
fn fractions_of_pi(interval: Interval, most: f64) -> Option<Ticks> {
    let (low, high) = (interval.min / PI, interval.max / PI);
    let rough = (high - low) / most;
    let parts = [12, 8, 6, 4, 2, 1]
        .into_iter()
        .find(|&parts| rough * f64::from(parts) <= 1.0 + 1e-9)
        .filter(|_| rough > 1.0 / 24.0 && low.abs().max(high.abs()) < 100.0)?;
    let tick = |count: i32| {
        let divides_both = |factor: &i32| count % factor == 0 && parts % factor == 0;
        let common = (1..=parts).rfind(divides_both).unwrap_or(1);
        let sign = if count < 0 { "-" } else { "" };
        let numerator = times_pi(&(count.abs() / common).to_string());
        let label = match parts / common {
            1 => format!("${sign}{numerator}$"),
            denominator => format!(r"${sign}\dfrac{{{numerator}}}{{{denominator}}}$"),
        };
        Tick::new(PI * f64::from(count) / f64::from(parts), label)
    };
    let first = (low * f64::from(parts) - 1e-6).ceil() as i32;
    let last = (high * f64::from(parts) + 1e-6).floor() as i32;
    Some(Ticks::new((first..=last).map(tick), None))
}

/// Ticks at π times round numbers, such as 20π or 0.502π.
fn multiples_of_pi(interval: Interval, most: f64) -> Ticks {
    let in_half_turns = Interval {
        min: interval.min / PI,
        max: interval.max / PI,
        ..interval
    };
    let Ticks { ticks, note } = linear(in_half_turns, most, NumberKind::Number);
    let tick = |Tick { value, label }| Tick {
        value: value * PI,
        label: label.map(|number| match number.strip_prefix('−') {
            Some(size) => format!("$-{}$", times_pi(size)),
            None => format!("${}$", times_pi(&number)),
        }),
    };
    // A note ends with the offset, if it has one, and that counts in π too.
    let note = note.map(|note| match note.contains(['+', '−']) {
        true => note + r"$\pi$",
        false => note,
    });
    Ticks::new(ticks.into_iter().map(tick), note)
}

/// The LaTeX for π times a number that is not negative.
fn times_pi(number: &str) -> String {
    match number.parse::<f64>() {
        Ok(0.0) => "0".to_owned(),
        Ok(1.0) => r"\pi".to_owned(),
        _ => format!(r"{number}\pi"),
    }
}

/// Ticks at powers of ten, if the interval is wide enough to hold some.
fn logarithmic(interval: Interval, most: f64) -> Option<Ticks> {
    let (low, high) = (interval.min.log10(), interval.max.log10());
    let decades = high - low;
    if decades < 0.9 {
        return None;
    }
    let stride = [1, 2, 3, 5, 6, 10, 20, 50, 100, 200]
        .into_iter()
        .find(|&stride| decades / f64::from(stride) <= most)
        .unwrap_or(500);
    let plain = low > -3.5 && high < 4.5;
    let between: &[u8] = match () {
        () if decades < 2.5 && decades * 3.0 <= most => &[2, 5],
        () if high.floor() - low.ceil() < 1.0 && decades > 1.3 => &[3],
        () => &[],
    };
    let mut ticks = Vec::new();
    for exponent in
        (low.floor() as i32..=high.ceil() as i32).filter(|exponent| exponent % stride == 0)
    {
        for leading in 1..if stride == 1 && decades <= 6.0 { 10 } else { 2 } {
            let value = f64::from(leading) * 10f64.powi(exponent);
            let labelled = leading == 1 || between.contains(&leading);
            let label = || match leading {
                _ if plain || exponent == 0 => fixed(value, (-exponent).max(0) as usize),
                1 => power_of_ten(exponent),
                _ => scientific(value, Some(0)),
            };
            if (-1e-9..=1.0 + 1e-9).contains(&interval.fraction_of(value)) {
                ticks.push(Tick::new(value, labelled.then(label)));
            }
        }
    }
    let labelled = ticks.iter().filter(|tick| tick.label.is_some()).count();
    (labelled >= 2 || decades > 2.0).then_some(Ticks { ticks, note: None })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn labels(min: f64, max: f64, scale: Scale, kind: NumberKind) -> String {
        let ticks = ticks(Interval::new(min, max, scale), kind, 6.0, &|label| {
            label.chars().count() as f64 * 0.015
        });
        let labels: Vec<_> = ticks
            .ticks
            .into_iter()
            .filter_map(|tick| tick.label)
            .chain(ticks.note)
            .collect();
        labels.join("|")
    }

    #[test]
    fn numbers_are_round_and_short_at_any_size() {
        let linear = |min, max| labels(min, max, Scale::Linear, NumberKind::Number);
        assert_eq!(linear(-0.25, 0.7), "−0.2|0.0|0.2|0.4|0.6");
        assert_eq!(linear(0.0, 3e100), "0.0|0.5|1.0|1.5|2.0|2.5|3.0|× 10¹⁰⁰");
        assert_eq!(linear(1499173200.0, 1499173204.0), "0|1|2|3|4|+ 1499173200");
        assert_eq!(
            linear(1499173200.0, 1499184000.0),
            "4000|6000|8000|10000|12000|14000|+ 1499170000"
        );
    }

    /// The ticks from one multiple of π to another, and how their labels and their note read.
    fn in_pi(from: f64, to: f64) -> (Ticks, String) {
        let interval = Interval::new(from * PI, to * PI, Scale::Linear);
        let ticks = ticks(interval, NumberKind::Pi, 6.0, &|_| 0.05);
        let labels = ticks.labels().map(|(_, label)| label);
        let read = labels
            .chain(ticks.note.as_deref())
            .map(crate::draw::text::words);
        let read = read.collect::<Vec<_>>().join("|");
        (ticks, read)
    }

    #[test]
    fn fractions_of_pi_are_in_lowest_terms_and_give_way_to_round_multiples() {
        for (from, to, expected) in [
            (0.0, 2.0, "0|π/2|π|(3π)/2|2π"),
            (-0.5, 0.5, "−π/2|−π/3|−π/6|0|π/6|π/3|π/2"),
            (-1.0, 8.0, "0|2π|4π|6π|8π"),
            (0.0, 1000.0, "0|200π|400π|600π|800π|1000π"),
            (
                0.5,
                0.503,
                "0.5000π|0.5005π|0.5010π|0.5015π|0.5020π|0.5025π|0.5030π",
            ),
            (1e9, 1e9 + 4.0, "0|π|2π|3π|4π|+ 1000000000π"),
        ] {
            assert_eq!(in_pi(from, to).1, expected);
        }
        assert!((in_pi(0.0, 2.0).0.ticks[3].value - 4.712_388_980_384_69).abs() < 1e-12);
    }

    #[test]
    fn any_zoom_has_a_few_distinct_ticks_in_pi() {
        for centre in [0.0, 0.37, -41.0, 5e4] {
            for step in -60..200 {
                let half = 1.3_f64.powi(step);
                let (ticks, read) = in_pi(centre - half, centre + half);
                let labels: std::collections::HashSet<_> = ticks.labels().map(|l| l.1).collect();
                assert!((2..=12).contains(&labels.len()), "{read}");
                assert!(
                    labels.len() == ticks.ticks.len() && !read.contains('$'),
                    "{read}"
                );
            }
        }
    }

    #[test]
    fn log_axes_are_labelled_at_powers_of_ten() {
        let log = |min, max| labels(min, max, Scale::Log, NumberKind::Number);
        assert_eq!(log(0.01, 100.0), "0.01|0.1|1|10|100");
        assert_eq!(log(1e-18, 1e18), "10⁻¹⁸|10⁻¹²|10⁻⁶|1|10⁶|10¹²|10¹⁸");
        assert_eq!(log(4.0, 64.0), "5|10|20|50");
        let short = ticks(
            Interval::new(0.125, 8.0, Scale::Log),
            NumberKind::Number,
            2.0,
            &|_| 0.22,
        );
        assert!(short.labels().map(|own| own.1).eq(["0.3", "1", "3"]));
    }

    #[test]
    fn times_within_a_second_still_read_as_times() {
        // 1740996900 is 10:15 on 3 March 2025, and 36900 is that time of day.
        let times = |from: f64, kind| labels(from + 0.15, from + 0.85, Scale::Linear, kind);
        let ticks = "10:15:00.2|10:15:00.4|10:15:00.6|10:15:00.8";
        assert_eq!(
            times(1740996900.0, NumberKind::Date),
            format!("{ticks}|3 Mar 2025")
        );
        assert_eq!(times(36900.0, NumberKind::Clock), ticks);
        assert_eq!(
            times(-0.5, NumberKind::Clock),
            "−0:00:00.2|0:00:00.0|0:00:00.2"
        );
        assert!(times(-1.0, NumberKind::Date).starts_with("23:59:59.2|"));
    }

    #[test]
    fn dates_fall_on_round_times() {
        let dates = |min, max| labels(min, max, Scale::Linear, NumberKind::Date);
        // 1704067200 is Monday 1 January 2024.
        assert_eq!(
            dates(1704067200.0 - 4e4, 1704067200.0 + 2e6),
            "1 Jan|8 Jan|15 Jan|22 Jan|2024"
        );
        // 1499173200 is 13:00 on 4 July 2017.
        assert_eq!(
            dates(1499173200.0, 1499184000.0),
            "13:00|13:30|14:00|14:30|15:00|15:30|16:00|4 Jul 2017"
        );
        assert_eq!(
            dates(1499173200.0, 1499173200.0 + 3e7),
            "Sep|Nov|2018|Mar|May"
        );
        assert_eq!(
            labels(0.0, 9e4, Scale::Linear, NumberKind::Clock),
            "0:00|6:00|12:00|18:00|24:00"
        );
    }
}
