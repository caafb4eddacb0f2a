//! The cubic spline that trades closeness to the points against bending.

mod cross_validation;
mod smoother;

use self::smoother::Smoother;
use crate::curve::method::arrangement::Arrangement;
use crate::curve::method::context::SpanContext;
use crate::curve::method::cubic::cubic_value;
use crate::curve::method::observations::Observations;
use crate::curve::method::scheme::{Scheme, solving};
use crate::curve::method::typed::typed_settings;
use crate::curve::settings::parameter::DefaultValue;
use crate::curve::{
    Bounds, Continuity, Data, Error, Method, Parameter, Point, Promises, Reach, Scale, Span,
};

/// The function f that makes Σ(yᵢ − f(xᵢ))² + λ∫f″² least, which is a natural cubic spline. Points may
/// share an x, and there is one span between each two neighbouring x.
///
/// # Interpolation
/// Passes near the points, and through them when λ is 0.
/// # Continuity
/// C².
/// # Shape guarantee
/// None.
/// # Locality
/// A span depends on every point.
/// # Parameters
/// `lambda` is λ, in the unit of x cubed. As it grows, the curve tends to the line of least squares.
/// The default, `auto`, chooses it by generalised cross-validation. Each span has the value that was
/// used as its [parameter](crate::curve::Span::parameter) `lambda`.
///
/// ```
/// # use fairline::curve::*;
/// let peak = Data::from_xy([0.0, 1.0, 2.0], [0.0, 3.0, 0.0])?;
/// let curve = Curve::new(&peak, methods::SmoothingSpline::new().lambda(1))?;
/// assert!((curve.value_at(1.0)? - 1.2).abs() < 1e-14);
/// # Ok::<(), Error>(())
/// ```
pub static METHOD: Method = Method {
    name: "smoothing-spline",
    summary: "A cubic spline that passes near noisy points, and bends as little as it can",
    promises: Promises {
        interpolates: false,
        continuity: Continuity::C2,
        ..Promises::BASE
    },
    parameters: &[Parameter {
        key: "lambda",
        summary: "The price of bending: 0 passes through the points, and a large value gives a line",
        symbol: r"\lambda",
        default: DefaultValue::Word("auto"),
        words: &["auto"],
        bounds: Some(Bounds {
            min_included: true,
            ..Bounds::open(0.0, f64::INFINITY)
        }),
        slider: Some((1e-6, 1e6)),
        scale: Scale::Log,
        ..Parameter::BASE
    }],
    reach: Reach::Global,
    takes_repeated_x: true,
    build: |settings| {
        let lambda = settings.number("lambda");
        Ok(solving(move |data| solve(data, lambda)))
    },
    ..Method::BASE
};

typed_settings!(
    SmoothingSpline,
    lambda(number),
    lambda_auto(lambda = "auto")
);

fn solve(data: &Data, lambda: Option<f64>) -> Result<Box<dyn Scheme>, Error> {
    let observations = Observations::gather(data)?;
    let mut smoother = Smoother::new(&observations, data);
    let (width, height) = (smoother.unit.x, smoother.unit.y);
    let stiffness = match lambda {
        Some(lambda) => lambda / width / width / width,
        None => cross_validation::best_stiffness(&mut smoother),
    };
    let mut values = observations.means;
    let mut derivatives = vec![[0.0; 2]; values.len()];
    smoother.smooth(stiffness, |index, knot| {
        values[index] += knot.lift * height;
        derivatives[index] = [knot.slope * height, knot.bend * height];
    });
    Ok(Box::new(Fitted {
        lambda: lambda.unwrap_or((stiffness * width * width * width).min(f64::MAX)),
        width,
        xs: observations.xs,
        values,
        derivatives,
        arrangement: observations.arrangement,
    }))
}

struct Fitted {
    lambda: f64,
    width: f64,
    xs: Vec<f64>,
    values: Vec<f64>,
    /// The first and second derivatives at each x, with `width` as the unit of x.
    derivatives: Vec<[f64; 2]>,
    arrangement: Arrangement,
}

impl Fitted {
    /// The rise along each leg of a span's control polygon. The middle one comes from the second
    /// derivatives, since on a narrow span the difference of the values is mostly rounding.
    fn rises(&self, span: usize) -> [f64; 3] {
        let gap = (self.xs[span + 1] - self.xs[span]) / self.width;
        let ([first, early], [last, late]) = (self.derivatives[span], self.derivatives[span + 1]);
        let middle = 0.5 * (first + last) + 0.25 * gap * (early - late);
        [first, middle, last].map(|slope| slope * (gap / 3.0))
    }
}

impl Scheme for Fitted {
    fn arrangement(&self, _point_count: usize) -> Result<Arrangement, Error> {
        Ok(self.arrangement.clone())
    }

    fn span(&self, SpanContext { index, .. }: SpanContext<'_>) -> Result<Span, Error> {
        let [start, end] = [index, index + 1].map(|i| Point::new(self.xs[i], self.values[i]));
        let span = Span::rising(start, end, &self.rises(index));
        Ok(span.with_parameter("lambda", self.lambda))
    }

    fn evaluate(&self, spans: &[usize], places: &mut [f64]) -> bool {
        for (&i, place) in spans.iter().zip(places) {
            let t = (*place - self.xs[i]) / (self.xs[i + 1] - self.xs[i]);
            *place = cubic_value([self.values[i], self.values[i + 1]], self.rises(i), t);
        }
        true
    }
}
