//! PNG, numbered frames, GIF and video, from the command line.

mod colors;
mod failures;
mod paper;
mod pictures;
mod video;

use std::io::Cursor;

use crate::support::Folder;

/// 0.8 seconds in which a caption fades in, and a bold red curve sweeps over a family and under dots.
const SWEEP: &str = r##"Scene(
    version: 1,
    title: r"$\alpha$ = @{alpha}",
    params: { "alpha": (value: 0.05, range: (0.05, 20), scale: Log) },
    data: { "ends": (points: [(0, 4), (1, 1)], slopes: [-0.75, -0.25]) },
    curves: [
        (name: "fan", method: RationalTrig(alpha: "alpha"), family: (over: "alpha", count: 7)),
        (name: "bold", method: RationalTrig(alpha: "alpha"), color: "#d02020", width: 20),
    ],
    timeline: [Say(text: "Watch", seconds: 0.2), Sweep(param: "alpha", to: 20, seconds: 0.6)],
)"##;

const RED: [u8; 3] = [0xd0, 0x20, 0x20];

/// A scratch folder with `sweep.ron`, and `hour.ron`, the same for an hour.
fn folder() -> Folder {
    let folder = Folder::new();
    folder.write("sweep.ron", SWEEP);
    folder.write("hour.ron", SWEEP.replace("seconds: 0.6", "seconds: 3599.8"));
    folder
}

/// The pixels of a PNG file, with straight alpha.
pub fn pixels(png: &[u8]) -> Vec<[u8; 4]> {
    let mut reader = png::Decoder::new(Cursor::new(png)).read_info().unwrap();
    let mut bytes = vec![0; reader.output_buffer_size().unwrap()];
    let channels = reader.next_frame(&mut bytes).unwrap().color_type.samples();
    let pixel = |p: &[u8]| [p[0], p[1], p[2], p.get(3).copied().unwrap_or(255)];
    bytes.chunks(channels).map(pixel).collect()
}

/// The greatest difference in red, green or blue.
fn distance(a: &[u8], b: &[u8]) -> u8 {
    (0..3).map(|i| a[i].abs_diff(b[i])).max().unwrap()
}
