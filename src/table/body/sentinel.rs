//! Numbers such as -99.99 that an archive or an instrument writes where it has no value.

use super::values::Values;
use crate::curve::min_max;
use crate::table::layout::Layout;
use crate::table::{Key, Warning};

/// Warns of a value that looks like a sentinel and lies far from the others. It is kept all the same.
pub fn warning(column: &Values, lines: &[u32], layout: &Layout) -> Option<Warning> {
    let (values, is_x) = (&column.values, column.is_x);
    let (least, most) = Some(min_max(values.iter().copied())).filter(|(low, high)| low <= high)?;
    // An x such as 99 is more often the end of a scale.
    let suspects = [least, most].map(|end| {
        Some(end).filter(|&end| has_sentinel_form(end) && !(is_x && (-99.0..999.0).contains(&end)))
    });
    if suspects == [None; 2] {
        return None;
    }
    let is_ordinary = |value: &f64| !suspects.contains(&Some(*value));
    let (low, high) = min_max(values.iter().copied().filter(is_ordinary));
    let rows_of = |suspect: f64| -> Vec<u32> {
        let rows = lines
            .iter()
            .zip(values)
            .filter(|(_, value)| **value == suspect);
        rows.map(|(&line, _)| line).collect()
    };
    let is_far = |&suspect: &f64| {
        if low > high {
            return suspect <= -99.0;
        }
        let (gap, spread) = ((low - suspect).max(suspect - high), high - low);
        match suspect {
            // Small negative codes are told apart only by recurring among values that have no sign.
            -98.0..0.0 => {
                low >= 0.0 && rows_of(suspect).len() >= 2 && (suspect != -1.0 || low > 1.0)
            }
            ..0.0 => low >= 0.0 || gap > spread / 2.0,
            ..999.0 => gap > 2.0 * spread || (gap > spread / 2.0 && rows_of(suspect).len() >= 2),
            _ => gap > spread,
        }
    };
    let sentinel = suspects.into_iter().flatten().find(is_far)?;
    let written = if sentinel.abs() < 1e15 {
        sentinel.to_string()
    } else {
        format!("{sentinel:e}")
    };
    let warning = layout.remark_on(&rows_of(sentinel), |rows| {
        let column = &column.described;
        format!(
            "{written} in {column}, in {rows}, looks like a code for a missing value, but was kept"
        )
    });
    Some(warning?.offer(Key::Missing, written, "to leave it out"))
}

fn has_sentinel_form(value: f64) -> bool {
    /// The ends of integer types, a well log's null, and a thermometer that has come loose.
    const CODES: [f64; 11] = [
        -1.0,
        -9.0,
        -127.0,
        -999.25,
        -32_767.0,
        -32_768.0,
        32_767.0,
        65_535.0,
        -2_147_483_648.0,
        2_147_483_647.0,
        4_294_967_295.0,
    ];
    let size = value.abs();
    let digits = format!("{size:e}").replace('.', "");
    let digits = digits.split('e').next().unwrap_or_default();
    let is_run_of = |digit: char| digits.chars().all(|c| c == digit);
    CODES.contains(&value)
        // Oscilloscopes write 9.9e37, and climate models 1e20 or 9.96921e36.
        || (size >= 1e20 && (size >= 9e35 || digits == "1"))
        || (is_run_of('9') && digits.len() >= 2 && (size >= 99.0 || value <= -9.0))
        || (digits.len() >= 3 && size >= 100.0 && ['6', '7', '8'].into_iter().any(is_run_of) && (value < 0.0 || digits.len() >= 4))
}
