//! Area and arc length, added up from the start of a curve.

use crate::curve::{Curve, Error, Sample, Span};

/// An amount that adds up along a curve.
#[derive(Clone, Copy)]
enum Total {
    Area,
    Length,
}

impl Total {
    /// The amount on a span, from its start to t.
    fn on(self, span: &Span, t: f64) -> Result<f64, Error> {
        match self {
            Self::Area => area_up_to(span, t, span.point(t).x),
            Self::Length => match span.length_to(t) {
                f64::INFINITY => span.refuse_pole().map(|()| f64::INFINITY),
                length => Ok(length),
            },
        }
    }
}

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
        self.total_to(Total::Length, (self.span_count() - 1, 1.0))
    }

    /// The arc length from the curve's start to a place on it. Before the start, it is negative.
    pub fn length_to(&self, place: &Sample) -> Result<f64, Error> {
        self.total_at(Total::Length, place)
    }

    /// The integral of y by x, along the curve from its start to a place on it. It works on any plane
    /// curve: once round a closed one, it is the area inside, positive if that is clockwise.
    pub fn area_to(&self, place: &Sample) -> Result<f64, Error> {
        // A formula is one span, whose t is too coarse to stand for x on a wide range.
        if self.span_count() == 1 && place.span == 0 && (0.0..=1.0).contains(&place.t) {
            let area = area_up_to(&self.span_at(0), place.t, place.point.x)?;
            return (area.is_finite().then_some(area)).ok_or_else(|| self.fitter().overflow(0));
        }
        self.total_at(Total::Area, place)
    }

    pub(in crate::curve) fn lengths(&self) -> &[f64] {
        self.running_totals(Total::Length)
    }

    /// The total before each span, and after the last. It stops at a span that cannot be measured.
    fn running_totals(&self, total: Total) -> &[f64] {
        let kept = match total {
            Total::Area => &self.cache.areas,
            Total::Length => &self.cache.lengths,
        };
        kept.get_or_init(|| {
            let mut sum = 0.0;
            let sums = self.spans().map_while(|span| {
                sum += total.on(&span, 1.0).ok()?;
                sum.is_finite().then_some(sum)
            });
            std::iter::once(0.0).chain(sums).collect()
        })
    }

    /// The total up to a place, which may lie on the curve's continuation.
    fn total_at(&self, total: Total, place: &Sample) -> Result<f64, Error> {
        if !(0.0..=1.0).contains(&place.t)
            && let Some(beyond) = self.beyond(place.point.x)?
        {
            let outside = match total {
                Total::Area => beyond.continuation.area(beyond.s),
                Total::Length => beyond.continuation.length(beyond.s),
            };
            return beyond.finite(self.total_to(total, beyond.end)? + outside);
        }
        self.total_to(total, (place.span, place.t.clamp(0.0, 1.0)))
    }

    fn total_to(&self, total: Total, (index, t): (usize, f64)) -> Result<f64, Error> {
        self.fitter().check_span(index)?;
        let sums = self.running_totals(total);
        // If the totals stop short, measuring the span that stopped them again gives the reason.
        let (index, t) = if index < sums.len() {
            (index, t)
        } else {
            (sums.len() - 1, 1.0)
        };
        let sum = sums[index] + total.on(&self.span_at(index), t)?;
        if !sum.is_finite() {
            return Err(self.fitter().overflow(index));
        }
        Ok(sum)
    }
}
