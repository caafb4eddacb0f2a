//! Panels, their axes and plots, and the labels in them.

use super::curves::color;
use super::value::Fields;
use super::{Read, Reader};
use crate::scene::syntax::{Kind, Node};
use crate::scene::{Axis, Label, Panel, Plot, Quantity, Scale, limits, words};
use crate::table;

const KEYS: &[&str] = &[
    "name", "title", "plot", "curves", "x_axis", "y_axis", "equal", "axes",
];
const AXIS_KEYS: &[&str] = &["range", "label", "scale"];
const LABEL_KEYS: &[&str] = &["text", "at", "name", "panel", "side", "color", "dot"];

impl Reader<'_> {
    pub(super) fn panels(&mut self, scene: &Fields<'_>) -> Read<()> {
        let nodes = scene.maybe("panels", |node| node.short_list("panels", limits::PANELS))?;
        match nodes.filter(|nodes| !nodes.is_empty()) {
            None => self.scene.panels.push(axes(scene)?),
            Some(nodes) => {
                let reason = "is for a scene with no `panels`; move it into a panel";
                scene.forbid(&["x_axis", "y_axis", "equal", "axes"], reason)?;
                for node in nodes {
                    let panel = self.panel_spec(node)?;
                    self.scene.panels.push(panel);
                }
            }
        }
        self.scene.columns = scene.maybe("columns", |n| n.whole("`columns`", 1, limits::PANELS))?;
        Ok(())
    }

    fn panel_spec(&self, node: &Node) -> Read<Panel> {
        if node.tag().is_some() {
            let plot = self.plot(node)?;
            return Ok(Panel {
                plot,
                ..Panel::default()
            });
        }
        let fields = node.fields("a panel", KEYS)?;
        let name = fields.maybe("name", Node::owned_string)?;
        if let Some(taken) = self
            .scene
            .panels
            .iter()
            .find_map(|p| p.name.as_ref().filter(|_| p.name == name))
        {
            return Err(fields
                .need("name")?
                .fault(format!("there is already a panel named `{taken}`")));
        }
        Ok(Panel {
            name,
            title: fields.maybe("title", |node| self.text(node))?,
            plot: fields
                .maybe("plot", |node| self.plot(node))?
                .unwrap_or_default(),
            curves: fields.maybe("curves", |node| node.one_or_more(|node| self.curve(node)))?,
            ..axes(&fields)?
        })
    }

    fn plot(&self, node: &Node) -> Read<Plot> {
        let known = [words::names(words::PLOTS), vec!["Against", "Convergence"]].concat();
        match known[node.choice("plot", &known)?] {
            "Against" => {
                let fields = node.arguments(&["param", "quantity"])?;
                Ok(Plot::Against {
                    param: self.param(fields.need("param")?)?,
                    quantity: quantity(fields.need("quantity")?)?,
                })
            }
            "Convergence" => {
                let counts = node.arguments(&["counts"])?.maybe("counts", counts)?;
                let counts = counts.unwrap_or(words::USUAL_CONVERGENCE_COUNTS.into());
                Ok(Plot::Convergence { counts })
            }
            _ => node.word("plot", words::PLOTS),
        }
    }

    pub(super) fn labels(&mut self, node: &Node) -> Read<()> {
        for node in node.short_list("labels", limits::ITEMS)? {
            let fields = node.fields("a label", LABEL_KEYS)?;
            let [x, y] = fields.need("at")?.two()?;
            let x =
                date(x).map_or_else(|| self.number(x), |x| Ok(crate::scene::Number::Fixed(x)))?;
            let label = Label {
                name: fields.maybe("name", |node| self.new_name(node))?,
                text: self.text(fields.need("text")?)?,
                panel: self.panel(&fields)?,
                at: (x, self.number(y)?),
                side: fields.word("side", words::SIDES)?,
                color: fields.maybe("color", color)?,
                dot: fields.flag("dot", false)?,
            };
            self.scene.labels.push(label);
        }
        Ok(())
    }
}

/// A panel with only the keys that a scene may also have.
fn axes(fields: &Fields<'_>) -> Read<Panel> {
    Ok(Panel {
        x: fields.maybe("x_axis", axis)?.unwrap_or_default(),
        y: fields.maybe("y_axis", axis)?.unwrap_or_default(),
        equal: fields.maybe("equal", Node::flag)?,
        hide_axes: !fields.flag("axes", true)?,
        ..Panel::default()
    })
}

fn axis(node: &Node) -> Read<Axis> {
    if let Kind::Text(_) = node.kind {
        let label = Some(node.owned_string()?);
        return Ok(Axis {
            label,
            ..Axis::default()
        });
    }
    if node.two().is_ok() {
        let range = Some(axis_range(node, None)?);
        return Ok(Axis {
            range,
            ..Axis::default()
        });
    }
    let fields = node.fields("an axis", AXIS_KEYS)?;
    let scale = fields.maybe("scale", |node| node.word("scale", words::SCALES))?;
    Ok(Axis {
        range: fields.maybe("range", |node| axis_range(node, scale))?,
        label: fields.maybe("label", Node::owned_string)?,
        scale,
    })
}

pub(super) fn axis_range(node: &Node, scale: Option<Scale>) -> Read<(f64, f64)> {
    let [low, high] = node.two()?;
    let range = node.rising((number_or_date(low)?, number_or_date(high)?))?;
    if scale == Some(Scale::Log) && range.0 <= 0.0 {
        return Err(node.fault("the range of a logarithmic axis must lie above 0"));
    }
    Ok(range)
}

/// A date such as "2026-03-01", or a time such as "13:45". Other forms could be arithmetic.
fn date(node: &Node) -> Option<f64> {
    let Kind::Text(text) = &node.kind else {
        return None;
    };
    let shape: Vec<u8> = text
        .bytes()
        .take(10)
        .map(|b| if b.is_ascii_digit() { b'0' } else { b })
        .collect();
    (shape == b"0000-00-00" || text.contains(':')).then(|| table::parse_x(text))?
}

pub(super) fn number_or_date(node: &Node) -> Read<f64> {
    date(node).map_or_else(|| node.number(), Ok)
}

fn counts(node: &Node) -> Read<Vec<usize>> {
    let counts = (node
        .short_list("counts", limits::CONVERGENCE_COUNTS)?
        .into_iter())
    .map(|node| node.whole("a count", 2, limits::CONVERGENCE_POINTS))
    .collect::<Read<Vec<_>>>()?;
    if counts.len() < 2 || !counts.is_sorted_by(|a, b| a < b) {
        return Err(node.fault("`counts` needs two or more rising numbers, such as `[8, 16, 32]`"));
    }
    Ok(counts)
}

fn quantity(node: &Node) -> Read<Quantity> {
    let known = [
        words::names(words::QUANTITIES),
        vec!["ValueAt", "SpanParameter"],
    ]
    .concat();
    match known[node.choice("quantity", &known)?] {
        "ValueAt" => Ok(Quantity::ValueAt(number_or_date(
            node.arguments(&["x"])?.need("x")?,
        )?)),
        "SpanParameter" => {
            let fields = node.arguments(&["key", "span"])?;
            let span = fields.maybe("span", |node| node.whole("a span", 1, u32::MAX as usize))?;
            Ok(Quantity::SpanParameter {
                key: fields.need("key")?.owned_string()?,
                span: span.map_or(0, |span| span - 1),
            })
        }
        _ => node.word("quantity", words::QUANTITIES),
    }
}
