//! Options under the names that e04mtf has for them.

use super::arguments::text;
use super::call::centralpath_error::CENTRALPATH_ERROR_OPTION;
use super::call::{Refusal, with_model};
use super::centralpath_model;
use crate::nag::handle;
use std::ffi::{c_char, c_int};

/// Sets an option of e04mtf for the model's solves, where it overrides the option of the same meaning that
/// `centralpath_model_set_option` sets. "Task" and "Infinite Bound Size" change the LP at once. The options about
/// printing and monitoring have no effect, since a model has its callbacks for those. MUMPS is refused.
///
/// @param setting "Name = value", such as "LPIPM Scaling = Geometric".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn centralpath_model_set_e04mtf_option(
    model: *mut centralpath_model,
    setting: *const c_char,
) -> c_int {
    with_model(model, |state| {
        // SAFETY: the caller answers for the string.
        let setting = unsafe { text("setting", setting) }?.as_bytes();
        let refusal = |cause: String| Refusal(CENTRALPATH_ERROR_OPTION, cause.into());
        let mut alone = handle::Options::default();
        alone.set(setting).map_err(|fault| refusal(fault.to_string()))?;
        if alone.has_simplex_options() || alone.linear_solver().is_external() {
            return Err(refusal("a model takes neither the Simplex options of e04mkf nor MUMPS".into()));
        }
        alone.reconcile(&mut state.model)?;
        state.solution = None;
        state.e04mtf.get_or_insert_default().set(setting).map_err(|fault| refusal(fault.to_string()))
    })
}
