//! A linear-programming library with a C ABI: a drop-in for NAG's e04mtf and e04mff and for GALAHAD's LPB.
//!
//! The product is the set of C symbols in `include/`. `docs/architecture.md` describes the layers.
#![deny(unsafe_code)]

#[allow(unsafe_code)]
mod abi;
mod active_set;
mod cli;
mod crossover;
mod driver;
mod explain;
mod io;
mod ipm;
mod linalg;
mod memory;
mod model;
mod mpi;
mod parallel;
mod presolve;
#[cfg(test)]
mod testing;

/// The entry of the `centralpath` command. It is no interface of the library.
#[doc(hidden)]
pub use cli::run as run_command;
