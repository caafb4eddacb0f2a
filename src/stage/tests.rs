use std::path::Path;

use bevy::ecs::schedule::{LogLevel, ScheduleBuildSettings};
use bevy::prelude::*;

use super::cast::{Cast, Fit, MOST_ENTITIES, Segment, Segments};
use super::*;
use crate::curve::{Curve, Data, DataPoint, Method};
use crate::draw::Picture;
use crate::scene::{BUILT_IN, CurveId, DataId, Document, PanelId, ParamId};

const CURVE: FitKey = FitKey {
    curve: CurveId(0),
    member: None,
};

fn scene(text: &str) -> Scene {
    Document::parse("test.ron", text, Path::new(""))
        .unwrap()
        .scene
}

/// One curve through these points.
fn scene_of(curve: &str, points: Data) -> Scene {
    let mut scene = scene(&format!(
        r#"Scene(data: {{"d": [(0, 0), (1, 1), (2, 4)]}}, curves: [{curve}])"#
    ));
    *scene.data[0].points_mut() = points;
    scene
}

fn rising(count: usize) -> Data {
    (0..count)
        .map(|i| (i as f64, i as f64 + 0.4 * (i as f64).sin()))
        .collect()
}

impl Stage {
    fn started(scene: Scene) -> Self {
        let mut stage = Self::new(scene, Canvas::default());
        stage.app.update();
        stage
    }

    fn world(&mut self) -> &mut World {
        self.app.world_mut()
    }

    /// Runs a frame, and gives the first curve's segments that were written to, by Bevy's own record.
    fn written_segments(&mut self) -> Vec<usize> {
        let before = self.world().increment_change_tick();
        self.app.update();
        let now = self.world().change_tick();
        let world = self.app.world();
        let fit = world
            .get::<Fit>(world.resource::<Cast>().fit(CURVE).unwrap())
            .unwrap();
        let Segments::Entities(segments) = &fit.segments else {
            panic!("the curve is packed")
        };
        let was_written = |&index: &usize| {
            world
                .entity(segments[index])
                .get_ref::<Segment>()
                .unwrap()
                .last_changed()
                .is_newer_than(before, now)
        };
        (0..segments.len()).filter(was_written).collect()
    }

    fn redrawn(&self) -> usize {
        self.app.world().resource::<Redrawn>().0.len()
    }

    /// What a new stage draws of the same scene.
    fn fresh_picture(&mut self) -> Result<Picture, StageError> {
        Self::new(
            self.world().resource::<Script>().0.clone(),
            Canvas::default(),
        )
        .picture_at(0.0)
    }
}

#[test]
fn moving_one_point_of_a_thousand_refits_exactly_the_segments_that_it_reaches() {
    // A line depends on its two ends. PCHIP's slopes and the α-spline's spans take one more point on each side.
    let cases = [
        ("Linear", 499..=500),
        ("Pchip", 498..=501),
        ("AlphaSpline(alpha: Local)", 498..=501),
    ];
    for (method, reached) in cases {
        let mut stage = Stage::started(scene_of(method, rising(1000)));
        move_point(stage.world(), DataId(0), 500, DataPoint::new(500.2, 500.1));
        assert_eq!(
            stage.written_segments(),
            Vec::from_iter(reached.clone()),
            "{method}"
        );
        assert_eq!(
            stage.world().resource::<Refitted>().0,
            [(CURVE, *reached.start()..reached.end() + 1)]
        );
        assert_eq!(stage.redrawn(), 1, "one mesh holds those segments");
    }
}

#[test]
fn a_frame_with_no_change_refits_and_redraws_nothing() {
    let mut stage = Stage::started(scene_of("ShapeCubic", rising(1000)));
    assert!(stage.redrawn() > 10);
    let nothing: [fn(&mut World); 4] = [
        |_| {},
        |world| world.resource_mut::<Clock>().seconds += 1.0,
        |world| world.resource_mut::<Script>().set_changed(),
        |world| move_point(world, DataId(0), 7, rising(8).get(7).unwrap()),
    ];
    for act in nothing {
        act(stage.world());
        assert_eq!(stage.written_segments(), [0; 0]);
        assert!(stage.world().resource::<Refitted>().0.is_empty());
        assert_eq!(stage.redrawn(), 0);
    }
}

#[test]
fn the_one_alpha_refits_the_whole_curve_only_when_it_changes() {
    let mut points = rising(100);
    points.set(20, DataPoint::new(20.0, points.ys()[19] + 0.01));
    let mut stage = Stage::started(scene_of("AlphaSpline", points.clone()));
    move_point(
        stage.world(),
        DataId(0),
        70,
        DataPoint::new(70.1, points.ys()[70]),
    );
    assert_eq!(stage.written_segments(), [68, 69, 70, 71]);
    move_point(
        stage.world(),
        DataId(0),
        20,
        DataPoint::new(20.0, points.ys()[19] + 0.02),
    );
    assert_eq!(stage.written_segments().len(), 99);
}

#[test]
fn a_parameter_refits_only_the_spans_and_curves_that_use_it() {
    let mut stage = Stage::started(scene(
        r#"Scene(params: {"a": 1}, data: {"d": [(0, 0), (1, 1), (2, 4), (3, 5)]}, curves: [
            RationalTrig(alpha: [1, "a", 1]), Pchip, (name: "fan", method: RationalTrig(alpha: "a"), family: "a")])"#,
    ));
    stage.hold(ParamId(0), Some(3.0));
    assert_eq!(stage.written_segments(), [1]);
    assert_eq!(stage.world().resource::<Refitted>().0, [(CURVE, 1..2)]);
}

#[test]
fn any_run_of_edits_ends_at_the_curve_and_the_picture_of_a_fresh_fit() {
    for (seed, &method) in (0..).zip(Method::all().iter().cycle().take(3 * Method::all().len())) {
        let mut random = fastrand::Rng::with_seed(seed);
        // Long enough, now and then, for several meshes.
        let count = if seed % 3 == 0 && method.max_points().is_none() {
            70
        } else {
            8
        };
        let mut scene = scene_of("(method: Linear, show: [Breaks, Knots])", rising(count));
        scene.set_method(CurveId(0), method);
        // Automatic ranges stay put through edits, and so differ from a fresh stage's.
        (scene.panels[0].x.range, scene.panels[0].y.range) =
            (Some((-1.0, 70.0)), Some((-20.0, 90.0)));
        let mut stage = Stage::started(scene);
        for _ in 0..25 {
            edit_at_random(stage.world(), method, &mut random);
            if random.bool() {
                stage.app.update();
            }
        }
        let picture = stage.picture_at(0.0).ok();
        let scene = stage.world().resource::<Script>().0.clone();
        let fresh = Curve::fit(
            method,
            &scene.data[0].points,
            &scene.curves[0].settings_at(&[]),
        );
        assert_eq!(picture.is_some(), fresh.is_ok(), "{method}, seed {seed}");
        if let Ok(fresh) = fresh {
            let live = stage.live();
            let spans = (0..live.span_count(CURVE)).map(|index| live.span(CURVE, index).unwrap());
            assert!(spans.eq(fresh.spans()), "{method}, seed {seed}");
            assert!(
                picture == stage.fresh_picture().ok(),
                "{method}, seed {seed}"
            );
        }
    }
}

fn edit_at_random(world: &mut World, method: &'static Method, random: &mut fastrand::Rng) {
    let points = Data::clone(&world.resource::<Script>().0.data[0].points);
    let index = random.usize(1..points.len() - 1);
    let between = |from: usize, to: usize, share: f64| {
        points.xs()[from] + (points.xs()[to] - points.xs()[from]) * (0.05 + 0.9 * share)
    };
    // Whole numbers make flat and collinear runs.
    let y = (points.ys()[index] + random.f64() * 4.0 - 2.0).round();
    match random.u8(..10) {
        0 => world.resource_mut::<Script>().0.insert_point(
            DataId(0),
            index,
            DataPoint::new(between(index - 1, index, random.f64()), y),
        ),
        1 if points.len() > 4 => world
            .resource_mut::<Script>()
            .0
            .remove_point(DataId(0), index),
        2 => {
            let slider = method
                .parameters()
                .first()
                .and_then(|parameter| Some((parameter.key(), parameter.slider()?)));
            let setting = |(key, range): (_, std::ops::RangeInclusive<f64>)| {
                (
                    key,
                    crate::scene::Setting::Fixed(
                        (range.start()
                            + (range.end() - range.start()) * (0.1 + 0.8 * random.f64()))
                        .into(),
                    ),
                )
            };
            world.resource_mut::<Script>().0.curves[0].settings =
                slider.map(setting).into_iter().collect();
        }
        _ => move_point(
            world,
            DataId(0),
            index,
            DataPoint::new(between(index - 1, index + 1, random.f64()), y),
        ),
    }
}

#[test]
fn spans_that_cannot_be_fitted_leave_a_gap_that_heals() {
    let mut stage = Stage::started(scene_of("Pchip", rising(20)));
    let before = stage.picture_at(0.0).unwrap();
    move_point(stage.world(), DataId(0), 10, DataPoint::new(11.0, 10.0));
    assert!(
        stage
            .picture_at(0.0)
            .unwrap_err()
            .to_string()
            .contains("points 11 and 12")
    );
    assert!(stage.live().span(CURVE, 10).is_none() && stage.live().span(CURVE, 2).is_some());
    move_point(stage.world(), DataId(0), 10, rising(20).get(10).unwrap());
    assert!(stage.picture_at(0.0).unwrap() == before);
}

#[test]
fn a_frame_depends_only_on_the_scene_and_the_time() {
    for built_in in BUILT_IN {
        let scene = scene(built_in.text);
        // Just inside each end of each step, where something has only just come or nearly gone.
        let keys = scene.key_times();
        let times: Vec<f64> = keys
            .windows(2)
            .flat_map(|step| [step[0], step[0] + 0.02, step[1] - 0.02])
            .collect();
        let mut stage = Stage::new(scene.clone(), Canvas::default());
        let played: Vec<_> = times
            .iter()
            .map(|&seconds| stage.picture_at(seconds).unwrap())
            .collect();
        let mut stage = Stage::new(scene, Canvas::default());
        for (&seconds, picture) in times.iter().zip(&played).rev() {
            assert!(
                stage.picture_at(seconds).unwrap() == *picture,
                "{} at {seconds}",
                built_in.name
            );
        }
    }
}

#[test]
fn packed_data_is_drawn_with_a_few_points_to_a_pixel_and_keeps_its_spikes() {
    let mut points: Data = (0..=MOST_ENTITIES)
        .map(|i| (i as f64, (i % 2) as f64))
        .collect();
    points.set(123_457, DataPoint::new(123_457.0, 50.0));
    let mut stage = Stage::started(scene_of("Pchip", points));
    let picture = stage.picture_at(0.0).unwrap();
    let spike =
        stage.world().resource::<Layout>().panels[0].canvas_from_data((123_457.0, 50.0).into());
    let strokes = picture
        .layers
        .iter()
        .flat_map(|layer| layer.iter())
        .filter(|mark| mark.text.is_none());
    let ends: Vec<_> = strokes
        .flat_map(|mark| mark.path.iter().filter_map(|element| element.end_point()))
        .collect();
    assert!(ends.len() < 8 * 1280, "{}", ends.len());
    assert!(ends.iter().any(|end| end.distance(spike) < 1e-6));
}

#[test]
fn a_scribble_too_dense_to_draw_is_refused() {
    let points = (0..30_000)
        .map(|i| (f64::from(i % 2), f64::from(i)))
        .collect();
    let error = Stage::started(scene_of("CatmullRom", points))
        .picture_at(0.0)
        .unwrap_err();
    assert!(error.to_string().contains("sorts them by x"), "{error}");
}

#[test]
fn the_pointer_finds_points_and_places_on_the_curve() {
    let mut stage = Stage::started(scene_of("Linear", rising(10)));
    let frame = stage.world().resource::<Layout>().panels[0];
    let [a, b] =
        [3, 4].map(|index| frame.canvas_from_data(rising(10).get(index).unwrap().position()));
    let live = stage.live();
    assert_eq!(
        live.nearest_point(PanelId(0), a + (3.0, 3.0), 8.0),
        Some((DataId(0), 3))
    );
    assert_eq!(live.nearest_point(PanelId(0), a.midpoint(b), 8.0), None);
    let (key, span, t) = live
        .nearest_on_curve(
            PanelId(0),
            a.lerp(b, 0.3) + (b - a).normalize().turn_90() * 4.0,
            8.0,
        )
        .unwrap();
    assert!((key, span) == (CURVE, 3) && (t - 0.3).abs() < 1e-6);
}

#[test]
fn an_empty_scene_and_an_empty_data_set_draw_calmly() {
    assert!(
        Stage::started(Scene::default())
            .picture_at(0.0)
            .unwrap()
            .layers
            .is_empty()
    );
    let mut stage = Stage::started(scene_of("Pchip", Data::new()));
    assert_eq!(stage.live().problems().len(), 1);
}

#[test]
fn the_order_of_systems_is_never_ambiguous() {
    let mut app = App::new();
    app.add_plugins(plugin).edit_schedule(Update, |schedule| {
        schedule.set_build_settings(ScheduleBuildSettings {
            ambiguity_detection: LogLevel::Error,
            ..default()
        });
    });
    app.world_mut().schedule_scope(Update, |world, schedule| {
        assert!(schedule.initialize(world).is_ok())
    });
}

#[test]
fn every_mark_is_finite_and_near_the_canvas_whatever_the_data_view_or_size() {
    let overlays =
        "Polygon, Knots, Tangents, Comb, Circle(0.3), Extremes, Inflections, Corners, Breaks";
    let curves = [
        ("RationalTrig(alpha: -0.5)", "Band, Pinches, Asymptotes"),
        ("AlphaSpline(alpha: 1e-9)", "BSpline, SingularPolygon"),
        ("Quartic(tolerance: 0.1)", "Tube, ControlPolygon"),
        ("Polynomial", "ControlPolygon"),
    ];
    let mut random = fastrand::Rng::with_seed(7);
    for (method, own) in curves.into_iter().cycle().take(40) {
        let scale = ["Linear", "Linear", "Log"][random.usize(..3)];
        let mut scene = scene(&format!(
            r#"Scene(title: "T", data: {{"d": [(1, 1), (2, 2), (3, 4)]}}, curves: [(method: {method}, show: [{overlays}, {own}])],
                panels: [(y_axis: (scale: {scale})), Slope, Curvature, Basis])"#
        ));
        let mut size = || [1.0, 1e-100, 1e100, 1e-290, 1e290][random.usize(..5)];
        let (width, height, origin) = (size(), size(), [0.0, 1.7e9][random.usize(..2)]);
        *scene.data[0].points_mut() = (0..4)
            .map(|i| {
                (
                    (origin + f64::from(i)) * width,
                    f64::from(random.i8(-1..3)) * height,
                )
            })
            .collect();
        let size = [(640.0, 360.0), (1.0, 1.0), (40.0, 900.0)][random.usize(..3)].into();
        let mut stage = Stage::new(scene.clone(), Canvas { size, ..default() });
        for zoom in [1e6, 1e-12, 1.0] {
            stage.app.update();
            let near = size.to_rect().inflate(100.0, 100.0);
            for mark in stage
                .world()
                .resource::<layers::Layers>()
                .all()
                .iter()
                .flat_map(|layer| layer.iter())
            {
                let is_near = mark.path.is_finite()
                    && mark
                        .path
                        .iter()
                        .filter_map(|element| element.end_point())
                        .all(|end| near.contains(end));
                assert!(is_near, "{:?} in {scene:?}", (mark.paint, &mark.text, size));
            }
            let frame = stage.world().resource::<Layout>().panels[0];
            stage.set_views(&[Some(
                frame.zoomed(frame.rect.center(), kurbo::Vec2::splat(zoom)),
            )]);
        }
    }
}
