//! Errors that would otherwise go unseen, as after a double click on Windows.

use std::fmt::Display;
use std::panic::{self, UnwindSafe};

use clap::CommandFactory;

use super::args::Cli;
#[cfg(windows)]
use super::windows::{has_standard_error, show_error};

#[cfg(not(windows))]
fn has_standard_error() -> bool {
    true
}

#[cfg(not(windows))]
fn show_error(_: &str) {}

/// Shows the error in a dialog if standard error leads nowhere. A command such as `render` never
/// gets one, since the script that runs it would wait for ever.
pub fn show_if_unseen(error: impl Display) {
    let is_command = |word| Cli::command().find_subcommand(word).is_some();
    if !has_standard_error() && !std::env::args_os().nth(1).is_some_and(is_command) {
        show_error(&format!("Fairline has to stop.\n\n{error}"));
    }
}

/// Runs `work`, and treats a panic that ends it as such an error.
pub fn showing_panics<T>(work: impl FnOnce() -> T + UnwindSafe) -> T {
    panic::catch_unwind(work).unwrap_or_else(|panic| {
        let text = panic.downcast_ref::<String>().map(String::as_str);
        let text = text.or(panic.downcast_ref::<&str>().copied());
        show_if_unseen(format_args!(
            "internal error: {}\nhelp: the next start will offer any unsaved edits",
            text.unwrap_or("the cause is unknown")
        ));
        panic::resume_unwind(panic)
    })
}
