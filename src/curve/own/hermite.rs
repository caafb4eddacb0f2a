//! A graph whose every span is one formula of its end values and slopes.

use std::sync::Arc;

use super::traced::Traced;
use super::values::{SpanValues, USE_IF, with_keys};
use super::{Variables, no_rule, rule};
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

pub const HERMITE_VARIABLES: Variables = Variables {
    fixed: &["t", "h", "y0", "y1", "m0", "m1"],
    yielding: &["x0", "chord", "i", "last"],
};

/// A formula for the slope at a point has no variable. The last four names read the chords beyond the nearest.
pub const SLOPE_VARIABLES: Variables = Variables {
    fixed: &[""],
    yielding: &[
        "x",
        "y",
        "i",
        "last",
        "before",
        "h_before",
        "after",
        "h_after",
        "before2",
        "h_before2",
        "after2",
        "h_after2",
    ],
};

/// The description of a Hermite method with these values, whose slopes have this reach.
pub fn hermite_with(reach: Reach, keys: &[&str]) -> &'static Method {
    let kind = Method {
        name: "hermite",
        summary: "A formula of each span's end values and slopes",
        promises: Promises::new(Continuity::C0),
        reach,
        uses_slopes: true,
        build,
        ..Method::BASE
    };
    with_keys(&kind, keys)
}

fn build(settings: ResolvedSettings<'_>) -> Result<Box<dyn Scheme>, Error> {
    let rule = rule(settings)?;
    let (y, values) = (rule.functions.clone(), SpanValues::new(rule, settings));
    let scheme = move |estimate| {
        let (y, values) = (y.clone(), values.clone());
        Box::new(OwnHermite {
            y,
            values,
            estimate,
        })
    };
    let RuleShape::Hermite { slopes: Some(name) } = rule.shape else {
        return Ok(scheme(Estimate::Formula(
            rule.slope.clone().ok_or_else(no_rule)?,
        )));
    };
    let method = Method::named(name)?;
    if method.reach != Reach::Global {
        return Ok(scheme(Estimate::Local(method)));
    }
    Ok(solving(move |data| {
        let curve = Curve::fit(method, data, &Settings::new())?;
        Ok(scheme(Estimate::Solved(Box::new(curve))))
    }))
}

struct OwnHermite {
    y: Arc<dyn Functions>,
    values: SpanValues,
    estimate: Estimate,
}

/// What gives the slopes that the data lacks.
enum Estimate {
    Formula(Arc<dyn Functions>),
    Local(&'static Method),
    /// The curve of a method that takes every point to find.
    Solved(Box<Curve>),
}

/// The slope that a formula of the [`SLOPE_VARIABLES`] gives a point, unless the data has one.
fn slope_at(point: usize, formula: &dyn Functions, context: SpanContext<'_>) -> Result<f64, Error> {
    let (own, count) = ((context.points)(point), context.point_count);
    if let Some(slope) = own.slope {
        return Ok(slope);
    }
    let chord = |offset: isize| {
        // The chord at an end also stands for those beyond it.
        let first = point.saturating_add_signed(offset).min(count - 2);
        let [start, end] = [first, first + 1].map(context.points);
        [(end.y - start.y) / (end.x - start.x), end.x - start.x]
    };
    let numbers = [(point + 1) as f64, count as f64];
    let held = [
        [own.x, own.y],
        numbers,
        chord(-1),
        chord(0),
        chord(-2),
        chord(1),
    ];
    let mut slope = [0.0];
    formula.derivatives(0, 0.0, held.as_flattened(), &mut slope);
    slope[0]
        .is_finite()
        .then_some(slope[0])
        .ok_or_else(|| Error::Unfit {
            points: vec![point],
            reason: format!("the formula for `slopes` has no finite value there; {USE_IF}"),
            alternative: None,
        })
}

impl OwnHermite {
    /// The slopes at a span's ends.
    fn slopes(&self, context: SpanContext<'_>) -> Result<[f64; 2], Error> {
        let [start, end] = context.ends();
        if let (Some(first), Some(last)) = (start.slope, end.slope) {
            return Ok([first, last]);
        }
        let estimated = match &self.estimate {
            Estimate::Formula(formula) => {
                let [first, last] = context
                    .end_indices()
                    .map(|end| slope_at(end, &**formula, context));
                [first?, last?]
            }
            Estimate::Solved(curve) if !curve.is_point_to_point() => {
                [curve.slope_at(start.x)?, curve.slope_at(end.x)?]
            }
            Estimate::Solved(curve) => [0.0, 1.0].map(|t| curve.span_at(context.index).slope(t)),
            Estimate::Local(method) => {
                let (count, points) = (context.point_count, context.points);
                let fitter = Fitter::new(method, &Settings::new(), count, points)?;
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
        let held = (self.values).held(context, &known([start, end], [m0, m1]))?;
        let piece = Traced::new(self.y.clone(), (0.0, 1.0), end.x - start.x, &held);
        let span = Span::analytic(Point::new(start.x, 0.0), piece).into_graph(start.x, end.x);
        if !span.is_computable() {
            return Err(context.unfit(
                "the method's formula has no finite value on this span",
                None,
            ));
        }
        let span = span.with_parameter("m0", m0).with_parameter("m1", m1);
        Ok(self.values.report(span, &held))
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

/// The values of the [`HERMITE_VARIABLES`] from `h` to `chord`, with how far rounding may have moved each.
fn known([start, end]: [DataPoint; 2], [m0, m1]: [f64; 2]) -> [Rounded; 7] {
    let h = end.x - start.x;
    let chord = (end.y - start.y) / h;
    let [x_error, y_error] =
        [(start.x, end.x), (start.y, end.y)].map(|(a, b)| f64::EPSILON * a.abs().max(b.abs()));
    // A slope is worked out from the differences of some points, each of them rounded.
    let steepest = m0.abs().max(m1.abs()).max(chord.abs());
    let slope_error = 1e-13 * steepest + 8.0 * (y_error + steepest * x_error) / h;
    let [y0, y1] = [start.y, end.y].map(|y| (y, y_error));
    let [m0, m1, chord] = [m0, m1, chord].map(|slope| (slope, slope_error));
    [(h, x_error), y0, y1, m0, m1, (start.x, x_error), chord]
        .map(|(value, error)| Rounded { value, error })
}
