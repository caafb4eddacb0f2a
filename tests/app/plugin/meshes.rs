//! From components to meshes.

use super::*;

fn drawings_of(app: &App, subject: Entity) -> Vec<Entity> {
    app.world()
        .get::<Drawings>(subject)
        .map_or(Vec::new(), |drawings| drawings.to_vec())
}

#[test]
fn moving_one_point_of_a_thousand_changes_only_the_segments_and_meshes_that_it_reaches() {
    #[derive(Component)]
    struct Lifted;
    let mut app = with_meshes();
    app.add_systems(Update, |mut points: Query<&mut DataPoint, With<Lifted>>| {
        points.iter_mut().for_each(|mut point| point.y += 30.0);
    });
    let set = spawn(&mut app, rising(1000));
    let spline = spawn(&mut app, (Spline::new(&methods::PCHIP), Through(set)));
    assert_eq!(step(&mut app).segments.len(), 999);
    assert_eq!(drawings_of(&app, spline).len(), 999_usize.div_ceil(64));
    let idle = step(&mut app);
    assert!(idle.segments.is_empty() && idle.meshes.is_empty());

    let point = app.world().get::<Points>(set).unwrap()[500];
    app.world_mut().entity_mut(point).insert(Lifted);
    let changes = step(&mut app);
    // PCHIP's slope at a point takes one more point on each side.
    assert_eq!(
        changes.segments,
        [498, 499, 500, 501].map(|index| (spline, index))
    );
    let [(drawing, subject)] = changes.meshes[..] else {
        panic!("{} meshes changed", changes.meshes.len());
    };
    assert_eq!(subject, spline);
    let DataPoint { x, y, .. } = *point_of(&mut app, set, 500);
    let peak = place(&mut app, spline, x, y);
    assert!(
        vertices(&app, drawing)
            .iter()
            .any(|corner| corner.distance(peak) < 2.0)
    );
}

#[test]
fn a_parameter_changes_only_the_curve_that_it_steers() {
    let mut app = with_meshes();
    spawn(&mut app, Figure::default().title("Three curves"));
    let panels = [Panel::curves(), Panel::slope()].map(|panel| spawn(&mut app, panel));
    let [alpha, other] = [1.0, 2.0].map(|value| spawn(&mut app, ShapeParameter(value)));
    let set = spawn(
        &mut app,
        PointSet::from([(0.0, 0.0), (1.0, 1.0), (2.0, 4.0), (3.0, 5.0)]),
    );
    let trig = |parameter| {
        (
            Spline::new(&methods::RATIONAL_TRIG).with("alpha", parameter),
            Through(set),
        )
    };
    let family = spawn(&mut app, (trig(alpha), Family::at(alpha, [0.5, 1.0, 4.0])));
    let [steered, unsteered] = [alpha, other].map(|parameter| spawn(&mut app, trig(parameter)));
    app.update();
    let figure = all::<Figure>(&mut app)[0];
    for subject in [figure, panels[0], panels[1], set, family, unsteered] {
        assert!(!drawings_of(&app, subject).is_empty());
    }

    app.world_mut().get_mut::<ShapeParameter>(alpha).unwrap().0 = 3.0;
    let changes = step(&mut app);
    assert_eq!(changes.segments, [0, 1, 2].map(|index| (steered, index)));
    // In each panel, these are its line and its pointer on the family's colour bar.
    assert_eq!(
        Vec::from_iter(changes.meshes.iter().map(|mesh| mesh.1)),
        [steered; 4]
    );
}

#[test]
fn a_line_in_the_world_has_its_place_its_width_and_its_colour() {
    let mut app = with_meshes();
    let area = Rect::new(-100.0, 0.0, 500.0, 300.0);
    spawn(
        &mut app,
        (Figure::in_world(area), Transform::from_xyz(7.0, 0.0, 0.0)),
    );
    let set = spawn(&mut app, PointSet::from([(0.0, 100.0), (200.0, 100.0)]));
    let stroke = Stroke::new()
        .color(Color::srgb_u8(255, 128, 0))
        .width(10.0)
        .without_points();
    let spline = spawn(
        &mut app,
        (Spline::new(&methods::LINEAR), Through(set), stroke),
    );
    app.update();
    let [drawing] = all::<Mesh2d>(&mut app)[..] else {
        panic!("there is more than the line")
    };

    let corners = vertices(&app, drawing);
    let bounds = corners
        .iter()
        .fold(Rect::EMPTY, |bounds, &corner| bounds.union_point(corner));
    assert!(
        bounds.min.distance(Vec2::new(2.0, 95.0)) < 0.2,
        "{bounds:?}"
    );
    assert!(
        bounds.max.distance(Vec2::new(212.0, 105.0)) < 0.2,
        "{bounds:?}"
    );
    assert!(place(&mut app, spline, 200.0, 100.0).distance(Vec2::new(207.0, 100.0)) < 1e-3);
    let back =
        move |coordinates: Coordinates| coordinates.data_from_world(spline, Vec2::new(57.0, 20.0));
    let back = app.world_mut().run_system_once(back).unwrap().unwrap();
    assert!(back.distance(Point::new(50.0, 20.0)) < 1e-3);

    let world = app.world();
    assert!(
        (-1.0..0.0).contains(
            &world
                .get::<GlobalTransform>(drawing)
                .unwrap()
                .translation()
                .z
        )
    );
    let mesh = world
        .resource::<Assets<Mesh>>()
        .get(world.get::<Mesh2d>(drawing).unwrap())
        .unwrap();
    let Some(VertexAttributeValues::Float32x4(colors)) = mesh.attribute(Mesh::ATTRIBUTE_COLOR)
    else {
        panic!("the mesh has no colours");
    };
    // 128 in sRGB is 0.2159 in linear light.
    assert!(
        colors
            .iter()
            .all(|&[r, g, b, a]| (r, b, a) == (1.0, 0.0, 1.0) && (g - 0.2159).abs() < 1e-3)
    );
}

#[test]
fn a_label_brings_a_legend_and_the_pointer_finds_points_through_their_set() {
    let mut app = with_meshes();
    spawn(&mut app, Figure::sized(300.0, 200.0));
    let panel = Panel::curves().x_range(0.0..=10.0).y_range(0.0..=10.0);
    let figure = spawn(&mut app, (Figure::sized(800.0, 600.0).transparent(), panel));
    let set = spawn(
        &mut app,
        PointSet::from(vec![(1.0, 1.0), (5.0, 2.0), (9.0, 8.0)]),
    );
    let spline = spawn(
        &mut app,
        (Spline::new(&methods::PCHIP), Through(set), InFigure(figure)),
    );
    app.update();
    assert_eq!(
        drawings_of(&app, figure).len(),
        1,
        "the figure is its own panel, and has only axes"
    );
    app.world_mut()
        .entity_mut(spline)
        .insert(Stroke::new().label("PCHIP"));
    app.update();
    assert_eq!(drawings_of(&app, figure).len(), 2);

    let [on, off, outside] =
        [(5.0, 2.0), (3.0, 7.0), (-0.2, 2.0)].map(|(x, y)| place(&mut app, set, x, y));
    let look = move |coordinates: Coordinates| {
        [on + 4.0, off, outside].map(|at| {
            (
                coordinates.contains(figure, at),
                coordinates.nearest_point(set, at, 12.0),
            )
        })
    };
    let middle = app.world().get::<Points>(set).unwrap()[1];
    assert_eq!(
        app.world_mut().run_system_once(look).unwrap(),
        [(true, Some(middle)), (true, None), (false, None)]
    );
}

#[test]
fn despawning_takes_the_parts_along() {
    let mut app = with_meshes();
    let figures = [0, 1].map(|_| spawn(&mut app, Figure::sized(400.0, 300.0)));
    let (alpha, set) = (
        spawn(&mut app, ShapeParameter(1.0)),
        spawn(&mut app, rising(4)),
    );
    let spline = (
        Spline::new(&methods::RATIONAL_TRIG).with("alpha", alpha),
        Through(set),
    );
    let family = spawn(
        &mut app,
        (spline.clone(), Family::over(alpha, 5), InFigure(figures[0])),
    );
    let single = spawn(&mut app, (spline, InFigure(figures[1])));
    app.update();
    assert_eq!(all::<Segment>(&mut app).len(), 18);
    assert_eq!(drawings_of(&app, set).len(), 2);

    app.world_mut().despawn(family);
    app.update();
    assert_eq!(
        (
            all::<Member>(&mut app).len(),
            all::<Segment>(&mut app).len()
        ),
        (0, 3)
    );
    assert_eq!(
        (
            drawings_of(&app, set).len(),
            drawings_of(&app, single).len()
        ),
        (1, 1)
    );

    figures
        .into_iter()
        .for_each(|figure| _ = app.world_mut().despawn(figure));
    app.update();
    assert!(all::<DrawingOf>(&mut app).is_empty() && all::<Spline>(&mut app).is_empty());
    assert_eq!(
        all::<DataPoint>(&mut app).len(),
        4,
        "the set was no part of either figure"
    );
}

#[test]
fn a_hidden_spline_is_fitted_and_brings_no_figure() {
    let mut app = with_meshes();
    let set = spawn(&mut app, rising(4));
    spawn(
        &mut app,
        (Spline::new(&methods::PCHIP), Through(set), Stroke::hidden()),
    );
    let changes = step(&mut app);
    assert_eq!((changes.segments.len(), changes.meshes.len()), (3, 0));
}

#[test]
fn a_plane_curve_without_axes_has_equal_units() {
    let mut app = with_meshes();
    spawn(&mut app, Figure::default());
    spawn(&mut app, Panel::curves().without_axes());
    let set = PointSet::from([(0.0, 0.0), (1.0, 3.0), (4.0, 3.5), (5.0, 0.5)]);
    let set = spawn(&mut app, set);
    let spline = spawn(&mut app, (Spline::new(&methods::BEZIER), Through(set)));
    step(&mut app);
    let unit = place(&mut app, spline, 1.0, 1.0) - place(&mut app, spline, 0.0, 0.0);
    assert!((unit.x - unit.y).abs() < 0.01, "{unit}");
}

#[test]
fn families_over_two_parameters_have_no_colour_in_common() {
    let mut app = with_meshes();
    spawn(&mut app, Figure::default());
    let set = spawn(&mut app, rising(4));
    let families = [1.0, 2.0].map(|value| {
        let alpha = spawn(&mut app, ShapeParameter(value));
        let spline = Spline::new(&methods::RATIONAL_TRIG).with("alpha", alpha);
        spawn(&mut app, (spline, Through(set), Family::over(alpha, 5)))
    });
    step(&mut app);
    let [first, second] = families.map(|family| {
        let world = app.world();
        let mesh = world.get::<Mesh2d>(drawings_of(&app, family)[0]).unwrap();
        let mesh = world.resource::<Assets<Mesh>>().get(&mesh.0).unwrap();
        match mesh.attribute(Mesh::ATTRIBUTE_COLOR) {
            Some(VertexAttributeValues::Float32x4(colors)) => colors.clone(),
            other => panic!("{other:?}"),
        }
    });
    assert!(first.iter().all(|color| !second.contains(color)));
}
