//! The numbers in a PDF: its lengths, and the references to its objects.

use pdf_writer::Ref;

/// Rounds a length to a hundredth of a pixel, which halves the digits in the file.
pub fn short(pixels: f64) -> f32 {
    ((pixels * 100.0).round() / 100.0) as f32
}

/// Hands out the numbers of a PDF's objects.
pub struct Refs(pub Ref);

impl Refs {
    pub fn next(&mut self) -> Ref {
        self.0.bump()
    }
}
