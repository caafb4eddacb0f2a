//! Where the table stands among the rows, and what its header says.

mod align;
mod find;
mod header;
mod kinds;
mod model;
pub mod preamble;
pub mod sideways;
pub mod wide;

pub use align::ends_early;
pub use find::find;
pub use kinds::{counts_rows, is_constant};
pub use model::{Layout, ROW_NUMBERS};
