//! Fitted curves as Bevy's `Curve`s, for easing and animation.

use std::sync::Arc;

use bevy::math::curve::{Curve, Interval};
use bevy::prelude::*;

use super::Curves;
use crate::curve::{self, Span};
use crate::measure::value_at;

/// A fitted curve as one of Bevy's `Curve<f32>`s, which gives its y at each x. Its domain is its range
/// of x, so one from (0, 0) to (1, 1) is an easing function.
///
/// It is a copy, and keeps its shape when the spline changes. Clones are cheap. Where a formula has no
/// value, `sample` gives `None`, and the other ways to sample give NaN.
///
/// Importing [`curve::Curve`] by name hides Bevy's trait of that name, and `sample` with it.
///
/// ```
/// # use bevy::prelude::*;
/// # use fairline::prelude::*;
/// use fairline::curve::{self, Data, Settings};
///
/// // `Curves::graph` gives the same for a spline's entity.
/// let keys = Data::from_iter([(0.0, 0.0), (0.25, 0.75), (1.0, 1.0)].map(DataPoint::from));
/// let fitted = curve::Curve::fit(&methods::PCHIP, &keys, &Settings::new())?;
/// let ease = FittedGraph::new(&fitted).expect("its x rises");
/// let slide = ease.map(|share| Vec2::ZERO.lerp(Vec2::new(400.0, 0.0), share));
/// assert_eq!(slide.sample(0.25), Some(Vec2::new(300.0, 0.0)));
/// # Ok::<(), curve::Error>(())
/// ```
#[derive(Clone, Debug, Reflect)]
#[reflect(opaque, Clone, Debug)]
pub struct FittedGraph {
    spans: Arc<[Span]>,
    domain: Interval,
}

impl FittedGraph {
    /// The graph of a curve of the library. It is `None` unless each span ends right of its start.
    pub fn new(curve: &curve::Curve) -> Option<Self> {
        Self::of(curve.spans().collect())
    }

    fn of(spans: Arc<[Span]>) -> Option<Self> {
        let (from, to) = (spans.first()?.start().x, spans.last()?.end().x);
        let domain = Interval::new(from as f32, to as f32).ok()?;
        let rises = spans.iter().all(|span| span.start().x < span.end().x);
        rises.then_some(Self { spans, domain })
    }
}

impl Curve<f32> for FittedGraph {
    fn domain(&self) -> Interval {
        self.domain
    }

    fn sample_unchecked(&self, x: f32) -> f32 {
        let x = f64::from(x);
        let after = self.spans.partition_point(|span| span.start().x <= x);
        let span = &self.spans[after.saturating_sub(1)];
        // Rounding to `f32` may have put the ends of the domain just beyond the curve.
        value_at(span, x.clamp(span.start().x, span.end().x)) as f32
    }

    fn sample(&self, x: f32) -> Option<f32> {
        (self.domain.contains(x).then(|| self.sample_unchecked(x))).filter(|y| y.is_finite())
    }
}

/// A fitted curve as one of Bevy's `Curve<Vec2>`s, from 0 at its start to 1 at its end. Each span takes
/// an equal share, however long it is.
///
/// It is a copy, as a [`FittedGraph`] is, and treats a formula's gaps in the same way.
#[derive(Clone, Debug, Reflect)]
#[reflect(opaque, Clone, Debug)]
pub struct FittedPath(Arc<[Span]>);

impl FittedPath {
    /// The path of a curve of the library.
    pub fn new(curve: &curve::Curve) -> Self {
        Self(curve.spans().collect())
    }
}

impl Curve<Vec2> for FittedPath {
    fn domain(&self) -> Interval {
        Interval::UNIT
    }

    fn sample_unchecked(&self, fraction: f32) -> Vec2 {
        let place = f64::from(fraction) * self.0.len() as f64;
        let index = (place as usize).min(self.0.len() - 1);
        self.0[index].point(place - index as f64).into()
    }

    fn sample(&self, fraction: f32) -> Option<Vec2> {
        let point = Interval::UNIT
            .contains(fraction)
            .then(|| self.sample_unchecked(fraction));
        point.filter(|point| point.is_finite())
    }
}

impl Curves<'_, '_> {
    /// A copy of a whole curve that gives its y at each x. It is `None` unless its x rises.
    pub fn graph(&self, curve: Entity) -> Option<FittedGraph> {
        FittedGraph::of(self.path(curve)?.0)
    }

    /// A copy of a whole curve that gives the points of [`Self::point_at`].
    pub fn path(&self, curve: Entity) -> Option<FittedPath> {
        let spans = (0..self.span_count(curve).max(1)).map(|index| self.span(curve, index));
        spans.collect::<Option<_>>().map(FittedPath)
    }
}
