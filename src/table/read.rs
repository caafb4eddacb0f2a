//! From a file, a stream or bytes to a table.

use std::io::Read;
use std::path::Path;

use super::message::excerpt;
use super::source::RowSource;
use super::text::{decode, jcamp, typed};
use super::{Error, Key, Options, Table, Warning, assemble, intake, limits, workbook};

/// Reads a text table or a workbook.
pub fn read_path(path: &Path, options: &Options) -> Result<Table, Error> {
    let name = path.display().to_string();
    let bytes = intake::file(path).map_err(|error| error.in_file(&name))?;
    read_bytes(&name, &bytes, options)
}

/// Reads a table to the end of a stream, such as standard input.
pub fn read_stream(name: &str, stream: impl Read, options: &Options) -> Result<Table, Error> {
    let bytes = intake::stream(stream, 0).map_err(|error| error.in_file(name))?;
    read_bytes(name, &bytes, options)
}

/// Reads a table from memory. `name` is for messages only: the bytes decide the format.
pub fn read_bytes(name: &str, bytes: &[u8], options: &Options) -> Result<Table, Error> {
    if intake::is_workbook(bytes) {
        read_workbook(name, bytes, options)
    } else {
        placed(read_text(bytes, options), |message| message.in_file(name))
    }
}

fn read_text(bytes: &[u8], options: &Options) -> Result<Table, Error> {
    intake::refuse_other_formats(bytes)?;
    if options.sheet.is_some() {
        return Err(Error::new(
            "a sheet was asked for, but this file is text and has none",
        ));
    }
    let (text, guessed) = decode::decode_table(bytes, options.encoding)?;
    let lines = limits::check_lines(&text)?;
    jcamp::refuse_packed_and_scaled(&text)?;
    let text = typed::normalise(text, options);
    let source = RowSource::Text {
        text: &text,
        lines,
        is_encoding_guessed: guessed,
    };
    assemble::read(source, options).map_err(|error| {
        if guessed && !error.text.is_ascii() {
            decode::offer_code_pages(error.without_offers())
        } else {
            error
        }
    })
}

fn read_workbook(name: &str, bytes: &[u8], options: &Options) -> Result<Table, Error> {
    let sheet = workbook::open(bytes, options).map_err(|error| error.in_file(name))?;
    let table = assemble::read(RowSource::Cells(&sheet.cells), options);
    let mut table = placed(table, |message| message.in_sheet(name, &sheet.name))?;
    if !sheet.later.is_empty() {
        let text = format!(
            "read the sheet {}, the first of several",
            excerpt(&sheet.name)
        );
        let warning = Warning::new(text).in_file(name);
        (table.warnings).push(warning.offer_each(
            Key::Sheet,
            sheet.later,
            "or the like for another",
        ));
    }
    Ok(table)
}

/// Tells each message of a reading which file it is about.
fn placed(table: Result<Table, Error>, place: impl Fn(Error) -> Error) -> Result<Table, Error> {
    let mut table = table.map_err(&place)?;
    table.warnings = table.warnings.into_iter().map(place).collect();
    Ok(table)
}
