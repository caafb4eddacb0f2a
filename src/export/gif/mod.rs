//! GIF, with one palette for all frames, and each frame holding only what changed.

mod frames;
mod palette;

use std::io::Write;

use super::plan::Clip;
use super::raster::{Painter, Pixel, premultiplied};
use super::{Error, Job};
use crate::curve::in_order;
use frames::Writer;
use palette::{Histogram, Palette};

/// The palette is chosen from this many evenly spaced frames, and at most as many at key times.
const SAMPLES: usize = 60;

pub fn write(job: &mut Job, clip: &Clip, out: &mut dyn Write) -> Result<(), Error> {
    job.report(0, clip.frame_count());
    let palette = choose_palette(job, clip)?;
    let mut writer = Writer::new(out, job.size, palette, job.options.transparent)?;
    job.play(clip, &mut |number, image, changed| {
        Ok(writer.add(image, changed, delay(clip, number))?)
    })?;
    Ok(writer.finish()?)
}

/// Samples the whole timeline and not only the clip, so that parts rendered separately get the same
/// colours.
fn choose_palette(job: &mut Job, clip: &Clip) -> Result<Palette, Error> {
    let times = sample_times(job.scene.duration(), clip.fps, &job.scene.key_times());
    let background: Pixel = premultiplied(job.picture_at(0.0)?.background);
    let mut painter = Painter::new(job.size, false);
    let mut histogram = Histogram::default();
    for time in times {
        let changed = painter.paint(&job.picture_at(time)?);
        histogram.count(painter.image(), &changed);
    }
    Ok(histogram.palette(background))
}

/// Even steps catch what sweeps and fades pass through, and key times catch what shows briefly.
fn sample_times(duration: f64, fps: f64, key_times: &[f64]) -> Vec<f64> {
    let even = (0..=SAMPLES).map(|i| duration * i as f64 / SAMPLES as f64);
    let keys = key_times
        .iter()
        .copied()
        .step_by(key_times.len().div_ceil(SAMPLES).max(1));
    let of_a_frame = |time: f64| (time * fps).floor() / fps;
    in_order(even.chain(keys).map(of_a_frame))
}

/// How long a frame shows, in hundredths of a second. Each frame's start is rounded, and not its
/// length, so that rounding errors do not add up.
fn delay(clip: &Clip, frame: u64) -> u16 {
    let start = |frame: u64| (frame as f64 * 100.0 / clip.fps).round();
    (start(frame + 1) - start(frame)) as u16
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn delays_add_up_to_the_length_and_none_is_under_two() {
        for fps in 1..=50_u32 {
            let clip = Clip {
                fps: fps.into(),
                frames: 0..3 * u64::from(fps),
            };
            let delays: Vec<u16> = clip
                .frames
                .clone()
                .map(|frame| delay(&clip, frame))
                .collect();
            assert_eq!(delays.iter().sum::<u16>(), 300, "{fps}");
            assert!(delays.iter().all(|&delay| delay >= 2), "{fps}");
        }
    }

    #[test]
    fn a_long_timeline_is_sampled_no_more_than_a_short_one() {
        let keys: Vec<f64> = (0..3600).map(f64::from).collect();
        assert!(sample_times(3600.0, 25.0, &keys).len() <= 2 * SAMPLES + 1);
        assert_eq!(sample_times(0.0, 25.0, &[]), [0.0]);
    }
}
