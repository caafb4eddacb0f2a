//! Inserting knots into a `nurbs`, and knots that meet.

use fastrand::Rng;

use super::{assert_near, assert_ran, assert_says, fit, samples, steps, try_fit, xy};
use crate::curve::methods::Nurbs;
use crate::curve::{Curve, Data, Point};

fn polygon() -> Data {
    xy(&[0.0, 6.0, 18.0, 24.0, 36.0], &[0.0, 12.0, 12.0, 0.0, 6.0])
}

fn corners(curve: &Curve) -> Vec<Point> {
    let points = curve.refined().unwrap().data().iter();
    points.map(|point| point.position()).collect()
}

/// The point at a knot's value. The curve has these distinct `knots`.
fn point_at(curve: &Curve, knots: &[f64], u: f64) -> Point {
    let span = knots[1..knots.len() - 1].partition_point(|&knot| knot <= u);
    (curve.span_at(span)).point((u - knots[span]) / (knots[span + 1] - knots[span]))
}

#[test]
fn one_knot_cuts_three_sides_in_boehms_ratios() {
    // The knots are 0, 0, 0, 0, 1, 2, 2, 2, 2, so 1.5 cuts the last three sides at 3/4, 3/4 and 1/2.
    let curve = fit("nurbs", &polygon(), "insert=1.5");
    let expected = [
        (0., 0.),
        (6., 12.),
        (15., 12.),
        (22.5, 3.),
        (30., 3.),
        (36., 6.),
    ];
    assert_eq!(corners(&curve), expected.map(Point::from));
    assert!(curve.spans().eq(fit("nurbs", &polygon(), "").spans()));
    assert!(fit("nurbs", &polygon(), "").refined().is_none());
}

#[test]
fn a_knot_is_inserted_until_the_polygon_touches_the_curve() {
    let full = fit("nurbs", &polygon(), "insert=0.5,0.5,0.5");
    assert_near(
        corners(&full)[3].distance(full.span_at(0).point(0.5)),
        0.0,
        1e-14,
    );
    assert!(full.notes().is_empty());
    let more = fit("nurbs", &polygon(), "insert=0.5,0.5,0,0.5,2,0.5");
    assert_eq!(corners(&more), corners(&full));
    assert!(more.notes()[0].contains("changes nothing"));
}

#[test]
fn knots_off_the_curve_and_too_many_are_refused() {
    let error = try_fit("nurbs", &polygon(), "insert=1,2.5").unwrap_err();
    assert_says(&error, &["insert", "2.5 is not on the curve", "0 to 2"]);
    let error = Curve::new(&polygon(), Nurbs::new().insert(vec![1.0; 1001])).unwrap_err();
    assert_says(&error, &["the most is 1000"]);
}

#[test]
fn the_refined_polygon_gives_the_same_curve() {
    let mut fitted = 0;
    for seed in 0..samples::rounds(600) {
        let mut random = Rng::with_seed(seed);
        let (count, degree, closed) = (random.usize(3..8), random.usize(1..7), random.bool());
        let data: Data = (0..count).map(|_| (random.f64(), random.f64())).collect();
        let weights =
            Vec::from_iter((0..count).map(|_| 1.0 + (seed % 2) as f64 * 9.0 * random.f64()));
        // Tenths are not exact, and often meet.
        let length = count + 1 + if closed { 0 } else { degree };
        let mut knots = Vec::from_iter((0..length).map(|_| 0.1 * f64::from(random.i32(-7..9))));
        knots.sort_by(f64::total_cmp);
        let plain = Nurbs::new()
            .degree(degree)
            .closed(closed)
            .weights(weights)
            .knots(&*knots);
        if Curve::new(&data, plain.clone()).is_err() {
            continue;
        }
        let mut own = knots[if closed { 0 } else { degree }..=count].to_vec();
        own.dedup();
        let (start, end) = (own[0], own[own.len() - 1]);
        let insert = Vec::from_iter((0..random.usize(1..6)).map(|_| match random.bool() {
            true => own[random.usize(..own.len())],
            false => start + (end - start) * random.f64(),
        }));
        let mut finer = [&own[..], &insert].concat();
        finer.sort_by(f64::total_cmp);
        finer.dedup();
        let curve = Curve::new(&data, plain.insert(insert)).unwrap();
        let refined = curve
            .refined()
            .unwrap_or_else(|| panic!("{seed}: {curve:?}"));
        assert_eq!(refined.span_count(), finer.len() - 1, "{seed}: {curve:?}");
        for u in steps(23).map(|share| start + (end - start) * share) {
            let miss = point_at(&curve, &own, u).distance(point_at(refined, &finer, u));
            assert!(miss < 1e-12, "{seed}: {curve:?} misses by {miss} at {u}");
        }
        fitted += 1;
    }
    assert_ran(fitted, 200, "insertion");
}

#[test]
fn a_knot_slides_on_to_its_neighbours_without_a_jump() {
    let at = |u: f64| {
        let knots = [0.0, 0.0, 0.0, 0.0, u, 2.0, 2.0, 2.0, 2.0];
        let curve = Curve::new(&polygon(), Nurbs::new().knots(knots)).unwrap();
        let mut own = vec![0.0, u, 2.0];
        own.dedup();
        assert!((0..5).all(|point| !curve.fitter().spans_reached(point).is_empty()));
        point_at(&curve, &own, 1.0)
    };
    // At either end it leaves the Bézier curve of the other four points.
    for (u, near, middle) in [(0.0, 1e-12, (21.0, 6.75)), (2.0, 2.0 - 1e-12, (12.0, 9.0))] {
        assert_near(at(u).distance(middle.into()), 0.0, 1e-13);
        assert_near(at(near).distance(middle.into()), 0.0, 1e-10);
    }
}
