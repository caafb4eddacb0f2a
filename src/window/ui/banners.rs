//! What the window has to say: the status line, and banners under the picture.

use std::path::Path;

use bevy_egui::egui::{self, Align, Label, Layout, RichText, Stroke, Ui};

use super::session::{Session, Tab};
use super::style::{Palette, bold, faint};
use super::widgets::{self, flat};
use crate::session::notice::Notice;
use crate::session::wording::sentence;
use crate::window::files::{Allowance, Disk, Offer, Request};
use crate::work::Stop;

pub fn status_ui(ui: &mut Ui, session: &mut Session) {
    let palette = Palette::of(ui);
    ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
        export_ui(ui, session);
        if let Some(name) = session.files.name() {
            let edited = if session.files.has_unsaved_work(&session.screen.history) {
                "  •  edited"
            } else {
                ""
            };
            let short: String = name.chars().take(40).collect();
            ui.label(faint(short + edited));
        }
        let problem = problem(session).map(|(title, reason)| format!("{title}: {reason}"));
        let hint = session.state.bar_hint.unwrap_or(session.state.hint);
        let (text, ink) = match session.notice {
            _ if session.files.is_loading() => ("Opening…".to_owned(), palette.ink),
            Notice::Refusal(reason) => (sentence(reason), palette.warning),
            Notice::News(news) => (news.clone(), palette.ink),
            Notice::None => match problem.filter(|_| session.screen.history.is_in_gesture()) {
                Some(problem) => (sentence(&problem), palette.warning),
                None => (hint.to_owned(), palette.muted),
            },
        };
        ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
            ui.add(Label::new(RichText::new(text).small().color(ink)).truncate());
        });
    });
}

fn export_ui(ui: &mut Ui, session: &mut Session) {
    let Some(export) = &session.files.export else {
        return;
    };
    ui.spacing_mut().interact_size.y = 22.0;
    session.on_click(ui.add(flat("Cancel").small()), Request::CancelExport);
    let bar = egui::ProgressBar::new(export.fraction()).fill(Palette::of(ui).accent);
    ui.add(bar.desired_width(140.0).desired_height(8.0));
    let name = export
        .path
        .file_name()
        .unwrap_or_default()
        .to_string_lossy();
    ui.small(match export.seconds_left() {
        Some(seconds) => format!("Exporting {name}, {:.0} s left", seconds.ceil()),
        None => format!("Exporting {name}"),
    });
}

/// Says which is the first curve that has no fit, and why. One that only awaits its second point is no
/// problem.
fn problem(session: &Session) -> Option<(String, String)> {
    let (screen, scene) = (session.screen, session.screen.scene());
    // Stopping a frame makes its fits fail, through no fault of theirs.
    if session.files.allowance.halt.is_some() {
        return None;
    }
    screen
        .live
        .problems()
        .into_iter()
        .find_map(|(curve, reason)| {
            let curve = scene.curves.get(curve.0)?;
            let is_short = curve.data.is_some_and(|data| screen.awaits_points(data));
            (!is_short).then(|| (format!("“{}” cannot be fitted", curve.name), reason))
        })
}

/// A banner's heading, and a function that shows the rest of it.
type Fault<'a> = (String, Box<dyn FnOnce(&mut Ui, &mut Session) + 'a>);

fn fault<'a>(title: &str, rest: impl FnOnce(&mut Ui, &mut Session) + 'a) -> Fault<'a> {
    (title.to_owned(), Box::new(rest))
}

/// Lists all that is wrong, with the most urgent first.
fn faults<'a>(session: &Session<'a, '_, '_>) -> Vec<Fault<'a>> {
    let (files, state) = (session.files, &session.state);
    let explained =
        |title: &str, why: String| fault(title, move |ui, _| _ = ui.label(sentence(&why)));
    let mut faults = Vec::new();
    if let Some(cause) = files.recovery.failure() {
        let title = "No recovery copy can be written, so save your work soon";
        faults.push(explained(title, cause));
    }
    match files.disk() {
        Some(Disk::Broken(message)) => {
            let title = "The file has an error, so this is the last good picture";
            faults.push(fault(title, |ui, _| message_ui(ui, message)));
        }
        Some(Disk::Lost(file)) => {
            let title = "This may be the last copy, so save it if you need it";
            faults.push(fault(title, |ui, _| message_ui(ui, &lost_words(file))));
        }
        Some(Disk::Conflict(input)) => {
            let name = input.name();
            let title = format!("{name} has changed on disk, and you have unsaved edits");
            faults.push(fault(&title, conflict_ui));
        }
        Some(Disk::Same) | None => {}
    }
    let is_text_hidden = state.tab != Tab::Text || state.is_sidebar_hidden;
    if session.screen.history.text().broken.is_some() && is_text_hidden {
        let title = "The scene’s text has a mistake, so this is the last good picture";
        faults.push(fault(title, |ui, session| {
            if ui.button("Show the source").clicked() {
                (session.state.tab, session.state.is_sidebar_hidden) = (Tab::Text, false);
            }
        }));
    }
    faults.extend(excess(&files.allowance));
    if let Some((title, reason)) = &state.problem {
        faults.push(explained(title, reason.clone()));
    }
    faults
}

/// Shows all that needs the user's attention, in room of its own so that it covers nothing.
pub fn banners_ui(ui: &mut Ui, session: &mut Session) {
    // A banner that came or went during a drag would move the picture under the pointer.
    if session.state.pointer.drag().is_none() {
        session.state.problem = problem(session);
    }
    let (faults, has_warnings) = (faults(session), !session.files.warnings().is_empty());
    if faults.is_empty() && !has_warnings {
        return;
    }
    let frame = egui::Frame::new().fill(Palette::of(ui).panel);
    widgets::tray_ui(ui, "banners", frame.inner_margin(8), 0.45, |ui| {
        for (title, rest) in faults {
            banner_ui(ui, true, |ui| {
                ui.label(bold(title));
                rest(ui, session);
            });
        }
        if has_warnings {
            banner_ui(ui, false, |ui| warnings_ui(ui, session));
        }
    });
}

/// The banner for a scene or an export that has taken more than it is allowed.
fn excess(allowance: &Allowance) -> Option<Fault<'_>> {
    let (title, reason, button) = match (&allowance.halt, &allowance.unexported) {
        (Some(Stop::TooSlow(why)), _) => (
            "The scene is slow to draw, so this is the last good picture",
            why,
            format!("Wait up to {} s", allowance.patience(1).as_secs()),
        ),
        (Some(Stop::TooLarge(why)), _) => (
            "The scene is too large, so this is the last good picture",
            why,
            "Draw it anyway".into(),
        ),
        (_, why) => (
            "Nothing was exported",
            why.as_ref()?,
            "Allow more for the next export".into(),
        ),
    };
    Some(fault(title, move |ui, session| {
        ui.label(sentence(reason));
        session.on_click(ui.button(button), Request::AllowMore);
    }))
}

pub fn lost_words(file: &Path) -> String {
    let name = file.file_name().unwrap_or_default().display();
    format!("{name} has been deleted, moved or emptied.")
}

fn banner_ui(ui: &mut Ui, is_fault: bool, contents: impl FnOnce(&mut Ui)) {
    let palette = Palette::of(ui);
    let mut frame = widgets::card(ui);
    if is_fault {
        frame = frame
            .fill(palette.warning_tint)
            .stroke(Stroke::new(1.0, palette.warning));
    }
    frame
        .inner_margin(egui::Margin::symmetric(12, 6))
        .show(ui, |ui| {
            ui.take_available_width();
            contents(ui);
        });
}

/// Shows an error. A quoted line of the file and the carets under it are monospaced, to line up.
pub fn message_ui(ui: &mut Ui, message: &str) {
    egui::ScrollArea::vertical()
        .max_height(220.0)
        .show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 3.0;
            for line in message.lines() {
                let margin = line.split_once('|').map(|(margin, _)| margin.trim());
                let label =
                    match margin.is_some_and(|margin| margin.chars().all(|c| c.is_ascii_digit())) {
                        true => Label::new(RichText::new(line).monospace()).truncate(),
                        false => Label::new(line.trim_start_matches([' ', '='])).wrap(),
                    };
                ui.add(label.selectable(true));
            }
        });
}

fn conflict_ui(ui: &mut Ui, session: &mut Session) {
    ui.horizontal(|ui| {
        session.on_click(ui.button("Keep my edits"), Request::Reload(false));
        session.on_click(ui.button("Reload"), Request::Reload(true));
        ui.weak("After a reload, Undo brings your edits back.");
    });
}

fn warnings_ui(ui: &mut Ui, session: &mut Session) {
    const MOST: usize = 4;
    let warnings = session.files.warnings();
    ui.with_layout(Layout::right_to_left(Align::Min), |ui| {
        let dismiss = widgets::icon_ui(ui, widgets::Icon::Close, "Dismiss", false);
        session.on_click(dismiss, Request::DismissWarnings);
        ui.vertical(|ui| {
            ui.add_space(4.0);
            for warning in warnings.iter().take(MOST) {
                match warning.contains('\n') {
                    true => _ = ui.push_id(warning, |ui| message_ui(ui, warning)),
                    false => _ = ui.add(Label::new(sentence(warning)).wrap()),
                }
            }
            if warnings.len() > MOST {
                ui.weak(format!("And {} more.", warnings.len() - MOST));
            }
            offers_ui(ui, session.files.offers(), session);
        });
    });
}

/// Shows a button for each other way to read a table.
pub fn offers_ui(ui: &mut Ui, offers: &[Offer], session: &mut Session) {
    if !offers.is_empty() {
        ui.horizontal_wrapped(|ui| {
            for offer in offers {
                session.on_click(ui.button(&offer.label), Request::Open(offer.origin.clone()));
            }
        });
    }
}
