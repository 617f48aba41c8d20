//! The C library and the command. Each folder translates one calling convention for the solver crate.
//!
//! The product is the set of C symbols in `include/`. `docs/internals/architecture.md` describes the layers.
#![deny(unsafe_code)]

mod cli;
#[allow(unsafe_code)]
mod galahad;
#[cfg(test)]
mod header;
#[allow(unsafe_code)]
mod host;
mod mpi;
#[allow(unsafe_code)]
mod nag;
#[allow(unsafe_code)]
mod native;
#[cfg(test)]
#[allow(dead_code)]
#[path = "../solver/src/testing.rs"]
mod testing;

/// The entry of the `centralpath` command. It is no interface of the library.
#[doc(hidden)]
pub use cli::run as run_command;

#[cfg(test)]
use solver::{Method, Options};
/// What `testing` needs.
#[cfg(test)]
mod model {
    pub use solver::Point as Solution;
    pub use solver::internal::{Lp, Matrix};
}
