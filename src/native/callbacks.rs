//! The caller's log and progress functions. They run in the host's own floating-point environment.

use super::arguments::put;
use super::call::{Refusal, call, with_model};
use super::centralpath_model;
use crate::host::guard;
use centralpath_stage::*;
use solver::{Callbacks, Progress, Stage};
use std::cell::Cell;
use std::ffi::{c_char, c_int, c_void};
use std::ops::ControlFlow;
use std::ptr;

/// Which method is at work.
#[repr(C)]
pub enum centralpath_stage {
    /// An interior-point method.
    CENTRALPATH_STAGE_INTERIOR_POINT = 0,
    /// The simplex method, on its own or in a crossover.
    CENTRALPATH_STAGE_SIMPLEX = 1,
}

/// The state of a running solve. Later releases may add members at the end.
#[repr(C)]
pub struct centralpath_progress {
    /// A `centralpath_stage`.
    pub stage: c_int,
    /// Interior-point and first-order iterations so far.
    pub iterations: i64,
    /// Simplex steps so far.
    pub simplex_iterations: i64,
    /// The objective at the current point, in the model's sense.
    pub objective: f64,
    /// How far the point is from feasible, in the presolved and scaled LP.
    pub primal_infeasibility: f64,
    /// The same for its duals.
    pub dual_infeasibility: f64,
    /// Since the solve began.
    pub seconds: f64,
}

/// Takes one line of the log, without a line ending. The text lasts until it returns.
pub type centralpath_log_callback = Option<unsafe extern "C" fn(line: *const c_char, data: *mut c_void)>;

/// Returns 0 to go on, or anything else to end the solve as `CENTRALPATH_INTERRUPTED`.
pub type centralpath_progress_callback =
    Option<unsafe extern "C" fn(progress: *const centralpath_progress, data: *mut c_void) -> c_int>;

/// Each function with its `data`.
#[derive(Clone, Copy, Default)]
pub struct Listeners {
    log: (centralpath_log_callback, *mut c_void),
    progress: (centralpath_progress_callback, *mut c_void),
}

// SAFETY: the data pointers are never followed here, only handed back on the thread that the caller has chosen.
unsafe impl Send for Listeners {}

thread_local! {
    /// The model whose progress callback is running on this thread, and what that was called for.
    static SHOWN: Cell<(*mut centralpath_model, *const Progress<'static>)> =
        const { Cell::new((ptr::null_mut(), ptr::null())) };
}

impl Listeners {
    /// Runs `solve` with callbacks that lead to the caller's functions.
    pub fn hearing<T>(self, model: *mut centralpath_model, solve: impl FnOnce(Callbacks) -> T) -> T {
        let mut log = |line: &str| self.log(line);
        let mut progress = |now: &Progress| self.progress(model, now);
        let mut callbacks = Callbacks::default();
        if self.log.0.is_some() {
            callbacks = callbacks.log(&mut log);
        }
        if self.progress.0.is_some() {
            callbacks = callbacks.progress(&mut progress);
        }
        solve(callbacks)
    }

    pub fn log(&self, line: &str) {
        if let (Some(callback), data) = self.log {
            let line = [line, "\0"].concat();
            // SAFETY: the caller gave this function for these arguments.
            guard::in_host(|| unsafe { callback(line.as_ptr().cast(), data) });
        }
    }

    fn progress(&self, model: *mut centralpath_model, now: &Progress) -> ControlFlow<()> {
        let (Some(callback), data) = self.progress else { return ControlFlow::Continue(()) };
        let is_simplex = now.stage == Stage::Simplex;
        let progress = centralpath_progress {
            stage: (if is_simplex { CENTRALPATH_STAGE_SIMPLEX } else { CENTRALPATH_STAGE_INTERIOR_POINT }) as c_int,
            iterations: now.iterations as i64,
            simplex_iterations: now.simplex_iterations as i64,
            objective: now.objective,
            primal_infeasibility: now.primal_infeasibility,
            dual_infeasibility: now.dual_infeasibility,
            seconds: now.seconds,
        };
        let outer = SHOWN.replace((model, ptr::from_ref(now).cast()));
        // SAFETY: the caller gave this function for these arguments.
        let reply = guard::in_host(|| unsafe { callback(&progress, data) });
        SHOWN.set(outer);
        if reply == 0 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    }
}

/// Sends the log to a function. Without one, the library prints nothing. The log is for people, and its layout may
/// change.
///
/// @param callback It runs on the thread that called the library, and must return. NULL removes it.
/// @param data Handed to `callback`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn centralpath_model_set_log_callback(
    model: *mut centralpath_model,
    callback: centralpath_log_callback,
    data: *mut c_void,
) -> c_int {
    with_model(model, |state| {
        state.listeners.log = (callback, data);
        Ok(())
    })
}

/// Has a function called at the interior point's start, after each of its iterations, and now and then during simplex
/// steps. It may use other models, but of this one only `centralpath_model_get_iterate`.
///
/// @param callback It runs on the thread that called the library, and must return. NULL removes it.
/// @param data Handed to `callback`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn centralpath_model_set_progress_callback(
    model: *mut centralpath_model,
    callback: centralpath_progress_callback,
    data: *mut c_void,
) -> c_int {
    with_model(model, |state| {
        state.listeners.progress = (callback, data);
        Ok(())
    })
}

/// Gives the current point, from inside the model's progress callback at `CENTRALPATH_STAGE_INTERIOR_POINT`.
///
/// @param x Receives the value of each column.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn centralpath_model_get_iterate(model: *mut centralpath_model, x: *mut f64) -> c_int {
    // SAFETY: the progress is shown only while `Listeners::progress` runs, further up this thread's stack. The caller
    // answers for the length.
    call(|| unsafe {
        match SHOWN.get() {
            (shown, progress) if shown == model && !progress.is_null() => put("x", x, &(*progress).x()?),
            _ => Err(Refusal::unavailable("only the progress callback of model can get its iterate")),
        }
    })
}
