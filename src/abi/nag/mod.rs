//! NAG's routines. `include/centralpath.h` is generated from the exports under this module.

mod conventions;
mod failure;
mod utilities;

pub use conventions::*;
pub use failure::*;
pub use utilities::{UNIT_ROUNDOFF, advisory_unit};
