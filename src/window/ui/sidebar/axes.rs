//! The switches for the axes of the panel that shows the curves.

use bevy_egui::egui::{Ui, vec2};

use crate::measure::Interval;
use crate::scene::{Axis, Edit, PanelId, Plot, Scale};
use crate::window::numbers;
use crate::window::ui::Session;
use crate::window::ui::widgets::{chip_ui, section_ui};

pub fn axes_ui(ui: &mut Ui, session: &mut Session) {
    let screen = session.screen;
    let panels = &screen.scene().panels;
    let id = panels
        .iter()
        .position(|panel| panel.plot == Plot::Curves)
        .map(PanelId);
    let Some((id, frame)) = id.and_then(|id| Some((id, screen.frame(id)?))) else {
        return;
    };
    let panel = &panels[id.0];
    let mut fit_log = screen.scene().fit_log;
    let (mut axes, mut equal) = ([panel.x.clone(), panel.y.clone()], panel.equal);
    section_ui(ui, "Axes");
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing = vec2(5.0, 5.0);
        for (axis, name) in axes.iter_mut().zip(["x", "y"]) {
            let is_log = axis.scale == Some(Scale::Log);
            if chip_ui(ui, is_log, &format!("Log {name}")).clicked() {
                axis.scale = (!is_log).then_some(Scale::Log);
            }
        }
        for (index, (name, shown)) in [("x", frame.view.x), ("y", frame.view.y)]
            .into_iter()
            .enumerate()
        {
            if chip_ui(ui, frame.reversed[index], &format!("Reverse {name}")).clicked() {
                reverse(&mut axes[index], shown);
            }
        }
        let is_linear = axes.iter().all(|axis| axis.scale != Some(Scale::Log));
        if is_linear && chip_ui(ui, frame.view.equal, "Equal units").clicked() {
            equal = Some(!frame.view.equal);
        }
        for (is_on, name) in [(&mut fit_log.x, "x"), (&mut fit_log.y, "y")] {
            let chip = chip_ui(ui, *is_on, &format!("Fit in log {name}"));
            *is_on ^= chip
                .on_hover_text(
                    "With both on, a power law is fitted exactly. With y alone, an exponential is.",
                )
                .clicked();
        }
    });
    if fit_log != screen.scene().fit_log {
        session.edit(Edit::SetFitLog(fit_log));
    }
    if (&axes[0], &axes[1], equal) != (&panel.x, &panel.y, panel.equal) {
        session.edit(Edit::SetAxes(id, Box::new(axes), equal));
    }
}

/// An axis is reversed by a range that falls, so one that has no range takes what it shows.
fn reverse(axis: &mut Axis, shown: Interval) {
    let end = |at: f64| numbers::tidy(shown.at(at), shown.at(at + 0.01) - shown.at(at));
    let (start, end) = axis.range.unwrap_or((end(0.0), end(1.0)));
    axis.range = Some((end, start));
}
