//! Blocks: runs of rows, one under another, each of which is a curve.

use std::collections::HashSet;

use crate::table::Warning;
use crate::table::body::Body;
use crate::table::cell::row::LINES_ABOVE;

/// The index of each block's first row, if there are several.
///
/// x must run one way in every block, the same way, and start again after something that sets the
/// block apart. So an outline with a blank row in it is one curve. With `may_repeat`, x may also
/// stand still.
pub fn starts(xs: &[f64], lines: &[u32], may_repeat: bool) -> Option<Vec<usize>> {
    // A file with a blank line after every row sets nothing apart by one.
    let spacing = lines.windows(2).map(|pair| pair[1] - pair[0]).min()?;
    if lines.last()? - lines[0] == spacing * (lines.len() as u32 - 1) {
        return None;
    }
    let mut rows = (0..xs.len()).filter(|&row| !xs[row].is_nan());
    let (mut starts, mut previous) = (vec![0], rows.next()?);
    let (mut direction, mut has_moved) = (0.0, false);
    for row in rows {
        let step = xs[row] - xs[previous];
        if direction == 0.0 && step != 0.0 {
            direction = step.signum();
        }
        if step * direction > 0.0 {
            has_moved = true;
        } else if step != 0.0 && has_moved && lines[row] - lines[previous] > spacing {
            starts.push(row);
            has_moved = false;
        } else if step != 0.0 || !may_repeat {
            return None;
        }
        previous = row;
    }
    (has_moved && starts.len() > 1).then_some(starts)
}

/// The starts of two blocks whose lengths are the first row, as in an aerofoil in Lednicer's format.
pub fn counted_starts(xs: &[f64], ys: &[f64]) -> Option<Vec<usize>> {
    let (upper, lower) = (count(*xs.first()?)?, count(*ys.first()?)?);
    let runs = |xs: &[f64]| xs.is_sorted() && xs.first() < xs.last();
    let fits = 1 + upper + lower == xs.len()
        && runs(&xs[1..=upper])
        && runs(&xs[upper + 1..])
        && xs[upper + 1] < xs[upper];
    fits.then(|| vec![1, upper + 1])
}

fn count(value: f64) -> Option<usize> {
    (value.fract() == 0.0 && (2.0..1e9).contains(&value)).then_some(value as usize)
}

/// Warns of a first row that may count the others, but not so plainly that it can be left out.
pub fn doubtful_counts(body: &Body, xs: &[f64], ys: &[f64]) -> Option<Warning> {
    let [first, second, third, _, ..] = body.lines[..] else {
        return None;
    };
    let (rows, columns) = (count(xs[0])?, count(ys[0])?);
    let is_size = rows + 1 == xs.len() && (columns == body.layout.width || columns == rows);
    let is_apart = second - first > third - second && (xs[1] < xs[0]) != (xs[2] < xs[1]);
    let text = "this row was read as a point, but may count the rows under it";
    let warning = Warning::of_doubtful_row(text, first as usize);
    ((is_size && body.layout.header.is_none()) || is_apart).then_some(warning)
}

/// A name for each block, and the line that gave the first its name.
///
/// The names come from the nearest lines above the blocks that tell them all apart. The first
/// block's own heading may have been taken for the header, so that is tried last.
pub fn names(body: &Body, starts: &[usize]) -> (Vec<String>, Option<u32>) {
    let header_line = body.layout.header.as_ref().map(|header| header.line as u32);
    let header = body
        .asides
        .iter()
        .find(|(line, _)| Some(*line) == header_line)
        .map(|(_, text)| text);
    let above = |&start: &usize| {
        let from = start.checked_sub(1).map_or(0, |before| body.lines[before]);
        let [from, to] = [from, body.lines[start]]
            .map(|end| body.asides.partition_point(|(line, _)| *line < end));
        &body.asides[from..to]
    };
    let pick = |nth: usize, skips_header: bool| {
        let line_above = |start| {
            above(start)
                .iter()
                .rev()
                .filter(|(_, text)| !skips_header || Some(text) != header)
                .nth(nth)
        };
        let lines: Vec<&(u32, String)> = starts.iter().map(line_above).collect::<Option<_>>()?;
        let words = |(_, text): &(u32, String)| text.split(' ').count();
        let names: HashSet<_> = lines
            .iter()
            .map(|(_, text)| text)
            .filter(|text| !text.is_empty())
            .collect();
        (names.len() == lines.len() && (skips_header || words(lines[0]) == words(lines[1])))
            .then_some(lines)
    };
    let nearest = (0..LINES_ABOVE).find_map(|nth| pick(nth, true));
    let Some(lines) = nearest.or_else(|| pick(0, false)) else {
        let numbered = (1..=starts.len()).map(|number| format!("block {number}"));
        return (numbered.collect(), None);
    };
    let names = lines.iter().map(|(_, text)| text.clone());
    (names.collect(), Some(lines[0].0))
}
