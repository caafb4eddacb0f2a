//! A graph whose every span is one formula of its end values and slopes.

use std::sync::Arc;

use super::traced::Traced;
use super::{no_rule, rule};
use crate::curve::fit::fitter::Fitter;
use crate::curve::method::context::SpanContext;
use crate::curve::method::scheme::{Scheme, solving};
use crate::curve::numeric::rounded::Rounded;
use crate::curve::settings::resolved::ResolvedSettings;
use crate::curve::settings::rule::{Functions, RuleShape};
use crate::curve::wording::{Short, numbered};
use crate::curve::{
    Continuity, Curve, DataPoint, Error, Method, Point, Promises, Reach, Settings, Span,
};

/// The names that the formula sees: its variable, and then what is held still on a span.
pub const HERMITE_VARIABLES: [&str; 6] = ["t", "h", "y0", "y1", "m0", "m1"];

/// No local graph method looks farther than this for a slope.
const REACH: usize = 2;

static LOCAL: Method = Method {
    name: "hermite",
    summary: "A formula of each span's end values and slopes",
    promises: Promises::new(Continuity::C0),
    reach: Reach::Local(REACH),
    uses_slopes: true,
    build,
    ..Method::BASE
};

static GLOBAL: Method = Method {
    summary: "A formula of each span's end values and slopes, which depend on every point",
    reach: Reach::Global,
    ..LOCAL
};

/// The description of a Hermite method that takes its missing slopes from this graph method.
pub fn hermite_with(slopes: &Method) -> &'static Method {
    if is_local(slopes) { &LOCAL } else { &GLOBAL }
}

fn is_local(method: &Method) -> bool {
    matches!(method.reach, Reach::Local(..=REACH))
}

fn build(settings: ResolvedSettings<'_>) -> Result<Box<dyn Scheme>, Error> {
    let rule = rule(settings)?;
    let RuleShape::Hermite { slopes } = rule.shape else {
        return Err(no_rule());
    };
    let (y, slopes) = (rule.functions.clone(), Method::named(slopes)?);
    let scheme = move |solved| {
        let y = y.clone();
        Box::new(OwnHermite { y, slopes, solved })
    };
    if is_local(slopes) {
        return Ok(scheme(None));
    }
    Ok(solving(move |data| {
        Ok(scheme(Some(Curve::fit(slopes, data, &Settings::new())?)))
    }))
}

struct OwnHermite {
    y: Arc<dyn Functions>,
    slopes: &'static Method,
    /// The curve of that method, if it takes every point to find.
    solved: Option<Curve>,
}

impl OwnHermite {
    /// The slopes at a span's ends.
    fn slopes(&self, context: SpanContext<'_>) -> Result<[f64; 2], Error> {
        let [start, end] = context.ends();
        if let (Some(first), Some(last)) = (start.slope, end.slope) {
            return Ok([first, last]);
        }
        let estimated = match &self.solved {
            Some(curve) if !curve.is_point_to_point() => {
                [curve.slope_at(start.x)?, curve.slope_at(end.x)?]
            }
            Some(curve) => [0.0, 1.0].map(|t| curve.span_at(context.index).slope(t)),
            None => {
                let (count, points) = (context.point_count, context.points);
                let fitter = Fitter::new(self.slopes, &Settings::new(), count, points)?;
                let spans = fitter.fit(context.index..context.index + 1, points)?;
                [0.0, 1.0].map(|t| spans[0].slope(t))
            }
        };
        Ok([
            start.slope.unwrap_or(estimated[0]),
            end.slope.unwrap_or(estimated[1]),
        ])
    }
}

impl Scheme for OwnHermite {
    fn span(&self, context: SpanContext<'_>) -> Result<Span, Error> {
        let [start, end] = context.ends();
        let [m0, m1] = self.slopes(context)?;
        let held = held([start, end], [m0, m1]);
        let piece = Traced::new(self.y.clone(), (0.0, 1.0), end.x - start.x, &held);
        let span = Span::analytic(Point::new(start.x, 0.0), piece).into_graph(start.x, end.x);
        if !span.is_computable() {
            return Err(context.unfit(
                "the method's formula has no finite value on this span",
                None,
            ));
        }
        Ok(span.with_parameter("m0", m0).with_parameter("m1", m1))
    }

    fn notes(&self, first: SpanContext<'_>) -> Vec<String> {
        let miss = |index: usize| {
            let (context, [start, end]) = (first.at(index), first.at(index).ends());
            let span = self.span(context).ok()?;
            let miss = f64::max(
                (span.start().y - start.y).abs(),
                (span.end().y - end.y).abs(),
            );
            (miss > 1e-9 * (start.y.abs() + end.y.abs() + span.extent().y)).then_some(miss)
        };
        let missed = (0..first.span_count()).filter(|&index| miss(index).is_some());
        let worst = missed.clone().filter_map(miss).fold(0.0, f64::max);
        let note = |spans| {
            format!(
                "the method's formula misses the points of {spans}, by up to {}; it should be y0 at t = 0 and y1 at t = 1",
                Short(worst)
            )
        };
        numbered("span", missed).map(note).into_iter().collect()
    }
}

/// The values of all [`HERMITE_VARIABLES`] but the first, with how far rounding may have moved each.
fn held([start, end]: [DataPoint; 2], [m0, m1]: [f64; 2]) -> [Rounded; 5] {
    let h = end.x - start.x;
    let [x_error, y_error] =
        [(start.x, end.x), (start.y, end.y)].map(|(a, b)| f64::EPSILON * a.abs().max(b.abs()));
    // A slope is worked out from the differences of some points, each of them rounded.
    let steepest = m0.abs().max(m1.abs()).max(((end.y - start.y) / h).abs());
    let slope_error = 1e-13 * steepest + 8.0 * (y_error + steepest * x_error) / h;
    let [y0, y1] = [start.y, end.y].map(|y| (y, y_error));
    let [m0, m1] = [m0, m1].map(|slope| (slope, slope_error));
    [(h, x_error), y0, y1, m0, m1].map(|(value, error)| Rounded { value, error })
}
