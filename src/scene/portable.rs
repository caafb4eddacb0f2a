//! A scene that can be handed to anyone: it names no file, and holds only the data that it draws.

use std::collections::BTreeSet;
use std::path::PathBuf;
use std::sync::Arc;

use super::references::{Holder, Reference, Referent};
use super::{
    Action, CurveId, CurveSpec, DataId, DataSet, Document, Error, Scene, Setting, Source, write,
};
use crate::curve::{Data, DataPoint, Kind, Value, methods};

/// The most points that a portable scene holds in all, unless they cannot be thinned.
const MOST_POINTS: usize = 10_000;
/// No set is thinned to fewer than this.
const FEWEST_POINTS: usize = 200;

impl Scene {
    /// The scene with its tables written out and its long data thinned. The document's text has no
    /// comments, and its warnings say what was thinned. With it come the files whose numbers it holds.
    pub fn portable(&self) -> Result<(Document, Vec<PathBuf>), Error> {
        let mut scene = self.clone();
        let is_given = |id: &DataId| self.data[id.0].rule().is_none();
        let given = (0..self.data.len()).map(DataId).filter(is_given);
        let (references, mut drawn) = (self.references(), Vec::new());
        for id in given {
            if self.draws(id, &references) || !scene.forget(id) {
                drawn.push(id);
            }
        }
        let tables = drawn.iter().filter_map(|id| self.data[id.0].file());
        let tables: BTreeSet<_> = tables.map(PathBuf::from).collect();
        let count = |scene: &Scene, id: DataId| scene.data[id.0].points.len();
        let is_too_long = drawn.iter().map(|&id| count(&scene, id)).sum::<usize>() > MOST_POINTS;
        let share = (MOST_POINTS / drawn.len().max(1)).max(FEWEST_POINTS);
        let mut warnings = Vec::new();
        for id in drawn {
            let is_numbered = numbers_points_of(id, &references);
            if !is_numbered {
                scene.drop_unread_columns(id);
            }
            if is_too_long && count(&scene, id) > share {
                warnings.push(scene.thin(id, share, is_numbered));
            }
        }
        let name = "the page's scene";
        let text = write::standing_alone(&scene).map_err(|text| Error::new(name, text))?;
        let mut document = Document::parse(name, &text, "".as_ref())?;
        document.warnings = warnings;
        Ok((document, Vec::from_iter(tables)))
    }

    /// Whether anything in the picture comes from a set.
    fn draws(&self, id: DataId, references: &[Reference]) -> bool {
        let shows = |curve: CurveId| {
            let morphs =
                |action: &&Action| matches!(action, Action::Morph { to, .. } if *to == curve);
            let reads =
                |other: &Reference| other.is_read && other.to == Referent::Thing(curve.into());
            self.panels.iter().any(|panel| self.shows(panel, curve))
                || references.iter().any(reads)
                || self.timeline.actions().iter().any(morphs)
        };
        numbers_points_of(id, references) || self.ids_through(id).any(shows)
    }

    /// Puts stand-ins in the place of a set that nothing draws. Returns false, and does nothing, if
    /// that would change the timeline's length.
    fn forget(&mut self, id: DataId) -> bool {
        let mut without = self.clone();
        // A single curve stays, as a straight line, since the colours of later ones count it.
        let mut settle = |curve: CurveId| {
            if without.curves[curve.0].family.is_some() {
                return without.remove(curve.into()).is_ok();
            }
            without.set_method(curve, &methods::LINEAR).is_ok()
        };
        let is_free =
            self.ids_through(id).rev().all(&mut settle) && without.duration() == self.duration();
        if is_free {
            let stand_ins = [1.0, 2.0].map(|at| DataPoint::new(at, at));
            without.data[id.0] =
                DataSet::new(&self.data[id.0].name, stand_ins.into_iter().collect());
            *self = without;
        }
        is_free
    }

    /// Drops a table's slopes, tangents and curvatures, if no method and no formula reads them.
    fn drop_unread_columns(&mut self, id: DataId) {
        let reads_more = |CurveSpec { method, .. }: &CurveSpec| {
            method.uses_slopes() || method.uses_tangents() || method.uses_curvatures()
        };
        let set = &self.data[id.0];
        if matches!(set.source, Source::File(_)) && !self.curves_through(id).any(reads_more) {
            let bare = set
                .points
                .iter()
                .map(|point| DataPoint::from(point.position()));
            self.data[id.0].points = Arc::new(bare.collect());
        }
    }

    /// Thins a set to at most `most` points if it can be, and says what was done.
    fn thin(&mut self, id: DataId, most: usize, is_numbered: bool) -> String {
        let (set, curves) = (&self.data[id.0], || self.curves_through(id));
        let (name, count) = (set.name.clone(), set.points.len());
        let has_lists = curves()
            .flat_map(|curve| &curve.settings)
            .any(|(key, setting)| {
                matches!(setting, Setting::List(_) | Setting::Fixed(Value::List(_)))
                    && *key != "inflection"
            });
        if has_lists || is_numbered {
            return format!(
                "the page holds all {count} points of `{name}`, since the scene counts on their numbers; \
                 it will be large and slow"
            );
        }
        // Peaks and troughs alone would mislead a curve that passes among the points.
        let keeps_peaks = curves().all(|curve| {
            curve.method.kind() == Kind::Graph && curve.method.promises().interpolates
        });
        let (kept, how) = match keeps_peaks {
            true => (
                peaks(&set.points, most),
                "the highest and lowest of each stretch",
            ),
            false => (evenly(count, most), "evenly chosen"),
        };
        let points: Data = kept.into_iter().map(|index| set.points.at(index)).collect();
        let left = points.len();
        *self.data[id.0].points_mut() = points;
        format!(
            "the page shows {left} of the {count} points of `{name}`, {how}, and its curve is fitted to those"
        )
    }
}

/// Whether a formula or a step picks out points of a set by their numbers.
fn numbers_points_of(id: DataId, references: &[Reference]) -> bool {
    references
        .iter()
        .any(|reference| match (reference.to, reference.holder) {
            (Referent::Point(of, _), _) | (Referent::Data(of), Holder::Step) => of == id,
            (Referent::Data(of), _) => reference.is_read && of == id,
            _ => false,
        })
}

/// `most` of `count` indices, from the first to the last.
fn evenly(count: usize, most: usize) -> Vec<usize> {
    (0..most)
        .map(|nth| (nth as u64 * (count as u64 - 1) / (most as u64 - 1)) as usize)
        .collect()
}

/// The indices of both ends, and of the lowest and the highest point in each of some equal stretches.
fn peaks(points: &Data, most: usize) -> Vec<usize> {
    let ys = points.ys();
    let by_height = |a: &usize, b: &usize| ys[*a].total_cmp(&ys[*b]);
    let mut kept = vec![0, ys.len() - 1];
    for ends in evenly(ys.len(), most / 2).windows(2) {
        let stretch = ends[0]..ends[1];
        kept.extend(stretch.clone().min_by(by_height));
        kept.extend(stretch.max_by(by_height));
    }
    kept.sort_unstable();
    kept.dedup();
    kept
}
