//! Parameters, and the ranges of those that give none.

use super::{Parsed, Reader};
use crate::curve::Parameter;
use crate::scene::syntax::{Kind, Node};
use crate::scene::{Param, ParamId, Scale, words};

const KEYS: &[&str] = &["value", "range", "scale", "label"];

impl Reader<'_> {
    pub(super) fn params(&mut self, node: &Node) -> Parsed<()> {
        for (name, node) in node.named_entries("parameters")? {
            if name.is_empty() || name.contains(['{', '}', '=']) || name.trim() != name {
                let text = format!("{name:?} cannot be the name of a parameter");
                return Err(node.fault(text).help("use letters, digits and `_`"));
            }
            let (param, default_range, default_scale) = param(name, node)?;
            self.scene.params.push(param);
            self.notes.has_default_range.push(default_range);
            self.has_default_scale.push(default_scale);
        }
        Ok(())
    }

    /// Gives each parameter that has no range the one that suits the method it steers.
    pub(super) fn choose_ranges(&mut self) {
        for index in (0..self.scene.params.len()).filter(|&i| self.notes.has_default_range[i]) {
            let steered: Vec<&Parameter> = (self.scene.curves.iter())
                .flat_map(|curve| {
                    (curve.settings.iter())
                        .filter(|(_, setting)| setting.uses(ParamId(index)))
                        .filter_map(|(key, _)| curve.method.parameter(key).ok())
                })
                .collect();
            let param = &mut self.scene.params[index];
            let suggested = Param::suggested(&param.name, param.value, &steered);
            if self.has_default_scale[index] {
                param.scale = suggested.scale;
            }
            param.range = suggested.range;
            if param.scale == Scale::Log && param.range.0 <= 0.0 {
                param.range.0 = param.value / 10.0;
            }
        }
    }

    /// Reads a value that the timeline gives to a parameter. If the file gives no range, the chosen
    /// one grows to hold the value.
    pub(super) fn value_of(&mut self, id: ParamId, node: &Node) -> Parsed<f64> {
        let value = node.number()?;
        self.allow_on_scale(id, value, node)?;
        let param = &mut self.scene.params[id.0];
        if self.notes.has_default_range[id.0] {
            param.widen_to(value);
        }
        match param.refusal(value) {
            Some(text) => Err(node.fault(text).help("widen its `range`")),
            None => Ok(value),
        }
    }

    /// A log scale cannot hold a value up to 0. That is an error if the file asks for the scale;
    /// otherwise the scale becomes linear.
    pub(super) fn allow_on_scale(&mut self, id: ParamId, value: f64, node: &Node) -> Parsed<()> {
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
}

/// A parameter, and whether its range and its scale are left open.
fn param(name: &str, node: &Node) -> Parsed<(Param, bool, bool)> {
    let plain = |value| Param {
        name: name.to_owned(),
        value,
        range: (value, value),
        scale: Scale::Linear,
        label: None,
    };
    if let Kind::Number(_) | Kind::Text(_) = node.kind {
        return Ok((plain(node.number()?), true, true));
    }
    let fields = node.fields("a parameter", KEYS)?;
    let range = fields.optional("range", Node::range)?;
    let value = match (fields.get("value"), range) {
        (None, Some((low, _))) => low,
        _ => fields.required("value")?.number()?,
    };
    let param = Param {
        range: range.unwrap_or((value, value)),
        scale: fields.word("scale", words::SCALES)?,
        label: fields.optional("label", Node::owned_string)?,
        ..plain(value)
    };
    if param.scale == Scale::Log && param.range.0 <= 0.0 {
        let node = fields.get("range").unwrap_or(node);
        return Err(node
            .fault("a log scale needs numbers above 0")
            .help("start at, say, 0.01"));
    }
    if let Some(text) = param.refusal(value) {
        return Err(fields
            .required("value")?
            .fault(text)
            .help("change `value`, or widen `range`"));
    }
    Ok((
        param,
        range.is_none(),
        range.is_none() && fields.get("scale").is_none(),
    ))
}
