//! Changing a model.

use super::arguments::{Entries, indices, size};
use super::call::{Refusal, Reply, change};
use super::centralpath_model;
use crate::host::guard::slice;
use centralpath_sense::*;
use solver::Sense;
use std::ffi::c_int;

/// Whether the objective is to be least or greatest.
#[repr(C)]
pub enum centralpath_sense {
    /// Least. This is the default.
    CENTRALPATH_MINIMIZE = 1,
    /// Greatest.
    CENTRALPATH_MAXIMIZE = -1,
}

/// Adds columns after the last. A lower bound of -1e20 or less is none, and so is an upper bound of 1e20 or more. Bounds
/// that no number satisfies make the model infeasible.
///
/// @param count The number of new columns.
/// @param cost The cost of each.
/// @param lower The lower bound of each.
/// @param upper The upper bound of each.
/// @param start `count + 1` elements: new column `k` has the entries from `start[k]` to before `start[k + 1]`. NULL if
///     there are no entries.
/// @param row The row of each entry, in any order, but none twice in a column.
/// @param value The value of each entry. Zeros are dropped.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn centralpath_model_add_columns(
    model: *mut centralpath_model,
    count: i64,
    cost: *const f64,
    lower: *const f64,
    upper: *const f64,
    start: *const i64,
    row: *const i32,
    value: *const f64,
) -> c_int {
    // SAFETY: the caller answers for the lengths.
    change(model, |model| unsafe {
        let count = size("count", count)?;
        let (cost, lower, upper) =
            (slice("cost", cost, count)?, slice("lower", lower, count)?, slice("upper", upper, count)?);
        Ok(model.add_columns(cost, lower, upper, Entries::new(count, start, "row", row, value)?.sparse())?)
    })
}

/// Adds rows after the last, each as `lower <= sum of value * x[column] <= upper`.
///
/// @param count The number of new rows.
/// @param lower The lower bound of each.
/// @param upper The upper bound of each.
/// @param start `count + 1` elements: new row `k` has the entries from `start[k]` to before `start[k + 1]`. NULL if
///     there are no entries.
/// @param column The column of each entry, in any order, but none twice in a row.
/// @param value The value of each entry. Zeros are dropped.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn centralpath_model_add_rows(
    model: *mut centralpath_model,
    count: i64,
    lower: *const f64,
    upper: *const f64,
    start: *const i64,
    column: *const i32,
    value: *const f64,
) -> c_int {
    // SAFETY: the caller answers for the lengths.
    change(model, |model| unsafe {
        let count = size("count", count)?;
        let (lower, upper) = (slice("lower", lower, count)?, slice("upper", upper, count)?);
        Ok(model.add_rows(lower, upper, Entries::new(count, start, "column", column, value)?.sparse())?)
    })
}

/// Adds rows after the last, from a dense matrix.
///
/// @param count The number of new rows.
/// @param lower The lower bound of each.
/// @param upper The upper bound of each.
/// @param value An entry for each column, for one row after another. Zeros are dropped.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn centralpath_model_add_dense_rows(
    model: *mut centralpath_model,
    count: i64,
    lower: *const f64,
    upper: *const f64,
    value: *const f64,
) -> c_int {
    // SAFETY: the caller answers for the lengths.
    change(model, |model| unsafe {
        let count = size("count", count)?;
        let values = slice("value", value, count.saturating_mul(model.columns()))?;
        Ok(model.add_dense_rows(slice("lower", lower, count)?, slice("upper", upper, count)?, values)?)
    })
}

/// Deletes columns, and the later ones move up. Each call rewrites the matrix, so delete many at once.
///
/// @param count The length of `column`.
/// @param column The columns, in any order.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn centralpath_model_delete_columns(
    model: *mut centralpath_model,
    count: i64,
    column: *const i32,
) -> c_int {
    // SAFETY: the caller answers for the length.
    change(model, |model| Ok(model.delete_columns(unsafe { indices("column", column, size("count", count)?) }?)?))
}

/// Deletes rows, and the later ones move up. Each call rewrites the matrix, so delete many at once.
///
/// @param count The length of `row`.
/// @param row The rows, in any order.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn centralpath_model_delete_rows(
    model: *mut centralpath_model,
    count: i64,
    row: *const i32,
) -> c_int {
    // SAFETY: the caller answers for the length.
    change(model, |model| Ok(model.delete_rows(unsafe { indices("row", row, size("count", count)?) }?)?))
}

/// # Safety
/// Each array has `count` elements.
unsafe fn bounds(
    count: i64,
    (name, index): (&'static str, *const i32),
    lower: *const f64,
    upper: *const f64,
) -> Reply<impl Iterator<Item = (usize, f64, f64)> + Clone> {
    let count = size("count", count)?;
    // SAFETY: the caller answers for the lengths.
    let (index, lower, upper) =
        unsafe { (indices(name, index, count)?, slice("lower", lower, count)?, slice("upper", upper, count)?) };
    Ok(index.zip(lower).zip(upper).map(|((index, &lower), &upper)| (index, lower, upper)))
}

/// Sets the bounds of some columns.
///
/// @param count The length of each array.
/// @param column The columns. If one is given twice, the later holds.
/// @param lower The new lower bound of each.
/// @param upper The new upper bound of each.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn centralpath_model_set_column_bounds(
    model: *mut centralpath_model,
    count: i64,
    column: *const i32,
    lower: *const f64,
    upper: *const f64,
) -> c_int {
    // SAFETY: the caller answers for the lengths.
    change(model, |model| Ok(model.set_column_bounds(unsafe { bounds(count, ("column", column), lower, upper) }?)?))
}

/// Sets the bounds of some rows.
///
/// @param count The length of each array.
/// @param row The rows.
/// @param lower The new lower bound of each.
/// @param upper The new upper bound of each.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn centralpath_model_set_row_bounds(
    model: *mut centralpath_model,
    count: i64,
    row: *const i32,
    lower: *const f64,
    upper: *const f64,
) -> c_int {
    // SAFETY: the caller answers for the lengths.
    change(model, |model| Ok(model.set_row_bounds(unsafe { bounds(count, ("row", row), lower, upper) }?)?))
}

/// Sets the costs of some columns.
///
/// @param count The length of each array.
/// @param column The columns.
/// @param cost The new cost of each.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn centralpath_model_set_costs(
    model: *mut centralpath_model,
    count: i64,
    column: *const i32,
    cost: *const f64,
) -> c_int {
    // SAFETY: the caller answers for the lengths.
    change(model, |model| unsafe {
        let count = size("count", count)?;
        Ok(model.set_costs(indices("column", column, count)?.zip(slice("cost", cost, count)?.iter().copied()))?)
    })
}

/// Sets some entries of the matrix.
///
/// @param count The length of each array.
/// @param row The row of each entry.
/// @param column The column of each.
/// @param value The new value of each. Zero removes the entry.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn centralpath_model_set_entries(
    model: *mut centralpath_model,
    count: i64,
    row: *const i32,
    column: *const i32,
    value: *const f64,
) -> c_int {
    // SAFETY: the caller answers for the lengths.
    change(model, |model| unsafe {
        let count = size("count", count)?;
        let positions = indices("row", row, count)?.zip(indices("column", column, count)?);
        Ok(model.set_entries(positions.zip(slice("value", value, count)?).map(|((i, j), &value)| (i, j, value)))?)
    })
}

/// Sets the sense. The costs and the constant stay as they are.
///
/// @param sense A `centralpath_sense`.
#[unsafe(no_mangle)]
pub extern "C" fn centralpath_model_set_sense(model: *mut centralpath_model, sense: c_int) -> c_int {
    change(model, |model| {
        let known = [Sense::Minimize, Sense::Maximize].into_iter().find(|&known| sense_code(known) == sense);
        model.set_sense(known.ok_or_else(|| Refusal::argument(format!("sense is {sense}, but must be 1 or -1")))?);
        Ok(())
    })
}

pub fn sense_code(sense: Sense) -> c_int {
    (if sense == Sense::Maximize { CENTRALPATH_MAXIMIZE } else { CENTRALPATH_MINIMIZE }) as c_int
}

/// Sets the objective's constant term.
///
/// @param constant A finite number.
#[unsafe(no_mangle)]
pub extern "C" fn centralpath_model_set_constant(model: *mut centralpath_model, constant: f64) -> c_int {
    change(model, |model| Ok(model.set_constant(constant)?))
}
