//! Reading a scene whose tables do not come from the file system.

use std::collections::BTreeSet;
use std::path::Path;

use super::document::{decode, tidied};
use super::read::{FetchedTables, Outside};
use super::{Document, Error, syntax};

impl Document {
    /// The tables that the bytes of a scene file name. Reading the scene reports any fault in them.
    pub fn table_files(bytes: &[u8]) -> BTreeSet<String> {
        let text = decode("", bytes).unwrap_or_default();
        let tree = syntax::parse(&tidied(&text)).ok();
        let sets = tree
            .iter()
            .filter_map(|tree| tree.get("data"))
            .flat_map(|data| data.items());
        let file = |set: &syntax::Item| match &set.value.get("file")?.kind {
            syntax::Kind::Text(file) => Some(file.clone()),
            _ => None,
        };
        sets.filter_map(file).collect()
    }

    /// Reads the bytes of the scene file at `path`. `tables` must have each of its [`Self::table_files`].
    pub fn from_fetched(path: &Path, bytes: &[u8], tables: &FetchedTables) -> Result<Self, Error> {
        let (name, folder) = (
            path.display().to_string(),
            path.parent().unwrap_or(Path::new("")),
        );
        Self::parse_with(
            &name,
            &decode(&name, bytes)?,
            folder,
            Outside::Fetched(tables),
        )
    }
}
