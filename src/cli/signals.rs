//! Ctrl-C, and the signals that ask a process to end, which must leave no draft file behind.

use std::sync::atomic::{AtomicBool, Ordering};

use super::output::warn;
use crate::export::exit_without_drafts;

/// The exit status of any failure.
const FAILURE: i32 = 2;

/// The first signal sets the flag, so that an export can stop in good order. A second one does not
/// wait for that.
pub fn note_the_first() -> &'static AtomicBool {
    static INTERRUPTED: AtomicBool = AtomicBool::new(false);
    catch(|| {
        if INTERRUPTED.swap(true, Ordering::Relaxed) {
            exit_without_drafts(FAILURE);
        }
    });
    &INTERRUPTED
}

/// The first signal ends the process, as it would with no handler.
pub fn exit_at_once() {
    catch(|| exit_without_drafts(FAILURE));
}

fn catch(handler: impl FnMut() + Send + 'static) {
    if let Err(error) = ctrlc::set_handler(handler) {
        warn(format_args!(
            "Ctrl-C may leave a temporary file behind: {error}"
        ));
    }
}
