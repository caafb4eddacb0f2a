//! What each column holds, judged from a sample.

use crate::table::cell::row::{Sampled, column_cells, data_rows};
use crate::table::cell::value::CellKind;

/// A column is numeric if a third of what it holds is, so that a few bad cells are errors and do
/// not move the choice to another column.
pub fn column_kinds(head: &[Sampled]) -> Vec<CellKind> {
    let least = if head.iter().any(Sampled::is_data) {
        2
    } else {
        1
    };
    let mut counts: Vec<[usize; 5]> = Vec::new();
    let rows = head.iter().filter(|sampled| !sampled.row.is_comment);
    for sampled in rows.skip_while(|sampled| sampled.value_count < least) {
        if sampled.value_count > 0 {
            counts.resize(counts.len().max(sampled.kinds.len()), [0; 5]);
            for (count, &kind) in counts.iter_mut().zip(&sampled.kinds) {
                count[kind as usize] += 1;
            }
        }
    }
    let kind = |count: &[usize; 5]| {
        let of = |kind: CellKind| count[kind as usize];
        let commonest = [CellKind::Clock, CellKind::Date, CellKind::Number]
            .into_iter()
            .max_by_key(|&k| of(k));
        match commonest {
            Some(kind) if of(kind) > 0 && 2 * of(kind) >= of(CellKind::Text) => kind,
            _ if of(CellKind::Text) > 0 => CellKind::Text,
            _ => CellKind::Missing,
        }
    };
    counts.iter().map(kind).collect()
}

/// Forgets the columns that only notes reach: "Drawn by hand 9/11/14" makes no column of dates.
pub fn without_notes(mut kinds: Vec<CellKind>, body: &[Sampled]) -> Vec<CellKind> {
    let is_note = |sampled: &Sampled| {
        sampled.row.is_comment || (0..2).any(|c| sampled.kind(c) == CellKind::Text)
    };
    if matches!(kinds[..], [first, second, ..] if first.is_value() && second.is_value()) {
        let rows = body.iter().filter(|sampled| !is_note(sampled));
        let width = rows.map(|sampled| sampled.row.filled_width()).max();
        kinds
            .iter_mut()
            .skip(width.unwrap_or(usize::MAX).max(2))
            .for_each(|kind| *kind = CellKind::Missing);
    }
    kinds
}

/// The columns that hold an instrument's settings beside the data, as in `Interval,0.01,,0.5,1.2`.
///
/// Each stands to the right of its labels, has values only where they are, and is shorter than two
/// other columns. An empty column sets it apart, or else its labels end before the data does.
pub fn settings_columns(head: &[Sampled], kinds: &[CellKind]) -> Vec<usize> {
    let rows = || data_rows(head);
    let length = |column: usize| rows().filter(|s| s.kind(column).is_value()).count();
    let mut lengths: Vec<usize> = (0..kinds.len()).map(length).collect();
    lengths.sort_unstable();
    let second_longest = lengths.iter().nth_back(1).copied().unwrap_or(0);
    let has_header = |column: usize| {
        let mut above = head.iter().take_while(|sampled| !sampled.is_data());
        above.any(|sampled| sampled.kind(column) == CellKind::Text)
            && rows().all(|sampled| sampled.kind(column) != CellKind::Text)
    };
    let is_settings = |&column: &usize| {
        let has_label = |sampled: &Sampled| sampled.kind(column - 1) == CellKind::Text;
        let is_apart = rows().all(|sampled| sampled.row.cell(column + 1).is_empty())
            || rows().next_back().is_some_and(|last| !has_label(last));
        kinds[column - 1] == CellKind::Text
            && kinds[column].is_value()
            && length(column) < second_longest
            && is_apart
            && rows().all(|sampled| has_label(sampled) || !sampled.kind(column).is_value())
            && !has_header(column)
    };
    (1..kinds.len()).filter(is_settings).collect()
}

/// Whether a column counts up from 0 or 1.
pub fn counts_rows(body: &[Sampled], column: usize) -> bool {
    (0..=1).any(|first| {
        (first..)
            .zip(column_cells(body, column))
            .all(|(n, cell)| cell.text() == n.to_string())
    })
}

/// Whether a column has the same cell in every row of the sample, and there are several.
pub fn is_constant(body: &[Sampled], column: usize) -> bool {
    let mut cells = column_cells(body, column);
    let first = cells.next();
    cells.clone().count() >= 2 && cells.all(|cell| Some(cell) == first)
}
