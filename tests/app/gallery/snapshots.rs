//! The start, middle and end of each scene, against the pictures in `tests/snapshots`.

use std::fs;
use std::io::Cursor;
use std::path::{Path, PathBuf};

use super::{ROOT, names, stems};
use crate::support::Folder;

const WIDTH: u32 = 384;
const HEIGHT: u32 = 216;
/// A reference is rounded to multiples of this, which halves its size.
const STEP: u8 = 15;
/// A channel may be off by that rounding, and a little more for anti-aliasing.
const SLACK: u8 = STEP / 2 + 7;
/// How many pixels may differ. One small letter has more, so a changed letter is noticed.
const MOST_STRAY_PIXELS: usize = 4;

/// Frames one above another, in RGB.
pub struct Strip(pub Vec<[u8; 3]>);

impl Strip {
    pub fn decode(bytes: &[u8]) -> Self {
        let mut reader = png::Decoder::new(Cursor::new(bytes)).read_info().unwrap();
        let mut buffer = vec![0; reader.output_buffer_size().unwrap()];
        let channels = reader.next_frame(&mut buffer).unwrap().color_type.samples();
        let pixels = buffer.chunks(channels);
        Self(pixels.map(|p| [p[0], p[1], p[2]]).collect())
    }

    fn render(folder: &Folder, input: &str) -> Self {
        let frame = |seconds: f64| {
            let arguments =
                format!("render {input} -o a.png --size {WIDTH}x{HEIGHT} --time {seconds}");
            let log = folder.run(&arguments).ok().stderr;
            (Self::decode(&folder.read("a.png")).0, log)
        };
        // A time past the end shows the end, with a warning that says when that is.
        let (last, warning) = frame(3000.0);
        let (_, rest) = warning.split_once("timeline, at ").expect(&warning);
        let end: f64 = rest.split(' ').next().unwrap().parse().unwrap();
        if end == 0.0 {
            return Self(last);
        }
        // The middle frame avoids half time, when a sweep to both sides is back where it started.
        Self([frame(0.0).0, frame(0.42 * end).0, last].concat())
    }

    fn save(&self, path: &Path) {
        let round = |&channel: &u8| channel.saturating_add(STEP / 2) / STEP * STEP;
        let bytes: Vec<u8> = self.0.as_flattened().iter().map(round).collect();
        let height = self.0.len() as u32 / WIDTH;
        let mut encoder = png::Encoder::new(fs::File::create(path).unwrap(), WIDTH, height);
        encoder.set_color(png::ColorType::Rgb);
        encoder.set_compression(png::Compression::High);
        encoder.set_filter(png::Filter::NoFilter);
        let mut writer = encoder.write_header().unwrap();
        writer.write_image_data(&bytes).unwrap();
        writer.finish().unwrap();
    }

    /// Whether the reference of this name exists, and differs only by anti-aliasing.
    fn matches(&self, name: &str) -> bool {
        let strays = |(a, b): &(&[u8; 3], &[u8; 3])| (0..3).any(|i| a[i].abs_diff(b[i]) > SLACK);
        fs::read(reference(name)).is_ok_and(|bytes| {
            let Self(expected) = Self::decode(&bytes);
            expected.len() == self.0.len()
                && self.0.iter().zip(&expected).filter(strays).count() <= MOST_STRAY_PIXELS
        })
    }
}

fn reference(name: &str) -> PathBuf {
    Path::new(ROOT).join(format!("tests/snapshots/{name}.png"))
}

#[test]
fn every_scene_looks_as_it_did() {
    let updating = std::env::var_os("FAIRLINE_UPDATE_SNAPSHOTS").is_some();
    let (folder, mut names, mut changed) = (Folder::new(), names(), Vec::new());
    for name in &names {
        let strip = Strip::render(&folder, name);
        if strip.matches(name) {
            continue;
        }
        if updating {
            strip.save(&reference(name));
        } else {
            let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("{name}.png"));
            strip.save(&path);
            changed.push(path);
        }
    }
    assert!(
        changed.is_empty(),
        "these differ from their references; see tests/snapshots/README.md: {changed:#?}"
    );
    names.sort();
    assert_eq!(stems("tests/snapshots", ".png"), names);
}

#[test]
fn a_small_change_is_noticed() {
    let (folder, name) = (Folder::new(), "quartic-zero-curvature");
    let text = folder.run(&format!("scenes {name}")).ok().stdout;
    let matches = |text: &str| {
        folder.write("changed.ron", text);
        Strip::render(&folder, "changed.ron").matches(name)
    };
    assert!(matches(&text) || std::env::var_os("FAIRLINE_UPDATE_SNAPSHOTS").is_some());
    let lost_label = (r#"(text: "$C$", at: "corner", side: Above),"#, "");
    let wrong_digit = ("kappa = -6", "kappa = -5");
    let moved_curve = ("curvatures: [0, -6]", "curvatures: [0, -5.9]");
    for (from, to) in [lost_label, wrong_digit, moved_curve] {
        assert!(text.contains(from));
        assert!(!matches(&text.replace(from, to)), "{from}");
    }
}
