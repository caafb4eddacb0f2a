//! The card of numbers beside whatever is under the pointer.

use bevy_egui::egui::{Align2, FontId, Pos2, Rect, Stroke, StrokeKind, vec2};

use super::painter::CanvasPainter;
use crate::session::feedback::Card;
use crate::session::wording;
use crate::window::ui::style;

/// A small table beside a place, in a corner that the curve does not run through if there is room.
pub fn paint_card(canvas: &CanvasPainter, card: &Card, warning: Option<&str>) {
    const ROW: f32 = 17.0;
    let (rows, is_rising) = (&card.rows, card.is_rising);
    let beside = canvas.placement.window_from_canvas(card.beside.into());
    let CanvasPainter {
        painter, palette, ..
    } = canvas;
    let font = FontId::proportional(style::SMALL);
    let warning = warning.map(wording::sentence);
    let warning = warning.map(|text| painter.layout(text, font.clone(), palette.warning, 220.0));
    let width_of = |text: &str| {
        painter
            .layout_no_wrap(text.into(), font.clone(), palette.ink)
            .size()
            .x
    };
    let widths = rows
        .iter()
        .map(|(name, value)| width_of(name) + 16.0 + width_of(value).max(52.0));
    let mut size = vec2(widths.fold(0.0, f32::max), ROW * rows.len() as f32);
    let gap = if rows.is_empty() { 0.0 } else { 4.0 };
    match &warning {
        Some(text) => size = vec2(size.x.max(text.size().x), size.y + gap + text.size().y),
        None if rows.is_empty() => return,
        None => {}
    }
    let corner = |(is_left, is_above): (bool, bool)| {
        let x = if is_left { -26.0 - size.x } else { 26.0 };
        let y = if is_above { -24.0 - size.y } else { 24.0 };
        Rect::from_min_size((beside + vec2(x, y)).round(), size)
    };
    let corners = [
        (is_rising, true),
        (!is_rising, false),
        (!is_rising, true),
        (is_rising, false),
    ];
    let mut cards = corners.into_iter().map(corner);
    let fitting = cards.find(|card| canvas.placement.0.contains_rect(card.expand(10.0)));
    let inner = fitting.unwrap_or(corner(corners[0]));
    let outline = Stroke::new(1.0, palette.line);
    painter.rect(
        inner.expand2(vec2(9.0, 6.0)),
        7,
        palette.paper,
        outline,
        StrokeKind::Inside,
    );
    for (i, (name, value)) in rows.iter().enumerate() {
        let down = vec2(0.0, ROW * (i as f32 + 0.5));
        let write = |at: Pos2, anchor, text: &str, ink| {
            painter.text(at + down, anchor, text, font.clone(), ink)
        };
        let value = value
            .strip_prefix('-')
            .map_or(value.clone(), |size| format!("−{size}"));
        write(inner.left_top(), Align2::LEFT_CENTER, name, palette.muted);
        write(inner.right_top(), Align2::RIGHT_CENTER, &value, palette.ink);
    }
    if let Some(text) = warning {
        painter.galley(
            inner.left_bottom() - vec2(0.0, text.size().y),
            text,
            palette.warning,
        );
    }
}
