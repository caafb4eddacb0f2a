//! From the tree of a scene file to a [`Scene`]. What is refused here could not be shown at all;
//! the faults that an edit in the window can also cause are left to `check`.

mod curves;
mod data;
mod formulas;
mod marks;
mod methods;
mod own_methods;
mod panels;
mod params;
mod settle;
mod steps;
mod studies;
mod styling;
mod value;

use std::collections::BTreeMap;
use std::ops::Range;
use std::path::Path;
use std::rc::Rc;

pub use value::{Fields, Parsed};

use super::syntax::{Kind, Node};
use super::{CurveId, DataId, DataSet, PanelId, ParamId, Scene, Text, spelling, words};
use crate::formula::Names;

const KEYS: &[&str] = &[
    "version", "title", "theme", "params", "define", "data", "methods", "curves", "fit_log",
    "x_axis", "y_axis", "equal", "axes", "panels", "columns", "labels", "marks", "timeline",
];

/// What reading a file finds out besides the scene itself.
#[derive(Clone, Debug, Default)]
pub struct SourceNotes {
    pub warnings: Vec<String>,
    /// The curves for which the file names no method.
    pub without_method: Vec<String>,
    /// The bytes in which each of the timeline's actions is written.
    pub actions: Vec<Range<usize>>,
    /// For each parameter, whether the file gives no range, so that one is chosen for it.
    pub has_default_range: Vec<bool>,
    /// For each list of points that was sorted, the index in the file of each sorted point.
    pub orders: BTreeMap<DataId, Vec<usize>>,
    /// For each table in which an x repeats, the keys that would make a graph of it.
    pub repeats_help: BTreeMap<DataId, String>,
}

/// The bytes of each table, or why there are none, by the name that the scene gives its file.
pub type FetchedTables = BTreeMap<String, Result<Vec<u8>, String>>;

/// Where the data is that a scene's text names and does not hold.
#[derive(Clone, Copy)]
pub enum Outside<'a> {
    /// Tables are read from the file system.
    Files,
    Fetched(&'a FetchedTables),
    /// The text may call these data sets [`words::KEPT`], in place of giving them again.
    Kept(&'a [DataSet]),
}

pub struct Reader<'a> {
    /// The folder that the scene's paths are relative to.
    folder: &'a Path,
    outside: Outside<'a>,
    scene: Scene,
    /// What formulas may name. It is known before those things are read, so the order does not matter.
    pub names: Rc<Names>,
    /// The names of the indices of the mark or the data set that is being read.
    indices: Vec<String>,
    notes: SourceNotes,
    /// For each parameter, whether the file gives neither a scale nor a range.
    has_default_scale: Vec<bool>,
}

pub fn read(root: &Node, folder: &Path, outside: Outside) -> Parsed<(Scene, SourceNotes)> {
    let named = root.items().iter().all(|item| item.key.is_some());
    if !matches!(&root.kind, Kind::Record(name, _) if named && matches!(&**name, "Scene" | "")) {
        return Err(root.expected("`Scene(version: 1, …)`"));
    }
    // A newer format may have keys that we do not know, so its version is looked at first.
    root.get("version").map_or(Ok(()), check_version)?;
    let fields = Fields::new(root, "a scene".into(), KEYS)?;
    let mut reader = Reader {
        folder,
        outside,
        scene: Scene::default(),
        names: Rc::default(),
        indices: Vec::new(),
        notes: SourceNotes::default(),
        has_default_scale: Vec::new(),
    };
    reader.learn_names(&fields)?;
    fields.optional("params", |node| reader.params(node))?;
    fields.optional("data", |node| reader.data_sets(node))?;
    fields.optional("methods", |node| reader.own_methods(node))?;
    let fit_log = |node: &Node| {
        node.string()?
            .parse()
            .map_err(|text: String| node.fault(text))
    };
    reader.scene.fit_log = fields.optional("fit_log", fit_log)?.unwrap_or_default();
    reader.curves(&fields)?;
    reader.panels(&fields)?;
    fields.optional("labels", |node| reader.labels(node))?;
    fields.optional("marks", |node| reader.marks(node))?;
    reader.scene.imply_marks();
    fields.optional("timeline", |node| reader.timeline(node))?;
    reader.scene.title = fields.optional("title", |node| reader.text(node))?;
    reader.scene.theme = fields.word("theme", words::THEMES)?;
    reader.warn_of_false_pictures();
    reader.notes.warnings.extend(reader.scene.caveats());
    reader.notes.warnings.extend(reader.scene.idle_params());
    reader.notes.warnings.extend(reader.scene.unknown_colors());
    Ok((reader.scene, reader.notes))
}

fn check_version(node: &Node) -> Parsed<()> {
    let ours = words::VERSION;
    match node.kind {
        Kind::Number(version) if version == ours as f64 => Ok(()),
        Kind::Number(version) if version > ours as f64 => Err(node
            .fault(format!(
                "this scene has format version {version}, and this Fairline reads version {ours}"
            ))
            .help("install a newer Fairline")),
        _ => Err(node
            .fault("this is not a format version")
            .help(format!("write `version: {ours}`"))),
    }
}

/// The one of `things` whose name `node` holds. An error calls it a `noun`.
fn find<'a, T>(
    node: &Node,
    noun: &str,
    things: impl Iterator<Item = (T, Option<&'a String>)>,
) -> Parsed<T> {
    let (name, mut known) = (node.string()?, Vec::new());
    for (thing, own) in things {
        match own {
            Some(own) if own == name => return Ok(thing),
            _ => known.extend(own),
        }
    }
    let advice = spelling::advice(name, &format!("{noun}s"), &known);
    Err(node
        .fault(format!("there is no {noun} named `{name}`"))
        .help(advice))
}

impl Reader<'_> {
    fn index_names(&self) -> Vec<&str> {
        self.indices.iter().map(String::as_str).collect()
    }

    pub fn text(&self, node: &Node) -> Parsed<Text> {
        Text::parse(node.string()?, &self.index_names(), &self.scene)
            .map_err(|fault| node.formula_fault(fault))
    }

    pub fn param(&self, node: &Node) -> Parsed<ParamId> {
        let names = self.scene.params.iter().map(|param| Some(&param.name));
        find(node, "parameter", (0..).map(ParamId).zip(names))
    }

    pub fn curve(&self, node: &Node) -> Parsed<CurveId> {
        let names = self.scene.curves.iter().map(|curve| Some(&curve.name));
        find(node, "curve", (0..).map(CurveId).zip(names))
    }

    /// The set that the key `data` names, which may be left out if there is only one.
    pub fn data(&self, given: Option<&Node>, owner: &Node) -> Parsed<DataId> {
        let names = self.scene.data.iter().map(|set| Some(&set.name));
        match (given, &self.scene.data[..]) {
            (Some(node), _) => find(node, "data set", (0..).map(DataId).zip(names)),
            (None, [_]) => Ok(DataId(0)),
            (None, []) => Err(owner
                .fault("the scene has no data")
                .help(r#"add `data: {"d": (points: [(0, 0), (1, 1)])},`"#)),
            (None, [first, ..]) => Err(owner
                .fault("the scene has several data sets, and this does not say which")
                .help(format!("add `data: {:?}`", first.name))),
        }
    }

    /// A panel by its name or its number.
    pub fn panel(&self, node: &Node) -> Parsed<PanelId> {
        let panels = &self.scene.panels;
        if let Kind::Number(_) = node.kind {
            let number = node.whole_number(&self.names, "a panel's number", 1, panels.len())?;
            return Ok(PanelId(number - 1));
        }
        let names = panels.iter().map(|panel| panel.name.as_ref());
        find(node, "panel", (0..).map(PanelId).zip(names))
    }
}
