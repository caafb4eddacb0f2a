//! Sheets of xlsx and ods workbooks.

use std::io::Cursor;

use calamine::{Data, ExcelDateTime, Ods, Reader, SheetType, SheetVisible, Xlsx};

use super::unpacked::{self, Format, damaged};
use crate::curve::nearest;
use crate::table::assemble::{self, Source};
use crate::table::cell::date;
use crate::table::cell::grid::Grid;
use crate::table::cell::row::{Cell, Sampled, sample, trim};
use crate::table::message::{excerpt, listed};
use crate::table::{Error, Key, Options, Table, Warning};

enum Workbook<'a> {
    Xlsx(Box<Xlsx<Cursor<&'a [u8]>>>),
    Ods(Box<Ods<Cursor<&'a [u8]>>>),
}

/// Reads the chosen sheet, or else the first one in sight that has a table.
pub fn read(name: &str, bytes: &[u8], options: &Options) -> Result<Table, Error> {
    let (sheet, grid, passed_over) = open(bytes, options).map_err(|error| error.in_file(name))?;
    let source = Source {
        split: None,
        lines: grid.row_count(),
        guessed_encoding: false,
    };
    let place = |message: Error| message.in_sheet(name, &sheet);
    let mut table = assemble::read(&mut grid.rows(options.skip), source, options).map_err(place)?;
    table.warnings = table.warnings.into_iter().map(place).collect();
    if let [other, rest @ ..] = passed_over.as_slice() {
        let text = format!("read the sheet {}, the first of several", excerpt(&sheet));
        let warning = Warning::new(text).offer(Key::Sheet, other, "or the like for another");
        table
            .warnings
            .push(warning.or_else(rest.to_vec()).in_file(name));
    }
    Ok(table)
}

/// The sheet's name, its cells, and the names of later sheets that the user may have meant.
fn open(bytes: &[u8], options: &Options) -> Result<(String, Grid<'static>, Vec<String>), Error> {
    let mut workbook = match unpacked::check(bytes)? {
        Format::Xlsx => Workbook::Xlsx(Box::new(Xlsx::new(Cursor::new(bytes)).map_err(damaged)?)),
        Format::Ods => Workbook::Ods(Box::new(Ods::new(Cursor::new(bytes)).map_err(damaged)?)),
    };
    let sheets = match &workbook {
        Workbook::Xlsx(xlsx) => xlsx.sheets_metadata().to_vec(),
        Workbook::Ods(ods) => ods.sheets_metadata().to_vec(),
    };
    if let Some(wanted) = &options.sheet {
        let names: Vec<&str> = sheets.iter().map(|sheet| sheet.name.as_str()).collect();
        let name = find_sheet(&names, wanted)?;
        return Ok((
            name.to_owned(),
            workbook.grid(name, usize::MAX)?,
            Vec::new(),
        ));
    }

    const GLANCE: usize = 20_000;
    let in_sight = (sheets.iter())
        .filter(|s| s.typ == SheetType::WorkSheet && s.visible == SheetVisible::Visible);
    let mut with_table = Vec::new();
    for sheet in in_sight.clone() {
        let top = workbook.grid(&sheet.name, GLANCE)?;
        let head = sample(&mut top.rows(options.skip))?;
        if head
            .iter()
            .filter(|sampled| Sampled::is_data(sampled))
            .count()
            >= 2
        {
            with_table.push(sheet);
        }
        if with_table.len() == 2 {
            break;
        }
    }
    let sheet = with_table.first().copied().or(in_sight.clone().next());
    let name = &sheet
        .ok_or_else(|| Error::new("the workbook has no sheet of cells"))?
        .name;
    let second = with_table.get(1).map(|sheet| &sheet.name);
    let others = in_sight
        .map(|sheet| &sheet.name)
        .skip_while(|&name| Some(name) != second);
    Ok((
        name.clone(),
        workbook.grid(name, usize::MAX)?,
        others.cloned().collect(),
    ))
}

fn find_sheet<'a>(names: &[&'a str], wanted: &str) -> Result<&'a str, Error> {
    let folded = wanted.trim().to_lowercase();
    let by_name = names
        .iter()
        .find(|name| name.trim().to_lowercase() == folded);
    let by_number = || names.get(folded.parse::<usize>().ok()?.checked_sub(1)?);
    by_name.or_else(by_number).copied().ok_or_else(|| {
        let error = Error::new(format!(
            "there is no sheet {}; the sheets are {}",
            excerpt(wanted),
            listed(names.iter().map(|name| excerpt(name)))
        ));
        match nearest(wanted, names.iter().copied()) {
            Some(near) => error.offer(Key::Sheet, near, "if you meant that"),
            None => error,
        }
    })
}

impl Workbook<'_> {
    /// The first `most` cells of a sheet.
    fn grid(&mut self, name: &str, most: usize) -> Result<Grid<'static>, Error> {
        let mut grid = Grid::default();
        match self {
            Self::Xlsx(xlsx) => {
                // Cell by cell, since calamine's ranges are dense.
                let mut cells = xlsx.worksheet_cells_reader(name).map_err(damaged)?;
                for _ in 0..most {
                    let Some(found) = cells.next_cell().map_err(damaged)? else {
                        break;
                    };
                    let (row, column) = found.get_position();
                    grid.push(row, column, cell(&found.get_value().clone().into()));
                }
            }
            Self::Ods(ods) => {
                let range = ods.worksheet_range(name).map_err(damaged)?;
                let (top, left) = range.start().unwrap_or_default();
                for (row, column, value) in range.used_cells().take(most) {
                    grid.push(top + row as u32, left + column as u32, cell(value));
                }
            }
        }
        Ok(grid)
    }
}

fn cell(value: &Data) -> Cell<'static> {
    /// Enough for any label. One shared string may stand in millions of cells.
    const LONGEST: usize = 400;
    let text = |text: &str| {
        let text = trim(text);
        Cell::Text(text[..text.floor_char_boundary(LONGEST)].to_owned().into())
    };
    match value {
        Data::Int(value) => Cell::Number(*value as f64),
        Data::Float(value) => Cell::Number(*value),
        Data::String(value) | Data::DateTimeIso(value) => text(value),
        Data::Bool(value) => text(if *value { "TRUE" } else { "FALSE" }),
        Data::DateTime(value) => excel_date(value),
        Data::DurationIso(value) => match value.parse::<jiff::SignedDuration>() {
            Ok(duration) => Cell::Clock(duration.as_secs_f64()),
            Err(_) => text(value),
        },
        Data::Error(_) => text("#N/A"),
        Data::Empty => text(""),
    }
}

fn excel_date(value: &ExcelDateTime) -> Cell<'static> {
    let days = value.as_f64();
    let seconds = |days: f64| (days * 86_400_000.0).round() / 1000.0;
    if value.is_duration() || days < 1.0 {
        return Cell::Clock(seconds(days));
    }
    // The day comes from calamine, which knows the workbook's epoch.
    let (year, month, day, ..) = value.to_ymd_hms_milli();
    let Some(midnight) = date::midnight(year.into(), month.into(), day.into()) else {
        return Cell::Number(days);
    };
    Cell::Date(midnight + seconds(days.fract()))
}
