//! Parameters, and the ranges of those that give none.

use super::{Read, Reader};
use crate::curve::Parameter;
use crate::scene::syntax::{Kind, Node};
use crate::scene::{Param, ParamId, Scale, words};

const KEYS: &[&str] = &["value", "range", "scale", "label"];

impl Reader<'_> {
    pub(super) fn params(&mut self, node: &Node) -> Read<()> {
        for (name, node) in node.named_entries("parameters")? {
            if name.is_empty() || name.contains(['{', '}', '=']) || name.trim() != name {
                let text = format!("{name:?} cannot be the name of a parameter");
                return Err(node.fault(text).help("use letters, digits and `_`"));
            }
            let (param, free_range, free_scale) = param(name, node)?;
            self.scene.params.push(param);
            self.remarks.free_ranges.push(free_range);
            self.free_scales.push(free_scale);
        }
        Ok(())
    }

    /// Gives each parameter that has no range the one that suits the method it steers.
    pub(super) fn choose_ranges(&mut self) {
        for index in (0..self.scene.params.len()).filter(|&i| self.remarks.free_ranges[i]) {
            let steered: Vec<&Parameter> = (self.scene.curves.iter())
                .flat_map(|curve| {
                    (curve.settings.iter())
                        .filter(|(_, setting)| setting.uses(ParamId(index)))
                        .filter_map(|(key, _)| curve.method.parameter(key).ok())
                })
                .collect();
            let param = &mut self.scene.params[index];
            let suggested = Param::suggested(&param.name, param.value, &steered);
            if self.free_scales[index] {
                param.scale = suggested.scale;
            }
            param.range = suggested.range;
            if param.scale == Scale::Log && param.range.0 <= 0.0 {
                param.range.0 = param.value / 10.0;
            }
        }
    }

    /// A value that the timeline gives to a parameter. A range that we chose grows to hold it.
    pub(super) fn value_of(&mut self, id: ParamId, node: &Node) -> Read<f64> {
        let value = node.number()?;
        self.fit_scale(id, value, node)?;
        let param = &mut self.scene.params[id.0];
        if self.remarks.free_ranges[id.0] {
            param.widen_to(value);
        }
        match param.refusal(value) {
            Some(text) => Err(node.fault(text).help("widen its `range`")),
            None => Ok(value),
        }
    }

    /// Refuses what a log scale cannot hold, or gives up a log scale that we chose.
    pub(super) fn fit_scale(&mut self, id: ParamId, value: f64, node: &Node) -> Read<()> {
        let param = &mut self.scene.params[id.0];
        if param.scale == Scale::Log && value <= 0.0 {
            if !self.free_scales[id.0] {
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
fn param(name: &str, node: &Node) -> Read<(Param, bool, bool)> {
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
    let range = fields.maybe("range", Node::range)?;
    let value = match (fields.get("value"), range) {
        (None, Some((low, _))) => low,
        _ => fields.need("value")?.number()?,
    };
    let param = Param {
        range: range.unwrap_or((value, value)),
        scale: fields.word("scale", words::SCALES)?,
        label: fields.maybe("label", Node::owned_string)?,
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
            .need("value")?
            .fault(text)
            .help("change `value`, or widen `range`"));
    }
    Ok((
        param,
        range.is_none(),
        range.is_none() && fields.get("scale").is_none(),
    ))
}
