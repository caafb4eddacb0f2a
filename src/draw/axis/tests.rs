use kurbo::{Point, Rect, Shape};

use super::*;
use crate::draw::{Frame, Look, Paint, PaintedPath, ThemeName};
use crate::measure::{Interval, Scale, View};

const RECT: Rect = Rect::new(200.0, 100.0, 1000.0, 500.0);

/// Axes in `RECT`, whose cell has just the margins that they ask for.
struct Drawn {
    paths: Vec<PaintedPath>,
    cell: Rect,
}

impl Drawn {
    fn new(style: AxesStyle, ranges: [(f64, f64); 2], names: [&str; 2], reversed: bool) -> Self {
        let look = Look::new(ThemeName::Light, (1280.0, 720.0).into());
        let [x, y] = ranges.map(|(min, max)| Interval::new(min, max, Scale::Linear));
        let [x_name, y_name] = names.map(|name| AxisName {
            label: name.to_owned(),
            ..AxisName::default()
        });
        let axes = Axes {
            style,
            x: TickedAxis::across(x, &x_name, RECT.width(), look),
            y: TickedAxis::upright(y, &y_name, RECT.height(), look),
            slack: kurbo::Insets::ZERO,
        };
        let mut frame = Frame::new(RECT, View { x, y, equal: false });
        frame.reversed[0] = reversed;
        let cell = RECT + axes.margins(look);
        let paths = axes.paths(&frame, cell, look);
        let paths = [paths.behind, paths.arrows, paths.numbers].concat();
        Self { paths, cell }
    }

    /// The ink of the one text that reads as `words`.
    #[track_caller]
    fn text(&self, words: &str) -> Rect {
        let all = self.paths.iter();
        let found: Vec<_> = all
            .filter(|path| path.text.as_deref() == Some(words))
            .collect();
        assert_eq!(found.len(), 1, "{words}");
        found[0].path.bounding_box()
    }

    fn arrowheads(&self) -> Vec<Point> {
        let fills = self.paths.iter().filter(|path| path.paint == Paint::Fill);
        let heads = fills.filter(|path| path.text.is_none());
        heads
            .map(|head| head.path.bounding_box().center())
            .collect()
    }
}

#[test]
fn arrows_cross_at_the_origin_and_have_their_numbers_beside_them() {
    // The origin is a quarter of the way across, and half way up: at (400, 300).
    let ranges = [(-2.0, 6.0), (-25.0, 25.0)];
    let drawn = Drawn::new(AxesStyle::Origin, ranges, ["$t$", "$s$"], false);
    let [right, top] = drawn.arrowheads()[..] else {
        panic!("there are two axes")
    };
    assert!(right.x > 1000.0 && (right.y - 300.0).abs() < 1.0, "{right}");
    assert!(top.y < 100.0 && (top.x - 400.0).abs() < 1.0, "{top}");
    let (four, ten, zero) = (drawn.text("4"), drawn.text("10"), drawn.text("0"));
    assert!((four.center().x - 800.0).abs() < 2.0 && (305.0..320.0).contains(&four.y0));
    assert!((ten.center().y - 220.0).abs() < 2.0 && (380.0..395.0).contains(&ten.x1));
    assert!(zero.x1 < 395.0 && zero.y0 > 305.0, "{zero}");
    assert!(drawn.text("t").x0 > right.x && drawn.text("s").y1 < top.y);
    assert!(
        drawn
            .cell
            .contains_rect(drawn.text("t").union(drawn.text("s")))
    );

    let reversed = Drawn::new(AxesStyle::Origin, ranges, ["", ""], true).arrowheads();
    assert!(reversed[0].x < 200.0 && (reversed[1].x - 800.0).abs() < 1.0);
}

#[test]
fn an_axis_that_is_out_of_view_leaves_its_numbers_at_the_nearest_edge() {
    let drawn = Drawn::new(
        AxesStyle::Origin,
        [(1.0, 9.0), (-60.0, -10.0)],
        ["", ""],
        false,
    );
    assert_eq!(drawn.arrowheads(), []);
    assert!((105.0..120.0).contains(&drawn.text("4").y0));
    assert!((180.0..195.0).contains(&drawn.text("−30").x1));
}

#[test]
fn a_name_breaks_where_it_is_told_to_and_is_given_room() {
    let names = [
        "time since the start\n(seconds)",
        "height\nabove the sea\n(metres)",
    ];
    for style in [AxesStyle::Edges, AxesStyle::Origin] {
        let drawn = Drawn::new(style, [(1.0, 9.0), (10.0, 60.0)], names, false);
        let rows = ["4", "time since the start", "(seconds)"].map(|words| drawn.text(words));
        assert!(rows.is_sorted_by(|a, b| a.y1 < b.y0) && rows[2].y1 <= drawn.cell.y1);
        let columns = ["height", "above the sea", "(metres)", "30"].map(|words| drawn.text(words));
        assert!(columns.is_sorted_by(|a, b| a.x1 < b.x0) && columns[0].x0 >= drawn.cell.x0);
    }
}

#[test]
fn times_are_written_as_on_an_axis_with_all_that_is_stored() {
    for (seconds, kind, text) in [
        (56_700.0, NumberKind::Clock, "15:45"),
        (30_319.592, NumberKind::Clock, "8:25:19.592"),
        (-90.0, NumberKind::Clock, "-0:01:30"),
        (360_000.0, NumberKind::Clock, "100:00"),
        (1_706_659_200.0, NumberKind::Date, "31 Jan 2024"),
        (1_706_708_710.1, NumberKind::Date, "31 Jan 2024 13:45:10.1"),
        (-60.0, NumberKind::Date, "31 Dec 1969 23:59"),
    ] {
        assert_eq!(time_text(seconds, kind).unwrap(), text);
    }
    assert_eq!(time_text(1e300, NumberKind::Date), None);
}
