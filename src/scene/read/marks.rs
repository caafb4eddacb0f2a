//! Labels and marks.

use std::sync::Arc;

use super::curves::color;
use super::formulas::date;
use super::value::Fields;
use super::{Parsed, Reader};
use crate::formula;
use crate::scene::syntax::{Kind, Node};
use crate::scene::{
    Each, Formula, Geometry, Mark, MarkKind, Number, Position, Text, limits, spelling, words,
};

const LABEL_KEYS: &[&str] = &["text", "at", "name", "panel", "side", "color", "dot"];
/// The keys that every mark has. An equation has only the first two.
const SHARED_KEYS: &[&str] = &[
    "name", "color", "label", "side", "panel", "width", "line", "each",
];

impl Reader<'_> {
    pub(super) fn labels(&mut self, node: &Node) -> Parsed<()> {
        for node in node.short_list("labels", limits::ITEMS)? {
            let fields = node.fields("a label", LABEL_KEYS)?;
            let geometry = Geometry {
                kind: MarkKind::Label {
                    has_dot: fields.flag("dot", false)?,
                },
                points: vec![self.mark_position(fields.required("at")?, None)?],
                numbers: Vec::new(),
                each: None,
            };
            let label = Mark {
                text: Some(self.text(fields.required("text")?)?),
                side: Some(fields.word("side", words::SIDES)?),
                ..self.mark(geometry, &fields)?
            };
            self.scene.marks.push(label);
        }
        Ok(())
    }

    pub(super) fn marks(&mut self, node: &Node) -> Parsed<()> {
        for node in node.short_list("marks", limits::ITEMS)? {
            let (word, own) = words::MARKS[node.choice("mark", &words::names(words::MARKS))?];
            let shared = if word == "Equation" {
                &SHARED_KEYS[..2]
            } else {
                SHARED_KEYS
            };
            let keys = [own, shared].concat();
            let fields = node.arguments(&keys)?;
            let geometry = self.geometry(word, &fields)?;
            let text = match word {
                "Equation" => Some(fields.required("text")?),
                _ => fields.get("label"),
            };
            let drag = fields.optional("drag", |node| {
                let id = self.param(node)?;
                let name = &self.scene.params[id.0].name;
                match self.scene.reach(geometry.inputs()).contains(&formula::Input::Param(id)) {
                    true => Ok(id),
                    false => Err(node.fault(format!("this dot does not move with `{name}`, so dragging it could not set that"))
                        .help(format!("use `{name}` in its `at`"))),
                }
            })?;
            let mark = Mark {
                text: text
                    .map(|node| self.mark_text(node, geometry.each.as_ref()))
                    .transpose()?,
                side: fields.optional("side", |node| node.word("side", words::SIDES))?,
                drag,
                corner: fields.optional("corner", |node| node.word("corner", words::CORNERS))?,
                ..self.mark(geometry, &fields)?
            };
            self.scene.marks.push(mark);
        }
        Ok(())
    }

    fn mark_text(&self, node: &Node, each: Option<&Each>) -> Parsed<Text> {
        let index = each.map(|each| each.name.as_str());
        Text::parse_repeated(node.string()?, index, &self.scene)
            .map_err(|fault| node.formula_fault(fault))
    }

    /// A mark with the keys that labels and other marks share.
    fn mark(&self, geometry: Geometry, fields: &Fields<'_>) -> Parsed<Mark> {
        Ok(Mark {
            name: fields.optional("name", |node| self.new_name(node))?,
            geometry: Arc::new(geometry),
            panel: self.panel(fields)?,
            text: None,
            side: None,
            color: fields.optional("color", color)?,
            width: self.width(fields)?,
            line: fields.word("line", words::LINES)?,
            drag: None,
            corner: None,
        })
    }

    fn geometry(&self, word: &str, fields: &Fields<'_>) -> Parsed<Geometry> {
        let each = fields.optional("each", |node| self.each(node))?;
        let index = each.as_ref().map(|each| each.name.as_str());
        let points = |keys: &[&str]| -> Parsed<Vec<_>> {
            keys.iter()
                .map(|key| self.mark_position(fields.required(key)?, index))
                .collect()
        };
        let range = |node: &Node| -> Parsed<Vec<_>> {
            let [low, high] = node.pair_nodes()?;
            let range = vec![
                self.mark_number(low, index)?,
                self.mark_number(high, index)?,
            ];
            range[0]
                .fixed()
                .zip(range[1].fixed())
                .map(|fixed| node.rising(fixed))
                .transpose()?;
            Ok(range)
        };
        let mut numbers = Vec::new();
        let (kind, points) = match word {
            "Dot" => (MarkKind::Dot, points(&["at"])?),
            "Guides" => (MarkKind::Guides, points(&["at"])?),
            "Line" => (
                MarkKind::Line {
                    is_extended: fields.flag("extend", false)?,
                },
                points(&["from", "to"])?,
            ),
            "Arrow" if fields.get("from").is_none() => (MarkKind::Arrow, points(&["to"])?),
            "Arrow" => (MarkKind::Arrow, points(&["from", "to"])?),
            "Brace" => (MarkKind::Brace, points(&["from", "to"])?),
            "Shape" => {
                let list = fields.required("points")?;
                let corners = list.short_list("corners", limits::ITEMS)?;
                if corners.len() < 3 {
                    return Err(list
                        .fault("a shape needs three or more corners")
                        .help("for two points, use `Line`"));
                }
                let corners = corners
                    .into_iter()
                    .map(|node| self.mark_position(node, index));
                (MarkKind::Shape, corners.collect::<Parsed<_>>()?)
            }
            "Region" => {
                let [first, second] = fields.required("between")?.pair_nodes()?;
                let (first, second) = (self.edge(first, index)?, self.edge(second, index)?);
                let everywhere = || {
                    [f64::NEG_INFINITY, f64::INFINITY]
                        .map(Number::Fixed)
                        .to_vec()
                };
                numbers = [
                    vec![first.1, second.1],
                    fields.optional("over", range)?.unwrap_or_else(everywhere),
                ]
                .concat();
                (
                    MarkKind::Region {
                        curves: [first.0, second.0],
                    },
                    Vec::new(),
                )
            }
            "Inset" => {
                fields.forbid(
                    &["each"],
                    "does not go with an inset, which has one corner to stand in",
                )?;
                numbers = [range(fields.required("x")?)?, range(fields.required("y")?)?].concat();
                (MarkKind::Inset, Vec::new())
            }
            _ => (MarkKind::Equation, Vec::new()),
        };
        Ok(Geometry {
            kind,
            points,
            numbers,
            each,
        })
    }

    fn each(&self, node: &Node) -> Parsed<Each> {
        let (Kind::Record(..), [name, first, last]) = (&node.kind, node.items()) else {
            return Err(
                node.expected("a name with its first and last values, as in `(\"k\", 1, \"n\")`")
            );
        };
        let (node, name) = (&name.value, name.value.string()?);
        if !name.starts_with(char::is_alphabetic)
            || !name
                .chars()
                .all(|c| c.is_alphabetic() || c.is_ascii_digit() || c == '_')
        {
            return Err(node
                .fault(format!("{name:?} cannot be the name of an index"))
                .help("use a letter, such as \"k\""));
        }
        if self.scene.param_named(name).is_some() {
            return Err(node
                .fault(format!("this index would hide the parameter `{name}`"))
                .help("give one of them another name"));
        }
        let range = [self.number(&first.value)?, self.number(&last.value)?];
        Ok(Each {
            name: name.to_owned(),
            range,
        })
    }

    /// One side of a region: a curve, or else a level.
    fn edge(&self, node: &Node, index: Option<&str>) -> Parsed<(Option<formula::Name>, Number)> {
        let Kind::Text(name) = &node.kind else {
            return Ok((None, self.mark_number(node, index)?));
        };
        match self.scene.curve_named(name) {
            Some(id) if self.scene.curves[id.0].family.is_some() => Err(node.fault(format!(
                "`{name}` is a family, and a region lies between single curves"
            ))),
            Some(_) => Ok((Some(name.as_str().into()), Number::Fixed(0.0))),
            None => match self.mark_number(node, index) {
                Err(_) if name.chars().all(|c| c.is_alphanumeric() || c == '_') => Err(node
                    .fault(format!("`{name}` is neither a curve nor a number"))
                    .help(spelling::advice(name, "curves", &self.scene.curve_names()))),
                level => Ok((None, level?)),
            },
        }
    }

    /// A number that may use the `index` of a repeated mark.
    fn mark_number(&self, node: &Node, index: Option<&str>) -> Parsed<Number> {
        match (index, &node.kind) {
            (Some(_), Kind::Text(text))
                if date(node).is_none() && self.scene.param_named(text).is_none() =>
            {
                self.indexed(node, formula::Kind::Number, index)
                    .map(Number::Formula)
            }
            _ => self.date_or_number(node),
        }
    }

    fn indexed(&self, node: &Node, kind: formula::Kind, index: Option<&str>) -> Parsed<Formula> {
        Formula::parse_indexed(node.string()?, kind, index, &self.names)
            .map_err(|fault| node.formula_fault(fault))
    }

    fn mark_position(&self, node: &Node, index: Option<&str>) -> Parsed<Position> {
        if let Kind::Text(_) = node.kind {
            return self
                .indexed(node, formula::Kind::Point, index)
                .map(Position::Formula);
        }
        let [x, y] = node.pair_nodes()?;
        Ok(Position::Pair([
            self.mark_number(x, index)?,
            self.mark_number(y, index)?,
        ]))
    }
}
