//! The `fairline` command.

// `scripts/pack.py` sets `download`, so that a double click on Windows opens no console. Any other
// build stays a console program, which its shell waits for.
#![allow(unexpected_cfgs)]
#![cfg_attr(download, windows_subsystem = "windows")]

#[global_allocator]
static ALLOCATOR: fairline::__Allocator = fairline::__Allocator;

fn main() -> std::process::ExitCode {
    fairline::__main()
}
