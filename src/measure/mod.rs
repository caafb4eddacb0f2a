//! What takes many fits, or reads a whole curve: families, studies, quantities and extents.

mod extent;
pub mod fairer;
mod fitted;
mod framing;
mod function;
mod inflection;
mod known;
mod logarithms;
mod overlay;
mod plot;
mod plotter;
mod quantity;
mod recipe;
mod scale;
mod setting;
mod study;
mod view;

pub use fitted::Fitted;
pub use framing::{AxisChoice, PanelContent};
pub use function::{FORMULA_POINTS, Function};
pub use inflection::{InflectionChoice, InflectionPart};
pub use known::KnownCurve;
pub use logarithms::Logarithms;
pub use overlay::Overlay;
pub use plot::{Plot, Swept};
pub use plotter::{Abscissa, Ordinate, Plotter};
pub use quantity::{Quantity, measure, measure_raised, value_at};
pub use recipe::{Family, Recipe, displace};
pub use scale::Scale;
pub use setting::{Number, Setting};
pub use study::Study;
pub use view::{Camera, Framing, Interval, View};
