//! Questions that must be answered before going on.

use bevy_egui::egui::{self, Color32, Key, Modal, Modifiers, Ui};

use super::forms::{ExportPreview, FileBrowser, reading_form};
use super::style::bold;
use super::widgets::{from_right_ui, primary_ui, warning_ui};
use super::{Session, banners, shortcuts};
use crate::scene::{Edit, Part};
use crate::session::wording::sentence;
use crate::window::files::{Dialog, Disk, LeftCopy, Purpose, Request, draw_still};

pub fn dialog_ui(ui: &mut Ui, session: &mut Session) {
    if !matches!(session.files.dialog, Some(Dialog::Choose(_))) {
        session.state.file_browser = None;
    }
    if session.files.dialog != Some(Dialog::Export) {
        session.state.export_preview = ExportPreview::default();
    }
    let Some(dialog) = &session.files.dialog else {
        return;
    };
    session.state.pointer.let_go();
    let name = session.files.name().unwrap_or_default();
    let (title, width) = match dialog {
        Dialog::Unsaved if matches!(session.files.disk(), Some(Disk::Lost(_))) => {
            (format!("Save “{name}”?"), 400.0)
        }
        Dialog::LostTable(_) => ("Save the table’s points in the scene?".to_owned(), 440.0),
        Dialog::Unsaved => (format!("Save your edits to “{name}”?"), 400.0),
        Dialog::ChangedOnDisk => (format!("{name} has changed on disk"), 400.0),
        Dialog::StillExporting => ("An export is still running".to_owned(), 400.0),
        Dialog::Consent(_, edit) => (question(edit).to_owned(), 440.0),
        Dialog::Recover(copy) => (
            format!("Recover your edits to “{}”?", copy.about.name),
            440.0,
        ),
        Dialog::AwaitingChooser => ("Choose a file in the other window".to_owned(), 400.0),
        Dialog::Unwritten(_) => ("The scene was not saved".to_owned(), 560.0),
        Dialog::Choose(purpose) => (purpose.title().to_owned(), 560.0),
        Dialog::Export => ("Export".to_owned(), 440.0),
        Dialog::Reading(..) => ("Read the table as…".to_owned(), 500.0),
        Dialog::Shortcuts => ("Shortcuts".to_owned(), 690.0),
        Dialog::Unopened(unopened) if unopened.offers.is_empty() => {
            ("This cannot be opened".to_owned(), 700.0)
        }
        Dialog::Unopened(_) => ("How should this be read?".to_owned(), 560.0),
        Dialog::Failure { title, .. } => ((*title).to_owned(), 700.0),
    };
    let modal = Modal::new(egui::Id::new(("dialog", &title)))
        .frame(egui::Frame::window(ui.style()))
        .backdrop_color(Color32::from_black_alpha(90));
    let room = ui.content_rect().width() - 60.0;
    let shown = modal.show(ui.ctx(), |ui| {
        ui.set_width(room.min(width));
        ui.label(bold(title).size(17.0));
        ui.add_space(4.0);
        contents_ui(ui, dialog, session)
    });
    let is_dismissed = shown.should_close();
    if let Some(request) = shown.inner.or(is_dismissed.then_some(Request::Cancel)) {
        session.ask(request);
    }
}

/// Shows what a dialog says, and then its buttons.
fn contents_ui(ui: &mut Ui, dialog: &Dialog, session: &mut Session) -> Option<Request> {
    let (cancel, close) = (("Cancel", Request::Cancel), ("Close", Request::Cancel));
    let buttons = match dialog {
        Dialog::Unsaved => {
            match session.files.disk() {
                Some(Disk::Lost(file)) => {
                    banners::message_ui(ui, &banners::lost_words(file));
                    ui.weak("If you don’t, the window’s copy will be lost too.")
                }
                _ => ui.weak("If you don’t, they will be lost."),
            };
            let discard = ("Don’t save", Request::Discard);
            vec![("Save", Request::Save), discard, cancel]
        }
        Dialog::ChangedOnDisk => {
            ui.weak("Saving would replace what another program has written there.");
            let save_as = ("Save as…", Request::Choose(Purpose::Save));
            vec![save_as, ("Replace it", Request::Overwrite), cancel]
        }
        Dialog::LostTable(table) => {
            banners::message_ui(ui, &banners::lost_words(table));
            ui.weak("The scene would hold its points, and no longer read that file.");
            vec![("Save the points", Request::SaveWithPoints), cancel]
        }
        Dialog::StillExporting => {
            ui.weak("If you quit now, it writes nothing.");
            let wait = ("Wait for it", Request::Cancel);
            vec![wait, ("Quit", Request::QuitAnyway)]
        }
        Dialog::Consent(losses, edit) => {
            losses.lines().for_each(|loss| _ = ui.label(loss));
            ui.weak("Undo brings everything back.");
            let chosen = buttons_ui(ui, vec![("Go ahead", Request::Agree), cancel]);
            if matches!(chosen, Some(Request::Agree)) {
                session.ask(edit.clone().agreed());
            }
            return chosen;
        }
        Dialog::Recover(copy) => {
            ui.weak(format!(
                "Fairline ended {} without saving them, and kept a copy.",
                ago(copy)
            ));
            if copy.is_outdated() {
                warning_ui(
                    ui,
                    "The file has been changed since. After recovering, Undo leads to what it holds now.",
                );
            }
            vec![
                ("Recover", Request::Recover(copy.clone())),
                ("Not now", Request::Cancel),
                ("Discard them", Request::DiscardCopy(copy.clone())),
            ]
        }
        Dialog::AwaitingChooser => {
            ui.weak("The scene stays as it is until you have.");
            vec![cancel]
        }
        Dialog::Unwritten(message) => {
            banners::message_ui(ui, &sentence(message));
            ui.weak("Your edits are still here, and the file on disk is as it was.");
            match session.screen.history.text().broken {
                Some(_) => vec![close],
                None => vec![("Save elsewhere…", Request::Choose(Purpose::Save)), cancel],
            }
        }
        Dialog::Choose(purpose) => {
            let start = || FileBrowser::new(*purpose, &session.files.suggestion(*purpose));
            return session.state.file_browser.get_or_insert_with(start).ui(ui);
        }
        Dialog::Export => {
            let has_timeline = session.screen.scene().duration() > 0.0;
            let order = session.state.export.ui(ui, has_timeline);
            ui.add_space(4.0);
            let bound = session.files.allowance.bound();
            let draw =
                |order| draw_still(session.screen.live.player(), order, bound, session.waker);
            session.state.export_preview.ui(ui, order, draw);
            vec![("Export…", Request::Choose(Purpose::Export(order))), cancel]
        }
        Dialog::Shortcuts => {
            shortcuts::list_ui(ui);
            vec![close]
        }
        Dialog::Reading(reading, complaint) => {
            let mut edited = reading.clone();
            let change = reading_form::ui(ui, &mut edited.options);
            if let Some(complaint) = complaint {
                warning_ui(ui, &sentence(complaint));
            }
            let read = ("Read", Request::Open(edited.clone().origin()));
            let chosen = buttons_ui(ui, vec![read, cancel]);
            let show = |complaint| Some(Request::Show(Dialog::Reading(edited, complaint)));
            return match change {
                Some(Err(complaint)) => show(Some(complaint)),
                Some(Ok(())) => chosen.or(show(None)),
                None => chosen,
            };
        }
        // None of the ways to read the table is the default, so that Enter cannot pick a wrong one.
        Dialog::Unopened(unopened) => {
            banners::message_ui(ui, &unopened.message);
            ui.add_space(8.0);
            banners::offers_ui(ui, &unopened.offers, session);
            let has_offers = !unopened.offers.is_empty();
            let mut buttons = vec![if has_offers { cancel } else { close }];
            if let Some(reading) = unopened.reading.clone() {
                let by_hand = Request::Show(Dialog::Reading(reading, None));
                buttons.push(("Read the table as…", by_hand));
            }
            buttons
        }
        Dialog::Failure { message, .. } => {
            banners::message_ui(ui, message);
            vec![close]
        }
    };
    buttons_ui(ui, buttons)
}

/// The question to ask before an edit that takes something else with it.
fn question(edit: &Edit) -> &'static str {
    match edit {
        Edit::Remove(Part::Curve(_)) => "Delete this curve?",
        Edit::Remove(Part::Mark(_)) => "Delete this mark?",
        Edit::Remove(Part::Param(_)) => "Delete this slider?",
        Edit::RemovePoint(_) => "Delete this point?",
        Edit::MovePoint(..) | Edit::AddPoint(..) | Edit::ReorderPoint(..) => {
            "Change these points by hand?"
        }
        Edit::SetMethod(..) | Edit::SetOwnMethod(..) => "Change the method?",
        _ => "Make this change?",
    }
}

/// Says how long ago a copy was made.
fn ago(copy: &LeftCopy) -> String {
    match copy.written.elapsed().map_or(0, |age| age.as_secs() / 60) {
        0..2 => "a moment ago".to_owned(),
        minutes @ 2..120 => format!("{minutes} minutes ago"),
        minutes @ 120..2880 => format!("{} hours ago", minutes / 60),
        minutes => format!("{} days ago", minutes / 1440),
    }
}

/// Shows a dialog's row of buttons. The first is the default, which Enter chooses.
fn buttons_ui(ui: &mut Ui, buttons: Vec<(&str, Request)>) -> Option<Request> {
    let is_free = ui.memory(|memory| memory.focused().is_none());
    let is_entered = is_free && ui.input_mut(|i| i.consume_key(Modifiers::NONE, Key::Enter));
    let mut chosen = None;
    ui.add_space(12.0);
    from_right_ui(ui, |ui| {
        for (i, (label, request)) in buttons.into_iter().enumerate() {
            let button = if i == 0 {
                primary_ui(ui, label)
            } else {
                ui.button(label)
            };
            if button.clicked() || (i == 0 && is_entered) {
                chosen = Some(request);
            }
        }
    });
    chosen
}
