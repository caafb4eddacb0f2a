//! Data sets: points written out, a table's columns, or a formula.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::value::Fields;
use super::{Outside, Parsed, Reader};
use crate::curve::{Data, DataPoint, Exact, Point};
use crate::formula::{self, Names};
use crate::scene::syntax::{Kind, Node};
use crate::scene::{
    CurveFormula, DataId, DataSet, Formula, Function, Number, PointFormula, PointRule,
    RepeatedPoint, Source, limits, words,
};
use crate::table::{self, Key, Series, Wording};
use crate::work::Account;

const POINT_KEYS: &[&str] = &["points", "slopes", "tangents", "curvatures"];
const FUNCTION_KEYS: &[&str] = &["function", "over", "count", "spacing", "derivatives"];
const COMPUTED_KEYS: &[&str] = &["each", "point", "when", "slope", "tangent", "curvature"];
const SHARED_KEYS: &[&str] = &["x_label", "y_label", "x_is"];

impl Reader<'_> {
    pub(super) fn data_sets(&mut self, node: &Node) -> Parsed<()> {
        for (name, node) in node.named_entries("data sets")? {
            let _account = Account::of("the data", format!("`{name}`")).open();
            let set = self.data_set(name, node)?;
            self.scene.data.push(set);
        }
        Ok(())
    }

    /// The data set that an abridged text stands for, if it gives no points of its own.
    fn kept(&self, name: &str, node: &Node) -> Option<&DataSet> {
        let Outside::Kept(kept) = self.outside else {
            return None;
        };
        let is_kept = node.get("points")?.tag() == Some(words::KEPT);
        kept.iter().find(|set| is_kept && set.name == name)
    }

    fn data_set(&mut self, name: &str, node: &Node) -> Parsed<DataSet> {
        if let Kind::List(_) = node.kind {
            return self.written_points(name, node, node);
        }
        if let Kind::Text(path) = &node.kind {
            return Err(node
                .expected("a data set")
                .help(format!("for a table, write `(file: {path:?})`")));
        }
        let file_keys = [&["file"][..], &Key::ALL.map(Key::name)].concat();
        let sources = [POINT_KEYS, &file_keys, FUNCTION_KEYS, COMPUTED_KEYS];
        let keys = [&sources.concat(), SHARED_KEYS].concat();
        let fields = node.fields("a data set", &keys)?;
        let Some(source) = sources
            .iter()
            .map(|keys| keys[0])
            .find(|key| node.get(key).is_some())
        else {
            return Err(node.fault("a data set needs `points`, `file`, `function` or `each`"));
        };
        for other in sources.iter().filter(|keys| keys[0] != source) {
            fields.forbid(other, &format!("does not go with `{source}`"))?;
        }
        let of_rule = |rule| DataSet {
            source: Source::Rule(rule),
            ..DataSet::new(name, Data::new())
        };
        let mut set = match source {
            "points" if let Some(set) = self.kept(name, node) => set.clone(),
            "points" => self.written_points(name, fields.required("points")?, node)?,
            "file" => self.table(&fields)?,
            "each" => of_rule(self.computed(&fields)?),
            _ => of_rule(self.sampled(name, &fields)?),
        };
        name.clone_into(&mut set.name);
        let label = |key| fields.optional(key, Node::owned_string);
        set.x_label = label("x_label")?.or(set.x_label);
        set.y_label = label("y_label")?.or(set.y_label);
        let x_kind = fields.optional("x_is", |node| node.word("kind of x", words::X_KINDS))?;
        set.x_kind = x_kind.unwrap_or(set.x_kind);
        Ok(set)
    }

    fn table(&mut self, fields: &Fields<'_>) -> Parsed<DataSet> {
        let file = fields.required("file")?;
        // This keeps the readers of tables out of every web page.
        if !cfg!(any(feature = "scenes", test)) {
            return Err(file.fault("a web page cannot read a table"));
        }
        let path = self.folder.join(file.string()?);
        let options = table_options(fields, &self.names)?;
        let worded = |error: table::Error| file.fault(error.worded(Wording::SceneKeys));
        let (table, is_there) = match self.outside {
            Outside::Fetched(tables) => match (path.display(), &tables[file.string()?]) {
                (name, Ok(bytes)) => {
                    let table = table::read_stream(&name.to_string(), &bytes[..], &options);
                    (table.map_err(worded), true)
                }
                (name, Err(cause)) => (Err(file.fault(format!("{name}: {cause}"))), false),
            },
            _ => (
                table::read_path(&path, &options).map_err(worded),
                path.exists(),
            ),
        };
        let mut table = table.map_err(|fault| match is_there {
            true => fault,
            false => fault.help("a path starts from the scene's own folder"),
        })?;
        let warnings = table
            .warnings
            .iter()
            .map(|warning| warning.worded(Wording::SceneKeys));
        for warning in warnings {
            if !self.notes.warnings.contains(&warning) {
                self.notes.warnings.push(warning);
            }
        }
        if let Some(help) = table
            .disorder
            .as_ref()
            .and_then(|disorder| disorder.repeats_help(Wording::SceneKeys))
        {
            self.notes
                .repeats_help
                .insert(DataId(self.scene.data.len()), help);
        }
        match <[_; 1]>::try_from(std::mem::take(&mut table.series)) {
            Ok([series]) => Ok(DataSet::from_series(
                Series { options, ..series },
                &table,
                Some(&path),
            )),
            Err(all) => {
                let first = all.first().map_or("y", |series| &series.name);
                Err((fields.get("y").unwrap_or(file))
                    .fault(format!(
                        "a data set has one y column, and this gives {}",
                        all.len()
                    ))
                    .help(format!("write a data set for each, as with `y: {first:?}`")))
            }
        }
    }

    fn computed(&mut self, fields: &Fields<'_>) -> Parsed<PointRule> {
        let each = self.each(fields.required("each")?)?;
        let point = PointFormula {
            index: 0,
            position: Some(self.mark_position(fields.required("point")?)?),
            slope: fields.optional("slope", |node| self.mark_number(node))?,
            tangent: fields.optional("tangent", |node| self.mark_position(node))?,
            curvature: fields.optional("curvature", |node| self.mark_number(node))?,
        };
        let when = fields.optional("when", |node| self.condition(node))?;
        self.indices.clear();
        let point = RepeatedPoint { each, when, point };
        Ok(PointRule::Repeat(Arc::new(point)))
    }

    /// Its points are taken once all that its formulas may read is known.
    fn sampled(&mut self, name: &str, fields: &Fields<'_>) -> Parsed<PointRule> {
        use formula::Kind::{Number as Scalar, Point as Pair};
        let names = Names {
            may_hide: true,
            ..Names::clone(&self.names)
        };
        let formula = |node: &Node, kind, variable| {
            Formula::parse(node.string()?, kind, &[variable], &names)
                .map_err(|fault| node.formula_fault(fault))
        };
        let source = fields.required("function")?;
        let formulas = match source.pair_nodes() {
            Ok([x, y]) => vec![formula(x, Scalar, "t")?, formula(y, Scalar, "t")?],
            Err(_) => vec![
                formula(source, Scalar, "x")
                    .or_else(|fault| formula(source, Pair, "t").map_err(|_| fault))?,
            ],
        };
        let count = fields.optional("count", |node| match self.number(node)? {
            Number::Fixed(_) => {
                Ok(Number::Fixed(
                    node.whole_number(&names, "`count`", 2, limits::FORMULA_POINTS)? as f64,
                ))
            }
            count => Ok(count),
        })?;
        let over = self.range_of_numbers(fields.required("over")?, Self::constant_or_number)?;
        let function = Function {
            curve: CurveFormula::new(formulas, over),
            count: count.unwrap_or(Number::Fixed(words::USUAL_COUNT as f64)),
            spacing: fields.word("spacing", words::SPACINGS)?,
            derivatives: fields.flag("derivatives", true)?,
        };
        let variable = if function.curve.is_graph() { "x" } else { "t" };
        let hides = |formula: &Formula| {
            Formula::parse(formula.source(), formula.kind(), &[variable], &self.names).is_err()
        };
        if function.curve.formulas.iter().any(hides) {
            let hidden = if self.scene.param_named(variable).is_some() {
                format!("`{variable}`")
            } else {
                "a name".into()
            };
            self.notes.warnings.push(format!(
                "in the formula of `{name}`, {hidden} is the formula's own variable, and hides the parameter of that name; give the parameter another name"
            ));
        }
        Ok(PointRule::Sample(Arc::new(function)))
    }
}

/// The keys that say how to read a table. A data set is one series, whatever the table holds.
fn table_options(fields: &Fields<'_>, names: &Names) -> Parsed<table::Options> {
    let mut options = table::Options {
        one_series: true,
        ..table::Options::default()
    };
    for key in Key::ALL {
        let Some(node) = fields.get(key.name()) else {
            continue;
        };
        let values = match (key, &node.kind) {
            (Key::Missing, _) => node.one_or_more(text_or_number)?,
            (Key::Skip, _) => vec![
                node.whole_number(names, "`skip`", 0, u32::MAX as usize)?
                    .to_string(),
            ],
            (Key::Group, Kind::Number(_)) => vec![text_or_number(node)?],
            (Key::X | Key::Y | Key::By | Key::Group | Key::Row | Key::Sheet, _) => {
                vec![name_or_number(node, names)?]
            }
            _ => vec![node.owned_string()?],
        };
        options.set(key, &values).map_err(|text| node.fault(text))?;
    }
    Ok(options)
}

fn name_or_number(node: &Node, names: &Names) -> Parsed<String> {
    match node.kind {
        Kind::Number(_) => Ok(node
            .whole_number(names, "this", 1, u32::MAX as usize)?
            .to_string()),
        Kind::List(_) => Err(node
            .expected("one name")
            .help("write a data set for each column")),
        _ => node.owned_string(),
    }
}

fn text_or_number(node: &Node) -> Parsed<String> {
    match node.kind {
        Kind::Number(number) => Ok(Exact(number).to_string()),
        _ => node.owned_string(),
    }
}

/// Points that are being read, and the formulas that some of them follow.
#[derive(Default)]
struct Written {
    data: Data,
    formulas: BTreeMap<usize, PointFormula>,
}

impl Written {
    fn formula(&mut self, index: usize) -> &mut PointFormula {
        self.formulas.entry(index).or_insert_with(|| PointFormula {
            index,
            ..PointFormula::default()
        })
    }
}

impl Reader<'_> {
    /// A list of points, with any slopes, tangents and curvatures that the record `set` gives them.
    fn written_points(&self, name: &str, list: &Node, set: &Node) -> Parsed<DataSet> {
        let position = |node: &Node| self.position(node, [Self::constant_or_number; 2]);
        let mut written = Written::default();
        for (index, node) in list.list()?.enumerate() {
            let position = position(node)?;
            let at = position.fixed().unwrap_or_else(|| {
                written.formula(index).position = Some(position);
                // It stands in until the formula is worked out, and keeps x rising meanwhile.
                Point::new(written.data.xs().last().map_or(0.0, |x| x + 1e-9), 0.0)
            });
            written.data.push(DataPoint::new(at.x, at.y));
        }
        for key in ["slopes", "tangents", "curvatures"] {
            let Some(node) = set.get(key) else { continue };
            for (index, node) in per_point_values(node, key, written.data.len())? {
                let mut point = written.data.at(index);
                if key == "tangents" {
                    let tangent = position(node)?;
                    point.tangent = tangent.fixed();
                    if point.tangent.is_none() {
                        written.formula(index).tangent = Some(tangent);
                    }
                } else {
                    let number = self.constant_or_number(node)?;
                    match (key, number.fixed()) {
                        ("slopes", Some(fixed)) => point.slope = Some(fixed),
                        ("slopes", None) => written.formula(index).slope = Some(number),
                        (_, Some(fixed)) => point.curvature = Some(fixed),
                        (_, None) => written.formula(index).curvature = Some(number),
                    }
                }
                written.data.set(index, point);
            }
        }
        let formulas: Vec<_> = written.formulas.into_values().collect();
        let mut set = DataSet::new(name, written.data);
        if !formulas.is_empty() {
            set.source = Source::Rule(PointRule::Each(Arc::new(formulas)));
        }
        Ok(set)
    }
}

/// Reads values given for some points, as `[a, None, c]` or `{1: a, 3: c}`, with each point's
/// index.
fn per_point_values<'a>(node: &'a Node, key: &str, count: usize) -> Parsed<Vec<(usize, &'a Node)>> {
    if let Kind::Map(items) = &node.kind {
        let mut given = vec![false; count];
        let entries = items.iter().map(|item| {
            let name = item.name().unwrap_or_default();
            let index = (name.parse::<usize>().ok())
                .filter(|number| (1..=count).contains(number))
                .ok_or_else(|| {
                    (item.value.fault(format!("there is no point {name}")))
                        .help(format!("points count from 1, and there are {count}"))
                })?
                - 1;
            if std::mem::replace(&mut given[index], true) {
                return Err(item.value.fault(format!("point {name} is given twice")));
            }
            Ok((index, &item.value))
        });
        return entries.collect();
    }
    let list = node.list()?;
    if list.len() != count {
        return Err(node
            .fault(format!("there are {count} points but {} {key}", list.len()))
            .help("give one for each, with `None` for any to be estimated"));
    }
    Ok(list
        .enumerate()
        .filter(|(_, value)| value.tag() != Some("None"))
        .collect())
}
