//! The constructions that find a point of a curve by cutting the corners of its control polygon.

use crate::curve::Point;

/// The rows of de Boor's construction at `u`. The first is the d + 1 control points of one span of
/// degree d, each is one shorter than the one before, and the last is the point on the curve.
///
/// `knots` are the 2d knots around the span, which runs between the middle two.
pub fn de_boor(points: Vec<Point>, knots: &[f64], u: f64) -> Vec<Vec<Point>> {
    let degree = points.len() - 1;
    let mut rows = vec![points];
    for round in 0..degree {
        let cut = |(side, ends): (usize, &[Point])| {
            let (from, to) = (knots[side + round], knots[side + degree]);
            ends[0].lerp(ends[1], (u - from) / (to - from))
        };
        rows.push(rows[round].windows(2).enumerate().map(cut).collect());
    }
    rows
}

/// The same for a Bézier curve, which cuts every side in the same ratio `t`.
pub fn de_casteljau(points: Vec<Point>, t: f64) -> Vec<Vec<Point>> {
    let degree = points.len() - 1;
    de_boor(points, &[vec![0.0; degree], vec![1.0; degree]].concat(), t)
}
