//! One line of text at a size, ready to be placed.

use std::sync::Arc;

use kurbo::{Affine, BezPath, Point, Rect, Size, Vec2};

use super::glyphs::Glyph;
use crate::draw::text::{self, CAP_HEIGHT, TypeStyle, Typeset, Weight};
use crate::draw::{Color, Look, PaintedPath, Theme};

/// The distance between baselines, in ems.
pub const LEADING: f64 = 1.32;

#[derive(Clone)]
pub struct TextLine {
    typeset: Arc<Typeset>,
    size: f64,
}

impl TextLine {
    /// Text with `$maths$`. Bad maths, which was reported when the scene was read, shows as written.
    pub fn new(source: &str, size: f64, style: TypeStyle) -> Self {
        Self {
            typeset: text::typeset(source, style).unwrap_or_else(|_| text::literal(source, style)),
            size,
        }
    }

    /// Plain text, whose `size` is given as for [`Look::font_size`].
    pub fn regular(source: &str, size: f64, look: Look) -> Self {
        Self::new(source, look.font_size(size), look.style(Weight::Regular))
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

    pub fn size(&self) -> Size {
        Size::new(self.width(), self.height())
    }

    /// The box of the line, if the point a fraction `along` its width is at `anchor`.
    pub fn bounds(&self, anchor: Point, along: f64) -> Rect {
        let from_corner = Vec2::new(along * self.width(), self.height() / 2.0);
        Rect::from_origin_size(anchor - from_corner, self.size())
    }

    /// Paints the line all in one colour, so that `anchor` is a fraction `along` its width, and half
    /// way up its capitals.
    pub fn paint(&self, anchor: Point, along: f64, color: Color) -> PaintedPath {
        let path = self.canvas_from_em(anchor, along) * &self.typeset.path;
        PaintedPath {
            text: Some(Arc::from(&*self.typeset.words)),
            ..PaintedPath::fill(path, color)
        }
    }

    /// The same, but with a path for each colour that its maths names, as opaque as `color`. The
    /// paths share one allocation of the words, by which an export knows them for one line.
    pub fn paths(
        &self,
        anchor: Point,
        along: f64,
        color: Color,
        theme: &Theme,
    ) -> Vec<PaintedPath> {
        let words: Arc<str> = Arc::from(&*self.typeset.words);
        let canvas_from_em = self.canvas_from_em(anchor, along);
        let paint = |(named, outline): (Option<_>, BezPath)| {
            let hue = named.map_or(color, |named| theme.color(named));
            PaintedPath {
                text: Some(words.clone()),
                ..PaintedPath::fill(canvas_from_em * outline, Color { a: color.a, ..hue })
            }
        };
        self.typeset.by_color().into_iter().map(paint).collect()
    }

    /// Each of its glyphs, for a line that is centred on `middle`.
    pub fn glyphs(&self, middle: Point, color: Color, theme: &Theme) -> Vec<Glyph> {
        let canvas_from_em = self.canvas_from_em(middle, 0.5);
        let place = |(named, outline): (Option<_>, BezPath)| Glyph {
            outline: canvas_from_em * outline,
            color: named.map_or(color, |named| theme.color(named)),
        };
        self.typeset.by_glyph().map(place).collect()
    }

    /// What it reads as, without markup.
    pub fn words(&self) -> &str {
        &self.typeset.words
    }

    fn canvas_from_em(&self, anchor: Point, along: f64) -> Affine {
        Affine::translate(anchor.to_vec2())
            * (Affine::scale(self.size)
                * Affine::translate((-along * self.typeset.width, CAP_HEIGHT / 2.0)))
    }
}

/// Text wrapped into lines.
pub struct Paragraph {
    lines: Vec<TextLine>,
}

impl Paragraph {
    /// Wraps at `width`, and shrinks the text until it has at most `most_lines`, or is half its size.
    pub fn new(source: &str, size: f64, style: TypeStyle, width: f64, most_lines: usize) -> Self {
        let mut shrunk = size;
        let mut lines = text::wrap(source, style, width / shrunk);
        while lines.len() > most_lines.max(source.lines().count()) && shrunk > size / 2.0 {
            shrunk *= 0.9;
            lines = text::wrap(source, style, width / shrunk);
        }
        let typeset = |line: &String| TextLine::new(line, shrunk, style).within(width);
        let lines = lines.iter().map(typeset).collect();
        Self { lines }
    }

    /// The same lines, all made smaller if they do not fit in `room`.
    pub fn within(mut self, room: Size) -> Self {
        let size = self.size();
        let factor = (room.width / size.width).min(room.height / size.height);
        if factor < 1.0 {
            for line in &mut self.lines {
                line.size *= factor.max(0.0);
            }
        }
        self
    }

    pub fn size(&self) -> Size {
        Size::new(
            self.lines.iter().map(TextLine::width).fold(0.0, f64::max),
            self.lines.iter().map(TextLine::height).sum(),
        )
    }

    /// How far the first line's baseline lies below the top.
    pub fn first_baseline(&self) -> f64 {
        let first = self.lines.first();
        first.map_or(0.0, |line| (line.height() + CAP_HEIGHT * line.size) / 2.0)
    }

    /// The lines, centred in the height of `area`, and lined up a fraction `along` its width.
    pub fn paths(&self, area: Rect, along: f64, color: Color, theme: &Theme) -> Vec<PaintedPath> {
        let mut top = area.center().y - self.size().height / 2.0;
        let paint_line = |line: &TextLine| {
            top += line.height();
            let anchor = Point::new(area.x0 + along * area.width(), top - line.height() / 2.0);
            line.paths(anchor, along, color, theme)
        };
        self.lines.iter().flat_map(paint_line).collect()
    }
}
