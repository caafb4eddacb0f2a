//! What the player tells the page's script. `export/html/script/stage.js` reads it.

use std::collections::HashMap;
use std::sync::Arc;

use kurbo::{PathEl, Point};
use serde::Serialize;

use super::sliders::SliderState;
use crate::draw::{Layer, Paint, PaintedPath};
use crate::session::feedback::Card;

/// The part of a reply that is not paths.
#[derive(Debug, Default, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Status {
    pub sliders: Vec<SliderState>,
    /// A CSS cursor.
    pub cursor: &'static str,
    /// Whether the pointer has hold of something that it can move. If not, a finger scrolls the page.
    pub is_holding: bool,
    /// Whether there is anything to reset.
    pub is_changed: bool,
    /// Whether a map will be sharper if the page asks for that.
    pub is_rough: bool,
    pub card: Option<Card>,
    /// The reason why something was not done, or why a curve is missing.
    pub warning: Option<String>,
    pub description: Option<Description>,
}

#[derive(Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Description {
    /// The texts in the picture.
    pub words: Vec<String>,
    /// Whether each slider changes the picture at this time.
    pub has_effect: Vec<bool>,
}

/// Turns each picture into numbers, and leaves out the layers that the one before had too.
///
/// A layer is its index in that picture, or else −1, its count of paths, and the paths. A path is its
/// width, or −1 for a fill, four channels of colour, its count of elements, and the elements. An
/// element is 0 for a move, 1 to 3 for a curve of that degree, or 4 to close, and then its points.
#[derive(Default)]
pub struct PictureEncoder {
    last: Vec<Layer>,
}

impl PictureEncoder {
    pub fn encode(&mut self, layers: Vec<Layer>) -> Vec<f32> {
        let address = |layer: &Layer| Arc::as_ptr(layer).cast::<()>();
        let known: HashMap<_, _> = self.last.iter().map(address).zip(0_u32..).collect();
        let mut numbers = Vec::new();
        for layer in &layers {
            match known.get(&address(layer)) {
                Some(&index) => numbers.push(index as f32),
                None => {
                    numbers.extend([-1.0, layer.len() as f32]);
                    layer
                        .iter()
                        .for_each(|painted| add_path(&mut numbers, painted));
                }
            }
        }
        self.last = layers;
        numbers
    }
}

fn add_path(numbers: &mut Vec<f32>, painted: &PaintedPath) {
    let (path, color) = (&painted.path, painted.color);
    numbers.push(match painted.paint {
        Paint::Fill => -1.0,
        Paint::Stroke { width } => width as f32,
    });
    numbers.extend([color.r, color.g, color.b, color.a].map(f32::from));
    numbers.push(path.elements().len() as f32);
    for element in path {
        let (verb, points): (f32, &[Point]) = match element {
            PathEl::MoveTo(p) => (0.0, &[p]),
            PathEl::LineTo(p) => (1.0, &[p]),
            PathEl::QuadTo(p, q) => (2.0, &[p, q]),
            PathEl::CurveTo(p, q, r) => (3.0, &[p, q, r]),
            PathEl::ClosePath => (4.0, &[]),
        };
        numbers.push(verb);
        for point in points {
            numbers.extend([point.x as f32, point.y as f32]);
        }
    }
}
