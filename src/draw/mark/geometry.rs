//! Where a mark is, as formulas, and the places that those come to.

use super::MarkKind;
use super::kinds::Dot;
use crate::curve::Point;
use crate::draw::inputs::{Follows, Slot};
use crate::draw::styling::{Styled, Styling};
use crate::formula::{Evaluator, Fault, Followed, Formula, Input, Name, Values};
use crate::kind::keys;
use crate::measure::Each;

/// How often one mark may repeat.
const MOST_INSTANCES: usize = 2_000;
/// How many points all the repeats of one mark may have together.
const MOST_POINTS: usize = 40_000;

/// A repeated mark labels only this many of its repeats.
pub const MOST_LABELS: usize = 100;

keys! {
    /// A mark's kind with its own keys, its styling, and how often it repeats.
    pub struct Geometry {
        /// The mark is repeated for each whole number of a range, as in `("k", 1, "n")`, or of each
        /// range in a list.
        each: Option<Each> = None, "Repeat" or "one mark";
    } and {
        kind: MarkKind = Dot::default().into();
        styling: Styling;
    }
}

/// One repeat of a mark, worked out.
#[derive(Clone, Debug, PartialEq)]
pub struct Instance {
    pub kind: MarkKind,
    pub styled: Styled,
    /// What the live values of its texts come to.
    shown: Vec<(Formula, [f64; 2])>,
}

impl Instance {
    /// The value of a formula in its text, or one coordinate of that, if it has been worked out for this repeat.
    pub fn shown(&self, formula: &Formula, axis: usize) -> Option<f64> {
        let found = self.shown.iter().find(|(own, _)| own == formula);
        found.map(|(_, value)| value[axis])
    }

    /// The places that its keys give, in their order.
    pub fn points(&self) -> Vec<Point> {
        self.kind.gather(|_, slot| match slot {
            Slot::Position(position) => Some(position.now()),
            _ => None,
        })
    }
}

impl Geometry {
    /// What its formulas read.
    pub fn inputs(&self) -> Vec<Input> {
        let of_ranges = self.each.iter().flat_map(Each::inputs);
        of_ranges
            .chain(self.kind.inputs())
            .chain(self.styling.inputs())
            .collect()
    }

    /// The same, with what the `live` formulas in its texts read.
    pub fn inputs_with(&self, live: &[Formula]) -> Vec<Input> {
        let of_texts = live.iter().flat_map(Formula::inputs).cloned();
        of_texts.chain(self.inputs()).collect()
    }

    /// The curves that it is drawn from.
    pub fn curves(&self) -> Vec<Name> {
        self.kind.gather(|_, slot| match slot {
            Slot::Curve(name) => Some(name.clone()),
            _ => None,
        })
    }

    /// Whether it is a map or has a formula in x and y, and so fills whatever is in view.
    pub fn fills_view(&self) -> bool {
        let is_bivariate = |_, slot: Slot| matches!(slot, Slot::Bivariate(_)).then_some(());
        !self.kind.gather(is_bivariate).is_empty() || matches!(self.kind, MarkKind::Map(_))
    }

    /// Whether it has a formula for the plane that reads no coordinate, and so is the same everywhere.
    pub fn ignores_the_plane(&self) -> bool {
        let ignores = |_, slot: Slot| match slot {
            Slot::Bivariate(own) => Some(!own.reads_a_coordinate()),
            _ => None,
        };
        self.kind.gather(ignores).contains(&true)
    }

    /// The formula that it follows over some parameters, if it does.
    pub fn followed(&self) -> Option<Followed> {
        let own = |_, slot: Slot| match slot {
            Slot::Followed(formula) => Some(formula.clone()),
            _ => None,
        };
        self.kind.gather(own).pop()
    }

    /// The key that gives each of its points.
    pub fn point_keys(&self) -> Vec<&'static str> {
        (self.kind).gather(|key, slot| matches!(slot, Slot::Position(_)).then_some(key.name))
    }

    /// Each repeat, but for those that are hidden or in which something has no value.
    pub fn at(&self, values: &Values) -> Result<Vec<Instance>, Fault> {
        self.with_texts(values, &[])
    }

    /// The same, with the values of the `live` formulas in their texts. Only repeats near either end get those.
    pub fn with_texts(&self, values: &Values, live: &[Formula]) -> Result<Vec<Instance>, Fault> {
        let evaluator = &mut Evaluator::new(values);
        let most = MOST_INSTANCES.min(MOST_POINTS / self.point_keys().len().max(1));
        let (mut found, mut points) = (Vec::new(), 0);
        for indices in (self.each.clone().unwrap_or_default()).repeats(evaluator, "mark", most)? {
            let styled = self.styling.at(evaluator, &indices)?;
            if styled != Styled::HIDDEN
                && let Some(kind) = self.kind.worked_out(evaluator, &indices)?
            {
                let instance = Instance {
                    kind,
                    styled,
                    shown: Vec::new(),
                };
                points += instance.points().len();
                found.push((instance, indices));
            }
            if points > MOST_POINTS {
                return Err(Fault::whole(format!(
                    "this mark has more than {MOST_POINTS} points, which is the most"
                )));
            }
        }
        let count = found.len();
        for (nth, (instance, indices)) in found.iter_mut().enumerate() {
            for formula in live
                .iter()
                .filter(|_| nth.min(count - 1 - nth) < MOST_LABELS)
            {
                let value = evaluator.shown(formula, indices)?;
                instance.shown.push((formula.clone(), value));
            }
        }
        Ok(found.into_iter().map(|(instance, _)| instance).collect())
    }
}
