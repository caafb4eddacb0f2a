//! The quartic, and the cubic, with nothing but points to go by.

use super::*;

/// Points on a convex loop: chords sorted by direction, with lengths that vary by `spread`.
fn convex(rng: &mut Rng, spread: f64) -> Data {
    let mut chords: Vec<Point> = (0..rng.usize(3..12))
        .map(|_| Point::new(rng.f64() - 0.5, rng.f64() - 0.5) * spread.powf(rng.f64()))
        .collect();
    chords.push(chords.iter().fold(Point::ZERO, |sum, chord| sum - *chord));
    chords.sort_by(|a, b| a.y.atan2(a.x).total_cmp(&b.y.atan2(b.x)));
    let mut at = Point::ZERO;
    chords
        .into_iter()
        .map(|chord| {
            at += chord;
            (at.x, at.y)
        })
        .collect()
}

/// How many times the polygon changes from turning one way to turning the other.
fn changes_of_turn(data: &Data) -> usize {
    let mut points: Vec<Point> = data.iter().map(|point| point.position()).collect();
    points.dedup();
    let turns = points.windows(3).map(|p| (p[1] - p[0]).cross(p[2] - p[1]));
    let mut ways: Vec<bool> = turns
        .filter(|turn| *turn != 0.0)
        .map(|turn| turn > 0.0)
        .collect();
    ways.dedup();
    ways.len().saturating_sub(1)
}

#[test]
fn convex_points_give_a_convex_curve() {
    let (mut rng, mut cubics) = (Rng::with_seed(1), 0);
    for round in 0..rounds(360) as usize {
        let scale = [1.0, 1.0, 1e-100, 1e100][round % 4];
        let x_scale = if rng.bool() { scale } else { 1.0 };
        let data = convex(&mut rng, [1.0, 30.0, 1e6][round % 3]);
        let data = mapped(&data, |p| Point::new(p.x * x_scale, p.y * scale));
        let settings = format!("closed={}", rng.bool());
        let cubic = try_fit("geometric-cubic", &data, &settings);
        cubics += usize::from(cubic.is_ok());
        if let Err(error) = &cubic {
            assert!(
                error.to_string().contains("do not meet"),
                "{error} {data:?}"
            );
        }
        for curve in cubic.into_iter().chain([fit("quartic", &data, &settings)]) {
            assert!(
                curve.report().is_convex() && is_g2(&curve),
                "{curve:?} {data:?}"
            );
        }
    }
    assert!(cubics > 200, "the cubic fitted only {cubics} data sets");
}

#[test]
fn any_points_give_a_g2_curve_with_no_more_inflections_than_they_have() {
    let mut rng = Rng::with_seed(2);
    for round in 0..rounds(600) as usize {
        let plain = rough(&mut rng);
        let scale = [1.0, 2_f64.powi(-333), 2_f64.powi(333)][round % 3];
        let data = mapped(&plain, |p| {
            Point::new(p.x * if round % 2 == 0 { scale } else { 1.0 }, p.y * scale)
        });
        let curve = fit("quartic", &data, "");
        let report = curve.report();
        // Repeats use up a span's ten rows, and several may hide a straight run from it.
        let repeats = curve
            .spans()
            .filter(|span| span.start() == span.end())
            .count();
        assert!(
            repeats > 1 || report.inflections.len() <= changes_of_turn(&plain),
            "{data:?}"
        );
        assert!(
            is_g2(&curve) || !curve.notes().is_empty(),
            "{:?} {data:?}",
            report.jumps
        );
    }
}

#[test]
fn the_curve_stays_near_its_points() {
    let mut rng = Rng::with_seed(3);
    for round in 0..rounds(600) as usize {
        let data = mapped(&rough(&mut rng), |p| {
            Point::new(p.x, p.y * [1.0, 1e-6, 1e6][round % 3])
        });
        let curve = samples(&fit("quartic", &data, ""));
        for (given, drawn) in [
            (data.xs(), curve.iter().map(|p| p.x).collect::<Vec<_>>()),
            (data.ys(), curve.iter().map(|p| p.y).collect()),
        ] {
            let (low, high) = given.iter().fold((f64::MAX, f64::MIN), |(low, high), v| {
                (v.min(low), v.max(high))
            });
            let room = 1.5 * (high - low);
            assert!(
                drawn.iter().all(|v| (low - room..=high + room).contains(v)),
                "{data:?}"
            );
        }
    }
}

#[test]
fn a_time_series_never_goes_back_in_time() {
    let mut rng = Rng::with_seed(4);
    for round in 0..rounds(500) as usize {
        let mut time = 1.7e9;
        let data: Data = (0..12)
            .map(|_| {
                time += if round % 2 == 0 {
                    3600.0
                } else {
                    f64::from(rng.u32(600..7200))
                };
                (time, rng.f64())
            })
            .collect();
        assert!(fit("quartic", &data, "").domain().is_ok(), "{data:?}");
    }
}

#[test]
fn moving_the_points_moves_the_curve() {
    let mut rng = Rng::with_seed(5);
    for _ in 0..rounds(150) {
        let data: Data = (0..9).map(|_| (rng.f64(), rng.f64())).collect();
        let settings = format!("closed={}", rng.bool());
        let (sin, cos) = (TAU * rng.f64()).sin_cos();
        let (scale, mirror) = (
            [3.0, 1e-100, 1e100][rng.usize(0..3)],
            if rng.bool() { 1.0 } else { -1.0 },
        );
        let map = |p: Point| {
            Point::new(
                cos * p.x - sin * p.y + 7.0,
                mirror * (sin * p.x + cos * p.y),
            ) * scale
        };
        let original = samples(&fit("quartic", &data, &settings));
        for (moved, point) in samples(&fit("quartic", &mapped(&data, map), &settings))
            .into_iter()
            .zip(original)
        {
            assert!(moved.distance(map(point)) < 1e-8 * scale, "{data:?}");
        }
        let reversed = samples(&fit("quartic", &data.iter().rev().collect(), ""));
        for (back, forth) in reversed
            .into_iter()
            .rev()
            .zip(samples(&fit("quartic", &data, "")))
        {
            assert!(back.distance(forth) < 1e-9, "{data:?}");
        }
    }
}

#[test]
fn the_units_of_an_axis_do_not_change_a_convex_loop() {
    let mut rng = Rng::with_seed(6);
    for _ in 0..rounds(200) {
        let data = convex(&mut rng, 3.0);
        let squashed = fit(
            "quartic",
            &mapped(&data, |p| Point::new(p.x * 1e9, p.y * 1e-3)),
            "closed=true",
        );
        for (a, b) in
            samples(&squashed)
                .into_iter()
                .zip(samples(&fit("quartic", &data, "closed=true")))
        {
            assert_at(Point::new(a.x / 1e9, a.y * 1e3), (b.x, b.y), 1e-8);
        }
    }
}

#[test]
fn points_on_an_ellipse_get_its_tangents_and_curvatures() {
    let full: Data = [0.0, 0.5, 1.2, 1.7, 2.6, 2.9, 3.8, 4.4, 5.0, 5.7]
        .map(|angle| on_ellipse(2.0, angle))
        .into_iter()
        .collect();
    for settings in ["closed=true", "closed=false"] {
        let curve = fit("quartic", &mapped(&full, |point| point), settings);
        for (span, point) in curve.spans().zip(full.iter()) {
            assert_near(span.tangent(0.0).cross(point.tangent.unwrap()), 0.0, 1e-12);
            assert_near(span.curvature(0.0), point.curvature.unwrap(), 1e-11);
        }
    }
}

#[test]
fn collinear_runs_are_straight_and_meet_in_corners() {
    let ramp = points(&[
        (0.1, 0.1),
        (0.2, 0.2),
        (0.3, 0.3),
        (0.5, 0.4),
        (0.8, 0.4),
        (0.9, 0.4),
        (1.3, 0.4),
    ]);
    let curve = fit("quartic", &ramp, "");
    for index in [0, 1, 3, 4, 5] {
        assert_eq!(
            curve.span(index).unwrap().pieces()[0].control_points.len(),
            2
        );
    }
    assert!(is_g2(&curve) && curve.report().is_convex() && curve.notes().is_empty());

    let vee = fit(
        "quartic",
        &points(&[(0.0, 2.0), (1.0, 1.0), (2.0, 0.0), (3.0, 1.0), (4.0, 2.0)]),
        "",
    );
    assert_eq!(vee.report().corners.len(), 1);
    assert!(vee.notes()[0].contains("corner at point 3"));
}

#[test]
fn an_inserted_inflection_has_no_curvature() {
    let curve = fit(
        "quartic",
        &points(&[(0.0, 0.0), (1.0, 1.0), (2.0, 0.0), (3.0, 1.0)]),
        "",
    );
    let span = curve.span(1).unwrap();
    let knot = span.pieces()[1].range.start;
    assert_at(span.point(knot), (1.5, 0.5), 1e-14);
    assert_near(span.curvature(knot), 0.0, 1e-12);
    assert_eq!(curve.report().inflections.len(), 1);
}

#[test]
fn a_repeated_row_leaves_the_curve_smooth() {
    let once = mapped(&ellipse(2.0, 12), |point| point);
    let mut twice = once.clone();
    twice.insert(5, once.get(5).unwrap());
    let curve = fit("quartic", &twice, "closed=true");
    assert!(is_g2(&curve));
    assert!(
        samples(&curve)
            .iter()
            .all(|p| ((p.x / 2.0).hypot(p.y) - 1.0).abs() < 1e-3)
    );
}

#[test]
fn a_closed_curve_may_repeat_its_first_point_even_with_rounding() {
    let open = mapped(&ellipse(2.0, 6), |point| point);
    for last in [0.0, TAU] {
        let mut repeated = open.clone();
        repeated.push(DataPoint::new(2.0 * last.cos(), last.sin()));
        assert!(
            fit("quartic", &repeated, "closed=true").spans().eq(fit(
                "quartic",
                &open,
                "closed=true"
            )
            .spans())
        );
    }
}

#[test]
fn a_point_reaches_ten_spans_and_no_more() {
    let mut rng = Rng::with_seed(7);
    let mut touched = [false; 29];
    for _ in 0..rounds(100) {
        let data: Data = (0..8)
            .flat_map(|_| rough(&mut rng).iter().take(4).collect::<Vec<_>>())
            .take(30)
            .collect();
        let before = fit("quartic", &data, "");
        let mut after = before.clone();
        let stale = after.move_point(15, (rng.f64(), rng.f64())).unwrap();
        assert!(stale.into_iter().flatten().eq(10..20));
        for (index, touched) in touched.iter_mut().enumerate() {
            *touched |= before.span(index) != after.span(index);
        }
    }
    assert!((0..29).filter(|index| touched[*index]).eq(10..20));
}
