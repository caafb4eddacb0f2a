//! The page: where the panels lie, and the title, legend, caption and labels around them.

mod entrance;
mod equations;
mod grid;
mod layout;
mod legend;
mod plan;
mod seat;
mod table;
pub mod titles;

pub use equations::ShownEquation;
pub use grid::{Cell, arrange, have_width_to_spare};
pub use layout::{Page, PageTexts};
pub use legend::{LegendEntry, LegendKey};
pub use plan::{HomeView, PanelPlan};
pub use table::{ShownTable, TableText};
