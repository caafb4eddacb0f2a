//! The handles that set the selected point's tangent and curvature.

use std::f64::consts::FRAC_PI_2;

use crate::curve::{Kind, Point};
use crate::draw::Frame;
use crate::scene::CurveId;
use crate::window::edit::Edit;
use crate::window::focus::PointId;
use crate::window::intent::Intent;
use crate::window::numbers::significant;
use crate::window::sight::Sight;

/// How far the handles lie from their point, in pixels.
const TANGENT_ARM: f64 = 60.0;
const CURVATURE_ARM: f64 = 110.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Grip {
    /// On the tangent, before the point.
    Behind,
    Ahead,
    /// On the osculating circle.
    Curvature,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Handle {
    pub curve: CurveId,
    pub point: PointId,
    pub grip: Grip,
}

/// The handles that the method in focus would follow.
pub fn of_selection(sight: &Sight) -> Vec<Handle> {
    let Some((curve, point)) = sight.focus.curve.zip(sight.focus.point) else {
        return Vec::new();
    };
    let spec = sight.spec(curve);
    let turns = spec.method.uses_slopes() || spec.method.uses_tangents();
    let grips = [
        (Grip::Behind, turns),
        (Grip::Ahead, turns),
        (Grip::Curvature, spec.method.uses_curvatures()),
    ];
    let grips = grips
        .into_iter()
        .filter(|(_, is_used)| *is_used && spec.data == point.data);
    grips
        .map(|(grip, _)| Handle { curve, point, grip })
        .collect()
}

/// How a curve passes through a point.
pub struct Passage {
    at: Point,
    /// Of unit length.
    pub tangent: Point,
    pub curvature: f64,
}

impl Passage {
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
    /// What the data gives, and for the rest what the method chose. So the handles stay even where
    /// a given value has made the fit fail.
    pub fn passage(self, sight: &Sight) -> Option<Passage> {
        let point = sight.point(self.point)?;
        let fit = sight.fit_of(self.curve);
        let starting = sight.span(fit, self.point.index).map(|span| (span, 0.0));
        let ending = || Some((sight.span(fit, self.point.index.checked_sub(1)?)?, 1.0));
        let fitted = starting.or_else(ending);
        let fitted_tangent = fitted.as_ref().map(|(span, t)| span.tangent(*t));
        let of_slope = point.slope.map(|slope| Point::new(1.0, slope));
        let tangent = match sight.spec(self.curve).method.kind() {
            Kind::Graph => of_slope.or(fitted_tangent),
            _ => point.tangent.or(fitted_tangent).or(of_slope),
        };
        let curvature = point
            .curvature
            .or(fitted.map(|(span, t)| span.curvature(t)));
        Some(Passage {
            at: point.position(),
            tangent: tangent?.unit()?,
            curvature: curvature.filter(|k| k.is_finite()).unwrap_or(0.0),
        })
    }

    /// The line from the point to the handle, on the canvas.
    pub fn arm(self, sight: &Sight, frame: &Frame) -> Option<Vec<kurbo::Point>> {
        let passage = self.passage(sight)?;
        let start = frame.place(passage.at)?;
        let (velocity, _) = frame.canvas_derivatives(passage.at, passage.tangent, Point::ZERO);
        let straight = |way: f64| vec![start, start + velocity.normalize() * TANGENT_ARM * way];
        let curved = |way: f64| -> Vec<_> {
            let quarter_turn = FRAC_PI_2 / passage.curvature.abs();
            let length = (CURVATURE_ARM / velocity.length()).min(quarter_turn) * way;
            let steps = (0..=24).map(|step| length * f64::from(step) / 24.0);
            steps
                .map(|s| frame.canvas_from_data(passage.along(s)))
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

    pub fn place(self, sight: &Sight, frame: &Frame) -> Option<kurbo::Point> {
        self.arm(sight, frame)?.pop()
    }

    /// Makes the tangent, or the osculating circle, pass through a place on the canvas.
    pub fn drag(self, sight: &Sight, frame: &Frame, place: kurbo::Point) -> Option<Intent> {
        let mut point = sight.point(self.point)?;
        let at = point.position();
        let reach = place - frame.canvas_from_data(at);
        if reach.length() < 4.0 {
            return None;
        }
        let short = |v: Point| Point::new(significant(v.x, 3), significant(v.y, 3));
        if self.grip == Grip::Curvature {
            let tangent = self.passage(sight)?.tangent;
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
            // Pixels a unit, which on a log axis hold only at the point.
            let (scale, _) = frame.canvas_derivatives(at, Point::new(1.0, 1.0), Point::ZERO);
            if sight.spec(self.curve).method.kind() == Kind::Graph {
                let slope = (reach.y / scale.y) / (reach.x.max(1.0) / scale.x);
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
