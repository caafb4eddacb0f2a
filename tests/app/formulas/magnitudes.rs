//! A formula's numbers are right at every place, however large it is elsewhere.

use std::f64::consts::{E, FRAC_1_SQRT_2, FRAC_PI_2, PI, SQRT_2};

use super::drawn::draw;
use super::{graph, numbers, run};
use crate::support::{Run, assert_close};

fn solve(formula: &str, over: (f64, f64), y: f64) -> Run {
    println!("{formula} over {over:?}");
    run(
        &graph(formula, over),
        &format!("sample --solve={y} --columns x"),
    )
}

fn xs(places: &serde_json::Value) -> Vec<f64> {
    numbers(places).into_iter().step_by(2).collect()
}

/// `FAIRLINE_CASES=20000` makes a longer run of it.
#[test]
fn drawn_formulas_have_their_known_roots_extremes_and_areas() {
    let cases = std::env::var("FAIRLINE_CASES").map_or(120, |count| count.parse().unwrap());
    let mut excused = 0;
    // The last three have a value that underflows at an end, and close roots beside an inflection.
    for seed in (0..cases).chain([15_452, 16_495, 18_130]) {
        let drawn = draw(seed);
        let [from, to, area, tolerance] = drawn.area;
        let ((start, end), formula) = (drawn.over, &drawn.formula);
        let keys = format!(
            r#"curves: [(name: "p", y: "{formula}", over: ({start:e}, {end:e})),
                (name: "area", y: "p.area({from:e}, {to:e})", over: (0, 1))]"#
        );
        let roots = run(&keys, "sample --curve p --solve 0 --columns x");
        let report = run(&keys, "check --curve p --json");
        for (has_warned, found, expected) in [
            (
                roots.stderr.contains("warning: "),
                roots.values(),
                &drawn.roots,
            ),
            (
                report.stderr.contains("warning: "),
                xs(&report.report()["extremes"]),
                &drawn.extremes,
            ),
        ] {
            let is_true = |x: &f64| expected.iter().any(|known| drawn.is_at(*x, *known));
            let is_whole = drawn.are_at(&found, expected);
            let is_excused = has_warned && found.iter().all(is_true);
            assert!(
                is_whole || is_excused,
                "seed {seed} found {found:?} in {drawn:?}"
            );
            excused += u64::from(!is_whole);
        }
        let found = run(&keys, "sample --curve area --at 0").values()[0];
        assert!(
            (found - area).abs() <= tolerance,
            "seed {seed} found {found} in {drawn:?}"
        );
    }
    println!(
        "{excused} of {} searches missed a place, and warned",
        2 * cases
    );
    assert!(excused <= cases / 50);
}

#[test]
fn small_features_are_found_beside_huge_values() {
    assert_eq!(solve("2^x - x^2", (0.0, 50.0), 0.0).values(), [2.0, 4.0]);
    let check = |formula: &str, over, options: &str| {
        run(&graph(formula, over), &format!("check --json {options}"))
    };
    assert_eq!(
        check("2^x - x^2", (0.0, 50.0), "--require monotone").code,
        Some(1)
    );
    let report = check("2^x - x^2", (0.0, 50.0), "").report();
    assert_close(&xs(&report["extremes"]), &[0.48509, 3.21243], 1e-5);

    assert_eq!(
        check("exp(-x^2)", (-1e3, 1e3), "--require convex").code,
        Some(1)
    );
    let bell = check("exp(-x^2)", (-1e3, 1e3), "");
    assert_eq!(bell.stderr, "");
    assert_close(
        &xs(&bell.report()["inflections"]),
        &[-FRAC_1_SQRT_2, FRAC_1_SQRT_2],
        1e-15,
    );

    let report = |formula: &str, over| check(formula, over, "").report();
    assert_eq!(
        numbers(&report("2^x + 1/(x - 1)", (0.0, 200.0))["poles"]),
        [1.0]
    );
    assert_eq!(
        numbers(&report("2^x + sign(x - 1)", (0.0, 200.0))["jumps"]),
        [1.0]
    );
    assert_eq!(
        numbers(&report("2^x + abs(x - 1)", (0.0, 200.0))["corners"]),
        [1.0, 2.0]
    );
    assert_eq!(
        xs(&report("abs(x - 1) + abs(x + 1)", (-1e8, 1e8))["corners"]),
        [-1.0, 1.0]
    );
    assert_eq!(
        numbers(&report("1/(x - 1e-5)", (0.0, 1e9))["poles"]),
        [1e-5]
    );
    assert_close(&xs(&report("ln(x)/x", (0.0, 1e9))["extremes"]), &[E], 1e-14);
    let mirrored = report("2^(-x) - x^2", (-80.0, 0.0));
    assert_close(
        &numbers(&mirrored["reversals"][0]["amount"]),
        &[2.21496],
        1e-5,
    );
}

#[test]
fn an_area_or_a_curvature_owes_nothing_to_the_rest_of_the_curve() {
    // This is √π/2 · erfi(5).
    let area = run(
        &graph("exp(x^2)", (0.0, 10.0)),
        "sample --at 5 --columns area",
    );
    assert_close(&area.values(), &[7_354_153_747.837_13], 1e-4);
    // The spiral r = eᵗ has curvature 1/(r√2).
    let spiral = r#"curves: [(r: "exp(t)", over: (0, 60))]"#;
    let curvatures = run(spiral, "sample --per-span 1 --columns curvature").values();
    assert_close(&curvatures[..1], &[FRAC_1_SQRT_2], 1e-14);
}

#[test]
fn upright_ends_are_reached() {
    for over in [(-2.0, 2.0), (-SQRT_2, SQRT_2), (-1.7, 31.0)] {
        let options = "sample --solve 0 --columns x,curvature,area,length";
        let rows = run(&graph("sqrt(2 - x^2)", over), options).rows();
        assert_close(&rows[0], &[-SQRT_2, -FRAC_1_SQRT_2, 0.0, 0.0], 1e-10);
        assert_close(&rows[1], &[SQRT_2, -FRAC_1_SQRT_2, PI, PI * SQRT_2], 1e-10);
    }
    let keys = r#"curves: [(name: "p", y: "sqrt(2 - x^2)", over: (-2, 2)),
        (name: "q", y: "p.area(-sqrt(2), sqrt(2))", over: (0, 1))]"#;
    assert_close(&run(keys, "sample --curve q --at 0").values(), &[PI], 1e-13);
    let ends = run(
        &graph("sqrt(1 - x^2)", (-1.0, 1.0)),
        "sample --at -1,1 --columns y,slope,length",
    )
    .rows();
    assert_eq!(
        [&ends[0][..2], &ends[1][..2]],
        [[0.0, f64::INFINITY], [0.0, f64::NEG_INFINITY]]
    );
    assert_close(&ends[1][2..], &[PI], 1e-12);
    let lemniscate = r#"curves: [(r: "sqrt(cos(2*t))", over: (-1, 1))]"#;
    let keys = lemniscate.replace(
        ")]",
        r#", name: "p"), (name: "q", y: "p.length", over: (0, 1))]"#,
    );
    // One loop is as long as the lemniscate constant.
    assert_close(
        &run(&keys, "sample --curve q --at 0").values(),
        &[2.622_057_554_292_12],
        1e-10,
    );
}

#[test]
fn a_total_starts_where_the_curve_does_and_no_row_is_cut_short() {
    let root = run(
        &graph("sqrt(x)", (-2.0, 5.0)),
        "sample --at 1 --columns x,area",
    );
    assert_close(&root.rows()[0], &[1.0, 2.0 / 3.0], 1e-14);
    let across = run(
        &graph("sqrt(x^2 - 1)", (-2.0, 2.0)),
        "sample --at -2,2 --columns x,area",
    );
    assert_eq!((across.code, &*across.stdout), (Some(2), "x,area\n-2,0\n"));
    across.says(&["no `area` at x = 2", "no value at x = -1"]);
}

#[test]
fn a_root_is_given_where_the_curve_has_one_and_nowhere_else() {
    for (formula, over, y, roots) in [
        ("sin(x)", (0.0, PI), 0.0, &[0.0, PI][..]),
        ("sin(x)/x", (-1.0, 2.0), 1.0, &[0.0]),
        ("cos(x)^2", (0.0, 2.0), 0.0, &[FRAC_PI_2]),
        ("abs(x^2 - 2)", (0.0, 2.0), 0.0, &[SQRT_2]),
        ("x - floor(x)", (0.5, 2.5), 0.0, &[1.0, 2.0]),
        ("x - floor(x)", (0.5, 2.5), 1.0, &[]),
        ("x^x", (0.0, 100.0), 0.0, &[]),
        ("1/(x^2 - 2*x + 1)", (-1.0, 2.5), 1.0, &[0.0, 2.0]),
        ("1/(x - 1) + 1/(x - 1.0001)", (0.0, 2.0), 0.0, &[1.00005]),
        ("x^2 - 2*x + 1.000000001", (-1e6, 1e6), 0.0, &[]),
    ] {
        assert_close(&solve(formula, over, y).values(), roots, 1e-13);
    }
    let creeping = solve("x*exp(-x^2)", (-1e3, 1e3), 0.0).says(&["than rounding can tell"]);
    assert_eq!(creeping.values(), [0.0]);
    assert!(
        solve("tanh(x)", (0.0, 100.0), 1.0)
            .says(&["between x = 1", "and 100"])
            .values()
            .is_empty()
    );
}

#[test]
fn a_search_that_gives_up_says_so() {
    const WARNING: &[&str] = &["warning", "more detail than the search can follow"];
    solve("sin(1000000*x)", (0.0, 1.0), 0.0).ok().says(WARNING);
    let waves = graph("x*sin(1/x)", (-1.0, 1.0));
    let unsure = numbers(&run(&waves, "check --json").says(WARNING).report()["unsure"]);
    assert!(-0.01 < unsure[0] && unsure[0] < 0.0 && 0.0 < unsure[1] && unsure[1] < 0.01);
    run(&waves, "render -o waves.svg").ok().says(WARNING);
    let fading = run(&graph("exp(-x)*sin(x)", (0.0, 1000.0)), "check");
    fading.ok().says(&["rounding hides", "and 1000"]);
    for (formula, over) in [
        ("tan(x)", (0.0, 100.0)),
        ("sin(x)/x", (-50.0, 50.0)),
        ("tanh(x)", (-1e3, 1e3)),
    ] {
        assert_eq!(
            run(&graph(formula, over), "check").ok().stderr,
            "",
            "{formula}"
        );
    }
}

#[test]
fn slopes_of_slopes_keep_their_digits() {
    let chain = |first: &str, read: &str, x: f64| {
        let link = |n: usize| format!(r#"(name: "c{n}", y: "c{}.slope(x)", over: (0, 1))"#, n - 1);
        let links: Vec<String> = (2..=5).map(link).collect();
        let keys = format!(
            r#"data: {{"d": (function: "x^3", over: (0, 1), count: 4)}},
            curves: [(name: "c0", {first}), (name: "c1", y: "c0.{read}(x)", over: (0, 1)), {}]"#,
            links.join(", ")
        );
        run(
            &keys,
            &format!(
                "sample --at {x} --curve c1 --curve c2 --curve c3 --curve c4 --curve c5 --columns y"
            ),
        )
        .values()
    };
    for x in [0.4_f64, 1.0] {
        let (sin, cos) = x.sin_cos();
        assert_close(
            &chain(r#"y: "sin(x)", over: (0, 3)"#, "slope", x),
            &[cos, -sin, -cos, sin, cos],
            1e-14,
        );
        let cubic = [3.0 * x * x, 6.0 * x, 6.0, 0.0, 0.0];
        assert_close(&chain("method: CubicSpline", "slope", x), &cubic, 1e-10);
        let traced = chain(r#"xy: "(exp(t) - 1, t)", over: (0, 1)"#, "slope", x);
        let logarithm = [1.0, -1.0, 2.0, -6.0, 24.0].into_iter().zip(1..);
        assert_close(
            &traced,
            &Vec::from_iter(logarithm.map(|(c, n)| c / (1.0 + x).powi(n))),
            1e-11,
        );
    }
    // The catenary's curvature is sech², and each of its derivatives is a polynomial in tanh.
    let (h, s) = (0.4_f64.tanh(), 0.4_f64.cosh().powi(-2));
    let expected = [
        s,
        -2.0 * h * s,
        s * (6.0 * h * h - 2.0),
        8.0 * h * s * (2.0 - 3.0 * h * h),
    ];
    assert_close(
        &chain(r#"y: "cosh(x)", over: (0, 3)"#, "curvature", 0.4)[..4],
        &expected,
        1e-13,
    );
}

#[test]
fn rounding_error_is_shown_as_zero_and_is_no_shape() {
    let shown = |value: &str| {
        let folder = crate::support::Folder::new();
        let curve = graph("sin(x)", (-1.0, 1.0));
        folder.write(
            "s.ron",
            format!(r#"Scene(title: "«@{{{value}}}»", {curve})"#),
        );
        folder.run("render s.ron -o s.svg").ok();
        let svg = String::from_utf8(folder.read("s.svg")).unwrap();
        svg.rsplit_once('«')
            .unwrap()
            .1
            .split_once('»')
            .unwrap()
            .0
            .to_owned()
    };
    for zero in [
        "sin(pi)",
        "p.area(-1, 1)",
        "0.1 + 0.2 - 0.3",
        "sqrt(2 - sqrt(2)^2)",
        "p.curvature(0)",
        "p.y(0)",
    ] {
        assert_eq!(shown(zero), "0", "{zero}");
    }
    assert_eq!(shown("tan(pi/2)").trim(), "–");
    assert_eq!(shown("1e-16"), "1.00×10⁻¹⁶");
    assert_eq!(shown("sin(1e-16)"), "1.00×10⁻¹⁶");
    assert_eq!(shown("2^53 - (2^53 - 1)"), "1");
    for line in ["x + sin(pi)*sin(x)", "x + sin(x)^2 + cos(x)^2"] {
        let report = run(&graph(line, (0.0, 20.0)), "check --json").report();
        assert_eq!(
            (&report["convex"], numbers(&report["inflections"]).len()),
            (&true.into(), 0)
        );
    }
}
