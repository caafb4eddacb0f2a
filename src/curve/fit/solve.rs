//! Finding places on a curve by what it does there.

use std::ops::Range;

use crate::curve::analysis::shape::weighted_distance;
use crate::curve::geometry::continuation::Continuation;
use crate::curve::numeric::lists::least_by;
use crate::curve::numeric::roots::SignRun;
use crate::curve::wording::Exact;
use crate::curve::{Curve, Error, Point, Sample, Span};

/// A place at which a curve has the y that was asked for.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Solution {
    /// Where it reaches that y.
    pub at: Sample,
    /// Where it leaves that y, if it stays level for a stretch.
    pub until: Option<Sample>,
}

impl Curve {
    /// Every place at which the curve has this y, in order along it. Those on its
    /// [extrapolation](Self::with_extrapolation) are included, but a level stretch ends with the data.
    ///
    /// ```
    /// # use fairline::curve::*;
    /// let peak = Data::from_xy([0.0, 1.0, 3.0], [0.0, 2.0, 0.0])?;
    /// let curve = Curve::fit(&methods::LINEAR, &peak, &Settings::new())?;
    /// let xs: Vec<f64> = curve.solve(1.0)?.iter().map(|root| root.at.point.x).collect();
    /// assert_eq!(xs, [0.5, 2.0]);
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    /// If y is not finite, or the curve cannot be extrapolated as it was asked to be.
    pub fn solve(&self, y: f64) -> Result<Vec<Solution>, Error> {
        if !y.is_finite() {
            return Err(Error::query(format!(
                "the y to solve for must be a finite number, not {}",
                Exact(y)
            )));
        }
        let [start, end] = self.outer_ends();
        let mut solutions = self.solve_beyond(start, y)?;
        solutions.reverse();
        solutions.extend(self.solve_within(y));
        solutions.extend(self.solve_beyond(end, y)?);
        Ok(solutions)
    }

    fn solve_within(&self, y: f64) -> Vec<Solution> {
        let last = self.span_count() - 1;
        let mut stretches: Vec<[Sample; 2]> = Vec::new();
        for (index, span) in self.spans().enumerate() {
            let sample = |(t, x): (f64, f64)| {
                let point = Point::new(x, y);
                let (span, t) = if t == 1.0 && index < last {
                    (index + 1, 0.0)
                } else {
                    (index, t)
                };
                Sample { span, t, point }
            };
            for [from, to] in span
                .places_at_level(y)
                .into_iter()
                .map(|place| place.map(sample))
            {
                match stretches.last_mut() {
                    Some([_, end]) if *end == from => *end = to,
                    _ => stretches.push([from, to]),
                }
            }
        }
        // The end of a closed curve is its start, so what arrives there goes on in the first stretch.
        if self.is_closed()
            && let [[first, _], .., [from, to]] = &mut stretches[..]
            && (to.span, to.t) == (last, 1.0)
        {
            if from != to {
                *first = *from;
            }
            stretches.pop();
        }
        let solution = |[at, until]: [Sample; 2]| Solution {
            at,
            until: Some(until).filter(|until| until.point != at.point),
        };
        stretches.into_iter().map(solution).collect()
    }

    /// The solutions beyond the end at this span and t, going outwards.
    fn solve_beyond(&self, (span, t): (usize, f64), y: f64) -> Result<Vec<Solution>, Error> {
        let Some(how) = self.extrapolation else {
            return Ok(Vec::new());
        };
        self.domain()?;
        let continuation = Continuation::new(&self.span_at(span), t, how)?;
        let solution = |s: f64| Solution {
            at: Sample {
                span,
                t: continuation.t_at(s),
                point: Point::new(continuation.point(s).x, y),
            },
            until: None,
        };
        Ok(continuation.solve(y).into_iter().map(solution).collect())
    }

    /// Of all the curve's inflections, the one that minimises ξ₁(x − x*)² + ξ₂(y − y*)², for `target`
    /// (x*, y*) and `weights` ξ. This is problem (16) of Liu, Wei, Liu and Yang (2016). `None` if the
    /// curve has no inflection.
    ///
    /// # Errors
    /// If the target is not finite, or a weight is negative, or both are 0.
    pub fn nearest_inflection(
        &self,
        target: Point,
        weights: [f64; 2],
    ) -> Result<Option<Sample>, Error> {
        if !target.is_finite() {
            return Err(Error::query(format!(
                "the target must be a finite point, not {target}"
            )));
        }
        if weights == [0.0; 2]
            || !weights
                .iter()
                .all(|weight| (0.0..f64::INFINITY).contains(weight))
        {
            let [x, y] = weights.map(Exact);
            return Err(Error::query(format!(
                "the weights of x and y must be finite, at least 0, and not both 0, but they are {x} and {y}"
            )));
        }
        let cost = |place: &Sample| weighted_distance(place.point, target, weights);
        let inflections = self.inflections(0..self.span_count(), Sample::on);
        Ok(least_by(inflections, cost))
    }

    /// The inflections that a report on some neighbouring spans would have, in a fraction of its time.
    pub(crate) fn inflections_on(&self, spans: Range<usize>) -> Vec<Point> {
        self.inflections(spans, |_, span, t| span.reported_point(t))
    }

    /// Where some spans change from turning one way to turning the other. `place` is given a span's index,
    /// the span and the t there.
    fn inflections<T>(&self, spans: Range<usize>, place: fn(usize, &Span, f64) -> T) -> Vec<T> {
        let (mut found, mut first, mut last) = (Vec::new(), None, None);
        for index in spans.clone() {
            let span = self.span_ref(index);
            let poles = span.poles();
            for SignRun { from, to, positive } in span.bends() {
                first.get_or_insert(positive);
                if let Some((was_positive, end)) = last.replace((positive, place(index, &span, to)))
                    && was_positive != positive
                    && !span.parts_bends(from, &poles)
                {
                    found.push(end);
                }
            }
        }
        let at_seam = last.filter(|bend| self.is_loop(&spans) && Some(bend.0) != first);
        found.extend(at_seam.map(|bend| bend.1));
        found
    }
}
