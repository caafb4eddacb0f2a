//! What every back end draws: filled and stroked paths, in layers.
//!
//! They are already clipped, dashed and typeset, so the window and the exports cannot differ.
//! Coordinates are pixels of the canvas, from its top left corner, with y down.

use std::sync::Arc;

use kurbo::{BezPath, Size};

/// An sRGB colour with straight alpha. Back ends blend in sRGB, as browsers do.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Color {
    pub r: u8,
    pub g: u8,
    pub b: u8,
    pub a: u8,
}

impl Color {
    /// An opaque colour from `0xRRGGBB`.
    pub const fn hex(rgb: u32) -> Self {
        let [_, r, g, b] = rgb.to_be_bytes();
        Self { r, g, b, a: 255 }
    }

    /// The same colour, with its alpha multiplied by `opacity`.
    pub fn faded(self, opacity: f64) -> Self {
        let a = (f64::from(self.a) * opacity.clamp(0.0, 1.0)).round() as u8;
        Self { a, ..self }
    }

    /// The colour a fraction `t` of the way to `other`.
    pub fn mix(self, other: Self, t: f64) -> Self {
        let channel =
            |a: u8, b: u8| (f64::from(a) + (f64::from(b) - f64::from(a)) * t).round() as u8;
        Self {
            r: channel(self.r, other.r),
            g: channel(self.g, other.g),
            b: channel(self.b, other.b),
            a: channel(self.a, other.a),
        }
    }
}

/// How a path is painted.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Paint {
    /// By the non-zero rule.
    Fill,
    /// With round joins and caps.
    Stroke { width: f64 },
}

/// One path in one colour.
#[derive(Clone, Debug, PartialEq)]
pub struct PaintedPath {
    pub path: BezPath,
    pub paint: Paint,
    pub color: Color,
    /// What the path spells, if it is the outline of a text.
    pub text: Option<Arc<str>>,
}

impl PaintedPath {
    pub fn fill(path: BezPath, color: Color) -> Self {
        Self {
            path,
            paint: Paint::Fill,
            color,
            text: None,
        }
    }

    pub fn stroke(path: BezPath, width: f64, color: Color) -> Self {
        Self {
            path,
            paint: Paint::Stroke { width },
            color,
            text: None,
        }
    }
}

/// Paths that change together, from back to front. A layer that has not changed between two
/// pictures is the same allocation in both, so `Arc::ptr_eq` finds what can be reused.
pub type Layer = Arc<[PaintedPath]>;

/// One frame.
#[derive(Clone, Debug, PartialEq)]
pub struct Picture {
    pub size: Size,
    /// A transparent export leaves it out.
    pub background: Color,
    /// From back to front.
    pub layers: Vec<Layer>,
}
