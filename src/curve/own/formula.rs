//! A curve that is its formula, and has no points.

use std::any::Any;
use std::sync::Arc;

use super::{no_rule, rule};
use crate::curve::geometry::analytic::{Analytic, Behaviour};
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
    name: "formula",
    summary: "The path of a point that is a formula in t",
    kind: Kind::Plane,
    promises: Promises::new(Continuity::C0),
    build,
    ..Method::BASE
};

fn build(settings: ResolvedSettings<'_>) -> Result<Box<dyn Scheme>, Error> {
    let rule = rule(settings)?;
    let RuleShape::Curve { over } = rule.shape else {
        return Err(no_rule());
    };
    let span = formula_span(rule.functions.clone(), over);
    let (from, to) = (Short(over.0), Short(over.1));
    if !span.is_computable() {
        return Err(Error::query(format!(
            "the formula has no finite value anywhere from {from} to {to}"
        )));
    }
    let gaps = (span.singularities().iter()).filter(|gap| gap.kind == SingularityKind::Gap);
    if over.0 < over.1 && gaps.map(|gap| gap.to - gap.from).sum::<f64>() > 1.0 - 1e-8 {
        return Err(Error::query(format!(
            "from {from} to {to} the formula has values only at single points, which make no curve"
        )));
    }
    Ok(Box::new(OneSpan(span)))
}

/// The graph of one function, or the path of two, over a rising range of their variable.
pub fn formula_span(functions: Arc<dyn Functions>, over: (f64, f64)) -> Span {
    let is_graph = functions.count() == 1;
    let span = Span::analytic(Point::ZERO, Traced { functions, over });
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
}

#[derive(Debug)]
struct Traced {
    functions: Arc<dyn Functions>,
    over: (f64, f64),
}

impl Traced {
    fn variable(&self, t: f64) -> f64 {
        let (from, to) = self.over;
        if t < 1.0 {
            (from + (to - from) * t).min(to)
        } else {
            to
        }
    }
}

impl Analytic for Traced {
    fn jet(&self, t: f64) -> [Point; 3] {
        let (at, width) = (self.variable(t), self.over.1 - self.over.0);
        let mut jets = [[at, 1.0, 0.0]; 2];
        (self.functions).jets(at, &[], &mut jets[2 - self.functions.count()..]);
        let [x, y] = jets;
        [
            Point::new(x[0], y[0]),
            Point::new(x[1], y[1]) * width,
            Point::new(x[2], y[2]) * width * width,
        ]
    }

    fn point(&self, t: f64) -> Point {
        let at = self.variable(t);
        let mut values = [at; 2];
        (self.functions).values(at, &[], &mut values[2 - self.functions.count()..]);
        Point::new(values[0], values[1])
    }

    fn rounded_point(&self, t: f64) -> (Point, Point) {
        let at = self.variable(t);
        let mut values = [(at, 0.0); 2];
        (self.functions).rounded_values(at, &[], &mut values[2 - self.functions.count()..]);
        let [x, y] = values;
        (Point::new(x.0, y.0), Point::new(x.1, y.1))
    }

    fn rounded_jet(&self, t: f64) -> ([Point; 3], [Point; 3]) {
        let (at, width) = (self.variable(t), self.over.1 - self.over.0);
        let mut jets = [[(at, 0.0), (1.0, 0.0), (0.0, 0.0)]; 2];
        (self.functions).rounded_jets(at, &[], &mut jets[2 - self.functions.count()..]);
        let ([x, y], scales) = (jets, [1.0, width, width * width]);
        (
            [0, 1, 2].map(|order| Point::new(x[order].0, y[order].0) * scales[order]),
            [0, 1, 2].map(|order| Point::new(x[order].1, y[order].1) * scales[order]),
        )
    }

    fn grain(&self) -> f64 {
        let (from, to) = self.over;
        (f64::EPSILON * from.abs() / (to - from)).min(1e-6)
    }

    fn height(&self, x: f64) -> Option<f64> {
        let mut y = [0.0];
        (self.functions.count() == 1).then(|| {
            self.functions.values(x, &[], &mut y);
            y[0]
        })
    }

    fn behaviour(&self, from: f64, to: f64) -> Behaviour {
        (self.functions).behaviour(self.variable(from), self.variable(to), &[])
    }

    fn cost(&self) -> usize {
        self.functions.cost()
    }

    fn equals(&self, other: &dyn Any) -> bool {
        (other.downcast_ref::<Self>())
            .is_some_and(|other| self.over == other.over && *self.functions == *other.functions)
    }
}
