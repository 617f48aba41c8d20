//! A linear-programming library with a C ABI: a drop-in for NAG's e04mtf and e04mff and for GALAHAD's LPB.
//!
//! The product is the set of C symbols in `include/`. `docs/architecture.md` describes the layers.
#![deny(unsafe_code)]
#![allow(dead_code)]

#[allow(unsafe_code)]
mod abi;
mod crossover;
mod driver;
mod io;
mod memory;
mod model;
mod presolve;
#[cfg(test)]
mod testing;
