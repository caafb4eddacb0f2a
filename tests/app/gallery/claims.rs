//! What the captions and labels state, measured on the scenes' own curves.

use serde_json::Value;

use crate::support::{Folder, assert_close};

fn check(scene: &str, curve: &str, options: &str) -> Value {
    let arguments = format!("check {scene} --curve {curve} --json {options}");
    Folder::new().run(&arguments).report()
}

fn count(list: &Value) -> usize {
    list.as_array().unwrap().len()
}

/// Which spans, from 1, turn back.
fn failing_spans(report: &Value) -> Vec<usize> {
    let spans = (1..).zip(report["spans"].as_array().unwrap());
    let failing = spans.filter(|(_, span)| span["monotone"] == false);
    failing.map(|(number, _)| number).collect()
}

#[test]
fn the_spline_overshoots_and_the_shape_cubic_does_not() {
    for (curve, continuity, monotone) in [("spline", "C2", false), ("kept", "C1", true)] {
        let report = check("why-splines-overshoot", curve, "");
        assert_eq!(report["continuity"], continuity);
        assert_eq!(report["monotone"], monotone);
    }
    for curve in ["pchip", "shape", "alpha"] {
        assert_eq!(check("compare-methods", curve, "")["monotone"], true);
    }
}

#[test]
fn the_alpha_spline_fails_and_mends_as_captioned() {
    for (curve, failing) in [("a", &[1, 2, 3, 4][..]), ("b", &[1, 3]), ("c", &[])] {
        assert_eq!(failing_spans(&check("alpha-bounds", curve, "")), failing);
    }
    for (curve, continuity) in [("b", "C2"), ("q", "C2"), ("local", "G1")] {
        let report = check("alpha-lesson", curve, "");
        assert_eq!(report["continuity"], continuity);
        assert_eq!(report["monotone"], true);
    }
}

#[test]
fn the_shape_lesson_counts_its_inflections_rightly() {
    let inflections = |curve, options| count(&check("shape-lesson", curve, options)["inflections"]);
    assert_eq!(inflections("spline", ""), 3);
    assert_eq!(inflections("flat", ""), 1);
    for options in ["--set weight=0.1", "", "--set weight=0.9"] {
        assert_eq!(inflections("s", options), 1);
    }
    assert_eq!(check("shape-lesson", "flat", "")["overshoot"], 0.0);
}

#[test]
fn the_quartic_keeps_its_curvatures_as_gamma_varies() {
    assert_eq!(check("quartic-lesson", "cubic", "")["continuity"], "C1");
    let curvatures = |gamma: f64| {
        let set = format!("--set gamma={gamma}");
        let report = check("quartic-lesson", "q", &set);
        assert_eq!(report["continuity"], "G2");
        assert_eq!(report["convex"], true);
        let sample = "sample quartic-lesson --curve q --per-span 1 --columns curvature";
        Folder::new().run(&format!("{sample} {set}")).values()
    };
    assert_close(&curvatures(0.4), &curvatures(1.0), 1e-9);
}

#[test]
fn the_labelled_distances_are_those_of_the_inflections() {
    for (curve, distances) in [("low", [0.76, 1.44]), ("high", [1.30, 0.80])] {
        let report = check("trig-inflection-choice", curve, "");
        let points = report["inflections"].as_array().unwrap().iter();
        let found: Vec<f64> = points
            .map(|point| (point[1].as_f64().unwrap() - 2.5).abs())
            .collect();
        assert_close(&found, &distances, 0.005);
    }
}

#[test]
fn the_order_of_the_members_flips_at_the_pinch() {
    let member = |alpha: f64| {
        let arguments =
            format!("sample trig-pinch --curve p --at 0.25,0.5,0.75 --set alpha={alpha}");
        Folder::new().run(&arguments).values()
    };
    let (less, more) = (member(0.1), member(10.0));
    assert!(more[0] < less[0] && more[2] > less[2]);
    assert_close(&[less[1], more[1]], &[0.263697; 2], 1e-6);
}
