//! Titles, captions and labels.

use kurbo::{Rect, Vec2};

use super::ink::Symbol;
use super::layout::{Cell, Page, caption_lines, panel_title_lines, title_lines};
use super::live::{self, Readout};
use super::text::Weight;
use super::words::Paragraph;
use super::{Frame, Look, Mark, Paint};
use crate::curve::Point;
use crate::scene::{Label, Moment, Scene, Side, Text};

const LABEL_SIZE: f64 = 23.0;

pub fn title(scene: &Scene, readout: Readout, page: &Page) -> Vec<Mark> {
    let lines = |title: &Text| {
        title_lines(
            &live::fill(title, scene, readout),
            page.title.width(),
            page.look,
        )
    };
    scene.title.as_ref().map_or_else(Vec::new, |title| {
        lines(title).marks(page.title, 0.0, page.look.theme.ink)
    })
}

pub fn caption(scene: &Scene, moment: &Moment, readout: Readout, page: &Page) -> Vec<Mark> {
    let Some((text, opacity)) = &moment.caption else {
        return Vec::new();
    };
    let lines = caption_lines(
        &live::fill(text, scene, readout),
        page.caption.width(),
        page.look,
    );
    lines.marks(page.caption, 0.5, page.look.theme.ink.faded(*opacity))
}

pub fn panel_title(scene: &Scene, title: &Text, readout: Readout, cell: &Cell) -> Vec<Mark> {
    panel_title_lines(
        &live::fill(title, scene, readout),
        cell.title.width(),
        cell.look,
    )
    .marks(cell.title, 0.0, cell.look.theme.ink)
}

/// A label beside its place, moved as far as it takes to stay in the panel and off the labels in
/// `taken`, which it joins.
pub fn label(
    scene: &Scene,
    label: &Label,
    params: &[f64],
    opacity: f64,
    readout: Readout,
    frame: &Frame,
    look: Look,
    taken: &mut Vec<Rect>,
) -> Vec<Mark> {
    let place = frame.place(Point::new(label.at.0.at(params), label.at.1.at(params)));
    let Some(place) = place.filter(|_| opacity > 0.0) else {
        return Vec::new();
    };
    let color = label
        .color
        .map_or(look.theme.ink, |color| look.theme.color(color));
    let lines = |source: String| {
        Paragraph::new(
            &source,
            look.px(LABEL_SIZE),
            Weight::Regular,
            frame.rect.width() * 0.9,
            3,
        )
    };
    let size = lines(live::widest(&label.text, scene)).size();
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

    let words =
        lines(live::fill(&label.text, scene, readout)).marks(area, 0.0, color.faded(opacity));
    let halo = |mark: &Mark| Mark {
        paint: Paint::Stroke {
            width: look.px(6.0),
        },
        color: look.theme.background.faded(opacity * opacity),
        text: None,
        path: mark.path.clone(),
    };
    let mut marks: Vec<Mark> = words.iter().map(halo).collect();
    marks.extend(words);
    if label.dot {
        marks.extend(Symbol::dot(look.px(6.8), color).marks(&[place], opacity, look));
    }
    marks
}

/// `area`, moved the least that brings it into `bounds`.
fn inside(area: Rect, bounds: Rect) -> Rect {
    let shift = |low: f64, high: f64| high.min(0.0).max(low);
    area + Vec2::new(
        shift(bounds.x0 - area.x0, bounds.x1 - area.x1),
        shift(bounds.y0 - area.y0, bounds.y1 - area.y1),
    )
}
