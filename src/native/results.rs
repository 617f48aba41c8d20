//! What the latest solve found.

use super::arguments::{fill, output, put, put_text, text};
use super::call::{Refusal, Reply, with_model};
use super::{centralpath_model, conflict_text};
use crate::host::guard;
use centralpath_side::*;
use solver::internal::memory;
use solver::{Basis, Side, Solution, Status};
use std::borrow::Cow;
use std::ffi::{c_char, c_int};

/// The bounds of a row or a column that take part in a conflict, as bits. Zero is neither.
#[repr(C)]
pub enum centralpath_side {
    /// Its lower bound.
    CENTRALPATH_SIDE_LOWER = 1,
    /// Its upper bound.
    CENTRALPATH_SIDE_UPPER = 2,
}

fn bit(side: Side) -> i32 {
    (if side == Side::Lower { CENTRALPATH_SIDE_LOWER } else { CENTRALPATH_SIDE_UPPER }) as i32
}

pub(super) fn latest(state: &centralpath_model) -> Reply<&Solution> {
    state.solution.as_ref().ok_or(Refusal::unavailable("the model has not been solved since it was last changed"))
}

/// That of the optimum, or else the one that the next solve would start from.
pub(super) fn current_basis(state: &centralpath_model) -> Reply<Cow<'_, Basis>> {
    let basis = match &state.solution {
        Some(solution) if solution.status() == Status::Optimal => solution.basis().map(Cow::Borrowed),
        _ => state.model.basis()?.map(Cow::Owned),
    };
    basis.ok_or(Refusal::unavailable("the model has no basis: solve it first, with the option crossover on"))
}

fn with_solution(model: *mut centralpath_model, body: impl FnOnce(&Solution) -> Reply) -> c_int {
    with_model(model, |state| body(state.variants.front().map_or_else(|| latest(state), Ok)?))
}

/// Gives the solution, or without an optimum the best point that was reached. Any output may be NULL. A dual is the rate
/// at which the objective, in the model's sense, changes with the active bound. So `c = A'y + z`.
///
/// @param x Receives the value of each column.
/// @param row_values Receives the value of each row: `Ax`.
/// @param y Receives the dual of each row: its shadow price.
/// @param z Receives the dual of each column: its reduced cost.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn centralpath_model_get_solution(
    model: *mut centralpath_model,
    x: *mut f64,
    row_values: *mut f64,
    y: *mut f64,
    z: *mut f64,
) -> c_int {
    // SAFETY: the caller answers for the lengths.
    with_solution(model, |solution| unsafe {
        put("x", x, solution.x())?;
        put("row_values", row_values, solution.row_values())?;
        put("y", y, solution.y())?;
        put("z", z, solution.z())
    })
}

type Item = fn(&Solution) -> f64;

const INFO: &[(&str, Item)] = &[
    ("objective", Solution::objective),
    ("dual_objective", Solution::dual_objective),
    ("iterations", |solution| solution.iterations() as f64),
    ("simplex_iterations", |solution| solution.simplex_iterations() as f64),
    ("seconds", Solution::seconds),
    ("primal_infeasibility", Solution::primal_infeasibility),
    ("dual_infeasibility", Solution::dual_infeasibility),
    ("gap", Solution::gap),
    ("worst_violation", Solution::worst_violation),
    ("near_miss", |solution| solution.near_miss().unwrap_or(0.0)),
    ("bounds_gave_way", |solution| solution.bounds_gave_way().into()),
];

fn info(solution: &Solution, name: &str) -> Reply<f64> {
    let (_, item) = INFO.iter().find(|(known, _)| *known == name).ok_or_else(|| {
        let known: Vec<_> = INFO.iter().map(|(known, _)| *known).collect();
        Refusal::argument(format!("name must be one of {}", known.join(", ")))
    })?;
    Ok(item(solution))
}

/// Gives one number about the latest solve. The objectives are infinite for an unbounded model, and NaN for an
/// infeasible one.
///
/// @param name "objective", "dual_objective", "iterations" (of the interior point), "simplex_iterations", "seconds", one
///     of the relative errors "primal_infeasibility", "dual_infeasibility" and "gap", "worst_violation" (of one row or
///     bound), "near_miss" (by how much the model is infeasible, if that is very little, and otherwise 0), or
///     "bounds_gave_way" (1 if `feasibility_tolerance` covered the near miss, and otherwise 0).
/// @param value Receives the number.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn centralpath_model_get_info(
    model: *mut centralpath_model,
    name: *const c_char,
    value: *mut f64,
) -> c_int {
    with_solution(model, |solution| {
        // SAFETY: the caller answers for the pointers.
        let (name, value) = unsafe { (text("name", name)?, guard::value_mut("value", value)?) };
        *value = info(solution, name)?;
        Ok(())
    })
}

/// Gives several numbers about the latest solve.
///
/// @param names Names that `centralpath_model_get_info` takes, with spaces between them.
/// @param values Receives the number for each.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn centralpath_model_get_info_list(
    model: *mut centralpath_model,
    names: *const c_char,
    values: *mut f64,
) -> c_int {
    with_solution(model, |solution| {
        // SAFETY: the caller answers for the string.
        let names = unsafe { text("names", names) }?.split_ascii_whitespace();
        // SAFETY: the caller answers for the length.
        let values = unsafe { guard::slice_mut("values", values, names.clone().count()) }?;
        names.zip(values).try_for_each(|(name, value)| info(solution, name).map(|number| *value = number))
    })
}

/// Gives the Farkas ray of an infeasible model. With `z = -A'y`, each positive multiplier times its lower bound and each
/// negative one times its upper bound add up to more than zero. There is none if a row's or a column's own two bounds
/// conflict.
///
/// @param y Receives a multiplier for each row.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn centralpath_model_get_infeasibility_ray(model: *mut centralpath_model, y: *mut f64) -> c_int {
    with_solution(model, |solution| {
        let ray = solution.infeasibility_ray().ok_or(Refusal::unavailable("the solve found no Farkas ray"))?;
        // SAFETY: the caller answers for the length.
        unsafe { put("y", y, ray) }
    })
}

/// Gives the ray of an unbounded model: it improves the objective, and no bound stops it.
///
/// @param direction Receives a rate for each column.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn centralpath_model_get_unbounded_ray(
    model: *mut centralpath_model,
    direction: *mut f64,
) -> c_int {
    with_solution(model, |solution| {
        let ray = solution.unbounded_ray().ok_or(Refusal::unavailable("the solve found no unbounded ray"))?;
        // SAFETY: the caller answers for the length.
        unsafe { put("direction", direction, ray) }
    })
}

/// Finds an irreducible infeasible subsystem (IIS) of a model that the solve proved infeasible: a small set of bounds
/// that cannot all hold. Each call makes the search, which obeys `time_limit` and the stop flag. Any output may be NULL.
///
/// @param columns Receives the `centralpath_side` bits of each column.
/// @param rows Receives those of each row.
/// @param irreducible Receives 1 if the rest can hold once any one is left out, or 0 if a limit ended the search.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn centralpath_model_get_conflict(
    model: *mut centralpath_model,
    columns: *mut i32,
    rows: *mut i32,
    irreducible: *mut c_int,
) -> c_int {
    with_model(model, |state| {
        let (model, conflict) = (&state.model, state.model.conflict(latest(state)?, &state.options()?)?);
        for (name, pointer, len, members) in
            [("columns", columns, model.columns(), &conflict.columns), ("rows", rows, model.rows(), &conflict.rows)]
        {
            // SAFETY: the caller answers for the lengths.
            let sides = unsafe { output(name, pointer, len) }?;
            fill(sides, std::iter::repeat(0));
            for &(index, side) in members.iter().filter(|_| !pointer.is_null()) {
                sides[index] |= bit(side);
            }
        }
        // SAFETY: the caller answers for the pointer.
        unsafe { put("irreducible", irreducible, &[conflict.is_irreducible.into()]) }
    })
}

/// Writes out a conflict for people, as the command does. The layout may change.
///
/// @param columns The bits of each column, from `centralpath_model_get_conflict`.
/// @param rows Those of each row.
/// @param irreducible What that function gave for it.
/// @param buffer Receives the lines and a final NUL. It may be NULL.
/// @param capacity The bytes in `buffer`. Too few are an error.
/// @param length Receives the bytes in the text without the NUL, even if `capacity` is too small. It may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn centralpath_model_describe_conflict(
    model: *mut centralpath_model,
    columns: *const i32,
    rows: *const i32,
    irreducible: c_int,
    buffer: *mut c_char,
    capacity: i64,
    length: *mut i64,
) -> c_int {
    let members = |bits: &[i32]| {
        let sides = (0..bits.len()).flat_map(|k| [(k, Side::Lower), (k, Side::Upper)]);
        memory::collect(sides.filter(|&(k, side)| bits[k] & bit(side) != 0))
    };
    // SAFETY: the caller answers for the pointers.
    with_model(model, |state| unsafe {
        let columns = members(guard::slice("columns", columns, state.model.columns())?);
        let rows = members(guard::slice("rows", rows, state.model.rows())?);
        let lines = conflict_text::lines(&mut state.model, &rows, &columns, irreducible != 0, "")?;
        put_text(lines.join("\n"), buffer, capacity, length)
    })
}
