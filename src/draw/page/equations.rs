//! The room for displayed equations and tables, and how they are drawn in it.

use std::sync::Arc;

use kurbo::{Affine, Axis, Point, Rect, Shape, Size, Vec2};

use super::entrance::{Entrance, between};
use super::table::{ShownTable, TableRoom, TableText};
use crate::draw::label::glyphs::{Glyph, rewritten, written};
use crate::draw::label::{Template, TextLine};
use crate::draw::mark::Showing;
use crate::draw::text::{Weight, in_display_style};
use crate::draw::{Color, Look, PaintedPath, TICK_SIZE};

const EQUATION_SIZE: f64 = 36.0;
/// The text of a table is this share of that size.
const TABLE_SCALE: f64 = 0.72;
/// The room between two equations, and between them and the panels, in a row and in a column.
const GAP: Size = Size::new(64.0, 26.0);
/// A column of equations takes at most this share of the page's width, and a row this of its height.
const MOST_SHARE: Size = Size::new(0.4, 0.3);
/// Equations stand beside the panels if that shrinks them no further than this.
const LEAST_SCALE_BESIDE: f64 = 0.8;
/// On a narrow page, where a row would be too small to read, they are stacked at the top instead: at this
/// scale, and in no more than this share of the height.
const STACKED_SCALE: f64 = 0.75;
const MOST_SHARE_STACKED: f64 = 0.36;

/// An equation as it is now.
pub struct ShownEquation {
    pub text: String,
    /// What it is being rewritten as, and how far that has got, from 0 to 1.
    pub becoming: Option<(String, f64)>,
    /// A table stands in place of the text.
    pub table: Option<ShownTable>,
    pub color: Color,
    pub showing: Showing,
}

impl ShownEquation {
    fn opacity(&self) -> f64 {
        let showing = self.showing;
        Entrance::at(showing.presence()).opacity * showing.brightness.max(showing.pulse)
    }
}

/// The part of a page that holds its equations: a column at the right, or else a row at the top.
#[derive(Clone, Debug, PartialEq)]
pub struct EquationRoom {
    area: Rect,
    /// The area, and any of the gap beside it that a live value may grow into. Nothing leaves this.
    limits: Rect,
    /// What is left of the body for the panels.
    rest: Rect,
    is_column: bool,
    text_size: f64,
    tables: Vec<TableRoom>,
}

fn line(text: &str, size: f64, look: Look) -> TextLine {
    TextLine::new(&in_display_style(text), size, look.style(Weight::Regular))
}

fn table_scale(look: Look) -> f64 {
    TABLE_SCALE.max(look.font_size(TICK_SIZE) / look.font_size(EQUATION_SIZE))
}

impl EquationRoom {
    /// Room within `body` for all that each equation will ever say.
    pub fn new<S>(
        texts: &[Vec<Template<S>>],
        tables: &[Vec<TableText>],
        body: Rect,
        has_width_to_spare: bool,
        look: Look,
    ) -> Option<Self> {
        let largest = |texts: &Vec<Template<S>>| {
            let size_of = |text: &Template<S>| {
                line(&text.widest(), look.font_size(EQUATION_SIZE), look).size()
            };
            texts.iter().map(size_of).fold(Size::ZERO, Size::max)
        };
        let is_wide = body.width() > body.height();
        let tables = Vec::from_iter(
            tables
                .iter()
                .map(|table| TableRoom::new(table, !is_wide, look.typeface)),
        );
        let of_tables = (tables.iter())
            .map(|table| table.size() * (table_scale(look) * look.font_size(EQUATION_SIZE)));
        let sizes: Vec<_> = texts.iter().map(largest).chain(of_tables).collect();
        let greatest = sizes.iter().copied().reduce(Size::max)?;
        let gap = GAP * look.unit;
        let total = sizes.iter().fold(gap * -1.0, |sum, &size| sum + size + gap);
        let fit = |needed: Size, width: f64, height: f64| {
            (width / needed.width)
                .min(height / needed.height)
                .clamp(0.0, 1.0)
        };

        let column = Size::new(greatest.width, total.height);
        let scale = fit(column, MOST_SHARE.width * body.width(), body.height());
        let row = Size::new(total.width, greatest.height);
        let in_row = fit(row, body.width(), MOST_SHARE.height * body.height());
        // A table is tall, so it goes wherever it can be larger.
        let suits_tables = !tables.is_empty() && scale >= in_row;
        if is_wide && (suits_tables || has_width_to_spare && scale >= LEAST_SCALE_BESIDE) {
            let x0 = body.x1 - scale * column.width;
            let right_of = |x0| Rect { x0, ..body };
            let x1 = x0 - gap.width / 2.0;
            return Some(Self {
                area: right_of(x0),
                limits: right_of(x0 - 0.4 * gap.width),
                rest: Rect { x1, ..body },
                is_column: true,
                text_size: scale * look.font_size(EQUATION_SIZE),
                tables,
            });
        }
        let scale = in_row;
        let stacked =
            fit(column, body.width(), MOST_SHARE_STACKED * body.height()).min(STACKED_SCALE);
        let is_column = (look.is_on_paper || look.is_narrow(body.width())) && stacked > 1.2 * scale;
        let (scale, height) = if is_column {
            (stacked, column.height)
        } else {
            (scale, row.height)
        };
        let y1 = body.y0 + scale * height;
        let y0 = y1 + gap.height / 2.0;
        Some(Self {
            area: Rect { y1, ..body },
            limits: Rect { y1, ..body },
            rest: Rect { y0, ..body },
            is_column,
            text_size: scale * look.font_size(EQUATION_SIZE),
            tables,
        })
    }

    /// The size of its smallest text.
    pub(super) fn least_text_size(&self, look: Look) -> f64 {
        self.text_size
            * if self.tables.is_empty() {
                1.0
            } else {
                table_scale(look)
            }
    }

    /// What is left of `body` for the panels, when the equations have come in this far.
    pub fn leaves(&self, body: Rect, presence: f64) -> Rect {
        between(body, self.rest, Entrance::at(presence).room)
    }

    /// The paths of each equation. Those that show are centred together in the room.
    pub fn paths(&self, equations: &[ShownEquation], look: Look) -> Vec<Vec<PaintedPath>> {
        let gap = GAP * (self.text_size / EQUATION_SIZE);
        let axis = if self.is_column {
            Axis::Vertical
        } else {
            Axis::Horizontal
        };
        let length_of =
            |text: &str| (line(text, self.text_size, look).size() + gap).get_coord(axis);
        let mut tables = self.tables.iter();
        let rooms = equations
            .iter()
            .map(|equation| equation.table.as_ref().and_then(|_| tables.next()));
        let equations: Vec<_> = equations.iter().zip(rooms).collect();
        let table_size = |room: &TableRoom| room.size() * (table_scale(look) * self.text_size);
        let length = |&(equation, room): &(&ShownEquation, Option<&TableRoom>)| {
            let of_table = room.map(|room| (table_size(room) + gap).get_coord(axis));
            let own = of_table.unwrap_or_else(|| length_of(&equation.text));
            let growth =
                (equation.becoming.as_ref()).map_or(0.0, |(text, t)| t * (length_of(text) - own));
            (own + growth) * Entrance::at(equation.showing.presence()).room
        };
        let lengths: Vec<_> = equations.iter().map(length).collect();
        let total: f64 = lengths.iter().sum();
        // Live values may outgrow the room that was kept for them.
        let scale = match self.is_column {
            true => 1.0,
            false => self.scale_for(total - gap.width),
        };
        let mut reached = -total / 2.0;
        let draw = |((equation, room), length): ((&ShownEquation, Option<&TableRoom>), f64)| {
            let mut offset = Vec2::ZERO;
            offset.set_coord(axis, scale * (reached + length / 2.0));
            reached += length;
            let middle = self.area.center() + offset;
            match equation.table.as_ref().zip(room) {
                _ if equation.opacity() == 0.0 => Vec::new(),
                Some((table, room)) => {
                    let swell = 1.0 + 0.04 * equation.showing.pulse;
                    let area = Rect::from_center_size(middle, table_size(room) * (scale * swell));
                    let mut paths =
                        room.paths(table, area, equation.color, equation.showing.drawn, look);
                    for painted in &mut paths {
                        painted.color = painted.color.faded(equation.opacity());
                    }
                    paths
                }
                None => self.draw(equation, middle, scale, look),
            }
        };
        equations.into_iter().zip(lengths).map(draw).collect()
    }

    /// The scale at which something of this width fits between the limits.
    fn scale_for(&self, width: f64) -> f64 {
        (self.limits.width() / width.max(1.0)).clamp(0.0, 1.0)
    }

    /// A line's glyphs, moved and made smaller as far as it takes to keep them between the limits.
    fn confined(&self, mut glyphs: Vec<Glyph>) -> Vec<Glyph> {
        let boxes = glyphs.iter().map(|glyph| glyph.outline.bounding_box());
        let ink = boxes.reduce(|a, b| a.union(b)).unwrap_or(self.limits);
        let scale = self.scale_for(ink.width());
        let (middle, half) = (ink.center(), scale * ink.width() / 2.0);
        let x = (middle.x.max(self.limits.x0 + half)).min(self.limits.x1 - half);
        let inwards = Affine::scale_about(scale, middle).then_translate((x - middle.x, 0.0).into());
        for glyph in &mut glyphs {
            glyph.outline.apply_affine(inwards);
        }
        glyphs
    }

    fn draw(
        &self,
        equation: &ShownEquation,
        middle: Point,
        scale: f64,
        look: Look,
    ) -> Vec<PaintedPath> {
        let ShownEquation { showing, color, .. } = *equation;
        let opacity = equation.opacity() * f64::from(color.a) / 255.0;
        let color = Color {
            a: u8::MAX,
            ..color
        };
        let size = self.text_size * scale * (1.0 + 0.08 * showing.pulse);
        let glyphs_of = |line: &TextLine| self.confined(line.glyphs(middle, color, look.theme));
        let own = line(&equation.text, size, look);
        let mut glyphs = glyphs_of(&own);
        if let Some((text, progress)) = &equation.becoming {
            glyphs = rewritten(glyphs, glyphs_of(&line(text, size, look)), *progress);
        }
        let words: Arc<str> = own.words().into();
        let mut paths: Vec<PaintedPath> = Vec::new();
        for glyph in written(glyphs, showing.drawn) {
            let (outline, color) = (glyph.outline, glyph.color.faded(opacity));
            match paths.iter_mut().find(|painted| painted.color == color) {
                Some(painted) => painted.path.extend(outline),
                None if color.a == 0 => {}
                None => paths.push(PaintedPath {
                    text: Some(words.clone()),
                    ..PaintedPath::fill(outline, color)
                }),
            }
        }
        paths
    }
}
