//! A stage without a window, for exports.

use bevy::ecs::schedule::SingleThreadedExecutor;
use bevy::ecs::system::SystemState;
use bevy::prelude::*;

use super::layers::Layers;
use super::{Canvas, Clock, Live, Script, Views};
use crate::draw::text::{self, TextError, Weight};
use crate::draw::{Picture, Theme, View, live};
use crate::scene::{ParamId, Scene};

#[derive(Debug, thiserror::Error)]
pub enum StageError {
    #[error("{0}")]
    Fit(String),
    #[error("at {seconds:.2} s: {problem}")]
    FitAt { seconds: f64, problem: String },
    #[error(transparent)]
    Text(#[from] TextError),
}

pub struct Stage {
    pub(super) app: App,
    pub(super) live: SystemState<Live<'static, 'static>>,
}

impl Stage {
    pub fn new(scene: Scene, canvas: Canvas) -> Self {
        let mut app = App::new();
        app.insert_resource(Script(scene))
            .insert_resource(canvas)
            .add_plugins(super::plugin);
        app.edit_schedule(Update, |schedule| {
            schedule.set_executor(SingleThreadedExecutor::new());
        });
        let live = SystemState::new(app.world_mut());
        Self { app, live }
    }

    /// The frame at a time. It does not depend on which frames were asked for before.
    pub fn picture_at(&mut self, seconds: f64) -> Result<Picture, StageError> {
        self.app
            .world_mut()
            .resource_mut::<Clock>()
            .set_if_neq(Clock { seconds });
        self.app.update();
        if let Some((_, problem)) = self.live().problems().into_iter().next() {
            let is_animated = self.app.world().resource::<Script>().0.duration() > 0.0;
            return Err(if is_animated {
                StageError::FitAt { seconds, problem }
            } else {
                StageError::Fit(problem)
            });
        }
        let world = self.app.world();
        let canvas = world.resource::<Canvas>();
        Ok(Picture {
            size: canvas.size,
            background: Theme::named(canvas.theme).background,
            layers: world.resource::<Layers>().all(),
        })
    }

    /// Overrides the timeline's value of a parameter, or gives it back.
    pub fn hold(&mut self, param: ParamId, value: Option<f64>) {
        super::hold(self.app.world_mut(), param, value);
    }

    pub fn set_views(&mut self, views: &[Option<View>]) {
        self.app.insert_resource(Views(views.to_vec()));
    }

    pub(super) fn live(&mut self) -> Live<'_, '_> {
        self.live
            .get(self.app.world())
            .expect("the plugin adds every resource")
    }
}

/// Typesets every text, so that bad maths is found before long work. The result is warnings.
pub fn preflight(scene: &Scene) -> Result<Vec<String>, StageError> {
    let axes = scene
        .panels
        .iter()
        .flat_map(|panel| [&panel.x.label, &panel.y.label]);
    let headers = scene
        .data
        .iter()
        .flat_map(|set| [&set.x_label, &set.y_label]);
    let names = axes
        .chain(headers)
        .chain(scene.params.iter().map(|param| &param.label))
        .flatten()
        .cloned();
    let mut missing = Vec::new();
    for source in scene
        .texts()
        .into_iter()
        .map(|text| live::widest(text, scene))
        .chain(names)
    {
        missing.extend_from_slice(&text::typeset(&source, Weight::Regular)?.missing);
    }
    missing.sort_unstable();
    missing.dedup();
    Ok((!missing.is_empty())
        .then(|| text::missing_font_warning(&missing))
        .into_iter()
        .collect())
}
