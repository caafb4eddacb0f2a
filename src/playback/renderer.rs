//! Plays a scene without a window, for exports.

use std::sync::Arc;

use bevy::ecs::system::SystemState;
use bevy::prelude::*;

use super::{LiveScene, Overrides, SceneEntities, ScenePlayer};
use crate::draw::page::{HomeView, Page};
use crate::draw::text::{self, TextError, Typeset, Weight};
use crate::draw::{Picture, TICK_SIZE, Theme, ThemeName, Typography};
use crate::measure::View;
use crate::scene::{Param, ParamId, Scene, Text, escape_maths};
use crate::stage::{self, FairlineUpdate, Figure, Layers, Layout, Readings, ShownCaption};

#[derive(Debug, thiserror::Error)]
pub enum RenderError {
    #[error("{0}")]
    Fit(String),
    #[error("at {seconds:.2} s: {problem}")]
    FitAt { seconds: f64, problem: String },
    #[error(transparent)]
    Text(#[from] TextError),
}

/// An app of its own, which draws one scene at any time that it is asked for.
pub struct SceneRenderer {
    pub(super) app: App,
    pub(super) figure: Entity,
    live: SystemState<LiveScene<'static, 'static>>,
    size: kurbo::Size,
    theme: ThemeName,
}

impl SceneRenderer {
    pub fn new(scene: Scene, size: kurbo::Size, theme: ThemeName) -> Self {
        let mut app = App::new();
        app.add_plugins((stage::plugin, super::plugin));
        // A picture has its background apart from its paths, since an export may leave that out.
        let mut figure = Figure::sized(1.0, 1.0).theme(theme).transparent();
        figure.size = size;
        let figure = app
            .world_mut()
            .spawn((ScenePlayer::paused_at_start(scene), figure))
            .id();
        let live = SystemState::new(app.world_mut());
        Self {
            app,
            figure,
            live,
            size,
            theme,
        }
    }

    pub fn set_typography(&mut self, typography: Typography) {
        if let Some(mut figure) = self.app.world_mut().get_mut::<Figure>(self.figure) {
            figure.typography = typography;
        }
    }

    /// Whether the last frame's text has had to shrink, or has left a panel only a few lines high or wide.
    pub fn is_crowded(&self) -> bool {
        self.app
            .world()
            .get::<Layout>(self.figure)
            .is_some_and(|layout| {
                let mut shown = layout
                    .panels
                    .iter()
                    .filter(|panel| panel.cell.opacity > 0.0);
                layout.page.as_ref().is_some_and(Page::is_squeezed)
                    || shown.any(|panel| {
                        panel.frame.rect.size().min_side()
                            < 4.0 * panel.cell.look.font_size(TICK_SIZE)
                    })
            })
    }

    /// The frame at a time. It does not depend on which frames were asked for before.
    pub fn picture_at(&mut self, seconds: f64) -> Result<Picture, RenderError> {
        self.player().seek(seconds);
        self.app.world_mut().run_schedule(FairlineUpdate);
        self.app.world_mut().clear_trackers();
        if let Some((_, problem)) = self.live().problems().into_iter().next() {
            return Err(match self.live().scene().duration() > 0.0 {
                true => RenderError::FitAt { seconds, problem },
                false => RenderError::Fit(problem),
            });
        }
        let layers = self.app.world().get::<Layers>(self.figure);
        Ok(Picture {
            size: self.size,
            background: Theme::named(self.theme).background,
            layers: layers.map_or_else(Vec::new, Layers::paths),
        })
    }

    /// The caption of the last frame that was drawn, with its live values written in.
    pub fn caption(&self) -> Option<String> {
        let figure = self.app.world().entity(self.figure);
        let (text, _) = figure.get::<ShownCaption>()?.0.as_ref()?;
        Some(figure.get::<Readings>()?.fill(text))
    }

    /// The view that has been fitted to each panel, once a frame has been drawn.
    pub fn home_views(&self) -> Vec<View> {
        let world = self.app.world();
        let panels = world
            .get::<SceneEntities>(self.figure)
            .into_iter()
            .flat_map(|entities| &entities.panels);
        panels
            .filter_map(|&panel| Some(world.get::<HomeView>(panel)?.view))
            .collect()
    }

    /// Overrides the timeline's value of a parameter, or gives it back.
    pub fn override_param(&mut self, param: ParamId, value: Option<f64>) {
        let params = &mut self.player().into_inner().overrides.params;
        match value {
            Some(value) => params.insert(param, value),
            None => params.remove(&param),
        };
    }

    pub fn set_overrides(&mut self, overrides: Overrides) {
        if self.player().overrides != overrides {
            self.player().overrides = overrides;
        }
    }

    pub fn set_views(&mut self, views: &[Option<View>]) {
        self.player().views = views.to_vec();
    }

    pub(super) fn player(&mut self) -> Mut<'_, ScenePlayer> {
        let player = self.app.world_mut().get_mut(self.figure);
        player.expect("nothing despawns the player")
    }

    pub(super) fn live(&mut self) -> LiveScene<'_, '_> {
        self.live
            .get(self.app.world())
            .expect("the app has one player")
    }
}

/// Every text that a scene can show, as wide as it gets.
pub fn typeset_all(scene: &Scene) -> Result<Vec<Arc<Typeset>>, TextError> {
    let widest = |text: &Text| scene.template(text, &|_| ()).widest();
    let axes = (scene.panels.iter()).flat_map(|panel| [&panel.x.label, &panel.y.label]);
    let headers = (scene.data.iter()).flat_map(|set| [&set.x_label, &set.y_label]);
    let curves = scene.curves.iter().filter(|curve| curve.label.is_none());
    let regular = (scene.texts().into_iter().map(|text| widest(&text)))
        .chain(axes.chain(headers).flatten().cloned())
        .chain(scene.params.iter().map(Param::title))
        .chain(curves.map(|curve| escape_maths(&curve.name)));
    let titles = scene.panels.iter().map(|panel| &panel.title);
    let bold = titles.chain([&scene.title]).flatten().map(widest);
    (regular.map(|source| text::typeset(&source, Weight::Regular)))
        .chain(bold.map(|source| text::typeset(&source, Weight::Bold)))
        .collect()
}

/// Typesets every text, so that bad maths is found before long work. The result is warnings.
pub fn preflight(scene: &Scene) -> Result<Vec<String>, RenderError> {
    let lines = typeset_all(scene)?;
    let mut missing: Vec<_> = lines.iter().flat_map(|line| line.missing.clone()).collect();
    missing.sort_unstable();
    missing.dedup();
    Ok((!missing.is_empty())
        .then(|| text::missing_font_warning(&missing))
        .into_iter()
        .collect())
}
