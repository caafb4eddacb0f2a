//! A scene as one offline web page, which carries the [`player`](crate::player) and runs it.

mod lesson;
mod page;
#[cfg(test)]
mod tests;

use std::io::Write;

use super::{Error, Job, inputs};
pub use lesson::keep_views;

/// Writes the page, names the tables that went into it, and warns of any data that was thinned.
pub(super) fn write(job: &mut Job, fps: Option<f64>, out: &mut dyn Write) -> Result<(), Error> {
    let lesson = lesson::Lesson::prepare(job, fps)?;
    write!(out, "{lesson}")?;
    job.outcome.note = inputs::disclosure(&lesson.tables);
    if let Some(folder) = &job.options.scene_folder {
        let outsiders =
            (lesson.tables.iter()).filter_map(|table| inputs::outsider_warning(table, folder));
        job.outcome.warnings.extend(outsiders);
    }
    job.outcome.warnings.extend(lesson.notes);
    Ok(())
}
