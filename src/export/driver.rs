//! An export from start to finish: the quick checks, then the rendering into a draft file, which at
//! last takes the output's name.

use std::io::{BufWriter, Write};
use std::path::Path;

use super::atomic::Draft;
use super::error::check_stop;
use super::plan::Planner;
use super::raster::Image;
use super::{Error, Format, Job, Options, Progress, Size, rasterize};
use super::{gif, html, inputs, pdf, png, svg, video, words};
use crate::playback::preflight;
use crate::scene::Scene;

/// What an export wrote.
#[derive(Clone, Debug, PartialEq)]
pub struct Outcome {
    pub format: Format,
    pub size: Size,
    /// How many frames or pages there are.
    pub frames: u64,
    /// The length of an animation.
    pub seconds: Option<f64>,
    pub warnings: Vec<String>,
    /// What the user should know of the file, though nothing is wrong.
    pub note: Option<String>,
}

/// Checks that a name has a known format and can be written, for use before a slow read.
pub fn check_output(path: &Path) -> Result<Format, Error> {
    let format = Format::of(path)?;
    Draft::new(path).map_err(|error| Error::output(path, error))?;
    Ok(format)
}

/// The pixels of the PNG that [`render`] would write.
pub fn still(scene: &Scene, options: &Options) -> Result<Image, Error> {
    let mut planner = Planner {
        format: Format::Png,
        options,
        duration: scene.duration(),
        warnings: Vec::new(),
    };
    preflight(scene)?;
    let mut progress = |_| {};
    let mut job = Job::new(scene, options, planner.size()?, &mut progress);
    let picture = job.picture_at(options.time.unwrap_or(scene.duration()))?;
    let image = rasterize(&picture, options.transparent);
    check_stop().map(|()| image)
}

/// Writes a scene in the format that the path's extension names.
///
/// If it fails, or is stopped by its thread's brake, nothing is left behind and any existing output is as it was.
pub fn render(
    scene: &Scene,
    path: &Path,
    options: &Options,
    progress: &mut dyn FnMut(Progress),
) -> Result<Outcome, Error> {
    let format = check_output(path)?;
    inputs::spare(scene, options, [path.to_owned()])?;
    let duration = scene.duration();
    let mut planner = Planner {
        format,
        options,
        duration,
        warnings: Vec::new(),
    };
    planner.check_options()?;
    let size = planner.size()?;
    let font_warnings = preflight(scene)?;

    let mut job = Job::new(scene, options, size, progress);
    match write(&mut job, &mut planner, path) {
        Ok(Length { frames, seconds }) => {
            let warnings = [planner.warnings, font_warnings, job.warnings].concat();
            Ok(Outcome {
                format,
                size,
                frames,
                seconds,
                warnings,
                note: job.note,
            })
        }
        Err(error) => {
            // Stopping makes fits fail, and such a failure is not the cause.
            check_stop()?;
            Err(match error {
                Error::Io(cause) => Error::output(path, cause),
                other => other,
            })
        }
    }
}

/// How much a back end wrote.
struct Length {
    frames: u64,
    seconds: Option<f64>,
}

fn write(job: &mut Job, planner: &mut Planner, path: &Path) -> Result<Length, Error> {
    let transparent = job.options.transparent;
    let mut length = Length {
        frames: 1,
        seconds: None,
    };
    let mut clip = |planner: &mut Planner| {
        let clip = planner.clip()?;
        length = Length {
            frames: clip.frame_count(),
            seconds: Some(clip.seconds()),
        };
        Ok::<_, Error>(clip)
    };
    match planner.format {
        Format::Frames => png::write_frames(job, &clip(planner)?, path)?,
        Format::Gif => write_file(job, path, |job, out| gif::write(job, &clip(planner)?, out))?,
        Format::Mp4 => video::write(job, &clip(planner)?, video::Codec::H264, path)?,
        Format::WebM => video::write(job, &clip(planner)?, video::Codec::Vp9, path)?,
        Format::Png => write_file(job, path, |job, out| {
            let image = rasterize(&job.picture_at(planner.time()?)?, transparent);
            Ok(out.write_all(&png::encode(&image, transparent)?)?)
        })?,
        Format::Svg => write_file(job, path, |job, out| {
            let picture = job.picture_at(planner.time()?)?;
            Ok(svg::write(
                &picture,
                &words::title(job.scene),
                transparent,
                out,
            )?)
        })?,
        Format::Pdf => write_file(job, path, |job, out| {
            length.frames = pdf::write(job, &planner.pages(&job.scene.pauses())?, out)?;
            Ok(())
        })?,
        Format::Html => write_file(job, path, |job, out| {
            let limit = job.options.fps.map(|_| planner.fps()).transpose()?;
            html::write(job, limit, out)
        })?,
    }
    Ok(length)
}

fn write_file(
    job: &mut Job,
    path: &Path,
    contents: impl FnOnce(&mut Job, &mut dyn Write) -> Result<(), Error>,
) -> Result<(), Error> {
    let mut draft = Draft::new(path)?;
    let mut out = BufWriter::new(draft.file());
    contents(job, &mut out)?;
    out.flush()?;
    drop(out);
    check_stop()?;
    Ok(draft.commit()?)
}
