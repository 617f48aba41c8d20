//! Living in another program: what every calling convention needs, and none owns.

mod float_environment;
pub mod format;
pub mod guard;
pub mod handles;
mod reserve;
pub mod units;
