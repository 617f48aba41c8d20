//! The e04nqf family, for LPs: compressed columns, solved by the sparse simplex method.
//!
//! `fl` and `cl` hold the exports. A solve goes `call` (the checks of the arguments), `solve` (the model, and what is
//! done for an infeasible one), `printout`. All state is in the caller's arrays or struct.

mod call;
mod cl;
mod fl;
mod option_input;
mod options;
mod printout;
mod solve;

use super::{BAD_ARGUMENT, Failure};

// The values of `ifail`.
const NOT_PREPARED: i32 = 1;
const INVALID_INPUT: i32 = 2;
const INACCURATE: i32 = 3;
const INFEASIBLE: i32 = 5;
const UNBOUNDED: i32 = 6;
const ITERATION_LIMIT: i32 = 7;
const NO_PROGRESS: i32 = 10;
const BAD_BASIS_FILE: i32 = 14;

/// Gives a refused argument this family's code. The usual one means "unbounded" here.
fn refused(failure: Failure) -> Failure {
    if failure.code == BAD_ARGUMENT { Failure { code: INVALID_INPUT, ..failure } } else { failure }
}

/// Runs the body of a routine that can only refuse.
fn checked(body: impl FnOnce() -> Result<(), Failure>) -> impl FnOnce() -> Result<(), Failure> {
    || body().map_err(refused)
}
