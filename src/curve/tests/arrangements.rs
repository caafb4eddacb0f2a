//! Spans that are not one between each two neighbouring points.

use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering};

use super::{assert_near, assert_ran, assert_says, fit, series};
use crate::curve::geometry::bezier::Bezier;
use crate::curve::method::arrangement::{Arrangement, Windows};
use crate::curve::method::context::SpanContext;
use crate::curve::method::scheme::{Scheme, solving};
use crate::curve::{Curve, Data, Error, Kind, Method, Point, Reach, Settings, Span};

fn flat(ranges: Vec<Range<usize>>) -> Vec<usize> {
    ranges.into_iter().flatten().collect()
}

#[test]
fn sliding_windows_know_exactly_which_points_and_spans_meet() {
    let mut cases = 0;
    for (size, stride) in (1..6).flat_map(|size| (1..5).map(move |stride| (size, stride))) {
        for (count, closed) in (1..14).flat_map(|count| [(count, false), (count, true)]) {
            let Ok(windows) = Windows::new(Arrangement::Sliding { size, stride }, count, closed)
            else {
                continue;
            };
            let spans = windows.span_count();
            let holds =
                |span: usize, point| (0..size).any(|k| (span * stride + k) % count == point);
            for point in 0..count {
                let holding: Vec<_> = (0..spans).filter(|span| holds(*span, point)).collect();
                assert_eq!(flat(windows.spans_holding(point)), holding);
            }
            for run in (0..spans).map(|start| start..spans.min(start + 2)) {
                let is_held = |point: &usize| run.clone().any(|span| holds(span, *point));
                let held: Vec<_> = (0..count).filter(is_held).collect();
                assert_eq!(flat(windows.points_of(run.clone())), held);
            }
            cases += 1;
        }
    }
    assert_ran(cases, 200, "sliding");
}

/// Cubic Bézier curves end to end.
struct Chain;

impl Scheme for Chain {
    fn arrangement(&self, _: usize) -> Result<Arrangement, Error> {
        Ok(Arrangement::Sliding { size: 4, stride: 3 })
    }

    fn span(&self, context: SpanContext<'_>) -> Result<Span, Error> {
        let points = context.positions();
        let piece = Bezier::from_points(1.0, &points);
        Ok(Span::plane(points[0], points[3], [piece]))
    }
}

#[test]
fn a_chain_of_cubics_refits_only_the_links_that_hold_a_point() {
    static CHAIN: Method = Method {
        kind: Kind::Plane,
        reach: Reach::Local(0),
        build: |_| Ok(Box::new(Chain)),
        ..Method::BASE
    };
    let chain = |count| Curve::fit(&CHAIN, &series(&vec![0.0; count]), &Settings::new());
    let mut curve = chain(10).unwrap();
    assert!(!curve.is_point_to_point());
    assert_eq!(curve.points_of_span(1), Some([3, 6]));
    assert_eq!(curve.points_of_span(3), None);
    assert_eq!(flat(curve.move_point(4, (4.0, 8.0)).unwrap()), [1]);
    assert_near(curve.value_at(4.5).unwrap(), 3.0, 1e-14);
    assert_eq!(flat(curve.move_point(6, (6.0, 1.0)).unwrap()), [1, 2]);
    assert_says(&chain(3).unwrap_err(), &["a curve needs at least 4"]);
    assert_says(&chain(9).unwrap_err(), &["point 8", "7 or 10 points"]);
}

/// The level line at this height from x = 0 to 2, whatever the points.
struct Level(f64);

impl Scheme for Level {
    fn fewest_points(&self) -> usize {
        0
    }

    fn arrangement(&self, _: usize) -> Result<Arrangement, Error> {
        Ok(Arrangement::Whole)
    }

    fn span(&self, _: SpanContext<'_>) -> Result<Span, Error> {
        let ends = [0.0, 2.0].map(|x| Point::new(x, self.0));
        let piece = Bezier::from_points(1.0, &ends);
        Ok(Span::graph(ends[0], ends[1], [piece]))
    }
}

#[test]
fn a_span_may_have_no_points() {
    static LEVEL: Method = Method {
        build: |_| Ok(Box::new(Level(3.0))),
        ..Method::BASE
    };
    let curve = Curve::fit(&LEVEL, &Data::new(), &Settings::new()).unwrap();
    assert_eq!((curve.span_count(), curve.points_of_span(0)), (1, None));
    assert_eq!(curve.domain(), Ok(0.0..=2.0));
    assert_eq!(curve.integral(0.0, 2.0), Ok(6.0));
    assert!(curve.report().is_monotone() && curve.breaks(0).is_empty());
    assert!(curve.fitter().spans_reached(0).is_empty());
    assert!(curve.fitter().points_needed(0..1).is_empty());
}

#[test]
fn a_solver_runs_once_for_each_fit_and_each_move() {
    static SOLVES: AtomicUsize = AtomicUsize::new(0);
    fn total(data: &Data) -> Result<Box<dyn Scheme>, Error> {
        SOLVES.fetch_add(1, Ordering::Relaxed);
        Ok(Box::new(Level(data.ys().iter().sum())))
    }
    static TOTAL: Method = Method {
        build: |_| Ok(solving(total)),
        ..Method::BASE
    };
    let mut curve = Curve::fit(&TOTAL, &series(&[1.0, 2.0, 4.0]), &Settings::new()).unwrap();
    assert_eq!(curve.value_at(1.0), Ok(7.0));
    curve.move_point(1, (1.0, 3.0)).unwrap();
    assert_eq!(curve.value_at(1.0), Ok(8.0));
    assert_eq!(SOLVES.load(Ordering::Relaxed), 2);
}

#[test]
fn most_spans_run_from_one_point_to_the_next() {
    let data = series(&[0.0, 1.0, 0.0, -2.0]);
    let closed = fit("catmull-rom", &data, "closed=true");
    assert!(closed.is_point_to_point());
    assert_eq!(closed.points_of_span(3), Some([3, 0]));
    assert_eq!(fit("bezier", &data, "").points_of_span(0), Some([0, 3]));
}
