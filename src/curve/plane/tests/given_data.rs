//! The quartic with slopes, tangents and curvatures at some or all points.

use super::*;

fn changed(data: &Data, index: usize, change: impl Fn(DataPoint) -> DataPoint) -> Data {
    let mut data = data.clone();
    data.set(index, change(data.get(index).unwrap()));
    data
}

#[test]
fn samples_of_a_wave_fit_wherever_its_inflections_fall() {
    for step in 0..300 {
        let (start, h) = (
            f64::from(step / 3) * TAU / 200.0,
            [0.2, 0.7, 1.5][step as usize % 3],
        );
        let data: Data = (0..8).map(|k| on_sine(start + f64::from(k) * h)).collect();
        let curve = fit("quartic", &data, "");
        for (span, point) in curve.spans().zip(data.iter()) {
            assert_near(span.slope(0.0), point.slope.unwrap(), 1e-12);
            assert_near(span.curvature(0.0), point.curvature.unwrap(), 1e-9);
        }
        assert!(is_g2(&curve), "{start} {h}");
        // Order 3, as beside any point of zero curvature.
        assert!(
            curve.error_against(f64::sin).amount < 0.01 * h.powi(3),
            "{start} {h}"
        );
    }
}

#[test]
fn one_tangent_can_be_dragged_nearly_anywhere() {
    let (mut rng, mut fitted) = (Rng::with_seed(7), 0);
    for _ in 0..rounds(900) {
        let bare = rough(&mut rng);
        let index = rng.usize(0..bare.len() - 1);
        let (sin, cos) = (TAU * f64::from(rng.u8(0..24)) / 24.0).sin_cos();
        let data = changed(&bare, index, |point| {
            point.with_tangent(Point::new(cos, sin))
        });
        match try_fit("quartic", &data, "") {
            Ok(curve) => {
                let span = curve.span(index).unwrap();
                if span.start() != span.end() {
                    assert_at(span.tangent(0.0), (cos, sin), 1e-9);
                }
                assert!(is_g2(&curve) || !curve.notes().is_empty(), "{data:?}");
                fitted += 1;
            }
            Err(error) => {
                let named = data.get(error.points()[0]).unwrap().position();
                assert_eq!(named, data.get(index).unwrap().position(), "{error}");
                assert!(error.to_string().contains("points backwards"));
            }
        }
    }
    assert!(fitted > 600);
}

#[test]
fn one_curvature_is_kept_among_estimates() {
    let bare = mapped(&ellipse(2.0, 7), |point| point);
    for curvature in [0.0, 0.01, 50.0] {
        let curve = fit(
            "quartic",
            &changed(&bare, 2, |point| point.with_curvature(curvature)),
            "closed=true",
        );
        assert_near(curve.span(2).unwrap().curvature(0.0), curvature, 1e-10);
        assert!(is_g2(&curve) && curve.report().is_convex());
    }
}

#[test]
fn slopes_follow_the_order_of_the_points() {
    let forwards: Data = (0..6)
        .map(f64::from)
        .map(|x| DataPoint::new(x, x * x).with_slope(2.0 * x))
        .collect();
    for data in [forwards.iter().rev().collect(), forwards] {
        assert!(fit("quartic", &data, "").error_against(|x| x * x).amount < 1e-12);
    }
}

#[test]
fn tangents_that_do_not_meet_split_the_span() {
    for angle in [0.5 * TAU, 0.49 * TAU, 0.7 * TAU] {
        let full = Data::from_iter([0.0, angle].map(|angle| on_ellipse(1.0, angle)));
        let tangents_only = full
            .iter()
            .map(|point| DataPoint {
                curvature: None,
                ..point
            })
            .collect();
        for data in [full, tangents_only] {
            let curve = fit("quartic", &data, "");
            assert_eq!(curve.span(0).unwrap().pieces().len(), 2);
            assert!(is_g2(&curve) && curve.report().is_convex());
            assert!(
                samples(&curve)
                    .iter()
                    .all(|point| (point.length() - 1.0).abs() < 0.04)
            );
        }
    }
    let half_circle = Data::from_iter([0.0, 0.6 * TAU].map(|angle| on_ellipse(1.0, angle)));
    assert!(refusal("geometric-cubic", &half_circle, "").contains("do not meet"));
}

#[test]
fn contradictions_name_the_point() {
    let circle = ellipse(1.0, 8);
    let line = points(&[(0.0, 0.0), (1.0, 1.0), (2.0, 2.0), (3.0, 3.0), (4.0, 4.0)]);
    let cases = [
        (
            changed(&circle, 2, |p| p.with_curvature(-1.0)),
            "point 3: its curvature is negative",
        ),
        (
            changed(&circle, 0, |p| p.with_curvature(-1.0)),
            "point 1: its curvature is negative",
        ),
        (
            changed(&circle, 2, |p| p.with_tangent(-p.tangent.unwrap())),
            "point 3: its tangent points backwards",
        ),
        (
            changed(&circle, 7, |p| p.with_tangent(-p.tangent.unwrap())),
            "point 8: its tangent points backwards",
        ),
        (
            changed(&circle, 4, |p| p.with_tangent(Point::ZERO)),
            "point 5: its tangent is (0, 0)",
        ),
        (
            changed(&line, 2, |p| p.with_curvature(1.0)),
            "point 3: it has a curvature",
        ),
    ];
    for (data, expected) in cases {
        for (method, settings) in [
            ("quartic", ""),
            ("quartic", "tolerance=0.01"),
            ("geometric-cubic", ""),
        ] {
            let message = refusal(method, &data, settings);
            assert!(message.starts_with(expected), "{message}");
        }
    }
}

#[test]
fn a_repeated_point_with_two_tangents_is_a_corner() {
    let at = |x, y, slope| DataPoint::new(x, y).with_slope(slope);
    let data = Data::from_iter([
        at(0.0, 1.0, 0.0),
        at(1.0, 0.0, -2.0),
        at(1.0, 0.0, 2.0),
        at(2.0, 1.0, 0.0),
    ]);
    let curve = fit("quartic", &data, "");
    assert_near(curve.span(0).unwrap().slope(1.0), -2.0, 1e-14);
    assert_near(curve.span(2).unwrap().slope(0.0), 2.0, 1e-14);
    assert_eq!(curve.report().corners.len(), 1);
}
