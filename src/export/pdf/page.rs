//! The drawing operators of one page.

use std::collections::BTreeSet;

use kurbo::{BezPath, PathEl, Point, QuadBez, Shape};
use pdf_writer::types::{LineCapStyle, LineJoinStyle};
use pdf_writer::{Content, Name};

use super::super::words::{Words, visible_groups};
use super::numbers::short;

use super::search::Alphabet;
use crate::draw::{Paint, PaintedPath, Picture};

/// All that the pages of a document use.
#[derive(Default)]
pub struct Resources {
    /// Each alpha needs a graphics state.
    pub alphas: BTreeSet<u8>,
    pub alphabet: Alphabet,
}

/// The name of the graphics state that sets `alpha`.
pub fn alpha_name(alpha: u8) -> String {
    format!("A{alpha}")
}

/// Draws `picture`, and notes the alphas and the characters that it uses.
pub fn content(
    picture: &Picture,
    transparent: bool,
    points_per_pixel: f64,
    used: &mut Resources,
) -> Vec<u8> {
    let mut content = Content::new();
    let scale = points_per_pixel as f32;
    let height = picture.size.height as f32 * scale;
    content.transform([scale, 0.0, 0.0, -scale, 0.0, height]);
    content.set_line_cap(LineCapStyle::RoundCap);
    content.set_line_join(LineJoinStyle::RoundJoin);

    let page = || PaintedPath::fill(picture.size.to_rect().to_path(0.0), picture.background);
    let background = Vec::from_iter((!transparent).then(page));
    let mut alpha = u8::MAX;
    for group in [&background[..]].into_iter().chain(visible_groups(picture)) {
        for painted in group {
            if painted.color.a != alpha {
                alpha = painted.color.a;
                used.alphas.insert(alpha);
                content.set_parameters(Name(alpha_name(alpha).as_bytes()));
            }
            draw(&mut content, painted);
        }
        if let Some(words) = Words::of(group) {
            used.alphabet.show(&mut content, &words);
        }
    }
    content.finish().into_vec()
}

fn draw(content: &mut Content, painted: &PaintedPath) {
    let [r, g, b] =
        [painted.color.r, painted.color.g, painted.color.b].map(|c| f32::from(c) / 255.0);
    match painted.paint {
        Paint::Fill => {
            content.set_fill_rgb(r, g, b);
            trace(content, &painted.path);
            content.fill_nonzero();
        }
        Paint::Stroke { width } => {
            content.set_stroke_rgb(r, g, b).set_line_width(short(width));
            trace(content, &painted.path);
            content.stroke();
        }
    }
}

fn trace(content: &mut Content, path: &BezPath) {
    let cubic = |content: &mut Content, points: [Point; 3]| {
        let [[x1, y1], [x2, y2], [x, y]] = points.map(|p| [short(p.x), short(p.y)]);
        content.cubic_to(x1, y1, x2, y2, x, y);
    };
    let (mut start, mut pen) = (Point::ZERO, Point::ZERO);
    for element in path.iter() {
        match element {
            PathEl::MoveTo(p) => {
                start = p;
                content.move_to(short(p.x), short(p.y));
            }
            PathEl::LineTo(p) => {
                content.line_to(short(p.x), short(p.y));
            }
            PathEl::QuadTo(p, q) => {
                let raised = QuadBez::new(pen, p, q).raise();
                cubic(content, [raised.p1, raised.p2, q]);
            }
            PathEl::CurveTo(p, q, r) => cubic(content, [p, q, r]),
            PathEl::ClosePath => {
                content.close_path();
            }
        }
        pen = element.end_point().unwrap_or(start);
    }
}
