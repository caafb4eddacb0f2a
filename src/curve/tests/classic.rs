//! The classic methods against SciPy 1.17, and against closed forms where it lacks them.

use super::{akima_data, assert_near, assert_says, fit, series, steps, try_fit, uneven_data, xy};
use crate::curve::{Continuity, Data};

/// For each method: values at [`PLACES`], then the first and second derivatives at 2.5, then the
/// integral from 0.4 to 13.
const SCIPY: [(&str, [f64; 7], [f64; 3]); 5] = [
    (
        "natural-cubic",
        [
            2.2059894112088574,
            1.4471149714477316,
            0.45071087355187966,
            -0.4578827095649282,
            0.2045049187802082,
            5.390909130564709,
            9.67040660725233,
        ],
        [-0.8401391725600089, 0.9494442442060067, 19.4530098287408],
    ),
    (
        "pchip",
        [
            2.0703703703703704,
            1.419314151915616,
            0.7147636239537306,
            0.0,
            0.1649361702127648,
            5.812595744680858,
            6.784,
        ],
        [-0.5311725401444121, 0.16370298523547797, 18.12216398884387],
    ),
    (
        "akima",
        [
            2.2385802469135805,
            1.3558650526889535,
            0.7600761874317377,
            -0.26814432989690723,
            0.19789473684210404,
            5.448829536527893,
            9.17576119402985,
        ],
        [-0.4355603505687418, 0.16516156530541568, 20.392337576221074],
    ),
    (
        "makima",
        [
            2.1975,
            1.3605224609375002,
            0.7570273856918809,
            -0.23431448030796564,
            0.1903407729994544,
            5.494900445916684,
            8.613234042553191,
        ],
        [-0.4413680781758957, 0.16706478465436111, 19.951791536895918],
    ),
    (
        "polynomial",
        [
            2.1034968278407993,
            1.5238995142973344,
            0.005025774242594092,
            4.353155577077051,
            0.11740896100112726,
            5.2034298660019465,
            21.57304693306481,
        ],
        [-1.9864306166370445, 0.40557818390279793, 39.26618302895687],
    ),
];
const PLACES: [f64; 7] = [0.4, 1.7, 2.5, 7.0, 10.2, 11.3, 13.0];

#[test]
fn values_derivatives_and_integrals_agree_with_scipy() {
    let data = uneven_data();
    for (name, values, [slope, second, integral]) in SCIPY {
        let curve = fit(name, &data, "");
        for (found, expected) in curve.values_at(&PLACES).unwrap().into_iter().zip(values) {
            assert_near(found, expected, 1e-12);
        }
        assert_near(curve.slope_at(2.5).unwrap(), slope, 1e-12);
        assert_near(curve.second_derivative_at(2.5).unwrap(), second, 1e-12);
        assert_near(curve.integral(0.4, 13.0).unwrap(), integral, 1e-11);
    }
}

#[test]
fn akima_agrees_with_scipy_on_flat_runs_corners_and_three_points() {
    let cases: [(Data, &[(f64, f64)]); 3] = [
        (
            akima_data(),
            &[
                (8.5, 10.18421052631579),
                (10.0, 11.867799419809367),
                (13.0, 54.843601895734594),
                (14.5, 70.25),
            ],
        ),
        (
            series(&[2.0, 1.0, 0.0, 1.0, 2.0]),
            &[(1.5, 0.375), (2.25, 0.109375)],
        ),
        (
            xy(&[0.0, 1.0, 3.0], &[0.0, 2.0, 1.0]),
            &[(0.5, 1.3125), (2.0, 2.125)],
        ),
    ];
    for (data, values) in cases {
        for (x, y) in values {
            assert_near(fit("akima", &data, "").value_at(*x).unwrap(), *y, 1e-12);
        }
    }
}

#[test]
fn steffen_limits_the_parabolas_slope_to_twice_a_chords() {
    // Chords 1, 9, 7, −1. The parabolas' slopes are −3, 5, 8, 3, −5.
    let curve = fit("steffen", &series(&[0.0, 1.0, 10.0, 17.0, 16.0]), "");
    for (x, slope) in [0.0, 2.0, 8.0, 0.0, -2.0].into_iter().enumerate() {
        assert_near(curve.slope_at(x as f64).unwrap(), slope, 1e-14);
    }
}

fn runge(x: f64) -> f64 {
    1.0 / (1.0 + 25.0 * x * x)
}

#[test]
fn the_polynomial_shows_runges_phenomenon() {
    let even = |spans| {
        fit(
            "polynomial",
            &steps(spans)
                .map(|t| (2.0 * t - 1.0, runge(2.0 * t - 1.0)))
                .collect(),
            "",
        )
    };
    // The well-known errors for degrees 10 and 20.
    assert_near(even(10).error_against(runge).amount, 1.9157, 1e-4);
    assert_near(even(20).error_against(runge).amount, 59.82, 1e-2);
    // However it swings, it is one polynomial.
    assert_eq!(even(60).report().continuity(), Continuity::C2);
}

#[test]
fn the_polynomial_is_accurate_up_to_its_limit() {
    let chebyshev = |count: usize| -> Data {
        let xs = steps(count - 1).map(|t| -(std::f64::consts::PI * t).cos());
        xs.map(|x| (x, runge(x))).collect()
    };
    let curve = fit("polynomial", &chebyshev(150), "");
    // On these points the error falls by a factor of 1.22 for each one.
    for x in steps(97).map(|t| 2.0 * t - 1.0) {
        assert_near(curve.value_at(x).unwrap(), runge(x), 1e-12);
    }
    assert_says(
        &try_fit("polynomial", &chebyshev(151), "").unwrap_err(),
        &["at most 150", "151", "`shape-cubic`"],
    );
}

#[test]
fn a_natural_spline_is_smooth_where_its_ringing_underflows() {
    let mut ys = vec![0.0; 700];
    ys[0] = 1.0;
    assert_eq!(
        fit("natural-cubic", &series(&ys), "").report().continuity(),
        Continuity::C2
    );
}
