//! How far a whole curve is from a known one.

use crate::curve::numeric::lists::least_by;
use crate::curve::{Curve, Deviation, Point, Span};

impl Curve {
    /// The largest |y − f(x)| along the curve.
    ///
    /// ```
    /// # use fairline::curve::*;
    /// let data = Data::from_xy([0.0, 1.0], [0.0, 1.0])?;
    /// let chord = Curve::fit(Method::named("linear")?, &data, &Settings::new())?;
    /// assert!((chord.error_against(|x| x * x).amount - 0.25).abs() < 1e-15);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn error_against(&self, f: impl Fn(f64) -> f64) -> Deviation {
        self.worst(&|_, span| span.error_against(&f))
    }

    /// The largest distance from a known parametric curve, whose parameter is `parameter_of(i)` at
    /// data point i. For a closed curve, i goes on past the last point as the curve comes round.
    pub fn distance_from(
        &self,
        known: impl Fn(f64) -> Point,
        parameter_of: impl Fn(usize) -> f64,
    ) -> Deviation {
        self.worst(&|index, span| {
            let [first, last] = self.points_of_span(index).unwrap_or([0, 1]);
            let lap = if last <= first {
                self.fitter().point_count
            } else {
                0
            };
            span.distance_from(&known, parameter_of(first), parameter_of(last + lap))
        })
    }

    fn worst(&self, measure: &dyn Fn(usize, &Span) -> Deviation) -> Deviation {
        let all = (self.spans().enumerate()).map(|(index, span)| measure(index, &span));
        least_by(all, |deviation| -deviation.amount).expect("a curve has a span")
    }
}
