//! A curve that is written as a formula, and the points that are taken from one.

use std::sync::Arc;

use super::{KnownCurve, Number, Position, Spacing};
use crate::curve::{Course, Data, DataPoint, Point, RangeSource, Short};
use crate::formula::{Fault, Formula, Input, Kind, Program, Values};

/// The most points that are taken from one formula.
pub const FORMULA_POINTS: usize = 1_000_000;

/// A value this much smaller than those around it is taken for a zero that rounding has spoilt.
const ROUNDING: f64 = 1e-11;

/// A graph in x, or a path in t, over a range of that variable.
#[derive(Clone, Debug, PartialEq)]
pub struct CurveFormula {
    /// One for y, two for x and y, or one that comes to a point.
    pub formulas: Vec<Formula>,
    pub over: Over,
    /// If present, the formulas are the rates of a differential equation, whose solution passes through here.
    pub start: Option<Position>,
}

/// The range of a curve's variable.
#[derive(Clone, Debug, PartialEq)]
pub enum Over {
    Own([Number; 2]),
    /// A graph runs across whatever is in view. It is measured on the range of its x axis, if that has one.
    View(Option<(f64, f64)>),
}

impl CurveFormula {
    /// The keys under which a scene may give its formulas.
    pub const KEYS: [&str; 5] = ["y", "xy", "r", "slope", "velocity"];

    pub fn new(formulas: Vec<Formula>, over: [Number; 2]) -> Self {
        Self {
            formulas,
            over: Over::Own(over),
            start: None,
        }
    }

    /// Its own range, if it has one.
    pub fn range(&self) -> Option<&[Number; 2]> {
        match &self.over {
            Over::Own(range) => Some(range),
            Over::View(_) => None,
        }
    }

    /// Its own among the [`Self::KEYS`].
    pub fn key(&self) -> &'static str {
        match (self.is_graph(), self.start.is_some()) {
            (true, false) => "y",
            (true, true) => "slope",
            (false, true) => "velocity",
            _ if self.formulas[0].kind() == Kind::Radius => "r",
            _ => "xy",
        }
    }

    /// The key of the start that goes with one of the [`Self::KEYS`], if that is a differential equation's.
    pub fn start_key(key: &str) -> Option<&'static str> {
        match key {
            "slope" => Some("through"),
            "velocity" => Some("from"),
            _ => None,
        }
    }

    pub fn is_graph(&self) -> bool {
        matches!(&self.formulas[..], [y] if y.kind() == Kind::Number)
    }

    /// As it was written, with brackets round a pair. A differential equation has its left side too.
    pub fn source(&self) -> String {
        let left = match self.key() {
            "slope" => "y' = ",
            "velocity" => "(x', y') = ",
            _ => "",
        };
        match &self.formulas[..] {
            [x, y] => format!("{left}({}, {})", x.source(), y.source()),
            all => format!("{left}{}", all[0].source()),
        }
    }

    pub fn inputs(&self) -> Vec<Input> {
        let of_formulas = self.formulas.iter().flat_map(Formula::inputs).cloned();
        of_formulas
            .chain(self.range().into_iter().flatten().flat_map(Number::inputs))
            .chain(self.start.iter().flat_map(Position::inputs))
            .collect()
    }

    /// Its functions, and where they run.
    pub fn at(&self, values: &Values) -> Result<(Arc<Program>, Course), Fault> {
        let start = (self.start.as_ref().map(|start| start.at(values))).transpose()?;
        let middle = start.map_or(0.0, |start| start.x);
        let (over @ (from, to), source) = match &self.over {
            Over::Own([from, to]) => ((from.at(values)?, to.at(values)?), RangeSource::Own),
            Over::View(Some(range)) => (*range, RangeSource::Axis),
            Over::View(None) => ((middle - 5.0, middle + 5.0), RangeSource::Guess),
        };
        if from > to || !(to - from).is_finite() {
            let (from, to) = (Short(from), Short(to));
            let text = format!("`over` must rise, but it runs from {from} to {to}");
            return Err(self.formulas[0].fault(text));
        }
        let mut program = Formula::program(&self.formulas, values, over)?;
        if start.is_some() {
            program = program.into_equation();
        }
        let course = Course {
            over,
            source,
            start,
        };
        Ok((Arc::new(program), course))
    }

    pub fn known(&self, values: &Values) -> Result<KnownCurve, Fault> {
        let (program, course) = self.at(values)?;
        Ok(KnownCurve::new(program, course.over))
    }
}

/// A known curve, and how it is sampled.
#[derive(Clone, Debug, PartialEq)]
pub struct Function {
    pub curve: CurveFormula,
    pub count: Number,
    pub spacing: Spacing,
    /// Whether the points carry the formula's exact slopes, tangents and curvatures.
    pub derivatives: bool,
}

fn curvature([_, first, second]: [Point; 3]) -> f64 {
    let speed = first.length();
    (first.x / speed * second.y - first.y / speed * second.x) / speed / speed
}

impl Function {
    pub fn inputs(&self) -> Vec<Input> {
        [self.curve.inputs(), self.count.inputs()].concat()
    }

    /// How many distinct points are taken.
    pub fn count_at(&self, values: &Values) -> Result<usize, Fault> {
        Ok((self.count.at(values)?.round() as usize).clamp(2, FORMULA_POINTS))
    }

    pub fn known(&self, values: &Values) -> Result<KnownCurve, Fault> {
        Ok(self.curve.known(values)?.spaced(self.spacing))
    }

    /// `count` points. If the curve closes, a copy of the first follows them.
    pub fn sample(&self, count: usize, values: &Values) -> Result<Data, Fault> {
        let known = self.known(values)?;
        let closes = closes(&known);
        let length = count + usize::from(closes);
        let step = (known.over.1 - known.over.0) / length as f64;
        let mut data = Data::default();
        for index in 0..count {
            data.push(self.point(&known, known.place(index, length), step)?);
        }
        if let Some(first) = data.get(0).filter(|_| closes) {
            data.push(first);
        }
        Ok(data)
    }

    /// Point `index` of the sample, found without the others.
    pub fn position(&self, index: usize, values: &Values) -> Option<Point> {
        let known = self.known(values).ok()?;
        let length = self.count_at(values).ok()? + usize::from(closes(&known));
        (index < length).then(|| known.point(known.place(index, length)))
    }

    fn point(&self, known: &KnownCurve, t: f64, step: f64) -> Result<DataPoint, Fault> {
        let position = known.point(t);
        if !position.is_finite() {
            let variable = if known.is_graph() { "x" } else { "t" };
            let formulas = &self.curve.formulas;
            let formula = &formulas[usize::from(position.x.is_finite()).min(formulas.len() - 1)];
            let advice = formula.odd_root_advice();
            let advice = advice.filter(|_| position.x.is_nan() || position.y.is_nan());
            return Err(formula
                .fault(format!(
                    "the formula has no finite value at {variable} = {t}"
                ))
                .help(advice.unwrap_or("change `over` or `count` to avoid that place".into())));
        }
        let mut point = DataPoint::new(position.x, position.y);
        if !self.derivatives {
            return Ok(point);
        }
        // sin(π) is not 0 in floating point, and a curvature of the wrong sign, however small,
        // would contradict the points. Values a little way off tell rounding from truth.
        let jet @ [_, first, _] = known.jet(t);
        let nearby = known.jet(t + if t < known.over.1 { 0.3 } else { -0.3 } * step);
        let cleaned = |value: f64, nearby: f64| {
            let spoilt = nearby.is_finite() && value.abs() < ROUNDING * nearby.abs();
            if spoilt { 0.0 } else { value }
        };
        let tangent = Point::new(cleaned(first.x, nearby[1].x), cleaned(first.y, nearby[1].y));
        if tangent.length().is_normal() {
            let finite = |value: f64| value.is_finite().then_some(value);
            point.slope = finite(tangent.y / tangent.x);
            point.tangent = Some(tangent);
            point.curvature = finite(cleaned(curvature(jet), curvature(nearby)));
        }
        Ok(point)
    }
}

/// Whether a curve ends where it starts.
fn closes(known: &KnownCurve) -> bool {
    if known.is_graph() {
        return false;
    }
    let at = |index| known.point(Spacing::Even.place(known.over, index, 8));
    let size = (1..7)
        .map(|index| at(index).distance(at(0)))
        .fold(0.0, f64::max);
    at(7).distance(at(0)) < ROUNDING * size
}
