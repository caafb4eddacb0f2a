//! Typed settings say the same as named ones, and leave no parameter out.

use super::settings;
use crate::curve::methods::*;
use crate::curve::{Method, Settings, TypedSettings};

fn named<S: TypedSettings>(typed: S) -> (&'static Method, Settings) {
    (S::METHOD, typed.into())
}

#[test]
fn every_parameter_and_every_word_has_a_setter() {
    let cases = [
        (
            named(
                RationalTrig::new()
                    .alpha(2)
                    .through((0.5, 1.0))
                    .inflection(3),
            ),
            "alpha=2 through=0.5:1 inflection=3",
        ),
        (
            named(
                ShapeQuadratic::new()
                    .weight([0.25, 0.5])
                    .monotone(false)
                    .lambda(0.5),
            ),
            "weight=0.25,0.5 monotone=false lambda=0.5",
        ),
        (
            named(
                RationalTrig::new()
                    .through((0.5, 1.0))
                    .through((1.5, 2.0))
                    .root_near(),
            ),
            "through=0.5:1,1.5:2 root=near",
        ),
        (
            named(RationalTrig::new().inflection([1.0, 2.0]).root_low()),
            "inflection=1,2 root=low",
        ),
        (named(RationalTrig::new().root_middle()), "root=middle"),
        (named(RationalTrig::new().root_high()), "root=high"),
        (named(ShapeQuadratic::new().lambda_auto()), "lambda=auto"),
        (
            named(
                ShapeCubic::new()
                    .weight(0.25)
                    .monotone(true)
                    .lambda_auto()
                    .alpha(0.4)
                    .beta(0.6),
            ),
            "weight=0.25 monotone=true lambda=auto alpha=0.4 beta=0.6",
        ),
        (named(AlphaSpline::new().alpha_global()), "alpha=global"),
        (named(AlphaSpline::new().alpha_local()), "alpha=local"),
        (
            named(
                Quartic::new()
                    .gamma(1)
                    .tolerance(0.5)
                    .closed(true)
                    .root_near(),
            ),
            "gamma=1 tolerance=0.5 closed=true root=near",
        ),
        (
            named(Quartic::new().sigma(0.5).tau(0.25).leg(0.75)),
            "sigma=0.5 tau=0.25 leg=0.75",
        ),
        (
            named(Quartic::new().through_arc().root_far()),
            "through=arc root=far",
        ),
        (
            named(CatmullRom::new().alpha(1).closed(true)),
            "alpha=1 closed=true",
        ),
        (named(BSpline::new().closed(true)), "closed=true"),
        (named(Polyline::new().closed(true)), "closed=true"),
        (named(GeometricCubic::new().closed(true)), "closed=true"),
        (
            named(CubicSpline::new().ends_not_a_knot()),
            "ends=not-a-knot",
        ),
        (named(CubicSpline::new().ends_natural()), "ends=natural"),
        (named(CubicSpline::new().ends_periodic()), "ends=periodic"),
        (named(CubicSpline::new().ends_clamped()), "ends=clamped"),
        (named(LeastSquares::new().degree(4)), "degree=4"),
        (named(SmoothingSpline::new().lambda(0.5)), "lambda=0.5"),
        (named(SmoothingSpline::new().lambda_auto()), "lambda=auto"),
        (named(Bezier::new().weights([1.0, 2.0])), "weights=1,2"),
        (
            named(
                Nurbs::new()
                    .degree(2)
                    .knots([0.0, 1.0])
                    .weights(vec![1.0, 2.0])
                    .closed(true),
            ),
            "degree=2 knots=0,1 weights=1,2 closed=true",
        ),
        (named(Nurbs::new().insert([1.0, 2.0])), "insert=1,2"),
        (
            named(Subdivision::new().scheme_chaikin().rounds(0)),
            "scheme=chaikin rounds=0",
        ),
        (
            named(Subdivision::new().scheme_four_point().closed(true)),
            "scheme=four-point closed=true",
        ),
    ];
    for ((method, typed), text) in &cases {
        assert_eq!((typed, method.validate(typed)), (&settings(text), Ok(())));
    }
    for method in Method::all() {
        let own = cases.iter().filter(|((other, _), _)| other == method);
        let covers = |part: String| own.clone().any(|(_, text)| text.contains(&part));
        for parameter in method.parameters() {
            for word in parameter.words().iter().chain([&""]) {
                assert!(
                    covers(format!("{}={word}", parameter.key())),
                    "{method}: {} {word}",
                    parameter.key()
                );
            }
        }
    }
}
