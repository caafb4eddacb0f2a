//! Single numbers that are measured on a fitted curve.

use super::{Fitted, InflectionChoice, InflectionPart, KnownCurve, Logarithms, value_at};
use crate::curve::{Kind, Point, Span};

/// Something measured on a fitted curve.
#[derive(Clone, Debug, PartialEq)]
pub enum Quantity {
    /// y at this x.
    ValueAt(f64),
    Overshoot,
    /// The largest distance from the formula of its data.
    Error,
    /// In a plot, the x of each inflection. In a text, how many there are.
    Inflections,
    /// One number of the inflection that is nearest a target.
    NearestInflection(InflectionChoice, InflectionPart),
    /// A parameter that the method reports for a span, which counts from 0.
    SpanParameter {
        key: String,
        span: usize,
    },
}

/// The value of a quantity, if the curve has one. Only an error can be infinite.
pub fn measure(
    fitted: &dyn Fitted,
    quantity: &Quantity,
    known: Option<&KnownCurve>,
) -> Option<f64> {
    let mut spans = 0..fitted.span_count();
    let value = match quantity {
        Quantity::ValueAt(x) => {
            let holds = |&index: &usize| {
                let (from, to) = (fitted.point(index).x, fitted.point(index + 1).x);
                (from.min(to)..=from.max(to)).contains(x)
            };
            height(&fitted.span(spans.find(holds)?), *x)
        }
        Quantity::Overshoot => spans
            .map(|index| fitted.span(index).overshoot())
            .fold(0.0, f64::max),
        Quantity::Error => {
            return Some(known?.largest_error(fitted)).filter(|error| !error.is_nan());
        }
        Quantity::Inflections => fitted.report(spans).inflections.len() as f64,
        Quantity::NearestInflection(choice, part) => {
            choice.measure(&fitted.report(spans).inflections, *part)?
        }
        Quantity::SpanParameter { key, span } => spans
            .contains(span)
            .then(|| fitted.span(*span).parameter(key))??,
    };
    value.is_finite().then_some(value)
}

/// The y at an x between the span's ends. On a graph, a y that is nothing but rounding error is 0.
fn height(span: &Span, x: f64) -> f64 {
    let width = span.end().x - span.start().x;
    if span.kind() != Kind::Graph || width == 0.0 {
        return value_at(span, x);
    }
    let t = (x - span.start().x) / width;
    let y = span.height(x, t);
    let error = span.error_by_x(0, t) + (span.slope(t) * x).abs() * f64::EPSILON;
    if y.abs() <= error && error.is_finite() {
        0.0
    } else {
        y
    }
}

/// The same for a curve through logarithms, whose value is asked for and given in plain numbers.
/// Any other quantity is that of the logarithms.
pub fn measure_raised(
    fitted: &dyn Fitted,
    quantity: &Quantity,
    known: Option<&KnownCurve>,
    logarithms: Logarithms,
) -> Option<f64> {
    let Quantity::ValueAt(x) = *quantity else {
        return measure(fitted, quantity, known);
    };
    let x = logarithms.take(Point::new(x, 1.0)).x;
    let y = measure(fitted, &Quantity::ValueAt(x), known)?;
    Some(logarithms.raise(Point::new(x, y)).y).filter(|y| y.is_finite())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::curve::{Curve, Settings, methods};
    use crate::formula::{Formula, Kind, Names, Values};
    use crate::measure::{CurveFormula, Function, Number, Spacing};

    #[test]
    fn the_error_on_a_circle_is_that_of_lius_table() {
        let formula =
            |source| Formula::parse(source, Kind::Number, &["t"], &Names::default()).unwrap();
        let function = &Function {
            curve: CurveFormula {
                formulas: vec![formula("cos(t)"), formula("sin(t)")],
                over: [0.0, std::f64::consts::TAU].map(Number::Fixed),
            },
            spacing: Spacing::Even,
            count: Number::Fixed(4.0),
            derivatives: true,
        };
        let closed = Settings::new().with("closed", true);
        for (count, expected) in [(4, 2.53e-3), (8, 2.83e-5), (32, 6.26e-9)] {
            let points = function.sample(count, &Values::default()).unwrap();
            let curve = Curve::fit(&methods::QUARTIC, &points, &closed).unwrap();
            let known = function.known(&Values::default()).unwrap();
            let error = measure(&curve, &Quantity::Error, Some(&known)).unwrap();
            assert!((error / expected - 1.0).abs() < 2e-3, "{count}: {error}");
        }
    }
}
