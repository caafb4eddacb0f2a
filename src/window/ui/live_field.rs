//! A box for a formula or a text. The picture follows each key, and a mistake is shown under the box,
//! while the picture stays as it last was.

use bevy_egui::egui::text::LayoutJob;
use bevy_egui::egui::{
    FontId, Id, Key, KeyboardShortcut, Margin, Modifiers, Response, Stroke, TextBuffer, TextEdit,
    TextFormat, Ui, WidgetInfo, WidgetType,
};

use super::drafts::{Discarded, Draft, Drafts, Trial};
use super::session::Session;
use super::style::{Palette, faint};
use super::widgets;
use crate::scene::{Edit, Form, Part, Refusal, Remedy, Scene, Text};
use crate::session::intent::Intent;
use crate::session::numbers;
use crate::session::wording;

pub struct LiveField<'a> {
    pub id: Id,
    /// The box's name for a screen reader.
    pub label: &'a str,
    /// The text that the scene has now.
    pub text: String,
    /// The text that shows faintly while the box is empty.
    pub hint: &'a str,
    /// Whether it holds words, which can be shown just as they were typed if their maths is left wrong.
    pub holds_words: bool,
}

pub struct Typed {
    pub response: Response,
    /// Whether the user has finished with the box, and left no mistake in it.
    pub is_done: bool,
}

impl LiveField<'_> {
    /// Shows the box. `edit_for` gives the edit that a text asks for, or `None` if it asks for no change.
    pub fn ui(
        self,
        ui: &mut Ui,
        session: &mut Session,
        edit_for: impl Fn(&str) -> Option<Edit>,
    ) -> Typed {
        let mut draft = session.state.drafts.take(self.id);
        draft.take_if(|draft| draft.trial.is_none() && draft.in_scene != self.text);
        let mut text = draft
            .as_ref()
            .map_or(self.text.clone(), |draft| draft.text.clone());
        let has_keyboard = ui.memory(|memory| memory.has_focus(self.id));
        let redone = has_keyboard
            .then(|| Discarded::take_for(ui, self.id))
            .flatten();
        let is_redone = redone.is_some();
        text = redone.unwrap_or(text);
        let mistake = draft.as_ref().and_then(|draft| draft.mistake.as_ref());
        let response = self.box_ui(ui, &mut text, mistake);

        let is_retried = draft
            .as_mut()
            .is_some_and(|draft| std::mem::take(&mut draft.is_retried));
        if response.changed() || is_retried || is_redone {
            let draft = draft.get_or_insert_with(|| Draft {
                in_scene: self.text.clone(),
                ..Draft::default()
            });
            try_out(draft, edit_for(&text), session);
            draft.text = text;
        }
        let is_entered = response.has_focus()
            && ui.input_mut(|i| !i.modifiers.shift && i.consume_key(Modifiers::NONE, Key::Enter));
        let is_escaped =
            response.lost_focus() && ui.input_mut(|i| i.consume_key(Modifiers::NONE, Key::Escape));
        let is_undone = response.has_focus() && session.state.has_undone && !is_redone;
        // Saving, quitting and the like end the typing, so that they never take half of it.
        let is_interrupted = draft.is_some()
            && session
                .intents
                .iter()
                .any(|intent| matches!(intent, Intent::Host(_)));
        let has_left =
            is_interrupted || !response.has_focus() && (response.lost_focus() || draft.is_some());
        if let Some(draft) = &mut draft
            && let Some(mistake) = &draft.mistake
            && draft.trial.is_some()
            && self.holds_words
            && has_left
            && (sliders_for(mistake).is_empty() || is_interrupted || is_escaped)
        {
            let as_typed = Text::plain(&draft.text).source(session.screen.scene());
            try_out(draft, edit_for(&as_typed), session);
            if draft.mistake.is_none() && !is_escaped {
                session.refuse("Those words had a mistake in their maths, so they are shown just as you typed them.");
            }
        }
        let is_over = is_entered || has_left || is_retried;
        let is_done = match draft {
            Some(draft) if is_escaped => {
                discard(ui, self.id, draft, session);
                is_over
            }
            Some(_) if is_undone => false,
            Some(mut draft) if draft.mistake.is_some() => {
                let wanted = mistake_ui(ui, &draft, is_entered);
                if has_left || wanted.is_some() {
                    take_back(&mut draft, session);
                }
                if let Some(names) = wanted {
                    session.after_typing(Intent::Edit(Edit::AddSliders(names)));
                    draft.is_retried = true;
                }
                session.state.drafts.put(self.id, draft);
                false
            }
            Some(draft) if !is_over => {
                session.state.drafts.put(self.id, draft);
                false
            }
            Some(_) => {
                session.after_typing(Intent::Commit);
                true
            }
            None => is_over,
        };
        if is_done {
            response.surrender_focus();
        }
        Typed { response, is_done }
    }

    fn box_ui(&self, ui: &mut Ui, text: &mut String, mistake: Option<&Refusal>) -> Response {
        let palette = Palette::of(ui);
        let is_wrong = mistake.is_some_and(|mistake| !lacks_only_letters(mistake));
        let culprit = mistake
            .and_then(|mistake| mistake.culprit.as_deref())
            .filter(|_| is_wrong);
        let mut layouter = |ui: &Ui, text: &dyn TextBuffer, width: f32| {
            let (text, plain) = (
                text.as_str(),
                TextFormat::simple(FontId::proportional(14.0), palette.ink),
            );
            let wrong =
                culprit.and_then(|culprit| text.rfind(culprit).map(|at| at..at + culprit.len()));
            let wrong = wrong.unwrap_or(text.len()..text.len());
            let marked = TextFormat {
                underline: Stroke::new(2.0, palette.warning),
                ..plain.clone()
            };
            let mut job = LayoutJob::default();
            job.append(&text[..wrong.start], 0.0, plain.clone());
            job.append(&text[wrong.clone()], 0.0, marked);
            job.append(&text[wrong.end..], 0.0, plain);
            job.wrap.max_width = width;
            ui.painter().layout_job(job)
        };
        let edit = TextEdit::multiline(text)
            .id(self.id)
            .hint_text(self.hint)
            .desired_rows(1)
            .desired_width(f32::INFINITY)
            .return_key(KeyboardShortcut::new(Modifiers::SHIFT, Key::Enter))
            .margin(Margin::symmetric(8, 5))
            .layouter(&mut layouter);
        let response = ui.add(edit);
        response.widget_info(|| WidgetInfo::labeled(WidgetType::TextEdit, true, self.label));
        if is_wrong {
            widgets::outline(ui, response.rect, palette.warning);
        } else if !response.has_focus() {
            widgets::outline(ui, response.rect, palette.line);
        }
        response
    }
}

fn try_out(draft: &mut Draft, edit: Option<Edit>, session: &mut Session) {
    let scene = session.screen.scene();
    // Something else has changed the scene meanwhile, as a reload does, and must not be undone by this.
    draft.trial.take_if(|trial| trial.made != *scene);
    let trial = draft.trial.get_or_insert_with(|| Trial {
        before: scene.clone(),
        made: scene.clone(),
    });
    let before = &trial.before;
    let outcome = edit.map_or(Ok(before.clone()), |edit| {
        edit.made_to(before, &before.param_values(), None)
    });
    draft.mistake = outcome.as_ref().err().cloned();
    if let Ok(made) = outcome {
        session.after_typing(Intent::Edit(Edit::Replace(Box::new(made.clone()))));
        trial.made = made;
    }
}

/// Takes back the typing, and leaves it for Redo.
fn discard(ui: &Ui, field: Id, mut draft: Draft, session: &mut Session) {
    let made = take_back(&mut draft, session);
    session.after_typing(Intent::Commit);
    if draft.mistake.is_some() {
        Discarded::keep(ui, field, draft.text);
    } else if let Some(made) = made {
        // The typing becomes a step of its own, since the gesture may also have added what was typed on.
        session.after_typing(Intent::Edit(Edit::Replace(Box::new(made))));
        session.after_typing(Intent::Undo);
    }
}

/// Puts the scene back as it was before the typing. Returns what that had made, if it changed anything.
fn take_back(draft: &mut Draft, session: &mut Session) -> Option<Scene> {
    // An edit that this frame's typing has asked for is not in the scene yet.
    let is_current = |trial: &Trial| {
        (session.typed > 0 || trial.made == *session.screen.scene()) && trial.made != trial.before
    };
    let trial = draft.trial.take().filter(is_current)?;
    session.after_typing(Intent::Edit(Edit::Replace(Box::new(trial.before))));
    Some(trial.made)
}

fn sliders_for(mistake: &Refusal) -> &[String] {
    match &mistake.remedy {
        Some(Remedy::Sliders(names)) => names,
        _ => &[],
    }
}

/// Whether a formula lacks only sliders such as `a`, `k2` or `alpha`. A longer name may be a slip.
fn lacks_only_letters(mistake: &Refusal) -> bool {
    let is_letter = |name: &String| {
        let stem = name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_');
        stem.chars().count() == 1 || crate::scene::is_greek_letter(stem)
    };
    matches!(sliders_for(mistake), names @ [_, ..] if names.iter().all(is_letter))
}

/// Says what is wrong, or offers the sliders that would mend it. Returns those that the user asks for.
fn mistake_ui(ui: &mut Ui, draft: &Draft, is_entered: bool) -> Option<Vec<String>> {
    let mistake = draft.mistake.as_ref()?;
    let (names, is_sure) = (sliders_for(mistake), lacks_only_letters(mistake));
    if !is_sure {
        widgets::warning_ui(ui, &wording::sentence(&mistake.reason));
    }
    let mut wanted = (is_sure && is_entered).then(|| names.to_vec());
    if !names.is_empty() {
        ui.horizontal_wrapped(|ui| {
            ui.spacing_mut().item_spacing.x = 5.0;
            ui.label(faint("Add a slider for"));
            for name in names {
                if widgets::chip_ui(ui, true, name).clicked() {
                    wanted = Some(vec![name.clone()]);
                }
            }
            if names.len() > 1 && widgets::chip_ui(ui, true, "all").clicked() {
                wanted = Some(names.to_vec());
            }
            if is_sure {
                ui.label(faint("or press Enter"));
            }
        });
    }
    wanted
}

/// The box for the formula of a curve, a definition or a method, or with [`Part::Scene`], for a new one.
pub fn formula_ui(ui: &mut Ui, part: Part, label: &str, session: &mut Session) -> Typed {
    let (screen, is_new) = (session.screen, part == Part::Scene);
    let shown = screen.frame(screen.main_panel());
    // A new graph runs across the view: the axis's own range, unless the user has moved it.
    let written =
        (screen.scene().panels.get(screen.main_panel().0)).and_then(|panel| panel.x.range);
    let is_moved = screen.live.player().views.iter().any(Option::is_some);
    let over = match (written.filter(|_| !is_moved), shown) {
        (Some((start, end)), _) => (start.min(end), start.max(end)),
        (None, Some(frame)) => numbers::tidy_range(frame.view.x),
        (None, None) => (-5.0, 5.0),
    };
    let field = LiveField {
        id: if is_new {
            Drafts::new_formula()
        } else {
            Id::new(("formula", part))
        },
        label,
        text: screen.scene().typed_line(part).unwrap_or_default(),
        hint: "Type a formula, such as a*sin(x)",
        holds_words: false,
    };
    field.ui(ui, session, |line| {
        (!(is_new && line.trim().is_empty()))
            .then(|| Edit::Type(part, line.replace('\n', " "), over))
    })
}

/// The box for the words that a part has under a key. `place` tells two such boxes apart.
pub fn words_ui(
    ui: &mut Ui,
    (part, key): (Part, &'static str),
    place: &str,
    hint: &str,
    session: &mut Session,
) -> Typed {
    let field = LiveField {
        id: Id::new((place, part, key)),
        label: place,
        text: session.screen.scene().words_of(part, key),
        hint,
        holds_words: key != "name",
    };
    let may_be_absent = !matches!(part, Part::Step(_)) && !matches!(key, "text" | "name");
    field.ui(ui, session, |words| {
        let value = if words.is_empty() && may_be_absent {
            Form::Absent
        } else {
            words.into()
        };
        Some(Edit::Set(part, key, value))
    })
}
