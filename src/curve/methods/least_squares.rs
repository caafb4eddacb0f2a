//! The polynomial of a chosen degree that passes nearest the points.

use crate::curve::method::arrangement::Arrangement;
use crate::curve::method::context::SpanContext;
use crate::curve::method::observations::Observations;
use crate::curve::method::scheme::{Scheme, solving};
use crate::curve::method::typed::typed_settings;
use crate::curve::numeric::double_double::DoubleDouble;
use crate::curve::numeric::linear_systems::solve_positive_definite;
use crate::curve::numeric::lists::greatest_by;
use crate::curve::numeric::newton::Newton;
use crate::curve::settings::parameter::DefaultValue;
use crate::curve::{
    Bounds, Continuity, Data, Error, Method, Parameter, Point, Promises, Reach, Span,
};

/// The polynomial that makes the sum of the squared misses in y least. Points may share an x, and
/// there is one span between each two neighbouring x.
///
/// # Interpolation
/// Passes near the points, and through them only when its degree is one less than their number.
/// # Continuity
/// Every derivative is continuous.
/// # Shape guarantee
/// None: at a high degree it follows the noise, and swings near the ends.
/// # Locality
/// A span depends on every point.
/// # Parameters
/// `degree`, from 0 to 30, is 1 by default. It is lowered to one less than the number of different x
/// if they are too few, with a [note](crate::curve::Curve::notes).
///
/// ```
/// # use fairline::curve::*;
/// let data = Data::from_xy([0.0, 0.0, 2.0, 2.0], [0.0, 2.0, 4.0, 6.0])?;
/// let line = Curve::fit(Method::named("least-squares")?, &data, &Settings::new())?;
/// assert!((line.value_at(1.0)? - 3.0).abs() < 1e-15);
/// # Ok::<(), Error>(())
/// ```
pub static METHOD: Method = Method {
    name: "least-squares",
    summary: "The polynomial of a chosen degree that passes nearest the points",
    promises: Promises {
        interpolates: false,
        continuity: Continuity::C2,
        ..Promises::BASE
    },
    parameters: &[Parameter {
        key: "degree",
        summary: "The highest power of x: 1 is a line, and 2 a parabola",
        symbol: "n",
        default: DefaultValue::Number(1.0),
        bounds: Some(Bounds::closed(0.0, 30.0)),
        slider: Some((0.0, 15.0)),
        whole: true,
        ..Parameter::BASE
    }],
    reach: Reach::Global,
    takes_repeated_x: true,
    build: |settings| {
        let degree = settings.whole("degree");
        Ok(solving(move |data| solve(data, degree)))
    },
    ..Method::BASE
};

typed_settings!(LeastSquares, degree(whole));

/// The unknowns are the polynomial's values at some of the data's own x. Their Lagrange basis
/// stays small on all the data, however unevenly it is spread, so the normal equations are well
/// conditioned. They are solved for a correction to the polynomial through those points, so
/// that rounding is in proportion to the misses and not to the values.
fn solve(data: &Data, degree: usize) -> Result<Box<dyn Scheme>, Error> {
    let observations = Observations::gather(data)?;
    let Observations { xs, means, .. } = &observations;
    let scale = (4.0 / observations.width()).log2().floor().exp2();
    let chosen = leja_points(xs, xs.len().min(degree + 1));
    let nodes: Vec<f64> = chosen.iter().map(|&i| xs[i]).collect();
    let values = chosen.iter().map(|&i| DoubleDouble::from(means[i]));
    let guess = Newton::through(nodes.clone(), values.clone().collect(), scale);
    let misses =
        (xs.iter().zip(means)).map(|(&x, &y)| (DoubleDouble::from(y) - guess.value(x)).rounded());
    let corrections = fit_at_nodes(&observations, misses, &nodes, scale);
    let corrected = (values.zip(corrections)).map(|(value, change)| value + change.into());
    Ok(Box::new(Fitted {
        polynomial: Newton::through(nodes, corrected.collect(), scale),
        degree_asked: degree,
        xs: observations.xs,
        arrangement: observations.arrangement,
    }))
}

/// The indices of `count` of the x, after Leja: each has the largest product of distances from
/// those before it.
fn leja_points(xs: &[f64], count: usize) -> Vec<usize> {
    let mut chosen = vec![0];
    let mut products = vec![1.0; xs.len()];
    let mut largest = 1.0;
    while chosen.len() < count {
        let latest = xs[chosen[chosen.len() - 1]];
        for (product, x) in products.iter_mut().zip(xs) {
            *product = *product / largest * (x - latest).abs();
        }
        let farthest = greatest_by(0..xs.len(), |&i| products[i]).unwrap_or_default();
        largest = products[farthest];
        chosen.push(farthest);
    }
    chosen
}

/// The values at the nodes of the polynomial that fits `ys`, one for each x, by least squares.
fn fit_at_nodes(
    observations: &Observations,
    ys: impl Iterator<Item = f64>,
    nodes: &[f64],
    scale: f64,
) -> Vec<f64> {
    let product = |x: f64| -> f64 {
        let others = nodes.iter().filter(|node| **node != x);
        others.map(|node| (x - node) * scale).product()
    };
    let at_nodes: Vec<f64> = nodes.iter().map(|node| product(*node)).collect();
    let count = nodes.len();
    let (mut matrix, mut sums) = (vec![vec![0.0; count]; count], vec![0.0; count]);
    let mut basis = vec![0.0; count];
    for ((&x, weight), y) in observations.xs.iter().zip(&observations.counts).zip(ys) {
        let (is_node, at_x) = (nodes.contains(&x), product(x));
        for ((value, node), at_node) in basis.iter_mut().zip(nodes).zip(&at_nodes) {
            *value = if is_node {
                f64::from(x == *node)
            } else {
                at_x / ((x - node) * scale) / at_node
            };
        }
        for (i, row) in matrix.iter_mut().enumerate() {
            let weighted = weight * basis[i];
            sums[i] += weighted * y;
            for (entry, value) in row[i..].iter_mut().zip(&basis[i..]) {
                *entry += weighted * value;
            }
        }
    }
    solve_positive_definite(matrix, sums)
}

struct Fitted {
    polynomial: Newton,
    degree_asked: usize,
    xs: Vec<f64>,
    arrangement: Arrangement,
}

impl Scheme for Fitted {
    fn arrangement(&self, _point_count: usize) -> Result<Arrangement, Error> {
        Ok(self.arrangement.clone())
    }

    fn span(&self, context: SpanContext<'_>) -> Result<Span, Error> {
        let xs = [self.xs[context.index], self.xs[context.index + 1]];
        let [start, end] = xs.map(|x| Point::new(x, self.polynomial.value(x).rounded()));
        Ok(Span::rising(start, end, &self.polynomial.rises(xs)))
    }

    fn notes(&self, _first: SpanContext<'_>) -> Vec<String> {
        let (degree, asked) = (self.polynomial.degree(), self.degree_asked);
        Vec::from_iter((degree < asked).then(|| {
            format!(
                "the degree is {degree} and not {asked}, because the data has only {} different x",
                self.xs.len()
            )
        }))
    }
}
