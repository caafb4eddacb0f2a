//! The steps of a timeline, and when each takes place.

use std::sync::Arc;

use crate::scene::{
    CurveId, DataId, Formula, Input, MarkId, Number, Overlay, PanelId, ParamId, Position, Scale,
    Text,
};

/// One entry of a timeline.
#[derive(Clone, Debug, PartialEq)]
pub enum Step {
    Act(Act),
    /// Where a presenter stops, and a PDF has a page. It takes no time.
    Pause,
    Chapter(String),
    /// Steps that start at once. It lasts as long as the longest.
    Together(Vec<Step>),
    Sequence(Vec<Step>),
    Repeat {
        times: usize,
        steps: Vec<Step>,
    },
}

/// A change that takes some time.
#[derive(Clone, Debug, PartialEq)]
pub struct Act {
    pub action: Action,
    pub seconds: f64,
    pub ease: Ease,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Action {
    Draw(Vec<Target>),
    Grow(Vec<CurveId>),
    FadeIn(Vec<Target>),
    FadeOut(Vec<Target>),
    Show(CurveId, Vec<Overlay>),
    /// Hides every overlay of these kinds.
    Hide(CurveId, Vec<Overlay>),
    Sweep(Sweep),
    Set(ParamId, Number),
    Move(Move),
    Morph {
        from: CurveId,
        to: CurveId,
    },
    /// The range of x and of y. One that is absent goes back to the panel's own.
    Camera(PanelId, Box<[Option<[Number; 2]>; 2]>),
    /// All else dims until the next. With none, nothing is dim.
    Focus(Vec<Target>),
    Indicate(Vec<Target>),
    Rewrite(MarkId, Text),
    /// An empty text clears the caption.
    Say(Text),
    Wait,
}

/// What a step can bring in, take away or point out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    Curve(CurveId),
    Mark(MarkId),
    Panel(PanelId),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Sweep {
    pub param: ParamId,
    /// If absent, the sweep starts from the value that the parameter has by then.
    pub from: Option<Number>,
    pub to: Number,
    /// If absent, the sweep uses the parameter's own scale.
    pub scale: Option<Scale>,
    /// Whether it returns to where it began.
    pub back: bool,
    /// How many times it runs within the step.
    pub times: usize,
}

impl Sweep {
    /// One trip to a value, from wherever the parameter is by then.
    pub fn to(param: ParamId, value: f64) -> Self {
        Self {
            param,
            from: None,
            to: Number::Fixed(value),
            scale: None,
            back: false,
            times: 1,
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Move {
    pub data: DataId,
    /// The point's index in its set, from 0.
    pub point: usize,
    pub to: Position,
    pub back: bool,
}

/// How a change is paced.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Ease {
    /// Slow at both ends.
    #[default]
    Smooth,
    Linear,
    /// Slow at the start.
    In,
    /// Slow at the end.
    Out,
}

impl Ease {
    pub fn at(self, t: f64) -> f64 {
        match self {
            Self::Smooth => t * t * (3.0 - 2.0 * t),
            Self::Linear => t,
            Self::In => t * t,
            Self::Out => t * (2.0 - t),
        }
    }
}

impl Action {
    /// The parameter that it changes.
    pub fn param(&self) -> Option<ParamId> {
        match self {
            Self::Sweep(Sweep { param, .. }) | Self::Set(param, _) => Some(*param),
            _ => None,
        }
    }

    /// The things that it brings in, takes away or points out.
    pub(in crate::scene) fn targets_mut(&mut self) -> Option<&mut Vec<Target>> {
        match self {
            Self::Draw(targets)
            | Self::FadeIn(targets)
            | Self::FadeOut(targets)
            | Self::Focus(targets)
            | Self::Indicate(targets) => Some(targets),
            _ => None,
        }
    }

    /// The equation that it rewrites, and what as.
    pub fn rewriting(&self) -> Option<(MarkId, &Text)> {
        match self {
            Self::Rewrite(id, text) => Some((*id, text)),
            _ => None,
        }
    }

    /// The numbers that it gives a parameter.
    pub(in crate::scene) fn numbers(&self) -> impl Iterator<Item = &Number> {
        let numbers = match self {
            Self::Sweep(sweep) => [sweep.from.as_ref(), Some(&sweep.to)],
            Self::Set(_, value) => [Some(value), None],
            _ => [None, None],
        };
        numbers.into_iter().flatten()
    }

    /// Those of them that are fixed, each with the parameter.
    pub(in crate::scene) fn values(&self) -> impl Iterator<Item = (ParamId, f64)> {
        self.numbers()
            .filter_map(|number| self.param().zip(number.fixed()))
    }

    /// Every number in it that may follow a parameter or a formula, but for a move's and a caption's.
    fn all_numbers(&self) -> Vec<&Number> {
        match self {
            Self::Camera(_, ranges) => ranges.iter().flatten().flatten().collect(),
            Self::Show(_, overlays) | Self::Hide(_, overlays) => {
                overlays.iter().filter_map(Overlay::place).collect()
            }
            _ => self.numbers().collect(),
        }
    }

    /// Its formulas, but for those in a caption.
    pub(in crate::scene) fn formulas(&self) -> Vec<&Formula> {
        match self {
            Self::Move(step) => step.to.formulas(),
            _ => self
                .all_numbers()
                .into_iter()
                .filter_map(Number::formula)
                .collect(),
        }
    }

    /// What it reads, but for what a caption does.
    pub(in crate::scene) fn inputs(&self) -> Vec<Input> {
        match self {
            Self::Move(step) => step.to.inputs(),
            _ => self
                .all_numbers()
                .into_iter()
                .flat_map(Number::inputs)
                .collect(),
        }
    }

    /// How long the step takes when the scene does not say.
    pub fn usual_seconds(&self) -> f64 {
        let legs = |back: bool| if back { 2.0 } else { 1.0 };
        match self {
            Self::Set(..) => 0.0,
            Self::FadeIn(_) | Self::FadeOut(_) | Self::Show(..) | Self::Hide(..) => 0.6,
            Self::Focus(_) => 0.6,
            Self::Wait | Self::Indicate(_) => 1.0,
            Self::Draw(_) | Self::Morph { .. } | Self::Camera(..) | Self::Rewrite(..) => 1.5,
            Self::Grow(_) => 2.0,
            Self::Move(step) => 1.5 * legs(step.back),
            Self::Sweep(step) => 3.0 * legs(step.back) * step.times as f64,
            Self::Say(text) => reading_seconds(text),
        }
    }
}

/// Time for a caption to fade in and be read, at twenty letters a second.
fn reading_seconds(text: &Text) -> f64 {
    if text.is_empty() {
        return 0.3;
    }
    let mut letters = 0_usize;
    let mut in_command = false;
    for c in text.filled_with("0.00").chars() {
        in_command = c == '\\' || (in_command && c.is_ascii_alphabetic());
        letters += match c {
            '\\' => 2,
            '$' | '{' | '}' => 0,
            _ if in_command => 0,
            // A Chinese, Japanese or Korean character is about a syllable.
            '\u{2e80}'.. => 3,
            _ => 1,
        };
    }
    (10 + letters / 2) as f64 / 10.0
}

impl Step {
    /// The steps inside a group.
    pub fn children(&self) -> &[Self] {
        match self {
            Self::Together(steps) | Self::Sequence(steps) | Self::Repeat { steps, .. } => steps,
            Self::Act(_) | Self::Pause | Self::Chapter(_) => &[],
        }
    }

    /// How many steps this is with every repeat counted.
    pub(in crate::scene) fn unrolled_count(&self) -> usize {
        let counts = self.children().iter().map(Self::unrolled_count);
        let once = counts.fold(0, usize::saturating_add).max(1);
        match self {
            Self::Repeat { times, .. } => once.saturating_mul(*times),
            _ => once,
        }
    }
}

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
struct Schedule {
    /// These are in order of their starts. Those that start together stay as they were written.
    events: Vec<Event>,
    pauses: Vec<f64>,
    chapters: Vec<(f64, String)>,
    duration: f64,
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
    schedule: Arc<Schedule>,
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

    pub(in crate::scene) fn duration(&self) -> f64 {
        self.schedule.duration
    }

    pub(in crate::scene) fn pauses(&self) -> &[f64] {
        &self.schedule.pauses
    }

    pub(in crate::scene) fn chapters(&self) -> &[(f64, String)] {
        &self.schedule.chapters
    }
}
