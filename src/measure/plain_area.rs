//! The area, in plain numbers, under a curve that is fitted in logarithms.

use super::indirect::within;
use super::measured::NO_VALUE;
use super::{Logarithms, MeasuredCurve};
use crate::curve::{Integral, Point, Rounded, Span, adaptive, gauss};

impl MeasuredCurve {
    /// The area between two x, which are given as the curve holds them. There is none outside the curve.
    pub(super) fn plain_area(&self, ends: [Rounded; 2], logarithms: Logarithms) -> Option<Rounded> {
        let locate = |end: Rounded| {
            let x = within(self.domain().ok()?.into_inner(), end.value)?;
            let index = self.span_holding(x).ok()?;
            Some((index, self.span_ref(index).t_at(x).ok()?))
        };
        let (from, to) = (locate(ends[0])?, locate(ends[1])?);
        let ((first, start), (last, end)) = if from <= to { (from, to) } else { (to, from) };
        let part = |index, from, to| area_on(&self.span_ref(index), from, to, logarithms);
        let mut area = match first == last {
            true => part(first, start, end),
            false => part(first, start, 1.0) + part(last, 0.0, end),
        };
        if first + 1 < last {
            let whole = |span: &Span| area_on(span, 0.0, 1.0, logarithms);
            let totals = self.plain_areas(logarithms);
            area = area + self.total(totals, first + 1..last, whole, |a, b| a + b);
        }
        let sliver = |(index, t), end: Rounded| {
            let place = self.span_ref(index).point(t);
            height_by(logarithms, place, Point::new(end.error, 0.0)).abs()
        };
        let error = area.error + sliver(from, ends[0]) + sliver(to, ends[1]);
        Some(Rounded::result(
            if from <= to { area.value } else { -area.value },
            error,
        ))
    }
}

/// The plain y at a place, times how far the plain x goes for this step of the logarithms.
fn height_by(logarithms: Logarithms, place: Point, step: Point) -> f64 {
    let [place, step, _] = logarithms.raise_motion([place, step, Point::ZERO]);
    place.y * step.x
}

/// The area under a span between two rising values of t. There is none across a pole.
fn area_on(span: &Span, from: f64, to: f64, logarithms: Logarithms) -> Rounded {
    if span.poles().iter().any(|pole| (from..=to).contains(pole)) {
        return NO_VALUE;
    }
    let rule = |from, to| {
        gauss(from, to, |t| {
            height_by(logarithms, span.point(t), span.derivative(t))
        })
    };
    let cuts = Vec::from_iter(span.landmarks().into_iter().map(|t| t.clamp(from, to)));
    let stretches = cuts.windows(2).filter(|ends| ends[0] < ends[1]);
    let area: Integral = stretches
        .map(|ends| adaptive(ends[0], ends[1], &rule, &mut |_, _| {}))
        .sum();
    Rounded::result(area.value, area.error)
}
