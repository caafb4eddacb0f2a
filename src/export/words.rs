//! The words of a text path, laid invisibly over its outline so that they can be found and copied.

use std::sync::Arc;

use kurbo::{Affine, Rect, Shape};

use crate::draw::{PaintedPath, Picture, text};
use crate::scene::Scene;

/// Roughly what fraction of a line's height lies below its baseline.
const BELOW_BASELINE: f64 = 0.15;

/// A scene's title without its markup. It is empty if the scene has none.
pub fn title(scene: &Scene) -> String {
    let title = scene.title.as_ref();
    title.map_or_else(String::new, |title| text::words(&title.to_string()))
}

/// The paths of a picture that show, from back to front. Those that spell one line of text between
/// them, each in its own colour, come together, and any other comes alone.
pub fn visible_groups(picture: &Picture) -> impl Iterator<Item = &[PaintedPath]> {
    let share_words = |a: &PaintedPath, b: &PaintedPath| match (&a.text, &b.text) {
        (Some(a), Some(b)) => Arc::ptr_eq(a, b),
        _ => false,
    };
    let shows = |painted: &PaintedPath| painted.color.a > 0 && !painted.path.elements().is_empty();
    (picture.layers.iter())
        .flat_map(move |layer| layer.chunk_by(share_words))
        .filter(move |group| group.iter().any(shows))
}

/// Where to put a line's words.
pub struct Words<'a> {
    pub text: &'a str,
    /// The line's own origin is the left end of its baseline, with y down.
    pub canvas_from_line: Affine,
    pub length: f64,
    pub font_size: f64,
}

impl<'a> Words<'a> {
    /// Returns `None` if the paths are not text, or are blank.
    pub fn of(group: &'a [PaintedPath]) -> Option<Self> {
        let text = group.first()?.text.as_deref()?.trim();
        let inks = group.iter().map(|painted| painted.path.bounding_box());
        let ink = inks.reduce(|all: Rect, ink| all.union(ink))?;
        if text.is_empty() || ink.is_zero_area() {
            return None;
        }
        // Text that is taller than wide must be a y axis's label, since no other is rotated.
        let upwards = text.chars().count() > 3 && ink.height() > 1.5 * ink.width();
        let (length, font_size, canvas_from_line) = if upwards {
            let x = ink.x1 - BELOW_BASELINE * ink.width();
            let turn = Affine::new([0.0, -1.0, 1.0, 0.0, x, ink.y1]);
            (ink.height(), ink.width(), turn)
        } else {
            let y = ink.y1 - BELOW_BASELINE * ink.height();
            (ink.width(), ink.height(), Affine::translate((ink.x0, y)))
        };
        Some(Self {
            text,
            canvas_from_line,
            length,
            font_size,
        })
    }
}
