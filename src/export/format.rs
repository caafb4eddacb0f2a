//! The output formats, and how a file's name picks one.

use std::fmt;
use std::path::{Path, PathBuf};

use super::{Error, Size};

/// What an export writes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Format {
    #[default]
    Png,
    /// Numbered PNG files, one a frame.
    Frames,
    Svg,
    Pdf,
    Html,
    Gif,
    Mp4,
    WebM,
}

impl Format {
    /// The size that it has unless another is asked for.
    pub fn usual_size(self) -> Size {
        match self {
            Self::Gif => Size::new(960, 540),
            _ => Size::new(1920, 1080),
        }
    }

    /// The formats that an extension alone selects.
    const SINGLE_FILES: [Self; 7] = [
        Self::Png,
        Self::Svg,
        Self::Pdf,
        Self::Html,
        Self::Gif,
        Self::Mp4,
        Self::WebM,
    ];

    /// The format that a file's name asks for.
    pub fn of(path: &Path) -> Result<Self, Error> {
        let extension = path.extension().unwrap_or_default();
        let extension = extension.to_string_lossy().to_lowercase();
        let is_named = |format: &Self| format.extension() == extension;
        let other_spelling = (extension == "htm").then_some(Self::Html);
        let named = Self::SINGLE_FILES.into_iter().find(is_named);
        let Some(format) = named.or(other_spelling) else {
            let cause = match extension.as_str() {
                "" => "the name has no extension to choose a format by".to_owned(),
                _ => format!("there is no .{extension} export"),
            };
            let known = Self::SINGLE_FILES.map(|f| format!(".{}", f.extension()));
            let reason = format!("{cause}; end the name with one of {}", known.join(", "));
            return Err(Error::output(path, reason));
        };
        match (format, Numbering::of(path)) {
            (_, None) => Ok(format),
            (Self::Png, Some(_)) => Ok(Self::Frames),
            (_, Some(_)) => Err(Error::output(
                path,
                "only PNG frames can be numbered; end the name with .png, or leave out the %d",
            )),
        }
    }

    /// What messages call it, and the extension of its files.
    fn names(self) -> (&'static str, &'static str) {
        match self {
            Self::Png => ("PNG", "png"),
            Self::Frames => ("PNG frames", "png"),
            Self::Svg => ("SVG", "svg"),
            Self::Pdf => ("PDF", "pdf"),
            Self::Html => ("HTML", "html"),
            Self::Gif => ("GIF", "gif"),
            Self::Mp4 => ("MP4", "mp4"),
            Self::WebM => ("WebM", "webm"),
        }
    }

    pub fn extension(self) -> &'static str {
        self.names().1
    }

    /// Whether it holds the timeline frame by frame, at a fixed rate.
    pub fn is_animated(self) -> bool {
        matches!(self, Self::Frames | Self::Gif | Self::Mp4 | Self::WebM)
    }

    /// Whether it can have a size on paper.
    pub fn suits_paper(self) -> bool {
        matches!(self, Self::Png | Self::Svg | Self::Pdf)
    }

    /// Whether it can leave the background out.
    pub fn has_transparency(self) -> bool {
        self != Self::Mp4
    }

    /// Whether `ffmpeg` encodes it.
    pub(super) fn is_video(self) -> bool {
        matches!(self, Self::Mp4 | Self::WebM)
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.names().0)
    }
}

/// A file name with a place for a frame's number, such as `f%04d.png`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Numbering {
    before: String,
    digits: usize,
    after: String,
}

impl Numbering {
    /// Finds `%d`, `%4d` or `%04d` in the file's own name. Any other `%` is part of the name.
    pub fn of(path: &Path) -> Option<Self> {
        let name = path.file_name()?.to_str()?;
        name.match_indices('%').find_map(|(at, _)| {
            let (width, after) = name[at + 1..].split_once('d')?;
            let digits = match width.as_bytes() {
                [] => 0,
                [digit @ b'0'..=b'9'] | [b'0', digit @ b'0'..=b'9'] => digit - b'0',
                _ => return None,
            };
            Some(Self {
                before: name[..at].to_owned(),
                digits: digits.into(),
                after: after.to_owned(),
            })
        })
    }

    /// A warning, if the `d` seems to begin a word, as in `50%done.png`.
    pub fn doubt(&self, first_frame: u64) -> Option<String> {
        self.after.starts_with(char::is_alphabetic).then(|| {
            format!(
                "the % and the d in the name stand for a frame's number, so the files are {} and so on; \
                 for one picture, leave out the %",
                self.name(first_frame).display()
            )
        })
    }

    /// The name of one frame, without its folder.
    pub fn name(&self, frame: u64) -> PathBuf {
        let digits = self.digits;
        format!("{}{frame:0digits$}{}", self.before, self.after).into()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn format(name: &str) -> Result<Format, String> {
        Format::of(Path::new(name)).map_err(|error| error.to_string())
    }

    #[test]
    fn the_extension_picks_the_format_in_any_case() {
        assert_eq!(format("a.PNG"), Ok(Format::Png));
        assert_eq!(format("-a:b.mp4"), Ok(Format::Mp4));
        assert_eq!(format("page.htm"), Ok(Format::Html));
        assert_eq!(format("out/f%04d.png"), Ok(Format::Frames));
    }

    #[test]
    fn an_unknown_extension_lists_the_known_ones() {
        let message = format("a.jpg").unwrap_err();
        assert!(
            message.contains("no .jpg") && message.contains(".webm"),
            "{message}"
        );
        assert!(format("a").unwrap_err().contains("no extension"));
        assert!(format("f%d.svg").unwrap_err().contains("only PNG"));
    }

    #[test]
    fn other_percent_signs_are_part_of_the_name() {
        for name in ["50%.png", "my%20data.png", "run%d/still.png", "5% wide.png"] {
            assert_eq!(format(name), Ok(Format::Png), "{name}");
        }
    }

    #[test]
    fn frames_are_padded_with_zeros() {
        let name = |pattern, frame| Numbering::of(Path::new(pattern)).unwrap().name(frame);
        assert_eq!(name("f%04d.png", 7), Path::new("f0007.png"));
        assert_eq!(name("f%02d.png", 1234), Path::new("f1234.png"));
        assert_eq!(name("50% %d.png", 7), Path::new("50% 7.png"));
    }
}
