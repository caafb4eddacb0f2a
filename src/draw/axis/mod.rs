//! Axes and colour bars, with their ticks and names.

mod axes;
mod colorbar;
mod dates;
#[cfg(test)]
mod tests;
mod tick;
mod ticked;
mod ticks;

pub use axes::{Axes, AxesStyle};
pub use colorbar::{ColorScale, Colorbar, ColorbarGrid, ramp_for};
pub use dates::{time_in_view, time_text};
pub use tick::NumberKind;
pub use ticked::{AxisName, TickedAxis};
