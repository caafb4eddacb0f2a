//! One line of text at a size, ready to be placed.

use std::sync::Arc;

use kurbo::{Affine, Point, Rect, Size, Vec2};

use crate::draw::text::{self, CAP_HEIGHT, Typeset, Weight};
use crate::draw::{Color, PaintedPath};

/// The distance between baselines, in ems.
pub const LEADING: f64 = 1.32;

#[derive(Clone)]
pub struct TextLine {
    typeset: Arc<Typeset>,
    size: f64,
}

impl TextLine {
    /// Text with `$maths$`. Bad maths, which was reported when the scene was read, shows as written.
    pub fn new(source: &str, size: f64, weight: Weight) -> Self {
        Self {
            typeset: text::typeset(source, weight)
                .unwrap_or_else(|_| text::literal(source, weight)),
            size,
        }
    }

    pub fn regular(source: &str, size: f64) -> Self {
        Self::new(source, size, Weight::Regular)
    }

    /// The same words, made smaller if they are wider than `width`.
    pub fn within(self, width: f64) -> Self {
        Self {
            size: self.size.min(width.max(0.0) / self.typeset.width.max(1e-9)),
            ..self
        }
    }

    pub fn width(&self) -> f64 {
        self.typeset.width * self.size
    }

    /// The height of the line, with room for tall maths on both sides of its middle.
    pub fn height(&self) -> f64 {
        let half =
            (self.typeset.ascent - CAP_HEIGHT / 2.0).max(self.typeset.descent + CAP_HEIGHT / 2.0);
        (2.0 * half).max(LEADING) * self.size
    }

    /// The box of the line, if the point a fraction `along` its width is at `anchor`.
    pub fn bounds(&self, anchor: Point, along: f64) -> Rect {
        Rect::from_origin_size(
            anchor - Vec2::new(along * self.width(), self.height() / 2.0),
            Size::new(self.width(), self.height()),
        )
    }

    /// Paints the line so that `anchor` is a fraction `along` its width, and half way up its capitals.
    pub fn paint(&self, anchor: Point, along: f64, color: Color) -> PaintedPath {
        self.transformed(Affine::translate(anchor.to_vec2()), along, color)
    }

    /// Paints the line to read upwards, centred on `anchor`.
    pub fn paint_upwards(&self, anchor: Point, color: Color) -> PaintedPath {
        self.transformed(
            Affine::new([0.0, -1.0, 1.0, 0.0, anchor.x, anchor.y]),
            0.5,
            color,
        )
    }

    fn transformed(&self, canvas_from_anchor: Affine, along: f64, color: Color) -> PaintedPath {
        let anchor_from_em = Affine::scale(self.size)
            * Affine::translate((-along * self.typeset.width, CAP_HEIGHT / 2.0));
        let path = (canvas_from_anchor * anchor_from_em) * &self.typeset.path;
        PaintedPath {
            text: Some(Arc::from(&*self.typeset.words)),
            ..PaintedPath::fill(path, color)
        }
    }
}

/// Text wrapped into lines.
pub struct Paragraph {
    lines: Vec<TextLine>,
}

impl Paragraph {
    /// Wraps at `width`, and shrinks the text until it has at most `most_lines`, or is half its size.
    pub fn new(source: &str, size: f64, weight: Weight, width: f64, most_lines: usize) -> Self {
        let mut shrunk = size;
        let mut lines = text::wrap(source, weight, width / shrunk);
        while lines.len() > most_lines.max(source.lines().count()) && shrunk > size / 2.0 {
            shrunk *= 0.9;
            lines = text::wrap(source, weight, width / shrunk);
        }
        Self {
            lines: lines
                .iter()
                .map(|line| TextLine::new(line, shrunk, weight).within(width))
                .collect(),
        }
    }

    pub fn size(&self) -> Size {
        Size::new(
            self.lines.iter().map(TextLine::width).fold(0.0, f64::max),
            self.lines.iter().map(TextLine::height).sum(),
        )
    }

    /// The lines, centred in the height of `area`, and lined up a fraction `along` its width.
    pub fn paths(&self, area: Rect, along: f64, color: Color) -> Vec<PaintedPath> {
        let mut top = area.center().y - self.size().height / 2.0;
        let paint_line = |line: &TextLine| {
            top += line.height();
            line.paint(
                Point::new(area.x0 + along * area.width(), top - line.height() / 2.0),
                along,
                color,
            )
        };
        self.lines.iter().map(paint_line).collect()
    }
}
