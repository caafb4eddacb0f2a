//! Paths, axes and typeset text on a canvas, from plain inputs. Nothing here fits a curve.

pub mod axis;
pub mod contour;
mod frame;
pub mod inputs;
pub mod label;
mod look;
pub mod mark;
pub mod page;
mod path;
mod picture;
pub mod plot;
pub mod styling;
pub mod text;
mod theme;

pub use frame::Frame;
pub use look::{Look, TICK_SIZE, Typography};
pub use path::{Line, LineStyle, Outline, Pen, Symbol, SymbolShape};
pub use picture::{Color, Layer, Paint, PaintedPath, Picture};
pub use theme::{ColorSpec, Theme, ThemeName};
