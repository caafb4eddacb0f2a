//! Reading the tables that people bring.
//!
//! A text is decoded and split, or a sheet is unpacked, into rows of cells. A sample from the top
//! gives the layout and the columns, and then one pass reads the rest.

mod assemble;
mod body;
mod cell;
mod columns;
mod layout;
mod limits;
mod message;
mod model;
mod options;
mod read;
#[cfg(test)]
mod tests;
mod text;
mod workbook;

pub use cell::date::date_text;
pub use cell::row::parse_x;
pub use message::{Error, Warning, Wording};
pub use model::{Series, Table, XKind};
pub use options::{DateOrder, Decimal, Delimiter, Encoding, Key, Options};
pub use read::{read_bytes, read_path, read_stream};
pub use text::decode::decode;
