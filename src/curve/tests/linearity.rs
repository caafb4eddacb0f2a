//! Which methods are linear in their points, and so have true basis functions.

use fastrand::Rng;

use super::samples::{self, Shape, Texture};
use super::steps;
use crate::curve::{Curve, Data, Kind, Method, Point, Settings};

/// Whether the curve of one set of points less twice another is the same mixture of their curves.
/// The two sets share their x if the method draws a graph.
fn superposes(method: &'static Method, settings: &Settings, seed: u64) -> bool {
    let mut random = Rng::with_seed(seed);
    let first = samples::plain(&mut random, Shape::Any, Texture::Generic);
    let is_graph = method.kind() == Kind::Graph;
    let second: Data = (first.iter())
        .map(|point| (if is_graph { point.x } else { random.f64() }, random.f64()))
        .collect();
    let mix = |a: Point, b: Point| {
        let x = if is_graph { a.x } else { a.x - 2.0 * b.x };
        Point::new(x, a.y - 2.0 * b.y)
    };
    let mixed = (first.iter().zip(second.iter()))
        .map(|(a, b)| mix(a.position(), b.position()))
        .collect();
    let [Ok(first), Ok(second), Ok(mixed)] =
        [first, second, mixed].map(|data| Curve::fit(method, &data, settings))
    else {
        return false;
    };
    let mut spans = first.spans().zip(second.spans()).zip(mixed.spans());
    spans.all(|((a, b), mixed)| {
        steps(5).all(|t| mix(a.point(t), b.point(t)).distance(mixed.point(t)) < 1e-9)
    })
}

#[test]
fn the_curve_of_a_sum_is_the_sum_of_the_curves() {
    let linear = "linear polynomial natural-cubic cubic-spline least-squares smoothing-spline \
                  b-spline alpha-spline bezier nurbs subdivision polyline";
    for method in Method::all() {
        // A number that the data would choose is held fixed.
        let chosen = (method.parameters().iter())
            .filter(|parameter| parameter.bounds().is_some() && !parameter.words().is_empty());
        let settings = chosen.map(|parameter| (parameter.key(), 0.5)).collect();
        let is_linear = (0..samples::rounds(30)).all(|seed| superposes(method, &settings, seed));
        let is_listed = linear.split(' ').any(|name| name == method.name());
        assert_eq!(is_linear, is_listed, "{method}");
    }
}
