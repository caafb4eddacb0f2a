//! The card of numbers beside whatever is under the pointer.

use bevy_egui::egui::{Align2, FontId, Pos2, Rect, Stroke, StrokeKind, vec2};

use super::painter::CanvasPainter;
use crate::curve::Point;
use crate::draw::Frame;
use crate::scene::PointId;
use crate::scene::{DataId, XKind};
use crate::table;
use crate::window::gesture::Target;
use crate::window::gesture::handles::Grip;
use crate::window::numbers::{self, brief};
use crate::window::screen::OnScreen;
use crate::window::ui::{maths, style, widgets};

type Row = (String, String);

fn position_rows(
    screen: &OnScreen,
    frame: &Frame,
    data: impl Into<Option<DataId>>,
    at: Point,
) -> Vec<Row> {
    let (frame, at) = (frame.of_axes(), frame.logarithms.raise(at));
    let pixel = frame.data_from_canvas(frame.canvas_from_data(at) + (0.2, 0.2)) - at;
    let x = match data
        .into()
        .map(|data| screen.scene().data[data.0].x_kind)
        .unwrap_or_default()
    {
        XKind::DateTime if pixel.x.abs() < 0.1 => table::date_text(at.x),
        XKind::DateTime => table::date_text(at.x.round()),
        _ => numbers::exact(numbers::tidy(at.x, pixel.x)),
    };
    let y = numbers::exact(numbers::tidy(at.y, pixel.y));
    vec![("x".to_owned(), x), ("y".to_owned(), y)]
}

pub fn read_out(screen: &OnScreen, frame: &Frame, target: Target) -> Vec<Row> {
    let row = |name: &str, value: f64| (name.to_owned(), brief(value, 4));
    let shape_row = |name: &str, value: f64| match frame.logarithms.any() {
        true => row(&format!("{name} in logs"), value),
        false => row(name, value),
    };
    match target {
        Target::Point(id @ PointId { data, index }) => {
            let number = ("point".to_owned(), (index + 1).to_string());
            let position = screen
                .point(id)
                .map(|p| position_rows(screen, frame, data, p.position()));
            std::iter::once(number)
                .chain(position.into_iter().flatten())
                .collect()
        }
        Target::Handle(handle) => {
            let Some(local_shape) = handle.local_shape(screen) else {
                return Vec::new();
            };
            vec![match handle.grip {
                Grip::Curvature => shape_row("curvature", local_shape.curvature),
                _ => shape_row("slope", local_shape.tangent.y / local_shape.tangent.x),
            }]
        }
        Target::Curve(on) | Target::Inflection(on) => {
            let Some(span) = screen.span(on.fit, on.span) else {
                return Vec::new();
            };
            let spec = screen.spec(on.fit.curve);
            let mut rows = position_rows(screen, frame, spec.data, span.point(on.t));
            let is_inflection = matches!(target, Target::Inflection(_));
            let curvature = if is_inflection {
                0.0
            } else {
                span.curvature(on.t)
            };
            rows.extend([
                shape_row("slope", span.slope(on.t)),
                shape_row("curvature", curvature),
            ]);
            let main = spec.method.parameters().first();
            let value = |p: &crate::curve::Parameter| {
                Some(row(&maths::short_name(p), span.parameter(p.key())?))
            };
            rows.extend(main.and_then(value));
            rows
        }
        Target::Dot(mark, _) => {
            let dragged = screen.scene().marks[mark.0].drag.into_iter();
            dragged
                .map(|id| row(&screen.scene().params[id.0].name, screen.live.param(id)))
                .collect()
        }
        Target::MarkEnd(..) | Target::Mark(_) | Target::Background => Vec::new(),
    }
}

pub fn rises(screen: &OnScreen, target: Target) -> bool {
    let slope = || match target {
        Target::Curve(on) | Target::Inflection(on) => {
            Some(screen.span(on.fit, on.span)?.slope(on.t))
        }
        Target::Point(id) => {
            let at = |index| {
                Some(
                    screen
                        .live
                        .point(id.data, index)
                        .or(screen.point(id))?
                        .position(),
                )
            };
            let chord = at(id.index + 1)? - at(id.index.saturating_sub(1))?;
            Some(chord.y / chord.x)
        }
        _ => None,
    };
    slope().is_some_and(|slope| slope > 0.0)
}

/// A small table beside a place, in a corner that the curve does not run through if there is room.
pub fn paint_card(
    canvas: &CanvasPainter,
    beside: Pos2,
    is_rising: bool,
    rows: &[Row],
    warning: Option<&str>,
) {
    const ROW: f32 = 17.0;
    let CanvasPainter {
        painter, palette, ..
    } = canvas;
    let font = FontId::proportional(style::SMALL);
    let warning = warning.map(|text| {
        painter.layout(
            widgets::sentence(text),
            font.clone(),
            palette.warning,
            220.0,
        )
    });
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
    let corner = |is_left: bool, is_above: bool| {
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
    let mut corners = corners
        .map(|(is_left, is_above)| corner(is_left, is_above))
        .into_iter();
    let fitting = corners.find(|card| canvas.placement.0.contains_rect(card.expand(10.0)));
    let inner = fitting.unwrap_or(corner(is_rising, true));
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
        painter.text(
            inner.left_top() + down,
            Align2::LEFT_CENTER,
            name,
            font.clone(),
            palette.muted,
        );
        painter.text(
            inner.right_top() + down,
            Align2::RIGHT_CENTER,
            value,
            font.clone(),
            palette.ink,
        );
    }
    if let Some(text) = warning {
        painter.galley(
            inner.left_bottom() - vec2(0.0, text.size().y),
            text,
            palette.warning,
        );
    }
}
