mod edits;
mod faults;
mod format_1;
mod formulas;
mod lists;
mod mangled;
mod marks;
mod measures;
mod own_methods;
mod reading;
mod reference_tables;
mod references;
mod saving;
mod steering;
mod studies;
mod tables;
mod timeline;

use std::path::{Path, PathBuf};

use super::*;

/// The opening keys of a test's scene: three rising points and a parameter.
const SETTING: &str = r#"params: {"a": (value: 1, range: (0.01, 100), scale: Log)},
    data: {"d": [(0, 0), (1, 1), (2, 4)]},"#;

fn folder(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("tests")
        .join(name)
}

/// Stands in for the typesetter, which is in a later layer.
fn typesets(text: &str) -> Result<(), String> {
    if text.contains(r"\bad") {
        Err("bad LaTeX".into())
    } else {
        Ok(())
    }
}

fn load(text: &str) -> Result<Document, Error> {
    let document = Document::parse("test.ron", text, &folder("data"))?;
    document.check(&document.scene, &typesets)?;
    Ok(document)
}

#[track_caller]
fn open(text: &str) -> Document {
    match load(text) {
        Ok(document) => document,
        Err(error) => panic!("{error}"),
    }
}

#[track_caller]
fn frozen(name: &str) -> Document {
    let opened = Document::open(&folder("format-1").join(name));
    match opened.and_then(|d| d.check(&d.scene, &typesets).map(|()| d)) {
        Ok(document) => document,
        Err(error) => panic!("{error}"),
    }
}

/// A scene with the curves `p` and `q` and the family `fan`.
fn with_timeline(steps: &str) -> String {
    format!(
        r#"Scene({SETTING}
    curves: [
        (name: "p", method: RationalTrig(alpha: "a"), show: [Band]), (name: "q", method: Pchip),
        (name: "fan", method: RationalTrig(alpha: "a"), family: "a")],
    labels: [(name: "note", text: "hello", at: (1, 1))],
    timeline: [{steps}])"#
    )
}
