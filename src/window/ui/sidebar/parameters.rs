//! Sliders for the scene's parameters.

use bevy_egui::egui::{Align, Layout, RichText, Ui, WidgetInfo, WidgetType, vec2};

use super::inspector::range_end;
use crate::curve::listed;
use crate::scene::{CurveSpec, Edit, Knob, Param, ParamId, Part, fans};
use crate::session::numbers::{self, brief};
use crate::session::screen::OnScreen;
use crate::session::wording;
use crate::window::studies::{Stretches, described};
use crate::window::ui::style::Palette;
use crate::window::ui::widgets::{self, Field, Slider, chip_ui, from_right_ui};
use crate::window::ui::{Session, maths};

pub const FIELD_WIDTH: f32 = 66.0;

/// A slider over a parameter's range. Returns the new value, if the user moves it.
pub fn slider_ui(
    ui: &mut Ui,
    range: &Param,
    value: Option<f64>,
    safe: Option<&Stretches>,
) -> Option<f64> {
    let on_track = |&(from, to): &(f64, f64)| (range.fraction_of(from), range.fraction_of(to));
    let slider = Slider {
        label: &range.name,
        at: value.map_or(f64::NAN, |value| range.fraction_of(value)),
        safe: safe.map(|all| all.iter().map(on_track).collect()),
    };
    let (at, pixel) = slider.ui(ui)?;
    Some(numbers::on_slider(range, at, pixel))
}

/// The green stretches of a slider. `key` is the method's key that it sets, if it is no more than that.
pub fn safe_stretches(knob: Knob, key: Option<&str>, session: &Session) -> Option<Stretches> {
    match key.filter(|_| session.studies.chosen().is_none()) {
        Some(key) => Some(vec![session.verdicts.shape_range(key)?]),
        None => session
            .studies
            .stretches(knob)
            .filter(|_| session.screen.span_in_focus().is_none())
            .cloned(),
    }
}

/// Says in words what the green stretches of a slider are.
pub fn safe_note_ui(ui: &mut Ui, range: &Param, safe: Option<&Stretches>, session: &Session) {
    let Some(safe) = safe else { return };
    let what = (session.studies.chosen()).map_or("the shape".to_owned(), |goals| {
        format!("it {}", described(goals))
    });
    let stretch = |&(from, to): &(f64, f64)| {
        let [first, last] = [from, to].map(|end| brief(end, 4));
        match (from <= range.range.0, to >= range.range.1) {
            (true, _) => format!("up to {last}"),
            _ if from == to => format!("only at {first}"),
            (false, true) => format!("from {first} up"),
            (false, false) => format!("from {first} to {last}"),
        }
    };
    let text = match safe[..] {
        [] => format!("No value here keeps {what}"),
        [(from, to)] if from <= range.range.0 && to >= range.range.1 => {
            format!("Every value here keeps {what}")
        }
        [_] | [_, _] => format!("Keeps {what} {}", listed(safe.iter().map(stretch), "and")),
        _ => format!("Keeps {what} in {} stretches", safe.len()),
    };
    let color = if safe.is_empty() {
        Palette::of(ui).muted
    } else {
        Palette::of(ui).good
    };
    ui.label(RichText::new(text).size(11.5).color(color));
}

/// The Sweep and Fan buttons of a parameter or a setting. They go in a right-to-left row.
pub fn sweep_and_fan_ui(ui: &mut Ui, knob: Knob, session: &mut Session) {
    let scene = session.screen.scene();
    let is_fanned = matches!(knob, Knob::Param(id) if fans(scene, id).next().is_some());
    ui.spacing_mut().button_padding = vec2(8.0, 2.0);
    ui.spacing_mut().interact_size.y = 22.0;
    let can_fan =
        !matches!(knob, Knob::Param(id) if !scene.curves.iter().any(|c| scene.steers(id, c)));
    if can_fan {
        let fan = chip_ui(ui, is_fanned, "Fan").on_hover_text("Draw the whole family at once");
        session.on_click(fan, Edit::SetFan(knob, !is_fanned));
    }
    let about = "Animate it over its range, as a step of the timeline";
    let sweep = chip_ui(ui, false, "Sweep").on_hover_text(about);
    session.on_click(sweep, Edit::Sweep(knob));
}

fn param_field_ui(ui: &mut Ui, id: ParamId, session: &mut Session) {
    let value = session.screen.live.param(id);
    let label = format!("Value of {}", session.screen.scene().params[id.0].name);
    let field = Field::new(&label, numbers::exact(value), "", FIELD_WIDTH);
    if let (_, Some(text)) = field.rounded_to(brief(value, 4)).ui(ui) {
        match numbers::parse(&text) {
            Some(value) => session.ask(Edit::SetParam(id, value)),
            None => session.refuse(numbers::complaint(&text)),
        }
    }
}

pub fn parameters_ui(ui: &mut Ui, session: &mut Session) {
    widgets::card(ui).show(ui, |ui| {
        ui.spacing_mut().item_spacing = vec2(5.0, 2.0);
        for i in 0..session.screen.scene().params.len() {
            ui.add_space(if i > 0 { 8.0 } else { 0.0 });
            ui.scope(|ui| param_ui(ui, ParamId(i), session));
        }
    });
}

/// Whether every curve that a parameter's value moves is out of the picture at this time.
pub fn is_idle(screen: &OnScreen, id: ParamId) -> bool {
    let is_moved = |spec: &CurveSpec| {
        screen.scene().steers(id, spec) && spec.family.as_ref().is_none_or(|f| f.over != id)
    };
    let mut moved = screen
        .scene()
        .curve_ids()
        .filter(|&curve| is_moved(screen.spec(curve)))
        .peekable();
    moved.peek().is_some() && moved.all(|curve| !screen.live.is_visible(curve))
}

/// The number at one end of a slider, which leads to its range and its step.
fn end_ui(ui: &mut Ui, id: ParamId, nth: usize, session: &mut Session) {
    let Param { name, range, .. } = &session.screen.scene().params[id.0];
    let link = ui.link(RichText::new(brief([range.0, range.1][nth], 3)).size(11.5));
    link.widget_info(|| WidgetInfo::labeled(WidgetType::Link, true, format!("Range of {name}")));
    if link.on_hover_text("Set its range and its step").clicked() {
        session.inspect(Part::Param(id));
        session.give_keyboard_to(range_end((Part::Param(id), "range"), nth));
    }
}

fn param_ui(ui: &mut Ui, id: ParamId, session: &mut Session) {
    let screen = session.screen;
    let param = &screen.scene().params[id.0];
    if is_idle(screen, id) {
        ui.multiply_opacity(0.4);
    }
    let is_long = wording::plain(&param.title()).chars().count() > 10;
    if is_long {
        maths::label_ui(ui, &param.title());
    }
    from_right_ui(ui, |ui| {
        param_field_ui(ui, id, session);
        sweep_and_fan_ui(ui, Knob::Param(id), session);
        if !is_long {
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                maths::label_ui(ui, &param.title())
            });
        }
    });
    let mut settings = screen
        .focus
        .curve
        .iter()
        .flat_map(|&curve| &screen.spec(curve).settings);
    let key = settings
        .find(|(_, setting)| setting.as_param() == Some(id))
        .map(|(key, _)| *key);
    let safe =
        safe_stretches(Knob::Param(id), key, session).filter(|_| screen.span_in_focus().is_none());
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 2.0;
        end_ui(ui, id, 0, session);
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            end_ui(ui, id, 1, session);
            if let Some(value) = slider_ui(ui, param, Some(screen.live.param(id)), safe.as_ref()) {
                session.ask(Edit::SetParam(id, value));
            }
        });
    });
    safe_note_ui(ui, param, safe.as_ref(), session);
    if screen.live.player().overrides.params.contains_key(&id) && !screen.recorder.is_on {
        ui.label(
            RichText::new("Held until you play: the timeline sets it here")
                .size(11.5)
                .weak(),
        );
    }
}
