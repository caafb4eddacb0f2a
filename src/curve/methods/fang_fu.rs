//! Shape-preserving splines by knot insertion: Fang and Fu (1993). Their quadratic and their cubic
//! share all but the degree.
//!
//! The paper's broken lines are described here by their slopes, and by the share of the span's
//! width that each part takes, so that nothing depends on where the span lies.

use smallvec::SmallVec;

use crate::curve::hermite::{self, Ends, Hermite, Knots, Slopes};
use crate::curve::parameter::Preset;
use crate::curve::scheme::{Options, PerSpan, Scheme, Site};
use crate::curve::span::Form;
use crate::curve::{
    Bounds, Continuity, Data, Error, Guide, GuideKind, Method, Parameter, Point, Promises, Reach,
    Span,
};

/// What the two descriptions share.
pub(super) const BASE: Method = Method {
    promises: Promises {
        continuity: Continuity::C1,
        forced_corners: true,
        monotone: true,
        convex: true,
        no_overshoot: true,
        ..Promises::BASE
    },
    reach: Reach::Local(2),
    guides: &[GuideKind::TangentPolygon],
    ..Method::BASE
};

/// The tᵢ of (4). The range is open, because 0 or 1 would put an inserted knot on a data point.
pub(super) const WEIGHT: Parameter = Parameter {
    key: "weight",
    summary: "The share of a span's own chord in the slope at its right end; the next chord has the rest",
    symbol: "t",
    preset: Preset::Number(0.5),
    bounds: Some(Bounds::open(0.0, 1.0)),
    slider: Some((0.01, 0.99)),
    per_span: true,
    spill: 1,
    ..Parameter::BASE
};

pub(super) const MONOTONE: Parameter = Parameter {
    key: "monotone",
    summary: "Keeps each span within the range of its two ends",
    preset: Preset::Flag(true),
    ..Parameter::BASE
};

/// The λᵢ of section 4.2.
pub(super) const LAMBDA: Parameter = Parameter {
    key: "lambda",
    summary: "With monotone on, the slope at an inflection is the chord's times this, or divided by it",
    symbol: r"\lambda",
    preset: Preset::Number(0.8),
    bounds: Some(Bounds::open(0.0, 1.0)),
    slider: Some((0.05, 0.99)),
    per_span: true,
    ..Parameter::BASE
};

pub(super) struct Spline {
    weight: PerSpan,
    monotone: bool,
    lambda: PerSpan,
    /// The cubic's α and β of (16) and (17). The quadratic has none.
    cuts: Option<[PerSpan; 2]>,
}

impl Spline {
    pub fn new(options: Options<'_>, cuts: Option<[PerSpan; 2]>) -> Self {
        Self {
            weight: options.numbers("weight"),
            monotone: options.flag("monotone"),
            lambda: options.numbers("lambda"),
            cuts,
        }
    }

    /// The slopes of the spans that arrive at and leave an inner point, from their chords' slopes
    /// and whether each lies in a straight run.
    #[inline]
    fn slopes_at(&self, chords: [f64; 2], in_run: [bool; 2], weight: f64) -> [f64; 2] {
        let [before, after] = chords;
        let goes_on = (before > 0.0) & (after > 0.0) | (before < 0.0) & (after < 0.0);
        let free = match in_run {
            _ if self.monotone && !goes_on => 0.0,
            [true, _] => before,
            [_, true] => after,
            // (4)
            _ => between(weight * before + (1.0 - weight) * after, before, after),
        };
        [
            if in_run[0] { before } else { free },
            if in_run[1] { after } else { free },
        ]
    }

    /// A slope for the curve's end that gives its span no inflection: the parabola's.
    fn end_slope(&self, chord: f64, inner: f64) -> f64 {
        let slope = chord + (chord - inner);
        if self.monotone && (slope > 0.0) != (chord > 0.0) {
            0.0
        } else {
            slope
        }
    }

    #[inline]
    fn plan(&self, ends: &Ends) -> Plan {
        let chord = (ends.end.y - ends.start.y) / (ends.end.x - ends.start.x);
        let [m0, m1] = ends.slopes;
        let cuts = self
            .cuts
            .as_ref()
            .map(|[alpha, beta]| [alpha.at(ends.index), beta.at(ends.index)]);
        let inflects = (m0 > chord) & (m1 > chord) | (m0 < chord) & (m1 < chord);
        let middle = (inflects && self.monotone).then(|| {
            let lambda = self.lambda.at(ends.index);
            if m0.abs() > chord.abs() {
                chord * lambda
            } else {
                chord / lambda
            }
        });
        Plan {
            chord,
            slopes: ends.slopes,
            cuts,
            inflects,
            middle,
        }
    }
}

/// How one span is built.
struct Plan {
    chord: f64,
    slopes: [f64; 2],
    cuts: Option<[f64; 2]>,
    inflects: bool,
    /// The slope at the middle of a span that section 4.2 splits there.
    middle: Option<f64>,
}

/// A piece: its share of the width, and the slopes of its three legs as a cubic.
#[derive(Clone, Copy)]
struct Part {
    share: f64,
    slopes: [f64; 3],
}

impl Plan {
    /// The end slopes of each half of the span, or of the whole. All have the span's chord slope.
    fn stretches(&self) -> SmallVec<[[f64; 2]; 2]> {
        match self.middle {
            Some(middle) => {
                SmallVec::from_buf([[self.slopes[0], middle], [middle, self.slopes[1]]])
            }
            None => SmallVec::from_slice(&[self.slopes]),
        }
    }

    /// The two pieces of a stretch. If one is enough, the other has no share.
    #[inline]
    fn parts(&self, [m0, m1]: [f64; 2]) -> [Part; 2] {
        let chord = self.chord;
        let [alpha, beta] = self.cuts.unwrap_or([0.5; 2]);
        let (shares, middle) = if self.inflects && self.middle.is_none() {
            // (13) and (17): the knot is in the middle, where the broken line crosses from one tangent to the other.
            (
                [0.5; 2],
                (2.0 * chord - alpha * m0 - beta * m1) / (2.0 - alpha - beta),
            )
        } else {
            // (6): the knot is where the tangents meet.
            let shares = [(m1 - chord) / (m1 - m0), (chord - m0) / (m1 - m0)];
            let slack = if self.cuts.is_some() { 1.0 / 6.0 } else { 0.0 };
            if m0 == m1 || (shares[0] - 0.5).abs() <= slack + 1e-14 {
                // (8) and (15)
                let slopes = [m0, between(3.0 * chord - m0 - m1, m0, m1), m1];
                return [Part { share: 1.0, slopes }, Part { share: 0.0, slopes }];
            }
            // (11) and (16): the broken line cuts that corner off.
            let (left, right) = ((1.0 - alpha) * shares[0], (1.0 - beta) * shares[1]);
            (
                shares,
                between((left * m0 + right * m1) / (left + right), m0, m1),
            )
        };
        let inner = |outer: f64, cut: f64| middle + (3.0 * cut - 1.0) * (outer - middle);
        [
            Part {
                share: shares[0],
                slopes: [m0, inner(m0, alpha), middle],
            },
            Part {
                share: shares[1],
                slopes: [middle, inner(m1, beta), m1],
            },
        ]
    }
}

/// Undoes any rounding that took `value` outside the range of the other two.
#[inline]
fn between(value: f64, a: f64, b: f64) -> f64 {
    let (low, high) = if a < b { (a, b) } else { (b, a) };
    let value = if value < low { low } else { value };
    if value > high { high } else { value }
}

/// Whether three points are on a line as nearly as floating point can place them, as 0.1, 0.2 and
/// 0.3 are. Data whose spacing is only a few rounding errors is taken at its word.
#[inline]
fn is_collinear(x: &[f64], y: &[f64], [before, after]: [f64; 2]) -> bool {
    let (bend, steepness) = ((after - before).abs(), before.abs().max(after.abs()));
    bend <= 1e-5 * steepness && {
        let size = y[0].abs().max(y[2].abs()) + steepness * x[0].abs().max(x[2].abs());
        bend <= 2.0 * f64::EPSILON * (size / (x[1] - x[0]) + size / (x[2] - x[1]))
    }
}

impl Scheme for Spline {
    fn span(&self, site: Site<'_>) -> Result<Span, Error> {
        self.build(hermite::ends_at(self, BASE.reach, site)?, site.span_count())
    }

    fn guides(&self, _site: Site<'_>, span: &Span) -> Vec<Guide> {
        let Form::Beziers(pieces) = &span.form else {
            return Vec::new();
        };
        let corners = pieces.iter().filter_map(|piece| {
            let (first, last, chord) = (
                piece.legs[0],
                piece.legs[piece.legs.len() - 1],
                piece.chord(),
            );
            let [m0, m1, mean] = [first, last, chord].map(|leg| leg.y / leg.x);
            let run = chord.x * ((m1 - mean) / (m1 - m0)).clamp(0.0, 1.0);
            Some(span.start() + piece.offset + Point::new(run, run * m0))
                .filter(|corner| m0 != m1 && corner.is_finite())
        });
        vec![Guide::TangentPolygon(
            [span.start()]
                .into_iter()
                .chain(corners)
                .chain([span.end()])
                .collect(),
        )]
    }

    fn hermite(&self) -> Option<&dyn Hermite> {
        Some(self)
    }
}

impl Hermite for Spline {
    fn slopes(&self, data: &Data, first: usize) -> Slopes {
        let (xs, ys, last) = (data.xs(), data.ys(), data.len() - 1);
        // Each chord's slope is overwritten by the curve's, once it has been read.
        let mut slopes = Slopes::smooth(Vec::with_capacity(data.len()));
        slopes.leaving.extend(hermite::chord_slopes(data));
        let end_chords = [slopes.leaving[0], slopes.leaving[last - 1]];
        slopes.leaving.push(end_chords[1]);
        if last == 1 {
            return slopes;
        }
        let is_straight_at = |point: usize, chords| {
            point < last
                && is_collinear(&xs[point - 1..point + 2], &ys[point - 1..point + 2], chords)
        };
        let mut before = end_chords[0];
        let mut straight = [false, is_straight_at(1, [before, slopes.leaving[1]]), false];
        for point in 1..last {
            let after = slopes.leaving[point];
            straight[2] = is_straight_at(point + 1, [after, slopes.leaving[point + 1]]);
            let in_run = [straight[0] | straight[1], straight[1] | straight[2]];
            let [arriving, leaving] =
                self.slopes_at([before, after], in_run, self.weight.at(first + point - 1));
            slopes.set(point, arriving, leaving);
            (before, straight) = (after, [straight[1], straight[2], false]);
        }
        let start = self.end_slope(end_chords[0], slopes.arriving()[1]);
        let end = self.end_slope(end_chords[1], slopes.leaving[last - 1]);
        slopes.set(0, start, start);
        slopes.set(last, end, end);
        slopes
    }

    fn build(&self, ends: Ends, _span_count: usize) -> Result<Span, Error> {
        let plan = self.plan(&ends);
        let stretches = plan.stretches();
        let width = ends.end.x - ends.start.x;
        let pieces = stretches
            .iter()
            .flat_map(|stretch| plan.parts(*stretch))
            .map(|Part { share, slopes }| {
                let share = share / stretches.len() as f64;
                match plan.cuts {
                    Some(_) => hermite::graph_piece(width, share, &slopes),
                    None => hermite::graph_piece(width, share, &[slopes[0], slopes[2]]),
                }
            });
        let mut span = Span::graph(ends.start, ends.end, pieces)
            .with_parameter("weight", self.weight.at(ends.index));
        if self.monotone {
            span = span.with_parameter("lambda", self.lambda.at(ends.index));
        }
        if let Some([alpha, beta]) = plan.cuts {
            span = span
                .with_parameter("alpha", alpha)
                .with_parameter("beta", beta);
        }
        if span.is_computable() {
            Ok(span)
        } else {
            Err(Error::overflow([ends.index, ends.index + 1]))
        }
    }

    /// Only a tiny λ can take a slope beyond the room that [`Ends::is_computable`] leaves.
    fn can_fail(&self) -> bool {
        self.lambda.least() < 0.05
    }

    fn evaluate(&self, knots: Knots<'_>, spans: &[usize], places: &mut [f64]) -> bool {
        for (place, &span) in places.iter_mut().zip(spans) {
            let ends = knots.ends(span);
            let plan = self.plan(&ends);
            let (mut width, mut run) = (ends.end.x - ends.start.x, *place - ends.start.x);
            let (mut values, mut stretch) = ([ends.start.y, ends.end.y], ends.slopes);
            if let Some(middle) = plan.middle {
                width *= 0.5;
                let half = usize::from(run >= width);
                run -= half as f64 * width;
                values[1 - half] = 0.5 * (ends.start.y + ends.end.y);
                stretch[1 - half] = middle;
            }
            let parts = plan.parts(stretch);
            let side = usize::from((run >= parts[0].share * width) & (parts[1].share > 0.0));
            let Part { share, slopes } = parts[side];
            let rises = slopes.map(|slope| share * width * (1.0 / 3.0) * slope);
            if share < 1.0 {
                values[1 - side] =
                    values[side] + [1.0, -1.0][side] * (rises[0] + rises[1] + rises[2]);
            }
            let along = [run, width - run][side] / (share * width);
            let t = [along, 1.0 - along][side];
            let y = hermite::cubic_value(values, rises, if t.is_nan() { side as f64 } else { t });
            *place = if self.monotone {
                between(y, ends.start.y, ends.end.y)
            } else {
                y
            };
        }
        true
    }
}
