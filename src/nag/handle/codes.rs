//! The values of `ifail` in the suite. `docs/nag/e04mtf.md` says which are NAG's and which are our choice.

pub use crate::nag::BAD_ARGUMENT;
use crate::nag::{ClCode, Failure, INTERNAL_ERROR, OUT_OF_MEMORY};

pub const BAD_HANDLE: i32 = 1;
/// The handle is in use, or its problem is not an LP.
pub const NOT_NOW: i32 = 2;
/// The handle does not hold the item that is to be read or changed.
pub const NOT_AVAILABLE: i32 = 3;
/// `nvar` or `idlc` does not fit the model.
pub const MISMATCH: i32 = 4;
pub const WRONG_LENGTH: i32 = 5;
/// An index or keyword that names nothing.
pub const BAD_CHOICE: i32 = 7;
pub const BAD_POSITION: i32 = 8;
pub const NOT_FINITE: i32 = 9;
pub const BAD_BOUNDS: i32 = 10;
pub const UNKNOWN_OPTION: i32 = 11;
pub const NO_EQUALS_SIGN: i32 = 12;
pub const NOT_A_NUMBER: i32 = 13;
pub const BAD_INTEGER: i32 = 15;
pub const BAD_REAL: i32 = 16;
pub const BAD_WORD: i32 = 17;
pub const NO_BEGIN: i32 = 18;
pub const NO_END: i32 = 19;
pub const USER_STOP: i32 = 20;
pub const ITERATION_LIMIT: i32 = 22;
pub const TIME_LIMIT: i32 = 23;
pub const NO_PROGRESS: i32 = 24;
pub const TRUNCATED: i32 = 41;
pub const SUBOPTIMAL: i32 = 50;
pub const INFEASIBLE: i32 = 51;
pub const UNBOUNDED: i32 = 52;
pub const SEEMS_INFEASIBLE: i32 = 53;
pub const WRITE_ERROR: i32 = 199;

/// The CL interface's name for a failure.
pub fn cl_code(failure: &Failure) -> ClCode {
    use ClCode::*;
    failure.cl_code.unwrap_or(match failure.code {
        BAD_HANDLE => NE_HANDLE,
        NOT_NOW | NOT_AVAILABLE => NE_PHASE,
        MISMATCH | WRONG_LENGTH => NE_REF_MATCH,
        BAD_ARGUMENT => NE_INT,
        BAD_CHOICE => NE_INTARR,
        BAD_POSITION => NE_INVALID_CS,
        BAD_BOUNDS => NE_BOUND,
        UNKNOWN_OPTION => NE_INVALID_OPTION,
        NO_EQUALS_SIGN | NOT_A_NUMBER | NO_BEGIN | NO_END => NE_INVALID_FORMAT,
        BAD_INTEGER | BAD_REAL | BAD_WORD => NE_INVALID_VALUE,
        USER_STOP => NE_USER_STOP,
        ITERATION_LIMIT => NE_TOO_MANY_ITER,
        TIME_LIMIT => NE_TIME_LIMIT,
        NO_PROGRESS => NE_NO_IMPROVEMENT,
        TRUNCATED => NW_TRUNCATED,
        SUBOPTIMAL => NW_NOT_CONVERGED,
        INFEASIBLE => NE_INFEASIBLE,
        UNBOUNDED => NE_UNBOUNDED,
        SEEMS_INFEASIBLE => NE_MAYBE_INFEASIBLE,
        WRITE_ERROR => NE_FILE,
        INTERNAL_ERROR => NE_INTERNAL_ERROR,
        OUT_OF_MEMORY => NE_ALLOC_FAIL,
        _ => NE_BAD_PARAM,
    })
}

/// The usual two lines for a value that breaks a constraint.
pub fn violated(code: i32, found: std::fmt::Arguments, constraint: impl std::fmt::Display) -> Failure {
    Failure::new(code, format!("On entry, {found}.\nConstraint: {constraint}."))
}
