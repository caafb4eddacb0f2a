//! Where things lie on the page: units, ranges, colour bars, ticks, titles and margins.

use kurbo::{Rect, Shape, Size, Vec2};

use super::*;
use crate::draw::{Color, Paint, PaintedPath};
use crate::stage::Stratum;

const WIDE: Size = Size::new(1280.0, 720.0);
const TALL: Size = Size::new(720.0, 1280.0);
const ARCH: &str = r#"data: {"P": [(0, 0), (1, 3), (4, 3.5), (5, 0.5)]}"#;

/// One frame of the scene that has these keys.
struct Still(SceneRenderer);

impl Still {
    fn new(keys: &str, size: Size, seconds: f64) -> Self {
        let scene = scene(&format!("Scene({keys})"));
        let mut stage = SceneRenderer::new(scene, size, default());
        stage.picture_at(seconds).unwrap();
        Self(stage)
    }

    fn of(keys: &str) -> Self {
        Self::new(keys, WIDE, 0.0)
    }

    fn frame(&mut self, panel: usize) -> Frame {
        self.0.live().frame(PanelId(panel)).unwrap()
    }

    /// The paths of each drawing in a stratum.
    fn drawings(&mut self, stratum: Stratum) -> Vec<Vec<PaintedPath>> {
        let live = self.0.live();
        let own = live.layers().iter().filter(|one| one.0.stratum == stratum);
        own.map(|(.., paths)| paths.to_vec()).collect()
    }

    /// Each text, and the box of its ink.
    fn texts(&mut self, stratum: Stratum) -> Vec<(String, Rect)> {
        let text = |one: PaintedPath| Some((one.text?.to_string(), one.path.bounding_box()));
        let all = self.drawings(stratum).into_iter().flatten();
        all.filter_map(text).collect()
    }
}

/// How many times as long a unit is in x as in y.
fn stretch(frame: Frame) -> f64 {
    (frame.across(1.0) - frame.across(0.0)) / (frame.down(0.0) - frame.down(1.0))
}

#[track_caller]
fn assert_equal_units(frame: Frame) {
    assert!((stretch(frame) - 1.0).abs() < 1e-6, "{frame:?}");
}

fn ranges(Frame { view, .. }: Frame) -> [(f64, f64); 2] {
    [view.x, view.y].map(|axis| (axis.min, axis.max))
}

#[test]
fn geometry_without_axes_has_equal_units_while_an_equation_comes() {
    for curves in [
        format!("{ARCH}, curves: [Bezier]"),
        r#"curves: [(xy: "(20*cos(t), sin(t))", over: (0, "tau"))]"#.to_owned(),
        r#"curves: [(xy: "(cos(t), sin(t))", over: (0, "tau")), (y: "sin(x)", over: (2, 9))]"#
            .to_owned(),
    ] {
        let keys = format!(
            r#"{curves}, axes: false, marks: [Equation(name: "law", text: "$a^2 + b^2 = c^2$")],
            timeline: [FadeIn("law", 1)]"#
        );
        for (size, seconds) in [(WIDE, 0.0), (WIDE, 0.4), (WIDE, 1.0), (TALL, 1.0)] {
            assert_equal_units(Still::new(&keys, size, seconds).frame(0));
        }
    }
    let marks_alone = r#"curves: [(y: "x", over: (0, 1))], panels: [Curves, (curves: [], axes: false)],
        marks: [Shape(points: [(0, 0), (4, 0), (0, 1)], panel: 2)]"#;
    assert_equal_units(Still::of(marks_alone).frame(1));
}

#[test]
fn a_graph_and_a_panel_whose_proportions_are_given_still_fill_their_room() {
    for keys in [
        r#"curves: [(y: "x^2", over: (0, 9))]"#.to_owned(),
        format!("{ARCH}, curves: [Bezier], equal: false"),
        format!("{ARCH}, curves: [Bezier], x_axis: (0, 5), y_axis: (0, 5)"),
    ] {
        let frame = Still::of(&format!("{keys}, axes: false")).frame(0);
        assert!(
            stretch(frame) > 1.1 && frame.rect.width() > 1100.0,
            "{keys}"
        );
    }
}

#[test]
fn equal_units_shrink_the_panel_and_keep_a_range_that_was_given() {
    let with = |ranges: &str| format!("{ARCH}, curves: [Bezier], equal: true, {ranges}");
    for size in [WIDE, TALL] {
        let both = Still::new(&with("x_axis: (0, 5), y_axis: (-1, 4)"), size, 0.0).frame(0);
        let x = Still::new(&with("x_axis: (1, 2)"), size, 0.0).frame(0);
        let y = Still::new(&with("y_axis: (1, 2)"), size, 0.0).frame(0);
        assert_eq!(ranges(both), [(0.0, 5.0), (-1.0, 4.0)]);
        assert_eq!([ranges(x)[0], ranges(y)[1]], [(1.0, 2.0); 2]);
        [both, x, y].into_iter().for_each(assert_equal_units);
        assert!(both.rect.width() > 550.0, "{both:?}");
    }
    // A range that was left out is widened, and so is one that no axis shows.
    for x in ["axes: true", "x_axis: (0, 5), axes: false"] {
        let free = Still::of(&with(&format!("y_axis: (-1, 4), {x}"))).frame(0);
        assert!(free.rect.width() > 1000.0 && ranges(free)[1] == (-1.0, 4.0));
    }
}

#[test]
fn a_shrunken_panel_keeps_still_under_a_pan_or_a_zoom_and_keeps_its_slope_beneath_it() {
    let mut still = Still::of(
        r#"curves: [(y: "x^2", over: (0, 2))],
        panels: [(equal: true, x_axis: (0, 2), y_axis: (0, 4)), Slope]"#,
    );
    let (curve, slope) = (still.frame(0), still.frame(1));
    assert_eq!(curve.across(0.5), slope.across(0.5));
    let zoomed = curve.zoomed(curve.rect.center(), Vec2::splat(1.1));
    for view in [curve.panned(Vec2::new(9.0, 5.0)), zoomed] {
        still.0.set_views(&[Some(view)]);
        still.0.picture_at(0.0).unwrap();
        let now = still.frame(0);
        assert_eq!((now.view, now.rect.size()), (view, curve.rect.size()));
    }
}

#[test]
fn a_shrunken_panel_keeps_its_units_and_ranges_while_a_camera_moves_and_a_panel_comes() {
    let keys = format!(
        r#"{ARCH}, curves: [Bezier],
        panels: [(equal: true, x_axis: (0, 5), y_axis: (-1, 4)), (name: "other")],
        timeline: [FadeIn("other", 1), Camera(x: (0, 4), y: (1, 2), seconds: 1)]"#
    );
    for step in 0..=10 {
        let frame = Still::new(&keys, WIDE, f64::from(step) / 5.0).frame(0);
        assert_equal_units(frame);
        match step {
            ..=5 => assert_eq!(ranges(frame), [(0.0, 5.0), (-1.0, 4.0)]),
            10 => assert_eq!(ranges(frame), [(0.0, 4.0), (1.0, 2.0)]),
            _ => {}
        }
    }
}

fn fans(families: &[&str], keys: &str) -> Still {
    let curve = |(index, family)| {
        format!(r#"(name: "f{index}", y: "a*sin(b*x) + c", over: (0, 6), family: {family}),"#)
    };
    let curves: String = families.iter().enumerate().map(curve).collect();
    Still::of(&format!(
        r#"params: {{"a": (value: 1, range: (0, 2)), "b": (value: 1, range: (1, 3)),
        "c": (value: 0, range: (-1, 1))}}, curves: [{curves}], {keys}"#
    ))
}

fn distance(a: Color, b: Color) -> u8 {
    (a.r.abs_diff(b.r).max(a.g.abs_diff(b.g))).max(a.b.abs_diff(b.b))
}

#[test]
fn each_fan_has_a_bar_of_its_own_colours() {
    let narrow = r#"(over: "a", count: 9, range: (0, 0.5))"#;
    for (families, names) in [
        (&[r#""a""#, r#""b""#][..], &["a", "b"][..]),
        (&[r#""a""#, narrow], &["a", "a"]),
        (
            &[r#""a""#, r#""b""#, r#""c""#, narrow],
            &["a", "b", "c", "a"],
        ),
    ] {
        let mut still = fans(families, "");
        let bars = still.drawings(Stratum::Colorbar);
        let name = |bar: &Vec<PaintedPath>| bar.last().unwrap().text.clone().unwrap().to_string();
        assert_eq!(Vec::from_iter(bars.iter().map(name)), names);
        let is_slice = |one: &&PaintedPath| one.paint == Paint::Fill && one.text.is_none();
        let slices = |bar: usize| bars[bar].iter().filter(is_slice);
        let lines = still.drawings(Stratum::Families);
        assert_eq!(lines.len(), bars.len());
        for (own, members) in lines.iter().enumerate() {
            let ends = [&members[0], members.last().unwrap()];
            let ends_of_bar = [slices(own).next(), slices(own).next_back()];
            for (member, slice) in ends.into_iter().zip(ends_of_bar) {
                assert!(distance(member.color, slice.unwrap().color) < 4);
            }
            let middle = members[members.len() / 2].color;
            for other in (0..bars.len()).filter(|&other| other != own) {
                assert!(slices(other).all(|slice| distance(slice.color, middle) > 30));
                let [a, b] = [own, other].map(|bar| {
                    let boxes = bars[bar].iter().map(|one| one.path.bounding_box());
                    boxes.reduce(|a, b| a.union(b)).unwrap()
                });
                assert!(!a.overlaps(b), "{a} {b}");
            }
        }
    }
}

#[test]
fn fans_that_need_no_telling_apart_keep_the_usual_colours() {
    let usual = fans(&[r#""a""#], "").drawings(Stratum::Colorbar)[0][0].color;
    let apart = r#"panels: [(curves: ["f0"]), (curves: ["f1"])]"#;
    for (second, keys, count) in [(r#""a""#, "", 1), (r#""b""#, apart, 2)] {
        let bars = fans(&[r#""a""#, second], keys).drawings(Stratum::Colorbar);
        assert_eq!(bars.len(), count);
        assert!(bars.iter().all(|bar| distance(bar[0].color, usual) < 4));
    }
}

#[test]
fn the_numbers_of_crossed_axes_lie_over_areas_and_curves() {
    let mut still = Still::of(
        r#"axes: Origin, curves: [(name: "f", y: "sin(x)", over: (-4, 4))],
        marks: [Region(between: ("f", -1), over: (-4, 4))]"#,
    );
    let wanted = [Stratum::Areas, Stratum::Curves].map(|stratum| still.drawings(stratum).concat());
    let picture = still.0.picture_at(0.0).unwrap();
    let all = Vec::from_iter(picture.layers.iter().flat_map(|layer| layer.iter()));
    let [area, curve] = wanted.map(|own| all.iter().rposition(|one| own.contains(one)).unwrap());
    let tick = all.iter().position(|one| one.text.as_deref() == Some("−2"));
    let arrow = still.drawings(Stratum::CrossedAxes).concat().pop();
    let arrow = all.iter().position(|&one| Some(one) == arrow.as_ref());
    assert!([Some(area), arrow, Some(curve), tick].is_sorted());
}

#[test]
fn the_titles_in_a_row_start_on_one_baseline() {
    for second in [
        r#"title: "H", axes: Origin"#,
        r#"title: "H", axes: false"#,
        r#"title: "H\nand a second line""#,
        r#"title: "H", equal: true, x_axis: (0, 5), y_axis: (0, 1)"#,
    ] {
        let keys = format!(r#"{ARCH}, curves: [Bezier], panels: [(title: "H"), ({second})]"#);
        let titles = Still::of(&keys).texts(Stratum::PanelTitle);
        assert!((titles[0].1.y1 - titles[1].1.y1).abs() < 0.01, "{titles:?}");
    }
}

#[test]
fn no_text_passes_a_margin_or_meets_another_when_its_values_outgrow_their_room() {
    let value = "@{p.y(1):.1}";
    let long = "a rather long name, which goes on for longer than there is any room for it to";
    for (count, size) in [
        (1, WIDE),
        (3, WIDE),
        (1, TALL),
        (3, Size::new(500.0, 500.0)),
    ] {
        let equation = format!(r#"Equation(text: "$a + b + c + d = {value} + {value}$"),"#);
        let keys = format!(
            r#"title: "A title that is nearly as long as the page is {value}",
            params: {{"a": (value: 1, range: (1, 2), label: "{long}")}},
            curves: [
                (name: "p", y: "123456789012*x", over: (0, 1), label: "p is {value}"),
                (name: "q", y: "a*x", over: (0, 1), family: "a", label: "q is {value}"),
            ],
            panels: [(title: "{long} {value}", x_axis: "{long}", y_axis: "{long}")],
            marks: [{}], timeline: [Say("{long} {value} {value}", 2)]"#,
            equation.repeat(count)
        );
        let mut still = Still::new(&keys, size, 1.0);
        let body = still.0.live().layout().page.as_ref().unwrap().body;
        let page = Rect::new(body.x0 - 1.5, 0.0, body.x1 + 1.5, size.height);
        let mut seen: Vec<(String, Rect)> = Vec::new();
        use Stratum::{Caption, Colorbar, Equations, Legend, PanelTitle, Title};
        for stratum in [Title, Legend, PanelTitle, Colorbar, Equations, Caption] {
            let texts = still.texts(stratum);
            assert!(!texts.is_empty(), "{stratum:?}");
            for (words, ink) in texts {
                assert!(page.contains_rect(ink), "{words} at {ink} in {size}");
                let met = seen.iter().find(|(_, other)| other.overlaps(ink));
                assert_eq!(met, None, "{words} in {size}");
                seen.push((words, ink));
            }
        }
    }
}

#[test]
fn a_panels_size_is_its_share_of_the_row_or_the_column() {
    let cells = |panels: &str, columns: usize| {
        let mut still = Still::of(&format!("{ARCH}, panels: [{panels}], columns: {columns}"));
        let live = still.0.live();
        Vec::from_iter(live.layout().panels.iter().map(|panel| panel.frame.rect))
    };
    // Gutters and margins are the same in each, so the differences show the shares.
    let row = cells("(size: 4), (size: 2), (equal: false)", 3);
    let [wide, middle, narrow] = [0, 1, 2].map(|nth| row[nth].width());
    assert!(
        ((wide - middle) / (middle - narrow) - 2.0).abs() < 0.1,
        "{row:?}"
    );
    let column = cells("Curves, (plot: Slope, size: 3)", 1);
    assert!(column[1].height() > 2.5 * column[0].height(), "{column:?}");
    let grid = cells("(size: 2), Curves, Slope, Slope", 2);
    assert_eq!(grid[0].x1, grid[2].x1);
    assert!(grid[2].width() > 1.9 * grid[3].width());
}

const LINES: &str = r#"params: {"a": (range: (1, 3), step: 1, label: "slope")},
    curves: [(y: "a*x", over: (0, 1), family: "a")]"#;

#[test]
fn each_member_is_drawn_and_picked_in_its_own_panel_alone() {
    let mut still = Still::of(&format!("{LINES}, panels: Members, x_axis: (0, 1)"));
    let lines = still.drawings(Stratum::Curves).concat();
    assert_eq!(lines.len(), 3);
    assert!(still.drawings(Stratum::Colorbar).is_empty());
    for (panel, line) in lines.iter().enumerate() {
        let frame = still.frame(panel);
        assert_eq!(frame.view, still.frame(0).view);
        let top = frame.down(panel as f64 + 1.0);
        assert!((line.path.bounding_box().y0 - top).abs() < 5.0);
        let live = still.0.live();
        let title = live.layout().panels[panel].title.as_ref().unwrap();
        assert_eq!(title.widest(), format!("slope = {}", panel + 1));
        for member in 0..3 {
            let at = (frame.across(0.5), frame.down(0.5 * (member as f64 + 1.0)));
            let picked = live.nearest_on_curve(PanelId(panel), at.into(), 5.0);
            let wanted = (member == panel).then_some(member);
            assert_eq!(picked.and_then(|on| on.fit.member), wanted);
        }
    }
}

#[test]
fn a_title_stays_near_a_picture_with_no_axes() {
    let panel = r#"(title: "arch", axes: false, equal: true)"#;
    let mut still = Still::of(&format!("{ARCH}, panels: [{panel}, {panel}, {panel}]"));
    let top = still.frame(0).down(3.5);
    let gap = top - still.0.live().layout().panels[0].cell.title_baseline;
    assert!((0.0..80.0).contains(&gap), "{gap}");
}
