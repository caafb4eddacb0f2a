//! What fitting a spline makes.

use std::ops::Range;
use std::sync::Arc;

use bevy::ecs::lifecycle::HookContext;
use bevy::ecs::world::DeferredWorld;
use bevy::prelude::*;

use super::Cause;
use crate::curve::Span;
use crate::measure::MeasuredCurve;

/// The piece of a fitted curve between two neighbouring points. It derefs to its [`Span`].
///
/// Fairline spawns these, and writes to one only when a change reaches it. So `Changed<Segment>`
/// finds just what has been refitted. While its spline has a [`FitError`](super::FitError), a
/// segment that could not be refitted keeps the span that it had.
#[derive(Component, Clone, Debug, Deref, PartialEq, Reflect)]
#[reflect(opaque, Component, Clone, Debug, PartialEq)]
#[component(on_remove = leave_curve)]
pub struct Segment {
    pub(super) index: usize,
    #[deref]
    pub(super) span: Span,
}

/// Whatever reads a curve counts on each of its [`Segments`] having a span.
fn leave_curve(mut world: DeferredWorld, context: HookContext) {
    world
        .commands()
        .entity(context.entity)
        .try_remove::<SegmentOf>();
}

impl Segment {
    /// Its place along the curve, from 0. It starts at the point of the same index.
    pub fn index(&self) -> usize {
        self.index
    }
}

/// The spline, or the member of a family, that a [`Segment`] belongs to.
#[derive(Component, Clone, Copy, Debug, PartialEq, Eq, Reflect)]
#[reflect(Component, Clone, Debug, PartialEq)]
#[relationship(relationship_target = Segments)]
pub struct SegmentOf(pub Entity);

/// The [`Segment`]s of a spline or of a member of a family, in order. They are despawned with it.
///
/// It derefs to a slice of entities. A spline has none if its points are
/// [packed](super::PointSet::packed), or if it has more than 250,000 spans, counting all its members.
#[derive(Component, Debug, Reflect)]
#[reflect(Component, Debug)]
#[relationship_target(relationship = SegmentOf, linked_spawn)]
pub struct Segments(Vec<Entity>);
derefs_to_entities!(Segments);

/// What is kept between refits of a spline, or of a member of a family.
#[derive(Component, Default)]
pub struct Fit {
    /// The set that it was last fitted to.
    pub set: Option<Entity>,
    /// Absent until the first fit, and if the method cannot take the points at all. All that reads or
    /// draws the curve shares this, and its segments show the same spans to the app.
    pub(super) curve: Option<Arc<MeasuredCurve>>,
    /// Whether its spans have no entities.
    pub(super) is_packed: bool,
    /// The spans that the last refit made. It is one empty range if that left no span at all.
    pub refitted: Vec<Range<usize>>,
    /// The spans that could not be fitted, in order.
    pub gaps: Vec<usize>,
    pub error: Option<Cause>,
}

impl Fit {
    /// How many segments it should have.
    pub(super) fn segment_count(&self) -> usize {
        let curve = self.curve.as_ref().filter(|_| !self.is_packed);
        curve.map_or(0, |curve| curve.span_count())
    }
}
