//! What the scenes of a first course state, measured on their own curves.

use std::f64::consts::{PI, SQRT_2};
use std::fs;
use std::path::Path;

use serde_json::Value;

use super::ROOT;
use crate::support::{Folder, assert_close};

fn check(scene: &str, options: &str) -> Value {
    let arguments = format!("check {scene} --json {options}");
    Folder::new().run(&arguments).report()
}

#[track_caller]
fn sample(scene: &str, options: &str) -> Vec<Vec<f64>> {
    let arguments = format!("sample {scene} {options}");
    Folder::new().run(&arguments).rows()
}

#[test]
fn each_is_under_thirty_lines() {
    let names = "bernstein casteljau chaikin end-conditions epicycloid local-control nurbs-circle \
                 overfitting own-basis projectile runge taylor tension \
                 cobweb euler newton catmull-rom knot-insertion sliding-knot pendulum";
    for name in names.split(' ') {
        let text = fs::read_to_string(Path::new(ROOT).join(format!("scenes/{name}.ron"))).unwrap();
        assert!(text.lines().count() < 30, "{name}");
    }
}

#[test]
fn more_even_points_are_worse_and_more_chebyshev_points_better() {
    let errors = |curve: &str| {
        let report = |n| check("runge", &format!("--curve {curve} --set n={n}"));
        [5, 9, 11, 17].map(|n| report(n)["error"].as_f64().unwrap())
    };
    assert!(errors("p").is_sorted() && errors("q").iter().rev().is_sorted());
    // The well-known error of the polynomial of degree 10.
    assert_close(&errors("p")[2..3], &[1.9156], 1e-4);
}

#[test]
fn each_end_condition_holds() {
    let ends = |curve: &str| {
        let options = format!("--curve {curve} --at 0,5 --columns slope,curvature");
        sample("end-conditions", &options)
    };
    assert_close(
        &ends("natural").iter().map(|end| end[1]).collect::<Vec<_>>(),
        &[0.0; 2],
        1e-12,
    );
    assert_close(
        &ends("clamped").iter().map(|end| end[0]).collect::<Vec<_>>(),
        &[0.0; 2],
        1e-12,
    );
    assert_close(&ends("periodic")[0], &ends("periodic")[1], 1e-12);
    // The fourth difference of one cubic is 0.
    for places in ["0,0.5,1,1.5,2", "3,3.5,4,4.5,5"] {
        let y = sample(
            "end-conditions",
            &format!("--curve knot --at {places} --columns y"),
        )
        .concat();
        assert_close(
            &[y[0] - 4.0 * y[1] + 6.0 * y[2] - 4.0 * y[3] + y[4]],
            &[0.0],
            1e-12,
        );
    }
    let spread = |x: f64| {
        let mut heights = sample("end-conditions", &format!("--at {x} --columns y")).concat();
        heights.sort_by(f64::total_cmp);
        heights[3] - heights[0]
    };
    assert!(spread(2.5) < spread(0.5) / 10.0);
}

#[test]
fn the_bernstein_polynomials_are_the_binomial_weights() {
    let weights = sample("bernstein", "--curve all --at 0.5 --columns y").concat();
    assert_close(
        &weights,
        &[1.0, 5.0, 10.0, 10.0, 5.0, 1.0].map(|c| c / 32.0),
        1e-15,
    );
}

#[test]
fn only_one_weight_makes_the_nurbs_a_circle() {
    let miss = |options: &str| {
        let rows = sample("nurbs-circle", &format!("--curve nurbs {options}"));
        rows.iter()
            .map(|row| (row[0].hypot(row[1]) - 1.0).abs())
            .fold(0.0, f64::max)
    };
    assert!(miss("") < 1e-14);
    // With equal weights, each parabola's middle is at (3/4, 3/4).
    assert_close(&[miss("--set w=1")], &[0.75 * SQRT_2 - 1.0], 1e-14);
}

#[test]
fn a_control_point_moves_at_most_four_spans() {
    let [was, now] = ["was", "spline"].map(|curve| {
        sample(
            "local-control",
            &format!("--curve {curve} --columns span,y"),
        )
    });
    let moved = was
        .iter()
        .zip(&now)
        .filter(|(was, now)| (was[1] - now[1]).abs() > 1e-12);
    let mut spans: Vec<f64> = moved.map(|(was, _)| was[0]).collect();
    spans.dedup();
    assert_eq!(spans, [1.0, 2.0, 3.0]);
}

#[test]
fn each_round_doubles_the_corners() {
    for n in [0, 1, 4] {
        let report = check("chaikin", &format!("--curve cut --set n={n}"));
        assert_eq!(report["corners"].as_array().unwrap().len(), 6 << n);
    }
}

#[test]
fn a_high_degree_fits_the_points_better_and_the_sine_worse() {
    let worst = |n: usize| {
        let rows = sample(
            "overfitting",
            &format!("--curve fit --step 0.1 --set n={n}"),
        );
        rows.iter()
            .map(|row| (row[1] - row[0].sin()).abs())
            .fold(0.0, f64::max)
    };
    assert!(worst(11) > 2.0 * worst(3));
    let through = sample("overfitting", "--curve fit --at 0.5,5 --columns y").concat();
    assert_close(&through, &[0.31, -0.85], 1e-8);
}

#[test]
fn every_throw_stays_under_the_envelope() {
    let above = |row: &Vec<f64>| row[1] - (100.0 / 19.62 - 9.81 * row[0] * row[0] / 200.0);
    let rows = sample("projectile", "--curve fan --columns x,y");
    let highest = rows.iter().map(above).fold(f64::MIN, f64::max);
    assert_close(&[highest], &[0.0], 1e-12);
    let envelope = sample("projectile", "--curve envelope");
    assert!(envelope.iter().all(|row| above(row).abs() < 1e-12));
}

#[test]
fn the_epicycloid_has_a_cusp_for_each_arch() {
    let report = check("epicycloid", "--curve path");
    // The fifth is where it starts and ends.
    let cusps = (1..5).flat_map(|k| <[f64; 2]>::from((0.4 * PI * f64::from(k)).sin_cos()));
    let corners = report["corners"].as_array().unwrap().iter();
    let found: Vec<f64> = corners
        .flat_map(|at| [1, 0].map(|i| at[i].as_f64().unwrap()))
        .collect();
    assert_close(&found, &cusps.collect::<Vec<_>>(), 1e-9);
}

#[test]
fn the_series_the_construction_and_the_typed_methods_are_as_titled() {
    let series = sample("taylor", "--curve series --set n=3 --at 2 --columns y").concat();
    assert_close(&series, &[2.0 - 8.0 / 6.0 + 32.0 / 120.0], 1e-15);
    assert_close(&sample("casteljau", "--per-span 2")[1], &[2.5, 2.5], 1e-15);
    assert_eq!(check("tension", "--curve p --set r=3")["monotone"], false);
    assert_eq!(check("tension", "--curve p")["monotone"], true);
    assert_eq!(
        check("own-basis", "--curve p --set lambda=0.5")["continuity"],
        "C1"
    );
}

#[test]
fn only_the_uniform_catmull_rom_spline_turns_back_on_a_short_step() {
    let advances = |curve: &str| {
        let rows = sample(
            "catmull-rom",
            &format!("--curve {curve} --set d=0.4 --columns x"),
        );
        let middle = rows.iter().map(|row| row[0]).filter(|x| x.abs() < 1.0);
        middle.is_sorted()
    };
    assert_eq!(
        ["uniform", "centripetal", "chordal"].map(advances),
        [false, true, true]
    );
}

#[test]
fn a_double_knot_puts_the_curve_on_its_control_point() {
    let at = |curve: &str, x: u32| {
        sample(
            "sliding-knot",
            &format!("--curve {curve} --set u=3 --at {x}"),
        )
    };
    assert_close(&at("weight", 3)[0], &[3.0, 1.0], 1e-12);
    assert_close(&at("p", 8)[0], &[8.0, 3.0], 1e-12);
}

#[test]
fn an_inserted_knot_leaves_the_curve_as_it_is() {
    let at = |u: f64| sample("knot-insertion", &format!("--curve p --set u={u}"));
    assert_eq!(at(1.0), at(1.7));
}

#[test]
fn half_of_eulers_step_gives_about_half_the_error() {
    let error = |halvings: u32| {
        let rows = sample(
            "euler",
            &format!("--curve Euler --set m={halvings} --columns y"),
        );
        3.0 - rows.last().unwrap()[0]
    };
    assert!((1.9..2.0).contains(&(error(6) / error(7))));
}

#[test]
fn the_logistic_map_settles_on_one_value_and_then_on_two() {
    let last = |r: f64| {
        let rows = sample("cobweb", &format!("--curve values --set r={r} --columns y"));
        rows.last().unwrap()[0]
    };
    assert!((last(2.8) - (1.0 - 1.0 / 2.8)).abs() < 1e-6);
    // The two values are the roots of r²x² − r(r + 1)x + r + 1.
    let (r, x) = (3.3, last(3.3));
    assert!((r * r * x * x - r * (r + 1.0) * x + r + 1.0).abs() < 1e-6);
}

#[test]
fn the_pendulum_goes_over_the_top_once_and_settles_a_turn_on() {
    let rows = sample("pendulum", "--curve swing --per-span 400");
    let energy = |row: &[f64]| row[1] * row[1] / 2.0 - row[0].cos();
    // The rows are 0.1 apart in time, and the second caption lasts until the time is 3.
    assert!(energy(&rows[0]) > 1.0 && rows[30][0] > PI && energy(&rows[40]) < 1.0);
    assert!(
        rows.windows(2)
            .all(|pair| energy(&pair[1]) < energy(&pair[0]))
    );
    assert_close(&rows[400], &[2.0 * PI, 0.0], 0.06);
}
