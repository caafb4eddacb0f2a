//! Line styles and the small symbols that path places.

use kurbo::{BezPath, Circle, Point, Rect, Shape, Vec2};

use super::pen::polygon;
use crate::draw::{Color, Look, PaintedPath};
use crate::work;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum LineStyle {
    #[default]
    Solid,
    Dashed,
    Dotted,
    /// The nth of the patterns that tell lines apart in grey.
    Pattern(u8),
}

/// The lengths of dashes and gaps in turn, in widths of the line. The plain dashes and dots come late, since a scene
/// may have given those to another line.
const PATTERNS: [&[f64]; 7] = [
    &[6.0, 2.4],
    &[3.6, 2.2, 0.1, 2.2],
    &[0.1, 2.2],
    &[1.6, 2.4],
    &[4.0, 2.0, 0.1, 2.0, 0.1, 2.0],
    &[7.0, 2.2, 1.4, 2.2],
    &[13.0, 3.0],
];

impl LineStyle {
    /// The style of the nth of some lines that must differ in grey. The first is solid.
    pub fn in_turn(turn: usize) -> Self {
        let pattern = (turn % (PATTERNS.len() + 1)).checked_sub(1);
        pattern.map_or(Self::Solid, |nth| Self::Pattern(nth as u8))
    }
}

/// How a line is drawn.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Line {
    pub color: Color,
    pub width: f64,
    pub style: LineStyle,
}

impl Line {
    pub fn solid(color: Color, width: f64) -> Self {
        Self {
            color,
            width,
            style: LineStyle::Solid,
        }
    }

    pub fn styled(self, style: LineStyle) -> Self {
        Self { style, ..self }
    }

    pub fn faded(self, opacity: f64) -> Self {
        Self {
            color: self.color.faded(opacity),
            ..self
        }
    }

    /// The wide, faint line that lies beneath this one while it is indicated.
    pub fn glow(self, pulse: f64, look: Look) -> Option<Self> {
        (pulse > 0.0).then(|| {
            Self::solid(self.color, self.width + look.px(18.0) * pulse).faded(0.28 * pulse)
        })
    }

    /// Paints a path that has been clipped, unless nothing of it would show.
    pub fn paint(self, path: BezPath) -> Option<PaintedPath> {
        if path.is_empty() || self.color.a == 0 {
            return None;
        }
        let beat = self.width.max(0.5);
        let dashed = |pattern: &[f64]| {
            let pattern = Vec::from_iter(pattern.iter().map(|length| length * beat));
            let dashes = kurbo::dash(path.iter(), 0.0, &pattern);
            dashes.take_while(|_| !work::is_stopped()).collect()
        };
        let path = match self.style {
            LineStyle::Solid => path,
            LineStyle::Dashed => dashed(&[3.0, 3.0]),
            LineStyle::Dotted => dashed(&[0.1, 2.2]),
            LineStyle::Pattern(nth) => dashed(PATTERNS[usize::from(nth)]),
        };
        Some(PaintedPath::stroke(path, self.width, self.color))
    }
}

impl Look {
    /// Texts on a rim of background, which keeps the lines behind them from crossing their letters.
    pub fn with_halo(self, texts: Vec<PaintedPath>, opacity: f64) -> Vec<PaintedPath> {
        let color = self.theme.background.faded(opacity * opacity);
        let halo = |text: &PaintedPath| PaintedPath::stroke(text.path.clone(), self.px(6.0), color);
        let mut paths: Vec<_> = texts.iter().map(halo).collect();
        paths.extend(texts);
        paths
    }
}

/// A path of separate straight lines.
pub fn lines(ends: impl IntoIterator<Item = (Point, Point)>) -> BezPath {
    let mut path = BezPath::new();
    for (from, to) in ends {
        path.move_to(from);
        path.line_to(to);
    }
    path
}

/// The form of a symbol, which tells it apart without its colour.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum SymbolShape {
    #[default]
    Circle,
    Square,
    Diamond,
    Triangle,
}

/// A small shape that is drawn at places.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Symbol {
    pub form: SymbolShape,
    pub radius: f64,
    pub color: Color,
    pub hollow: bool,
}

impl Symbol {
    pub fn dot(radius: f64, color: Color) -> Self {
        Self {
            form: SymbolShape::Circle,
            radius,
            color,
            hollow: false,
        }
    }

    /// The symbol at each place, with a rim of background that sets it off from the lines beneath.
    pub fn paths(self, places: &[Point], opacity: f64, look: Look) -> Vec<PaintedPath> {
        if places.is_empty() || opacity <= 0.0 {
            return Vec::new();
        }
        let all = |radius: f64, color: Color| {
            let outlines = places.iter().flat_map(|&at| self.form.outline(at, radius));
            PaintedPath::fill(outlines.collect(), color.faded(opacity))
        };
        let mut paths = vec![
            all(self.radius * 1.2, look.theme.background),
            all(self.radius, self.color),
        ];
        if self.hollow {
            paths.push(all(self.radius * 0.56, look.theme.background));
        }
        paths
    }
}

impl SymbolShape {
    fn outline(self, center: Point, radius: f64) -> BezPath {
        let place = |&corner: &(f64, f64)| center + Vec2::from(corner) * radius;
        let through = |corners: &[(f64, f64)]| polygon(corners.iter().map(place));
        match self {
            Self::Circle => Circle::new(center, radius).to_path(0.02),
            Self::Square => {
                Rect::from_center_size(center, (1.75 * radius, 1.75 * radius)).to_path(0.02)
            }
            Self::Diamond => through(&[(0.0, -1.25), (1.25, 0.0), (0.0, 1.25), (-1.25, 0.0)]),
            Self::Triangle => through(&[(0.0, -1.4), (1.21, 0.7), (-1.21, 0.7)]),
        }
    }
}

/// How something is painted, which is also how the legend pictures it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Swatch {
    Line(Line),
    Area { fill: Color, edge: Line },
    Symbol(Symbol),
    Ramp(LineStyle),
}
