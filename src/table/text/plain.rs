//! A quick way through rows that hold nothing but numbers as programs write them.
//!
//! It finds the end of a cell by parsing it, where the general way first splits the row. Any row
//! that it does not take in full goes the general way, so it changes no result.

/// Reads one row into `numbers`, and returns its length with the line end.
///
/// A column for which `takes_point` is false must be whole, since its decimal mark is still open.
pub fn row(text: &[u8], delimiter: u8, takes_point: &[bool], numbers: &mut [f64]) -> Option<usize> {
    let mut rest = text;
    for (column, (number, &takes_point)) in numbers.iter_mut().zip(takes_point).enumerate() {
        if column > 0 {
            rest = rest.strip_prefix(&[delimiter])?;
        }
        let (value, length) = fast_float2::parse_partial::<f64, _>(rest).ok()?;
        let (cell, after) = rest.split_at(length);
        if !value.is_finite() || (!takes_point && cell.contains(&b'.')) {
            return None;
        }
        (*number, rest) = (value, after);
    }
    let after = rest
        .strip_prefix(b"\n")
        .or_else(|| rest.strip_prefix(b"\r\n"))?;
    Some(text.len() - after.len())
}
