//! The public interface: an editable [`Model`], the [`Options`] of a solve, and its [`Solution`].
#![warn(missing_docs)]

mod callbacks;
mod checks;
mod edit;
mod error;
mod explain;
pub mod extension;
mod file;
mod model;
mod names;
mod options;
mod pending;
mod ranging;
mod solution;
mod solve;
#[cfg(test)]
mod tests;

pub use crate::analysis::Side;
pub use crate::model::BasisStatus;
pub use callbacks::{Callbacks, Progress, Stage};
pub use error::{Error, ErrorKind};
pub use explain::Conflict;
pub use file::{AmplAnswer, AmplFile, OutputFile, ReadOptions, Reading, exact_text, printable};
pub use model::{Model, Sense, Sparse};
pub use options::{Method, Options, Presolve};
pub use ranging::Ranging;
pub use solution::{Basis, Solution, Status};
