//! The types and the error convention of NAG's CL interface, and its two file routines.

use super::utilities::{close_file, file_mode, open_file};
use super::{Failure, Integer, guarded, handle, stop_program};
use crate::host::guard::{self, c_string, value_mut};
use crate::host::units::{self, Mode, STANDARD_ERROR, STANDARD_INPUT, STANDARD_OUTPUT, Unit};
use std::ffi::{CStr, c_char, c_int, c_void};
use std::sync::atomic::{AtomicI64, Ordering::Relaxed};

/// The values of `NagError.code`. Only 0, 70 and 357 are known to be NAG's own numbers.
// Compiled programs hold these numbers: a new code goes at the end.
#[repr(C)]
#[derive(Clone, Copy, Debug, PartialEq)]
#[allow(non_camel_case_types)]
pub enum ClCode {
    NE_NOERROR = 0,
    NE_BAD_PARAM = 70,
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
    NE_UNBOUNDED,
    NE_MAYBE_INFEASIBLE,
    NE_FILE,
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

/// Passed on to a monitor untouched. `p`, `iuser` and `user` are for the caller's data.
#[repr(C)]
pub struct NagComm {
    pub flag: Integer,
    pub first: Boolean,
    pub nf: Integer,
    pub reserved: [Boolean; 9],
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
    let failure = guarded(body).err();
    // SAFETY: the caller's promise.
    let fail = unsafe { value_mut("fail", fail) };
    let Some(failure) = failure else {
        if let Ok(fail) = fail {
            fail.record(ClCode::NE_NOERROR, 0, "NE_NOERROR:\n  No error");
        }
        return;
    };
    let code = handle::cl_code(&failure);
    let message = format!("{code:?}:\n  {}", failure.message.replace('\n', "\n  "));
    if !failure.silent && fail.as_ref().map_or(true, |fail| fail.print != 0) {
        let text = format!("{}: {message}", routine.to_string_lossy());
        // There is nowhere left to report a failure to print.
        let _ = guard::run(|| units::write_lines(STANDARD_ERROR, text.lines()));
    }
    let Ok(fail) = fail else { stop_program() };
    fail.record(code, failure.code, &message);
    drop((failure, message));
    if let Some(handler) = fail.handler {
        // SAFETY: the caller's own function, on strings that end in NUL. We own nothing, so it need not return.
        unsafe { handler(fail.message.as_ptr(), fail.code, routine.as_ptr()) };
    }
}

impl NagError {
    fn record(&mut self, code: ClCode, ifail: i32, message: &str) {
        (self.code, self.errnum) = (code as c_int, ifail as Integer);
        // SAFETY: `c_char` is a byte.
        let bytes = unsafe { std::slice::from_raw_parts_mut(self.message.as_mut_ptr().cast(), self.message.len()) };
        assign_c_string(bytes, message.as_bytes());
    }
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
