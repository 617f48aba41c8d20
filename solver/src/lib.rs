//! A linear-programming solver.
#![deny(unsafe_code)]

mod active_set;
mod analysis;
mod base;
mod crossover;
mod driver;
mod formats;
#[doc(hidden)]
pub mod internal;
mod ipm;
mod linalg;
mod model;
mod presolve;
mod simplex;
#[cfg(test)]
mod testing;
