//! Feedback over the canvas for texts and marks: what is selected, and where a click would put one.

use bevy_egui::egui::{CursorIcon, Ui};

use super::painter::CanvasPainter;
use crate::scene::Part;
use crate::session::feedback::Cues;
use crate::session::gesture::anchor::anchor_at;
use crate::session::gesture::marks::ends_of_selection;
use crate::session::gesture::{Pointer, Target, Tool};
use crate::session::screen::OnScreen;

fn outline(canvas: &CanvasPainter, bounds: kurbo::Rect, strength: f32) {
    canvas.outline(canvas.placement.window_rect(bounds).expand(6.0), strength);
}

pub fn show_selected_part(canvas: &CanvasPainter, cues: &mut Cues, screen: &OnScreen) {
    let Some(part) = screen.focus.part else {
        return;
    };
    let ends = ends_of_selection(screen).filter(|&(_, count)| count > 0);
    if let (Part::Mark(id), None) = (part, ends) {
        if let Some(bounds) = screen.live.bounds_of(id) {
            outline(canvas, bounds, 1.0);
        }
    } else if screen.focus.is_writing || matches!(part, Part::Axis(..)) {
        for (_, bounds) in screen.live.texts().iter().filter(|text| text.0 == part) {
            outline(canvas, *bounds, 1.0);
        }
    }
    if let Some((id, count)) = ends
        && let Some(frame) = screen.frame(screen.scene().marks[id.0].panel)
    {
        let places = (0..count).filter_map(|nth| Target::MarkEnd(id, nth).place(screen, &frame));
        places.for_each(|place| cues.ring(place, 9.0));
    }
}

/// Shows the text or the tool that a click at the pointer would use. Returns a hint, if there is one.
pub fn pointer_ui(
    ui: &Ui,
    canvas: &CanvasPainter,
    cues: &mut Cues,
    screen: &OnScreen,
    pointer: &Pointer,
    at: Option<kurbo::Point>,
) -> Option<&'static str> {
    if let Some((part, bounds)) = at
        .filter(|_| pointer.drag().is_none())
        .and_then(|at| pointer.text_at(screen, at))
    {
        outline(canvas, bounds, 0.5);
        ui.set_cursor_icon(CursorIcon::Text);
        return Some(match part {
            Part::Axis(..) => "Click to name the axis, and to set its range and scale.",
            _ => "Click to change these words.",
        });
    }
    let (_, instructions) = pointer.tool.words()?;
    let under = at.and_then(|at| Some((at, screen.panel_at(at)?)));
    if under.is_some() {
        ui.set_cursor_icon(CursorIcon::Crosshair);
    }
    let mut trail = Vec::new();
    match &pointer.tool {
        Tool::Mark(_, so_far) => {
            if let Some((_, anchors)) = so_far {
                trail.extend(anchors.iter().map(|anchor| anchor.place));
            }
            if let Some((at, (panel, frame))) = under {
                let anchor = |at| anchor_at(screen, panel, &frame, at, None);
                trail.extend(pointer.drag().map(|drag| anchor(drag.start).place));
                let next = anchor(at);
                if next.has_snapped {
                    cues.ring(next.place, 9.0);
                }
                trail.push(next.place);
            }
            for &place in &trail {
                cues.dot(place, 3.0, cues.theme.accent, cues.theme.accent);
            }
        }
        Tool::Points {
            is_outline: true, ..
        } => {
            let (_, data) = pointer.tool.curve(screen).unzip();
            let frame = screen.frames_of(data).next().filter(|_| data.is_some());
            if let Some((data, (_, frame))) = data.zip(frame) {
                let place = |index: usize| frame.place(screen.live.point(data, index)?.position());
                let count = screen.live.point_count(data);
                if let Some(first) = place(0).filter(|_| count >= 3) {
                    cues.ring(first, 13.0);
                }
                trail.extend(count.checked_sub(1).and_then(place));
                trail.extend(under.map(|(at, _)| at));
            }
        }
        _ => {}
    }
    let size = canvas.placement.0.size();
    cues.dashed_line(
        trail,
        kurbo::Rect::new(0.0, 0.0, size.x.into(), size.y.into()),
    );
    Some(instructions)
}
