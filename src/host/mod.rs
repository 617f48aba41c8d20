//! Living in another program: what every calling convention needs, and none owns.

pub mod fork;
pub mod format;
pub mod guard;
pub mod handles;
pub mod platform;
mod reserve;
pub mod threads;
pub mod units;
