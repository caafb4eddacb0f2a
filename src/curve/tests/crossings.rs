//! Loops, cusps and the quick test of monotonicity, against theorems and a search by brute force.

use fastrand::Rng;

use super::samples::{Shape, mapped, of_shape, rounds};
use super::*;
use crate::curve::Point;
use crate::curve::analysis::shape::is_monotone;

fn points(all: &[(f64, f64)]) -> Data {
    all.iter().copied().collect()
}

fn loops(curve: &Curve) -> usize {
    let crossings = curve.crossings();
    assert!(!crossings.is_partial);
    crossings.places.len()
}

/// Maps that change no crossing, though all but the first bring rounding.
const MAPS: [fn(Point) -> Point; 5] = [
    |p| p,
    |p| Point::new(0.6 * p.x - 0.8 * p.y, 0.8 * p.x + 0.6 * p.y),
    |p| Point::new(0.1 * p.x + 1e5, 0.3 * p.y - 0.7),
    |p| Point::new(p.x * 1e100, p.y * 1e-100),
    |p| (p + p.perp() * 0.3) * 1e-170,
];

/// The loops, cusps and inflections of Stone and DeRose's cubic.
fn kind_of_cubic(x: f64, y: f64) -> [usize; 3] {
    let curve = fit(
        "bezier",
        &points(&[(0.0, 0.0), (0.0, 1.0), (1.0, 1.0), (x, y)]),
        "",
    );
    [
        loops(&curve),
        curve.cusps(&curve.report()).len(),
        curve.inflections_on(0..1).len(),
    ]
}

fn cusp_line(x: f64) -> f64 {
    (3.0 + 2.0 * x - x * x) / 4.0
}

/// Below this, the double point has passed one of the curve's ends.
fn loop_line(x: f64) -> f64 {
    match x <= 0.0 {
        true => (3.0 * x - x * x) / 3.0,
        false => ((12.0 * x - 3.0 * x * x).sqrt() - x) / 2.0,
    }
}

/// The theorem of Stone and DeRose (1989), away from its borders.
fn kind_by_theorem(x: f64, y: f64) -> [usize; 3] {
    match x < 1.0 {
        _ if y > 1.0 => [0, 0, 1],
        true if y > cusp_line(x) => [0, 0, 2],
        true if y > loop_line(x) => [1, 0, 0],
        _ => [0, 0, 0],
    }
}

#[test]
fn a_cubic_is_of_the_kind_that_stone_and_derose_give() {
    let mut random = Rng::with_seed(1);
    for _ in 0..rounds(1500) {
        let [x, y] = [(); 2].map(|()| 8.0 * random.f64() - 4.0);
        assert_eq!(kind_of_cubic(x, y), kind_by_theorem(x, y), "({x}, {y})");
        let x = 0.9 - 5.0 * random.f64();
        assert_eq!(kind_of_cubic(x, cusp_line(x)), [0, 1, 0], "cusp at {x}");
        assert_eq!(kind_of_cubic(x, loop_line(x)), [0, 0, 0], "touch at {x}");
        let step = 10_f64.powi(-random.i32(2..=6)) * if random.bool() { 1.0 } else { -1.0 };
        for y in [cusp_line(x) + step, loop_line(x) + step, 1.0 + step] {
            assert_eq!(kind_of_cubic(x, y), kind_by_theorem(x, y), "({x}, {y})");
        }
    }
    assert_eq!(kind_of_cubic(0.0, 0.0), [0, 0, 0]);
    assert_eq!(kind_of_cubic(1.0, 1.0), [0, 0, 0]);
}

#[test]
fn a_polyline_crosses_only_where_it_changes_sides() {
    let cases: [(&str, &[(i32, i32)], usize); 11] = [
        ("two sides", &[(0, 0), (2, 2), (2, 0), (0, 2)], 1),
        (
            "a vertex on a side",
            &[(0, 0), (4, 0), (3, 1), (2, 0), (3, -1)],
            1,
        ),
        (
            "a vertex that touches",
            &[(0, 0), (4, 0), (3, 1), (2, 0), (1, 1)],
            0,
        ),
        ("an end that touches", &[(0, 0), (4, 0), (3, 1), (2, 0)], 0),
        (
            "two vertices",
            &[(2, 2), (0, 0), (2, 0), (3, 1), (0, 0), (2, -1)],
            1,
        ),
        (
            "two that touch",
            &[(2, 2), (0, 0), (2, 0), (2, -1), (0, 0), (2, -2)],
            0,
        ),
        (
            "the seam",
            &[(0, 0), (1, 1), (1, -1), (-1, 1), (-1, -1), (0, 0)],
            1,
        ),
        (
            "three branches",
            &[(-2, 0), (2, 0), (2, 2), (-2, -2), (0, -2), (0, 2)],
            1,
        ),
        (
            "there and back",
            &[(0, 0), (2, 1), (2, 1), (3, 0), (2, 1), (0, 0), (2, 1)],
            0,
        ),
        (
            "level sides that touch",
            &[(2, 0), (1, 0), (1, 2), (0, 2), (1, 0), (0, 0)],
            0,
        ),
        (
            "a shared stretch",
            &[(0, 0), (5, 0), (4, 1), (3, 0), (2, 0), (1, -1)],
            0,
        ),
    ];
    for (name, corners, expected) in cases {
        let data: Data = (corners.iter().map(|&(x, y)| (f64::from(x), f64::from(y)))).collect();
        for map in MAPS {
            assert_eq!(
                loops(&fit("polyline", &mapped(&data, map), "")),
                expected,
                "{name}"
            );
        }
    }
}

#[test]
fn rounding_changes_no_crossing_of_points_on_a_small_grid() {
    for seed in 0..rounds(400) {
        let mut random = Rng::with_seed(seed);
        let count = random.usize(4..9);
        let mut coordinate = || f64::from(random.i32(0..4));
        let data: Data = (0..count).map(|_| (coordinate(), coordinate())).collect();
        let name = ["polyline", "bezier", "b-spline"][seed as usize % 3];
        let found = MAPS.map(|map| loops(&fit(name, &mapped(&data, map), "")));
        assert_eq!(found, [found[0]; 5], "{name} {data:?}");
    }
}

#[test]
fn collinear_control_points_give_no_loop_and_no_inflection() {
    for seed in 0..rounds(200) {
        let mut random = Rng::with_seed(seed);
        let along = |_| Point::new(0.3, 0.7) * f64::from(random.i32(-3..4));
        let curve = fit("bezier", &(0..4 + seed % 3).map(along).collect(), "");
        assert_eq!(
            (loops(&curve), curve.report().inflections.len()),
            (0, 0),
            "{seed}"
        );
    }
}

#[test]
fn a_figure_of_eight_through_its_own_point_crosses_there() {
    let eight = points(&[
        (0.0, 0.0),
        (1.0, 1.0),
        (2.0, 0.0),
        (1.0, -1.0),
        (0.0, 0.0),
        (-1.0, 1.0),
        (-2.0, 0.0),
        (-1.0, -1.0),
    ]);
    let curve = fit("catmull-rom", &eight, "closed=true");
    assert_eq!(curve.crossings().places, [Point::ZERO]);
}

#[test]
fn the_crossings_are_those_of_a_fine_polygon() {
    let mut total = 0;
    for seed in 0..rounds(60) {
        let mut random = Rng::with_seed(seed);
        let data: Data = (0..7).map(|_| (random.f64(), random.f64())).collect();
        let (name, text) = [
            ("catmull-rom", ""),
            ("b-spline", "closed=true"),
            ("bezier", ""),
            ("nurbs", "weights=1,3,0.5,2,1,4,1"),
        ][seed as usize % 4];
        let curve = fit(name, &data, text);
        let samples = curve.samples(700 / curve.span_count());
        let polygon: Vec<Point> = samples.map(|sample| sample.point).collect();
        let parts = |a: &[Point], b: &[Point]| {
            (a[1] - a[0]).cross(b[0] - a[0]) * (a[1] - a[0]).cross(b[1] - a[0]) < 0.0
        };
        let on_side = |(index, a): (usize, &[Point])| {
            let earlier = polygon[..index].windows(2);
            earlier.filter(|b| parts(a, b) && parts(b, a)).count()
        };
        let expected: usize = polygon.windows(2).enumerate().map(on_side).sum();
        assert_eq!(loops(&curve), expected, "{name} {seed}");
        total += expected;
    }
    assert_ran(total, 50, "crossings");
}

#[test]
fn a_long_curve_has_all_its_loops_and_a_scribble_is_given_up() {
    let trochoid = |step: u32| {
        let t = f64::from(step) * 0.1;
        (t - 2.0 * t.sin(), -2.0 * t.cos())
    };
    // Each whole turn has a loop, and the one at the start is only half there.
    let curve = fit("polyline", &(0..62_800).map(trochoid).collect(), "");
    assert_eq!(loops(&curve), 999);
    let mut random = Rng::with_seed(0);
    let scribble: Data = (0..2000).map(|_| (random.f64(), random.f64())).collect();
    assert!(fit("polyline", &scribble, "").crossings().is_partial);
}

#[test]
fn a_cubic_is_monotone_in_the_region_of_fritsch_and_carlson() {
    let found = |a: f64, b: f64| {
        let mut data = points(&[(0.0, 0.0), (1.0, 1.0)]);
        for (index, slope) in [a, b].into_iter().enumerate() {
            data.set(index, data.at(index).with_slope(slope));
        }
        is_monotone(fit("cubic-spline", &data, "ends=clamped").spans())
    };
    for share in steps(200) {
        // These are the ellipse's far side, from (3, 0) to (0, 3).
        let angle = (2.0 * share - 1.0) * 2.0 * std::f64::consts::FRAC_PI_3;
        let [a, b] = [1.0, -1.0]
            .map(|side| (2.0 + angle.cos() + side * 3_f64.sqrt() * angle.sin()).max(0.0));
        assert!(
            found(a, b) && !found(a * (1.0 + 1e-5), b * (1.0 + 1e-5)),
            "({a}, {b})"
        );
        let along = 3.0 * share;
        assert!(found(0.0, along) && found(along, 0.0));
        assert!(!found(-1e-9, along) && !found(along, -1e-9));
    }
}

#[test]
fn the_quick_test_of_monotonicity_agrees_with_the_report() {
    for (_, data) in of_shape(Shape::Any, 20).chain(of_shape(Shape::Monotone, 20)) {
        let usual = Method::all().iter().map(|method| (method.name(), ""));
        for (name, text) in usual.chain([("rational-trig", "alpha=-1")]) {
            if let Ok(curve) = try_fit(name, &data, text) {
                assert_eq!(
                    is_monotone(curve.spans()),
                    curve.report().is_monotone(),
                    "{name}"
                );
            }
        }
    }
}
