//! Titles, captions and labels.

use kurbo::{Point, Rect, Vec2};

use super::layout::{caption_lines, panel_title_lines, title_lines};
use super::{Cell, Page};
use crate::draw::label::Paragraph;
use crate::draw::text::{Weight, starts_at_right};
use crate::draw::{Color, ColorSpec, Frame, Look, PaintedPath, Symbol};

const LABEL_SIZE: f64 = 23.0;

/// Lines at the left of `area`, flush with one another on the side at which `text` starts.
fn flush(text: &str, lines: Paragraph, area: Rect, color: Color, look: Look) -> Vec<PaintedPath> {
    let block = area.with_size((lines.size().width, area.height()));
    let along = if starts_at_right(text) { 1.0 } else { 0.0 };
    lines.paths(block, along, color, look.theme)
}

pub fn title(text: &str, page: &Page) -> Vec<PaintedPath> {
    let lines = title_lines(text, page.title.width(), page.look);
    flush(text, lines, page.title, page.look.theme.ink, page.look)
}

pub fn caption(text: &str, opacity: f64, page: &Page) -> Vec<PaintedPath> {
    let ink = page.look.theme.ink.faded(opacity);
    caption_lines(text, page.caption.width(), page.look).paths(
        page.caption,
        0.5,
        ink,
        page.look.theme,
    )
}

pub fn panel_title(text: &str, cell: &Cell) -> Vec<PaintedPath> {
    let lines = panel_title_lines(text, cell.title.width(), cell.look);
    flush(text, lines, cell.title, cell.look.theme.ink, cell.look)
}

/// Where a label's text lies, seen from its place.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Side {
    #[default]
    Right,
    Left,
    Above,
    Below,
    Center,
}

/// How a label is drawn.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct LabelStyle {
    pub side: Side,
    pub color: Option<ColorSpec>,
    /// Whether its place has a dot.
    pub has_dot: bool,
    pub opacity: f64,
}

/// A label beside its place, moved as far as it takes to stay in the panel and off the labels in
/// `taken`, which it joins. It gets the room of `widest`, so that it keeps still as `text` changes.
pub fn label(
    text: &str,
    widest: &str,
    place: Point,
    label: LabelStyle,
    frame: &Frame,
    look: Look,
    taken: &mut Vec<Rect>,
) -> Vec<PaintedPath> {
    let opacity = label.opacity;
    let color = label
        .color
        .map_or(look.theme.ink, |color| look.theme.color(color));
    let lines = |source: &str| {
        Paragraph::new(
            source,
            look.px(LABEL_SIZE),
            Weight::Regular,
            frame.rect.width() * 0.9,
            3,
        )
    };
    let size = lines(widest).size();
    let reach = size.to_vec2() / 2.0 + Vec2::new(look.px(14.0), look.px(8.0));
    let offset = match label.side {
        Side::Right => Vec2::new(reach.x, 0.0),
        Side::Left => Vec2::new(-reach.x, 0.0),
        Side::Above => Vec2::new(0.0, -reach.y),
        Side::Below => Vec2::new(0.0, reach.y),
        Side::Center => Vec2::ZERO,
    };
    let wanted = Rect::from_center_size(place + offset, size);
    let shifted = |rows: f64| inside(wanted + Vec2::new(0.0, rows * size.height), frame.rect);
    let is_free = |area: &Rect| {
        taken
            .iter()
            .all(|other| !other.overlaps(area.inflate(0.0, -look.px(3.0))))
    };
    let area = [0.0, -0.5, 0.5, -1.0, 1.0, -2.0, 2.0]
        .into_iter()
        .map(shifted)
        .find(is_free)
        .unwrap_or(shifted(0.0));
    taken.push(area);

    let words = flush(text, lines(text), area, color.faded(opacity), look);
    let mut paths = look.with_halo(words, opacity);
    if label.has_dot {
        paths.extend(Symbol::dot(look.px(6.8), color).paths(&[place], opacity, look));
    }
    paths
}

/// `area`, moved the least that brings it into `bounds`.
fn inside(area: Rect, bounds: Rect) -> Rect {
    let shift = |low: f64, high: f64| high.min(0.0).max(low);
    area + Vec2::new(
        shift(bounds.x0 - area.x0, bounds.x1 - area.x1),
        shift(bounds.y0 - area.y0, bounds.y1 - area.y1),
    )
}
