//! The frames of the animation, taken from coarse to fine until the budget is spent.

use std::cmp::Reverse;

use super::super::Error;
use super::recorder::{Recorder, Shot};
use crate::scene::Scene;

/// Ten minutes at 30 frames a second. A longer scene gets a lower rate.
const MOST_FRAMES: f64 = 18_000.0;
/// Below this rate motion looks jerky, which deserves a warning.
const SMOOTH_FPS: f64 = 12.0;

pub struct Timeline {
    /// The frames in order of time. Each shows until the next starts.
    pub frames: Vec<Frame>,
    /// Each caption, with when it starts, and with the live values that it starts with.
    pub captions: Vec<(f64, String)>,
    pub warning: Option<String>,
}

pub struct Frame {
    pub seconds: f64,
    pub shot: Shot,
    /// The value of each parameter.
    pub values: Vec<f64>,
}

fn rate(scene: &Scene, fps: f64) -> f64 {
    fps.min(MOST_FRAMES / scene.duration())
}

pub fn frame_count(scene: &Scene, fps: f64) -> usize {
    (scene.duration() * rate(scene, fps)).ceil() as usize
}

pub fn record(recorder: &mut Recorder, fps: f64, budget: usize) -> Result<Timeline, Error> {
    let scene = recorder.scene();
    let limit = recorder.cost() + budget;
    let time = |index: usize| index as f64 / rate(scene, fps);
    // Each pass doubles the rate, so wherever this stops, the whole scene is covered.
    let mut order: Vec<_> = (0..frame_count(scene, fps)).collect();
    order.sort_by_key(|index| Reverse(index.trailing_zeros()));
    let mut frames = Vec::new();
    let mut reached = rate(scene, fps);
    for index in order {
        if index > 0 && recorder.cost() > limit {
            reached /= 2.0 * f64::from(1 << index.trailing_zeros());
            break;
        }
        let seconds = time(index);
        frames.push(Frame {
            seconds,
            shot: recorder.shoot(seconds, &[])?,
            values: recorder.values_at(seconds),
        });
    }
    frames.sort_by(|a, b| a.seconds.total_cmp(&b.seconds));
    frames.dedup_by(|a, b| a.shot == b.shot && a.values == b.values);
    let warning = (reached < SMOOTH_FPS.min(fps)).then(|| {
        format!(
            "to keep the page small, it plays at {reached:.1} frames a second; \
             a shorter scene or a smaller family plays more smoothly"
        )
    });
    let captions = captions(recorder, (0..frame_count(scene, fps)).map(time))?;
    Ok(Timeline {
        frames,
        captions,
        warning,
    })
}

fn captions(
    recorder: &mut Recorder,
    times: impl Iterator<Item = f64>,
) -> Result<Vec<(f64, String)>, Error> {
    let scene = recorder.scene();
    let mut captions = Vec::new();
    let mut showing = None;
    for seconds in times {
        let caption = scene.moment(seconds).caption.map(|(text, _)| text);
        if caption != showing {
            captions.extend(recorder.caption_at(seconds)?.map(|text| (seconds, text)));
            showing = caption;
        }
    }
    Ok(captions)
}
