//! Curves that keep the shape of their data.
//!
//! The library is the [`curve`] module. It needs none of the app, so depend on this crate with
//! `default-features = false`.

pub mod curve;

#[cfg(feature = "app")]
mod cli;
#[cfg(feature = "app")]
mod draw;
#[cfg(feature = "app")]
mod export;
#[cfg(feature = "app")]
mod scene;
#[cfg(feature = "app")]
mod stage;
#[cfg(feature = "app")]
mod table;
#[cfg(feature = "app")]
mod window;

/// The entry point of the `fairline` binary. It is no part of the library's interface.
#[cfg(feature = "app")]
#[doc(hidden)]
pub use cli::main as __main;

/// The body of `benches/drag.rs`. It is no part of the library's interface.
#[cfg(feature = "bench")]
#[doc(hidden)]
pub use window::bench::run as __bench_drag;
