//! Counting what a scene takes, naming the part that takes most, and stopping long work.
//!
//! Nothing here applies to an app of one's own, which has neither this allocator nor a [`Brake`].

mod account;
mod brake;
mod memory;

pub use account::{Account, locked};
pub use brake::{Brake, Stop, is_stopped};
pub use memory::{Bound, CountingAllocator};
