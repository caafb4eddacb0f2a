//! Turns each figure into drawings, and again only where something has changed.

mod curves;
mod dots;
mod equations;
mod highlight;
mod inset;
mod layers;
mod marks;
mod plots;
mod readings;
mod scenery;
mod studies;
mod tile;

pub use curves::{DrawnCurves, draw_curves};
pub use dots::{DrawnDots, draw_dots};
pub use equations::draw_equations;
pub use highlight::{Flashes, Highlight, Leeway, draw_highlights};
pub use layers::Stratum;
pub use layers::{Drawing, DrawingOf, Drawings, Layers};
pub use marks::{Hurry, draw_marks};
pub use readings::{Readings, take_readings};
pub use scenery::{draw_axes, draw_colorbars, draw_texts};
pub use studies::{Studies, make_studies};
