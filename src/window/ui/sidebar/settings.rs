//! Controls for a method's settings, built from its description.

use bevy_egui::egui::{Align, Label, Layout, RichText, Ui, UiBuilder, vec2};

use super::parameters::{FIELD_WIDTH, safe_note_ui, safe_stretches, slider_ui, sweep_and_fan_ui};
use crate::curve::{Parameter, Value};
use crate::scene::{CurveId, Edit, Knob, Param, Setting};
use crate::session::focus::Focus;
use crate::session::gesture::shaping;
use crate::session::numbers::{self, brief};
use crate::session::wording;
use crate::window::ui::style::faint;
use crate::window::ui::widgets::{Field, Icon, chip_ui, from_right_ui, icon_ui};
use crate::window::ui::{Session, maths};

/// The control for one setting of one curve.
pub struct SettingControl {
    curve: CurveId,
    parameter: &'static Parameter,
    /// The span that it changes, or `None` for the whole curve.
    span: Option<usize>,
    setting: Option<Setting>,
    /// The setting's present value, or else the method's default.
    value: Option<Value>,
    /// The number in use, which the method may have worked out.
    pub number: Option<f64>,
}

impl SettingControl {
    pub fn new(session: &Session, curve: CurveId, parameter: &'static Parameter) -> Self {
        let (screen, key) = (session.screen, parameter.key());
        let span = screen.span_in_focus().filter(|_| parameter.per_span());
        let setting = screen.spec(curve).setting(key).cloned();
        let value_now = |setting: &Setting| {
            let values = screen
                .scene()
                .values_with(setting.inputs(), &screen.params());
            setting.at(&values).ok()
        };
        let value = setting.as_ref().and_then(value_now).or(parameter.default());
        let fitted = screen.span(screen.fit_of(curve), span.unwrap_or(0));
        let fitted = fitted.and_then(|fitted| fitted.parameter(key));
        let number = match &value {
            _ if screen.spec(curve).solves_for(key) => fitted,
            Some(Value::Number(number)) => Some(*number),
            Some(Value::List(_)) if parameter.takes_several() || parameter.is_list() => None,
            Some(Value::List(list)) => list.get(span.unwrap_or(0)).copied(),
            Some(_) => fitted,
            None => None,
        };
        Self {
            curve,
            parameter,
            span,
            setting,
            value,
            number,
        }
    }

    pub fn range(&self) -> Option<Param> {
        let slider = self.parameter.slider()?;
        let mut range = Param::suggested(self.parameter.key(), *slider.start(), &[self.parameter]);
        range.label = Some(self.parameter.title());
        Some(range)
    }

    fn set(&self, value: Option<Value>, session: &mut Session) {
        session.ask(Edit::SetKey(self.curve, self.parameter.key(), value));
    }

    pub fn set_number(&self, number: f64, session: &mut Session) {
        let (screen, key) = (session.screen, self.parameter.key());
        let number = if self.parameter.is_whole() {
            number.round()
        } else {
            number
        };
        match self.span {
            Some(span) => {
                let fit = screen.fit_of(self.curve);
                session.ask(shaping::set_in_span(screen, fit, key, span, number));
            }
            None => self.set(Some(number.into()), session),
        }
    }

    fn field_ui(&self, ui: &mut Ui, session: &mut Session) {
        let is_list = matches!(self.value, Some(Value::List(_))) && self.span.is_none();
        let (shown, exact) = match (&self.value, self.number) {
            _ if is_list && self.parameter.per_span() => (String::new(), String::new()),
            (Some(value @ (Value::Pair(..) | Value::Pairs(_))), _)
            | (Some(value @ Value::List(_)), None) => (value.to_string(), value.to_string()),
            (_, Some(number)) => (brief(number, 4), numbers::exact(number)),
            _ => (String::new(), String::new()),
        };
        let hint = match () {
            () if is_list => "varies",
            () if self.parameter.is_pair() => "x:y",
            () => "not set",
        };
        let label = format!("Value of {}", self.parameter.key());
        let field = Field::new(&label, exact, hint, FIELD_WIDTH).rounded_to(shown);
        let (_, Some(text)) = field.ui(ui) else {
            return;
        };
        match (numbers::parse(&text), text.parse::<Value>()) {
            _ if text.trim().is_empty() => self.set(None, session),
            (Some(number), _) => self.set_number(number, session),
            (None, Ok(value)) => self.set(Some(value), session),
            (None, Err(error)) => session.refuse(error),
        }
    }

    fn ui(&self, ui: &mut Ui, session: &mut Session) {
        let (parameter, key) = (self.parameter, self.parameter.key());
        let about = format!("{key}: {}", parameter.summary());
        if parameter.is_flag() {
            let mut is_on = self.value == Some(Value::Flag(true));
            if ui.checkbox(&mut is_on, key).on_hover_text(about).changed() {
                let value = Some(Value::Flag(is_on));
                self.set(
                    value.filter(|value| Some(value) != parameter.default().as_ref()),
                    session,
                );
            }
            return;
        }
        let followed = self
            .setting
            .as_ref()
            .and_then(Setting::as_param)
            .filter(|_| self.span.is_none());
        let takes_typing = parameter.bounds().is_some() || parameter.is_pair();
        from_right_ui(ui, |ui| {
            if let Some(id) = followed {
                let name = wording::plain(&session.screen.scene().params[id.0].title());
                ui.label(faint(format!("follows the slider {name}")));
            } else if takes_typing {
                self.field_ui(ui, session);
                if let Some(number) = self.number.filter(|_| self.span.is_none()) {
                    sweep_and_fan_ui(ui, Knob::Key(self.curve, key, number), session);
                }
            }
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                maths::label_ui(ui, &parameter.title()).on_hover_text(about);
                if !wording::spells_its_key(parameter) && ui.available_width() > 30.0 {
                    ui.add(Label::new(faint(key)).truncate());
                }
            });
        });
        if let Some(range) = self.range().filter(|_| followed.is_none()) {
            let knob = self.number.map(|number| Knob::Key(self.curve, key, number));
            let safe = knob.and_then(|knob| safe_stretches(knob, Some(key), session));
            if let Some(value) = slider_ui(ui, &range, self.number, safe.as_ref()) {
                self.set_number(value, session);
            }
            safe_note_ui(ui, &range, safe.as_ref(), session);
        }
        if !parameter.words().is_empty() {
            ui.horizontal(|ui| self.words_ui(ui, session));
        }
    }

    fn words_ui(&self, ui: &mut Ui, session: &mut Session) {
        for &word in self.parameter.words() {
            let is_on = self.value == Some(word.into());
            let about = wording::sentence(self.parameter.summary());
            if chip_ui(ui, is_on, word).on_hover_text(about).clicked() {
                self.set((!is_on).then(|| word.into()), session);
            }
        }
    }
}

pub fn settings_ui(ui: &mut Ui, curve: CurveId, session: &mut Session) {
    let parameters = session.screen.spec(curve).method.parameters();
    if parameters.iter().any(Parameter::per_span) {
        scope_ui(ui, curve, session);
    }
    let keys = parameters
        .iter()
        .map(|parameter| SettingControl::new(session, curve, parameter));
    // The description lists the main parameter first. Switches are small enough to stay in view.
    let is_own = session.screen.spec(curve).rule.is_some();
    let is_main = |key: &SettingControl| {
        is_own || key.parameter.key() == parameters[0].key() || key.parameter.is_flag()
    };
    let (main, rest): (Vec<_>, Vec<_>) = keys.partition(is_main);
    let id = ui.make_persistent_id("more settings");
    let is_open = ui.data(|data| data.get_temp(id)).unwrap_or(false);
    let rest_shown = rest.iter().filter(|key| is_open || key.setting.is_some());
    for key in main.iter().chain(rest_shown) {
        ui.scope_builder(UiBuilder::new().id(id.with(key.parameter.key())), |ui| {
            ui.spacing_mut().item_spacing = vec2(5.0, 2.0);
            ui.add_space(2.0);
            key.ui(ui, session);
        });
    }
    if rest.iter().any(|key| key.setting.is_none()) {
        let text = if is_open {
            "Fewer settings"
        } else {
            "More settings"
        };
        if ui.link(RichText::new(text).small()).clicked() {
            ui.data_mut(|data| data.insert_temp(id, !is_open));
        }
    }
}

/// Chooses between the whole curve and one span.
fn scope_ui(ui: &mut Ui, curve: CurveId, session: &mut Session) {
    let screen = session.screen;
    let (count, now) = (
        screen.live.span_count(screen.fit_of(curve)),
        screen.span_in_focus(),
    );
    if count < 2 {
        return;
    }
    let mut span = now;
    ui.add_space(2.0);
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 4.0;
        if chip_ui(ui, now.is_none(), "Whole curve").clicked() {
            span = None;
        }
        let label = now.map_or("One span".to_owned(), |span| format!("Span {}", span + 1));
        let chip = chip_ui(ui, now.is_some(), &label);
        if chip.on_hover_text("Or click a span of the curve").clicked() {
            let beside_point = screen.focus.point.map(|point| point.index.min(count - 1));
            span = now.or(beside_point).or(Some(0));
        }
        let Some(index) = now else { return };
        if icon_ui(ui, Icon::Back, "Previous span", false).clicked() {
            span = Some((index + count - 1) % count);
        }
        if icon_ui(ui, Icon::Forward, "Next span", false).clicked() {
            span = Some((index + 1) % count);
        }
    });
    if span != now {
        session.ask(Focus {
            span,
            ..screen.focus.cleared()
        });
    }
}
