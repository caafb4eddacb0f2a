//! A scene, the place in its timeline, and what the user has taken over from that.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use bevy::prelude::*;
use bevy::reflect::impl_reflect_opaque;

use super::entities::SceneEntities;
use super::{SceneError, SceneFile};
use crate::measure::View;
use crate::scene::{
    BUILT_IN, Change, DataId, Document, Moment, ParamId, PointRule, Scene, Source, spelling,
};
use crate::stage::{Directed, Figure};

/// Plays a scene in the [`Figure`] of its entity, which by default fills the window.
///
/// It starts at once, goes by Bevy's `Time`, and runs through the scene's pauses as a video does,
/// unless it is [stopping at them](Self::stopping_at_pauses). It sends a
/// [`MilestoneReached`](super::MilestoneReached) at each chapter, at each pause and at the end.
///
/// The scene's parameters, point sets and splines become ordinary entities, each with its `Name`
/// from the file. A change to one of them lasts until the timeline next changes the same thing.
/// Despawning the player despawns them all.
///
/// ```no_run
/// # use bevy::prelude::*;
/// # use fairline::prelude::*;
/// fn setup(mut commands: Commands, assets: Res<AssetServer>) {
///     commands.spawn(Camera2d);
///     commands.spawn(ScenePlayer::new(assets.load("lesson.ron")).looping());
/// }
/// ```
#[derive(Component, Clone, Debug, Reflect)]
#[reflect(Component, Clone, Debug)]
#[require(Figure, Directed, SceneEntities)]
pub struct ScenePlayer {
    scene: Scene,
    warnings: Vec<String>,
    /// The asset that it follows, if it was made from one.
    #[cfg(feature = "scenes")]
    pub(super) file: Option<Handle<SceneFile>>,
    pub(super) is_loaded: bool,
    pub(super) seconds: f64,
    pub(super) is_playing: bool,
    pub(super) is_looping: bool,
    pub(super) stops_at_pauses: bool,
    #[reflect(ignore)]
    pub(crate) overrides: Overrides,
    /// The user's pan and zoom of each panel. A panel that has none follows the scene.
    #[reflect(ignore)]
    pub(crate) views: Vec<Option<View>>,
    /// The view that fits each panel at first, where that is known. It spares a trip through the timeline.
    #[reflect(ignore)]
    pub(crate) first_views: Vec<View>,
    #[reflect(ignore)]
    pub(super) touched: Touched,
}

impl_reflect_opaque!((in fairline::scene) Scene(Clone));

/// What the user has taken out of the timeline's hands.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Overrides {
    pub params: BTreeMap<ParamId, f64>,
    /// Points, by set and index, that stay where the document has them.
    pub points: BTreeSet<(DataId, usize)>,
}

/// Which views are to be fitted to their content again. Unless it is asked for, a view stays put
/// through every edit that leaves its panel showing the same kind of thing.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Reframe {
    #[default]
    Nothing,
    /// The slope, the curvature and the other plots that are derived from the curves.
    DerivedPlots,
    Everything,
}

/// The parts of the document that have changed since its entities were last written.
#[derive(Clone, Debug, Default)]
pub(super) struct Touched {
    /// Whether all of it is new.
    pub document: bool,
    /// Whether more has changed than the places of points and the values of parameters.
    pub structure: bool,
    /// Sets whose points have to be written afresh.
    pub sets: BTreeSet<DataId>,
    pub points: BTreeSet<(DataId, usize)>,
    pub reframe: Reframe,
}

impl ScenePlayer {
    /// Reads a scene file, and the tables that it names. The path is the file system's, and is not
    /// looked up among Bevy's assets.
    ///
    /// # Errors
    /// If a file cannot be read, or the scene has a fault that would stop it from being rendered.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, SceneError> {
        Self::checked(Document::open(path.as_ref()))
    }

    /// Reads the text of a scene. Any table that it names is looked for from the current folder.
    ///
    /// # Errors
    /// As for [`Self::open`].
    pub fn parse(text: &str) -> Result<Self, SceneError> {
        Self::checked(Document::parse("scene", text, Path::new("")))
    }

    /// One of the scenes that `fairline scenes` lists, such as `trig-family`.
    ///
    /// # Errors
    /// If there is none of that name.
    pub fn built_in(name: &str) -> Result<Self, SceneError> {
        Self::checked(Document::built_in(name).ok_or_else(|| {
            let names: Vec<_> = BUILT_IN.iter().map(|scene| scene.name).collect();
            let advice = spelling::advice(name, "built-in scenes", &names);
            SceneError(format!("there is no built-in scene `{name}`; {advice}"))
        })?)
    }

    fn checked(document: Result<Document, crate::scene::Error>) -> Result<Self, SceneError> {
        let mut player = Self::paused_at_start(Scene::default());
        player.take_up(&SceneFile::checked(document)?);
        player.is_playing = true;
        Ok(player)
    }

    /// Plays this scene from now on, from the time that has been reached.
    pub(super) fn take_up(&mut self, file: &SceneFile) {
        self.scene = file.0.scene.clone();
        self.warnings.clone_from(&file.0.warnings);
        (self.is_loaded, self.touched.document) = (true, true);
        self.seek(self.seconds);
    }

    pub(crate) fn paused_at_start(scene: Scene) -> Self {
        Self {
            scene,
            warnings: Vec::new(),
            #[cfg(feature = "scenes")]
            file: None,
            is_loaded: true,
            seconds: 0.0,
            is_playing: false,
            is_looping: false,
            stops_at_pauses: false,
            overrides: default(),
            views: Vec::new(),
            first_views: Vec::new(),
            touched: Touched {
                document: true,
                ..default()
            },
        }
    }

    /// Makes it start again whenever it reaches the end.
    #[must_use]
    pub fn looping(mut self) -> Self {
        self.is_looping = true;
        self
    }

    /// Goes on from where it is, or from the start if it has reached the end.
    pub fn play(&mut self) {
        if self.is_loaded && self.seconds >= self.duration() {
            self.seconds = 0.0;
        }
        self.is_playing = true;
    }

    /// Stops where it is.
    pub fn pause(&mut self) {
        self.is_playing = false;
    }

    /// Whether it is moving on. It stops by itself at the end, unless it is looping, and at a pause
    /// if it has been told to.
    pub fn is_playing(&self) -> bool {
        self.is_playing
    }

    /// Goes to a time, or to the nearer end of the timeline if that has no such time. It sends
    /// no message for what it skips.
    pub fn seek(&mut self, seconds: f64) {
        let end = if self.is_loaded {
            self.duration()
        } else {
            f64::MAX
        };
        self.seconds = seconds.max(0.0).min(end);
    }

    /// The time that it has reached.
    pub fn seconds(&self) -> f64 {
        self.seconds
    }

    /// The length of the timeline in seconds, which is 0 for a still picture, and until the scene has loaded.
    pub fn duration(&self) -> f64 {
        self.scene.duration()
    }

    /// What was left out or assumed while the scene and its tables were read.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// The view that the user has panned or zoomed a panel to, if any.
    pub(crate) fn chosen_view(&self, panel: usize) -> Option<View> {
        *self.views.get(panel)?
    }

    pub(crate) fn scene(&self) -> &Scene {
        &self.scene
    }

    /// The state of the timeline now, with the user's overrides in place of what it says.
    pub(crate) fn moment(&self) -> Moment {
        let mut moment = self.scene.moment(self.seconds);
        let Overrides { params, points } = &self.overrides;
        moment.moved.retain(|point, _| !points.contains(point));
        for (id, &value) in params.range(..ParamId(moment.params.len())) {
            moment.params[id.0] = value;
        }
        self.scene.styled(moment)
    }

    /// Changes the document, and gives the change that takes that back.
    #[must_use]
    pub(crate) fn apply(&mut self, change: Change) -> Change {
        let undo = change.apply(&mut self.scene);
        let (scene, touched) = (&self.scene, &mut self.touched);
        match &undo {
            Change::Points {
                data,
                range,
                points,
                source,
            } => {
                let is_move = range.len() == 1 && points.len() == 1;
                let has_formula =
                    scene.data[data.0].rule().is_some() || matches!(source, Source::Rule(_));
                let has_own_formulas =
                    |source: &Source| matches!(source, Source::Rule(PointRule::Each(_)));
                if has_own_formulas(source)
                    && has_own_formulas(&scene.data[data.0].source)
                    && range.len() == points.len()
                {
                    touched.sets.insert(*data);
                } else if is_move && !has_formula {
                    touched.points.insert((*data, range.start));
                } else {
                    touched.sets.insert(*data);
                    touched.structure = true;
                }
            }
            Change::Param(id, old) => {
                let new = &scene.params[id.0];
                touched.structure |= *new
                    != crate::scene::Param {
                        value: new.value,
                        ..old.clone()
                    };
            }
            Change::Curve(..) => touched.structure = true,
            Change::AllButData(old) if old.fit_log == scene.fit_log => touched.structure = true,
            Change::DataSets(_) | Change::AllButData(_) => {
                touched.sets.extend((0..scene.data.len()).map(DataId));
                touched.structure = true;
            }
        }
        undo
    }

    pub(crate) fn reframe(&mut self, which: Reframe) {
        self.touched.reframe = self.touched.reframe.max(which);
    }
}
