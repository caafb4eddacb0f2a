//! A scene as one offline web page, with a player and sliders.
//!
//! The page holds no curve code. Every picture that it can show is drawn here by the stage, kept
//! once in a [`store::Store`], and painted on a canvas by `player.js`.

mod page;
mod recorder;
mod sliders;
mod store;
#[cfg(test)]
mod tests;
mod timeline;

use std::io::{self, Write};
use std::ops::ControlFlow;

use kurbo::Size;

use crate::draw::View;
use crate::scene::{ParamId, Scene, ThemeName};
use crate::stage::StageError;
use recorder::Recorder;

/// How the page is drawn.
#[derive(Clone, Copy)]
pub struct Options<'a> {
    pub size: Size,
    /// Without one, a scene in the light theme also has a dark side, for readers who prefer that.
    pub theme: Option<ThemeName>,
    pub transparent: bool,
    /// Parameters that the timeline leaves alone.
    pub holds: &'a [(ParamId, f64)],
    pub views: &'a [Option<View>],
}

/// Why there is no page.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error(transparent)]
    Stage(#[from] StageError),
    #[error(transparent)]
    Io(#[from] io::Error),
    #[error("the export was cancelled")]
    Cancelled,
}

/// Hears how many pictures are done of how many, and may cancel.
pub type Progress<'a> = dyn FnMut(usize, usize) -> ControlFlow<()> + 'a;

/// Bytes of compressed geometry. The page spells three of them in four characters.
#[derive(Clone, Copy)]
struct Budget {
    /// Past this, the animation gets no smoother.
    timeline: usize,
    /// Past this, the sliders get no finer.
    sliders: usize,
    /// Past this, even the coarsest page is refused.
    refusal: usize,
}

const BUDGET: Budget = Budget {
    timeline: 4_500_000,
    sliders: 4_500_000,
    refusal: 48_000_000,
};

/// Writes the page, and returns a warning for whatever had to be made coarse.
pub fn write(
    scene: &Scene,
    options: Options,
    progress: &mut Progress,
    out: &mut dyn Write,
) -> Result<Vec<String>, Error> {
    write_within(BUDGET, scene, options, progress, out)
}

fn write_within(
    budget: Budget,
    scene: &Scene,
    options: Options,
    progress: &mut Progress,
    out: &mut dyn Write,
) -> Result<Vec<String>, Error> {
    let mut recorder = Recorder::new(scene, options, budget.refusal, progress);
    let poster = recorder.poster()?;
    recorder.expect(timeline::frame_count(scene));
    let sliders = sliders::record(&mut recorder, budget.sliders)?;
    let timeline = timeline::record(&mut recorder, budget.timeline)?;
    let page = page::Page {
        scene,
        themes: &recorder.themes(),
        transparent: options.transparent,
        poster: &poster,
        sliders: &sliders,
        timeline: &timeline,
        store: recorder.finish(),
    };
    let mut out = io::BufWriter::new(out);
    write!(out, "{page}")?;
    out.flush()?;
    Ok([timeline.warning, sliders.warning]
        .into_iter()
        .flatten()
        .collect())
}
