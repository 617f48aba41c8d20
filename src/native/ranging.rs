//! The sensitivity of the latest optimum.

use super::arguments::put;
use super::call::with_model;
use super::centralpath_model;
use super::results::latest;
use std::ffi::c_int;

/// Gives for each cost and each bound the interval over which the basis stays optimal, while all other data stay as they
/// are. Interval `k` has its least value at index `2k` and its greatest at `2k + 1`, and either may be an infinity. Equal
/// bounds move together, and both get that interval. The solve must have found an optimal vertex. Each call computes
/// all intervals, and obeys `time_limit`. Any output may be NULL.
///
/// @param costs Receives two numbers for the cost of each column.
/// @param column_lower Receives two numbers for the lower bound of each column.
/// @param column_upper Receives two numbers for the upper bound of each column.
/// @param row_lower Receives two numbers for the lower bound of each row.
/// @param row_upper Receives two numbers for the upper bound of each row.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn centralpath_model_get_ranging(
    model: *mut centralpath_model,
    costs: *mut f64,
    column_lower: *mut f64,
    column_upper: *mut f64,
    row_lower: *mut f64,
    row_upper: *mut f64,
) -> c_int {
    with_model(model, |state| {
        let ranging = state.model.ranging(latest(state)?, &state.options()?)?;
        // SAFETY: the caller answers for the lengths.
        unsafe {
            put("costs", costs, ranging.costs.as_flattened())?;
            put("column_lower", column_lower, ranging.column_lower.as_flattened())?;
            put("column_upper", column_upper, ranging.column_upper.as_flattened())?;
            put("row_lower", row_lower, ranging.row_lower.as_flattened())?;
            put("row_upper", row_upper, ranging.row_upper.as_flattened())
        }
    })
}
