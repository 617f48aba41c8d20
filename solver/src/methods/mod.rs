//! The methods that solve an LP.

pub mod active_set;
pub mod crossover;
pub mod interior;
pub mod precise;
pub mod simplex;
