//! Working out a table's layout from a sample of its top.

use super::align;
use super::header::{HeaderRows, Top, is_prose};
use super::kinds::{column_kinds, settings_columns, without_notes};
use super::model::{Header, Layout};
use crate::table::Warning;
use crate::table::cell::row::{Sampled, data_rows};
use crate::table::cell::value::{CellKind, tidy};
use crate::table::text::split::Split;

/// Finds the layout. `split` is how a text was split; a sheet has none.
pub fn find(head: &[Sampled], split: Option<Split>, warnings: &mut Vec<Warning>) -> Layout {
    let settings = settings_columns(head, &column_kinds(head));
    let kinds_of = |rows| {
        let mut kinds = column_kinds(rows);
        for &column in &settings {
            if let Some(kind) = kinds.get_mut(column) {
                *kind = CellKind::Text;
            }
        }
        kinds
    };
    let is_aligned = split.is_some_and(Split::is_aligned);
    let top = Top::new(head, kinds_of(head), is_aligned);
    let (rows, start) = top.header_rows(warnings);
    let body = &head[start..];
    let widths = data_rows(&head[top.solid..]).map(|sampled| sampled.row.filled_width());
    let (narrowest, widest) = (widths.clone().min(), widths.max());

    // Details above the table may have passed for data, so the kinds are judged again without them.
    let mut layout = Layout {
        kinds: without_notes(kinds_of(body), body),
        start,
        ..Layout::default()
    };
    if is_aligned {
        let width = layout.value_columns().last().map_or(0, |last| last + 1);
        layout.extents = align::column_extents(body, narrowest.unwrap_or(0).max(width));
    }
    let even_width = narrowest.filter(|_| narrowest == widest);
    layout.header = rows.and_then(|rows| header(head, rows, &layout, split, even_width, warnings));
    layout.width = match (&layout.header, split) {
        (Some(header), _) => Some(header.names.len()),
        // An extra comma may be inside a number, so the narrowest row is the one to trust.
        (None, Some(Split::Byte(b','))) => narrowest,
        (None, _) => widest,
    }
    .unwrap_or(layout.kinds.len());
    let above = match rows.filter(|_| layout.header.is_some()) {
        Some(rows) => rows.groups.unwrap_or(rows.names),
        None => start,
    };
    layout.title = title(&head[..above], is_aligned);
    warnings.extend(more_numbers_above(&head[..above], &head[above..]));
    warnings.extend(odd_first_row(body, &layout));
    layout
}

/// Warns when the details above a table outnumber its rows, since they may be the data that was
/// meant. A meter's report may list a whole spectrum as `Value at 380 nm,0.12`, above a small table.
fn more_numbers_above(above: &[Sampled], table: &[Sampled]) -> Option<Warning> {
    /// Fewer lines than this are an instrument's usual settings, however short the table is.
    const FEWEST: usize = 20;
    let has_numbers = |sampled: &&Sampled| !sampled.row.is_comment && sampled.value_count > 0;
    let [details, rows] = [above, table].map(|part| part.iter().filter(has_numbers).count());
    let text = format!(
        "read the table that starts here, and passed over {details} lines with numbers above it; \
         if those are the data, copy them to a file of their own, with bare numbers for x and y"
    );
    let warning = Warning::new(text).at(table.first()?.row.line);
    (details >= FEWEST && details > rows).then_some(warning)
}

/// Warns of a first row with more numbers than any other, such as the bounds of a program's grid.
/// Under a header that is as wide, it is only the one row in which every column has a value.
fn odd_first_row(body: &[Sampled], layout: &Layout) -> Option<Warning> {
    let mut rows = data_rows(body);
    let first = rows.next()?;
    let (count, widest) = (
        first.value_count,
        rows.clone().map(|s| s.row.cells.len()).max()?,
    );
    let text = format!(
        "this row was read as a point, but has {count} numbers where those under it have {widest}"
    );
    let warning = Warning::of_doubtful_row(text, first.row.line);
    (count > widest && layout.header.is_none() && rows.count() >= 3).then_some(warning)
}

/// The header in these rows, unless its words do not fit the columns and so are a title.
/// `even_width` is the width of the rows of data, if they agree on one.
fn header(
    head: &[Sampled],
    rows: HeaderRows,
    layout: &Layout,
    split: Option<Split>,
    even_width: Option<usize>,
    warnings: &mut Vec<Warning>,
) -> Option<Header> {
    let (kinds, body) = (&layout.kinds[..], &head[layout.start..]);
    let names_row = &head[rows.names].row;
    let names = match (split, even_width) {
        (Some(split), Some(width)) if split.is_aligned() => {
            let kinds = &kinds[..width.min(kinds.len())];
            align::aligned_names(names_row, body, kinds, &layout.extents, warnings)?
        }
        (Some(split), _) if !split.is_aligned() => {
            align::delimited_labels(names_row, body, split, kinds)
        }
        _ => names_row.labels(),
    };
    let labels = |index: usize| {
        let row = &head[index].row;
        match split {
            // A short row leaves out the columns that have no unit, so only its spacing tells which.
            Some(split) if split.is_aligned() && row.cells.len() < names.len() => {
                align::labels_by_position(row, &layout.extents).unwrap_or_default()
            }
            Some(split) if !split.is_aligned() && names != names_row.labels() => {
                align::delimited_labels(row, body, split, kinds)
            }
            _ => row.labels(),
        }
    };
    Some(Header {
        line: names_row.line,
        units: rows.units.map(labels).unwrap_or_default(),
        groups: rows.groups.map(labels).unwrap_or_default(),
        rows: (rows.top..layout.start).map(labels).collect(),
        is_wide: rows.is_wide,
        names,
    })
}

/// The first line above the header, unless it is one of several details such as `Date: …`.
fn title(above: &[Sampled], is_aligned: bool) -> Option<(String, usize)> {
    let mut rows = above.iter().map(|s| &s.row).filter(|row| !row.is_comment);
    let (row, alone) = (rows.next()?, rows.next().is_none());
    let text = match row.filled().count() {
        1 => row.filled().next()?.text(),
        _ if is_aligned || is_prose(row) => row.raw.trim_end_matches([',', ' ']).into(),
        _ => return None,
    };
    ((alone || !text.contains([':', '='])) && text.contains(char::is_alphanumeric))
        .then(|| (tidy(&text), row.line))
}
