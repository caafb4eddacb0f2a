//! Cutting a span into parts that are nearly lines, or nearly some other simple curve.

use crate::curve::{Point, Span};

/// A part is tested at the ends of this many even steps.
const STEPS: u32 = 8;

/// The share of the tolerance that those places may use. The rest covers the way between them.
const MARGIN: f64 = 0.75;

impl Span {
    /// The ends of lines that follow the span to within `tolerance`, without its start.
    pub(in crate::curve) fn flattened(&self, tolerance: f64) -> Vec<Point> {
        let miss = |[from, to]: [f64; 2], t: f64| {
            let (chord, offset) = (
                self.offset(to) - self.offset(from),
                self.offset(t) - self.offset(from),
            );
            let direction = chord.unit().unwrap_or_default();
            offset.distance(direction * offset.dot(direction).clamp(0.0, chord.length()))
        };
        let parts = self.subdivide(tolerance, &miss);
        parts.into_iter().map(|[_, to]| self.point(to)).collect()
    }

    /// Halves the stretches between landmarks until a stand-in for each is within `tolerance`, and
    /// gives the t at both ends of each. `miss` is how far the stand-in is from the point at some t.
    pub(in crate::curve) fn subdivide(
        &self,
        tolerance: f64,
        miss: &dyn Fn([f64; 2], f64) -> f64,
    ) -> Vec<[f64; 2]> {
        let landmarks = self.landmarks();
        let mut waiting: Vec<[f64; 2]> = landmarks
            .windows(2)
            .rev()
            .map(|pair| [pair[0], pair[1]])
            .collect();
        let mut parts = Vec::new();
        while let Some([from, to]) = waiting.pop() {
            let t = |step: u32| from + (to - from) * f64::from(step) / f64::from(STEPS);
            let middle = t(STEPS / 2);
            let strays = (1..STEPS).any(|step| miss([from, to], t(step)) > MARGIN * tolerance);
            if strays && from < middle && middle < to {
                waiting.extend([[middle, to], [from, middle]]);
            } else {
                parts.push([from, to]);
            }
        }
        parts
    }
}
