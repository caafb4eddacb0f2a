//! What a method implements, and what it is given to work with.

use std::sync::Arc;

use super::hermite::Hermite;
use super::{Adjustment, DataPoint, Error, Guide, Method, Point, Settings, Span, Value};

/// Reads a point by its index in the whole data.
pub(crate) type Points<'a> = &'a dyn Fn(usize) -> DataPoint;

/// A method with its settings read. Each function may read only the points within the method's
/// [`Reach`](super::Reach) of the site, all of which are finite, and for a graph in order.
pub(super) trait Scheme: Send + Sync {
    /// Builds the span at a site. A scheme has either this or [`Self::hermite`].
    fn span(&self, _site: Site<'_>) -> Result<Span, Error> {
        unreachable!("a Hermite scheme's spans are built from its slopes")
    }

    /// Whether a last span leads back to the first point.
    fn closed(&self) -> bool {
        false
    }

    /// Whether the spans read [`Site::global`].
    fn has_global(&self) -> bool {
        false
    }

    /// The least value, from 0 up, that this span needs [`Site::global`] to have.
    fn bound(&self, _site: Site<'_>) -> f64 {
        0.0
    }

    /// The construction behind `span`, which was built at this site.
    fn guides(&self, _site: Site<'_>, _span: &Span) -> Vec<Guide> {
        Vec::new()
    }

    /// What the user should know about the whole curve. It may read every point, by [`Site::at`].
    fn notes(&self, _first: Site<'_>) -> Vec<String> {
        Vec::new()
    }

    /// The setting that takes this span through `target`, or as near as it can go.
    fn pass_through(&self, _site: Site<'_>, _target: Point) -> Result<Adjustment, Error> {
        Err(Error::Control {
            reason:
                "this method has no parameter that takes it through a point; `rational-trig` has"
                    .into(),
        })
    }

    /// Every setting that gives this span an inflection at `x`, in rising order.
    fn inflect_at(&self, _site: Site<'_>, _x: f64) -> Result<Vec<Adjustment>, Error> {
        Err(Error::Control {
            reason: "this method has no parameter that places an inflection; `rational-trig` has"
                .into(),
        })
    }

    /// The same scheme as a graph that is settled by its slopes, which is quicker in bulk.
    fn hermite(&self) -> Option<&dyn Hermite> {
        None
    }
}

/// One span's place in the data.
#[derive(Clone, Copy)]
pub(super) struct Site<'a> {
    /// The index of the span, and of the point that it starts at.
    pub index: usize,
    pub point_count: usize,
    pub closed: bool,
    /// The largest [`Scheme::bound`] over the whole curve.
    pub global: f64,
    pub points: Points<'a>,
}

impl Site<'_> {
    pub fn span_count(&self) -> usize {
        self.point_count - usize::from(!self.closed)
    }

    /// The site of another span.
    pub fn at(self, index: usize) -> Self {
        Self { index, ..self }
    }

    /// The index of the point `offset` on from the span's start, going round if the curve is closed.
    pub fn index_of(&self, offset: isize) -> Option<usize> {
        let (index, count) = (self.index as isize + offset, self.point_count as isize);
        if self.closed {
            Some(index.rem_euclid(count) as usize)
        } else {
            (0..count).contains(&index).then_some(index as usize)
        }
    }

    /// The point `offset` on from the span's start: 0 and 1 are its ends.
    pub fn point(&self, offset: isize) -> Option<DataPoint> {
        self.index_of(offset).map(self.points)
    }

    /// The indices of the span's two ends.
    pub fn end_indices(&self) -> [usize; 2] {
        [self.index, (self.index + 1) % self.point_count]
    }

    /// The span's two ends.
    pub fn ends(&self) -> [DataPoint; 2] {
        self.end_indices().map(self.points)
    }
}

/// Checked settings, with the method's defaults behind them.
#[derive(Clone, Copy)]
pub(super) struct Options<'a> {
    method: &'a Method,
    settings: &'a Settings,
}

impl<'a> Options<'a> {
    pub fn new(method: &'a Method, settings: &'a Settings) -> Self {
        Self { method, settings }
    }

    /// The value that was set, or else the default.
    pub fn value(&self, key: &str) -> Option<Value> {
        let default = || self.method.parameter(key).ok()?.default();
        self.settings.get(key).cloned().or_else(default)
    }

    /// Whether the user set this key.
    pub fn is_set(&self, key: &str) -> bool {
        self.settings.get(key).is_some()
    }

    pub fn flag(&self, key: &str) -> bool {
        self.value(key) == Some(Value::Flag(true))
    }

    pub fn number(&self, key: &str) -> Option<f64> {
        match self.value(key)? {
            Value::Number(number) => Some(number),
            _ => None,
        }
    }

    pub fn pair(&self, key: &str) -> Option<Point> {
        match self.value(key)? {
            Value::Pair(x, y) => Some(Point::new(x, y)),
            _ => None,
        }
    }

    /// The number or the list of a parameter that takes nothing else, and has a default.
    pub fn numbers(&self, key: &str) -> PerSpan {
        self.per_span(key)
            .expect("the parameter has a number as its default")
    }

    /// A number or a list. `None` if the value is unset or a word.
    pub fn per_span(&self, key: &str) -> Option<PerSpan> {
        match self.value(key)? {
            Value::Number(number) => Some(PerSpan::Same(number)),
            Value::List(numbers) => Some(PerSpan::Each(numbers.into())),
            _ => None,
        }
    }
}

/// A number for each span. A list's length is checked before any span is built.
#[derive(Clone, Debug)]
pub(super) enum PerSpan {
    Same(f64),
    Each(Arc<[f64]>),
}

impl PerSpan {
    pub fn least(&self) -> f64 {
        match self {
            Self::Same(number) => *number,
            Self::Each(numbers) => numbers.iter().copied().fold(f64::INFINITY, f64::min),
        }
    }

    #[inline]
    pub fn at(&self, span: usize) -> f64 {
        match self {
            Self::Same(number) => *number,
            Self::Each(numbers) => numbers[span],
        }
    }
}
