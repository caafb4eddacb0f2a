//! The controls of one axis, and those that both axes of its panel share.

use bevy_egui::egui::{Ui, vec2};

use super::controls::{key_ui, range_ui, row_ui};
use crate::scene::{AxesStyle, Edit, Form, PanelId, Part, Plot, Scale, XKind};
use crate::session::numbers;
use crate::table;
use crate::window::ui::Session;
use crate::window::ui::widgets::chip_ui;

pub fn axis_ui(ui: &mut Ui, id: PanelId, index: usize, session: &mut Session) {
    let (screen, scene, part) = (
        session.screen,
        session.screen.scene(),
        Part::Axis(id, index),
    );
    let Some(frame) = screen
        .live
        .layout()
        .panels
        .get(id.0)
        .map(|panel| panel.frame)
    else {
        return;
    };
    let (panel, letter, written) = (&scene.panels[id.0], ["x", "y"][index], scene.written(part));
    let (axis, shown) = [(&panel.x, frame.view.x), (&panel.y, frame.view.y)][index];
    let mut edits = Vec::new();
    for row in scene
        .rows(part)
        .iter()
        .filter(|row| !row.key.label.is_empty())
    {
        key_ui(ui, part, row, &written, session);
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
        let (given, usual) = (
            written.get("range").unwrap_or(&Form::Absent),
            numbers::tidy_range(shown).into(),
        );
        edits.extend(
            range_ui(ui, (part, "range"), "Range", [given, &usual], show)
                .map(|range| Edit::Set(part, "range", range)),
        );
        if screen
            .live
            .player()
            .views
            .get(id.0)
            .is_some_and(Option::is_some)
            && ui.link("Keep the view as it is now").clicked()
        {
            edits.extend([frame.view.x, frame.view.y].into_iter().enumerate().map(
                |(index, shown)| {
                    let (low, high) = numbers::tidy_range(shown);
                    let range = if frame.reversed[index] {
                        (high, low)
                    } else {
                        (low, high)
                    };
                    Edit::Set(Part::Axis(id, index), "range", range.into())
                },
            ));
        }
    });
    let word_if = |is_on: bool, word| {
        if is_on {
            Form::word(word)
        } else {
            Form::Absent
        }
    };
    let is_log = axis.scale == Some(Scale::Log);
    chips_ui(ui, "Scale", |ui| {
        if chip_ui(ui, is_log, "Log").clicked() {
            // A range that reaches 0 could not be drawn, so the axis is fitted to what it shows instead.
            if !is_log
                && axis.range.is_some_and(|(start, end)| start.min(end) <= 0.0)
                && scene.data.is_empty()
            {
                let top = axis
                    .range
                    .map_or(1.0, |(start, end)| start.max(end))
                    .max(1.0);
                edits.push(Edit::Set(part, "range", (top / 100.0, top).into()));
            }
            edits.push(Edit::Set(part, "scale", word_if(!is_log, "Log")));
        }
        // An axis is reversed by a range that falls, so one that has no range takes what it shows.
        if chip_ui(ui, frame.reversed[index], "Reversed").clicked() {
            let (start, end) = axis.range.unwrap_or(numbers::tidy_range(shown));
            edits.push(Edit::Set(part, "range", (end, start).into()));
        }
        if !is_log
            && !is_dated
            && chip_ui(ui, axis.ticks.is_some(), "π")
                .on_hover_text("Count in multiples of π")
                .clicked()
        {
            edits.push(Edit::Set(
                part,
                "ticks",
                word_if(axis.ticks.is_none(), "Pi"),
            ));
        }
        let mut fit_log = scene.fit_log;
        let is_fitted = if index == 0 {
            &mut fit_log.x
        } else {
            &mut fit_log.y
        };
        if (is_log || *is_fitted) && panel.plot == Plot::Curves && !scene.data.is_empty() {
            let about = "With both axes so, a power law is fitted exactly. With y alone, an exponential is.";
            if chip_ui(ui, *is_fitted, &format!("Fit in log {letter}"))
                .on_hover_text(about)
                .clicked()
            {
                *is_fitted ^= true;
                edits.push(Edit::SetFitLog(fit_log));
            }
        }
    });
    chips_ui(ui, "Both axes", |ui| {
        for (style, name, value) in [
            (AxesStyle::Edges, "At edges", Form::from(true)),
            (AxesStyle::Origin, "Crossed", Form::word("Origin")),
            (AxesStyle::Hidden, "Hidden", Form::from(false)),
        ] {
            if chip_ui(ui, panel.axes == style, name).clicked() {
                edits.push(Edit::Set(Part::Panel(id), "axes", value));
            }
        }
        let is_linear = [&panel.x, &panel.y]
            .iter()
            .all(|axis| axis.scale != Some(Scale::Log));
        if is_linear && chip_ui(ui, frame.view.equal, "Equal units").clicked() {
            edits.push(Edit::Set(
                Part::Panel(id),
                "equal",
                (!frame.view.equal).into(),
            ));
        }
    });
    edits.into_iter().for_each(|edit| session.edit(edit));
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
