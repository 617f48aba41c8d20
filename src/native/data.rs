//! Reading a model's data back.

use super::arguments::{fill, output, put};
use super::call::with_model;
use super::centralpath_model;
use super::edit::sense_code;
use std::ffi::c_int;

/// Gives the size of the model. Any output may be NULL.
///
/// @param rows Receives the number of rows.
/// @param columns Receives the number of columns.
/// @param nonzeros Receives the number of entries. After a change of the matrix, counting them takes a pass over it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn centralpath_model_get_size(
    model: *mut centralpath_model,
    rows: *mut i64,
    columns: *mut i64,
    nonzeros: *mut i64,
) -> c_int {
    // SAFETY: the caller answers for the pointers.
    with_model(model, |state| unsafe {
        if !nonzeros.is_null() {
            put("nonzeros", nonzeros, &[state.model.matrix()?.values.len() as i64])?;
        }
        put("rows", rows, &[state.model.rows() as i64])?;
        put("columns", columns, &[state.model.columns() as i64])
    })
}

/// Gives the objective. Any output may be NULL.
///
/// @param sense Receives a `centralpath_sense`.
/// @param constant Receives the constant term.
/// @param cost Receives the cost of each column.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn centralpath_model_get_objective(
    model: *mut centralpath_model,
    sense: *mut c_int,
    constant: *mut f64,
    cost: *mut f64,
) -> c_int {
    // SAFETY: the caller answers for the lengths.
    with_model(model, |state| unsafe {
        fill(output("cost", cost, state.model.columns())?, state.model.costs());
        put("sense", sense, &[sense_code(state.model.sense())])?;
        put("constant", constant, &[state.model.constant()])
    })
}

/// Gives all the bounds. A missing bound is an infinity. Any output may be NULL.
///
/// @param column_lower Receives the lower bound of each column.
/// @param column_upper Receives the upper bound of each column.
/// @param row_lower Receives the lower bound of each row.
/// @param row_upper Receives the upper bound of each row.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn centralpath_model_get_bounds(
    model: *mut centralpath_model,
    column_lower: *mut f64,
    column_upper: *mut f64,
    row_lower: *mut f64,
    row_upper: *mut f64,
) -> c_int {
    // SAFETY: the caller answers for the lengths.
    with_model(model, |state| unsafe {
        let (columns, rows) = (state.model.column_bounds(), state.model.row_bounds());
        put("column_lower", column_lower, columns.0)?;
        put("column_upper", column_upper, columns.1)?;
        put("row_lower", row_lower, rows.0)?;
        put("row_upper", row_upper, rows.1)
    })
}

/// Gives the matrix as `centralpath_model_add_columns` takes it, each column with its rows in rising order. Any output
/// may be NULL.
///
/// @param start Receives one more element than there are columns.
/// @param row Receives the row of each entry.
/// @param value Receives the value of each entry.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn centralpath_model_get_matrix(
    model: *mut centralpath_model,
    start: *mut i64,
    row: *mut i32,
    value: *mut f64,
) -> c_int {
    // SAFETY: the caller answers for the lengths. Each index is below 2^31, and so is the same `i32`.
    with_model(model, |state| unsafe {
        let matrix = state.model.matrix()?;
        fill(output("start", start, matrix.starts.len())?, matrix.starts.iter().map(|&start| start as i64));
        put("row", row.cast(), matrix.indices)?;
        put("value", value, matrix.values)
    })
}
