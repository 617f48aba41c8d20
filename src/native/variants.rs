//! Solves of LPs that are made from the model, which stays as it is.

use super::arguments::{fill, optional, output, put, size};
use super::call::{Refusal, with_model};
use super::centralpath_model;
use super::solve::status_code;
use crate::host::guard::slice;
use solver::internal::memory;
use solver::{Objective, Scenarios};
use std::ffi::c_int;

/// Finds the point whose violations of the bounds cost least. The model does not change. Until the next change or solve,
/// `centralpath_model_get_solution` and `centralpath_model_get_info` give that point, with the cost as its objective.
///
/// @param row_penalties The cost of a unit of violation for each row, from 0. Bounds with an infinite one must hold. NULL
///     stands for ones.
/// @param column_penalties The same for each column. NULL stands for infinities.
/// @param row_violations Receives how far each row lies outside its bounds. It may be NULL.
/// @param column_violations Receives the same for each column. It may be NULL.
/// @param status Receives a `centralpath_status`: infeasible if the bounds that must hold cannot. It may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn centralpath_model_feasibility_relaxation(
    model: *mut centralpath_model,
    row_penalties: *const f64,
    column_penalties: *const f64,
    row_violations: *mut f64,
    column_violations: *mut f64,
    status: *mut c_int,
) -> c_int {
    // SAFETY: the caller answers for the lengths.
    with_model(model, |state| unsafe {
        let penalties = |name, pointer, len, usual| {
            optional(name, pointer, len).map(|given| given.map_or_else(|| memory::filled(len, usual), memory::copy))
        };
        let rows = penalties("row_penalties", row_penalties, state.model.rows(), 1.0)?;
        let columns = penalties("column_penalties", column_penalties, state.model.columns(), f64::INFINITY)?;
        let options = state.options()?;
        let relaxation = state.listeners.hearing(model, |callbacks| {
            state.model.feasibility_relaxation_with(&rows, &columns, &options, callbacks)
        })?;
        put("row_violations", row_violations, &relaxation.row_violations)?;
        put("column_violations", column_violations, &relaxation.column_violations)?;
        put("status", status, &[status_code(&relaxation.solution)])?;
        state.variants = [relaxation.solution].into();
        Ok(())
    })
}

/// Optimizes several objectives in turn, each among the optima of those before it. The model does not change. Until the
/// next change or solve, `centralpath_model_get_solution` and `centralpath_model_get_info` give the result for the last
/// objective, or for the first that has no optimum.
///
/// @param count The number of objectives, from 1.
/// @param objectives A cost for each column, in the model's sense, for one objective after another.
/// @param absolute_slack For each objective, by how much the later ones may worsen it. NULL stands for zeros.
/// @param relative_slack The same as a share of the size of its optimum. Of the two, the larger holds.
/// @param status Receives a `centralpath_status`. It may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn centralpath_model_solve_lexicographic(
    model: *mut centralpath_model,
    count: i64,
    objectives: *const f64,
    absolute_slack: *const f64,
    relative_slack: *const f64,
    status: *mut c_int,
) -> c_int {
    // SAFETY: the caller answers for the lengths.
    with_model(model, |state| unsafe {
        let (count, columns) = (size("count", count)?, state.model.columns());
        let costs = slice("objectives", objectives, count.saturating_mul(columns))?;
        let absolute = optional("absolute_slack", absolute_slack, count)?;
        let relative = optional("relative_slack", relative_slack, count)?;
        let objectives = memory::collect((0..count).map(|k| {
            let slack = |given: Option<&[f64]>| given.map_or(0.0, |slacks| slacks[k]);
            let objective = Objective::new(&costs[k * columns..][..columns]);
            objective.absolute_slack(slack(absolute)).relative_slack(slack(relative))
        }));
        let options = state.options()?;
        let solve =
            |callbacks: solver::Callbacks| state.model.solve_lexicographic_with(&objectives, &options, callbacks);
        let solution = state.listeners.hearing(model, solve)?;
        put("status", status, &[status_code(&solution)])?;
        state.variants = [solution].into();
        Ok(())
    })
}

/// Solves the model under other costs and bounds, warm and on several threads, with the same results on any number. The
/// model does not change. `centralpath_model_get_solution` and `centralpath_model_get_info` then give the first scenario,
/// and `centralpath_model_next_scenario` moves on. There is no log and no progress, and `time_limit` is for all.
///
/// Each input holds one scenario after another, or is NULL for the model's own data.
///
/// @param count The number of scenarios.
/// @param costs A cost for each column.
/// @param column_lower A lower bound for each column.
/// @param column_upper An upper bound for each column.
/// @param row_lower A lower bound for each row.
/// @param row_upper An upper bound for each row.
/// @param statuses Receives a `centralpath_status` for each scenario. It may be NULL.
/// @param objectives Receives the objective of each scenario. It may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn centralpath_model_solve_scenarios(
    model: *mut centralpath_model,
    count: i64,
    costs: *const f64,
    column_lower: *const f64,
    column_upper: *const f64,
    row_lower: *const f64,
    row_upper: *const f64,
    statuses: *mut c_int,
    objectives: *mut f64,
) -> c_int {
    // SAFETY: the caller answers for the lengths.
    with_model(model, |state| unsafe {
        let (count, rows, columns) = (size("count", count)?, state.model.rows(), state.model.columns());
        let mut scenarios = Scenarios::new(count);
        for (name, pointer, width, give) in [
            ("costs", costs, columns, Scenarios::costs as fn(_, _) -> _),
            ("column_lower", column_lower, columns, Scenarios::column_lower),
            ("column_upper", column_upper, columns, Scenarios::column_upper),
            ("row_lower", row_lower, rows, Scenarios::row_lower),
            ("row_upper", row_upper, rows, Scenarios::row_upper),
        ] {
            if let Some(values) = optional(name, pointer, count.saturating_mul(width))? {
                scenarios = give(scenarios, values);
            }
        }
        let solutions = state.model.solve_scenarios(&scenarios, &state.options()?)?;
        fill(output("statuses", statuses, count)?, solutions.iter().map(status_code));
        fill(output("objectives", objectives, count)?, solutions.iter().map(solver::Solution::objective));
        state.variants = solutions.into();
        Ok(())
    })
}

/// Frees the solution of the current scenario, and moves on to the next. After the last it is an error.
#[unsafe(no_mangle)]
pub extern "C" fn centralpath_model_next_scenario(model: *mut centralpath_model) -> c_int {
    with_model(model, |state| {
        if state.variants.len() < 2 {
            return Err(Refusal::unavailable("there is no further scenario"));
        }
        state.variants.pop_front();
        Ok(())
    })
}
