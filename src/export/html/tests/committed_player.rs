//! Holds `assets/player.wasm.gz` to what the source draws natively. If these fail after a change to the
//! stage or the gestures, run `scripts/build-player.sh`.

use std::io::{BufRead, BufReader, Lines, Write};
use std::process::{Child, ChildStdout, Command, Stdio};

use kurbo::{BezPath, ParamCurve, ParamCurveNearest, PathEl, Point};
use serde_json::{Value, json};

use super::*;
use crate::draw::{Layer, Paint};
use crate::playback::SceneRenderer;
use crate::player::Sitting;
use crate::scene::BUILT_IN;

/// In pixels.
const TOLERANCE: f64 = 0.05;

const MANY_SCRIPTS: &str = r#"Scene(
    title: r"保形曲线 שלום עולם $\text{速度} = \alpha$",
    params: {"k": (value: 1, range: (0, 2), label: "倍率")},
    curves: [(name: "曲", y: "k * x", over: (0, 1)), (name: "q", y: "x^2", over: (0, 1), label: "مرحبا بالعالم")],
    panels: [(title: "곡선", x_axis: (label: "時間 (秒)"))],
    timeline: [Say("这条曲线保持数据的形状，即使在很窄的屏幕上也必须换行显示出来，而且一个字都不能少：@{k}。"), Say("منحنى يحافظ على شكل البيانات حتى على شاشة ضيقة جدا وفي عدة أسطر متتالية")],
)"#;

struct Node {
    child: Child,
    lines: Lines<BufReader<ChildStdout>>,
    folder: tempfile::TempDir,
}

impl Node {
    fn start() -> Self {
        let mut child = Command::new("node")
            .arg(root().join("src/export/html/tests/replay.js"))
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .expect("Node.js is installed");
        Self {
            lines: BufReader::new(child.stdout.take().unwrap()).lines(),
            child,
            folder: tempfile::tempdir().unwrap(),
        }
    }

    /// Opens a lesson's page, and starts on some frames, each of which is a list of requests.
    fn play(&mut self, lesson: &Lesson, frames: &[Value]) {
        let page = self.folder.path().join("a.html");
        std::fs::write(&page, lesson.to_string()).unwrap();
        let order = json!({ "page": page, "frames": frames });
        writeln!(self.child.stdin.as_ref().unwrap(), "{order}").unwrap();
    }

    fn next_frame(&mut self) -> Value {
        serde_json::from_str(
            &self
                .lines
                .next()
                .expect("the player has not failed")
                .unwrap(),
        )
        .unwrap()
    }
}

impl Drop for Node {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// Every built-in scene, every scene file of the tests and the benchmarks, and some tables.
fn scenes() -> Vec<(String, Scene)> {
    let mut documents: Vec<_> = BUILT_IN
        .iter()
        .map(|scene| Document::built_in(scene.name).unwrap())
        .collect();
    let mut paths = vec![root().join("tests"), root().join("benches")];
    while let Some(path) = paths.pop() {
        if path.is_dir() {
            paths.extend(path.read_dir().unwrap().map(|entry| entry.unwrap().path()));
        } else if path.extension() == Some("ron".as_ref()) {
            documents.push(Document::open(&path));
        }
    }
    documents.push(Document::parse("many scripts", MANY_SCRIPTS, "".as_ref()));
    let mut scenes: Vec<_> = (documents.into_iter().map(Result::unwrap))
        .map(|document| (document.name, document.scene))
        .collect();
    let akima = include_str!("../../../../tests/data/akima.csv");
    for method in crate::curve::Method::all()
        .iter()
        .map(|method| method.name())
    {
        // This one has no curve through these points.
        if method != "geometric-cubic" {
            scenes.push((
                format!("Akima's table by {method}"),
                table_scene(akima, method),
            ));
        }
    }
    let dated = "day,level\n2024-02-27,3\n2024-02-29,5\n2024-03-04,4.5\n";
    scenes.push(("dates".to_owned(), table_scene(dated, "shape-cubic")));
    assert!(scenes.len() > BUILT_IN.len() + 25);
    scenes
}

fn points_of(element: PathEl) -> Vec<Point> {
    match element {
        PathEl::MoveTo(p) | PathEl::LineTo(p) => vec![p],
        PathEl::QuadTo(p, q) => vec![p, q],
        PathEl::CurveTo(p, q, r) => vec![p, q, r],
        PathEl::ClosePath => Vec::new(),
    }
}

/// At most how far apart two paths are. The last digit of a sine may cut them into different pieces.
fn distance(a: &BezPath, b: &BezPath) -> f64 {
    let [of_a, of_b] = [a, b].map(|path| path.iter().flat_map(points_of).collect::<Vec<_>>());
    let between_controls = of_a
        .iter()
        .zip(&of_b)
        .map(|(p, q)| p.distance(*q))
        .fold(0.0, f64::max);
    if of_a.len() == of_b.len() && between_controls <= TOLERANCE {
        return between_controls;
    }
    let furthest = |from: &BezPath, to: &BezPath| {
        let samples = from
            .segments()
            .flat_map(|piece| (0..=8).map(move |step| piece.eval(f64::from(step) / 8.0)));
        let nearest = |at| {
            to.segments()
                .map(|piece| piece.nearest(at, 1e-4).distance_sq)
                .fold(f64::INFINITY, f64::min)
        };
        samples.map(nearest).fold(0.0, f64::max).sqrt()
    };
    furthest(a, b).max(furthest(b, a))
}

/// Asserts that a frame of the player shows some layers, and gives the greatest distance between them.
#[track_caller]
fn assert_draws(frame: &Value, layers: &[Layer], what: &str) -> f64 {
    let native: Vec<_> = layers.iter().flat_map(|layer| layer.iter()).collect();
    let drawn = frame["paths"].as_array().unwrap();
    assert_eq!(drawn.len(), native.len(), "the number of paths in {what}");
    let compare = |(drawn, native): (&Value, &crate::draw::PaintedPath)| {
        let what = format!("{what}, {:?} {:?}", native.paint, native.text);
        let width = match native.paint {
            Paint::Fill => -1.0,
            Paint::Stroke { width } => width,
        };
        assert!((drawn[0].as_f64().unwrap() - width).abs() < 1e-3, "{what}");
        let channels = drawn[1]
            .as_str()
            .unwrap()
            .split(['(', ' ', '/', ')'])
            .filter_map(|word| word.parse::<f64>().ok());
        let channels: Vec<_> = channels
            .zip([1.0, 1.0, 1.0, 255.0])
            .map(|(value, most)| (value * most).round() as u8)
            .collect();
        let color = native.color;
        let same = channels
            .iter()
            .zip([color.r, color.g, color.b, color.a])
            .filter(|(a, b)| a.abs_diff(*b) <= 1);
        assert_eq!(same.count(), 4, "{what}: {channels:?} for {color:?}");
        let apart = distance(
            &BezPath::from_svg(drawn[2].as_str().unwrap()).unwrap(),
            &native.path,
        );
        assert!(apart <= TOLERANCE, "{what} is {apart} pixels out");
        apart
    };
    drawn.iter().zip(native).map(compare).fold(0.0, f64::max)
}

#[test]
#[ignore = "needs Node.js"]
fn it_draws_every_scene_as_the_native_stage_does() {
    let (mut node, mut worst, mut count) = (Node::start(), 0.0, 0);
    for (name, scene) in scenes() {
        let mut times: Vec<_> = (0..=7)
            .map(|step| scene.duration() * f64::from(step) / 7.0)
            .collect();
        times.extend(scene.pauses());
        times.dedup();
        let canvas = json!({ "canvas": { "width": 1280, "height": 720, "isDark": false } });
        let frames: Vec<_> = times
            .iter()
            .map(|seconds| json!([canvas, { "seek": seconds }]))
            .collect();
        node.play(&prepare(&scene, &Options::default()), &frames);
        let mut native = SceneRenderer::new(scene.clone(), (1280.0, 720.0).into(), scene.theme);
        for seconds in times {
            let layers = native.picture_at(seconds).unwrap().layers;
            worst = assert_draws(
                &node.next_frame(),
                &layers,
                &format!("{name} at {seconds} s"),
            )
            .max(worst);
            count += 1;
        }
    }
    println!("{count} frames, at most {worst:.4} pixels apart");
}

#[test]
#[ignore = "needs Node.js"]
fn it_answers_a_reader_on_a_phone_as_the_source_does() {
    let (mut node, mut worst, mut drags) = (Node::start(), 0.0, 0);
    for (name, scene) in scenes() {
        let lesson = prepare(&scene, &Options::default());
        let mut native = Sitting::open(&lesson.content).unwrap();
        let mut answer = |frame: &Value| {
            for request in frame.as_array().unwrap() {
                native.handle(serde_json::from_value(request.clone()).unwrap());
            }
            let status = native.status();
            while native.status().is_rough {
                native.handle(serde_json::from_value("sharpen".into()).unwrap());
            }
            (serde_json::to_value(status).unwrap(), native.picture())
        };
        let canvas = json!({ "canvas": { "width": 390, "height": 480, "isDark": true } });
        let mut frames = vec![
            json!([canvas, { "seek": scene.duration() * 0.3 }]),
            json!([{ "seek": scene.duration() }]),
        ];
        let mut expected: Vec<_> = frames.iter().map(&mut answer).collect();
        let press = |at: (f64, f64)| json!({ "press": { "at": at, "isFinger": true } });
        let mut grid = (0..108).map(|cell| {
            (
                f64::from(cell % 9) * 41.0 + 30.0,
                f64::from(cell / 9) * 37.0 + 50.0,
            )
        });
        let held = grid.find(|&at| answer(&json!(["leave", press(at)])).0["isHolding"] == true);
        answer(&json!(["leave", "reset"]));
        let drag = held.map(|(x, y)| json!([press((x, y)), { "move": { "to": [x + 3.0, y - 17.0], "isStraight": false } }]));
        drags += usize::from(drag.is_some());
        frames.push(json!(["leave", "reset"]));
        frames.extend(drag.into_iter().chain([
            json!(["release", "leave", { "slide": { "slider": 0, "at": 0.31, "pixel": 0.004 } }, "release", "describe"]),
            json!([{ "pinch": { "about": [200, 250], "by": [11, -7], "factor": 1.7 } }]),
        ]));
        expected.extend(frames[2..].iter().map(&mut answer));
        node.play(&lesson, &frames);
        for (requests, (status, layers)) in frames.iter().zip(expected) {
            let (frame, what) = (node.next_frame(), format!("{name} after {requests}"));
            worst = assert_draws(&frame, &layers, &what).max(worst);
            for key in ["cursor", "isHolding", "isChanged", "warning", "description"] {
                assert_eq!(frame["status"][key], status[key], "{key} of {what}");
            }
            assert_eq!(
                frame["status"]["sliders"][0]["text"], status["sliders"][0]["text"],
                "{what}"
            );
        }
    }
    assert!(drags > 40, "only {drags} scenes had something to drag");
    println!("{drags} drags, at most {worst:.4} pixels apart");
}
