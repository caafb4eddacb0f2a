//! Reading the tables that people bring.
//!
//! A text is decoded and split, or a sheet is unpacked, into rows of cells. A sample from the top
//! gives the `layout` and the `columns`. One pass then reads the `body`, and its rows are shared out
//! among the `series`. `assemble` takes these steps in order.

mod assemble;
mod body;
mod cell;
mod columns;
mod intake;
mod layout;
mod limits;
mod message;
mod model;
mod options;
mod read;
mod series;
mod source;
#[cfg(test)]
mod tests;
mod text;
mod workbook;

pub use cell::date::date_text;
pub use cell::quote::csv_text;
pub use cell::value::parse_x;
pub use message::{Error, Remedy, Warning, Wording};
pub use model::{Disorder, Series, Table, XKind};
pub use options::{DateOrder, Decimal, Delimiter, Encoding, Key, Options, Repeats};
pub use read::{read_bytes, read_path, read_stream};
pub use series::disorder::first_turn;
pub use text::decode::decode;
