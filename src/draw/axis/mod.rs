//! Axes and colour bars, with their ticks and names.

mod axes;
mod colorbar;
mod dates;
mod tick;
mod ticks;

pub use axes::{AxisName, TickedAxis, axes};
pub use colorbar::{ColorScale, Colorbar};
pub use tick::NumberKind;
