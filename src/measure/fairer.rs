//! Whether to suggest `fair-cubic` in place of the default, `shape-cubic`.

use crate::curve::{Curve, Data, Settings, methods};

/// What to tell the user when [`is_far_fairer`] holds.
pub const NOTE: &str =
    "`fair-cubic` keeps the same shape as the default method, and bends far less on this data";

/// With more points than this, no single bend can be seen in a picture of the whole curve.
pub const MOST_POINTS: usize = 200;

/// The bending is measured on about this many samples, which is finer than any screen.
const SAMPLES: usize = 4000;

/// Whether `shape-cubic` has twice the bending energy of `fair-cubic` on these points, or no less energy
/// and a bend four times as tight.
pub fn is_far_fairer(points: &Data) -> bool {
    if points.len() > MOST_POINTS {
        return false;
    }
    let bending = |method| {
        let curve = Curve::fit(method, points, &Settings::new()).ok()?;
        curve.bending(SAMPLES / curve.span_count()).ok()
    };
    let (Some(usual), Some(fair)) = (
        bending(&methods::SHAPE_CUBIC),
        bending(&methods::FAIR_CUBIC),
    ) else {
        return false;
    };
    // Below this the curve is nearly straight, and the ratios may be those of rounding errors.
    let is_visible = usual.peak_curvature > 1.0;
    let is_kinked = usual.energy > fair.energy && usual.peak_curvature > 4.0 * fair.peak_curvature;
    is_visible && (usual.energy > 2.0 * fair.energy || is_kinked)
}
