//! The one polynomial through all the points.

use crate::curve::geometry::bezier::Bezier;
use crate::curve::method::context::SpanContext;
use crate::curve::method::scheme::Scheme;
use crate::curve::method::typed::typed_settings;
use crate::curve::numeric::bernstein;
use crate::curve::numeric::double_double::{DoubleDouble, multiply_by_line};
use crate::curve::numeric::lists::differences;
use crate::curve::{Continuity, Error, Method, Point, Promises, Reach, Span};

/// Lagrange's polynomial, of degree one less than the number of points, which is at most 150.
///
/// # Interpolation
/// Passes through every point.
/// # Continuity
/// Every derivative is continuous.
/// # Shape guarantee
/// None: on evenly spaced points it swings ever more widely near the ends, as Runge showed.
/// # Locality
/// A span depends on every point.
/// # Parameters
/// None.
///
/// ```
/// # use fairline::curve::*;
/// let cubes = Data::from_xy([0.0, 1.0, 2.0, 4.0], [0.0, 1.0, 8.0, 64.0])?;
/// let curve = Curve::fit(Method::named("polynomial")?, &cubes, &Settings::new())?;
/// assert!((curve.value_at(3.0)? - 27.0).abs() < 1e-12);
/// # Ok::<(), Error>(())
/// ```
pub static METHOD: Method = Method {
    name: "polynomial",
    summary: "One polynomial through all the points, which swings wildly when they are many",
    promises: Promises::smooth(Continuity::C2),
    reach: Reach::Global,
    max_points: Some(150),
    build: |_| Ok(Box::new(Polynomial)),
    ..Method::BASE
};

typed_settings!(Polynomial);

struct Polynomial;

impl Scheme for Polynomial {
    /// The span's chord, plus Lagrange's sum for each point's height above that chord. The sum
    /// loses about one bit to cancellation for each point, so it is taken in double-double arithmetic.
    fn span(&self, context: SpanContext<'_>) -> Result<Span, Error> {
        let all = (0..context.point_count).map(context.points);
        let points: Vec<Point> = all.map(|point| point.position()).collect();
        let [start, end] = context.ends().map(|point| point.position());
        let degree = points.len() - 1;
        // Distances in x are measured in about a quarter of the range, which keeps their long products
        // near 1. The unit is a power of two, so that dividing by it rounds nothing.
        let unit = (0.25 * (points[degree].x - points[0].x))
            .log2()
            .floor()
            .exp2();
        let run =
            |from: Point, to: Point| DoubleDouble::difference(to.x, from.x).scaled(unit.recip());
        let rise = |to: Point| DoubleDouble::difference(to.y, start.y);

        // In the basis (1 − t)ⁿ⁻ᵏtᵏ: the product of x − xⱼ over the points so far, and their sum.
        let (mut product, mut sum) = (vec![DoubleDouble::from(1.0)], Vec::new());
        for &point in &points {
            let height = rise(point) * run(start, end) - rise(end) * run(start, point);
            let others = points.iter().filter(|other| other.x != point.x);
            let weight = height
                / others.fold(run(start, end), |product, other| {
                    product * run(*other, point)
                });
            let factor = [run(point, start), run(point, end)];
            multiply_by_line(&mut sum, factor);
            for (sum, term) in sum.iter_mut().zip(&product) {
                *sum = *sum + *term * weight;
            }
            multiply_by_line(&mut product, factor);
        }

        let heights: Vec<f64> = sum
            .iter()
            .zip(bernstein::binomials(degree))
            .map(|(sum, binomial)| sum.rounded() / binomial)
            .collect();
        let step = (end - start) / degree as f64;
        let legs = differences(&heights).map(|rise| step + Point::new(0.0, rise));
        let span = Span::graph(start, end, [Bezier::from_legs(1.0, legs)]);
        if span.is_computable() {
            return Ok(span);
        }
        let reason = "the polynomial swings too widely between them to compute";
        Err(context.unfit(reason, Some("linear")))
    }
}
