use super::*;
use crate::curve::{Method, Value};
use crate::scene::Edit;
use crate::scene::{BUILT_IN, Overlay, ParamId, Plot, Setting};
use crate::window::verdicts::Verdicts;

#[test]
fn every_built_in_scene_opens_from_the_gallery() {
    let mut user = User::in_gallery();
    for scene in BUILT_IN {
        user.click(scene.name);
        user.wait_for(|user| user.get::<Files>().name() == Some(scene.name));
        assert_eq!(
            with_screen(user.world(), |screen| screen.live.problems()),
            [],
            "{}",
            scene.name
        );
        assert!(!user.0.state().world().layout().panels.is_empty());
        user.intend(Intent::from(Request::Gallery));
    }
}

#[test]
fn every_method_gets_its_controls_from_its_description() {
    let mut user = User::with(STEPS);
    let mut is_unfolded = false;
    for &method in Method::all() {
        user.intend(Intent::Edit(Edit::SetMethod(CurveId(0), method)));
        if user.sees("More settings") && !std::mem::replace(&mut is_unfolded, true) {
            user.click("More settings");
        }
        for parameter in method.parameters() {
            let label = parameter
                .words()
                .first()
                .copied()
                .unwrap_or(parameter.key());
            assert!(user.sees(label), "{method} lacks {}", parameter.key());
        }
    }
}

#[test]
fn one_click_takes_the_fairer_method_that_a_table_is_offered() {
    let open = |name: &str| {
        User::opening(
            &Path::new(env!("CARGO_MANIFEST_DIR"))
                .join("tests/data")
                .join(name),
        )
    };
    let mut user = open("rpn14.csv");
    assert_eq!(user.scene().curves[0].method.name(), "shape-cubic");
    user.click("Use fair-cubic");
    assert_eq!(user.scene().curves[0].method.name(), "fair-cubic");
    assert!(!user.sees("Use fair-cubic"));
    user.press(Modifiers::COMMAND, Key::Z);
    assert!(user.sees("Use fair-cubic"));
    assert!(!open("titanium.csv").sees("Use fair-cubic"));
}

fn slide(user: &mut User, name: &str, fraction: f32) {
    let track = user
        .0
        .get_by_role_and_label(egui::accesskit::Role::Slider, name)
        .rect()
        .shrink(8.0);
    user.drag(
        track.center(),
        egui::pos2(egui::lerp(track.x_range(), fraction), track.center().y),
    );
}

#[test]
fn a_slider_on_a_log_scale_moves_by_ratios() {
    let mut user = User::with(TRIG);
    slide(&mut user, "alpha", 5.0 / 6.0);
    assert_eq!(user.span(0).parameter("alpha"), Some(100.0));
    user.press(Modifiers::COMMAND, Key::Z);
    assert_eq!(user.span(0).parameter("alpha"), Some(1.0));
}

#[test]
fn a_value_out_of_range_is_refused_with_the_range() {
    let mut user = User::with(STEPS);
    user.type_in("Value of weight", "7");
    assert!(user.refusal().contains("weight"), "{}", user.refusal());
    assert!(!user.get::<History>().can_undo());
}

#[test]
fn one_span_can_have_a_value_of_its_own() {
    let mut user = User::with(&STEPS.replace("ShapeCubic", "RationalTrig"));
    user.click("One span");
    user.click("Next span");
    user.type_in("Value of alpha", "5");
    let list = Setting::Fixed(Value::List(vec![1.0, 5.0, 1.0, 1.0]));
    assert_eq!(user.scene().curves[0].settings, [("alpha", list)]);
}

#[test]
fn each_value_of_a_typed_method_has_its_controls() {
    let mut user = User::with(
        r#"Scene(data: {"d": [(0, 0), (1, 1), (2, 4), (3, 5)]}, curves: [(method: "own")],
        methods: {"own": Hermite(y: "lerp(y0, y1, t) + v*w*t*(1 - t)", let: {"v": 0, "w": "chord"})})"#,
    );
    user.type_in("Value of v", "2");
    user.click("One span");
    user.type_in("Value of w", "5");
    let expected = [("v", Value::from(2)), ("w", [5.0, 3.0, 1.0].into())];
    let expected = expected.map(|(key, value)| (key, Setting::Fixed(value)));
    assert_eq!(user.scene().curves[0].settings, expected);
    user.press(Modifiers::COMMAND, Key::Z);
    assert_eq!(user.span(0).parameter("w"), Some(1.0));
}

/// Pan and Wang's example, whose largest bound is 0.74133.
#[test]
fn the_slider_marks_the_range_that_keeps_the_shape() {
    let data = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/data/alpha-example.csv");
    let mut user = User::opening(&data);
    let method = Method::named("alpha-spline").unwrap();
    user.intend(Intent::Edit(Edit::SetMethod(CurveId(0), method)));
    let range = user.get::<Verdicts>().shape_range("alpha").unwrap();
    assert_near(range.0, 0.74133, 1e-5);
    assert!(user.sees("Keeps the shape from 0.7413 up"));
}

#[test]
fn that_range_is_sought_over_the_whole_of_a_scene_slider() {
    let text = TRIG.replace("alpha: 1", r#"alpha: "a""#);
    let params = r#"params: {"a": (value: 1, range: (1e-5, 1e5), scale: Log)}, curves:"#;
    assert!(User::with(&text.replace("curves:", params)).sees("Every value here keeps the shape"));
}

#[test]
fn one_click_fans_a_key_out_and_a_click_selects_a_member() {
    let mut user = User::with(TRIG);
    user.click("Fan");
    let family = user.scene().curves[1].family.clone().unwrap();
    assert_eq!(
        user.scene().curves[0].settings,
        [("alpha", Setting::param(family.over))]
    );

    let member = FitId {
        curve: CurveId(1),
        member: Some(8),
    };
    let on_member = with_screen(user.world(), |screen| screen.span(member, 0))
        .unwrap()
        .point(0.3);
    user.click_at(user.at(on_member.x, on_member.y), 1);
    assert_eq!(user.get::<Focus>().member, Some(member));
    assert_eq!(user.span(0).parameter("alpha"), Some(family.values[8]));

    user.click("Fan");
    assert_eq!(user.scene().curves.len(), 1);
}

#[test]
fn one_click_sweeps_a_key_and_another_only_plays_it_again() {
    let mut user = User::with(TRIG);
    user.click("Sweep");
    user.0.run_steps(8);
    assert!(user.span(0).parameter("alpha").unwrap() > 10.0);
    let swept = user.scene().clone();
    user.click("Sweep");
    assert_eq!(user.scene(), &swept);

    user.press(Modifiers::NONE, Key::End);
    user.intend(Intent::Edit(Edit::SetParam(ParamId(0), 3.0)));
    assert_eq!(user.scene().params[0].value, 3.0);
}

#[test]
fn comparing_shows_the_verdict_of_each_method_and_links_the_plots() {
    let akima = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/data/akima.csv");
    let mut user = User::opening(&akima);
    assert!(user.sees("✓\u{a0}monotone") && !user.sees("not\u{a0}monotone"));
    user.click("Compare…");
    user.0
        .get_by_label_contains("natural-cubic")
        .click_accesskit();
    user.settle();
    assert!(user.sees("✓\u{a0}monotone") && user.sees("not\u{a0}monotone"));

    user.click("Show…");
    user.click("Knots");
    assert_eq!(
        user.scene().curves[1].show,
        [
            Overlay::Breaks(Default::default()),
            Overlay::Knots(Default::default())
        ]
    );
    user.click("View");
    user.click("Plot of the slope");
    assert_eq!(user.scene().panels[1].plot, Plot::Slope);
    let before = user.frame().view.x;
    user.press(Modifiers::NONE, Key::Plus);
    assert_ne!(user.frame().view.x, before);
    assert_eq!(
        user.0.state().world().layout().panels[1].frame.view.x,
        user.frame().view.x
    );

    user.click("Check");
    assert!(user.sees("leaves the range of its ends"));
}

#[test]
fn the_table_takes_exact_values_and_keeps_a_graph_in_order() {
    let mut user = User::with(STEPS);
    user.click("Points");
    user.type_in("y of point 2", "1/3");
    assert_eq!(user.points().ys()[1], 1.0 / 3.0);
    user.type_in("x of point 1", "3.5");
    assert_eq!(user.points().xs(), [1.0, 2.0, 3.0, 3.5, 4.0]);
    assert_eq!(user.points().ys()[3], 0.0);

    let before = user.scene().clone();
    user.type_in("x of point 1", "4");
    assert!(user.refusal().contains("Point 5 already has x = 4"));
    user.type_in("y of point 1", "NaN");
    assert!(user.refusal().contains("is not a number"));
    assert_eq!(user.scene(), &before);
}

#[test]
fn a_point_that_shares_its_x_can_still_move_up_and_down() {
    let mut user = User::with(
        &STEPS
            .replace("ShapeCubic", "LeastSquares")
            .replace("(1, 0.5)", "(2, 0.5)"),
    );
    user.drag(user.at(2.0, 0.5), user.at(2.0, 1.5));
    assert!((user.points().ys()[1] - 1.5).abs() < 0.02);
    user.click("Points");
    user.type_in("y of point 3", "1");
    assert_eq!(user.points().ys()[2], 1.0);
    assert_eq!(user.points().xs(), [0.0, 2.0, 2.0, 3.0, 4.0]);
    assert_eq!(
        with_screen(user.world(), |screen| screen.live.problems()),
        []
    );
}

#[test]
fn a_question_mark_lists_the_shortcuts() {
    let mut user = User::with(STEPS);
    user.press(Modifiers::SHIFT, Key::Questionmark);
    assert!(user.sees("Play or pause"));
    user.press(Modifiers::NONE, Key::Escape);
    assert!(!user.sees("Play or pause"));
}

#[test]
fn an_idle_window_asks_for_no_more_frames() {
    let mut user = User::with(TRIG);
    user.drag(user.at(0.0, 4.0), user.at(0.1, 3.0));
    user.0.run_steps(40);
    assert!(
        !user.0.ctx.has_requested_repaint(),
        "{:?}",
        user.0.ctx.repaint_causes()
    );
    let before = user.world().change_tick();
    user.0.step();
    let (now, mut drawings) = (
        user.world().change_tick(),
        user.world().query::<Ref<crate::stage::Drawing>>(),
    );
    assert!(drawings.iter(user.world()).count() > 0);
    assert!(
        drawings
            .iter(user.world())
            .all(|d| !d.last_changed().is_newer_than(before, now))
    );
}

#[test]
fn a_plot_past_the_limit_of_panels_is_refused() {
    let panels = format!("panels: [{}], curves:", ["(plot: Curves)"; 16].join(", "));
    let mut user = User::with(&STEPS.replace("curves:", &panels));
    user.intend(Intent::Edit(Edit::SetPlot(Plot::Slope, true)));
    assert_eq!(user.refusal(), "a scene has at most 16 panels");
    assert_eq!(user.scene().panels.len(), 16);
}
