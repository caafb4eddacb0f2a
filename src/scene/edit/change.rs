//! Small changes to a scene, each of which knows its own undo.

use std::mem::swap;
use std::ops::Range;
use std::sync::Arc;

use crate::curve::Data;
use crate::formula::Definitions;
use crate::scene::{
    CurveId, CurveSpec, DataId, DataSet, Logarithms, Mark, OwnMethod, Panel, Param, ParamId, Scene,
    Source, Text, ThemeName, Timeline,
};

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
    // A list is replaced whole when its length changes, since ids are indices into it.
    Params(Vec<Param>),
    Definitions(Arc<Definitions>),
    DataSets(Vec<DataSet>),
    Methods(Vec<Arc<OwnMethod>>),
    Curves(Vec<CurveSpec>),
    Panels(Vec<Panel>),
    Marks(Vec<Mark>),
    Timeline(Timeline),
    Title(Option<Text>),
    Theme(ThemeName),
    Columns(Option<usize>),
    FitLog(Logarithms),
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
            Self::Params(params) => swap(&mut scene.params, params),
            Self::Definitions(definitions) => swap(&mut scene.definitions, definitions),
            Self::Methods(methods) => swap(&mut scene.methods, methods),
            Self::DataSets(data) => swap(&mut scene.data, data),
            Self::Curves(curves) => swap(&mut scene.curves, curves),
            Self::Panels(panels) => swap(&mut scene.panels, panels),
            Self::Marks(marks) => swap(&mut scene.marks, marks),
            Self::Timeline(timeline) => swap(&mut scene.timeline, timeline),
            Self::Title(title) => swap(&mut scene.title, title),
            Self::Theme(theme) => swap(&mut scene.theme, theme),
            Self::FitLog(logarithms) => swap(&mut scene.fit_log, logarithms),
            Self::Columns(columns) => swap(&mut scene.columns, columns),
        }
        self
    }

    /// The changes that turn one scene into another, in any order.
    pub fn between(old: &Scene, new: &Scene) -> Vec<Self> {
        // Naming every field makes the compiler ask for a change for any that is added.
        let Scene {
            title,
            theme,
            params,
            definitions,
            data,
            methods,
            curves,
            fit_log,
            panels,
            columns,
            marks,
            timeline,
            fits: _,
        } = new;
        let mut changes = Vec::new();
        match differing(&old.params, params) {
            Some(each) => changes.extend(each.map(|(i, param)| Self::Param(ParamId(i), param))),
            None => changes.push(Self::Params(params.clone())),
        }
        match differing(&old.curves, curves) {
            Some(each) => changes.extend(each.map(|(i, curve)| Self::Curve(CurveId(i), curve))),
            None => changes.push(Self::Curves(curves.clone())),
        }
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
        changes.extend(
            (old.definitions != *definitions).then(|| Self::Definitions(definitions.clone())),
        );
        changes.extend((old.methods != *methods).then(|| Self::Methods(methods.clone())));
        changes.extend((old.panels != *panels).then(|| Self::Panels(panels.clone())));
        changes.extend((old.marks != *marks).then(|| Self::Marks(marks.clone())));
        changes.extend((old.timeline != *timeline).then(|| Self::Timeline(timeline.clone())));
        changes.extend((old.title != *title).then(|| Self::Title(title.clone())));
        changes.extend((old.theme != *theme).then_some(Self::Theme(*theme)));
        changes.extend((old.fit_log != *fit_log).then_some(Self::FitLog(*fit_log)));
        changes.extend((old.columns != *columns).then_some(Self::Columns(*columns)));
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

/// The new entries that differ from the old ones, if there are as many of each.
fn differing<T: Clone + PartialEq>(
    old: &[T],
    new: &[T],
) -> Option<impl Iterator<Item = (usize, T)>> {
    let changed = (0..new.len()).filter(|&index| old[index] != new[index]);
    (old.len() == new.len()).then(|| changed.map(|index| (index, new[index].clone())))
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
