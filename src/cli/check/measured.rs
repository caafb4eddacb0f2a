//! What `check` finds out about one curve.

use crate::cli::curves::Member;
use crate::curve::{Crossings, Deviation, Point, Report};

/// One curve and what was measured on it.
pub struct Measured<'a> {
    pub member: Member<'a>,
    pub report: Report,
    pub crossings: Crossings,
    pub cusps: Vec<Point>,
    /// The known function as it was written, and the largest error against it.
    pub error: Option<(String, Deviation)>,
}
