//! Shifting, scaling or mirroring the data does the same to the curve.

use fastrand::Rng;

use super::samples::{self, Shape, Texture};
use super::{assert_ran, fit_if_it_exists, graph_methods, steps};
use crate::curve::{Method, Point};

/// Checks that fitting and mapping can be done in either order.
fn commutes(methods: impl Iterator<Item = &'static Method>, map: fn(Point) -> Point) {
    for method in methods {
        let mut fitted = 0;
        for seed in 0..samples::rounds(40) {
            let texture = [Texture::SmallIntegers, Texture::Generic][seed as usize % 2];
            let data = samples::plain(&mut Rng::with_seed(seed), Shape::Any, texture);
            let moved = samples::mapped(&data, map);
            let (Some(curve), Some(image)) = (
                fit_if_it_exists(method, &data),
                fit_if_it_exists(method, &moved),
            ) else {
                continue;
            };
            fitted += 1;
            // A graph takes mirrored points in the opposite order.
            let is_reversed = image.data().at(0) != moved.at(0);
            let size = samples::size(&moved);
            for (index, span) in curve.spans().enumerate() {
                let other = image
                    .span(if is_reversed {
                        curve.span_count() - 1 - index
                    } else {
                        index
                    })
                    .unwrap();
                let allowed = other.extent() * 1e-8 + size * 1e-14;
                for t in steps(7) {
                    let miss = (map(span.point(t))
                        - other.point(if is_reversed { 1.0 - t } else { t }))
                    .abs();
                    assert!(
                        miss.x <= allowed.x && miss.y <= allowed.y,
                        "{method}, span {index}, off by {miss} on {data:?}"
                    );
                }
            }
            let [before, after] = [&curve, &image].map(|curve| {
                let report = curve.report();
                (
                    report.is_monotone(),
                    report.is_convex(),
                    report.corners.len(),
                    report.inflections.len(),
                )
            });
            // Far from the origin, a bend too slight for the data to express is not reported.
            let is_coarse = size.x > 1e6 * (moved.at(1).x - moved.at(0).x).abs();
            let is_fainter =
                is_coarse && before.0 == after.0 && before.2 >= after.2 && before.3 >= after.3;
            assert!(
                before == after || is_fainter,
                "{method}: {before:?} became {after:?} on {data:?}"
            );
        }
        assert_ran(fitted, if method.may_not_exist { 8 } else { 40 }, method);
    }
}

fn all() -> impl Iterator<Item = &'static Method> {
    Method::all().iter().copied()
}

#[test]
fn shifting() {
    commutes(all(), |point| point + Point::new(-64.0, 100.0));
    commutes(all(), |point| point + Point::new(1.7e9, -1000.0));
}

#[test]
fn scaling() {
    commutes(all(), |point| point * 1e100);
    commutes(all(), |point| point * 1e-100);
}

#[test]
fn stretching_a_graph() {
    commutes(graph_methods(), |point| {
        Point::new(point.x * 3600.0, point.y * 1e-100)
    });
    commutes(graph_methods(), |point| {
        Point::new(point.x * 1e-100, point.y * 1e100)
    });
}

#[test]
fn mirroring() {
    commutes(all(), |point| Point::new(point.x, -point.y));
    commutes(all(), |point| Point::new(-point.x, point.y));
}
