//! The part of the plane that a panel shows, and how a camera moves it.

use super::Scale;

/// The narrowest range, relative to its ends, that `f64` still draws smoothly.
const NARROWEST: f64 = 1e-12;
/// The largest magnitude of a range's end, which leaves room to take differences.
const FARTHEST: f64 = 1e300;

/// The stretch of one axis that is in view.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Interval {
    pub min: f64,
    pub max: f64,
    pub scale: Scale,
}

impl Interval {
    /// A drawable interval that is as near to `min..max` as can be.
    pub fn new(min: f64, max: f64, scale: Scale) -> Self {
        let floor = match scale {
            Scale::Linear => -FARTHEST,
            Scale::Log => 1.0 / FARTHEST,
        };
        let tame = |end: f64| {
            if end.is_nan() {
                1.0
            } else {
                end.clamp(floor, FARTHEST)
            }
        };
        let (min, max) = (tame(min.min(max)), tame(max.max(min)));
        let least = (min.abs().max(max.abs()) * NARROWEST).max(1.0 / FARTHEST);
        Self {
            min,
            max: max.max(min + least),
            scale,
        }
    }

    fn warp(self, value: f64) -> f64 {
        match self.scale {
            Scale::Linear => value,
            Scale::Log => value.ln(),
        }
    }

    /// Whether `value` is 0 or less on a log axis, which has no place for it.
    pub fn lacks(self, value: f64) -> bool {
        self.scale == Scale::Log && value <= 0.0
    }

    /// Where `value` lies, from 0 at `min` to 1 at `max`. A value that the axis lacks lies far below
    /// `min`, so that a curve or an area that reaches it runs off that end.
    #[inline]
    pub fn fraction_of(self, value: f64) -> f64 {
        // Through `warp`, the optimiser would take the logarithms on a linear axis too.
        match self.scale {
            Scale::Linear => (value - self.min) / (self.max - self.min),
            Scale::Log => self.log_fraction_of(value),
        }
    }

    #[cold]
    #[inline(never)]
    fn log_fraction_of(self, value: f64) -> f64 {
        let start = self.min.ln();
        let value = value.clamp(f64::MIN_POSITIVE, f64::INFINITY);
        (value.ln() - start) / (self.max.ln() - start)
    }

    /// The inverse of [`Self::fraction_of`].
    pub fn at(self, fraction: f64) -> f64 {
        let start = self.warp(self.min);
        let warped = start + fraction * (self.warp(self.max) - start);
        match self.scale {
            Scale::Linear => warped,
            Scale::Log => warped.exp(),
        }
    }

    /// The part between two fractions, which may lie outside 0..1.
    pub fn part(self, from: f64, to: f64) -> Self {
        Self::new(self.at(from), self.at(to), self.scale)
    }

    /// The first two derivatives of the fraction, along a path with this value and these derivatives.
    pub fn derivatives(self, value: f64, first: f64, second: f64) -> (f64, f64) {
        let width = self.warp(self.max) - self.warp(self.min);
        match self.scale {
            Scale::Linear => (first / width, second / width),
            Scale::Log if self.lacks(value) => (f64::NAN, f64::NAN),
            Scale::Log => {
                let rate = first / value;
                (rate / width, (second / value - rate * rate) / width)
            }
        }
    }

    /// The interval part of the way to `other`. The width changes by equal factors, so that a deep zoom looks steady.
    fn towards(self, other: Self, progress: f64) -> Self {
        if progress <= 0.0 || self == other {
            return self;
        }
        if progress >= 1.0 {
            return other;
        }
        let (from, to) = (self.fraction_of(other.min), self.fraction_of(other.max));
        let ratio = to - from;
        let t = if (ratio - 1.0).abs() < 1e-6 {
            progress
        } else {
            (ratio.powf(progress) - 1.0) / (ratio - 1.0)
        };
        self.part(from * t, 1.0 + (to - 1.0) * t)
    }
}

/// The part of the plane that a panel shows.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct View {
    pub x: Interval,
    pub y: Interval,
    /// Whether it is widened, wherever it is shown, to make a unit as long in x as in y.
    pub equal: bool,
}

impl View {
    /// This view with the ranges that a framing gives.
    pub fn framed(self, framing: Framing) -> Self {
        let or_own = |own: Interval, range: Option<(f64, f64)>| {
            range.map_or(own, |(min, max)| Interval::new(min, max, own.scale))
        };
        Self {
            x: or_own(self.x, framing.x),
            y: or_own(self.y, framing.y),
            ..self
        }
    }

    /// What a camera sees, if this is the panel's own view.
    pub fn through(self, camera: Camera) -> Self {
        let (from, to) = (self.framed(camera.from), self.framed(camera.to));
        Self {
            x: from.x.towards(to.x, camera.progress),
            y: from.y.towards(to.y, camera.progress),
            ..self
        }
    }

    /// The view as it fills a rectangle of this size.
    pub fn filling(self, (width, height): (f64, f64)) -> Self {
        if !self.equal {
            return self;
        }
        let stretch = ((self.y.max - self.y.min) / height) / ((self.x.max - self.x.min) / width);
        let widen =
            |interval: Interval, factor: f64| interval.part(0.5 - factor / 2.0, 0.5 + factor / 2.0);
        if stretch > 1.0 {
            Self {
                x: widen(self.x, stretch),
                ..self
            }
        } else {
            Self {
                y: widen(self.y, 1.0 / stretch),
                ..self
            }
        }
    }
}

/// The ranges that a panel shows, where an absent range is the panel's own.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Framing {
    pub x: Option<(f64, f64)>,
    pub y: Option<(f64, f64)>,
}

/// A move between two framings.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Camera {
    pub from: Framing,
    pub to: Framing,
    /// From 0 to 1, already eased.
    pub progress: f64,
}
