//! The controls of one axis, and those that both axes of its panel share.

use bevy_egui::egui::{Ui, vec2};

use super::controls::{key_ui, range_ui, row_ui};
use crate::draw::axis::NumberKind;
use crate::scene::{AxesStyle, Edit, Form, PanelId, Part, Plot, Scale, XKind};
use crate::session::numbers;
use crate::table;
use crate::window::ui::Session;
use crate::window::ui::widgets::chip_ui;

pub fn axis_ui(ui: &mut Ui, id: PanelId, index: usize, session: &mut Session) {
    let (screen, scene) = (session.screen, session.screen.scene());
    let Some(placed) = screen.live.layout().panels.get(id.0) else {
        return;
    };
    let (part, frame) = (Part::Axis(id, index), placed.frame);
    let (panel, letter, written) = (&scene.panels[id.0], ["x", "y"][index], scene.written(part));
    let (axis, shown) = [(&panel.x, frame.view.x), (&panel.y, frame.view.y)][index];

    for row in scene.rows(part) {
        if !row.key.label.is_empty() {
            key_ui(ui, part, &row, &written, session);
        }
    }

    let is_dated = index == 0
        && scene
            .curves_in(panel)
            .any(|curve| scene.data_of(screen.spec(curve)).x_kind == XKind::DateTime);
    let show = |end: &Form| match end.to_typed().parse() {
        Ok(seconds) if is_dated => table::date_text(seconds),
        _ => end.to_typed(),
    };
    row_ui(ui, "Range", |ui| {
        let given = written.get("range").unwrap_or(&Form::Absent);
        let usual = numbers::tidy_range(shown).into();
        if let Some(range) = range_ui(ui, (part, "range"), "Range", [given, &usual], show) {
            session.ask(Edit::Set(part, "range", range));
        }
        let is_moved = screen.live.player().chosen_view(id.0).is_some();
        if is_moved && ui.link("Keep the view as it is now").clicked() {
            for (index, shown) in [frame.view.x, frame.view.y].into_iter().enumerate() {
                let (low, high) = numbers::tidy_range(shown);
                let range = match frame.reversed[index] {
                    true => (high, low),
                    false => (low, high),
                };
                session.ask(Edit::Set(Part::Axis(id, index), "range", range.into()));
            }
        }
    });
    let word_if = |is_on: bool, word| Form::from(is_on.then(|| Form::word(word)));
    let is_log = axis.scale == Some(Scale::Log);
    chips_ui(ui, "Scale", |ui| {
        if chip_ui(ui, is_log, "Log").clicked() {
            // A range that reaches 0 could not be drawn, so the axis is fitted to what it shows instead.
            if !is_log
                && let Some((start, end)) = axis.range
                && start.min(end) <= 0.0
                && scene.data.is_empty()
            {
                let top = start.max(end).max(1.0);
                session.ask(Edit::Set(part, "range", (top / 100.0, top).into()));
            }
            session.ask(Edit::Set(part, "scale", word_if(!is_log, "Log")));
        }
        // An axis is reversed by a range that falls, so one that has no range takes what it shows.
        if chip_ui(ui, frame.reversed[index], "Reversed").clicked() {
            let (start, end) = axis.range.unwrap_or(numbers::tidy_range(shown));
            session.ask(Edit::Set(part, "range", (end, start).into()));
        }
        if !is_log && !is_dated {
            let is_on = axis.ticks == Some(NumberKind::Pi);
            let chip = chip_ui(ui, is_on, "π").on_hover_text("Count in multiples of π");
            session.on_click(chip, Edit::Set(part, "ticks", word_if(!is_on, "Pi")));
        }
        let mut fit_log = scene.fit_log;
        let is_fitted = if index == 0 {
            &mut fit_log.x
        } else {
            &mut fit_log.y
        };
        if (is_log || *is_fitted) && panel.plot == Plot::Curves && !scene.data.is_empty() {
            let about = "With both axes so, a power law is fitted exactly. With y alone, an exponential is.";
            let chip = chip_ui(ui, *is_fitted, &format!("Fit in log {letter}"));
            *is_fitted ^= true;
            session.on_click(chip.on_hover_text(about), Edit::SetFitLog(fit_log));
        }
    });
    chips_ui(ui, "Both axes", |ui| {
        for (style, name, value) in [
            (AxesStyle::Edges, "At edges", Form::from(true)),
            (AxesStyle::Origin, "Crossed", Form::word("Origin")),
            (AxesStyle::Hidden, "Hidden", Form::from(false)),
        ] {
            let chip = chip_ui(ui, panel.axes == style, name);
            session.on_click(chip, Edit::Set(Part::Panel(id), "axes", value));
        }
        if ![panel.x.scale, panel.y.scale].contains(&Some(Scale::Log)) {
            let toggle = Edit::Set(Part::Panel(id), "equal", (!frame.view.equal).into());
            session.on_click(chip_ui(ui, frame.view.equal, "Equal units"), toggle);
        }
    });
    if scene.panels.len() > 1 {
        let panel = Part::Panel(id);
        for row in (scene.rows(panel).into_iter()).filter(|row| !row.key.label.is_empty()) {
            key_ui(ui, panel, &row, &scene.written(panel), session);
        }
    }
}

fn chips_ui(ui: &mut Ui, name: &str, chips: impl FnOnce(&mut Ui)) {
    row_ui(ui, name, |ui| {
        ui.horizontal_wrapped(|ui| {
            ui.spacing_mut().item_spacing = vec2(4.0, 4.0);
            ui.spacing_mut().button_padding.x = 8.0;
            chips(ui);
        });
    });
}
