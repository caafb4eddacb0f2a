//! Runs a stage for each theme of the page, and stores what they draw.

use std::io;

use super::store::{Id, LastLayers, Store};
use super::{Error, Options, Progress};
use crate::draw::Picture;
use crate::scene::{ParamId, Scene, ThemeName};
use crate::stage::{Canvas, Stage};

/// One view of the scene: a picture for each theme.
pub type Shot = Vec<Id>;

pub struct Recorder<'a, 'p> {
    pub scene: &'a Scene,
    holds: &'a [(ParamId, f64)],
    stages: Vec<(ThemeName, Stage, LastLayers)>,
    store: Store,
    /// The cost past which the page is refused.
    refusal: usize,
    progress: &'a mut Progress<'p>,
    done: usize,
    total: usize,
}

impl<'a, 'p> Recorder<'a, 'p> {
    pub fn new(
        scene: &'a Scene,
        options: Options<'a>,
        refusal: usize,
        progress: &'a mut Progress<'p>,
    ) -> Self {
        let themes = match (options.theme, scene.theme) {
            (None, ThemeName::Light) => vec![ThemeName::Light, ThemeName::Dark],
            (Some(theme), _) | (None, theme) => vec![theme],
        };
        let stage = |theme| {
            let size = options.size;
            let mut stage = Stage::new(scene.clone(), Canvas { size, theme });
            stage.set_views(options.views);
            (theme, stage, LastLayers::default())
        };
        Self {
            scene,
            holds: options.holds,
            stages: themes.into_iter().map(stage).collect(),
            store: Store::new(options.size),
            refusal,
            progress,
            done: 0,
            total: 0,
        }
    }

    pub fn themes(&self) -> Vec<ThemeName> {
        self.stages.iter().map(|&(theme, ..)| theme).collect()
    }

    /// The value of each parameter when no slider is moved.
    pub fn values_at(&self, seconds: f64) -> Vec<f64> {
        let mut values = self.scene.moment(seconds).params;
        for &(param, value) in self.holds {
            values[param.0] = value;
        }
        values
    }

    /// The last picture, for a page whose script cannot run.
    pub fn poster(&mut self) -> Result<Picture, Error> {
        self.hold(&[]);
        Ok(self.stages[0].1.picture_at(self.scene.duration())?)
    }

    /// Stores the scene at a time, with some sliders `moved`.
    pub fn shoot(&mut self, seconds: f64, moved: &[(ParamId, f64)]) -> Result<Shot, Error> {
        if (self.progress)(self.done, self.total.max(self.done + 1)).is_break() {
            return Err(Error::Cancelled);
        }
        self.done += 1;
        self.hold(moved);
        let mut shot = Shot::new();
        for (_, stage, last) in &mut self.stages {
            shot.push(self.store.add(&stage.picture_at(seconds)?, last));
        }
        if self.cost() > self.refusal {
            let message = "this scene has too much in it for a web page; \
                use fewer pauses, parameters or members, or render it as a video";
            return Err(io::Error::new(io::ErrorKind::FileTooLarge, message).into());
        }
        Ok(shot)
    }

    fn hold(&mut self, moved: &[(ParamId, f64)]) {
        for param in (0..self.scene.params.len()).map(ParamId) {
            let held = moved.iter().chain(self.holds).find(|(id, _)| *id == param);
            for (_, stage, _) in &mut self.stages {
                stage.hold(param, held.map(|&(_, value)| value));
            }
        }
    }

    /// Adds to the number of shots that progress is measured against.
    pub fn expect(&mut self, shots: usize) {
        self.total += shots;
    }

    /// Counts as done some expected shots that will not be taken.
    pub fn skip(&mut self, shots: usize) {
        self.done += shots;
    }

    pub fn cost(&self) -> usize {
        self.store.cost()
    }

    pub fn finish(mut self) -> Store {
        self.store.seal();
        self.store
    }
}
