//! Each limit, from just past it.

use std::io::{Cursor, Read, Write};

use zip::write::SimpleFileOptions;
use zip::{ZipArchive, ZipWriter};

use super::workbooks::{ODS, XLSX};
use super::*;
use crate::table::limits::{MAX_BYTES, MAX_COLUMNS, MAX_LINES, MAX_POINTS, MAX_UNPACKED_BYTES};
use crate::table::{read_path, read_stream};

/// A workbook with its sheets' XML rewritten.
pub fn edited(workbook: &[u8], mut edit: impl FnMut(Vec<u8>) -> Vec<u8>) -> Vec<u8> {
    let mut old = ZipArchive::new(Cursor::new(workbook)).unwrap();
    let mut new = ZipWriter::new(Cursor::new(Vec::new()));
    let stored = SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
    for index in 0..old.len() {
        let mut part = old.by_index(index).unwrap();
        let name = part.name().unwrap().into_owned();
        let mut bytes = Vec::new();
        part.read_to_end(&mut bytes).unwrap();
        if name == "content.xml" || name.starts_with("xl/worksheets/") {
            bytes = edit(bytes);
        }
        new.start_file(name, stored).unwrap();
        new.write_all(&bytes).unwrap();
    }
    new.finish().unwrap().into_inner()
}

pub fn replaced(workbook: &[u8], from: &str, to: &str) -> Vec<u8> {
    edited(workbook, |xml| {
        String::from_utf8(xml).unwrap().replace(from, to).into()
    })
}

/// A zip file whose directory gives another size for its last part.
fn claiming(size: u32) -> Vec<u8> {
    let mut bytes = XLSX.to_vec();
    let entry = memchr::memmem::rfind(&bytes, b"PK\x01\x02").unwrap();
    bytes[entry + 24..entry + 28].copy_from_slice(&size.to_le_bytes());
    bytes
}

#[test]
fn file_size() {
    let file = tempfile::NamedTempFile::new().unwrap();
    file.as_file().set_len(MAX_BYTES + 1).unwrap();
    let error = read_path(file.path(), &Options::default()).unwrap_err();
    assert_mentions(&error.to_string(), &["limit of 2 GiB"]);
}

#[test]
fn a_stream_with_no_end() {
    for (byte, cause) in [
        (0, "no table"),
        (1, "no table"),
        (b'7', "limit of 16 MiB"),
        (b'\n', "limit is 20000000"),
    ] {
        let error = read_stream("t", std::io::repeat(byte), &Options::default()).unwrap_err();
        assert_mentions(&error.to_string(), &[cause]);
    }
}

#[test]
fn lines() {
    assert_refused("1,2\n".repeat(MAX_LINES + 1), &["20000001 lines", "limit"]);
}

#[test]
#[ignore = "needs 1 GB of memory and some seconds"]
fn ten_million_rows_are_read() {
    let text = "1,2\n".repeat(10_000_000);
    let table = read_bytes("t", text.as_bytes(), &Options::default()).unwrap();
    assert_eq!(table.series[0].data.len(), 10_000_000);
}

#[test]
fn columns_of_a_row() {
    let row = |cells: usize| vec!["1"; cells].join(",") + "\n";
    assert_eq!(points(&read(row(MAX_COLUMNS).repeat(2))), [(1.0, 1.0); 2]);
    assert_refused(row(MAX_COLUMNS + 1), &["line 1", "16384 columns"]);
}

#[test]
fn points_in_all() {
    let numbers: Vec<String> = (1..=1001).map(|n| n.to_string()).collect();
    let text = numbers.join(",") + &"\n".repeat(MAX_POINTS / 1000 + 1);
    let options = columns("1", &[&numbers[1..].join(",")]);
    assert_refused_with(text, &options, &["1000 y columns", "limit"]);
}

#[test]
fn unpacked_size_of_a_workbook() {
    assert_refused(claiming(MAX_UNPACKED_BYTES as u32), &["limit of 512 MiB"]);
    assert_refused(claiming(1), &["cannot be read"]);
}

#[test]
fn repeats_in_an_ods_sheet() {
    let with_row = |rows: u32, cell: &str| {
        let row = format!(
            "<table:table-row table:number-rows-repeated=\"{rows}\"><table:table-cell \
             table:number-columns-repeated=\"1000\" {cell}/></table:table-row></table:table>"
        );
        replaced(ODS, "</table:table>", &row)
    };
    let value = "office:value-type=\"float\" office:value=\"1\"";
    assert_refused(with_row(90_000, value), &["limit of 512 MiB"]);
    // LibreOffice pads every styled sheet like this.
    assert_eq!(points(&read(with_row(1_000_000, ""))), POINTS);
}

#[test]
fn a_cell_in_the_far_corner_takes_no_memory() {
    let corner = "<row r=\"1048576\"><c r=\"XFD1048576\"><v>1</v></c></row></sheetData>";
    assert_eq!(
        points(&read(replaced(XLSX, "</sheetData>", corner))),
        POINTS
    );
}
