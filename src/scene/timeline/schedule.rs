//! When each step of a timeline takes place.

use std::sync::Arc;

use super::steps::{Act, Action, Step};

/// An [`Act`] at its time.
#[derive(Debug, PartialEq)]
pub struct Event {
    pub start: f64,
    pub end: f64,
    /// Whether it comes after a pause at its own start, and so is not yet seen there.
    pub after_pause: bool,
    pub act: Act,
}

#[derive(Debug, Default, PartialEq)]
pub struct Schedule {
    /// These are in order of their starts. Those that start together stay as they were written.
    events: Vec<Event>,
    pub pauses: Vec<f64>,
    pub chapters: Vec<(f64, String)>,
    pub duration: f64,
}

/// Sums of tenths drift in binary, and `--time 0.3` should meet a pause that is written there.
pub(super) fn on_the_clock(seconds: f64) -> f64 {
    (seconds * 1e9).round() / 1e9
}

impl Schedule {
    /// Places `step` at `start`, and returns its end.
    fn place(&mut self, step: &Step, start: f64) -> f64 {
        match step {
            Step::Act(act) => {
                let end = on_the_clock(start + act.seconds);
                self.events.push(Event {
                    start,
                    end,
                    after_pause: self.pauses.last() == Some(&start),
                    act: act.clone(),
                });
                end
            }
            Step::Pause => {
                self.pauses.push(start);
                start
            }
            Step::Chapter(title) => {
                self.chapters.push((start, title.clone()));
                start
            }
            Step::Together(steps) => (steps.iter())
                .map(|step| self.place(step, start))
                .fold(start, f64::max),
            Step::Sequence(steps) => self.place_in_turn(steps, start),
            Step::Repeat { times, steps } => {
                (0..*times).fold(start, |start, _| self.place_in_turn(steps, start))
            }
        }
    }

    fn place_in_turn(&mut self, steps: &[Step], start: f64) -> f64 {
        steps
            .iter()
            .fold(start, |start, step| self.place(step, start))
    }
}

/// Steps that run one after another. Clones share them.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Timeline {
    steps: Arc<Vec<Step>>,
    pub(in crate::scene) schedule: Arc<Schedule>,
}

impl Timeline {
    pub fn new(steps: Vec<Step>) -> Self {
        let mut schedule = Schedule::default();
        schedule.duration = schedule.place_in_turn(&steps, 0.0);
        schedule.events.sort_by(|a, b| a.start.total_cmp(&b.start));
        schedule.chapters.sort_by(|a, b| a.0.total_cmp(&b.0));
        schedule.pauses.sort_by(f64::total_cmp);
        schedule.pauses.dedup();
        Self {
            steps: Arc::new(steps),
            schedule: Arc::new(schedule),
        }
    }

    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    /// Every action as it is written, so once however often it repeats.
    pub fn actions(&self) -> Vec<&Action> {
        fn gather<'a>(steps: &'a [Step], actions: &mut Vec<&'a Action>) {
            for step in steps {
                match step {
                    Step::Act(act) => actions.push(&act.action),
                    _ => gather(step.children(), actions),
                }
            }
        }
        let mut actions = Vec::new();
        gather(&self.steps, &mut actions);
        actions
    }

    /// Lets `keep` change each act, and drops those that it refuses and the groups left empty.
    pub(in crate::scene) fn retain(&mut self, keep: &mut dyn FnMut(&mut Act) -> bool) {
        fn retain_in(steps: &mut Vec<Step>, keep: &mut dyn FnMut(&mut Act) -> bool) {
            steps.retain_mut(|step| match step {
                Step::Act(act) => keep(act),
                Step::Pause | Step::Chapter(_) => true,
                Step::Together(steps) | Step::Sequence(steps) | Step::Repeat { steps, .. } => {
                    let was_empty = steps.is_empty();
                    retain_in(steps, keep);
                    was_empty || !steps.is_empty()
                }
            });
        }
        let mut steps = self.steps.to_vec();
        retain_in(&mut steps, keep);
        *self = Self::new(steps);
    }

    pub fn events(&self) -> &[Event] {
        &self.schedule.events
    }
}
