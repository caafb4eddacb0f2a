//! A fitted curve with all that has been measured on it, which all its readers share.

use std::ops::{Deref, Range};
use std::sync::{Arc, Mutex, OnceLock};

use super::totals::{Sum, Totals};
use super::{Interval, KnownCurve, Logarithms};
use crate::curve::{
    Curve, Data, Extrapolation, Fitter, LengthTable, Point, RangeSource, Report, Rounded, Span,
    min_max,
};
use crate::work::locked;

pub(super) const NO_VALUE: Rounded = Rounded {
    value: f64::NAN,
    error: 0.0,
};

/// Why a graph with no range of its own cannot be measured, if its panel gives none either.
pub const NO_RANGE: &str =
    "the graph has no range to measure; give it `over`, or give its panel's `x_axis` a range";
/// Such a graph remembers this many views, since several panels and marks may draw it.
const MOST_VIEWS: usize = 4;
/// Formulas can read it this far out.
const FARTHEST: f64 = 1e30;

/// Such a graph on another range, unless it has no values there.
type Elsewhere = Option<Arc<MeasuredCurve>>;
type Views = Vec<((f64, f64), Elsewhere)>;

/// Each measure is taken the first time that it is asked for, and then kept.
#[derive(Clone, Debug)]
pub struct MeasuredCurve {
    curve: Curve,
    /// The curve that its points were taken from, if any.
    pub known: Option<KnownCurve>,
    areas: Totals<Rounded>,
    lengths: Totals<f64>,
    overshoots: Totals<f64>,
    heights: Totals<[f64; 2]>,
    whole: OfWholeCurve,
}

/// These measures have to be taken afresh if any span changes.
#[derive(Clone, Debug, Default)]
struct OfWholeCurve {
    cost: OnceLock<usize>,
    error: OnceLock<f64>,
    inflections: OnceLock<Vec<Point>>,
    report: OnceLock<Box<Report>>,
    /// Each of the measures that has been read, by its name.
    numbers: OnceLock<Arc<Mutex<Vec<(&'static str, f64)>>>>,
    views: OnceLock<Arc<Mutex<Views>>>,
    wider: OnceLock<Elsewhere>,
    /// These are for a curve that holds the logarithms of x, of y, and of both.
    plain_areas: [Totals<Rounded>; 3],
    continued: OnceLock<Box<Curve>>,
    /// Each span has one.
    length_tables: OnceLock<Box<[OnceLock<LengthTable>]>>,
}

impl Deref for MeasuredCurve {
    type Target = Curve;

    fn deref(&self) -> &Curve {
        &self.curve
    }
}

/// A fit is equal only to itself.
impl PartialEq for MeasuredCurve {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

impl MeasuredCurve {
    pub fn new(curve: Curve, known: Option<KnownCurve>) -> Self {
        Self {
            curve,
            known,
            areas: Totals::default(),
            lengths: Totals::default(),
            overshoots: Totals::default(),
            heights: Totals::default(),
            whole: OfWholeCurve::default(),
        }
    }

    /// As [`Curve::mend`]. The totals of the other spans stay.
    pub fn mend(&mut self, fitter: Fitter, moved: (&Data, &[usize]), spans: Vec<(usize, Span)>) {
        for &(span, _) in &spans {
            self.areas.forget(span);
            self.lengths.forget(span);
            self.overshoots.forget(span);
            self.heights.forget(span);
        }
        self.whole = OfWholeCurve::default();
        self.curve.mend(fitter, moved, spans);
    }

    /// The totals of [`Self::plain_area`], for a curve that holds some logarithms.
    pub(super) fn plain_areas(&self, Logarithms { x, y }: Logarithms) -> &Totals<Rounded> {
        &self.whole.plain_areas[usize::from(y) + usize::from(x && y)]
    }

    /// The range that a graph was fitted on, if that is not its own.
    pub fn borrowed_range(&self) -> Option<(f64, f64)> {
        let course = self.course()?;
        (course.source != RangeSource::Own).then_some(course.over)
    }

    fn on(&self, over: (f64, f64)) -> Elsewhere {
        Some(Arc::new(Self::new(self.across(over)?, None)))
    }

    /// A graph with no range of its own, as a view with another range of x shows it.
    pub fn in_view(&self, Interval { min, max, .. }: Interval) -> Elsewhere {
        self.borrowed_range().filter(|&own| own != (min, max))?;
        let mut views = locked(self.whole.views.get_or_init(Arc::default));
        if let Some((_, kept)) = views.iter().find(|view| view.0 == (min, max)) {
            return kept.clone();
        }
        views.truncate(MOST_VIEWS - 1);
        views.insert(0, ((min, max), self.on((min, max))));
        views[0].1.clone()
    }

    /// The curve itself, or if it has no range of its own, a copy that is wide enough to hold two x.
    pub fn reaching(&self, xs: [f64; 2]) -> &Self {
        let mut curve = self;
        while let Some((from, to)) = curve.borrowed_range()
            && xs
                .iter()
                .any(|x| x.abs() < FARTHEST && !(from..=to).contains(x))
            && let more = 1.5 * (to - from)
            && let Some(wider) =
                (curve.whole.wider).get_or_init(|| curve.on((from - more, to + more)))
        {
            curve = wider;
        }
        curve
    }

    pub(super) fn total<T: Copy>(
        &self,
        totals: &Totals<T>,
        spans: Range<usize>,
        of: impl Fn(&Span) -> T,
        add: fn(T, T) -> T,
    ) -> T {
        let (span_count, of) = (self.span_count(), &|index| of(&self.span_ref(index)));
        totals.over(
            spans,
            &Sum {
                span_count,
                of,
                add,
            },
        )
    }

    /// The integral of y by x along some spans. It is NaN if one has a pole.
    pub(super) fn area_of(&self, spans: Range<usize>) -> Rounded {
        let of = |span: &Span| {
            let area = span.area((0.0, span.start().x), (1.0, span.end().x));
            area.unwrap_or(NO_VALUE)
        };
        self.total(&self.areas, spans, of, |a, b| a + b)
    }

    /// The arc length, which is infinite if the curve has a pole.
    pub(super) fn length(&self) -> f64 {
        self.length_of(0..self.span_count())
    }

    pub(super) fn length_of(&self, spans: Range<usize>) -> f64 {
        self.total(&self.lengths, spans, Span::length, |a, b| a + b)
    }

    /// The t at an arc length from the start of a span, or NaN if the span has a pole.
    pub(super) fn t_at_length(&self, index: usize, length: f64) -> f64 {
        let span = self.span_ref(index);
        let tables = (self.whole.length_tables)
            .get_or_init(|| vec![OnceLock::new(); self.span_count()].into());
        match span.poles().is_empty() {
            true => {
                (tables[index].get_or_init(|| LengthTable::new(&span, 1.0))).t_at(&span, length)
            }
            false => f64::NAN,
        }
    }

    /// The same curve, whose end pieces go on by their own formulas.
    pub(super) fn continued(&self) -> &Curve {
        (self.whole.continued).get_or_init(|| {
            Box::new(
                self.curve
                    .clone()
                    .with_extrapolation(Extrapolation::Natural),
            )
        })
    }

    /// Two heights between which some spans stay.
    pub(super) fn heights_of(&self, spans: Range<usize>) -> [f64; 2] {
        let hull = |a: [f64; 2], b: [f64; 2]| [a[0].min(b[0]), a[1].max(b[1])];
        let of = |span: &Span| match span.poles().is_empty() && span.singularities().is_empty() {
            true => {
                let turns = span.extremes().into_iter().chain([0.0, 1.0]);
                min_max(turns.map(|t| span.point(t).y)).into()
            }
            false => [f64::NEG_INFINITY, f64::INFINITY],
        };
        self.total(&self.heights, spans, of, hull)
    }

    pub(super) fn overshoot(&self) -> f64 {
        let all = 0..self.span_count();
        (self.total(&self.overshoots, all, Span::overshoot, f64::max)).max(0.0)
    }

    /// The largest distance from the curve that its points were taken from.
    pub(super) fn error(&self) -> Option<f64> {
        let known = self.known.as_ref()?;
        Some(*(self.whole.error).get_or_init(|| known.largest_error(&self.curve)))
    }

    pub(super) fn inflections(&self) -> &[Point] {
        (self.whole.inflections).get_or_init(|| self.curve.inflections_on(0..self.span_count()))
    }

    pub fn report(&self) -> &Report {
        (self.whole.report).get_or_init(|| Box::new(self.curve.report()))
    }

    /// A number that is kept under a name, once `find` has given it.
    pub(super) fn kept<E>(
        &self,
        name: &'static str,
        find: impl FnOnce() -> Result<f64, E>,
    ) -> Result<f64, E> {
        let numbers = self.whole.numbers.get_or_init(Arc::default);
        if let Some(&(_, number)) = locked(numbers).iter().find(|kept| kept.0 == name) {
            return Ok(number);
        }
        find().inspect(|&number| locked(numbers).push((name, number)))
    }

    /// About how many operations one value takes.
    pub(super) fn cost_of_a_value(&self) -> usize {
        *self.whole.cost.get_or_init(|| self.span_ref(0).cost() + 10)
    }
}
