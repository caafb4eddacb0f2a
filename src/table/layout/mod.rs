//! Where the table stands among the rows, and what its header says.

pub mod header;
