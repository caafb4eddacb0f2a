//! What the panels call the things and the steps of a scene.

use crate::kind::Kinds;
use crate::scene::{Action, CurveId, Number, Scene, Step, Target, Text};
use crate::session::numbers::brief;
use crate::session::wording::plain;

pub fn capitalised(word: &str) -> String {
    let mut letters = word.chars();
    letters
        .next()
        .into_iter()
        .flat_map(char::to_uppercase)
        .chain(letters)
        .collect()
}

fn words(text: &Text) -> String {
    plain(&text.to_string())
}

pub fn of_target(scene: &Scene, target: Target) -> String {
    match (target, scene.name_of(target)) {
        (Target::Panel(id), None) => format!("panel {}", id.0 + 1),
        (Target::Mark(id), None) => {
            match (scene.marks[id.0].role().noun, &scene.marks[id.0].text) {
                (noun, Some(text)) => format!("{noun} “{:.24}”", words(text)),
                (noun, None) => noun.to_owned(),
            }
        }
        (_, name) => name.cloned().unwrap_or_default(),
    }
}

/// The kind of a step, and what it is about.
pub fn of_step(scene: &Scene, step: &Step) -> (&'static str, String) {
    let about = match step {
        Step::Act(act) => subject(scene, &act.action),
        Step::Pause => String::new(),
        Step::Chapter(title) => plain(title),
        Step::Together(steps) | Step::Sequence(steps) => format!("{} steps", steps.len()),
        Step::Repeat { times, .. } => format!("{times} times"),
    };
    match step.action() {
        Some(Action::Say(text)) if text.is_empty() => ("No caption", about),
        Some(Action::Focus(targets)) if targets.is_empty() => ("Undim", about),
        _ => (step.kind().label, about),
    }
}

/// Says what an action is about. Most list the things that they act on.
fn subject(scene: &Scene, action: &Action) -> String {
    let curve = |&id: &CurveId| of_target(scene, id.into());
    let setting = |id: crate::scene::ParamId, to: &Number| {
        let name = plain(&scene.params[id.0].title());
        to.fixed()
            .map_or(name.clone(), |to| format!("{name} to {}", brief(to, 3)))
    };
    let parts: Vec<String> = match action {
        Action::Say(text) | Action::Rewrite(_, text) => vec![words(text)],
        Action::Grow(curves) => curves.iter().map(curve).collect(),
        Action::Show(_, shown) | Action::Hide(_, shown) => shown
            .iter()
            .map(|overlay| overlay.about().label.to_lowercase())
            .collect(),
        Action::Sweep(sweep) => {
            vec![setting(sweep.param, &sweep.to) + if sweep.back { " and back" } else { "" }]
        }
        Action::Set(id, to) => vec![setting(*id, to)],
        Action::Move(step) => vec![format!("point {}", step.point + 1)],
        Action::Morph { from, to } => vec![format!("{} into {}", curve(from), curve(to))],
        _ => (action.clone().targets_mut().into_iter().flatten())
            .map(|target| of_target(scene, *target))
            .collect(),
    };
    parts.join(", ")
}
