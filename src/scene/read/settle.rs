//! What can be done only once every data set and curve has been read: refusing circles among them,
//! working out the points that formulas give, and warning of pictures that would mislead.

use std::sync::Arc;

use super::value::Fields;
use super::{Parsed, Reader};
use crate::curve::{Short, SingularityKind};
use crate::scene::syntax::Node;
use crate::scene::{CurveId, DataId, Input, Scene, limits, spelling};

/// A fit that misses its formula by this share of the formula's height is no picture of it.
const MISLEADING_ERROR: f64 = 0.1;
/// A sample of more points than this was surely meant as data.
const FEW_POINTS: usize = 200;

fn name_of(input: &Input) -> &str {
    match input {
        Input::Data(name) | Input::Curve(name) => name,
        Input::Param(_) | Input::Varied(_) => "",
    }
}

/// Follows all that the last of `path` reads. An error is the circle, or is empty if there is too much.
fn follow(scene: &Scene, path: &mut Vec<Input>, seen: &mut Vec<Input>) -> Result<(), Vec<Input>> {
    for next in scene.read_by(&path[path.len() - 1]) {
        if let Some(start) = path.iter().position(|earlier| *earlier == next) {
            return Err(path.split_off(start));
        }
        if matches!(next, Input::Param(_) | Input::Varied(_)) || seen.contains(&next) {
            continue;
        }
        if seen.len() == limits::READ_BY_ONE {
            return Err(Vec::new());
        }
        seen.push(next.clone());
        path.push(next);
        follow(scene, path, seen)?;
        path.pop();
    }
    Ok(())
}

/// The entry of this index in one of the scene's lists, or else the scene.
fn entry<'a>(scene: &Fields<'a>, key: &str, index: usize) -> &'a Node {
    let item = scene.get(key).and_then(|list| list.items().get(index));
    item.map_or(scene.node, |item| &item.value)
}

impl Reader<'_> {
    pub(super) fn refuse_circles(&self, fields: &Fields<'_>) -> Parsed<()> {
        let sets = self
            .scene
            .data
            .iter()
            .map(|set| ("data", Input::Data(set.name.as_str().into())));
        let curves = self
            .scene
            .curves
            .iter()
            .map(|curve| ("curves", Input::Curve(curve.name.as_str().into())));
        for (index, (list, input)) in sets.enumerate().chain(curves.enumerate()) {
            let node = entry(fields, list, index);
            follow(&self.scene, &mut vec![input], &mut Vec::new()).map_err(|circle| {
                let names: Vec<_> = circle.iter().map(name_of).collect();
                match names.is_empty() {
                    true => node.fault(format!(
                        "this reads more than {} data sets and curves, itself or through them, which is the limit",
                        limits::READ_BY_ONE
                    )),
                    false => node.fault(format!("these go round in a circle: {}", spelling::circle(&names)))
                        .help("a curve or a data set cannot be made from itself"),
                }
            })?;
        }
        Ok(())
    }

    /// A curve's usual method depends on its points, so all that can be are worked out before the curves.
    pub(super) fn settle_points_that_read_no_curve(&mut self, fields: &Fields<'_>) -> Parsed<()> {
        self.refuse_circles(fields)?;
        self.settle(fields, false)
    }

    pub(super) fn settle_points(&mut self, fields: &Fields<'_>) -> Parsed<()> {
        self.settle(fields, true)
    }

    fn settle(&mut self, fields: &Fields<'_>, has_curves: bool) -> Parsed<()> {
        let params = self.scene.param_values();
        for index in 0..self.scene.data.len() {
            let set = &self.scene.data[index];
            let reached = self.scene.reach(set.inputs());
            let reads_a_curve = reached.iter().any(|input| matches!(input, Input::Curve(_)));
            let reads_a_set = reached.iter().any(|input| matches!(input, Input::Data(_)));
            // A set may have been sorted since its points were first read by another.
            let is_due = if has_curves {
                reads_a_curve || reads_a_set
            } else {
                !reads_a_curve
            };
            if set.rule().is_none() || !is_due {
                continue;
            }
            let node = entry(fields, "data", index);
            let points = self.scene.points_at(DataId(index), &params);
            self.scene.data[index].points =
                Arc::new(points.map_err(|fault| node.formula_fault(fault))?);
            let sampled = self
                .scene
                .data
                .iter()
                .filter(|set| set.rule().is_some_and(|rule| rule.makes_all()));
            let count: usize = sampled.map(|set| set.points.len()).sum();
            let most = limits::ALL_FORMULA_POINTS;
            let rule = format!("a scene takes at most {most} points from formulas");
            node.require(count <= most, rule)?;
        }
        Ok(())
    }

    pub(super) fn warn_of_false_pictures(&mut self) {
        let curves = self.scene.curve_ids();
        let warnings: Vec<_> = curves.filter_map(|id| self.false_picture(id)).collect();
        self.notes.warnings.extend(warnings);
    }

    fn false_picture(&self, id: CurveId) -> Option<String> {
        let (scene, spec) = (&self.scene, &self.scene.curves[id.0]);
        if let Some(formula) = spec.formula() {
            let advice = formula
                .formulas
                .iter()
                .find_map(|formula| formula.odd_root_advice())?;
            let span = scene.fit(id, &scene.start()).ok()?.0.span(0)?;
            let has_gap = span
                .singularities()
                .iter()
                .any(|s| s.kind == SingularityKind::Gap && s.to - s.from > 1e-6);
            return has_gap
                .then(|| format!("part of the curve `{}` is missing: {advice}", spec.name));
        }
        let set = scene.data_of(spec);
        let function = set.function().filter(|_| {
            self.notes.without_method.contains(&spec.name) && set.points.len() <= FEW_POINTS
        })?;
        let (fitted, known) = scene.fit(id, &scene.start()).ok()?;
        let known = known?;
        let heights = (0..=200).map(|step| known.span.point(f64::from(step) / 200.0).y);
        let (low, high) = heights.fold((f64::MAX, f64::MIN), |(low, high), y| {
            (low.min(y), high.max(y))
        });
        let error = known.largest_error(&fitted);
        let by = match error.is_finite() {
            true => format!("by up to {}", Short(error)),
            false => "without bound".to_owned(),
        };
        let key = if known.is_graph() { "y" } else { "xy" };
        (error > MISLEADING_ERROR * (high - low) + 1e-9 * high.abs()).then(|| {
            format!(
                "the curve `{}` is fitted to {} points of the formula, and misses it {by}; to draw the formula itself, write `curves: [({key}: {:?}, over: …)]`",
                spec.name,
                set.points.len(),
                function.curve.source()
            )
        })
    }
}
