//! A linear-programming solver: interior point and simplex, with every verdict checked on the caller's own data.
//!
//! Build or read a [`Model`], solve it under some [`Options`], and read the [`Solution`]. Bad input and lack of memory
//! are an [`Error`], and leave the model as it was. Nothing is printed unless [`Callbacks`] ask for it.
//!
//! ```
//! use centralpath_solver::{Model, Options, Sense};
//!
//! // Maximize 45 chairs + 80 tables, with 400 units of wood and 450 hours.
//! let mut model = Model::new();
//! model.set_sense(Sense::Maximize);
//! let chairs = model.add_column(45.0, 0.0, f64::INFINITY, &[])?;
//! let tables = model.add_column(80.0, 0.0, f64::INFINITY, &[])?;
//! let wood = model.add_row(0.0, 400.0, &[(chairs, 5.0), (tables, 20.0)])?;
//! model.add_row(0.0, 450.0, &[(chairs, 10.0), (tables, 15.0)])?;
//!
//! let solution = model.solve(&Options::default())?.optimal()?;
//! assert!((solution.x()[chairs] - 24.0).abs() < 1e-9);
//! // One more unit of wood would earn 1.
//! assert!((solution.y()[wood] - 1.0).abs() < 1e-9);
//! # Ok::<(), centralpath_solver::Error>(())
//! ```
//!
//! The feature `files`, which is on by default, reads and writes model files. `serde`, `sprs` and `faer` serve those crates.
#![deny(unsafe_code)]
// The names and messages of a model keep some parts that only files use.
#![cfg_attr(not(feature = "files"), allow(dead_code, unused_imports))]

mod analysis;
mod api;
mod base;
mod driver;
mod drop_in;
mod formats;
mod options;
// Rustdoc would check its comments even when hidden, and take each citation for a broken link.
#[cfg(not(doc))]
#[doc(hidden)]
pub mod internal;
mod linalg;
mod methods;
mod model;
#[cfg(test)]
mod testing;
mod transforms;
mod verify;

pub use api::*;

/// Runs the README's Rust example.
#[cfg(doctest)]
#[doc = include_str!("../../README.md")]
struct Readme;
