//! The controls inside the larger dialogs, and what they remember between frames.

mod export_form;
mod export_preview;
mod file_browser;
pub mod reading_form;

pub use export_form::ExportForm;
pub use export_preview::ExportPreview;
pub use file_browser::FileBrowser;
