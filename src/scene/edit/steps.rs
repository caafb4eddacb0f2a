//! Adding, moving, stretching, grouping and deleting the steps of a timeline.

use super::curves::show_value;
use super::refusal::Refusal;
use super::rewrite::GONE;
use crate::scene::{Action, Pace, Scene, Step, StepId, Target, Timeline, limits, words};

/// Where a step is to go, seen from another.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Spot {
    Before(StepId),
    After(StepId),
    /// It starts at the same time.
    With(StepId),
}

#[derive(Clone, Debug, PartialEq)]
pub enum StepEdit {
    /// Puts a step before the one of this index among those that are in no group.
    Insert(usize, Step),
    Move(StepId, Spot),
    /// Gives a step this many seconds.
    Stretch(StepId, f64),
    /// Puts the steps of a group in its place.
    Ungroup(StepId),
}

impl Timeline {
    /// The index at which a step would start at `seconds`, or as soon after as it can.
    pub fn index_at(&self, seconds: f64) -> usize {
        let outermost = self
            .placed()
            .into_iter()
            .filter(|step| step.indices.len() == 1);
        outermost
            .filter(|step| step.start < seconds || step.end <= seconds)
            .count()
    }

    /// The id of the step of this index among those that are in no group.
    pub fn id_at(&self, index: usize) -> StepId {
        StepId(
            self.steps()
                .iter()
                .take(index)
                .map(Step::written_count)
                .sum(),
        )
    }

    /// The timeline with each step replaced by what `replace` gives for it. That is also told whether
    /// the step is in a `Together`.
    fn replacing(&self, replace: &mut dyn FnMut(StepId, Step, bool) -> Vec<Step>) -> Self {
        Self::new(replaced(self.steps(), false, &mut 0, replace))
    }

    pub(super) fn without(&self, gone: StepId) -> Self {
        self.replacing(&mut |id, step, _| Vec::from_iter((id != gone).then_some(step)))
    }
}

/// A group that this empties goes too, and a `Together` that is left with one step gives way to it.
fn replaced(
    steps: &[Step],
    are_together: bool,
    next: &mut usize,
    replace: &mut dyn FnMut(StepId, Step, bool) -> Vec<Step>,
) -> Vec<Step> {
    let mut all = Vec::new();
    for step in steps {
        let id = StepId(*next);
        *next += 1;
        let mut inner = replaced(
            step.children(),
            matches!(step, Step::Together(_)),
            next,
            replace,
        );
        let has_shrunk = inner.len() < step.children().len();
        let step = match step {
            _ if has_shrunk && inner.is_empty() => continue,
            Step::Together(_) if has_shrunk && inner.len() == 1 => inner.remove(0),
            Step::Together(_) => Step::Together(inner),
            Step::Sequence(_) => Step::Sequence(inner),
            Step::Repeat { times, .. } => Step::Repeat {
                times: *times,
                steps: inner,
            },
            _ => step.clone(),
        };
        all.extend(replace(id, step, are_together));
    }
    all
}

impl StepEdit {
    pub(super) fn carry_out(self, scene: &mut Scene) -> Result<(), Refusal> {
        let before = scene.clone();
        let timeline = &before.timeline;
        let find =
            |id: StepId| Ok::<_, Refusal>(timeline.placed().get(id.0).ok_or(GONE)?.step.clone());
        scene.timeline = match self {
            Self::Insert(index, mut step) => {
                if let Step::Act(act) = &mut step {
                    let equation = act.action.rewriting().map(|(id, _)| Target::Mark(id));
                    let targets = act
                        .action
                        .targets_mut()
                        .into_iter()
                        .flatten()
                        .map(|target| *target);
                    targets
                        .chain(equation)
                        .try_for_each(|target| scene.give_a_name(target))?;
                }
                if let Some(Action::Sweep(sweep)) = step.action() {
                    scene.params.get(sweep.param.0).ok_or(GONE)?;
                    show_value(scene, sweep.param);
                }
                let mut steps = timeline.steps().to_vec();
                steps.insert(index.min(steps.len()), step);
                Timeline::new(steps)
            }
            Self::Move(id, spot) => {
                let (Spot::Before(other) | Spot::After(other) | Spot::With(other)) = spot;
                let (step, beside) = (find(id)?, find(other)?);
                let holds = |group: StepId, step: &Step, inner: StepId| {
                    (group.0..group.0 + step.written_count()).contains(&inner.0)
                };
                let is_with = spot == Spot::With(other);
                if holds(id, &step, other) || is_with && holds(other, &beside, id) {
                    return Ok(());
                }
                // A step that is all that a group holds would leave no group to stand beside.
                let rest = timeline.without(id).placed().len();
                let moved = moved(timeline, id, &step, other, spot);
                if moved.placed().len() == rest {
                    return Ok(());
                }
                moved
            }
            Self::Stretch(id, seconds) => {
                find(id)?;
                scene.timeline = timeline.replacing(&mut |other, mut step, _| {
                    if let Step::Act(act) = &mut step
                        && other == id
                        && act.action.pace() != Pace::Instant
                    {
                        act.seconds = seconds.clamp(0.0, limits::SECONDS);
                    }
                    vec![step]
                });
                // A drag stretches in every frame, and that can spoil nothing but the whole length.
                return Ok(());
            }
            Self::Ungroup(id) => timeline.replacing(&mut |other, step, _| match step.children() {
                inner @ [_, ..] if other == id => inner.to_vec(),
                _ => vec![step],
            }),
        };
        *scene = scene.rewritten(|_| Ok(()))?;
        scene.fault_since(&before).map_or(Ok(()), Err)
    }
}

fn moved(timeline: &Timeline, id: StepId, step: &Step, other: StepId, spot: Spot) -> Timeline {
    timeline.replacing(&mut |each, found, is_together| match (spot, found) {
        _ if each == id => Vec::new(),
        (_, found) if each != other => vec![found],
        (Spot::Before(_), found) => vec![step.clone(), found],
        (Spot::With(_), Step::Together(steps)) => {
            vec![Step::Together([steps, vec![step.clone()]].concat())]
        }
        (Spot::With(_), found) if !is_together => vec![Step::Together(vec![found, step.clone()])],
        (_, found) => vec![found, step.clone()],
    })
}

impl Scene {
    /// A step calls things by their names, so one that has none gets the name of its kind.
    fn give_a_name(&mut self, target: Target) -> Result<(), Refusal> {
        let names = || self.targets().filter_map(|other| self.name_of(other));
        let is_taken = |name: &str| names().any(|other| other == name);
        match target {
            Target::Curve(id) => _ = self.curves.get(id.0).ok_or(GONE)?,
            Target::Mark(id) => {
                let name = words::unique(self.marks.get(id.0).ok_or(GONE)?.role().noun, is_taken);
                self.marks[id.0].name.get_or_insert(name);
            }
            Target::Panel(id) => {
                let name = words::unique("panel", is_taken);
                self.panels
                    .get_mut(id.0)
                    .ok_or(GONE)?
                    .name
                    .get_or_insert(name);
            }
        }
        Ok(())
    }
}
