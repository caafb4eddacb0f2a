//! The files in `tests/format-1` never change, and every release must read them as this one does.

use super::*;
use crate::curve::{Point, Value};

#[test]
fn the_files_are_as_they_were_frozen() {
    let fnv = |hash: u64, byte: u8| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    for (name, hash) in [
        ("everything.ron", 0xa0ca_6cbb_364a_d0e1),
        ("short.ron", 0x4b0d_f1d5_1bd3_baff),
        ("defaults.ron", 0x3c9b_48bf_8a6f_4b53),
    ] {
        let bytes = std::fs::read(folder("format-1").join(name)).unwrap();
        let bytes = bytes.into_iter().filter(|&byte| byte != b'\r');
        assert_eq!(bytes.fold(0xcbf2_9ce4_8422_2325, fnv), hash, "{name}");
    }
}

#[test]
fn every_construct_opens() {
    let scene = frozen("everything.ron").scene;
    let counts = [
        scene.params.len(),
        scene.data.len(),
        scene.curves.len(),
        scene.panels.len(),
        scene.marks.len(),
    ];
    assert_eq!(counts, [6, 11, 27, 14, 5]);
    assert_eq!((scene.theme, scene.columns), (ThemeName::Dark, Some(3)));
    assert_eq!(
        scene.title.as_ref().unwrap().filled_with("1"),
        r"All of format 1: $\alpha = 1$, \$5, @{"
    );
    assert_eq!(scene.param_values(), [1.0, 2.5, 0.0, 8.0, 1.0, 0.5]);

    let points = |name: &str| {
        &scene
            .data
            .iter()
            .find(|set| set.name == name)
            .unwrap()
            .points
    };
    let slopes: Vec<_> = points("partial").iter().map(|point| point.slope).collect();
    assert_eq!(slopes, [None, Some(2.0), Some(4.0)]);
    assert_eq!(points("arch").get(1).unwrap().curvature, Some(-6.0));
    assert_eq!(
        points("log").xs(),
        [1_772_323_200.0, 1_772_409_600.0, 1_772_582_400.0]
    );
    assert_eq!(points("log").ys(), [1.5, 2.25, 4.0]);
    assert_eq!(points("book").ys(), [7.0, 8.0, 9.0]);
    assert_eq!(
        [
            points("wave").len(),
            points("ellipse").len(),
            points("zoo").len()
        ],
        [8, 9, 9]
    );

    let curve = |name| &scene.curves[scene.curve_named(name).unwrap().0];
    let setting = |name, key| {
        let values = scene.values(Vec::new(), &scene.start());
        curve(name)
            .setting(key)
            .map(|setting| setting.at(&values).unwrap())
    };
    let members = |name| &curve(name).family.as_ref().unwrap().values;
    assert_eq!(
        [members("fan")[0], members("fan")[2], members("fan")[4]],
        [0.1, 1.0, 10.0]
    );
    assert_eq!(
        (members("usual").len(), &members("poles")[..]),
        (15, &[-2.0, 1.0][..])
    );
    assert_eq!(setting("steered", "through"), Some(Value::Pair(0.5, 2.5)));
    assert_eq!(setting("spans", "alpha"), Some(Value::List(vec![2.0, 1.0])));
    assert_eq!(setting("blend", "alpha"), Some("local".into()));
    assert_eq!(setting("loop", "gamma"), Some((2.0 / 3.0).into()));
    assert_eq!(
        curve("bent").styling.plain_color(),
        Some(ColorSpec::Rgb([0, 0x88, 0xff]))
    );
    assert_eq!(curve("level").method.name(), "shape-cubic");
    assert_eq!(curve("b-spline").method.name(), "b-spline");
    assert_eq!(
        scene.panels[12].x.range,
        Some((1_772_323_200.0, 1_772_625_600.0))
    );
    assert_eq!(scene.panels[13].axes, AxesStyle::Hidden);
    assert_eq!(scene.panels[12].axes, AxesStyle::Edges);
    assert_eq!(scene.marks[1].panel, PanelId(13));
}

#[test]
fn every_step_keeps_its_time_and_its_effect() {
    let scene = frozen("everything.ron").scene;
    assert_eq!(scene.chapters(), [(0.0, "One".into()), (7.9, "Two".into())]);
    assert_eq!(scene.pauses(), [7.9, 28.4, 29.4]);
    assert_eq!(scene.duration(), 29.7);
    let end = scene.moment(29.7);
    assert_eq!(end.params, [10.0, 2.0, 1.0, 12.0, 1.0, 0.5]);
    assert_eq!(end.moved, [((DataId(1), 2), Point::new(2.5, 0.5))].into());
    let hidden: Vec<_> = (scene.curves.iter().zip(&end.curves))
        .filter_map(|(curve, moment)| {
            (moment.showing.opacity == 0.0).then_some(curve.name.as_str())
        })
        .collect();
    assert_eq!(hidden, ["usual", "quadratic"]);
    assert_eq!(
        end.curves[3].overlays,
        [
            (Overlay::Inflections(Default::default()), 1.0),
            (Overlay::Extremes(Default::default()), 1.0)
        ]
    );
    assert_eq!((end.caption, end.cameras[0].to), (None, Framing::default()));
}

#[test]
fn short_forms_and_defaults_open() {
    let scene = frozen("short.ron").scene;
    assert_eq!(scene.curve_names(), ["pchip", "pchip2", "alpha-spline"]);
    let panel = &scene.panels[0];
    assert_eq!(
        (panel.x.range, panel.y.label.as_deref(), panel.equal),
        (Some((-1.0, 3.0)), Some("height"), Some(true))
    );

    let scene = frozen("defaults.ron").scene;
    let curves: Vec<_> = scene
        .curves
        .iter()
        .map(|c| (c.name.as_str(), c.method.name()))
        .collect();
    assert_eq!(curves, [("graph", "shape-cubic"), ("path", "quartic")]);
    assert_eq!(scene.panels[1].plot, Plot::Curvature);
}
