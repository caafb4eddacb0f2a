//! From `INPUT` and its flags to a scene.

use std::fs::{self, File};
use std::io::{self, BufRead, BufReader, IsTerminal};
use std::path::{Path, PathBuf};

use clap::CommandFactory;

use super::args::Cli;
use super::look::Look;
use super::output::{Failure, tell, warn};
use super::progress;
use super::reading::Reading;
use crate::curve::nearest;
use crate::draw::text::typesets;
use crate::measure::fairer;
use crate::scene::{BUILT_IN, CurveSpec, Document, Override, Scene, TableScene};
use crate::table::{self, Wording};
use crate::window::{self, Origin, TableReading};
use crate::work::Bound;

const STANDARD_INPUT: &str = "standard input";

/// An input that has been found, and the flags that apply to it.
pub struct Input {
    source: InputOrigin,
    reading: Reading,
    look: Look,
}

enum InputOrigin {
    StandardInput,
    Table(PathBuf),
    Scene(PathBuf),
    BuiltIn(String),
}

impl InputOrigin {
    fn is_scene(&self) -> bool {
        matches!(self, Self::Scene(_) | Self::BuiltIn(_))
    }
}

impl Input {
    pub fn new(path: &Path, reading: &Reading, look: &Look) -> Result<Self, String> {
        let built_in = BUILT_IN.iter().find(|scene| path == Path::new(scene.name));
        let source = match built_in {
            _ if path == Path::new("-") => InputOrigin::StandardInput,
            Some(scene) if !path.is_file() => InputOrigin::BuiltIn(scene.name.into()),
            _ if matches!(path.try_exists(), Ok(false)) => return Err(not_found(path)),
            _ if is_scene(path) => InputOrigin::Scene(path.into()),
            _ => InputOrigin::Table(path.into()),
        };
        if let Some(flag) = reading.table_flag().filter(|_| source.is_scene()) {
            return Err(format!(
                "{flag} applies to a table, but {} is a scene; say it in the scene's text, or \
                 change one of its parameters with --set",
                path.display()
            ));
        }
        look.check()?;
        let input = Self {
            source,
            reading: reading.clone(),
            look: look.clone(),
        };
        input.bound().enforce();
        // Standard input may only be waiting for the user, or for another program.
        if !matches!(input.source, InputOrigin::StandardInput) {
            progress::begin("reading");
        }
        Ok(input)
    }

    /// A table has no bound unless one is given, since its memory grows only in step with its length.
    pub fn bound(&self) -> Bound {
        self.reading
            .max_memory
            .unwrap_or(match self.source.is_scene() {
                true => Bound::default(),
                false => Bound::NONE,
            })
    }

    pub fn is_scene(&self) -> bool {
        self.source.is_scene()
    }

    /// The file that it is read from.
    pub fn file(&self) -> Option<&Path> {
        match &self.source {
            InputOrigin::Table(path) | InputOrigin::Scene(path) => Some(path),
            // A shell may have connected that to a file.
            InputOrigin::StandardInput => cfg!(unix).then_some(Path::new("/dev/stdin")),
            InputOrigin::BuiltIn(_) => None,
        }
    }

    /// The folder that the paths in a scene file start from.
    pub fn scene_folder(&self) -> Option<&Path> {
        match &self.source {
            InputOrigin::Scene(path) => path.parent(),
            _ => None,
        }
    }

    /// Whether it is a scene that pauses.
    pub fn has_pauses(&self) -> bool {
        self.source.is_scene()
            && (self.load(Override::Start)).is_ok_and(|loaded| !loaded.scene.pauses().is_empty())
    }

    /// Reads it, reports its warnings, and refuses it if anything in it cannot be drawn.
    pub fn scene(&self, how: Override) -> Result<Scene, Failure> {
        let loaded = self.load(how)?;
        loaded.warnings.iter().for_each(warn);
        let (document, scene) = (loaded.document, loaded.scene);
        progress::begin("checking");
        document.check(&scene, &typesets).map_err(Failure::of)?;
        self.suggest_fairer_method(&document, &scene);
        Ok(scene)
    }

    /// Says so once if a curve that names no method would be far fairer with another.
    fn suggest_fairer_method(&self, document: &Document, scene: &Scene) {
        // Each test is two fits and many samples, and a table may have a thousand columns.
        const MOST_TESTED: usize = 20;
        let is_chosen = |curve: &&CurveSpec| document.chose_method_of(curve);
        let mut tested = scene.curves.iter().filter(is_chosen).take(MOST_TESTED);
        if tested.any(|curve| fairer::is_far_fairer(&scene.data_of(curve).points)) {
            let how = match self.source.is_scene() {
                true => "method: FairCubic",
                false => "--method fair-cubic",
            };
            tell("note", format_args!("{}; `{how}` chooses it", fairer::NOTE));
        }
    }

    pub fn load(&self, how: Override) -> Result<window::Input, String> {
        self.load_worded(how, Wording::Flags, Wording::Flags)
    }

    /// The same, with a table's warnings and its errors each worded for the place where they will show.
    pub fn load_worded(
        &self,
        how: Override,
        warnings: Wording,
        errors: Wording,
    ) -> Result<window::Input, String> {
        let document = match &self.source {
            InputOrigin::StandardInput => return self.load_table(None, Wording::Flags, errors),
            InputOrigin::Table(path) => return self.load_table(Some(path), warnings, errors),
            InputOrigin::Scene(path) => Document::open(path),
            InputOrigin::BuiltIn(name) => {
                Document::built_in(name).expect("it was found by this name")
            }
        };
        let document = document.map_err(|error| error.to_string())?;
        let (mut scene, notes) =
            (document.scene_with(&self.reading.set, how)).map_err(|error| error.to_string())?;
        scene.fit_log = self.reading.fit_log.unwrap_or(scene.fit_log);
        self.look.apply(&mut scene)?;
        let mut input = window::Input::of(document, scene);
        input.warnings.extend(notes);
        Ok(input)
    }

    fn load_table(
        &self,
        path: Option<&Path>,
        warnings: Wording,
        errors: Wording,
    ) -> Result<window::Input, String> {
        let settings = self.reading.settings()?;
        let options = self.reading.options();
        let (name, table) = match path {
            Some(path) => (path.display().to_string(), table::read_path(path, &options)),
            None => {
                if io::stdin().is_terminal() {
                    tell(
                        "note",
                        "type or paste a table, and end it with Ctrl-D (Ctrl-Z on Windows)",
                    );
                }
                let mut stdin = io::stdin().lock();
                if !stdin.is_terminal() && stdin.fill_buf().is_ok_and(opens_as_scene) {
                    return Err(
                        "standard input takes a table; save this scene as a .ron file".into(),
                    );
                }
                let table = table::read_stream(STANDARD_INPUT, stdin, &options);
                (STANDARD_INPUT.into(), table)
            }
        };
        let mut how = TableScene {
            path: path.map(Path::to_owned),
            method: self.reading.method,
            fit_log: self.reading.fit_log.unwrap_or_default(),
            settings,
            wording: warnings,
            ..TableScene::default()
        };
        self.look.apply_to_axes(&mut how.x, &mut how.y)?;
        let table = table.map_err(|error| error.worded(errors))?;
        let remedies = table.remedies(&options);
        let document =
            Document::from_table(&name, table, how).map_err(|error| error.to_string())?;
        let mut input = window::Input::from(document);
        self.look.apply(&mut input.scene)?;
        if let Some(path) = path {
            let reading = TableReading::new(Origin::File(path.into()), options);
            (input.offers, input.reading) = (reading.offers(remedies), Some(reading));
        }
        Ok(input)
    }
}

/// The time that `--time` asks for, or else the end.
pub fn still_time(scene: &Scene, time: Option<f64>) -> f64 {
    let end = scene.duration();
    if let Some(time) = time.filter(|&time| time > end) {
        warn(format_args!(
            "--time {time} is past the end of the timeline, at {end} s"
        ));
    }
    time.unwrap_or(end)
}

/// By its extension or, for one that an editor saved as `.txt`, by its first word.
fn is_scene(path: &Path) -> bool {
    let top = || {
        BufReader::new(File::open(path)?)
            .fill_buf()
            .map(opens_as_scene)
    };
    // Looking into a pipe would use it up.
    window::is_scene_file(path) || (path.is_file() && top().unwrap_or(false))
}

/// Only the ASCII counts, so that this holds for UTF-16 too.
fn opens_as_scene(top: &[u8]) -> bool {
    let mut text: String = top.iter().copied().map(char::from).collect();
    text.retain(|c| c.is_ascii_graphic() || c == '\n');
    let first = text
        .lines()
        .find(|line| !line.is_empty() && !line.starts_with("//"));
    first.is_some_and(|line| line.starts_with("Scene("))
}

fn not_found(path: &Path) -> String {
    let folder = path.parent().unwrap_or(Path::new(""));
    let entries = fs::read_dir(Path::new(".").join(folder))
        .into_iter()
        .flatten()
        .flatten();
    let files: Vec<String> = (entries.take(10_000))
        .filter(|entry| entry.file_type().is_ok_and(|kind| !kind.is_dir()))
        .filter_map(|entry| entry.file_name().into_string().ok())
        .collect();
    let mut names: Vec<&str> = files.iter().map(String::as_str).collect();
    let (mut what, mut fix) = ("file", String::new());
    let cli = Cli::command();
    // A bare word may have been meant for a built-in scene or a command.
    if folder == Path::new("") && path.extension().is_none() {
        what = "file or built-in scene";
        fix = "; `fairline scenes` lists the built-in ones".into();
        names.splice(..0, BUILT_IN.iter().map(|scene| scene.name));
        names.extend(cli.get_subcommands().map(clap::Command::get_name));
    }
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    if let Some(near) = nearest(&name, names) {
        fix = format!("; did you mean `{}`?", folder.join(near).display());
    }
    format!("{}: there is no such {what}{fix}", path.display())
}
