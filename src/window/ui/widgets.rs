//! The small controls that the panels share.

use bevy_egui::egui::containers::menu::SubMenuButton;
use bevy_egui::egui::output::OutputEvent;
use bevy_egui::egui::{
    self, Align, Button, Color32, CursorIcon, EventFilter, Key, Layout, Margin, Pos2, Rect,
    Response, RichText, Sense, Shape, Stroke, StrokeKind, TextEdit, Ui, WidgetInfo, WidgetType,
    pos2, vec2,
};

use super::drafts::Discarded;
use super::style::{self, Palette, SMALL, bold, faint};

/// The heading of a part of a panel.
pub fn section_ui(ui: &mut Ui, title: &str) {
    ui.add_space(10.0);
    ui.label(bold(title).size(SMALL).color(Palette::of(ui).muted));
}

/// A note in small, muted text.
pub fn note_ui(ui: &mut Ui, text: &str) {
    ui.add(egui::Label::new(faint(text)).wrap());
}

/// A sentence about something that is wrong.
pub fn warning_ui(ui: &mut Ui, text: &str) {
    let text = RichText::new(text).small().color(Palette::of(ui).warning);
    ui.add(egui::Label::new(text).wrap());
}

/// The button that a dialog suggests.
pub fn primary_ui(ui: &mut Ui, text: &str) -> Response {
    let palette = Palette::of(ui);
    ui.add(Button::new(bold(text).color(palette.paper)).fill(palette.accent))
}

/// A button that has no frame until it is hovered.
pub fn flat(text: &str) -> Button<'_> {
    Button::new(text).frame_when_inactive(false)
}

/// A rounded switch.
pub fn chip_ui(ui: &mut Ui, is_on: bool, text: &str) -> Response {
    let chip = Button::new(RichText::new(text).size(12.5))
        .selected(is_on)
        .corner_radius(13)
        .wrap_mode(egui::TextWrapMode::Extend);
    ui.add(chip)
}

/// A row whose contents run from the right edge.
pub fn from_right_ui(ui: &mut Ui, contents: impl FnOnce(&mut Ui)) {
    let size = vec2(ui.available_width(), ui.spacing().interact_size.y);
    ui.allocate_ui_with_layout(size, Layout::right_to_left(Align::Center), contents);
}

/// Shows `contents` along the bottom. They scroll if they would take more than a `share` of the height.
pub fn tray_ui(
    ui: &mut Ui,
    name: &'static str,
    frame: egui::Frame,
    share: f32,
    contents: impl FnOnce(&mut Ui),
) {
    let most = ui.available_height() * share;
    let area = egui::ScrollArea::vertical().id_salt(name).max_height(most);
    let panel = egui::Panel::bottom(name).resizable(false).frame(frame);
    panel.show(ui, |ui| area.min_scrolled_height(most).show(ui, contents));
}

/// Draws the outline of a box to type in.
pub fn outline(ui: &Ui, rect: Rect, color: Color32) {
    (ui.painter()).rect_stroke(rect, 6, Stroke::new(1.0, color), StrokeKind::Inside);
}

pub fn card(ui: &Ui) -> egui::Frame {
    let palette = Palette::of(ui);
    egui::Frame::new()
        .fill(palette.paper)
        .stroke(Stroke::new(1.0, palette.line))
        .corner_radius(8)
        .inner_margin(Margin::symmetric(10, 8))
}

#[derive(Clone, Copy)]
pub enum Icon {
    Play,
    Pause,
    Back,
    Forward,
    Loop,
    Close,
}

/// A button with a picture. `label` is its tooltip, and its name for a screen reader.
pub fn icon_ui(ui: &mut Ui, icon: Icon, label: &str, is_on: bool) -> Response {
    let palette = Palette::of(ui);
    let (rect, response) = ui.allocate_exact_size(vec2(26.0, 26.0), Sense::click());
    response.widget_info(|| WidgetInfo::labeled(WidgetType::Button, ui.is_enabled(), label));
    let is_main = matches!(icon, Icon::Play | Icon::Pause);
    let is_lit = response.hovered() || response.has_focus();
    let (fill, ink) = match (is_main, is_on, is_lit) {
        (true, ..) => (palette.accent, palette.paper),
        (_, true, _) => (palette.tint, palette.accent),
        (.., true) => (palette.hovered, palette.ink),
        _ => (Color32::TRANSPARENT, palette.muted),
    };
    let radius = match (is_main, is_lit) {
        (true, true) => 15.0,
        (true, false) => 14.0,
        (false, _) => 12.0,
    };
    ui.painter().circle_filled(rect.center(), radius, fill);
    ui.painter().extend(icon_shapes(icon, rect.center(), ink));
    response.on_hover_text(label)
}

fn icon_shapes(icon: Icon, centre: Pos2, ink: Color32) -> Vec<Shape> {
    let at = |x: f32, y: f32| centre + vec2(x, y);
    let pen = Stroke::new(1.6, ink);
    let line = |a, b| Shape::line_segment([a, b], pen);
    let solid = |corners: [Pos2; 3]| Shape::convex_polygon(corners.into(), ink, Stroke::NONE);
    let bar = |x: f32, width: f32| {
        let rect = Rect::from_center_size(at(x, 0.0), vec2(width, 10.0));
        Shape::rect_filled(rect, 1, ink)
    };
    match icon {
        Icon::Play => vec![solid([at(-3.5, -6.0), at(6.5, 0.0), at(-3.5, 6.0)])],
        Icon::Pause => vec![bar(-3.0, 3.0), bar(3.0, 3.0)],
        Icon::Back => vec![
            bar(-4.0, 2.0),
            solid([at(5.0, 5.0), at(-3.0, 0.0), at(5.0, -5.0)]),
        ],
        Icon::Forward => vec![
            bar(4.0, 2.0),
            solid([at(-5.0, -5.0), at(3.0, 0.0), at(-5.0, 5.0)]),
        ],
        Icon::Close => vec![
            line(at(-4.0, -4.0), at(4.0, 4.0)),
            line(at(-4.0, 4.0), at(4.0, -4.0)),
        ],
        Icon::Loop => {
            let arc = (0..=20).map(|i| centre + 5.5 * egui::Vec2::angled(0.3 + 0.26 * i as f32));
            let head = solid([at(6.8, -6.5), at(6.8, -1.0), at(1.3, -1.0)]);
            vec![Shape::line(arc.collect(), pen), head]
        }
    }
}

/// A slider. Its positions are fractions of its length, and `at` is NaN if the value is not set.
pub struct Slider<'a> {
    pub label: &'a str,
    pub at: f64,
    /// The stretches in which the curve keeps its shape, if those are known.
    pub safe: Option<Vec<(f64, f64)>>,
}

impl Slider<'_> {
    /// If the user moves it, returns the new position and the size of a pixel, both as fractions.
    pub fn ui(self, ui: &mut Ui) -> Option<(f64, f64)> {
        const KNOB: f32 = 8.0;
        let palette = Palette::of(ui);
        let size = vec2(ui.available_width(), 22.0);
        let (rect, response) = ui.allocate_exact_size(size, Sense::click_and_drag());
        response.widget_info(|| WidgetInfo::slider(ui.is_enabled(), self.at, self.label));
        let track = rect.x_range().shrink(KNOB);
        let asked = requested_fraction(ui, &response, track, self.at);

        let x = |fraction: f64| egui::lerp(track, fraction.clamp(0.0, 1.0) as f32);
        let y = rect.center().y;
        let bar = |from: f32, to: f32, half: f32, color: Color32| {
            let rect = Rect::from_x_y_ranges(from - half..=to + half, y - half..=y + half);
            ui.painter().rect_filled(rect, half, color);
        };
        bar(track.min, track.max, 2.0, palette.hovered);
        let at = asked.unwrap_or(self.at);
        let mut color = palette.accent;
        if let Some(safe) = &self.safe {
            for &(from, to) in safe.iter().filter(|(from, to)| *from <= 1.0 && *to >= 0.0) {
                bar(x(from), x(to), 2.5, palette.good);
            }
            // The safe stretch says nothing about a value beyond the ends of the track.
            if (0.0..=1.0).contains(&at) {
                let is_safe = safe
                    .iter()
                    .any(|(from, to)| (from - 1e-6..=to + 1e-6).contains(&at));
                color = if is_safe {
                    palette.good
                } else {
                    palette.warning
                };
            }
        }
        if at.is_nan() {
            // A parameter that is not set has no knob, until the track is clicked.
            return None;
        }
        let knob = pos2(x(at), y);
        if response.hovered() || response.dragged() || response.has_focus() {
            ui.painter().circle_filled(knob, KNOB + 4.0, palette.tint);
        }
        ui.painter()
            .circle(knob, KNOB - 1.0, color, Stroke::new(2.0, palette.paper));
        response.on_hover_cursor(CursorIcon::Grab);
        asked.map(|fraction| (fraction, 1.0 / f64::from(track.span())))
    }
}

/// The fraction of `track` to which the pointer or the arrow keys move a knob that is at `at`.
pub fn requested_fraction(
    ui: &Ui,
    response: &Response,
    track: egui::Rangef,
    at: f64,
) -> Option<f64> {
    if let Some(pointer) = response.interact_pointer_pos() {
        // A pointer at rest asks for nothing, so a held knob costs no refits.
        let has_moved = ui.input(|i| i.pointer.any_pressed() || i.pointer.delta().x != 0.0);
        let fraction = (pointer.x - track.min) / track.span().max(1.0);
        return has_moved.then_some(f64::from(fraction.clamp(0.0, 1.0)));
    }
    if !response.has_focus() {
        return None;
    }
    let keep_arrows = EventFilter {
        horizontal_arrows: true,
        ..EventFilter::default()
    };
    ui.memory_mut(|memory| memory.set_focus_lock_filter(response.id, keep_arrows));
    let presses = |key| ui.input(|i| i.num_presses(key)) as f64;
    let steps = presses(Key::ArrowRight) - presses(Key::ArrowLeft);
    let from = if at.is_nan() { 0.5 } else { at };
    (steps != 0.0).then(|| (from + steps / 100.0).clamp(0.0, 1.0))
}

/// A box that shows a value, and gives back what was typed in its place once that is entered.
pub struct Field<'a> {
    label: &'a str,
    /// The text while it is not being edited, which may be rounded.
    shown: String,
    /// The text with every digit, which editing starts from.
    exact: String,
    /// The text that shows faintly while the box is empty.
    hint: &'a str,
    width: f32,
}

impl<'a> Field<'a> {
    pub fn new(label: &'a str, text: String, hint: &'a str, width: f32) -> Self {
        Self {
            label,
            shown: text.clone(),
            exact: text,
            hint,
            width,
        }
    }

    /// Shows a shorter text while it is not being edited.
    pub fn rounded_to(self, shown: String) -> Self {
        Self { shown, ..self }
    }

    pub fn ui(self, ui: &mut Ui) -> (Response, Option<String>) {
        let id = ui.make_persistent_id(self.label);
        self.with_id_ui(ui, id)
    }

    pub fn with_id_ui(self, ui: &mut Ui, id: egui::Id) -> (Response, Option<String>) {
        // The draft is the text so far, and the one that the typing started from.
        let draft: Option<(String, String)> = ui.data(|data| data.get_temp(id));
        let was_editing = draft.is_some();
        let (mut text, at_first) = draft.unwrap_or((self.shown, self.exact));
        let edit = TextEdit::singleline(&mut text)
            .id(id)
            .hint_text(self.hint)
            .horizontal_align(Align::Max)
            .vertical_align(Align::Center)
            .margin(Margin::symmetric(6, 3));
        let response = ui.add_sized([self.width, 24.0], edit);
        let kind = WidgetType::TextEdit;
        response.widget_info(|| WidgetInfo::labeled(kind, ui.is_enabled(), self.label));

        if response.has_focus() {
            if !was_editing {
                text = Discarded::take_for(ui, id).unwrap_or_else(|| at_first.clone());
                select_all(ui, id, &text);
            }
            ui.data_mut(|data| data.insert_temp(id, (text, at_first)));
            return (response, None);
        }
        outline(ui, response.rect, Palette::of(ui).line);
        ui.data_mut(|data| data.remove::<(String, String)>(id));
        let is_cancelled = ui.input(|i| i.key_pressed(Key::Escape));
        let mut typed = (was_editing && response.lost_focus() && text != at_first).then_some(text);
        if let Some(text) = typed.take_if(|_| is_cancelled) {
            Discarded::keep(ui, id, text);
        }
        (response, typed)
    }
}

/// Selects the text of a box, so that typing replaces it.
pub fn select_all(ui: &Ui, id: egui::Id, text: &str) {
    use egui::text::{CCursor, CCursorRange};
    let mut state = TextEdit::load_state(ui.ctx(), id).unwrap_or_default();
    let all = CCursorRange::two(CCursor::new(0), CCursor::new(text.chars().count()));
    state.cursor.set_char_range(Some(all));
    state.store(ui.ctx(), id);
}

/// A choice among a few, side by side. Returns the one clicked.
pub fn tabs_ui<T: Copy + PartialEq>(ui: &mut Ui, current: T, tabs: &[(T, &str)]) -> Option<T> {
    let palette = Palette::of(ui);
    let (row, _) = ui.allocate_exact_size(vec2(ui.available_width(), 30.0), Sense::hover());
    ui.painter().rect_filled(row, 8, palette.button);
    let row = row.shrink(2.0);
    let width = row.width() / tabs.len() as f32;
    let mut clicked = None;
    for (i, &(tab, name)) in tabs.iter().enumerate() {
        let corner = row.min + vec2(width * i as f32, 0.0);
        let rect = Rect::from_min_size(corner, vec2(width, row.height()));
        let response = ui.interact(rect, ui.id().with(name), Sense::click());
        response.widget_info(|| WidgetInfo::labeled(WidgetType::Button, true, name));
        let is_lit = tab == current || response.hovered() || response.has_focus();
        if tab == current {
            let outline = Stroke::new(1.0, palette.line);
            ui.painter()
                .rect(rect, 6, palette.paper, outline, StrokeKind::Inside);
        }
        let ink = if is_lit { palette.ink } else { palette.muted };
        let font = egui::FontId::proportional(style::BODY);
        ui.painter()
            .text(rect.center(), egui::Align2::CENTER_CENTER, name, font, ink);
        if response.clicked() {
            clicked = Some(tab);
        }
    }
    clicked
}

/// Spaces what follows as the items of a menu.
pub fn as_menu(ui: &mut Ui, width: f32) {
    ui.set_width(width);
    ui.spacing_mut().button_padding = vec2(10.0, 4.0);
    ui.spacing_mut().item_spacing.y = 1.0;
}

/// Drops a menu from a button.
pub fn drop_down_ui(button: &Response, width: f32, contents: impl FnOnce(&mut Ui)) {
    egui::Popup::menu(button).show(|ui| {
        as_menu(ui, width);
        let before = ui.output(|output| output.events.len());
        contents(ui);
        // egui closes a menu only after a click of the pointer, and not after Enter.
        let is_choice = |event: &OutputEvent| {
            let opens_more = |label: &String| label.contains(SubMenuButton::RIGHT_ARROW);
            matches!(event, OutputEvent::Clicked(item) if !item.label.as_ref().is_some_and(opens_more))
        };
        if ui.output(|output| output.events[before..].iter().any(is_choice)) {
            ui.close();
        }
    });
}

/// Drops a long menu from a button. Its items lie close, and scroll if the window is too low.
pub fn long_menu_ui(button: &Response, width: f32, contents: impl FnOnce(&mut Ui)) {
    drop_down_ui(button, width, |ui| {
        ui.spacing_mut().interact_size.y = 22.0;
        let area = egui::ScrollArea::vertical().max_height(ui.content_rect().height() - 60.0);
        area.show(ui, contents);
    });
}

/// An item of a menu that has a tick while it is on.
pub fn ticked_ui(ui: &mut Ui, is_on: bool, name: &str) -> Response {
    let response = ui.add(Button::new(name).right_text(if is_on { "✓" } else { "" }));
    response.widget_info(|| WidgetInfo::selected(WidgetType::Button, true, is_on, name));
    response
}
