//! Workbooks. Those in `tests/data` were written by openpyxl and odfpy.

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
