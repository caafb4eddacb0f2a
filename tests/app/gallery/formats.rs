//! Every built-in scene renders to every format, with no warning except for a lack of a timeline.

use super::names;
use crate::support::Folder;

/// Renders each scene to a file, which must have the format's signature near its start.
fn render_all(output: &str, options: &str, file: &str, signature: &[u8]) {
    let folder = Folder::new();
    for name in names() {
        let arguments = format!("render {name} -o {output} --size 320x180 {options}");
        let log = folder.run(&arguments).ok().stderr;
        let is_fault = |line: &str| line.starts_with("warning") && !line.contains("no timeline");
        assert!(!log.lines().any(is_fault), "{name}: {log}");
        let bytes = folder.read(file);
        let mut start = bytes.windows(signature.len()).take(100);
        assert!(start.any(|part| part == signature), "{name}");
        std::fs::remove_file(folder.path(file)).unwrap();
    }
}

#[test]
fn svg() {
    render_all("a.svg", "--theme print", "a.svg", b"<svg");
}

#[test]
fn pdf() {
    render_all("a.pdf", "", "a.pdf", b"%PDF");
}

#[test]
fn numbered_frames() {
    let options = "--frames 0..2 --theme dark --transparent";
    render_all("f%02d.png", options, "f00.png", b"PNG");
}

#[test]
fn gif() {
    render_all("a.gif", "--fps 1 --frames 0..2", "a.gif", b"GIF89a");
}

#[test]
#[ignore = "needs a minute or two, to record every timeline and slider"]
fn html() {
    render_all("a.html", "", "a.html", b"<html");
}

#[test]
#[ignore = "needs ffmpeg"]
fn mp4() {
    render_all("a.mp4", "--fps 2", "a.mp4", b"ftyp");
}

#[test]
#[ignore = "needs ffmpeg"]
fn webm() {
    render_all("a.webm", "--fps 1 --frames 0..4", "a.webm", b"webm");
}
