//! Sizes in pixels and on paper, and the canvas and the text that they come to.

use std::fmt;
use std::str::FromStr;

const MM_PER_INCH: f64 = 25.4;
const POINTS_PER_INCH: f64 = 72.0;
/// Each unit, with its length in millimetres.
const UNITS: [(&str, f64); 4] = [
    ("mm", 1.0),
    ("cm", 10.0),
    ("in", MM_PER_INCH),
    ("pt", MM_PER_INCH / POINTS_PER_INCH),
];
/// The shortest and the longest side, in millimetres.
const SIDES: (f64, f64) = (10.0, 1300.0);
/// A page with a side of more millimetres than this is a poster, which is read from further away.
const LONGEST_PAGE: f64 = 300.0;
/// A page must be this many times as wide and as high as its text, to hold one pair of axes.
const LEAST_EMS: f64 = 8.0;

/// The size of an export.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Extent {
    Pixels(Size),
    Paper(Paper),
}

/// A size in pixels.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Size {
    pub width: u32,
    pub height: u32,
}

impl Size {
    pub const fn new(width: u32, height: u32) -> Self {
        Self { width, height }
    }

    /// The pixels that a canvas covers.
    pub(super) fn of_canvas(canvas: kurbo::Size) -> Self {
        let side = |length: f64| (length.ceil() as u32).clamp(1, u16::MAX.into());
        Self::new(side(canvas.width), side(canvas.height))
    }

    pub(super) fn canvas(self) -> kurbo::Size {
        kurbo::Size::new(self.width.into(), self.height.into())
    }

    pub(super) fn area(self) -> usize {
        self.width as usize * self.height as usize
    }
}

impl fmt::Display for Size {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}x{}", self.width, self.height)
    }
}

impl FromStr for Size {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        text.split_once(['x', 'X', '×'])
            .and_then(|(w, h)| Some(Self::new(w.trim().parse().ok()?, h.trim().parse().ok()?)))
            .ok_or_else(|| "write a size as WIDTHxHEIGHT in pixels, such as 1920x1080".into())
    }
}

/// A page of a true size.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Paper {
    pub millimetres: kurbo::Size,
    pub pixels_per_inch: f64,
}

impl Paper {
    pub fn new(width: f64, height: f64) -> Self {
        let is_poster = width.max(height) > LONGEST_PAGE;
        Self {
            millimetres: kurbo::Size::new(width, height),
            pixels_per_inch: if is_poster { 300.0 } else { 600.0 },
        }
    }

    /// Its sides are seldom whole numbers of pixels.
    pub(super) fn canvas(self) -> kurbo::Size {
        // A rounding error must not add a row of pixels.
        (self.millimetres * (1e6 * self.pixels_per_inch / MM_PER_INCH)).round() / 1e6
    }

    pub(super) fn points_per_pixel(self) -> f64 {
        POINTS_PER_INCH / self.pixels_per_inch
    }

    /// The size of the ticks' numbers in pixels, if the page can hold text of so many points.
    pub(super) fn tick_size(self, points: Option<f64>) -> Result<f64, String> {
        let usual = 8.0 * (self.millimetres.max_side() / LONGEST_PAGE).max(1.0);
        let points = points.unwrap_or(usual);
        let most = self.canvas().min_side() * self.points_per_pixel() / LEAST_EMS;
        if points > most {
            return Err(format!(
                "a page of {self} has no room for a plot with text of {points} pt; give a larger size, or a --font-size of at most {}pt",
                (most * 10.0).floor() / 10.0
            ));
        }
        Ok(points / self.points_per_pixel())
    }
}

impl fmt::Display for Paper {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let short = (self.millimetres * 1e3).round() / 1e3;
        write!(f, "{}x{}mm", short.width, short.height)
    }
}

impl Extent {
    pub fn paper(self) -> Option<Paper> {
        match self {
            Self::Pixels(_) => None,
            Self::Paper(paper) => Some(paper),
        }
    }

    pub fn pixels(self) -> Size {
        match self {
            Self::Pixels(size) => size,
            Self::Paper(paper) => Size::of_canvas(paper.canvas()),
        }
    }
}

impl fmt::Display for Extent {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Pixels(size) => size.fmt(f),
            Self::Paper(paper) => paper.fmt(f),
        }
    }
}

impl FromStr for Extent {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let (text, (least, most)) = (text.to_lowercase(), SIDES);
        let on_paper = || {
            let (width, height) = text.split_once(['x', '×'])?;
            let (height, unit) = in_millimetres(height, None)?;
            Some(Paper::new(in_millimetres(width, Some(unit))?.0, height))
        };
        let is_allowed = |side| (least..=most).contains(&side);
        match on_paper() {
            None => (text.parse().map(Self::Pixels)).map_err(|usage| {
                format!("{usage}, or with mm, cm, in or pt for paper, such as 85x60mm")
            }),
            Some(paper @ Paper { millimetres, .. })
                if is_allowed(millimetres.width) && is_allowed(millimetres.height) =>
            {
                Ok(Self::Paper(paper))
            }
            Some(_) => Err(format!("each side of a page is from {least} to {most} mm")),
        }
    }
}

/// Reads a length, and gives its unit too. It has the unit `usual` unless it names one.
fn in_millimetres(text: &str, usual: Option<f64>) -> Option<(f64, f64)> {
    let named = |&(name, unit): &(&str, f64)| Some((text.trim().strip_suffix(name)?, unit));
    let (number, unit) = (UNITS.iter().find_map(named)).or(usual.map(|unit| (text, unit)))?;
    Some((number.trim().parse::<f64>().ok()? * unit, unit))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(text: &str) -> Result<String, String> {
        text.parse::<Extent>().map(|size| size.to_string())
    }

    #[test]
    fn a_size_is_read_as_people_type_it() {
        for text in ["85x60mm", "85mmx60mm", "8.5 × 6 cm", "85MM X 6cm"] {
            assert_eq!(read(text).unwrap(), "85x60mm", "{text}");
        }
        assert_eq!(read("3.5x2.5in"), read("252x180pt"));
        assert_eq!(read("85x60").unwrap(), "85x60");
        let inches: Extent = "3.5x2.5in".parse().unwrap();
        assert_eq!(inches.pixels(), Size::new(2100, 1500));
    }

    #[test]
    fn a_wrong_size_is_explained() {
        for text in ["85x60m", "85mm", "85mmx60", "8.5x6", "xmm", ""] {
            assert!(read(text).unwrap_err().contains("85x60mm"), "{text}");
        }
        for text in ["0x60mm", "-85x60mm", "nanx60mm", "85xinfmm", "1920x1080in"] {
            assert!(read(text).unwrap_err().contains("10 to 1300"), "{text}");
        }
    }
}
