use super::*;
use crate::curve::{Guide, Span};

const METHOD: &str = "alpha-spline";

fn example() -> Data {
    table(include_str!("../../../../tests/data/alpha-example.csv"))
}

fn akima() -> Data {
    table(include_str!("../../../../tests/data/akima.csv"))
}

fn each(curve: &Curve, name: &str) -> Vec<f64> {
    curve
        .spans()
        .map(|span| span.parameter(name).unwrap())
        .collect()
}

fn failing(curve: &Curve) -> Vec<usize> {
    (1..)
        .zip(curve.spans())
        .filter(|(_, span)| !span.is_monotone())
        .map(|(number, _)| number)
        .collect()
}

#[test]
fn the_bounds_are_the_papers() {
    let in_x = mapped(&example(), |p| Point::new(p.x, 0.0));
    let in_y = mapped(&example(), |p| Point::new(0.0, p.y));
    for (data, expected) in [
        (in_x, [0.0, 0.271812, 0.0, 0.338794]),
        (in_y, [0.74133, 0.0, 0.668093, 0.0]),
        (example(), [0.74133, 0.271812, 0.668093, 0.338794]),
    ] {
        for (least, expected) in each(&fit(METHOD, &data, ""), "alpha_min")
            .into_iter()
            .zip(expected)
        {
            assert_near(least, expected, 5e-7);
        }
    }
}

#[test]
fn figure_2_fails_where_the_bounds_say() {
    assert_eq!(failing(&fit(METHOD, &example(), "alpha=0.1")), [1, 2, 3, 4]);
    let loose = fit(METHOD, &example(), "alpha=0.34");
    assert_eq!(failing(&loose), [1, 3]);
    assert!(loose.notes()[0].contains("spans 1 and 3"));
    assert_eq!(
        failing(&fit(METHOD, &example(), "alpha=0.8,0.3,0.6,0.4")),
        [3]
    );

    for (settings, continuity) in [
        ("alpha=global", Continuity::C2),
        ("alpha=local", Continuity::G1),
    ] {
        let curve = fit(METHOD, &example(), settings);
        assert!(curve.report().is_monotone() && curve.notes().is_empty());
        assert_eq!(curve.report().continuity(), continuity);
    }
    for alpha in each(&fit(METHOD, &example(), ""), "alpha") {
        assert_near(alpha, 0.74133, 5e-7);
    }
}

#[test]
fn the_middle_of_span_2_is_where_formula_1_10_puts_it() {
    let span = fit(METHOD, &example(), "alpha=0.5").span(1).unwrap();
    assert_at(span.point(0.5), (7.70625, 5.349418), 5e-7);
}

#[test]
fn the_curve_is_the_blend_of_its_two_guides() {
    let singular = |t: f64| match t {
        ..=0.666 => 4.5 * (t.powi(3) - 3.0 * (t - 1.0 / 3.0).max(0.0).powi(3)),
        _ => 1.0 - 4.5 * (1.0 - t).powi(3),
    };
    let curve = fit(METHOD, &example(), "alpha=0.2,0.5,0.7,1");
    for (index, span) in curve.spans().enumerate() {
        let [Guide::BSpline(spline), Guide::SingularPolygon(side)] = &curve.guides(index)[..]
        else {
            panic!("span {index} lacks a guide");
        };
        for t in (0..=20).map(|k| f64::from(k) / 20.0) {
            let blend = spline.point(t).lerp(
                side[0].lerp(side[1], singular(t)),
                span.parameter("alpha").unwrap(),
            );
            assert_at(span.start() + span.offset(t), (blend.x, blend.y), 1e-13);
        }
    }
}

#[test]
fn alpha_0_interpolates_but_has_no_singular_polygon() {
    let curve = fit(METHOD, &example(), "alpha=0");
    for (index, span) in curve.spans().enumerate() {
        let next = example().get(index + 1).unwrap();
        assert_at(span.start() + span.offset(1.0), (next.x, next.y), 1e-13);
        assert!(matches!(curve.guides(index)[..], [Guide::BSpline(_)]));
    }
}

#[test]
fn akimas_data_gives_the_polygon_or_one_corner() {
    let global = fit(METHOD, &akima(), "");
    assert_eq!(each(&global, "alpha"), [1.0; 10]);
    assert_eq!(each(&global, "alpha_min")[..5], [0.0, 0.0, 0.0, 0.0, 1.0]);
    assert!(global.notes()[0].contains("span 5; `alpha=local`"));

    let local = fit(METHOD, &akima(), "alpha=local");
    assert!(
        local.notes()[0].contains("corner at point 6,") && local.notes()[0].contains("`pchip`")
    );
    let report = local.report();
    assert!(report.is_monotone());
    let [corner] = report.corners[..] else {
        panic!("{:?}", report.corners)
    };
    assert_eq!(corner.at, Point::new(8.0, 10.0));
    assert_near(corner.angle.to_degrees(), 9.5, 0.05);
}

#[test]
fn the_bound_is_sharp_in_all_four_directions() {
    let (mut rng, mut tight) = (Rng::with_seed(2003), 0);
    for _ in 0..rounds(300) {
        let signs = [rng.bool(), rng.bool()].map(|up| if up { 1.0 } else { -1.0 });
        let (scale, whole) = ([1.0, 1e-100, 1e100][rng.usize(0..3)], rng.bool());
        let mut step = || {
            if whole {
                rng.u8(0..3).into()
            } else {
                1e3_f64.powf(rng.f64())
            }
        };
        let mut at = Point::ZERO;
        let data: Data = (0..6)
            .map(|_| {
                at += Point::new(signs[0] * step(), signs[1] * step());
                (at.x, at.y * scale)
            })
            .collect();
        assert!(fit(METHOD, &data, "").report().is_monotone(), "{data:?}");
        for (index, span) in fit(METHOD, &data, "alpha=local").spans().enumerate() {
            assert!(span.is_monotone(), "span {index} of {data:?}");
            let below = span.parameter("alpha_min").unwrap() - 1e-9;
            if below > 0.0 {
                let looser = fit(METHOD, &data, &format!("alpha={below}"));
                assert!(
                    !looser.span(index).unwrap().is_monotone(),
                    "span {index} of {data:?}"
                );
                assert!(!looser.report().is_monotone() && !looser.breaks(index).is_empty());
                tight += 1;
            }
        }
    }
    assert!(tight > 500);
}

#[test]
fn the_slider_keeps_the_shape_from_the_bound_to_1() {
    let curve = fit(METHOD, &example(), "");
    for (spans, least) in [(0..4, 0.74133), (1..2, 0.271812)] {
        let range = curve.shape_range("alpha", spans).unwrap();
        assert_near(*range.start(), least, 5e-7);
        assert_eq!(*range.end(), 1.0);
    }
}

#[test]
fn data_that_turns_has_bounds_only_away_from_the_turn() {
    let data = points(&[
        (0.0, 0.0),
        (1.0, 5.0),
        (2.0, 5.1),
        (9.0, 9.0),
        (9.1, 10.0),
        (15.0, 4.0),
        (16.0, 3.0),
        (17.0, 0.0),
    ]);
    let curve = fit(METHOD, &data, "");
    let bounded = |span: &Span| span.parameter("alpha_min").is_some();
    assert_eq!(
        curve.spans().map(|span| bounded(&span)).collect::<Vec<_>>(),
        [true, true, true, false, false, true, true]
    );
    assert!(curve.spans().filter(bounded).all(|span| span.is_monotone()));
    assert!(curve.notes()[0].contains("spans 4 and 5 are not monotone"));
    assert!(
        fit(METHOD, &data, "alpha=local").domain().is_ok(),
        "x still rises throughout"
    );
}
