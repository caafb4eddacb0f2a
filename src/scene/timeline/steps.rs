//! Every kind of step. A new kind is declared here, and carried out in `replay.rs`.

use crate::draw::inputs::{Follows, HasSlots, Slot};
use crate::kind::{About, Kinds, keys, variants};
use crate::scene::spellings::{
    Destination, Families, Morphing, OrPanels, ParamValue, PointNumber, Seconds, Times, ViewOfX,
    ViewOfY,
};
use crate::scene::{
    CurveId, DataId, MarkId, Number, Overlay, PanelId, ParamId, Position, Scale, Text,
};

variants! {
    /// One entry of a timeline.
    pub enum Step {
        /// An action, with its timing.
        Act "" [act: Act],
        /// A presenter stops here, and a PDF has a page.
        Pause "Pause",
        /// A chapter starts here.
        Chapter "Chapter" (
            /// The chapter has this title.
            title: String, "Title";
        ),
        /// Its steps start at once, and it lasts as long as the longest.
        Together "Together" (
            /// It holds this list of steps.
            steps: Vec<Step>;
        ),
        /// Its steps run in turn, for use within `Together`.
        Sequence "In turn" (
            /// It holds this list of steps.
            steps: Vec<Step>;
        ),
        /// Its steps run in turn, several times.
        Repeat "Repeat" {
            /// They run this often.
            times: usize as Times, "Times";
            /// It holds this list of steps.
            steps: Vec<Step>;
        },
    }
}

variants! {
    /// What a step changes.
    pub enum Action {
        /// Curves and marks are drawn on, from start to end.
        Draw "Draw" (
            /// These are drawn.
            curve: Vec<Target>;
        ),
        /// A family comes in, member by member.
        Grow "Grow" (
            /// These families grow.
            curve: Vec<CurveId> as Families;
        ),
        /// Curves, labels, marks and panels fade in.
        FadeIn "Fade in" (
            /// These come.
            what: Vec<Target> as OrPanels;
        ),
        /// Curves, labels, marks and panels fade out.
        FadeOut "Fade out" (
            /// These go.
            what: Vec<Target> as OrPanels;
        ),
        /// A curve's overlays fade in.
        Show "Show" (
            /// This curve has them.
            curve: CurveId;
            /// These overlays come.
            overlay: Vec<Overlay>;
        ),
        /// A curve's overlays fade out.
        Hide "Hide" (
            /// This curve has them.
            curve: CurveId;
            /// Every overlay of these kinds goes.
            overlay: Vec<Overlay>;
        ),
        /// A parameter moves.
        Sweep "Sweep" [sweep: Sweep],
        /// A parameter changes at once.
        Set "Set" (
            /// This parameter changes.
            param: ParamId;
            /// It takes this value.
            to: Number as ParamValue, "To";
        ),
        /// A data point moves.
        Move "Move" [step: Move],
        /// One curve turns into another, which then replaces it.
        Morph "Turn" {
            /// This curve goes.
            from: CurveId as Morphing;
            /// This curve comes.
            to: CurveId as Morphing;
        },
        /// The view moves. A range that is left out goes back to the panel's own.
        Camera "View" {
            /// The view comes to this range of x.
            x: Option<[Number; 2]> as ViewOfX = None, "x";
            /// The view comes to this range of y.
            y: Option<[Number; 2]> as ViewOfY = None, "y";
            /// The panel of this name or number moves.
            panel: PanelId = PanelId(0);
        },
        /// All else dims until the next `Focus`. `Focus([])` ends it.
        Focus "Dim all but" (
            /// These curves and marks stay bright.
            what: Vec<Target> = Vec::new();
        ),
        /// Curves or marks swell and glow for a moment.
        Indicate "Point out" (
            /// These catch the eye.
            what: Vec<Target>;
        ),
        /// An equation turns into another.
        Rewrite "Rewrite" (
            /// The equation of this name changes.
            equation: MarkId;
            /// It comes to say this.
            text: Text, "Text";
        ),
        /// A caption shows until the next. `Say("")` clears it. It takes 1 second, and 1 more for every 20
        /// characters.
        Say "Caption" (
            /// The caption says this.
            text: Text = Text::default(), "Text";
        ),
        /// Nothing happens.
        Wait "Wait",
    }
}

keys! {
    /// A change that takes some time.
    pub struct Act {
        /// The whole step takes this long.
        seconds: f64 as Seconds = 0.0, "Seconds" or "the step's own";
        /// The change has this pace. `In` starts slowly, and `Out` ends slowly.
        ease: Ease = Ease::Smooth, "Pace";
    } and {
        action: Action = Action::Wait;
    }

    /// A parameter's trip from one value to another.
    pub struct Sweep {
        /// This parameter moves.
        param: ParamId;
        /// It goes to this value.
        to: Number as ParamValue = Number::default(), "To" or "the end of its range";
        /// It jumps to this value first.
        from: Option<Number> as ParamValue = None, "" or "where it is";
        /// It moves evenly on this scale.
        scale: Option<Scale> = None, "" or "its own";
        /// Whether it goes there and back, which takes twice as long.
        back: bool = false, "And back again";
        /// It runs this often within the step.
        times: usize as Times = 1;
    }

    /// A data point's trip to another place.
    pub struct Move {
        /// This point moves. A scene counts it from 1.
        point: usize as PointNumber;
        /// It goes to this place.
        to: Position as Destination, "To";
        /// The point belongs to the data set of this name.
        data: DataId = DataId(0), "" or "the only one";
        /// Whether it goes there and back, which takes twice as long.
        back: bool = false, "And back again";
    }
}

/// How an action is timed. Each number says how many of the keys of [`Act`] it takes.
#[derive(Clone, Copy, PartialEq)]
pub enum Pace {
    Instant = 0,
    Timed = 1,
    Gradual = 2,
}

/// What an action is for. The window gives each purpose a colour.
#[derive(Clone, Copy)]
pub enum Purpose {
    Telling,
    Showing,
    Changing,
    Directing,
    Waiting,
}

/// What a step can bring in, take away or point out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    Curve(CurveId),
    Mark(MarkId),
    Panel(PanelId),
}

impl From<CurveId> for Target {
    fn from(id: CurveId) -> Self {
        Self::Curve(id)
    }
}

impl Sweep {
    /// One trip to a value, from wherever the parameter is by then.
    pub fn to(param: ParamId, value: f64) -> Self {
        Self {
            param,
            to: Number::Fixed(value),
            ..Self::default()
        }
    }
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
    pub fn targets_mut(&mut self) -> Option<&mut Vec<Target>> {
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

    /// How long the step takes when the scene does not say, how it is timed, and what it is for.
    fn character(&self) -> (f64, Pace, Purpose) {
        use {Pace::*, Purpose::*};
        let legs = |back: bool| if back { 2.0 } else { 1.0 };
        match self {
            Self::Draw(_) => (1.5, Gradual, Showing),
            Self::Grow(_) => (2.0, Gradual, Showing),
            Self::FadeIn(_) | Self::FadeOut(_) | Self::Show(..) | Self::Hide(..) => {
                (0.6, Gradual, Showing)
            }
            Self::Sweep(step) => (3.0 * legs(step.back) * step.times as f64, Gradual, Changing),
            Self::Set(..) => (0.0, Instant, Changing),
            Self::Move(step) => (1.5 * legs(step.back), Gradual, Changing),
            Self::Morph { .. } => (1.5, Gradual, Changing),
            Self::Camera { .. } => (1.5, Gradual, Directing),
            Self::Focus(_) => (0.6, Gradual, Directing),
            Self::Indicate(_) => (1.0, Gradual, Directing),
            Self::Rewrite(..) => (1.5, Gradual, Telling),
            Self::Say(text) => (reading_seconds(text), Timed, Telling),
            Self::Wait => (1.0, Timed, Waiting),
        }
    }

    pub fn usual_seconds(&self) -> f64 {
        self.character().0
    }

    pub fn pace(&self) -> Pace {
        self.character().1
    }

    pub fn purpose(&self) -> Purpose {
        self.character().2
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

// An action follows formulas only through its numbers, its points and its overlays.
impl HasSlots for Overlay {
    fn slots(&mut self, found: &mut dyn FnMut(Slot)) {
        *self = self.with_slots(|_, slot| found(slot));
    }
}
crate::draw::inputs::no_slots!(CurveId, DataId, MarkId, PanelId, Scale, Target, Text);

impl From<Action> for Step {
    /// The step that takes the action's usual time.
    fn from(action: Action) -> Self {
        Self::Act(Act {
            seconds: action.usual_seconds(),
            action,
            ease: Ease::default(),
        })
    }
}

impl Step {
    /// Makes one step of each kind.
    pub fn of_every_kind() -> Vec<Self> {
        let others = Self::all()
            .into_iter()
            .filter(|step| step.action().is_none());
        Action::all()
            .into_iter()
            .map(Self::from)
            .chain(others)
            .collect()
    }

    pub fn action(&self) -> Option<&Action> {
        match self {
            Self::Act(act) => Some(&act.action),
            _ => None,
        }
    }

    /// How its kind is spoken of, which for an act is the kind of its action.
    pub fn kind(&self) -> About {
        self.action().map_or(self.about(), Action::about)
    }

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
