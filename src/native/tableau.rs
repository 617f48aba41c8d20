//! The basis matrix and the simplex tableau, for cuts and branching.

use super::arguments::{fill, size};
use super::call::with_model;
use super::centralpath_model;
use crate::host::guard::{slice, slice_mut};
use std::ffi::c_int;

/// Gives the basic variables in rising order, which is the order of the columns of the basis matrix `B`. The variables
/// are the columns, and then the rows' values `r`: row `i` is variable `columns + i`. They satisfy `Ax - r = 0`, and `B`
/// is made of columns of `[A -I]`. The basis is that of `centralpath_model_get_basis`, made nonsingular if it is not.
///
/// @param variables Receives one element for each row.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn centralpath_model_get_basic_variables(
    model: *mut centralpath_model,
    variables: *mut i32,
) -> c_int {
    with_model(model, |state| {
        let basic = state.model.basic_variables()?;
        // SAFETY: the caller answers for the length.
        fill(unsafe { slice_mut("variables", variables, basic.len()) }?, basic.iter().map(|&j| j as i32));
        Ok(())
    })
}

/// Gives a row of the tableau `B^-1 [A -I]`. Its product with the values of the variables is zero.
///
/// @param position The place of its basic variable in `centralpath_model_get_basic_variables`.
/// @param values Receives an entry for each column, and then for each row.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn centralpath_model_get_tableau_row(
    model: *mut centralpath_model,
    position: i32,
    values: *mut f64,
) -> c_int {
    with_model(model, |state| {
        let row = state.model.tableau_row(size("position", position.into())?)?;
        // SAFETY: the caller answers for the length.
        fill(unsafe { slice_mut("values", values, row.len()) }?, row);
        Ok(())
    })
}

/// Gives a column of the tableau `B^-1 [A -I]`.
///
/// @param variable A column, or the number of columns plus a row.
/// @param values Receives an entry for each basic variable.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn centralpath_model_get_tableau_column(
    model: *mut centralpath_model,
    variable: i32,
    values: *mut f64,
) -> c_int {
    with_model(model, |state| {
        let column = state.model.tableau_column(size("variable", variable.into())?)?;
        // SAFETY: the caller answers for the length.
        fill(unsafe { slice_mut("values", values, column.len()) }?, column);
        Ok(())
    })
}

/// Solves a system with the basis matrix `B` of `centralpath_model_get_basic_variables`.
///
/// @param transposed 0 for `B v = rhs`, or anything else for `B'v = rhs`.
/// @param rhs As many numbers as there are rows.
/// @param solution Receives each element of `v`. It may be the same array as `rhs`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn centralpath_model_basis_solve(
    model: *mut centralpath_model,
    transposed: c_int,
    rhs: *const f64,
    solution: *mut f64,
) -> c_int {
    // SAFETY: the caller answers for the lengths, and `rhs` is no longer in use when `solution` is written.
    with_model(model, |state| unsafe {
        let (rhs, model) = (slice("rhs", rhs, state.model.rows())?, &mut state.model);
        let result = if transposed == 0 { model.basis_solve(rhs) } else { model.basis_solve_transposed(rhs) }?;
        fill(slice_mut("solution", solution, result.len())?, result);
        Ok(())
    })
}
