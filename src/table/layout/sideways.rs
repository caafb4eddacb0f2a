//! A table typed sideways, as on a blackboard: a row of x over a row of y, each after its name.

use crate::table::cell::grid::Grid;
use crate::table::cell::row::{Sampled, data_rows};
use crate::table::cell::value::CellKind;

/// The table turned upright, if it is typed sideways.
pub fn upright<'a>(head: &[Sampled<'a>]) -> Option<Grid<'a>> {
    let rows: Vec<&Sampled> = data_rows(head).collect();
    let named = |index: usize, name| rows[index].row.cell(0).text().eq_ignore_ascii_case(name);
    let headed = head
        .iter()
        .any(|s| !s.is_data() && !s.row.is_comment && s.row.cells.len() > 3);
    let sideways = (2..=8).contains(&rows.len())
        && !headed
        && rows.iter().all(|sampled| {
            sampled.kind(0) == CellKind::Text && !sampled.kinds[1..].contains(&CellKind::Text)
        })
        && (named(0, "x") || (rows.len() == 2 && rows[0].value_count > 2));
    sideways.then(|| {
        let mut grid = Grid::default();
        for column in 0..rows.iter().map(|s| s.row.cells.len()).max().unwrap_or(0) {
            for (index, sampled) in rows.iter().enumerate() {
                grid.push(
                    column as u32,
                    index as u32,
                    sampled.row.cell(column).clone(),
                );
            }
        }
        grid
    })
}
