//! The lengths in a PDF.

/// Rounds a length to a hundredth of a pixel, which halves the digits in the file.
pub fn short(pixels: f64) -> f32 {
    ((pixels * 100.0).round() / 100.0) as f32
}
