//! Roots and extremes. Both are found from the places between which a function is monotone.

use std::ops::ControlFlow::{self, Break, Continue};

use super::stretches::{Function, Stretch};
use crate::curve::{Rounded, SignSearch, root_of_rounded};

/// The range is first cut into this many parts, since a polynomial is calm however often it turns.
const FIRST_PARTS: u32 = 4;
/// The search for the turns in one calm stretch may add this many samples.
const MOST_SAMPLES: usize = 4_000;

/// A place at which a function may turn or break, with its value there.
#[derive(Clone, Copy)]
struct Landmark {
    at: f64,
    value: Rounded,
    is_break: bool,
}

impl Function<'_> {
    /// Hands `visit` each landmark in turn, both ends among them.
    fn landmarks<T>(
        &self,
        from: f64,
        to: f64,
        visit: &mut dyn FnMut(Landmark) -> ControlFlow<T>,
    ) -> ControlFlow<T> {
        let slope = |at| self.rounded(1, Rounded::exact(at));
        let mut visit_at = |at: Rounded, is_break| {
            let value = self.rounded(0, at);
            visit(Landmark {
                at: at.value.clamp(from.min(to), from.max(to)),
                value,
                is_break,
            })
        };
        let mut visit_stretch = |stretch| match stretch {
            Stretch::Break(before, after) => visit_at(self.place_of_break(before, after), true),
            Stretch::Calm(first, last) => {
                let ends = [first.min(last), first.max(last)];
                // Where `abs` only touches 0, rounding makes many corners, with nothing between them.
                let is_noise = (last - first).abs() < 1e-4 * (to - from).abs()
                    && [first, first.midpoint(last), last]
                        .iter()
                        .all(|&at| self.rounded(0, Rounded::exact(at)).may_be_zero());
                let runs = (!is_noise).then(|| SignSearch::new(&slope, MOST_SAMPLES).runs(&ends));
                let mut places = Vec::from_iter(
                    runs.iter()
                        .flatten()
                        .skip(1)
                        .map(|run| run.from)
                        .chain(ends),
                );
                // An end beside a pole or a hole has no value to trust, so places near it stand in for it.
                for (end, other) in [(first, last), (last, first)] {
                    let value = self.rounded(0, Rounded::result(end, 0.0));
                    if !value.is_known()
                        || value.has_sign() && value.error > 1e-6 * value.value.abs()
                    {
                        places.extend([1e-3, 1e-6, 1e-9].map(|share| end + share * (other - end)));
                    }
                }
                places.sort_by(|a, b| {
                    if first < last {
                        a.total_cmp(b)
                    } else {
                        b.total_cmp(a)
                    }
                });
                places.dedup();
                (places.into_iter()).try_for_each(|at| visit_at(Rounded::result(at, 0.0), false))
            }
        };
        visit_stretch(Stretch::Calm(from, from))?;
        (0..FIRST_PARTS).try_for_each(|part| {
            self.walk(
                cut(from, to, part),
                cut(from, to, part + 1),
                &mut visit_stretch,
            )
        })
    }

    /// A root may be a crossing, a touch or a corner. A pole or a jump is none, although the sign changes there.
    /// It stops at the `most` that are wanted.
    pub fn roots(&self, from: f64, to: f64, most: usize) -> Vec<Rounded> {
        let sizes = (0..=FIRST_PARTS).map(|part| self.value(cut(from, to, part)).abs());
        let size = sizes.filter(|size| size.is_finite()).fold(0.0, f64::max);
        let (mut previous, mut is_at_root, mut roots) = (None::<(f64, f64)>, false, Vec::new());
        let mut visit = |landmark: Landmark| {
            let (at, value) = (landmark.at, landmark.value);
            // Beside a pole or a hole, rounding may leave nothing of the value.
            let is_clear = value.is_known() && value.error <= 1e-6 * size.max(value.value.abs());
            let here = (at, value.value);
            if is_clear && value.may_be_zero() && !value.has_underflowed() {
                // A whole stretch on which it is 0 counts once.
                roots.extend((!is_at_root).then_some(at));
                (previous, is_at_root) = (None, true);
            } else if landmark.is_break || value.value.is_nan() {
                previous = None;
            } else if is_clear && value.has_sign() {
                if let Some(before) = previous.filter(|before| (before.1 > 0.0) != (here.1 > 0.0)) {
                    let [low, high] = if before.0 < at {
                        [before, here]
                    } else {
                        [here, before]
                    };
                    roots.push(
                        root_of_rounded(low, high, &|at| self.rounded(0, Rounded::exact(at))).0,
                    );
                }
                (previous, is_at_root) = (Some(here), false);
            }
            roots.dedup_by(|next, kept| (*next - *kept).abs() <= 1e-12 * (to - from).abs());
            if roots.len() < most {
                Continue(())
            } else {
                Break(())
            }
        };
        let _ = self.landmarks(from, to, &mut visit);
        (roots.into_iter().map(|at| self.zero_of(0, at, to - from))).collect()
    }

    /// There is no peak if the function grows without bound. Places where it has no value are passed over.
    pub fn peak(&self, from: f64, to: f64) -> Option<Rounded> {
        let mut best: Option<Landmark> = None;
        let unbounded = self.landmarks(from, to, &mut |mut here| {
            let is_pole = |end: f64| self.grows_towards(here.at, (end - here.at) * 1e-4);
            if here.value.value == f64::INFINITY || here.is_break && (is_pole(from) || is_pole(to))
            {
                return Break(());
            }
            // The place that is given must have this value by itself, and not only within a rounding error.
            here.value = self.rounded(0, Rounded::exact(here.at));
            let [least, error] = [here.value.value - here.value.error, here.value.error];
            let beats = |Landmark { value, .. }| {
                least > value.value - value.error + 2.0 * error.min(value.error)
            };
            if here.value.is_known() && best.is_none_or(beats) {
                best = Some(here);
            }
            Continue(())
        });
        let best = best.filter(|_| unbounded.is_continue())?;
        Some(self.zero_of(1, best.at, to - from))
    }

    /// Whether the function gains as much with each step towards a place, from this far away, as with the last.
    fn grows_towards(&self, place: f64, distance: f64) -> bool {
        let [far, middle, near] = [1.0, 1e-3, 1e-6]
            .map(|share| self.rounded(0, Rounded::exact(place + share * distance)));
        let (earlier, later) = (middle - far, near - middle);
        later.has_sign() && later.value > 0.5 * earlier.value.abs()
    }

    /// A place at which this derivative is 0, with how far rounding may have moved it.
    fn zero_of(&self, order: usize, at: f64, width: f64) -> Rounded {
        let [own, next] = [order, order + 1].map(|order| self.rounded(order, Rounded::exact(at)));
        Rounded::result(at, (own.error / next.value.abs()).min(1e-12 * width.abs()))
    }
}

/// The start of one of the [`FIRST_PARTS`], or the end of the last.
fn cut(from: f64, to: f64, part: u32) -> f64 {
    match part {
        FIRST_PARTS => to,
        _ => from + (to - from) * f64::from(part) / f64::from(FIRST_PARTS),
    }
}
