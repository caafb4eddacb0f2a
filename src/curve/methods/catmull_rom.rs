//! The Catmull-Rom spline, from uniform to chordal.

use crate::curve::geometry::bezier::Bezier;
use crate::curve::method::context::SpanContext;
use crate::curve::method::scheme::Scheme;
use crate::curve::method::typed::typed_settings;
use crate::curve::plane::{CLOSED, steps};
use crate::curve::settings::parameter::DefaultValue;
use crate::curve::{
    Bounds, Continuity, Error, Kind, Method, Parameter, Point, Promises, Reach, Span,
};

/// The Catmull-Rom spline in which a span takes its chord's length to the power `alpha` in time, with
/// the end points reflected.
///
/// # Interpolation
/// Passes through every point.
/// # Continuity
/// C¹ in that time. It stops and can turn a corner where points repeat or double back.
/// # Shape guarantee
/// None: it overshoots and adds inflections. Its shape depends on the units of x and y.
/// # Locality
/// A span depends on four points.
/// # Parameters
/// `alpha` is 0 for the uniform spline, which can loop within a span, and 1 for the chordal one, which
/// swings wide. The default, 0.5, is the centripetal spline. There is also `closed`.
///
/// ```
/// # use fairline::curve::*;
/// let step = Data::from_xy([0.0, 1.0, 2.0, 3.0], [0.0, 0.0, 1.0, 1.0])?;
/// let curve = Curve::fit(Method::named("catmull-rom")?, &step, &Settings::new())?;
/// assert!(!curve.report().is_monotone());
/// # Ok::<(), Error>(())
/// ```
pub static METHOD: Method = Method {
    name: "catmull-rom",
    summary: "The Catmull-Rom spline, centripetal by default, as in drawing programs and games",
    kind: Kind::Plane,
    promises: Promises {
        continuity: Continuity::C1,
        forced_corners: true,
        ..Promises::BASE
    },
    parameters: &[
        Parameter {
            key: "alpha",
            summary: "The power of its chord's length that a span takes in time: 0 is uniform, 0.5 centripetal and 1 chordal",
            symbol: r"\alpha",
            default: DefaultValue::Number(0.5),
            bounds: Some(Bounds::closed(0.0, 1.0)),
            slider: Some((0.0, 1.0)),
            ..Parameter::BASE
        },
        CLOSED,
    ],
    reach: Reach::Local(1),
    build: |settings| {
        let alpha = settings.number("alpha").expect("it has a default");
        Ok(Box::new(CatmullRom { alpha }))
    },
    ..Method::BASE
};

typed_settings!(CatmullRom, alpha(number), closed(flag));

struct CatmullRom {
    alpha: f64,
}

impl CatmullRom {
    /// The time that a step takes.
    fn time(&self, step: Point) -> f64 {
        // A square root is quicker than a power, and rounds alike on every machine.
        match self.alpha {
            0.5 => step.length().sqrt(),
            alpha => step.length().powf(alpha),
        }
    }

    /// The velocity, between two steps, of the parabola that takes them. It is zero if either takes no time.
    fn velocity(&self, a: Point, b: Point) -> Point {
        let (time_a, time_b) = (self.time(a), self.time(b));
        if time_a == 0.0 || time_b == 0.0 {
            return Point::ZERO;
        }
        let time = time_a + time_b;
        a / time_a * (time_b / time) + b / time_b * (time_a / time)
    }
}

impl Scheme for CatmullRom {
    fn span(&self, context: SpanContext<'_>) -> Result<Span, Error> {
        let [from, to] = context.ends().map(|point| point.position());
        let [before, own, after] = steps(context);
        let duration = self.time(own);
        let [first, last] =
            [before, after].map(|other| self.velocity(own, other) * (duration / 3.0));
        let piece = Bezier::from_legs(1.0, [first, own - first - last, last]);
        Ok(Span::plane(from, to, [piece]).with_duration(duration))
    }
}
