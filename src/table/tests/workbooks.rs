//! Workbooks. Those in `tests/data` were written by openpyxl and odfpy.

use super::limits::replaced;
use super::*;
use crate::table::XKind;

pub const XLSX: &[u8] = include_bytes!("../../../tests/data/readings.xlsx");
pub const ODS: &[u8] = include_bytes!("../../../tests/data/readings.ods");

fn sheet(name: &str) -> Options {
    Options {
        sheet: Some(name.into()),
        ..Options::default()
    }
}

#[test]
fn the_first_sheet_with_a_table_is_read() {
    for bytes in [XLSX, ODS] {
        let table = read(bytes);
        assert_eq!(points(&table), POINTS);
        assert_eq!(table.series[0].rows, [6, 7, 9]);
        assert_eq!(table.title.as_deref(), Some("River levels"));
        assert_eq!(labels(&table), ["time (h)", "level (cm)"]);
        assert_warns(
            &table,
            &[
                "sheet \"Levels\", row 8",
                "row 10 as totals",
                "--sheet Daily",
            ],
        );
    }
}

#[test]
fn a_sheet_is_chosen_by_name_or_number() {
    for bytes in [XLSX, ODS] {
        for name in ["daily", "3"] {
            let table = read_with(bytes, &sheet(name));
            // `date -u -d 2024-01-01 +%s`, and 36 hours on.
            assert_eq!(
                points(&table),
                [(1_704_067_200.0, 1.5), (1_704_196_800.0, 2.5)]
            );
            assert_eq!((table.x_kind, table.warnings.len()), (XKind::DateTime, 0));
        }
        let laps = read_with(bytes, &sheet("Laps"));
        assert_eq!(
            (laps.x_kind, points(&laps)),
            (XKind::Clock, vec![(90.0, 1.0), (3600.0, 2.0)])
        );
        assert_refused_with(bytes, &sheet("Dayly"), &["\"Levels\"", "--sheet Daily"]);
        assert_refused_with(bytes, &sheet("Notes"), &["sheet \"Notes\""]);
    }
    assert_refused_with("x,y\n1,2", &sheet("1"), &["text"]);
}

#[test]
fn a_cut_off_workbook_is_refused() {
    assert_refused(&XLSX[..XLSX.len() / 2], &["t.csv", "cannot be read"]);
}

const ZEROS: &[u8] = include_bytes!("../../../tests/data/tables/formulas-zero.xlsx");
const DURATIONS: &[u8] = include_bytes!("../../../tests/data/tables/durations.xlsx");
const MIDNIGHT: &[u8] = include_bytes!("../../../tests/data/tables/midnight.xlsx");

#[test]
fn a_formula_may_well_be_zero() {
    assert_refused(ZEROS, &["row 2", "\"y\"", "never calculated"]);
    let calculated = replaced(ZEROS, "A5^2</f><v>0", "A5^2</f><v>16");
    assert_eq!(read(calculated).series[0].data.ys(), [0.0, 0.0, 0.0, 16.0]);
}

#[test]
fn formulas_with_no_result_in_an_ods_sheet() {
    let rows: String = (1..=3)
        .map(|x| format!(
            "<table:table-row><table:table-cell office:value-type=\"float\" office:value=\"{x}\"/>\
             <table:table-cell table:formula=\"of:=[.A{x}]^2\"/></table:table-row>"
        ))
        .collect();
    let first = format!("<office:spreadsheet><table:table table:name=\"New\">{rows}</table:table>");
    assert_refused(
        replaced(ODS, "<office:spreadsheet>", &first),
        &["column 2", "never calculated"],
    );
}

#[test]
fn dates_before_1900_are_negative_counts_of_days() {
    // LibreOffice and openpyxl write 1 January 1850 as -18260.
    let table = read(replaced(MIDNIGHT, "45717.", "-18259."));
    // `date -u -d '1850-01-01 12:00' +%s`
    assert_eq!(
        (table.x_kind, points(&table)[0].0),
        (XKind::DateTime, -3_786_782_400.0)
    );
    let across_day_zero = replaced(&replaced(MIDNIGHT, "45717.5", "-1"), "45717.75", "0");
    // `date -u -d 1899-12-29 +%s`, and the day after.
    assert_eq!(
        read(across_day_zero).series[0].data.xs()[..2],
        [-2_209_248_000.0, -2_209_161_600.0]
    );
    let negative_times = replaced(DURATIONS, "s=\"1\" t=\"n\"><v>", "s=\"1\" t=\"n\"><v>-");
    assert_eq!(read(negative_times).x_kind, XKind::Clock);
}

#[test]
fn the_format_tells_an_early_date_from_a_duration() {
    assert_eq!(read(DURATIONS).x_kind, XKind::Clock);
    let early = read(replaced(MIDNIGHT, "45717.", "2."));
    // `date -u -d '1900-01-02 12:00' +%s`
    assert_eq!(
        (early.x_kind, points(&early)[0].0),
        (XKind::DateTime, -2_208_859_200.0)
    );
}
