//! Making, copying, reading, writing and freeing models.

use super::arguments::{self, fill, output};
use super::call::{Reply, borrow, call, change, with_model};
use super::centralpath_model;
use super::results::current_basis;
use crate::host::guard;
use crate::host::handles::{self, Loan};
use solver::ReadOptions;
use std::ffi::{c_char, c_int};
use std::ptr::null_mut;

/// The library's version, such as "0.1.0".
#[unsafe(no_mangle)]
pub extern "C" fn centralpath_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}

/// Leaves a null pointer in `place` unless `make` succeeds.
fn open(place: &mut *mut centralpath_model, make: impl FnOnce() -> Reply<centralpath_model>) -> Reply {
    *place = null_mut();
    *place = handles::open(make()?).cast();
    Ok(())
}

/// Makes a minimization with no rows and no columns.
///
/// @param model Receives the model, which `centralpath_model_free` frees.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn centralpath_model_new(model: *mut *mut centralpath_model) -> c_int {
    // SAFETY: the caller answers for the pointer.
    call(|| open(unsafe { guard::value_mut("model", model) }?, || Ok(Default::default())))
}

/// Makes a model with the same data, names, options and basis. It has no callbacks and no solution.
///
/// @param copy Receives the new model.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn centralpath_model_copy(
    model: *mut centralpath_model,
    copy: *mut *mut centralpath_model,
) -> c_int {
    // SAFETY: the caller answers for the pointer.
    with_model(model, |state| unsafe {
        open(guard::value_mut("copy", copy)?, || {
            Ok(centralpath_model {
                model: state.model.try_clone()?,
                options: state.options.clone(),
                e04mtf: state.e04mtf.clone(),
                ..Default::default()
            })
        })
    })
}

/// Frees a model. A null pointer is ignored, and any later use of the model is refused.
#[unsafe(no_mangle)]
pub extern "C" fn centralpath_model_free(model: *mut centralpath_model) -> c_int {
    call(|| if model.is_null() { Ok(()) } else { borrow(model).map(Loan::close) })
}

/// Replaces the model's LP by a file's. The options and callbacks stay, and the reader's notices go to the log.
///
/// @param path The file. Its format and compression are known by its content.
/// @param integer_columns Receives the number of columns that the file marks as integer, which become continuous. If it
///     is NULL, a file that has any is refused.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn centralpath_model_read(
    model: *mut centralpath_model,
    path: *const c_char,
    integer_columns: *mut i64,
) -> c_int {
    with_model(model, |state| {
        // SAFETY: the caller answers for the pointers.
        let (path, count) = unsafe { (arguments::path(path)?, output("integer_columns", integer_columns, 1)?) };
        let reading = ReadOptions::new().relax_integers(!count.is_empty()).read(path)?;
        fill(count, [reading.integer_columns.len() as i64]);
        state.model = reading.model;
        state.drop_solutions();
        reading.notices.iter().for_each(|notice| state.listeners.log(notice));
        Ok(())
    })
}

/// Writes the model to a file. Missing names are made up. Names that the format cannot hold are replaced, with a notice
/// in the log.
///
/// @param path The file, whose extension names the format: `.mps` or `.lp`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn centralpath_model_write(model: *mut centralpath_model, path: *const c_char) -> c_int {
    with_model(model, |state| {
        // SAFETY: the caller answers for the pointer.
        let notices = state.model.write(unsafe { arguments::path(path) }?)?;
        notices.iter().for_each(|notice| state.listeners.log(notice));
        Ok(())
    })
}

/// Sets the basis to start from, from a file, and drops the solution.
///
/// @param path The file, in MPS basis format or in HiGHS's.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn centralpath_model_read_basis(model: *mut centralpath_model, path: *const c_char) -> c_int {
    change(model, |model| {
        // SAFETY: the caller answers for the pointer.
        let basis = model.read_basis(unsafe { arguments::path(path) }?)?;
        Ok(model.set_basis(&basis)?)
    })
}

/// Writes the basis that `centralpath_model_get_basis` gives, in MPS basis format. Notices go to the log.
///
/// @param path The file.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn centralpath_model_write_basis(model: *mut centralpath_model, path: *const c_char) -> c_int {
    with_model(model, |state| {
        // SAFETY: the caller answers for the pointer.
        let notices = state.model.write_basis(&*current_basis(state)?, unsafe { arguments::path(path) }?)?;
        notices.iter().for_each(|notice| state.listeners.log(notice));
        Ok(())
    })
}
