//! Each step as it is written, with its time, for those who show or edit the steps.

use super::schedule::on_the_clock;
use super::{Step, Timeline};

/// A step's place in [`Timeline::placed`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct StepId(pub usize);

/// A step, and when it first runs.
pub struct PlacedStep<'a> {
    pub id: StepId,
    pub step: &'a Step,
    /// Its index in the timeline, and then in each group that holds it.
    pub indices: Vec<usize>,
    /// Whether the group that holds it is a `Together`.
    pub is_together: bool,
    pub start: f64,
    pub end: f64,
}

impl Timeline {
    /// Every step in the order in which they are written, so each group comes before the steps in it.
    pub fn placed(&self) -> Vec<PlacedStep<'_>> {
        let mut all = Vec::new();
        place(self.steps(), &[], 0.0, false, &mut all);
        all
    }
}

/// Adds `steps` to `all`, and returns the time by which they have all ended.
fn place<'a>(
    steps: &'a [Step],
    within: &[usize],
    first_start: f64,
    are_together: bool,
    all: &mut Vec<PlacedStep<'a>>,
) -> f64 {
    let mut last_end = first_start;
    for (index, step) in steps.iter().enumerate() {
        let start = if are_together { first_start } else { last_end };
        let (id, indices) = (StepId(all.len()), [within, &[index]].concat());
        all.push(PlacedStep {
            id,
            step,
            indices: indices.clone(),
            is_together: are_together,
            start,
            end: start,
        });
        let once = place(
            step.children(),
            &indices,
            start,
            matches!(step, Step::Together(_)),
            all,
        );
        let end = on_the_clock(match step {
            Step::Act(act) => start + act.seconds,
            Step::Repeat { times, .. } => start + (once - start) * *times as f64,
            _ => once,
        });
        all[id.0].end = end;
        last_end = last_end.max(end);
    }
    last_end
}

impl Step {
    /// How many steps this is as it is written: itself, and all that it holds.
    pub fn written_count(&self) -> usize {
        1 + self
            .children()
            .iter()
            .map(Self::written_count)
            .sum::<usize>()
    }
}
