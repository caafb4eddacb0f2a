//! Where a span has a given y.

use crate::curve::geometry::survey::SingularityKind;
use crate::curve::numeric::roots::bisect;
use crate::curve::{Axis, Span};

impl Span {
    /// The first and last t of each place where it has this y, in order. They differ only where the
    /// span is level, and neighbouring places may share an end.
    pub(in crate::curve) fn places_at_level(&self, y: f64) -> Vec<[f64; 2]> {
        // y is monotone between these cuts, so it has at most one root between two of them.
        let mut cuts: Vec<f64> = self
            .runs(Axis::Y)
            .iter()
            .flat_map(|run| [run.from, run.to])
            .collect();
        let poles = self.poles();
        for pole in &poles {
            let gap = (1e-10 * pole.min(1.0 - pole)).max(4.0 * f64::EPSILON * pole);
            cuts.retain(|t| t != pole);
            cuts.extend([pole - gap, pole + gap]);
        }
        let breaks = || (self.singularities().iter()).filter(|s| s.kind != SingularityKind::Join);
        cuts.extend(breaks().flat_map(|leap| [leap.from, leap.to]));
        cuts.extend([0.0, 1.0]);
        cuts.sort_by(f64::total_cmp);
        cuts.dedup_by(|next, kept| *next - *kept <= 4.0 * f64::EPSILON * *kept);
        cuts.pop();
        cuts.push(1.0);

        let height = |t: f64| self.point(t).y - y;
        // A peak that misses the level by a rounding error touches it. The data points are exact.
        let noise = 4.0 * f64::EPSILON * (y.abs() + self.extent().y);
        let extremes = self.extremes();
        let at_cut = |t: f64| {
            let is_touch = height(t).abs() <= noise && extremes.contains(&t);
            if is_touch { 0.0 } else { height(t) }
        };
        let is_broken = |t: f64| breaks().any(|leap| (leap.from..=leap.to).contains(&t));
        let place = |cut: &[f64]| {
            let (from, to) = (cut[0], cut[1]);
            match (at_cut(from), at_cut(to)) {
                _ if poles.iter().any(|pole| (from..to).contains(pole)) => None,
                _ if is_broken(from.midpoint(to)) => None,
                (0.0, 0.0) => Some([from, to]),
                (0.0, _) => Some([from; 2]),
                (_, 0.0) => Some([to; 2]),
                (first, last) if (first > 0.0) == (last > 0.0) => None,
                (first, _) => {
                    // Rounding gives several values of t the same y. The middle one is the best.
                    let side = |t: f64| height(t) * first.signum();
                    let reaches = bisect(from, to, &|t| side(t) > 0.0);
                    let leaves = bisect(from, to, &|t| side(t) >= 0.0).next_down();
                    Some([0.5 * (reaches + leaves); 2])
                }
            }
        };
        cuts.windows(2).filter_map(place).collect()
    }
}
