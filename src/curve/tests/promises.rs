//! Every method keeps what its description promises. Shape is judged both by the report and,
//! independently, on samples of the curve.

use super::samples::{self, Shape, Texture};
use super::{assert_ran, fit_if_it_exists, steps};
use crate::curve::{Axis, Curve, Data, Kind, Method, Point, Promises, Reach};

/// Checks a property of every method that makes a promise, and shows the first failure of each.
fn hold(
    promised: fn(Promises) -> bool,
    shape: Shape,
    property: fn(&Curve, &Data, Texture) -> bool,
) {
    let (mut failures, mut methods) = (Vec::new(), 0);
    for method in Method::all()
        .iter()
        .filter(|method| promised(method.promises()))
    {
        methods += 1;
        let mut fitted = 0;
        for (texture, data) in samples::of_shape(shape, 210) {
            let Some(curve) = fit_if_it_exists(method, &data) else {
                continue;
            };
            fitted += 1;
            if !property(&curve, &data, texture) {
                failures.push(format!(
                    "{method} on {:?}, {:?}: {:?}",
                    data.xs(),
                    data.ys(),
                    curve.report()
                ));
                break;
            }
        }
        assert!(
            fitted > 20 || !failures.is_empty(),
            "{method} fitted only {fitted} data sets"
        );
    }
    assert_ran(methods, 6, "the promise");
    assert!(failures.is_empty(), "{}", failures.join("\n\n"));
}

fn trace(curve: &Curve) -> Vec<Point> {
    curve
        .spans()
        .flat_map(|span| steps(12).map(move |t| span.point(t)))
        .collect()
}

#[test]
fn interpolants_reach_every_point_from_both_sides() {
    hold(
        |promises| promises.interpolates,
        Shape::Any,
        |curve, data, _| {
            curve.spans().enumerate().all(|(index, span)| {
                let [start, end] = [index, index + 1].map(|index| data.at(index).position());
                // The formula itself must arrive there, and not only the stored end.
                let miss = (span.offset(1.0) - (end - start)).abs();
                let allowed = span.extent() * 1e-9;
                (span.point(0.0), span.point(1.0)) == (start, end)
                    && miss.x <= allowed.x
                    && miss.y <= allowed.y
            })
        },
    );
}

#[test]
fn curves_are_as_smooth_as_promised() {
    hold(
        |_| true,
        Shape::Any,
        |curve, _, texture| {
            let (promises, report) = (curve.method().promises(), curve.report());
            let is_excused = promises.forced_corners
                && texture == Texture::SmallIntegers
                && !report.corners.is_empty();
            let spans: Vec<_> = curve.spans().collect();
            spans
                .windows(2)
                .all(|pair| pair[0].end() == pair[1].start())
                && (is_excused || report.jump(promises.continuity).is_none())
        },
    );
}

#[test]
fn monotone_data_gives_a_monotone_curve() {
    hold(
        |promises| promises.monotone,
        Shape::Monotone,
        |curve, data, _| {
            let (overall, noise) = (
                data.at(data.len() - 1).position() - data.at(0).position(),
                samples::size(data) * 1e-15,
            );
            let never_turns_back = trace(curve).windows(2).all(|pair| {
                let step = pair[1] - pair[0];
                [Axis::X, Axis::Y].iter().all(|&axis| {
                    step.along(axis) * overall.along(axis).signum() >= -noise.along(axis)
                })
            });
            never_turns_back && curve.report().is_monotone()
        },
    );
}

#[test]
fn convex_data_gives_a_convex_curve() {
    hold(
        |promises| promises.convex,
        Shape::Convex,
        |curve, _, _| {
            let slopes: Vec<f64> = curve
                .spans()
                .flat_map(|span| steps(12).map(move |t| span.slope(t)))
                .collect();
            let noise = 1e-9
                * slopes
                    .iter()
                    .fold(0.0, |size: f64, slope| size.max(slope.abs()));
            let turns_one_way = [1.0, -1.0].iter().any(|sign| {
                slopes
                    .windows(2)
                    .all(|pair| sign * (pair[1] - pair[0]) >= -noise)
            });
            // A plane curve may pass the vertical, where its slope jumps.
            let report = curve.report();
            (turns_one_way || curve.domain().is_err())
                && report.is_convex()
                && report.inflections.is_empty()
        },
    );
}

#[test]
fn no_span_leaves_the_range_of_its_ends() {
    hold(
        |promises| promises.no_overshoot,
        Shape::Any,
        |curve, _, _| {
            let stays = curve.spans().all(|span| {
                let range = span.start().y.min(span.end().y)..=span.start().y.max(span.end().y);
                steps(12)
                    .chain([1e-9, 1.0 - 1e-9])
                    .all(|t| range.contains(&span.point(t).y))
            });
            stays
                && curve.report().overshoot.is_none()
                && (0..curve.span_count()).all(|span| curve.breaks(span).is_empty())
        },
    );
}

#[test]
fn points_on_a_line_give_that_line() {
    hold(
        |promises| promises.lines,
        Shape::Line,
        |curve, data, texture| {
            // Between uneven points, a global method rightly magnifies any rounding of the data.
            let is_exact =
                |value: &f64| value.abs() < 1e10 && (value * 2.0_f64.powi(20)).fract() == 0.0;
            let is_rounded = !data.xs().iter().chain(data.ys()).all(is_exact);
            if texture == Texture::Uneven && is_rounded && curve.method().reach() == Reach::Global {
                return true;
            }
            let (start, end, size) = (
                data.at(0).position(),
                data.at(data.len() - 1).position(),
                samples::size(data),
            );
            let slope = (end.y - start.y) / (end.x - start.x);
            let allowed = 1e-10 * size.y + 1e-15 * size.x * slope.abs();
            trace(curve)
                .iter()
                .all(|point| (start.y + slope * (point.x - start.x) - point.y).abs() <= allowed)
        },
    );
}

#[test]
fn derivatives_are_those_of_the_points() {
    hold(
        |_| true,
        Shape::Any,
        |curve, _, _| {
            curve.spans().all(|span| {
                span.pieces()
                    .iter()
                    .filter(|piece| piece.range.end - piece.range.start > 1e-3)
                    .all(|piece| {
                        let width = piece.range.end - piece.range.start;
                        let (t, step) = (piece.range.start + 0.37 * width, 1e-5 * width);
                        let first = (span.offset(t + step) - span.offset(t - step)) / (2.0 * step)
                            - span.derivative(t);
                        let second = (span.derivative(t + step) - span.derivative(t - step))
                            / (2.0 * step)
                            - span.second_derivative(t);
                        let (miss, allowed) = (
                            (first * width).abs().max((second * width * width).abs()),
                            span.extent() * 1e-7,
                        );
                        miss.x <= allowed.x && miss.y <= allowed.y
                    })
            })
        },
    );
}

#[test]
fn descriptions_are_complete_and_consistent() {
    for (index, method) in Method::all().iter().enumerate() {
        assert!(!method.name().is_empty() && !method.summary().is_empty());
        assert!(
            !Method::all()[..index].contains(method),
            "{method} is listed twice"
        );
        assert!(method.kind() == Kind::Plane || !method.uses_tangents());
        for parameter in method.parameters() {
            assert!(!parameter.summary().is_empty() && !parameter.expected().is_empty());
            let slider = parameter
                .slider()
                .into_iter()
                .flat_map(|range| [*range.start(), *range.end()]);
            for value in slider.map(Into::into).chain(parameter.default()) {
                assert_eq!(parameter.validate(&value), Ok(()), "{method}");
            }
        }
    }
}
