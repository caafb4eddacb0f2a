//! `cubic-spline`, `least-squares` and `smoothing-spline`, against SciPy 1.17, NumPy 2.4 and closed forms.

use std::f64::consts::TAU;

use super::{assert_near, assert_says, fit, method, series, steps, try_fit, uneven_data, xy};
use crate::curve::{Continuity, Curve, Data, DataPoint};

#[track_caller]
fn assert_values(curve: &Curve, xs: &[f64], expected: &[f64]) {
    assert_eq!(xs.len(), expected.len());
    for (found, expected) in curve.values_at(xs).unwrap().iter().zip(expected) {
        assert_near(*found, *expected, 1e-10);
    }
    assert_eq!(curve.report().continuity(), Continuity::C2);
}

/// Where the peers were evaluated on [`uneven_data`].
const PLACES: [f64; 4] = [0.5, 3.0, 10.5, 13.0];

/// That data with three more measurements, at x that it has already.
fn repeated_data() -> Data {
    let more = [(2.0, 3.0), (2.0, -1.0), (14.0, 5.0)].map(DataPoint::from);
    uneven_data().iter().chain(more).collect()
}

fn sampled(count: u32, point: impl Fn(f64) -> (f64, f64)) -> Data {
    (0..count).map(f64::from).map(point).collect()
}

#[test]
fn each_end_condition_matches_scipy() {
    let mut data = uneven_data();
    data.set(0, data.at(0).with_slope(1.0));
    data.set(3, data.at(3).with_slope(99.0));
    data.set(7, data.at(7).with_slope(-2.0));
    for (text, values) in [
        (
            "",
            [
                2.534495136584,
                0.2246944006131,
                0.8683844940055,
                16.95515348202,
            ],
        ),
        (
            "ends=natural",
            [
                2.242311913417,
                0.1387828081553,
                0.7490277268624,
                9.670406607252,
            ],
        ),
        (
            "ends=clamped",
            [
                2.32756537052,
                0.1576215614772,
                0.7348607764203,
                8.790900857482,
            ],
        ),
    ] {
        assert_values(&fit("cubic-spline", &data, text), &PLACES, &values);
    }
    data.set(7, DataPoint::new(14.0, 2.0));
    let values = [
        1.7619733445,
        0.01661844748188,
        0.7028196449627,
        6.031636564602,
    ];
    assert_values(
        &fit("cubic-spline", &data, "ends=periodic"),
        &PLACES,
        &values,
    );
}

#[test]
fn a_spline_of_few_points() {
    let three = xy(&[0.0, 1.0, 3.0], &[1.0, 4.0, 1.0]);
    assert_values(
        &fit("cubic-spline", &three, "ends=periodic"),
        &[0.5, 2.5],
        &[2.5, 1.1875],
    );
    // The parabola 1 + 1.5x(3 − x), and then x³.
    assert_values(&fit("cubic-spline", &three, ""), &[2.0], &[4.0]);
    let four = xy(&[0.0, 1.0, 3.0, 4.0], &[0.0, 1.0, 27.0, 64.0]);
    assert_values(&fit("cubic-spline", &four, ""), &[0.5, 2.0], &[0.125, 8.0]);
    assert_values(
        &fit("cubic-spline", &series(&[2.0, 2.0]), "ends=periodic"),
        &[0.3],
        &[2.0],
    );
}

#[test]
fn ends_that_the_data_does_not_suit_are_refused() {
    let mut data = uneven_data();
    let error = |data: &Data, text| try_fit("cubic-spline", data, text).unwrap_err();
    assert_says(
        &error(&data, "ends=periodic"),
        &["`ends`", "same y", "2 and 6"],
    );
    assert_says(
        &error(&data, "ends=clamped"),
        &["slopes", "neither has one"],
    );
    data.set(0, data.at(0).with_slope(1.0));
    assert_says(&error(&data, "ends=clamped"), &["the right one has none"]);

    let mut wave = fit(
        "cubic-spline",
        &steps(8).map(|t| (t, (TAU * t).sin())).collect(),
        "ends=periodic",
    );
    assert_near(
        wave.slope_at(0.0).unwrap(),
        wave.slope_at(1.0).unwrap(),
        1e-14,
    );
    assert_says(&wave.move_point(0, (0.0, 0.5)).unwrap_err(), &["same y"]);
}

#[test]
fn least_squares_matches_numpy() {
    for (text, values) in [
        ("degree=0", [2.6375; 4]),
        (
            "",
            [
                0.8581100381055,
                1.560039017157,
                3.66582595431,
                4.367754933361,
            ],
        ),
        (
            "degree=4",
            [
                2.115662298037,
                0.8541188623774,
                2.807657517015,
                6.38922258528,
            ],
        ),
    ] {
        assert_values(
            &fit("least-squares", &uneven_data(), text),
            &PLACES,
            &values,
        );
    }
    let values = [
        2.105168746964,
        0.3882072807755,
        2.871750510494,
        5.007937828764,
    ];
    assert_values(
        &fit("least-squares", &repeated_data(), "degree=3"),
        &PLACES,
        &values,
    );
}

#[test]
fn a_high_degree_far_from_the_origin_keeps_its_digits() {
    // The values are from the normal equations, solved in exact fractions.
    let data = sampled(20, |i| (1.7e9 + 60.0 * i, i * i * 7.0 % 11.0));
    assert_values(
        &fit("least-squares", &data, "degree=15"),
        &[30.0, 500.0, 1100.0].map(|x| 1.7e9 + x),
        &[63.10003798527, 6.679200079202, -0.3329891256092],
    );
}

#[test]
fn too_high_a_degree_is_lowered_and_interpolates() {
    let data = xy(&[0.0, 1e-6, 1.0, 2.0, 1e6], &[1.0, 0.0, 3.0, -1.0, 2.0]);
    let curve = fit("least-squares", &data, "degree=9");
    assert_values(&curve, data.xs(), data.ys());
    assert!(curve.notes()[0].contains("is 4 and not 9"));
    assert!(fit("least-squares", &data, "degree=4").notes().is_empty());
}

#[test]
fn a_whole_number_is_rounded_and_has_limits() {
    let spans = |text| Vec::from_iter(fit("least-squares", &uneven_data(), text).spans());
    assert_eq!(spans("degree=2.4"), spans("degree=2"));
    assert_eq!(spans("degree=2.6"), spans("degree=3"));
    assert_eq!(spans("degree=-0.4"), spans("degree=0"));
    for (name, key, value, range) in [
        ("least-squares", "degree", 31, "0 to 30"),
        ("nurbs", "degree", 0, "1 to 25"),
        ("subdivision", "rounds", 9, "0 to 8"),
    ] {
        let parameter = method(name).parameter(key).unwrap();
        assert!(parameter.is_whole());
        assert_says(
            &parameter.validate(&value.into()).unwrap_err(),
            &["a whole number", range],
        );
    }
}

#[test]
fn a_graph_needs_two_different_x() {
    for name in ["least-squares", "smoothing-spline"] {
        let error = try_fit(name, &xy(&[3.0; 3], &[1.0, 2.0, 3.0]), "").unwrap_err();
        assert_says(&error, &["x = 3", "two different x"]);
    }
}

#[test]
fn smoothing_matches_scipy() {
    for (text, values) in [
        (
            "lambda=0",
            [
                2.242311913417,
                0.1387828081553,
                0.7490277268624,
                9.670406607252,
            ],
        ),
        (
            "lambda=0.01",
            [
                2.203057996796,
                0.2890670656355,
                1.113340573248,
                8.9137322823,
            ],
        ),
        (
            "lambda=1",
            [
                1.970844673185,
                0.7641073772452,
                2.489504306148,
                6.195105016851,
            ],
        ),
        (
            "lambda=100",
            [
                1.204302533168,
                1.265144099459,
                3.365109603439,
                4.760965633554,
            ],
        ),
        // The line of least squares.
        (
            "lambda=1e300",
            [
                0.8581100381055,
                1.560039017157,
                3.66582595431,
                4.367754933361,
            ],
        ),
    ] {
        assert_values(
            &fit("smoothing-spline", &uneven_data(), text),
            &PLACES,
            &values,
        );
    }
}

#[test]
fn points_at_one_x_or_nearly_so_smooth_alike() {
    // SciPy was given the means, weighted by their counts.
    let values = [
        1.92971078717,
        0.6217264055042,
        2.516052911083,
        5.762219053058,
    ];
    let mut data = repeated_data();
    assert_values(
        &fit("smoothing-spline", &data, "lambda=1"),
        &PLACES,
        &values,
    );
    for index in 8..11 {
        let DataPoint { x, y, .. } = data.at(index);
        data.set(index, DataPoint::new(x + 1e-14 * index as f64, y));
    }
    assert_values(
        &fit("smoothing-spline", &data, "lambda=1"),
        &PLACES,
        &values,
    );
}

#[test]
fn smoothing_many_points_damps_a_wave_by_its_known_factor() {
    // Far from the ends of even points, a slow wave of frequency ω shrinks by 1 + λω⁴.
    let data = sampled(50_001, |x| (x, (x / 500.0).cos()));
    let curve = fit("smoothing-spline", &data, "lambda=6.25e10");
    assert_near(curve.value_at(25e3).unwrap(), 0.5 * 50.0_f64.cos(), 1e-12);
}

#[test]
fn cross_validation_finds_scipys_lambda() {
    let even = sampled(40, |i| {
        (i, (i / 4.0).sin() + (i * i * 7.0 % 11.0 - 5.0) / 20.0)
    });
    // The score of these has a second and lower dip, where the curve all but interpolates.
    let uneven = sampled(20, |i| {
        (
            i + i * i % 7.0 / 8.0,
            (i / 3.0).sin() + (i * i * 25.0 % 31.0 - 15.0) / 50.0,
        )
    });
    for (data, expected) in [(even, 9.74735), (uneven, 2.62623)] {
        let curve = fit("smoothing-spline", &data, "");
        let lambda = curve.span_at(0).parameter("lambda").unwrap();
        assert_near(lambda / expected, 1.0, 2e-4);
        let given = fit("smoothing-spline", &data, &format!("lambda={lambda}"));
        assert_values(&curve, data.xs(), &given.values_at(data.xs()).unwrap());
    }
}

#[test]
fn cross_validation_follows_a_quick_wave_with_no_noise() {
    let data = sampled(60, |x| (x, x.sin()));
    let curve = fit("smoothing-spline", &data, "");
    assert!(
        data.iter()
            .all(|point| (curve.value_at(point.x).unwrap() - point.y).abs() < 1e-3)
    );
}

#[test]
fn cross_validation_gives_a_line_where_no_bend_is_worth_it() {
    let zigzag = sampled(12, |x| (x, x + x % 2.0));
    let [curve, line] = ["smoothing-spline", "least-squares"].map(|name| fit(name, &zigzag, ""));
    assert_values(&curve, zigzag.xs(), &line.values_at(zigzag.xs()).unwrap());
    assert!(curve.report().inflections.is_empty());
}

#[test]
fn a_move_may_join_two_x_or_part_them() {
    for name in ["least-squares", "smoothing-spline"] {
        let mut curve = fit(name, &uneven_data(), "");
        for (x, spans) in [(2.0, 6), (4.0, 7)] {
            curve.move_point(3, (x, 1.5)).unwrap();
            assert_eq!(curve.span_count(), spans);
            assert!(curve.spans().eq(fit(name, curve.data(), "").spans()));
        }
    }
}
