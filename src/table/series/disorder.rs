//! Finding out why x does not run one way, so that a message can offer the option that mends it.

use crate::table::body::Groups;
use crate::table::cell::row::{Row, Rows, Sampled};
use crate::table::cell::value::CellKind;
use crate::table::columns::names::{key, list_key};
use crate::table::columns::{Columns, calendar};
use crate::table::layout::Layout;
use crate::table::limits::MAX_GROUPS;
use crate::table::{Disorder, Key, Repeats, Series, Warning};

/// At most this many columns are tried as groups.
const MOST_CANDIDATES: usize = 16;
/// At most this many rows after the first turn are looked at to try them.
const MOST_ROWS: usize = 100_000;

/// The first point at which x stops running strictly one way.
pub fn first_turn(xs: &[f64]) -> Option<usize> {
    let is_rising = xs.first() < xs.get(1);
    let is_onward = |pair: &[f64]| {
        if is_rising {
            pair[0] < pair[1]
        } else {
            pair[0] > pair[1]
        }
    };
    Some(xs.windows(2).position(|pair| !is_onward(pair))? + 1)
}

fn has_repeats(xs: &[f64]) -> bool {
    let mut xs = xs.to_vec();
    xs.sort_unstable_by(f64::total_cmp);
    xs.windows(2).any(|pair| pair[0] == pair[1])
}

/// Finds out why x turns, if it does. `rows` reads the table again from its top.
pub fn diagnose(
    all: &[Series],
    layout: &Layout,
    sampled: &[Sampled],
    chosen: &Columns,
    rows: &mut dyn Rows,
) -> Option<Disorder> {
    let turning = || {
        all.iter()
            .filter_map(|series| Some((series, first_turn(series.data.xs())?)))
    };
    let (series, turn) = turning().next()?;
    let has_repeats = turning().any(|(series, _)| has_repeats(series.data.xs()));
    let mut advice = Warning::new("x does not run one way").at(series.rows[turn] as usize);

    let date = calendar::likely(layout, sampled, chosen.x).filter(|parts| {
        let is_y = |(_, column): &(_, usize)| chosen.ys.contains(column);
        chosen.pairs.is_empty() && parts.len() > chosen.date_parts.len() && !parts.iter().any(is_y)
    });
    if let Some(parts) = &date {
        let columns = list_key(layout, parts.iter().map(|&(_, column)| column));
        advice = advice.offer(Key::X, columns, "to make a date of those columns");
    }
    if chosen.by.is_none() && chosen.pairs.is_empty() && !layout.is_turned {
        let is_free = |column: usize| {
            !chosen.uses(column) && date.iter().flatten().all(|&(_, part)| part != column)
        };
        let candidates = group_columns(series, turn, layout, is_free, rows);
        // Where sorting would do, only groups that put x in order are a better answer.
        let helpful = candidates
            .iter()
            .filter(|candidate| has_repeats || candidate.is_orderly);
        let columns = helpful.map(|candidate| key(layout, candidate.groups.column));
        advice = advice.offer_each(Key::By, columns, "for a curve for each of its values");
    }
    if has_repeats {
        let effect =
            "to make one point of the rows with the same x, or likewise median, first or last";
        advice = advice.offer_each(Key::Repeats, Repeats::ALL.map(Repeats::name), effect);
    }
    Some(Disorder {
        has_repeats,
        advice,
    })
}

/// The way in which x has run so far in one group.
#[derive(Clone, Copy)]
struct Run {
    last: f64,
    /// The sign of its first step, or 0 until it has moved.
    direction: f64,
}

/// A column that is being tried as the groups.
struct Candidate {
    groups: Groups,
    runs: Vec<Run>,
    is_text: bool,
    /// x runs strictly one way in every group.
    is_orderly: bool,
}

impl Candidate {
    fn push(&mut self, row: &Row, x: f64) {
        let Some(run) = self.runs.get_mut(self.groups.push(row)) else {
            return self.runs.push(Run {
                last: x,
                direction: 0.0,
            });
        };
        let step = x - std::mem::replace(&mut run.last, x);
        if run.direction == 0.0 && step != 0.0 {
            run.direction = step.signum();
        }
        self.is_orderly &= step * run.direction > 0.0;
    }

    /// Words may name groups whatever x does in them. Numbers are believed only if they put x in order.
    fn is_possible(&self) -> bool {
        self.runs.len() <= MAX_GROUPS && (self.is_text || self.is_orderly)
    }

    fn makes_curves(&self) -> bool {
        let curves = self.runs.iter().filter(|run| run.direction != 0.0).count();
        curves >= 2
            && if self.is_text {
                2 * curves > self.runs.len()
            } else {
                curves == self.runs.len()
            }
    }
}

/// The columns that would share a series' rows out among curves, with the likeliest first.
fn group_columns(
    series: &Series,
    turn: usize,
    layout: &Layout,
    is_free: impl Fn(usize) -> bool,
    rows: &mut dyn Rows,
) -> Vec<Candidate> {
    let texts = (0..layout.kinds.len()).filter(|&column| layout.kind(column) == CellKind::Text);
    let candidate = |column| Candidate {
        groups: Groups::new(column),
        runs: Vec::new(),
        is_text: layout.kind(column) == CellKind::Text,
        is_orderly: true,
    };
    let columns = texts
        .chain(layout.value_columns())
        .filter(|&column| is_free(column));
    let mut candidates: Vec<Candidate> = columns.take(MOST_CANDIDATES).map(candidate).collect();

    let mut points = series
        .rows
        .iter()
        .zip(series.data.xs())
        .take(turn + MOST_ROWS)
        .peekable();
    let mut row = Row::default();
    while !candidates.is_empty() && points.peek().is_some() && rows.next_into(&mut row) == Ok(true)
    {
        if let Some((_, &x)) = points.next_if(|(line, _)| **line as usize == row.line) {
            candidates
                .iter_mut()
                .for_each(|candidate| candidate.push(&row, x));
            candidates.retain(Candidate::is_possible);
        }
    }
    candidates.retain(Candidate::makes_curves);
    candidates.sort_by_key(|candidate| {
        (
            !candidate.is_orderly,
            !candidate.is_text,
            candidate.runs.len(),
        )
    });
    candidates
}
