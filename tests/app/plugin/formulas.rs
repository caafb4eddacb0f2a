//! Formula curves and captions that an app spawns.

use super::*;

fn height(app: &mut App, curve: Entity, x: f64) -> Option<f64> {
    curves(app, move |curves| curves.value_at(curve, x))
}

#[track_caller]
fn assert_height(app: &mut App, curve: Entity, x: f64, wanted: f64) {
    let found = height(app, curve, x).unwrap();
    assert!((found - wanted).abs() < 1e-9, "{found} is not {wanted}");
}

pub fn mistake(app: &App, entity: Entity) -> String {
    (app.world().get::<FormulaError>(entity)).map_or_else(String::new, ToString::to_string)
}

#[test]
fn a_formula_follows_a_parameter_a_set_and_a_spline() {
    let mut app = headless();
    let [a, alpha] = [2.0, 1.0].map(|value| spawn(&mut app, ShapeParameter(value)));
    let set = spawn(
        &mut app,
        PointSet::from([(0.0, 1.0), (2.0, 5.0), (3.0, 6.0)]),
    );
    let line = spawn(&mut app, (Spline::new(&methods::LINEAR), Through(set)));
    let formula = FormulaCurve::graph("a*p.y(x) + d[1].y", 0.0..=2.0);
    let curve = spawn(
        &mut app,
        formula.with("a", a).with("p", line).with("d", set),
    );
    let trig = spawn(
        &mut app,
        (
            Spline::new(&methods::RATIONAL_TRIG).with("alpha", alpha),
            Through(set),
        ),
    );
    let scaled = spawn(
        &mut app,
        FormulaCurve::graph("a*p.y(x)", 0.0..=2.0)
            .with("a", a)
            .with("p", trig),
    );
    app.update();
    assert_height(&mut app, curve, 1.0, 7.0);

    app.world_mut().get_mut::<ShapeParameter>(a).unwrap().0 = 3.0;
    app.update();
    assert_height(&mut app, curve, 1.0, 10.0);
    point_of(&mut app, set, 0).y = 3.0;
    app.world_mut().get_mut::<ShapeParameter>(alpha).unwrap().0 = 9.0;
    app.update();
    assert_height(&mut app, curve, 1.0, 15.0);
    let wanted = 3.0 * height(&mut app, trig, 0.5).unwrap();
    assert_height(&mut app, scaled, 0.5, wanted);
}

#[test]
fn each_formula_has_names_of_its_own_even_in_a_copy_of_the_world() {
    let mut app = headless();
    let [a, b] = [2.0, 10.0].map(|value| spawn(&mut app, ShapeParameter(value)));
    let inner = spawn(&mut app, FormulaCurve::graph("k*x", 0.0..=2.0).with("k", a));
    let plus = |curve| {
        FormulaCurve::graph("f.y(x) + k", 0.0..=2.0)
            .with("f", curve)
            .with("k", b)
    };
    let middle = spawn(&mut app, plus(inner));
    let outer = spawn(&mut app, plus(middle));
    let family = spawn(&mut app, (plus(middle), Family::at(a, [5.0])));
    app.update();
    assert_height(&mut app, outer, 1.0, 22.0);
    let member = app.world().get::<Members>(family).unwrap()[0];
    assert_height(&mut app, member, 1.0, 25.0);

    let (mut copy, map) = super::copies::copy_of(&mut app);
    copy.world_mut()
        .get_mut::<ShapeParameter>(map[&a])
        .unwrap()
        .0 = 3.0;
    copy.update();
    assert_height(&mut copy, map[&outer], 1.0, 23.0);
}

#[test]
fn paths_polar_curves_and_families_are_their_formulas() {
    let mut app = with_meshes();
    let a = spawn(&mut app, ShapeParameter(0.0));
    let path = spawn(&mut app, FormulaCurve::path("(t^2, t)", 0.0..=4.0));
    let polar = spawn(
        &mut app,
        FormulaCurve::polar("2", 0.0..=std::f64::consts::PI),
    );
    let family = spawn(
        &mut app,
        (
            FormulaCurve::graph("x^a", 0.0..=3.0).with("a", a),
            Family::at(a, [2.0, 3.0]),
        ),
    );
    app.update();
    for (curve, wanted) in [(path, (4.0, 2.0)), (polar, (0.0, 2.0))] {
        let middle = curves(&mut app, move |curves| curves.point_at(curve, 0.5)).unwrap();
        assert!(middle.distance(wanted.into()) < 1e-9);
    }
    let members = app.world().get::<Members>(family).unwrap().to_vec();
    assert_height(&mut app, members[0], 2.0, 4.0);
    assert_height(&mut app, members[1], 2.0, 8.0);
}

#[test]
fn each_member_reads_another_formula_at_its_own_value_whatever_that_calls_it() {
    let mut app = headless();
    let [a, b] = [1.0, 10.0].map(|value| spawn(&mut app, ShapeParameter(value)));
    let inner = FormulaCurve::graph("c + k*x", 0.0..=3.0);
    let inner = spawn(&mut app, inner.with("c", b).with("k", a));
    let outer = FormulaCurve::graph("a*f.y(x)", 0.0..=3.0);
    let outer = outer.with("a", a).with("f", inner);
    let family = spawn(&mut app, (outer, Family::at(a, [1.0, 3.0])));
    app.update();
    let members = app.world().get::<Members>(family).unwrap().to_vec();
    assert_height(&mut app, members[0], 2.0, 12.0);
    assert_height(&mut app, members[1], 2.0, 48.0);
}

#[test]
fn a_mistake_is_named_and_hides_the_curve_until_it_is_mended() {
    let mut app = with_meshes();
    let good = || FormulaCurve::graph("x^2", 0.0..=3.0);
    let (curve, nothing) = (spawn(&mut app, good()), spawn(&mut app, ()));
    let reader = spawn(
        &mut app,
        FormulaCurve::graph("f.y(x) + 1", 0.0..=3.0).with("f", curve),
    );
    for (formula, words) in [
        (
            FormulaCurve::graph("sin(b*x)", 0.0..=1.0),
            r#".with("b", entity)"#,
        ),
        (FormulaCurve::graph("sin(x", 0.0..=1.0), "in `sin(x`"),
        (FormulaCurve::path("t", 0.0..=1.0), "point"),
        (FormulaCurve::graph("x", 1.0..=f64::NAN), "1..=NaN"),
        (good().with("a", nothing), "has no `ShapeParameter`"),
        (
            FormulaCurve::graph("g.y(x)", 0.0..=1.0).with("g", reader),
            "`g` leads back",
        ),
    ] {
        app.world_mut().entity_mut(curve).insert(formula);
        (0..2).for_each(|_| app.update());
        assert!(
            mistake(&app, curve).contains(words),
            "{}",
            mistake(&app, curve)
        );
        assert!(mistake(&app, reader).starts_with("`f` "));
        assert!(height(&mut app, curve, 0.5).is_none() && all::<Segment>(&mut app).is_empty());
        assert!(app.world().get::<Drawings>(curve).is_none());

        app.world_mut().entity_mut(curve).insert(good());
        (0..2).for_each(|_| app.update());
        assert!(all::<FormulaError>(&mut app).is_empty());
        assert_height(&mut app, reader, 2.0, 5.0);
        assert!(app.world().get::<Drawings>(curve).is_some());
    }
}

/// The corners of all that an entity draws.
pub fn picture(app: &App, entity: Entity) -> Vec<Vec2> {
    let drawings = app
        .world()
        .get::<Drawings>(entity)
        .map_or(&[][..], |all| all);
    let meshed = drawings
        .iter()
        .filter(|&&drawing| app.world().get::<Mesh2d>(drawing).is_some());
    meshed.flat_map(|&drawing| vertices(app, drawing)).collect()
}

#[test]
fn a_caption_shows_its_live_value_and_leaves_when_it_is_despawned() {
    let shown = |caption: Option<&str>, values: &[f64], despawns: bool| {
        let mut app = with_meshes();
        let (figure, a) = (
            spawn(&mut app, Figure::default()),
            spawn(&mut app, ShapeParameter(0.0)),
        );
        let caption = caption.map(|text| spawn(&mut app, Caption::new(text).with("a", a)));
        for &value in values {
            app.world_mut().get_mut::<ShapeParameter>(a).unwrap().0 = value;
            app.update();
        }
        if despawns {
            app.world_mut().despawn(caption.unwrap());
            app.update();
        }
        picture(&app, figure)
    };
    let live = Some("$2a$ is @{2*a:.1}");
    assert_eq!(
        shown(live, &[1.0, 2.0], false),
        shown(Some("$2a$ is 4.0"), &[0.0], false)
    );
    assert_ne!(shown(live, &[1.0], false), shown(live, &[2.0], false));
    assert_eq!(shown(live, &[1.0], true), shown(None, &[1.0], false));

    let mut app = headless();
    let wrong = [r"$\frac{1$", "@{a", "@{1:.2f}"].map(|text| spawn(&mut app, Caption::new(text)));
    app.update();
    assert!(mistake(&app, wrong[0]).contains("cannot be typeset"));
    assert!(mistake(&app, wrong[1]).contains("never closed"));
    assert!(mistake(&app, wrong[2]).contains("write `@{1:.2}`"));
}

#[test]
fn the_end_of_a_range_follows_its_formula() {
    let mut app = headless();
    let a = spawn(&mut app, ShapeParameter(1.0));
    let curve = spawn(
        &mut app,
        FormulaCurve::graph("x^2", "0"..="2*a").with("a", a),
    );
    app.update();
    assert_eq!(height(&mut app, curve, 3.0), None);
    app.world_mut().get_mut::<ShapeParameter>(a).unwrap().0 = 2.0;
    app.update();
    assert_height(&mut app, curve, 3.0, 9.0);
    app.world_mut().get_mut::<ShapeParameter>(a).unwrap().0 = -1.0;
    app.update();
    let error = app.world().get::<FitError>(curve).unwrap().to_string();
    assert!(error.contains("must rise"), "{error}");
}
