//! Curves and areas that are traced from conditions, beside their closed forms.

use std::collections::HashMap;
use std::f64::consts::{FRAC_PI_2, PI, TAU};

use kurbo::{Line, ParamCurveNearest};

use super::*;
use crate::formula::{Bivariate, Evaluator, Kind, Names, Values};

/// A part of a true curve, as a function on a range.
type Branch<'a> = (&'a dyn Fn(f64) -> (f64, f64), f64, f64);

fn frame_of(x: (f64, f64), y: (f64, f64), scale: Scale) -> Frame {
    let [x, y] = [x, y].map(|(min, max)| Interval::new(min, max, scale));
    let equal = false;
    Frame::new(Rect::new(80.0, 40.0, 880.0, 640.0), View { x, y, equal })
}

/// A view that is centred on the origin, and some seeded ones that are not.
fn frames(reach: f64) -> Vec<Frame> {
    let mut random = fastrand::Rng::with_seed(23);
    let mut range = || (-reach * (0.8 + random.f64()), reach * (0.8 + random.f64()));
    let centred = [(-reach, reach); 2];
    let ranges = [centred]
        .into_iter()
        .chain((0..4).map(|_| [range(), range()]));
    ranges.map(|[x, y]| frame_of(x, y, Scale::Linear)).collect()
}

fn locus(condition: &str, frame: &Frame) -> Locus {
    let mut formula = Bivariate::parse(condition, Kind::Test, &[], &Names::default()).unwrap();
    Evaluator::new(&Values::default())
        .bind(&mut formula, &[])
        .unwrap();
    let surface = formula.surface().unwrap();
    Locus::new(surface, frame, surface.allowance())
}

/// Adds chords of under half a pixel along all of a branch that is near the view.
fn add_chords(branch: Branch, frame: &Frame, depth: u32, chords: &mut Vec<Line>) {
    let (function, from, to) = branch;
    let [start, end] = [from, to].map(|t| frame.canvas_from_data(function(t).into()));
    let is_near = Rect::from_points(start, end).overlaps(frame.rect.inflate(5.0, 5.0));
    if depth < 10 || is_near && start.distance(end) > 0.5 && depth < 60 {
        for (from, to) in [(from, from.midpoint(to)), (from.midpoint(to), to)] {
            add_chords((function, from, to), frame, depth + 1, chords);
        }
    } else if is_near {
        chords.push(Line::new(start, end));
    }
}

/// The place in view on some short chords that is farthest from any of the others, and its distance up to 1.
fn farthest(chords: &[Line], others: &[Line], rect: Rect) -> (f64, Point) {
    let square = |place: Point| (place.x as i64 / 2, place.y as i64 / 2);
    let mut near = HashMap::<_, Vec<Line>>::new();
    for &other in others {
        near.entry(square(other.p0)).or_default().push(other);
    }
    let distance = |place: Point| {
        let (x, y) = square(place);
        let squares = (0..9).filter_map(|nth| near.get(&(x + nth % 3 - 1, y + nth / 3 - 1)));
        let squared = squares
            .flatten()
            .map(|other| other.nearest(place, 0.0).distance_sq);
        (squared.fold(1.0, f64::min).sqrt(), place)
    };
    let places = chords.iter().flat_map(|chord| [chord.p0, chord.p1]);
    let distances = places.filter(|&place| rect.contains(place)).map(distance);
    distances
        .max_by(|a, b| a.0.total_cmp(&b.0))
        .expect("some of the curve is in view")
}

/// Asserts that nothing drawn is a tenth of a pixel off the curve, and that none of the curve is that far
/// from what is drawn.
fn assert_true(condition: &str, branches: &[Branch], frames: &[Frame]) {
    for frame in frames {
        let (locus, mut truth, mut drawn) = (locus(condition, frame), Vec::new(), Vec::new());
        assert!(!locus.is_rough, "{condition} in {:?}", frame.view);
        for &branch in branches {
            add_chords(branch, frame, 0, &mut truth);
        }
        for chord in locus.lines.iter().flat_map(|line| line.windows(2)) {
            let count = (2.0 * chord[0].distance(chord[1])).ceil().max(1.0);
            let at = |nth: u32| chord[0].lerp(chord[1], f64::from(nth) / count);
            drawn.extend((0..count as u32).map(|nth| Line::new(at(nth), at(nth + 1))));
        }
        for (fault, [own, other]) in [("strays", [&drawn, &truth]), ("misses", [&truth, &drawn])] {
            let (distance, place) = farthest(own, other, frame.rect);
            let at = frame.data_from_canvas(place);
            assert!(
                distance < 0.1,
                "{condition} {fault} by {distance} at {at:?} in {:?}",
                frame.view
            );
        }
    }
}

fn circle(x: f64, y: f64, radius: f64) -> impl Fn(f64) -> (f64, f64) {
    move |t| (x + radius * t.cos(), y + radius * t.sin())
}

#[test]
fn smooth_curves_are_true() {
    assert_true(
        "cbrt(x - y) == 0",
        &[(&|x| (x, x), -9.0, 9.0)],
        &frames(3.0),
    );
    assert_true(
        "x^2 + y^2 == 4",
        &[(&circle(0.0, 0.0, 2.0), 0.0, TAU)],
        &frames(3.0),
    );
    assert_true(
        "y == sin(9*x)",
        &[(&|x| (x, (9.0 * x).sin()), -9.0, 9.0)],
        &frames(3.0),
    );
    assert_true(
        "cbrt(y) == x",
        &[(&|x| (x, x.powi(3)), -9.0, 9.0)],
        &frames(3.0),
    );
}

#[test]
fn crossings_are_true() {
    let lemniscate = |t: f64| {
        let x = 2.0 * t.cos() / (1.0 + t.sin().powi(2));
        (x, x * t.sin())
    };
    assert_true(
        "(x^2 + y^2)^2 == 4*(x^2 - y^2)",
        &[(&lemniscate, 0.0, TAU)],
        &frames(2.5),
    );
    let axes: [Branch; 2] = [(&|x| (x, 0.0), -9.0, 9.0), (&|y| (0.0, y), -9.0, 9.0)];
    assert_true("x*y == 0", &axes, &frames(3.0));
    assert_true("x == 0 or y == 0", &axes, &frames(3.0));
    let tangent: [Branch; 2] = [(&|x| (x, x * x), -9.0, 9.0), (&|x| (x, -x * x), -9.0, 9.0)];
    assert_true("y^2 == x^4", &tangent, &frames(2.0));
}

#[test]
fn cusps_are_true_at_any_zoom_and_in_any_direction() {
    for reach in [0.01, 2.0, 50.0] {
        assert_true(
            "y^2 == x^3",
            &[(&|t| (t * t, t.powi(3)), -9.0, 9.0)],
            &frames(reach),
        );
        let tilted = |t: f64| (0.6 * t * t - 0.8 * t.powi(3), 0.8 * t * t + 0.6 * t.powi(3));
        assert_true(
            "(0.6*y - 0.8*x)^2 == (0.6*x + 0.8*y)^3",
            &[(&tilted, -9.0, 9.0)],
            &frames(reach),
        );
    }
    let mut random = fastrand::Rng::with_seed(3);
    for frame in frames(2.0).into_iter().cycle().take(60) {
        // Cusps that lie nearly along an axis are the hardest.
        let (sin, cos) = (FRAC_PI_2 * f64::from(random.u8(..4)) + random.f64().powi(3)).sin_cos();
        let turned = |t: f64| (cos * t * t - sin * t.powi(3), sin * t * t + cos * t.powi(3));
        let condition = format!("({cos}*y - {sin}*x)^2 == ({cos}*x + {sin}*y)^3");
        assert_true(&condition, &[(&turned, -9.0, 9.0)], &[frame]);
    }
    let spike = |t: f64| (t.powi(3), t * t);
    assert_true("y == abs(x)^(2/3)", &[(&spike, -9.0, 9.0)], &frames(2.0));
    let astroid = |t: f64| (t.cos().powi(3), t.sin().powi(3));
    assert_true(
        "cbrt(x)^2 + cbrt(y)^2 == 1",
        &[(&astroid, 0.0, TAU)],
        &frames(1.5),
    );
}

#[test]
fn a_curve_is_true_beside_a_pole_which_itself_has_no_line() {
    for reach in [4.0, 300.0] {
        let hyperbola = |x: f64| (x, 1.0 / x);
        assert_true(
            "y == 1/x",
            &[(&hyperbola, -1e3, -1e-3), (&hyperbola, 1e-3, 1e3)],
            &frames(reach),
        );
        let even = |x: f64| (x, x.powi(-2));
        assert_true(
            "y == 1/x^2",
            &[(&even, -1e3, -1e-3), (&even, 1e-3, 1e3)],
            &frames(reach),
        );
        let branches = [-2.0, -1.0, 0.0, 1.0, 2.0].map(|n| move |y: f64| (y.atan() + n * PI, y));
        let branches = branches
            .each_ref()
            .map(|branch| -> Branch { (branch, -1e3, 1e3) });
        let frame = frame_of((-7.0, 7.0), (-reach, reach), Scale::Linear);
        assert_true("y == tan(x)", &branches, &[frame]);
    }
}

#[test]
fn a_curve_ends_at_a_jump_and_where_its_formula_has_no_value() {
    let steps = [-2.0, -1.0, 0.0, 1.0].map(|n| move |x: f64| (n + x, n));
    let steps = steps.each_ref().map(|step| -> Branch { (step, 0.0, 1.0) });
    assert_true(
        "y == floor(x)",
        &steps,
        &[frame_of((-1.9, 1.9), (-3.0, 3.0), Scale::Linear)],
    );
    assert_true(
        "y == sqrt(4 - x^2)",
        &[(&circle(0.0, 0.0, 2.0), 0.0, PI)],
        &frames(3.0),
    );
    assert_true(
        "y == ln(x)",
        &[(&|y| (y.exp(), y), -30.0, 9.0)],
        &frames(10.0),
    );
    assert_true(
        "y == sin(x)/x",
        &[(&|x| (x, x.sin() / x), -9.1, 9.0)],
        &frames(3.0),
    );
}

#[test]
fn a_curve_on_which_the_sides_only_touch_is_drawn_once() {
    for condition in [
        "(x - y)^2 == 0",
        "x^2 + y^2 == 2*x*y",
        "abs(x - y) == 0",
        "cos((x - y)/2) == 1",
    ] {
        assert_true(condition, &[(&|x| (x, x), -9.0, 9.0)], &frames(3.0));
        let lines = locus(condition, &frames(3.0)[0]).lines;
        let drawn: f64 = lines.iter().map(|line| length(line)).sum();
        assert!((1000.0..1010.0).contains(&drawn), "{condition}: {drawn}");
    }
    assert_true(
        "(x^2 + y^2 - 4)^2 == 0",
        &[(&circle(0.0, 0.0, 2.0), 0.0, TAU)],
        &frames(3.0),
    );
    assert_eq!(
        locus("(x - y)^2 == -0.0001", &frames(3.0)[0]).lines.len(),
        0
    );
}

#[test]
fn closed_curves_of_a_few_pixels_and_single_points_are_found() {
    let mut random = fastrand::Rng::with_seed(5);
    for _ in 0..8 {
        let (x, y) = (4.0 * random.f64() - 2.0, 4.0 * random.f64() - 2.0);
        let squared = format!("((x - {x})^2 + (y - {y})^2)");
        for (condition, radius) in [
            (format!("{squared} == 0.0001"), 0.01),
            (format!("{squared} == 0.000001"), 0.001),
            (format!("{squared} == 0"), 0.0),
            (format!("1/sqrt{squared} == 50"), 0.02),
            (format!("exp(-{squared}/0.0009) == exp(-1)"), 0.03),
        ] {
            assert_true(
                &condition,
                &[(&circle(x, y, radius), 0.0, TAU)],
                &frames(3.0)[..1],
            );
        }
    }
}

#[test]
fn curves_are_true_on_log_axes_and_zoomed_far_in_or_out() {
    let frame = frame_of((1e-3, 1e4), (1e-6, 1e6), Scale::Log);
    assert_true(
        "y == x^2 + 1",
        &[(&|t| (t.exp(), (2.0 * t).exp() + 1.0), -9.0, 12.0)],
        &[frame],
    );
    for reach in [1e-5, 1e-10] {
        let frame = frame_of(
            (0.6 - reach, 0.6 + reach),
            (0.8 - reach, 0.8 + reach),
            Scale::Linear,
        );
        let arc = |x: f64| (x, (1.0 - x * x).sqrt());
        assert_true(
            "x^2 + y^2 == 1",
            &[(&arc, 0.6 - 2.0 * reach, 0.6 + 2.0 * reach)],
            &[frame],
        );
    }
    assert_true(
        "x^2 + y^2 == 1e200",
        &[(&circle(0.0, 0.0, 1e100), 0.0, TAU)],
        &frames(2e100),
    );
}

#[test]
fn other_comparisons_cut_an_equation_short() {
    let round = circle(0.0, 0.0, 2.0);
    assert_true(
        "x^2 + y^2 == 4 and y > 0",
        &[(&round, 0.0, PI)],
        &frames(3.0),
    );
    assert_true(
        "x^2 + y^2 == 4 and (x <= 0 or y >= 0)",
        &[(&round, 0.0, 3.0 * FRAC_PI_2)],
        &frames(3.0),
    );
    assert_true("0 < y == x < 1", &[(&|x| (x, x), 0.0, 1.0)], &frames(3.0));
}

#[test]
fn an_area_has_sharp_corners_and_one_line_round_it() {
    let sides: [Branch; 3] = [
        (&|x| (x, 0.0), 0.0, 2.0),
        (&|x| (x, 0.05 * x), 0.0, 2.0),
        (&|y| (2.0, y), 0.0, 0.1),
    ];
    assert_true("0 < y < 0.05*x and x <= 2", &sides, &frames(3.0));
    for condition in ["abs(x) + abs(y) < 2", "x^2 + y^2 == 4"] {
        let mut lines = locus(condition, &frames(3.0)[1]).lines;
        // A speck that lies on the line does not break its dashes.
        lines.retain(|line| length(line) > 0.2);
        assert!(
            lines.len() == 1 && lines[0].first() == lines[0].last(),
            "{condition}"
        );
    }
}

#[test]
fn areas_agree_with_their_closed_forms() {
    let frame = frame_of((-4.0, 4.0), (-3.0, 3.0), Scale::Linear);
    for (condition, area) in [
        ("y < x and x^2 + y^2 < 4", 2.0 * PI),
        ("1 < x^2 + y^2 <= 4", 3.0 * PI),
        ("x < 0 or y < 0", 36.0),
        ("0 < x - y < 0.01", 0.06),
        ("y < sqrt(x) or x < -3", 12.0 + 16.0 / 3.0 + 6.0),
        ("y > 1/x", 24.0),
        ("y > tan(x)", 24.0),
        ("floor(x) >= 1", 18.0),
        ("floor(x) > 1", 12.0),
        ("x != y", 48.0),
        ("1 < 2", 48.0),
        ("x == y", 0.0),
    ] {
        let found = locus(condition, &frame).area.area().abs() / 1e4;
        assert!((found - area).abs() <= 1e-3 * area, "{condition}: {found}");
    }
}

#[test]
fn any_function_is_traced_within_its_allowance() {
    let (frame, count) = (frames(3.0)[0], std::cell::Cell::new(0));
    let sample = |value| Sample {
        value,
        piece: 0,
        cost: 100,
    };
    let busy = |at: curve::Point| {
        count.set(count.get() + 1);
        sample((1e4 * at.x * at.y).sin())
    };
    assert!(contour::trace(&busy, &[-0.5, 0.0, 0.5], &frame, 5_000_000).is_rough);
    assert!(count.get() <= 50_000, "{}", count.get());

    // A few whole values have a sharp, smooth edge between them.
    let inside = |at: curve::Point| sample(f64::from(at.x.hypot(at.y) < 2.0));
    let found = contour::trace(&inside, &[0.5], &frame, 20_000_000);
    let area = found.each[0].area(frame.rect).area().abs() / (800.0 * 600.0 / 36.0);
    assert!(
        !found.is_rough && (area / (4.0 * PI) - 1.0).abs() < 1e-3,
        "{area}"
    );
}

#[test]
fn odd_conditions_in_odd_views_give_finite_lines() {
    fn term(random: &mut fastrand::Rng, depth: u32) -> String {
        const LEAVES: [&str; 7] = ["x", "y", "x", "y", "0", "1e300", "0.5"];
        const FUNCTIONS: [&str; 9] = [
            "sin", "tan", "ln", "sqrt", "floor", "abs", "exp", "asin", "sign",
        ];
        match random.u32(..if depth == 0 { 1 } else { 4 }) {
            0 => LEAVES[random.usize(..7)].to_owned(),
            1 => format!(
                "{}({})",
                FUNCTIONS[random.usize(..9)],
                term(random, depth - 1)
            ),
            _ => {
                let operator = ["+", "-", "*", "/", "^"][random.usize(..5)];
                format!(
                    "({} {operator} {})",
                    term(random, depth - 1),
                    term(random, depth - 1)
                )
            }
        }
    }
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..300 {
        let comparison = ["==", "<", ">=", "!="][random.usize(..4)];
        let source = format!(
            "{} {comparison} {}",
            term(&mut random, 3),
            term(&mut random, 2)
        );
        let mut formula = Bivariate::parse(&source, Kind::Test, &[], &Names::default()).unwrap();
        Evaluator::new(&Values::default())
            .bind(&mut formula, &[])
            .unwrap();
        let (reach, middle) = (
            10_f64.powi(random.i32(-14..14)),
            f64::from(random.i32(0..3)),
        );
        let range = (middle - reach, middle + reach);
        let frame = frame_of(range, range, [Scale::Linear, Scale::Log][random.usize(..2)]);
        let locus = Locus::new(formula.surface().unwrap(), &frame, 1_000_000);
        let near = frame.rect.inflate(3.0, 3.0);
        assert!(
            locus
                .lines
                .iter()
                .flatten()
                .all(|&place| near.contains(place)),
            "{source}"
        );
        assert!(locus.area.is_finite(), "{source}");
    }
}
