//! A curve that is its formula, and has no points.

use std::sync::Arc;

use super::traced::Traced;
use super::{no_rule, rule};
use crate::curve::geometry::span::SpanFormula;
use crate::curve::geometry::survey::SingularityKind;
use crate::curve::method::arrangement::Arrangement;
use crate::curve::method::context::SpanContext;
use crate::curve::method::scheme::Scheme;
use crate::curve::settings::resolved::ResolvedSettings;
use crate::curve::settings::rule::{Functions, RuleShape};
use crate::curve::wording::Short;
use crate::curve::{Continuity, Error, Kind, Method, Point, Promises, Span};

pub static GRAPH_FORMULA: Method = Method {
    name: "formula",
    summary: "The graph of a formula in x",
    promises: Promises::new(Continuity::C0),
    build,
    ..Method::BASE
};

pub static PLANE_FORMULA: Method = Method {
    summary: "The path of a point that is a formula in t",
    kind: Kind::Plane,
    ..GRAPH_FORMULA
};

fn build(settings: ResolvedSettings<'_>) -> Result<Box<dyn Scheme>, Error> {
    let rule = rule(settings)?;
    let RuleShape::Curve { over } = rule.shape else {
        return Err(no_rule());
    };
    let span = formula_span(rule.functions.clone(), over);
    let (from, to) = (Short(over.0), Short(over.1));
    if !span.is_computable() {
        return Err(Error::query(match span.doubt_of_survey() {
            Some(_) => format!(
                "from {from} to {to} the formula has more gaps than the search can follow; give it a narrower range"
            ),
            None => format!("the formula has no finite value anywhere from {from} to {to}"),
        }));
    }
    if over.0 < over.1 && has_only_points(&span) {
        return Err(Error::query(format!(
            "from {from} to {to} the formula has values only at single points, which make no curve"
        )));
    }
    Ok(Box::new(OneSpan(span)))
}

/// Whether it has values on next to none of its range, and stands still there, as `factorial(x)` does.
fn has_only_points(span: &Span) -> bool {
    // A survey takes long, and a curve that is only asked for a few values can do without one.
    if let SpanFormula::Analytic(curve) = &span.form
        && curve.probes().take(8).all(Point::is_finite)
    {
        return false;
    }
    let all = span.singularities().iter();
    let gaps: Vec<_> = all.filter(|gap| gap.kind == SingularityKind::Gap).collect();
    let starts = [0.0].into_iter().chain(gaps.iter().map(|gap| gap.to));
    let ends = gaps.iter().map(|gap| gap.from).chain([1.0]);
    let kept: Vec<(f64, f64)> = starts.zip(ends).filter(|(from, to)| from < to).collect();
    let moves = |&(from, to): &(f64, f64)| {
        let [first, middle] = [from, from.midpoint(to)].map(|t| span.point(t).y);
        (middle - first).abs() > 1e-6 * middle.abs()
    };
    let share: f64 = kept.iter().map(|(from, to)| to - from).sum();
    share < 1e-8 && (kept.is_empty() || !kept.iter().all(moves))
}

/// The graph of one function, or the path of two, over a rising range of their variable.
pub fn formula_span(functions: Arc<dyn Functions>, over: (f64, f64)) -> Span {
    let is_graph = functions.count() == 1;
    let span = Span::analytic(Point::ZERO, Traced::new(functions, over, 1.0, &[]));
    match is_graph {
        true => span.into_graph(over.0, over.1),
        false => (span.with_duration(over.1 - over.0))
            .with_parameter("from", over.0)
            .with_parameter("to", over.1),
    }
}

struct OneSpan(Span);

impl Scheme for OneSpan {
    fn span(&self, _context: SpanContext<'_>) -> Result<Span, Error> {
        Ok(self.0.clone())
    }

    fn fewest_points(&self) -> usize {
        0
    }

    fn arrangement(&self, _point_count: usize) -> Result<Arrangement, Error> {
        Ok(Arrangement::Whole)
    }

    fn notes(&self, _first: SpanContext<'_>) -> Vec<String> {
        Vec::from_iter(self.0.doubt_of_survey().map(|doubt| doubt.to_string()))
    }
}
