//! A scene as one offline web page, which carries the [`player`](crate::player) and runs it.

mod lesson;
mod page;
#[cfg(test)]
mod tests;

use std::io::Write;

use super::{Error, Job};

/// Writes the page, and warns of any data that was thinned for it.
pub(super) fn write(job: &mut Job, fps: Option<f64>, out: &mut dyn Write) -> Result<(), Error> {
    let lesson = lesson::Lesson::prepare(job, fps)?;
    write!(out, "{}", page::Page(&lesson))?;
    job.warnings.extend(lesson.notes);
    Ok(())
}
