mod figures;
mod formulas;
mod layout;
mod lists;
mod marks;
mod planes;
mod plots;
mod readers;

use std::ops::Range;
use std::path::Path;

use bevy::ecs::change_detection::Tick;
use bevy::prelude::*;

use super::{FitId, RenderError, SceneEntities, SceneRenderer};
use crate::curve::{Data, DataPoint, Method};
use crate::draw::{Frame, Picture};
use crate::scene::{BUILT_IN, Change, CurveId, DataId, Document, PanelId, ParamId, Scene, Source};
use crate::stage::{Drawing, Layers, MOST_ENTITIES, PointOf, Segment, SegmentOf};

const CURVE: FitId = FitId {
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

fn renderer(scene: Scene) -> SceneRenderer {
    let theme = scene.theme;
    SceneRenderer::new(scene, (1280.0, 720.0).into(), theme)
}

/// What one frame wrote to, by Bevy's own record.
struct Written {
    /// Each segment as its scene's curve, which for a member is none, and its index.
    segments: Vec<(Option<usize>, usize)>,
    drawings: usize,
}

fn of_first_curve(spans: Range<usize>) -> Vec<(Option<usize>, usize)> {
    spans.map(|index| (Some(0), index)).collect()
}

impl SceneRenderer {
    fn started(scene: Scene) -> Self {
        let mut stage = renderer(scene);
        stage.app.update();
        stage
    }

    fn scene(&mut self) -> Scene {
        self.player().scene().clone()
    }

    fn frame(&mut self) -> Frame {
        self.live().frame(PanelId(0)).unwrap()
    }

    fn count<C: Component>(&mut self) -> usize {
        let world = self.app.world_mut();
        world.query::<&C>().iter(world).count()
    }

    /// Moves a point of the first set, even past its neighbour.
    fn move_point(&mut self, index: usize, point: DataPoint) {
        let (range, points) = (index..index + 1, Data::from_iter([point]));
        _ = (self.player()).apply(Change::Points {
            data: DataId(0),
            range,
            points,
            source: Source::Points,
        });
    }

    fn edit(&mut self, edit: impl FnOnce(&mut Scene)) {
        let mut edited = self.scene();
        edit(&mut edited);
        for change in Change::between(&self.scene(), &edited) {
            _ = self.player().apply(change);
        }
    }

    fn step(&mut self) -> Written {
        let before = self.app.world_mut().increment_change_tick();
        self.app.update();
        let world = self.app.world_mut();
        let now = world.change_tick();
        let is_new = |tick: Tick| tick.is_newer_than(before, now);
        let curves = world
            .get::<SceneEntities>(self.figure)
            .unwrap()
            .curves
            .clone();
        let mut segments: Vec<_> = (world.query::<(Ref<Segment>, &SegmentOf)>().iter(world))
            .filter(|(segment, _)| is_new(segment.last_changed()))
            .map(|(segment, of)| {
                (
                    curves.iter().position(|&curve| curve == of.0),
                    segment.index(),
                )
            })
            .collect();
        segments.sort();
        let mut drawings = world.query::<Ref<Drawing>>();
        let drawings = drawings
            .iter(world)
            .filter(|drawing| is_new(drawing.last_changed()))
            .count();
        Written { segments, drawings }
    }

    /// What a new renderer draws of the same scene.
    fn fresh_picture(&mut self) -> Result<Picture, RenderError> {
        renderer(self.scene()).picture_at(0.0)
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
        let mut stage = SceneRenderer::started(scene_of(method, rising(1000)));
        stage.move_point(500, DataPoint::new(500.2, 500.1));
        let written = stage.step();
        assert_eq!(
            written.segments,
            of_first_curve(*reached.start()..reached.end() + 1),
            "{method}"
        );
        assert_eq!(written.drawings, 1, "one mesh holds those segments");
    }
}

#[test]
fn a_frame_with_no_change_refits_and_redraws_nothing() {
    let mut stage = renderer(scene_of("ShapeCubic", rising(1000)));
    assert!(stage.step().drawings > 10);
    let nothing: [fn(&mut SceneRenderer); 4] = [
        |_| {},
        |stage| stage.player().seek(1.0),
        |stage| {
            let scene = stage.scene();
            *stage.player() = super::ScenePlayer::paused_at_start(scene);
        },
        |stage| stage.move_point(7, rising(8).get(7).unwrap()),
    ];
    for act in nothing {
        act(&mut stage);
        let written = stage.step();
        assert_eq!((written.segments.len(), written.drawings), (0, 0));
    }
}

#[test]
fn the_one_alpha_refits_the_whole_curve_only_when_it_changes() {
    let mut points = rising(100);
    points.set(20, DataPoint::new(20.0, points.ys()[19] + 0.01));
    let mut stage = SceneRenderer::started(scene_of("AlphaSpline", points.clone()));
    stage.move_point(70, DataPoint::new(70.1, points.ys()[70]));
    assert_eq!(stage.step().segments, of_first_curve(68..72));
    stage.move_point(20, DataPoint::new(20.0, points.ys()[19] + 0.02));
    assert_eq!(stage.step().segments.len(), 99);
}

#[test]
fn a_parameter_refits_only_the_spans_and_curves_that_use_it() {
    let mut stage = SceneRenderer::started(scene(
        r#"Scene(params: {"a": 1}, data: {"d": [(0, 0), (1, 1), (2, 4), (3, 5)]}, curves: [
            RationalTrig(alpha: [1, "a", 1]), Pchip, (name: "fan", method: RationalTrig(alpha: "a"), family: "a")])"#,
    ));
    stage.override_param(ParamId(0), Some(3.0));
    assert_eq!(stage.step().segments, of_first_curve(1..2));
}

#[test]
fn any_run_of_edits_ends_at_the_curve_and_the_picture_of_a_fresh_fit() {
    let mut compared = 0;
    for (seed, &method) in (0..).zip(Method::all().iter().cycle().take(3 * Method::all().len())) {
        let mut random = fastrand::Rng::with_seed(seed);
        // Long enough, now and then, for several meshes.
        let count = if seed % 3 == 0 && method.max_points().is_none() {
            70
        } else {
            8
        };
        let mut scene = scene_of("(method: Linear, show: [Breaks, Knots])", rising(count));
        scene.set_method(CurveId(0), method).unwrap();
        // Automatic ranges stay put through edits, and so differ from a fresh stage's.
        (scene.panels[0].x.range, scene.panels[0].y.range) =
            (Some((-1.0, 70.0)), Some((-20.0, 90.0)));
        let mut stage = SceneRenderer::started(scene);
        for _ in 0..25 {
            edit_at_random(&mut stage, method, &mut random);
            if random.bool() {
                stage.app.update();
            }
        }
        let picture = stage.picture_at(0.0).ok();
        let scene = stage.scene();
        let fresh = scene.fit(CurveId(0), &scene.start()).map(|fitted| fitted.0);
        assert_eq!(picture.is_some(), fresh.is_ok(), "{method}, seed {seed}");
        if let Ok(fresh) = fresh {
            let live = stage.live();
            let spans = (0..live.span_count(CURVE)).map(|index| live.span(CURVE, index).unwrap());
            assert!(spans.eq(fresh.spans()), "{method}, seed {seed}");
            assert!(
                picture == stage.fresh_picture().ok(),
                "{method}, seed {seed}"
            );
            compared += 1;
        }
    }
    assert!(compared >= 2 * Method::all().len(), "{compared}");
}

fn edit_at_random(stage: &mut SceneRenderer, method: &'static Method, random: &mut fastrand::Rng) {
    let points = Data::clone(&stage.scene().data[0].points);
    let index = random.usize(1..points.len() - 1);
    let between = |from: usize, to: usize, share: f64| {
        points.xs()[from] + (points.xs()[to] - points.xs()[from]) * (0.05 + 0.9 * share)
    };
    // Whole numbers make flat and collinear runs.
    let y = (points.ys()[index] + random.f64() * 4.0 - 2.0).round();
    match random.u8(..10) {
        0 => {
            let point = DataPoint::new(between(index - 1, index, random.f64()), y);
            stage.edit(|scene| scene.insert_point(DataId(0), index, point).unwrap());
        }
        1 if points.len() > 4 => stage.edit(|scene| scene.remove_point(DataId(0), index).unwrap()),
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
            let settings = slider.map(setting).into_iter().collect();
            stage.edit(|scene| scene.curves[0].settings = settings);
        }
        _ => stage.move_point(
            index,
            DataPoint::new(between(index - 1, index + 1, random.f64()), y),
        ),
    }
}

#[test]
fn spans_that_cannot_be_fitted_leave_a_gap_that_heals() {
    let mut stage = SceneRenderer::started(scene_of("Pchip", rising(20)));
    let before = stage.picture_at(0.0).unwrap();
    stage.move_point(10, DataPoint::new(11.0, 10.0));
    assert!(
        stage
            .picture_at(0.0)
            .unwrap_err()
            .to_string()
            .contains("points 11 and 12")
    );
    assert!(stage.live().span(CURVE, 10).is_none() && stage.live().span(CURVE, 2).is_some());
    stage.move_point(10, rising(20).get(10).unwrap());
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
        let mut stage = renderer(scene.clone());
        let played: Vec<_> = times
            .iter()
            .map(|&seconds| stage.picture_at(seconds).unwrap())
            .collect();
        let mut stage = renderer(scene);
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
    let mut stage = SceneRenderer::started(scene_of("Pchip", points));
    let picture = stage.picture_at(0.0).unwrap();
    let spike = stage.frame().canvas_from_data((123_457.0, 50.0).into());
    let strokes = picture
        .layers
        .iter()
        .flat_map(|layer| layer.iter())
        .filter(|painted| painted.text.is_none());
    let ends: Vec<_> = strokes
        .flat_map(|painted| {
            painted
                .path
                .iter()
                .filter_map(|element| element.end_point())
        })
        .collect();
    assert!(ends.len() < 8 * 1280, "{}", ends.len());
    assert!(ends.iter().any(|end| end.distance(spike) < 1e-6));
}

#[test]
fn a_scribble_too_dense_to_draw_is_refused() {
    let points = (0..30_000)
        .map(|i| (f64::from(i % 2), f64::from(i)))
        .collect();
    let error = SceneRenderer::started(scene_of("CatmullRom", points))
        .picture_at(0.0)
        .unwrap_err();
    assert!(error.to_string().contains("sorts them by x"), "{error}");
}

#[test]
fn the_pointer_finds_points_and_places_on_the_curve() {
    let mut stage = SceneRenderer::started(scene_of("Linear", rising(10)));
    let frame = stage.frame();
    let [a, b] =
        [3, 4].map(|index| frame.canvas_from_data(rising(10).get(index).unwrap().position()));
    let live = stage.live();
    assert_eq!(
        live.nearest_point(PanelId(0), a + (3.0, 3.0), 8.0),
        Some((DataId(0), 3))
    );
    assert_eq!(live.nearest_point(PanelId(0), a.midpoint(b), 8.0), None);
    let super::CurvePlace { fit: key, span, t } = live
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
        SceneRenderer::started(Scene::default())
            .picture_at(0.0)
            .unwrap()
            .layers
            .is_empty()
    );
    let mut stage = SceneRenderer::started(scene_of("Pchip", Data::new()));
    assert_eq!(stage.live().problems().len(), 1);
}

#[test]
fn every_path_is_finite_and_near_the_canvas_whatever_the_data_view_or_size() {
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
        let size: kurbo::Size =
            [(640.0, 360.0), (1.0, 1.0), (40.0, 900.0)][random.usize(..3)].into();
        let mut stage = SceneRenderer::new(scene.clone(), size, scene.theme);
        for zoom in [1e6, 1e-12, 1.0] {
            stage.app.update();
            let near = size.to_rect().inflate(100.0, 100.0);
            for painted in stage
                .app
                .world()
                .get::<Layers>(stage.figure)
                .unwrap()
                .paths()
                .iter()
                .flat_map(|layer| layer.iter())
            {
                let is_near = painted.path.is_finite()
                    && painted
                        .path
                        .iter()
                        .filter_map(|element| element.end_point())
                        .all(|end| near.contains(end));
                assert!(
                    is_near,
                    "{:?} in {scene:?}",
                    (painted.paint, &painted.text, size)
                );
            }
            let frame = stage.frame();
            stage.set_views(&[Some(
                frame.zoomed(frame.rect.center(), kurbo::Vec2::splat(zoom)),
            )]);
        }
    }
}

#[test]
fn long_data_gets_its_entities_only_once_a_point_moves() {
    let mut stage = SceneRenderer::started(scene_of("Pchip", rising(5000)));
    assert_eq!((stage.count::<PointOf>(), stage.count::<Segment>()), (0, 0));
    stage.move_point(70, DataPoint::new(70.0, 70.2));
    stage.step();
    assert_eq!(
        (stage.count::<PointOf>(), stage.count::<Segment>()),
        (5000, 4999)
    );
    stage.move_point(70, DataPoint::new(70.0, 70.1));
    assert_eq!(stage.step().segments, of_first_curve(68..72));
    assert_eq!(stage.live().span(CURVE, 70).unwrap().start().y, 70.1);
}

#[test]
fn any_scene_becomes_any_other_by_changes_and_comes_back_by_their_undos() {
    let scenes: Vec<Scene> = BUILT_IN
        .iter()
        .map(|built_in| scene(built_in.text))
        .collect();
    let mut stage = SceneRenderer::started(scenes[0].clone());
    for pair in scenes.windows(2) {
        let changes = Change::between(&pair[0], &pair[1]);
        let undos: Vec<_> = changes
            .into_iter()
            .map(|change| stage.player().apply(change))
            .collect();
        assert!(stage.scene() == pair[1]);
        stage.player().reframe(super::Reframe::Everything);
        let end = pair[1].duration();
        let fresh = SceneRenderer::new(pair[1].clone(), (1280.0, 720.0).into(), scenes[0].theme)
            .picture_at(end);
        assert!(
            stage.picture_at(end).unwrap() == fresh.unwrap(),
            "{:?}",
            pair[1].title
        );

        let mut undone = stage.scene();
        undos
            .into_iter()
            .rev()
            .for_each(|undo| _ = undo.apply(&mut undone));
        assert!(undone == pair[0]);
    }
}

#[test]
fn an_edit_holds_only_what_it_changes() {
    use crate::scene::{Edit, PointId};
    let scene = scene_of("Pchip", rising(1000));
    let id = PointId {
        data: DataId(0),
        index: 500,
    };
    for (edit, replaced, added) in [
        (Edit::MovePoint(id, DataPoint::new(500.0, 0.0)), 500..501, 1),
        (Edit::AddPoint(id, DataPoint::new(499.5, 0.0)), 500..500, 1),
        (Edit::RemovePoint(id), 500..501, 0),
    ] {
        match &edit.changes(&scene, &[], None).unwrap()[..] {
            [Change::Points { range, points, .. }] => {
                assert_eq!((range, points.len()), (&replaced, added))
            }
            other => panic!("{other:?}"),
        }
    }
}
