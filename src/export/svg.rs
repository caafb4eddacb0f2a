//! A picture as SVG. Text is drawn as outlines, so the file needs no fonts.

use std::fmt::{self, Display, Formatter};
use std::io::{self, Write};

use kurbo::{BezPath, PathEl, Point};

use super::Paper;
use super::words::{Words, visible_groups};
use crate::draw::{Color, Paint, PaintedPath, Picture};

/// Writes `picture` as an SVG file.
pub fn write(
    picture: &Picture,
    title: &str,
    transparent: bool,
    paper: Option<Paper>,
    out: &mut dyn Write,
) -> io::Result<()> {
    let svg = element(picture, title, transparent, paper);
    write!(out, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n{svg}")
}

/// An `<svg>` element, which can also stand in an HTML page.
pub fn element(
    picture: &Picture,
    title: &str,
    transparent: bool,
    paper: Option<Paper>,
) -> impl Display {
    fmt::from_fn(move |f| {
        let size = picture.size;
        let (width, height) = (pixels(size.width), pixels(size.height));
        let (outer, unit) = paper.map_or((size, ""), |paper| (paper.millimetres, "mm"));
        let (across, down) = (pixels(outer.width), pixels(outer.height));
        writeln!(
            f,
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{across}{unit}" height="{down}{unit}" viewBox="0 0 {width} {height}" stroke-linecap="round" stroke-linejoin="round">"#
        )?;
        if !title.is_empty() {
            writeln!(f, "<title>{}</title>", escaped(title))?;
        }
        if !transparent {
            let fill = color_attributes("fill", picture.background);
            writeln!(f, r#"<rect width="{width}" height="{height}" {fill}/>"#)?;
        }
        for group in visible_groups(picture) {
            group
                .iter()
                .try_for_each(|painted| write_path(f, painted))?;
            Words::of(group).map_or(Ok(()), |words| write_words(f, &words))?;
        }
        writeln!(f, "</svg>")
    })
}

fn write_path(f: &mut Formatter<'_>, painted: &PaintedPath) -> fmt::Result {
    match painted.paint {
        Paint::Fill => write!(f, "<path {}", color_attributes("fill", painted.color))?,
        Paint::Stroke { width } => {
            let (stroke, width) = (color_attributes("stroke", painted.color), pixels(width));
            write!(f, r#"<path fill="none" {stroke} stroke-width="{width}""#)?;
        }
    }
    writeln!(f, r#" d="{}"/>"#, path_data(&painted.path))
}

fn write_words(f: &mut Formatter<'_>, words: &Words) -> fmt::Result {
    let [a, b, c, d, x, y] = words.canvas_from_line.as_coeffs().map(pixels);
    writeln!(
        f,
        r#"<text fill="none" transform="matrix({a} {b} {c} {d} {x} {y})" font-size="{}" textLength="{}" lengthAdjust="spacingAndGlyphs">{}</text>"#,
        pixels(words.font_size),
        pixels(words.length),
        escaped(words.text),
    )
}

/// Displays text escaped for an element or an attribute of XML or HTML.
pub fn escaped(text: &str) -> impl Display {
    fmt::from_fn(move |f| {
        text.chars().try_for_each(|character| match character {
            '<' => f.write_str("&lt;"),
            '>' => f.write_str("&gt;"),
            '&' => f.write_str("&amp;"),
            '"' => f.write_str("&quot;"),
            '\'' => f.write_str("&#39;"),
            // XML forbids most of these, even as references.
            '\0'..='\x1F' | '\u{FFFE}' | '\u{FFFF}' => f.write_str(" "),
            _ => write!(f, "{character}"),
        })
    })
}

/// A colour without its alpha, as `#rrggbb`.
pub fn hex(Color { r, g, b, .. }: Color) -> impl Display {
    fmt::from_fn(move |f| write!(f, "#{r:02x}{g:02x}{b:02x}"))
}

/// Displays the colour of a fill or a stroke. Opacity is an attribute of its own, since office
/// programs do not read `#rrggbbaa`.
fn color_attributes(attribute: &str, color: Color) -> impl Display {
    fmt::from_fn(move |f| {
        write!(f, r#"{attribute}="{}""#, hex(color))?;
        if color.a < u8::MAX {
            let opacity = f64::from(color.a) / 255.0;
            write!(f, r#" {attribute}-opacity="{opacity:.3}""#)?;
        }
        Ok(())
    })
}

/// A length rounded to a hundredth of a pixel.
fn pixels(length: f64) -> f64 {
    // Adding zero turns −0 into 0.
    (length * 100.0).round() / 100.0 + 0.0
}

/// The value of a `d` attribute.
pub fn path_data(path: &BezPath) -> impl Display {
    fmt::from_fn(move |f| {
        path.iter().try_for_each(|element| {
            let (verb, points): (_, &[Point]) = match element {
                PathEl::MoveTo(p) => ("M", &[p]),
                PathEl::LineTo(p) => ("L", &[p]),
                PathEl::QuadTo(p, q) => ("Q", &[p, q]),
                PathEl::CurveTo(p, q, r) => ("C", &[p, q, r]),
                PathEl::ClosePath => return f.write_str("Z"),
            };
            points.iter().enumerate().try_for_each(|(index, point)| {
                let before = if index == 0 { verb } else { " " };
                write!(f, "{before}{} {}", pixels(point.x), pixels(point.y))
            })
        })
    })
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
        write(&picture, title, transparent, None, &mut bytes).unwrap();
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
