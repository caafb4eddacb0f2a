//! The ways of reading a curve agree with one another.

use fastrand::Rng;

use super::samples::{self, Shape, Texture};
use super::{
    assert_near, assert_ran, assert_says, fit, fit_if_it_exists, graph_methods, series, steps, xy,
};
use crate::curve::numeric::bernstein;
use crate::curve::{Method, Point};

#[test]
fn values_by_x_are_the_spans_points_in_any_order() {
    for method in graph_methods() {
        for (round, (_, data)) in samples::of_shape(Shape::Any, 63).enumerate() {
            let curve = fit_if_it_exists(method, &data).unwrap();
            let mut xs: Vec<f64> = curve
                .spans()
                .flat_map(|span| steps(9).map(move |t| span.point(t).x))
                .collect();
            if round % 2 == 0 {
                Rng::with_seed(0).shuffle(&mut xs);
            }
            for (&x, y) in xs.iter().zip(curve.values_at(&xs).unwrap()) {
                let (index, t) = curve.locate(x).unwrap();
                let span = curve.span(index).unwrap();
                assert_eq!(curve.value_at(x), Ok(y));
                assert_near(y, span.point(t).y, 1e-13 * (span.extent().y + y.abs()));
            }
            let ends = curve.samples(1).map(|end| end.point.y).collect();
            let at_data = if method.promises().interpolates {
                data.ys().to_vec()
            } else {
                ends
            };
            assert_eq!(curve.values_at(data.xs()).unwrap(), at_data, "{method}");
        }
    }
}

#[test]
fn a_long_batch_matches_single_values() {
    let curve = fit(
        "shape-cubic",
        &(0..400)
            .map(|x| (f64::from(x), f64::from(x).sin()))
            .collect(),
        "",
    );
    for count in [30, 2000] {
        let xs: Vec<f64> = steps(count).map(|t| 399.0 * t).collect();
        let singly: Result<Vec<f64>, _> = xs.iter().map(|x| curve.value_at(*x)).collect();
        assert_eq!(curve.values_at(&xs), singly);
    }
    assert_eq!(curve.values_at(&[]), Ok(Vec::new()));
}

#[test]
fn a_point_belongs_to_the_span_that_starts_there() {
    let curve = fit("linear", &series(&[0.0, 1.0, 3.0]), "");
    assert_eq!(
        [0.0, 1.0, 2.0].map(|x| curve.locate(x).unwrap()),
        [(0, 0.0), (1, 0.0), (1, 1.0)]
    );
    assert_eq!(curve.slope_at(1.0), Ok(2.0));
    assert_eq!(curve.integral(2.0, 0.5), Ok(-2.375));
}

#[test]
fn control_points_and_coefficients_give_the_same_curve() {
    for method in Method::all() {
        let mut pieces = 0;
        for seed in 0..20 {
            let data = samples::plain(&mut Rng::with_seed(seed), Shape::Any, Texture::Generic);
            for span in fit_if_it_exists(method, &data)
                .iter()
                .flat_map(|curve| curve.spans())
            {
                let allowed = 1e-11 * (1.0 + span.extent().length());
                for piece in span
                    .pieces()
                    .iter()
                    .filter(|piece| !piece.control_points.is_empty())
                {
                    pieces += 1;
                    let point = span.point(0.7 * piece.range.start + 0.3 * piece.range.end);
                    assert_near(
                        bernstein::value(piece.control_points.iter().copied(), 0.3).distance(point),
                        0.0,
                        allowed,
                    );
                    if let Some(y) = piece
                        .coefficients
                        .iter()
                        .copied()
                        .rev()
                        .reduce(|sum, term| sum * (point.x - piece.start.x) + term)
                    {
                        assert_near(y, point.y, allowed);
                    }
                }
            }
        }
        if method.name() != "rational-trig" {
            assert_ran(pieces, 5, method);
        }
    }
}

#[test]
fn the_integral_is_the_area_under_the_values() {
    let data = xy(&[0.0, 1.0, 2.5, 3.0], &[1.0, 2.0, 5.0, 6.5]);
    let mut methods = 0;
    for method in Method::all() {
        let Some(curve) = fit_if_it_exists(method, &data) else {
            continue;
        };
        let middles: Vec<f64> = (0..2000)
            .map(|step| 0.4 + (f64::from(step) + 0.5) * 1.2e-3)
            .collect();
        let sum: f64 = curve.values_at(&middles).unwrap().iter().sum();
        assert_near(curve.integral(0.4, 2.8).unwrap(), sum * 1.2e-3, 1e-6);
        methods += 1;
    }
    assert_ran(methods, Method::all().len() - 1, "integration");
}

#[test]
fn a_plane_curve_is_a_function_only_while_its_x_is_monotone() {
    let parabola = fit(
        "b-spline",
        &xy(&[3.0, 2.0, 1.0, 0.0], &[9.0, 4.0, 1.0, 0.0]),
        "",
    );
    // Between its inner control points, the B-spline of x² is x² + 1/3.
    assert_near(parabola.value_at(1.25).unwrap(), 1.5625 + 1.0 / 3.0, 1e-14);
    assert_near(parabola.slope_at(1.25).unwrap(), 2.5, 1e-14);
    assert_near(parabola.second_derivative_at(1.25).unwrap(), 2.0, 1e-13);
    let hook = fit("catmull-rom", &xy(&[0.0, 2.0, 1.0], &[0.0, 1.0, 2.0]), "");
    assert_says(
        &hook.value_at(0.5).unwrap_err(),
        &["not a graph", "turns back"],
    );
}

#[test]
fn curvature_is_positive_for_a_left_turn() {
    let span = fit("polynomial", &series(&[0.0, 1.0, 4.0]), "")
        .span(0)
        .unwrap();
    assert_near(span.curvature(0.0), 2.0, 1e-14);
    assert_near(span.curvature(0.5), 0.5_f64.sqrt(), 1e-14);
    assert_near(
        span.tangent(0.5)
            .distance(Point::new(1.0, 1.0) / 2.0_f64.sqrt()),
        0.0,
        1e-15,
    );
}
