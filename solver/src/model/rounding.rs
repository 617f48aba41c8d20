//! What is put down to rounding. Each figure but the last is relative to the sum of the sizes of the terms.

/// The error in a datum, or in a sum that was made in extra precision and then rounded.
pub const DATUM_ROUNDING: f64 = 2.0 * f64::EPSILON;
/// The error of one sum in working precision.
pub const SUM_ROUNDING: f64 = 4.0 * f64::EPSILON;
/// The error of a sum whose terms come from a solve with a factorisation.
pub const SOLVE_ROUNDING: f64 = 1e-14;
/// The error that a row may have gathered over all iterations, and through the undo of presolve.
pub const GATHERED_ROUNDING: f64 = 5e-14;
/// What a cancellation among ordinary numbers leaves of a value that should be zero.
pub const DUST: f64 = 1e-14;
