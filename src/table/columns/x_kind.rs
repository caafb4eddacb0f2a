//! Whether x is a number, a date or a time.

use crate::table::cell::row::{Sampled, column_cells, data_rows};
use crate::table::cell::value::{Cell, CellKind};
use crate::table::cell::{date, words};
use crate::table::layout::Layout;
use crate::table::message::excerpt;
use crate::table::{DateOrder, Options, Warning};

/// Finds what x holds. A number such as 20240131 is a date only if the header or an option says so.
pub fn x_kind(
    layout: &Layout,
    sampled: &[Sampled],
    x: usize,
    options: &Options,
    warnings: &mut Vec<Warning>,
) -> CellKind {
    let kind = layout.kind(x);
    if matches!(kind, CellKind::Date | CellKind::Clock) {
        return kind;
    }
    let cells = || column_cells(sampled, x).map(Cell::text);
    let said = words::is_date_header(layout.name(x)) || options.date_order == Some(DateOrder::Ymd);
    let Some(first) = data_rows(sampled).next().filter(|_| said) else {
        return CellKind::Number;
    };
    if cells().all(|text| date::parse_compact(&text).is_some()) {
        return CellKind::Date;
    }
    // As a spreadsheet's counts of days, these would be the years 1954 to 2091.
    if cells().all(|text| text.parse().is_ok_and(|day: f64| (2e4..7e4).contains(&day))) {
        let text = format!(
            "{} in {} looks like a spreadsheet's count of days, and was read as a plain number; \
             to see dates, format the column as dates and save it again",
            excerpt(&first.row.cell(x).text()),
            layout.describe(x)
        );
        warnings.push(Warning::new(text).at(first.row.line));
    }
    CellKind::Number
}
