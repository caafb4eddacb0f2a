//! A curve beyond one of its ends.

use super::bezier::Bezier;
use super::span::SpanFormula;
use crate::curve::numeric::roots::bisect;
use crate::curve::numeric::{bernstein, lists, powers, quadrature};
use crate::curve::wording::{Exact, Short};
use crate::curve::{Axis, Error, Point, Span};

/// How a curve goes on beyond its first and last points.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(rename_all = "snake_case")
)]
pub enum Extrapolation {
    /// It keeps the end's value.
    Flat,
    /// It follows the end's tangent.
    Linear,
    /// The end piece goes on by its own formula, as in SciPy. That piece must be a polynomial.
    Natural,
}

/// A polynomial curve that leaves one end of a span, in a parameter s that rises from 0 there.
#[derive(Clone, Debug)]
pub struct Continuation {
    origin: Point,
    /// The coefficients of x and of y, measured from the origin, in rising powers of s.
    xs: Vec<f64>,
    ys: Vec<f64>,
    /// The span's own t is `t0 + s·t_per_s`.
    t0: f64,
    t_per_s: f64,
    /// The s at which x turns back, or infinity.
    turn: f64,
    /// The s beyond which rounding swamps a polynomial of high degree, or infinity.
    accurate_until: f64,
}

impl Continuation {
    /// Continues a span beyond its end at t = 0 or t = 1.
    pub fn new(span: &Span, t: f64, how: Extrapolation) -> Result<Self, Error> {
        let (origin, outwards) = (span.point(t), 2.0 * t - 1.0);
        let width = span.end().x - span.start().x;
        let line = |rise: f64| Bezier::from_legs(1.0, [Point::new(width, rise)]);
        let piece = match (how, &span.form) {
            (Extrapolation::Flat, _) => line(0.0),
            (Extrapolation::Linear, _) if span.slope(t).is_finite() => line(width * span.slope(t)),
            (Extrapolation::Linear, _) => return Err(Error::NotAGraph { near: origin }),
            (Extrapolation::Natural, SpanFormula::Beziers(pieces)) => {
                pieces[if t == 0.0 { 0 } else { pieces.len() - 1 }].clone()
            }
            (Extrapolation::Natural, form) => {
                let fault = match form {
                    SpanFormula::Trig(_) => "this curve's formula is periodic",
                    _ => "this curve is not made of them",
                };
                return Err(Error::query(format!(
                    "`natural` extrapolation continues a polynomial, but {fault}; use `linear` or `flat`"
                )));
            }
        };
        let [xs, ys] = [Axis::X, Axis::Y].map(|axis| powers_about_end(&piece, axis, outwards));
        // x must set off away from the curve. It may start from rest, as a B-spline's can.
        let first_term = xs.iter().find(|term| **term != 0.0);
        if first_term.is_none_or(|term| (*term > 0.0) != (width * outwards > 0.0)) {
            return Err(Error::NotAGraph { near: origin });
        }
        // Rounding in the control points grows as (1 + 2s) to the degree. Six figures are kept.
        let degree = piece.legs.len() as f64;
        let accurate_until = if degree > 4.0 {
            0.5 * (1e10_f64.powf(degree.recip()) - 1.0)
        } else {
            f64::INFINITY
        };
        let turns = powers::positive_roots(&powers::derivative(&xs));
        Ok(Self {
            origin,
            xs,
            ys,
            t0: t,
            t_per_s: outwards * piece.width,
            turn: turns.first().copied().unwrap_or(f64::INFINITY),
            accurate_until,
        })
    }

    /// The span's t at s, which is below 0 or above 1.
    pub fn t_at(&self, s: f64) -> f64 {
        self.t0 + s * self.t_per_s
    }

    pub fn point(&self, s: f64) -> Point {
        self.origin + Point::new(powers::value(&self.xs, s), powers::value(&self.ys, s))
    }

    /// The s at an x beyond the end.
    pub fn s_at(&self, x: f64) -> Result<f64, Error> {
        let run = x - self.origin.x;
        let falls_short = |s: f64| powers::value(&self.xs, s).abs() < run.abs();
        let s = if self.xs[2..].iter().all(|term| *term == 0.0) {
            run / self.xs[1]
        } else if self.turn.is_finite() && falls_short(self.turn) {
            return Err(Error::NotAGraph {
                near: self.point(self.turn),
            });
        } else {
            let mut far = self.turn.min(1.0);
            while falls_short(far) {
                far = self.turn.min(2.0 * far);
            }
            bisect(0.0, far, &falls_short)
        };
        if s > self.accurate_until {
            return Err(Error::query(format!(
                "x = {} is too far out: rounding swamps a polynomial of degree {} beyond x = {}",
                Exact(x),
                self.ys.len() - 1,
                Short(self.point(self.accurate_until).x)
            )));
        }
        Ok(s)
    }

    /// The first and second derivatives of y by x.
    pub fn derivatives(&self, s: f64) -> [f64; 2] {
        let [[dx, ddx], [dy, ddy]] = [&self.xs, &self.ys].map(|terms| {
            let first = powers::derivative(terms);
            [
                powers::value(&first, s),
                powers::value(&powers::derivative(&first), s),
            ]
        });
        [dy / dx, (ddy - ddx * (dy / dx)) / dx / dx]
    }

    /// The integral of y by x, from the end to s.
    pub fn area(&self, s: f64) -> f64 {
        self.origin.y * powers::value(&self.xs, s)
            + powers::integral_of_product(&self.ys, &powers::derivative(&self.xs), s)
    }

    /// The arc length from the end to s, which is negative before the curve's start.
    pub fn length(&self, s: f64) -> f64 {
        let [dx, dy] = [&self.xs, &self.ys].map(|terms| powers::derivative(terms));
        let speed = |s: f64| powers::value(&dx, s).hypot(powers::value(&dy, s));
        let rule = |from, to| quadrature::gauss(from, to, speed);
        let length = quadrature::adaptive(0.0, s, &rule, &mut |_, _| {});
        length.value.copysign(self.t_per_s)
    }

    /// Each s above 0 at which it has this y, as far out as it can be evaluated.
    pub fn solve(&self, y: f64) -> Vec<f64> {
        let mut heights = self.ys.clone();
        heights[0] = self.origin.y - y;
        let mut roots = powers::positive_roots(&heights);
        roots.retain(|s| *s <= self.turn.min(self.accurate_until) && self.point(*s).is_finite());
        roots
    }
}

/// One coordinate of a piece in powers of the distance beyond its start (`outwards` is −1) or its end
/// (1). The coefficient of power k is C(n, k) times the k-th difference of the control points there.
fn powers_about_end(piece: &Bezier, axis: Axis, outwards: f64) -> Vec<f64> {
    // The legs, pointing outwards, with the outermost first.
    let mut differences = Vec::from_iter(piece.legs_along(axis).map(|leg| outwards * leg));
    if outwards > 0.0 {
        differences.reverse();
    }
    let mut noise = f64::EPSILON * differences.iter().map(|leg| leg.abs()).sum::<f64>();
    let mut coefficients = vec![0.0];
    for binomial in &bernstein::binomials(differences.len())[1..] {
        // A term that is only rounding would bend a straight end, and give it roots far away.
        coefficients.push(if differences[0].abs() > noise {
            binomial * differences[0]
        } else {
            0.0
        });
        differences = lists::differences(&differences).map(|step| -step).collect();
        noise *= 2.0;
    }
    coefficients
}
