//! Making a scene ready for a study: giving its settings and its points parameters, and adding the plot.

use std::sync::Arc;

use super::curves::{Knob, promote, put};
use super::refusal::Refusal;
use crate::curve::Value;
use crate::formula::Followed;
use crate::scene::write::{Entry, Form};
use crate::scene::{
    Formula, Moment, Number, Panel, PanelId, Param, ParamId, Part, PointFormula, PointId,
    PointRule, Position, Scene, Setting, Source,
};

impl Scene {
    /// The panel that follows some formula over just these parameters, unless it has a title that speaks of that.
    pub fn study_over(&self, params: &[ParamId]) -> Option<PanelId> {
        let is_it = |panel: &Panel| {
            panel.title.is_none()
                && (panel.plot.formulas().first()).is_some_and(|own| own.over == params)
        };
        self.panels.iter().position(is_it).map(PanelId)
    }

    /// The scene with a graph of a formula against one knob, or its map over two. That takes the place of any other
    /// over the same ones.
    pub(super) fn with_study(
        &self,
        knobs: &[Knob],
        quantity: &str,
        names: &[&str],
    ) -> Result<Self, Refusal> {
        let mut scene = self.clone();
        let params =
            (knobs.iter().map(|&knob| promote(&mut scene, knob))).collect::<Result<Vec<_>, _>>()?;
        let (word, axes) = if params.len() == 1 {
            ("Against", &["param"][..])
        } else {
            ("Map", &["x", "y"][..])
        };
        let name = |id: &ParamId| Form::from(scene.params[id.0].name.as_str());
        let mut keys = Vec::from_iter(axes.iter().copied().zip(params.iter().map(name)));
        keys.push(("quantity", quantity.into()));
        if params.len() > 1 && !names.is_empty() {
            let named = (0..)
                .zip(names)
                .map(|(value, &name)| Entry::new(&value.to_string(), name));
            keys.push(("names", Form::map(named)));
        }
        let plot = Form::of(word, keys);
        scene.rewritten(|description| match scene.study_over(&params) {
            Some(panel) => description.set(Part::Panel(panel), "plot", plot),
            None => (description.list("panels"))
                .map(|all| all.push(Entry::new("", Form::of("", [("plot", plot)])))),
        })
    }

    /// A formula as a function of a knob, with all else as it is at a moment, and that knob's range.
    pub fn follow_knob(
        &self,
        source: &str,
        knob: Knob,
        moment: &Moment,
    ) -> Option<(Followed, Param)> {
        let mut scene = self.clone();
        let id = promote(&mut scene, knob).ok()?;
        Some((
            scene.follow(source, vec![id], moment.clone())?,
            scene.params.swap_remove(id.0),
        ))
    }

    /// A formula as a function of where a point is, with all else as it is at a moment.
    pub fn follow_point(&self, source: &str, point: PointId, moment: &Moment) -> Option<Followed> {
        let (mut scene, mut moment) = (self.clone(), moment.clone());
        let over = ["x", "y"].map(|name| scene.add_param(Param::suggested(name, 0.0, &[])));
        let points = self.points_at(point.data, &moment.params).ok()?;
        let set = &mut scene.data[point.data.0];
        let mut formulas = match set.rule() {
            Some(PointRule::Each(formulas)) => formulas.to_vec(),
            _ => Vec::new(),
        };
        (point.index < points.len()).then_some(())?;
        // Of two formulas for one point, the later has the last word.
        formulas.push(PointFormula {
            index: point.index,
            position: Some(Position::Pair(over.map(Number::Param))),
            ..PointFormula::default()
        });
        (set.points, set.source) = (
            Arc::new(points),
            Source::Rule(PointRule::Each(Arc::new(formulas))),
        );
        moment.moved.remove(&(point.data, point.index));
        scene.follow(source, over.into(), moment)
    }

    /// `moment` may be from before some parameters were added.
    pub fn follow(&self, source: &str, over: Vec<ParamId>, mut moment: Moment) -> Option<Followed> {
        moment.params.resize(self.params.len(), 0.0);
        let formula = Formula::number_or_test(source, &self.names()).ok()?;
        Some(self.bound(&Followed::new(formula, over), &moment))
    }

    /// Calls the only curve of a table `p`, and has its curves follow a parameter for each of these keys.
    pub fn name_for_study<'a>(
        &mut self,
        keys: impl Iterator<Item = &'a str>,
    ) -> Result<(), String> {
        if let [only] = &mut self.curves[..] {
            only.name = "p".to_owned();
        }
        for key in keys {
            let first = self.curves.first().ok_or("the table has no curves")?;
            let parameter = first
                .method
                .parameter(key)
                .map_err(|error| format!("--vary: {error}"))?;
            let slider = parameter
                .slider()
                .ok_or(format!("--vary: `{key}` does not take one number"))?;
            let value = match first.setting(key) {
                Some(&Setting::Fixed(Value::Number(given))) => given,
                _ if let Some(Value::Number(usual)) = parameter.default() => usual,
                _ => *slider.start(),
            };
            let id = self.add_param(Param::suggested(key, value, &[parameter]));
            (self.curves.iter_mut())
                .for_each(|curve| put(curve, parameter.key(), Some(Setting::param(id))));
        }
        Ok(())
    }
}
