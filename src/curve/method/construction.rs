//! The constructions that find a point of a curve by cutting the corners of its control polygon.

use crate::curve::Point;

/// A point that pulls the curve towards it in proportion to its weight, which is at least 0.
#[derive(Clone, Copy, Debug)]
pub struct ControlPoint {
    pub position: Point,
    pub weight: f64,
}

impl From<Point> for ControlPoint {
    fn from(position: Point) -> Self {
        Self {
            position,
            weight: 1.0,
        }
    }
}

impl ControlPoint {
    /// The centre of mass of two points, taken in shares that add up to 1.
    fn mixed(self, other: Self, shares: [f64; 2]) -> Self {
        let masses = [shares[0] * self.weight, shares[1] * other.weight];
        let total = masses[0] + masses[1];
        let (weight, shares) = match self.weight == other.weight {
            true => (self.weight, shares),
            false if total == 0.0 => (0.0, shares),
            false => (total, masses.map(|mass| mass / total)),
        };
        // It is measured from the nearer point, so that a share of 0 adds no rounding.
        let position = if shares[1] <= shares[0] {
            self.position.lerp(other.position, shares[1])
        } else {
            other.position.lerp(self.position, shares[0])
        };
        Self { position, weight }
    }
}

/// The rows of de Boor's construction at `u`. The first is the d + 1 control points of one span of
/// degree d, each is one shorter than the one before, and the last is the point on the curve.
///
/// `knots` are the 2d knots around the span, which runs between the middle two.
pub fn de_boor(points: Vec<ControlPoint>, knots: &[f64], u: f64) -> Vec<Vec<ControlPoint>> {
    let degree = points.len() - 1;
    let mut rows = Vec::with_capacity(degree + 1);
    rows.push(points);
    for round in 0..degree {
        let cut = |(side, ends): (usize, &[ControlPoint])| {
            let (from, to) = (knots[side + round], knots[side + degree]);
            ends[0].mixed(ends[1], [to - u, u - from].map(|part| part / (to - from)))
        };
        rows.push(rows[round].windows(2).enumerate().map(cut).collect());
    }
    rows
}

/// The same for a Bézier curve, which cuts every side in the same ratio `t`.
pub fn de_casteljau(points: Vec<ControlPoint>, t: f64) -> Vec<Vec<ControlPoint>> {
    let degree = points.len() - 1;
    de_boor(points, &[vec![0.0; degree], vec![1.0; degree]].concat(), t)
}

/// The Bézier control points of the span that [`de_boor`] constructs. The construction at each end
/// of the span holds the control points of the same curve with all the knots of that side at that end.
pub fn to_bezier(points: Vec<ControlPoint>, knots: &[f64]) -> Vec<ControlPoint> {
    let degree = points.len() - 1;
    if degree == 0 {
        return points;
    }
    let (from, to) = (knots[degree - 1], knots[degree]);
    let rows = de_boor(points, knots, from);
    let clamped = rows.iter().rev().map(|row| row[row.len() - 1]).collect();
    let mut knots = knots.to_vec();
    knots[..degree].fill(from);
    let rows = de_boor(clamped, &knots, to);
    rows.iter().map(|row| row[0]).collect()
}

/// Boehm's insertion of a knot at `u`, which leaves an open B-spline as it is. `u` lies on the curve. The
/// first row of de Boor's construction there takes the place of the points whose corners it cuts.
pub fn insert_knot(points: &mut Vec<ControlPoint>, knots: &mut Vec<f64>, u: f64) {
    let (degree, end) = (knots.len() - points.len() - 1, knots[points.len()]);
    // The curve's end belongs to the last span.
    let span = knots.partition_point(|&knot| knot <= u && knot < end) - 1;
    let first = span - degree;
    let around = &knots[first + 1..=span + degree];
    let cuts = de_boor(points[first..=span].to_vec(), around, u).swap_remove(1);
    points.splice(first + 1..span, cuts);
    knots.insert(span + 1, u);
}

/// A construction without its weights.
pub fn positions(rows: Vec<Vec<ControlPoint>>) -> Vec<Vec<Point>> {
    let row = |row: Vec<ControlPoint>| row.iter().map(|point| point.position).collect();
    rows.into_iter().map(row).collect()
}
