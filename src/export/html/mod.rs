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

use std::io::Write;

use super::{Error, Job};
use recorder::Recorder;

/// Limits on the compressed geometry, in bytes. Base64 makes the page a third larger.
#[derive(Clone, Copy)]
struct Budget {
    /// Past this, the sliders get no finer.
    sliders: usize,
    /// Past this, for the sliders and the animation together, the animation gets no smoother.
    whole: usize,
    /// Past this, even the coarsest page is refused.
    refusal: usize,
}

const BUDGET: Budget = Budget {
    sliders: 4_500_000,
    whole: 9_000_000,
    refusal: 48_000_000,
};

/// Writes the page, and warns of whatever had to be made coarse.
pub(super) fn write(job: &mut Job, fps: f64, out: &mut dyn Write) -> Result<(), Error> {
    write_within(BUDGET, job, fps, out)
}

fn write_within(budget: Budget, job: &mut Job, fps: f64, out: &mut dyn Write) -> Result<(), Error> {
    let (scene, transparent) = (job.scene, job.options.transparent);
    let poster = job.picture_at(scene.duration())?;
    let mut recorder = Recorder::new(job, budget.refusal);
    recorder.expect(timeline::frame_count(scene, fps));
    let sliders = sliders::record(&mut recorder, budget.sliders)?;
    // Even the coarsest sliders may exceed their budget, which must not cost the animation its
    // share.
    let left = budget.whole - recorder.cost().min(budget.sliders);
    let timeline = timeline::record(&mut recorder, fps, left)?;
    let page = page::Page {
        scene,
        themes: &recorder.themes(),
        transparent,
        poster: &poster,
        sliders: &sliders,
        timeline: &timeline,
        store: recorder.finish(),
    };
    write!(out, "{page}")?;
    job.warnings
        .extend(timeline.warning.into_iter().chain(sliders.warning));
    Ok(())
}
