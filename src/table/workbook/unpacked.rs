//! Measuring a workbook before it is opened, since a small zip file can hold a huge one.

use std::fmt::Display;
use std::io::{self, BufRead, BufReader, Cursor, Read};

use quick_xml::events::{BytesStart, Event};
use zip::ZipArchive;

use crate::table::Error;
use crate::table::limits::{MAX_UNPACKED_BYTES, too_large_unpacked};

pub enum Format {
    Xlsx(Settings),
    Ods,
}

/// The facts that an xlsx workbook states of itself, and that calamine does not pass on.
#[derive(Clone, Copy, Default)]
pub struct Settings {
    /// The workbook asks for its formulas to be calculated on opening. Libraries that write workbooks
    /// cannot calculate, so they leave this request to the spreadsheet.
    pub is_stale: bool,
    /// LibreOffice wrote it, which numbers the days before March 1900 in its own way.
    pub is_from_calc: bool,
}

/// Tells the format, if the workbook is within the limit.
pub fn check(bytes: &[u8]) -> Result<Format, Error> {
    let mut zip = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let has = |name| zip.index_for_name(name).is_some();
    let format = if has("content.xml") {
        Format::Ods
    } else if has("xl/workbook.bin") {
        return Err(Error::new(
            "this is an xlsb workbook; save it as xlsx or CSV",
        ));
    } else if has("_rels/.rels") || has("xl/workbook.xml") {
        Format::Xlsx(Settings::default())
    } else {
        return Err(Error::new(
            "this zip file is not an xlsx or ods workbook; unpack it first",
        ));
    };

    let mut declared: u64 = 0;
    for index in 0..zip.len() {
        declared = declared.saturating_add(zip.by_index_raw(index).map_err(damaged)?.size());
    }
    if declared > MAX_UNPACKED_BYTES {
        return Err(too_large_unpacked());
    }
    // A zip file can declare false sizes, so each part is also unpacked and counted.
    for index in 0..zip.len() {
        let file = zip.by_index(index).map_err(damaged)?;
        let size = file.size();
        if io::copy(&mut file.take(size + 1), &mut io::sink()).map_err(damaged)? > size {
            return Err(damaged("a part is larger than it claims"));
        }
    }
    if let Format::Ods = format {
        check_repeats(BufReader::new(zip.by_name("content.xml").map_err(damaged)?))?;
        return Ok(format);
    }
    let part = zip.by_name("xl/workbook.xml");
    let settings = part.map(|part| read_settings(BufReader::new(part)));
    Ok(Format::Xlsx(settings.unwrap_or_default()))
}

fn read_settings(part: impl BufRead) -> Settings {
    let (mut reader, mut buffer) = (quick_xml::Reader::from_reader(part), Vec::new());
    let mut settings = Settings::default();
    loop {
        buffer.clear();
        match reader.read_event_into(&mut buffer) {
            Ok(Event::Start(tag) | Event::Empty(tag)) => {
                let has = |name: &str, values: &[&str]| {
                    let attribute = tag.try_get_attribute(name).ok().flatten();
                    attribute.is_some_and(|attribute| values.contains(&&*attribute.value))
                };
                settings.is_stale |= has("fullCalcOnLoad", &["1", "true"]);
                settings.is_from_calc |= has("appName", &["Calc"]);
            }
            Ok(Event::Eof) | Err(_) => return settings,
            Ok(_) => {}
        }
    }
}

/// An ods sheet can repeat a cell or a row a million times, and calamine writes them all out, in a
/// rectangle that reaches the farthest cell with anything in it.
fn check_repeats(content: impl BufRead) -> Result<(), Error> {
    /// The memory that calamine takes for a value and a formula.
    const BYTES_A_CELL: u64 = 56;
    let mut reader = quick_xml::Reader::from_reader(content);
    reader.config_mut().expand_empty_elements = true;
    reader.config_mut().check_end_names = false;
    let mut buffer = Vec::new();
    let (mut rows, mut columns, mut row_repeats, mut cell_repeats) = (0, 0, 1, 1);
    let (mut height, mut width) = (0, 0);
    // This counts the cells of the earlier sheets, and all the text so far.
    let mut bytes: u64 = 0;
    loop {
        buffer.clear();
        let text_length = match reader.read_event_into(&mut buffer).map_err(damaged)? {
            Event::Eof => return Ok(()),
            Event::Text(text) => text.len() as u64,
            Event::Start(tag) => match tag.local_name().as_ref() {
                "table" => {
                    bytes += height * width * BYTES_A_CELL;
                    (rows, height, width) = (0, 0, 0);
                    0
                }
                "table-row" => {
                    row_repeats = count(&tag, "table:number-rows-repeated");
                    (rows, columns) = (rows + row_repeats, 0);
                    0
                }
                "table-cell" | "covered-table-cell" => {
                    cell_repeats = count(&tag, "table:number-columns-repeated");
                    columns += cell_repeats;
                    let attributes = tag.attributes_raw();
                    if attributes.contains("value") || attributes.contains("formula") {
                        (height, width) = (rows, width.max(columns));
                    }
                    (["table:formula", "office:string-value"].iter())
                        .filter_map(|name| tag.try_get_attribute(name).ok()?)
                        .map(|attribute| attribute.value.len() as u64)
                        .sum()
                }
                "s" => count(&tag, "text:c"),
                _ => 0,
            },
            _ => 0,
        };
        bytes = bytes.saturating_add(text_length.saturating_mul(row_repeats * cell_repeats));
        let cells = height.saturating_mul(width).saturating_mul(BYTES_A_CELL);
        if bytes.saturating_add(cells) > MAX_UNPACKED_BYTES {
            return Err(too_large_unpacked());
        }
    }
}

/// A count of repeats, capped so that products of two cannot overflow.
fn count(tag: &BytesStart, attribute: &str) -> u64 {
    let value = tag.try_get_attribute(attribute).ok().flatten();
    let count = value.map_or(1, |attribute| attribute.value.parse().unwrap_or(u64::MAX));
    count.min(1 << 24)
}

pub fn damaged(error: impl Display) -> Error {
    Error::new(format!(
        "the workbook cannot be read ({error}); open it and save it again, or save it as CSV"
    ))
}
