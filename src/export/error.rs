//! Why an export did not happen.

use std::io;
use std::path::{Path, PathBuf};

use crate::playback::RenderError;
use crate::work::{Brake, Stop};

/// Each message stands alone: it names the cause and, where it can, the fix.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    /// An option is out of range or does not fit the format, the scene cannot be put on a web page, or
    /// `ffmpeg` is missing or has failed.
    #[error("{0}")]
    Message(String),
    #[error("cannot write {}: {reason}", path.display())]
    Output { path: PathBuf, reason: String },
    /// A failed write inside a back end. `render` reports it as `Output`, with the path.
    #[error(transparent)]
    Io(#[from] io::Error),

    #[error(transparent)]
    Render(#[from] RenderError),
    #[error(transparent)]
    Stopped(Stop),
}

/// Fails if the work has been stopped, since what it has made is then unfinished.
pub(super) fn check_stop() -> Result<(), Error> {
    let reason = Brake::current().and_then(|brake| brake.reason());
    reason.map_or(Ok(()), |reason| Err(Error::Stopped(reason)))
}

impl Error {
    pub(super) fn of(message: impl ToString) -> Self {
        Self::Message(message.to_string())
    }

    pub(super) fn output(path: &Path, reason: impl ToString) -> Self {
        Self::Output {
            path: path.to_owned(),
            reason: reason.to_string(),
        }
    }
}
