//! A part of a panel, magnified in one of its corners.

use kurbo::{Point, Rect, RoundedRect, Shape, Size};

use super::Showing;
use super::placement::nearest_in;
use crate::draw::path::{Pen, Sink};
use crate::draw::{Color, Frame, Line, Look, PaintedPath};
use crate::measure::{Interval, View};

/// The share of a panel's width, and of its height, that an inset may take.
const SHARE: Size = Size::new(0.38, 0.5);

/// The corner of its panel in which an inset stands.
#[allow(missing_docs, reason = "the names say it all")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Corner {
    #[default]
    TopLeft,
    TopRight,
    BottomLeft,
    BottomRight,
}

impl Corner {
    pub(crate) const ALL: [Self; 4] = [
        Self::TopLeft,
        Self::TopRight,
        Self::BottomLeft,
        Self::BottomRight,
    ];

    /// The room that an inset in this corner of `panel` may take.
    pub(crate) fn room_in(self, panel: Rect) -> Rect {
        self.place(
            Size::new(SHARE.width * panel.width(), SHARE.height * panel.height()),
            panel,
        )
    }

    fn place(self, size: Size, within: Rect) -> Rect {
        let x = match self {
            Self::TopLeft | Self::BottomLeft => within.x0,
            _ => within.x1 - size.width,
        };
        let y = match self {
            Self::TopLeft | Self::TopRight => within.y0,
            _ => within.y1 - size.height,
        };
        Rect::from_origin_size((x, y), size)
    }
}

/// An inset in its place.
pub struct InsetBox {
    /// What is magnified, on the panel's own canvas.
    source: Rect,
    panel: Rect,
    /// The magnified view.
    pub frame: Frame,
}

impl InsetBox {
    /// As an inset is `drawn` on, it grows out of the part that it shows.
    pub fn new(
        panel: &Frame,
        [left, right, bottom, top]: [f64; 4],
        corner: Corner,
        drawn: f64,
        look: Look,
    ) -> Option<Self> {
        // A range that starts at 0 or below on a log axis starts at the panel's edge.
        let start = |axis: Interval, value: f64| if axis.lacks(value) { axis.min } else { value };
        let (left, bottom) = (start(panel.view.x, left), start(panel.view.y, bottom));
        let source = Rect::from_points(
            (panel.across(left), panel.down(bottom)),
            (panel.across(right), panel.down(top)),
        );
        if !source.is_finite() || left >= right || bottom >= top {
            return None;
        }
        let mut room = corner.room_in(panel.rect.inflate(-look.px(10.0), -look.px(6.0)).abs());
        // A shape in the plane keeps its proportions.
        if panel.view.equal {
            room = corner.place(
                source.size()
                    * (room.width() / source.width()).min(room.height() / source.height()),
                room,
            );
        }
        let start = source.intersect(panel.rect);
        let between = |from: Point, to: Point| from.lerp(to, drawn);
        let rect = Rect::from_points(
            between(start.origin(), room.origin()),
            between((start.x1, start.y1).into(), (room.x1, room.y1).into()),
        );
        let view = View {
            x: Interval::new(left, right, panel.view.x.scale),
            y: Interval::new(bottom, top, panel.view.y.scale),
            equal: false,
        };
        (rect.is_finite() && rect.area() > 1.0).then_some(Self {
            source,
            panel: panel.rect,
            frame: Frame {
                rect,
                view,
                ..*panel
            },
        })
    }

    /// The box round the part that is magnified, the line that leads from it, and the inset's own paper.
    pub fn beneath(&self, color: Color, showing: Showing, look: Look) -> Vec<PaintedPath> {
        let (source, rect) = (self.source, self.frame.rect);
        let mut pen = Pen::new(self.panel.inflate(1.0, 1.0));
        let Rect { x0, y0, x1, y1 } = source;
        pen.polyline([(x0, y0), (x1, y0), (x1, y1), (x0, y1), (x0, y0)].map(Point::from));
        let start = nearest_in(source, rect.center());
        pen.line(start, nearest_in(rect, start));
        let paper = PaintedPath::fill(
            self.border(look),
            look.theme.background.faded(showing.opacity),
        );
        let line = Line::solid(color, look.px(2.2))
            .faded(showing.strength())
            .paint(pen.finish());
        line.into_iter().chain([paper]).collect()
    }

    pub fn rim(&self, line: Line, look: Look) -> Option<PaintedPath> {
        line.paint(self.border(look))
    }

    fn border(&self, look: Look) -> kurbo::BezPath {
        let rect = self.frame.rect.inflate(look.px(2.0), look.px(2.0));
        RoundedRect::from_rect(rect, look.px(5.0)).to_path(0.1)
    }
}
