//! NAG's routines. `include/nag_routines.h` is generated from the exports under this module.

mod arrays;
mod cl;
mod conventions;
mod dense;
mod failure;
pub mod handle;
mod keywords;
mod mps;
mod sparse;
mod utilities;

pub use cl::ClCode;
pub use conventions::*;
pub use failure::*;
pub use utilities::{UNIT_ROUNDOFF, advisory_unit};
