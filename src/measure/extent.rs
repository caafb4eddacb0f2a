//! The part of the plane that a curve needs in a plot.

use super::{Interval, Logarithms, Ordinate, Plot, Plotter, Recipe, Scale, Study, Swept};
use crate::curve::{Curve, Kind, Point, Span};

/// Only this many spans of a long curve are sampled. Every one of its data points still counts.
const MOST_SPANS: usize = 400;
/// A curve through this many points hardly leaves their range, so it need not be fitted.
const OUTLINED_BY_POINTS: usize = 20_000;
/// Only this many members of a family are sampled.
const MOST_MEMBERS: usize = 9;

/// The least and greatest of some numbers. It is empty until one that its scale can show is added.
#[derive(Clone, Copy, Debug)]
pub struct Extent {
    pub min: f64,
    pub max: f64,
    pub scale: Scale,
}

impl Extent {
    pub fn new(scale: Scale) -> Self {
        Self {
            min: f64::INFINITY,
            max: f64::NEG_INFINITY,
            scale,
        }
    }

    fn can_show(self, value: f64) -> bool {
        value.is_finite() && (self.scale == Scale::Linear || value > 0.0)
    }

    pub fn add(&mut self, values: impl IntoIterator<Item = f64>) {
        for value in values {
            if self.can_show(value) {
                (self.min, self.max) = (self.min.min(value), self.max.max(value));
            }
        }
    }

    /// Adds the values but for the share `trim` at each end. Those count only up to `slack` times
    /// the width of the rest, so that a narrow spike runs off the panel and flattens nothing.
    pub(super) fn add_bulk(
        &mut self,
        values: impl IntoIterator<Item = f64>,
        trim: f64,
        slack: f64,
    ) {
        let mut values: Vec<f64> = values
            .into_iter()
            .filter(|&value| self.can_show(value))
            .collect();
        values.sort_by(f64::total_cmp);
        let (Some(&least), Some(&most)) = (values.first(), values.last()) else {
            return;
        };
        let trimmed = (trim * values.len() as f64) as usize;
        self.add([values[trimmed], values[values.len() - 1 - trimmed]]);
        let allowed = match (self.scale, self.min < self.max) {
            (_, false) => Interval::new(least, most, self.scale),
            (Scale::Log, true) => Interval::new(self.min, most.max(self.max), self.scale),
            (Scale::Linear, true) => {
                Interval::new(self.min, self.max, self.scale).part(-slack, 1.0 + slack)
            }
        };
        self.add([least, most].map(|value| value.clamp(allowed.min, allowed.max)));
    }

    /// The interval that holds it, with this share of its width added at each end.
    pub fn padded(self, share: f64) -> Interval {
        let (min, max) = match self.scale {
            Scale::Linear if self.min > self.max => (0.0, 1.0),
            Scale::Log if self.min > self.max => (1.0, 10.0),
            _ if self.max - self.min > 1e-14 * self.max.abs() => (self.min, self.max),
            Scale::Linear if self.min == 0.0 => (-1.0, 1.0),
            Scale::Linear => (
                self.min - self.min.abs() / 2.0,
                self.max + self.max.abs() / 2.0,
            ),
            Scale::Log => (self.min / 3.0, self.max * 3.0),
        };
        Interval::new(min, max, self.scale).part(-share, 1.0 + share)
    }
}

/// The extent of a curve in x and in y, or that of each of several members of a family.
pub(super) fn extents(
    recipe: &Recipe,
    overlays: &[OverlayExtent],
    plot: &Plot<Swept>,
    plotter: Plotter,
    scales: [Scale; 2],
    logarithms: Logarithms,
) -> Vec<[Extent; 2]> {
    // A curve that is its formula has no points, and keeps its plain numbers.
    let logarithms = match recipe.curve.points.given.is_empty() {
        true => Logarithms::default(),
        false => logarithms,
    };
    let raised = |points: Vec<Point>| -> Vec<Point> {
        points
            .into_iter()
            .map(|point| logarithms.raise(point))
            .collect()
    };
    let empty = scales.map(Extent::new);
    let of_study = |study: Study| {
        let [mut x, mut y] = empty;
        let (points, trim) = match study {
            Study::Basis { values, slopes } => {
                let curves = values.iter().chain(&slopes).flatten();
                (
                    curves.flat_map(|curve| samples(curve, plotter)).collect(),
                    0.03,
                )
            }
            Study::Against(branches) => (branches.concat(), 0.03),
            Study::Convergence { errors, .. } => (errors, 0.0),
        };
        let points = raised(points);
        x.add(points.iter().map(|point| point.x));
        y.add_bulk(points.iter().map(|point| point.y), trim, 2.0);
        [x, y]
    };
    let of_curve = |recipe: &Recipe| {
        let [mut x, mut y] = empty;
        let data = recipe.points().ok()?.data;
        if *plot == Plot::Curves {
            for (&at_x, &at_y) in data.xs().iter().zip(data.ys()) {
                let point = logarithms.raise(Point::new(at_x, at_y));
                x.add([point.x]);
                y.add([point.y]);
            }
        }
        let is_outlined = *plot == Plot::Curves && data.len() > OUTLINED_BY_POINTS;
        if !is_outlined && let Ok(curve) = recipe.fit() {
            let (fitted, known) = (&**curve, curve.known.as_ref());
            let plotter = Plotter { known, ..plotter };
            let has_poles = fitted
                .spans()
                .take(MOST_SPANS)
                .any(|span| is_unbounded(&span));
            let has_singularities = || !fitted.span_ref(0).singularities().is_empty();
            let (trim, slack) = match plot {
                // A formula has no points to say where the picture is, so most of its own values do.
                _ if has_poles && data.is_empty() => (0.1, 0.25),
                _ if has_poles => (0.45, 0.7),
                Plot::Error if known.is_some_and(|known| known.first_failure().is_some()) => {
                    (0.1, 0.25)
                }
                // On a log axis, a zero that rounding has missed lies far below all else.
                Plot::Curves if data.is_empty() && y.scale == Scale::Log && has_singularities() => {
                    (0.04, 0.0)
                }
                Plot::Curves if data.is_empty() => (0.0, 0.0),
                Plot::Error if y.scale == Scale::Linear => (0.0, 0.0),
                Plot::Curves => (0.06, 1.2),
                _ => (0.04, 1.5),
            };
            for (points, trim, slack) in [
                (samples(fitted, plotter), trim, slack),
                (overlay_samples(fitted, plotter, overlays), 0.49, 0.6),
            ] {
                let points = raised(points);
                let is_graph = data.is_empty() && recipe.method().kind() == Kind::Graph;
                let x_trim = if is_graph { 0.0 } else { trim };
                x.add_bulk(points.iter().map(|point| point.x), x_trim, slack);
                y.add_bulk(points.iter().map(|point| point.y), trim, slack);
            }
        }
        Some([x, y])
    };
    let of_member = |(_, member): (usize, Recipe)| match Study::new(&member, plot) {
        Some(study) => Some(of_study(study)),
        None => of_curve(&member),
    };
    recipe.members(MOST_MEMBERS).filter_map(of_member).collect()
}

/// Whether it has a pole, or is a solution that runs away.
fn is_unbounded(span: &Span) -> bool {
    !span.poles().is_empty() || span.parameter("runs_away") == Some(1.0)
}

fn sampled_spans(fitted: &Curve) -> impl Iterator<Item = usize> + Clone + use<> {
    let count = fitted.span_count();
    (0..count - 1)
        .step_by(count.div_ceil(MOST_SPANS))
        .chain([count - 1])
}

/// Points spread over a curve, as it is plotted.
fn samples(fitted: &Curve, plotter: Plotter) -> Vec<Point> {
    let count = fitted.span_count();
    let steps = (400 / count).clamp(5, if fitted.is_point_to_point() { 64 } else { 400 });
    let of_span = |index: usize| {
        let span = fitted.span_ref(index);
        let mut places: Vec<f64> = (0..=steps).map(|step| step as f64 / steps as f64).collect();
        // A formula may have a spike between even steps. Beside a pole, these would crowd out the rest.
        if fitted.data().is_empty() && !is_unbounded(&span) {
            places.extend(match plotter.ordinate {
                Ordinate::Position => with_steps_between(span.landmarks()),
                _ => span.landmarks(),
            });
        }
        if let Some(known) = plotter.known.filter(|known| {
            matches!(plotter.ordinate, Ordinate::Error | Ordinate::ErrorSize)
                && known.is_graph()
                && known.first_failure().is_none()
        }) {
            places.extend(with_steps_between(known.landmarks_on(&span).collect()));
        }
        places
            .into_iter()
            .map(move |t| plotter.plot(&span, index, fitted, t))
    };
    sampled_spans(fitted).flat_map(of_span).collect()
}

/// A spike's landmarks lie on its flanks, and its peak is somewhere between them.
fn with_steps_between(mut landmarks: Vec<f64>) -> Vec<f64> {
    let steps = (1_000 / landmarks.len().max(1)).clamp(1, 12);
    for index in 1..landmarks.len() {
        let (from, to) = (landmarks[index - 1], landmarks[index]);
        landmarks.extend((1..steps).map(|step| from + (to - from) * step as f64 / steps as f64));
    }
    landmarks
}

/// Finds the points that an overlay reaches on some spans of a curve.
pub type OverlayExtent = fn(&Curve, Plotter, &[usize]) -> Vec<Point>;

fn overlay_samples(fitted: &Curve, plotter: Plotter, overlays: &[OverlayExtent]) -> Vec<Point> {
    let spans = sampled_spans(fitted).filter(|_| plotter.ordinate == Ordinate::Position);
    let spans: Vec<_> = spans.collect();
    let each = overlays.iter().map(|reach| reach(fitted, plotter, &spans));
    each.flatten().collect()
}
