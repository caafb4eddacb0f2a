//! What shows on the canvas only for the moment: rings, handles and read-outs. None of it exports.

use bevy_egui::egui::{
    self, Align2, Color32, CursorIcon, FontId, Painter, Pos2, Rect, Shape, Stroke, StrokeKind, Ui,
    vec2,
};

use super::canvas::Placement;
use super::style::{self, Palette};
use super::widgets::{self, Icon};
use super::{Session, maths};
use crate::curve::Point;
use crate::draw::Frame;
use crate::scene::{DataId, PanelId, XKind};
use crate::table;
use crate::window::focus::PointId;
use crate::window::gesture::handles::{self, Grip};
use crate::window::gesture::shaping::{self, Roots};
use crate::window::gesture::{Target, target_at};
use crate::window::intent::Notice;
use crate::window::numbers::{self, brief};
use crate::window::sight::{CurvePlace, Sight};
use crate::window::viewing;

/// Paints in the canvas's own coordinates.
struct Sketch {
    painter: Painter,
    placement: Placement,
    palette: Palette,
}

impl Sketch {
    fn ring(&self, at: kurbo::Point, radius: f32) {
        let at = self.placement.window_from_canvas(at);
        self.painter
            .circle_stroke(at, radius, Stroke::new(2.0, self.palette.accent));
    }

    fn dot(&self, at: kurbo::Point, radius: f32, fill: Color32, edge: Color32) {
        let at = self.placement.window_from_canvas(at);
        self.painter
            .circle(at, radius, fill, Stroke::new(1.5, edge));
    }

    fn upright(&self, frame: &Frame, x: f64) {
        let x = frame.canvas_from_data(Point::new(x, frame.view.y.min)).x;
        if (frame.rect.x0..=frame.rect.x1).contains(&x) {
            let ends = [frame.rect.y0, frame.rect.y1];
            let ends = ends.map(|y| self.placement.window_from_canvas((x, y).into()));
            let pen = Stroke::new(1.0, self.palette.accent);
            self.painter
                .extend(Shape::dashed_line(&ends, pen, 4.0, 4.0));
        }
    }
}

pub fn hover_ui(ui: &mut Ui, placement: Placement, pointer: Option<Pos2>, session: &mut Session) {
    let sight = session.sight;
    let sketch = Sketch {
        painter: ui.painter_at(placement.0),
        placement,
        palette: Palette::of(ui),
    };
    let drag = session
        .desk
        .pointer
        .drag()
        .copied()
        .filter(|d| d.target.exists(sight));
    let hovered = pointer
        .filter(|_| !sight.playback.is_playing())
        .and_then(|pointer| {
            let at = placement.canvas_from_window(pointer);
            let (panel, _) = sight.panel_at(at)?;
            Some((panel, target_at(sight, panel, at)))
        });
    let active = drag.map(|drag| (drag.panel, drag.target)).or(hovered);
    let target = active.map(|(_, target)| target);
    let is_dragging = drag.is_some_and(|drag| drag.has_moved);

    paint_selection(&sketch, sight, target);
    inflection_ui(ui, &sketch, is_dragging, session);
    let (hint, cursor) = advice(sight, target);
    if session.desk.hint != hint {
        session.desk.hint = hint;
        ui.request_repaint();
    }
    let Some((panel, target)) = active else {
        return;
    };
    ui.set_cursor_icon(if is_dragging {
        CursorIcon::Grabbing
    } else {
        cursor
    });
    let Some(frame) = sight.frame(panel) else {
        return;
    };

    let target = match target {
        Target::Curve(on) if is_dragging => follow(sight, on, &frame, placement, pointer),
        Target::Inflection(_) if is_dragging => Target::Paper,
        other => other,
    };
    let place = target.place(sight, &frame);
    let rows = place
        .map(|_| read_out(sight, &frame, target))
        .unwrap_or_default();
    match (target, place) {
        (Target::Point(_) | Target::Inflection(_), Some(place)) => sketch.ring(place, 11.0),
        (Target::Curve(_), Some(at)) => {
            sketch.dot(at, 4.5, sketch.palette.ink, sketch.palette.paper)
        }
        _ => {}
    }
    let pointer_place = pointer.map(|pointer| placement.canvas_from_window(pointer));
    let is_derived = sight.curves_in(panel).is_empty();
    if let Some(place) = place.or(pointer_place.filter(|_| is_derived)) {
        paint_links(&sketch, sight, panel, frame.data_from_canvas(place).x);
    }
    let refusal = match session.notice {
        Notice::Refusal(reason) if is_dragging => Some(reason.as_str()),
        _ => None,
    };
    if let Some(place) = place.or(pointer_place) {
        paint_card(&sketch, placement.window_from_canvas(place), &rows, refusal);
    }
}

/// The place on a pulled curve that is level with the pointer.
fn follow(
    sight: &Sight,
    on: CurvePlace,
    frame: &Frame,
    placement: Placement,
    pointer: Option<Pos2>,
) -> Target {
    let span = sight
        .span(on.fit, on.span)
        .filter(|_| shaping::can_pull(sight, on.fit));
    match span.zip(pointer).filter(|_| on.fit.member.is_none()) {
        Some((span, pointer)) if span.kind() == crate::curve::Kind::Graph => {
            let x = frame
                .data_from_canvas(placement.canvas_from_window(pointer))
                .x;
            let t = (x - span.start().x) / (span.end().x - span.start().x);
            Target::Curve(CurvePlace {
                t: t.clamp(0.0, 1.0),
                ..on
            })
        }
        Some(_) => Target::Curve(CurvePlace { t: 0.5, ..on }),
        None => Target::Paper,
    }
}

fn advice(sight: &Sight, target: Option<Target>) -> (&'static str, CursorIcon) {
    let (grab, point) = (CursorIcon::Grab, CursorIcon::PointingHand);
    match target {
        Some(Target::Point(_)) => (
            "Drag to move the point; with Shift, along one axis. Right-click to delete it.",
            grab,
        ),
        Some(Target::Handle(handle)) if handle.grip == Grip::Curvature => {
            ("Drag to bend the curve more or less at this point.", grab)
        }
        Some(Target::Handle(_)) => (
            "Drag to turn the tangent. Right-click the point to leave it to the method again.",
            grab,
        ),
        Some(Target::Inflection(_)) => (
            "Drag to place the inflection.",
            CursorIcon::ResizeHorizontal,
        ),
        Some(Target::Curve(on)) if on.fit.member.is_some() => {
            ("Click to select this member of the family.", point)
        }
        Some(Target::Curve(on)) if shaping::can_pull(sight, on.fit) => (
            "Drag the curve itself, and its parameter is solved for you.",
            grab,
        ),
        Some(Target::Curve(_)) => (
            "Click to select the curve. Double-click to add a point.",
            point,
        ),
        _ if sight.focus.point.is_some() => (
            "Arrow keys nudge the point, Delete removes it, and Tab goes to the next.",
            CursorIcon::Default,
        ),
        _ => (
            "Drag a point, or double-click to add one. Drag the background to pan, and scroll to zoom.",
            CursorIcon::Default,
        ),
    }
}

fn paint_selection(sketch: &Sketch, sight: &Sight, active: Option<Target>) {
    let Palette { accent, paper, .. } = sketch.palette;
    if let Some((curve, index)) = sight.focus.curve.zip(sight.span_in_focus())
        && let Some(span) = sight.span(sight.fit_of(curve), index)
    {
        for (_, frame) in sight.frames_of(sight.spec(curve).data) {
            paint_bracket(sketch, &frame, [span.start(), span.end()], index);
        }
    }
    let Some((id, point)) = sight
        .focus
        .point
        .and_then(|id| Some((id, sight.point(id)?)))
    else {
        return;
    };
    for (panel, frame) in sight.frames_of(id.data) {
        let handles = handles::of_selection(sight).into_iter();
        for handle in handles.filter(|handle| sight.curves_in(panel).contains(&handle.curve)) {
            let Some(arm) = handle.arm(sight, &frame) else {
                continue;
            };
            let line: Vec<_> = arm
                .iter()
                .map(|&p| sketch.placement.window_from_canvas(p))
                .collect();
            let radius = if active == Some(Target::Handle(handle)) {
                7.0
            } else {
                5.0
            };
            let pen = Stroke::new(1.5, accent);
            let end = arm[arm.len() - 1];
            if handle.grip == Grip::Curvature {
                sketch
                    .painter
                    .extend(Shape::dashed_line(&line, pen, 4.0, 3.0));
                sketch.dot(end, radius + 0.5, accent, paper);
            } else {
                sketch.painter.line(line, pen);
                sketch.dot(end, radius, paper, accent);
            }
        }
        if let Some(place) = frame.place(point.position()) {
            sketch.ring(place, 11.0);
        }
    }
}

/// Marks the two ends of the span that the sliders change.
fn paint_bracket(sketch: &Sketch, frame: &Frame, ends: [Point; 2], index: usize) {
    let places = ends.map(|end| frame.place(end));
    for place in places.into_iter().flatten() {
        let centre = sketch.placement.window_from_canvas(place);
        let square = Rect::from_center_size(centre, vec2(20.0, 20.0));
        let pen = Stroke::new(1.5, sketch.palette.accent);
        sketch
            .painter
            .rect_stroke(square, 5, pen, StrokeKind::Middle);
    }
    if let [Some(start), _] = places {
        let at = sketch.placement.window_from_canvas(start) + vec2(0.0, 14.0);
        let (text, font) = (
            format!("span {}", index + 1),
            FontId::proportional(style::SMALL),
        );
        sketch
            .painter
            .text(at, Align2::CENTER_TOP, text, font, sketch.palette.accent);
    }
}

/// Shows the same x in the slope and curvature plots, and back from them.
fn paint_links(sketch: &Sketch, sight: &Sight, panel: PanelId, x: f64) {
    let linked = viewing::linked(&sight.scene().panels, &sight.layout, panel);
    let is_derived = |panel: &PanelId| sight.curves_in(*panel).is_empty();
    if is_derived(&panel) || linked.iter().any(is_derived) {
        let frames = linked
            .into_iter()
            .chain([panel])
            .filter_map(|p| sight.frame(p));
        frames.for_each(|frame| sketch.upright(&frame, x));
    }
}

/// Marks where an inflection was asked for, with buttons to step through the members that have it.
fn inflection_ui(ui: &Ui, sketch: &Sketch, is_dragging: bool, session: &mut Session) {
    let sight = session.sight;
    let Some(place) = sight.focus.inflection else {
        return;
    };
    let Ok(roots) = Roots::at(sight, place) else {
        return;
    };
    let Some((_, frame)) = sight.frames_of(sight.spec(place.curve).data).next() else {
        return;
    };
    sketch.upright(&frame, place.x);
    if let Some(at) = frame.place(roots.point()) {
        sketch.ring(at, 11.0);
    }
    let top = kurbo::Point::new(frame.canvas_from_data(roots.point()).x, frame.rect.y0 + 6.0);
    let area = egui::Area::new("inflection".into())
        .pivot(Align2::CENTER_TOP)
        .fixed_pos(sketch.placement.window_from_canvas(top))
        .constrain_to(sketch.placement.0)
        .interactable(!is_dragging);
    area.show(ui.ctx(), |ui| {
        widgets::card(ui)
            .inner_margin(egui::Margin::symmetric(8, 2))
            .show(ui, |ui| {
                ui.horizontal(|ui| {
                    let x = brief(place.x, 3);
                    if roots.count() == 1 {
                        ui.small(format!("The only member with an inflection at x = {x}"));
                        return;
                    }
                    let back = widgets::icon_ui(ui, Icon::Back, "Previous member", false);
                    let (nth, count) = (roots.current + 1, roots.count());
                    ui.small(format!(
                        "Member {nth} of {count} with an inflection at x = {x}"
                    ));
                    let next = widgets::icon_ui(ui, Icon::Forward, "Next member", false);
                    let steps = isize::from(next.clicked()) - isize::from(back.clicked());
                    if steps != 0 {
                        session.intents.push(roots.step(sight, steps));
                    }
                });
            });
    });
}

type Row = (String, String);

fn position_rows(sight: &Sight, frame: &Frame, data: DataId, at: Point) -> Vec<Row> {
    let pixel = frame.data_from_canvas(frame.canvas_from_data(at) + (0.2, 0.2)) - at;
    let x = match sight.scene().data[data.0].x_kind {
        XKind::DateTime => table::date_text(at.x.round()),
        _ => numbers::exact(numbers::tidy(at.x, pixel.x)),
    };
    let y = numbers::exact(numbers::tidy(at.y, pixel.y));
    vec![("x".to_owned(), x), ("y".to_owned(), y)]
}

fn read_out(sight: &Sight, frame: &Frame, target: Target) -> Vec<Row> {
    let row = |name: &str, value: f64| (name.to_owned(), brief(value, 4));
    match target {
        Target::Point(id @ PointId { data, index }) => {
            let number = ("point".to_owned(), (index + 1).to_string());
            let position = sight
                .point(id)
                .map(|p| position_rows(sight, frame, data, p.position()));
            std::iter::once(number)
                .chain(position.into_iter().flatten())
                .collect()
        }
        Target::Handle(handle) => {
            let Some(passage) = handle.passage(sight) else {
                return Vec::new();
            };
            vec![match handle.grip {
                Grip::Curvature => row("curvature", passage.curvature),
                _ => row("slope", passage.tangent.y / passage.tangent.x),
            }]
        }
        Target::Curve(on) | Target::Inflection(on) => {
            let Some(span) = sight.span(on.fit, on.span) else {
                return Vec::new();
            };
            let spec = sight.spec(on.fit.curve);
            let mut rows = position_rows(sight, frame, spec.data, span.point(on.t));
            let is_inflection = matches!(target, Target::Inflection(_));
            let curvature = if is_inflection {
                0.0
            } else {
                span.curvature(on.t)
            };
            rows.extend([row("slope", span.slope(on.t)), row("curvature", curvature)]);
            let main = spec.method.parameters().first();
            let value = |p: &crate::curve::Parameter| {
                Some(row(
                    &maths::plain(&maths::symbol(p)),
                    span.parameter(p.key())?,
                ))
            };
            rows.extend(main.and_then(value));
            rows
        }
        Target::Paper => Vec::new(),
    }
}

/// A small table beside a place, on the side where there is room.
fn paint_card(sketch: &Sketch, beside: Pos2, rows: &[Row], warning: Option<&str>) {
    const ROW: f32 = 17.0;
    let Sketch {
        painter, palette, ..
    } = sketch;
    let font = FontId::proportional(style::SMALL);
    let warning = warning.map(|text| {
        painter.layout(
            super::banners::sentence(text),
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
    let (room, reach) = (sketch.placement.0, size + vec2(34.0, 30.0));
    let x = if beside.x + reach.x < room.max.x {
        beside.x + 24.0
    } else {
        beside.x - 24.0 - size.x
    };
    let y = if beside.y - reach.y > room.min.y {
        beside.y - 22.0 - size.y
    } else {
        beside.y + 22.0
    };
    let inner = Rect::from_min_size(egui::pos2(x, y).round(), size);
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
