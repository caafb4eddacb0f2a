//! Edits to curves, parameters and plots, as plain functions of a scene.

use super::Refusal;
use crate::curve::{Method, Settings, Value};
use crate::formula::Values;
use crate::scene::overlays::Breaks;
use crate::scene::{
    Act, Action, CurveId, CurveSpec, Ease, Family, Input, LiveValue, Number, Panel, PanelId, Param,
    ParamId, Plot, Scene, Setting, Step, Sweep, Target, Text, TextPart, Timeline,
};

/// How many members a fan has. A fan is a family that is drawn behind a single curve.
const MEMBERS: usize = 21;
/// The members of a formula's fan may cross, so it has fewer.
const FORMULA_MEMBERS: usize = 13;
/// The most spans that a fan may have in all, so that one click cannot stall the window.
const MOST_FAN_SPANS: usize = 200_000;

/// How long the steps take that a sweep adds to the end of the timeline.
pub const SWEEP_SECONDS: f64 = 6.0;

/// A number that can be swept or fanned out.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Knob {
    Param(ParamId),
    /// A method's key, with the value that it has now. It becomes a parameter of the scene.
    Key(CurveId, &'static str, f64),
}

impl Knob {
    pub fn param(self) -> Option<ParamId> {
        match self {
            Self::Param(id) => Some(id),
            Self::Key(..) => None,
        }
    }

    /// Whether two are one, whatever values they have.
    pub fn is_same(self, other: Self) -> bool {
        match (self, other) {
            (Self::Key(curve, key, _), Self::Key(other, same, _)) => (curve, key) == (other, same),
            _ => self == other,
        }
    }
}

pub fn check_settings(scene: &Scene, id: CurveId, params: &[f64]) -> Result<(), String> {
    let curve = &scene.curves[id.0];
    // A formula that fails is shown as a problem with the curve, and must not hold its slider back.
    if curve.rule.is_some() {
        return Ok(());
    }
    let tuning = curve.tuning();
    let settings = tuning.settings(&scene.values_with(tuning.inputs(), params))?;
    (curve.method.validate(&settings)).map_err(|error| error.to_string())
}

/// Gives a key a setting, in place of any other key that decides the same thing.
pub(super) fn put(curve: &mut CurveSpec, key: &'static str, setting: Option<Setting>) {
    let method = curve.method;
    let subject = |key| {
        method
            .parameter(key)
            .ok()
            .and_then(|p| p.solves())
            .unwrap_or(key)
    };
    let is_rival = |other| setting.is_some() && subject(other) == subject(key);
    curve
        .settings
        .retain(|&(other, _)| other != key && !is_rival(other));
    curve.settings.extend(setting.map(|setting| (key, setting)));
    let rank = |key| method.parameters().iter().position(|p| p.key() == key);
    curve.settings.sort_by_key(|&(key, _)| rank(key));
}

pub fn set_key(
    scene: &mut Scene,
    id: CurveId,
    key: &'static str,
    value: Option<Value>,
    params: &[f64],
) -> Result<(), String> {
    put(&mut scene.curves[id.0], key, value.map(Setting::Fixed));
    check_curve(scene, id, params)
}

/// Takes on new settings. Whatever they leave at the value of a parameter still follows it.
pub fn adopt(scene: &mut Scene, id: CurveId, new: &Settings, params: &[f64]) -> Result<(), String> {
    let values = scene.values_with(scene.curves[id.0].tuning().inputs(), params);
    let curve = &mut scene.curves[id.0];
    let keys = curve.method.parameters().iter().map(|p| p.key());
    let merged = |key| Some((key, merge(curve.setting(key), new.get(key)?, &values)));
    curve.settings = keys.filter_map(merged).collect();
    check_curve(scene, id, params)
}

fn merge(old: Option<&Setting>, new: &Value, now: &Values) -> Setting {
    let old_in_span = |span: usize| match old {
        Some(Setting::Number(number)) => Some(number.clone()),
        Some(Setting::List(numbers)) => numbers.get(span).cloned(),
        _ => None,
    };
    match (old, new) {
        (Some(old), new) if old.at(now).as_ref() == Ok(new) => old.clone(),
        (_, Value::List(values)) => {
            let number = |(span, &value): (usize, &f64)| {
                let kept = old_in_span(span).filter(|old| old.at(now) == Ok(value));
                kept.unwrap_or(Number::Fixed(value))
            };
            Setting::list(values.iter().enumerate().map(number).collect())
        }
        (_, new) => Setting::Fixed(new.clone()),
    }
}

/// Checks a curve's settings, and that its family still has members that differ.
fn check_curve(scene: &Scene, id: CurveId, params: &[f64]) -> Result<(), String> {
    check_settings(scene, id, params)?;
    match scene.family_of(id) {
        Some(family) if !scene.steers(family.over, &scene.curves[id.0]) => Err(format!(
            "The members of this family differ in {}, so it must go on following that.",
            scene.params[family.over.0].name
        )),
        _ => Ok(()),
    }
}

/// Changes the method. A curve that was named after the old one is named after the new one.
pub fn set_method(scene: &mut Scene, id: CurveId, method: &'static Method) -> Result<(), Refusal> {
    let is_read = scene.is_read(&Input::Curve(scene.curves[id.0].name.as_str().into()));
    let is_free = !is_read && scene.curve_named(method.name()).is_none();
    let curve = &mut scene.curves[id.0];
    if curve.method == method {
        return Ok(());
    }
    if is_free && curve.name == curve.method_name() {
        curve.name = method.name().to_owned();
    }
    // A label may name the old method, or show one of its parameters.
    let old_name = curve.method_name().to_owned();
    curve
        .label
        .take_if(|label| label.is_live() || label.to_string() == old_name);
    scene.set_method(id, method)?;
    warn_of_breaks(scene, id);
    Ok(())
}

/// Adds a curve of another method through the same points.
pub fn compare(scene: &mut Scene, with: CurveId, method: &'static Method) -> Result<(), Refusal> {
    let id = scene.add_curve(CurveSpec::new(
        method.name(),
        scene.curves[with.0].data,
        method,
    ))?;
    warn_of_breaks(scene, id);
    Ok(())
}

/// Shows where a curve breaks its data's shape, if its method does not promise to keep that.
fn warn_of_breaks(scene: &mut Scene, id: CurveId) {
    let promises = scene.curves[id.0].method.promises();
    if !promises.monotone && !promises.convex {
        scene.set_overlay(id, Breaks {}.into(), true);
    }
}

pub fn set_plot(scene: &mut Scene, plot: Plot, is_on: bool) -> Result<(), Refusal> {
    while let Some(index) = scene.panels.iter().position(|panel| panel.plot == plot) {
        scene.remove(Target::Panel(PanelId(index)))?;
    }
    if is_on {
        // A family's slopes would bury those of the curves being compared.
        let singles = (0..scene.curves.len()).filter(|&i| scene.curves[i].family.is_none());
        let singles: Vec<_> = singles.map(CurveId).collect();
        let curves = (1..scene.curves.len())
            .contains(&singles.len())
            .then_some(singles);
        scene.panels.push(Panel {
            plot,
            curves,
            ..Panel::default()
        });
    }
    Ok(())
}

/// The scene's parameter for a knob. A method's key is given one, and follows it from then on.
pub(super) fn promote(scene: &mut Scene, knob: Knob) -> Result<ParamId, String> {
    let (id, key, value) = match knob {
        Knob::Param(id) if id.0 < scene.params.len() => return Ok(id),
        Knob::Param(_) => return Err("That parameter is gone.".to_owned()),
        Knob::Key(id, key, value) => (id, key, value),
    };
    let method = scene.curves[id.0].method;
    let parameter = method.parameter(key).map_err(|error| error.to_string())?;
    let symbol = Some(parameter.symbol()).filter(|symbol| !symbol.is_empty());
    let param = scene.add_param(Param {
        label: symbol.map(|symbol| format!("${symbol}$")),
        ..Param::suggested(key, value, &[parameter])
    });
    put(&mut scene.curves[id.0], key, Some(Setting::param(param)));
    check_curve(scene, id, &scene.param_values())?;
    Ok(param)
}

/// Ends the timeline with a trip to each end of a knob's range, unless it ends with one already.
/// The trips come back to the knob's own value, so that the user can still change that.
pub fn sweep(scene: &mut Scene, knob: Knob) -> Result<(), String> {
    let param = promote(scene, knob)?;
    show_value(scene, param);
    let (low, high) = scene.params[param.0].range;
    let trips = [high, low].map(|to| {
        let sweep = Sweep {
            back: true,
            ..Sweep::to(param, scene.params[param.0].snapped(to))
        };
        Step::Act(Act {
            action: Action::Sweep(sweep),
            seconds: SWEEP_SECONDS / 2.0,
            ease: Ease::Smooth,
        })
    });
    if !scene.timeline.steps().ends_with(&trips) {
        scene.timeline = Timeline::new([scene.timeline.steps(), &trips].concat());
    }
    Ok(())
}

/// Puts a parameter's value in the legend, so that an exported sweep says what is changing. It is left
/// out if a text or a colour bar shows it already, or if the curve has a label of the user's own.
pub(super) fn show_value(scene: &mut Scene, param: ParamId) {
    let value = LiveValue::Param(param);
    let is_shown = scene
        .texts()
        .iter()
        .flat_map(Text::live_values)
        .any(|live| *live == value);
    let steered = scene
        .curves_by_id()
        .find(|(_, curve)| scene.steers(param, curve));
    let Some((id, curve)) = steered.filter(|_| !is_shown && fans(scene, param).next().is_none())
    else {
        return;
    };
    let mut label = match &curve.label {
        Some(label)
            if let Some(TextPart::Live { value, .. }) = label.parts.last()
                && let LiveValue::Param(_) = value =>
        {
            label.clone()
        }
        Some(_) => return,
        None if curve.formula().is_some() => scene.usual_label(id).unwrap_or_default(),
        None => Text::plain(curve.method_name()),
    };
    let words = format!(
        "{}{} = ",
        if label.is_empty() { "" } else { ", " },
        scene.params[param.0].title()
    );
    match label.parts.last_mut() {
        Some(TextPart::Literal(before)) => before.push_str(&words),
        _ => label.parts.push(TextPart::Literal(words)),
    }
    label.parts.push(TextPart::Live {
        value,
        digits: None,
    });
    scene.curves[id.0].label = Some(label);
}

/// The families over a parameter.
pub fn fans(scene: &Scene, param: ParamId) -> impl DoubleEndedIterator<Item = CurveId> {
    let is_fan = move |&id: &CurveId| scene.family_of(id).is_some_and(|own| own.over == param);
    scene.curve_ids().filter(is_fan)
}

/// Adds a family over a knob, of the curve in `focus` if the knob steers that, or takes them away.
pub fn set_fan(
    scene: &mut Scene,
    knob: Knob,
    is_on: bool,
    focus: Option<CurveId>,
) -> Result<(), Refusal> {
    let over = promote(scene, knob)?;
    if !is_on {
        for id in fans(scene, over).rev().collect::<Vec<_>>() {
            // A family with no single curve beside it folds back into one.
            let is_alone = !scene
                .curves
                .iter()
                .any(|c| c.family.is_none() && scene.steers(over, c));
            if is_alone {
                scene.curves[id.0].family = None;
                continue;
            }
            scene.remove(id.into())?;
        }
        return Ok(());
    }
    let candidates = focus
        .iter()
        .filter_map(|id| scene.curves.get(id.0))
        .chain(&scene.curves);
    let mut steered = candidates.filter(|c| c.family.is_none() && scene.steers(over, c));
    let param = &scene.params[over.0];
    let model = steered
        .next()
        .ok_or(format!("No single curve depends on {}.", param.name))?;
    if scene.data_of(model).points.len() * MEMBERS > MOST_FAN_SPANS {
        return Err("This curve has too many points to be drawn as a family.".into());
    }
    let values = param.members(
        param.range,
        if model.formula().is_some() {
            FORMULA_MEMBERS
        } else {
            MEMBERS
        },
    );
    let fan = CurveSpec {
        settings: model.settings.clone(),
        rule: model.rule.clone(),
        family: Some(Family::new(over, values)),
        ..CurveSpec::new(format!("{}-fan", model.name), model.data, model.method)
    };
    scene.add_curve(fan).map(drop)
}
