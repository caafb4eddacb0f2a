//! The control polygon of one convex quartic: section 2 of Liu's paper.

use crate::curve::Point;
use crate::curve::numeric::roots::root_between;
use crate::curve::plane::{Arc, legs};

/// The least ρ₀ + ρ₁ that [`Shape::eased`] works with. It is just above the sum for the most pointed
/// conic that is ever estimated from bare points.
const LEAST_EASED_LOAD: f64 = 1.4;

/// Where the three inner control points lie in an arc's triangle, (2.1).
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Shape {
    pub sigma: f64,
    pub tau: f64,
    /// l₀ and l₁.
    pub legs: [f64; 2],
}

impl Shape {
    /// With no curvature at either end, the inner control points meet at C.
    const FLAT_ENDED: Self = Self {
        sigma: 0.0,
        tau: 0.0,
        legs: [1.0; 2],
    };

    /// The closed form, (2.8) to (2.10).
    pub fn with_gamma(loads: [f64; 2], gamma: f64) -> Self {
        let load = loads[0] + loads[1];
        if load == 0.0 {
            return Self::FLAT_ENDED;
        }
        Self::sharing(loads, load, gamma)
    }

    /// The closed form, but with σ and τ scaled down where little curvature would draw the inner
    /// control points together at C, so that the whole turn was made in one tight bend.
    pub fn eased(loads: [f64; 2], gamma: f64) -> Self {
        Self::sharing(loads, (loads[0] + loads[1]).max(LEAST_EASED_LOAD), gamma)
    }

    /// Equal legs, with each end's weight its share of `load`.
    fn sharing(loads: [f64; 2], load: f64, gamma: f64) -> Self {
        let r = 2.0 / 3.0 * load / gamma;
        let l = 2.0 / (1.0 + (1.0 + 4.0 * r).sqrt());
        Self {
            sigma: gamma * (loads[1] / load),
            tau: gamma * (loads[0] / load),
            legs: [l; 2],
        }
    }

    /// Solves (2.3). As in theorem 2, the weight of an end with no curvature is 0.
    pub fn with_weights(loads: [f64; 2], sigma: f64, tau: f64) -> Option<Self> {
        match loads.map(|load| load > 0.0) {
            [false, false] => Some(Self::FLAT_ENDED),
            [false, true] => (sigma > 0.0).then(|| Self::with_gamma(loads, sigma)),
            [true, false] => (tau > 0.0).then(|| Self::with_gamma(loads, tau)),
            [true, true] if sigma > 0.0 && tau > 0.0 => {
                let r = [2.0 / 3.0 * loads[0] / tau, 2.0 / 3.0 * loads[1] / sigma];
                legs::solve(r, 0.5).map(|legs| Self { sigma, tau, legs })
            }
            [true, true] => None,
        }
    }

    /// Solves (2.3) for the weights that go with these legs. If the piece would then not be convex, both
    /// legs are shortened until it is.
    pub fn with_legs(loads: [f64; 2], legs: [f64; 2]) -> Self {
        let scaled = |factor: f64| {
            let [l0, l1] = legs.map(|leg| leg * factor);
            let weight = |load: f64, own: f64, other: f64| {
                if load > 0.0 {
                    2.0 / 3.0 * load * own * own / (1.0 - other).max(0.0)
                } else {
                    0.0
                }
            };
            Self {
                sigma: weight(loads[1], l1, l0),
                tau: weight(loads[0], l0, l1),
                legs: [l0, l1],
            }
        };
        scaled(root_between(0.0, 1.0, &|factor| scaled(factor).gamma() - 1.0).unwrap_or(1.0))
    }

    /// Sets the leg that is free at an end with no curvature, and solves (2.3) for the other.
    /// Fails with the shortest free leg that would do.
    pub fn with_free_leg(mut self, loads: [f64; 2], leg: f64) -> Result<Self, f64> {
        let free = match loads.map(|load| load > 0.0) {
            [false, true] => 0,
            [true, false] => 1,
            _ => return Ok(self),
        };
        let r = 2.0 / 3.0 * loads[1 - free] / self.gamma();
        self.legs[free] = leg;
        self.legs[1 - free] = ((1.0 - leg) / r).sqrt();
        if self.legs[1 - free] <= 1.0 {
            Ok(self)
        } else {
            Err(1.0 - r)
        }
    }

    pub fn gamma(&self) -> f64 {
        self.sigma + self.tau
    }

    /// The four edges of the control polygon, b₁ − b₀ to b₄ − b₃.
    pub fn edges(&self, arc: &Arc) -> [Point; 4] {
        let [a, b] = arc.sides;
        let [l0, l1] = self.legs;
        // 1 − l by (2.3) keeps its digits when a small curvature takes l close to 1.
        let rest = |l: f64, load: f64, weight: f64, other: f64| {
            if weight > 0.0 && load > 0.0 {
                2.0 / 3.0 * load / weight * other * other
            } else {
                1.0 - l
            }
        };
        let to_c = a * rest(l0, arc.loads[1], self.sigma, l1);
        let from_c = b * rest(l1, arc.loads[0], self.tau, l0);
        [
            a * l0,
            to_c * (1.0 - self.sigma) + from_c * self.tau,
            to_c * self.sigma + from_c * (1.0 - self.tau),
            b * l1,
        ]
    }

    /// The point at `t` as (p, q), meaning C + p(P₀ − C) + q(P₁ − C).
    pub fn place(&self, t: f64) -> [f64; 2] {
        let along = |t: f64, leg: f64, weight: f64| {
            let s = 1.0 - t;
            s * s * (s * s + (1.0 - leg) * t * (4.0 * s + 6.0 * t * weight))
        };
        [
            along(t, self.legs[0], self.sigma),
            along(1.0 - t, self.legs[1], self.tau),
        ]
    }
}
