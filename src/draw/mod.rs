//! Marks on a canvas: axes, curves, overlays and typeset labels.

pub mod axes;
pub mod colorbar;
mod dates;
mod extent;
mod fitted;
mod home;
mod ink;
mod layout;
mod legend;
pub mod live;
mod marks;
mod number;
pub mod overlay;
mod pen;
mod plotter;
pub mod stroke;
mod study;
pub mod text;
mod theme;
mod ticks;
pub mod titles;
mod trace;
mod view;
mod words;

pub use fitted::{Fitted, Truth, measure};
pub use home::{Home, homes};
pub use ink::{Line, Symbol};
pub use layout::{Cell, Page, arrange};
pub use legend::{legend, presence};
pub use marks::{Color, Layer, Mark, Paint, Picture};
pub use plotter::{Abscissa, Plotter};
pub use stroke::Subject;
pub use study::Study;
pub use theme::{Look, Theme, curve_color};
pub use view::{Frame, Interval, View};
