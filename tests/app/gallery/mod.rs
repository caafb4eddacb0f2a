//! The built-in scenes: how they look, that what they say is true, and that they export.

mod claims;
mod formats;
mod lessons;
mod snapshots;
mod syllabus;

use std::fs;
use std::path::Path;

use crate::support::Folder;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

fn names() -> Vec<String> {
    let list = Folder::new().run("scenes").ok().stdout;
    let name = |line: &str| line.split(' ').next().unwrap().to_owned();
    list.lines().map(name).collect()
}

/// The names, in order, of a folder's files of one type.
fn stems(folder: &str, extension: &str) -> Vec<String> {
    let entries = fs::read_dir(Path::new(ROOT).join(folder)).unwrap();
    let files = entries.map(|entry| entry.unwrap().file_name().into_string().unwrap());
    let mut stems: Vec<String> = files
        .filter_map(|file| file.strip_suffix(extension).map(str::to_owned))
        .collect();
    stems.sort();
    stems
}

#[test]
fn the_list_the_files_and_the_gallery_page_agree() {
    let mut names = names();
    names.sort();
    assert_eq!(stems("scenes", ".ron"), names);
    let page = include_str!("../../../docs/gallery.md");
    for name in &names {
        assert!(page.contains(&format!("(../scenes/{name}.ron)")), "{name}");
        assert!(page.contains(&format!("/gallery/{name}.png")), "{name}");
    }
}
