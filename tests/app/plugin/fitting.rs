//! Fitting, in an app that has no renderer.

use bevy::ecs::schedule::{LogLevel, ScheduleBuildSettings};
use fairline::curve::{Curve, Data, Settings};

use super::*;

/// The two points and slopes of Liu et al.'s example 1.
fn example_one() -> PointSet {
    PointSet::from([
        DataPoint::new(0.0, 4.0).with_slope(-0.75),
        DataPoint::new(1.0, 1.0).with_slope(-0.25),
    ])
}

fn error_of(app: &App, spline: Entity) -> Option<String> {
    app.world().get::<FitError>(spline).map(FitError::to_string)
}

#[test]
fn with_no_renderer_a_spline_is_fitted_and_nothing_is_drawn() {
    let mut app = headless();
    let alpha = spawn(&mut app, ShapeParameter(1.0));
    let set = spawn(&mut app, example_one());
    let spline = spawn(
        &mut app,
        (
            Spline::new(&methods::RATIONAL_TRIG).with("alpha", alpha),
            Through(set),
        ),
    );
    app.update();
    // The paper finds that this α takes the curve through (0.5, 3.5).
    app.world_mut().get_mut::<ShapeParameter>(alpha).unwrap().0 = 8.0538;
    app.update();
    let value = curves(&mut app, move |curves| curves.value_at(spline, 0.5)).unwrap();
    assert!((value - 3.5).abs() < 1e-4, "{value}");
    let beyond = curves(&mut app, move |curves| {
        [-0.1, 1.1, f64::NAN].map(|x| curves.value_at(spline, x))
    });
    assert_eq!(beyond, [None; 3]);
    assert!(all::<Figure>(&mut app).is_empty() && all::<DrawingOf>(&mut app).is_empty());
}

#[test]
fn any_run_of_spawns_moves_and_despawns_ends_at_the_curve_of_a_fresh_fit() {
    let (mut app, mut random) = (headless(), fastrand::Rng::with_seed(3));
    let set = spawn(&mut app, rising(12));
    let spline = spawn(&mut app, (Spline::new(&methods::CATMULL_ROM), Through(set)));
    let mut compared = 0;
    for _ in 0..300 {
        let points = app
            .world()
            .get::<Points>(set)
            .map_or(Vec::new(), |points| points.to_vec());
        let point = DataPoint::new(random.f64(), random.f64());
        match (random.u8(..8), random.choice(&points)) {
            (0 | 1, Some(&gone)) => _ = app.world_mut().despawn(gone),
            (2, _) => {
                _ = app
                    .world_mut()
                    .entity_mut(set)
                    .insert(rising(random.u32(..9)))
            }
            (3, _) => app
                .world_mut()
                .get_mut::<Spline>(spline)
                .unwrap()
                .set("closed", random.bool()),
            (4 | 5, Some(&moved)) => *app.world_mut().get_mut::<DataPoint>(moved).unwrap() = point,
            _ => {
                let added = spawn(&mut app, point);
                app.world_mut()
                    .entity_mut(set)
                    .insert_related::<PointOf>(random.usize(..=points.len()), &[added]);
            }
        }
        if random.bool() {
            continue;
        }
        app.update();
        let world = app.world();
        let points = world
            .get::<Points>(set)
            .map_or(Vec::new(), |points| points.to_vec());
        let data: Data = points
            .iter()
            .map(|&point| *world.get::<DataPoint>(point).unwrap())
            .collect();
        let is_closed = *world.get::<Spline>(spline).unwrap()
            == Spline::new(&methods::CATMULL_ROM).with("closed", true);
        let Ok(fresh) = Curve::fit(
            &methods::CATMULL_ROM,
            &data,
            &Settings::new().with("closed", is_closed),
        ) else {
            assert!(error_of(&app, spline).is_some());
            continue;
        };
        let segments = world.get::<Segments>(spline).unwrap().iter();
        assert!(
            segments
                .map(|segment| (**world.get::<Segment>(segment).unwrap()).clone())
                .eq(fresh.spans())
        );
        assert_eq!(error_of(&app, spline), None);
        compared += 1;
    }
    assert!(compared > 80, "{compared}");
}

#[test]
fn a_family_takes_its_values_from_the_sweep_and_folds_back_into_one_curve() {
    let mut app = headless();
    let alpha = spawn(&mut app, Sweep::log(0.01..=100.0));
    let set = spawn(&mut app, example_one());
    let spline = Spline::new(&methods::RATIONAL_TRIG).with("alpha", alpha);
    let family = spawn(&mut app, (spline, Through(set), Family::over(alpha, 5)));
    app.update();
    let members = app.world().get::<Members>(family).unwrap().to_vec();
    assert_eq!(members.len(), 5);
    for (member, expected) in members.into_iter().zip([0.01, 0.1, 1.0, 10.0, 100.0]) {
        let value = app.world().get::<Member>(member).unwrap().value();
        assert!((value / expected - 1.0).abs() < 1e-12);
        let span = curves(&mut app, move |curves| curves.span(member, 0)).unwrap();
        assert_eq!(span.parameter("alpha"), Some(value));
    }
    assert!(
        step(&mut app).segments.is_empty(),
        "members ignore the sweep"
    );

    app.world_mut().entity_mut(family).remove::<Family>();
    assert_eq!(step(&mut app).segments, [(family, 0)]);
    assert!(all::<Member>(&mut app).is_empty());
    assert_eq!(all::<Segment>(&mut app).len(), 1);
}

#[test]
fn a_sweep_goes_there_and_back_unless_it_runs_once() {
    let mut app = headless();
    let sweep = Sweep::linear(2.0..=4.0).seconds(1.0);
    let sweeps = [sweep.clone(), sweep.once()].map(|sweep| spawn(&mut app, sweep));
    // Bevy's first frame takes no time.
    app.update();
    for expected in [[3.0, 3.0], [4.0, 4.0], [3.0, 4.0], [2.0, 4.0]] {
        (0..5).for_each(|_| app.update());
        for (sweep, expected) in sweeps.into_iter().zip(expected) {
            assert!((app.world().get::<ShapeParameter>(sweep).unwrap().0 - expected).abs() < 1e-9);
        }
    }
}

#[test]
fn each_mistake_is_named_for_as_long_as_it_lasts() {
    let mut app = with_meshes();
    let (set, stranger) = (spawn(&mut app, rising(5)), spawn(&mut app, ()));
    let trig = || Spline::new(&methods::RATIONAL_TRIG);
    let alpha = spawn(&mut app, ShapeParameter(1.0));
    let cases = [
        (spawn(&mut app, trig()), "needs `Through`"),
        (
            spawn(&mut app, (trig(), Through(stranger))),
            "has no `PointSet`",
        ),
        (
            spawn(&mut app, (trig().with("alpha", stranger), Through(set))),
            "has no `ShapeParameter`",
        ),
        (
            spawn(&mut app, (trig().with("alfa", 1.0), Through(set))),
            "alfa",
        ),
        (
            spawn(&mut app, (trig().with("alpha", f64::NAN), Through(set))),
            "alpha",
        ),
        (
            spawn(&mut app, (trig(), Through(set), Family::over(alpha, 3))),
            "follows the parameter",
        ),
    ];
    app.update();
    for (spline, words) in cases {
        let error = error_of(&app, spline).unwrap();
        assert!(error.contains(words), "{error}");
        app.world_mut()
            .entity_mut(spline)
            .insert((trig().with("alpha", alpha), Through(set)));
        app.update();
        assert_eq!(error_of(&app, spline), None);
    }

    let spline = cases[0].0;
    point_of(&mut app, set, 2).x = 3.0;
    app.update();
    assert!(error_of(&app, spline).unwrap().contains("points 3 and 4"));
    point_of(&mut app, set, 2).x = 2.0;
    app.update();
    assert_eq!(error_of(&app, spline), None);

    app.world_mut().despawn(set);
    app.update();
    assert!(all::<Segment>(&mut app).is_empty() && all::<DataPoint>(&mut app).is_empty());
}

#[test]
fn absurd_numbers_and_meddling_cause_no_panic() {
    let mut app = with_meshes();
    spawn(
        &mut app,
        Figure::sized(f32::NAN, 1e30).title(r"$\nonsense{"),
    );
    spawn(
        &mut app,
        Panel::curves()
            .x_range(f64::NAN..=1.0)
            .y_range(0.0..=0.0)
            .y_log(),
    );
    let alpha = spawn(&mut app, Sweep::log(-1.0..=f64::INFINITY).seconds(f64::NAN));
    let set = spawn(&mut app, rising(5));
    let spline = (
        Spline::new(&methods::RATIONAL_TRIG).with("alpha", alpha),
        Through(set),
    );
    let vast = spawn(&mut app, (spline.clone(), Family::over(alpha, usize::MAX)));
    spawn(&mut app, (spline.clone(), Family::at(alpha, [])));
    spawn(&mut app, (spline, Family::at(alpha, [f64::NAN, 1.0])));
    let plain = spawn(
        &mut app,
        (
            Spline::new(&methods::PCHIP),
            Through(set),
            Stroke::new().width(1e30).dashed(),
        ),
    );
    app.update();
    assert!(error_of(&app, vast).unwrap().contains("at most 20,000"));

    let segment = app.world().get::<Segments>(plain).unwrap()[1];
    app.world_mut().entity_mut(segment).remove::<Segment>();
    assert_eq!(curves(&mut app, move |curves| curves.span(plain, 1)), None);
    point_of(&mut app, set, 1).y = 0.5;
    app.update();
    assert_eq!(
        curves(&mut app, move |curves| curves.value_at(plain, 1.0)),
        Some(0.5)
    );
}

#[test]
fn a_new_method_keeps_the_settings_that_it_has_keys_for() {
    let mut spline = Spline::new(&methods::ALPHA_SPLINE).with("alpha", 0.5);
    spline.set_method(&methods::RATIONAL_TRIG);
    assert_eq!(
        spline,
        Spline::new(&methods::RATIONAL_TRIG).with("alpha", 0.5)
    );
    spline.set_method(&methods::PCHIP);
    assert_eq!(spline, Spline::new(&methods::PCHIP));
}

#[test]
fn a_packed_set_has_no_entities_and_gives_the_same_curve() {
    let mut app = headless();
    let data: Data = [(0.0, 0.0), (1.0, 0.0), (2.0, 1.0), (3.0, 1.0)]
        .into_iter()
        .collect();
    let set = spawn(&mut app, PointSet::packed(data));
    let spline = spawn(&mut app, (Spline::new(&methods::PCHIP), Through(set)));
    app.update();
    assert!(all::<Segment>(&mut app).is_empty() && all::<DataPoint>(&mut app).is_empty());
    // The middle span is 3t² − 2t³.
    let value = curves(&mut app, move |curves| curves.value_at(spline, 1.25)).unwrap();
    assert!((value - 0.15625).abs() < 1e-12);
}

#[test]
fn the_order_of_systems_is_never_ambiguous() {
    with_meshes()
        .world_mut()
        .schedule_scope(FairlineUpdate, |world, schedule| {
            schedule.set_build_settings(ScheduleBuildSettings {
                ambiguity_detection: LogLevel::Error,
                ..default()
            });
            if let Err(error) = schedule.initialize(world) {
                panic!("{}", error.to_string(schedule.graph(), world));
            }
            assert!(schedule.systems_len() > 20);
        });
}

#[test]
fn reflection_reaches_a_point() {
    let mut app = headless();
    let point = spawn(&mut app, DataPoint::new(1.0, 2.0));
    let registry = app.world().resource::<AppTypeRegistry>().read();
    let registration = registry
        .get_with_type_path("fairline::curve::DataPoint")
        .unwrap();
    let reflected = registration
        .data::<ReflectComponent>()
        .unwrap()
        .reflect(app.world().entity(point));
    assert_eq!(reflected.unwrap().path::<f64>("y").ok(), Some(&2.0));
}

#[test]
fn a_fitted_curve_is_a_curve_of_bevys() {
    use bevy::math::Curve as _;
    let mut app = headless();
    // A polynomial through four points of y = x³ is that cubic.
    let cubic = spawn(
        &mut app,
        PointSet::from([0.1, 1.0, 2.0, 4.0].map(|x: f64| (x, x.powi(3)))),
    );
    let cubic = spawn(
        &mut app,
        (Spline::new(&methods::POLYNOMIAL), Through(cubic)),
    );
    let hook = spawn(
        &mut app,
        PointSet::from([(0.0, 0.0), (2.0, 1.0), (1.0, 3.0)]),
    );
    let hook = spawn(
        &mut app,
        (Spline::new(&methods::CATMULL_ROM), Through(hook)),
    );
    assert!(curves(&mut app, move |curves| curves.path(cubic)).is_none());
    app.update();

    let graph = curves(&mut app, move |curves| curves.graph(cubic)).unwrap();
    for x in [0.1, 0.5, 2.0, 3.0, 4.0] {
        assert!((graph.sample(x).unwrap() / x.powi(3) - 1.0).abs() < 1e-6);
    }
    assert_eq!((graph.sample(4.5), graph.sample_clamped(4.5)), (None, 64.0));
    assert!(curves(&mut app, move |curves| curves.graph(hook)).is_none());
    let path = curves(&mut app, move |curves| curves.path(hook)).unwrap();
    assert_eq!(
        Vec::from_iter(path.samples(3).unwrap()),
        [Vec2::ZERO, vec2(2.0, 1.0), vec2(1.0, 3.0)]
    );
}
