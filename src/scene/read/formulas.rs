//! Definitions, and the numbers and points that may be formulas.

use std::rc::Rc;
use std::sync::Arc;

use super::value::{Fields, unchanging};
use super::{Parsed, Reader};
use crate::curve::{Exact, Method};
use crate::formula::{self, Definitions, Names, Values};
use crate::scene::error::Fault;
use crate::scene::syntax::{Kind, Node};
use crate::scene::{CurveFormula, Formula, Number, Over, ParamId, Position, words};
use crate::table;

/// One of the ways to read a number.
type ReadNumber<R> = fn(&R, &Node) -> Parsed<Number>;

impl Reader<'_> {
    /// Gathers the names of all that the scene will have, and reads its definitions.
    pub fn learn_names(&mut self, scene: &Fields<'_>) -> Parsed<()> {
        let keys = |key: &str, plural: &str| {
            let entries = scene.optional(key, |node| node.named_entries(plural))?;
            let names = entries
                .into_iter()
                .flatten()
                .map(|(name, _)| name.to_owned());
            Parsed::Ok(names.collect::<Vec<_>>())
        };
        let sets = keys("data", "data sets")?;
        let mut names = Names {
            params: keys("params", "parameters")?,
            curves: scene.get("curves").map_or_else(
                || sets.clone(),
                |list| {
                    list.items()
                        .iter()
                        .filter_map(|item| foreseen_name(&item.value))
                        .collect()
                },
            ),
            sets,
            ..Names::default()
        };
        if let Some(node) = scene.get("define") {
            let written = |(head, body): (&str, &Node)| match body.kind {
                Kind::Number(number) => Ok((head.to_owned(), Exact(number).to_string())),
                Kind::Record(..) if body.pair_nodes().is_ok() => Err(body
                    .fault("a definition is one formula in quotes")
                    .help("write a point as \"(1, 2)\"")),
                _ => Ok((head.to_owned(), body.owned_string()?)),
            };
            let entries = node.named_entries("definitions")?.into_iter();
            let written = entries.map(written).collect::<Parsed<Vec<_>>>()?;
            let definitions = Definitions::new(&written, &names).map_err(|found| {
                Fault::in_formula(node.items()[found.index].span(), found.fault)
            })?;
            names.definitions = Arc::new(definitions);
        }
        self.scene.definitions = names.definitions.clone();
        self.names = Rc::new(names);
        Ok(())
    }

    pub fn formula(&self, node: &Node, kind: formula::Kind, variables: &[&str]) -> Parsed<Formula> {
        let source = match node.kind {
            Kind::Number(number) => Exact(number).to_string(),
            _ => node.owned_string()?,
        };
        Formula::parse(&source, kind, variables, &self.names)
            .map_err(|fault| node.formula_fault(fault))
    }

    /// A number, a parameter's name or a formula. The name of a parameter may hold any character.
    pub fn number(&self, node: &Node) -> Parsed<Number> {
        let is_param = |name: &str| self.scene.param_named(name).is_some();
        match &node.kind {
            Kind::Text(text) if is_param(text) => self.param(node).map(Number::Param),
            Kind::Text(text) if unchanging(text, &self.names).is_some() => {
                self.constant(node).map(Number::Fixed)
            }
            Kind::Text(text) => {
                let is_bare = text.chars().all(|c| c.is_alphanumeric() || c == '_');
                match self.formula(node, formula::Kind::Number, &[]) {
                    Err(fault)
                        if is_bare
                            && fault.kind == formula::FaultKind::UnknownName
                            && self.names.definitions.written().is_empty() =>
                    {
                        self.param(node).map(Number::Param).map_err(|fault| {
                            match self.scene.params.is_empty() {
                                true => fault.help(format!("add `params: {{{text:?}: 1}},`")),
                                false => fault,
                            }
                        })
                    }
                    formula => formula.map(Number::Formula),
                }
            }
            Kind::Record(name, _) if is_param(name) => Err(node
                .fault("a parameter's name needs quotes")
                .help(format!("write \"{name}\""))),
            _ => self.constant(node).map(Number::Fixed),
        }
    }

    /// The same where format 1 first took only constants, so that "tau" stays 2π beside a parameter of
    /// that name.
    pub fn constant_or_number(&self, node: &Node) -> Parsed<Number> {
        match &node.kind {
            Kind::Text(text) if unchanging(text, &self.names).is_none() => self.number(node),
            Kind::Record(..) => self.number(node),
            _ => self.constant(node).map(Number::Fixed),
        }
    }

    pub fn constant(&self, node: &Node) -> Parsed<f64> {
        node.number(&self.names)
    }

    /// A pair, whose x and y the two of `read` read, or a formula that comes to a point.
    pub fn position(&self, node: &Node, read: [ReadNumber<Self>; 2]) -> Parsed<Position> {
        if let Kind::Text(_) = node.kind {
            let formula = self.formula(node, formula::Kind::Point, &[])?;
            let position = Position::Formula(formula);
            return match position.inputs().is_empty() {
                true => (position.at(&Values::default()).map(Position::from))
                    .map_err(|fault| node.formula_fault(fault)),
                false => Ok(position),
            };
        }
        let [x, y] = node.pair_nodes()?;
        Ok(Position::Pair([read[0](self, x)?, read[1](self, y)?]))
    }

    /// The parameters that a dot moves.
    pub fn dragged_params(&self, node: &Node) -> Parsed<Vec<ParamId>> {
        match node.one_or_more(|node| self.param(node))? {
            ids if ids.len() > 2 => Err(node.fault("a dot can move at most two parameters")),
            ids => Ok(ids),
        }
    }

    pub fn date_or_number(&self, node: &Node) -> Parsed<Number> {
        date(node).map_or_else(|| self.number(node), |x| Ok(Number::Fixed(x)))
    }

    pub fn date_constant_or_number(&self, node: &Node) -> Parsed<Number> {
        date(node).map_or_else(|| self.constant_or_number(node), |x| Ok(Number::Fixed(x)))
    }

    /// A rising pair, each of whose ends `read` reads.
    pub fn range_of_numbers(&self, node: &Node, read: ReadNumber<Self>) -> Parsed<[Number; 2]> {
        let [low, high] = node.pair_nodes()?;
        let range = [read(self, low)?, read(self, high)?];
        if let Some(fixed) = range[0].fixed().zip(range[1].fixed()) {
            node.rising(fixed)?;
        }
        Ok(range)
    }

    /// The curve of one of the [`CurveFormula::KEYS`], if a record has one.
    pub fn curve_formula(&self, fields: &Fields<'_>) -> Parsed<Option<CurveFormula>> {
        use formula::Kind::{Number, Point, Radius};
        let mut keys = CurveFormula::KEYS.into_iter();
        let found = keys.find_map(|key| Some((key, fields.get(key)?)));
        let mut start = None;
        for key in CurveFormula::KEYS {
            let Some(start_key) = CurveFormula::start_key(key) else {
                continue;
            };
            if found.is_some_and(|found| found.0 == key) {
                let help = format!("give a point of the solution, as in `{start_key}: (0, 1)`");
                start = Some(fields.required(start_key).map_err(|fault| fault.help(help)));
            } else {
                fields.forbid(&[start_key], &format!("goes with a formula in `{key}`"))?;
            }
        }
        let Some((key, node)) = found else {
            let reason = "goes with a formula in `y`, `xy`, `r`, `slope` or `velocity`";
            return fields.forbid(&["over"], reason).map(|()| None);
        };
        fields.forbid(
            &Vec::from_iter(keys.chain(["data", "method"])),
            &format!("does not go with `{key}`, which is the whole curve"),
        )?;
        let (kind, variables): (_, &[&str]) = match key {
            "y" => (Number, &["x"]),
            "xy" => (Point, &["t"]),
            "r" => (Radius, &["t"]),
            "slope" => (Number, &["x", "y"]),
            _ => (Point, &["t", "x", "y"]),
        };
        let formulas = match (kind, node.pair_nodes()) {
            (Point, Ok([x, y])) => vec![
                self.formula(x, Number, variables)?,
                self.formula(y, Number, variables)?,
            ],
            _ => vec![self.formula(node, kind, variables)?],
        };
        let start = start.map(|node| self.position(node?, [Self::number; 2]));
        let over = match fields.required("over") {
            Ok(over) => Over::Own(self.range_of_numbers(over, Self::number)?),
            Err(_) if kind == Number => Over::View(None),
            Err(fault) => return Err(fault.help("give the range of t, as in `over: (0, \"tau\")`")),
        };
        Ok(Some(CurveFormula {
            formulas,
            over,
            start: start.transpose()?,
        }))
    }
}

/// The name that a curve is sure to get: its own, or else that of the method that it names.
fn foreseen_name(curve: &Node) -> Option<String> {
    let method = curve.get("method").unwrap_or(curve);
    let is_it = |known: &&&Method| Some(words::capitalised(known.name()).as_str()) == method.tag();
    let built_in = || Some(Method::all().iter().find(is_it)?.name().to_owned());
    (curve.get("name").unwrap_or(method).owned_string().ok()).or_else(built_in)
}

/// A date such as "2026-03-01", or a time such as "13:45". Other ways to write a date are not
/// taken, since "1/2/2026" is also a formula.
pub fn date(node: &Node) -> Option<f64> {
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
