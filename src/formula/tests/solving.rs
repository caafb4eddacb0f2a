use std::f64::consts::{E, FRAC_PI_2, FRAC_PI_4, LN_2, PI, SQRT_2};

use super::*;

const EULER_GAMMA: f64 = 0.577_215_664_901_532_9;

/// Gives each case that misses by more than this share, or by more than this amount if it is under 1.
fn misses(cases: &[(&str, f64)], tolerance: f64) -> Vec<String> {
    let miss = |&(source, expected): &(&str, f64)| {
        let found = program(source).map(|_| jet(source, 2.0)[0]);
        let is_right = found.as_ref().is_ok_and(|found| {
            (found - expected).abs() <= tolerance * expected.abs().max(1.0)
                || found.is_nan() && expected.is_nan()
        });
        (!is_right).then(|| format!("{source} is {found:?}, not {expected}"))
    };
    cases.iter().filter_map(miss).collect()
}

#[track_caller]
fn assert_all(cases: &[(&str, f64)], tolerance: f64) {
    let missed = misses(cases, tolerance);
    assert!(missed.is_empty(), "{missed:#?}");
}

#[test]
fn integrals_agree_with_closed_forms() {
    assert_all(
        &[
            ("integral(u, 0, x, u^3)", 4.0),
            ("integral(u, x, 0, u^3)", -4.0),
            ("integral(u, x, 2, 1/u)", 0.0),
            ("integral(u, -50, 50, exp(-u^2))", PI.sqrt()),
            (
                "integral(u, 0, 1000, exp(-1e6*(u - 333.3)^2))",
                PI.sqrt() / 1e3,
            ),
            (
                "integral(u, 0, 1000, sin(u)^2)",
                500.0 - 2000_f64.sin() / 4.0,
            ),
            ("integral(u, 0, 10*pi, abs(sin(u)))", 20.0),
            ("integral(u, 0, 10.5, floor(u))", 50.0),
            ("integral(u, -1, 3, if(0.1234 < u < 0.1235, 1e4, 0))", 1.0),
            ("integral(u, -1, 1, 1/(1 + 1e8*u^2))", 2e-4 * 1e4_f64.atan()),
            ("integral(u, -1, 1, sqrt(1 - u^2))", FRAC_PI_2),
            ("integral(u, -sqrt(2), sqrt(2), sqrt(2 - u^2))", PI),
            ("integral(u, 0, 100, exp(u))", 100_f64.exp_m1()),
            ("integral(u, 0, pi, turn(u)).y", 2.0),
            ("integral(u, 0, tau, length(turn'(u)))", 2.0 * PI),
            (
                "integral(u, 0, 1, integral(v, 0, u, integral(w, 0, v, exp(w))))",
                E - 2.5,
            ),
            (
                "integral(u, -1, 1, integral(v, -sqrt(1 - u^2), sqrt(1 - u^2), u^2 + v^2))",
                FRAC_PI_2,
            ),
            ("sum(j, 1, 3, integral(u, 0, 1, j*u^(j - 1)))", 3.0),
            // These are Si(1) and Si(1) + cos(1) − 1, with Si from Abramowitz and Stegun's table 5.1.
            ("integral(u, -1, 1, sin(u)/u)/2", 0.946_083_070_367_183),
            (
                "integral(u, 0, 1, (1 - cos(u))/u^2)",
                0.946_083_070_367_183 + 1_f64.cos() - 1.0,
            ),
        ],
        1e-10,
    );
}

#[test]
fn an_improper_integral_has_a_value_only_if_it_converges() {
    assert_all(
        &[
            ("integral(u, 0, 1, 1/sqrt(u))", 2.0),
            ("integral(u, 0, 1, u^-0.9)", 10.0),
            ("integral(u, 0, 1, ln(u))", -1.0),
            // This is a quarter of a pendulum's period, by its series in the amplitude.
            (
                "integral(u, 0, 0.01, 1/sqrt(2*cos(u) - 2*cos(0.01)))",
                FRAC_PI_2 * (1.0 + 1e-4 / 16.0 + 11e-8 / 3072.0),
            ),
            ("integral(u, 0, inf, u^-0.9*exp(-u))", 9.513_507_698_668_732),
            ("integral(u, 0, 1, ln(1 - u))", -1.0),
            ("integral(u, 0, 1, ln(u)/sqrt(u))", -4.0),
            ("integral(u, -1, 1, 1/sqrt(1 - u^2))", PI),
            (
                "integral(u, 0, 4, 1/sqrt(abs(u - pi)))",
                2.0 * (PI.sqrt() + (4.0 - PI).sqrt()),
            ),
            ("integral(u, 0, pi/2, ln(sin(u)))", -FRAC_PI_2 * LN_2),
            ("integral(u, 0, pi/2, sqrt(tan(u)))", PI / SQRT_2),
            ("integral(u, -inf, inf, exp(-u^2))", PI.sqrt()),
            ("integral(u, -inf, -3, 1/u^2)", 1.0 / 3.0),
            ("integral(u, 0, inf, 1/(1 + u^2))", FRAC_PI_2),
            ("integral(u, 0, inf, exp(-u)*cos(x*u))", 0.2),
            ("integral(u, 0, inf, exp(-u)/sqrt(u))", PI.sqrt()),
            ("integral(u, 0, 1, 1/u)", f64::NAN),
            ("integral(u, -1, 1, 1/u)", f64::NAN),
            ("integral(u, -1, 2, 1/u^2)", f64::NAN),
            ("integral(u, 0, 2, tan(u))", f64::NAN),
            ("integral(u, 0, 0.5, 1/(u*ln(u)))", f64::NAN),
            ("integral(u, 1, inf, 1/u)", f64::NAN),
            ("integral(u, -1, 1, sqrt(u))", f64::NAN),
        ],
        1e-9,
    );
}

#[test]
fn a_root_is_the_first_from_its_start() {
    assert_all(
        &[
            ("root(u, 0, 5, u^2 - x)", SQRT_2),
            ("root(u, 1, 1e6, sin(u))", PI),
            ("root(u, 10, 0, sin(u))", 3.0 * PI),
            ("root(u, 0, 4, sin(u))", 0.0),
            ("root(u, 1, pi, sin(u))", PI),
            ("root(u, 0, 1000, (u - 1)*(u - 1.001)*(u - 700))", 1.0),
            ("root(u, 0, 3, (u - sqrt(2))^2)", SQRT_2),
            ("root(u, 1, 9, 1 - cos(u))", 2.0 * PI),
            ("root(u, 0, 3, (u - 1.1)^3)", 1.1),
            ("root(u, 0, 3, abs(u - e))", E),
            ("root(u, 0, 3, sqrt(u - 1.3))", 1.3),
            ("root(u, -3, 3, ln(u))", 1.0),
            ("root(u, 1, 4, tan(u))", PI),
            ("root(u, 0, 4, tan(u) - 1000)", 1000_f64.atan()),
            ("root(u, 3, 0, tan(u) + 1)", 3.0 * FRAC_PI_4),
            (
                "root(u, 0, 100, exp(-1e4*(u - 60)^2) - 0.5)",
                60.0 - LN_2.sqrt() / 100.0,
            ),
            ("root(u, 0, 1, 1e-30*(u - 0.3))", 0.3),
            ("root(u, 0, 3, integral(v, 0, u, 2*v) - 2)", SQRT_2),
            ("root(u, -1, 1, u^2 + 1e-12)", f64::NAN),
            ("root(u, -1, 2, 1/u)", f64::NAN),
            ("root(u, 0, 3, floor(u) - 1.5)", f64::NAN),
            ("root(u, 0, 2000, exp(-u))", f64::NAN),
            ("root(u, -1, 1, (1 - cos(u))/u^2 - 0.3)", f64::NAN),
        ],
        1e-12,
    );
}

#[test]
fn an_extreme_is_the_best_of_the_whole_range() {
    assert_all(
        &[
            ("argmax(u, 0, 20, sin(u))", FRAC_PI_2),
            ("argmax(u, 20, 0, sin(u))", 4.5 * PI),
            (
                "argmin(u, 0, 100, exp(-u/9)*cos(u))",
                PI - (1.0_f64 / 9.0).atan(),
            ),
            ("argmax(u, 0, 9, sin(u)*exp(-u))", FRAC_PI_4),
            ("maximum(u, 0, 5, u*exp(-u))", 1.0 / E),
            ("minimum(u, 0, 1, u^u)", (-1.0 / E).exp()),
            ("argmax(u, 0, 3, 1 - (u - 1.1)^4)", 1.1),
            ("argmin(u, 0, 3, abs(u - e))", E),
            ("maximum(u, 0, x, u^2)", 4.0),
            (
                "argmax(u, 0, 100, sin(u) + 3*exp(-1e6*(u - 20.5*pi)^2))",
                20.5 * PI,
            ),
            ("maximum(u, -9, 7, sin(u)/u)", 1.0),
            ("maximum(u, -3, 3, sqrt(1 - u^2) + u)", SQRT_2),
            ("maximum(u, 0, 2.5, u - floor(u))", 1.0),
            ("maximum(u, 1, 2, 7)", 7.0),
            ("minimum(v, 0, 1, maximum(u, 0, 1, abs(u^2 - v)))", 0.5),
            ("minimum(u, -1, 2, 1/u^2)", 0.25),
            ("maximum(u, -1, 2, 1/u^2)", f64::NAN),
            ("maximum(u, 0, 2, tan(u))", f64::NAN),
            ("minimum(u, 0, 1, ln(u))", f64::NAN),
            ("minimum(u, -2, -1, ln(u))", f64::NAN),
        ],
        1e-9,
    );
}

#[test]
fn problems_have_the_derivatives_of_their_closed_forms() {
    for (source, closed_form, tolerance) in [
        (
            "integral(u, x, x^2, cos(x*u))",
            "(sin(x^3) - sin(x^2))/x",
            1e-11,
        ),
        ("integral(u, 0, x, integral(v, 0, u, x*v))", "x^4/6", 1e-12),
        ("root(u, 0, 9, u^3 - x)", "cbrt(x)", 1e-12),
        (
            "root(u, 0, 9, integral(v, 0, u, x*v) - 1)",
            "sqrt(2/x)",
            1e-11,
        ),
        ("argmax(u, 0, 9, x*u - exp(u))", "ln(x)", 1e-12),
        ("maximum(u, 0, 9, x*u - exp(u))", "x*ln(x) - x", 1e-12),
        ("minimum(u, x^2, 9, u^2)", "x^4", 1e-12),
        ("integral(u, 0, inf, u^(x - 1)*exp(-u))", "gamma(x)", 1e-9),
        ("2/sqrt(pi)*integral(u, 0, x, exp(-u^2))", "erf(x)", 1e-12),
        ("integral(u, 0, x, 1/sqrt(1 + u^2))", "asinh(x)", 1e-12),
        (
            "ln(x + sqrt(x^2 - 1)) + ln((2 + x)/(2 - x))/2",
            "acosh(x) + atanh(x/2)",
            1e-12,
        ),
        (
            "1/cos(x) + 2/sin(x) + 3/tan(x)",
            "sec(x) + 2*csc(x) + 3*cot(x)",
            1e-12,
        ),
        ("integral(u, 0, 4, if(u < x^2, x*u, 0))", "x^5/2", 1e-11),
        (
            "integral(u, 4, 0, abs(u - x))",
            "-(x^2 + (4 - x)^2)/2",
            1e-11,
        ),
        (
            "integral(u, -inf, inf, if(abs(u) < 1 and abs(x - u) < 1, 1, 0))",
            "2 - x",
            1e-11,
        ),
        ("argmin(u, 0, 4, abs(u - x^2))", "x^2", 1e-11),
        ("minimum(u, -4, 4, abs(u) + (u - x)^2)", "x - 1/4", 1e-11),
        ("minimum(u, -4, 4, 3*abs(u) + (u - x)^2)", "x^2", 1e-11),
    ] {
        let (found, expected) = (jet(source, 1.3), jet(closed_form, 1.3));
        let agree = |order: usize| {
            (found[order] - expected[order]).abs() <= tolerance * expected[order].abs().max(1.0)
        };
        assert!(
            (0..3).all(agree),
            "{source} has {found:?}, not {expected:?}"
        );
    }
}

#[test]
fn gamma_has_its_known_values_and_derivatives() {
    let expected = [1.0, -EULER_GAMMA, EULER_GAMMA.powi(2) + PI * PI / 6.0];
    let found = jet("gamma(x)", 1.0);
    assert!(
        (0..3).all(|order| (found[order] - expected[order]).abs() < 1e-14),
        "{found:?}"
    );
    let [value, slope, _] = jet("gamma(x)", -0.5);
    assert!((value + 2.0 * PI.sqrt()).abs() < 1e-14);
    assert!((slope / value - (2.0 - EULER_GAMMA - 2.0 * LN_2)).abs() < 1e-14);
}

#[test]
fn products_of_points_counts_and_raised_digits() {
    assert_values(&[
        ("dot(P, (3, x))", 7.0),
        ("cross(P, (3, x))", -4.0),
        ("d[d.count].y", 11.0),
        ("-x² + 3*x¹⁰", 3068.0),
        ("(1 + 1)⁻² + P.y³", 8.25),
        ("2^x²", 16.0),
    ]);
}

#[test]
fn new_words_give_way_to_a_scenes_own() {
    let names = names(&[
        ("root(a, b)", "a + b"),
        ("gamma", "2"),
        ("inf", "3"),
        ("dot(a)", "a"),
    ])
    .unwrap();
    let formula = Formula::parse(
        "root(gamma, inf) + dot(gamma(3))",
        Kind::Number,
        &[],
        &names,
    )
    .unwrap();
    assert_eq!(formula.number(&values()), Ok(7.0));
}

#[test]
fn work_past_the_limit_is_refused() {
    let nested = |depth: usize, inner: &str| {
        (0..depth).fold(inner.to_owned(), |inner, _| {
            format!("integral(u, 0, u + 1, {inner})")
        })
    };
    let constant = refusal(&format!("integral(u, 0, 1, {})", nested(7, "u")));
    assert!(constant.contains("more than 4000000 steps"), "{constant}");
    let along = refusal(&format!("integral(u, 0, x, {})", nested(7, "u")));
    assert!(
        along.contains("at one point of this formula take more than 500000 operations"),
        "{along}"
    );
    assert!(refusal("root(u, 0, inf, u - 1)").starts_with("a search needs a finite range"));
    assert!(
        refusal("root(u, 0, 1, (u, u))").starts_with("this is a point, where a number is needed")
    );
    assert!(refusal("integral(0, 1, x)").ends_with("write `integral(u, 0, 1, u^2)`"));
}
