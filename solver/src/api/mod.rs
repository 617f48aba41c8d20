//! The public interface: an editable [`Model`], the [`Options`] of a solve, and its [`Solution`].
#![warn(missing_docs)]

mod callbacks;
mod checks;
mod edit;
mod entries;
mod error;
mod explain;
#[cfg(feature = "files")]
mod file;
mod lexicographic;
mod log;
#[cfg(any(feature = "sprs", feature = "faer"))]
mod matrices;
mod model;
mod names;
mod options;
mod pending;
mod ranging;
mod relaxation;
mod scenarios;
#[cfg(feature = "serde")]
mod serialization;
mod solution;
mod solve;
mod tableau;
#[cfg(test)]
mod tests;

pub use crate::analysis::Side;
pub use crate::base::{
    AttemptReport, Clock, Formulation, PresolveReport, SelfDualReport, Statistics, SystemReport, Work,
};
pub use crate::formats::{exact_text, printable};
pub use crate::linalg::factor::{Backend, Triangle};
pub use crate::methods::Observer;
pub use crate::model::{BasisStatus, Solution as Point};
pub use crate::options::{Correctors, InteriorOptions, LinearSolver, Method, Options, Presolve, Scaling, Stop};
pub use crate::verify::Status;
pub use callbacks::{Callbacks, Progress, Stage};
pub use error::{Error, ErrorKind};
pub use explain::Conflict;
#[cfg(feature = "files")]
pub use file::{AmplAnswer, AmplFile, OutputFile, ReadOptions, Reading};
pub use lexicographic::Objective;
pub use model::{Model, Sense, Sparse};
pub use ranging::Ranging;
pub use relaxation::Relaxation;
pub use scenarios::Scenarios;
pub use solution::{Basis, Solution};
