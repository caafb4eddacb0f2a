//! Putting each name of a header over the column that it means.

use std::ops::Range;

use super::kinds::counts_rows;
use crate::table::Warning;
use crate::table::cell::row::{Row, Rows, Sampled, data_rows};
use crate::table::cell::value::CellKind;
use crate::table::text::split::{Lines, Split};

/// The stretch of its line that each cell takes, in characters, with a tab stop at every eighth.
fn cell_extents(row: &Row) -> Vec<Range<usize>> {
    let (mut rest, mut at) = (row.raw, 0);
    let mut pass = |text: &str| {
        at = (text.chars()).fold(at, |at, c| if c == '\t' { at / 8 * 8 + 8 } else { at + 1 });
        at
    };
    let extents = row.cells.iter().map_while(|cell| {
        let text = cell.text();
        let (before, after) = rest.split_once(&*text)?;
        rest = after;
        Some(pass(before)..pass(&text))
    });
    extents.collect()
}

/// The stretch that each of the first `width` columns takes, if the rows are lined up.
pub fn column_extents(body: &[Sampled], width: usize) -> Vec<Range<usize>> {
    let rows = data_rows(body).map(|sampled| &sampled.row);
    let widen = |mut all: Vec<Range<usize>>, row: Vec<Range<usize>>| {
        for (all, cell) in all.iter_mut().zip(row) {
            *all = all.start.min(cell.start)..all.end.max(cell.end);
        }
        all
    };
    let whole_rows = rows
        .clone()
        .map(cell_extents)
        .filter(|cells| cells.len() >= width);
    let mut extents = whole_rows.reduce(widen).unwrap_or_default();
    extents.truncate(width);
    let is_padded = rows.clone().any(|row| row.raw.trim_end().contains("  "));
    if !is_padded || extents.windows(2).any(|pair| pair[0].end >= pair[1].start) {
        extents.clear();
    }
    extents
}

/// The column that each cell of a row stands in or nearest to, if no two share one.
fn columns_under(row: &Row, extents: &[Range<usize>]) -> Option<Vec<usize>> {
    let nearest = |cell: Range<usize>| {
        // An overlap counts as a gap below zero.
        let gap = |column: &Range<usize>| {
            cell.start.max(column.start) as isize - cell.end.min(column.end) as isize
        };
        let next = extents.partition_point(|column| column.end <= cell.start);
        (next.saturating_sub(1)..extents.len().min(next + 2)).min_by_key(|&c| gap(&extents[c]))
    };
    let columns: Vec<usize> = cell_extents(row)
        .into_iter()
        .map(nearest)
        .collect::<Option<_>>()?;
    (columns.len() == row.cells.len() && columns.is_sorted_by(|a, b| a < b)).then_some(columns)
}

/// Whether the first cell of a row stands mostly over some column.
fn starts_over_a_column(row: &Row, extents: &[Range<usize>]) -> bool {
    let overlaps = |cell: &Range<usize>| {
        extents.iter().any(|column| {
            let shared = cell
                .end
                .min(column.end)
                .saturating_sub(cell.start.max(column.start));
            2 * shared > cell.len().min(column.len())
        })
    };
    cell_extents(row).first().is_some_and(overlaps)
}

/// Whether a short row of aligned text plainly lacks its last cells, and no others.
pub fn ends_early(row: &Row, extents: &[Range<usize>]) -> bool {
    columns_under(row, extents).is_some_and(|columns| columns.iter().copied().eq(0..columns.len()))
}

/// The labels of a row of aligned text, each in the column that it stands over.
pub fn labels_by_position(row: &Row, extents: &[Range<usize>]) -> Option<Vec<String>> {
    Some(spread(
        row.labels(),
        &columns_under(row, extents)?,
        extents.len(),
    ))
}

/// Puts the labels that are not empty into these columns, in order.
fn spread(labels: Vec<String>, columns: &[usize], width: usize) -> Vec<String> {
    let mut placed = vec![String::new(); width];
    for (label, &column) in labels
        .into_iter()
        .filter(|label| !label.is_empty())
        .zip(columns)
    {
        placed[column] = label;
    }
    placed
}

/// The names of a header in aligned text, if they can be made to fit the columns.
pub fn aligned_names(
    header: &Row,
    body: &[Sampled],
    kinds: &[CellKind],
    extents: &[Range<usize>],
    warnings: &mut Vec<Warning>,
) -> Option<Vec<String>> {
    let mut names = header.labels();
    // Too many names mean that some have spaces in them, such as `Wind speed` or `Time (s)`.
    if names.len() > kinds.len() {
        let mut row = Row::default();
        let by_gaps = Lines::new(header.raw, Split::Gaps, 0).next_into(&mut row);
        if by_gaps.is_ok() && row.cells.len() == kinds.len() {
            names = row.labels();
        }
    }
    while names.len() > kinds.len()
        && let Some(unit) = names.iter().rposition(|name| name.starts_with(['(', '[']))
        && unit > 0
    {
        let unit_text = names.remove(unit);
        names[unit - 1] += &format!(" {unit_text}");
    }
    if names.len() + 1 != kinds.len() {
        return (names.len() == kinds.len()).then_some(names);
    }

    // One name is lacking. A date and its time may share one, and R writes none over its row names.
    let date = kinds
        .windows(2)
        .position(|pair| pair == [CellKind::Date, CellKind::Clock]);
    let counts_from_one =
        counts_rows(body, 0) && body.first().is_some_and(|s| s.row.cell(0).text() == "1");
    let placed = labels_by_position(header, extents).filter(|_| names.len() == header.cells.len());
    let is_numbered = header.raw.starts_with('"') || counts_from_one;
    if date.is_none() && !is_numbered && placed.is_some() && starts_over_a_column(header, extents) {
        return placed;
    }
    let is_unnamed = placed.is_some_and(|placed| placed[0].is_empty());
    if date.is_none() && !is_numbered && !is_unnamed && kinds[0] != CellKind::Text {
        let text = "the header has one name too few, and the first column was taken to be the one \
                    without; if that is wrong, add the name, or choose the columns by number";
        warnings.push(Warning::new(text).at(header.line));
    }
    names.insert(date.map_or(0, |date| date + 1), String::new());
    Some(names)
}

/// The labels of a row of the header in delimited text, moved over the columns that they mean.
pub fn delimited_labels(
    row: &Row,
    body: &[Sampled],
    split: Split,
    kinds: &[CellKind],
) -> Vec<String> {
    let mut labels = row.labels();
    let rows = || data_rows(body).map(|sampled| &sampled.row);
    let width = rows().map(|row| row.cells.len()).max().unwrap_or(0);
    let filled: Vec<usize> = (0..width)
        .filter(|&c| rows().any(|row| !row.cell(c).is_empty()))
        .collect();
    let has_tabs = split == Split::Byte(b'\t');

    // People double a tab to make the columns line up, so an empty cell between tabs may be no
    // column. Under other marks that is plain only if the header reaches past every row.
    let is_over_an_index = labels.len() == width && row.cell(0).is_empty();
    let may_be_shifted = row.filled_width() > width || (has_tabs && !is_over_an_index);
    if may_be_shifted && row.filled().count() == filled.len() {
        return spread(labels, &filled, width);
    }
    // R writes no cell at all over its row names.
    let has_row_names = || {
        let is_quoted = rows().all(|row| row.raw.starts_with('"'));
        let is_named = is_quoted
            && has_tabs
            && kinds.first() == Some(&CellKind::Text)
            && kinds.get(labels.len()) == Some(&CellKind::Number);
        is_named || (counts_rows(body, 0) && (has_tabs || is_quoted))
    };
    if rows().map(Row::filled_width).min() == Some(labels.len() + 1) && has_row_names() {
        labels.insert(0, String::new());
    }
    labels
}
