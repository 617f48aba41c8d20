//! The sparse factorisation `P M P' = L D L'` of a quasi-definite matrix, whose pivots have known signs
//! [Vanderbei95]. It is supernodal and left-looking [NgPeyton93].
//!
//! The analysis is done once: [`Supernodes`] finds the elimination tree and prices it, and [`Structure`] lays out the
//! factor and the schedule. A [`Factor`] is then refilled in each iteration, and allocates nothing.
//!
//! The factor is stored as dense *panels*: consecutive columns with one list of rows. A panel is finished by
//! subtracting the product of each earlier panel that has rows among its columns, and is then factorised. One task
//! owns a panel at a time, and its updates come in a fixed order, so the number of threads never changes a bit.

mod backend;
mod dense_lines;
pub mod dense_lu;
mod elimination;
mod groups;
mod lanes;
mod leaves;
mod numeric;
mod panel;
mod solve;
mod structure;
mod supernodes;
mod sweep;
mod tree;
mod update;

pub use backend::{Backend, pattern};
pub use dense_lines::{DenseLines, Gram};
pub use numeric::Factor;
pub use structure::{Structure, Triangle};
pub use supernodes::{Cost, Supernodes};

#[cfg(test)]
mod tests;
