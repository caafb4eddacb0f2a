//! The B-spline of any degree, with knots and weights.

use crate::curve::geometry::bezier::Bezier;
use crate::curve::geometry::span::LARGEST;
use crate::curve::method::arrangement::Arrangement;
use crate::curve::method::construction::{
    ControlPoint, de_boor, insert_knot, positions, to_bezier,
};
use crate::curve::method::context::SpanContext;
use crate::curve::method::scheme::Scheme;
use crate::curve::method::typed::typed_settings;
use crate::curve::method::weights::{WEIGHTS, Weights, are_even, polynomial_span, rational_span};
use crate::curve::plane::CLOSED;
use crate::curve::settings::parameter::{DefaultValue, ListOf};
use crate::curve::wording::{Exact, counted};
use crate::curve::{
    Bounds, Data, Error, Kind, Method, Parameter, Point, Promises, Reach, Settings, Span,
};

/// Each insertion moves all the points after it, so their number has a limit.
const MOST_INSERTED: usize = 1000;

/// The non-uniform rational B-spline, with the points as its control points. It has one span between
/// each two neighbouring knots that differ.
///
/// # Interpolation
/// With the default knots, passes through the first and last points, and only near the others.
/// # Continuity
/// At a knot that is given m times, `degree` − m derivatives are continuous, so it is C² by default.
/// It can stop and turn a corner where points repeat or double back.
/// # Shape guarantee
/// Monotone points give a monotone curve, and convex points a convex one.
/// # Locality
/// A span depends on `degree` + 1 points.
/// # Parameters
/// `degree`, from 1 to 25, is 3 by default. An open curve with the default knots lowers it to one less
/// than the number of points if they are too few, with a [note](crate::curve::Curve::notes).
///
/// `knots` never fall. An open curve of n points has n + `degree` + 1 of them, which by default are
/// whole numbers from 0, with each end given `degree` + 1 times. A `closed` curve has the n + 1 knots
/// of one lap, which by default are 0 to n.
///
/// `weights` has a number of at least 0 for each point. A point that the curve passes through needs
/// more than 0.
///
/// `insert` lists more knots, in any order. The curve and its spans stay as they are, and a picture shows
/// the finer polygon, knots and basis that give it too.
///
/// ```
/// # use fairline::curve::*;
/// let corner = Data::from_xy([1.0, 1.0, 0.0], [0.0, 1.0, 1.0])?;
/// let arc = methods::Nurbs::new().degree(2).weights([1.0, 0.5_f64.sqrt(), 1.0]);
/// for place in Curve::new(&corner, arc)?.samples(8) {
///     assert!((place.point.length() - 1.0).abs() < 1e-15);
/// }
/// # Ok::<(), Error>(())
/// ```
pub static METHOD: Method = Method {
    name: "nurbs",
    summary: "A B-spline of any degree, with knots and weights, and the points as control points",
    kind: Kind::Plane,
    promises: Promises::CONTROL_POINTS,
    parameters: &[
        Parameter {
            key: "degree",
            summary: "The degree of each span: 1 gives the polygon, and a higher one a smoother curve",
            symbol: "p",
            default: DefaultValue::Number(3.0),
            bounds: Some(Bounds::closed(1.0, 25.0)),
            slider: Some((1.0, 7.0)),
            whole: true,
            ..Parameter::BASE
        },
        Parameter {
            key: "knots",
            summary: "Where the spans join; they are even, and clamped at open ends, unless they are given",
            bounds: Some(Bounds::ANY),
            list: Some(ListOf::Knots),
            ..Parameter::BASE
        },
        WEIGHTS,
        CLOSED,
        Parameter {
            key: "insert",
            summary: "Knots to insert: the curve stays as it is, and a picture shows its new polygon",
            bounds: Some(Bounds::ANY),
            several: true,
            ..Parameter::BASE
        },
    ],
    reach: Reach::Local(1),
    has_construction: true,
    build: |settings| {
        Ok(Box::new(Nurbs {
            degree: settings.whole("degree"),
            knots: settings.list("knots"),
            weights: Weights::read(settings),
            closed: settings.flag("closed"),
            insert: settings.list("insert").unwrap_or_default(),
        }))
    },
    ..Method::BASE
};

typed_settings!(
    Nurbs,
    degree(whole),
    knots(list),
    weights(list),
    closed(flag),
    insert(numbers)
);

struct Nurbs {
    degree: usize,
    knots: Option<Vec<f64>>,
    weights: Weights,
    closed: bool,
    insert: Vec<f64>,
}

impl Nurbs {
    /// The degree that this many points get.
    fn degree_on(&self, count: usize) -> usize {
        if self.closed || self.knots.is_some() {
            self.degree
        } else {
            self.degree.min(count - 1)
        }
    }

    /// The distance from one knot to the next, on a curve of `count` points. The span whose window
    /// starts at point i runs from knot i + degree, on a closed curve as on an open one.
    fn gap(&self, knot: usize, count: usize) -> f64 {
        let degree = self.degree_on(count);
        match &self.knots {
            None => f64::from(self.closed || (degree..count).contains(&knot)),
            Some(knots) if self.closed => {
                let index = (knot + count - degree % count) % count;
                knots[index + 1] - knots[index]
            }
            Some(knots) => knots[knot + 1] - knots[knot],
        }
    }

    /// The gaps between the knots that a span depends on. The middle one is its own.
    fn gaps_around(&self, context: SpanContext<'_>) -> Vec<f64> {
        let window = context.windows.of(context.index);
        let knots = window.start + 1..window.start + 2 * (window.len() - 1);
        knots
            .map(|knot| self.gap(knot, context.point_count))
            .collect()
    }

    /// The knots that are given, or else the usual ones.
    fn knots_on(&self, count: usize) -> Vec<f64> {
        let degree = self.degree_on(count);
        let clamped = |knot: usize| (knot.clamp(degree, count) - degree) as f64;
        match &self.knots {
            Some(knots) => knots.clone(),
            None if self.closed => (0..=count).map(|knot| knot as f64).collect(),
            None => (0..=count + degree).map(clamped).collect(),
        }
    }

    /// The knots at which the curve starts and ends.
    fn ends(&self, count: usize) -> [f64; 2] {
        let knots = self.knots_on(count);
        let first = if self.closed {
            0
        } else {
            self.degree_on(count)
        };
        [knots[first], knots[count]]
    }

    /// Refuses knots to insert that are too many, or do not lie on the curve.
    fn check_insertions(&self, count: usize) -> Result<(), Error> {
        let ([start, end], given) = (self.ends(count), self.insert.len());
        let reason = match self.insert.iter().find(|u| !(start..=end).contains(u)) {
            Some(&outside) => {
                let [outside, start, end] = [outside, start, end].map(Exact);
                format!("{outside} is not on the curve, whose knots run from {start} to {end}")
            }
            None if given > MOST_INSERTED => {
                format!("the list has {given} knots, and the most is {MOST_INSERTED}")
            }
            None => return Ok(()),
        };
        Err(Error::setting("insert", reason))
    }

    /// The knots that are inserted, and those that are not. Once a knot is there as often as the degree,
    /// the polygon touches the curve, and another would only repeat that point.
    fn insertions(&self, count: usize) -> [Vec<f64>; 2] {
        let [start, end] = self.ends(count);
        let within_lap = |u: f64| if self.closed && u == end { start } else { u };
        let knots = self
            .knots_on(count)
            .into_iter()
            .skip(usize::from(self.closed));
        let mut knots: Vec<f64> = knots.map(within_lap).collect();
        let (inserted, idle) = self.insert.iter().map(|&u| within_lap(u)).partition(|&u| {
            knots.push(u);
            knots.iter().filter(|&&knot| knot == u).count() <= self.degree_on(count)
        });
        [inserted, idle]
    }

    /// Why these knots do not suit `count` points, if they do not.
    fn fault_of(&self, knots: &[f64], count: usize) -> Option<String> {
        let degree = self.degree;
        let (needed, rule) = match self.closed {
            true => (
                count + 1,
                "a closed curve has one more knot than points, for one lap",
            ),
            false => (
                count + degree + 1,
                "that is the points plus the degree plus 1",
            ),
        };
        if !self.closed && count <= degree {
            return Some(format!(
                "degree {degree} needs at least {} points, but the data has {count}; lower the degree, or leave the knots out",
                degree + 1
            ));
        }
        if knots.len() != needed {
            return Some(format!(
                "the list has {} but {count} points of degree {degree} need {needed}; {rule}",
                counted(knots.len(), "value")
            ));
        }
        if knots[needed - 1] - knots[0] > LARGEST {
            return Some("they are too far apart to compute; rescale them".into());
        }
        let is_flat =
            |mut run: std::ops::Range<usize>| run.all(|knot| self.gap(knot, count) == 0.0);
        // Nothing lies beyond an open end, so no number of knots there can break the curve.
        let is_inner = |start: usize| {
            self.closed || knots[degree] < knots[start] && knots[start] < knots[count]
        };
        let starts = if self.closed {
            degree..degree + count
        } else {
            1..count
        };
        if let Some(start) = starts
            .into_iter()
            .find(|&start| is_inner(start) && is_flat(start..start + degree))
        {
            return Some(format!(
                "{} is given too often, which would break the curve; at degree {degree}, a knot may be given {}, except at an open end",
                Exact(knots[if self.closed { start - degree } else { start }]),
                counted(degree, "time")
            ));
        }
        (!self.closed && is_flat(degree..count)).then(|| {
            format!(
                "the curve runs from knot {} to knot {}, so those two must differ",
                degree + 1,
                count + 1
            )
        })
    }
}

impl Scheme for Nurbs {
    fn arrangement(&self, count: usize) -> Result<Arrangement, Error> {
        let degree = self.degree_on(count);
        if let Some(reason) = (self.knots.as_ref()).and_then(|knots| self.fault_of(knots, count)) {
            return Err(Error::setting("knots", reason));
        }
        if !self.insert.is_empty() {
            self.check_insertions(count)?;
        }
        if self.knots.is_none() {
            return Ok(Arrangement::Sliding {
                size: degree + 1,
                stride: 1,
            });
        }
        let starts = 0..if self.closed { count } else { count - degree };
        let starts = starts.filter(|start| self.gap(start + degree, count) > 0.0);
        Ok(Arrangement::Listed(
            starts.map(|start| start..start + degree + 1).collect(),
        ))
    }

    fn span(&self, context: SpanContext<'_>) -> Result<Span, Error> {
        let (points, gaps) = (
            self.weights.control_points(context),
            self.gaps_around(context),
        );
        let degree = points.len() - 1;
        let (before, own, after) = (&gaps[..degree - 1], gaps[degree - 1], &gaps[degree..]);
        // A knot that is given m times has m − 1 gaps of 0 beside it.
        let early = before.iter().rev().take_while(|gap| **gap == 0.0).count();
        let late = after.iter().take_while(|gap| **gap == 0.0).count();
        let ends = [
            point_at_knot(
                &points[..degree - early],
                &before[..degree - 1 - early],
                &gaps[degree - 1..],
            ),
            point_at_knot(&points[1 + late..], &gaps[..degree], &after[late..]),
        ];
        let knots = knots_from(before, &gaps[degree - 1..]);
        let span = if are_even(&points) {
            // The derivative is a B-spline of one degree less. Its Bézier points are the legs, which
            // keep their digits however far the span is from the origin.
            let leg = |(i, pair): (usize, &[ControlPoint])| {
                let share = own / (knots[i + degree] - knots[i]);
                ((pair[1].position - pair[0].position) * share).into()
            };
            let legs = points.windows(2).enumerate().map(leg).collect();
            let legs = to_bezier(legs, &knots[1..2 * degree - 1]);
            let piece = Bezier::from_legs(1.0, legs.iter().map(|leg| leg.position));
            polynomial_span(context, ends, piece)
        } else {
            let near = points.iter().map(|point| ControlPoint {
                position: point.position - ends[0],
                ..*point
            });
            rational_span(context, ends, &to_bezier(near.collect(), &knots))
        };
        Ok(span?.with_duration(own))
    }

    fn construction(&self, context: SpanContext<'_>, t: f64) -> Vec<Vec<Point>> {
        let gaps = self.gaps_around(context);
        let (before, after) = gaps.split_at(gaps.len() / 2);
        let points = self.weights.control_points(context);
        positions(de_boor(points, &knots_from(before, after), t * after[0]))
    }

    fn refined(&self, first: SpanContext<'_>) -> Option<(Data, Settings)> {
        self.insert.first()?;
        let (count, [inserted, _]) = (first.point_count, self.insertions(first.point_count));
        let (degree, mut knots) = (self.degree_on(count), self.knots_on(count));
        // A closed curve is unrolled into an open one, with enough earlier laps to settle its own.
        let (laps, overlap) = match self.closed {
            true => (degree.div_ceil(count), degree),
            false => (0, 0),
        };
        let (length, ends) = ((laps + 1) * count + overlap, self.ends(count));
        if self.closed {
            let unrolled = |index: usize| {
                let index = index as isize - (degree + laps * count) as isize;
                let own = knots[index.rem_euclid(count as isize) as usize];
                laps_on(own, index.div_euclid(count as isize), ends)
            };
            knots = (0..=length + degree).map(unrolled).collect();
        }
        let point = |index: usize| self.weights.control_point(first, index % count);
        let mut points: Vec<_> = (0..length).map(point).collect();
        for earlier in 0..=laps {
            for &u in &inserted {
                insert_knot(
                    &mut points,
                    &mut knots,
                    laps_on(u, -(earlier as isize), ends),
                );
            }
        }
        if self.closed {
            let count = count + inserted.len();
            points = points[laps * count..][..count].to_vec();
            knots = knots[laps * count + degree..][..=count].to_vec();
            points.push(points[0]);
        }
        let settings = Settings::new()
            .with("degree", degree as f64)
            .with("knots", knots)
            .with(
                "weights",
                Vec::from_iter(points.iter().map(|point| point.weight)),
            )
            .with("closed", self.closed);
        let data = points.iter().map(|point| point.position).collect();
        Some((data, settings))
    }

    fn notes(&self, first: SpanContext<'_>) -> Vec<String> {
        let (count, asked) = (first.point_count, self.degree);
        let (degree, [_, idle]) = (self.degree_on(count), self.insertions(count));
        let lowered = (degree < asked).then(|| {
            format!(
                "the degree is {degree} and not {asked}, because the data has only {count} points"
            )
        });
        let idle = idle.first().map(|&u| {
            format!("the knot {} is there as often as the degree allows, so inserting more changes nothing", Exact(u))
        });
        lowered.into_iter().chain(idle).collect()
    }
}

/// A knot of a closed curve, some laps on from its own. Knots where two laps meet stay exactly equal.
fn laps_on(knot: f64, laps: isize, [start, end]: [f64; 2]) -> f64 {
    let shifted = |knot: f64, laps: isize| knot + laps as f64 * (end - start);
    let [from, to] =
        [laps, laps + 1].map(|laps| if laps == 1 { end } else { shifted(start, laps) });
    match knot {
        _ if knot == start => from,
        _ if knot == end => to,
        _ => shifted(knot, laps).max(from).min(to),
    }
}

/// A knot at 0, and those that these gaps lead to on each side of it.
fn knots_from(before: &[f64], after: &[f64]) -> Vec<f64> {
    let mut knots = vec![0.0; before.len() + 1 + after.len()];
    for (i, gap) in before.iter().enumerate().rev() {
        knots[i] = knots[i + 1] - gap;
    }
    for (i, gap) in (before.len()..).zip(after) {
        knots[i + 1] = knots[i] + gap;
    }
    knots
}

/// The curve's point at a knot, from the control points that act there and the gaps on each side.
/// The two spans that meet there give it the same numbers, and so meet exactly.
fn point_at_knot(points: &[ControlPoint], before: &[f64], after: &[f64]) -> Point {
    let rounds = points.len() - 1;
    let mut knots = knots_from(&before[before.len() - rounds..], &after[..rounds]);
    knots.remove(rounds);
    de_boor(points.to_vec(), &knots, 0.0)[rounds][0].position
}
