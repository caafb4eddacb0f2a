//! Small changes to a scene, each of which knows its own undo.

use std::mem::swap;
use std::ops::Range;
use std::sync::Arc;

use crate::curve::Data;
use crate::scene::{CurveId, CurveSpec, DataId, DataSet, Param, ParamId, Scene, Source};

/// A new value for one part of a scene.
#[derive(Clone, Debug, PartialEq)]
pub enum Change {
    /// Puts `points` in place of a range of a set's points, and says where the set now comes from.
    Points {
        data: DataId,
        range: Range<usize>,
        points: Data,
        source: Source,
    },
    Param(ParamId, Param),
    Curve(CurveId, CurveSpec),
    DataSets(Vec<DataSet>),
    /// Replaces all of the scene but its data. This scene has none, so that it holds no points.
    AllButData(Box<Scene>),
}

impl Change {
    /// Makes the change, and gives the one that takes it back.
    #[must_use]
    pub fn apply(mut self, scene: &mut Scene) -> Self {
        match &mut self {
            Self::Points {
                data,
                range,
                points,
                source,
            } => {
                let set = &mut scene.data[data.0];
                swap(&mut set.source, source);
                splice(Arc::make_mut(&mut set.points), range, points);
            }
            Self::Param(id, param) => swap(&mut scene.params[id.0], param),
            Self::Curve(id, curve) => swap(&mut scene.curves[id.0], curve),
            Self::DataSets(data) => swap(&mut scene.data, data),
            Self::AllButData(other) => {
                swap(scene, other);
                swap(&mut scene.data, &mut other.data);
            }
        }
        self
    }

    /// The changes that turn one scene into another, in any order.
    pub fn between(old: &Scene, new: &Scene) -> Vec<Self> {
        let [mut mended, wanted] = [old, new].map(|scene| Scene {
            data: Vec::new(),
            ..scene.clone()
        });
        // Sliders change single parameters and curves in every frame, so those have small changes.
        let params =
            differing(&old.params, &new.params).map(|(i, param)| Self::Param(ParamId(i), param));
        let curves =
            differing(&old.curves, &new.curves).map(|(i, curve)| Self::Curve(CurveId(i), curve));
        let mut changes: Vec<_> = params.chain(curves).collect();
        for change in changes.clone() {
            _ = change.apply(&mut mended);
        }
        if mended != wanted {
            changes = vec![Self::AllButData(Box::new(wanted))];
        }
        let data = &new.data;
        let without_points = |set: &DataSet| DataSet {
            points: Arc::default(),
            source: Source::Points,
            ..set.clone()
        };
        if old
            .data
            .iter()
            .map(without_points)
            .eq(data.iter().map(without_points))
        {
            let sets = old.data.iter().zip(data).enumerate();
            changes
                .extend(sets.filter_map(|(i, (old, new))| Self::between_sets(DataId(i), old, new)));
        } else {
            changes.push(Self::DataSets(data.clone()));
        }

        changes
    }

    /// The change of only those points that lie between the first and the last that differ.
    fn between_sets(data: DataId, old: &DataSet, new: &DataSet) -> Option<Self> {
        let (from, to) = (&old.points, &new.points);
        let before = match Arc::ptr_eq(from, to) {
            true => from.len(),
            false => from
                .iter()
                .zip(to.iter())
                .take_while(|(a, b)| a == b)
                .count(),
        };
        let backwards = from
            .iter()
            .rev()
            .zip(to.iter().rev())
            .take(from.len().min(to.len()) - before);
        let after = backwards.take_while(|(a, b)| a == b).count();
        let range = before..from.len() - after;
        let points: Data = (before..to.len() - after)
            .map(|index| to.at(index))
            .collect();
        let differs = !range.is_empty() || !points.is_empty() || old.source != new.source;
        differs.then(|| Self::Points {
            data,
            range,
            points,
            source: new.source.clone(),
        })
    }

    /// How many data points it holds, which is nearly all of its memory.
    pub fn point_count(&self) -> usize {
        match self {
            Self::Points { points, .. } => points.len(),
            Self::DataSets(sets) => sets.iter().map(|set| set.points.len()).sum(),
            _ => 0,
        }
    }
}

/// The new entries that differ from the old ones in the same places.
fn differing<T: Clone + PartialEq>(old: &[T], new: &[T]) -> impl Iterator<Item = (usize, T)> {
    let changed = (0..old.len().min(new.len())).filter(|&index| old[index] != new[index]);
    changed.map(|index| (index, new[index].clone()))
}

/// Swaps a range of `all` with `part`, and leaves `range` where `part` has gone.
fn splice(all: &mut Data, range: &mut Range<usize>, part: &mut Data) {
    let removed = range.clone().map(|index| all.at(index)).collect();
    if part.len() == range.len() {
        range
            .clone()
            .zip(part.iter())
            .for_each(|(index, point)| all.set(index, point));
    } else {
        let (before, after) = (all.iter().take(range.start), all.iter().skip(range.end));
        *all = before.chain(part.iter()).chain(after).collect();
    }
    range.end = range.start + part.len();
    *part = removed;
}
