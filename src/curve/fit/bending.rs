//! How much a graph bends, for comparing methods on the same data.

use crate::curve::numeric::lists::min_max;
use crate::curve::{Curve, Error, Point};

/// How much a graph bends, with both axes scaled so that it fills a square of side 1.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Bending {
    /// The integral of y″² by x.
    pub energy: f64,
    /// The largest size of the curvature.
    pub peak_curvature: f64,
}

impl Curve {
    /// Measures its bending from the differences of [`Self::samples`]. So it is what a picture that
    /// fine would show: a corner, or a bend tighter than one step, counts as large and not as infinite.
    ///
    /// # Errors
    /// If the curve is no graph, or has a pole.
    pub fn bending(&self, per_span: usize) -> Result<Bending, Error> {
        let domain = self.domain()?;
        self.spans().try_for_each(|span| span.refuse_pole())?;
        let points = || self.samples(per_span.max(1)).map(|sample| sample.point);
        let (low, high) = min_max(points().map(|point| point.y));
        let mut bending = Bending::default();
        if low == high {
            return Ok(bending);
        }
        let size = Point::new(domain.end() - domain.start(), high - low);
        let steps = points()
            .zip(points().skip(1))
            .map(|(from, to)| Point::new((to.x - from.x).abs() / size.x, (to.y - from.y) / size.y));
        let mut last = None;
        // A step that is too short for x or for its slope to resolve is passed over.
        for step in steps.filter(|step| (step.y / step.x).is_finite()) {
            let Some(before) = last.replace(step) else {
                continue;
            };
            let (change, turn) = (
                step.y / step.x - before.y / before.x,
                before.cross(step).atan2(before.dot(step)),
            );
            bending.energy += change * change / (0.5 * (before.x + step.x));
            bending.peak_curvature = bending
                .peak_curvature
                .max(turn.abs() / (0.5 * (before.length() + step.length())));
        }
        Ok(bending)
    }
}
