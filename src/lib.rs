//! A linear-programming library with a C ABI: a drop-in for NAG's e04mtf and e04mff and for GALAHAD's LPB.
//!
//! The product is the set of C symbols in `include/`. `docs/architecture.md` describes the layers.
#![deny(unsafe_code)]
#![allow(dead_code)]

#[allow(unsafe_code)]
mod abi;
mod active_set;
mod cli;
mod crossover;
mod driver;
mod explain;
mod io;
mod memory;
mod model;
mod presolve;
#[cfg(test)]
mod testing;

/// The entry of the `centralpath` command. It is no interface of the library.
#[doc(hidden)]
pub use cli::run as run_command;
mod ipm;
mod linalg;
mod parallel;

pub(crate) fn tune(name: &str, default: f64) -> f64 {
    std::env::var(format!("T_{name}")).ok().and_then(|text| text.parse().ok()).unwrap_or(default)
}
macro_rules! tuned {
    ($name:literal, $default:expr) => {{
        static VALUE: std::sync::OnceLock<f64> = std::sync::OnceLock::new();
        *VALUE.get_or_init(|| $crate::tune($name, $default))
    }};
}
pub(crate) use tuned;
