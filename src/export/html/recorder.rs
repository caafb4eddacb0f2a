//! Runs a renderer for each theme of the page, and stores what they draw.

use std::io;

use super::super::{Error, Job};
use super::store::{Id, LastLayers, Store};
use crate::playback::SceneRenderer;
use crate::scene::{ParamId, Scene, ThemeName};

/// One view of the scene: a picture for each theme.
pub type Shot = Vec<Id>;

pub struct Recorder<'a, 'j> {
    job: &'a mut Job<'j>,
    /// Unless a theme is asked for, a light scene is also drawn dark, for readers who prefer that.
    dark: Option<SceneRenderer>,
    last_layers: [LastLayers; 2],
    store: Store,
    /// The compressed size, in bytes, past which the page is refused.
    refusal: usize,
    done: usize,
    total: usize,
}

impl<'a, 'j> Recorder<'a, 'j> {
    pub fn new(job: &'a mut Job<'j>, refusal: usize) -> Self {
        let size = job.size.canvas();
        let follows_reader = job.options.theme.is_none() && job.scene.theme == ThemeName::Light;
        // A transparent page cannot know the colour behind it, so it keeps to one theme.
        let dark = (follows_reader && !job.options.transparent).then(|| {
            let theme = ThemeName::Dark;
            let mut renderer = SceneRenderer::new(job.scene.clone(), size, theme);
            renderer.set_views(&job.options.views);
            renderer
        });
        Self {
            job,
            dark,
            last_layers: Default::default(),
            store: Store::new(size),
            refusal,
            done: 0,
            total: 0,
        }
    }

    pub fn scene(&self) -> &'j Scene {
        self.job.scene
    }

    pub fn themes(&self) -> Vec<ThemeName> {
        let first = self.job.options.theme.unwrap_or(self.scene().theme);
        let dark = self.dark.as_ref().map(|_| ThemeName::Dark);
        [first].into_iter().chain(dark).collect()
    }

    /// The value of each parameter when no slider is moved.
    pub fn values_at(&self, seconds: f64) -> Vec<f64> {
        let mut values = self.scene().moment(seconds).params;
        for &(param, value) in &self.job.options.overrides {
            values[param.0] = value;
        }
        values
    }

    /// Stores the scene at a time, with some sliders `moved`.
    pub fn shoot(&mut self, seconds: f64, moved: &[(ParamId, f64)]) -> Result<Shot, Error> {
        self.job.check_cancel()?;
        self.skip(1);
        let overrides = moved.iter().chain(&self.job.options.overrides);
        let params = (0..self.scene().params.len()).map(ParamId);
        let renderers = [&mut self.job.renderer].into_iter().chain(&mut self.dark);
        let mut shot = Shot::new();
        for (renderer, last) in renderers.zip(&mut self.last_layers) {
            for param in params.clone() {
                let held = overrides.clone().find(|(id, _)| *id == param);
                renderer.override_param(param, held.map(|&(_, value)| value));
            }
            shot.push(self.store.add(&renderer.picture_at(seconds)?, last));
        }
        if self.cost() > self.refusal {
            return Err(too_large());
        }
        Ok(shot)
    }

    /// The caption that shows at a time, with the values that it has then.
    pub fn caption_at(&mut self, seconds: f64) -> Result<Option<String>, Error> {
        self.job.picture_at(seconds)?;
        Ok(self.job.renderer.caption())
    }

    /// Adds to the number of shots that progress is measured against.
    pub fn expect(&mut self, shots: usize) {
        self.total += shots;
    }

    /// Counts some expected shots as done.
    pub fn skip(&mut self, shots: usize) {
        self.done += shots;
        self.job
            .report(self.done as u64, self.total.max(self.done) as u64);
    }

    pub fn cost(&self) -> usize {
        self.store.cost()
    }

    pub fn finish(mut self) -> Store {
        self.skip(self.total.saturating_sub(self.done));
        self.store.seal();
        self.store
    }
}

/// The refusal of a scene whose coarsest page would be too large.
pub fn too_large() -> Error {
    let message = "this scene has too much in it for a web page; \
        use fewer pauses, parameters or members, or render it as a video";
    io::Error::new(io::ErrorKind::FileTooLarge, message).into()
}
