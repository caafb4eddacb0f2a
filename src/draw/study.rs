//! Plots that take many fits: basis functions, a quantity against a parameter, and convergence.

use kurbo::{Rect, Vec2};

use super::ink::{Line, Symbol, lines};
use super::pen::Pen;
use super::words::Words;
use super::{Abscissa, Frame, Look, Mark, Plotter, Subject, Truth, measure, stroke};
use crate::curve::{Curve, Data, DataPoint, Kind, Point, Settings};
use crate::scene::{
    CurveId, Function, LineStyle, Moment, Number, Panel, ParamId, Plot, Quantity, Scene,
};

/// More basis functions than this cannot be told apart.
const MOST_BASIS_POINTS: usize = 48;

/// What one curve contributes to such a plot.
pub enum Study {
    /// The responses to a unit value, and to a unit slope, at each point.
    Basis {
        values: Vec<Curve>,
        slopes: Vec<Curve>,
    },
    /// Broken lines, and the parameter along their x axis.
    Against {
        param: ParamId,
        branches: Vec<Vec<Point>>,
    },
    /// The error for each number of points.
    Convergence(Vec<Point>),
}

impl Study {
    /// All that a study of this curve depends on, but the scene: it need not be redone until that changes.
    pub fn inputs(scene: &Scene, plot: &Plot, curve: CurveId, moment: &Moment) -> Moment {
        let spec = &scene.curves[curve.0];
        let only_counts = |id: ParamId| {
            let counts = |function: &Function| {
                function.count == Number::Param(id)
                    && !Function {
                        count: Number::Fixed(2.0),
                        ..function.clone()
                    }
                    .uses(id)
            };
            scene.data[spec.data.0].function().is_some_and(counts)
                && !spec.settings.iter().any(|(_, setting)| setting.uses(id))
        };
        let matters = |id: ParamId| match plot {
            Plot::Against { param, .. } if *param == id => false,
            Plot::Convergence { .. } if only_counts(id) => false,
            _ => scene.steers(id, spec),
        };
        let value = |id: usize| {
            if matters(ParamId(id)) {
                moment.params[id]
            } else {
                scene.params[id].value
            }
        };
        Moment {
            params: (0..scene.params.len()).map(value).collect(),
            moved: moment.moved.clone(),
            ..Moment::default()
        }
    }

    /// Fits that fail leave gaps.
    pub fn new(scene: &Scene, plot: &Plot, curve: CurveId, inputs: &Moment) -> Option<Self> {
        match plot {
            Plot::Basis => basis(scene, curve, inputs),
            Plot::Against { param, quantity } => Some(Self::Against {
                param: *param,
                branches: against(scene, curve, *param, quantity, inputs),
            }),
            Plot::Convergence { counts } => {
                let spec = &scene.curves[curve.0];
                let truth = Truth::of(scene, curve, &inputs.params)?;
                let error = |&count: &usize| {
                    let data = truth.function.sample(count, truth.params).ok()?;
                    let fitted =
                        Curve::fit(spec.method, &data, &spec.settings_at(truth.params)).ok()?;
                    Some(Point::new(
                        count as f64,
                        measure(&fitted, &Quantity::Error, Some(truth))
                            .filter(|&error| error > 0.0)?,
                    ))
                };
                Some(Self::Convergence(counts.iter().filter_map(error).collect()))
            }
            _ => None,
        }
    }

    /// Enough of its points to choose a view by.
    pub fn samples(&self, plotter: Plotter) -> Vec<Point> {
        match self {
            Self::Basis { values, slopes } => values
                .iter()
                .chain(slopes)
                .flat_map(|curve| super::extent::samples(curve, plotter))
                .collect(),
            Self::Against { branches, .. } => branches.concat(),
            Self::Convergence(points) => points.clone(),
        }
    }

    /// `taken` holds the labels already in the panel.
    pub fn marks(
        &self,
        scene: &Scene,
        panel: &Panel,
        curve: CurveId,
        moment: &Moment,
        frame: &Frame,
        look: Look,
        taken: &mut Vec<Rect>,
    ) -> Vec<Mark> {
        let opacity = super::presence(moment, curve);
        let line = stroke::line(scene, curve, look);
        let line = Line {
            width: look.px(3.4),
            ..line
        };
        let through = |branches: &[Vec<Point>]| {
            let mut pen = Pen::new(frame.rect.inflate(1.0, 1.0));
            branches.iter().for_each(|branch| {
                pen.polyline(branch.iter().map(|&point| frame.canvas_from_data(point)))
            });
            line.faded(opacity).mark(pen.finish())
        };
        let dots = |points: &[Point]| {
            let places: Vec<_> = points
                .iter()
                .filter_map(|&point| frame.place(point))
                .collect();
            Symbol::dot(look.px(6.0), line.color).marks(&places, opacity, look)
        };
        let mut marks = Vec::new();
        match self {
            Self::Basis { values, slopes } => {
                let plotter = Plotter {
                    panel,
                    abscissa: Abscissa::of(scene, panel),
                    truth: None,
                };
                for (curves, style) in [(slopes, LineStyle::Dashed), (values, LineStyle::Solid)] {
                    for (index, fitted) in curves.iter().enumerate() {
                        let path = Subject {
                            fitted,
                            plotter,
                            frame,
                        }
                        .path(0..fitted.span_count(), 1.0);
                        marks.extend(
                            Line::solid(look.theme.series(index), look.px(3.0))
                                .styled(style)
                                .faded(opacity)
                                .mark(path),
                        );
                    }
                }
            }
            Self::Against { param, branches } => {
                let x = moment.params[param.0];
                let at = frame.canvas_from_data(Point::new(x, 1.0)).x;
                let cursor = (frame.rect.x0..=frame.rect.x1)
                    .contains(&at)
                    .then_some(((at, frame.rect.y0).into(), (at, frame.rect.y1).into()));
                marks.extend(
                    Line::solid(look.theme.axis, look.px(1.5))
                        .faded(opacity)
                        .mark(lines(cursor)),
                );
                marks.extend(through(branches));
                let crossing = |pair: &[Point]| {
                    (pair[0].x <= x && x <= pair[1].x && pair[0].x < pair[1].x)
                        .then(|| pair[0].lerp(pair[1], (x - pair[0].x) / (pair[1].x - pair[0].x)))
                };
                marks.extend(dots(
                    &branches
                        .iter()
                        .filter_map(|branch| branch.windows(2).find_map(crossing))
                        .collect::<Vec<_>>(),
                ));
            }
            Self::Convergence(points) => {
                marks.extend(through(std::slice::from_ref(points)));
                marks.extend(dots(points));
                marks.extend(
                    order_label(points, frame, look, taken)
                        .map(|(words, at)| words.mark(at, 0.0, line.color.faded(opacity))),
                );
            }
        }
        marks
    }
}

/// The order of convergence over the last step that rounding has not spoilt, and a free place for it.
fn order_label(
    points: &[Point],
    frame: &Frame,
    look: Look,
    taken: &mut Vec<Rect>,
) -> Option<(Words, kurbo::Point)> {
    let floor = points.first()?.y * 1e-12;
    let pair = points
        .windows(2)
        .rfind(|pair| pair[1].y > floor.max(1e-14 * frame.view.y.max.min(1.0)))?;
    let order = -(pair[1].y / pair[0].y).ln() / (pair[1].x / pair[0].x).ln();
    let end =
        frame.place(*points.last()?).filter(|_| order.is_finite())? + Vec2::new(look.px(12.0), 0.0);
    let words = Words::regular(
        &format!("order {}", super::number::fixed(order, 1)),
        look.px(21.0),
    );
    let words = words.within(frame.rect.x1 - end.x + look.px(8.0));
    let is_free = |at: &kurbo::Point| {
        let area = words.bounds(*at, 0.0).inflate(0.0, -look.px(3.0));
        area.y1 <= frame.rect.y1 + look.px(4.0) && taken.iter().all(|other| !other.overlaps(area))
    };
    let shifts = (0..40).flat_map(|step| [step, -step]);
    let at = shifts
        .map(|step| end + Vec2::new(0.0, look.px(3.0) * f64::from(step)))
        .find(is_free)?;
    taken.push(words.bounds(at, 0.0));
    Some((words, at))
}

fn basis(scene: &Scene, curve: CurveId, inputs: &Moment) -> Option<Study> {
    let spec = &scene.curves[curve.0];
    let data = scene.data_at(spec.data, inputs).ok()?;
    let fitted = Curve::fit(spec.method, &data, &spec.settings_at(&inputs.params)).ok()?;
    let settings = settings_in_use(&fitted).unwrap_or_else(|| fitted.settings().clone());
    let is_graph = spec.method.kind() == Kind::Graph;
    let has_slopes = is_graph && spec.method.uses_slopes() && data.has_slopes();
    let response = |at: usize, value: f64, slope: f64| {
        let point = |index: usize| {
            let unit = f64::from(u8::from(index == at));
            let point = DataPoint::new(
                if is_graph {
                    data.xs()[index]
                } else {
                    index as f64
                },
                value * unit,
            );
            if has_slopes {
                point.with_slope(slope * unit)
            } else {
                point
            }
        };
        Curve::fit(
            spec.method,
            &(0..data.len()).map(point).collect::<Data>(),
            &settings,
        )
        .ok()
    };
    let points = (0..data.len()).step_by(data.len().div_ceil(MOST_BASIS_POINTS));
    Some(Study::Basis {
        values: points
            .clone()
            .filter_map(|at| response(at, 1.0, 0.0))
            .collect(),
        slopes: points
            .filter(|_| has_slopes)
            .filter_map(|at| response(at, 0.0, 1.0))
            .collect(),
    })
}

/// The curve's settings, with the numbers that it came to for its main parameter, so that they are
/// not solved for again on other data.
fn settings_in_use(curve: &Curve) -> Option<Settings> {
    let points = |index: usize| curve.data().at(index);
    let key = curve.method().parameters().first()?.key();
    (curve.fitter())
        .with_span_value(key, 0, curve.span(0)?.parameter(key)?, &points)
        .ok()
}

fn against(
    scene: &Scene,
    curve: CurveId,
    param: ParamId,
    quantity: &Quantity,
    inputs: &Moment,
) -> Vec<Vec<Point>> {
    let spec = &scene.curves[curve.0];
    let set = &scene.data[spec.data.0];
    let steps = (40_000 / set.points.len().max(1)).clamp(12, 360);
    let mut moment = inputs.clone();
    let mut branches = Branches::default();
    for step in 0..=steps {
        let x = scene.params[param.0].at_fraction(step as f64 / steps as f64);
        moment.params[param.0] = x;
        let fitted = scene.data_at(spec.data, &moment).ok().and_then(|data| {
            Curve::fit(spec.method, &data, &spec.settings_at(&moment.params)).ok()
        });
        let truth = Truth::of(scene, curve, &moment.params);
        let values = fitted.map_or_else(Vec::new, |fitted| match quantity {
            Quantity::Inflections => fitted
                .report()
                .inflections
                .iter()
                .map(|point| point.x)
                .collect(),
            _ => measure(&fitted, quantity, truth).into_iter().collect(),
        });
        branches.advance(x, values);
    }
    branches.open.into_iter().chain(branches.closed).collect()
}

/// Follows several values along x, as they appear and vanish.
#[derive(Default)]
struct Branches {
    open: Vec<Vec<Point>>,
    closed: Vec<Vec<Point>>,
}

impl Branches {
    fn advance(&mut self, x: f64, mut values: Vec<f64>) {
        values.sort_by(f64::total_cmp);
        let ends: Vec<f64> = self
            .open
            .iter()
            .map(|branch| branch[branch.len() - 1].y)
            .collect();
        let change = ends.len().abs_diff(values.len());
        let (fewer, more) = if ends.len() < values.len() {
            (&ends, &values)
        } else {
            (&values, &ends)
        };
        // Those that come or go are neighbours, wherever that moves the others least.
        let moved = |at: usize| -> f64 {
            fewer
                .iter()
                .enumerate()
                .map(|(i, value)| (value - more[if i < at { i } else { i + change }]).abs())
                .sum()
        };
        let at = if change == 0 {
            0
        } else {
            (0..=fewer.len())
                .min_by(|&a, &b| moved(a).total_cmp(&moved(b)))
                .unwrap_or(0)
        };
        // Two that come or go together meet at a fold.
        let fold = (change == 2 && !fewer.is_empty()).then(|| (more[at] + more[at + 1]) / 2.0);
        if values.len() < ends.len() {
            for mut branch in self.open.drain(at..at + change) {
                branch.extend(fold.map(|y| Point::new((branch[branch.len() - 1].x + x) / 2.0, y)));
                self.closed.push(branch);
            }
        } else {
            let before = self
                .open
                .first()
                .map_or(x, |branch| branch[branch.len() - 1].x);
            let start: Vec<Point> = fold
                .map(|y| Point::new((before + x) / 2.0, y))
                .into_iter()
                .collect();
            self.open.splice(at..at, std::iter::repeat_n(start, change));
        }
        self.open
            .iter_mut()
            .zip(values)
            .for_each(|(branch, y)| branch.push(Point::new(x, y)));
    }
}
