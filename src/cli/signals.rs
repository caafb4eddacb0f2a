//! Ctrl-C, and the signals that ask a process to end, which must leave no draft file behind.

#[cfg(not(unix))]
use ctrlc::set_handler;

use super::output::{tell, warn};
use super::{dialog, progress};
use crate::export::exit_without_drafts;

/// Fails at once, whatever other threads are doing.
pub fn exit_with(message: &str) -> ! {
    exit_without_drafts(2, || {
        progress::end();
        tell("error", message);
        dialog::show_if_unseen(message);
    })
}

/// The first signal ends the process, as it would with no handler.
pub fn exit_at_once() {
    if let Err(error) = set_handler(|| exit_with("interrupted; no unfinished file is left")) {
        warn(format_args!(
            "Ctrl-C may leave a temporary file behind: {error}"
        ));
    }
}

/// Leaves alone each signal that the program was started to ignore, as by `nohup`. By itself,
/// `ctrlc` would take over all three.
#[cfg(unix)]
#[allow(unsafe_code)]
fn set_handler(handler: impl FnMut() + Send + 'static) -> Result<(), ctrlc::Error> {
    use nix::sys::signal::{SigHandler, SigSet, Signal, signal};

    const ENDINGS: [Signal; 3] = [Signal::SIGINT, Signal::SIGTERM, Signal::SIGHUP];
    // SAFETY: To ignore a signal installs no code, and the handler that was there is never called.
    let ignore = |which| unsafe { signal(which, SigHandler::SigIgn) };

    // A write past the limit on a file's size then fails with an error, and does not kill us.
    ignore(Signal::SIGXFSZ)?;
    // Any signal that comes while the handlers are being changed waits for the outcome.
    let endings = SigSet::from_iter(ENDINGS);
    endings.thread_block()?;
    let ignored =
        ENDINGS.map(|which| matches!(ignore(which), Ok(SigHandler::SigIgn)).then_some(which));
    let outcome = ctrlc::set_handler(handler);
    for which in ignored.into_iter().flatten() {
        ignore(which)?;
    }
    endings.thread_unblock()?;
    outcome
}
