//! The methods that a scene defines, with their named values.

use std::sync::Arc;

use super::{Parsed, Reader};
use crate::curve::own::{BLEND_VARIABLES, HERMITE_VARIABLES, SLOPE_VARIABLES, Variables};
use crate::curve::{self, Method, methods};
use crate::formula::{self, spelling};
use crate::scene::error::Fault;
use crate::scene::syntax::{Kind, Node};
use crate::scene::{OwnKind, OwnMethod, Slopes, limits, words};

/// Other methods' settings and spans have these names, and edits, plots and reports know them by those.
const KEYS_IN_USE: &str = "closed from insert knots monotone runs_away to weights";

/// A method's kind, its formulas as they are written, and the names that those see.
type Outline<'a> = (OwnKind, Vec<&'a Node>, &'static Variables);

impl Reader<'_> {
    pub(super) fn own_methods(&mut self, node: &Node) -> Parsed<()> {
        for (name, node) in node.named_entries("methods")? {
            let (kind, written, all) = match node.choice("kind of method", &["Hermite", "Blend"])? {
                0 => self.hermite(node)?,
                _ => self.blend(node)?,
            };
            let values = node.get("let").map(|node| self.values_in_order(node, all));
            let (keys, values): (Vec<_>, _) = values.transpose()?.into_iter().flatten().unzip();
            let variables = self.variables(all, &keys);
            let formulas = |nodes: Vec<&Node>| -> Parsed<_> {
                let formula = |node| self.formula(node, formula::Kind::Number, &variables);
                nodes.into_iter().map(formula).collect()
            };
            let method = OwnMethod {
                name: name.to_owned(),
                formulas: formulas(written)?,
                values: formulas(values)?,
                description: kind.description(&keys),
                kind,
            };
            self.scene.methods.push(Arc::new(method));
        }
        Ok(())
    }

    fn hermite<'a>(&self, node: &'a Node) -> Parsed<Outline<'a>> {
        let fields = node.arguments(&["y", "slopes", "let"])?;
        let slopes = fields.optional("slopes", |node| self.slopes(node))?;
        let kind = OwnKind::Hermite(slopes.unwrap_or(Slopes::Method(&methods::FAIR_CUBIC)));
        Ok((kind, vec![fields.required("y")?], &HERMITE_VARIABLES))
    }

    fn slopes(&self, node: &Node) -> Parsed<Slopes> {
        let is_method = |text: &str| {
            (Method::all().iter())
                .any(|m| [m.name(), &words::capitalised(m.name())].contains(&text))
        };
        if matches!(&node.kind, Kind::Text(text) if !is_method(text))
            || matches!(node.kind, Kind::Number(_))
        {
            let variables = self.variables(&SLOPE_VARIABLES, &[]);
            return (self.formula(node, formula::Kind::Number, &variables)).map(Slopes::Formula);
        }
        match self.built_in_method(node)? {
            (method, _) if method.kind() != curve::Kind::Graph => Err(node
                .fault("the slopes must come from a method that makes a graph")
                .help("use one such as `FairCubic`, `Pchip` or `NaturalCubic`")),
            (_, settings) if !settings.is_empty() => {
                Err(node.fault("the method that gives the slopes takes no settings here"))
            }
            (method, _) => Ok(Slopes::Method(method)),
        }
    }

    fn blend<'a>(&self, node: &'a Node) -> Parsed<Outline<'a>> {
        let fields = node.arguments(&["basis", "stride", "closed", "let"])?;
        let list = fields.required("basis")?;
        let basis = list.short_list("basis functions", limits::BASIS_FUNCTIONS)?;
        let rule = "a blend needs two or more basis functions";
        list.require(basis.len() >= 2, rule)?;
        let stride = fields.optional("stride", |node| {
            node.whole_number(&self.names, "`stride`", 1, basis.len() - 1)
        })?;
        let kind = OwnKind::Blend {
            stride: stride.unwrap_or(1),
            closed: fields.flag("closed", false)?,
        };
        Ok((kind, basis, &BLEND_VARIABLES))
    }

    /// The names that a formula sees, with a blank for each that has given way, and then a method's `keys`.
    fn variables<'a>(&self, all: &Variables, keys: &[&'a str]) -> Vec<&'a str> {
        let is_taken = |name| self.names.has_value(name) || keys.contains(&name);
        let yielding = (all.yielding.iter()).map(|&name| if is_taken(name) { "" } else { name });
        let own = all.fixed.iter().copied().chain(yielding);
        own.chain(keys.iter().copied()).collect()
    }

    /// The keys and the formulas of a `let`, each after those that it uses.
    fn values_in_order<'a>(
        &self,
        map: &'a Node,
        all: &Variables,
    ) -> Parsed<Vec<(&'a str, &'a Node)>> {
        map.at_most("values", limits::SPAN_VALUES)?;
        let entries = map.named_entries("values")?;
        let keys = Vec::from_iter(entries.iter().map(|entry| entry.0));
        let (variables, mut formulas) = (self.variables(all, &keys), Vec::new());
        for (key, item) in keys.iter().zip(map.items()) {
            let reason = match () {
                () if !formula::is_name(key) => "a formula could not spell it",
                () if all.fixed.contains(key) => "the span's formula has a variable of that name",
                () if self.scene.param_named(key).is_some() => "a parameter has that name",
                () if self.names.has_value(key) => "a definition has that name",
                () if KEYS_IN_USE.split(' ').any(|word| word == *key) => "curves use that word",
                () => continue,
            };
            let text = format!("`{key}` cannot name a value, since {reason}");
            return Err(Fault::new(item.span(), text).help("give the value another name"));
        }
        for (key, node) in &entries {
            let text = "`let` takes a number or a formula; a list goes in a curve's `with`";
            node.require(!matches!(node.kind, Kind::List(_)), text)?;
            let formula = self.formula(node, formula::Kind::Number, &variables)?;
            if formula.reads("t") {
                let text = format!("`{key}` is one number for each span, so it cannot use `t`");
                return Err(node.fault(text).help("write a function of t in `define`"));
            }
            formulas.push(formula);
        }
        let mut order = Vec::new();
        for first in 0..keys.len() {
            let mut path = vec![first];
            while let Some(&last) = path.last().filter(|last| !order.contains(*last)) {
                let is_awaited =
                    |nth: &usize| !order.contains(nth) && formulas[last].reads(keys[*nth]);
                let Some(next) = (0..keys.len()).find(is_awaited) else {
                    order.extend(path.pop());
                    continue;
                };
                if let Some(start) = path.iter().position(|&earlier| earlier == next) {
                    let circle = Vec::from_iter(path[start..].iter().map(|&nth| keys[nth]));
                    let text = format!(
                        "these values go round in a circle: {}",
                        spelling::circle(&circle)
                    );
                    return Err(entries[next].1.fault(text));
                }
                path.push(next);
            }
        }
        Ok(order.into_iter().map(|nth| entries[nth]).collect())
    }
}
