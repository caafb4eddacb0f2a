//! The Curves tab: a box for a new formula, the scene's sliders, and then each curve.

use bevy_egui::egui::{
    self, Align, Button, Label, Layout, RichText, ScrollArea, Sense, Stroke, Ui, UiBuilder, vec2,
};

use super::heading::heading_ui;
use super::method_menu::{method_menu_ui, own_methods_ui};
use super::{check, overlays, parameters, settings, study};
use crate::curve::methods;
use crate::scene::{CurveId, Edit, MarkId, OwnKind, Part, Rule, Target};
use crate::session::focus::Focus;
use crate::session::gesture::Tool;
use crate::session::wording;
use crate::window::ui::live_field::formula_ui;
use crate::window::ui::style::{Palette, faint};
use crate::window::ui::widgets::{self, Icon, chip_ui, drop_down_ui, icon_ui, note_ui, section_ui};
use crate::window::ui::{Session, names};

/// More definitions than this are folded away.
const MOST_DEFINITIONS: usize = 3;

pub fn curves_ui(ui: &mut Ui, session: &mut Session) {
    let (screen, scene) = (session.screen, session.screen.scene());
    ui.add_space(4.0);
    if formula_ui(ui, Part::Scene, "New formula", session)
        .response
        .changed()
    {
        session.state.pointer.tool = Tool::Select;
    }
    if scene.is_empty() && scene.params.is_empty() {
        note_ui(
            ui,
            "Or r = 1 + cos(t), or (cos(t), sin(2*t)). Any other letter can become a slider.",
        );
    }
    if !scene.params.is_empty() {
        section_ui(ui, "Sliders");
        parameters::parameters_ui(ui, session);
    }
    if !scene.curves.is_empty() {
        section_ui(ui, "Curves");
    }
    let mut curves: Vec<_> = screen.scene().curve_ids().collect();
    curves.sort_by_key(|&curve| !screen.live.is_visible(curve));
    for curve in curves {
        ui.push_id(curve.0, |ui| card_ui(ui, curve, session));
    }
    study::best_members_ui(ui, session);
    definitions_ui(ui, session);
    ui.add_space(6.0);
    ui.horizontal(|ui| {
        if chip_ui(ui, false, "Axes…").clicked() {
            session.inspect(Part::Axis(screen.main_panel(), 0));
        }
        if !scene.written_marks().is_empty() {
            drop_down_ui(&chip_ui(ui, false, "Marks…"), 230.0, |ui| {
                marks_ui(ui, session)
            });
        }
    });
}

/// Lists every mark, so that one that is hidden now can be selected too.
fn marks_ui(ui: &mut Ui, session: &mut Session) {
    let scene = session.screen.scene();
    ScrollArea::vertical().max_height(360.0).show(ui, |ui| {
        for id in (0..scene.written_marks().len()).map(MarkId) {
            if ui
                .button(names::of_target(scene, Target::Mark(id)))
                .clicked()
            {
                session.inspect(Part::Mark(id));
            }
        }
    });
}

fn definitions_ui(ui: &mut Ui, session: &mut Session) {
    let count = session.screen.scene().definitions.written().len();
    if count == 0 {
        return;
    }
    section_ui(ui, "Definitions");
    let id = egui::Id::new("all definitions");
    if count > MOST_DEFINITIONS && !ui.data(|data| data.get_temp(id)).unwrap_or(false) {
        if ui
            .link(RichText::new(format!("Show all {count}")).small())
            .clicked()
        {
            ui.data_mut(|data| data.insert_temp(id, true));
        }
        return;
    }
    for (number, part) in (1..).zip((0..count).map(Part::Definition)) {
        ui.with_layout(Layout::right_to_left(Align::Min), |ui| {
            let remove = icon_ui(ui, Icon::Close, "Remove this definition", false);
            session.on_click(remove, Edit::Remove(part));
            ui.vertical(|ui| formula_ui(ui, part, &format!("Definition {number}"), session));
        });
    }
}

fn card_ui(ui: &mut Ui, curve: CurveId, session: &mut Session) {
    let (screen, palette) = (session.screen, Palette::of(ui));
    let spec = screen.spec(curve);
    let (is_open, is_alone) = (
        screen.focus.curve == Some(curve),
        screen.scene().curves.len() == 1,
    );
    let mut card = widgets::card(ui).inner_margin(egui::Margin {
        left: 10,
        right: 10,
        top: 4,
        bottom: 7,
    });
    if is_open && !is_alone {
        card = card.stroke(Stroke::new(1.0, palette.accent));
    }
    let sense = if is_open {
        Sense::hover()
    } else {
        Sense::click()
    };
    let whole = ui.scope_builder(UiBuilder::new().sense(sense), |ui| {
        card.show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 4.0;
            widgets::from_right_ui(ui, |ui| {
                let remove = icon_ui(ui, Icon::Close, "Remove this curve", false);
                session.on_click(remove, Edit::Remove(Part::Curve(curve)));
                ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                    let name = heading_ui(ui, screen, curve);
                    if is_open && name.interact(Sense::CLICK).clicked() {
                        session.inspect(Part::Curve(curve));
                    }
                    let about = match &spec.family {
                        _ if !screen.live.is_visible(curve) => "hidden at this time".to_owned(),
                        Some(family) => format!("{} members", family.values.len()),
                        None if is_open || spec.name == spec.method_name() => return,
                        None => screen
                            .scene()
                            .typed_line(Part::Curve(curve))
                            .unwrap_or_else(|| spec.method_name().to_owned()),
                    };
                    if ui.available_width() > 40.0 {
                        ui.add(Label::new(faint(about)).truncate());
                    }
                });
            });
            if spec.family.is_none() && spec.data.is_some() && screen.live.is_visible(curve) {
                let verdict = session.verdicts.of(curve);
                check::summary_ui(ui, verdict, spec);
                if verdict.is_some_and(|verdict| verdict.has_fairer_method) {
                    fairer_method_ui(ui, curve, session);
                }
            }
            if is_open {
                details_ui(ui, curve, session);
            }
        });
    });
    session.on_click(whole.response, Focus::on(Some(curve)));
}

/// Offers `fair-cubic`, where it would bend far less than the method that the curve got by default.
fn fairer_method_ui(ui: &mut Ui, curve: CurveId, session: &mut Session) {
    let why = "fair-cubic keeps the same shape, and bends far less on this data.";
    note_ui(ui, why);
    let change = Edit::SetMethod(curve, &methods::FAIR_CUBIC);
    session.on_click(ui.button("Use fair-cubic"), change);
}

fn details_ui(ui: &mut Ui, curve: CurveId, session: &mut Session) {
    let (screen, spec) = (session.screen, session.screen.spec(curve));
    ui.add_space(2.0);
    match spec.formula() {
        Some(_) => _ = formula_ui(ui, Part::Curve(curve), "Formula", session),
        None => method_ui(ui, curve, session),
    }
    if spec.data.is_some_and(|data| screen.awaits_points(data)) {
        note_ui(ui, "A curve needs at least two points.");
    }
    settings::settings_ui(ui, curve, session);
    if let Some(verdict) = session.verdicts.of(curve) {
        for note in &verdict.notes {
            widgets::warning_ui(ui, &wording::sentence(note));
        }
    }
    ui.add_space(2.0);
    let id = egui::Id::new("study");
    let was_studying = ui.data(|data| data.get_temp(id)).unwrap_or(false);
    let mut is_studying = was_studying;
    overlays::overlays_ui(ui, curve, session, |ui, session| {
        if spec.data.is_some() {
            let button = chip_ui(ui, false, "Compare…")
                .on_hover_text("Add another method through the same points");
            if let Some(method) = method_menu_ui(&button, None, |_| {}) {
                session.ask(Edit::Compare(curve, method));
            }
        }
        if chip_ui(ui, false, "Style…")
            .on_hover_text("Its name, colour and line")
            .clicked()
        {
            session.inspect(Part::Curve(curve));
        }
        let about = "Where it keeps its shape, maps over its sliders, and its best member";
        if chip_ui(ui, is_studying, "Study")
            .on_hover_text(about)
            .clicked()
        {
            is_studying = !is_studying;
            ui.data_mut(|data| data.insert_temp(id, is_studying));
        }
    });
    if is_studying {
        study::study_ui(ui, curve, session);
        if !was_studying {
            ui.scroll_to_cursor(None);
        }
    }
}

fn method_ui(ui: &mut Ui, curve: CurveId, session: &mut Session) {
    let (scene, spec) = (session.screen.scene(), session.screen.spec(curve));
    let button = Button::new(spec.method_name()).right_text(faint("change"));
    let button = ui.add(button.min_size(vec2(ui.available_width(), 28.0)));
    let button = button.on_hover_text(wording::sentence(spec.method.summary()));
    if let Some(method) = method_menu_ui(&button, Some(spec.method), |ui| {
        own_methods_ui(ui, curve, session)
    }) {
        session.ask(Edit::SetMethod(curve, method));
    }
    if let Some(Rule::Own(own)) = &spec.rule
        && let Some(index) = scene
            .methods
            .iter()
            .position(|method| method.name == own.name)
    {
        formula_ui(ui, Part::Method(index), "Method’s formula", session);
        let about = match own.kind {
            OwnKind::Hermite { .. } => {
                "A span of width h, as t runs from 0 to 1. Its ends have the values y0 and y1, and the slopes m0 and m1."
            }
            OwnKind::Blend { .. } => {
                "The weights of points in a row, as t runs from 0 to 1, with semicolons between them."
            }
        };
        note_ui(ui, about);
    }
}
