//! `fairline.com`, which runs the `fairline.exe` beside it and waits for it.
//!
//! The download's `fairline.exe` is not a console program, so a shell would not wait for it. This one
//! is, and Windows tries `.com` before `.exe` when someone types `fairline`.

use std::env;
use std::io::{self, Write};
use std::process::{self, Command};

/// The exit status of any failure.
const FAILURE: i32 = 2;

#[link(name = "kernel32")]
unsafe extern "system" {
    fn SetConsoleCtrlHandler(handler: extern "system" fn(u32) -> i32, add: i32) -> i32;
}

/// Ctrl-C reaches `fairline.exe` too. The launcher goes on waiting while that tidies up.
extern "system" fn keep_waiting(_event: u32) -> i32 {
    1
}

fn run() -> io::Result<i32> {
    // SAFETY: The handler does nothing, and lasts as long as the program.
    unsafe { SetConsoleCtrlHandler(keep_waiting, 1) };
    let program = env::current_exe()?.with_file_name("fairline.exe");
    let status = Command::new(program)
        .args(env::args_os().skip(1))
        .status()?;
    Ok(status.code().unwrap_or(FAILURE))
}

fn main() {
    process::exit(run().unwrap_or_else(|error| {
        let _ = writeln!(
            io::stderr(),
            "error: cannot start fairline.exe: {error}\nhelp: keep it in the same folder as fairline.com"
        );
        FAILURE
    }))
}
