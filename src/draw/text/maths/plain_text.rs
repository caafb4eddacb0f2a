//! A formula on one line of plain text, for search and for screen readers.

use ratex_layout::LayoutBox;
use ratex_layout::layout_box::{BoxContent, VBoxChildKind};

/// Reads `layout` out: `(a+b)/2` for a fraction, `x^2` for a power.
pub fn read(layout: &LayoutBox) -> String {
    let script = |sign: char, script: &Option<Box<LayoutBox>>| match script.as_deref().map(read) {
        None => String::new(),
        Some(primes) if primes.chars().all(|c| c == '′') => primes,
        Some(words) => format!("{sign}{}", grouped(words)),
    };
    match &layout.content {
        BoxContent::Glyph { char_code, .. } => character(*char_code).into_iter().collect(),
        BoxContent::GlyphRun { glyphs } => glyphs
            .iter()
            .filter_map(|glyph| character(glyph.char_code))
            .collect(),
        BoxContent::Kern if layout.width > 0.15 => " ".into(),
        BoxContent::HBox(children) => {
            // The layout writes ≠ as a slash struck over =.
            let words: String = children.iter().map(read).collect();
            words.replace("  ", " ").replace("\u{338}=", "≠")
        }
        BoxContent::VBox(children) => {
            let boxes = children.iter().filter_map(|child| match &child.kind {
                VBoxChildKind::Box(child) => Some(read(child)),
                VBoxChildKind::Kern(_) => None,
            });
            boxes.collect()
        }
        BoxContent::Fraction {
            numer,
            denom,
            bar_thickness,
            ..
        } => {
            let bar = if *bar_thickness > 0.0 { "/" } else { ", " };
            format!("{}{bar}{}", grouped(read(numer)), grouped(read(denom)))
        }
        BoxContent::SupSub { base, sup, sub, .. } | BoxContent::OpLimits { base, sup, sub, .. } => {
            read(base) + &script('_', sub) + &script('^', sup)
        }
        BoxContent::Radical { body, index, .. } => {
            let index = index.as_deref().map(read).unwrap_or_default();
            format!("{index}√{}", grouped(read(body)))
        }
        BoxContent::LeftRight { left, right, inner } => read(left) + &read(inner) + &read(right),
        BoxContent::Array { cells, .. } => {
            let row = |row: &Vec<_>| row.iter().map(read).collect::<Vec<_>>().join(", ");
            cells.iter().map(row).collect::<Vec<_>>().join("; ")
        }
        BoxContent::Accent { base: body, .. }
        | BoxContent::Framed { body, .. }
        | BoxContent::RaiseBox { body, .. }
        | BoxContent::Scaled { body, .. }
        | BoxContent::Angl { body, .. }
        | BoxContent::Overline { body, .. }
        | BoxContent::Underline { body, .. } => read(body),
        _ => String::new(),
    }
}

/// The character that a glyph reads as. KaTeX's private use area holds fragments of signs, which
/// read as nothing, except for the slash of a negation.
fn character(code: u32) -> Option<char> {
    match code {
        0xE020 => Some('\u{338}'),
        0xE000..=0xF8FF => None,
        0xA0 => Some(' '),
        _ => char::from_u32(code),
    }
}

fn grouped(words: String) -> String {
    let words = words.trim();
    if words.chars().count() <= 1 || words.chars().all(|c| c.is_ascii_digit() || c == '.') {
        words.to_owned()
    } else {
        format!("({words})")
    }
}
