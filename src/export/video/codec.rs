//! What each encoder is asked to do.

use std::ops::Range;

use crate::curve::merged;
use crate::export::Size;
use crate::export::plan::Clip;
use crate::scene::{Action, Scene};

/// For line art that mostly stands still. Key frames are very fine (`ipratio`), since most pixels
/// are copied from them, and long runs of B-frames with three references find again what a moving
/// curve has uncovered.
const X264_PARAMS: &str =
    "ipratio=3:pbratio=2:bframes=7:b-adapt=0:ref=3:subme=1:scenecut=0:weightp=0:weightb=0:psy=0";

/// Fixed quantisers spare x264 its look-ahead, a third of its time: the timeline already tells
/// what is coming. This one is enough for a bold curve on the move.
const COARSE: u8 = 27;
/// For anything faint that changes. At `COARSE`, a moving grid is lost and a fade leaves stains.
const FINE: u8 = 17;
/// Frames that stay fine after a step, so that the next P-frame records how it ended.
const SETTLING: u64 = 9;
/// Keeps the command line well within Windows' 32,767 characters.
const MOST_ZONES: usize = 500;
/// In a smaller picture every line is thin, and so faint.
const LEAST_BOLD_SIZE: Size = Size::new(1280, 720);

/// The limit of level 5.2 of H.264, from its table A-1, in blocks of 16 by 16 pixels. Slides,
/// browsers and phones decode in hardware, which seldom goes higher.
const MOST_BLOCKS_A_SECOND: f64 = 2_073_600.0;
/// Windows' own decoder, which PowerPoint uses, takes nothing wider or higher. Its area is also
/// the greatest of level 5.2.
const LARGEST_PLAYABLE: Size = Size::new(4096, 2304);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Codec {
    /// In MP4.
    H264,
    /// In WebM.
    Vp9,
}

impl Codec {
    pub(super) fn encoder(self) -> &'static str {
        match self {
            Self::H264 => "libx264",
            Self::Vp9 => "libvpx-vp9",
        }
    }

    /// A warning, if many players could not decode such a video.
    pub(super) fn playback_warning(self, size: Size, fps: f64) -> Option<String> {
        let blocks = size.width.div_ceil(16) * size.height.div_ceil(16);
        let fastest = MOST_BLOCKS_A_SECOND / f64::from(blocks);
        let is_too_large =
            size.width > LARGEST_PLAYABLE.width || size.height > LARGEST_PLAYABLE.height;
        match self {
            Self::H264 if is_too_large => Some(format!(
                "{size} is wider or higher than {LARGEST_PLAYABLE}, so Windows' own player and many \
                 others cannot show it; choose a size of 3840x2160 or less, or write a .webm"
            )),
            Self::H264 if fps > fastest => Some(format!(
                "{size} at {fps} frames a second is beyond level 5.2 of H.264, so many players cannot \
                 show it; use `--fps {}` or less, or write a .webm",
                fastest.floor()
            )),
            _ => None,
        }
    }

    /// Options for `ffmpeg`, parted by spaces.
    pub(super) fn settings(self, scene: &Scene, clip: &Clip, size: Size) -> String {
        if self == Self::Vp9 {
            return "-f webm -deadline realtime -cpu-used 7 -row-mt 1 -crf 22 -b:v 0".into();
        }
        let mut params = X264_PARAMS.to_owned();
        let mut zones = faint_frames(scene, clip);
        if zones.len() > MOST_ZONES || size.area() < LEAST_BOLD_SIZE.area() {
            zones.clear();
            zones.push(0..clip.frame_count());
        }
        for (nth, zone) in zones.iter().enumerate() {
            let lead = if nth == 0 { ":zones=" } else { "/" };
            params += &format!("{lead}{},{},q={FINE}", zone.start, zone.end - 1);
        }
        format!("-f mp4 -movflags +faststart -preset veryfast -qp {COARSE} -x264-params {params}")
    }
}

/// The stretches in which more than bare curves and points move, counted from the clip's start.
fn faint_frames(scene: &Scene, clip: &Clip) -> Vec<Range<u64>> {
    let events = scene.timeline.events();
    let has_overlays = scene.marks.iter().any(|mark| !mark.is_label())
        || scene.curves.iter().any(|curve| !curve.show.is_empty())
        || events
            .iter()
            .any(|event| matches!(event.act.action, Action::Show(..)));
    let Range { start, end } = clip.frames;
    let within = |frame: u64| frame.clamp(start, end) - start;
    let frame_at = |seconds: f64| (seconds * clip.fps) as u64;

    let faint = events.iter().filter(|event| match event.act.action {
        Action::Wait => false,
        Action::Sweep(_) | Action::Set(..) | Action::Move(_) => has_overlays,
        _ => true,
    });
    let stretches =
        faint.map(|event| within(frame_at(event.start))..within(frame_at(event.end) + SETTLING));
    merged(stretches.collect())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::scene::Document;

    #[test]
    fn a_video_past_level_5_2_gets_a_warning() {
        let warning =
            |width, height, fps| Codec::H264.playback_warning(Size::new(width, height), fps);
        for (width, height, fps) in [(1920, 1080, 240.0), (3840, 2160, 64.0), (4096, 2304, 56.0)] {
            assert_eq!(warning(width, height, fps), None);
        }
        assert!(warning(3840, 2160, 65.0).unwrap().contains("--fps 64"));
        assert!(
            warning(4096, 2306, 1.0)
                .unwrap()
                .contains("a size of 3840x2160 or less")
        );
        assert_eq!(
            Codec::Vp9.playback_warning(Size::new(8192, 8192), 60.0),
            None
        );
    }

    #[test]
    fn a_video_too_wide_or_too_high_for_windows_gets_a_warning() {
        for size in [Size::new(5120, 1440), Size::new(2160, 3840)] {
            let warning = Codec::H264.playback_warning(size, 30.0);
            assert!(warning.unwrap().contains("4096x2304"));
        }
    }

    #[test]
    fn fades_and_camera_moves_are_coded_finely() {
        let text = r#"Scene(
            version: 1,
            params: { "a": (value: 1, range: (1, 2)) },
            data: { "d": (points: [(0, 0), (1, 1)]) },
            curves: [(name: "p", method: RationalTrig(alpha: "a"))],
            timeline: [
                FadeIn("p", 1),
                Sweep(param: "a", to: 2, seconds: 4),
                Camera(x: (0, 2), seconds: 1),
                FadeOut("p", 1),
                Wait(3),
            ],
        )"#;
        let scene = Document::parse("a.ron", text, "".as_ref()).unwrap().scene;
        let clip = |frames| Clip { fps: 10.0, frames };
        assert_eq!(faint_frames(&scene, &clip(0..100)), [0..19, 50..79]);
        assert_eq!(faint_frames(&scene, &clip(10..60)), [0..9, 40..50]);
        assert!(faint_frames(&scene, &clip(20..50)).is_empty());
    }
}
