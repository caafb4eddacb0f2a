//! The groups of a table in long form, where one column says which curve a row belongs to.

use std::collections::HashMap;

use crate::table::cell::row::Row;
use crate::table::cell::value::tidy;

#[derive(Default)]
pub struct Groups {
    pub column: usize,
    /// The names are in the order in which they first appear.
    pub names: Vec<String>,
    /// Each row has an index into `names`.
    pub of_row: Vec<u32>,
    /// The lines whose cell is empty. Each is taken to continue the group above it, as under a
    /// merged cell of a sheet.
    pub continued: Vec<u32>,
    indices: HashMap<String, u32>,
}

impl Groups {
    pub fn new(column: usize) -> Self {
        Self {
            column,
            ..Self::default()
        }
    }

    /// Adds a row, and gives the index of its group.
    pub fn push(&mut self, row: &Row) -> usize {
        let text = row.cell(self.column).text();
        let index = match (self.of_row.last(), self.indices.get(&*text)) {
            (Some(&above), _) if text.is_empty() => {
                self.continued.push(row.line as u32);
                above
            }
            (_, Some(&index)) => index,
            (_, None) => {
                let index = self.names.len() as u32;
                self.names.push(if text.is_empty() {
                    "unnamed".into()
                } else {
                    tidy(&text)
                });
                self.indices.insert(text.into_owned(), index);
                index
            }
        };
        self.of_row.push(index);
        index as usize
    }
}
