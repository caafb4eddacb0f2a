//! MP4 and WebM, through `ffmpeg`.
//!
//! Frames go down a pipe in the encoder's own pixel format, so `ffmpeg` converts nothing, and it
//! encodes on its own threads while the next frame is drawn.

mod codec;
mod container;
mod ffmpeg;
mod yuv;

use std::path::Path;

pub use codec::Codec;

use super::atomic::Draft;
use super::plan::Clip;
use super::{Error, Job};
use ffmpeg::Ffmpeg;
use yuv::Planes;

pub fn write(job: &mut Job, clip: &Clip, codec: Codec, path: &Path) -> Result<(), Error> {
    let (size, alpha) = (job.size, job.options.transparent);
    job.outcome
        .warnings
        .extend(codec.playback_warning(size, clip.fps));
    let draft = Draft::visible(path)?;

    let mut ffmpeg = Ffmpeg::start(job, clip, codec, draft.path())?;
    let mut planes = Planes::new(size, alpha);
    job.play(clip, &mut |_, image, changed| {
        planes.update(image, changed);
        ffmpeg.send(planes.bytes())
    })?;
    ffmpeg.finish()?;
    Ok(draft.commit()?)
}
