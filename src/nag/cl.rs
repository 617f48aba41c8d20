//! The types and the error convention of NAG's CL interface, and its small routines.

use super::failure::MERE_WARNING;
use super::utilities::{close_file, file_mode, open_file};
use super::{Failure, Integer, guarded, handle, stop_program};
use crate::host::guard::{self, c_string, value_mut};
use crate::host::units::{self, Mode, STANDARD_ERROR, STANDARD_INPUT, STANDARD_OUTPUT, Unit};
use std::ffi::{CStr, c_char, c_int, c_void};
use std::mem::MaybeUninit;
use std::sync::atomic::{AtomicI64, Ordering::Relaxed};

/// The values of `NagError.code`. Only those under 10000 are NAG's own numbers, and 293 is a likely guess.
// Compiled programs hold these numbers: a new code goes at the end.
#[repr(C)]
#[derive(Clone, Copy, Debug, PartialEq)]
#[allow(non_camel_case_types)]
pub enum ClCode {
    NE_NOERROR = 0,
    NE_BAD_PARAM = 70,
    NW_SOLN_NOT_UNIQUE = 291,
    NE_UNBOUNDED = 292,
    NW_NOT_FEASIBLE = 293,
    NE_TOO_MANY_ITER = 357,
    NE_ALLOC_FAIL = 10001,
    NE_INTERNAL_ERROR,
    NE_HANDLE,
    NE_PHASE,
    NE_INT,
    NE_REF_MATCH,
    NE_INTARR,
    NE_NOT_INCREASING,
    NE_INVALID_CS,
    NE_BOUND,
    NE_INVALID_OPTION,
    NE_INVALID_FORMAT,
    NE_INVALID_VALUE,
    NW_TRUNCATED,
    NE_SETUP_ERROR,
    NE_USER_STOP,
    NE_TIME_LIMIT,
    NE_NO_IMPROVEMENT,
    NW_NOT_CONVERGED,
    NE_INFEASIBLE,
    NE_MAYBE_INFEASIBLE = 10022,
    NE_FILE,
    NW_TOO_MANY_ITER,
    NW_OVERFLOW_WARN,
    NE_OPT_NOT_INIT,
    NE_INT_ARG_LT,
    NE_2_INT_ARG_LT,
    NE_BOUND_LCON,
    NE_BOUND_EQ,
    NE_BOUND_EQ_LCON,
    NE_CVEC_NULL,
    NE_WARM_START,
    NE_STATE_VAL,
    NE_INVALID_INT_RANGE_1,
    NE_INVALID_INT_RANGE_2,
    NE_INVALID_REAL_RANGE_F,
    NE_INVALID_REAL_RANGE_FF,
    NE_NOT_APPEND_FILE,
    NE_WRITE_ERROR,
    NE_NOT_FUN_NAME,
    NE_NOT_READ_FILE,
    NE_INVALID_BEGIN,
    NE_FIELD_UNKNOWN,
    NE_NO_VALUE,
    NE_UNBALANCED_COMMENT,
    NE_STR_UNKNOWN,
    NE_E04NPC_NOT_INIT,
    NE_E04_OPTION_INVALID,
    NE_NOT_REQUIRED_ACC,
}

/// Zero is false.
pub type Boolean = c_int;

/// A unit, as x04acc gives one.
pub type FileId = Integer;

/// How a CL routine reports. Start it with `INIT_FAIL` or `SET_FAIL`. With a null one, a failure stops the program.
#[repr(C)]
pub struct NagError {
    pub code: c_int,
    /// Whether a failure's message goes to standard error.
    pub print: Boolean,
    pub message: [c_char; 512],
    /// Called after a failure, if it is not null.
    pub handler: Option<unsafe extern "C" fn(message: *const c_char, code: c_int, name: *const c_char)>,
    /// The `ifail` of the FL routine.
    pub errnum: Integer,
}

/// Passed on to a callback. `p`, `iuser` and `user` are for the caller's data.
#[repr(C)]
pub struct NagComm {
    pub flag: Integer,
    pub first: Boolean,
    pub nf: Integer,
    /// For `print_fun`: whether it is shown an iteration, and whether the result.
    pub it_prt: Boolean,
    pub sol_prt: Boolean,
    pub reserved: [Boolean; 7],
    pub p: *mut c_void,
    pub iuser: *mut Integer,
    pub user: *mut f64,
}

/// The type of an option's value.
#[repr(C)]
#[allow(non_camel_case_types, dead_code, clippy::enum_variant_names, reason = "the names are for the header")]
pub enum VariableType {
    Nag_Integer = 1,
    Nag_Real,
    Nag_Character,
}

/// Whether a solve starts from the states that it is given.
#[repr(C)]
#[derive(Clone, Copy)]
#[allow(non_camel_case_types, dead_code, clippy::enum_variant_names, reason = "the names are for the header")]
pub enum Nag_Start {
    Nag_StartNotSet = 1106,
    Nag_Cold,
    Nag_Warm,
    Nag_Hot,
    Nag_BasisFile = 12201,
}

/// The number in an enum of the caller's, which need not be one of its names.
pub fn number_of<T>(value: MaybeUninit<T>) -> c_int {
    const { assert!(size_of::<T>() == size_of::<c_int>()) };
    // SAFETY: an int of C's or of ours is there.
    unsafe { value.as_ptr().cast::<c_int>().read() }
}

/// Stores as much of `text` as fits before a closing NUL, and says whether that was all of it.
pub fn assign_c_string(target: &mut [u8], text: &[u8]) -> bool {
    let Some(kept) = target.len().checked_sub(1).map(|room| room.min(text.len())) else { return false };
    target[..kept].copy_from_slice(&text[..kept]);
    target[kept] = 0;
    kept == text.len()
}

/// Runs the body of a CL routine in the guard, and reports through `fail`.
///
/// # Safety
/// `fail` is null or leads to a `NagError` whose `print` and `handler` are set.
pub unsafe fn with_fail(routine: &CStr, fail: *mut NagError, body: impl FnOnce() -> Result<(), Failure>) {
    let mut failure = guarded(body).err();
    // SAFETY: the caller's promise.
    let fail = unsafe { value_mut("fail", fail) };
    let is_printed = fail.as_ref().map_or(true, |fail| fail.print != 0);
    let print = |message: &str| {
        let text = || format!("{}: {message}", routine.to_string_lossy());
        // There is nowhere left to report a failure to print.
        let _ = guard::run(|| units::write_lines(STANDARD_ERROR, text().lines()));
    };
    if let Some(warning) = failure.take_if(|failure| failure.code == MERE_WARNING).filter(|_| is_printed) {
        print(&warning.message);
    }
    let Some(failure) = failure else {
        if let Ok(fail) = fail {
            fail.record(ClCode::NE_NOERROR, 0, "NE_NOERROR:\n  No error");
        }
        return;
    };
    let code = handle::cl_code(&failure);
    let message = format!("{code:?}:\n  {}", failure.message.replace('\n', "\n  "));
    if !failure.silent && is_printed {
        print(&message);
    }
    let Ok(fail) = fail else { stop_program() };
    fail.record(code, failure.code, &message);
    drop((failure, message));
    // SAFETY: the caller's promise. We own nothing, so the handler need not return.
    unsafe { fail.call_handler(routine) };
}

impl NagError {
    /// Does nothing after a success.
    ///
    /// # Safety
    /// `handler` is null or can be called.
    unsafe fn call_handler(&self, routine: &CStr) {
        if let Some(handler) = self.handler.filter(|_| self.code != 0) {
            // SAFETY: the caller's own function, on strings that end in NUL.
            unsafe { handler(self.message.as_ptr(), self.code, routine.as_ptr()) };
        }
    }

    fn record(&mut self, code: ClCode, ifail: i32, message: &str) {
        (self.code, self.errnum) = (code as c_int, ifail as Integer);
        // SAFETY: `c_char` is a byte.
        let bytes = unsafe { std::slice::from_raw_parts_mut(self.message.as_mut_ptr().cast(), self.message.len()) };
        assign_c_string(bytes, message.as_bytes());
    }
}

/// Whether the library may be used. It needs no licence key, so this is always true.
#[unsafe(no_mangle)]
pub extern "C" fn a00acc() -> Boolean {
    1
}

/// Far above the units that Fortran programs choose for themselves.
const FIRST_FILE_ID: Unit = 1_000_000;

/// Opens a file for reading (`mode` 0), writing (1) or appending (2). A null or empty name is standard input or output.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn x04acc(filename: *const c_char, mode: Integer, fileid: *mut FileId, fail: *mut NagError) {
    static NEXT: AtomicI64 = AtomicI64::new(FIRST_FILE_ID);
    // SAFETY: the caller keeps to the prototype.
    unsafe {
        with_fail(c"x04acc", fail, || {
            let mode = file_mode(mode).map_err(|failure| failure.in_cl(ClCode::NE_INT))?;
            let (fileid, name) = (value_mut("fileid", fileid)?, c_string("filename", filename).unwrap_or_default());
            let mut unit = if mode == Mode::Read { STANDARD_INPUT } else { STANDARD_OUTPUT };
            if !name.is_empty() {
                unit = NEXT.fetch_add(1, Relaxed);
                open_file(unit, name, mode).map_err(|failure| failure.in_cl(ClCode::NE_FILE))?;
            }
            *fileid = unit as FileId;
            Ok(())
        });
    }
}

/// Closes a file that x04acc has opened.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn x04adc(fileid: FileId, fail: *mut NagError) {
    let close = || match fileid as Unit {
        STANDARD_INPUT | STANDARD_OUTPUT => Ok(()),
        unit => close_file("fileid", unit).map_err(|failure| failure.in_cl(ClCode::NE_FILE)),
    };
    // SAFETY: the caller keeps to the prototype.
    unsafe { with_fail(c"x04adc", fail, close) }
}
