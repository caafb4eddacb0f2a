//! Adding, removing and moving points, with all that counts or follows them kept in step.

use std::sync::Arc;

use super::Refusal;
use crate::curve::{Data, DataPoint, Parameter, Value};

use crate::scene::{
    CurveSpec, DataId, DataSet, Form, Number, OwnKind, PointId, PointRule, Position, Rule, Scene,
    Setting, Source,
};

impl DataSet {
    /// The points, for adding or removing one. The formulas of the others follow their new indices.
    fn renumbered(&mut self, renumber: &dyn Fn(usize) -> Option<usize>) -> &mut Data {
        if let Source::Rule(PointRule::Each(formulas)) = &mut self.source {
            Arc::make_mut(formulas)
                .retain_mut(|point| renumber(point.index).map(|to| point.index = to).is_some());
            if !formulas.is_empty() {
                return Arc::make_mut(&mut self.points);
            }
        }
        self.points_mut()
    }
}

impl Scene {
    fn curves_through_mut(&mut self, id: DataId) -> impl Iterator<Item = &mut CurveSpec> {
        (self.curves.iter_mut()).filter(move |curve| curve.data == Some(id))
    }

    /// As much of a move as a point's formulas allow. Whatever follows a formula stays as it is.
    pub(super) fn free_to_move(
        &mut self,
        id: PointId,
        mut to: DataPoint,
        params: &[f64],
    ) -> Result<DataPoint, String> {
        let shown = self.points_at(id.data, params)?.at(id.index);
        let set = &mut self.data[id.data.0];
        let (was, Source::Rule(PointRule::Each(formulas))) =
            (set.points.at(id.index), &mut set.source)
        else {
            return Ok(to);
        };
        let Some(point) = Arc::make_mut(formulas)
            .iter_mut()
            .find(|point| point.index == id.index)
        else {
            return Ok(to);
        };
        match &mut point.position {
            Some(Position::Pair([Number::Fixed(x), _])) => (*x, to.y) = (to.x, was.y),
            Some(Position::Pair([_, Number::Fixed(y)])) => (to.x, *y) = (was.x, to.y),
            Some(_) if to.position() != shown.position() => {
                return Err("This point follows a formula. Move the sliders that it reads.".into());
            }
            Some(_) => (to.x, to.y) = (was.x, was.y),
            None => {}
        }
        to.slope = point.slope.as_ref().map_or(to.slope, |_| was.slope);
        to.tangent = point.tangent.as_ref().map_or(to.tangent, |_| was.tangent);
        to.curvature = point
            .curvature
            .as_ref()
            .map_or(to.curvature, |_| was.curvature);
        Ok(to)
    }

    /// Gives a new point a weight of 1, or drops a removed point's. Knots that were listed no longer suit.
    fn reweigh(&mut self, id: DataId, index: usize, is_added: bool) {
        for curve in self.curves_through_mut(id) {
            curve.settings.retain(|(key, _)| *key != "knots");
            for (_, setting) in curve
                .settings
                .iter_mut()
                .filter(|(key, _)| *key == "weights")
            {
                let mut weights = match setting {
                    Setting::Fixed(value) => {
                        value.numbers().iter().copied().map(Number::Fixed).collect()
                    }
                    Setting::List(numbers) => std::mem::take(numbers),
                    _ => continue,
                };
                match is_added {
                    true => weights.insert(index.min(weights.len()), Number::Fixed(1.0)),
                    false if index < weights.len() => drop(weights.remove(index)),
                    false => {}
                }
                *setting = Setting::list(weights);
            }
        }
    }

    /// Inserts a point before `index`. Both halves of a split span keep its settings.
    pub fn insert_point(
        &mut self,
        id: DataId,
        index: usize,
        point: DataPoint,
    ) -> Result<(), Refusal> {
        let renumber = |point| Some(point + usize::from(point >= index));
        self.data[id.0].renumbered(&renumber).insert(index, point);
        self.reweigh(id, index, true);
        self.respan(id, index.saturating_sub(1), true);
        self.renumber(id, &renumber, Form::Absent)
    }

    /// Removes a point and the steps that move it. The joined span keeps the settings of its first half.
    pub fn remove_point(&mut self, id: DataId, index: usize) -> Result<(), Refusal> {
        let renumber = |point| (point != index).then(|| point - usize::from(point > index));
        let DataPoint { x, y, .. } = self.data[id.0].points.at(index);
        self.data[id.0].renumbered(&renumber).remove(index);
        self.reweigh(id, index, false);
        self.respan(id, index, false);
        self.renumber(id, &renumber, (x, y).into())
    }

    /// Takes a point to another place in the order, with all that names it.
    pub(super) fn reorder_point(
        &mut self,
        id: PointId,
        to: usize,
        point: DataPoint,
    ) -> Result<(), Refusal> {
        let is_later = to > id.index;
        let (old, new) = (
            id.index + usize::from(!is_later),
            to + usize::from(is_later),
        );
        self.insert_point(id.data, new, point)?;
        let moved = |index| Some(if index == old { new } else { index });
        self.renumber(id.data, &moved, Form::Absent)?;
        self.remove_point(id.data, old)
    }

    /// Doubles or drops the entry for `span` in every list of one value a span.
    fn respan(&mut self, id: DataId, span: usize, doubled: bool) {
        /// Returns false if that leaves the list empty.
        fn mend<T: Clone>(list: &mut Vec<T>, span: usize, doubled: bool) -> bool {
            let Some(last) = list.len().checked_sub(1) else {
                return false;
            };
            let span = span.min(last);
            if doubled {
                list.insert(span, list[span].clone());
            } else {
                list.remove(span);
            }
            !list.is_empty()
        }
        let fewer = self.data[id.0].points.len() - usize::from(doubled);
        for curve in self.curves_through_mut(id) {
            let mut span = span;
            // A blend has one more span only for each `stride` points.
            if let Some(Rule::Own(method)) = &curve.rule
                && let OwnKind::Blend { stride, closed } = method.kind
            {
                let first = if closed { 0 } else { method.formulas.len() };
                if (fewer + 1) % stride != first % stride {
                    continue;
                }
                span /= stride;
            }
            let is_per_span = |key| curve.method.parameter(key).is_ok_and(Parameter::per_span);
            curve.settings.retain_mut(|(key, setting)| match setting {
                _ if !is_per_span(key) => true,
                Setting::Fixed(Value::List(values)) => mend(values, span, doubled),
                Setting::List(numbers) => {
                    let kept = mend(numbers, span, doubled);
                    *setting = Setting::list(std::mem::take(numbers));
                    kept
                }
                _ => true,
            });
        }
    }
}
