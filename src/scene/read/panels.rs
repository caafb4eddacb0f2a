//! Panels, with their axes and plots.

use super::formulas::date;
use super::value::Fields;
use super::{Parsed, Reader};
use crate::formula::Names;
use crate::scene::syntax::{Kind, Node};
use crate::scene::{
    AxesStyle, Axis, InflectionChoice, InflectionPart, Panel, Plot, Quantity, Scale, limits, words,
};

const KEYS: &[&str] = &[
    "name", "title", "plot", "curves", "x_axis", "y_axis", "equal", "axes",
];
const AXIS_KEYS: &[&str] = &["range", "label", "scale", "ticks"];

impl Reader<'_> {
    pub(super) fn panels(&mut self, scene: &Fields<'_>) -> Parsed<()> {
        let nodes = scene.optional("panels", |node| node.short_list("panels", limits::PANELS))?;
        match nodes.filter(|nodes| !nodes.is_empty()) {
            None => self.scene.panels.push(axes(scene, &self.names)?),
            Some(nodes) => {
                let reason = "is for a scene with no `panels`; move it into a panel";
                scene.forbid(&["x_axis", "y_axis", "equal", "axes"], reason)?;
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

    fn panel_spec(&self, node: &Node) -> Parsed<Panel> {
        if node.tag().is_some() {
            let plot = self.plot(node)?;
            return Ok(Panel {
                plot,
                ..Panel::default()
            });
        }
        let fields = node.fields("a panel", KEYS)?;
        let name = fields.optional("name", Node::owned_string)?;
        if let Some(taken) = self
            .scene
            .panels
            .iter()
            .find_map(|p| p.name.as_ref().filter(|_| p.name == name))
        {
            return Err(fields
                .required("name")?
                .fault(format!("there is already a panel named `{taken}`")));
        }
        Ok(Panel {
            name,
            title: fields.optional("title", |node| self.text(node))?,
            plot: fields
                .optional("plot", |node| self.plot(node))?
                .unwrap_or_default(),
            curves: fields.optional("curves", |node| node.one_or_more(|node| self.curve(node)))?,
            ..axes(&fields, &self.names)?
        })
    }

    fn plot(&self, node: &Node) -> Parsed<Plot> {
        let known = [words::names(words::PLOTS), vec!["Against", "Convergence"]].concat();
        match known[node.choice("plot", &known)?] {
            "Against" => {
                let fields = node.arguments(&["param", "quantity"])?;
                Ok(Plot::Against {
                    param: self.param(fields.required("param")?)?,
                    quantity: quantity(fields.required("quantity")?, &self.names)?,
                })
            }
            "Convergence" => {
                let counts = node
                    .arguments(&["counts"])?
                    .optional("counts", |node| counts(node, &self.names))?;
                let counts = counts.unwrap_or(words::USUAL_CONVERGENCE_COUNTS.into());
                Ok(Plot::Convergence { counts })
            }
            _ => node.word("plot", words::PLOTS),
        }
    }
}

/// Reads the keys for axes, which stand in a panel, or at the top of a scene with no `panels`.
fn axes(fields: &Fields<'_>, names: &Names) -> Parsed<Panel> {
    Ok(Panel {
        x: fields
            .optional("x_axis", |node| axis(node, names))?
            .unwrap_or_default(),
        y: fields
            .optional("y_axis", |node| axis(node, names))?
            .unwrap_or_default(),
        equal: fields.optional("equal", Node::flag)?,
        axes: fields.optional("axes", axes_style)?.unwrap_or_default(),
        ..Panel::default()
    })
}

fn axes_style(node: &Node) -> Parsed<AxesStyle> {
    match node.kind {
        Kind::Flag(true) => Ok(AxesStyle::Edges),
        Kind::Flag(false) => Ok(AxesStyle::Hidden),
        _ if node.tag().is_some() => node.word("style of axes", words::AXES),
        _ => Err(node.expected("`true`, `false` or `Origin`")),
    }
}

fn axis(node: &Node, names: &Names) -> Parsed<Axis> {
    if let Kind::Text(_) = node.kind {
        let label = Some(node.owned_string()?);
        return Ok(Axis {
            label,
            ..Axis::default()
        });
    }
    if node.pair_nodes().is_ok() {
        let range = Some(either_way(node, names, None)?);
        return Ok(Axis {
            range,
            ..Axis::default()
        });
    }
    let fields = node.fields("an axis", AXIS_KEYS)?;
    let scale = fields.optional("scale", |node| node.word("scale", words::SCALES))?;
    Ok(Axis {
        range: fields.optional("range", |node| either_way(node, names, scale))?,
        label: fields.optional("label", Node::owned_string)?,
        scale,
        ticks: fields.optional("ticks", |node| node.word("kind of ticks", words::TICKS))?,
    })
}

/// The range of an axis. One that falls reverses the axis.
fn either_way(node: &Node, names: &Names, scale: Option<Scale>) -> Parsed<(f64, f64)> {
    let (start, end) = ends(node, names)?;
    if start == end {
        return Err(node.fault("the two ends of a range must differ"));
    }
    drawable(node, (start.min(end), start.max(end)), scale)?;
    Ok((start, end))
}

fn ends(node: &Node, names: &Names) -> Parsed<(f64, f64)> {
    let [start, end] = node.pair_nodes()?;
    Ok((number_or_date(start, names)?, number_or_date(end, names)?))
}

pub(super) fn drawable(node: &Node, range: (f64, f64), scale: Option<Scale>) -> Parsed<(f64, f64)> {
    let range = node.rising(range)?;
    if scale == Some(Scale::Log) && range.0 <= 0.0 {
        return Err(node.fault("the range of a logarithmic axis must lie above 0"));
    }
    Ok(range)
}

fn number_or_date(node: &Node, names: &Names) -> Parsed<f64> {
    date(node).map_or_else(|| node.number(names), Ok)
}

fn counts(node: &Node, names: &Names) -> Parsed<Vec<usize>> {
    let counts = (node
        .short_list("counts", limits::CONVERGENCE_COUNTS)?
        .into_iter())
    .map(|node| node.whole_number(names, "a count", 2, limits::CONVERGENCE_POINTS))
    .collect::<Parsed<Vec<_>>>()?;
    if counts.len() < 2 || !counts.is_sorted_by(|a, b| a < b) {
        return Err(node.fault("`counts` needs two or more rising numbers, such as `[8, 16, 32]`"));
    }
    Ok(counts)
}

fn quantity(node: &Node, names: &Names) -> Parsed<Quantity> {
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
