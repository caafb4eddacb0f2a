//! A scene together with the file that it came from.

use std::collections::{BTreeMap, BTreeSet};
use std::io::Read;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::check::{self, Location, Problem, TextCheck};
use super::error::Fault;
use super::read::{self, Outside, SourceNotes};
use super::syntax::{self, Node};
use super::{
    Action, BUILT_IN, CurveSpec, DataId, Error, Formula, ParamId, Scene, Source, TableScene,
    limits, spelling,
};
use crate::curve::methods;
use crate::table::{self, Table};
use crate::work::Account;

/// A scene as it was loaded. Clones are cheap.
#[derive(Clone, Debug, Default)]
pub struct Document {
    pub scene: Scene,
    /// What was left out or assumed while reading it.
    pub warnings: Vec<String>,
    /// The name that messages call it by.
    pub name: String,
    /// The scene file, unless it is built in or stands for a table.
    pub path: Option<PathBuf>,
    /// For each table in which an x repeats, the options that would make a graph of it.
    repeats_help: BTreeMap<DataId, String>,
    /// The curves whose method was not named, and so is the default.
    without_method: Vec<String>,
    pub(super) written: Option<Arc<SourceText>>,
}

/// The text that a scene was read from, kept for placing errors and for saving.
#[derive(Debug)]
pub(super) struct SourceText {
    pub text: String,
    /// The folder that its paths are relative to.
    pub folder: PathBuf,
    notes: SourceNotes,
}

/// How a value from `--set` combines with a timeline that also changes the parameter.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Override {
    /// The parameter keeps the value, and the steps that would change it become waits.
    Hold,
    /// The parameter starts from the value, and the timeline goes on from there.
    Start,
}

impl Document {
    /// Reads a scene file, and the tables that it names.
    pub fn open(path: &Path) -> Result<Self, Error> {
        let name = path.display().to_string();
        let bytes = read_file(path).map_err(|text| Error::new(&name, text))?;
        let text = decode(&name, &bytes)?;
        let document = Self::parse(&name, &text, path.parent().unwrap_or(Path::new("")))?;
        Ok(Self {
            path: Some(path.to_owned()),
            ..document
        })
    }

    /// The built-in scene with this name, if there is one.
    pub fn built_in(name: &str) -> Option<Result<Self, Error>> {
        let scene = BUILT_IN.iter().find(|scene| scene.name == name)?;
        Some(Self::parse(name, scene.text, Path::new("")))
    }

    /// Reads a scene whose paths are relative to `folder`.
    pub fn parse(name: &str, text: &str, folder: &Path) -> Result<Self, Error> {
        Self::parse_with(name, text, folder, Outside::Files)
    }

    pub(super) fn parse_with(
        name: &str,
        text: &str,
        folder: &Path,
        outside: Outside,
    ) -> Result<Self, Error> {
        let _account = Account::of("the text", "of the scene".into()).open();
        let text = tidied(text);
        let (scene, mut notes) = syntax::parse(&text)
            .and_then(|tree| read::read(&tree, folder, outside))
            .map_err(|fault| fault.in_file(name, &text))?;
        Ok(Self {
            scene,
            warnings: std::mem::take(&mut notes.warnings),
            repeats_help: std::mem::take(&mut notes.repeats_help),
            without_method: std::mem::take(&mut notes.without_method),
            name: name.to_owned(),
            path: None,
            written: Some(Arc::new(SourceText {
                text,
                folder: folder.to_owned(),
                notes,
            })),
        })
    }

    /// The scene of a table, with the table's warnings.
    pub fn from_table(name: &str, table: Table, how: TableScene) -> Result<Self, Error> {
        let mut warnings: Vec<_> = table
            .warnings
            .iter()
            .map(|w| w.worded(how.wording))
            .collect();
        let help = table
            .disorder
            .as_ref()
            .and_then(|disorder| disorder.repeats_help(how.wording));
        let has_method = how.method.is_some();
        let (scene, notes) = Scene::from_table(table, how)?;
        let repeats_help = (0..scene.data.len())
            .filter_map(|index| Some((DataId(index), help.clone()?)))
            .collect();
        warnings.extend(notes);
        let without_method = scene.curves.iter().filter(|_| !has_method);
        Ok(Self {
            without_method: without_method.map(|curve| curve.name.clone()).collect(),
            scene,
            warnings,
            repeats_help,
            name: name.to_owned(),
            ..Self::default()
        })
    }

    /// The text that it was read from, unless it stands for a table.
    pub fn text(&self) -> Option<&str> {
        Some(&self.written.as_deref()?.text)
    }

    /// The text that it was read from, if that still reads as `scene` from `folder`.
    pub fn text_of(&self, scene: &Scene, folder: &Path) -> Option<&str> {
        let written = self.written.as_deref()?;
        let has_tables = scene
            .data
            .iter()
            .any(|set| matches!(set.source, Source::File(_)));
        (self.scene == *scene && (written.folder == folder || !has_tables)).then_some(&written.text)
    }

    /// Whether a curve is `shape-cubic` only because it names no method, and nothing in it is set.
    pub fn chose_method_of(&self, curve: &CurveSpec) -> bool {
        curve.method == &methods::SHAPE_CUBIC
            && curve.settings.is_empty()
            && self.without_method.contains(&curve.name)
    }

    /// The scene file and its tables.
    pub fn files(&self) -> Vec<PathBuf> {
        let tables = self
            .scene
            .data
            .iter()
            .filter_map(|set| Some(set.file()?.to_owned()));
        Vec::from_iter(BTreeSet::from_iter(self.path.iter().cloned().chain(tables)))
    }

    /// Finds what would spoil a picture of `scene`, which may differ from this document's only in
    /// its values: data that a method cannot take, a parameter that leaves its method's range, a
    /// text that `typesets` refuses, and the like. A scene with such a fault can still be edited
    /// and saved.
    pub fn check(&self, scene: &Scene, typesets: TextCheck<'_>) -> Result<(), Error> {
        check::check(scene, typesets).map_err(|problem| self.locate(problem))
    }

    fn locate(&self, problem: Problem) -> Error {
        let Problem {
            place,
            text,
            help,
            formula,
            ..
        } = problem;
        let help = help.or_else(|| match place {
            Location::Point(data, _) if self.scene.is_graph(data) => {
                self.repeats_help.get(&data).cloned()
            }
            _ => None,
        });
        let located = self.written.as_deref().and_then(|written| {
            let fault = Fault::new(written.span_of(place)?, &text);
            Some(Fault { formula, ..fault }.in_file(&self.name, &written.text))
        });
        Error {
            help,
            ..located.unwrap_or_else(|| Error::new(&self.name, text))
        }
    }

    /// The scene with some parameters set by name, and notes on any that the timeline goes on to change.
    pub fn scene_with(
        &self,
        values: &[(String, String)],
        mode: Override,
    ) -> Result<(Scene, Vec<String>), Error> {
        let mut scene = self.scene.clone();
        let mut notes = Vec::new();
        for (name, value) in values {
            let id = self.set_param(&mut scene, name, value)?;
            let changes = |action: &Action| action.param() == Some(id);
            if mode == Override::Hold {
                scene.timeline.retain(&mut |act| {
                    if changes(&act.action) {
                        act.action = Action::Wait;
                    }
                    true
                });
            } else if let Some(event) = scene
                .timeline
                .events()
                .iter()
                .find(|e| changes(&e.act.action))
            {
                let start = event.start;
                notes.push(format!(
                    "`{name}` starts at {value}, and the timeline changes it from {start} s on"
                ));
            }
        }
        let params = scene.param_values();
        for index in (0..scene.data.len()).filter(|_| !values.is_empty()) {
            let points = scene.points_at(DataId(index), &params).map_err(|fault| {
                let about = format!("data `{}`: ", scene.data[index].name);
                self.locate(
                    Location::at("data")
                        .index(index)
                        .formula_problem(&about, fault),
                )
            })?;
            scene.data[index].points = Arc::new(points);
        }
        Ok((scene, notes))
    }

    fn set_param(&self, scene: &mut Scene, name: &str, value: &str) -> Result<ParamId, Error> {
        let error = |text: String| Error::new(&self.name, text);
        let id = scene.param_named(name).ok_or_else(|| {
            let advice = spelling::advice(name, "scene's parameters", &scene.param_names());
            let advice = if scene.params.is_empty() {
                "it has no `params`".into()
            } else {
                advice
            };
            error(format!("the scene has no parameter `{name}`")).help(advice)
        })?;
        let number = Formula::constant(value).map_err(|_| {
            error(format!(
                "the parameter `{name}` takes one number, not `{value}`"
            ))
        })?;
        let param = &mut scene.params[id.0];
        if self
            .written
            .as_ref()
            .is_some_and(|written| written.notes.has_default_range[id.0])
        {
            param.widen_to(number);
        }
        if let Some(text) = param.refusal(number) {
            let place = Location::at("params").index(id.0).key("range");
            let help = param.advice(number, "set a value in that range, or widen it");
            return Err(self.locate(place.problem(text).help(help)));
        }
        param.value = number;
        Ok(id)
    }
}

impl SourceText {
    /// The bytes in which each of the timeline's actions is written.
    pub fn action_spans(&self) -> &[Range<usize>] {
        &self.notes.actions
    }

    fn span_of(&self, place: Location) -> Option<Range<usize>> {
        match place {
            Location::Action(index) => self.notes.actions.get(index).cloned(),
            Location::Point(data, point) => {
                let order = self.notes.orders.get(&data);
                let point = order
                    .and_then(|order| order.get(point).copied())
                    .unwrap_or(point);
                self.span_of(
                    Location::at("data")
                        .index(data.0)
                        .key("points")
                        .index(point),
                )
            }
            Location::Path(path) => {
                let tree = syntax::parse(&self.text).ok()?;
                let deepest = path
                    .iter()
                    .try_fold(&tree, |node: &Node, part| part.of(node).ok_or(node));
                Some(deepest.unwrap_or_else(|node| node).span.clone())
            }
        }
    }
}

pub(super) fn tidied(text: &str) -> String {
    let text = text.trim_start_matches('\u{feff}');
    // With bare carriage returns, the first `//` would run to the end of the file.
    match text.contains('\n') {
        true => text.to_owned(),
        false => text.replace('\r', "\n"),
    }
}

pub(super) fn decode(name: &str, bytes: &[u8]) -> Result<String, Error> {
    let text = table::decode(bytes).map(String::from);
    text.map_err(|error| Error::new(name, error.to_string()).help("save the scene as UTF-8 text"))
}

fn read_file(path: &Path) -> Result<Vec<u8>, String> {
    let mut bytes = Vec::new();
    let most = limits::FILE_BYTES as u64;
    let file = std::fs::File::open(path).map_err(|error| match error.kind() {
        std::io::ErrorKind::NotFound => "there is no such file".into(),
        _ => format!("cannot open it: {error}"),
    })?;
    let stated = file.metadata().map_or(0, |metadata| metadata.len());
    if stated <= most {
        (file.take(most + 1).read_to_end(&mut bytes))
            .map_err(|error| format!("cannot read it: {error}"))?;
    }
    if stated.max(bytes.len() as u64) > most {
        return Err(format!(
            "a scene file has at most {} MiB; keep large data in a table, and name it with `file`",
            most >> 20
        ));
    }
    Ok(bytes)
}
