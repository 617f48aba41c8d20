//! Living in another program: what every calling convention needs, and none owns.

mod float_environment;
pub mod fork;
pub mod format;
pub mod guard;
pub mod handles;
mod reserve;
mod symbols;
pub mod threads;
pub mod units;
