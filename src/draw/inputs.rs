//! The keys of a mark, an overlay or a step that follow formulas or name curves, and what they come to.

use crate::draw::path::SymbolShape;
use crate::formula::{Bivariate, Evaluator, Fault, Followed, Input, Name, ParamId};
use crate::kind::{Key, Keyed, Visitor};
use crate::measure::{Number, Position, RegionNames};

/// One value that depends on something else in the scene.
pub enum Slot<'a> {
    Number(&'a mut Number),
    Position(&'a mut Position),
    Bivariate(&'a mut Bivariate),
    Followed(&'a mut Followed),
    Curve(&'a Name),
    /// The corners that are still a data set's.
    Corners(&'a mut Corners),
}

/// A list of points.
#[derive(Clone, Debug, PartialEq)]
pub enum Corners {
    Listed(Vec<Position>),
    /// The points of the data set of this name.
    Of(Name),
}

impl Default for Corners {
    fn default() -> Self {
        Self::Listed(Vec::new())
    }
}

impl HasSlots for Corners {
    fn slots(&mut self, found: &mut dyn FnMut(Slot)) {
        match self {
            Self::Listed(all) => all.slots(found),
            Self::Of(_) => found(Slot::Corners(self)),
        }
    }
}

impl Slot<'_> {
    /// Puts its value in its place, and tells whether it has one.
    fn work_out(self, evaluator: &mut Evaluator, indices: &[f64]) -> Result<bool, Fault> {
        Ok(match self {
            Self::Number(number) => {
                *number = Number::Fixed(number.value_in(evaluator, indices)?);
                !number.now().is_nan()
            }
            Self::Position(position) => {
                *position = position.value_in(evaluator, indices)?.into();
                position.now().is_finite()
            }
            Self::Corners(corners) => {
                if let Corners::Of(name) = corners
                    && let Some(set) = evaluator.values().sets.get(name)
                {
                    let points = set.as_ref().map_err(Fault::whole)?.iter();
                    *corners =
                        Corners::Listed(points.map(|point| point.position().into()).collect());
                }
                true
            }
            Self::Bivariate(formula) => evaluator.bind(formula, indices).map(|()| true)?,
            Self::Followed(formula) => {
                formula.bind(evaluator.values());
                true
            }
            Self::Curve(_) => true,
        })
    }
}

/// Gathers the slots of a kind's keys. It is given each slot with the key that holds it.
pub struct Slots<'a>(&'a mut dyn FnMut(&'static Key, Slot));

/// The type of a key, which shows each slot that a value has.
pub trait HasSlots {
    fn slots(&mut self, _found: &mut dyn FnMut(Slot)) {}
}

/// Says of some types that they hold no formula and name no curve.
macro_rules! no_slots {
    ($($type:ty),+) => {$(impl $crate::draw::inputs::HasSlots for $type {})+};
}
pub(crate) use no_slots;

no_slots!(bool, f64, usize, String, ParamId, RegionNames, SymbolShape);

impl HasSlots for Number {
    fn slots(&mut self, found: &mut dyn FnMut(Slot)) {
        found(Slot::Number(self));
    }
}

impl HasSlots for Position {
    fn slots(&mut self, found: &mut dyn FnMut(Slot)) {
        found(Slot::Position(self));
    }
}

impl HasSlots for Bivariate {
    fn slots(&mut self, found: &mut dyn FnMut(Slot)) {
        found(Slot::Bivariate(self));
    }
}

impl HasSlots for Followed {
    fn slots(&mut self, found: &mut dyn FnMut(Slot)) {
        found(Slot::Followed(self));
    }
}

impl HasSlots for Name {
    fn slots(&mut self, found: &mut dyn FnMut(Slot)) {
        found(Slot::Curve(self));
    }
}

macro_rules! collections {
    ($($collection:ty),+) => {$(
        impl<T: HasSlots> HasSlots for $collection {
            fn slots(&mut self, found: &mut dyn FnMut(Slot)) {
                self.iter_mut().for_each(|item| item.slots(found));
            }
        }
    )+};
}
collections!(Option<T>, Vec<T>, [T; 2]);

impl<T: HasSlots, Spelling> Visitor<T, Spelling> for Slots<'_> {
    fn visit(&mut self, key: &'static Key, value: &mut T, _: Option<T>) {
        value.slots(&mut |slot| self.0(key, slot));
    }
}

/// Something whose keys may follow formulas.
pub trait Follows: Clone + for<'a> Keyed<Slots<'a>> {
    /// Makes a copy, after `change` has seen each of its slots in turn.
    fn with_slots(&self, mut change: impl FnMut(&'static Key, Slot)) -> Self {
        let mut copy = self.clone();
        copy.visit_keys(&mut Slots(&mut change));
        copy
    }

    /// Gathers what `pick` finds in each of its slots.
    fn gather<T>(&self, pick: impl Fn(&'static Key, Slot) -> Option<T>) -> Vec<T> {
        let mut found = Vec::new();
        self.with_slots(|key, slot| found.extend(pick(key, slot)));
        found
    }

    /// Lists what its formulas read.
    fn inputs(&self) -> Vec<Input> {
        let mut inputs = Vec::new();
        self.with_slots(|_, slot| match slot {
            Slot::Number(number) => inputs.extend(number.inputs()),
            Slot::Position(position) => inputs.extend(position.inputs()),
            Slot::Corners(Corners::Of(name)) => inputs.push(Input::Data(name.clone())),
            Slot::Bivariate(own) => inputs.extend_from_slice(own.formula.inputs()),
            Slot::Followed(own) => inputs.extend(own.inputs()),
            Slot::Curve(_) | Slot::Corners(_) => {}
        });
        inputs
    }

    /// Makes a copy for one repeat, with a fixed value in place of each formula. There is none if something
    /// has no value.
    fn worked_out(
        &self,
        evaluator: &mut Evaluator,
        indices: &[f64],
    ) -> Result<Option<Self>, Fault> {
        let mut has_values = Ok(true);
        let copy = self.with_slots(|_, slot| {
            if let Ok(true) = has_values {
                has_values = slot.work_out(evaluator, indices);
            }
        });
        Ok(has_values?.then_some(copy))
    }
}

impl<K: Clone + for<'a> Keyed<Slots<'a>>> Follows for K {}
