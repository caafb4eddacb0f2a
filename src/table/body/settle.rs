//! Settling what the columns hold, once all their cells have been seen.

use super::rows::Body;
use super::sentinel;
use super::values::Values;
use crate::table::cell::number;
use crate::table::cell::row::{Sampled, data_rows};
use crate::table::cell::value::{Cell, CellKind};
use crate::table::layout::Layout;
use crate::table::text::split::Split;
use crate::table::{Decimal, Error, Warning};

/// Gives each cell in doubt its reading, and remarks on the cells that are not plain values.
pub fn settle(
    body: &mut Body,
    sampled: &[Sampled],
    warnings: &mut Vec<Warning>,
) -> Result<(), Error> {
    let split = body.split;
    let decimal = shown_decimal(&body.columns, body.layout, sampled);
    // A header or semicolons would have shown that a comma does not part two columns.
    if body.layout.header.is_none()
        && split.is_some_and(|split| split != Split::Byte(b';'))
        && shows_point(sampled)
    {
        warnings.extend(body.columns.iter().find_map(Values::comma_may_part_values));
    }
    for values in &mut body.columns {
        if let Some(&first) = values.uncalculated.first() {
            let text = format!(
                "the formulas in {} were never calculated; open the workbook in a spreadsheet, \
                 have it recalculate, and save it",
                values.described
            );
            let message = Error::new(text).at(body.lines[first] as usize);
            // A few formulas among typed numbers, such as their sum, need not stop the rest.
            if 2 * values.uncalculated.len() >= body.lines.len() {
                return Err(message);
            }
            warnings.push(message);
        }
        values.settle(decimal, split, warnings)?;
        values.drop_missing();
        let flagged: Vec<u32> = values.flagged.iter().map(|&row| body.lines[row]).collect();
        warnings.extend(body.layout.remark_on(&flagged, |rows| {
            let column = &values.described;
            format!("kept the number but not the flag after it, in {rows} of {column}")
        }));
        if values.holds_numbers() {
            warnings.extend(sentinel::warning(values, &body.lines, body.layout));
        }
    }
    Ok(())
}

/// Whether some number or time has a point that can only be a decimal mark.
fn shows_point(sampled: &[Sampled]) -> bool {
    let mut cells =
        data_rows(sampled).flat_map(|sampled| sampled.row.cells.iter().zip(&sampled.kinds));
    cells.any(|(cell, kind)| {
        let text = cell.text();
        let last_part = text.rsplit(':').next().unwrap_or_default();
        (*kind == CellKind::Number || (kind.is_value() && text.contains(':')))
            && last_part.contains('.')
            && (*kind != CellKind::Number || number::parse(&text, Decimal::Comma).is_none())
    })
}

/// The decimal mark of the whole file, if its numbers show one and agree on it.
fn shown_decimal(read: &[Values], layout: &Layout, sampled: &[Sampled]) -> Option<Decimal> {
    let mut marks: Vec<Decimal> = read.iter().filter_map(Values::decimal).collect();
    for Sampled { row, kinds, .. } in data_rows(sampled) {
        for (column, cell) in row.cells.iter().enumerate() {
            if let Cell::Text(text) = cell
                && (kinds[column], layout.kind(column)) == (CellKind::Number, CellKind::Number)
            {
                let fails = |mark| number::parse(number::without_footnote(text), mark).is_none();
                marks.extend(fails(Decimal::Comma).then_some(Decimal::Point));
                marks.extend(fails(Decimal::Point).then_some(Decimal::Comma));
            }
        }
    }
    marks.dedup();
    marks.first().copied().filter(|_| marks.len() == 1)
}
