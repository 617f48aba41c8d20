//! The names of rows and columns.

use super::arguments::{put, put_text, size, text};
use super::call::{Refusal, Reply, with_model};
use super::centralpath_model;
use solver::internal::memory::Grow;
use std::ffi::{c_char, c_int};

/// Names a column. Names need not differ.
///
/// @param column The column.
/// @param name UTF-8 text, which is copied. An empty name is none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn centralpath_model_set_column_name(
    model: *mut centralpath_model,
    column: i32,
    name: *const c_char,
) -> c_int {
    // SAFETY: the caller answers for the string.
    with_model(model, |state| unsafe {
        Ok(state.model.set_column_name(size("column", column.into())?, text("name", name)?)?)
    })
}

/// Names a row.
///
/// @param row The row.
/// @param name UTF-8 text, which is copied. An empty name is none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn centralpath_model_set_row_name(
    model: *mut centralpath_model,
    row: i32,
    name: *const c_char,
) -> c_int {
    // SAFETY: the caller answers for the string.
    with_model(model, |state| unsafe { Ok(state.model.set_row_name(size("row", row.into())?, text("name", name)?)?) })
}

fn existing(name: &str, index: i32, count: usize) -> Reply<usize> {
    let found = usize::try_from(index).ok().filter(|&index| index < count);
    found.ok_or_else(|| Refusal::argument(format!("{name} is {index}, but the number of {name}s is {count}")))
}

/// Gives the name of a column, which is empty if it has none.
///
/// @param column The column.
/// @param buffer Receives the name and a final NUL. It may be NULL.
/// @param capacity The bytes in `buffer`. Too few are an error.
/// @param length Receives the bytes in the name without the NUL, even if `capacity` is too small. It may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn centralpath_model_get_column_name(
    model: *mut centralpath_model,
    column: i32,
    buffer: *mut c_char,
    capacity: i64,
    length: *mut i64,
) -> c_int {
    with_model(model, |state| {
        let name = state.model.column_name(existing("column", column, state.model.columns())?);
        // SAFETY: the caller answers for the pointers.
        unsafe { put_text(name.unwrap_or(""), buffer, capacity, length) }
    })
}

/// Gives the name of a row, which is empty if it has none.
///
/// @param row The row.
/// @param buffer Receives the name and a final NUL. It may be NULL.
/// @param capacity The bytes in `buffer`. Too few are an error.
/// @param length Receives the bytes in the name without the NUL, even if `capacity` is too small. It may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn centralpath_model_get_row_name(
    model: *mut centralpath_model,
    row: i32,
    buffer: *mut c_char,
    capacity: i64,
    length: *mut i64,
) -> c_int {
    with_model(model, |state| {
        let name = state.model.row_name(existing("row", row, state.model.rows())?);
        // SAFETY: the caller answers for the pointers.
        unsafe { put_text(name.unwrap_or(""), buffer, capacity, length) }
    })
}

/// Each name with a NUL after it.
fn listed<'a>(names: impl Iterator<Item = Option<&'a str>>) -> Vec<u8> {
    let mut list = Vec::new();
    names.for_each(|name| list.append_all(name.unwrap_or("").bytes().chain([0])));
    list
}

/// Gives the names of all the columns as one text, in which a NUL follows each name.
///
/// @param buffer Receives the text and one more NUL. It may be NULL.
/// @param capacity The bytes in `buffer`. Too few are an error.
/// @param length Receives the bytes in the text, even if `capacity` is too small. It may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn centralpath_model_get_column_names(
    model: *mut centralpath_model,
    buffer: *mut c_char,
    capacity: i64,
    length: *mut i64,
) -> c_int {
    with_model(model, |state| {
        let names = listed((0..state.model.columns()).map(|k| state.model.column_name(k)));
        // SAFETY: the caller answers for the pointers.
        unsafe { put_text(names, buffer, capacity, length) }
    })
}

/// Finds a column by its name, in constant time after the first search.
///
/// @param name The name.
/// @param column Receives the first column that has it, or -1 if none has.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn centralpath_model_find_column(
    model: *mut centralpath_model,
    name: *const c_char,
    column: *mut i32,
) -> c_int {
    // SAFETY: the caller answers for the pointers.
    with_model(model, |state| unsafe {
        put("column", column, &[state.model.column_index(text("name", name)?).map_or(-1, |k| k as i32)])
    })
}

/// Gives the names of all the rows as one text, in which a NUL follows each name.
///
/// @param buffer Receives the text and one more NUL. It may be NULL.
/// @param capacity The bytes in `buffer`. Too few are an error.
/// @param length Receives the bytes in the text, even if `capacity` is too small. It may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn centralpath_model_get_row_names(
    model: *mut centralpath_model,
    buffer: *mut c_char,
    capacity: i64,
    length: *mut i64,
) -> c_int {
    with_model(model, |state| {
        let names = listed((0..state.model.rows()).map(|k| state.model.row_name(k)));
        // SAFETY: the caller answers for the pointers.
        unsafe { put_text(names, buffer, capacity, length) }
    })
}

/// Finds a row by its name, in constant time after the first search.
///
/// @param name The name.
/// @param row Receives the first row that has it, or -1 if none has.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn centralpath_model_find_row(
    model: *mut centralpath_model,
    name: *const c_char,
    row: *mut i32,
) -> c_int {
    // SAFETY: the caller answers for the pointers.
    with_model(model, |state| unsafe {
        put("row", row, &[state.model.row_index(text("name", name)?).map_or(-1, |k| k as i32)])
    })
}
