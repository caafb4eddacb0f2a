//! Counting what a scene takes, naming the part that takes most, and sharing, remembering and stopping long work.
//!
//! Nothing here applies to an app of one's own, which has neither this allocator nor a [`Brake`].

mod account;
mod brake;
mod memory;
mod parallel;
mod recent;

pub use account::{Account, locked};
pub use brake::{Brake, Stop, is_stopped};
pub use memory::{Bound, CountingAllocator};
pub use parallel::{Deadline, in_parallel};
pub use recent::Recent;
