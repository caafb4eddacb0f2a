//! Where a mark is, as formulas, and the places that those come to.

use super::MarkKind;
use super::kinds::Dot;
use crate::curve::{Point, Short};
use crate::draw::inputs::{Follows, Slot};
use crate::formula::{Fault, Input, Name, Values};
use crate::kind::keys;
use crate::measure::Number;

/// How often one mark may repeat.
const MOST_INSTANCES: usize = 2_000;
/// How many points all the repeats of one mark may have together.
const MOST_POINTS: usize = 40_000;

/// The whole numbers for which a mark is repeated. Its formulas have that number as their variable.
#[derive(Clone, Debug, PartialEq)]
pub struct Each {
    pub name: String,
    pub range: [Number; 2],
}

keys! {
    /// A mark's kind with its own keys, and how often it repeats.
    pub struct Geometry {
        /// The mark is repeated for each whole number of a range, as in `("k", 1, "n")`.
        each: Option<Each> = None, "" or "one mark";
    } and {
        kind: MarkKind = Dot::default().into();
    }
}

/// One repeat of a mark, worked out.
#[derive(Clone, Debug, PartialEq)]
pub struct Instance {
    /// The whole number that it is for, or 0 if the mark does not repeat.
    pub index: f64,
    pub kind: MarkKind,
}

impl Instance {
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
        let of_range = self.each.iter().flat_map(|each| &each.range);
        let mut inputs = self.kind.inputs();
        inputs.extend(of_range.flat_map(Number::inputs));
        inputs
    }

    /// The curves that it is drawn from.
    pub fn curves(&self) -> Vec<Name> {
        self.kind.gather(|_, slot| match slot {
            Slot::Curve(name) => Some(name.clone()),
            _ => None,
        })
    }

    /// The key that gives each of its points.
    pub fn point_keys(&self) -> Vec<&'static str> {
        (self.kind).gather(|key, slot| matches!(slot, Slot::Position(_)).then_some(key.name))
    }

    /// Each repeat, but for those in which something has no value.
    pub fn at(&self, values: &Values) -> Result<Vec<Instance>, Fault> {
        let indices = self.indices(values)?;
        if indices.is_empty() {
            return Ok(Vec::new());
        }
        let kinds = self.kind.worked_out(&indices, values)?;
        let instance =
            |(index, kind): (f64, Option<MarkKind>)| Some(Instance { index, kind: kind? });
        Ok(indices
            .into_iter()
            .zip(kinds)
            .filter_map(instance)
            .collect())
    }

    fn indices(&self, values: &Values) -> Result<Vec<f64>, Fault> {
        let Some(Each { range, .. }) = &self.each else {
            return Ok(vec![0.0]);
        };
        let (first, last) = (
            (range[0].at(values)? - 1e-9).ceil(),
            (range[1].at(values)? + 1e-9).floor(),
        );
        let (count, most) = (
            last - first + 1.0,
            MOST_INSTANCES.min(MOST_POINTS / self.point_keys().len().max(1)),
        );
        if count > most as f64 {
            return Err(Fault::whole(format!(
                "this mark repeats {} times, and the most is {most}",
                Short(count)
            )));
        }
        Ok((0..count as u32)
            .map(|step| first + f64::from(step))
            .collect())
    }
}
