//! Panels, with their axes and plots.

use super::formulas::date;
use super::value::Fields;
use super::{Parsed, Reader};
use crate::formula::Names;
use crate::scene::syntax::{Kind, Node};
use crate::scene::{
    AxesStyle, Axis, InflectionChoice, InflectionPart, Panel, Quantity, Scale, limits, words,
};

impl Reader<'_> {
    pub fn panels(&mut self, scene: &Fields<'_>) -> Parsed<()> {
        let members = scene
            .get("panels")
            .filter(|node| node.tag() == Some("Members"));
        let nodes = match members {
            Some(_) => None,
            None => scene.optional("panels", |node| node.short_list("panels", limits::PANELS))?,
        };
        match nodes.filter(|nodes| !nodes.is_empty()) {
            None => {
                let panel = self.read_keys(Panel::default(), scene, &["title", "curves"])?;
                self.scene.panels = match members {
                    Some(node) => self.member_panels(node, &panel)?,
                    None => vec![panel],
                };
            }
            Some(nodes) => {
                let reason = "is for a scene with no `panels`; move it into a panel";
                scene.forbid(&words::LONE_KEYS, reason)?;
                for node in nodes {
                    let panel = self.panel_spec(node)?;
                    self.scene.panels.push(panel);
                }
            }
        }
        self.scene.columns = scene.optional("columns", |n| {
            n.whole_number(&self.names, "`columns`", 1, limits::PANELS)
        })?;
        Ok(())
    }

    fn member_panels(&self, node: &Node, pattern: &Panel) -> Parsed<Vec<Panel>> {
        node.arguments(&[])?;
        let panels = self.scene.panel_for_each_member(pattern);
        let (count, most) = (panels.len(), limits::PANELS);
        node.require(count > 0, "`Members` needs a curve that has a `family`")?;
        let excess = format!(
            "`Members` makes at most {most} panels, and the family has {count} members; give it a smaller `count`"
        );
        node.require(count <= most, excess)?;
        Ok(panels)
    }

    fn panel_spec(&mut self, node: &Node) -> Parsed<Panel> {
        if node.tag().is_some() {
            let plot = self.read_kind(node, "plot")?;
            return Ok(Panel {
                plot,
                ..Panel::default()
            });
        }
        let panel: Panel = self.read_record(node, "a panel")?;
        if let Some((name, node)) = panel.name.as_ref().zip(node.get("name")) {
            let is_new = self.scene.panels.iter().all(|old| old.name != panel.name);
            node.require(is_new, format!("there is already a panel named `{name}`"))?;
        }
        if let Some((member, node)) = panel.member.zip(node.get("member")) {
            let lack = format!("no family in this panel has a member {}", member + 1);
            node.require(self.scene.family_with_member(&panel).is_some(), lack)?;
        }
        Ok(panel)
    }

    pub fn share(&self, node: &Node) -> Parsed<f64> {
        match self.constant(node)? {
            share @ 0.01..=100.0 => Ok(share),
            _ => Err(node.fault("`size` is a share from 0.01 to 100, where a usual panel has 1")),
        }
    }

    pub fn axis(&mut self, node: &Node) -> Parsed<Axis> {
        let mut axis = Axis::default();
        if let Kind::Text(_) = node.kind {
            axis.label = Some(node.owned_string()?);
        } else if node.pair_nodes().is_ok() {
            axis.range = Some(self.axis_range(node, None)?);
        } else {
            axis = self.read_record(node, "an axis")?;
        }
        Ok(axis)
    }

    /// The range of an axis that has this scale. One that falls reverses the axis.
    pub fn axis_range(&self, node: &Node, scale: Option<&Node>) -> Parsed<(f64, f64)> {
        let scale = scale.map(|node| node.word("scale", words::SCALES));
        let [start, end] = node
            .pair_nodes()?
            .map(|end| number_or_date(end, &self.names));
        let (start, end) = (start?, end?);
        node.require(start != end, "the two ends of a range must differ")?;
        drawable(node, (start.min(end), start.max(end)), scale.transpose()?)?;
        Ok((start, end))
    }

    pub fn counts(&self, node: &Node) -> Parsed<Vec<usize>> {
        let counts = (node
            .short_list("counts", limits::CONVERGENCE_COUNTS)?
            .into_iter())
        .map(|node| node.whole_number(&self.names, "a count", 2, limits::CONVERGENCE_POINTS))
        .collect::<Parsed<Vec<_>>>()?;
        let rule = "`counts` needs two or more rising numbers, such as `[8, 16, 32]`";
        node.require(counts.len() >= 2 && counts.is_sorted_by(|a, b| a < b), rule)?;
        Ok(counts)
    }

    pub fn quantity(&self, node: &Node, plot: &Fields<'_>) -> Parsed<Quantity> {
        if let Kind::Text(_) | Kind::List(_) = node.kind {
            let formulas = node.one_or_more(|node| self.followed(node, plot))?;
            node.require(
                (1..=limits::COLUMNS).contains(&formulas.len()),
                format!("a plot follows from 1 to {} formulas", limits::COLUMNS),
            )?;
            return Ok(Quantity::Formulas(formulas));
        }
        let names = &*self.names;
        let known = [
            words::names(words::QUANTITIES),
            vec!["ValueAt", "SpanParameter", "NearestInflection"],
        ]
        .concat();
        match known[node.choice("quantity", &known)?] {
            "ValueAt" => Ok(Quantity::ValueAt(number_or_date(
                node.arguments(&["x"])?.required("x")?,
                names,
            )?)),
            "NearestInflection" => {
                let (fields, mut values) = (node.arguments(&InflectionChoice::KEYS)?, [None; 5]);
                for (value, key) in values.iter_mut().zip(InflectionChoice::KEYS) {
                    *value = fields.optional(key, |node| number_or_date(node, names))?;
                }
                let choice = InflectionChoice::new(values).map_err(|text| node.fault(text))?;
                Ok(Quantity::NearestInflection(choice, InflectionPart::X))
            }
            "SpanParameter" => {
                let fields = node.arguments(&["key", "span"])?;
                let span = fields.optional("span", |node| {
                    node.whole_number(names, "a span", 1, u32::MAX as usize)
                })?;
                Ok(Quantity::SpanParameter {
                    key: fields.required("key")?.owned_string()?,
                    span: span.map_or(0, |span| span - 1),
                })
            }
            _ => node.word("quantity", words::QUANTITIES),
        }
    }
}

impl Node {
    pub fn axes_style(&self) -> Parsed<AxesStyle> {
        match self.kind {
            Kind::Flag(true) => Ok(AxesStyle::Edges),
            Kind::Flag(false) => Ok(AxesStyle::Hidden),
            _ if self.tag().is_some() => self.word("style of axes", words::AXES),
            _ => Err(self.expected("`true`, `false` or `Origin`")),
        }
    }
}

pub fn drawable(node: &Node, range: (f64, f64), scale: Option<Scale>) -> Parsed<(f64, f64)> {
    let range = node.rising(range)?;
    if scale == Some(Scale::Log) && range.0 <= 0.0 {
        return Err(node.fault("the range of a logarithmic axis must lie above 0"));
    }
    Ok(range)
}

fn number_or_date(node: &Node, names: &Names) -> Parsed<f64> {
    date(node).map_or_else(|| node.number(names), Ok)
}
