//! The changes of an LP before it is solved.

pub mod presolve;
pub mod symmetry;
