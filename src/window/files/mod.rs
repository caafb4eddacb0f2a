//! Keeping work: opening, saving, reloading and exporting.

mod actions;
mod chooser;
mod export_job;
mod exporting;
mod follower;
mod input;
mod reload;
mod request;
mod state;
mod watch;

pub use actions::{apply, follow_up, show};
pub use export_job::Export;
pub use follower::Disk;
pub use input::{Input, Loader, Offer, Origin, TableReading, Unopened};
pub use request::{Dialog, Order, Purpose, Request};
pub use state::Files;
