//! Titles, captions and labels.

use kurbo::{Rect, Size};

use super::layout::Role;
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

/// The lines of a text, as large as `area` holds them. A live value may outgrow the room that was
/// kept for it, and need a line more.
fn fitted(role: Role, text: &str, area: Rect, look: Look) -> Paragraph {
    // An exponent makes a line a little taller, for which the gaps around the area have room.
    let room = area.size() + Size::new(0.0, look.px(8.0));
    let at_step = |step: i32| role.lines(text, room.width, look.scaled(0.94_f64.powi(step)));
    let mut sizes = (0..12).map(at_step);
    (sizes.find(|lines| lines.size().height <= room.height))
        .unwrap_or_else(|| at_step(12).within(room))
}

pub fn title(text: &str, page: &Page) -> Vec<PaintedPath> {
    let lines = fitted(Role::Title, text, page.title, page.look);
    flush(text, lines, page.title, page.look.theme.ink, page.look)
}

pub fn caption(text: &str, opacity: f64, page: &Page) -> Vec<PaintedPath> {
    let ink = page.look.theme.ink.faded(opacity);
    let lines = fitted(Role::Caption, text, page.caption, page.look);
    lines.paths(page.caption, 0.5, ink, page.look.theme)
}

pub fn panel_title(text: &str, cell: &Cell) -> Vec<PaintedPath> {
    let lines = fitted(Role::PanelTitle, text, cell.title, cell.look);
    let top = cell.title_baseline - lines.first_baseline();
    let area = Rect::from_origin_size((cell.title.x0, top), lines.size());
    flush(text, lines, area, cell.look.theme.ink, cell.look)
}
