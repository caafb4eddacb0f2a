//! A curve that is its formula, and has no points.

use std::sync::Arc;

use super::solved::Solved;
use super::traced::Traced;
use super::{no_rule, rule};
use crate::curve::geometry::span::SpanFormula;
use crate::curve::geometry::survey::SingularityKind;
use crate::curve::method::arrangement::Arrangement;
use crate::curve::method::context::SpanContext;
use crate::curve::method::scheme::Scheme;
use crate::curve::settings::resolved::ResolvedSettings;
use crate::curve::settings::rule::{Course, Functions, RangeSource, RuleShape};
use crate::curve::wording::Short;
use crate::curve::{Continuity, Curve, Error, Kind, Method, Point, Promises, Settings, Span};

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
    let RuleShape::Curve(course) = rule.shape else {
        return Err(no_rule());
    };
    let (functions, (from, to)) = (&rule.functions, course.over);
    if let Some(start) = course.start {
        return Ok(Box::new(solution(functions.clone(), start, course.over)?));
    }
    let on = |scale: f64| plain_span(functions.clone(), (scale * from, scale * to));
    let mut span = on(1.0);
    if course.source == RangeSource::Guess {
        let mut wider = [1e1, 1e2, 1e4].into_iter();
        span = span.or_else(|error| wider.find_map(|scale| on(scale).ok()).ok_or(error));
    }
    Ok(Box::new(OneSpan(span?, Vec::new())))
}

/// As much of a solution as lies in a range. That may be its start alone, as for one circle of a family.
fn solution(rates: Arc<dyn Functions>, start: Point, over: (f64, f64)) -> Result<OneSpan, Error> {
    let start = match rates.count() {
        1 => (start.x, Point::new(start.y, 0.0)),
        _ => (over.0, start),
    };
    let solved = Solved::new(rates, start, over);
    let (notes, reached, runs_away) = (solved.notes(), solved.reached(), solved.runs_away());
    let (from, to) = (over.0.max(reached.0), over.1.min(reached.1));
    if from > to {
        return Err(Error::query(notes.join(", and ")));
    }
    let span = formula_span(Arc::new(solved), (from, to));
    let span = span.with_parameter("runs_away", f64::from(runs_away));
    Ok(OneSpan(span, notes))
}

/// The span of a formula, unless that makes no curve on this range.
fn plain_span(functions: Arc<dyn Functions>, over: (f64, f64)) -> Result<Span, Error> {
    let span = formula_span(functions, over);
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
    Ok(span)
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

impl Curve {
    /// Where it runs, if it has no points.
    pub(crate) fn course(&self) -> Option<Course> {
        match self.settings().rule()?.shape {
            RuleShape::Curve(course) => Some(course),
            _ => None,
        }
    }

    /// The same graph on another range, if it has no range of its own and has values there.
    pub(crate) fn across(&self, over: (f64, f64)) -> Option<Self> {
        let own = (self.course()).filter(|own| own.source != RangeSource::Own)?;
        let (mut rule, source) = (self.settings().rule()?.clone(), RangeSource::Axis);
        rule.shape = RuleShape::Curve(Course {
            over,
            source,
            ..own
        });
        let settings = Settings::default().with_rule(Some(rule));
        Self::fit(self.method(), self.data(), &settings).ok()
    }
}

/// The span, and why it stops short if it does.
struct OneSpan(Span, Vec<String>);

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
        let doubt = self.0.doubt_of_survey().map(|doubt| doubt.to_string());
        self.1.iter().cloned().chain(doubt).collect()
    }
}
