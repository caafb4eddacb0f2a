use std::f64::consts::PI;

use super::*;
use crate::curve::{Method, Point};

fn set(pairs: &[(&str, &str)]) -> Vec<(String, String)> {
    pairs
        .iter()
        .map(|&(name, value)| (name.into(), value.into()))
        .collect()
}

#[test]
fn every_built_in_scene_opens() {
    for scene in BUILT_IN {
        let document = Document::built_in(scene.name).unwrap().unwrap();
        document.check(&document.scene, &typesets).unwrap();
        assert_eq!(document.warnings, [""; 0], "{}", scene.name);
    }
}

#[test]
fn every_method_has_a_name_in_scenes() {
    for &method in Method::all() {
        let name = words::capitalised(method.name());
        let text = format!(r#"Scene(data: {{"d": []}}, curves: [{name}, {name}()])"#);
        let scene = Document::parse("", &text, Path::new("")).unwrap().scene;
        assert!(scene.curves.iter().all(|curve| curve.method == method));
    }
}

#[test]
fn a_scene_gives_the_value_in_the_paper() {
    let scene = open(
        r#"Scene(params: {"alpha": 2}, curves: [RationalTrig(alpha: "alpha")],
        data: {"ends": (points: [(0, 4), (1, 1)], slopes: [-0.75, -0.25])})"#,
    )
    .scene;
    let (curve, _) = (scene.fit(CurveId(0), &Moment::of_params(vec![2.0]))).unwrap();
    assert!((curve.value_at(0.25).unwrap() - 3.647306289).abs() < 1e-9);
    assert_eq!(
        (scene.params[0].range, scene.params[0].scale),
        ((1e-3, 1e3), Scale::Log)
    );
}

#[test]
fn encodings_and_line_ends_make_no_difference() {
    let text = "// é\nScene(\n  title: \"α\nβ\", // x\n  data: {\"d\": (file: \"t.csv\")},\n)\n";
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("t.csv"), "x,y\n0,1\n1,2\n").unwrap();
    let read = |bytes: Vec<u8>| {
        let path = folder.path().join("s.ron");
        std::fs::write(&path, bytes).unwrap();
        Document::open(&path).unwrap()
    };
    let plain = read(text.into());
    assert_eq!(
        plain.files(),
        ["s.ron", "t.csv"].map(|name| folder.path().join(name))
    );
    let marked = format!("\u{feff}{}", text.replace('\n', "\r\n"));
    for bytes in [
        marked.clone().into_bytes(),
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        text.replace('\n', "\r").into_bytes(),
    ] {
        assert_eq!(read(bytes).scene, plain.scene);
    }
}

#[test]
fn a_formula_gives_exact_derivatives() {
    let scene =
        open(r#"Scene(data: {"d": (function: "sin(x)", over: (0, "2*pi"), count: 5)})"#).scene;
    let points: Vec<_> = scene.data[0].points.iter().collect();
    assert_eq!(points[4].x, 2.0 * PI);
    let slopes: Vec<_> = points.iter().filter_map(|point| point.slope).collect();
    let curvatures: Vec<_> = points.iter().filter_map(|point| point.curvature).collect();
    assert_eq!(slopes, [1.0, 0.0, -1.0, 0.0, 1.0]);
    assert_eq!(curvatures, [0.0, -1.0, 0.0, 1.0, 0.0]);

    let scene = open(r#"Scene(data: {"d": (function: "sqrt(x)", over: (0, 1), count: 2)})"#).scene;
    let slopes: Vec<_> = scene.data[0]
        .points
        .iter()
        .map(|point| point.slope)
        .collect();
    assert_eq!(slopes, [None, Some(0.5)]);
}

#[test]
fn a_loop_has_count_distinct_points() {
    let scene = open(
        r#"Scene(params: {"n": 4}, data: {"d": (function: ("2*cos(t)", "sin(t)"), over: (0, "tau"), count: "n")})"#,
    )
    .scene;
    let points = &scene.data[0].points;
    assert_eq!((points.len(), points.get(0)), (5, points.get(4)));
    let top = points.get(1).unwrap();
    assert!(top.position().distance(Point::new(0.0, 1.0)) < 1e-15);
    // An ellipse has the curvatures a/b² and b/a² at the ends of its axes.
    assert_eq!(
        (points.get(0).unwrap().curvature, top.curvature),
        (Some(2.0), Some(0.25))
    );
    assert_eq!(scene.points_at(DataId(0), &[7.6]).unwrap().len(), 9);
}

#[test]
fn a_text_reads_back_from_its_source() {
    let scene = open(&with_timeline("")).scene;
    for source in [
        r"$\frac{@{a:.3}}{2}$",
        "@{p.y(0.5)} and @{q.error:.0}@{p.alpha[2]}",
        "me@home @{@}{x}",
        "",
    ] {
        assert_eq!(
            Text::parse(source, &[], &scene).unwrap().source(&scene),
            source
        );
    }
    let plain = Text::plain("$5 @{a}");
    assert_eq!(plain.to_string(), r"\$5 @{a}");
    assert_eq!(Text::parse(&plain.source(&scene), &[], &scene), Ok(plain));
}

#[test]
fn a_set_value_is_held_or_started_from() {
    let document = open(&with_timeline(r#"Wait, Sweep("a", 100, 2)"#));
    let (held, notes) = document
        .scene_with(&set(&[("a", "1/2")]), Override::Hold)
        .unwrap();
    assert_eq!(
        (held.duration(), held.moment(3.0).params[0], notes.len()),
        (3.0, 0.5, 0)
    );
    let (started, notes) = document
        .scene_with(&set(&[("a", "2")]), Override::Start)
        .unwrap();
    assert_eq!(
        [0.0, 3.0].map(|t| started.moment(t).params[0]),
        [2.0, 100.0]
    );
    assert_eq!(
        notes,
        ["`a` starts at 2, and the timeline changes it from 1 s on"]
    );
}

#[test]
fn a_set_value_is_checked() {
    let document = open(&with_timeline(""));
    let refusal = |name, value| {
        document
            .scene_with(&set(&[(name, value)]), Override::Hold)
            .unwrap_err()
            .to_string()
    };
    assert!(refusal("b", "1").contains("no parameter `b`"));
    assert!(refusal("a", "1,2").contains("one number"));
    assert!(refusal("a", "500").starts_with("test.ron:1:"));

    let document =
        open(r#"Scene(params: {"n": 3}, data: {"d": (function: "x", over: (0, 1), count: "n")})"#);
    let (scene, _) = document
        .scene_with(&set(&[("n", "50")]), Override::Hold)
        .unwrap();
    assert_eq!(
        (scene.data[0].points.len(), scene.params[0].range.1),
        (50, 50.0)
    );
}
