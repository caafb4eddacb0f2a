//! What a panel plots for each place on a curve.

use super::Truth;
use crate::curve::{Data, Kind, Point, Span};
use crate::scene::{CurveId, Panel, Plot, Scale, Scene};

/// What runs along the x axis of a plot that is derived from a curve.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Abscissa {
    X,
    /// The number of the data point, for a curve whose x turns back.
    PointNumber,
}

impl Abscissa {
    pub fn of(scene: &Scene, panel: &Panel) -> Self {
        let runs_one_way =
            |data: &Data| data.xs().is_sorted() || data.xs().iter().rev().is_sorted();
        let is_graph = |curve: CurveId| {
            let spec = &scene.curves[curve.0];
            spec.method.kind() == Kind::Graph
                || panel.plot != Plot::Basis && runs_one_way(&scene.data[spec.data.0].points)
        };
        if scene.curves_in(panel).all(is_graph) {
            Self::X
        } else {
            Self::PointNumber
        }
    }
}

#[derive(Clone, Copy)]
pub struct Plotter<'a> {
    pub panel: &'a Panel,
    pub abscissa: Abscissa,
    pub truth: Option<Truth<'a>>,
}

impl Plotter<'_> {
    /// The point of the plot for `t` on a span.
    pub fn plot(&self, span: &Span, index: usize, span_count: usize, t: f64) -> Point {
        let point = span.point(t);
        let y = match self.panel.plot {
            Plot::Curves => return point,
            Plot::Slope => span.slope(t),
            Plot::Curvature => span.curvature(t),
            Plot::Error => {
                let error = self.truth.map_or(f64::NAN, |truth| {
                    truth.error_at(point, index, span_count, t)
                });
                if self.panel.y.scale == Some(Scale::Log) {
                    error.abs()
                } else {
                    error
                }
            }
            _ => point.y,
        };
        match self.abscissa {
            Abscissa::X => Point::new(point.x, y),
            Abscissa::PointNumber => Point::new(index as f64 + 1.0 + t, y),
        }
    }

    /// The point of the plot for the formula itself, a fraction of the way along it.
    pub fn plot_truth(&self, span_count: usize, fraction: f64) -> Option<Point> {
        let truth = self.truth?;
        let (from, to) = truth.function.over;
        let [point, first, second] = truth.jet(from + (to - from) * fraction);
        let y = match self.panel.plot {
            Plot::Curves => return Some(point),
            Plot::Slope => first.y / first.x,
            Plot::Curvature => first.cross(second) / first.length().powi(3),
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
