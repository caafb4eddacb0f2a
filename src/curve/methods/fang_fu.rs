//! Shape-preserving splines by knot insertion: Fang and Fu (1993). Their quadratic and their cubic
//! share all but the degree.
//!
//! The paper's broken lines are described here by their slopes, and by the share of the span's
//! width that each part takes, so that nothing depends on where the span lies.

use crate::curve::method::chords::{self, is_collinear};
use crate::curve::method::context::SpanContext;
use crate::curve::method::hermite::{FEWEST_IN_BATCH, Hermite, SlopedPoints, Slopes, SpanEnds};
use crate::curve::method::scheme::Scheme;
use crate::curve::method::{corners, cubic};
use crate::curve::numeric::branchless::{clamp_between, greater, lesser, same_sign, select};
use crate::curve::numeric::lanes::{Columns, LANES};
use crate::curve::settings::parameter::DefaultValue;
use crate::curve::settings::resolved::{PerSpan, ResolvedSettings};
use crate::curve::{
    Bounds, Data, Error, Guide, GuideKind, Method, Parameter, Point, Promises, Reach, Span,
};

/// What the two descriptions share.
pub(super) const BASE: Method = Method {
    promises: Promises::SHAPE_PRESERVING,
    reach: Reach::Local(2),
    guides: &[GuideKind::TangentPolygon],
    ..Method::BASE
};

/// The tᵢ of (4). The range is open, because 0 or 1 would put an inserted knot on a data point.
pub(super) const WEIGHT: Parameter = Parameter {
    key: "weight",
    summary: "The share of a span's own chord in the slope at its right end; the next chord has the rest",
    symbol: "t",
    default: DefaultValue::Number(0.5),
    bounds: Some(Bounds::open(0.0, 1.0)),
    slider: Some((0.01, 0.99)),
    per_span: true,
    later_spans_reached: 1,
    ..Parameter::BASE
};

pub(super) const MONOTONE: Parameter = Parameter {
    key: "monotone",
    summary: "Keeps each span within the range of its two ends",
    default: DefaultValue::Flag(true),
    ..Parameter::BASE
};

/// The λᵢ of section 4.2.
pub(super) const LAMBDA: Parameter = Parameter {
    key: "lambda",
    summary: "With monotone on, the slope at an inflection is the chord's times this, or divided by it; `auto` suits it to the span",
    symbol: r"\lambda",
    default: DefaultValue::Word("auto"),
    words: &["auto"],
    bounds: Some(Bounds::open(0.0, 1.0)),
    slider: Some((0.05, 0.99)),
    per_span: true,
    ..Parameter::BASE
};

pub(super) struct Spline {
    weight: PerSpan,
    monotone: bool,
    /// `None` for `auto`.
    lambda: Option<PerSpan>,
    /// The cubic's α and β of (16) and (17). The quadratic has none.
    cuts: Option<[PerSpan; 2]>,
}

impl Spline {
    pub fn new(settings: ResolvedSettings<'_>, cuts: Option<[PerSpan; 2]>) -> Self {
        Self {
            weight: settings.numbers("weight"),
            monotone: settings.flag("monotone"),
            lambda: settings.per_span("lambda"),
            cuts,
        }
    }

    /// The slopes of the spans that arrive at and leave an inner point, from their chords' slopes
    /// and whether each lies in a straight run.
    #[inline]
    fn slopes_at(&self, chords: [f64; 2], in_run: [bool; 2], weight: f64) -> [f64; 2] {
        let [before, after] = chords;
        let goes_on = same_sign(before, after);
        let free = match in_run {
            _ if self.monotone && !goes_on => 0.0,
            [true, _] => before,
            [_, true] => after,
            // (4)
            _ => clamp_between(weight * before + (1.0 - weight) * after, before, after),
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

    /// The parameters of one span.
    fn shape(&self, span: usize) -> Shape {
        let [alpha, beta] = self
            .cuts
            .as_ref()
            .map_or([0.5; 2], |[alpha, beta]| [alpha.at(span), beta.at(span)]);
        let slack = if self.cuts.is_some() { 1.0 / 6.0 } else { 0.0 };
        Shape {
            monotone: self.monotone,
            lambda: self.lambda.as_ref().map(|lambda| lambda.at(span)),
            alpha,
            beta,
            slack,
        }
    }
}

/// The parameters of one span. The quadratic is the cubic with α = β = ½ and a `slack` of 0.
///
/// Its functions work out every case and then pick one. The cases follow no pattern along real
/// data, and without branches several places are evaluated at once.
#[derive(Clone, Copy)]
struct Shape {
    monotone: bool,
    lambda: Option<f64>,
    alpha: f64,
    beta: f64,
    /// How far from the middle the tangents may meet before a knot is needed.
    slack: f64,
}

/// A piece: its share of the width, and the slopes of its three legs as a cubic.
#[derive(Clone, Copy)]
struct PiecePlan {
    share: f64,
    slopes: [f64; 3],
}

/// Whether both end slopes lie on one side of the chord's.
#[inline]
fn inflects(chord: f64, [m0, m1]: [f64; 2]) -> bool {
    (m0 > chord) & (m1 > chord) | (m0 < chord) & (m1 < chord)
}

impl Shape {
    /// The λ given, or else one that takes the middle slope about as far from the chord's as the end
    /// slopes are. Any fixed λ puts a spike in the slope of a span that is nearly straight.
    #[inline(always)]
    fn lambda(&self, chord: f64, [m0, m1]: [f64; 2]) -> f64 {
        let departure = ((m0 / chord - 1.0) * (m1 / chord - 1.0)).sqrt();
        let suited = clamp_between(1.0 / (1.0 + departure), 1e-9, 1.0 - f64::EPSILON);
        select(
            self.lambda.is_some(),
            self.lambda.unwrap_or_default(),
            suited,
        )
    }

    /// Whether section 4.2 splits the span into two halves with no inflection, and the slope
    /// between them. Each half has the span's chord slope.
    #[inline(always)]
    fn split(&self, chord: f64, slopes: [f64; 2], lambda: f64) -> (bool, f64) {
        let middle = select(
            slopes[0].abs() > chord.abs(),
            chord * lambda,
            chord / lambda,
        );
        (self.monotone & inflects(chord, slopes), middle)
    }

    /// The knot of a span or a half: the shares of the width on each side of where the tangents meet,
    /// (6), and the slope at the knot.
    #[inline(always)]
    fn knot(&self, chord: f64, [m0, m1]: [f64; 2]) -> [f64; 3] {
        let Self { alpha, beta, .. } = *self;
        let meeting = [(m1 - chord) / (m1 - m0), (chord - m0) / (m1 - m0)];
        // By (11) and (16), the broken line cuts off the corner where the tangents meet. With an
        // inflection it crosses from one tangent to the other in the middle instead, (13) and (17).
        let crosses = inflects(chord, [m0, m1]);
        let (left, right) = ((1.0 - alpha) * meeting[0], (1.0 - beta) * meeting[1]);
        let slope = select(
            crosses,
            2.0 * chord - alpha * m0 - beta * m1,
            left * m0 + right * m1,
        ) / select(crosses, 2.0 - alpha - beta, left + right);
        [
            meeting[0],
            meeting[1],
            select(crosses, slope, clamp_between(slope, m0, m1)),
        ]
    }

    /// The two pieces on either side of that knot. If one is enough, the other has no share.
    #[inline(always)]
    fn parts(
        &self,
        chord: f64,
        [m0, m1]: [f64; 2],
        [meeting @ .., middle]: [f64; 3],
    ) -> [PiecePlan; 2] {
        let Self { alpha, beta, .. } = *self;
        let crosses = inflects(chord, [m0, m1]);
        // (8) and (15): no knot is needed.
        let is_whole = !crosses & ((m0 == m1) | ((meeting[0] - 0.5).abs() <= self.slack + 1e-14));
        let whole = clamp_between(3.0 * chord - m0 - m1, m0, m1);

        let inner = |outer: f64, cut: f64| middle + (3.0 * cut - 1.0) * (outer - middle);
        let first = PiecePlan {
            share: select(is_whole, 1.0, select(crosses, 0.5, meeting[0])),
            slopes: [
                m0,
                select(is_whole, whole, inner(m0, alpha)),
                select(is_whole, m1, middle),
            ],
        };
        let second = PiecePlan {
            share: select(is_whole, 0.0, select(crosses, 0.5, meeting[1])),
            slopes: [middle, inner(m1, beta), m1],
        };
        [first, second]
    }

    /// The stretch that holds x: the whole span, or one half of it if it is split. Gives the slopes
    /// at the stretch's ends, the values there, its width, and how far into it x lies.
    #[inline(always)]
    fn stretch_at(&self, ends: SpanEnds, chord: f64, lambda: f64, x: f64) -> [f64; 6] {
        let SpanEnds {
            start,
            end,
            slopes: [m0, m1],
            ..
        } = ends;
        let (is_split, middle) = self.split(chord, ends.slopes, lambda);
        let width = (end.x - start.x) * select(is_split, 0.5, 1.0);
        let is_late = x - start.x >= width;
        let (in_left, in_right) = (is_split & !is_late, is_split & is_late);
        let centre = 0.5 * (start.y + end.y);
        [
            select(in_right, middle, m0),
            select(in_left, middle, m1),
            select(in_right, centre, start.y),
            select(in_left, centre, end.y),
            width,
            x - start.x - select(in_right, width, 0.0),
        ]
    }

    /// The piece of that stretch that holds x. Gives the values at the piece's ends, the rises of
    /// its three legs, and its own parameter at x.
    #[inline(always)]
    fn piece_at(
        &self,
        chord: f64,
        knot: [f64; 3],
        [m0, m1, y0, y1, width, run]: [f64; 6],
    ) -> [f64; 6] {
        let [first, second] = self.parts(chord, [m0, m1], knot);
        let in_second = (run >= first.share * width) & (second.share > 0.0);
        let share = select(in_second, second.share, first.share);
        let rise = |leg: usize| {
            share * width * (1.0 / 3.0) * select(in_second, second.slopes[leg], first.slopes[leg])
        };
        let total = rise(0) + rise(1) + rise(2);
        let along = select(in_second, width - run, run) / (share * width);
        // A width that underflows makes this NaN or infinite.
        let along = lesser(greater(along, 0.0), 1.0);
        [
            select(in_second, y1 - total, y0),
            select(in_second | (second.share == 0.0), y1, y0 + total),
            rise(0),
            rise(1),
            rise(2),
            select(in_second, 1.0 - along, along),
        ]
    }

    /// The value on such a piece.
    #[inline(always)]
    fn value_on(&self, ends: SpanEnds, [y0, y1, rises @ .., t]: [f64; 6]) -> f64 {
        let y = cubic::cubic_value([y0, y1], rises, t);
        select(self.monotone, clamp_between(y, ends.start.y, ends.end.y), y)
    }

    /// The span's value at x.
    fn value(&self, ends: SpanEnds, x: f64) -> f64 {
        let chord = ends.chord_slope();
        let stretch = self.stretch_at(ends, chord, self.lambda(chord, ends.slopes), x);
        let knot = self.knot(chord, [stretch[0], stretch[1]]);
        self.value_on(ends, self.piece_at(chord, knot, stretch))
    }

    /// The same for many places, a step at a time. All their spans must have this shape.
    fn evaluate(&self, points: SlopedPoints<'_>, spans: &[usize], places: &mut [f64]) {
        let (mut lambdas, mut stretches) = (Columns::default(), Columns::default());
        let (mut knots, mut pieces) = (Columns::default(), Columns::default());
        points.in_batches(
            spans,
            places,
            #[inline(always)]
            |batch, places| {
                let count = places.len();
                lambdas.fill(
                    count,
                    #[inline(always)]
                    |lane| {
                        let ends = batch.ends(lane);
                        [
                            ends.chord_slope(),
                            self.lambda(ends.chord_slope(), ends.slopes),
                        ]
                    },
                );
                stretches.fill(
                    count,
                    #[inline(always)]
                    |lane| {
                        let [chord, lambda] = lambdas.at(lane);
                        self.stretch_at(batch.ends(lane), chord, lambda, places[lane])
                    },
                );
                knots.fill(
                    count,
                    #[inline(always)]
                    |lane| {
                        let [m0, m1, ..] = stretches.at(lane);
                        self.knot(lambdas.at(lane)[0], [m0, m1])
                    },
                );
                pieces.fill(
                    count,
                    #[inline(always)]
                    |lane| self.piece_at(lambdas.at(lane)[0], knots.at(lane), stretches.at(lane)),
                );
                for (lane, place) in (0..LANES).zip(places) {
                    *place = self.value_on(batch.ends(lane), pieces.at(lane));
                }
            },
        );
    }
}

impl Scheme for Spline {
    fn guides(&self, _context: SpanContext<'_>, span: &Span) -> Vec<Guide> {
        let corners = span.beziers().iter().filter_map(|piece| {
            let (first, last) = (piece.legs[0], piece.legs[piece.legs.len() - 1]);
            let chord = piece.chord();
            let [m0, m1, mean] = [first, last, chord].map(|leg| leg.y / leg.x);
            let run = chord.x * ((m1 - mean) / (m1 - m0)).clamp(0.0, 1.0);
            Some(span.start() + piece.offset + Point::new(run, run * m0))
                .filter(|corner| m0 != m1 && corner.is_finite())
        });
        let points = [span.start()].into_iter().chain(corners);
        vec![Guide::TangentPolygon(points.chain([span.end()]).collect())]
    }

    fn notes(&self, first: SpanContext<'_>) -> Vec<String> {
        Vec::from_iter(corners::of_graph(self, first, |ends| ends.slopes))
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
        slopes.leaving.extend(chords::chord_slopes(data));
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

    fn build(&self, ends: SpanEnds, _span_count: usize) -> Result<Span, Error> {
        let shape = self.shape(ends.index);
        let width = ends.end.x - ends.start.x;
        let chord = ends.chord_slope();
        let lambda = shape.lambda(chord, ends.slopes);
        let stretches: &[[f64; 2]] = match shape.split(chord, ends.slopes, lambda) {
            (true, middle) => &[[ends.slopes[0], middle], [middle, ends.slopes[1]]],
            (false, _) => &[ends.slopes],
        };
        let parts = stretches
            .iter()
            .flat_map(|stretch| shape.parts(chord, *stretch, shape.knot(chord, *stretch)));
        let pieces = parts.map(|PiecePlan { share, slopes }| {
            let share = share / stretches.len() as f64;
            match self.cuts {
                Some(_) => cubic::graph_piece(width, share, &slopes),
                None => cubic::graph_piece(width, share, &[slopes[0], slopes[2]]),
            }
        });
        let mut span = Span::graph(ends.start, ends.end, pieces)
            .with_parameter("weight", self.weight.at(ends.index));
        if stretches.len() == 2 {
            span = span.with_parameter("lambda", lambda);
        }
        if self.cuts.is_some() {
            span = span
                .with_parameter("alpha", shape.alpha)
                .with_parameter("beta", shape.beta);
        }
        if span.is_computable() {
            Ok(span)
        } else {
            Err(Error::overflow([ends.index, ends.index + 1]))
        }
    }

    /// Only a tiny λ can take a slope beyond the room that [`SpanEnds::is_computable`] leaves.
    fn can_fail(&self) -> bool {
        self.lambda
            .as_ref()
            .is_some_and(|lambda| lambda.least() < 0.05)
    }

    fn evaluate(&self, points: SlopedPoints<'_>, spans: &[usize], places: &mut [f64]) -> bool {
        let mut parameters = self.cuts.iter().flatten().chain(&self.lambda);
        let is_uniform = parameters.all(|numbers| matches!(numbers, PerSpan::Same(_)));
        if is_uniform && places.len() >= FEWEST_IN_BATCH {
            self.shape(0).evaluate(points, spans, places);
        } else {
            points.each(spans, places, |ends, x| {
                self.shape(ends.index).value(ends, x)
            });
        }
        true
    }
}
