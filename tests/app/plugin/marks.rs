//! Marks and overlays that an app spawns.

use fairline::stage::Corner;

use super::formulas::{mistake, picture};
use super::*;

/// An app with the graph `f` of x² and a parameter `a` of 1, in a panel whose axes are given.
fn parabola() -> (App, Entity, Entity) {
    let mut app = with_meshes();
    spawn(
        &mut app,
        Panel::curves().x_range(0.0..=3.0).y_range(0.0..=9.0),
    );
    let a = spawn(&mut app, ShapeParameter(1.0));
    let f = spawn(&mut app, FormulaCurve::graph("x^2", 0.0..=3.0));
    (app, f, a)
}

fn bounds(corners: &[Vec2]) -> Rect {
    corners
        .iter()
        .fold(Rect::EMPTY, |bounds, &corner| bounds.union_point(corner))
}

#[test]
fn a_dot_follows_its_formula_and_leaves_with_its_component() {
    let (mut app, f, a) = parabola();
    let dot = spawn(
        &mut app,
        Mark::dot(("a", "f.y(a)")).with("a", a).with("f", f),
    );
    for x in [1.0, 2.5] {
        app.world_mut().get_mut::<ShapeParameter>(a).unwrap().0 = x;
        app.update();
        let wanted = place(&mut app, f, x, x * x);
        assert!(bounds(&picture(&app, dot)).center().distance(wanted) < 0.5);
    }
    assert!(step(&mut app).meshes.is_empty());
    app.world_mut().entity_mut(dot).remove::<Mark>();
    app.update();
    assert!(picture(&app, dot).is_empty());
}

/// The corners of all meshes, to a hundredth of a pixel.
fn whole_picture(app: &mut App) -> Vec<IVec2> {
    let corners = all::<Mesh2d>(app)
        .into_iter()
        .flat_map(|drawing| vertices(app, drawing));
    let mut corners: Vec<_> = corners
        .map(|corner| (corner * 100.0).round().as_ivec2())
        .collect();
    corners.sort_by_key(IVec2::to_array);
    corners
}

#[test]
fn each_kind_of_mark_is_drawn_as_a_scene_draws_it() {
    for (mark, written) in [
        (
            Mark::dot((1, 1)).label("$P$").weight(2.0),
            r#"Dot(at: (1, 1), label: "$P$", width: 2)"#,
        ),
        (
            Mark::dot(("k", "k")).each("k", 1, 2).label("@{k}"),
            r#"Dot(at: ("k", "k"), each: ("k", 1, 2), label: "@{k}")"#,
        ),
        (
            Mark::line((1, 1), "f.at(1)").dashed(),
            r#"Line(from: (1, 1), to: "f.at(1)", line: Dashed)"#,
        ),
        (
            Mark::line_through((1, 1), (2, 2)),
            "Line(from: (1, 1), to: (2, 2), extend: true)",
        ),
        (
            Mark::arrow((1, 5), (2, 4)),
            "Arrow(from: (1, 5), to: (2, 4))",
        ),
        (
            Mark::pointer((2, 4)).label("here"),
            r#"Arrow(to: (2, 4), label: "here")"#,
        ),
        (
            Mark::brace((1, 5), (2, 5)),
            "Brace(from: (1, 5), to: (2, 5))",
        ),
        (Mark::guides(vec2(2.0, 4.0)), "Guides(at: (2, 4))"),
        (
            Mark::shape([(1, 1), (2, 1), (2, 4)]),
            "Shape(points: [(1, 1), (2, 1), (2, 4)])",
        ),
        (Mark::region(("f", 1)), r#"Region(between: ("f", 1))"#),
        (
            Mark::region_over(("f", 0), (0, "a")),
            r#"Region(between: ("f", 0), over: (0, "a"))"#,
        ),
        (Mark::tangent("f", "a"), r#"Tangent(curve: "f", at: "a")"#),
        (
            Mark::inset((1, 1.5), (1, 2), Corner::TopRight),
            "Inset(x: (1, 1.5), y: (1, 2), corner: TopRight)",
        ),
        (
            Mark::equation("$y = x^2$"),
            r#"Equation(text: "$y = x^2$")"#,
        ),
    ] {
        let (mut app, f, a) = parabola();
        spawn(&mut app, mark.with("a", a).with("f", f));
        app.update();
        let mut scene = with_meshes();
        let text = format!(
            r#"Scene(params: {{"a": 1}}, curves: [(name: "f", y: "x^2", over: (0, 3))], marks: [{written}],
            x_axis: (range: (0, 3)), y_axis: (range: (0, 9)))"#
        );
        spawn(&mut scene, ScenePlayer::parse(&text).unwrap());
        scene.update();
        assert!(
            whole_picture(&mut app) == whole_picture(&mut scene),
            "{written}"
        );
    }
}

#[test]
fn a_view_makes_room_for_a_mark_along_its_sweep() {
    let mut app = with_meshes();
    let a = spawn(&mut app, Sweep::linear(0.0..=50.0));
    let (panel, _) = (
        spawn(&mut app, Panel::curves()),
        spawn(&mut app, Mark::dot(("a", "-a")).with("a", a)),
    );
    app.update();
    let end = place(&mut app, panel, 50.0, -50.0);
    let holds = move |coordinates: Coordinates| coordinates.contains(panel, end);
    assert!(app.world_mut().run_system_once(holds).unwrap());
}

#[test]
fn a_mark_reads_a_scenes_curve_and_is_drawn_in_its_figure() {
    let mut app = with_meshes();
    let scene = r#"Scene(params: {"b": 3}, curves: [(name: "g", y: "b*x", over: (0, 2))])"#;
    let figure = spawn(&mut app, ScenePlayer::parse(scene).unwrap());
    app.update();
    let (g, a) = (
        all::<Spline>(&mut app)[0],
        spawn(&mut app, ShapeParameter(1.0)),
    );
    let dot = spawn(
        &mut app,
        (
            Mark::dot(("a", "f.y(a)")).with("a", a).with("f", g),
            InFigure(figure),
        ),
    );
    app.update();
    let wanted = place(&mut app, g, 1.0, 3.0);
    assert!(bounds(&picture(&app, dot)).center().distance(wanted) < 0.5);
}

#[test]
fn an_overlay_follows_its_place_and_a_clone_of_a_mark_is_drawn_too() {
    let (mut app, f, a) = parabola();
    app.update();
    let bare = picture(&app, f);
    app.world_mut()
        .entity_mut(f)
        .insert(Overlays::from([Overlay::cursor("a/3")]).with("a", a));
    for x in [1.0, 2.0] {
        app.world_mut().get_mut::<ShapeParameter>(a).unwrap().0 = x;
        app.update();
        // The cursor's upright line runs to the top of the panel.
        let top = place(&mut app, f, x, 9.0);
        assert!(
            picture(&app, f)
                .iter()
                .any(|corner| corner.distance(top) < 3.0)
        );
    }
    app.world_mut().entity_mut(f).remove::<Overlays>();
    let dot = spawn(&mut app, Mark::dot(("a", 1)).with("a", a));
    app.update();
    assert_eq!(picture(&app, f), bare);

    let clone = app.world_mut().entity_mut(dot).clone_and_spawn();
    app.update();
    assert!(!picture(&app, dot).is_empty() && picture(&app, clone) == picture(&app, dot));
    let (copy, map) = super::copies::copy_of(&mut app);
    assert_eq!(
        copy.world().get(map[&dot]),
        Some(&Mark::dot(("a", 1)).with("a", map[&a]))
    );
}

#[test]
fn a_mistake_in_a_mark_or_an_overlay_is_named() {
    let (mut app, f, a) = parabola();
    let ring = spawn(&mut app, FormulaCurve::polar("1", 0.0..=6.0));
    for (mark, words) in [
        (Mark::dot(1), "point"),
        (Mark::dot((1, "f.lenght")), "lenght"),
        (Mark::dot((1, 1)).label("@{f.lenght}"), "lenght"),
        (Mark::dot((f64::NAN, 1)), "NaN"),
        (Mark::dot((1, 1)).weight(f32::NAN), "weight"),
        (Mark::dot((1, 1)).in_panel(a), "`Panel`"),
        (Mark::dot((1, "k")).each("k", 1, 1e9), "repeats"),
        (Mark::shape([(0, 0), (1, 1)]), "three or more"),
        (Mark::tangent("g", 1), r#".with("g", entity)"#),
        (Mark::region(("g", 0)), r#".with("g", entity)"#),
        (Mark::region(("r", 0)).with("r", ring), "between graphs"),
    ] {
        let mark = spawn(&mut app, mark.with("f", f).with("a", a));
        app.update();
        assert!(
            mistake(&app, mark).contains(words),
            "{words}: {}",
            mistake(&app, mark)
        );
        assert!(picture(&app, mark).is_empty());
    }
    let loose = spawn(&mut app, Overlays::from([Overlay::comb()]));
    app.world_mut()
        .entity_mut(f)
        .insert(Overlays::from([Overlay::hull()]));
    app.update();
    assert!(mistake(&app, loose).contains("go on the entity of a `Spline`"));
    assert!(mistake(&app, f).contains("no overlay `Hull`") && !picture(&app, f).is_empty());
}

#[test]
fn a_mark_goes_to_its_panel_and_can_read_a_hidden_curve() {
    let (mut app, f, _) = parabola();
    let slopes = spawn(&mut app, Panel::slope());
    let hidden = spawn(
        &mut app,
        (
            FormulaCurve::graph("f.slope(x)", 0.0..=3.0).with("f", f),
            Stroke::hidden(),
        ),
    );
    let dot = spawn(
        &mut app,
        Mark::dot((2, "g.y(2)")).with("g", hidden).in_panel(slopes),
    );
    let area = spawn(&mut app, Mark::region(("g", 0)).with("g", hidden));
    app.update();
    let wanted = place(&mut app, slopes, 2.0, 4.0);
    assert!(bounds(&picture(&app, dot)).center().distance(wanted) < 0.5);
    assert!(
        bounds(&picture(&app, area))
            .max
            .distance(place(&mut app, f, 3.0, 6.0))
            < 2.0
    );

    app.world_mut().despawn(f);
    (0..2).for_each(|_| app.update());
    assert!(mistake(&app, hidden).contains("`f` stands for entity"));
    assert!(picture(&app, dot).is_empty() && picture(&app, area).is_empty());
}
