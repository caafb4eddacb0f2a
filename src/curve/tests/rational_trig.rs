//! `rational-trig` against the paper's formulas and examples, with our corrections.

use std::f64::consts::{FRAC_PI_2, PI};

use super::samples::{self, Shape};
use super::{assert_near, assert_says, fit, series, steps, try_fit};
use crate::curve::{Continuity, Curve, Data, DataPoint, Error, Guide, Point, Span};

fn ends(f: [f64; 2], d: [f64; 2]) -> Data {
    [0, 1]
        .map(|i| DataPoint::new(i as f64, f[i]).with_slope(d[i]))
        .into_iter()
        .collect()
}

/// The paper's example 1.
fn example() -> Data {
    ends([4.0, 1.0], [-0.75, -0.25])
}

fn member(data: &Data, alpha: f64) -> Curve {
    fit("rational-trig", data, &format!("alpha={alpha:e}"))
}

fn alpha(curve: &Curve, span: usize) -> f64 {
    curve.span(span).unwrap().parameter("alpha").unwrap()
}

fn band(curve: &Curve) -> [Span; 2] {
    match curve.guides(0).remove(0) {
        Guide::Band(edges) => *edges,
        other => panic!("{other:?}"),
    }
}

/// The coefficients Ω, Ξ, Ψ and Z of (14), with Ξ corrected, for h = 1.
fn paper_cubic(x: f64, rise: f64, [d0, d1]: [f64; 2]) -> [f64; 4] {
    let (s, c) = (FRAC_PI_2 * x).sin_cos();
    let (c2, c3, c4) = (c * c, c.powi(3), c.powi(4));
    [
        2.0 * d0 * c2 * (c2 * (4.0 - s) - 6.0 * (1.0 - s)),
        -2.0 * PI * rise * c2 * (2.0 * c2 - 3.0)
            + 4.0 * d0 * (-c4 * (2.0 - s) + c2 * (1.0 - 3.0 * s) + (1.0 - s))
            + 2.0 * d1 * c3 * (c2 - 2.0),
        2.0 * PI * rise * (2.0 * c4 - c2 - 1.0)
            - 2.0 * d0 * s * (c4 - 1.0)
            - 4.0 * d1 * c * (c - 1.0) * (c3 - c2 + 3.0),
        2.0 * d1 * (c + 1.0) * (c - 2.0) * (c - 1.0).powi(3),
    ]
}

#[test]
fn the_value_and_the_end_slopes() {
    let curve = member(&example(), 2.0);
    assert_near(curve.value_at(0.25).unwrap(), 3.647306289, 1e-9);
    assert_near(curve.slope_at(0.0).unwrap(), -0.75, 1e-15);
    assert_near(curve.slope_at(1.0).unwrap(), -0.25, 1e-15);
    // From SciPy's `quad` on formula (1).
    assert_near(curve.integral(0.0, 1.0).unwrap(), 2.691969814723847, 1e-13);
}

#[test]
fn the_second_derivative_is_the_corrected_formula_12() {
    for (x, alpha) in [(0.1, 0.3), (0.4, 1.0), (0.85, 7.0)] {
        let g = paper_cubic(x, -3.0, [-0.75, -0.25])
            .iter()
            .fold(0.0, |sum, term| sum * alpha + term);
        let omega = alpha * (FRAC_PI_2 * x).cos().powi(2) + (FRAC_PI_2 * x).sin().powi(2);
        assert_near(
            member(&example(), alpha).second_derivative_at(x).unwrap(),
            PI * g / (4.0 * omega.powi(3)),
            1e-11,
        );
    }
}

#[test]
fn value_control_gives_the_alphas_of_example_1() {
    let cases = [
        (0.5, 2.5, 1.1012),
        (0.5, 1.5, 0.1885),
        (0.5, 3.5, 8.0538),
        (0.2, 2.5, 0.1082),
        (0.8, 2.5, 10.9310),
    ];
    for (x, y, expected) in cases {
        let curve = fit("rational-trig", &example(), &format!("through={x}:{y}"));
        assert_near(alpha(&curve, 0), expected, 5e-5);
        assert_near(curve.value_at(x).unwrap(), y, 1e-14);
    }
    assert_near(
        alpha(&fit("rational-trig", &example(), "through=0.7:2.5"), 0),
        4.381353,
        5e-7,
    );
}

#[test]
fn value_control_stops_at_the_bands_edge() {
    let curve = member(&example(), 1.0);
    let [upper, lower] = band(&curve);
    assert_near(upper.point(0.5).y, 3.8022, 5e-5);
    assert_near(lower.point(0.5).y, 1.0659, 5e-5);
    for edge in [&upper, &lower] {
        assert_near((edge.start() + edge.offset(1.0)).y, edge.end().y, 1e-15);
    }
    for (y, edge) in [(9.0, 3.8022), (-9.0, 1.0659)] {
        let stop = curve.pass_through(0, Point::new(0.5, y)).unwrap();
        assert!(
            stop.limit
                .as_ref()
                .unwrap()
                .contains("between 1.06592 and 3.80223"),
            "{stop:?}"
        );
        assert_near(stop.point.y, edge, 1e-3);
        assert_eq!(
            curve.adjusted(&stop).unwrap().value_at(0.5),
            Ok(stop.point.y)
        );
    }
    let refusal = |text| try_fit("rational-trig", &example(), text).unwrap_err();
    assert_says(
        &refusal("through=0.5:3.9"),
        &["`through`", "outside the band"],
    );
    assert_says(
        &refusal("through=2:2"),
        &["outside span 1", "from x = 0 to 1"],
    );
    assert_says(&refusal("through=1:1"), &["at point 2"]);
    assert_says(
        &refusal("through=0.5:2 inflection=0.3"),
        &["already settles"],
    );
}

#[test]
fn controls_and_lists_act_on_their_own_spans() {
    let data = series(&[0.0, 1.0, 3.0, 4.0]);
    let curve = fit("rational-trig", &data, "alpha=2,3,4 through=1.5:2");
    assert_eq!([alpha(&curve, 0), alpha(&curve, 2)], [2.0, 4.0]);
    assert_near(alpha(&curve, 1), 1.0, 1e-12);
    assert_eq!(curve.report().continuity(), Continuity::C1);

    let steered = curve
        .adjusted(&curve.pass_through(2, Point::new(2.5, 3.7)).unwrap())
        .unwrap();
    assert_near(steered.value_at(2.5).unwrap(), 3.7, 1e-14);
    assert!(steered.spans().take(2).eq(curve.spans().take(2)));
}

#[test]
fn every_member_passes_through_a_pinch() {
    let data = ends([0.0, 0.0], [1.0, -1.0]);
    for alpha in [1e-6, 0.3, 1.0, 50.0] {
        let curve = member(&data, alpha);
        let [pinch] = curve.report().pinches[..] else {
            panic!("{:?}", curve.report())
        };
        assert_near(pinch.x, 0.5, 1e-14);
        assert_near(pinch.y, 0.263697, 5e-7);
    }
    let gap = |x| member(&data, 5.0).value_at(x).unwrap() - member(&data, 0.2).value_at(x).unwrap();
    assert!(gap(0.4) * gap(0.6) < 0.0, "the family reverses its order");
    assert_says(
        &try_fit("rational-trig", &data, "through=0.5:0.3").unwrap_err(),
        &["(0.5, 0.263697) is a pinch"],
    );
    assert!(member(&example(), 1.0).report().pinches.is_empty());
    // U − V is −0.045 at both ends and 0.055 in the middle.
    assert_eq!(
        member(&ends([0.0, 0.363], [1.0, 1.0]), 1.0)
            .report()
            .pinches
            .len(),
        2
    );
}

#[test]
fn pinches_are_where_the_edges_of_the_band_cross() {
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..300 {
        let [rise, d0, d1] = [0.5, 2.0, 2.0].map(|size| size * (2.0 * random.f64() - 1.0));
        let curve = member(&ends([0.0, rise], [d0, d1]), 1.0);
        let [upper, lower] = band(&curve);
        let above: Vec<bool> = steps(400)
            .map(|t| upper.point(t).y > lower.point(t).y)
            .collect();
        let crossings = above.windows(2).filter(|pair| pair[0] != pair[1]).count();
        assert_eq!(
            curve.span(0).unwrap().pinches().len(),
            crossings,
            "{rise} {d0} {d1}"
        );
    }
}

#[test]
fn a_negative_alpha_has_a_pole() {
    // tan²θ = 3 at θ = π/3.
    let curve = member(&example(), -3.0);
    let report = curve.report();
    assert_near(report.poles[0], 2.0 / 3.0, 1e-15);
    assert_eq!(curve.guides(0)[1], Guide::Asymptote { x: report.poles[0] });
    assert!(curve.value_at(0.6666).unwrap() > 1e3 && curve.value_at(0.6667).unwrap() < -1e3);
    assert!(!report.is_monotone() && report.continuity() == Continuity::C0);
    assert_eq!(report.overshoot.unwrap().amount, f64::INFINITY);
    assert!(
        report
            .inflections
            .iter()
            .chain(&report.extremes)
            .all(|point| point.y.abs() < 10.0),
        "{report:?}"
    );

    let curve = member(&example(), -1.0);
    assert_eq!(curve.value_at(0.5), Err(Error::Pole { x: 0.5 }));
    assert_eq!(curve.integral(0.0, 1.0), Err(Error::Pole { x: 0.5 }));
    // From SciPy's `quad` on formula (1).
    assert_near(curve.integral(0.0, 0.4).unwrap(), 1.8167660179416865, 1e-11);
}

#[test]
fn landmarks_find_the_sliver_of_an_extreme_alpha() {
    for alpha in [1e-18, 1e-9, 1e9, 1e18] {
        let span = member(&example(), alpha).span(0).unwrap();
        let ys: Vec<f64> = span.landmarks().iter().map(|t| span.point(*t).y).collect();
        assert!(
            ys.windows(2).all(|pair| (pair[1] - pair[0]).abs() < 1.5),
            "{ys:?}"
        );
        let steepest = span
            .nearest_inflection(Point::new(0.0, 2.5), [0.0, 1.0])
            .unwrap();
        assert!(span.is_monotone() && steepest.min(1.0 - steepest) < 1e-4);
    }
}

#[test]
fn inflection_control_finds_every_root() {
    for (slopes, count) in [([-0.75, -0.25], 3), ([0.75, 0.25], 1)] {
        let curve = member(&ends([4.0, 1.0], slopes), 1.0);
        for x in steps(100).skip(1).take(99) {
            let roots = curve.inflect_at(x).unwrap();
            assert_eq!(roots.len(), count, "at {x}");
            for root in roots {
                let terms = paper_cubic(x, -3.0, slopes)
                    .into_iter()
                    .zip([3, 2, 1, 0])
                    .map(|(term, power)| term * root.value.powi(power));
                assert_near(
                    terms.clone().sum(),
                    0.0,
                    1e-6 * terms.map(f64::abs).sum::<f64>(),
                );
                // The inverse problem, (16), finds the same place again.
                let span = curve.adjusted(&root).unwrap().span(0).unwrap();
                assert_near(
                    span.nearest_inflection(root.point, [1.0, 0.0]).unwrap(),
                    x,
                    1e-9,
                );
            }
        }
    }
}

#[test]
fn the_inflection_setting_takes_the_root_nearest_one() {
    let roots = member(&example(), 1.0).inflect_at(0.3).unwrap();
    assert!(roots[0].value < 0.01 && roots[2].value > 10.0, "{roots:?}");
    assert_eq!(
        alpha(&fit("rational-trig", &example(), "inflection=0.3"), 0),
        roots[1].value
    );
    assert_says(
        &try_fit("rational-trig", &series(&[1.0, 1.0]), "inflection=0.3").unwrap_err(),
        &["no positive alpha"],
    );
}

#[test]
fn the_root_setting_reaches_each_root_of_the_papers_cubic() {
    let alphas = ["low", "middle", "high"].map(|root| {
        alpha(
            &fit(
                "rational-trig",
                &example(),
                &format!("inflection=0.3 root={root}"),
            ),
            0,
        )
    });
    assert!(
        alphas[0] < 0.1 * alphas[1] && alphas[1] < 0.1 * alphas[2],
        "{alphas:?}"
    );
    let cubic = |alpha: f64| {
        paper_cubic(0.3, -3.0, [-0.75, -0.25])
            .iter()
            .fold(0.0, |sum, term| sum * alpha + term)
    };
    for alpha in alphas {
        assert!(
            cubic(alpha * (1.0 - 1e-9)) * cubic(alpha * (1.0 + 1e-9)) < 0.0,
            "{alpha}"
        );
    }
    // With these slopes the cubic's first and last coefficients have one sign, so its roots are even.
    let two_roots = try_fit(
        "rational-trig",
        &ends([4.0, 1.0], [-0.75, 0.25]),
        "inflection=0.3 root=middle",
    );
    assert_says(&two_roots.unwrap_err(), &["`root`", "no middle root"]);
}

#[test]
fn each_span_may_have_a_control_of_its_own() {
    let data = series(&[0.0, 1.0, 3.0, 4.0, 6.0]);
    let curve = fit(
        "rational-trig",
        &data,
        "through=2.5:3.6,0.5:0.6 inflection=1.4,3.3",
    );
    assert_near(curve.value_at(0.5).unwrap(), 0.6, 1e-14);
    assert_near(curve.value_at(2.5).unwrap(), 3.6, 1e-14);
    for x in [1.4, 3.3] {
        let [before, after] = [x - 1e-6, x + 1e-6].map(|x| curve.second_derivative_at(x).unwrap());
        assert!(before * after < 0.0);
    }
    assert!(curve.notes().is_empty());

    let crowded = fit("rational-trig", &data, "through=0.25:0.2,0.5:0.6");
    assert_near(crowded.value_at(0.5).unwrap(), 0.6, 1e-14);
    assert!(crowded.notes()[0].contains("more than one value on span 1"));
    assert_says(
        &try_fit("rational-trig", &data, "through=0.5:0.6,2.5:9").unwrap_err(),
        &["(2.5, 9) is outside the band"],
    );
    assert_says(
        &try_fit("quartic", &data, "through=0.5:0.6,2.5:9").unwrap_err(),
        &["not several points"],
    );
}

#[test]
fn the_inverse_problem_weighs_x_against_y() {
    let span = member(&example(), 100.0).span(0).unwrap();
    let inflections = span.inflections();
    assert!(inflections.len() > 1, "{inflections:?}");
    let target = Point::new(0.0, 2.5);
    assert_eq!(
        span.nearest_inflection(target, [1.0, 0.0]),
        Some(inflections[0])
    );
    assert_near(
        span.point(span.nearest_inflection(target, [0.0, 1.0]).unwrap())
            .y,
        2.5,
        1.0,
    );
}

#[test]
fn it_misses_a_line_and_so_is_of_first_order() {
    let error = |spans: usize| {
        let data = steps(spans)
            .map(|x| DataPoint::new(x, x).with_slope(1.0))
            .collect();
        member(&data, 1.0).error_against(|x| x).amount
    };
    assert_near(error(1), 0.00211, 5e-6);
    assert_near(error(8) / error(16), 2.0, 1e-9);
}

#[test]
fn estimated_slopes_keep_the_shape_for_every_positive_alpha() {
    for (round, (_, data)) in samples::of_shape(Shape::Any, 150).enumerate() {
        let report = member(&data, [1e-12, 0.01, 0.4, 30.0, 1e12][round % 5]).report();
        assert!(
            report.overshoot.is_none() && report.pinches.is_empty() && report.corners.is_empty(),
            "{report:?} on {data:?}"
        );
    }
}

#[test]
fn the_quick_point_that_drawing_uses_is_the_exact_one_but_for_rounding() {
    for alpha in [1e-24, 1e-9, 0.3, 1.0, 50.0, 1e12, 1e24, -0.7] {
        let span = member(&example(), alpha).span(0).unwrap();
        for t in steps(97).chain([1e-200, 1e-9, 1.0 - 1e-9]) {
            let (quick, exact) = (span.quick_point(t), span.point(t));
            assert_eq!(quick.x, exact.x);
            assert!(
                (quick.y / exact.y - 1.0).abs() < 1e-12,
                "{alpha} at {t}: {quick}, {exact}"
            );
        }
    }
}
