//! A laid-out formula as one path.

use std::collections::HashMap;
use std::sync::{Arc, LazyLock, Mutex};

use kurbo::{
    Affine, BezPath, Diagonal2, Join, PathEl, Rect, Shape, Stroke, StrokeOpts, expand_path,
};
use ratex_font::{FontId, katex_ttf_glyph_char};
use ratex_layout::FallbackGlyphMetrics;
use ratex_types::display_item::{DisplayItem, DisplayList};
use ratex_types::path_command::PathCommand;

use super::super::face::{Face, with_positive_area};
use super::super::{Typeset, Weight, literal};
use super::prepared::Prepared;
use crate::work::locked;

/// Maths is set this much larger than prose. This brings its small letters near to Inter's height,
/// without making capitals and digits too tall.
pub const SCALE: f64 = 1.15;
/// The width of a drawn line such as `\cancel`'s, in em: that of a fraction bar.
const RULE_WIDTH: f64 = 0.04;
/// Glyphs are thickened less vertically, by this ratio, to keep the holes in small letters open.
const VERTICAL_RATIO: f64 = 0.7;
/// The most dashes in a dashed rule. A longer one has longer dashes.
const MAX_DASHES: f64 = 200.0;

/// Draws the formula, and notes which outlines have colours of their own.
pub fn draw(list: &DisplayList, prepared: &Prepared, weight: Weight) -> Typeset {
    let mut line = Typeset {
        width: (list.width * SCALE).max(0.0),
        ..Typeset::default()
    };
    let at = |x: f64, y: f64| Affine::scale(SCALE) * Affine::translate((x, y - list.height));
    for item in &list.items {
        let start = line.path.elements().len();
        match *item {
            DisplayItem::GlyphPath {
                x,
                y,
                scale,
                ref font,
                char_code,
                ..
            } => {
                let place = at(x, y) * Affine::scale(scale);
                if let Some(outline) = maths_outline(font, char_code, weight) {
                    line.add_outline(&outline, place);
                } else if let Some(letter) = fallback(char_code, prepared, weight) {
                    line.add_outline(&letter.path, place * Affine::scale(1.0 / SCALE));
                    line.note_fonts_of(&letter);
                }
            }
            DisplayItem::Line {
                x,
                y,
                width,
                thickness,
                dashed,
                ..
            } => {
                let thickness = thickness + 2.0 * VERTICAL_RATIO * thickening(weight);
                line.add_outline(&rule(width, thickness, dashed), at(x, y));
            }
            DisplayItem::Rect {
                x,
                y,
                width,
                height,
                ..
            } => {
                // A `\colorbox`'s background could hide its text in one theme or another.
                let is_background = width.min(height) > 0.3;
                if !is_background {
                    line.add_outline(
                        &Rect::new(0.0, 0.0, width, height).abs().to_path(0.0),
                        at(x, y),
                    );
                }
            }
            DisplayItem::Path {
                x,
                y,
                ref commands,
                fill,
                ..
            } => {
                line.add_outline(&stretched_sign(commands, fill), at(x, y));
            }
        }
        let (DisplayItem::GlyphPath { color, .. }
        | DisplayItem::Line { color, .. }
        | DisplayItem::Rect { color, .. }
        | DisplayItem::Path { color, .. }) = *item;
        let drawn = start..line.path.elements().len();
        line.colored
            .extend(prepared.color(color).map(|color| (drawn, color)));
    }
    line
}

/// The sizes of the characters that the maths fonts lack, as prose sets them.
pub fn fallback_metrics(
    list: &DisplayList,
    prepared: &Prepared,
    weight: Weight,
) -> HashMap<char, FallbackGlyphMetrics> {
    let measure = |item: &DisplayItem| match *item {
        DisplayItem::GlyphPath {
            ref font,
            char_code,
            ..
        } if maths_outline(font, char_code, weight).is_none() => {
            let letter = fallback(char_code, prepared, weight)?;
            let ink = letter.path.bounding_box();
            let metrics = FallbackGlyphMetrics {
                width: letter.width / SCALE,
                height: (-ink.y0).max(0.0) / SCALE,
                depth: ink.y1.max(0.0) / SCALE,
            };
            Some((char::from_u32(char_code)?, metrics))
        }
        _ => None,
    };
    list.items.iter().filter_map(measure).collect()
}

/// A glyph of the maths fonts, thickened to stand beside prose of this `weight`.
fn maths_outline(font: &str, code: u32, weight: Weight) -> Option<Arc<BezPath>> {
    type Outlines = HashMap<(FontId, u32, Weight), Arc<BezPath>>;
    static THICKENED: LazyLock<Mutex<Outlines>> = LazyLock::new(Mutex::default);
    let (face, id) = (Face::katex(font)?, FontId::parse(font)?);
    let glyph = face.glyph(katex_ttf_glyph_char(id, code))?;
    let thicken = || {
        let by = Diagonal2::new(thickening(weight), VERTICAL_RATIO * thickening(weight));
        Arc::new(expand_path(
            &*face.outline(glyph),
            by,
            Join::Miter,
            2.0,
            1e-3,
        ))
    };
    Some(
        locked(&THICKENED)
            .entry((id, code, weight))
            .or_insert_with(thicken)
            .clone(),
    )
}

/// The width that a glyph gains on each side, in em. The maths fonts were drawn for print: beside
/// Inter they look pale, and a projector or a video loses their hairlines.
fn thickening(weight: Weight) -> f64 {
    match weight {
        Weight::Regular => 0.003,
        Weight::Bold => 0.015,
    }
}

fn fallback(code: u32, prepared: &Prepared, weight: Weight) -> Option<Arc<Typeset>> {
    Some(literal(&prepared.spelling(char::from_u32(code)?), weight))
}

/// A horizontal line, centred on y = 0.
fn rule(width: f64, thickness: f64, dashed: bool) -> BezPath {
    let bar = |from, to| Rect::new(from, -thickness / 2.0, to, thickness / 2.0).abs();
    if !dashed {
        return bar(0.0, width).to_path(0.0);
    }
    let count = (width / (8.0 * thickness)).round().clamp(1.0, MAX_DASHES);
    let dash = width / (2.0 * count - 1.0);
    let starts = (0..count as usize).map(|index| 2.0 * index as f64 * dash);
    starts
        .flat_map(|x| bar(x, x + dash).path_elements(0.0))
        .collect()
}

/// A stretched arrow, brace or stroke. Its parts overlap and may be wound either way, so each is
/// given the same winding.
fn stretched_sign(commands: &[PathCommand], fill: bool) -> BezPath {
    let elements: Vec<_> = commands.iter().map(element).collect();
    let mut path = BezPath::new();
    for part in elements.chunk_by(|_, next| !matches!(next, PathEl::MoveTo(_))) {
        let drawable = part.len() > 1 && part.iter().all(PathEl::is_finite);
        if !drawable || !matches!(part[0], PathEl::MoveTo(_)) {
            continue;
        }
        let mut part = BezPath::from_vec(part.to_vec());
        if !fill {
            let tolerance = 1e-4 * part.control_box().size().max_side().max(1.0);
            part = kurbo::stroke(
                part,
                &Stroke::new(RULE_WIDTH),
                &StrokeOpts::default(),
                tolerance,
            );
        } else if part.elements().last() != Some(&PathEl::ClosePath) {
            part.close_path();
        }
        path.extend(with_positive_area(part));
    }
    path
}

fn element(command: &PathCommand) -> PathEl {
    match *command {
        PathCommand::MoveTo { x, y } => PathEl::MoveTo((x, y).into()),
        PathCommand::LineTo { x, y } => PathEl::LineTo((x, y).into()),
        PathCommand::QuadTo { x1, y1, x, y } => PathEl::QuadTo((x1, y1).into(), (x, y).into()),
        PathCommand::CubicTo {
            x1,
            y1,
            x2,
            y2,
            x,
            y,
        } => PathEl::CurveTo((x1, y1).into(), (x2, y2).into(), (x, y).into()),
        PathCommand::Close => PathEl::ClosePath,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn thickening_adds_ink_to_every_glyph_and_throws_no_spikes() {
        let mut checked = 0;
        for font in [
            "Main-Regular",
            "Math-Italic",
            "AMS-Regular",
            "Script-Regular",
            "Size4-Regular",
        ] {
            let face = Face::katex(font).unwrap();
            for character in '!'..'\u{2B00}' {
                let thin = face.glyph(character).map(|glyph| face.outline(glyph));
                let Some(thin) = thin.filter(|outline| outline.area() > 0.0) else {
                    continue;
                };
                let thick = maths_outline(font, character.into(), Weight::Bold).unwrap();
                let room = thin.bounding_box().inset(3.0 * thickening(Weight::Bold));
                assert!(
                    thick.is_finite() && thick.area() > thin.area(),
                    "{font} {character}"
                );
                assert!(
                    room.contains_rect(thick.bounding_box()),
                    "{font} {character}"
                );
                checked += 1;
            }
        }
        assert!(checked > 600, "{checked}");
    }
}
