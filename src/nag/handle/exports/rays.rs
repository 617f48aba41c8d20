//! Our additions to the suite: the proofs behind ifail 51 and 52.

use crate::host::guard::slice_mut;
use crate::nag::handle::codes::WRONG_LENGTH;
use crate::nag::handle::registry;
use crate::nag::handle::results::{Proof, not_available};
use crate::nag::{Failure, Integer, guarded};
use std::ffi::c_void;

/// After ifail 51: a multiplier for each of the `nclin` rows. With `z = -A'y`, each entry of `y` and `z` is positive
/// only on a finite lower bound and negative only on a finite upper one, and their products with those bounds have a
/// positive sum. Prints nothing, and returns 0 or a value of `ifail`: 3 if there is no such ray, 5 for a wrong length.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn centralpath_infeasibility_ray(handle: *mut c_void, nclin: Integer, y: *mut f64) -> Integer {
    // SAFETY: the caller passes `nclin` values.
    unsafe {
        copy_ray(handle, nclin, y, |proof| if let Proof::InfeasibilityRay(ray) = proof { Some(ray) } else { None })
    }
}

/// After ifail 52: a direction in the `nvar` variables along which the objective improves and nothing blocks.
/// Returns as `centralpath_infeasibility_ray` does.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn centralpath_unbounded_ray(handle: *mut c_void, nvar: Integer, direction: *mut f64) -> Integer {
    // SAFETY: the caller passes `nvar` values.
    unsafe {
        copy_ray(handle, nvar, direction, |proof| if let Proof::UnboundedRay(ray) = proof { Some(ray) } else { None })
    }
}

/// # Safety
/// `array` is null or leads to `length` values.
unsafe fn copy_ray(
    handle: *mut c_void,
    length: Integer,
    array: *mut f64,
    ray_of: fn(&Proof) -> Option<&[f64]>,
) -> Integer {
    let result = guarded(|| {
        registry::read(handle, |view| {
            let ray = ray_of(&view.problem.results.proof).ok_or_else(|| not_available("such ray"))?;
            if usize::try_from(length) != Ok(ray.len()) {
                return Err(Failure::new(WRONG_LENGTH, "The ray has another length."));
            }
            // SAFETY: the caller's promise.
            unsafe { slice_mut("ray", array, ray.len()) }?.copy_from_slice(ray);
            Ok(())
        })
    });
    result.map_or_else(|failure| failure.code as Integer, |()| 0)
}
