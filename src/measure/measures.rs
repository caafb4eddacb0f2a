//! The numbers that formulas can read from a whole curve, such as `p.energy`.

use self::MeasureKind::{Amount, Height, Whole};
use super::MeasuredCurve;
use crate::curve::{Continuity, Energy, Kind, Report, SingularityKind, is_monotone};

/// Takes a measure. It is NaN if the curve has none just now, and an error if no such curve could have one.
type Taking = fn(&MeasuredCurve) -> Result<f64, String>;

/// What kind of number a measure is.
#[derive(Clone, Copy, PartialEq)]
pub enum MeasureKind {
    /// A text writes it with no decimals.
    Whole,
    /// A y, which is a plain number even on a fit in logarithms.
    Height,
    Amount,
}

/// Each measure, by its name.
pub const MEASURES: [(&str, MeasureKind, Taking); 23] = [
    ("length", Amount, |p| Ok(p.length())),
    ("error", Amount, |p| {
        p.error().ok_or_else(|| NO_FORMULA.into())
    }),
    ("rms", Amount, rms),
    ("overshoot", Amount, |p| Ok(finite(p.overshoot()))),
    ("min", Height, |p| Ok(p.lowest_and_highest()[0].y)),
    ("max", Height, |p| Ok(p.lowest_and_highest()[1].y)),
    ("monotone", Whole, |p| Ok(is_monotone(p.span_refs()).into())),
    ("convex", Whole, |p| Ok(p.report().is_convex().into())),
    ("breaks", Whole, |p| {
        let spans = (0..p.span_count()).filter(|_| !p.data().is_empty());
        Ok(spans.filter(|&span| !p.breaks(span).is_empty()).count() as f64)
    }),
    ("energy", Amount, |p| {
        Ok(Energy::Elastic.of(p.span_refs(), p.is_closed()))
    }),
    ("bending", Amount, bending),
    ("loops", Whole, |p| Ok(loops(p))),
    ("cusps", Whole, |p| count(&p.cusps(p.report()))),
    ("inflections", Whole, |p| count(p.inflections())),
    ("extremes", Whole, |p| count(&p.report().extremes)),
    ("reversals", Whole, |p| count(&p.report().reversals)),
    ("corners", Whole, |p| count(&p.report().corners)),
    ("pinches", Whole, |p| count(&p.report().pinches)),
    ("poles", Whole, |p| count(&p.report().poles)),
    ("jumps", Whole, |p| {
        Ok(singularities(p, SingularityKind::Jump))
    }),
    ("gaps", Whole, |p| {
        Ok(singularities(p, SingularityKind::Gap))
    }),
    ("continuity", Whole, |p| {
        Ok(order(p.report(), [Continuity::C1, Continuity::C2]))
    }),
    ("geometric_continuity", Whole, |p| {
        Ok(order(p.report(), [Continuity::G1, Continuity::G2]))
    }),
];

const NO_FORMULA: &str =
    "the error needs the true curve, but this curve's data comes from no formula";

fn count<T>(places: &[T]) -> Result<f64, String> {
    Ok(places.len() as f64)
}

fn finite(number: f64) -> f64 {
    if number.is_finite() { number } else { f64::NAN }
}

fn loops(curve: &MeasuredCurve) -> f64 {
    let crossings = curve.crossings();
    if crossings.is_partial {
        f64::NAN
    } else {
        crossings.places.len() as f64
    }
}

fn singularities(curve: &MeasuredCurve, kind: SingularityKind) -> f64 {
    let on_spans = (curve.span_refs()).map(|span| {
        span.singularities()
            .iter()
            .filter(|near| near.kind == kind)
            .count()
    });
    on_spans.sum::<usize>() as f64
}

/// How many of a first and a second order of continuity hold, or −1 if the curve is not even continuous.
fn order(report: &Report, orders: [Continuity; 2]) -> f64 {
    let all = [Continuity::C0].into_iter().chain(orders);
    all.take_while(|order| report.jump(*order).is_none())
        .count() as f64
        - 1.0
}

fn bending(curve: &MeasuredCurve) -> Result<f64, String> {
    match curve.method().kind() {
        Kind::Graph => Ok(Energy::Linearised.of(curve.span_refs(), false)),
        Kind::Plane => {
            Err("`bending` is ∫y″² dx, which only a graph has; a plane curve has `energy`".into())
        }
    }
}

/// The root mean square of its error from its data's formula, or else of its misses at its points.
fn rms(curve: &MeasuredCurve) -> Result<f64, String> {
    let data = curve.data();
    match (&curve.known, curve.method().kind()) {
        _ if data.is_empty() => {
            Err("`rms` needs points to miss, but this curve is a formula".into())
        }
        (Some(known), _) => Ok(known.rms_error(curve)),
        (None, Kind::Graph) => {
            let miss = |(x, y): (&f64, &f64)| curve.value_at(*x).map_or(f64::NAN, |own| own - y);
            let misses = data.xs().iter().zip(data.ys()).map(miss);
            Ok(misses.fold(0.0, f64::hypot) / (data.len() as f64).sqrt())
        }
        (None, Kind::Plane) if curve.method().promises().interpolates => Ok(0.0),
        (None, Kind::Plane) => {
            Err("`rms` needs points to miss, but these are control points".into())
        }
    }
}
