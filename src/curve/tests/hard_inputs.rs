//! Inputs on which other interpolation software has failed.

use fastrand::Rng;

use super::samples;
use super::{
    assert_near, assert_ran, assert_says, fit, fit_if_it_exists, graph_methods, series, steps,
    table, xy,
};
use crate::curve::{
    Curve, Data, DataPoint, Error, Extrapolation, Kind, Method, Parameter, Point, Reach, Settings,
    Value,
};

#[test]
fn two_points_give_the_line() {
    for method in Method::all() {
        let curve = Curve::fit(method, &series(&[0.0, 1.0]), &Settings::new()).unwrap();
        let is_line = curve.error_against(|x| x).amount < 1e-15;
        assert_eq!(is_line, method.name() != "rational-trig", "{method}");
    }
}

#[test]
fn uneven_spacing() {
    let data = xy(
        &[0.0, 1.2, 2.0, 5.0, 10.0, 11.0],
        &[2.0, 2.1, 1.0, 0.0, 0.0, 3.0],
    );
    assert_near(
        fit("pchip", &data, "").value_at(2.5).unwrap(),
        0.714763623953731,
        1e-15,
    );
}

#[test]
fn published_values_for_rpn14() {
    let curve = fit(
        "pchip",
        &table(include_str!("../../../tests/data/rpn14.csv")),
        "",
    );
    for (x, y) in [(9.191, 0.4640), (10.392, 0.9645), (11.593, 0.9965)] {
        assert_near(curve.value_at(x).unwrap(), y, 5e-5);
    }
}

#[test]
fn a_flat_run_stays_flat() {
    let mut methods = 0;
    for method in Method::all() {
        let Some(curve) = fit_if_it_exists(method, &series(&[1.0, 2.0, 1.0, 1.0, 1.0])) else {
            continue;
        };
        assert!(
            curve
                .spans()
                .all(|span| steps(20).all(|t| span.point(t).is_finite()))
        );
        if method.promises().no_overshoot {
            assert!(
                steps(40).all(|t| curve.value_at(2.0 + 2.0 * t) == Ok(1.0)),
                "{method}"
            );
        }
        methods += 1;
    }
    assert_ran(methods, Method::all().len() - 1, "the flat run");
}

#[test]
fn epoch_times_give_the_same_curve_shifted() {
    let near = xy(&[0.0, 3600.0, 7200.0, 10800.0], &[1.07, 1.6, 1.0, 0.31]);
    let far = samples::mapped(&near, |point| point + Point::new(1_499_173_200.0, 0.0));
    for method in Method::all() {
        let mut spans = 0;
        let [near, far] = [&near, &far].map(|data| fit_if_it_exists(method, data));
        assert_eq!(near.is_some(), far.is_some());
        for (near, far) in near
            .iter()
            .flat_map(Curve::spans)
            .zip(far.iter().flat_map(Curve::spans))
        {
            for t in steps(10) {
                assert_near(far.point(t).y, near.point(t).y, 1e-12);
                assert_near(far.offset(t).x, near.offset(t).x, 1e-9);
            }
            spans += 1;
        }
        let is_point_to_point = near.as_ref().is_none_or(Curve::is_point_to_point);
        assert_ran(spans, if is_point_to_point { 3 } else { 1 }, method);
    }
}

#[test]
fn a_repeated_x_needs_a_plane_method_or_a_graph_that_passes_near() {
    let data = xy(&[0.0, 100.0, 100.0, 200.0], &[200.0, 150.0, 50.0, 0.0]);
    for method in Method::all() {
        match method.kind() {
            Kind::Plane => {
                assert!(fit_if_it_exists(method, &data).is_some() || method.may_not_exist)
            }
            Kind::Graph if !method.promises().interpolates => {
                let curve = fit_if_it_exists(method, &data).unwrap();
                assert_near(curve.value_at(100.0).unwrap(), 100.0, 1e-12);
                assert_eq!(curve.span_count(), 2);
                assert_eq!(curve.points_of_span(1), Some([1, 3]));
            }
            Kind::Graph => {
                let error = Curve::fit(method, &data, &Settings::new()).unwrap_err();
                assert_says(
                    &error,
                    &[
                        "points 2 and 3",
                        "x = 100",
                        "`alpha-spline`",
                        "`quartic`",
                        "`catmull-rom`",
                        "`least-squares` and `smoothing-spline`",
                    ],
                );
                assert_eq!(error.points(), [1, 2]);
            }
        }
    }
}

#[test]
fn a_missing_value_is_named() {
    for method in Method::all() {
        let error = Curve::fit(
            method,
            &series(&[1.0, f64::NAN, 3.0, 4.0, 5.0]),
            &Settings::new(),
        )
        .unwrap_err();
        assert_eq!(error, Error::NotFinite { point: 1 }, "{method}");
    }
}

#[test]
fn falling_x() {
    for method in Method::all() {
        let curve = Curve::fit(method, &xy(&[2.0, 1.0], &[0.2, 0.1]), &Settings::new()).unwrap();
        assert_near(curve.value_at(1.5).unwrap(), 0.15, 1e-15);
        assert_near(curve.integral(1.0, 2.0).unwrap(), 0.15, 1e-14);
    }
}

#[test]
fn outside_the_data_is_an_error_that_names_the_range() {
    for method in graph_methods() {
        let curve = Curve::fit(method, &series(&[0.0, 1.0, 4.0, 9.0]), &Settings::new()).unwrap();
        let errors = [
            curve.value_at(50.0),
            curve.slope_at(50.0),
            curve.integral(1.0, 50.0),
        ]
        .map(Result::unwrap_err);
        for error in errors.iter().chain(&curve.values_at(&[1.0, 50.0]).err()) {
            assert_says(error, &["x = 50", "from x = 0 to 3"]);
        }
        assert!(curve.values_at(&[1.0, f64::NAN]).is_err());
    }
}

#[test]
fn one_huge_value_changes_nothing_far_from_it() {
    let mut ys: Vec<f64> = (0..24).map(|x| (0.12 * f64::from(x)).sin()).collect();
    let ordinary = series(&ys);
    ys[23] = -1e200;
    let mut methods = 0;
    for method in Method::all() {
        let Reach::Local(beyond) = method.reach() else {
            continue;
        };
        methods += 1;
        // One α for the whole curve is not local, by design.
        let local = method
            .parameters()
            .iter()
            .filter(|parameter| parameter.words().contains(&"local"));
        let settings = local.map(|parameter| (parameter.key(), "local")).collect();
        match [&ordinary, &series(&ys)].map(|data| Curve::fit(method, data, &settings)) {
            [Ok(before), Ok(after)] => assert!(
                before
                    .spans()
                    .zip(after.spans())
                    .take(if before.is_point_to_point() {
                        22 - beyond
                    } else {
                        before.span_count() - 1
                    })
                    .all(|(a, b)| a == b),
                "{method}"
            ),
            fits => assert!(method.may_not_exist, "{method}: {fits:?}"),
        }
    }
    assert_ran(methods, 13, "locality");
}

/// Numbers from all over the range of `f64`, with repeats and near repeats.
fn wild(random: &mut Rng, last: f64) -> f64 {
    let sign = if random.bool() { 1.0 } else { -1.0 };
    match random.u8(..8) {
        0 => last,
        1 if last < f64::MAX => last.next_up(),
        2 => sign * [0.0, 5e-324, f64::MIN_POSITIVE, 1e299, f64::MAX][random.usize(..5)],
        3 => sign * 10.0_f64.powi(random.i32(-320..308)),
        4 => sign * 10.0_f64.powi(random.i32(-20..20)),
        _ => sign * random.f64(),
    }
}

#[test]
fn no_finite_input_gives_a_nan_or_a_panic() {
    for method in Method::all() {
        let mut fitted = 0;
        for seed in 0..samples::rounds(300) {
            let mut random = Rng::with_seed(seed);
            let mut point = DataPoint::new(0.0, 0.0);
            let data: Data = (0..random.usize(..7))
                .map(|_| {
                    point = DataPoint::new(wild(&mut random, point.x), wild(&mut random, point.y));
                    if seed % 5 == 0 && random.bool() {
                        point.with_slope(wild(&mut random, 0.0))
                    } else {
                        point
                    }
                })
                .collect();
            let mut settings = Settings::new();
            for parameter in method.parameters() {
                let number = wild(&mut random, 1.0).into();
                let value = if parameter.is_flag() {
                    random.bool().into()
                } else {
                    number
                };
                if random.u8(..3) == 0 && parameter.validate(&value).is_ok() {
                    settings.set(parameter.key(), value);
                }
            }
            let text = match Curve::fit(method, &data, &settings) {
                Ok(curve) => {
                    fitted += 1;
                    everything_about(&curve)
                }
                Err(error) => error.to_string(),
            };
            assert!(
                !text.contains("NaN"),
                "{method} {settings:?} on {data:?}:\n{text}"
            );
        }
        assert!(fitted > 30, "{method} fitted only {fitted} data sets");
    }
}

/// A word, a whole number or a list that the parameter may well take on this many points.
fn wild_value(random: &mut Rng, parameter: &Parameter, count: usize) -> Value {
    let mut last = 1.0;
    let mut numbers = |count| -> Vec<f64> {
        let next = |_| {
            last = wild(random, last).abs();
            last
        };
        (0..count).map(next).collect()
    };
    match parameter.key() {
        "weights" => numbers(count).into(),
        "knots" => {
            let mut knots = numbers(count + 1 + 3 * (count % 2));
            knots.sort_by(f64::total_cmp);
            knots.into()
        }
        "insert" => vec![0.5, 1.0, 0.5].into(),
        "lambda" => numbers(1)[0].into(),
        _ if parameter.is_whole() => random.i32(1..6).into(),
        _ if parameter.is_flag() => count.is_multiple_of(2).into(),
        _ => (*random.choice(parameter.words()).unwrap()).into(),
    }
}

#[test]
fn no_weights_knots_or_degree_give_a_nan_or_a_panic() {
    for name in [
        "cubic-spline",
        "least-squares",
        "smoothing-spline",
        "bezier",
        "nurbs",
        "subdivision",
    ] {
        let (method, mut fitted) = (Method::named(name).unwrap(), 0);
        for seed in 0..samples::rounds(200) {
            let mut random = Rng::with_seed(seed);
            let mut point = DataPoint::new(0.0, 0.0);
            let next = |_| {
                point = match seed % 2 {
                    0 => DataPoint::new(wild(&mut random, point.x), wild(&mut random, point.y)),
                    _ => DataPoint::new(random.i32(0..9).into(), random.i32(0..3).into()),
                };
                point.with_slope(random.f64())
            };
            let data: Data = (0..2 + seed / 2 % 5).map(next).collect();
            let mut settings = Settings::new();
            for parameter in method.parameters() {
                if random.u8(..3) > 0 {
                    settings.set(
                        parameter.key(),
                        wild_value(&mut random, parameter, data.len()),
                    );
                }
            }
            let text = match Curve::fit(method, &data, &settings) {
                Ok(curve) => {
                    fitted += 1;
                    format!(
                        "{} {:?} {:?}",
                        everything_about(&curve),
                        curve.construction(0, 0.3),
                        curve.refined().map(Curve::data)
                    )
                }
                Err(error) => error.to_string(),
            };
            assert!(
                !text.contains("NaN"),
                "{method} {settings:?} on {data:?}:\n{text}"
            );
        }
        assert_ran(fitted, 30, method);
    }
}

/// Every number that a curve gives, as text.
fn everything_about(curve: &Curve) -> String {
    let mut text = format!("{:?} {:?}", curve.report(), curve.notes());
    for (index, span) in curve.spans().enumerate() {
        text += &format!(
            "\n{:?} {:?} {:?}",
            span.pieces(),
            curve.guides(index),
            curve.breaks(index)
        );
        for t in [0.0, 0.3, 0.5, 1.0] {
            let (point, x) = (span.point(t), span.point(t).x);
            assert!(
                point.is_finite() || !span.poles().is_empty(),
                "{curve:?} {span:?}"
            );
            let by_t = (
                span.derivative(t),
                span.second_derivative(t),
                span.tangent(t),
                span.slope(t),
                span.curvature(t),
            );
            let by_x = [
                curve.value_at(x),
                curve.slope_at(x),
                curve.second_derivative_at(x),
                curve.integral(span.start().x, x),
            ];
            text += &format!("\n{point:?} {by_t:?} {by_x:?}");
        }
    }
    let middle = curve.span_at(0).point(0.3);
    for how in [Extrapolation::Linear, Extrapolation::Natural] {
        let longer = curve.clone().with_extrapolation(how);
        let x = curve
            .data()
            .xs()
            .iter()
            .map(|x| 1.5 * x.abs())
            .fold(1.0, f64::max);
        let place = longer.sample_at(x);
        let by_x = [
            longer.slope_at(x),
            longer.second_derivative_at(x),
            longer.integral(-x, x),
        ];
        let totals = place
            .as_ref()
            .map(|place| [longer.area_to(place), longer.length_to(place)]);
        text += &format!(
            "\n{place:?} {by_x:?} {totals:?} {:?}",
            longer.solve(middle.y)
        );
    }
    let by_length = curve.samples_by_length(3).map(Vec::from_iter);
    text += &format!("\n{:?} {by_length:?}", curve.solve(middle.y));
    text
}
