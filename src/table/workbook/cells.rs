//! What the cells of a sheet mean.

use std::collections::{HashMap, HashSet};
use std::io::{Read, Seek};
use std::ops::Range;

use calamine::{Data, Ods, Reader, Xlsx};

use super::unpacked::{Settings, damaged};
use crate::table::Error;
use crate::table::cell::clock::DAY;
use crate::table::cell::grid::Grid;
use crate::table::cell::value::{Cell, trim};

/// A row and a column, from 0.
type Place = (u32, u32);

/// A count of days below this may be a duration. As a date, it would lie before 1910.
const LONGEST_DURATION: f64 = 3650.0;

/// The first `most` cells of an xlsx sheet. In a stale workbook, a formula's 0 may be no result.
pub fn of_xlsx(
    xlsx: &mut Xlsx<impl Read + Seek>,
    name: &str,
    most: usize,
    settings: Settings,
) -> Result<Grid<'static>, Error> {
    let epoch = match (xlsx.has_1904_epoch(), settings.is_from_calc) {
        (true, _) => Epoch::Mac,
        (false, true) => Epoch::Calc,
        (false, false) => Epoch::Excel,
    };
    let mut sheet = Filling::default();
    let mut early_dates = HashMap::new();
    // Calamine's ranges take memory for every empty cell, so the cells are read one by one.
    let mut cells = xlsx.worksheet_cells_reader(name).map_err(damaged)?;
    for _ in 0..most {
        let Some(found) = cells.next_cell_with_formula_metadata().map_err(damaged)? else {
            break;
        };
        let value = Data::from(found.value);
        let number = match &value {
            Data::DateTime(date) => Some(date.as_f64()),
            Data::Float(number) => Some(*number),
            _ => None,
        };
        let cell = match (&value, number) {
            // Day 0 holds the times of day, unless the dates around it show it to be one of them.
            (Data::DateTime(date), Some(days))
                if date.is_datetime()
                    && !((0.0..1.0).contains(&days) && early_dates.is_empty()) =>
            {
                if days < LONGEST_DURATION {
                    early_dates.insert(found.pos, days);
                }
                epoch.date(days)
            }
            _ => cell(&value),
        };
        let has_result = value != Data::Empty && !(settings.is_stale && number == Some(0.0));
        sheet.push(found.pos, cell, found.formula.map(|_| has_result));
    }
    drop(cells);
    let mut grid = sheet.finish();
    if !early_dates.is_empty() {
        let shown_as_times = shown_as_times(xlsx, name, most)?;
        for (place, cell) in grid
            .cells_mut()
            .filter(|(place, _)| shown_as_times.contains(place))
        {
            if let Some(&days) = early_dates.get(&place) {
                *cell = Cell::Clock(seconds(days));
            }
        }
    }
    Ok(grid)
}

/// The cells whose format shows a time and no date, such as `h:mm`. Calamine takes them for dates.
fn shown_as_times(
    xlsx: &mut Xlsx<impl Read + Seek>,
    name: &str,
    most: usize,
) -> Result<HashSet<Place>, Error> {
    let mut cells = xlsx.worksheet_cells_reader(name).map_err(damaged)?;
    let is_time: Vec<bool> = (cells.styles().iter())
        .map(|style| {
            style
                .number_format
                .as_ref()
                .is_some_and(|format| shows_only_time(&format.format_code))
        })
        .collect();
    let mut places = HashSet::new();
    for _ in 0..most {
        match cells.next_cell_with_style_id().map_err(damaged)? {
            Some((cell, style)) if is_time.get(style) == Some(&true) => {
                places.insert(cell.get_position())
            }
            Some(_) => continue,
            None => break,
        };
    }
    Ok(places)
}

fn shows_only_time(format: &str) -> bool {
    // Every other part is a quoted text, or a colour or a language in brackets.
    let codes: String = format.split(['"', '[', ']']).step_by(2).collect();
    codes.contains(['h', 'H', 's', 'S']) && !codes.contains(['d', 'D', 'y', 'Y'])
}

/// The first `most` cells of an ods sheet.
pub fn of_ods(
    ods: &mut Ods<impl Read + Seek>,
    name: &str,
    most: usize,
) -> Result<Grid<'static>, Error> {
    let values = ods.worksheet_range(name).map_err(damaged)?;
    let formulas = ods.worksheet_formula(name).map_err(damaged)?;
    let from = |start: Option<Place>, row: usize, column: usize| {
        let (top, left) = start.unwrap_or_default();
        (top + row as u32, left + column as u32)
    };
    let with_values =
        (values.used_cells()).map(|(row, column, _)| from(values.start(), row, column));
    let with_formulas =
        (formulas.used_cells()).map(|(row, column, _)| from(formulas.start(), row, column));
    let mut places: Vec<Place> = with_values
        .take(most)
        .chain(with_formulas.take(most))
        .collect();
    places.sort_unstable();
    places.dedup();

    let mut sheet = Filling::default();
    for place in places {
        let value = values.get_value(place).unwrap_or(&Data::Empty);
        let formula = formulas.get_value(place).filter(|text| !text.is_empty());
        sheet.push(place, cell(value), formula.map(|_| *value != Data::Empty));
    }
    Ok(sheet.finish())
}

/// A sheet that is being read. One formula with no result proves little, since it may stand for an
/// empty text or a true 0. So formulas count as never calculated if none in their column has one.
#[derive(Default)]
struct Filling {
    cells: Grid<'static>,
    /// The value that each formula that seems to have no result holds instead.
    stand_ins: HashMap<Place, Cell<'static>>,
    calculated_columns: HashSet<u32>,
}

impl Filling {
    /// Adds a cell. `formula_has_result` is absent if the cell has no formula.
    fn push(
        &mut self,
        (row, column): Place,
        cell: Cell<'static>,
        formula_has_result: Option<bool>,
    ) {
        if formula_has_result == Some(false) {
            self.stand_ins.insert((row, column), cell);
            return self.cells.push(row, column, Cell::Uncalculated);
        }
        if formula_has_result.is_some() {
            self.calculated_columns.insert(column);
        }
        self.cells.push(row, column, cell);
    }

    fn finish(mut self) -> Grid<'static> {
        for (place, cell) in self.cells.cells_mut() {
            if *cell == Cell::Uncalculated
                && self.calculated_columns.contains(&place.1)
                && let Some(stand_in) = self.stand_ins.remove(&place)
            {
                *cell = stand_in;
            }
        }
        self.cells.drop_empty_cells();
        self.cells
    }
}

fn cell(value: &Data) -> Cell<'static> {
    /// Texts are cut to this many bytes, since one shared string may stand in millions of cells.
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
        Data::DateTime(value) => Cell::Clock(seconds(value.as_f64())),
        Data::DurationIso(value) => match value.parse::<jiff::SignedDuration>() {
            Ok(duration) => Cell::Clock(duration.as_secs_f64()),
            Err(_) => text(value),
        },
        Data::Error(_) => text("#N/A"),
        Data::Empty => text(""),
    }
}

/// A spreadsheet keeps times to the millisecond. Anything finer is the rounding error of its sums.
fn seconds(days: f64) -> f64 {
    (days * 86_400_000.0).round() / 1000.0
}

/// The way in which a workbook counts its days.
#[derive(Clone, Copy)]
enum Epoch {
    /// Day 1 is 1 January 1900, and day 60 is a 29 February that never was.
    Excel,
    /// Day 0 is 30 December 1899, which agrees with Excel from March 1900 on.
    Calc,
    /// Day 0 is 1 January 1904.
    Mac,
}

impl Epoch {
    /// The date that a count of days stands for. Excel shows none below 0, but others write them.
    fn date(self, days: f64) -> Cell<'static> {
        /// These counts lie in the years 1 to 9999.
        const DATES: Range<f64> = -693_593.0..2_958_466.0;
        let days_to_1970 = match self {
            Self::Mac => 24_107.0,
            Self::Excel if (1.0..60.0).contains(&days) => 25_568.0,
            Self::Excel | Self::Calc => 25_569.0,
        };
        if !DATES.contains(&days) {
            return Cell::Number(days);
        }
        Cell::Date((days.floor() - days_to_1970) * DAY + seconds(days - days.floor()))
    }
}
