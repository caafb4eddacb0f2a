//! The handles that set the selected point's tangent and curvature.

use std::f64::consts::FRAC_PI_2;

use crate::curve::{Kind, Point};
use crate::draw::Frame;
use crate::scene::{CurveId, Edit, PointId};
use crate::session::intent::Intent;
use crate::session::numbers::significant;
use crate::session::screen::OnScreen;

/// How far the handles lie from their point, in pixels.
const TANGENT_ARM: f64 = 60.0;
const CURVATURE_ARM: f64 = 110.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Grip {
    /// The end of the tangent that lies before the point.
    Behind,
    Ahead,
    /// The handle on the osculating circle.
    Curvature,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Handle {
    pub curve: CurveId,
    pub point: PointId,
    pub grip: Grip,
}

/// The selected point's handles: one for each derivative that the selected curve's method uses.
pub fn of_selection(screen: &OnScreen) -> Vec<Handle> {
    let Some((curve, point)) = screen.focus.curve.zip(screen.focus.point) else {
        return Vec::new();
    };
    let spec = screen.spec(curve);
    let turns = spec.method.uses_slopes() || spec.method.uses_tangents();
    let grips = [
        (Grip::Behind, turns),
        (Grip::Ahead, turns),
        (Grip::Curvature, spec.method.uses_curvatures()),
    ];
    let grips = grips
        .into_iter()
        .filter(|(_, is_used)| *is_used && spec.data == Some(point.data));
    grips
        .map(|(grip, _)| Handle { curve, point, grip })
        .collect()
}

/// A curve's position, direction and curvature at a data point.
pub struct LocalShape {
    at: Point,
    /// The direction of the curve, as a unit vector.
    pub tangent: Point,
    pub curvature: f64,
}

impl LocalShape {
    /// The point of the osculating circle at a distance along it.
    fn along(&self, length: f64) -> Point {
        let half = self.curvature * length / 2.0;
        let chord = if half == 0.0 {
            length
        } else {
            length * half.sin() / half
        };
        self.at + (self.tangent * half.cos() + self.tangent.perp() * half.sin()) * chord
    }
}

impl Handle {
    /// Takes the tangent and curvature from the data point where it gives them, and otherwise from
    /// the fitted curve. So the handles can still be dragged when a given value makes the fit fail.
    pub fn local_shape(self, screen: &OnScreen) -> Option<LocalShape> {
        let point = screen.point(self.point)?;
        let fit = screen.fit_of(self.curve);
        let starting = screen.span(fit, self.point.index).map(|span| (span, 0.0));
        let ending = || Some((screen.span(fit, self.point.index.checked_sub(1)?)?, 1.0));
        let fitted = starting.or_else(ending);
        let fitted_tangent = fitted.as_ref().map(|(span, t)| span.tangent(*t));
        let of_slope = point.slope.map(|slope| Point::new(1.0, slope));
        let tangent = match screen.spec(self.curve).method.kind() {
            Kind::Graph => of_slope.or(fitted_tangent),
            _ => point.tangent.or(fitted_tangent).or(of_slope),
        };
        let curvature = point
            .curvature
            .or(fitted.map(|(span, t)| span.curvature(t)));
        Some(LocalShape {
            at: point.position(),
            tangent: tangent?.unit()?,
            curvature: curvature.filter(|k| k.is_finite()).unwrap_or(0.0),
        })
    }

    /// The line from the point to the handle, on the canvas.
    pub fn arm(self, screen: &OnScreen, frame: &Frame) -> Option<Vec<kurbo::Point>> {
        let local_shape = self.local_shape(screen)?;
        let start = frame.place(local_shape.at)?;
        let (velocity, _) =
            frame.canvas_derivatives(local_shape.at, local_shape.tangent, Point::ZERO);
        let straight = |way: f64| vec![start, start + velocity.normalize() * TANGENT_ARM * way];
        let curved = |way: f64| -> Vec<_> {
            let quarter_turn = FRAC_PI_2 / local_shape.curvature.abs();
            let length = (CURVATURE_ARM / velocity.length()).min(quarter_turn) * way;
            let steps = (0..=24).map(|step| length * f64::from(step) / 24.0);
            steps
                .map(|s| frame.canvas_from_data(local_shape.along(s)))
                .collect()
        };
        let choices = match self.grip {
            Grip::Behind => vec![straight(-1.0)],
            Grip::Ahead => vec![straight(1.0)],
            Grip::Curvature => vec![curved(1.0), curved(-1.0)],
        };
        // A handle outside its panel could not be grabbed.
        let room = frame.rect.inflate(6.0, 6.0);
        choices
            .into_iter()
            .find(|arm| arm.iter().all(|&place| room.contains(place)))
    }

    pub fn place(self, screen: &OnScreen, frame: &Frame) -> Option<kurbo::Point> {
        self.arm(screen, frame)?.pop()
    }

    /// Makes the tangent, or the osculating circle, pass through a place on the canvas.
    pub fn drag(self, screen: &OnScreen, frame: &Frame, place: kurbo::Point) -> Option<Intent> {
        let mut point = screen.point(self.point)?;
        let at = point.position();
        let reach = place - frame.canvas_from_data(at);
        if reach.length() < 4.0 {
            return None;
        }
        let short = |v: Point| Point::new(significant(v.x, 3), significant(v.y, 3));
        if self.grip == Grip::Curvature {
            let tangent = self.local_shape(screen)?.tangent;
            let chord = frame.data_from_canvas(place) - at;
            let curvature = 2.0 * tangent.cross(chord.unit()?) / chord.length();
            point.curvature = Some(Some(significant(curvature, 3)).filter(|k| k.is_finite())?);
            point.tangent = point.tangent.or(Some(short(tangent)));
        } else {
            let reach = if self.grip == Grip::Ahead {
                reach
            } else {
                -reach
            };
            // Pixels per data unit along each axis, taken at the point since on a log axis they
            // vary.
            let (scale, _) = frame.canvas_derivatives(at, Point::new(1.0, 1.0), Point::ZERO);
            if screen.spec(self.curve).method.kind() == Kind::Graph {
                let slope =
                    (reach.y / scale.y) / ((reach.x * scale.x.signum()).max(1.0) / scale.x.abs());
                let slope = if reach.y.abs() < 1.0 { 0.0 } else { slope };
                point.slope = Some(Some(significant(slope, 3)).filter(|s| s.is_finite())?);
            } else {
                let tangent = Point::new(reach.x / scale.x, reach.y / scale.y).unit()?;
                point.tangent = Some(short(tangent));
            }
        }
        Some(Intent::Edit(Edit::MovePoint(self.point, point)))
    }
}
