//! Sampling, solving, arc length and flattening.

use std::f64::consts::{PI, TAU};

use super::samples::{self, Shape};
use super::{
    akima_data, assert_near, assert_ran, assert_says, fit, fit_if_it_exists, graph_methods, series,
    steps, uneven_data, xy,
};
use crate::curve::{Curve, Data, DataPoint, Method, Point};

/// y = x² from 0 to 3.
fn parabola() -> Curve {
    fit("polynomial", &series(&[0.0, 1.0, 4.0, 9.0]), "")
}

fn parabola_length(x: f64) -> f64 {
    0.5 * x * (2.0 * x).hypot(1.0) + 0.25 * (2.0 * x).asinh()
}

/// The unit circle, to about 2e-13.
fn circle() -> Curve {
    let on_circle = |t: f64| {
        let radius = Point::new((TAU * t).cos(), (TAU * t).sin());
        DataPoint::from(radius)
            .with_tangent(radius.perp())
            .with_curvature(1.0)
    };
    fit(
        "quartic",
        &steps(32).take(32).map(on_circle).collect(),
        "closed=true through=arc",
    )
}

fn with_pole() -> Curve {
    fit("rational-trig", &series(&[0.0, 1.0]), "alpha=-1")
}

#[test]
fn arc_length_and_area_agree_with_closed_forms() {
    let parabola = parabola();
    for place in parabola.samples(7) {
        assert_near(
            parabola.length_to(&place).unwrap(),
            parabola_length(place.point.x),
            1e-13,
        );
        assert_near(
            parabola.area_to(&place).unwrap(),
            place.point.x.powi(3) / 3.0,
            1e-13,
        );
    }
    let circle = circle();
    assert_near(circle.length().unwrap(), TAU, 1e-11);
    assert_near(
        circle.area_to(&circle.samples(1).last().unwrap()).unwrap(),
        -PI,
        1e-11,
    );
    // This B-spline goes out along a line to 2/3, stops, and comes back.
    assert_near(
        fit("b-spline", &xy(&[0.0, 1.0, 0.0], &[0.0; 3]), "")
            .length()
            .unwrap(),
        4.0 / 3.0,
        1e-13,
    );
}

#[test]
fn arc_length_and_area_agree_with_scipy() {
    // `integrate(0, 10.5)`, and `quad` of √(1 + y′²).
    for (name, area, length) in [
        ("pchip", 4.967893106259158, 20.877048268090704),
        ("natural-cubic", 2.617326414346553, 26.79493968705947),
        ("akima", 4.440502194694858, 24.886427271867742),
    ] {
        let curve = fit(name, &uneven_data(), "");
        assert_near(
            curve.area_to(&curve.sample_at(10.5).unwrap()).unwrap(),
            area,
            1e-12,
        );
        assert_near(curve.length().unwrap(), length, 1e-11);
    }
}

#[test]
fn a_moved_point_changes_the_length() {
    let mut curve = fit("linear", &xy(&[0.0, 3.0], &[0.0, 0.0]), "");
    assert_near(curve.length().unwrap(), 3.0, 1e-14);
    curve.move_point(1, (3.0, 4.0)).unwrap();
    assert_near(
        curve.samples_by_length(3).unwrap().nth(1).unwrap().point.y,
        2.0,
        1e-14,
    );
}

#[test]
fn points_by_length_are_evenly_spaced() {
    let parabola = parabola();
    let places = parabola.samples_by_length(11).unwrap();
    assert_eq!(places.len(), 11);
    for (place, share) in places.zip(steps(10)) {
        assert_near(
            parabola_length(place.point.x),
            share * parabola_length(3.0),
            1e-12,
        );
    }
    for (place, share) in circle().samples_by_length(8).unwrap().zip(steps(7)) {
        assert_near(
            place
                .point
                .distance(Point::new((TAU * share).cos(), (TAU * share).sin())),
            0.0,
            1e-11,
        );
    }
}

#[test]
fn steps_of_x_stay_decimal_and_reach_the_end() {
    let xs = |name, ends: [f64; 2], step| -> Vec<f64> {
        let curve = fit(name, &xy(&ends, &[0.0, 1.0]), "");
        curve
            .samples_by_x(step)
            .unwrap()
            .map(|place| place.unwrap().point.x)
            .collect()
    };
    assert_eq!(xs("linear", [0.0, 0.3], 0.1), [0.0, 0.1, 0.2, 0.3]);
    assert_eq!(xs("linear", [-0.7, 0.2], 0.4), [-0.7, -0.3, 0.1]);
    assert_eq!(
        xs("linear", [0.0, 1.0], 1.0 / 3.0),
        [0.0, 1.0 / 3.0, 2.0 / 3.0, 1.0]
    );
    assert_eq!(xs("linear", [0.0, 1.0], 1e300), [0.0]);
    assert_eq!(xs("catmull-rom", [5.0, 0.0], 2.0), [5.0, 3.0, 1.0]);
}

#[test]
fn solving_finds_every_crossing_that_dense_samples_show() {
    for method in graph_methods() {
        let mut roots = 0;
        for (_, data) in samples::of_shape(Shape::Any, 42) {
            let curve = fit_if_it_exists(method, &data).unwrap();
            let y = 0.382 * data.ys()[0] + 0.618 * data.ys()[1];
            if data.ys().contains(&y) {
                continue;
            }
            let solutions = curve.solve(y).unwrap();
            let places: Vec<_> = curve.samples(50).collect();
            for pair in places
                .windows(2)
                .filter(|pair| (pair[0].point.y > y) != (pair[1].point.y > y))
            {
                let between = pair[0].point.x..=pair[1].point.x;
                assert!(
                    solutions
                        .iter()
                        .any(|root| between.contains(&root.at.point.x)),
                    "{method} on {data:?}"
                );
            }
            for root in &solutions {
                let span = curve.span(root.at.span).unwrap();
                assert_near(
                    span.point(root.at.t).y,
                    y,
                    1e-12 * (y.abs() + span.extent().y),
                );
            }
            assert!(solutions.is_sorted_by_key(|root| (root.at.span, root.at.t)));
            roots += solutions.len();
        }
        assert_ran(roots, 30, method);
    }
}

#[test]
fn a_data_point_a_touch_and_a_level_stretch_are_each_one_solution() {
    let places = |curve: &Curve, y| -> Vec<(f64, Option<f64>)> {
        let solutions = curve.solve(y).unwrap().into_iter();
        solutions
            .map(|root| (root.at.point.x, root.until.map(|end| end.point.x)))
            .collect()
    };
    let akima = fit("fair-cubic", &akima_data(), "");
    assert_eq!(places(&akima, 10.0), [(0.0, Some(8.0))]);
    assert_eq!(places(&akima, 15.0), [(11.0, None)]);
    assert_eq!(places(&akima, 85.0), [(15.0, None)]);
    assert_eq!(places(&akima, 86.0), []);
    // y = x² − x/2 has its least value at 1/4.
    let dip = places(
        &fit("polynomial", &series(&[0.0, 0.5, 3.0]), ""),
        -1.0 / 16.0,
    );
    assert_eq!(dip.len(), 1);
    assert_near(dip[0].0, 0.25, 1e-15);
    assert_eq!(places(&circle(), 0.0).len(), 2);
    let loop_from_mid_side = xy(
        &[0.0, 1.0, 1.5, 0.0, -1.5, -1.0],
        &[0.0, 0.0, 1.0, 2.0, 1.0, 0.0],
    );
    assert_eq!(
        places(&fit("quartic", &loop_from_mid_side, "closed=true"), 0.0),
        [(-1.0, Some(1.0))]
    );
    // The curve passes from one infinity to the other at the pole, which is no root.
    assert_eq!(places(&with_pole(), 0.5), []);
    assert_eq!(places(&with_pole(), 100.0).len(), 1);
}

#[test]
fn a_flattened_curve_stays_within_its_tolerance() {
    let mut curves = vec![circle(), fit("rational-trig", &akima_data(), "alpha=1e12")];
    curves.extend(
        Method::all()
            .iter()
            .filter_map(|method| fit_if_it_exists(method, &uneven_data())),
    );
    assert_ran(curves.len(), Method::all().len(), "flattening");
    for curve in curves {
        for tolerance in [0.3, 2e-3] {
            let corners: Vec<Point> = curve.flatten(tolerance).unwrap().collect();
            for place in curve.samples(23) {
                let is_near = |line: &[Point]| {
                    let along = line[1] - line[0];
                    let share = (place.point - line[0]).dot(along) / along.dot(along);
                    place
                        .point
                        .distance(line[0].lerp(line[1], share.clamp(0.0, 1.0)))
                        <= tolerance
                };
                assert!(corners.windows(2).any(is_near), "{curve:?} at {place:?}");
            }
        }
    }
    // A circle needs at least π/√(2ε) lines, and a line only one.
    assert!((223..2 * 223 + 100).contains(&circle().flatten(1e-4).unwrap().count()));
    let line: Data = series(&[0.0, 1.0]);
    assert_eq!(fit("pchip", &line, "").flatten(1e-9).unwrap().count(), 2);
}

#[test]
fn bad_arguments_name_the_cause() {
    let (curve, pole) = (parabola(), with_pole());
    let cases = [
        (
            curve.samples_by_x(0.0).err(),
            "the step must be a finite number above 0, not 0",
        ),
        (curve.samples_by_x(1e-17).err(), "finer than x can resolve"),
        (circle().samples_by_x(0.1).err(), "not a graph"),
        (curve.samples_by_length(1).err(), "at least 2, not 1"),
        (curve.flatten(f64::NAN).err(), "the tolerance must be"),
        (curve.flatten(1e-30).err(), "lost in rounding"),
        (curve.solve(f64::INFINITY).err(), "finite number, not inf"),
        (
            curve.nearest_inflection(Point::ZERO, [0.0, 0.0]).err(),
            "not both 0",
        ),
        (
            curve.nearest_inflection(Point::ZERO, [-1.0, 1.0]).err(),
            "they are -1 and 1",
        ),
        (pole.length().err(), "pole at x = 0.5"),
        (pole.flatten(0.1).err(), "pole at x = 0.5"),
        (
            pole.area_to(&pole.sample_at(0.9).unwrap()).err(),
            "pole at x = 0.5",
        ),
    ];
    for (error, cause) in cases {
        assert_says(&error.expect(cause), &[cause]);
    }
}

#[test]
fn the_nearest_inflection_is_chosen_from_the_whole_curve() {
    // The inflections of SciPy's natural spline include 6.512… and 11.478….
    let curve = fit("natural-cubic", &akima_data(), "");
    let nearest = |weights| {
        curve
            .nearest_inflection(Point::new(6.4, 33.0), weights)
            .unwrap()
            .unwrap()
            .point
            .x
    };
    assert_near(nearest([1.0, 0.0]), 6.5120440467997245, 1e-11);
    assert_near(nearest([0.0, 1.0]), 11.478575320194196, 1e-11);
    assert_eq!(
        parabola().nearest_inflection(Point::ZERO, [1.0; 2]),
        Ok(None)
    );
}
