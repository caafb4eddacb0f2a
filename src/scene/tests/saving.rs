use fastrand::Rng;

use super::*;
use crate::curve::{DataPoint, Kind, Method, Point};
use crate::kind::Kinds;

const HAND_WRITTEN: &str = r#"// My lesson.
Scene(
  title : "Hand-made",   // odd spacing
  params: {"a": 2.50},
  data: {
    // Measured on Monday.
    "d": (points: [
      (0.0, 0),   // the start
      // Doubtful:
      (1.0, 1e0), // the middle
      ("4/2", 4)  // the end
    ]),
  },
  curves: [ /* one */ (method: RationalTrig(alpha: "a"), name: "p"), Pchip ],
  timeline: [Draw("p", 2), Move(3, (2, 5))], // the show
)
// The end.
"#;

/// Saves an edit, and asserts that the text reads back as the edited scene.
#[track_caller]
fn saved(text: &str, edit: impl FnOnce(&mut Scene)) -> String {
    let document = Document::parse("test.ron", text, &folder("data")).unwrap();
    let mut scene = document.scene.clone();
    edit(&mut scene);
    let saved = text_for(Some(&document), &scene, &folder("data").join("test.ron")).unwrap();
    assert_eq!(
        Document::parse("test.ron", &saved, &folder("data"))
            .unwrap()
            .scene,
        scene,
        "{saved}"
    );
    saved
}

fn lift(scene: &mut Scene, index: usize, y: f64) {
    let points = scene.data[0].points_mut();
    let mut point = points.get(index).unwrap();
    point.y = y;
    points.set(index, point);
}

#[test]
fn one_value_changes_only_its_own_text() {
    assert_eq!(saved(HAND_WRITTEN, |_| {}), HAND_WRITTEN);
    assert_eq!(
        saved(HAND_WRITTEN, |scene| lift(scene, 1, 1.25)),
        HAND_WRITTEN.replace("1e0", "1.25")
    );
    let unsorted = r#"Scene(data: {"d": [(2, 4), /* first */ (0, 0), (1, 1)]}, curves: [Pchip])"#;
    assert_eq!(
        saved(unsorted, |scene| lift(scene, 0, 0.5)),
        unsorted.replace("(0, 0)", "(0, 0.5)")
    );
    assert_eq!(
        saved(HAND_WRITTEN, |scene| scene.params[0].value = 3.0),
        HAND_WRITTEN.replace("2.50", "3")
    );
}

#[test]
fn points_come_and_go_in_the_writers_layout() {
    for line_end in ["\n", "\r\n"] {
        let text = HAND_WRITTEN.replace('\n', line_end);
        let added = saved(&text, |scene| {
            scene
                .insert_point(DataId(0), 3, DataPoint::new(3.0, 9.0))
                .unwrap()
        });
        assert_eq!(
            added,
            text.replace(
                "4)  // the end",
                &format!("4),  // the end{line_end}      (3, 9)")
            )
        );
        let removed = saved(&text, |scene| scene.remove_point(DataId(0), 1).unwrap());
        let expected = text.replace(&format!("      (1.0, 1e0), // the middle{line_end}"), "");
        assert_eq!(removed, expected.replace("Move(3", "Move(2"));
    }
    let inline = r#"Scene(data: {"d": [(1, 1), (2, 4)]})"#;
    let added = saved(inline, |scene| {
        scene
            .insert_point(DataId(0), 0, DataPoint::new(0.0, 0.0))
            .unwrap()
    });
    assert_eq!(added, inline.replace("[", "[(0, 0), "));
}

#[test]
fn new_keys_join_the_old() {
    let text = saved(HAND_WRITTEN, |scene| {
        scene.theme = ThemeName::Dark;
        scene.set_overlay(CurveId(0), Overlay::Band(Default::default()), true);
        scene.data[0]
            .points_mut()
            .set(1, DataPoint::new(1.0, 1.0).with_slope(2.0));
    });
    let expected = HAND_WRITTEN
        .replace("  params", "  theme: Dark,\n  params")
        .replace("    ]),", "    ], slopes: {2: 2}),")
        .replace(r#""a"), name: "p")"#, r#""a"), name: "p", show: [Band])"#);
    assert_eq!(text, expected);
}

#[test]
fn a_default_that_would_shift_is_written_out() {
    let text = with_timeline(r#"Sweep("a")"#);
    let saved = saved(&text, |scene| scene.params[0].range.1 = 1000.0);
    assert!(
        saved.contains(r#"family: (over: "a", count: 15, range: (0.01, 100))"#),
        "{saved}"
    );
}

#[test]
fn a_new_scene_is_tidy() {
    let scene = open(HAND_WRITTEN).scene;
    let expected = r#"Scene(
    version: 1,
    title: "Hand-made",
    params: {
        "a": (value: 2.5, range: (0.001, 1000), scale: Log),
    },
    data: {
        "d": (points: [(0, 0), (1, 1), (2, 4)]),
    },
    curves: [
        (name: "p", method: RationalTrig(alpha: "a")),
        (name: "pchip", method: Pchip),
    ],
    timeline: [
        Draw(curve: "p", seconds: 2),
        Move(point: 3, to: (2, 5)),
    ],
)
"#;
    assert_eq!(
        text_for(None, &scene, Path::new("new.ron")).unwrap(),
        expected
    );
}

#[test]
fn awkward_texts_and_numbers_survive() {
    for words in ["\"# \\", "$a\nb$", "tab\there", "@{a} 曲线 \u{0}"] {
        saved(HAND_WRITTEN, |scene| {
            scene.title = Some(Text::with_maths(words))
        });
    }
    for y in [
        0.1 + 0.2,
        -1e-300,
        f64::MAX,
        5e-324,
        1_499_173_200.001,
        f64::from(0.1_f32),
        123_456_789_012_345_680.0,
    ] {
        saved(HAND_WRITTEN, |scene| lift(scene, 0, y));
    }
}

#[test]
fn a_table_stays_a_path_until_it_is_edited() {
    let root = tempfile::tempdir().unwrap();
    let path = |name: &str| root.path().join(name);
    std::fs::create_dir(path("lessons")).unwrap();
    std::fs::write(path("t.csv"), "time,level\n0,1\n1,2\n").unwrap();
    let text = "Scene(data: {\"d\": (file: \"./t.csv\")}) // mine\n";
    std::fs::write(path("s.ron"), text).unwrap();
    let document = Document::open(&path("s.ron")).unwrap();
    let save = |scene: &Scene, name| text_for(Some(&document), scene, &path(name)).unwrap();

    assert_eq!(save(&document.scene, "copy.ron"), text);
    assert_eq!(
        save(&document.scene, "lessons/s.ron"),
        text.replace("./", "../")
    );
    let mut edited = document.scene.clone();
    lift(&mut edited, 1, 3.0);
    let inline = |y| format!(r#"points: [(0, 1), (1, {y})], x_label: "time", y_label: "level""#);
    assert_eq!(
        save(&edited, "s.ron"),
        text.replace("file: \"./t.csv\"", &inline(3))
    );
    std::fs::remove_file(path("t.csv")).unwrap();
    assert!(save(&document.scene, "s.ron").contains(&inline(2)));
}

#[test]
fn a_scene_with_no_points_saves_and_reopens() {
    let text = saved(HAND_WRITTEN, |scene| {
        (0..3).for_each(|_| scene.remove_point(DataId(0), 0).unwrap())
    });
    assert!(load(&text).unwrap_err().text.contains("at least 2 points"));
}

#[test]
fn what_a_file_could_not_say_still_saves() {
    let document = open(&with_timeline(r#"Grow("fan")"#));
    let mut scene = document.scene.clone();
    scene.curves[2].family = None;
    scene.params[0].value = 500.0;
    scene
        .add_curve(CurveSpec::new(
            "path",
            DataId(0),
            Method::named("catmull-rom").unwrap(),
        ))
        .unwrap();
    scene.data[0].points_mut().push(DataPoint::new(0.5, 9.0));
    let read = open(&text_for(Some(&document), &scene, Path::new("s.ron")).unwrap()).scene;
    let xs = |curve: usize| read.data_of(&read.curves[curve]).points.xs();
    assert_eq!([xs(1), xs(3)], [[0.0, 0.5, 1.0, 2.0], [0.0, 1.0, 2.0, 0.5]]);
    assert_eq!(read.params[0].range, (0.01, 500.0));
    assert_eq!(
        read.timeline.actions(),
        [&Action::Draw(vec![Target::Curve(CurveId(2))])]
    );
}

/// One of the changes that the window makes.
fn random_edit(scene: &mut Scene, rng: &mut Rng) {
    if scene.data.is_empty() {
        scene.data.push(DataSet::new(
            "d",
            [(0.0, 0.0), (1.0, 1.0)].into_iter().collect(),
        ));
    }
    let data = DataId(rng.usize(..scene.data.len()));
    let curve = rng.choice(0..scene.curves.len()).map(CurveId);
    let method = Method::all()[rng.usize(..Method::all().len())];
    let xs = scene.data[data.0].points.xs().to_vec();
    let index = rng.choice(0..xs.len());
    match (rng.u8(..12), curve, index) {
        (0 | 1, _, Some(index)) => {
            let points = scene.data[data.0].points_mut();
            let mut point = points.get(index).unwrap();
            match rng.u8(..4) {
                0 => point.slope = rng.bool().then(|| rng.f64()),
                1 => point.tangent = Some(Point::new(1.0, rng.f64())),
                _ => point.y = rng.f64(),
            }
            points.set(index, point);
        }
        (2, _, Some(index)) => scene.remove_point(data, index).unwrap(),
        (3, _, Some(index)) => {
            let x = xs[index].midpoint(xs.get(index + 1).copied().unwrap_or(xs[index] + 2.0));
            scene
                .insert_point(data, index + 1, DataPoint::new(x, rng.f64()))
                .unwrap();
        }
        (4, Some(curve), _) => _ = scene.remove(curve.into()),
        (5, Some(curve), _) if scene.curves[curve.0].data.is_some() => {
            scene.set_method(curve, method).unwrap()
        }
        (6, Some(curve), _) => {
            scene.set_overlay(curve, rng.choice(Overlay::all()).unwrap(), rng.bool())
        }
        (7, ..) if scene.panels.len() < limits::PANELS => {
            let plot = rng.choice(&Plot::all()[..5]).unwrap().clone();
            scene.panels.push(Panel {
                plot,
                ..Panel::default()
            });
        }
        (8, ..) => {
            let panel = PanelId(rng.usize(..scene.panels.len()));
            scene.remove(Target::Panel(panel)).unwrap();
        }
        (9, ..) => {
            let id = scene.add_param(Param::suggested("tau", rng.f64(), &[]));
            let mut steps = scene.timeline.steps().to_vec();
            steps.push(Step::Act(Act {
                action: Action::Set(id, Number::Fixed(scene.params[id.0].range.1)),
                seconds: 0.0,
                ease: Ease::Smooth,
            }));
            scene.timeline = Timeline::new(steps);
        }
        _ if method.kind() == Kind::Plane || xs.is_sorted() || rng.bool() => {
            scene
                .add_curve(CurveSpec::new(method.name(), data, method))
                .unwrap();
        }
        _ => scene.theme = rng.choice(words::THEMES).unwrap().1,
    }
}

#[test]
fn random_edits_read_back_equal_and_keep_the_comments() {
    let mut documents = ["everything.ron", "short.ron", "defaults.ron"]
        .map(frozen)
        .to_vec();
    documents.extend([
        open(HAND_WRITTEN),
        open(&HAND_WRITTEN.replace('\n', "\r\n")),
    ]);
    documents.extend(BUILT_IN.iter().map(|scene| open(scene.text)));
    let destination = folder("format-1").join("edited.ron");
    let mut comments = 0;
    for seed in 0..100 {
        let mut rng = Rng::with_seed(seed);
        let document = &documents[if seed % 10 == 0 {
            0
        } else {
            rng.usize(1..documents.len())
        }];
        let mut scene = document.scene.clone();
        for _ in 0..rng.usize(1..8) {
            random_edit(&mut scene, &mut rng);
        }
        for original in [Some(document), None] {
            let text = text_for(original, &scene, &destination)
                .unwrap_or_else(|e| panic!("seed {seed}: {e}"));
            let read = Document::parse("edited.ron", &text, &folder("format-1")).unwrap();
            assert!(read.scene == scene, "seed {seed}:\n{text}");
            let before = original.map_or("", |original| &original.written.as_ref().unwrap().text);
            for comment in before
                .lines()
                .filter(|line| line.trim_start().starts_with("//"))
            {
                assert!(
                    text.contains(comment),
                    "seed {seed} lost {comment}:\n{text}"
                );
                comments += 1;
            }
        }
    }
    // Every document has at least one comment on a line of its own.
    assert!(comments >= 100, "{comments}");
}

#[test]
fn ticks_in_pi_and_axes_through_the_origin_are_read_and_saved() {
    let plain = r#"Scene(data: {"d": [(0, 0), (1, 1)]}, axes: false)"#;
    let text = saved(plain, |scene| {
        scene.panels[0].axes = AxesStyle::Origin;
        scene.panels[0].y.ticks = Some(NumberKind::Pi);
    });
    assert!(
        text.contains("axes: Origin") && text.contains("y_axis: (ticks: Pi)"),
        "{text}"
    );
    let hidden = saved(&text, |scene| scene.panels[0].axes = AxesStyle::Hidden);
    assert_eq!(hidden, text.replace("Origin", "false"));
    saved(&text, |scene| scene.panels[0] = Panel::default());

    let listed = r#"Scene(data: {"d": [(0, 0), (1, 1)]},
        panels: [(axes: Origin, x_axis: (ticks: Pi, range: (0, 7))), (plot: Slope, axes: true)])"#;
    let scene = open(listed).scene;
    let read = |panel: &Panel| (panel.axes, panel.x.ticks);
    assert_eq!(
        read(&scene.panels[0]),
        (AxesStyle::Origin, Some(NumberKind::Pi))
    );
    assert_eq!(read(&scene.panels[1]), (AxesStyle::Edges, None));
    let afresh = text_for(None, &scene, Path::new("test.ron")).unwrap();
    assert_eq!(open(&afresh).scene, scene);
    for (right, wrong, advice) in [
        ("Origin", "Orign", "did you mean `Origin`?"),
        ("Origin", "0", "`true`, `false` or `Origin`"),
        ("Pi", "pi", "did you mean `Pi`?"),
    ] {
        let error = load(&listed.replace(right, wrong)).unwrap_err().to_string();
        assert!(error.contains(advice), "{error}");
    }
}

#[test]
fn the_keys_of_overlays_and_a_panels_size_survive() {
    let text = format!(
        r#"Scene({SETTING} panels: [(size: 2)], curves: [
            (method: Nurbs(insert: ["a/100", 0.5]), show: [Numbers(from: 0), Comb("a")]),
            (method: CatmullRom(alpha: 0), show: [Numbers(letter: "", from: 3), Comb(3)]),
        ])"#
    );
    let scene = open(&text).scene;
    let tidy = text_for(None, &scene, Path::new("test.ron")).unwrap();
    assert_eq!(open(&tidy).scene, scene, "{tidy}");
}

#[test]
fn a_panel_for_each_member_is_saved_as_it_was_written_until_one_differs() {
    let text = r#"Scene(params: {"a": (range: (1, 3), step: 1)},
        curves: [(y: "a*x", over: (0, 1), family: "a")], panels: Members, axes: false)"#;
    assert!(saved(text, |scene| scene.columns = Some(2)).contains("panels: Members"));
    assert!(saved(text, |scene| scene.panels[1].equal = Some(true)).contains("member: 3"));
    for (old, new, fault) in [
        ("(1, 3)", "(1, 17)", "at most 16 panels"),
        (r#", family: "a""#, "", "needs a curve that has a `family`"),
        ("Members, axes: false", "[(member: 4)]", "has a member 4"),
    ] {
        let read = Document::parse("test.ron", &text.replace(old, new), &folder("data"));
        let error = read.err().unwrap().to_string();
        assert!(error.contains(fault), "{error}");
    }
}
