//! Finding a table under a preamble that was taken for part of it.
//!
//! Instruments and archives write their settings above the data, and those may hold numbers. This
//! is tried only when reading from the top has failed, so it changes no table that can be read.

use crate::table::cell::row::{LINES_ABOVE, Sampled};
use crate::table::cell::value::CellKind;

/// The longest run of like rows in a sample.
pub struct MainTable {
    /// This many lines stand above it and its header.
    pub skip: usize,
    /// The line of its first row of data.
    pub first_row: usize,
    /// It has this many rows within the sample.
    pub length: usize,
    pub has_header: bool,
    /// Nothing above it could be one of its rows, so the user need not be asked.
    pub is_evident: bool,
    /// Passing over the lines above it could lose a table that the user meant.
    pub needs_warning: bool,
}

/// The main table of a sample, if anything sets it apart from the lines above.
pub fn main_table(head: &[Sampled]) -> Option<MainTable> {
    let rows: Vec<&Sampled> = head
        .iter()
        .filter(|sampled| !sampled.row.is_comment)
        .collect();
    let are_alike = |a: &&Sampled, b: &&Sampled| {
        let texts = |sampled: &Sampled, c| sampled.kind(c) == CellKind::Text;
        a.is_data()
            && b.is_data()
            && a.kinds.len() == b.kinds.len()
            && (0..a.kinds.len()).all(|c| texts(a, c) == texts(b, c))
    };
    let runs = rows.chunk_by(are_alike).scan(0, |end, run| {
        *end += run.len();
        Some((*end - run.len(), run))
    });
    let (start, run) = (runs.filter(|(_, run)| run.len() >= 2))
        .min_by_key(|(_, run)| std::cmp::Reverse(run.len()))?;
    let (first, above) = (run[0], &rows[..start]);
    let width = first.row.filled_width();
    let x = first.kinds.iter().position(|kind| kind.is_value())?;

    let is_heading = |sampled: &&&Sampled| {
        sampled.kind(x) == CellKind::Text
            && sampled.value_count == 0
            && sampled.row.filled_width() >= width
    };
    let headings = above
        .iter()
        .rev()
        .take(LINES_ABOVE)
        .take_while(is_heading)
        .count();
    let (details, header) = above.split_at(start - headings);
    let has_marker = details.last()?.row.filled().count() == 1;
    let could_be_row =
        |sampled: &&Sampled| sampled.kind(x).is_value() && sampled.row.filled_width() == width;
    let are_unlike = !details.iter().any(could_be_row);
    let since_heading = details
        .iter()
        .rev()
        .take_while(|s| s.value_count > 0 || s.row.filled().count() == 1);
    let settings = since_heading
        .filter(|s| s.kind(x) == CellKind::Text && s.row.cell(x).is_wordy())
        .count();
    let numeric_details = details.iter().filter(|sampled| sampled.is_data()).count();

    let is_apart = headings > 0 || settings >= 2;
    let is_likely = is_apart
        || (numeric_details > 0 && (are_unlike || has_marker) && run.len() >= 3 * numeric_details);
    is_likely.then(|| MainTable {
        skip: header.first().unwrap_or(&first).row.line - 1,
        first_row: first.row.line,
        length: run.len(),
        has_header: headings > 0,
        is_evident: is_apart && are_unlike,
        needs_warning: numeric_details >= 2 || (headings == 0 && !has_marker),
    })
}
