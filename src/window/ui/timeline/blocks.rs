//! The steps as blocks in a row, to select, move, group and stretch.
//!
//! A block is as wide as its words need, and wider by its seconds. On the scrubber's own scale, most
//! steps of a lesson would be too narrow to read or to hold.

use bevy_egui::egui::text::{LayoutJob, TextWrapping};
use bevy_egui::egui::{
    Align, Color32, CursorIcon, FontId, Id, LayerId, Order, Pos2, Rect, Response, ScrollArea,
    Sense, Stroke, StrokeKind, Ui, WidgetInfo, WidgetType, pos2, vec2,
};

use crate::draw::Theme;
use crate::scene::{
    Action, ColorSpec, Edit, Pace, Part, PlacedStep, Purpose, Scene, Spot, Step, StepEdit, StepId,
};
use crate::session::gesture::Tool;
use crate::session::transport::Transport;
use crate::window::ui::style::{self, Palette};
use crate::window::ui::{Session, names};

const WIDTH_A_SECOND: f32 = 22.0;
const LEAST_WIDTH: f32 = 50.0;
const GAP: f32 = 3.0;
/// The strip at a group's left edge, by which the whole of it is held.
const GRIP: f32 = 9.0;

fn lanes(step: &Step) -> usize {
    let inner = step.children().iter().map(lanes);
    match step {
        Step::Together(_) => inner.sum::<usize>().max(1),
        _ => inner.max().unwrap_or(1),
    }
}

pub fn height(scene: &Scene) -> f32 {
    let most = scene.timeline.steps().iter().map(lanes).max().unwrap_or(0);
    (6.0 + most as f32 * 22.0).clamp(if most == 0 { 36.0 } else { 46.0 }, 82.0)
}

fn width(step: &Step) -> f32 {
    let inner = step.children().iter().map(width);
    match step {
        Step::Act(act) => {
            let for_words = if matches!(act.action, Action::Say(_)) {
                2.0
            } else {
                1.4
            };
            for_words * LEAST_WIDTH + WIDTH_A_SECOND * act.seconds as f32
        }
        Step::Pause => LEAST_WIDTH,
        Step::Chapter(_) => 2.0 * LEAST_WIDTH,
        Step::Together(_) => GRIP + inner.fold(0.0, f32::max),
        Step::Sequence(_) | Step::Repeat { .. } => {
            GRIP + inner.map(|width| width + GAP).sum::<f32>()
        }
    }
}

/// Adds the rectangle of each step, and of each step within those, in the order of their ids.
fn lay_out(steps: &[Step], room: Rect, are_together: bool, rects: &mut Vec<Rect>) {
    let lane = (room.height() + 1.0) / steps.iter().map(lanes).sum::<usize>().max(1) as f32;
    let mut corner = room.min;
    for step in steps {
        let height = if are_together {
            lane * lanes(step) as f32 - 1.0
        } else {
            room.height()
        };
        let rect = Rect::from_min_size(corner, vec2(width(step), height));
        rects.push(rect);
        lay_out(
            step.children(),
            rect.with_min_x(rect.min.x + GRIP),
            matches!(step, Step::Together(_)),
            rects,
        );
        corner += if are_together {
            vec2(0.0, height + 1.0)
        } else {
            vec2(rect.width() + GAP, 0.0)
        };
    }
}

pub fn blocks_ui(ui: &mut Ui, session: &mut Session) {
    let scene = session.screen.scene();
    let (steps, placed) = (scene.timeline.steps(), scene.timeline.placed());
    let size = vec2(
        steps.iter().map(|step| width(step) + GAP).sum::<f32>() + 40.0,
        // The scroll bar lies over the last few pixels.
        ui.available_height() - 6.0,
    );
    // A wheel that turns only one way must scroll the row too.
    ui.style_mut().always_scroll_the_only_direction = true;
    ScrollArea::horizontal()
        .id_salt("steps")
        .auto_shrink(false)
        .show(ui, |ui| {
            let (room, _) = ui.allocate_exact_size(size, Sense::hover());
            let mut rects = Vec::new();
            lay_out(steps, room, false, &mut rects);
            for (step, &rect) in placed.iter().zip(&rects) {
                if ui.is_rect_visible(rect) || ui.ctx().is_being_dragged(Id::new(("step", step.id)))
                {
                    let response = block_ui(ui, step, rect, session);
                    drag_ui(ui, &response, step.id, (&placed, &rects), session);
                }
            }
            playhead_ui(ui, (&placed, &rects), room, session);
        });
}

fn hue(step: &Step) -> ColorSpec {
    match step.action().map(Action::purpose) {
        Some(Purpose::Telling) => ColorSpec::Blue,
        Some(Purpose::Changing) => ColorSpec::Orange,
        Some(Purpose::Directing) => ColorSpec::Purple,
        Some(Purpose::Showing) => ColorSpec::Green,
        Some(Purpose::Waiting) | None => ColorSpec::Gray,
    }
}

fn block_ui(ui: &mut Ui, placed: &PlacedStep, rect: Rect, session: &mut Session) -> Response {
    let (screen, palette, part) = (session.screen, Palette::of(ui), Part::Step(placed.id));
    let (kind, about) = names::of_step(screen.scene(), placed.step);
    let name = format!("{kind} {about}");
    let response = ui.interact(rect, Id::new(("step", placed.id)), Sense::click_and_drag());
    response.widget_info(|| {
        WidgetInfo::labeled(WidgetType::Button, true, format!("Step: {}", name.trim()))
    });

    let theme = Theme::named(screen.scene().theme);
    let is_group = !placed.step.children().is_empty();
    let strength = if is_group { 0.14 } else { 0.28 } + if response.hovered() { 0.1 } else { 0.0 };
    let fill = style::color(
        theme
            .background
            .mix(theme.color(hue(placed.step)), strength),
    );
    ui.painter().rect_filled(rect, 4, fill);
    let write = |text: &str, y: f32, size: f32, ink: Color32| {
        let mut job =
            LayoutJob::simple_singleline(text.replace('\n', " "), FontId::proportional(size), ink);
        job.wrap = TextWrapping::truncate_at_width(rect.width() - 14.0);
        let words = ui.painter().layout_job(job);
        ui.painter()
            .galley(pos2(rect.min.x + 6.0, y - words.size().y / 2.0), words, ink);
    };
    let middle = rect.center().y;
    match rect.height() {
        _ if is_group => {
            for down in [-6.0, 0.0, 6.0] {
                ui.painter().circle_filled(
                    pos2(rect.min.x + GRIP / 2.0, middle + down),
                    1.3,
                    palette.muted,
                );
            }
        }
        32.0.. if !about.is_empty() => {
            write(kind, middle - 8.0, 10.5, palette.muted);
            write(&about, middle + 7.0, 12.0, palette.ink);
        }
        12.0.. => write(
            if kind == "Caption" { &about } else { &name },
            middle,
            11.0,
            palette.ink,
        ),
        _ => {}
    }
    if screen.focus.part == Some(part) || response.has_focus() {
        ui.painter().rect_stroke(
            rect,
            4,
            Stroke::new(2.0, palette.accent),
            StrokeKind::Inside,
        );
    }
    if response.clicked() {
        let focus = if response.double_clicked() {
            screen.focus.writing(part)
        } else {
            screen.focus.with_part(part)
        };
        session.take_up(Tool::Select);
        session.ask(Transport::Seek(placed.end));
        session.ask(focus);
    }
    if let Step::Act(act) = placed.step
        && act.action.pace() != Pace::Instant
    {
        stretch_ui(ui, placed.id, rect, act.seconds, session);
    }
    if response.hovered() {
        session.state.bar_hint =
            Some("Drag a step to move it, or on to the middle of another to play them together.");
    }
    response.on_hover_text(format!(
        "{}, {:.1} s",
        name.trim(),
        placed.end - placed.start
    ))
}

/// The right edge of a block, which is dragged to change its seconds.
fn stretch_ui(ui: &mut Ui, step: StepId, block: Rect, seconds: f64, session: &mut Session) {
    let (edge, id) = (
        block.with_min_x(block.max.x - 11.0),
        Id::new(("stretch", step)),
    );
    let response = ui
        .interact(edge, id, Sense::DRAG)
        .on_hover_cursor(CursorIcon::ResizeHorizontal);
    let is_lit = response.hovered() || response.dragged();
    let strength = if is_lit { 0.8 } else { 0.25 };
    let ink = Palette::of(ui).ink.gamma_multiply(strength);
    let half = (block.height() / 4.0).min(7.0);
    ui.painter().vline(
        edge.center().x,
        edge.center().y - half..=edge.center().y + half,
        Stroke::new(1.5, ink),
    );
    if is_lit {
        session.state.bar_hint = Some("Drag this edge to make the step longer or shorter.");
    }
    let Some(pointer) = response.interact_pointer_pos() else {
        return;
    };
    if response.drag_started() {
        let pressed = ui.input(|i| i.pointer.press_origin()).unwrap_or(pointer);
        ui.data_mut(|data| data.insert_temp(id, (pressed.x, seconds)));
    }
    if let Some((start, at_first)) = ui.data(|data| data.get_temp::<(f32, f64)>(id)) {
        let wanted = ((at_first + f64::from((pointer.x - start) / WIDTH_A_SECOND)) * 10.0)
            .round()
            .max(1.0)
            / 10.0;
        if wanted != seconds && pointer.x != start {
            session.ask(Edit::Steps(StepEdit::Stretch(step, wanted)));
        }
    }
}

type Row<'a> = (&'a [PlacedStep<'a>], &'a [Rect]);

/// Where a step would go if it were dropped at a place, and the block that decides that.
fn spot_at((placed, rects): Row, at: Pos2) -> Option<(Spot, Rect)> {
    let blocks = || {
        placed
            .iter()
            .zip(rects)
            .filter(|(step, _)| !step.is_together)
    };
    let inner = blocks().rfind(|(_, rect)| rect.contains(at));
    let (step, &rect) = inner.or_else(|| {
        let outermost = blocks().filter(|(step, _)| step.indices.len() == 1);
        outermost.min_by(|a, b| a.1.distance_to_pos(at).total_cmp(&b.1.distance_to_pos(at)))
    })?;
    let can_share = !matches!(step.step, Step::Pause | Step::Chapter(_));
    let spot = match (at.x - rect.min.x) / rect.width() {
        0.35..0.65 if can_share => Spot::With(step.id),
        ..0.5 => Spot::Before(step.id),
        _ => Spot::After(step.id),
    };
    Some((spot, rect))
}

fn drag_ui(ui: &mut Ui, response: &Response, id: StepId, row: Row, session: &mut Session) {
    let pointer = response
        .interact_pointer_pos()
        .filter(|_| response.dragged() || response.drag_stopped());
    let Some((at, (spot, rect))) = pointer.and_then(|at| Some((at, spot_at(row, at)?))) else {
        return;
    };
    if response.drag_stopped() {
        return session.ask(Edit::Steps(StepEdit::Move(id, spot)));
    }
    ui.set_cursor_icon(CursorIcon::Grabbing);
    if !ui.clip_rect().x_range().shrink(16.0).contains(at.x) {
        ui.scroll_with_delta(vec2(
            12.0 * (ui.clip_rect().center().x - at.x).signum(),
            0.0,
        ));
        ui.request_repaint();
    }
    let above_all = LayerId::new(Order::Foreground, Id::new("drop"));
    let painter = ui.painter().clone().with_layer_id(above_all);
    let pen = Stroke::new(3.0, Palette::of(ui).accent);
    painter.rect_filled(response.rect, 4, Palette::of(ui).panel.gamma_multiply(0.6));
    match spot {
        Spot::With(_) => painter.rect_stroke(rect, 4, pen, StrokeKind::Inside),
        Spot::Before(_) => painter.vline(rect.min.x, rect.y_range(), pen),
        Spot::After(_) => painter.vline(rect.max.x, rect.y_range(), pen),
    };
    session.state.bar_hint = Some(match spot {
        Spot::With(_) => "Let go to play it together with this step.",
        Spot::Before(_) | Spot::After(_) => "Let go to move it here.",
    });
}

/// A line at the present time, which the row scrolls to keep in view.
fn playhead_ui(ui: &mut Ui, (placed, rects): Row, room: Rect, session: &Session) {
    let now = session.screen.seconds();
    let mut outermost = placed
        .iter()
        .zip(rects)
        .filter(|(step, _)| step.indices.len() == 1);
    let last_begun = outermost.rfind(|(step, _)| step.start < now || step.end <= now);
    let x = last_begun.map_or(room.min.x, |(step, rect)| match step.end > now {
        true => rect.min.x + rect.width() * ((now - step.start) / (step.end - step.start)) as f32,
        false => rect.max.x + GAP / 2.0,
    });
    ui.painter()
        .vline(x, room.y_range(), Stroke::new(2.0, Palette::of(ui).ink));
    let before = ui.data_mut(|data| {
        std::mem::replace(data.get_temp_mut_or(Id::new("playhead"), f64::NAN), now)
    });
    let is_held = ui.dragged_id().is_some() && ui.ui_contains_pointer();
    if before != now && !is_held && !ui.clip_rect().x_range().contains(x) {
        ui.scroll_to_rect(
            Rect::from_x_y_ranges(x..=x, room.y_range()),
            Some(Align::Center),
        );
    }
}
