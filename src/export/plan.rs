//! Options with their defaults filled in, checked against the format, the timeline and the limits.

use std::ops::{Range, RangeInclusive};

use super::{Error, Extent, Format, Options, Size};
use crate::curve::in_order;

const MAX_SIDE: u32 = 16_384;
/// The largest picture of any level of H.264 is this wide.
const MAX_VIDEO_SIDE: u32 = 8_192;
const FPS: RangeInclusive<f64> = 1.0..=240.0;
/// Viewers slow down a GIF whose delays are under two hundredths of a second.
const MAX_GIF_FPS: f64 = 50.0;
/// How long a video shows a scene that has no timeline. Players flash past a single frame.
const STILL_VIDEO_SECONDS: f64 = 2.0;

/// The frames of an animation. Frame `i` shows the time `i / fps`.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Clip {
    pub fps: f64,
    pub frames: Range<u64>,
}

impl Clip {
    pub fn time_of(&self, frame: u64) -> f64 {
        frame as f64 / self.fps
    }

    pub fn frame_count(&self) -> u64 {
        self.frames.end - self.frames.start
    }

    pub fn seconds(&self) -> f64 {
        self.time_of(self.frame_count())
    }
}

/// Settles what to render for one request, and collects the warnings.
pub(super) struct Planner<'a> {
    pub format: Format,
    pub options: &'a Options,
    /// The length of the scene's timeline, in seconds.
    pub duration: f64,
    pub warnings: Vec<String>,
}

impl<'a> Planner<'a> {
    pub fn new(format: Format, options: &'a Options, duration: f64) -> Self {
        Self {
            format,
            options,
            duration,
            warnings: Vec::new(),
        }
    }

    /// Refuses an option that the format cannot honour.
    pub fn check_options(&mut self) -> Result<(), Error> {
        let (format, options) = (self.format, self.options);
        if options.transparent && !format.has_transparency() {
            return refuse(format!(
                "{format} has no transparency; write a .webm or numbered PNG frames, or leave out --transparent"
            ));
        }
        if options.time.is_some() && (format.is_animated() || format == Format::Html) {
            return refuse(format!(
                "--time picks the moment of a still, and cannot apply to {format}; write a .png, .svg or .pdf, or leave it out"
            ));
        }
        if options.frames.is_some() && !format.is_animated() {
            return refuse(format!(
                "--frames picks a stretch of an animation, and cannot apply to one {format} file; number the output as in f%04d.png, or pick a moment with --time"
            ));
        }
        if options.paper().is_some() && !format.suits_paper() {
            return refuse(format!(
                "a size on paper cannot apply to {format}; write a .pdf, .svg or .png, or give a size in pixels, such as 1280x720"
            ));
        }
        if options.font_size.is_some() && options.paper().is_none() {
            return refuse("--font-size needs a size on paper, such as --size 85x60mm; with a size in pixels, text scales with the picture".into());
        }
        if options.fps.is_some() && !format.is_animated() && format != Format::Html {
            self.warnings
                .push(format!("--fps has no effect on one {format} file"));
        }
        if options.transparent && format == Format::Gif {
            self.warnings.push(
                "a GIF has no partial transparency, so edges and tints are blended with the theme's background; WebM and PNG keep them exact".into(),
            );
        }
        Ok(())
    }

    pub fn size(&mut self) -> Result<Size, Error> {
        let format = self.format;
        let size = (self.options.size).map_or(format.usual_size(), Extent::pixels);
        let most = if format.is_video() {
            MAX_VIDEO_SIDE
        } else {
            MAX_SIDE
        };
        let Size { width, height } = size;
        if width.min(height) == 0 || width.max(height) > most {
            return refuse(format!(
                "the size {size} is outside the limit for {format}: each side is from 1 to {most} pixels"
            ));
        }
        let even = Size::new(width.next_multiple_of(2), height.next_multiple_of(2));
        if format.is_video() && even != size {
            self.warnings.push(format!(
                "{format} needs even sides, so {size} became {even}"
            ));
            return Ok(even);
        }
        Ok(size)
    }

    /// The moment that a still shows.
    pub fn time(&mut self) -> Result<f64, Error> {
        let end = self.duration;
        let Some(time) = self.options.time else {
            return Ok(end);
        };
        let last = rounded(end);
        if !time.is_finite() || time < 0.0 {
            return refuse(format!(
                "--time {time} is not on the timeline, which runs from 0 to {last} seconds"
            ));
        }
        if rounded(time) > last {
            self.warnings.push(format!("--time {time} is past the end of the timeline, at {last} seconds, so the picture shows the end"));
        }
        Ok(time.min(end))
    }

    /// The moments that get a page: the one asked for, or else each pause, any that is held, and the end.
    pub fn pages(&mut self, pauses: &[f64]) -> Result<Vec<f64>, Error> {
        let mut times = match self.options.time {
            None => pauses.to_vec(),
            Some(_) => Vec::new(),
        };
        times.extend(self.options.held.as_ref().map(|held| held.seconds));
        times.push(self.time()?);
        Ok(in_order(times))
    }

    pub fn clip(&mut self) -> Result<Clip, Error> {
        let fps = self.fps()?;
        let mut seconds = self.duration;
        if seconds == 0.0 {
            let mut shown = "is a single frame".to_owned();
            if self.format.is_video() {
                seconds = STILL_VIDEO_SECONDS;
                shown = format!("holds its picture for {seconds} seconds");
            }
            self.warnings.push(format!(
                "nothing moves, as there is no timeline, so the output {shown}"
            ));
        }
        // Steps of 0.1 and 0.2 seconds must not gain a frame from the rounding of their sum.
        let count = ((seconds * fps - 1e-6).ceil() as u64).max(1);
        let range = self.options.frames.unwrap_or_default();
        if range.start >= count {
            return refuse(format!(
                "--frames starts at {}, but at {fps} frames a second the timeline has only the frames 0..{count}",
                range.start
            ));
        }
        let frames = range.start..range.end.map_or(count, |end| end.min(count));
        Ok(Clip { fps, frames })
    }

    pub fn fps(&self) -> Result<f64, Error> {
        let is_gif = self.format == Format::Gif;
        let fps = self.options.fps.unwrap_or(if is_gif { 25.0 } else { 60.0 });
        if is_gif && fps > MAX_GIF_FPS {
            return refuse(format!(
                "a GIF takes at most {MAX_GIF_FPS} frames a second, as viewers slow down a faster one; use --fps {MAX_GIF_FPS}, or write an .mp4"
            ));
        }
        if !FPS.contains(&fps) {
            return refuse(format!(
                "--fps {fps} is outside the limit: use from {} to {} frames a second",
                FPS.start(),
                FPS.end()
            ));
        }
        Ok(fps)
    }
}

fn refuse<T>(message: String) -> Result<T, Error> {
    Err(Error::Message(message))
}

/// Rounds to three decimals, for a message.
fn rounded(value: f64) -> f64 {
    (value * 1000.0).round() / 1000.0
}

#[cfg(test)]
mod tests {
    use super::*;

    fn with_frames(range: &str) -> Options {
        Options {
            frames: Some(range.parse().unwrap()),
            ..Options::default()
        }
    }

    #[test]
    fn a_gif_has_its_own_defaults() {
        let options = Options::default();
        let mut gif = Planner::new(Format::Gif, &options, 4.0);
        assert_eq!(gif.size().unwrap(), Size::new(960, 540));
        assert_eq!(
            gif.clip().unwrap(),
            Clip {
                fps: 25.0,
                frames: 0..100
            }
        );
        let mut mp4 = Planner::new(Format::Mp4, &options, 4.0);
        assert_eq!(mp4.size().unwrap(), Size::new(1920, 1080));
        assert_eq!(
            mp4.clip().unwrap(),
            Clip {
                fps: 60.0,
                frames: 0..240
            }
        );
    }

    #[test]
    fn rounding_adds_no_frame() {
        let options = Options::default();
        assert_eq!(
            Planner::new(Format::Mp4, &options, 0.1 + 0.2)
                .clip()
                .unwrap()
                .frames,
            0..18
        );
    }

    #[test]
    fn a_range_may_run_past_the_end_but_not_start_there() {
        let clip = |range| Planner::new(Format::Frames, &with_frames(range), 1.0).clip();
        assert_eq!(clip("50..100").unwrap().frames, 50..60);
        assert!(clip("60..100").unwrap_err().to_string().contains("0..60"));
    }

    #[test]
    fn only_video_rounds_its_sides_up() {
        let options = Options {
            size: Some(Extent::Pixels(Size::new(321, 180))),
            ..Options::default()
        };
        let mut mp4 = Planner::new(Format::Mp4, &options, 1.0);
        assert_eq!(mp4.size().unwrap(), Size::new(322, 180));
        assert_eq!(mp4.warnings.len(), 1);
        assert_eq!(
            Planner::new(Format::Gif, &options, 1.0).size().unwrap(),
            Size::new(321, 180)
        );
    }

    #[test]
    fn pages_are_the_pauses_and_the_end_once() {
        let options = Options::default();
        let pages = |pauses| {
            Planner::new(Format::Pdf, &options, 3.0)
                .pages(pauses)
                .unwrap()
        };
        assert_eq!(pages(&[1.0, 2.0]), [1.0, 2.0, 3.0]);
        assert_eq!(pages(&[1.0, 3.0]), [1.0, 3.0]);
        let options = Options {
            time: Some(1.5),
            ..Options::default()
        };
        assert_eq!(
            Planner::new(Format::Pdf, &options, 3.0)
                .pages(&[1.0])
                .unwrap(),
            [1.5]
        );
    }
}
