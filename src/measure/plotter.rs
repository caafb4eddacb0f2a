//! What a panel plots for each place on a curve.

use super::{KnownCurve, Plot, Scale};
use crate::curve::{Data, Kind, Method, Point, Span};

/// What runs along the x axis of a plot that is derived from a curve.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Abscissa {
    X,
    /// The number of the data point, for a curve whose x turns back.
    PointNumber,
}

impl Abscissa {
    /// The abscissa that suits all of these curves, each given by its method and its points.
    pub fn of<'a, P>(
        plot: &Plot<P>,
        mut curves: impl Iterator<Item = (&'a Method, &'a Data)>,
    ) -> Self {
        let runs_one_way =
            |data: &Data| data.xs().is_sorted() || data.xs().iter().rev().is_sorted();
        let is_graph = |(method, data): (&Method, &Data)| {
            method.kind() == Kind::Graph || !matches!(plot, Plot::Basis) && runs_one_way(data)
        };
        if curves.all(is_graph) {
            Self::X
        } else {
            Self::PointNumber
        }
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
            Plot::Basis | Plot::Against { .. } | Plot::Convergence { .. } => Self::Y,
        }
    }
}

/// Turns places on a curve into points of a plot.
#[derive(Clone, Copy)]
pub struct Plotter<'a> {
    pub ordinate: Ordinate,
    pub abscissa: Abscissa,
    pub known: Option<KnownCurve<'a>>,
}

impl Plotter<'_> {
    /// The point of the plot for `t` on a span.
    pub fn plot(&self, span: &Span, index: usize, span_count: usize, t: f64) -> Point {
        let point = span.point(t);
        let error = || {
            self.known.map_or(f64::NAN, |known| {
                known.error_at(point, index, span_count, t)
            })
        };
        let y = match self.ordinate {
            Ordinate::Position => return point,
            Ordinate::Y => point.y,
            Ordinate::Slope => span.slope(t),
            Ordinate::Curvature => span.curvature(t),
            Ordinate::Error => error(),
            Ordinate::ErrorSize => error().abs(),
        };
        match self.abscissa {
            Abscissa::X => Point::new(point.x, y),
            Abscissa::PointNumber => Point::new(index as f64 + 1.0 + t, y),
        }
    }

    /// The point of the plot for the formula itself, a fraction of the way along it.
    pub fn plot_known(&self, span_count: usize, fraction: f64) -> Option<Point> {
        let known = self.known?;
        let (from, to) = known.function.over;
        let [point, first, second] = known.jet(from + (to - from) * fraction);
        let y = match self.ordinate {
            Ordinate::Position => return Some(point),
            Ordinate::Slope => first.y / first.x,
            Ordinate::Curvature => first.cross(second) / first.length().powi(3),
            _ => return None,
        };
        Some(Point::new(
            if self.abscissa == Abscissa::X {
                point.x
            } else {
                1.0 + fraction * span_count as f64
            },
            y,
        ))
    }
}
