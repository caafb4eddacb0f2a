//! Parameters, and the ranges of those that give none.

use super::{Parsed, Reader};
use crate::curve::Parameter;

use crate::scene::syntax::{Kind, Node};
use crate::scene::{Number, Param, ParamId, Scale, keys};

impl Reader<'_> {
    pub fn params(&mut self, node: &Node) -> Parsed<()> {
        for (name, node) in node.named_entries("parameters")? {
            if name.is_empty() || name.contains(['{', '}', '=']) || name.trim() != name {
                let text = format!("{name:?} cannot be the name of a parameter");
                return Err(node.fault(text).help("use letters, digits and `_`"));
            }
            let param = self.param_spec(name, node)?;
            self.scene.params.push(param);
            let lacks = |key| node.get(key).is_none();
            self.notes.has_default_range.push(lacks("range"));
            self.has_default_scale
                .push(lacks("range") && lacks("scale"));
        }
        Ok(())
    }

    /// Gives each parameter that has no range the one that suits the method it steers.
    pub fn choose_ranges(&mut self) {
        for index in (0..self.scene.params.len()).filter(|&i| self.notes.has_default_range[i]) {
            let steered: Vec<&Parameter> = (self.scene.curves.iter())
                .flat_map(|curve| {
                    (curve.settings.iter())
                        .filter(|(_, setting)| setting.holds(ParamId(index)))
                        .filter_map(|(key, _)| curve.method.parameter(key).ok())
                })
                .collect();
            let param = &mut self.scene.params[index];
            let suggested = Param::suggested(&param.name, param.value, &steered);
            if self.has_default_scale[index] {
                param.scale = suggested.scale;
            }
            param.range = suggested.range;
            if let Some(step) = param.step {
                // The range keeps to whole steps from the value, and has a few above it.
                let steps = |way: f64| (way / step).floor();
                let (below, above) = (param.value - param.range.0, param.range.1 - param.value);
                let above = steps(above).max(if steered.is_empty() { 4.0 } else { 1.0 });
                param.range = (
                    param.value - steps(below) * step,
                    param.value + above * step,
                );
            }
            if param.scale == Scale::Log && param.range.0 <= 0.0 {
                param.range.0 = param.value / 10.0;
            }
        }
    }

    /// Reads a value that the timeline gives to a parameter. If the file gives no range, the chosen
    /// one grows to hold the value.
    pub fn value_of(&mut self, id: ParamId, node: &Node) -> Parsed<Number> {
        let number = self.constant_or_number(node)?;
        let Number::Fixed(value) = number else {
            return Ok(number);
        };
        self.allow_on_scale(id, value, node)?;
        let param = &mut self.scene.params[id.0];
        if self.notes.has_default_range[id.0] {
            param.widen_to(value);
        }
        match param.refusal(value) {
            Some(text) => Err(node
                .fault(text)
                .help(param.advice(value, "widen its `range`"))),
            None => Ok(number),
        }
    }

    /// A log scale cannot hold a value up to 0. That is an error if the file asks for the scale;
    /// otherwise the scale becomes linear.
    pub fn allow_on_scale(&mut self, id: ParamId, value: f64, node: &Node) -> Parsed<()> {
        let param = &mut self.scene.params[id.0];
        if param.scale == Scale::Log && value <= 0.0 {
            if !self.has_default_scale[id.0] {
                let text = format!("`{}` has a log scale, so it must stay above 0", param.name);
                return Err(node
                    .fault(text)
                    .help("use a positive number, or `scale: Linear`"));
            }
            param.scale = Scale::Linear;
        }
        Ok(())
    }

    fn param_spec(&mut self, name: &str, node: &Node) -> Parsed<Param> {
        let plain = |value| Param {
            name: name.to_owned(),
            value,
            range: (value, value),
            ..Param::default()
        };
        if let Kind::Number(_) | Kind::Text(_) = node.kind {
            return Ok(plain(self.constant(node)?));
        }
        let keys = keys::names(&keys::rows(Param::default()));
        let fields = node.fields("a parameter", &keys)?;
        let range = fields.optional("range", |node| node.range(&self.names))?;
        let value = match (fields.get("value"), range) {
            (None, Some((low, _))) => low,
            _ => self.constant(fields.required("value")?)?,
        };
        let mut param = self.read_keys(plain(value), &fields, &["value", "range"])?;
        param.range = range.unwrap_or(param.range);
        if let (Some(step), Some(node)) = (param.step, fields.get("step")) {
            node.require(step > 0.0, "a step must be above 0")?;
            let fits = range.is_none_or(|(low, high)| step <= high - low);
            node.require(fits, "this step is longer than the whole range")?;
        }
        if param.scale == Scale::Log && param.range.0 <= 0.0 {
            let node = fields.get("range").unwrap_or(node);
            return Err(node
                .fault("a log scale needs numbers above 0")
                .help("start at, say, 0.01"));
        }
        if let Some(text) = param.refusal(value) {
            let help = param.advice(value, "change `value`, or widen `range`");
            return Err(fields.required("value")?.fault(text).help(help));
        }
        Ok(param)
    }
}
