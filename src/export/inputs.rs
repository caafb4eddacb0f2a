//! The files that a scene was read from: no export replaces one, and a page says which it holds.

use std::path::{Path, PathBuf};

use super::{Error, Options};
use crate::scene::{DataSet, Scene};

/// Whether two names lead to one ordinary file, through links of any kind.
pub fn is_same_file(a: &Path, b: &Path) -> bool {
    // The comparison opens both, which could block on a pipe.
    a.is_file() && b.is_file() && same_file::is_same_file(a, b).unwrap_or(false)
}

/// Refuses any output that is one of the inputs under another name.
pub(super) fn spare(
    scene: &Scene,
    options: &Options,
    outputs: impl IntoIterator<Item = PathBuf>,
) -> Result<(), Error> {
    let tables = scene.data.iter().filter_map(DataSet::file);
    let mut inputs: Vec<&Path> = tables
        .chain(options.inputs.iter().map(PathBuf::as_path))
        .collect();
    inputs.dedup();
    for output in outputs.into_iter().filter(|output| output.exists()) {
        if let Some(input) = inputs.iter().find(|input| is_same_file(&output, input)) {
            let reason = format!(
                "it is the same file as the input {}; choose another name",
                input.display()
            );
            return Err(Error::output(&output, reason));
        }
    }
    Ok(())
}

/// Names the tables whose numbers go into a page.
pub(super) fn disclosure(tables: &[PathBuf]) -> Option<String> {
    let names: Vec<_> = tables
        .iter()
        .map(|table| table.display().to_string())
        .collect();
    (!names.is_empty()).then(|| format!("the page holds numbers from {}", names.join(", ")))
}

/// A warning, if a table of a page lies outside the scene's folder. A scene from someone else could
/// read a private file, and show nothing of it.
pub(super) fn outsider_warning(table: &Path, folder: &Path) -> Option<String> {
    // A link in the folder may lead out of it.
    let real = table.canonicalize().ok()?;
    let folder = Path::new(".").join(folder).canonicalize().ok()?;
    (!real.starts_with(folder)).then(|| {
        format!(
            "{} is outside the scene's folder, and anyone who has the page can read its numbers, \
             even those that are not drawn",
            real.display()
        )
    })
}
