//! The timeline as forms.

use super::{Describer, flag, list, word};
use crate::scene::write::form::{Entry, Form, Shape};
use crate::scene::{Act, Action, CurveId, Overlay, Step, Target, words};

impl Describer<'_> {
    pub(super) fn step(&self, step: &Step) -> Form {
        let steps = || list("steps", step.children(), |step| self.step(step)).implied_if(false);
        match step {
            Step::Act(act) => self.act(act),
            Step::Pause => Form::word("Pause"),
            Step::Chapter(title) => {
                Form::named("Chapter", 1, vec![Entry::new("title", title.as_str())])
            }
            Step::Together(_) => Form::named("Together", 1, vec![steps()]),
            Step::Sequence(_) => Form::named("Sequence", 1, vec![steps()]),
            Step::Repeat { times, .. } => {
                Form::named("Repeat", 2, vec![Entry::new("times", *times), steps()])
            }
        }
    }

    fn act(&self, act: &Act) -> Form {
        let (name, unnamed, mut given) = self.action(&act.action);
        let usual = act.seconds == act.action.usual_seconds();
        given.extend([
            Entry::new("seconds", act.seconds).implied_if(usual),
            word("ease", words::EASES, &act.ease),
        ]);
        // Values without keys are matched by their places, so keep to the order that is read.
        let keys = words::STEPS
            .iter()
            .find(|step| step.0 == name)
            .map_or(&[][..], |step| step.1);
        let entries = keys
            .iter()
            .filter_map(|&key| given.iter().find(|entry| &*entry.key == key));
        Form::named(name, unnamed, entries.cloned().collect())
    }

    /// The step's name, how many of its values read well without keys, and those values.
    pub fn action(&self, action: &Action) -> (&'static str, usize, Vec<Entry>) {
        let curves = |ids: &[CurveId]| {
            vec![Entry::new(
                "curve",
                Form::group(Shape::OneOrMore, ids.iter().map(|&id| self.curve_name(id))),
            )]
        };
        let name = |target: Target| match target {
            Target::Curve(id) => self.curve_name(id),
            Target::Mark(id) => self.scene.marks[id.0].name.as_deref().into(),
            Target::Panel(id) => self.scene.panels[id.0].name.as_deref().into(),
        };
        let named = |key, targets: &[Target]| {
            vec![Entry::new(
                key,
                Form::group(Shape::OneOrMore, targets.iter().copied().map(name)),
            )]
        };
        let targets = |targets: &[Target]| named("what", targets);
        let overlays = |id: &CurveId, overlays: &[Overlay]| {
            let overlays = Form::group(Shape::OneOrMore, overlays.iter().map(|o| self.overlay(o)));
            vec![
                Entry::new("curve", self.curve_name(*id)),
                Entry::new("overlay", overlays),
            ]
        };
        match action {
            Action::Draw(what) => ("Draw", 1, named("curve", what)),
            Action::Focus(what) => ("Focus", 1, targets(what)),
            Action::Indicate(what) => ("Indicate", 1, targets(what)),
            Action::Rewrite(id, text) => {
                let entries = [
                    ("equation", name(Target::Mark(*id))),
                    ("text", self.text(Some(text))),
                ];
                (
                    "Rewrite",
                    2,
                    entries.map(|(key, form)| Entry::new(key, form)).into(),
                )
            }
            Action::Grow(ids) => ("Grow", 1, curves(ids)),
            Action::FadeIn(what) => ("FadeIn", 1, targets(what)),
            Action::FadeOut(what) => ("FadeOut", 1, targets(what)),
            Action::Show(id, what) => ("Show", 2, overlays(id, what)),
            Action::Hide(id, what) => ("Hide", 2, overlays(id, what)),
            Action::Sweep(sweep) => {
                let entries = vec![
                    Entry::new("param", self.param_name(sweep.param)),
                    Entry::new("from", sweep.from.as_ref().map(|from| self.number(from))),
                    Entry::new("to", self.number(&sweep.to)),
                    Entry::new(
                        "scale",
                        sweep
                            .scale
                            .map(|s| Form::word(words::word_for(words::SCALES, &s))),
                    ),
                    flag("back", sweep.back, false),
                    Entry::new("times", sweep.times).implied_if(sweep.times == 1),
                ];
                ("Sweep", 0, entries)
            }
            Action::Set(id, to) => (
                "Set",
                2,
                vec![
                    Entry::new("param", self.param_name(*id)),
                    Entry::new("to", self.number(to)),
                ],
            ),
            Action::Move(step) => {
                let entries = vec![
                    Entry::new("point", step.point + 1),
                    Entry::new("to", self.position(&step.to)),
                    self.data_name(step.data),
                    flag("back", step.back, false),
                ];
                ("Move", 0, entries)
            }
            Action::Morph { from, to } => (
                "Morph",
                2,
                vec![
                    Entry::new("from", self.curve_name(*from)),
                    Entry::new("to", self.curve_name(*to)),
                ],
            ),
            Action::Camera(id, view) => (
                "Camera",
                0,
                vec![
                    Entry::new("x", view[0].as_ref().map(|range| self.pair(range))),
                    Entry::new("y", view[1].as_ref().map(|range| self.pair(range))),
                    self.panel_name(*id),
                ],
            ),
            Action::Say(text) => ("Say", 1, vec![Entry::new("text", self.text(Some(text)))]),
            Action::Wait => ("Wait", 1, Vec::new()),
        }
    }
}
