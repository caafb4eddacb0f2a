//! One export under way: its renderer, its progress and its warnings.

use super::error::check_stop;
use super::plan::Clip;
use super::raster::{Image, Painter, Region};
use super::{Error, Options, Paper, Size};
use crate::draw::{Picture, Typography};
use crate::playback::SceneRenderer;
use crate::scene::Scene;
use crate::work::Account;

/// How many of an export's frames or pages are finished.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Progress {
    pub done: u64,
    pub total: u64,
}

/// What an export wrote.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Outcome {
    pub size: Size,
    /// How many frames or pages there are.
    pub frames: u64,
    /// The length of an animation.
    pub seconds: Option<f64>,
    pub warnings: Vec<String>,
    /// What the user should know of the file, though nothing is wrong.
    pub note: Option<String>,
}

/// What the writer of a format is given: the source of its pictures, and where to report.
pub(super) struct Job<'a> {
    pub scene: &'a Scene,
    pub options: &'a Options,
    pub size: Size,
    /// With the caller's views applied.
    pub renderer: SceneRenderer,
    pub outcome: Outcome,
    progress: &'a mut dyn FnMut(Progress),
}

impl<'a> Job<'a> {
    pub fn new(
        scene: &'a Scene,
        options: &'a Options,
        size: Size,
        progress: &'a mut dyn FnMut(Progress),
    ) -> Result<Self, Error> {
        let theme = options.theme.unwrap_or(scene.theme);
        let canvas = options.paper().map_or(size.canvas(), Paper::canvas);
        let tick_size = options
            .paper()
            .map(|paper| paper.tick_size(options.font_size));
        let mut renderer = SceneRenderer::new(scene.clone(), canvas, theme);
        renderer.set_typography(Typography {
            typeface: options.typeface,
            tick_size: tick_size.transpose().map_err(Error::Message)?,
        });
        if !options.views.is_empty() {
            renderer.set_views(&options.views);
        }
        Ok(Self {
            scene,
            options,
            size,
            renderer,
            outcome: Outcome {
                size,
                frames: 1,
                ..Outcome::default()
            },
            progress,
        })
    }

    /// The picture at a time, unless the export has been stopped.
    pub fn picture_at(&mut self, seconds: f64) -> Result<Picture, Error> {
        check_stop()?;
        let held = self.options.held.as_ref();
        let held = held.filter(|held| held.seconds == seconds);
        let overrides = held.map(|held| held.overrides.clone());
        self.renderer.set_overrides(overrides.unwrap_or_default());
        Ok(self.renderer.picture_at(seconds)?)
    }

    pub fn report(&mut self, done: u64, total: u64) {
        (self.progress)(Progress { done, total });
    }

    /// Paints each frame of a clip in turn, into one image. `sink` gets its number, the image, and where
    /// that may differ from the frame before, which for the first is everywhere.
    pub fn play(
        &mut self,
        clip: &Clip,
        sink: &mut dyn FnMut(u64, &Image, &Region) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let mut painter = Painter::new(self.size, self.options.transparent);
        self.outcome.frames = clip.frame_count();
        self.outcome.seconds = Some(clip.seconds());
        self.report(0, clip.frame_count());
        for (number, done) in clip.frames.clone().zip(1..) {
            let changed = painter.paint(&self.picture_at(clip.time_of(number))?);
            sink(number, painter.image(), &changed)?;
            self.report(done, clip.frame_count());
            Account::clear_all();
        }
        Ok(())
    }
}
