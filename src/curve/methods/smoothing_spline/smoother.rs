//! Finds a smoothing spline in one pass each way along the points.
//!
//! Suppose that the curve's height and slope at one x were known. The least cost of everything to
//! its left is a quadratic in those two numbers, and so is that of everything to its right. Each pass
//! carries one of these quadratics from x to x, and the curve is where their sum is least. This is
//! the two-filter form of Kalman's smoother.
//!
//! The usual banded equations lose all their digits when the points are many or some are close
//! together. Here, every coefficient of the quadratics' second-order part is a sum of positive terms.

use crate::curve::method::observations::Observations;
use crate::curve::{Data, Point};

/// A stiffness this small interpolates, and leaves room to be squared.
pub const LEAST_STIFFNESS: f64 = 1e-100;

/// The data in units that make it about 1 wide and 1 high. In those units, λ is called the stiffness.
pub struct Smoother {
    pub unit: Point,
    /// From each distinct x and its mean y to the next.
    pub steps: Vec<Point>,
    /// The number of points at each distinct x.
    pub counts: Vec<f64>,
    /// The sum of the squared distances of the points from those means.
    pub scatter: f64,
    /// The cost of what lies to the left of each x. It is kept only so that it is allocated once.
    lefts: Vec<Cost>,
}

/// The curve at one distinct x.
pub struct Knot {
    /// Its height above the mean of the points there.
    pub lift: f64,
    pub slope: f64,
    /// Its second derivative.
    pub bend: f64,
    /// The share of a change in that mean which the curve would not follow. It is 1 less the leverage.
    pub freedom: f64,
    /// The number of points there.
    pub count: f64,
}

impl Smoother {
    pub fn new(observations: &Observations, data: &Data) -> Self {
        let Observations {
            xs, means, counts, ..
        } = observations;
        let ys = data.ys();
        let height = (ys.iter()).fold(f64::MIN_POSITIVE, |most, y| most.max((y - ys[0]).abs()));
        let width = observations.width();
        let steps = (xs.windows(2).zip(means.windows(2)))
            .map(|(x, y)| Point::new((x[1] - x[0]) / width, (y[1] - y[0]) / height));
        let own_means = (means.iter().zip(counts))
            .flat_map(|(mean, count)| std::iter::repeat_n(mean, *count as usize));
        let distances = own_means.zip(ys).map(|(mean, y)| (y - mean) / height);
        Self {
            unit: Point::new(width, height),
            steps: steps.collect(),
            counts: counts.clone(),
            scatter: distances.map(|distance| distance * distance).sum(),
            lefts: Vec::with_capacity(xs.len()),
        }
    }

    /// Hands `visit` the curve at each distinct x, with its index, from the last to the first.
    #[inline]
    pub fn smooth(&mut self, stiffness: f64, mut visit: impl FnMut(usize, Knot)) {
        let softness = stiffness.max(LEAST_STIFFNESS).recip();
        let mut left = Cost::default();
        self.lefts.clear();
        self.lefts.push(left);
        for (step, count) in self.steps.iter().zip(&self.counts) {
            left = left.with_points(*count).carried(*step, softness);
            self.lefts.push(left);
        }
        let mut right = Cost::default();
        for (index, (left, &count)) in self.lefts.iter().zip(&self.counts).enumerate().rev() {
            visit(index, Knot::between(left, &right, count, softness));
            if let Some(step) = self.steps[..index].last() {
                right = (right.with_points(count)).carried(Point::new(step.x, -step.y), softness);
            }
        }
    }
}

/// The quadratic af² − 2bfm + cm² − 2pf − 2qm, where f is the curve's height above the mean at one
/// x, and m is its slope in the direction of the pass.
#[derive(Clone, Copy, Default)]
struct Cost {
    a: f64,
    b: f64,
    c: f64,
    p: f64,
    q: f64,
    /// ac − b². It and the next two are carried along, because working them out would cancel.
    determinant: f64,
    /// The f at which the cost is least, times the determinant.
    best_height: f64,
    /// The same for m.
    best_slope: f64,
}

impl Cost {
    /// Adds the squared misses of `count` points at this x.
    #[inline(always)]
    fn with_points(self, count: f64) -> Self {
        Self {
            a: self.a + count,
            determinant: self.determinant + count * self.c,
            best_slope: self.best_slope + count * self.q,
            ..self
        }
    }

    /// The least cost one step on, with the bending of the span between. `softness` is 1/λ.
    #[inline(always)]
    fn carried(self, step: Point, softness: f64) -> Self {
        let Self {
            a,
            b,
            c,
            determinant,
            best_slope,
            ..
        } = self;
        let (h, rise) = (step.x, step.y);
        // What is known now, carried straight across the span and measured from the next mean.
        let p = self.p - a * rise;
        let q = self.q + b * rise - h * p;
        let best_height = self.best_height + h * best_slope - determinant * rise;
        // The span's freedom to bend weakens that knowledge.
        let (give, third) = (softness * h, h * h * (1.0 / 3.0));
        let slack = give * determinant;
        let kept = (1.0 + give * (c + h * b + third * (a + 0.25 * slack))).recip();
        Self {
            a: kept * (a + slack),
            b: kept * (b + h * (a + 0.5 * slack)),
            c: kept * (c + h * (2.0 * b + h * a) + third * slack),
            p: kept * (p + give * (best_height - 0.5 * h * best_slope)),
            q: kept * (q + give * (third * best_slope - 0.5 * h * best_height)),
            determinant: kept * determinant,
            best_height: kept * best_height,
            best_slope: kept * best_slope,
        }
    }
}

impl Knot {
    /// Where the costs of both sides, and of the `count` points between them, are least together.
    #[inline(always)]
    fn between(left: &Cost, right: &Cost, count: f64, softness: f64) -> Self {
        let shared = left.a * right.c + right.a * left.c + 2.0 * left.b * right.b;
        let without_points = left.determinant + right.determinant + shared;
        let determinant = without_points + count * (left.c + right.c);
        let height = |own: &Cost, other: &Cost| own.best_height + own.c * other.p - own.b * other.q;
        let slope = |own: &Cost, other: &Cost| {
            own.best_slope + own.b * other.p - own.a * other.q + count * own.q
        };
        let lift = (height(left, right) + height(right, left)) / determinant;
        // λf″ is half the derivative of either side's cost by its slope. In this mean of the two,
        // the slope cancels.
        let moment =
            |own: &Cost, other: &Cost| (own.b * lift + own.q) * (other.c / (own.c + other.c));
        Self {
            lift,
            slope: (slope(left, right) - slope(right, left)) / determinant,
            bend: -softness * (moment(left, right) + moment(right, left)),
            freedom: without_points / determinant,
            count,
        }
    }
}
