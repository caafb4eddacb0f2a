//! The trait that every method implements.

use super::arrangement::Arrangement;
use super::context::{Points, SpanContext};
use super::hermite::Hermite;
use crate::curve::settings::resolved::ResolvedSettings;
use crate::curve::{Adjustment, Data, Error, Guide, Point, Settings, Span};

/// A method with its settings read. Each function may read only the points within the method's
/// [`Reach`](crate::curve::Reach) of the span, all of which are finite, and for a graph in order.
pub trait Scheme: Send + Sync {
    /// Builds one span. A scheme has this, or [`Self::hermite`], or [`Self::solver`].
    fn span(&self, _context: SpanContext<'_>) -> Result<Span, Error> {
        unreachable!("this scheme's spans are built from its slopes, or by its solution")
    }

    /// Whether a plane curve's last span leads back to the first point.
    fn closed(&self, settings: ResolvedSettings<'_>) -> bool {
        settings.flag("closed")
    }

    /// The fewest points that an open curve takes. A closed one takes three.
    fn fewest_points(&self) -> usize {
        2
    }

    /// How its spans are laid along this many points, or why its settings do not suit that many.
    fn arrangement(&self, _point_count: usize) -> Result<Arrangement, Error> {
        Ok(Arrangement::Neighbours)
    }

    /// Refuses data that its settings do not suit. It is asked again whenever a point moves, and
    /// before the points are known to be finite.
    fn check_data(&self, _point_count: usize, _points: Points<'_>) -> Result<(), Error> {
        Ok(())
    }

    /// Replaces each x by the graph's y, given the span that holds it, without building the spans.
    /// Returns false, and does nothing, if it has no such short cut.
    fn evaluate(&self, _spans: &[usize], _places: &mut [f64]) -> bool {
        false
    }

    /// Whether the spans read [`SpanContext::global`].
    fn has_global(&self) -> bool {
        false
    }

    /// The least value, from 0 up, that this span needs [`SpanContext::global`] to have. The
    /// whole curve takes the largest of these.
    fn global_needed(&self, _context: SpanContext<'_>) -> f64 {
        0.0
    }

    /// The construction behind `span`, which was built in this context.
    fn guides(&self, _context: SpanContext<'_>, _span: &Span) -> Vec<Guide> {
        Vec::new()
    }

    /// The rows of de Casteljau's or de Boor's construction of this span's point at `t`, from the
    /// control points down to that one point.
    fn construction(&self, _context: SpanContext<'_>, _t: f64) -> Vec<Vec<Point>> {
        Vec::new()
    }

    /// The points and the settings that give the same curve once knots have been inserted, if any are
    /// to be. It may read every point.
    fn refined(&self, _first: SpanContext<'_>) -> Option<(Data, Settings)> {
        None
    }

    /// What the user should know about the whole curve. It may read every point, by [`SpanContext::at`].
    fn notes(&self, _first: SpanContext<'_>) -> Vec<String> {
        Vec::new()
    }

    /// The setting that takes this span through `target`, or as near as it can go.
    fn pass_through(&self, _context: SpanContext<'_>, _target: Point) -> Result<Adjustment, Error> {
        Err(Error::control(
            "this method has no parameter that takes it through a point; `rational-trig` has",
        ))
    }

    /// Every setting that gives this span an inflection at `x`, in rising order.
    fn inflect_at(&self, _context: SpanContext<'_>, _x: f64) -> Result<Vec<Adjustment>, Error> {
        Err(Error::control(
            "this method has no parameter that places an inflection; `rational-trig` has",
        ))
    }

    /// The same scheme as a graph that is settled by its slopes, which is quicker in bulk.
    fn hermite(&self) -> Option<&dyn Hermite> {
        None
    }

    /// What must solve for the whole curve before any span can be built, if anything must.
    fn solver(&self) -> Option<&Solver> {
        None
    }
}

/// Makes the scheme that arranges and builds the spans of some data, which has been checked.
pub type Solver = dyn Fn(&Data) -> Result<Box<dyn Scheme>, Error> + Send + Sync;

/// A global method that does its work once for each fit, and not once for each span.
pub fn solving(
    solver: impl Fn(&Data) -> Result<Box<dyn Scheme>, Error> + Send + Sync + 'static,
) -> Box<dyn Scheme> {
    Box::new(Solving(Box::new(solver)))
}

struct Solving(Box<Solver>);

impl Scheme for Solving {
    fn solver(&self) -> Option<&Solver> {
        Some(&self.0)
    }
}
