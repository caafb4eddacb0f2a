//! A curve that is its formula.

use std::ops::RangeInclusive;
use std::sync::Arc;

use bevy::prelude::*;

use super::Term;
use super::bindings::{Bindings, Vocabulary, Written};
use super::error::Mistake;
use crate::formula::{Formula, Kind};
use crate::measure::{CurveFormula, Rule, Tuning};
use crate::stage::fit::{Fit, FitError, Members, PointSet, Segments, Spline, Through};

/// A curve that is written as a formula, in the language of scene files.
///
/// Fairline gives its entity a [`Spline`](crate::stage::Spline), so all that takes a spline takes it
/// too: a `Stroke`, a `Family`, `Overlays`, `Curves` and other formulas. To change the formula, insert
/// another. A mistake in how it is written gives a [`FormulaError`](super::FormulaError). One that shows
/// only as it is worked out, such as a point that its set lacks, gives a [`FitError`].
///
/// ```
/// # use bevy::prelude::*;
/// # use fairline::prelude::*;
/// fn setup(mut commands: Commands) {
///     let a = commands.spawn(Sweep::linear(1.0..=3.0)).id();
///     let wave = commands.spawn(FormulaCurve::graph("sin(a*x)", 0.0..=6.0).with("a", a)).id();
///     commands.spawn(FormulaCurve::graph("f.slope(x)", 0.0..=6.0).with("f", wave));
/// }
/// ```
#[derive(Component, Clone, Debug, PartialEq, Reflect)]
#[reflect(Component, Clone, Debug, PartialEq)]
pub struct FormulaCurve {
    formula: String,
    gives: Gives,
    over: [Term; 2],
    #[entities]
    names: Bindings,
}

/// What a curve's formula comes to.
#[derive(Clone, Copy, Debug, PartialEq, Reflect)]
enum Gives {
    Height,
    Point,
    Radius,
}

impl FormulaCurve {
    /// The graph of a formula in `x`, such as `x^2 - 1`, over a range of x. The ends of a range may be
    /// formulas too, as in `"0"..="2*a"`.
    pub fn graph(y: impl Into<String>, over: RangeInclusive<impl Into<Term>>) -> Self {
        let (from, to) = over.into_inner();
        Self {
            formula: y.into(),
            gives: Gives::Height,
            over: [from.into(), to.into()],
            names: default(),
        }
    }

    /// The path of a point that is a formula in `t`, such as `(cos(t), sin(2*t))`, over a range of t.
    pub fn path(xy: impl Into<String>, over: RangeInclusive<impl Into<Term>>) -> Self {
        Self {
            gives: Gives::Point,
            ..Self::graph(xy, over)
        }
    }

    /// The curve whose distance from the origin is a formula in the angle `t`, over a range of t.
    pub fn polar(r: impl Into<String>, over: RangeInclusive<impl Into<Term>>) -> Self {
        Self {
            gives: Gives::Radius,
            ..Self::graph(r, over)
        }
    }

    /// Gives an entity a name for the formula to use. The curve then follows each change to it.
    ///
    /// | an entity with | is used as in |
    /// |---|---|
    /// | `ShapeParameter` | `a` |
    /// | `PointSet` | `d[1]` or `d[1].y`, counting from 1 |
    /// | `Spline` or `FormulaCurve` | `f.y(x)`, `f.slope(x)`, `f.curvature(x)`, `f.area(0, x)`, `f.at(0.5)` or `f.length` |
    #[must_use]
    pub fn with(mut self, name: impl Into<String>, entity: Entity) -> Self {
        self.names.0.insert(name.into(), entity);
        self
    }

    /// The formula, as it was given.
    pub fn formula(&self) -> &str {
        &self.formula
    }

    /// The range of its variable, unless an end of that is a formula.
    pub fn range(&self) -> Option<RangeInclusive<f64>> {
        Some(self.over[0].0.parse().ok()?..=self.over[1].0.parse().ok()?)
    }
}

impl Written for FormulaCurve {
    fn bindings(&self) -> &Bindings {
        &self.names
    }

    fn read(&self, entity: &mut EntityCommands, vocabulary: &Vocabulary) -> Result<(), Mistake> {
        let (kind, variable) = match self.gives {
            Gives::Height => (Kind::Number, "x"),
            Gives::Point => (Kind::Point, "t"),
            Gives::Radius => (Kind::Radius, "t"),
        };
        let formula = Formula::parse(&self.formula, kind, &[variable], &vocabulary.names)?;
        if let Some((from, to)) = self.range().map(RangeInclusive::into_inner)
            && !(from < to && (to - from).is_finite())
        {
            let text =
                format!("the range of {variable} must be finite and rise, but it is {from}..={to}");
            return Err(formula.fault(text).into());
        }
        let over = vocabulary.range(&self.over, None)?;
        let rule = Rule::Formula(Arc::new(CurveFormula::new(vec![formula], over)));
        let tuning = Tuning {
            method: rule.method(),
            settings: Vec::new(),
            rule: Some(rule),
        };
        let links = vocabulary.links.clone();
        let through = Through(entity.id());
        // A curve that is its formula is its own set of no points.
        entity.try_insert((Spline { tuning, links }, through, PointSet::default()));
        Ok(())
    }

    fn withdraw(entity: &mut EntityCommands) {
        entity
            .try_remove::<(Spline, Through, PointSet, Fit, FitError)>()
            .despawn_related::<Segments>()
            .despawn_related::<Members>();
    }
}
