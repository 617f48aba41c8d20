//! What every layer may use: statistics, clocks, memory and threads.

mod clock;
mod disjoint_sets;
mod jitter;
pub mod memory;
pub mod parallel;
#[allow(unsafe_code)]
pub mod platform;
mod statistics;
pub mod trajectory;

pub use clock::{Clock, Deadline};
pub use disjoint_sets::DisjointSets;
pub use jitter::Jitter;
pub use statistics::*;
