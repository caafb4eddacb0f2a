//! The calls to Windows that a program with no console of its own needs in order to be heard.
#![allow(unsafe_code)]

use std::{ptr, thread};

use windows_sys::Win32::Foundation::{GetHandleInformation, HANDLE, INVALID_HANDLE_VALUE};
use windows_sys::Win32::System::Console::{
    ATTACH_PARENT_PROCESS, AttachConsole, GetStdHandle, STD_ERROR_HANDLE, STD_HANDLE,
    STD_INPUT_HANDLE, STD_OUTPUT_HANDLE, SetStdHandle,
};
use windows_sys::Win32::UI::WindowsAndMessaging::{MB_ICONERROR, MB_SETFOREGROUND, MessageBoxW};

/// Joins the terminal that started the program, if one did. A console program is in it already.
pub fn join_terminal() {
    let streams = [STD_INPUT_HANDLE, STD_OUTPUT_HANDLE, STD_ERROR_HANDLE];
    let redirected = streams.map(open_handle);
    // SAFETY: This takes no pointer, and changes nothing if it fails.
    if unsafe { AttachConsole(ATTACH_PARENT_PROCESS) } == 0 {
        return;
    }
    // Joining may point every stream at the terminal, even one that went to a file or a pipe.
    for (stream, handle) in streams.into_iter().zip(redirected) {
        if let Some(handle) = handle {
            // SAFETY: The handle is this stream's own, and is still open.
            unsafe { SetStdHandle(stream, handle) };
        }
    }
}

/// Whether standard error leads to a terminal, a file or a pipe.
pub fn has_standard_error() -> bool {
    open_handle(STD_ERROR_HANDLE).is_some()
}

fn open_handle(stream: STD_HANDLE) -> Option<HANDLE> {
    // SAFETY: This takes no pointer.
    let handle = unsafe { GetStdHandle(stream) };
    let mut flags = 0;
    // SAFETY: Any handle may be asked about, and `flags` outlives the call.
    let is_open = unsafe { GetHandleInformation(handle, &mut flags) } != 0;
    (is_open && handle != INVALID_HANDLE_VALUE).then_some(handle)
}

/// Shows an error in a dialog, and waits until that is closed.
pub fn show_error(message: &str) {
    let wide = |text: &str| text.encode_utf16().chain([0]).collect::<Vec<u16>>();
    let (title, message) = (wide("Fairline"), wide(message));
    let show = move || {
        let style = MB_ICONERROR | MB_SETFOREGROUND;
        // SAFETY: Both strings end in a zero, and outlive the call.
        unsafe { MessageBoxW(ptr::null_mut(), message.as_ptr(), title.as_ptr(), style) }
    };
    // A dialog passes events to its thread's other windows, and ours may just have failed.
    if let Ok(dialog) = thread::Builder::new().spawn(show) {
        let _ = dialog.join();
    }
}
