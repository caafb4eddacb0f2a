//! The report, on curves whose shape is known from elsewhere.

use std::f64::consts::{FRAC_PI_2, TAU};

use super::{akima_data, assert_near, fit, series, steps, table, xy};
use crate::curve::geometry::bezier::Bezier;
use crate::curve::{Axis, Continuity, Data, DataPoint, Point, Report, Span};

fn bezier(points: &[(f64, f64)]) -> Span {
    let points: Vec<Point> = points.iter().copied().map(Point::from).collect();
    Span::plane(
        points[0],
        points[points.len() - 1],
        [Bezier::from_points(1.0, &points)],
    )
}

#[test]
fn the_natural_spline_dips_on_akimas_data_where_scipy_says() {
    let report = fit("natural-cubic", &akima_data(), "").report();
    // The roots of the derivatives of SciPy's `CubicSpline`, and its values there.
    let extremes = [
        1.1547005383792517,
        2.602078607666331,
        4.2674792381250555,
        5.605633468331476,
        7.267976812061902,
        8.675859352497476,
        10.150785480635784,
        12.798902927149916,
        13.506913590657582,
    ];
    let inflections = [
        2.142857142857143,
        3.5106382978723403,
        5.158371040723982,
        6.5120440467997245,
        8.186015387303838,
        9.46948351845552,
        11.478575320194196,
        13.152908258903748,
    ];
    for (found, expected) in [
        (&report.extremes, &extremes[..]),
        (&report.inflections, &inflections[..]),
    ] {
        assert_eq!(found.len(), expected.len());
        found
            .iter()
            .zip(expected)
            .for_each(|(found, x)| assert_near(found.x, *x, 1e-11));
    }
    let worst = report
        .reversals
        .iter()
        .max_by(|a, b| a.amount.total_cmp(&b.amount))
        .unwrap();
    assert_eq!(
        (report.reversals.len(), worst.axis, worst.span),
        (5, Axis::Y, 5)
    );
    assert_near(worst.amount, 11.041284374186422 - 4.61007257433181, 1e-11);
    assert_near(worst.to.x, extremes[6], 1e-11);
    let overshoot = report.overshoot.unwrap();
    assert_eq!(overshoot.span, 6);
    assert_near(overshoot.amount, 10.5 - 4.61007257433181, 1e-11);
    assert_near(report.counter_turn.unwrap().x, inflections[0], 1e-11);
    assert_eq!(report.continuity(), Continuity::C2);
}

#[test]
fn continuity_is_measured_and_not_claimed() {
    let continuity = |name, data: &Data| fit(name, data, "").report().continuity();
    assert_eq!(
        continuity("linear", &series(&[0.1, 0.2, 0.3, 0.4])),
        Continuity::C2
    );
    assert_eq!(
        continuity("shape-quadratic", &series(&[1.0, 4.0, 9.0, 16.0])),
        Continuity::C2
    );
    for scale in [1e-100, 1.0, 1e100] {
        let data = xy(
            &[1.7e9, 1.7e9 + 1.0, 1.7e9 + 3.0, 1.7e9 + 4.0],
            &[0.0, 1.0, 5.0, 5.5].map(|y| y * scale),
        );
        let found = ["linear", "pchip", "natural-cubic"].map(|name| continuity(name, &data));
        assert_eq!(found, [Continuity::C0, Continuity::C1, Continuity::C2]);
    }
    let jump = fit("linear", &series(&[0.0, 1.0, 3.0, 9.0]), "")
        .report()
        .jump(Continuity::C1)
        .unwrap();
    assert_eq!((jump.at, jump.amount), (Point::new(2.0, 3.0), 4.0));
    assert_eq!(
        continuity("linear", &series(&[0.0, 1.0, 2.000001])),
        Continuity::C0
    );
}

#[test]
fn a_line_logged_each_millisecond_since_1970_is_a_line() {
    let data: Data = (0..12)
        .map(f64::from)
        .map(|i| (1.7e9 + 0.001 * i, 20.0 + 0.01 * i))
        .collect();
    for name in ["linear", "shape-cubic", "pchip", "natural-cubic", "quartic"] {
        let report = fit(name, &data, "").report();
        assert!(
            report.is_convex() && report.corners.is_empty(),
            "{name}: {report:?}"
        );
    }
}

#[test]
fn each_continuity_of_a_plane_curve_is_told_apart() {
    // y = x² up to the origin, and then each of these.
    let before = bezier(&[(-2.0, 4.0), (-1.0, 0.0), (0.0, 0.0)]);
    let cases = [
        ([(1.0, 0.0), (2.0, 4.0)], Continuity::C2),
        ([(2.0, 0.0), (4.0, 16.0)], Continuity::G2),
        ([(1.0, 0.0), (2.0, 3.0)], Continuity::C1),
        ([(2.0, 0.0), (4.0, 4.0)], Continuity::G1),
        ([(1.0, 0.1), (2.0, 4.0)], Continuity::C0),
        ([(-1.0, 0.0), (-2.0, -4.0)], Continuity::C0),
    ];
    for ([second, third], expected) in cases {
        let report = Report::measure([&before, &bezier(&[(0.0, 0.0), second, third])], false);
        assert_eq!(report.continuity(), expected, "{report:?}");
    }
}

#[test]
fn a_cusp_inside_a_piece_is_a_corner() {
    let report = Report::measure(
        [bezier(&[(0.0, 0.0), (4.0, 4.0), (0.0, 4.0), (4.0, 0.0)])],
        false,
    );
    assert_eq!(report.continuity(), Continuity::C0);
    assert_near(
        report.corners[0].at.distance(Point::new(2.0, 3.0)),
        0.0,
        1e-12,
    );
}

#[test]
fn a_closed_polygon_turns_once() {
    let corners = [(0.0, 0.0), (1.0, 0.0), (1.0, 1.0), (0.0, 1.0), (0.0, 0.0)];
    let report = Report::measure(corners.windows(2).map(bezier), true);
    assert!(report.is_convex() && !report.is_monotone());
    assert_eq!(
        report
            .corners
            .iter()
            .map(|corner| corner.span)
            .collect::<Vec<_>>(),
        [0, 1, 2, 3]
    );
    assert!(
        report
            .corners
            .iter()
            .all(|corner| corner.angle == FRAC_PI_2)
    );
    let zigzag = fit("linear", &series(&[0.0, 1.0, 0.0, 1.0]), "").report();
    assert_eq!(zigzag.counter_turn, Some(Point::new(2.0, 0.0)));
}

#[test]
fn a_dip_of_any_size_is_found() {
    // The derivative is 3((1 − t)² − 2kt(1 − t) + t²), which touches 0 for k = 1.
    let span = |k: f64| bezier(&[(0.0, 0.0), (1.0, 1.0), (2.0, 1.0 - k), (3.0, 2.0 - k)]);
    assert!(span(1.0).is_monotone() && span(1.0).breaks([Axis::Y].into_iter()).is_empty());
    let extremes = span(1.0 + 1e-10).extremes();
    assert_eq!(extremes.len(), 2);
    assert_near(extremes[1] - extremes[0], (0.5e-10_f64).sqrt(), 1e-10);
}

#[test]
fn alpha_is_monotone_at_its_bound_and_not_just_below() {
    let data = table(include_str!("../../../tests/data/alpha-example.csv"));
    let tight = fit("alpha-spline", &data, "alpha=local");
    assert!(tight.report().is_monotone());
    for (index, span) in tight.spans().enumerate() {
        let bound = span.parameter("alpha_min").unwrap();
        let loose = fit("alpha-spline", &data, &format!("alpha={}", bound - 1e-9));
        assert!(!loose.span(index).unwrap().is_monotone() && !loose.report().is_monotone());
        assert!(!loose.breaks(index).is_empty() && tight.breaks(index).is_empty());
        let range = tight.shape_range("alpha", index..index + 1).unwrap();
        assert_near(*range.start(), bound, 1e-9);
        assert_eq!(*range.end(), 1.0);
    }
    assert_near(
        *tight.shape_range("alpha", 0..4).unwrap().start(),
        0.74133,
        1e-5,
    );
}

#[test]
fn breaks_cover_the_way_out_of_range_and_back() {
    // y = x² − x/2 falls until 1/4, and is below its start until 1/2.
    let curve = fit("polynomial", &series(&[0.0, 0.5, 3.0]), "");
    let [only] = &curve.breaks(0)[..] else {
        panic!("{:?}", curve.breaks(0))
    };
    assert_eq!(only.start, 0.0);
    assert_near(only.end, 0.5, 1e-12);
    assert_near(curve.span(0).unwrap().overshoot(), 1.0 / 16.0, 1e-15);
    assert!(curve.breaks(1).is_empty() && curve.breaks(2).is_empty());
}

#[test]
fn a_round_curve_does_not_break_the_shape_of_points_on_a_circle() {
    let pentagon: Data = steps(5)
        .take(5)
        .map(|t| ((TAU * t + 0.2).cos(), (TAU * t + 0.2).sin()))
        .collect();
    let curve = fit("quartic", &pentagon, "closed=true");
    assert!((0..5).all(|span| curve.breaks(span).is_empty()));
    assert_eq!(curve.report().extremes.len(), 2);
}

#[test]
fn no_alpha_keeps_the_shape_against_a_given_slope() {
    let data = |slope| {
        Data::from_iter([
            DataPoint::new(0.0, 0.0).with_slope(slope),
            DataPoint::new(1.0, 1.0),
        ])
    };
    assert_eq!(
        fit("rational-trig", &data(-1.0), "").shape_range("alpha", 0..1),
        None
    );
    assert_eq!(
        fit("rational-trig", &data(1.0), "").shape_range("alpha", 0..1),
        Some(1e-3..=1e3)
    );
}

#[test]
fn distance_from_a_known_curve_is_accurate_to_rounding() {
    let circle = |angle: f64| Point::new(angle.cos(), angle.sin());
    // A chord is farthest from its arc in the middle, by 1 − cos(θ/2) = 2 sin²(θ/4).
    for angle in [1.0, 1e-3, 1e-6] {
        let (from, to) = (0.5, 0.5 + angle);
        let chord = Span::plane(
            circle(from),
            circle(to),
            [Bezier::from_points(1.0, &[circle(from), circle(to)])],
        );
        assert_near(
            chord.distance_from(&circle, from, to).amount,
            2.0 * (angle / 4.0).sin().powi(2),
            5e-16,
        );
    }
    let curve = fit("linear", &series(&[0.0, 1.0]), "");
    let error = curve.error_against(|x| x.powi(3));
    assert_near(error.at.x, 3.0_f64.sqrt().recip(), 1e-7);
    assert_near(error.amount, 2.0 / 27.0_f64.sqrt(), 1e-15);
    assert_eq!(
        curve.error_against(|x| (x - 0.5).sqrt()).amount,
        f64::INFINITY
    );
}
