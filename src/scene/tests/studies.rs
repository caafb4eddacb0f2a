//! Formulas that are followed over parameters, beside theorems, closed forms and SciPy's values.

use std::f64::consts::PI;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use kurbo::{Point, Rect, Vec2};

use super::*;
use crate::draw::Frame;
use crate::draw::contour::Chart;
use crate::formula::Followed;
use crate::measure::{Interval, Levels, View};
use crate::work::Deadline;

fn from_file(name: &str) -> Scene {
    open(&std::fs::read_to_string(folder("scenes").join(name)).unwrap()).scene
}

fn built_in(name: &str) -> Scene {
    open(BUILT_IN.iter().find(|own| own.name == name).unwrap().text).scene
}

/// The quantity of a scene's first map or graph.
fn followed(scene: &Scene, moment: &Moment) -> Followed {
    let mut all = scene.marks.iter().map(|mark| mark.geometry.followed());
    scene.bound(&all.find_map(|own| own).unwrap(), moment)
}

fn frame_over(scene: &Scene, quantity: &Followed) -> Frame {
    let [x, y] = [0, 1].map(|axis| {
        let param = &scene.params[quantity.over[axis].0];
        Interval::new(param.range.0, param.range.1, param.scale)
    });
    let equal = false;
    Frame::new(Rect::new(0.0, 0.0, 900.0, 900.0), View { x, y, equal })
}

fn choose(values: Vec<f64>) -> crate::draw::contour::Bands {
    Levels::default().for_measure(values)
}

/// Asserts that a map's colour is the true one, at every place that is over a pixel from a true edge.
#[track_caller]
fn assert_true_to_a_pixel(scene: &Scene, truth: impl Fn(f64, f64) -> f64) {
    let quantity = followed(scene, &scene.start());
    let frame = frame_over(scene, &quantity);
    let mut chart = Chart::new(frame);
    chart.sharpen(&|at| quantity.at(&[at.x, at.y]), &choose, Deadline::NONE);
    let true_at = |place: Point| {
        let at = frame.data_from_canvas(place);
        truth(at.x, at.y)
    };
    for &level in &chart.bands().unwrap().levels {
        let outlines = chart.contour(level).into_outlines();
        for y in (2..898).map(|row| f64::from(row) + 0.37) {
            let sides =
                (outlines.iter()).flat_map(|all| all.iter().zip(all.iter().cycle().skip(1)));
            let crossings = Vec::from_iter(
                (sides.filter(|(a, b)| (a.y < y) != (b.y < y)))
                    .map(|(a, b)| a.lerp(*b, (y - a.y) / (b.y - a.y)).x),
            );
            for place in (2..898).map(|x| Point::new(f64::from(x), y)) {
                let is_above = crossings.iter().filter(|&&x| x < place.x).count() % 2 == 1;
                let near = (0..=320).map(|nth| {
                    place + Vec2::from_angle(f64::from(nth) * 2.4) * (f64::from(nth) / 320.0)
                });
                assert!(
                    near.map(true_at).any(|own| (own > level) == is_above),
                    "the contour at {level} is off at {:?}",
                    frame.data_from_canvas(place)
                );
            }
        }
    }
    let corners = (0..10_000).map(|nth| Point::new(f64::from(nth % 100), f64::from(nth / 100)));
    let classes = corners.map(|at| true_at((at.to_vec2() * 9.0 + Vec2::new(0.3, 0.6)).to_point()));
    assert_eq!(
        chart.bands().unwrap().classes,
        choose(classes.collect()).classes
    );
}

#[test]
fn the_monotone_cubics_are_fritsch_and_carlsons() {
    // These are their lemmas 1 and 2.
    assert_true_to_a_pixel(&from_file("fritsch-carlson.ron"), |a, b| {
        let phi = a - (2.0 * a + b - 3.0).powi(2) / (3.0 * (a + b - 2.0));
        let is_safe = a + b <= 2.0 || 2.0 * a + b <= 3.0 || a + 2.0 * b <= 3.0 || phi >= 0.0;
        f64::from(a >= 0.0 && b >= 0.0 && is_safe)
    });
}

/// Stone and DeRose's kind of cubic: 3 for a loop, and else the number of inflections.
fn kind_of_cubic(x: f64, y: f64) -> f64 {
    let cusp = (3.0 + 2.0 * x - x * x) / 4.0;
    let end_on_curve = match x < 0.0 {
        true => (3.0 * x - x * x) / 3.0,
        false => ((3.0 * (4.0 * x - x * x)).sqrt() - x) / 2.0,
    };
    match () {
        () if y > 1.0 => 1.0,
        () if x > 1.0 || y < end_on_curve => 0.0,
        () if y > cusp => 2.0,
        () => 3.0,
    }
}

#[test]
fn the_kinds_of_cubic_are_stone_and_deroses() {
    assert_true_to_a_pixel(&from_file("stone-derose.ron"), kind_of_cubic);
    // The lesson's control points are an affine image of theirs.
    assert_true_to_a_pixel(&built_in("stone-derose"), |x, y| {
        kind_of_cubic((y - x) / 3.0, y / 2.0)
    });
}

#[test]
fn the_edges_of_the_alpha_splines_map_are_the_papers_bounds() {
    assert_true_to_a_pixel(&built_in("alpha-region"), |first, third| {
        f64::from(first >= 0.74133) + f64::from(third >= 0.668093)
    });
}

#[test]
fn the_rational_trigonometric_spline_has_the_inflections_that_its_formula_has() {
    let scene = built_in("trig-inflection-map");
    let quantity = followed(&scene, &scene.start());
    let mut random = fastrand::Rng::with_seed(24);
    for _ in 0..300 {
        let at = frame_over(&scene, &quantity)
            .data_from_canvas(Point::new(900.0 * random.f64(), 900.0 * random.f64()));
        let (alpha, slope) = (at.x, at.y);
        let height = |step: i32| {
            let (s, c) = (PI / 2.0 * f64::from(step) / 20_000.0).sin_cos();
            let u = 4.0 + 2.0 * slope / PI * s / (1.0 + s);
            let v = 1.0 + 0.5 / PI * c / (1.0 + c);
            (alpha * c * c * u + s * s * v) / (alpha * c * c + s * s)
        };
        let bends =
            (0..=20_000).map(|step| height(step - 1) + height(step + 1) > 2.0 * height(step));
        let mut bends = Vec::from_iter(bends);
        bends.dedup();
        assert_eq!(
            quantity.at(&[alpha, slope]),
            bends.len() as f64 - 1.0,
            "{at:?}"
        );
    }
}

#[test]
fn the_contours_of_a_smooth_measure_are_true_and_take_few_fits() {
    let scene = open(&format!(
        r#"Scene({CUBIC} panels: [Map(x: "a", y: "b", quantity: "ln(1 + p.bending)")])"#
    ))
    .scene;
    let (quantity, samples) = (followed(&scene, &scene.start()), AtomicUsize::new(0));
    let frame = frame_over(&scene, &quantity);
    let function = |at: crate::curve::Point| {
        samples.fetch_add(1, Relaxed);
        quantity.at(&[at.x, at.y])
    };
    let mut chart = Chart::new(frame);
    chart.sharpen(&function, &choose, Deadline::NONE);
    let truth = |place: Point| {
        let at = frame.data_from_canvas(place);
        let (a, b) = (at.x - 1.0, at.y - 1.0);
        (4.0 * (a * a + a * b + b * b)).ln_1p()
    };
    for &level in &chart.bands().unwrap().levels {
        for place in chart.contour(level).lines.concat() {
            let rise = |step: Vec2| truth(place + step) - truth(place);
            let pixel = rise(Vec2::new(1.0, 0.0)).hypot(rise(Vec2::new(0.0, 1.0)));
            assert!(
                (truth(place) - level).abs() < 0.2 * pixel,
                "{level} at {place:?}"
            );
        }
    }
    let (least, _) = chart.least().unwrap();
    assert!((least.x - 1.0).hypot(least.y - 1.0) < 1e-3 && samples.into_inner() < 5_000);
}

#[test]
fn the_least_energy_is_where_scipy_finds_it() {
    for scene in [from_file("least-energy.ron"), built_in("least-energy")] {
        let found = scene.moment(scene.duration()).params[0];
        assert!((found - 4.91494).abs() < 1e-5, "{found}");
    }
}

#[test]
fn a_map_that_is_often_put_off_ends_as_the_same_map() {
    let scene = from_file("fritsch-carlson.ron");
    let (quantity, samples) = (followed(&scene, &scene.start()), AtomicUsize::new(0));
    let function = |at: crate::curve::Point| {
        samples.fetch_add(1, Relaxed);
        quantity.at(&[at.x, at.y])
    };
    let [mut whole, mut hurried] = [(); 2].map(|()| Chart::new(frame_over(&scene, &quantity)));
    let (clock, seconds) = (|| 1.0, 0.0);
    while !hurried.sharpen(&function, &choose, Deadline { clock, seconds }) {}
    assert!(samples.load(Relaxed) < 60 && !hurried.contour(0.5).lines.is_empty());
    static READINGS: AtomicUsize = AtomicUsize::new(0);
    let clock = || READINGS.fetch_add(1, Relaxed) as f64;
    while !hurried.is_sharp() {
        let seconds = clock() + 150.0;
        hurried.sharpen(&function, &choose, Deadline { clock, seconds });
    }
    let taken = samples.swap(0, Relaxed);
    whole.sharpen(&function, &choose, Deadline::NONE);
    assert_eq!(taken, samples.load(Relaxed));
    assert_eq!(hurried.contour(0.5).lines, whole.contour(0.5).lines);
}

#[test]
fn a_map_stays_the_same_while_only_its_own_parameters_move() {
    let scene = open(
        r#"Scene(params: {"a": 1, "b": 1, "top": 1, "other": 1},
        data: {"d": (points: [(0, 0), (1, "top")], slopes: ["a", "b"])},
        curves: [(name: "p", method: CubicSpline(ends: Clamped)), (y: "other*x", over: (0, 1))],
        panels: [Map(x: "a", y: "b", quantity: "p.monotone")])"#,
    )
    .scene;
    let is_same = [0, 1, 2, 3].map(|nth| {
        let mut moment = scene.start();
        moment.params[nth] = 1.5;
        followed(&scene, &moment) == followed(&scene, &scene.start())
    });
    assert_eq!(is_same, [true, true, false, true]);
}

const CUBIC: &str = r#"params: {"a": (value: 1, range: (0, 5)), "b": (value: 2, range: (0, 5)),
        "n": (value: 3, range: (2, 40), step: 1)},
    define: {"twice": "2*a"},
    data: {"d": (points: [(0, 0), (1, 1)], slopes: ["a", "b"]), "e": (function: "x^2", over: (0, 1), count: "n")},
    curves: [(name: "p", method: CubicSpline(ends: Clamped), data: "d"), (name: "q", method: Linear, data: "e")],"#;

fn read(source: &str) -> Result<f64, String> {
    let scene = open(&format!("Scene({CUBIC})")).scene;
    let formula = Formula::number_or_test(source, &scene.names()).map_err(String::from)?;
    let values = scene.values(formula.inputs().to_vec(), &scene.start());
    formula.measured(&values).map_err(String::from)
}

#[test]
fn all_that_depends_on_a_parameter_is_seen_at_each_of_its_values() {
    // The cubic's bending is 4(A² + AB + B²), where A = a − 1 and B = b − 1. Its middle is at 1/2 + (a − b)/8.
    for (source, expected) in [
        ("argmin(a, 0, 5, p.bending)", 0.5),
        ("minimum(a, 0, 5, p.bending)", 3.0),
        ("argmax(a, 0, 5, p.bending)", 5.0),
        ("maximum(a, 0, 1, -p.bending)", -3.0),
        (
            "minimum(a, 0, 5, minimum(b, 0, 5, p.bending + a + b))",
            23.0 / 12.0,
        ),
        ("integral(a, 1, 4, p.bending)", 66.0),
        ("root(a, 0, 5, p.y(0.5) - 0.6)", 2.8),
        ("root(a, 1, 5, p.monotone - 0.5)", 2.0 + 3_f64.sqrt()),
        ("argmax(a, 0, 5, if(p.monotone, a, -1))", 2.0 + 3_f64.sqrt()),
        ("argmin(a, 0, 5, (twice - 3)^2) + a", 2.5),
        ("sum(k, 1, 3, argmin(a, 0, 9, (p.y(0.5) - k/4)^2))", 6.0),
        ("sum(a, 1, 3, twice)", 6.0),
        (
            "with(n, 2, with(a, 3, with(b, 0, p.bending + q.error)))",
            12.25,
        ),
        (
            "with(a, 4, twice) + with(a, 3, with(b, 0, p.bending))",
            20.0,
        ),
        (
            "derivative(a, 3, twice^2) + derivative(a, 3, p.bending)",
            44.0,
        ),
        ("log2(q.error/with(n, 2*n - 1, q.error))", 2.0),
        // A broken line through n points misses x² by 1/(4(n − 1)²).
        ("argmin(n, 2, 40, abs(q.error - 1/400))", 11.0),
    ] {
        let found = read(source).unwrap_or_else(|error| panic!("{source}: {error}"));
        assert!((found - expected).abs() < 1e-6, "{source} is {found}");
    }
}

#[test]
fn a_mistake_in_a_study_is_named() {
    for (keys, words) in [
        (
            r#"panels: [Map(x: "a", y: "a", quantity: "p.length")]"#,
            "two different parameters",
        ),
        (
            r#"panels: [Map(x: "a", y: "c", quantity: "p.length")]"#,
            "`c`",
        ),
        (
            r#"panels: [Map(x: "a", y: "b", quantity: "p.error")]"#,
            "formula",
        ),
        (r#"marks: [Map(x: "a", quantity: "p.length")]"#, "`y`"),
        (
            r#"panels: [Against(param: "a", quantity: "p.enrgy")]"#,
            "`energy`",
        ),
        (
            r#"panels: [Map(x: "a", y: "b", quantity: "p.loops", names: {"no": "x"})]"#,
            "whole value",
        ),
    ] {
        let error = load(&format!("Scene({CUBIC} {keys})")).err();
        let error = error.unwrap_or_else(|| panic!("{keys} opens")).to_string();
        assert!(error.contains(words), "{error}");
    }
    let idle = open(&format!(
        r#"Scene({CUBIC} panels: [Map(x: "a", y: "n", quantity: "p.length")])"#
    ));
    assert_eq!(
        idle.scene.idle_params(),
        ["`p.length` is plotted over `n`, but does not depend on it"]
    );
    let overlaid =
        r#"panels: [Map(x: "a", y: "b", quantity: "p.length")], marks: [Implicit(where: "a > b")]"#;
    let warnings = open(&format!("Scene({CUBIC} {overlaid})"))
        .scene
        .idle_params();
    assert!(warnings[0].contains("write `x` for `a` and `y` for `b`"));
    let nested = read("minimum(a, 0, 1, minimum(b, 0, 1, minimum(n, 2, 9, p.length + q.length)))");
    assert!(nested.unwrap_err().contains("at most 2 searches"));
}
