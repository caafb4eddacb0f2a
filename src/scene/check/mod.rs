//! Finds what would spoil a scene's pictures, before any long work starts.

mod axes;
mod fits;
mod logarithms;
mod problem;
mod studies;

use super::{Action, CurveSpec, Overlay, ParamId, Scene, Setting, Text, limits, words};
use crate::curve::Method;
use crate::draw::text::check_colors;
use problem::{Checked, no_formula};
pub use problem::{Location, Problem};

/// Says why a text with `$maths$` cannot be typeset, if it cannot.
pub type TextCheck<'a> = &'a dyn Fn(&str) -> Result<(), String>;

pub fn check(scene: &Scene, typesets: TextCheck<'_>) -> Checked {
    let colors = scene.named_colors();
    let typesets = |text: &str| {
        typesets(text)?;
        check_colors(text, &colors).map_err(|error| error.to_string())
    };
    for (place, text) in scene.placed_texts() {
        typesets(&text.filled_with("0")).map_err(|text| place.problem(text))?;
    }
    for (place, text) in scene.plain_labels() {
        typesets(text).map_err(|text| place.problem(text))?;
    }
    for (index, curve) in scene.curves.iter().enumerate() {
        let place = Location::at("curves").index(index);
        scene.check_ranges(curve, &place)?;
        for (entry, &overlay) in curve.show.iter().enumerate() {
            scene.check_overlay(curve, overlay, &place.clone().key("show").index(entry))?;
        }
    }
    for (index, action) in scene.timeline.actions().into_iter().enumerate() {
        if let Action::Show(id, overlays) = action {
            for &overlay in overlays {
                scene.check_overlay(&scene.curves[id.0], overlay, &Location::Action(index))?;
            }
        }
    }
    scene.check_logarithms()?;
    scene.check_fits()?;
    scene.check_studies()
}

impl Scene {
    /// Why the families are too large to draw, if they are.
    pub(super) fn too_many_spans(&self) -> Option<String> {
        let spans = self.curves.iter().filter_map(|curve| {
            let (family, set) = (curve.family.as_ref()?, &self.data[curve.data.0]);
            let mut params = self.param_values();
            let points = family.values.iter().map(|&value| {
                params[family.over.0] = value;
                set.function()
                    .map_or(set.points.len(), |function| function.count_at(&params))
            });
            Some(points.map(|points| points.saturating_sub(1)).sum::<usize>())
        });
        let (spans, most) = (spans.sum::<usize>(), limits::FAMILY_SPANS);
        (spans > most).then(|| {
            format!("the members of the families have {spans} spans in all, and the most is {most}")
        })
    }

    fn placed_texts(&self) -> Vec<(Location, &Text)> {
        let within = |list, index, key| Location::at(list).index(index).key(key);
        let mut texts: Vec<_> = self
            .title
            .iter()
            .map(|text| (Location::at("title"), text))
            .collect();
        for (index, curve) in self.curves.iter().enumerate() {
            texts.extend(
                curve
                    .label
                    .iter()
                    .map(|text| (within("curves", index, "label"), text)),
            );
        }
        for (index, panel) in self.panels.iter().enumerate() {
            texts.extend(
                panel
                    .title
                    .iter()
                    .map(|text| (within("panels", index, "title"), text)),
            );
        }
        for (index, label) in self.labels.iter().enumerate() {
            texts.push((within("labels", index, "text"), &label.text));
        }
        for (index, action) in self.timeline.actions().into_iter().enumerate() {
            if let Action::Say(text) = action {
                texts.push((Location::Action(index), text));
            }
        }
        texts
    }

    /// The texts that have maths but no live values.
    fn plain_labels(&self) -> impl Iterator<Item = (Location, &str)> {
        let params = (self.params.iter().enumerate()).map(|(index, param)| {
            (
                Location::at("params").index(index).key("label"),
                &param.label,
            )
        });
        let data = self.data.iter().enumerate().flat_map(|(index, set)| {
            [("x_label", &set.x_label), ("y_label", &set.y_label)]
                .map(|(key, label)| (Location::at("data").index(index).key(key), label))
        });
        let axes = self.panels.iter().enumerate().flat_map(|(index, panel)| {
            [("x_axis", &panel.x.label), ("y_axis", &panel.y.label)].map(|(key, label)| {
                (
                    Location::at("panels").index(index).key(key).key("label"),
                    label,
                )
            })
        });
        (params.chain(data).chain(axes))
            .filter_map(|(place, label)| Some((place, label.as_deref()?)))
    }

    fn check_overlay(&self, curve: &CurveSpec, overlay: Overlay, place: &Location) -> Checked {
        let set = &self.data[curve.data.0];
        if overlay.applies_to(curve.method, set) {
            return Ok(());
        }
        let Some(guide) = overlay.guide() else {
            return Err(no_formula(place, "`Function`", curve));
        };
        let written = |method: &Method| format!("`{}`", words::capitalised(method.name()));
        let able = Method::all()
            .iter()
            .filter(|method| method.guides().contains(&guide));
        let able: Vec<_> = able.map(|method| written(method)).collect();
        let word = words::word_for(words::OVERLAYS, &overlay);
        Err(place
            .problem(format!("{} has no `{word}` to show", written(curve.method)))
            .help(format!("that overlay is for {}", able.join(" and "))))
    }

    /// Checks that a curve's method accepts every value that its parameters can take, from a
    /// family, the timeline or a slider.
    fn check_ranges(&self, curve: &CurveSpec, place: &Location) -> Checked {
        let method = place.clone().key("method");
        let mut start = self.param_values();
        if let Some(family) = &curve.family {
            if !self.steers(family.over, curve) {
                let name = &self.params[family.over.0].name;
                let key = curve
                    .method
                    .parameters()
                    .first()
                    .map_or("key", |first| first.key());
                return Err((place.clone().key("family"))
                    .problem(format!(
                        "`{}` does not use `{name}`, so its members would all be the same",
                        curve.name
                    ))
                    .help(format!(
                        "give `{name}` to its method or its formula, as in `{key}: {name:?}`"
                    )));
            }
            start[family.over.0] = family.values.first().copied().unwrap_or_default();
        }
        let accepts = |id: ParamId, value: f64, place: &Location| {
            let mut params = start.clone();
            params[id.0] = value;
            let mut following = curve
                .settings
                .iter()
                .filter(|(_, setting)| setting.uses(id));
            let validate = |(key, setting): &(&str, Setting)| {
                curve.method.parameter(key)?.validate(&setting.at(&params))
            };
            following.try_for_each(validate).map_err(|error| {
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
            if !curve.settings.iter().any(|(_, setting)| setting.uses(id)) {
                continue;
            }
            if let Some(family) = curve.family.as_ref().filter(|family| family.over == id) {
                let place = place.clone().key("family");
                family
                    .values
                    .iter()
                    .try_for_each(|&value| accepts(id, value, &place))?;
                continue;
            }
            let declared = Location::at("params").index(index);
            accepts(id, param.value, &declared.clone().key("value"))?;
            for (index, action) in actions.iter().enumerate() {
                for (_, value) in action.values().filter(|&(param, _)| param == id) {
                    accepts(id, value, &Location::Action(index))?;
                }
            }
            // Try zero too, since a setting may accept both signs and yet refuse zero.
            let (low, high) = param.range;
            for value in [low, high, 0_f64.max(low).min(high)] {
                accepts(id, value, &declared.clone().key("range"))
                    .map_err(|p| p.help("narrow its `range`"))?;
            }
        }
        curve
            .method
            .validate(&curve.settings_at(&start))
            .map_err(|error| {
                method
                    .key(error.key().unwrap_or_default())
                    .problem(error.to_string())
            })
    }
}
