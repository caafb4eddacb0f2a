//! Solving for the α of one span: value control and inflection control.

use crate::curve::geometry::trig::{self, Trig};
use crate::curve::method::hermite::SpanEnds;
use crate::curve::numeric::lists::{in_order, largest_size};
use crate::curve::numeric::roots;
use crate::curve::wording::{Exact, Short};
use crate::curve::{Adjustment, Bounds, Point, Span};

/// With an α beyond these sizes, a span makes its whole change between two neighbouring values of t.
pub const ALPHA: Bounds = Bounds {
    either_sign: true,
    ..Bounds::closed(1e-24, 1e24)
};

/// How far inside its band's edge, as a share of the band, value control stops.
const EDGE: f64 = 1e-4;

/// All the spans with the same ends and slopes. Its errors are bare sentences, since only the caller
/// knows which setting to blame.
pub struct Family(pub SpanEnds);

impl Family {
    fn formula(&self, alpha: f64) -> Trig {
        let chord = self.0.end - self.0.start;
        Trig::new(chord.x, chord.y, self.0.slopes, alpha)
    }

    pub fn member(&self, alpha: f64) -> Span {
        Span::trig(self.0.start, self.0.end, self.formula(alpha))
    }

    fn adjustment(&self, alpha: f64, t: f64, limit: Option<String>) -> Adjustment {
        Adjustment {
            key: "alpha",
            span: self.0.index,
            value: alpha,
            point: self.member(alpha).point(t),
            limit,
        }
    }

    /// The t of an x strictly inside the span.
    fn inside(&self, x: f64) -> Result<f64, String> {
        let SpanEnds {
            index, start, end, ..
        } = self.0;
        let t = (x - start.x) / (end.x - start.x);
        if 0.0 < t && t < 1.0 {
            Ok(t)
        } else if t == 0.0 || t == 1.0 {
            let point = index + 1 + usize::from(t == 1.0);
            Err(format!(
                "x = {} is at point {point}, which alpha does not move; choose an x between two points",
                Exact(x)
            ))
        } else {
            Err(format!(
                "x = {} is outside span {}, which runs from x = {} to {}",
                Exact(x),
                index + 1,
                Exact(start.x),
                Exact(end.x)
            ))
        }
    }

    /// Value control, (11): α = S²(M − V) / (C²(U − M)).
    pub fn through(&self, target: Point) -> Result<Adjustment, String> {
        let t = self.inside(target.x)?;
        let (s, c) = trig::sin_cos(t);
        let [u, v] = self.formula(1.0).limits(s, c).map(|limit| limit[0]);
        let base = self.0.start.y;
        if (u - v).abs() <= 1e-9 * self.member(1.0).extent().y {
            let pinch = Point::new(target.x, base + u);
            return Err(format!(
                "{pinch} is a pinch point: every alpha passes through it, so none can move the curve there"
            ));
        }
        let m = target.y - base;
        let alpha = (s / c).powi(2) * (m - v) / (u - m);
        if alpha > 0.0 && ALPHA.contains(alpha) {
            return Ok(self.adjustment(alpha, t, None));
        }
        let odds = if (m - u).abs() < (m - v).abs() {
            1.0 / EDGE
        } else {
            EDGE
        };
        let limit = format!(
            "{target} is outside the band: at that x, a positive alpha reaches only y between {} and {}",
            Short(base + u.min(v)),
            Short(base + u.max(v)),
        );
        Ok(self.adjustment(
            ((s / c).powi(2) * odds).clamp(ALPHA.min, ALPHA.max),
            t,
            Some(limit),
        ))
    }

    /// Inflection control, theorem 3: the positive roots of (13) at which P″ changes sign.
    pub fn inflecting_at(&self, x: f64) -> Result<Vec<Adjustment>, String> {
        let t = self.inside(x)?;
        let (s, c) = trig::sin_cos(t);
        let [u, v] = self.formula(1.0).limits(s, c);
        // (13) in β = αC²/S², the ratio of U's weight to V's, which is as well scaled at any x.
        let (cc, ss) = (c * c, s * s);
        let (tilt, gap) = (
            4.0 * (v[1] - u[1]) / (s * c),
            2.0 * (v[0] - u[0]) / (ss * cc),
        );
        let cubic = [
            v[2],
            u[2] + 2.0 * v[2] + tilt - gap * (3.0 * cc + ss),
            2.0 * u[2] + v[2] + tilt + gap * (cc + 3.0 * ss),
            u[2],
        ];
        let alphas = positive_roots(cubic).into_iter().map(|beta| beta * ss / cc);
        let inflecting =
            alphas.filter(|alpha| ALPHA.contains(*alpha) && self.changes_sign(*alpha, t));
        Ok(inflecting
            .map(|alpha| self.adjustment(alpha, t, None))
            .collect())
    }

    /// Whether P″ has opposite signs at the nearest places beside t where it is more than noise.
    fn changes_sign(&self, alpha: f64, t: f64) -> bool {
        let formula = self.formula(alpha);
        let is_positive = |t: f64| {
            let (value, noise) = formula.with_noise(trig::sin_cos(t), 2);
            (value.abs() > noise).then_some(value > 0.0)
        };
        let steps = [1e-7, 1e-5, 1e-3].map(|step| step * t.min(1.0 - t));
        steps
            .iter()
            .find_map(|step| Some(is_positive(t - step)? != is_positive(t + step)?))
            .unwrap_or(false)
    }
}

/// The positive roots of a cubic, given in rising powers. They can lie many decades apart, so each
/// is bracketed between the turning points and found on a log scale.
fn positive_roots(cubic: [f64; 4]) -> Vec<f64> {
    const LOG_LIMIT: f64 = 100.0;
    let size = largest_size(cubic).max(f64::MIN_POSITIVE);
    let [c0, c1, c2, c3] = cubic.map(|term| term / size);
    let q = -(c2 + (c2 * c2 - 3.0 * c3 * c1).sqrt().copysign(c2));
    let turns = [q / (3.0 * c3), c1 / q].map(f64::ln);
    let turns = turns.into_iter().filter(|turn| turn.abs() < LOG_LIMIT);
    let grid = in_order(turns.chain([-LOG_LIMIT, LOG_LIMIT]));
    let runs = roots::of_function(&grid, &|log| {
        let beta = log.exp();
        (c0 + beta * (c1 + beta * (c2 + beta * c3)), 0.0)
    });
    roots::changes(&runs).map(f64::exp).collect()
}
