//! Keeping work: opening, saving, reloading and exporting.

mod actions;
mod allowance;
mod chooser;
mod copies;
mod export_job;
mod exporting;
mod follower;
mod input;
mod recovery;
mod reload;
mod request;
mod state;
mod store;
mod watch;

pub use actions::{apply, follow_up, keep_state_in, show};
pub use allowance::Allowance;
pub use chooser::is_on_path;
pub use copies::LeftCopy;
pub use export_job::Export;
pub use exporting::{PictureJob, draw_still, picture_of};
pub use follower::Disk;
pub use input::{Input, Offer, Origin, TableReading, Unopened, is_scene_file};
pub use request::{Dialog, Order, Purpose, Request};
pub use state::Files;
pub use store::state_folder;
