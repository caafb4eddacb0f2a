//! The formulas that are followed over parameters, and the marks that draw the plots of those.

use std::sync::Arc;

use super::value::Fields;
use super::{Parsed, Reader};
use crate::draw::mark::kinds::{Against, Dot, Map, Mapped};
use crate::formula::{self, Followed};
use crate::measure::RegionNames;
use crate::scene::syntax::Node;
use crate::scene::{Formula, Geometry, Mark, MarkKind, Number, PanelId, Plot, Position, Scene};

impl Reader<'_> {
    /// A formula that is followed over the `param` of its record, or else over its `x` and its `y`.
    pub fn followed(&self, node: &Node, record: &Fields<'_>) -> Parsed<Followed> {
        let keys = record.get("param").map_or(&["x", "y"][..], |_| &["param"]);
        let formula = Formula::number_or_test(node.string()?, &self.names);
        let formula = formula.map_err(|fault| node.formula_fault(fault))?;
        let mut over = Vec::new();
        for key in keys {
            let node = record.required(key)?;
            let id = self.param(node)?;
            node.require(!over.contains(&id), "a map needs two different parameters")?;
            over.push(id);
        }
        Ok(Followed::new(formula, over))
    }

    pub fn mapped(&self, node: &Node, map: &Fields<'_>) -> Parsed<Mapped> {
        match map.get("x").or(map.get("y")) {
            Some(_) => self.followed(node, map).map(Mapped::OverParameters),
            None => (self.bivariate(node, formula::Kind::Number)).map(Mapped::OverPlane),
        }
    }

    pub fn region_names(&self, node: &Node) -> Parsed<RegionNames> {
        let named = |(key, name): (&str, &Node)| match key.parse() {
            Ok(value) => Ok((value, name.owned_string()?)),
            Err(_) => Err((name.fault(format!(
                "a region is named by a whole value, and not by `{key}`"
            )))
            .help(r#"write `{0: "turns back", 1: "monotone"}`"#)),
        };
        node.named_entries("regions")?
            .into_iter()
            .map(named)
            .collect()
    }
}

impl Scene {
    /// Gives each plot of formulas the marks that draw it: a map or a graph of each, and a dot on that.
    pub(super) fn imply_marks(&mut self) {
        for (index, panel) in self.panels.iter().enumerate() {
            let drag = Vec::from_iter(panel.plot.params().into_iter().copied());
            for own in panel.plot.formulas() {
                let (kind, height): (MarkKind, _) = match panel.plot.clone() {
                    Plot::Map {
                        x,
                        y,
                        names,
                        levels,
                        ..
                    } => {
                        let quantity = Mapped::OverParameters(own.clone());
                        let map = Map {
                            quantity,
                            levels,
                            names,
                            x: Some(x),
                            y: Some(y),
                            ..Map::default()
                        };
                        (map.into(), Number::Param(y))
                    }
                    _ => {
                        let (param, quantity) = (drag[0], own.clone());
                        let graph = Against {
                            param,
                            quantity,
                            ..Against::default()
                        };
                        (graph.into(), Number::Formula(own.formula.clone()))
                    }
                };

                let at = Position::Pair([Number::Param(drag[0]), height]);
                let dot = Dot {
                    at,
                    drag: drag.clone(),
                    ..Dot::default()
                };
                let has_dot = !matches!(panel.plot, Plot::Map { dot: false, .. });
                for kind in [kind].into_iter().chain(has_dot.then(|| dot.into())) {
                    self.marks.push(Mark {
                        panel: PanelId(index),
                        geometry: Arc::new(Geometry {
                            kind,
                            ..Geometry::default()
                        }),
                        is_implied: true,
                        ..Mark::default()
                    });
                }
            }
        }
    }
}
