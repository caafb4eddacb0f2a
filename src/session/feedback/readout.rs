//! The numbers that are read out for whatever is under the pointer.

use crate::curve::Point;
use crate::draw::Frame;
use crate::scene::{DataId, PointId, XKind};
use crate::session::gesture::Target;
use crate::session::gesture::handles::Grip;
use crate::session::numbers::{self, brief};
use crate::session::screen::OnScreen;
use crate::session::wording;
use crate::table;

/// A name and its value.
pub type Row = (String, String);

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

/// A small table that stands beside a place on the canvas.
pub struct Card {
    pub beside: kurbo::Point,
    /// Whether the curve rises there, which tells the corners that it leaves free.
    pub is_rising: bool,
    pub rows: Vec<Row>,
}

impl Card {
    pub(super) fn of(screen: &OnScreen, frame: &Frame, target: Target) -> Option<Self> {
        Some(Self {
            beside: target.place(screen, frame)?,
            is_rising: rises(screen, target),
            rows: read_out(screen, frame, target),
        })
    }
}

fn read_out(screen: &OnScreen, frame: &Frame, target: Target) -> Vec<Row> {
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
                Some(row(&wording::short_name(p), span.parameter(p.key())?))
            };
            rows.extend(main.and_then(value));
            rows
        }
        Target::Dot(mark, _) => {
            let dragged = screen.scene().marks[mark.0].drag.into_iter();
            dragged
                .map(|id| {
                    row(
                        &wording::plain(&screen.scene().params[id.0].title()),
                        screen.live.param(id),
                    )
                })
                .collect()
        }
        Target::MarkEnd(..) | Target::Mark(_) | Target::Background => Vec::new(),
    }
}

fn rises(screen: &OnScreen, target: Target) -> bool {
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
