//! Functions of runtimes that the host may have loaded, and that the library does not link.

use std::ffi::c_void;

/// The function that `dlsym` or `dlvsym` has just found, if any.
///
/// # Safety
/// `F` is the type of a pointer to it.
pub unsafe fn found<F>(address: *mut c_void) -> Option<F> {
    if address.is_null() {
        // SAFETY: only clears the error, which the host would otherwise take for its own.
        unsafe { libc::dlerror() };
        return None;
    }
    // SAFETY: the caller's promise.
    Some(unsafe { std::mem::transmute_copy::<*mut c_void, F>(&address) })
}
