//! `bezier`, `nurbs` and `subdivision`, against SciPy 1.17 and closed forms.

use std::f64::consts::{FRAC_1_SQRT_2, TAU};

use super::{assert_near, assert_says, fit, series, steps, try_fit, xy};
use crate::curve::methods::{Bezier, Nurbs};
use crate::curve::{Continuity, Curve, Data, Point};

fn polygon() -> Data {
    xy(
        &[0.0, 1.0, 3.0, 4.0, 6.0, 7.0],
        &[0.0, 3.0, 4.0, 0.0, 1.0, 5.0],
    )
}

fn square() -> Data {
    xy(&[0.0, 16.0, 16.0, 0.0], &[0.0, 0.0, 16.0, 16.0])
}

/// Checks the middles of some spans, and that the construction finds them too.
#[track_caller]
fn assert_middles(curve: &Curve, middles: &[(usize, (f64, f64))]) {
    for &(span, middle) in middles {
        let constructed = curve.construction(span, 0.5).pop().unwrap()[0];
        for found in [curve.span_at(span).point(0.5), constructed] {
            assert_near(found.distance(middle.into()), 0.0, 1e-11);
        }
    }
}

#[test]
fn a_bezier_curve_is_its_bernstein_sum() {
    let data = polygon();
    for weights in [[1.0; 6], [2.0, 0.0, 5.0, 0.0, 0.25, 1.0]] {
        let curve = Curve::new(&data, Bezier::new().weights(weights)).unwrap();
        assert_eq!(curve.span_count(), 1);
        for t in steps(10) {
            let (mut sum, mut total) = (Point::ZERO, 0.0);
            for (k, binomial) in [1.0, 5.0, 10.0, 10.0, 5.0, 1.0].into_iter().enumerate() {
                let pull = weights[k] * binomial * t.powi(k as i32) * (1.0 - t).powi(5 - k as i32);
                (sum, total) = (sum + data.at(k).position() * pull, total + pull);
            }
            let constructed = curve.construction(0, t).pop().unwrap()[0];
            assert_near(curve.span_at(0).point(t).distance(sum / total), 0.0, 1e-14);
            assert_near(constructed.distance(sum / total), 0.0, 1e-14);
        }
    }
}

#[test]
fn equal_weights_give_polynomials() {
    for name in ["bezier", "nurbs"] {
        let weighted = fit(name, &polygon(), "weights=3,3,3,3,3,3");
        assert!(weighted.spans().eq(fit(name, &polygon(), "").spans()));
    }
}

#[test]
fn a_bezier_curve_has_at_most_a_hundred_points() {
    // The Bernstein polynomial of degree n for x² is x² + x(1 − x)/n.
    let squares = |degree| -> Data { steps(degree).map(|x| (x, x * x)).collect() };
    let value = fit("bezier", &squares(99), "").value_at(0.3).unwrap();
    assert_near(value, 0.09 + 0.21 / 99.0, 1e-14);
    assert_says(
        &try_fit("bezier", &squares(100), "").unwrap_err(),
        &["at most 100", "`nurbs`"],
    );
}

#[test]
fn nurbs_match_scipy() {
    let knots = "knots=0,0,0,0,1,3,4.5,4.5,4.5,4.5";
    let plain = fit("nurbs", &polygon(), knots);
    assert_middles(
        &plain,
        &[
            (0, (1.273148148148, 2.782407407407)),
            (1, (3.420256991686, 2.186318972033)),
            (2, (5.617346938776, 1.326530612245)),
        ],
    );
    assert!(plain.spans().map(|span| span.duration).eq([1.0, 2.0, 1.5]));
    let weighted = fit(
        "nurbs",
        &polygon(),
        &format!("{knots} weights=1,2,0,0.5,3,1"),
    );
    assert_middles(
        &weighted,
        &[
            (0, (0.9254658385093, 2.739130434783)),
            (1, (3.798101811907, 1.040552200173)),
            (2, (5.952067106052, 1.18154583583)),
        ],
    );
    for curve in [plain, weighted] {
        assert_eq!(curve.report().continuity(), Continuity::C2);
    }
    let quartic = fit("nurbs", &polygon(), "degree=4");
    assert_middles(&quartic, &[(0, (1.90625, 2.875)), (1, (5.09375, 1.1875))]);
}

#[test]
fn closed_nurbs_go_round() {
    let uneven = fit(
        "nurbs",
        &polygon(),
        "degree=2 closed=true knots=0,1,3,4,5,7,8",
    );
    assert_middles(
        &uneven,
        &[
            (0, (1.041666666667, 2.708333333333)),
            (1, (2.833333333333, 3.166666666667)),
            (5, (0.7083333333333, 0.7916666666667)),
        ],
    );
    assert_eq!(uneven.span_at(5).end(), uneven.span_at(0).start());
    assert_eq!(uneven.report().jump(Continuity::C1), None);

    let [even, uniform] = ["nurbs", "b-spline"].map(|name| fit(name, &polygon(), "closed=true"));
    for (index, span) in even.spans().enumerate() {
        let other = uniform.span_at((index + 1) % 6);
        assert_near(span.point(0.3).distance(other.point(0.3)), 0.0, 1e-14);
    }
}

#[test]
fn nine_points_make_a_circle() {
    let data = xy(
        &[1.0, 1.0, 0.0, -1.0, -1.0, -1.0, 0.0, 1.0, 1.0],
        &[0.0, 1.0, 1.0, 1.0, 0.0, -1.0, -1.0, -1.0, 0.0],
    );
    let weights: Vec<f64> = (0..9)
        .map(|index| [1.0, FRAC_1_SQRT_2][index % 2])
        .collect();
    let conic = Nurbs::new().degree(2).weights(weights);
    let open = [0.0, 0.0, 0.0, 1.0, 1.0, 2.0, 2.0, 3.0, 3.0, 4.0, 4.0, 4.0];
    let lap = [0.0, 1.0, 1.0, 2.0, 2.0, 3.0, 3.0, 4.0, 4.0];
    for settings in [conic.clone().knots(open), conic.knots(lap).closed(true)] {
        let circle = Curve::new(&data, settings).unwrap();
        assert_eq!(circle.span_count(), 4);
        for place in circle.samples(7) {
            assert_near(place.point.length(), 1.0, 1e-15);
            assert_near(circle.span_at(place.span).curvature(place.t), 1.0, 1e-14);
        }
        assert_near(circle.length().unwrap(), TAU, 1e-10);
        let report = circle.report();
        assert!(report.is_convex() && report.jump(Continuity::G2).is_none());
    }
}

#[test]
fn a_control_point_moves_only_the_spans_that_it_acts_on() {
    let reached = |text, index| {
        let moved = fit("nurbs", &polygon(), text).move_point(index, (9.0, 9.0));
        Vec::from_iter(moved.unwrap().into_iter().flatten())
    };
    assert_eq!(reached("", 0), [0]);
    assert_eq!(reached("degree=1", 3), [2, 3]);
    assert_eq!(reached("degree=2 closed=true", 1), [0, 1, 5]);
    assert_eq!(reached("degree=2 knots=0,0,0,1,1,2,3,3,3", 1), [0]);
    assert_eq!(reached("degree=2 knots=0,0,0,1,1,2,3,3,3", 3), [1, 2]);
}

#[test]
fn too_few_points_lower_the_degree() {
    let curve = fit("nurbs", &series(&[0.0, 4.0, 0.0]), "");
    assert_middles(&curve, &[(0, (1.0, 2.0))]);
    assert!(curve.notes()[0].contains("is 2 and not 3"));
}

#[test]
fn bad_weights_and_knots_say_what_is_wrong() {
    let cases: [(&str, &[&str]); 13] = [
        ("weights=1,2", &["2 values", "4 points"]),
        ("weights=2", &["a list", "for each point, not 2"]),
        ("weights=1,-1,1,1", &["at least 0", "not -1 (for point 2)"]),
        ("weights=0,1,1,1", &["no weight where it starts"]),
        ("weights=0,0,0,0", &["no weight where it starts"]),
        (
            "weights=1,0,1,1 degree=1",
            &["points 1 to 2", "where it ends"],
        ),
        ("knots=0,1,2", &["3 values", "need 8"]),
        ("knots=0,1,2 closed=true", &["need 5", "one lap"]),
        (
            "knots=0,0,0,0,2,1,1,1",
            &["never fall", "1 after 2 (for knot 6)"],
        ),
        ("knots=0,0,1,1,2,2 degree=1", &["1 is given too often"]),
        (
            "knots=0,0,1,2,2 degree=2 closed=true",
            &["2 is given too often"],
        ),
        ("knots=0,1,2,3,3,4,5,6", &["from knot 4 to knot 5"]),
        ("knots=0,1 degree=4", &["at least 5 points"]),
    ];
    for (text, parts) in cases {
        let error = try_fit("nurbs", &square(), text).unwrap_err();
        assert_says(&error, parts);
        assert_eq!(error.key(), text.split('=').next());
    }
}

/// The start of every side.
fn vertices(curve: &Curve) -> Vec<Point> {
    let pieces = curve.spans().flat_map(|span| span.pieces());
    pieces.map(|piece| piece.start).collect()
}

#[test]
fn no_rounds_leave_the_polygon() {
    for scheme in ["chaikin", "four-point"] {
        let curve = fit(
            "subdivision",
            &square(),
            &format!("scheme={scheme} rounds=0 closed=true"),
        );
        assert_eq!(Data::from_iter(vertices(&curve)), square());
    }
}

/// Checks each round against a `rule` that replaces each side, given the four points around it.
fn assert_rounds(scheme: &str, rule: fn([Point; 4]) -> [Point; 2]) {
    let mut points: Vec<Point> = polygon().iter().map(|point| point.position()).collect();
    for rounds in 1..=4 {
        let count = points.len();
        let around =
            |side: usize| [count - 1, 0, 1, 2].map(|offset| points[(side + offset) % count]);
        points = (0..count).map(around).flat_map(rule).collect();
        let curve = fit(
            "subdivision",
            &polygon(),
            &format!("scheme={scheme} rounds={rounds} closed=true"),
        );
        let corners = curve.report().corners;
        assert!(corners.iter().all(|corner| points.contains(&corner.at)));
        assert!(points.iter().all(|point| vertices(&curve).contains(point)));
    }
}

#[test]
fn each_round_follows_its_rule() {
    assert_rounds("chaikin", |[_, a, b, _]| [a.lerp(b, 0.25), a.lerp(b, 0.75)]);
    assert_rounds("four-point", |[before, a, b, after]| {
        [a, ((a + b) * 9.0 - before - after) / 16.0]
    });
}

#[test]
fn an_open_polygon_is_reflected_in_its_ends() {
    let points: Vec<Point> = polygon().iter().map(|point| point.position()).collect();
    let before = [2, 1].map(|index| points[0] * 2.0 - points[index]);
    let after = [4, 3].map(|index| points[5] * 2.0 - points[index]);
    let longer = Data::from_iter([&before[..], &points, &after].concat());
    for text in ["scheme=chaikin", "scheme=four-point"] {
        let [open, longer] = [&polygon(), &longer].map(|data| fit("subdivision", data, text));
        assert!(open.spans().eq(longer.spans().skip(2).take(5)));
        assert_eq!(
            [open.span_at(0).start(), open.span_at(4).end()],
            [points[0], points[5]]
        );
    }
}
