//! Choosing a sheet of an xlsx or ods workbook.

use std::io::Cursor;

use calamine::{Ods, Reader, SheetType, SheetVisible, Xlsx};

use super::cells;
use super::unpacked::{self, Format, Settings, damaged};
use crate::table::cell::grid::Grid;
use crate::table::cell::row::{Sampled, sample};
use crate::table::message::not_among;
use crate::table::{Error, Key, Options};

enum Workbook<'a> {
    Xlsx(Box<Xlsx<Cursor<&'a [u8]>>>, Settings),
    Ods(Box<Ods<Cursor<&'a [u8]>>>),
}

pub struct Sheet {
    pub name: String,
    pub cells: Grid<'static>,
    /// The names of later sheets that the user may have meant.
    pub later: Vec<String>,
}

/// Opens the chosen sheet, or else the first visible one that has a table.
pub fn open(bytes: &[u8], options: &Options) -> Result<Sheet, Error> {
    let file = Cursor::new(bytes);
    let mut workbook = match unpacked::check(bytes)? {
        Format::Xlsx(settings) => {
            Workbook::Xlsx(Box::new(Xlsx::new(file).map_err(damaged)?), settings)
        }
        Format::Ods => Workbook::Ods(Box::new(Ods::new(file).map_err(damaged)?)),
    };
    let sheets = match &workbook {
        Workbook::Xlsx(xlsx, _) => xlsx.sheets_metadata().to_vec(),
        Workbook::Ods(ods) => ods.sheets_metadata().to_vec(),
    };
    if let Some(wanted) = &options.sheet {
        let names: Vec<&str> = sheets.iter().map(|sheet| sheet.name.as_str()).collect();
        let name = find_sheet(&names, wanted)?;
        return Ok(Sheet {
            name: name.to_owned(),
            cells: workbook.grid(name, usize::MAX)?,
            later: Vec::new(),
        });
    }

    /// This many cells of a sheet are enough to tell whether it has a table.
    const GLANCE: usize = 20_000;
    let visible = (sheets.iter())
        .filter(|s| s.typ == SheetType::WorkSheet && s.visible == SheetVisible::Visible);
    let mut with_table = Vec::new();
    for sheet in visible.clone() {
        let top = workbook.grid(&sheet.name, GLANCE)?;
        let head = sample(&mut top.rows(options.skip), &options.missing)?;
        let gives_point =
            |row: &&Sampled| row.is_data() || (options.numbers_rows() && row.value_count == 1);
        if head.iter().filter(gives_point).count() >= 2 {
            with_table.push(sheet);
        }
        if with_table.len() == 2 {
            break;
        }
    }
    let sheet = with_table.first().copied().or(visible.clone().next());
    let name = &sheet
        .ok_or_else(|| Error::new("the workbook has no sheet of cells"))?
        .name;
    let second = with_table.get(1).map(|sheet| &sheet.name);
    let others = visible
        .map(|sheet| &sheet.name)
        .skip_while(|&name| Some(name) != second);
    Ok(Sheet {
        name: name.clone(),
        cells: workbook.grid(name, usize::MAX)?,
        later: others.cloned().collect(),
    })
}

fn find_sheet<'a>(names: &[&'a str], wanted: &str) -> Result<&'a str, Error> {
    let folded = wanted.trim().to_lowercase();
    let by_name = names
        .iter()
        .find(|name| name.trim().to_lowercase() == folded);
    let by_number = || names.get(folded.parse::<usize>().ok()?.checked_sub(1)?);
    (by_name.or_else(by_number).copied())
        .ok_or_else(|| not_among(Key::Sheet, "sheet", wanted, names))
}

impl Workbook<'_> {
    /// The first `most` cells of a sheet.
    fn grid(&mut self, name: &str, most: usize) -> Result<Grid<'static>, Error> {
        match self {
            Self::Xlsx(xlsx, settings) => cells::of_xlsx(xlsx, name, most, *settings),
            Self::Ods(ods) => cells::of_ods(ods, name, most),
        }
    }
}
