//! How large a table may be. Each limit is checked before the memory that it guards is taken.

use super::Error;

/// The size of a file, or of standard input.
pub const MAX_BYTES: u64 = 2 << 30;
/// The lines of a text file.
pub const MAX_LINES: usize = 20_000_000;
/// The length of a line. Text with no line end in it is no table, and may have no end either.
pub const MAX_LINE_BYTES: usize = 16 << 20;
/// The groups or blocks of a table, each of which becomes a curve.
pub const MAX_GROUPS: usize = 1000;
/// The cells of one row, as in a spreadsheet.
pub const MAX_COLUMNS: usize = 16_384;
/// Rows times y columns.
pub const MAX_POINTS: usize = 50_000_000;
/// The size of a workbook once it is unzipped, and of its cells once repeats are written out.
pub const MAX_UNPACKED_BYTES: u64 = 512 << 20;

pub fn check_bytes(bytes: u64) -> Result<(), Error> {
    if bytes > MAX_BYTES {
        let limit = MAX_BYTES >> 30;
        let text = format!("the table is larger than the limit of {limit} GiB");
        return Err(Error::new(text));
    }
    Ok(())
}

/// Counts the lines of a text, whichever line end it uses.
pub fn check_lines(text: &str) -> Result<usize, Error> {
    let count = |end| memchr::memchr_iter(end, text.as_bytes()).count();
    let unended = usize::from(!text.ends_with(['\n', '\r']));
    let lines = count(b'\n').max(count(b'\r')) + unended;
    if lines > MAX_LINES {
        return Err(too_many_lines(lines));
    }
    Ok(lines)
}

/// `count` is a number, or words for a stream that was not read to its end.
pub fn too_many_lines(count: impl std::fmt::Display) -> Error {
    Error::new(format!(
        "the table has {count} lines, and the limit is {MAX_LINES}; thin it out or split it"
    ))
}

pub fn too_long_line() -> Error {
    let limit = MAX_LINE_BYTES >> 20;
    Error::new(format!(
        "this is no table, since a line is longer than the limit of {limit} MiB"
    ))
}

pub fn check_points(rows: usize, series: usize) -> Result<(), Error> {
    if rows.saturating_mul(series) > MAX_POINTS {
        return Err(Error::new(format!(
            "{series} y columns of {rows} rows are more than the limit of {MAX_POINTS} points; \
             choose fewer columns"
        )));
    }
    Ok(())
}

pub fn too_many_columns(line: usize) -> Error {
    let text = format!("this row has more than the limit of {MAX_COLUMNS} columns");
    Error::new(text).at(line)
}

pub fn too_large_unpacked() -> Error {
    Error::new(format!(
        "the workbook unpacks to more than the limit of {} MiB; save the sheet as CSV",
        MAX_UNPACKED_BYTES >> 20
    ))
}
