//! Reading back one row, one column or one entry of the matrix.

use super::arguments::{fill, output, put, size};
use super::call::{Reply, with_model};
use super::centralpath_model;
use crate::host::guard;
use std::ffi::c_int;

/// # Safety
/// Each pointer is null, or leads to room for what it receives.
unsafe fn put_entries(
    entries: &[(usize, f64)],
    count: *mut i64,
    (name, index): (&'static str, *mut i32),
    value: *mut f64,
) -> Reply {
    // SAFETY: the caller answers for the lengths.
    unsafe {
        fill(output(name, index, entries.len())?, entries.iter().map(|entry| entry.0 as i32));
        fill(output("value", value, entries.len())?, entries.iter().map(|entry| entry.1));
        put("count", count, &[entries.len() as i64])
    }
}

/// Gives the nonzeros of a row, by rising column. Any output may be NULL, so a first call can ask for the count alone.
///
/// @param row The row.
/// @param count Receives the number of nonzeros.
/// @param column Receives the column of each.
/// @param value Receives the value of each.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn centralpath_model_get_row_entries(
    model: *mut centralpath_model,
    row: i32,
    count: *mut i64,
    column: *mut i32,
    value: *mut f64,
) -> c_int {
    with_model(model, |state| {
        let entries = state.model.row_entries(size("row", row.into())?)?;
        // SAFETY: the caller answers for the lengths.
        unsafe { put_entries(&entries, count, ("column", column), value) }
    })
}

/// Gives the nonzeros of a column, by rising row. Any output may be NULL, so a first call can ask for the count alone.
///
/// @param column The column.
/// @param count Receives the number of nonzeros.
/// @param row Receives the row of each.
/// @param value Receives the value of each.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn centralpath_model_get_column_entries(
    model: *mut centralpath_model,
    column: i32,
    count: *mut i64,
    row: *mut i32,
    value: *mut f64,
) -> c_int {
    with_model(model, |state| {
        let entries = state.model.column_entries(size("column", column.into())?)?;
        // SAFETY: the caller answers for the lengths.
        unsafe { put_entries(&entries, count, ("row", row), value) }
    })
}

/// Gives one entry of the matrix.
///
/// @param row Its row.
/// @param column Its column.
/// @param value Receives it, which may be zero.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn centralpath_model_get_entry(
    model: *mut centralpath_model,
    row: i32,
    column: i32,
    value: *mut f64,
) -> c_int {
    with_model(model, |state| {
        let entry = state.model.entry(size("row", row.into())?, size("column", column.into())?)?;
        // SAFETY: the caller answers for the pointer.
        *unsafe { guard::value_mut("value", value) }? = entry;
        Ok(())
    })
}
