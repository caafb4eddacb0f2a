//! Titles, captions and labels.

use kurbo::Rect;

use super::layout::{caption_lines, panel_title_lines, title_lines};
use super::{Cell, Page};
use crate::draw::label::Paragraph;
use crate::draw::text::starts_at_right;
use crate::draw::{Color, Look, PaintedPath};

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
