//! What a caller may ask of an export.

use std::path::PathBuf;
use std::str::FromStr;

use super::{Extent, Paper};
use crate::draw::text::Typeface;
use crate::measure::View;
use crate::playback::Overrides;
use crate::scene::ThemeName;

/// The usual size of a pixel on paper. At this scale 1920x1080 is 13⅓ by 7½ inches, the size of a wide slide.
pub(super) const POINTS_PER_PIXEL: f64 = 0.5;

/// The settings of one export. Any that is `None` takes the format's or the scene's default.
#[derive(Clone, Debug, Default)]
pub struct Options {
    /// The moment that a still shows, in seconds.
    pub time: Option<f64>,
    pub size: Option<Extent>,
    /// The size of the ticks' numbers on paper, in points.
    pub font_size: Option<f64>,
    pub typeface: Typeface,
    /// Whether the title and the captions are left out.
    pub is_bare: bool,
    pub fps: Option<f64>,
    pub frames: Option<FrameRange>,
    pub theme: Option<ThemeName>,
    pub transparent: bool,
    /// The user's pan and zoom, for each panel.
    pub views: Vec<Option<View>>,
    pub held: Option<Held>,
    /// The files that were read, which the output must not replace. The scene's tables need not be listed.
    pub inputs: Vec<PathBuf>,
    /// The folder that the scene's paths start from. A table that the user chose has none.
    pub scene_folder: Option<PathBuf>,
}

impl Options {
    pub(super) fn paper(&self) -> Option<Paper> {
        self.size?.paper()
    }

    pub(super) fn points_per_pixel(&self) -> f64 {
        (self.paper()).map_or(POINTS_PER_PIXEL, Paper::points_per_pixel)
    }
}

/// A moment at which the user has taken sliders or points out of the timeline's hands. A PDF has a
/// page for it, and a web page opens on it.
#[derive(Clone, Debug)]
pub struct Held {
    pub seconds: f64,
    pub overrides: Overrides,
}

/// Frames from `start`, counted from 0, up to but not including `end`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct FrameRange {
    pub start: u64,
    /// `None` runs to the end of the timeline.
    pub end: Option<u64>,
}

impl FromStr for FrameRange {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let usage = || "write frames as A..B, such as 0..60, which leaves out B".to_owned();
        let bound = |text: &str| match text.trim() {
            "" => Ok(None),
            number => number.parse::<u64>().map(Some).map_err(|_| usage()),
        };
        let (start, end) = text.split_once("..").ok_or_else(usage)?;
        let (start, end) = (bound(start)?.unwrap_or(0), bound(end)?);
        if end.is_some_and(|end| end <= start) {
            let next = start.saturating_add(1);
            return Err(format!(
                "this range holds no frame, as A..B leaves out B; frame {start} alone is {start}..{next}"
            ));
        }
        Ok(Self { start, end })
    }
}

#[cfg(test)]
mod tests {
    use super::super::Size;
    use super::*;

    #[test]
    fn sizes_are_two_whole_numbers() {
        assert_eq!("1920x1080".parse(), Ok(Size::new(1920, 1080)));
        assert_eq!("640 × 360".parse(), Ok(Size::new(640, 360)));
        for bad in [
            "",
            "1920",
            "x",
            "1920x",
            "-4x4",
            "1.5x2",
            "1x2x3",
            "99999999999x1",
        ] {
            assert!(bad.parse::<Size>().is_err(), "{bad}");
        }
    }

    #[test]
    fn a_frame_range_may_be_open_but_not_empty() {
        let range = |start, end| Ok(FrameRange { start, end });
        assert_eq!("10..20".parse(), range(10, Some(20)));
        assert_eq!("10..".parse(), range(10, None));
        assert_eq!("..20".parse(), range(0, Some(20)));
        for bad in ["", "5", "5..5", "6..5", "-1..5", "1..=5", "a..b", "1...5"] {
            assert!(bad.parse::<FrameRange>().is_err(), "{bad}");
        }
    }
}
