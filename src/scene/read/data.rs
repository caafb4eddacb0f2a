//! Data sets: points written out, a table's columns, or a formula.

use std::sync::Arc;

use super::value::Fields;
use super::{Parsed, Reader};
use crate::curve::{Data, DataPoint, Exact, Point};
use crate::scene::syntax::{Kind, Node};
use crate::scene::{DataId, DataSet, Formula, Function, Number, Source, limits, words};
use crate::table::{self, Key, Series, Wording};

const POINT_KEYS: &[&str] = &["points", "slopes", "tangents", "curvatures"];
const FUNCTION_KEYS: &[&str] = &["function", "over", "count", "derivatives"];
const SHARED_KEYS: &[&str] = &["x_label", "y_label", "x_is"];

impl Reader<'_> {
    pub(super) fn data_sets(&mut self, node: &Node) -> Parsed<()> {
        let mut sampled = 0;
        for (name, node) in node.named_entries("data sets")? {
            let set = self.data_set(name, node)?;
            sampled += set.function().map_or(0, |_| set.points.len());
            if sampled > limits::ALL_FORMULA_POINTS {
                let most = limits::ALL_FORMULA_POINTS;
                return Err(
                    node.fault(format!("a scene takes at most {most} points from formulas"))
                );
            }
            self.scene.data.push(set);
        }
        Ok(())
    }

    fn data_set(&mut self, name: &str, node: &Node) -> Parsed<DataSet> {
        if let Kind::List(_) = node.kind {
            return Ok(DataSet::new(name, points(node)?));
        }
        if let Kind::Text(path) = &node.kind {
            return Err(node
                .expected("a data set")
                .help(format!("for a table, write `(file: {path:?})`")));
        }
        let file_keys = [&["file"][..], &Key::ALL.map(Key::name)].concat();
        let sources = [POINT_KEYS, &file_keys, FUNCTION_KEYS];
        let keys = [POINT_KEYS, &file_keys, FUNCTION_KEYS, SHARED_KEYS].concat();
        let fields = node.fields("a data set", &keys)?;
        let Some(source) = sources
            .iter()
            .map(|keys| keys[0])
            .find(|key| node.get(key).is_some())
        else {
            return Err(node.fault("a data set needs `points`, `file` or `function`"));
        };
        for other in sources.iter().filter(|keys| keys[0] != source) {
            fields.forbid(other, &format!("does not go with `{source}`"))?;
        }
        let mut set = match source {
            "points" => DataSet::new(name, written_points(&fields)?),
            "file" => self.table(&fields)?,
            _ => self.sampled(name, &fields)?,
        };
        name.clone_into(&mut set.name);
        set.x_label = fields
            .optional("x_label", Node::owned_string)?
            .or(set.x_label);
        set.y_label = fields
            .optional("y_label", Node::owned_string)?
            .or(set.y_label);
        let x_kind = fields.optional("x_is", |node| node.word("kind of x", words::X_KINDS))?;
        set.x_kind = x_kind.unwrap_or(set.x_kind);
        Ok(set)
    }

    fn table(&mut self, fields: &Fields<'_>) -> Parsed<DataSet> {
        let file = fields.required("file")?;
        let path = self.folder.join(file.string()?);
        let options = table_options(fields)?;
        let mut table = table::read_path(&path, &options).map_err(|error| {
            let fault = file.fault(error.worded(Wording::SceneKeys));
            if path.exists() {
                fault
            } else {
                fault.help("a path starts from the scene's own folder")
            }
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

    fn sampled(&self, name: &str, fields: &Fields<'_>) -> Parsed<DataSet> {
        let names = self.scene.param_names();
        let formula = |node: &Node, variable| {
            Formula::parse(node.string()?, Some(variable), &names).map_err(|text| node.fault(text))
        };
        let source = fields.required("function")?;
        let (x, y) = match source.pair_nodes() {
            Ok([x, y]) => (Some(formula(x, "t")?), formula(y, "t")?),
            Err(_) => (None, formula(source, "x")?),
        };
        let count = fields.optional("count", |node| match self.number(node)? {
            Number::Fixed(_) => {
                Ok(Number::Fixed(
                    node.whole_number("`count`", 2, limits::FORMULA_POINTS)? as f64,
                ))
            }
            count => Ok(count),
        })?;
        let function = Function {
            x,
            y,
            over: fields.required("over")?.range()?,
            count: count.unwrap_or(Number::Fixed(words::USUAL_COUNT as f64)),
            derivatives: fields.flag("derivatives", true)?,
        };
        let params = self.scene.param_values();
        let points = (function.sample(function.count_at(&params), &params)).map_err(|text| {
            source
                .fault(text)
                .help("change `over` or `count` to avoid that place")
        })?;
        Ok(DataSet {
            source: Source::Function(Arc::new(function)),
            ..DataSet::new(name, points)
        })
    }
}

/// The keys that say how to read a table. A data set is one series, whatever the table holds.
fn table_options(fields: &Fields<'_>) -> Parsed<table::Options> {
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
                node.whole_number("`skip`", 0, u32::MAX as usize)?
                    .to_string(),
            ],
            (Key::Group, Kind::Number(_)) => vec![text_or_number(node)?],
            (Key::X | Key::Y | Key::By | Key::Group | Key::Row | Key::Sheet, _) => {
                vec![name_or_number(node)?]
            }
            _ => vec![node.owned_string()?],
        };
        options.set(key, &values).map_err(|text| node.fault(text))?;
    }
    Ok(options)
}

fn name_or_number(node: &Node) -> Parsed<String> {
    match node.kind {
        Kind::Number(_) => Ok(node.whole_number("this", 1, u32::MAX as usize)?.to_string()),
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

fn points(node: &Node) -> Parsed<Data> {
    node.list()?
        .map(|point| point.pair().map(DataPoint::from))
        .collect()
}

fn written_points(fields: &Fields<'_>) -> Parsed<Data> {
    let mut data = points(fields.required("points")?)?;
    let mut fill = |key: &str, set: fn(&mut DataPoint, &Node) -> Parsed<()>| {
        let Some(node) = fields.get(key) else {
            return Ok(());
        };
        for (index, value) in per_point_values(node, key, data.len())? {
            let mut point = data.get(index).unwrap_or_default();
            set(&mut point, value)?;
            data.set(index, point);
        }
        Parsed::Ok(())
    };
    fill("slopes", |point, node| {
        node.number().map(|slope| point.slope = Some(slope))
    })?;
    fill("tangents", |point, node| {
        node.pair()
            .map(|(x, y)| point.tangent = Some(Point::new(x, y)))
    })?;
    fill("curvatures", |point, node| {
        node.number().map(|value| point.curvature = Some(value))
    })?;
    Ok(data)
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
