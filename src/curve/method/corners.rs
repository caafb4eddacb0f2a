//! The note on corners that the data forces on a shape-preserving graph.

use super::chords::may_be_collinear;
use super::context::SpanContext;
use super::hermite::{Hermite, SlopedPoints, SpanEnds};
use crate::curve::Data;
use crate::curve::wording::numbered;

/// Names the points at which the slope jumps, if there are any. `end_slopes` gives the slopes that a
/// span really has at its ends.
pub fn of_graph(
    hermite: &dyn Hermite,
    first: SpanContext<'_>,
    end_slopes: impl Fn(SpanEnds) -> [f64; 2],
) -> Option<String> {
    let data: Data = (0..first.point_count).map(first.points).collect();
    let slopes = hermite.slopes(&data, 0);
    let points = SlopedPoints::new(0, &data, &slopes);
    let is_corner = |point: &usize| {
        let (arriving, leaving) = (
            end_slopes(points.ends(point - 1))[1],
            end_slopes(points.ends(*point))[0],
        );
        // Along a straight run, the chords' slopes differ a little from rounding alone.
        !may_be_collinear([arriving, leaving])
    };
    let corners = numbered("point", (1..data.len() - 1).filter(is_corner))?;
    Some(format!(
        "the data forces a corner at {corners}, where a straight run of points ends; `pchip` has no corners and does not overshoot, but bends such runs"
    ))
}
