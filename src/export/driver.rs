//! An export from start to finish: the quick checks, then the rendering into a draft file, which at
//! last takes the output's name.

use std::io::{BufWriter, Write};
use std::path::Path;

use super::atomic::Draft;
use super::error::check_stop;
use super::plan::Planner;
use super::raster::{Image, draw_and_rasterize};
use super::{Error, Format, Job, Options, Outcome, Progress, rasterize};
use super::{gif, html, inputs, pdf, png, svg, video, words};
use crate::playback::preflight;
use crate::scene::Scene;

const CROWDED: &str = "the page is too small for all that is on it; try a larger size, a smaller --font-size, or --bare";

/// Checks that a name has a known format and can be written, for use before a slow read.
pub fn check_output(path: &Path) -> Result<Format, Error> {
    let format = Format::of(path)?;
    Draft::new(path).map_err(|error| Error::output(path, error))?;
    Ok(format)
}

/// The pixels of the PNG that [`render`] would write.
pub fn still(scene: &Scene, options: &Options) -> Result<Image, Error> {
    let scene = &shown(scene, options);
    let mut planner = Planner::new(Format::Png, options, scene.duration());
    preflight(scene)?;
    let mut progress = |_| {};
    let mut job = Job::new(scene, options, planner.size()?, &mut progress)?;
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
    let scene = &shown(scene, options);
    let mut planner = Planner::new(format, options, scene.duration());
    planner.check_options()?;
    let size = planner.size()?;
    let font_warnings = preflight(scene)?;

    let mut job = Job::new(scene, options, size, progress)?;
    if let Err(error) = write(&mut job, &mut planner, path) {
        // Stopping makes fits fail, and such a failure is not the cause.
        check_stop()?;
        return Err(match error {
            Error::Io(cause) => Error::output(path, cause),
            other => other,
        });
    }
    if options.paper().is_some() && job.renderer.is_crowded() {
        planner.warnings.push(CROWDED.into());
    }
    let mut outcome = job.outcome;
    outcome.warnings = [planner.warnings, font_warnings, outcome.warnings].concat();
    Ok(outcome)
}

fn shown(scene: &Scene, options: &Options) -> Scene {
    match options.is_bare {
        true => scene.bare(),
        false => scene.clone(),
    }
}

fn write(job: &mut Job, planner: &mut Planner, path: &Path) -> Result<(), Error> {
    let transparent = job.options.transparent;
    match planner.format {
        Format::Frames => png::write_frames(job, &planner.clip()?, path),
        Format::Gif => write_file(path, |out| gif::write(job, &planner.clip()?, out)),
        Format::Mp4 => video::write(job, &planner.clip()?, video::Codec::H264, path),
        Format::WebM => video::write(job, &planner.clip()?, video::Codec::Vp9, path),
        Format::Png => write_file(path, |out| {
            let image =
                draw_and_rasterize(job.size, transparent, || job.picture_at(planner.time()?))?;
            Ok(out.write_all(&png::encode(
                &image,
                transparent,
                job.options.points_per_pixel(),
            )?)?)
        }),
        Format::Svg => write_file(path, |out| {
            let (picture, title) = (job.picture_at(planner.time()?)?, words::title(job.scene));
            Ok(svg::write(
                &picture,
                &title,
                transparent,
                job.options.paper(),
                out,
            )?)
        }),
        Format::Pdf => write_file(path, |out| {
            pdf::write(job, &planner.pages(&job.scene.pauses())?, out)
        }),
        Format::Html => write_file(path, |out| {
            let limit = job.options.fps.map(|_| planner.fps()).transpose()?;
            html::write(job, limit, out)
        }),
    }
}

fn write_file(
    path: &Path,
    contents: impl FnOnce(&mut dyn Write) -> Result<(), Error>,
) -> Result<(), Error> {
    let mut draft = Draft::new(path)?;
    let mut out = BufWriter::new(draft.file());
    contents(&mut out)?;
    out.flush()?;
    drop(out);
    check_stop()?;
    Ok(draft.commit()?)
}
