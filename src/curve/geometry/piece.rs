//! A span's pieces, in forms that other programs read.

use std::f64::consts::FRAC_PI_2;
use std::ops::Range;

use super::bezier::Bezier;
use super::span::SpanFormula;
use crate::curve::numeric::{bernstein, lists};
use crate::curve::{Kind, Point, Span};

/// One formula of a [`Span`]. Where one piece ends and the next starts is an inserted knot.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Piece {
    /// The part of the span's parameter that it takes.
    pub range: Range<f64>,
    /// Its first point.
    pub start: Point,
    /// Its last point.
    pub end: Point,
    /// Its Bézier control points. Empty if it is no polynomial, as with `rational-trig`.
    pub control_points: Vec<Point>,
    /// On a polynomial graph, y's coefficients in rising powers of `x − start.x`. For
    /// `rational-trig`, f₀, f₁, d₀, d₁ and α. Empty on any other curve.
    pub coefficients: Vec<f64>,
}

impl Span {
    /// Its pieces, in order.
    pub fn pieces(&self) -> Vec<Piece> {
        let coefficients = match &self.form {
            SpanFormula::Beziers(pieces) => {
                let piece = |(index, bezier)| self.piece(bezier, pieces.get(index + 1));
                return pieces.iter().enumerate().map(piece).collect();
            }
            SpanFormula::Trig(trig) => {
                let [d0, d1] = [trig.a, trig.b].map(|scaled| scaled * FRAC_PI_2 / self.duration);
                vec![self.start.y, self.end.y, d0, d1, trig.alpha]
            }
            SpanFormula::Analytic(_) => Vec::new(),
        };
        vec![Piece {
            range: 0.0..1.0,
            start: self.start,
            end: self.end,
            control_points: Vec::new(),
            coefficients,
        }]
    }

    fn piece(&self, bezier: &Bezier, next: Option<&Bezier>) -> Piece {
        let start = self.start + bezier.offset;
        let end = next.map_or(self.end, |next| self.start + next.offset);
        let mut offset = bezier.offset;
        let mut control_points = Vec::with_capacity(bezier.legs.len() + 1);
        for leg in &bezier.legs {
            control_points.push(self.start + offset);
            offset += *leg;
        }
        control_points.push(end);
        let width = (self.duration * bezier.width).max(0.0_f64.next_up());
        Piece {
            range: bezier.from..next.map_or(1.0, |next| next.from),
            start,
            end,
            control_points,
            coefficients: match self.kind {
                Kind::Graph => powers(start.y, bezier, width),
                Kind::Plane => Vec::new(),
            },
        }
    }
}

/// The coefficient of power k is C(n, k) times the k-th forward difference, over widthᵏ.
fn powers(constant: f64, bezier: &Bezier, width: f64) -> Vec<f64> {
    let mut differences: Vec<f64> = bezier.legs.iter().map(|leg| leg.y).collect();
    let mut coefficients = vec![constant];
    for binomial in &bernstein::binomials(differences.len())[1..] {
        let scaled = (0..coefficients.len()).fold(differences[0], |value, _| value / width);
        coefficients.push(binomial * scaled);
        differences = lists::differences(&differences).collect();
    }
    coefficients
}
