//! Finds what would spoil a scene's pictures, before any long work starts.

mod axes;
mod caveats;
mod fits;
mod formulas;
mod logarithms;
mod marks;
mod problem;
mod studies;

use super::{Action, CurveSpec, Input, Moment, Overlay, ParamId, Scene, Setting, words};
use crate::curve::Method;
use crate::draw::plot::overlay::Needs;
use crate::draw::text::check_colors;
use crate::kind::Kinds;
use crate::measure::Failure;
use problem::{Checked, no_formula};
pub use problem::{Location, PathStep, Problem};

/// Says why a text with `$maths$` cannot be typeset, if it cannot.
pub type TextCheck<'a> = &'a dyn Fn(&str) -> Result<(), String>;

pub fn check_texts(scene: &Scene, typesets: TextCheck<'_>) -> Checked {
    for (place, text) in scene.placed_texts() {
        typesets(&text.filled_with("0")).map_err(|text| place.problem(text))?;
    }

    Ok(())
}

pub fn check(scene: &Scene, typesets: TextCheck<'_>) -> Checked {
    check_texts(scene, typesets)?;
    for (index, curve) in scene.curves.iter().enumerate() {
        let place = Location::at("curves").index(index);
        scene.check_ranges(curve, &place)?;
        for (entry, overlay) in curve.show.iter().enumerate() {
            scene.check_overlay(curve, overlay, &place.key("show").index(entry))?;
        }
    }
    for (index, action) in scene.timeline.actions().into_iter().enumerate() {
        if let Action::Show(id, overlays) = action {
            for overlay in overlays {
                scene.check_overlay(&scene.curves[id.0], overlay, &Location::Action(index))?;
            }
        }
    }
    scene.check_logarithms()?;
    scene.check_fits()?;
    scene.check_formulas()?;
    scene.check_marks()?;
    scene.check_studies()
}

impl Scene {
    /// A warning for each text that names a colour that there is not. That part is drawn in plain ink.
    pub(super) fn unknown_colors(&self) -> Vec<String> {
        let colors = self.named_colors();
        let texts = self.placed_texts().into_iter();
        let faults =
            texts.filter_map(|(_, text)| check_colors(&text.filled_with("0"), &colors).err());
        faults.map(|fault| fault.to_string()).collect()
    }

    fn check_overlay(&self, curve: &CurveSpec, overlay: &Overlay, place: &Location) -> Checked {
        let set = self.data_of(curve);
        if overlay.applies_to(curve.method, set) {
            return Ok(());
        }
        let (word, needs) = (overlay.about().word, overlay.role().needs);
        if needs == Needs::Formula {
            return Err(no_formula(place, &format!("`{word}`"), curve));
        }

        if curve.formula().is_some() && !matches!(needs, Needs::Guide(_)) {
            return Err(place.problem(format!(
                "`{word}` needs data points, but `{}` is a formula and has none",
                curve.name
            )));
        }
        let written = |method: &Method| format!("`{}`", words::capitalised(method.name()));
        let able = Method::all()
            .iter()
            .filter(|method| overlay.applies_to(method, set));
        let able: Vec<_> = able.map(|method| written(method)).collect();
        let own = match curve.rule {
            Some(_) => format!("`{}`", curve.method_name()),
            None => written(curve.method),
        };
        let users = match needs {
            Needs::Graph => "graphs, such as `LeastSquares`".to_owned(),
            _ => able.join(" and "),
        };
        Err(place
            .problem(format!("{own} has no `{word}` to show"))
            .help(format!("that overlay is for {users}")))
    }

    /// Checks that a curve's method accepts every value that its parameters can take, from a
    /// family, the timeline or a slider.
    fn check_ranges(&self, curve: &CurveSpec, place: &Location) -> Checked {
        let method = place.key("method");
        let mut start = self.param_values();
        if let Some(family) = &curve.family {
            if !self.steers(family.over, curve) {
                let name = &self.params[family.over.0].name;
                let help = match curve.method.parameters().first() {
                    _ if curve.rule.is_some() => format!("use `{name}` in its formula"),
                    first => {
                        let key = first.map_or("key", |first| first.key());
                        format!(
                            "give `{name}` to its method or its formula, as in `{key}: {name:?}`"
                        )
                    }
                };
                return Err(place
                    .key("family")
                    .problem(format!(
                        "`{}` does not use `{name}`, so its members would all be the same",
                        curve.name
                    ))
                    .help(help));
            }
            start[family.over.0] = family.values.first().copied().unwrap_or_default();
        }
        let following = |id: ParamId| {
            (curve.settings.iter())
                .filter(move |(_, setting)| setting.inputs().contains(&Input::Param(id)))
        };
        let accepts = |id: ParamId, value: f64, place: &Location| {
            let mut moment = Moment::of_params(start.clone());
            moment.params[id.0] = value;
            let validate = |(key, setting): &(&str, Setting)| {
                let value = setting.at(&self.values(setting.inputs(), &moment))?;
                Ok(curve.method.parameter(key)?.validate(&value)?)
            };
            following(id)
                .try_for_each(validate)
                .map_err(|error: Failure| {
                    let name = &self.params[id.0].name;
                    place.problem(format!(
                        "this takes `{name}` to a value that the curve `{}` cannot have: {error}",
                        curve.name
                    ))
                })
        };
        let actions = self.timeline.actions();
        for (index, param) in self.params.iter().enumerate() {
            let id = ParamId(index);
            if following(id).next().is_none() {
                continue;
            }
            if let Some(family) = curve.family.as_ref().filter(|family| family.over == id) {
                let place = place.key("family");
                family
                    .values
                    .iter()
                    .try_for_each(|&value| accepts(id, value, &place))?;
                continue;
            }
            let declared = Location::at("params").index(index);
            accepts(id, param.value, &declared.key("value"))?;
            for (index, action) in actions.iter().enumerate() {
                for (_, value) in action.values().filter(|&(param, _)| param == id) {
                    accepts(id, value, &Location::Action(index))?;
                }
            }
            // Try zero too, since a setting may accept both signs and yet refuse zero.
            let (low, high) = param.range;
            for value in [low, high, param.snapped(0_f64.max(low).min(high))] {
                accepts(id, value, &declared.key("range"))
                    .map_err(|p| p.help("narrow its `range`"))?;
            }
        }
        // A fault in a formula is left for the fits to report.
        let tuning = curve.tuning();
        let settings = tuning.settings(&self.values_with(tuning.inputs(), &start));
        (settings.ok().filter(|_| curve.rule.is_none()))
            .map_or(Ok(()), |settings| curve.method.validate(&settings))
            .map_err(|error| {
                method
                    .key(error.key().unwrap_or_default())
                    .problem(error.to_string())
            })
    }
}
