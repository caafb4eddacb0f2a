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
use crate::scene::{BUILT_IN, Document, Override, Scene, TableScene};
use crate::table::{self, Wording};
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

/// An input that has been read.
pub struct Loaded {
    pub document: Document,
    /// The document's scene, as the flags change it.
    pub scene: Scene,
    pub warnings: Vec<String>,
    /// Other ways to read a table, in case a guess that a warning reports was wrong.
    pub remedies: Vec<table::Remedy>,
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
        if let (InputOrigin::Scene(_) | InputOrigin::BuiltIn(_), Some(flag)) =
            (&source, reading.table_flag())
        {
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
        self.reading.max_memory.unwrap_or(match self.source {
            InputOrigin::StandardInput | InputOrigin::Table(_) => Bound::NONE,
            InputOrigin::Scene(_) | InputOrigin::BuiltIn(_) => Bound::default(),
        })
    }

    /// The file of a table, and how it is read.
    pub fn table(&self) -> Option<(PathBuf, table::Options)> {
        match &self.source {
            InputOrigin::Table(path) => Some((path.clone(), self.reading.options())),
            _ => None,
        }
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
        matches!(self.source, InputOrigin::Scene(_) | InputOrigin::BuiltIn(_))
            && (self.load(Override::Start)).is_ok_and(|loaded| !loaded.scene.pauses().is_empty())
    }

    /// Reads it, reports its warnings, and refuses it if anything in it cannot be drawn.
    pub fn scene(&self, how: Override) -> Result<Scene, Failure> {
        let Loaded {
            document,
            scene,
            warnings,
            ..
        } = self.load(how)?;
        warnings.iter().for_each(warn);
        progress::begin("checking");
        document.check(&scene, &typesets).map_err(Failure::of)?;
        self.suggest_fairer_method(&document, &scene);
        Ok(scene)
    }

    /// Says so once if a curve that names no method would be far fairer with another.
    fn suggest_fairer_method(&self, document: &Document, scene: &Scene) {
        // Each test is two fits and many samples, and a table may have a thousand columns.
        const MOST_TESTED: usize = 20;
        let chosen = scene
            .curves
            .iter()
            .filter(|curve| document.chose_method_of(curve));
        let mut points = chosen
            .take(MOST_TESTED)
            .map(|curve| &scene.data_of(curve).points);
        if points.any(|points| fairer::is_far_fairer(points)) {
            let how = match self.source {
                InputOrigin::StandardInput | InputOrigin::Table(_) => "--method fair-cubic",
                InputOrigin::Scene(_) | InputOrigin::BuiltIn(_) => "method: FairCubic",
            };
            tell("note", format_args!("{}; `{how}` chooses it", fairer::NOTE));
        }
    }

    pub fn load(&self, how: Override) -> Result<Loaded, String> {
        self.load_worded(how, Wording::Flags, Wording::Flags)
    }

    /// The same, with a table's warnings and its errors each worded for the place where they will show.
    pub fn load_worded(
        &self,
        how: Override,
        warnings: Wording,
        errors: Wording,
    ) -> Result<Loaded, String> {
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
        let warnings = [document.warnings.clone(), notes].concat();
        Ok(Loaded {
            document,
            scene,
            warnings,
            remedies: Vec::new(),
        })
    }

    fn load_table(
        &self,
        path: Option<&Path>,
        warnings: Wording,
        errors: Wording,
    ) -> Result<Loaded, String> {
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
        let mut scene = document.scene.clone();
        self.look.apply(&mut scene)?;
        let warnings = document.warnings.clone();
        Ok(Loaded {
            document,
            scene,
            warnings,
            remedies,
        })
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
    path.extension()
        .is_some_and(|extension| extension.eq_ignore_ascii_case("ron"))
        || (path.is_file() && top().unwrap_or(false))
}

/// Only the ASCII counts, so that this holds for UTF-16 too.
fn opens_as_scene(top: &[u8]) -> bool {
    let kept = top
        .iter()
        .filter(|&&byte| byte.is_ascii_graphic() || byte == b'\n');
    let text: String = kept.map(|&byte| char::from(byte)).collect();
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
    let is_bare_word = folder == Path::new("") && path.extension().is_none();
    let scenes = BUILT_IN
        .iter()
        .map(|scene| scene.name)
        .filter(|_| is_bare_word);
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let what = if is_bare_word {
        "file or built-in scene"
    } else {
        "file"
    };
    let cli = Cli::command();
    let commands = cli
        .get_subcommands()
        .map(clap::Command::get_name)
        .filter(|_| is_bare_word);
    let fix = match nearest(
        &name,
        scenes
            .chain(files.iter().map(String::as_str))
            .chain(commands),
    ) {
        Some(near) => format!("; did you mean `{}`?", folder.join(near).display()),
        None if is_bare_word => "; `fairline scenes` lists the built-in ones".into(),
        None => String::new(),
    };
    format!("{}: there is no such {what}{fix}", path.display())
}
