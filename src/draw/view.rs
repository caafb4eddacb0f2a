//! What part of the plane a panel shows, and where that lies on the canvas.

use kurbo::{Rect, Vec2};

use crate::curve::Point;
use crate::scene::{Camera, Framing, Scale};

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

    /// Where `value` lies, from 0 at `min` to 1 at `max`. Not finite if a log axis has no place for it.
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
    fn derivatives(self, value: f64, first: f64, second: f64) -> (f64, f64) {
        let width = self.warp(self.max) - self.warp(self.min);
        match self.scale {
            Scale::Linear => (first / width, second / width),
            Scale::Log => {
                let rate = first / value;
                (rate / width, (second / value - rate * rate) / width)
            }
        }
    }

    /// On the way to `other`. The width changes by equal factors, so that a deep zoom looks steady.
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

    /// The view as it fills `rect`.
    pub fn filling(self, rect: Rect) -> Self {
        if !self.equal {
            return self;
        }
        let stretch = ((self.y.max - self.y.min) / rect.height())
            / ((self.x.max - self.x.min) / rect.width());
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

/// A view in its place on the canvas.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Frame {
    pub rect: Rect,
    pub view: View,
}

impl Frame {
    pub fn canvas_from_data(&self, point: Point) -> kurbo::Point {
        kurbo::Point::new(
            self.rect.x0 + self.view.x.fraction_of(point.x) * self.rect.width(),
            self.rect.y1 - self.view.y.fraction_of(point.y) * self.rect.height(),
        )
    }

    pub fn data_from_canvas(&self, point: kurbo::Point) -> Point {
        let at = self.fractions(point);
        Point::new(self.view.x.at(at.x), self.view.y.at(at.y))
    }

    /// The velocity and acceleration on the canvas of a path with these in the data's plane.
    pub fn canvas_derivatives(&self, point: Point, first: Point, second: Point) -> (Vec2, Vec2) {
        let (dx, ddx) = self.view.x.derivatives(point.x, first.x, second.x);
        let (dy, ddy) = self.view.y.derivatives(point.y, first.y, second.y);
        let (width, height) = (self.rect.width(), self.rect.height());
        (
            Vec2::new(dx * width, -dy * height),
            Vec2::new(ddx * width, -ddy * height),
        )
    }

    /// Where a point lies on the canvas, if it is in view.
    pub fn place(&self, point: Point) -> Option<kurbo::Point> {
        let place = self.canvas_from_data(point);
        self.rect.inflate(0.5, 0.5).contains(place).then_some(place)
    }

    /// The view after its content is dragged by `shift` pixels.
    pub fn panned(&self, shift: Vec2) -> View {
        let (dx, dy) = (-shift.x / self.rect.width(), shift.y / self.rect.height());
        View {
            x: self.view.x.part(dx, 1.0 + dx),
            y: self.view.y.part(dy, 1.0 + dy),
            ..self.view
        }
    }

    /// The view after its content is magnified by `factor` about a place on the canvas.
    pub fn zoomed(&self, about: kurbo::Point, factor: Vec2) -> View {
        let at = self.fractions(about);
        let zoom = |interval: Interval, at: f64, factor: f64| {
            let (from, to) = (at - at / factor, at + (1.0 - at) / factor);
            let zoomed = interval.part(from, to);
            // At a limit the view stays as it is, and does not creep sideways.
            if (zoomed.min, zoomed.max) == (interval.at(from), interval.at(to)) {
                zoomed
            } else {
                interval
            }
        };
        View {
            x: zoom(self.view.x, at.x, factor.x),
            y: zoom(self.view.y, at.y, factor.y),
            equal: self.view.equal && factor.x == factor.y,
        }
    }

    fn fractions(&self, point: kurbo::Point) -> Vec2 {
        Vec2::new(
            (point.x - self.rect.x0) / self.rect.width(),
            (self.rect.y1 - point.y) / self.rect.height(),
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn frame(scale: Scale) -> Frame {
        let interval = Interval::new(1.0, 100.0, scale);
        Frame {
            rect: Rect::new(100.0, 50.0, 300.0, 150.0),
            view: View {
                x: interval,
                y: interval,
                equal: false,
            },
        }
    }

    #[test]
    fn a_log_axis_puts_the_geometric_mean_in_the_middle() {
        let place = frame(Scale::Log).canvas_from_data(Point::new(10.0, 100.0));
        assert!(place.distance((200.0, 50.0).into()) < 1e-9);
    }

    #[test]
    fn zooming_keeps_the_place_under_the_pointer_and_stops_at_the_limits() {
        for scale in [Scale::Linear, Scale::Log] {
            for factor in [3.0, 1.0 / 3.0] {
                let mut frame = frame(scale);
                let pointer = kurbo::Point::new(150.0, 70.0);
                let before = frame.data_from_canvas(pointer);
                for _ in 0..2000 {
                    frame.view = frame.zoomed(pointer, Vec2::splat(factor));
                }
                assert!(
                    frame.canvas_from_data(before).distance(pointer) < 0.5,
                    "{frame:?}"
                );
            }
        }
    }

    #[test]
    fn a_circle_stays_round_after_a_pan_and_a_resize_but_not_a_zoom_of_one_axis() {
        let mut frame = frame(Scale::Linear);
        frame.view = View {
            equal: true,
            ..frame.view
        }
        .filling(frame.rect);
        let tall = Rect::new(0.0, 0.0, 100.0, 400.0);
        let stretch = |view: View| {
            let view = view.filling(tall);
            (view.y.max - view.y.min) / (view.x.max - view.x.min)
        };
        assert!((stretch(frame.panned(Vec2::new(30.0, 5.0))) - 4.0).abs() < 1e-12);
        assert!(
            (stretch(frame.zoomed(frame.rect.center(), Vec2::new(2.0, 1.0))) - 1.0).abs() < 1e-12
        );
    }

    #[test]
    fn a_camera_zooms_by_equal_factors() {
        let to = Framing {
            x: Some((50.0, 50.99)),
            y: None,
        };
        let view = frame(Scale::Linear).view.through(Camera {
            from: Framing::default(),
            to,
            progress: 0.5,
        });
        assert!((view.x.max - view.x.min - 9.9).abs() < 1e-9);
    }
}
