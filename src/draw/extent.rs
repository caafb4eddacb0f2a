//! The part of the plane that a panel's content needs, over the whole timeline.

use std::collections::HashSet;

use super::{Abscissa, Fitted, Interval, Plotter, Study, Truth, presence};
use crate::curve::{Curve, Guide, Point};
use crate::scene::{CurveId, Moment, Overlay, Panel, ParamId, Plot, Scale, Scene};

/// The spans that are sampled of a long curve. Its data's range is taken in full.
const MOST_SPANS: usize = 400;
/// With this many points, their own range is the curve's to the eye, and it need not be fitted.
const OUTLINED_BY_POINTS: usize = 20_000;
const MOST_MEMBERS: usize = 9;

/// The least and greatest of some numbers. It is empty until one that its scale can show is added.
#[derive(Clone, Copy, Debug)]
pub struct Reach {
    pub min: f64,
    pub max: f64,
    pub scale: Scale,
}

impl Reach {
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

    /// Adds the bulk of the values, and the rest up to `slack` times the width beyond it. So a
    /// narrow spike runs off the panel, and does not flatten all else.
    fn add_bulk(&mut self, values: impl IntoIterator<Item = f64>, trim: f64, slack: f64) {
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

    /// With this share of its width added at each end.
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

/// Moments that between them show all that the timeline does.
pub fn telling_moments(scene: &Scene) -> Vec<Moment> {
    let keys = scene.key_times();
    let between = keys
        .windows(2)
        .flat_map(|pair| (0..4).map(|step| pair[0] + (pair[1] - pair[0]) * f64::from(step) / 4.0));
    let times: Vec<f64> = between.collect();
    let spread = times
        .iter()
        .copied()
        .step_by(times.len().div_ceil(400).max(1));
    spread
        .chain([scene.duration()])
        .map(|seconds| scene.moment(seconds))
        .collect()
}

/// How far a panel's content reaches in x and in y.
pub fn extent(
    scene: &Scene,
    panel: &Panel,
    moments: &[Moment],
    mut reach: [Reach; 2],
) -> [Reach; 2] {
    let abscissa = Abscissa::of(scene, panel);
    for curve in scene.curves_in(panel) {
        let mut seen = HashSet::new();
        let ever_shown = moments.iter().any(|moment| presence(moment, curve) > 0.0);
        for moment in moments
            .iter()
            .filter(|moment| !ever_shown || presence(moment, curve) > 0.0)
        {
            let inputs = Study::inputs(scene, &panel.plot, curve, moment);
            let overlays: Vec<Overlay> = moment.curves[curve.0]
                .overlays
                .iter()
                .map(|shown| shown.0)
                .collect();
            // A study takes hundreds of fits, so a few of them must do.
            let is_new = seen.insert(format!("{inputs:?}{overlays:?}"))
                && (panel.plot.follows_the_curve() || seen.len() <= 16);
            if is_new {
                let plotter = Plotter {
                    panel,
                    abscissa,
                    truth: None,
                };
                for part in parts(
                    scene,
                    curve,
                    plotter,
                    inputs,
                    &overlays,
                    reach.map(|reach| Reach::new(reach.scale)),
                ) {
                    reach
                        .iter_mut()
                        .zip(part)
                        .for_each(|(reach, part)| reach.add([part.min, part.max]));
                }
            }
        }
    }
    reach
}

/// The reach of a curve at one moment, or of several members of a family.
fn parts(
    scene: &Scene,
    curve: CurveId,
    plotter: Plotter,
    mut inputs: Moment,
    overlays: &[Overlay],
    empty: [Reach; 2],
) -> Vec<[Reach; 2]> {
    let (spec, plot) = (&scene.curves[curve.0], &plotter.panel.plot);
    let [mut x, mut y] = empty;
    if let Some(study) = Study::new(scene, plot, curve, &inputs) {
        let points = study.samples(plotter);
        x.add(points.iter().map(|point| point.x));
        y.add_bulk(
            points.iter().map(|point| point.y),
            if matches!(plot, Plot::Convergence { .. }) {
                0.0
            } else {
                0.03
            },
            2.0,
        );
        return vec![[x, y]];
    }
    let members = spec.family.as_ref().map_or(vec![None], |family| {
        let last = family.values.len().saturating_sub(1);
        let count = family.values.len().min(MOST_MEMBERS);
        (0..count)
            .map(|step| Some((family.over, family.values[last * step / (count - 1).max(1)])))
            .collect()
    });
    let member_reach = |member: Option<(ParamId, f64)>| {
        if let Some((param, value)) = member {
            inputs.params[param.0] = value;
        }
        let [mut x, mut y] = empty;
        let data = scene.data_at(spec.data, &inputs).ok()?;
        if *plot == Plot::Curves {
            x.add(data.xs().iter().copied());
            y.add(data.ys().iter().copied());
        }
        let is_outlined = *plot == Plot::Curves && data.len() > OUTLINED_BY_POINTS;
        if !is_outlined
            && let Ok(fitted) = Curve::fit(spec.method, &data, &spec.settings_at(&inputs.params))
        {
            let truth = Truth::of(scene, curve, &inputs.params);
            let plotter = Plotter { truth, ..plotter };
            let has_poles = fitted
                .spans()
                .take(MOST_SPANS)
                .any(|span| !span.poles().is_empty());
            let (trim, slack) = match plot {
                _ if has_poles => (0.45, 0.7),
                Plot::Error if y.scale == Scale::Linear => (0.0, 0.0),
                Plot::Curves => (0.06, 1.2),
                _ => (0.04, 1.5),
            };
            for (points, trim, slack) in [
                (samples(&fitted, plotter), trim, slack),
                (overlay_samples(&fitted, plotter, overlays), 0.49, 0.6),
            ] {
                x.add_bulk(points.iter().map(|point| point.x), trim, slack);
                y.add_bulk(points.iter().map(|point| point.y), trim, slack);
            }
        }
        Some([x, y])
    };
    members.into_iter().filter_map(member_reach).collect()
}

fn sampled_spans(fitted: &dyn Fitted) -> impl Iterator<Item = usize> + Clone + use<> {
    let count = fitted.span_count();
    (0..count - 1)
        .step_by(count.div_ceil(MOST_SPANS))
        .chain([count - 1])
}

/// Points spread over a curve, as it is plotted.
pub fn samples(fitted: &dyn Fitted, plotter: Plotter) -> Vec<Point> {
    let count = fitted.span_count();
    let steps = (400 / count).clamp(5, 64);
    let of_span = |index: usize| {
        let span = fitted.span(index);
        (0..=steps).map(move |step| plotter.plot(&span, index, count, step as f64 / steps as f64))
    };
    sampled_spans(fitted).flat_map(of_span).collect()
}

fn overlay_samples(fitted: &dyn Fitted, plotter: Plotter, overlays: &[Overlay]) -> Vec<Point> {
    let mut points = Vec::new();
    if overlays.contains(&Overlay::Function) {
        points.extend(
            (0..=100).filter_map(|step| {
                plotter.plot_truth(fitted.span_count(), f64::from(step) / 100.0)
            }),
        );
    }
    for index in
        sampled_spans(fitted).filter(|_| plotter.panel.plot == Plot::Curves && !overlays.is_empty())
    {
        if overlays.contains(&Overlay::ControlPolygon) {
            points.extend(
                fitted
                    .span(index)
                    .pieces()
                    .into_iter()
                    .flat_map(|piece| piece.control_points),
            );
        }
        for guide in fitted.guides(index) {
            match guide {
                Guide::Band(edges) if overlays.contains(&Overlay::Band) => points.extend(
                    edges
                        .iter()
                        .flat_map(|edge| [edge.point(0.0), edge.point(1.0)]),
                ),
                Guide::SingularPolygon(corners) if overlays.contains(&Overlay::SingularPolygon) => {
                    points.extend(corners)
                }
                Guide::TangentPolygon(corners) if overlays.contains(&Overlay::Tangents) => {
                    points.extend(corners)
                }
                Guide::Tube {
                    from, half_width, ..
                } if overlays.contains(&Overlay::Tube) => points.extend(
                    [-1.0, 1.0].map(|side| from + Point::new(half_width, half_width) * side),
                ),
                _ => {}
            }
        }
    }
    points
}
