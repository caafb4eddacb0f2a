//! The page: where the panels lie, and the title, legend, caption and labels around them.

mod grid;
mod layout;
mod legend;
pub mod titles;

pub use grid::{Cell, HomeView, PanelPlan, arrange};
pub use layout::{Page, PageTexts};
pub use legend::{LegendEntry, LegendKey};
