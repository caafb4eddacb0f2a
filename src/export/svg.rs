//! A picture as SVG. Text is drawn as outlines, so the file needs no fonts.

use std::fmt::{self, Display, Formatter};
use std::io::{self, Write};

use kurbo::{BezPath, PathEl, Point};

use super::words::{Words, visible_groups};
use crate::draw::{Color, Paint, PaintedPath, Picture};

/// Writes `picture` as an SVG file.
pub fn write(
    picture: &Picture,
    title: &str,
    transparent: bool,
    out: &mut dyn Write,
) -> io::Result<()> {
    let svg = Svg {
        picture,
        title,
        transparent,
    };
    write!(out, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n{svg}")
}

/// An `<svg>` element, which can also stand in an HTML page.
pub struct Svg<'a> {
    pub picture: &'a Picture,
    pub title: &'a str,
    pub transparent: bool,
}

impl Display for Svg<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let size = self.picture.size;
        let (width, height) = (Pixels(size.width), Pixels(size.height));
        writeln!(
            f,
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" stroke-linecap="round" stroke-linejoin="round">"#
        )?;
        if !self.title.is_empty() {
            writeln!(f, "<title>{}</title>", Escaped(self.title))?;
        }
        if !self.transparent {
            let fill = ColorAttributes("fill", self.picture.background);
            writeln!(f, r#"<rect width="{width}" height="{height}" {fill}/>"#)?;
        }
        for group in visible_groups(self.picture) {
            group
                .iter()
                .try_for_each(|painted| write_path(f, painted))?;
            Words::of(group).map_or(Ok(()), |words| write_words(f, &words))?;
        }
        writeln!(f, "</svg>")
    }
}

fn write_path(f: &mut Formatter<'_>, painted: &PaintedPath) -> fmt::Result {
    match painted.paint {
        Paint::Fill => write!(f, "<path {}", ColorAttributes("fill", painted.color))?,
        Paint::Stroke { width } => {
            let (stroke, width) = (ColorAttributes("stroke", painted.color), Pixels(width));
            write!(f, r#"<path fill="none" {stroke} stroke-width="{width}""#)?;
        }
    }
    writeln!(f, r#" d="{}"/>"#, PathData(&painted.path))
}

fn write_words(f: &mut Formatter<'_>, words: &Words) -> fmt::Result {
    let [a, b, c, d, x, y] = words.canvas_from_line.as_coeffs().map(Pixels);
    writeln!(
        f,
        r#"<text fill="none" transform="matrix({a} {b} {c} {d} {x} {y})" font-size="{}" textLength="{}" lengthAdjust="spacingAndGlyphs">{}</text>"#,
        Pixels(words.font_size),
        Pixels(words.length),
        Escaped(words.text),
    )
}

/// Displays text escaped for an element or an attribute of XML or HTML.
pub struct Escaped<'a>(pub &'a str);

impl Display for Escaped<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|character| match character {
            '<' => f.write_str("&lt;"),
            '>' => f.write_str("&gt;"),
            '&' => f.write_str("&amp;"),
            '"' => f.write_str("&quot;"),
            '\'' => f.write_str("&#39;"),
            // XML forbids most of these, even as references.
            '\0'..='\x1F' | '\u{FFFE}' | '\u{FFFF}' => f.write_str(" "),
            _ => write!(f, "{character}"),
        })
    }
}

/// A colour without its alpha, as `#rrggbb`.
pub struct Hex(pub Color);

impl Display for Hex {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "#{:02x}{:02x}{:02x}", self.0.r, self.0.g, self.0.b)
    }
}

/// Displays the colour of a fill or a stroke. Opacity is an attribute of its own, since office
/// programs do not read `#rrggbbaa`.
struct ColorAttributes(&'static str, Color);

impl Display for ColorAttributes {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let &Self(attribute, color) = self;
        write!(f, r#"{attribute}="{}""#, Hex(color))?;
        if color.a < u8::MAX {
            let opacity = f64::from(color.a) / 255.0;
            write!(f, r#" {attribute}-opacity="{opacity:.3}""#)?;
        }
        Ok(())
    }
}

/// Displays a length rounded to a hundredth of a pixel.
struct Pixels(f64);

impl Display for Pixels {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        // Adding zero turns −0 into 0.
        write!(f, "{}", (self.0 * 100.0).round() / 100.0 + 0.0)
    }
}

/// The value of a `d` attribute.
pub struct PathData<'a>(pub &'a BezPath);

impl Display for PathData<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.0.iter().try_for_each(|element| {
            let (verb, points): (_, &[Point]) = match element {
                PathEl::MoveTo(p) => ("M", &[p]),
                PathEl::LineTo(p) => ("L", &[p]),
                PathEl::QuadTo(p, q) => ("Q", &[p, q]),
                PathEl::CurveTo(p, q, r) => ("C", &[p, q, r]),
                PathEl::ClosePath => return f.write_str("Z"),
            };
            points.iter().enumerate().try_for_each(|(index, point)| {
                let before = if index == 0 { verb } else { " " };
                write!(f, "{before}{} {}", Pixels(point.x), Pixels(point.y))
            })
        })
    }
}

#[cfg(test)]
mod tests {
    use kurbo::{Rect, Shape, Size};

    use super::*;

    fn svg(paths: Vec<PaintedPath>, title: &str, transparent: bool) -> String {
        let picture = Picture {
            size: Size::new(40.0, 30.0),
            background: Color::hex(0xfafbfc),
            layers: vec![paths.into()],
        };
        let mut bytes = Vec::new();
        write(&picture, title, transparent, &mut bytes).unwrap();
        String::from_utf8(bytes).unwrap()
    }

    #[test]
    fn a_stroke_keeps_its_shape_width_and_opacity() {
        let path = BezPath::from_svg("M-0.001 1.006L2 3Q4 5 6 7C1 2 3 4 5 6.5").unwrap();
        let painted = PaintedPath::stroke(path, 2.5, Color::hex(0x0a0b0c).faded(0.2));
        assert!(svg(vec![painted], "", false).contains(
            r##"<path fill="none" stroke="#0a0b0c" stroke-opacity="0.200" stroke-width="2.5" d="M0 1.01L2 3Q4 5 6 7C1 2 3 4 5 6.5"/>"##
        ));
    }

    #[test]
    fn a_transparent_picture_has_no_background() {
        assert!(svg(vec![], "", false).contains("#fafbfc"));
        assert!(!svg(vec![], "", true).contains("<rect"));
    }

    #[test]
    fn markup_in_a_text_stays_text() {
        let hostile = "</svg><script>a&b\"\0";
        let painted = PaintedPath {
            text: Some(hostile.into()),
            ..PaintedPath::fill(Rect::new(0.0, 0.0, 9.0, 1.0).to_path(0.1), Color::hex(0))
        };
        let svg = svg(vec![painted], hostile, false);
        assert_eq!(
            svg.matches("&lt;/svg&gt;&lt;script&gt;a&amp;b&quot; <")
                .count(),
            2
        );
        assert_eq!(svg.matches("</svg>").count(), 1);
    }
}
