//! Options, the solve, and the basis that it starts from.

use super::arguments::{fill, optional, output, put, put_text, text};
use super::call::{Refusal, Reply, change, with_model};
use super::centralpath_model;
use super::results::current_basis;
use crate::host::guard;
use centralpath_basis_status::*;
use centralpath_status::*;
use solver::internal::memory;
use solver::{Basis, BasisStatus, Solution, Status};
use std::ffi::{c_char, c_int};

/// How a solve ended. The first three were checked on the model's own data.
#[repr(C)]
pub enum centralpath_status {
    /// The point is optimal, to the tolerance.
    CENTRALPATH_OPTIMAL = 0,
    /// No point is feasible.
    CENTRALPATH_INFEASIBLE = 1,
    /// The point is feasible, and the objective improves without limit.
    CENTRALPATH_UNBOUNDED = 2,
    /// The iterates diverged, and no proof of the cause was found.
    CENTRALPATH_INFEASIBLE_OR_UNBOUNDED = 3,
    /// `iteration_limit` was reached.
    CENTRALPATH_ITERATION_LIMIT = 4,
    /// `time_limit` was reached.
    CENTRALPATH_TIME_LIMIT = 5,
    /// A callback or the stop flag ended the solve.
    CENTRALPATH_INTERRUPTED = 6,
    /// There was no further progress, at a point that is nearly optimal.
    CENTRALPATH_SUBOPTIMAL = 7,
    /// There was no further progress.
    CENTRALPATH_STALLED = 8,
    /// No point has an objective as good as `objective_limit`. The objective that is given is a bound on the optimum.
    CENTRALPATH_OBJECTIVE_LIMIT = 9,
}

/// Where a column, or a row's value, stands in a basis.
#[derive(Clone, Copy)]
#[repr(C)]
pub enum centralpath_basis_status {
    /// Basic.
    CENTRALPATH_BASIC = 0,
    /// At its lower bound.
    CENTRALPATH_AT_LOWER = 1,
    /// At its upper bound.
    CENTRALPATH_AT_UPPER = 2,
    /// Nonbasic, with no bound to rest on.
    CENTRALPATH_FREE = 4,
}

pub(super) fn status_code(solution: &Solution) -> c_int {
    (match solution.status() {
        Status::Optimal => CENTRALPATH_OPTIMAL,
        Status::Infeasible => CENTRALPATH_INFEASIBLE,
        Status::Unbounded => CENTRALPATH_UNBOUNDED,
        Status::InfeasibleOrUnbounded => CENTRALPATH_INFEASIBLE_OR_UNBOUNDED,
        Status::IterationLimit => CENTRALPATH_ITERATION_LIMIT,
        Status::TimeLimit => CENTRALPATH_TIME_LIMIT,
        Status::Interrupted => CENTRALPATH_INTERRUPTED,
        Status::Suboptimal => CENTRALPATH_SUBOPTIMAL,
        Status::ObjectiveLimit => CENTRALPATH_OBJECTIVE_LIMIT,
        _ => CENTRALPATH_STALLED,
    }) as c_int
}

fn basis_code(status: &BasisStatus) -> i32 {
    (match status {
        BasisStatus::Basic => CENTRALPATH_BASIC,
        BasisStatus::AtLower => CENTRALPATH_AT_LOWER,
        BasisStatus::AtUpper => CENTRALPATH_AT_UPPER,
        BasisStatus::Free => CENTRALPATH_FREE,
    }) as i32
}

fn basis_statuses(name: &str, codes: &[i32]) -> Reply<Vec<BasisStatus>> {
    use BasisStatus::*;
    let mut statuses = memory::with_capacity(codes.len());
    for (k, &code) in codes.iter().enumerate() {
        let known = [Basic, AtLower, AtUpper, Free].into_iter().find(|status| basis_code(status) == code);
        statuses.push(known.ok_or_else(|| Refusal::argument(format!("{name}[{k}] is {code}, not 0, 1, 2 or 4")))?);
    }
    Ok(statuses)
}

/// Sets an option. Letter case does not matter, and `-` and `_` are alike.
///
/// @param name The option, such as "method" or "time_limit".
/// @param value Its value as text. "default" restores any option.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn centralpath_model_set_option(
    model: *mut centralpath_model,
    name: *const c_char,
    value: *const c_char,
) -> c_int {
    // SAFETY: the caller answers for the strings.
    with_model(model, |state| unsafe { Ok(state.options.set(text("name", name)?, text("value", value)?)?) })
}

/// Gives an option's value as text that `centralpath_model_set_option` takes back.
///
/// @param name The option.
/// @param buffer Receives the value and a final NUL. It may be NULL.
/// @param capacity The bytes in `buffer`. Too few are an error.
/// @param length Receives the bytes in the value without the NUL, even if `capacity` is too small. It may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn centralpath_model_get_option(
    model: *mut centralpath_model,
    name: *const c_char,
    buffer: *mut c_char,
    capacity: i64,
    length: *mut i64,
) -> c_int {
    // SAFETY: the caller answers for the pointers.
    with_model(model, |state| unsafe { put_text(state.options.get(text("name", name)?)?, buffer, capacity, length) })
}

/// Solves the model. After an optimal vertex, the next solve starts from that basis. A solve that runs out of memory
/// leaves the model's data as they were, but no solution and no basis.
///
/// @param status Receives a `centralpath_status`. It may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn centralpath_model_solve(model: *mut centralpath_model, status: *mut c_int) -> c_int {
    with_model(model, |state| {
        // SAFETY: the caller answers for the pointer. Nothing is kept, since a callback may use the same place.
        unsafe { output("status", status, 1) }?;
        state.drop_solutions();
        let options = state.options()?;
        let solution = state.listeners.hearing(model, |callbacks| state.model.solve_with(&options, callbacks))?;
        let code = status_code(&solution);
        state.solution = Some(solution);
        // SAFETY: as above.
        unsafe { put("status", status, &[code]) }
    })
}

/// Gives the basis of the optimum. After a change, or a solve with no optimum, it gives the basis that the next solve
/// would start from, if there is one. Either output may be NULL.
///
/// @param columns Receives a `centralpath_basis_status` for each column.
/// @param rows Receives one for each row.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn centralpath_model_get_basis(
    model: *mut centralpath_model,
    columns: *mut i32,
    rows: *mut i32,
) -> c_int {
    with_model(model, |state| {
        let basis = current_basis(state)?;
        for (name, pointer, statuses) in [("columns", columns, &basis.columns), ("rows", rows, &basis.rows)] {
            // SAFETY: the caller answers for the lengths.
            fill(unsafe { output(name, pointer, statuses.len()) }?, statuses.iter().map(basis_code));
        }
        Ok(())
    })
}

/// Sets the basis to start from, and drops the solution. Any statuses are accepted, and repaired when the solve begins.
/// If both arrays are NULL, the next solve starts afresh.
///
/// @param columns A `centralpath_basis_status` for each column.
/// @param rows One for each row.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn centralpath_model_set_basis(
    model: *mut centralpath_model,
    columns: *const i32,
    rows: *const i32,
) -> c_int {
    change(model, |model| {
        if columns.is_null() && rows.is_null() {
            model.clear_basis();
            return Ok(());
        }
        // SAFETY: the caller answers for the lengths.
        let statuses = |name, pointer, len| basis_statuses(name, unsafe { guard::slice(name, pointer, len) }?);
        let (columns, rows) = (statuses("columns", columns, model.columns())?, statuses("rows", rows, model.rows())?);
        Ok(model.set_basis(&Basis { columns, rows })?)
    })
}

/// Has the next solve start from a point, and drops the solution. Any finite numbers will do. Like a basis, it serves the
/// methods auto and simplex.
///
/// @param x A value for each column.
/// @param y A dual for each row, or NULL if they are not known.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn centralpath_model_set_start(
    model: *mut centralpath_model,
    x: *const f64,
    y: *const f64,
) -> c_int {
    // SAFETY: the caller answers for the lengths.
    change(model, |model| unsafe {
        Ok(model.set_start(guard::slice("x", x, model.columns())?, optional("y", y, model.rows())?)?)
    })
}
