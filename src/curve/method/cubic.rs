//! Cubic Hermite graphs, which differ only in their rule for the slopes.

use super::hermite::{Hermite, SlopedPoints, Slopes, SpanEnds};
use super::scheme::Scheme;
use crate::curve::geometry::bezier::Bezier;
use crate::curve::numeric::branchless::select;
use crate::curve::{Data, Error, Point, Span};

/// A piece of a graph that takes `share` of a span `width` wide, from the slopes of its legs.
pub fn graph_piece(width: f64, share: f64, slopes: &[f64]) -> Bezier {
    let run = width * share / slopes.len() as f64;
    Bezier::from_legs(
        share,
        slopes.iter().map(|slope| Point::new(run, run * slope)),
    )
}

/// The C¹ cubic with the slopes that a rule gives.
pub struct Cubic(Box<dyn Fn(&Data) -> Vec<f64> + Send + Sync>);

impl Cubic {
    pub fn new(rule: impl Fn(&Data) -> Vec<f64> + Send + Sync + 'static) -> Self {
        Self(Box::new(rule))
    }

    /// The rise along each leg of the control polygon.
    #[inline]
    fn rises(ends: &SpanEnds) -> [f64; 3] {
        let chord = ends.end - ends.start;
        let run = chord.x * (1.0 / 3.0);
        let (first, last) = (run * ends.slopes[0], run * ends.slopes[1]);
        [first, chord.y - first - last, last]
    }
}

impl Scheme for Cubic {
    fn hermite(&self) -> Option<&dyn Hermite> {
        Some(self)
    }
}

impl Hermite for Cubic {
    fn slopes(&self, data: &Data, _first: usize) -> Slopes {
        Slopes::smooth((self.0)(data))
    }

    fn build(&self, ends: SpanEnds, _span_count: usize) -> Result<Span, Error> {
        Ok(Span::rising(ends.start, ends.end, &Self::rises(&ends)))
    }

    fn evaluate(&self, points: SlopedPoints<'_>, spans: &[usize], places: &mut [f64]) -> bool {
        points.map(spans, places, |ends, x| {
            let t = (x - ends.start.x) / (ends.end.x - ends.start.x);
            cubic_value([ends.start.y, ends.end.y], Self::rises(&ends), t)
        });
        true
    }
}

/// The value at t of the cubic between two `values` whose legs have these `rises`. It is measured
/// from the nearer end, so that rounding cannot carry it past that end.
#[inline]
pub fn cubic_value(values: [f64; 2], rises: [f64; 3], t: f64) -> f64 {
    let is_late = t > 0.5;
    let (near, far) = (
        select(is_late, rises[2], rises[0]),
        select(is_late, rises[0], rises[2]),
    );
    let u = select(is_late, 1.0 - t, t);
    let v = 1.0 - u;
    let middle = near + rises[1];
    let travel = u * (3.0 * v * (v * near + u * middle) + u * u * (middle + far));
    select(is_late, values[1] - travel, values[0] + travel)
}
