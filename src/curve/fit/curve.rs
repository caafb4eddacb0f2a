//! A curve fitted to data.

use std::borrow::Cow;
use std::fmt;
use std::ops::{Range, RangeInclusive};
use std::sync::{Arc, OnceLock};

use super::fitter::Fitter;
use crate::curve::method::hermite::{self, SlopedPoints, Slopes};
use crate::curve::{
    Adjustment, Data, DataPoint, Error, Extrapolation, Guide, Kind, Method, Point, Reach, Report,
    Settings, Span, TypedSettings,
};

/// Spans are stored in blocks of this many, so that a copy of a curve shares all that neither changes.
const BLOCK: usize = 256;
/// A curve that is made from formulas stores its spans if it has no more than this.
const MOST_FORMULA_SPANS: usize = 20_000;

/// A curve fitted to data. It keeps little beside the data, and builds a [`Span`] when asked.
#[derive(Clone)]
pub struct Curve {
    fitter: Fitter,
    data: Data,
    store: Store,
    pub(in crate::curve) extrapolation: Option<Extrapolation>,
    pub(in crate::curve) cache: Cache,
}

/// What takes a pass over every span, and so is kept from the first time that it is needed.
#[derive(Clone, Default)]
pub struct Cache {
    /// The x at which each span starts, and the last ends, where those are not the data's own.
    pub breakpoints: OnceLock<Result<Vec<f64>, Error>>,
    /// The area from the curve's start to each span's, and to its end, as far as it can be found.
    pub areas: OnceLock<Vec<f64>>,
    /// The same for arc length.
    pub lengths: OnceLock<Vec<f64>>,
    /// See [`Curve::refined`].
    refined: OnceLock<Option<Arc<Curve>>>,
}

/// What a curve keeps, beside its data, in order to build a span when asked.
#[derive(Clone)]
enum Store {
    /// A Hermite graph keeps the slope at each point.
    Slopes(Slopes),
    /// A global method with no solver keeps its spans, since building one reads every point. So does a
    /// method that is made from formulas, whose spans would have to be surveyed again.
    Spans(Vec<Arc<[Span]>>),
    /// Any other method keeps nothing, and builds a span from the points around it, or from its solution.
    Nothing,
}

impl Curve {
    /// Fits a curve. A graph method takes the points in order of x, and a plane method as given.
    ///
    /// # Errors
    /// If the settings are not valid, or the method cannot take the data. The error numbers the
    /// points as they were given.
    pub fn fit(method: &'static Method, data: &Data, settings: &Settings) -> Result<Self, Error> {
        let mut data = data.clone();
        let order = if method.kind() == Kind::Graph {
            data.sort_by_x()
        } else {
            None
        };
        let fit = || {
            let fitter = Fitter::new(method, settings, data.len(), &|index| data.at(index))?;
            let store = Store::new(&fitter, &data)?;
            Ok(Self::of(fitter, data, store))
        };
        fit().map_err(|error: Error| match &order {
            Some(order) => error.renumbered(|index| order[index]),
            None => error,
        })
    }

    /// The same as [`Self::fit`], with the method and its settings given by one [typed](TypedSettings)
    /// value.
    ///
    /// # Errors
    /// If a setting is out of range, or the method cannot take the data.
    pub fn new<S: TypedSettings>(data: &Data, settings: S) -> Result<Self, Error> {
        Self::fit(S::METHOD, data, &settings.into())
    }

    fn of(fitter: Fitter, data: Data, store: Store) -> Self {
        Self {
            fitter,
            data,
            store,
            extrapolation: None,
            cache: Cache::default(),
        }
    }

    pub(crate) fn fitter(&self) -> &Fitter {
        &self.fitter
    }

    /// Reads its points by their index, as a [`Fitter`] does.
    fn points(&self) -> impl Fn(usize) -> DataPoint {
        |index| self.data.at(index)
    }

    /// The same curve, going on beyond its ends in this way. With `None`, which is how a curve is
    /// fitted, an x outside its [domain](Self::domain) is an error.
    ///
    /// ```
    /// # use fairline::curve::*;
    /// let data = Data::from_xy([0.0, 2.0], [1.0, 2.0])?;
    /// let curve = Curve::fit(&methods::LINEAR, &data, &Settings::new())?;
    /// assert!(curve.value_at(4.0).is_err());
    /// assert_eq!(curve.with_extrapolation(Extrapolation::Linear).value_at(4.0)?, 3.0);
    /// # Ok::<(), Error>(())
    /// ```
    #[must_use]
    pub fn with_extrapolation(self, how: impl Into<Option<Extrapolation>>) -> Self {
        Self {
            extrapolation: how.into(),
            ..self
        }
    }

    /// How it goes on beyond its ends, if it does.
    pub fn extrapolation(&self) -> Option<Extrapolation> {
        self.extrapolation
    }

    /// The method that it was fitted with.
    pub fn method(&self) -> &'static Method {
        self.fitter.method()
    }

    /// The settings that it was fitted with.
    pub fn settings(&self) -> &Settings {
        self.fitter.settings()
    }

    /// Its points, which for a graph are in order of x.
    pub fn data(&self) -> &Data {
        &self.data
    }

    /// Whether its last span leads back to the first point.
    pub fn is_closed(&self) -> bool {
        self.fitter.is_closed()
    }

    /// Whether some neighbouring spans lead back to the start of the first.
    pub(crate) fn is_loop(&self, spans: &Range<usize>) -> bool {
        self.is_closed() && spans.len() == self.span_count()
    }

    /// The number of spans, which is at least 1.
    pub fn span_count(&self) -> usize {
        self.fitter.span_count()
    }

    /// See [`Fitter::is_point_to_point`].
    pub(crate) fn is_point_to_point(&self) -> bool {
        self.fitter.is_point_to_point()
    }

    /// See [`Fitter::points_of_span`].
    pub(crate) fn points_of_span(&self, span: usize) -> Option<[usize; 2]> {
        self.fitter.points_of_span(span)
    }

    /// See [`Fitter::construction`].
    pub(crate) fn construction(&self, span: usize, t: f64) -> Vec<Vec<Point>> {
        self.fitter.construction(span, t, &self.points())
    }

    /// The same curve on the finer polygon that its inserted knots give, if it has any.
    pub(crate) fn refined(&self) -> Option<&Self> {
        let fit = || {
            let (data, settings) =
                (self.fitter.scheme).refined(self.fitter.context(0, &self.points()))?;
            Self::fit(self.method(), &data, &settings)
                .ok()
                .map(Arc::new)
        };
        self.cache.refined.get_or_init(fit).as_deref()
    }

    /// One span. With most methods, it is the one that starts at point `index`.
    pub fn span(&self, index: usize) -> Option<Span> {
        (index < self.span_count()).then(|| self.span_at(index))
    }

    /// The spans in order.
    pub fn spans(&self) -> impl DoubleEndedIterator<Item = Span> + ExactSizeIterator + Clone {
        (0..self.span_count()).map(|index| self.span_at(index))
    }

    /// The same, borrowed if the curve stores them.
    pub(crate) fn span_refs(&self) -> impl Iterator<Item = Cow<'_, Span>> {
        (0..self.span_count()).map(|index| self.span_ref(index))
    }

    pub(in crate::curve) fn span_at(&self, index: usize) -> Span {
        self.span_ref(index).into_owned()
    }

    /// A span that exists, which is borrowed if the curve stores it.
    #[inline]
    pub(crate) fn span_ref(&self, index: usize) -> Cow<'_, Span> {
        let span = match (&self.store, self.sloped_points()) {
            (Store::Spans(blocks), _) => {
                return Cow::Borrowed(&blocks[index / BLOCK][index % BLOCK]);
            }
            (_, Some((hermite, sloped))) => hermite.build(sloped.ends(index), self.span_count()),
            _ => self.fitter.build(index, &self.points()),
        };
        Cow::Owned(span.expect("the fit checked every span"))
    }

    pub(in crate::curve) fn sloped_points(
        &self,
    ) -> Option<(&dyn hermite::Hermite, SlopedPoints<'_>)> {
        let Store::Slopes(slopes) = &self.store else {
            return None;
        };
        Some((
            self.fitter.hermite()?,
            SlopedPoints::new(0, &self.data, slopes),
        ))
    }

    /// Replaces point `index` of [`Self::data`], and refits only the spans that it reaches, which
    /// it returns. The curve is then exactly what a fresh fit would give.
    ///
    /// # Errors
    /// If the method cannot take the new point, as when a graph's point passes its neighbour. The
    /// curve is then as it was.
    pub fn move_point(
        &mut self,
        index: usize,
        point: impl Into<DataPoint>,
    ) -> Result<Vec<Range<usize>>, Error> {
        if index >= self.data.len() {
            return Err(Error::NoSuchPoint {
                point: index,
                count: self.data.len(),
            });
        }
        let point = point.into();
        let points = &|other| {
            if other == index {
                point
            } else {
                self.data.at(other)
            }
        };
        let mut fitter = self.fitter.clone();
        let mut stale = fitter.spans_reached(index);
        if fitter.update_global(&stale, points)? {
            stale = fitter.all_spans();
        }
        match (&mut self.store, fitter.method().reach(), fitter.hermite()) {
            (Store::Slopes(slopes), Reach::Local(_), Some(hermite)) => {
                // A graph is never closed, so one range holds all that is stale.
                fitter.fit(stale[0].clone(), points)?;
                let all = hermite::ends(hermite, fitter.context(0, points), stale[0].clone())?;
                slopes.replace(&all);
            }
            (Store::Nothing, ..) => {
                for range in &stale {
                    check_spans(&fitter, range.clone(), points)?;
                }
            }
            _ => self.store = Store::new(&fitter, &(0..self.data.len()).map(points).collect())?,
        }
        self.fitter = fitter;
        self.data.set(index, point);
        self.cache = Cache::default();
        Ok(stale)
    }

    /// Measures the curve's shape.
    pub fn report(&self) -> Report {
        Report::measure(self.span_refs(), self.is_closed())
    }

    /// The first of its lowest points, and the first of its highest.
    pub(crate) fn lowest_and_highest(&self) -> [Point; 2] {
        let peaks = self.span_refs().flat_map(|span| span.peaks());
        peaks.fold([self.span_ref(0).start(); 2], |[low, high], peak| {
            [
                if peak.y < low.y { peak } else { low },
                if peak.y > high.y { peak } else { high },
            ]
        })
    }

    /// What the user should know about this fit, such as a setting that would serve better.
    pub fn notes(&self) -> Vec<String> {
        self.fitter.notes(&self.points())
    }

    /// The construction behind a span. Empty if there is no such span.
    pub fn guides(&self, span: usize) -> Vec<Guide> {
        let guides = |built| self.fitter.guides(span, &built, &self.points());
        self.span(span).map(guides).unwrap_or_default()
    }

    /// The stretches of t on which a span breaks the data's shape: it runs against its chord, or
    /// lies outside the range of its ends. Empty if there is no such span.
    pub fn breaks(&self, span: usize) -> Vec<Range<f64>> {
        let breaks = |built| self.fitter.breaks(span, &built, &self.points());
        self.span(span).map(breaks).unwrap_or_default()
    }

    /// The widest part of a parameter's [slider](crate::curve::Parameter::slider) in which these spans have
    /// no [breaks](Self::breaks). It is found by trial, so a part under 1/32 of the slider may be missed.
    pub fn shape_range(&self, key: &str, spans: Range<usize>) -> Option<RangeInclusive<f64>> {
        self.fitter.shape_range(key, None, spans, &self.points())
    }

    /// Value control: the setting that takes a span through `target`, or as near as it can go.
    ///
    /// # Errors
    /// If the method has no [such control](Method::controls_value), or it has no effect there.
    pub fn pass_through(&self, span: usize, target: Point) -> Result<Adjustment, Error> {
        self.fitter.pass_through(span, target, &self.points())
    }

    /// Inflection control: every setting that puts an inflection at `x`, in rising order.
    ///
    /// # Errors
    /// If the method has no [such control](Method::controls_inflection), or `x` is inside no span.
    pub fn inflect_at(&self, x: f64) -> Result<Vec<Adjustment>, Error> {
        let (span, _) = self.locate(x)?;
        self.fitter.inflect_at(span, x, &self.points())
    }

    /// The curve with an adjustment made, and its other spans as they are.
    ///
    /// # Errors
    /// If the adjustment does not suit this curve.
    pub fn adjusted(&self, adjustment: &Adjustment) -> Result<Self, Error> {
        let Adjustment {
            key, span, value, ..
        } = *adjustment;
        let settings = self
            .fitter
            .with_span_value(key, span, value, &self.points())?;
        let curve = Self::fit(self.method(), &self.data, &settings)?;
        Ok(curve.with_extrapolation(self.extrapolation))
    }
}

/// A curve that stores all its spans can have any of them replaced.
impl Curve {
    /// Fits a curve that stores its spans. A graph's points must be in order of x.
    pub(crate) fn with_spans(fitter: Fitter, data: Data) -> Result<Self, Error> {
        let store = Store::of_spans(&fitter, &data)?;
        Ok(Self::of(fitter, data, store))
    }

    pub(crate) fn stores_spans(&self) -> bool {
        matches!(self.store, Store::Spans(_))
    }

    /// Takes the points of `data` that have `moved`, and the spans that `fitter` has made of them.
    pub(crate) fn mend(
        &mut self,
        fitter: Fitter,
        (data, moved): (&Data, &[usize]),
        spans: Vec<(usize, Span)>,
    ) {
        let Store::Spans(blocks) = &mut self.store else {
            unreachable!("only a curve that stores its spans is mended");
        };
        self.fitter = fitter;
        // Shared points would all be copied at the next move, which only a whole refit can afford.
        match spans.len() == self.fitter.span_count() {
            true => self.data = data.clone(),
            false => (moved.iter()).for_each(|&point| self.data.set(point, data.at(point))),
        }
        let mut xs = (std::mem::take(&mut self.cache).breakpoints.take()).and_then(Result::ok);
        for (index, span) in spans {
            // The breakpoints hold for as long as each new span runs the way that the curve does.
            xs.take_if(|xs| span.turns_back(xs[0] < xs[xs.len() - 1]).is_some());
            if let Some(xs) = &mut xs {
                xs[index + 1] = span.end().x;
                xs[0] = if index == 0 { span.start().x } else { xs[0] };
            }
            Arc::make_mut(&mut blocks[index / BLOCK])[index % BLOCK] = span;
        }
        if let Some(xs) = xs.filter(|xs| xs[0] != xs[xs.len() - 1]) {
            self.cache.breakpoints = OnceLock::from(Ok(xs));
        }
    }
}

impl Store {
    fn of_spans(fitter: &Fitter, data: &Data) -> Result<Self, Error> {
        let count = fitter.span_count();
        let mut spans = fitter.fit(0..count, &|index| data.at(index))?.into_iter();
        let block = |_| spans.by_ref().take(BLOCK).collect();
        Ok(Self::Spans((0..count.div_ceil(BLOCK)).map(block).collect()))
    }

    fn new(fitter: &Fitter, data: &Data) -> Result<Self, Error> {
        let points = &|index| data.at(index);
        let spans = 0..fitter.span_count();
        let Some(hermite) = fitter.hermite() else {
            return match fitter.method().reach() {
                Reach::Global if !fitter.is_solved => Self::of_spans(fitter, data),
                #[cfg(feature = "_drawing")]
                _ if fitter.settings().rule().is_some() && spans.len() <= MOST_FORMULA_SPANS => {
                    Self::of_spans(fitter, data)
                }
                _ => check_spans(fitter, spans, points).map(|()| Self::Nothing),
            };
        };
        let slopes = hermite.slopes(data, 0);
        let sloped = SlopedPoints::new(0, data, &slopes);
        // The vectorised check passes nearly all data. The slow checks run only when it cannot, and
        // they name the point at fault.
        let is_bare = !(data.has_slopes() || data.has_tangents() || data.has_curvatures());
        if !(is_bare && sloped.are_computable()) {
            fitter.check_points(spans.clone(), points)?;
            for index in spans.clone() {
                hermite::checked(sloped.ends(index))?;
            }
        }
        if hermite.can_fail() {
            for index in spans.clone() {
                hermite.build(sloped.ends(index), spans.end)?;
            }
        }
        Ok(Self::Slopes(slopes))
    }
}

/// Checks that some spans can be built, without keeping them.
fn check_spans(
    fitter: &Fitter,
    mut spans: Range<usize>,
    points: &dyn Fn(usize) -> DataPoint,
) -> Result<(), Error> {
    fitter.check_points(spans.clone(), points)?;
    spans.try_for_each(|index| fitter.build(index, points).map(drop))
}

impl fmt::Debug for Curve {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Curve")
            .field("method", self.method())
            .field("settings", self.settings())
            .field("points", &self.data.len())
            .finish_non_exhaustive()
    }
}
