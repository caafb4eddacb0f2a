//! Computed sets, conditions, styles from formulas and tables, as they are drawn.

use kurbo::{Rect, Shape};

use super::*;
use crate::draw::{Paint, PaintedPath, Theme, ThemeName};
use crate::scene::Edit;
use crate::stage::Stratum;

fn text_with(keys: &str) -> String {
    format!(
        r#"Scene(params: {{"a": (value: 1, range: (0, 2)), "n": (value: 3, range: (-1, 9), step: 1)}}, {keys})"#
    )
}

fn stage_with(keys: &str) -> SceneRenderer {
    SceneRenderer::at(&text_with(keys), 0.0)
}

impl SceneRenderer {
    fn slide(&mut self, param: usize, value: f64) {
        self.request(Edit::SetParam(ParamId(param), value));
    }

    fn says_in(&mut self, stratum: Stratum) -> Vec<String> {
        let mut words = Vec::from_iter(self.texts_in(stratum).into_iter().map(|text| text.0));
        words.dedup();
        words
    }

    fn box_of(&mut self, words: &str) -> Rect {
        let mut texts = self.texts_in(Stratum::Equations).into_iter();
        texts.find(|text| text.0 == words).expect(words).1
    }
}

fn width(painted: &PaintedPath) -> f64 {
    match painted.paint {
        Paint::Stroke { width } => width,
        Paint::Fill => 0.0,
    }
}

#[test]
fn a_computed_set_may_shrink_to_one_point_or_none() {
    let keys = r#"data: {"d": (each: ("k", 0, "n"), point: "(k, k^2)")}, curves: [(name: "p", method: Pchip)],
        marks: [Dot(at: "p.at(1)"), Dot(at: "d[2]", when: "n >= 1"), Equation(text: "@{p.length}")],
        timeline: [Set("n", -1), Sweep("n", 4, 5, Linear)]"#;
    let text = text_with(keys).replace("value: 3", "value: 0");
    assert!(crate::playback::ScenePlayer::parse(&text).is_ok());
    let mut stage = SceneRenderer::at(&text, 0.0);
    for points in [5_usize, 1, 0, 2] {
        stage.picture_at(points as f64).unwrap();
        assert_eq!(stage.live().point_count(DataId(0)), points);
        assert_eq!(stage.live().span_count(CURVE), points.saturating_sub(1));
        assert_eq!(stage.paths_in(Stratum::Dots).is_empty(), points == 0);
    }
}

#[test]
fn a_computed_set_is_refitted_only_by_what_it_reads() {
    let mut stage =
        stage_with(r#"data: {"d": (each: ("k", 0, "n"), point: "(k, k^2)")}, curves: [Linear]"#);
    assert_eq!(stage.request(Edit::SetParam(ParamId(0), 2.0)), []);
    assert_eq!(stage.request(Edit::SetParam(ParamId(1), 4.0)).len(), 4);
}

#[test]
fn each_repeat_has_its_own_condition_and_its_own_label() {
    let mut stage = stage_with(
        r#"marks: [Dot(each: [("i", 1, "n"), ("j", "i", 3)], when: "i != j", at: "(i, j)", label: "@{i}:@{j}")]"#,
    );
    assert_eq!(stage.says_in(Stratum::Labels), ["1:2", "1:3", "2:3"]);
    stage.slide(1, 1.0);
    assert_eq!(stage.says_in(Stratum::Labels), ["1:2", "1:3"]);
}

#[test]
fn a_condition_takes_a_curve_from_the_legend_the_view_and_the_pointer() {
    let mut stage = stage_with(
        r#"data: {"d": [(0, 0.5), (1, 0.5), (50, 0.5)]}, curves: [
            (y: "x", over: (0, 2), label: "kept"), (method: Linear, label: "other", when: "a > 1")]"#,
    );
    assert!(stage.frame().view.x.max < 3.0);
    let (frame, at) = (stage.frame(), stage.place(1.0, 0.5));
    for (a, shows) in [(1.0, false), (1.5, true), (0.5, false)] {
        stage.slide(0, a);
        assert_eq!(stage.says_in(Stratum::Legend).len(), 1 + usize::from(shows));
        assert_eq!(
            stage.paths_in(Stratum::Curves).len(),
            1 + usize::from(shows)
        );
        assert_eq!(!stage.paths_in(Stratum::Dots).is_empty(), shows);
        assert_eq!(
            stage.live().nearest_on_curve(PanelId(0), at, 5.0).is_some(),
            shows
        );
        assert_eq!(
            stage.live().nearest_point(PanelId(0), at, 5.0).is_some(),
            shows
        );
        assert_eq!(stage.frame(), frame);
    }
}

#[test]
fn a_hidden_curve_leaves_the_picture_as_if_it_were_not_there() {
    let picture = |more: &str, height: &str| {
        let keys = format!(
            r#"data: {{"d": [(0, 0), (100, 50)]}}, curves: [{more} (y: "x", over: (0, 2))], marks: [Dot(at: (1, {height}))]"#
        );
        stage_with(&keys).picture_at(0.0).unwrap()
    };
    let hidden = r#"(name: "h", method: Linear, hidden: true, label: "h", show: [Polygon]),"#;
    assert!(picture(hidden, r#""h.y(1)""#) == picture("", "0.5"));
}

#[test]
fn each_member_and_each_repeat_has_its_own_style() {
    let style = r#"when: "a > 0", width: "a", opacity: "a/2", color: (by: "a^2")"#;
    let family =
        format!(r#"curves: [(y: "a*x", over: (0, 1), family: (over: "a", count: 3), {style})]"#);
    let style = style.replace(r#""a"#, r#""k"#);
    let lines = format!(r#"marks: [Line(each: ("k", 0, 2), from: (0, 0), to: (1, "k"), {style})]"#);
    let theme = Theme::named(ThemeName::Light);
    for (keys, stratum) in [(family, Stratum::Families), (lines, Stratum::Marks)] {
        let mut stage = stage_with(&keys);
        let [first, last] = &stage.paths_in(stratum)[..] else {
            panic!("two of the three show");
        };
        assert_eq!(width(last), 2.0 * width(first));
        assert_eq!(
            [first.color, last.color],
            [theme.ramp(0.0).faded(0.5), theme.ramp(1.0)]
        );
        assert!(
            stage
                .says_in(Stratum::Colorbar)
                .iter()
                .any(|name| name.ends_with("^2"))
        );
    }
}

#[test]
fn a_shape_follows_its_data_set_and_is_as_opaque_as_it_is_told() {
    let mut stage = stage_with(
        r#"data: {"d": (each: ("k", 1, "n"), point: "(cos(tau*k/n), sin(tau*k/n))")},
        x_axis: (-2, 2), y_axis: (-2, 2), marks: [Shape(points: "d", opacity: 0.4)]"#,
    );
    assert_eq!(stage.paths_in(Stratum::Areas)[1].color.a, 102);
    for (n, area) in [
        (4.0, 2.0),
        (6.0, 1.5 * 3_f64.sqrt()),
        (1.0, 0.0),
        (0.0, 0.0),
    ] {
        stage.slide(1, n);
        assert!((stage.filled_area() - area).abs() < 1e-9, "{n}");
    }
}

#[test]
fn equations_that_never_show_together_share_a_place() {
    let with = |marks: &str| {
        stage_with(&format!(
            r#"curves: [(y: "x", over: (0, 1))], columns: 2, panels: [Curves, Slope], marks: [{marks}]"#
        ))
    };
    let long = "a verdict that takes much more than half of the page";
    let mut alone = with(&format!(r#"Equation(text: "{long}")"#));
    let mut both = with(&format!(
        r#"Equation(text: "{long}", when: "a <= 1"), Equation(text: "not {long}", when: "a > 1")"#
    ));
    assert_eq!(
        both.texts_in(Stratum::Equations),
        alone.texts_in(Stratum::Equations)
    );
    both.slide(0, 2.0);
    assert_eq!(both.says_in(Stratum::Equations), [format!("not {long}")]);
    assert_eq!(both.frame(), alone.frame());
}

const TABLE: &str = r#"curves: [(y: "x", over: (0, 1))],
    marks: [Table(name: "t", each: ("k", 0, "n"), headers: ["k", "power"], columns: ["@{k}", "@{(-10)^k/4:.2}"])]"#;

#[test]
fn a_tables_numbers_line_up_and_keep_still_as_rows_come() {
    let mut stage = stage_with(TABLE);
    // With equal decimals and one last digit, aligned points mean aligned right edges.
    let edges = ["−2.50", "25.00", "−250.00"].map(|cell| stage.box_of(cell).x1);
    assert!(
        edges.iter().all(|edge| (edge - edges[0]).abs() < 0.01),
        "{edges:?}"
    );
    let (before, frame) = (stage.texts_in(Stratum::Equations), stage.frame());
    stage.slide(1, 9.0);
    let after = stage.texts_in(Stratum::Equations);
    assert_eq!((before.len(), after.len()), (10, 22));
    assert_eq!((&after[..10], stage.frame()), (&before[..], frame));
    stage.slide(1, -1.0);
    assert_eq!(stage.texts_in(Stratum::Equations), before[..2]);
}

#[test]
fn a_table_is_drawn_row_by_row() {
    let text = text_with(&format!(r#"{TABLE}, timeline: [Draw("t", 5, Linear)]"#));
    let whole = SceneRenderer::at(&text, 5.0).texts_in(Stratum::Equations);
    for lines in 1..5 {
        let mut stage = SceneRenderer::at(&text, lines as f64 + 0.01);
        assert_eq!(stage.texts_in(Stratum::Equations), whole[..2 * lines]);
    }
}

#[test]
fn a_long_table_shows_both_ends_of_a_long_recurrence() {
    let mut stage = stage_with(
        r#"define: {"T(k)": "if(k == 0, 0, T(k - 1) + k)"},
        marks: [Table(each: ("k", 1, 2000), columns: ["@{T(k)}"])]"#,
    );
    let words = stage.says_in(Stratum::Equations);
    assert_eq!(
        (words.len(), &*words[5], &*words[11]),
        (12, "21", "2001000")
    );
}

#[test]
fn odd_tables_and_styles_stay_on_the_page() {
    let long = "word ".repeat(300);
    let cells = [
        "",
        "@{k}",
        "$x_{@{k}}$",
        "@{1/(k - 1)}",
        "@{sqrt(1 - k)}",
        "$\\\\frac{@{k}}{7}$",
        "@{10^(40*k):.15}",
        "@{(k, a)}",
        "\\\\$1",
        &long,
    ];
    let numbers = ["k", "-k", "1/(k - 1)", "sqrt(1 - k)", "1e300*k", "a", "1"];
    let mut seed = 23_u64;
    let mut below = |count: usize| {
        seed = seed
            .wrapping_mul(6364136223846793005)
            .wrapping_add(1442695040888963407);
        (seed >> 33) as usize % count
    };
    for _ in 0..40 {
        let columns =
            Vec::from_iter((0..=below(5)).map(|_| format!("\"{}\"", cells[below(cells.len())])));
        let [opacity, shade, width] = [(); 3].map(|()| numbers[below(numbers.len())]);
        let shared = format!(
            r#"each: ("k", 0, {}), opacity: "{opacity}", color: (by: "{shade}")"#,
            [-1, 0, 2, 30][below(4)]
        );
        let text = text_with(&format!(
            r#"marks: [Table({shared}, columns: [{}]), Dot({shared}, width: "{width}", at: "(k, k)")]"#,
            columns.join(", ")
        ));
        let size = kurbo::Size::from([(1280.0, 720.0), (390.0, 700.0)][below(2)]);
        let mut stage = SceneRenderer::new(scene(&text), size, ThemeName::Light);
        let picture = stage.picture_at(0.0).unwrap();
        let mut paths = picture.layers.iter().flat_map(|layer| layer.iter());
        assert!(paths.all(|painted| painted.path.is_finite()), "{text}");
        for painted in stage.paths_in(Stratum::Equations) {
            assert!(
                size.to_rect().contains_rect(painted.path.bounding_box()),
                "{text}"
            );
        }
    }
}

#[test]
fn newtons_steps_are_in_view_and_in_the_table() {
    let mut stage = SceneRenderer::at(include_str!("../../../tests/scenes/newton.ron"), 6.0);
    let (words, mut x) = (stage.says_in(Stratum::Equations), 2_f64);
    for row in words[3..].chunks(3) {
        assert_eq!(row[1], format!("{x:.8}"));
        assert!(stage.frame().place((x, x * x.exp() - 2.0).into()).is_some());
        x -= (x * x.exp() - 2.0) / ((x + 1.0) * x.exp());
    }
    // The root is Lambert's W(2), which is 0.8526055020.
    assert_eq!((words.len(), &*words[20]), (21, "1.2×10⁻⁷"));
    assert!(stage.frame().view.y.max < 30.0);
}

#[test]
fn eulers_steps_fall_short_of_the_solution_by_what_the_brace_says() {
    for (seconds, steps) in [(0.0, 4), (6.0, 64)] {
        let mut stage = SceneRenderer::at(include_str!("../../../tests/scenes/euler.ron"), seconds);
        let end = (0..steps).fold(1.0, |y: f64, _| y + 2.0 / steps as f64 * y * y / 3.0);
        let last = stage.live().position(DataId(0), steps).unwrap();
        assert!(last.distance((2.0, end).into()) < 1e-12);
        // The solution is 3/(3 − x).
        assert_eq!(
            stage.says_in(Stratum::Labels),
            [format!("{:.3}", 3.0 - end)]
        );
        assert_eq!(stage.says_in(Stratum::Legend), ["exact", "Euler"]);
        let view = stage.frame().view;
        assert!(view.x.min < 0.0 && view.x.max > 2.0 && view.x.max - view.x.min < 2.6);
        assert!(view.y.min < 1.0 && view.y.max > 3.0 && view.y.max - view.y.min < 2.8);
    }
}
