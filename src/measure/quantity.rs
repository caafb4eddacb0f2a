//! Single numbers that are measured on a fitted curve.

use super::{InflectionChoice, InflectionPart, Logarithms, MeasuredCurve, value_at};
use crate::curve::{Kind, Point, Span};
use crate::formula::Followed;

/// Something measured on a fitted curve.
#[derive(Clone, Debug, Default, PartialEq)]
pub enum Quantity {
    /// y at this x.
    ValueAt(f64),
    #[default]
    Overshoot,
    /// The largest distance from the formula of its data.
    Error,
    /// In a plot, the x of each inflection. In a text, how many there are.
    Inflections,
    /// One number of the inflection that is nearest a target.
    NearestInflection(InflectionChoice, InflectionPart),
    /// A parameter that the method reports for a span, which counts from 0.
    SpanParameter { key: String, span: usize },
    /// These name their own curves, so only a plot has them.
    Formulas(Vec<Followed>),
}

/// The value of a quantity, if the curve has one. Only an error can be infinite.
pub fn measure(curve: &MeasuredCurve, quantity: &Quantity) -> Option<f64> {
    let value = match quantity {
        Quantity::ValueAt(x) => {
            let curve = curve.reaching([*x; 2]);
            let holds = |&index: &usize| {
                let (from, to) = (curve.point(index).x, curve.point(index + 1).x);
                (from.min(to)..=from.max(to)).contains(x)
            };
            let first = match curve.method().kind() {
                Kind::Graph => curve.spans_before(*x).saturating_sub(1),
                Kind::Plane => 0,
            };
            height(
                &curve.span_ref((first..curve.span_count()).find(holds)?),
                *x,
            )
        }
        Quantity::Formulas(_) => return None,
        Quantity::Overshoot => curve.overshoot(),
        Quantity::Error => return curve.error().filter(|error| !error.is_nan()),
        Quantity::Inflections => curve.inflections().len() as f64,
        Quantity::NearestInflection(choice, part) => choice.measure(curve.inflections(), *part)?,
        Quantity::SpanParameter { key, span } => curve.span(*span)?.parameter(key)?,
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
    if let Some(y) = span.plain_height(x, t) {
        return y;
    }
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
    curve: &MeasuredCurve,
    quantity: &Quantity,
    logarithms: Logarithms,
) -> Option<f64> {
    let Quantity::ValueAt(x) = *quantity else {
        return measure(curve, quantity);
    };
    let logarithms = logarithms.of_curve(curve);
    let x = logarithms.take(Point::new(x, 1.0)).x;
    let y = measure(curve, &Quantity::ValueAt(x))?;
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
            curve: CurveFormula::new(
                vec![formula("cos(t)"), formula("sin(t)")],
                [0.0, std::f64::consts::TAU].map(Number::Fixed),
            ),
            spacing: Spacing::Even,
            count: Number::Fixed(4.0),
            derivatives: true,
        };
        let closed = Settings::new().with("closed", true);
        for (count, expected) in [(4, 2.53e-3), (8, 2.83e-5), (32, 6.26e-9)] {
            let points = function.sample(count, &Values::default()).unwrap();
            let curve = Curve::fit(&methods::QUARTIC, &points, &closed).unwrap();
            let known = function.known(&Values::default()).unwrap();
            let error = measure(&MeasuredCurve::new(curve, Some(known)), &Quantity::Error).unwrap();
            assert!((error / expected - 1.0).abs() < 2e-3, "{count}: {error}");
        }
    }
}
