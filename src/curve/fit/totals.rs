//! Area and arc length, added up from the start of a curve.

use crate::curve::fit::evaluate::Beyond;
use crate::curve::{Curve, Error, Sample, Span};

/// An amount on a span, from its start to some t.
type Measure = fn(&Span, f64) -> Result<f64, Error>;

const AREA: Measure = |span, t| area_up_to(span, t, span.point(t).x);

/// The area from where a span starts to have values.
fn area_up_to(span: &Span, t: f64, x: f64) -> Result<f64, Error> {
    let first = span.first_t().min(t);
    let start = if first > 0.0 {
        span.point(first)
    } else {
        span.start()
    };
    Ok(span.area((first, start.x), (t, x))?.value)
}

const LENGTH: Measure = |span, t| match span.length_to(t) {
    f64::INFINITY => span.refuse_pole().map(|()| f64::INFINITY),
    length => Ok(length),
};

/// The first call of each of these measures every span, and later calls measure only one. They return
/// an error if there is a pole on the way.
impl Curve {
    /// The arc length of the whole curve, which takes x and y to be in the same unit.
    ///
    /// ```
    /// # use fairline::curve::*;
    /// let data = Data::from_xy([0.0, 3.0, 4.0], [0.0, 4.0, 4.0])?;
    /// let curve = Curve::fit(&methods::LINEAR, &data, &Settings::new())?;
    /// assert!((curve.length()? - 6.0).abs() < 1e-14);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn length(&self) -> Result<f64, Error> {
        self.total_to(self.lengths(), LENGTH, (self.span_count() - 1, 1.0))
    }

    /// The arc length from the curve's start to a place on it. Before the start, it is negative.
    pub fn length_to(&self, place: &Sample) -> Result<f64, Error> {
        self.total_with_continuation(
            self.lengths(),
            LENGTH,
            |beyond| beyond.continuation.length(beyond.s),
            place,
        )
    }

    /// The integral of y by x, along the curve from its start to a place on it. It works on any plane
    /// curve: once round a closed one, it is the area inside, positive if that is clockwise.
    pub fn area_to(&self, place: &Sample) -> Result<f64, Error> {
        // A formula is one span, whose t is too coarse to stand for x on a wide range.
        if self.span_count() == 1 && place.span == 0 && (0.0..=1.0).contains(&place.t) {
            let area = area_up_to(&self.span_at(0), place.t, place.point.x)?;
            return (area.is_finite().then_some(area)).ok_or_else(|| self.fitter().overflow(0));
        }
        let areas = self.cache.areas.get_or_init(|| self.running_totals(AREA));
        self.total_with_continuation(
            areas,
            AREA,
            |beyond| beyond.continuation.area(beyond.s),
            place,
        )
    }

    pub(in crate::curve) fn lengths(&self) -> &[f64] {
        self.cache
            .lengths
            .get_or_init(|| self.running_totals(LENGTH))
    }

    /// The total before each span, and after the last. It stops at a span that cannot be measured.
    fn running_totals(&self, measure: Measure) -> Vec<f64> {
        let mut total = 0.0;
        let totals = self.spans().map_while(|span| {
            total += measure(&span, 1.0).ok()?;
            total.is_finite().then_some(total)
        });
        std::iter::once(0.0).chain(totals).collect()
    }

    fn total_with_continuation(
        &self,
        totals: &[f64],
        measure: Measure,
        measure_beyond: fn(&Beyond) -> f64,
        place: &Sample,
    ) -> Result<f64, Error> {
        let beyond = if (0.0..=1.0).contains(&place.t) {
            None
        } else {
            self.beyond(place.point.x)?
        };
        match beyond {
            Some(beyond) => {
                beyond.finite(self.total_to(totals, measure, beyond.end)? + measure_beyond(&beyond))
            }
            None => self.total_to(totals, measure, (place.span, place.t.clamp(0.0, 1.0))),
        }
    }

    fn total_to(
        &self,
        totals: &[f64],
        measure: Measure,
        (index, t): (usize, f64),
    ) -> Result<f64, Error> {
        if index >= self.span_count() {
            return Err(Error::NoSuchSpan {
                span: index,
                count: self.span_count(),
            });
        }
        // If the totals stop short, measuring the span that stopped them again gives the reason.
        let (index, t) = if index < totals.len() {
            (index, t)
        } else {
            (totals.len() - 1, 1.0)
        };
        let total = totals[index] + measure(&self.span_at(index), t)?;
        if total.is_finite() {
            Ok(total)
        } else {
            Err(self.fitter().overflow(index))
        }
    }
}
