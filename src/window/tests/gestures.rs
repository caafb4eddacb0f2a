use super::*;
use crate::curve::{Method, Value};
use crate::scene::Edit;
use crate::scene::PointId;
use crate::scene::{DataId, Setting};
use crate::session::gesture::{handles, shaping::Roots};

#[test]
fn a_drag_moves_one_point_and_is_one_step() {
    let mut user = User::with(STEPS);
    let before = user.scene().clone();
    user.drag(user.at(2.0, 3.0), user.at(2.5, 1.0));
    assert_eq!(user.points().xs(), [0.0, 1.0, 2.5, 3.0, 4.0]);
    assert_eq!(user.points().ys(), [0.0, 0.5, 1.0, 3.5, 4.0]);
    assert_eq!(user.span(1).end(), Point::new(2.5, 1.0));

    let after = user.scene().clone();
    user.press(Modifiers::COMMAND, Key::Z);
    assert_eq!(user.scene(), &before);
    assert!(!user.get::<History>().has_unsaved_edits());
    user.press(Modifiers::COMMAND | Modifiers::SHIFT, Key::Z);
    assert_eq!(user.scene(), &after);
}

#[test]
fn a_point_of_a_graph_stops_short_of_its_neighbour() {
    let mut user = User::with(STEPS);
    for x in [3.0, 3.9] {
        let from = user.points().get(2).unwrap();
        user.drag(user.at(from.x, from.y), user.at(x, x - 2.0));
        let moved = user.points().xs()[2];
        assert!(2.9 < moved && moved < 3.0, "{moved}");
        assert!(user.refusal().contains("cannot pass its neighbour"));
    }
}

#[test]
fn points_can_be_deleted_to_none_and_added_again() {
    let mut user = User::with(STEPS);
    user.press(Modifiers::NONE, Key::Tab);
    for _ in 0..6 {
        user.press(Modifiers::NONE, Key::Delete);
    }
    assert!(user.points().is_empty());
    assert!(user.sees("at least two points"));
    user.click_at(user.at(3.0, 1.0), 2);
    user.click_at(user.at(1.0, 2.0), 2);
    assert_eq!(
        (user.points().xs(), user.points().ys()),
        (&[1.0, 3.0][..], &[2.0, 1.0][..])
    );
    assert!(!user.sees("at least two points"));
}

#[test]
fn an_edit_in_the_same_frame_as_an_undo_survives_the_loss_of_the_selected_curve() {
    let mut user = User::with(STEPS);
    user.intend(Intent::Edit(Edit::Compare(
        CurveId(0),
        user.scene().curves[0].method,
    )));
    user.world().resource_mut::<Intents>().0.push(Intent::Undo);
    let last = PointId {
        data: DataId(0),
        index: 5,
    };
    user.intend(Intent::Edit(Edit::AddPoint(last, (5.0, 5.0).into())));
    assert_eq!((user.scene().curves.len(), user.points().len()), (1, 6));
}

#[test]
fn the_keyboard_selects_and_nudges() {
    let mut user = User::with(STEPS);
    let before = user.at(1.0, 0.5);
    user.press(Modifiers::NONE, Key::Tab);
    user.press(Modifiers::NONE, Key::Tab);
    let highlight = *user
        .world()
        .query::<&crate::stage::Highlight>()
        .single(user.world())
        .unwrap();
    assert_eq!(highlight.reach_of.map(|reach| reach.1), Some(1));
    user.press(Modifiers::SHIFT, Key::ArrowUp);
    let point = user.points().get(1).unwrap();
    assert_eq!(point.x, 1.0);
    assert_near((before.y - user.at(point.x, point.y).y).into(), 20.0, 0.6);
}

#[test]
fn zooming_keeps_the_place_under_the_pointer_even_a_millionfold() {
    let mut user = User::with(STEPS);
    let (home, pointer) = (user.frame(), user.at(2.0, 3.0));
    user.0.hover_at(pointer);
    (0..6).for_each(|_| user.0.event(egui::Event::Zoom(10.0)));
    user.settle();
    let width = |frame: Frame| frame.view.x.max - frame.view.x.min;
    assert_near(width(home) / width(user.frame()), 1e6, 1.0);
    assert_near(user.frame().view.x.at(0.5), 2.0, 1e-5);
    user.press(Modifiers::NONE, Key::F);
    assert_eq!(user.frame(), home);
}

#[test]
fn dragging_the_background_pans_and_edits_nothing() {
    let mut user = User::with(STEPS);
    let before = user.frame().view;
    user.drag(user.at(3.0, 1.0), user.at(2.0, 1.0));
    assert_near(user.frame().view.x.min, before.x.min + 1.0, 1e-4);
    assert!(!user.get::<History>().can_undo());
}

fn alpha(user: &User) -> f64 {
    match &user.scene().curves[0].settings[..] {
        [("alpha", Setting::Fixed(Value::Number(alpha)))] => *alpha,
        other => panic!("{other:?}"),
    }
}

/// The values are those of the paper's example 1.
#[test]
fn the_curve_follows_the_pointer_to_the_edge_of_its_band() {
    let mut user = User::with(TRIG);
    let on_curve = user.span(0).point(0.25);
    user.drag(user.at(on_curve.x, on_curve.y), user.at(0.5, 3.5));
    assert_near(alpha(&user), 8.0538, 0.01);

    user.drag(user.at(0.5, 3.5), user.at(0.5, 4.05));
    assert_near(user.span(0).point(0.5).y, 3.8022, 0.01);
    assert!(user.refusal().contains("band"), "{}", user.refusal());
}

#[test]
fn an_inflection_can_be_placed_and_its_three_members_stepped_through() {
    let mut user = User::with(TRIG);
    let span = user.span(0);
    let middle = span
        .inflections()
        .into_iter()
        .find(|t| (t - 0.5).abs() < 0.2)
        .unwrap();
    let marker = span.point(middle);
    user.drag(user.at(marker.x, marker.y), user.at(0.3, marker.y));
    let place = user.get::<Focus>().inflection.unwrap();
    assert_eq!(
        with_screen(user.world(), |screen| Roots::at(screen, place)
            .unwrap()
            .count()),
        3
    );

    let mut alphas = Vec::new();
    for _ in 0..4 {
        assert!(
            user.span(0)
                .inflections()
                .iter()
                .any(|t| (t - 0.3).abs() < 1e-4)
        );
        alphas.push(alpha(&user));
        user.click("Next member");
    }
    assert!(alphas[0] != alphas[1] && alphas[1] != alphas[2] && alphas[0] != alphas[2]);
    assert_eq!(alphas[3], alphas[0]);
}

fn handle(user: &mut User, grip: handles::Grip) -> Pos2 {
    let frame = user.frame();
    let place = with_screen(user.world(), |screen| {
        let mut all = handles::of_selection(screen).into_iter();
        all.find(|handle| handle.grip == grip)?
            .place(screen, &frame)
    });
    user.in_window(place.unwrap())
}

#[test]
fn the_tangent_handle_sets_a_slope() {
    let mut user = User::with(TRIG);
    user.press(Modifiers::NONE, Key::Tab);
    let ahead = handle(&mut user, handles::Grip::Ahead);
    user.drag(ahead, user.at(0.25, 3.0));
    assert_eq!(user.points().get(0).unwrap().slope, Some(-4.0));
    assert_near(user.span(0).slope(0.0), -4.0, 1e-9);
}

#[test]
fn a_point_in_a_corner_has_its_curvature_handle_inside_the_panel() {
    let example = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/data/quartic-example.csv");
    let mut user = User::opening(&example);
    user.intend(Intent::Edit(Edit::SetMethod(
        CurveId(0),
        Method::named("quartic").unwrap(),
    )));
    user.press(Modifiers::SHIFT, Key::Tab);
    let knob = handle(&mut user, handles::Grip::Curvature);
    // A chord of 0.2 at 45° to the tangent gives a curvature of 2 sin 45° / 0.2, to the right.
    user.drag(knob, user.at(1.8, 0.0));
    assert_eq!(user.points().get(1).unwrap().curvature, Some(-7.07));
}

#[test]
fn the_curvature_handle_sets_the_circle_through_the_pointer() {
    let mut user = User::with(
        r#"Scene(version: 1,
            data: {"d": (points: [(0, 0), (4, 4)], tangents: [(1, 0), (0, 1)])},
            curves: [(name: "q", data: "d", method: Quartic)])"#,
    );
    user.press(Modifiers::NONE, Key::Tab);
    let knob = handle(&mut user, handles::Grip::Curvature);
    user.drag(knob, user.at(2.0, 2.0));
    assert_eq!(user.points().get(0).unwrap().curvature, Some(0.5));
    assert_near(user.span(0).curvature(0.0), 0.5, 1e-6);
}

#[test]
fn dragging_a_dot_moves_its_parameter_to_the_nearest_place() {
    let mut user = User::with(
        r#"Scene(params: {"a": (value: 0, range: (0, 6))}, x_axis: (-2, 2), y_axis: (-2, 2),
        marks: [Dot(at: "(cos(a), sin(a))", drag: "a")])"#,
    );
    user.drag(user.at(1.0, 0.0), user.at(0.0, 1.5));
    assert_near(
        user.scene().params[0].value,
        std::f64::consts::FRAC_PI_2,
        0.01,
    );
    user.press(Modifiers::COMMAND, Key::Z);
    assert_eq!(user.scene().params[0].value, 0.0);
}

#[test]
fn a_dot_moves_two_parameters_however_they_place_it() {
    let mut user = User::with(
        r#"Scene(params: {"a": (value: 0, range: (-3, 3)), "b": (value: 0, range: (-3, 3))},
        x_axis: (-3, 3), y_axis: (-3, 3), marks: [Dot(at: "(a + b, a - b/2)", drag: ["a", "b"])])"#,
    );
    user.drag(user.at(0.0, 0.0), user.at(2.5, -0.5));
    assert_near(user.scene().params[0].value, 0.5, 0.02);
    assert_near(user.scene().params[1].value, 2.0, 0.02);
    user.press(Modifiers::COMMAND, Key::Z);
    assert_eq!(user.scene().param_values(), [0.0, 0.0]);
}

#[test]
fn the_start_of_a_solution_is_dragged_however_it_is_written() {
    for start in ["(0, 1)", r#""(a, b)""#, r#"("a", "b")"#, r#""d[2]""#] {
        let mut user = User::with(&format!(
            r#"Scene(params: {{"a": (value: 0, range: (-3, 3)), "b": (value: 1, range: (-3, 3))}},
            data: {{"d": [(2, 2), (0, 1)]}}, curves: [(slope: "y", through: {start})],
            x_axis: (-3, 3), y_axis: (-3, 3))"#
        ));
        let before = user.scene().clone();
        user.drag(user.at(0.0, 1.0), user.at(1.0, -2.0));
        assert_near(user.span(0).point(0.5).y, -2.0 / 1_f64.exp(), 0.02);
        user.press(Modifiers::COMMAND, Key::Z);
        assert!(*user.scene() == before, "{start}");
    }
}

#[test]
fn a_graph_with_no_range_can_be_clicked_wherever_it_is_panned_to() {
    let mut user =
        User::with(r#"Scene(curves: [(y: "2"), (y: "x - 5")], x_axis: (-3, 3), y_axis: (-3, 3))"#);
    user.drag(user.at(2.5, 0.0), user.at(-2.5, 0.0));
    user.drag(user.at(6.0, 1.0), user.at(6.0, 1.0));
    assert_eq!(user.get::<Focus>().curve, Some(CurveId(1)));
}
