//! Where a view of the data's plane lies on the canvas.

use kurbo::{Rect, Vec2};

use crate::curve::{Curve, Point, Span, methods};
use crate::draw::label::number::Notation;
use crate::draw::path::{Pen, Sink};
use crate::measure::{Interval, Logarithms, Scale, View};

/// A view in its place on the canvas.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Frame {
    pub rect: Rect,
    pub view: View,
    /// Whether x falls to the right, and whether y falls upwards.
    pub reversed: [bool; 2],
    /// The coordinates of the data that are logarithms of the numbers on the axes.
    pub logarithms: Logarithms,
}

impl Frame {
    pub fn new(rect: Rect, view: View) -> Self {
        Self {
            rect,
            view,
            reversed: [false; 2],
            logarithms: Logarithms::default(),
        }
    }

    /// The same frame for places that are given by the numbers on its axes.
    pub fn of_axes(self) -> Self {
        Self {
            logarithms: Logarithms::default(),
            ..self
        }
    }

    /// The same frame for the places of one curve.
    pub fn of_curve(self, curve: &Curve) -> Self {
        Self {
            logarithms: self.logarithms.of_curve(curve),
            ..self
        }
    }

    /// Where a number of the x axis lies across the canvas.
    #[inline]
    pub fn across(&self, x: f64) -> f64 {
        self.rect.x0 + self.mirrored(0, self.view.x.fraction_of(x)) * self.rect.width()
    }

    /// Where a number of the y axis lies down the canvas.
    #[inline]
    pub fn down(&self, y: f64) -> f64 {
        self.rect.y1 - self.mirrored(1, self.view.y.fraction_of(y)) * self.rect.height()
    }

    /// A fraction of the way along an axis, from its other end if it is reversed.
    fn mirrored(&self, axis: usize, fraction: f64) -> f64 {
        if self.reversed[axis] {
            1.0 - fraction
        } else {
            fraction
        }
    }

    /// The move on the canvas from the least to the greatest number of both axes.
    pub fn diagonal(&self) -> Vec2 {
        let [x, y] = self
            .reversed
            .map(|is_reversed| if is_reversed { -1.0 } else { 1.0 });
        Vec2::new(x * self.rect.width(), -y * self.rect.height())
    }

    #[inline]
    pub fn canvas_from_data(&self, point: Point) -> kurbo::Point {
        let point = self.logarithms.raise(point);
        kurbo::Point::new(self.across(point.x), self.down(point.y))
    }

    /// Whether a point is at 0 or below on a log axis.
    pub fn lacks(&self, point: Point) -> bool {
        let point = self.logarithms.raise(point);
        self.view.x.lacks(point.x) || self.view.y.lacks(point.y)
    }

    /// The straight line on the canvas between two points. If a log axis lacks one of them, the line
    /// ends where the way to that point leaves the view.
    pub fn line(&self, from: Point, to: Point) -> kurbo::Line {
        let mut ends = [from, to]
            .map(|end| self.logarithms.raise(end))
            .map(|end| [end.x, end.y]);
        for (axis, interval) in [self.view.x, self.view.y].into_iter().enumerate() {
            for (low, high) in [(0, 1), (1, 0)] {
                let (lost, kept) = (ends[low], ends[high]);
                if interval.lacks(lost[axis]) && !interval.lacks(kept[axis]) {
                    // A line that is wholly out of view still needs a direction, as it may be extended.
                    let edge = match kept[axis] > interval.min {
                        true => interval.min,
                        false => kept[axis] / 2.0,
                    };
                    let share = (edge - lost[axis]) / (kept[axis] - lost[axis]);
                    ends[low] = [0, 1].map(|i| lost[i] + (kept[i] - lost[i]) * share);
                    ends[low][axis] = edge;
                }
            }
        }
        let [from, to] = ends.map(|[x, y]| (self.across(x), self.down(y)));
        kurbo::Line::new(from, to)
    }

    /// The line that a span of a polyline is drawn as, which is straight whatever the axes' scales.
    #[inline]
    pub fn side(&self, curve: &Curve, span: &Span) -> Option<kurbo::Line> {
        (*curve.method() == methods::POLYLINE).then(|| self.line(span.start(), span.end()))
    }

    /// Draws the lines between each point and the next.
    pub fn join(&self, pen: &mut Pen, points: &[Point]) {
        for line in points.windows(2).map(|pair| self.line(pair[0], pair[1])) {
            pen.line(line.p0, line.p1);
        }
    }

    /// A number of the x axis and one of the y axis, with as many digits as the view can tell apart.
    pub fn written(&self, point: Point) -> [String; 2] {
        [(self.view.x, point.x), (self.view.y, point.y)].map(|(interval, value)| {
            let decimals = 2.0 - (interval.max - interval.min).log10().floor();
            let is_of_many_sizes =
                interval.scale == Scale::Log && interval.max > 2.0 * interval.min;
            match is_of_many_sizes || decimals > 12.0 {
                true => Notation::Significant.write(value, false),
                false => Notation::Decimals(decimals as usize).write(value, false),
            }
        })
    }

    /// [`Self::canvas_from_data`] with nothing left to decide for each point, if both axes are plain.
    pub fn plain_mapping(&self) -> Option<impl Fn(Point) -> kurbo::Point + use<>> {
        let (rect, View { x, y, .. }) = (self.rect, self.view);
        let (range, size) = (Vec2::new(x.max - x.min, y.max - y.min), rect.size());
        let is_plain =
            *self == Self::new(rect, self.view) && [x.scale, y.scale] == [Scale::Linear; 2];
        is_plain.then_some(move |point: Point| {
            kurbo::Point::new(
                rect.x0 + (point.x - x.min) / range.x * size.width,
                rect.y1 - (point.y - y.min) / range.y * size.height,
            )
        })
    }

    pub fn data_from_canvas(&self, point: kurbo::Point) -> Point {
        let at = self.fractions(point);
        self.logarithms
            .take(Point::new(self.view.x.at(at.x), self.view.y.at(at.y)))
    }

    /// The velocity and acceleration on the canvas of a path with these in the data's plane.
    pub fn canvas_derivatives(&self, point: Point, first: Point, second: Point) -> (Vec2, Vec2) {
        let [point, first, second] = self.logarithms.raise_motion([point, first, second]);
        let (dx, ddx) = self.view.x.derivatives(point.x, first.x, second.x);
        let (dy, ddy) = self.view.y.derivatives(point.y, first.y, second.y);
        let size = self.diagonal();
        (
            Vec2::new(dx * size.x, dy * size.y),
            Vec2::new(ddx * size.x, ddy * size.y),
        )
    }

    /// Whether a place on the canvas is in view.
    pub fn shows(&self, place: kurbo::Point) -> bool {
        self.rect.inflate(0.5, 0.5).contains(place)
    }

    /// Where a point lies on the canvas, if it is in view.
    pub fn place(&self, point: Point) -> Option<kurbo::Point> {
        Some(self.canvas_from_data(point)).filter(|&place| self.shows(place))
    }

    /// The places of those points that are in view.
    pub fn places(&self, points: impl IntoIterator<Item = Point>) -> Vec<kurbo::Point> {
        Vec::from_iter(points.into_iter().filter_map(|point| self.place(point)))
    }

    /// A pen that leaves room for the width of a line along the edge.
    pub fn pen(&self) -> Pen {
        Pen::new(self.rect.inflate(1.0, 1.0))
    }

    /// The view after its content is dragged by `shift` pixels.
    pub fn panned(&self, shift: Vec2) -> View {
        let (dx, dy) = (-shift.x / self.diagonal().x, -shift.y / self.diagonal().y);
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
            self.mirrored(0, (point.x - self.rect.x0) / self.rect.width()),
            self.mirrored(1, (self.rect.y1 - point.y) / self.rect.height()),
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::measure::{Camera, Framing};

    fn frame(scale: Scale) -> Frame {
        let interval = Interval::new(1.0, 100.0, scale);
        Frame::new(
            Rect::new(100.0, 50.0, 300.0, 150.0),
            View {
                x: interval,
                y: interval,
                equal: false,
            },
        )
    }

    #[test]
    fn a_log_axis_puts_the_geometric_mean_in_the_middle() {
        let place = frame(Scale::Log).canvas_from_data(Point::new(10.0, 100.0));
        assert!(place.distance((200.0, 50.0).into()) < 1e-9);
    }

    #[test]
    fn on_reversed_axes_the_content_still_follows_the_pointer() {
        let mut frame = Frame {
            reversed: [true; 2],
            ..frame(Scale::Linear)
        };
        let corner = Point::new(100.0, 100.0);
        assert_eq!(frame.canvas_from_data(corner), (100.0, 150.0).into());
        frame.view = frame.panned(Vec2::new(30.0, -5.0));
        frame.view = frame.zoomed((130.0, 145.0).into(), Vec2::splat(3.0));
        assert!((frame.data_from_canvas((130.0, 145.0).into()) - corner).length() < 1e-9);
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
        .filling(frame.rect.size().into());
        let tall = Rect::new(0.0, 0.0, 100.0, 400.0);
        let stretch = |view: View| {
            let view = view.filling(tall.size().into());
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
