//! The results of Liu (2003), with the corrections in docs/methods/quartic.md.

use super::*;
use crate::curve::Guide;

fn error_on_ellipse(method: &str, a: f64, count: usize, settings: &str) -> f64 {
    let curve = fit(
        method,
        &ellipse(a, count),
        &format!("closed=true {settings}"),
    );
    let angle = |k: usize| TAU * k as f64 / count as f64;
    let error = |(k, span): (usize, crate::curve::Span)| {
        span.distance_from(
            &|angle| on_ellipse(a, angle).position(),
            angle(k),
            angle(k + 1),
        )
        .amount
    };
    // By symmetry one quadrant has every error.
    curve
        .spans()
        .take(count / 4)
        .enumerate()
        .map(error)
        .fold(0.0, f64::max)
}

/// Checks a figure to as many digits as it is written with.
#[track_caller]
fn assert_rounds_to(actual: f64, expected: &str) {
    let decimals = expected.find('e').unwrap() - 2;
    assert_eq!(format!("{actual:.decimals$e}"), expected);
}

fn control_points(curve: &Curve) -> Vec<Point> {
    let [piece] = &curve.span(0).unwrap().pieces()[..] else {
        panic!("more than one piece")
    };
    piece.control_points.clone()
}

fn arch(curvatures: [f64; 2]) -> Data {
    Data::from_iter([
        DataPoint::new(0.0, 0.0)
            .with_tangent(Point::new(1.0, 1.0))
            .with_curvature(curvatures[0]),
        DataPoint::new(2.0, 0.0)
            .with_tangent(Point::new(1.0, -1.0))
            .with_curvature(curvatures[1]),
    ])
}

#[test]
fn table_1() {
    let rows = [
        (
            "quartic",
            "through=arc root=far",
            ["2.6e-3", "1.42e-5", "6.02e-8", "2.4e-10"],
        ),
        (
            "quartic",
            "through=arc",
            ["3.56e-6", "1.38e-8", "5.36e-11", "2.1e-13"],
        ),
        ("quartic", "", ["2.53e-3", "2.83e-5", "4.09e-7", "6.26e-9"]),
        (
            "geometric-cubic",
            "",
            ["1.96e-3", "2.92e-5", "4.50e-7", "7.0e-9"],
        ),
    ];
    for (method, settings, row) in rows {
        for (count, expected) in [4, 8, 16, 32].into_iter().zip(row) {
            assert_rounds_to(error_on_ellipse(method, 1.0, count, settings), expected);
        }
    }
}

#[test]
fn the_tuned_gammas_of_table_1() {
    let near = [(4, 0.723516), (8, 0.679560), (16, 0.669811), (32, 0.667448)]
        .map(|cell| ("near", cell, 5e-7));
    let far =
        [(4, 0.02803), (8, 0.35529), (16, 0.56929), (32, 0.64075)].map(|cell| ("far", cell, 5e-6));
    for (root, (count, expected), within) in near.into_iter().chain(far) {
        let (sin, cos) = (0.5 * TAU / count as f64).sin_cos();
        let arc: Data = ellipse(1.0, count).iter().take(2).collect();
        for through in ["arc".into(), format!("{cos}:{sin}")] {
            let span = fit("quartic", &arc, &format!("through={through} root={root}"))
                .span(0)
                .unwrap();
            assert_near(span.parameter("gamma").unwrap(), expected, within);
            assert_at(span.point(0.5), (cos, sin), 1e-14);
        }
    }
}

#[test]
fn the_default_gamma_has_order_6_and_gamma_1_order_2() {
    for (count, expected) in [
        (8, "4.75e-5"),
        (16, "7.75e-7"),
        (32, "1.23e-8"),
        (64, "1.94e-10"),
    ] {
        assert_rounds_to(error_on_ellipse("quartic", 2.0, count, ""), expected);
    }
    let [coarse, fine] = [128, 256].map(|count| error_on_ellipse("quartic", 2.0, count, "gamma=1"));
    assert_near((coarse / fine).log2(), 2.0, 0.05);
}

#[test]
fn beside_zero_curvature_the_order_is_3() {
    let [coarse, fine] = [0.05, 0.025].map(|h| {
        fit("quartic", &Data::from_iter([0.0, h].map(on_sine)), "")
            .error_against(f64::sin)
            .amount
    });
    assert_near((coarse / fine).log2(), 3.0, 0.05);
}

#[test]
fn example_7() {
    let data = arch([0.0, -6.0]);
    let sigma = 0.5_f64.sqrt();
    let b2 = 1.0 - sigma / 4.0;
    for weight in [format!("sigma={sigma} tau=0"), format!("gamma={sigma}")] {
        let curve = fit("quartic", &data, &format!("{weight} leg=0.75"));
        let expected = [
            (0.0, 0.0),
            (0.75, 0.75),
            (b2, b2),
            (1.875, 0.125),
            (2.0, 0.0),
        ];
        for (actual, expected) in control_points(&curve).into_iter().zip(expected) {
            assert_at(actual, expected, 1e-14);
        }
        let span = curve.span(0).unwrap();
        assert_near(span.parameter("l1").unwrap(), 0.125, 1e-14);
        assert_near(span.curvature(0.0), 0.0, 1e-14);
        assert_near(span.curvature(1.0), -6.0, 1e-12);
        assert!(curve.report().is_convex());
    }
    let message = refusal("geometric-cubic", &data, "");
    assert!(
        message.starts_with("points 1 and 2") && message.contains("`quartic`"),
        "{message}"
    );
    assert!(refusal("quartic", &arch([0.0, -0.1]), "leg=0.5").contains("at least 0.717157"));
}

#[test]
fn with_no_curvature_the_inner_control_points_meet() {
    for point in &control_points(&fit("quartic", &arch([0.0; 2]), ""))[1..4] {
        assert_at(*point, (1.0, 1.0), 1e-15);
    }
}

#[test]
fn example_8() {
    let h: f64 = 0.5;
    let on_curve = |x: f64| {
        DataPoint::new(x, x.powi(4) / 4.0)
            .with_slope(x.powi(3))
            .with_curvature(3.0 * x * x / (1.0 + x.powi(6)).powf(1.5))
    };
    let data = Data::from_iter([-h, h].map(on_curve));
    let (x, y) = (
        (9.0 - 17_f64.sqrt()) / 8.0 * h,
        -(17_f64.sqrt() - 3.0) / 8.0 * h.powi(4),
    );
    let halves = control_points(&fit("quartic", &data, "sigma=0.5 tau=0.5"));
    for (actual, x) in halves[1..4].iter().zip([-x, 0.0, x]) {
        assert_at(*actual, (x, y), 1e-14);
    }
    let exact = fit("quartic", &data, "sigma=1 tau=1");
    assert!(exact.error_against(|x| x.powi(4) / 4.0).amount < 1e-15);
    assert!(exact.notes()[0].contains("σ + τ is above 1"));
}

#[test]
fn any_curvatures_of_one_sign_have_a_convex_quartic() {
    let (mut rng, mut solved) = (Rng::with_seed(2), [0; 2]);
    for _ in 0..500 {
        let curvatures = [(); 2].map(|()| {
            if rng.u8(0..6) == 0 {
                0.0
            } else {
                -1e3_f64.powf(2.0 * rng.f64() - 1.0)
            }
        });
        let data = arch(curvatures);
        let weights = format!("sigma={} tau={}", 0.5 * rng.f64(), 0.5 * rng.f64());
        let maybe = [
            try_fit("quartic", &data, &weights),
            try_fit("geometric-cubic", &data, ""),
        ];
        for (count, curve) in solved.iter_mut().zip(&maybe) {
            *count += usize::from(curve.is_ok());
        }
        let always = fit("quartic", &data, &format!("gamma={}", 1.0 - rng.f64()));
        for curve in maybe.into_iter().flatten().chain([always]) {
            let span = curve.span(0).unwrap();
            for (t, wanted) in [0.0, 1.0].into_iter().zip(curvatures) {
                assert_near(span.curvature(t), wanted, 1e-8 * (1.0 + wanted.abs()));
            }
            assert_at(span.offset(1.0), (2.0, 0.0), 1e-12);
            assert!(curve.report().is_convex());
        }
    }
    assert!(
        solved.iter().all(|count| (100..450).contains(count)),
        "{solved:?}"
    );
}

#[test]
fn theorem_5_raises_the_curvatures_to_just_what_the_tube_needs() {
    let curve = fit("quartic", &arch([0.0, -0.1]), "tolerance=0.1");
    let span = curve.span(0).unwrap();
    // (3.5) with d = 1, a chord of 2 and |PC| = √2.
    let raised = 21.0 / 512.0 * (7.0 - 0.8) * 2.0 / (8_f64.sqrt() * 0.01);
    assert_near(span.curvature(0.0), -raised, 1e-11);
    assert_near(span.curvature(1.0), -raised, 1e-11);
    assert_near(span.point(0.5).y, 0.1, 1e-15);
    assert_eq!(span.parameter("gamma"), Some(1.0));
    assert!(curve.guides(0).contains(&Guide::Tube {
        from: span.start(),
        to: span.end(),
        half_width: 0.1
    }));
}

#[test]
fn every_span_stays_in_its_tube() {
    let (mut rng, mut spans) = (Rng::with_seed(5), 0);
    for round in 0..rounds(400) as u32 {
        let data = match round % 8 {
            0 => (0..8)
                .map(|k| on_sine(f64::from(k) * 1.3 + f64::from(round)))
                .collect(),
            _ => rough(&mut rng),
        };
        let tolerance = 1e-3_f64.powf(rng.f64());
        let curve = fit("quartic", &data, &format!("tolerance={tolerance}"));
        for span in curve.spans().filter(|span| span.start() != span.end()) {
            spans += 1;
            let chord = span.end() - span.start();
            for offset in (0..=40).map(|k| span.offset(f64::from(k) / 40.0)) {
                let foot = chord * (offset.dot(chord) / chord.dot(chord)).clamp(0.0, 1.0);
                assert!(
                    offset.distance(foot) <= tolerance * (1.0 + 1e-8),
                    "{tolerance} {data:?}"
                );
            }
        }
        assert!(
            is_g2(&curve) || !curve.notes().is_empty(),
            "{tolerance} {data:?}"
        );
    }
    assert!(spans > 2000, "only {spans} spans have a length");
}

#[test]
fn settings_that_conflict_are_refused() {
    let data = arch([-1.0; 2]);
    assert!(refusal("quartic", &data, "tolerance=0.1 gamma=0.5").contains("only for γ = 1"));
    assert!(try_fit("quartic", &data, "tolerance=0.1 gamma=1").is_ok());
    for settings in [
        "tolerance=0.1 through=arc",
        "gamma=0.5 sigma=0.2",
        "through=arc tau=0.2",
    ] {
        assert!(refusal("quartic", &data, settings).contains("cannot be used with"));
    }
    assert!(refusal("quartic", &data, "sigma=0.5 tau=0").contains("span 1; use `gamma`"));
}

#[test]
fn through_tunes_only_the_span_that_holds_the_point() {
    let data = ellipse(1.0, 4);
    let target = fit("quartic", &data, "gamma=0.9")
        .span(1)
        .unwrap()
        .point(0.3);
    let curve = fit(
        "quartic",
        &data,
        &format!("through={}:{}", target.x, target.y),
    );
    for (span, gamma) in curve.spans().zip([2.0 / 3.0, 0.9, 2.0 / 3.0]) {
        assert_near(span.parameter("gamma").unwrap(), gamma, 1e-12);
    }
    assert!(refusal("quartic", &data, "through=5:5").contains("no span can pass through (5, 5)"));
    assert!(
        refusal("quartic", &data, "through=-0.95:0.95")
            .contains("takes span 2 through (-0.95, 0.95)")
    );
}

#[test]
fn dragging_the_curve_solves_for_gamma_and_stops_at_its_limit() {
    let curve = fit("quartic", &ellipse(1.0, 4), "");
    let reached = curve.pass_through(0, Point::new(0.703, 0.703)).unwrap();
    assert!(reached.limit.is_none());
    assert_at(
        curve
            .adjusted(&reached)
            .unwrap()
            .span(0)
            .unwrap()
            .point(0.5),
        (0.703, 0.703),
        1e-14,
    );
    let stopped = curve.pass_through(0, Point::new(0.1, 0.1)).unwrap();
    assert!(stopped.limit.is_some() && stopped.value == 1.0);
    let middle = curve
        .adjusted(&stopped)
        .unwrap()
        .span(0)
        .unwrap()
        .point(0.5);
    assert_at(stopped.point, (middle.x, middle.y), 1e-14);
}
