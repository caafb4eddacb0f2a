//! De Casteljau's and de Boor's constructions.

use fastrand::Rng;

use super::samples::{self, Shape, Texture};
use super::{assert_near, assert_ran, fit, fit_if_it_exists, steps, xy};
use crate::curve::{Method, Point};

#[test]
fn a_construction_narrows_to_the_point_on_the_curve() {
    let mut constructions = 0;
    for method in Method::all() {
        for seed in 0..10 {
            let data = samples::plain(&mut Rng::with_seed(seed), Shape::Any, Texture::Generic);
            let Some(curve) = fit_if_it_exists(method, &data) else {
                continue;
            };
            assert!(curve.construction(curve.span_count(), 0.5).is_empty());
            for (index, span) in curve.spans().enumerate() {
                for t in steps(3) {
                    let rows = curve.construction(index, t);
                    assert_eq!(!rows.is_empty(), method.has_construction(), "{method}");
                    let Some(last) = rows.last() else { continue };
                    assert!(rows.iter().map(Vec::len).eq((1..=rows.len()).rev()));
                    assert_near(last[0].distance(span.point(t)), 0.0, 1e-13);
                    constructions += 1;
                }
            }
        }
    }
    assert_ran(constructions, 100, "constructing");
}

#[test]
fn de_casteljau_halves_every_side_at_the_middle() {
    let curve = fit("bezier", &xy(&[0.0, 4.0, 8.0], &[0.0, 8.0, 0.0]), "");
    let rows = curve.construction(0, 0.5);
    assert_eq!(rows[1], [Point::new(2.0, 4.0), Point::new(6.0, 4.0)]);
    assert_eq!(rows[2], [Point::new(4.0, 4.0)]);
}
