//! Warnings about the columns that were not chosen.

use super::names::key;
use crate::table::cell::date;
use crate::table::cell::row::{Row, Sampled, data_rows};
use crate::table::cell::value::{Cell, CellKind};
use crate::table::layout::Layout;
use crate::table::message::excerpt;
use crate::table::{Key, Warning};

/// Says which columns were taken, if `others` could have served as well for `option`.
pub fn guessed(
    layout: &Layout,
    (x, y): (usize, usize),
    others: impl Iterator<Item = usize>,
    option: Key,
) -> Option<Warning> {
    let text = format!(
        "took x from {} and y from {}, of more columns with numbers",
        layout.describe(x),
        layout.describe(y)
    );
    let mut keys = others.map(|column| key(layout, column)).peekable();
    keys.peek()?;
    Some(Warning::new(text).offer_each(option, keys, "or the like to choose"))
}

/// Remarks on a column that was not taken, though its author may think of it as numbers or dates,
/// such as one that holds `5 kg`.
pub fn passed_over(layout: &Layout, body: &[Sampled], column: usize) -> Option<Warning> {
    if layout.kind(column) == CellKind::Missing && !layout.name(column).is_empty() {
        let text = format!(
            "passed over {}, which starts with no values",
            layout.describe(column)
        );
        return Some(Warning::new(text));
    }
    let mut rows = data_rows(body).map(|sampled| &sampled.row);
    let is_near_miss = |row: &Row| {
        let text = row.cell(column).text();
        let first_word = text.split(|c: char| !c.is_alphabetic()).next();
        text.trim_start_matches(['-', '−', '+', '<', '>', '~', '('])
            .starts_with(char::is_numeric)
            || first_word.and_then(date::month_number).is_some()
    };
    if layout.kind(column) != CellKind::Text
        || 2 * rows.clone().filter(|row| is_near_miss(row)).count() <= rows.clone().count()
    {
        return None;
    }
    let row = rows.find(|row| is_near_miss(row) && row.cell(column).kind() == CellKind::Text)?;
    let cell = row.cell(column).text();
    let reason =
        date::zone_fault(&cell).unwrap_or("is neither a bare number nor a whole date".into());
    let text = format!(
        "passed over {}, since {} {reason}",
        layout.describe(column),
        excerpt(&cell)
    );
    Some(Warning::new(text).at(row.line))
}

/// Remarks on a time of day that became y because the digits after it are not a number.
pub fn time_as_y(layout: &Layout, body: &[Sampled], y: usize) -> Option<Warning> {
    let row = &data_rows(body).next()?.row;
    let mut later = row.cells.iter().skip(y + 1).map(Cell::text);
    let cell = later.find(|cell| cell.contains(char::is_numeric))?;
    let text = format!(
        "took y from the times in {}, since {} is not a bare number",
        layout.describe(y),
        excerpt(&cell)
    );
    let warning = Warning::new(text).at(row.line);
    // A mark that is in no other place of the row does not part its cells yet.
    let is_unused = |&mark: &char| {
        cell.contains(mark) && row.raw.matches(mark).count() == cell.matches(mark).count()
    };
    let mark = [';', '|', ','].into_iter().find(is_unused);
    Some(warning.offer_each(Key::Delimiter, mark, "if that mark parts the cells"))
}
