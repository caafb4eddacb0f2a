//! `shape-quadratic` and `shape-cubic` against the paper's constructions and promises.

use fastrand::Rng;

use super::samples::{self, Shape};
use super::{akima_data, assert_near, fit, method, series, xy};
use crate::curve::{Continuity, Curve, Data, Guide, Point, Settings};

const BOTH: [&str; 2] = ["shape-quadratic", "shape-cubic"];

/// Compares the Bézier control points of each piece of a span.
#[track_caller]
fn assert_pieces(curve: &Curve, span: usize, expected: &[&[(f64, f64)]]) {
    let pieces = curve.span(span).unwrap().pieces();
    assert_eq!(pieces.len(), expected.len(), "{pieces:?}");
    for (piece, expected) in pieces.iter().zip(expected) {
        assert_eq!(piece.control_points.len(), expected.len());
        let is_near =
            |(found, expected): (&Point, &(f64, f64))| found.distance((*expected).into()) < 1e-12;
        assert!(
            piece.control_points.iter().zip(*expected).all(is_near),
            "{piece:?}"
        );
    }
}

/// The middle span runs from (0, 0) to (12, 24), between chords with these slopes.
fn middle_span(before: f64, after: f64) -> Data {
    xy(
        &[-1.0, 0.0, 12.0, 13.0],
        &[-before, 0.0, 24.0, 24.0 + after],
    )
}

#[test]
fn a_span_without_an_inflection_has_its_knot_where_the_tangents_meet() {
    // Slopes 1 and 5, whose tangents meet at (9, 9): (10) to (12).
    let data = middle_span(0.0, 8.0);
    let quadratic = fit("shape-quadratic", &data, "monotone=false");
    assert_pieces(
        &quadratic,
        1,
        &[
            &[(0.0, 0.0), (4.5, 4.5), (9.0, 13.5)],
            &[(9.0, 13.5), (10.5, 16.5), (12.0, 24.0)],
        ],
    );
    let broken_line = [(0.0, 0.0), (4.5, 4.5), (10.5, 16.5), (12.0, 24.0)].map(Point::from);
    assert_eq!(
        quadratic.guides(1),
        [Guide::TangentPolygon(broken_line.into())]
    );

    // (16) cuts the corner from (3.6, 3.6) to (10.2, 15), with slope 19/11.
    let cut = |x: f64| (x, 3.6 + (x - 3.6) * 19.0 / 11.0);
    let cubic = fit("shape-cubic", &data, "monotone=false alpha=0.4 beta=0.6");
    assert_pieces(
        &cubic,
        1,
        &[
            &[(0.0, 0.0), (3.0, 3.0), cut(6.0), cut(9.0)],
            &[cut(9.0), cut(10.0), (11.0, 19.0), (12.0, 24.0)],
        ],
    );
}

#[test]
fn no_knot_is_inserted_where_one_piece_will_do() {
    // Slopes 1 and 3 meet in the middle, (8). Slopes 1 and 3.5 meet in the middle third, (15).
    let quadratic = fit("shape-quadratic", &middle_span(0.0, 4.0), "monotone=false");
    assert_pieces(&quadratic, 1, &[&[(0.0, 0.0), (6.0, 6.0), (12.0, 24.0)]]);
    let cubic = fit("shape-cubic", &middle_span(0.0, 5.0), "monotone=false");
    assert_pieces(
        &cubic,
        1,
        &[&[(0.0, 0.0), (4.0, 4.0), (8.0, 10.0), (12.0, 24.0)]],
    );
}

#[test]
fn a_span_with_an_inflection_has_its_knot_in_the_middle() {
    // Slopes 3 and 4: (13) and (14).
    let data = middle_span(4.0, 6.0);
    let quadratic = fit("shape-quadratic", &data, "monotone=false");
    assert_pieces(
        &quadratic,
        1,
        &[
            &[(0.0, 0.0), (3.0, 9.0), (6.0, 10.5)],
            &[(6.0, 10.5), (9.0, 12.0), (12.0, 24.0)],
        ],
    );
    // (17) crosses from (2.4, 7.2) to (8.4, 9.6).
    let cubic = fit("shape-cubic", &data, "monotone=false alpha=0.4 beta=0.6");
    assert_pieces(
        &cubic,
        1,
        &[
            &[(0.0, 0.0), (2.0, 6.0), (4.0, 7.84), (6.0, 8.64)],
            &[(6.0, 8.64), (8.0, 9.44), (10.0, 16.0), (12.0, 24.0)],
        ],
    );
}

#[test]
fn lambda_sets_the_slope_at_a_monotone_inflection() {
    for name in BOTH {
        let cases = [
            (4.0, "", 2.0 / (1.0 + 0.5_f64.sqrt())),
            (4.0, "lambda=0.8", 1.6),
            (4.0, "lambda=0.25", 0.5),
            (1.0, "", 2.0 + 0.125_f64.sqrt()),
            (1.0, "lambda=0.8", 2.5),
            (1.0, "lambda=0.25", 8.0),
        ];
        for (beside, text, slope) in cases {
            let curve = fit(name, &middle_span(beside, 1.5 * beside), text);
            assert_near(curve.slope_at(6.0).unwrap(), slope, 1e-13);
            let [inflection] = curve.report().inflections[..] else {
                panic!("{:?}", curve.report())
            };
            assert_near(inflection.distance(Point::new(6.0, 12.0)), 0.0, 1e-12);
        }
    }
}

#[test]
fn nearly_straight_data_gives_a_nearly_constant_slope() {
    let data = series(&[0.0, 1.001, 2.0, 3.002, 4.001, 5.002]);
    for name in BOTH {
        for span in fit(name, &data, "").spans() {
            span.landmarks()
                .into_iter()
                .for_each(|t| assert_near(span.slope(t), 1.0, 0.005));
        }
    }
}

#[test]
fn weights_and_end_slopes() {
    // Chords 1, 5, 9.
    let data = series(&[0.0, 1.0, 6.0, 15.0]);
    for name in BOTH {
        for (text, slopes) in [
            ("weight=0.25,0.75,0.5", [0.0, 4.0, 6.0, 12.0]),
            ("monotone=false", [-1.0, 3.0, 7.0, 11.0]),
        ] {
            for (x, slope) in slopes.into_iter().enumerate() {
                assert_near(
                    fit(name, &data, text).slope_at(x as f64).unwrap(),
                    slope,
                    1e-13,
                );
            }
        }
    }
}

#[test]
fn two_straight_runs_meet_at_a_reported_corner() {
    for name in BOTH {
        for text in ["", "monotone=false"] {
            let curve = fit(name, &series(&[2.0, 1.0, 0.0, 1.0, 2.0]), text);
            let report = curve.report();
            assert!(curve.error_against(|x| (x - 2.0).abs()).amount < 1e-15 && report.is_convex());
            let [corner] = report.corners[..] else {
                panic!("{report:?}")
            };
            assert_eq!(
                (corner.at, report.continuity()),
                (Point::new(2.0, 0.0), Continuity::C0)
            );
            assert_near(corner.angle.to_degrees(), 90.0, 1e-12);
        }
    }
}

#[test]
fn collinearity_allows_for_rounding() {
    for name in BOTH {
        let curve = fit(name, &series(&[0.1, 0.2, 0.3, 2.0]), "");
        assert_near(curve.value_at(1.5).unwrap(), 0.25, 1e-16);
        assert_eq!(curve.report().continuity(), Continuity::C1);
        // Microseconds since 1970 are exact, although the next number is only a quarter away.
        let curve = fit(
            name,
            &xy(&[1.7e15, 1.7e15 + 1.0, 1.7e15 + 2.0], &[0.0, 1.0, 2.5]),
            "",
        );
        assert_near(curve.slope_at(1.7e15 + 1.0).unwrap(), 1.25, 1e-15);
    }
}

#[test]
fn akimas_data_gives_a_smooth_curve_that_never_dips() {
    for name in BOTH {
        let report = fit(name, &akima_data(), "").report();
        assert!(report.is_monotone() && report.continuity() == Continuity::C1);
        assert_eq!(report.inflections.len(), 2);
    }
}

/// Checks the promises with random settings.
fn check(name: &str, data: &Data, exact: &Data, random: &mut Rng) {
    let monotone = random.bool();
    let mut settings = Settings::new().with("monotone", monotone);
    for parameter in method(name).parameters() {
        if let Some(slider) = parameter.slider().filter(|_| random.bool()) {
            let values = (1..data.len())
                .map(|_| slider.start() + random.f64() * (slider.end() - slider.start()));
            settings.set(parameter.key(), values.collect::<Vec<f64>>());
        }
    }
    check_promises(
        &Curve::fit(method(name), data, &settings).unwrap(),
        exact,
        monotone,
    );
}

/// Checks both of the paper's promises, and that each corner is forced. `exact` has the same shape
/// as the curve's data, without rounding.
pub fn check_promises(curve: &Curve, exact: &Data, monotone: bool) {
    let (data, report) = (curve.data(), curve.report());
    let chords: Vec<f64> = crate::curve::method::chords::chord_slopes(exact).collect();
    let bends: Vec<bool> = chords
        .windows(2)
        .filter(|pair| pair[0] != pair[1])
        .map(|pair| pair[0] < pair[1])
        .collect();
    let sign_changes = bends.windows(2).filter(|pair| pair[0] != pair[1]).count();
    let in_run = |span: usize| {
        chords.get(span + 1) == Some(&chords[span]) || span > 0 && chords[span - 1] == chords[span]
    };
    let is_forced = |point: usize| {
        let runs = [point - 1, point].map(in_run);
        runs == [true; 2]
            || monotone && runs != [false; 2] && chords[point - 1] * chords[point] <= 0.0
    };
    assert!(
        report.inflections.len() <= sign_changes
            && (!monotone || report.overshoot.is_none())
            && report.corners.iter().all(
                |corner| corner.at == data.at(corner.span).position() && is_forced(corner.span)
            ),
        "{curve:?} on {data:?}: {report:?}"
    );
}

#[test]
fn both_promises_hold_on_small_integers_with_any_parameters() {
    for seed in 0..samples::rounds(3000) {
        let mut random = Rng::with_seed(seed);
        let ys: Vec<f64> = (0..random.usize(2..10))
            .map(|_| f64::from(random.i32(0..5)))
            .collect();
        check(
            BOTH[seed as usize % 2],
            &series(&ys),
            &series(&ys),
            &mut random,
        );
    }
}

#[test]
fn both_promises_hold_at_any_place_and_scale() {
    let mut random = Rng::with_seed(0);
    for (seed, (texture, data)) in samples::of_shape(Shape::Any, 1000).enumerate() {
        let exact = samples::plain(&mut Rng::with_seed(seed as u64), Shape::Any, texture);
        check(BOTH[seed % 2], &data, &exact, &mut random);
    }
}
