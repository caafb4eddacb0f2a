//! What a panel plots for each place on a curve.

use super::{KnownCurve, Plot, Recipe, Scale};
use crate::curve::{Curve, Data, Fitter, Kind, Point, Span, Value, count_while};

/// What runs along the x axis of a plot that is derived from a curve.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Abscissa {
    X,
    /// The number of the data point, for a curve whose x turns back.
    PointNumber,
    /// The curve's own parameter, such as its knots, for a plane curve whose spans do not start at its points.
    Parameter,
}

impl Abscissa {
    /// The abscissa that suits all of these curves.
    pub fn of<'a, P>(plot: &Plot<P>, recipes: impl Iterator<Item = &'a Recipe>) -> Self {
        let runs_one_way = |data: &Data| {
            !data.is_empty() && (data.xs().is_sorted() || data.xs().iter().rev().is_sorted())
        };
        let own = |recipe: &Recipe| {
            let (method, data) = (recipe.method(), &recipe.curve.points.given);
            let has_own_spans = || {
                let fitter = recipe
                    .curve
                    .tuning
                    .settings(&recipe.scope.values())
                    .ok()
                    .and_then(|settings| {
                        Fitter::new(method, &settings, data.len(), &|index| data.at(index)).ok()
                    });
                fitter.is_some_and(|fitter| !fitter.is_point_to_point())
            };
            if method.kind() == Kind::Graph || !matches!(plot, Plot::Basis) && runs_one_way(data) {
                Self::X
            } else if (data.is_empty() || !method.promises().interpolates) && has_own_spans() {
                Self::Parameter
            } else {
                Self::PointNumber
            }
        };
        recipes.map(own).max().unwrap_or(Self::X)
    }
}

/// What runs up the y axis of a plot.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ordinate {
    /// The curve is drawn as it lies in the plane, whatever the abscissa.
    Position,
    Y,
    Slope,
    Curvature,
    Error,
    /// The error without its sign, which a log axis could not show.
    ErrorSize,
}

impl Ordinate {
    pub fn of<P>(plot: &Plot<P>, scale: Scale) -> Self {
        match plot {
            Plot::Curves => Self::Position,
            Plot::Slope => Self::Slope,
            Plot::Curvature => Self::Curvature,
            Plot::Error if scale == Scale::Log => Self::ErrorSize,
            Plot::Error => Self::Error,
            _ => Self::Y,
        }
    }
}

/// Turns places on a curve into points of a plot.
#[derive(Clone, Copy)]
pub struct Plotter<'a> {
    pub ordinate: Ordinate,
    pub abscissa: Abscissa,
    pub known: Option<&'a KnownCurve>,
}

impl Plotter<'_> {
    /// The point of the plot for `t` on a span.
    pub fn plot(&self, span: &Span, index: usize, fitted: &Curve, t: f64) -> Point {
        let point = span.point(t);
        let error = || {
            self.known
                .map_or(f64::NAN, |known| known.error_at(point, fitted, index, t))
        };
        let y = match self.ordinate {
            Ordinate::Position => return point,
            _ if !point.is_finite() => f64::NAN,
            Ordinate::Y => point.y,
            Ordinate::Slope => span.slope(t),
            Ordinate::Curvature => span.curvature(t),
            Ordinate::Error => error(),
            Ordinate::ErrorSize => error().abs(),
        };
        match self.abscissa {
            Abscissa::X => Point::new(point.x, y),
            _ => Point::new(self.plot_x(span, index, fitted, t), y),
        }
    }

    /// The x of that point alone.
    pub fn plot_x(&self, span: &Span, index: usize, fitted: &Curve, t: f64) -> f64 {
        let own = || match t {
            0.0 => span.start().x,
            1.0 => span.end().x,
            _ => span.point(t).x,
        };
        match self.abscissa {
            _ if self.ordinate == Ordinate::Position => own(),
            Abscissa::X => own(),
            Abscissa::PointNumber => index as f64 + 1.0 + t,
            Abscissa::Parameter => {
                let (from, to) = (span.parameter("from").zip(span.parameter("to")))
                    .unwrap_or_else(|| knots_around(fitted, index));
                from + (to - from) * t
            }
        }
    }

    /// The point of the plot for the formula itself, a fraction of the way along it.
    pub fn plot_known(&self, fitted: &Curve, fraction: f64) -> Option<Point> {
        let known = self.known?;
        let span = &known.span;
        let point = span.point(fraction);
        let y = match self.ordinate {
            Ordinate::Position => return Some(point),
            Ordinate::Slope => span.slope(fraction),
            Ordinate::Curvature => span.curvature(fraction),
            _ => return None,
        };
        let count = fitted.span_count();
        let share = || share_of_points(known, fitted.data().len(), fraction);
        let x = match self.abscissa {
            _ if !point.is_finite() => f64::NAN,
            Abscissa::X => point.x,
            Abscissa::PointNumber => 1.0 + share() * count as f64,
            Abscissa::Parameter => {
                let (from, to) = (knots_around(fitted, 0).0, knots_around(fitted, count - 1).1);
                from + (to - from) * share()
            }
        };
        Some(Point::new(x, y))
    }
}

/// The knots at which a span starts and ends. They are whole numbers from 0, unless they are given.
pub(super) fn knots_around(fitted: &Curve, index: usize) -> (f64, f64) {
    let fitter = fitted.fitter();
    match (fitter.settings().get("knots"), fitter.points_of_span(index)) {
        (Some(Value::List(knots)), Some([first, last])) if !fitter.is_point_to_point() => {
            // An open curve lists as many knots as its degree before the one at which it starts.
            let start = if fitter.is_closed() { first } else { last };
            (knots[start], knots[start + 1])
        }
        _ => (index as f64, index as f64 + 1.0),
    }
}

impl Curve {
    /// The span and the t of a place on a `coarser` form of this B-spline, which has fewer knots.
    pub(crate) fn same_place(&self, coarser: &Self, index: usize, t: f64) -> (usize, f64) {
        let (from, to) = knots_around(coarser, index);
        let knot = Scale::Linear.between(from, to, t);
        // The end of a span belongs to what comes before it, and any other place to what comes after.
        let is_before = |index: usize| match knots_around(self, index).1 {
            end if t < 1.0 => end <= knot && end < to,
            end => end < knot,
        };
        let index = count_while(self.span_count() - 1, is_before);
        let (from, to) = knots_around(self, index);
        (index, ((knot - from) / (to - from)).clamp(0.0, 1.0))
    }
}

/// How far through a sample of `length` points, which may be unevenly spaced, a formula is at a
/// fraction of its range.
fn share_of_points(known: &KnownCurve, length: usize, fraction: f64) -> f64 {
    let (variable, last) = (known.variable_at(fraction), length.max(2) - 1);
    let low = count_while(last - 1, |index| known.place(index + 1, length) <= variable);
    let [from, to] = [low, low + 1].map(|index| known.place(index, length));
    (low as f64 + (variable - from) / (to - from)) / last as f64
}
