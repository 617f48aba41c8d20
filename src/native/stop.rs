//! The caller's two ways to end a solve, a search for a conflict or ranging at any moment.

use super::call::{Refusal, with_model};
use super::centralpath_model;
use crate::host::guard;
use solver::{Clock, Stop};
use std::ffi::{c_int, c_void};
use std::sync::atomic::{AtomicI32, AtomicU64, Ordering::Relaxed};

/// The seconds between two calls of the stop callback.
const INTERVAL: f64 = 0.1;

/// Returns 0 to go on, or anything else to stop.
pub type centralpath_stop_callback = Option<unsafe extern "C" fn(data: *mut c_void) -> c_int>;

#[derive(Clone, Copy, Default)]
pub struct Stopper {
    flag: *const AtomicI32,
    callback: centralpath_stop_callback,
    data: *mut c_void,
}

// SAFETY: the flag is read atomically. `data` is never followed here, only handed back on the thread that called us.
unsafe impl Send for Stopper {}
// SAFETY: as above.
unsafe impl Sync for Stopper {}

impl Stopper {
    pub fn stop(self) -> Option<Stop> {
        (!self.flag.is_null() || self.callback.is_some()).then(|| {
            let due = AtomicU64::new((Clock::Wall.now() + INTERVAL).to_bits());
            Stop::when(move || self.is_requested(&due))
        })
    }

    /// `due` holds the bits of the time of the callback's next call.
    fn is_requested(self, due: &AtomicU64) -> bool {
        // SAFETY: the caller keeps the flag alive for as long as the model has it, and it was checked for alignment.
        if unsafe { self.flag.as_ref() }.is_some_and(|flag| flag.load(Relaxed) != 0) {
            return true;
        }
        self.callback.filter(|_| Clock::Wall.now() >= f64::from_bits(due.load(Relaxed))).is_some_and(|callback| {
            // SAFETY: the caller gave this function for this argument.
            let reply = guard::in_host(|| unsafe { callback(self.data) });
            due.store((Clock::Wall.now() + INTERVAL).to_bits(), Relaxed);
            reply != 0
        })
    }
}

/// Gives the model a stop flag, which any thread or signal handler may set. While it is not 0, a solve ends as
/// `CENTRALPATH_INTERRUPTED`, and a search for a conflict or ranging ends as it would at the time limit. The library
/// only reads it.
///
/// @param flag It must last until it is replaced or the model is freed. NULL removes it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn centralpath_model_set_stop_flag(model: *mut centralpath_model, flag: *const i32) -> c_int {
    with_model(model, |state| {
        if !flag.is_aligned() {
            return Err(Refusal::argument("flag is misaligned".to_owned()));
        }
        state.stopper.flag = flag.cast();
        state.stop = state.stopper.stop();
        Ok(())
    })
}

/// Has a function asked about 10 times a second whether to stop, in every phase that heeds the stop flag. It suits a
/// host that must poll for Ctrl-C.
///
/// @param callback It runs on the thread that called the library, and must return. NULL removes it.
/// @param data Handed to `callback`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn centralpath_model_set_stop_callback(
    model: *mut centralpath_model,
    callback: centralpath_stop_callback,
    data: *mut c_void,
) -> c_int {
    with_model(model, |state| {
        (state.stopper.callback, state.stopper.data) = (callback, data);
        state.stop = state.stopper.stop();
        Ok(())
    })
}
