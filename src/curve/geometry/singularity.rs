//! A place at which an analytic curve is not smooth.

use crate::curve::Point;

/// No single break is wider than this.
pub(super) const WIDEST_BREAK: f64 = 1e-4;

/// What a curve does at a place where its formula is not smooth.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SingularityKind {
    /// Its two sides meet, perhaps at a corner.
    Join,
    /// They do not meet, or one of them swings for ever and has no limit.
    Jump,
    /// It goes to infinity on at least one side.
    Pole,
    /// It has no value on a whole stretch.
    Gap,
}

/// A stretch of t, usually as narrow as `f64` allows, on which a curve is not smooth.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Singularity {
    pub from: f64,
    pub to: f64,
    pub kind: SingularityKind,
    /// Whether it was widened to take in values that rounding has spoilt.
    pub is_noisy: bool,
    /// How far beyond a join's two ends rounding spoils the derivatives.
    pub haze: f64,
    /// How far a join's two ends may be from the limit between them.
    pub slack: Point,
    pub(super) place: f64,
}

/// The t that stands for a stretch: the end of the curve that it touches, or else its middle.
pub(super) fn place_within(from: f64, to: f64) -> f64 {
    match (from, to) {
        (0.0, _) => 0.0,
        (_, 1.0) => 1.0,
        _ => from.midpoint(to),
    }
}

impl Singularity {
    pub(super) fn new(from: f64, to: f64, kind: SingularityKind) -> Self {
        Self {
            from,
            to,
            kind,
            is_noisy: false,
            haze: 0.0,
            slack: Point::ZERO,
            place: place_within(from, to),
        }
    }

    /// The one whose stretch holds t, among some that are in order.
    pub fn covering(all: &[Self], t: f64) -> Option<&Self> {
        let next = all.get(all.partition_point(|singularity| singularity.to < t))?;
        (next.from <= t).then_some(next)
    }

    /// The t that stands for it.
    pub fn place(&self) -> f64 {
        self.place
    }

    /// The t of the curve's last point before it and of its first after it. At an end of the curve, the
    /// one side that there is stands for both.
    pub fn sides(&self) -> (f64, f64) {
        self.sides_beyond(0.0)
    }

    /// How far away the derivatives on its two sides can be trusted.
    pub fn clearance(&self) -> f64 {
        let width = self.to - self.from;
        let least = (1e4 * width).min(1e-6);
        match self.haze > 0.0 {
            true => self.haze.max(least),
            false => (15.0 * width).clamp(least, 1e-2),
        }
    }

    /// Whether it stands for breaks that are too many to tell apart.
    pub fn is_crowd(&self) -> bool {
        self.kind == SingularityKind::Join && !self.is_noisy && self.to - self.from > WIDEST_BREAK
    }

    /// Its [sides](Self::sides), that far away.
    pub fn clear_sides(&self) -> (f64, f64) {
        self.sides_beyond(self.clearance())
    }

    pub fn sides_beyond(&self, clearance: f64) -> (f64, f64) {
        let before = (self.from - clearance).max(self.from / 2.0);
        let after = (self.to + clearance).min(self.to.midpoint(1.0));
        match (self.from, self.to) {
            (0.0, _) => (after, after),
            (_, 1.0) => (before, before),
            _ => (before, after),
        }
    }

    /// Whether the curve's range goes on beyond it on both sides.
    pub fn is_inside(&self) -> bool {
        0.0 < self.from && self.to < 1.0
    }
}
