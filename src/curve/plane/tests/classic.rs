use super::*;

const PLANE: [&str; 5] = [
    "alpha-spline",
    "quartic",
    "geometric-cubic",
    "catmull-rom",
    "b-spline",
];

#[test]
fn catmull_rom_is_barry_and_goldmans_pyramid() {
    let mut rng = Rng::with_seed(1974);
    for _ in 0..100 {
        let data: Data = (0..3).map(|_| (rng.f64(), rng.f64())).collect();
        let [a, b, c] = [0, 1, 2].map(|k| data.get(k).unwrap().position());
        let p = [a * 2.0 - b, a, b, c];
        let mut knots = [0.0; 4];
        for k in 1..4 {
            knots[k] = knots[k - 1] + p[k].distance(p[k - 1]).sqrt();
        }
        let t = rng.f64();
        let time = knots[1] + t * (knots[2] - knots[1]);
        let mix =
            |a: Point, b, i: usize, j: usize| a.lerp(b, (time - knots[i]) / (knots[j] - knots[i]));
        let [l, m, r] = [0, 1, 2].map(|k| mix(p[k], p[k + 1], k, k + 1));
        let expected = mix(mix(l, m, 0, 2), mix(m, r, 1, 3), 1, 2);
        assert_at(
            fit("catmull-rom", &data, "").span(0).unwrap().point(t),
            (expected.x, expected.y),
            1e-13,
        );
    }
}

#[test]
fn the_b_spline_is_the_sum_of_its_basis_functions() {
    let data = points(&[(0.0, 0.0), (6.0, 0.0), (6.0, 12.0), (-6.0, 6.0)]);
    let curve = fit("b-spline", &data, "");
    // The weights are (1, 4, 1)/6 at a knot and (1, 23, 23, 1)/48 half-way.
    assert_at(curve.span(1).unwrap().point(0.0), (5.0, 2.0), 1e-14);
    assert_at(
        curve.span(1).unwrap().point(0.5),
        (270.0 / 48.0, 282.0 / 48.0),
        1e-14,
    );
    assert_eq!(curve.span(0).unwrap().start(), Point::ZERO);
    assert_eq!(curve.span(2).unwrap().end(), Point::new(-6.0, 6.0));
}

#[test]
fn closed_curves_join_as_smoothly_as_they_run() {
    let data = points(&[(0.0, 0.0), (6.0, 0.0), (6.0, 12.0), (-6.0, 6.0)]);
    for (method, continuity) in [
        ("b-spline", Continuity::C2),
        ("catmull-rom", Continuity::C1),
    ] {
        let curve = fit(method, &data, "closed=true");
        assert_eq!(
            (curve.span_count(), curve.report().continuity()),
            (4, continuity)
        );
    }
}

#[test]
fn two_points_give_the_line() {
    for method in PLANE {
        for point in samples(&fit(method, &points(&[(0.0, 0.0), (1.0, 1.0)]), "")) {
            assert_near(point.y, point.x, 1e-15);
        }
    }
}

#[test]
fn repeated_x_fits_unless_the_cubic_does_not_exist() {
    let data = points(&[(0.0, 200.0), (100.0, 150.0), (100.0, 50.0), (200.0, 0.0)]);
    for method in PLANE {
        if method == "geometric-cubic" {
            let message = refusal(method, &data, "");
            assert!(
                message.starts_with("points 2 and 3") && message.contains("`quartic`"),
                "{message}"
            );
        } else {
            assert_eq!(fit(method, &data, "").span_count(), 3);
        }
    }
}

#[test]
fn epoch_times_only_shift_the_curve() {
    let near = points(&[(0.0, 1.07), (3600.0, 1.6), (7200.0, 1.0), (10800.0, 0.31)]);
    let far = mapped(&near, |p| Point::new(p.x + 1_499_173_200.0, p.y));
    for method in PLANE {
        let (near, far) = (fit(method, &near, ""), fit(method, &far, ""));
        for x in (0..=108).map(|k| f64::from(k) * 100.0) {
            assert_near(
                far.value_at(x + 1_499_173_200.0).unwrap(),
                near.value_at(x).unwrap(),
                1e-9,
            );
        }
    }
}

#[test]
fn one_huge_value_changes_nothing_far_from_it() {
    let data: Data = (0..20)
        .map(f64::from)
        .map(|x| (x, (0.9 * x).sin()))
        .collect();
    for huge in [1e20, 1e150, 1e299] {
        let mut spiked = data.clone();
        spiked.set(3, DataPoint::new(3.0, huge));
        for (method, settings) in [
            ("quartic", ""),
            ("catmull-rom", ""),
            ("b-spline", ""),
            ("alpha-spline", "alpha=local"),
        ] {
            assert!(
                fit(method, &spiked, settings)
                    .spans()
                    .skip(8)
                    .eq(fit(method, &data, settings).spans().skip(8))
            );
        }
    }
}

#[test]
fn catmull_rom_is_barry_and_goldmans_pyramid_at_any_alpha() {
    use crate::curve::{Curve, Data, Point, methods::CatmullRom};
    for seed in 0..50 {
        let mut random = fastrand::Rng::with_seed(seed);
        let points = [(); 4].map(|()| Point::new(9.0 * random.f64(), random.f64()));
        let alpha = [0.0, 0.5, 1.0, random.f64()][seed as usize % 4];
        let mut times = [0.0; 4];
        for i in 1..4 {
            times[i] = times[i - 1] + points[i].distance(points[i - 1]).powf(alpha);
        }
        let curve = Curve::new(&Data::from_iter(points), CatmullRom::new().alpha(alpha)).unwrap();
        for t in [0.1, 0.5, 0.8] {
            let now = times[1] + t * (times[2] - times[1]);
            let mix = |a: Point, b: Point, from: usize, to: usize| {
                a.lerp(b, (now - times[from]) / (times[to] - times[from]))
            };
            let lines = [0, 1, 2].map(|i| mix(points[i], points[i + 1], i, i + 1));
            let parabolas = [0, 1].map(|i| mix(lines[i], lines[i + 1], i, i + 2));
            let miss = mix(parabolas[0], parabolas[1], 1, 2).distance(curve.span_at(1).point(t));
            assert!(miss < 1e-12, "alpha {alpha} misses by {miss}");
        }
    }
}
