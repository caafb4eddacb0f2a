//! Pictures to files, from a stage run without a window.

mod atomic;
mod driver;
mod error;
mod format;
mod gif;
mod html;
mod inputs;
mod job;
mod options;
mod pdf;
mod plan;
mod png;
mod raster;
mod size;
mod svg;
mod video;
mod words;

pub use atomic::{exit_without_drafts, write_atomically};
pub use driver::{check_output, render, still};
pub use error::Error;
pub use format::Format;
pub use html::keep_views;
pub use inputs::is_same_file;
use job::Job;
pub use job::{Outcome, Progress};
pub use options::{FrameRange, Held, Options};
pub use raster::{Image, rasterize};
pub use size::{Extent, Paper, Size};
