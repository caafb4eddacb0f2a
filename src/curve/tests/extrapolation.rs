//! Curves beyond their ends, against SciPy 1.17 and closed forms.

use super::{assert_near, assert_says, fit, series, uneven_data, xy};
use crate::curve::{Curve, Data, Extrapolation, Method, Settings};

fn roots(curve: &Curve, y: f64) -> Vec<f64> {
    curve
        .solve(y)
        .unwrap()
        .iter()
        .map(|root| root.at.point.x)
        .collect()
}

#[track_caller]
fn assert_all_near(found: &[f64], expected: &[f64]) {
    assert_eq!(found.len(), expected.len(), "{found:?}");
    for (found, expected) in found.iter().zip(expected) {
        assert_near(*found, *expected, 1e-11);
    }
}

#[test]
fn natural_extrapolation_and_its_roots_agree_with_scipy() {
    // y(−1.5), y(17), y′(−1.5), y″(17) and the integral between those; then the roots of y = 1.5.
    let cases: [(&str, [f64; 5], &[f64]); 3] = [
        (
            "pchip",
            [0.9609375, -3.648, 1.265625, -2.112, 34.78922272726979],
            &[
                -0.9805447113985668,
                1.6576783816471226,
                10.656280449090255,
                15.912935419157577,
            ],
        ),
        (
            "natural-cubic",
            [
                2.284720966052269,
                9.939210382825081,
                -1.7072990368210257,
                11.212822653436557,
                42.3684410042362,
            ],
            &[1.665456141560052, 10.725826967156731],
        ),
        (
            "akima",
            [
                -0.0732421875,
                -14.479880597014908,
                1.7619357638888906,
                0.5616716417910474,
                20.177739265150578,
            ],
            &[
                -7.219813937131667,
                -0.4821486242146626,
                1.6149627049030715,
                10.641888120243468,
                14.816672168805038,
                23.825343013408485,
            ],
        ),
    ];
    for (name, expected, all_roots) in cases {
        let inside = fit(name, &uneven_data(), "");
        let curve = inside.clone().with_extrapolation(Extrapolation::Natural);
        let found = [
            curve.value_at(-1.5),
            curve.value_at(17.0),
            curve.slope_at(-1.5),
            curve.second_derivative_at(17.0),
            curve.integral(-1.5, 17.0),
        ];
        assert_all_near(&found.map(Result::unwrap), &expected);
        assert_all_near(&roots(&curve, 1.5), all_roots);
        let within: Vec<f64> = all_roots
            .iter()
            .copied()
            .filter(|x| (0.0..14.0).contains(x))
            .collect();
        assert_all_near(&roots(&inside, 1.5), &within);
    }
    let polynomial =
        fit("polynomial", &uneven_data(), "").with_extrapolation(Extrapolation::Natural);
    assert_near(polynomial.value_at(-1.5).unwrap(), 15.704213020294226, 1e-9);
    assert_near(polynomial.value_at(17.0).unwrap(), -1043.271840466192, 1e-9);
}

#[test]
fn flat_keeps_the_ends_value_and_linear_its_tangent() {
    let curve = fit("pchip", &uneven_data(), "");
    let [flat, linear] = [Extrapolation::Flat, Extrapolation::Linear]
        .map(|how| curve.clone().with_extrapolation(how));
    assert_eq!(flat.values_at(&[-1.5, 5.0, 17.0]), Ok(vec![2.0, 0.0, 6.0]));
    assert_eq!(flat.integral(-1.0, -4.0), Ok(-6.0));
    // SciPy's end values, plus its end slopes times the distance.
    assert_all_near(&linear.values_at(&[-1.5, 17.0]).unwrap(), &[1.625, 2.4]);
    assert_eq!(linear.second_derivative_at(17.0), Ok(0.0));
    assert_all_near(&roots(&linear, -1e3), &[-4008.0, 14.0 + 1006.0 / 1.2]);
    let before = linear.sample_at(-4.0).unwrap();
    assert_near(linear.area_to(&before).unwrap(), -6.0, 1e-13);
    assert_near(linear.length_to(&before).unwrap(), -17.0_f64.sqrt(), 1e-13);
}

#[test]
fn every_method_goes_on_smoothly_whichever_way_its_x_runs() {
    let rising = xy(&[0.0, 1.0, 2.5, 3.0], &[1.0, 2.0, 5.0, 6.5]);
    for data in [rising.iter().rev().collect(), rising] {
        for method in Method::all() {
            for how in [Extrapolation::Linear, Extrapolation::Natural] {
                let curve = Curve::fit(method, &data, &Settings::new())
                    .unwrap()
                    .with_extrapolation(how);
                if (method.name(), how) == ("rational-trig", Extrapolation::Natural) {
                    assert_says(&curve.value_at(4.0).unwrap_err(), &["periodic", "`linear`"]);
                    continue;
                }
                for (end, step) in [(0.0, -1e-6), (3.0, 1e-6)] {
                    let [y, beyond] = [end, end + step].map(|x| curve.value_at(x).unwrap());
                    assert_near((beyond - y) / step, curve.slope_at(end).unwrap(), 1e-4);
                    assert_near(curve.integral(end, end + step).unwrap() / step, y, 1e-4);
                }
            }
        }
    }
}

#[test]
fn a_straight_end_stays_straight_and_has_one_root() {
    let line: Data = (0..4).map(f64::from).map(|x| (x, 0.5 * x)).collect();
    for name in [
        "pchip",
        "fair-cubic",
        "shape-cubic",
        "natural-cubic",
        "b-spline",
    ] {
        let curve = fit(name, &line, "").with_extrapolation(Extrapolation::Natural);
        assert_near(curve.value_at(1e9).unwrap(), 5e8, 1e-6);
        assert_all_near(&roots(&curve, 50.0), &[100.0]);
    }
}

#[test]
fn what_cannot_be_extrapolated_says_why() {
    let natural =
        |name, data: &Data| fit(name, data, "").with_extrapolation(Extrapolation::Natural);
    let cubic = natural("pchip", &uneven_data());
    assert_says(&cubic.value_at(1e200).unwrap_err(), &["too far out"]);
    for x in [f64::NAN, f64::INFINITY] {
        assert_says(
            &cubic.values_at(&[1.0, x]).unwrap_err(),
            &["outside the curve"],
        );
    }
    let wavy: Vec<f64> = (0..30).map(|x| f64::from(x).sin()).collect();
    assert_says(
        &natural("polynomial", &series(&wavy))
            .value_at(40.0)
            .unwrap_err(),
        &["rounding", "degree 29"],
    );
    // The last piece has x‴ < 0, and so comes round.
    let slowing = natural("b-spline", &xy(&[0.0, 1.0, 5.0], &[0.0, 1.0, 2.0]));
    assert_says(&slowing.value_at(500.0).unwrap_err(), &["turns back"]);
}
