//! A row for one key of the selected part. It shows what the scene has written there, and sets that.

use bevy_egui::egui::{
    Align, Button, Id, Label, Layout, RichText, Sense, Stroke, Ui, WidgetInfo, WidgetType, vec2,
};

use crate::draw::Theme;
use crate::scene::{ColorSpec, Edit, Form, Part, Row, Scene, Type};
use crate::session::numbers;
use crate::window::ui::Session;
use crate::window::ui::live_field::{self, LiveField};
use crate::window::ui::style::{self, Palette};
use crate::window::ui::widgets::{Field, chip_ui, drop_down_ui};

/// A name in the left column, and the controls beside it.
pub fn row_ui(ui: &mut Ui, name: &str, controls: impl FnOnce(&mut Ui)) {
    ui.horizontal_top(|ui| {
        ui.allocate_ui_with_layout(
            vec2(58.0, 26.0),
            Layout::left_to_right(Align::Center),
            |ui| {
                ui.set_min_width(58.0);
                ui.add(Label::new(RichText::new(name).small().weak()).truncate());
            },
        );
        ui.vertical(controls);
    });
}

pub fn key_ui(ui: &mut Ui, part: Part, row: &Row, written: &Form, session: &mut Session) {
    let (key, name) = (row.key.name, row.key.label);
    let hint = if row.key.otherwise.contains('`') {
        ""
    } else {
        row.key.otherwise
    };
    let (value, scene) = (
        written.get(key).unwrap_or(&Form::Absent),
        session.screen.scene(),
    );
    let set = |value: Form| Edit::Set(part, key, value);
    let mut chosen = None;
    // A checkbox has its name beside it.
    let heading = if row.value_type == Type::Flag {
        ""
    } else {
        name
    };
    row_ui(ui, heading, |ui| match &row.value_type {
        Type::Words => _ = live_field::words_ui(ui, (part, key), name, hint, session),
        Type::Formula | Type::Bivariate | Type::Point | Type::Place => {
            let field = LiveField {
                id: Id::new((part, key)),
                label: name,
                text: value.to_typed(),
                hint,
                holds_words: false,
            };
            let typed = |text: &str| match row.value_type {
                Type::Bivariate if !text.trim().is_empty() => text.into(),
                _ => Form::typed(text),
            };
            field.ui(ui, session, |text| Some(set(typed(text))));
        }
        Type::Texts => {
            let texts = Vec::from_iter(value.items().cloned());
            for (nth, text) in texts.iter().enumerate() {
                let field = LiveField {
                    id: Id::new((part, key, nth)),
                    label: &format!("{name} {}", nth + 1),
                    text: text.to_typed(),
                    hint: "",
                    holds_words: true,
                };
                field.ui(ui, session, |typed| {
                    let mut texts = texts.clone();
                    texts[nth] = typed.into();
                    Some(set(Form::list(texts)))
                });
            }
        }
        Type::Number => {
            chosen = number_ui(ui, Id::new((part, key)), name, value.to_typed(), hint, 72.0)
        }
        Type::Range => {
            // With no `over`, a graph or an area runs across the view.
            let frame = session.screen.frame(session.screen.main_panel());
            let in_view = frame.filter(|_| key == "over" && *value == Form::Absent);
            let in_view = in_view.map(|frame| numbers::tidy_range(frame.view.x).into());
            let ranges = [value, in_view.as_ref().unwrap_or(value)];
            chosen = range_ui(ui, (part, key), name, ranges, Form::to_typed);
        }
        Type::Choice(words) => {
            chosen = choice_ui(ui, name, words, value).map(|word| match word {
                "" => Form::Absent,
                _ => Form::word(word),
            })
        }
        Type::Curve => {
            let singles = scene.curves.iter().filter(|curve| curve.family.is_none());
            let names: Vec<_> = singles.map(|curve| curve.name.as_str()).collect();
            chosen = choice_ui(ui, name, &names, value).map(Form::from);
        }
        Type::Points | Type::Edges | Type::Other => {}
        Type::Flag => {
            let mut is_on = *value == true.into();
            chosen = ui
                .checkbox(&mut is_on, name)
                .changed()
                .then(|| is_on.into());
        }
        Type::Color => chosen = color_ui(ui, value, part, scene),
    });
    if let Some(value) = chosen {
        session.ask(set(value));
    }
}

fn number_ui(
    ui: &mut Ui,
    id: Id,
    label: &str,
    exact: String,
    hint: &str,
    width: f32,
) -> Option<Form> {
    let shown = exact
        .parse()
        .map_or(exact.clone(), |number| numbers::brief(number, 6));
    let field = Field::new(label, exact, hint, width).rounded_to(shown);
    let (_, typed) = field.with_id_ui(ui, id);
    typed.map(|text| numbers::parse(&text).map_or_else(|| Form::typed(&text), Form::from))
}

/// The box for one end of a range.
pub fn range_end((part, key): (Part, &str), nth: usize) -> Id {
    Id::new((part, key, nth))
}

/// Two boxes. Where the `given` range is absent, they faintly show the `usual` one, whose other end is
/// taken if only one is typed. Emptying either leaves the range to Fairline.
pub fn range_ui(
    ui: &mut Ui,
    of: (Part, &str),
    name: &str,
    [given, usual]: [&Form; 2],
    show: impl Fn(&Form) -> String,
) -> Option<Form> {
    let end = |range: &Form, nth| range.items().nth(nth).cloned().unwrap_or(Form::Absent);
    let width = ((ui.available_width() - 30.0) / 2.0).floor();
    let mut typed = [None, None];
    ui.horizontal(|ui| {
        for (nth, which) in ["from", "to"].into_iter().enumerate() {
            if nth == 1 {
                ui.label(RichText::new("to").small().weak());
            }
            typed[nth] = number_ui(
                ui,
                range_end(of, nth),
                &format!("{name} {which}"),
                show(&end(given, nth)),
                &show(&end(usual, nth)),
                width,
            );
        }
    });
    let other = |nth| end(if *given == Form::Absent { usual } else { given }, nth);
    match typed {
        [Some(Form::Absent), _] | [_, Some(Form::Absent)] => Some(Form::Absent),
        [Some(start), _] => Some(Form::pair(start, other(1))),
        [_, Some(end)] => Some(Form::pair(other(0), end)),
        [None, None] => None,
    }
}

fn choice_ui<'a>(ui: &mut Ui, name: &str, words: &[&'a str], value: &Form) -> Option<&'a str> {
    let now = Some(value.to_typed())
        .filter(|word| !word.is_empty())
        .unwrap_or(words[0].to_owned());
    let caption = |word: &'a str| if word.is_empty() { "Automatic" } else { word };
    let mut chosen = None;
    if words.len() <= 4 && !words[0].is_empty() {
        ui.horizontal_wrapped(|ui| {
            ui.spacing_mut().button_padding.x = 8.0;
            for &word in words {
                if chip_ui(ui, now == word, word).clicked() {
                    chosen = Some(word);
                }
            }
        });
    } else {
        let shown = words
            .iter()
            .find(|&&word| now == word)
            .map_or("", |&word| caption(word));
        let button = ui.add(Button::new(shown).min_size(vec2(110.0, 24.0)));
        button.widget_info(|| WidgetInfo::labeled(WidgetType::ComboBox, true, name));
        drop_down_ui(&button, 130.0, |ui| {
            chosen = words
                .iter()
                .copied()
                .filter(|&word| ui.button(caption(word)).clicked())
                .last();
        });
    }
    chosen
}

/// A swatch for each named colour. A click on the chosen one leaves the colour to Fairline again.
fn color_ui(ui: &mut Ui, value: &Form, part: Part, scene: &Scene) -> Option<Form> {
    let (theme, palette) = (Theme::named(scene.theme), Palette::of(ui));
    let drawn = match part {
        Part::Curve(id) if scene.curves[id.0].family.is_none() => {
            Some(scene.curve_style(id).color(theme))
        }
        Part::Mark(id) => Some(theme.color(scene.marks[id.0].style().color)),
        _ => None,
    };
    let mut chosen = None;
    let side = (ui.available_width() / ColorSpec::NAMED.len() as f32).min(24.0);
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 0.0;
        for &(name, color) in ColorSpec::NAMED {
            let (rect, response) = ui.allocate_exact_size(vec2(side, 26.0), Sense::click());
            let is_on = *value == Form::word(name);
            response.widget_info(|| WidgetInfo::selected(WidgetType::Button, true, is_on, name));
            ui.painter()
                .circle_filled(rect.center(), 7.0, style::color(theme.color(color)));
            if is_on
                || drawn == Some(theme.color(color))
                || response.hovered()
                || response.has_focus()
            {
                let pen = Stroke::new(1.5, if is_on { palette.ink } else { palette.muted });
                ui.painter().circle_stroke(rect.center(), 10.0, pen);
            }
            if response.on_hover_text(name).clicked() {
                chosen = Some(if is_on {
                    Form::Absent
                } else {
                    Form::word(name)
                });
            }
        }
    });
    chosen
}
