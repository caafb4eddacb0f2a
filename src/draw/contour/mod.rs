//! The curves along which a function of two numbers has given values, and the areas in which it exceeds them.
//!
//! The view is cut into cells, and `cells.rs` quarters each until the curve is straight within it. `edges.rs`
//! finds where the curve crosses a side. Two neighbours share those crossings, so the chords join up into
//! closed outlines. The function is only ever asked for its value, so it need not be a formula.
//! `chart.rs` makes the same outlines from far fewer values, to a pixel and not to a twentieth of one.

mod bands;
mod cells;
mod chart;
mod edges;
mod lattice;
mod outlines;

pub use bands::Bands;
pub use chart::Chart;
pub use outlines::Contour;

use crate::curve::Point;
use crate::draw::Frame;
use crate::formula::Sample;

/// The contours of a function in one view.
#[derive(Debug, Default)]
pub struct Contours {
    /// There is one for each level.
    pub each: Vec<Contour>,
    /// Whether the work ran out before they were true to the function.
    pub is_rough: bool,
}

/// Traces a function at some levels, in about `allowance` operations at most. The contour at a level
/// of −∞ has no lines, and its area is where the function has a value.
pub fn trace(
    function: &dyn Fn(Point) -> Sample,
    levels: &[f64],
    frame: &Frame,
    allowance: usize,
) -> Contours {
    let lattice = lattice::Lattice::new(function, frame, allowance);
    let (reaches, mut contours) = (cells::reaches(&lattice), Contours::default());
    for (nth, &level) in levels.iter().enumerate() {
        // A level may take more than an even share of the work, since most take less.
        lattice.allow_share(3.0 / (levels.len() - nth + 2) as f64);
        contours.each.push(cells::trace(&lattice, &reaches, level));
        contours.is_rough |= lattice.is_coarse || lattice.is_spent();
    }
    contours
}
