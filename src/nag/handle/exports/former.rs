//! The symbol `e04mtc`, for programs that were compiled when `NE_UNBOUNDED` had a number of our own.
//!
//! Clients of e04mfc test for NAG's number, so the name now has that one, and the header sends calls of e04mtc to
//! `centralpath_e04mtc`.

use super::cl::centralpath_e04mtc;
use crate::host::guard::value_mut;
use crate::nag::cl::{NagComm, NagError};
use crate::nag::{ClCode, Integer};
use std::ffi::{c_int, c_void};

const FORMER_UNBOUNDED: c_int = 10021;

/// As `centralpath_e04mtc`, but it gives 10021 for `NE_UNBOUNDED`. A macro hides it from programs that use this header.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn e04mtc(
    handle: *mut c_void,
    nvar: Integer,
    x: *mut f64,
    nnzu: Integer,
    u: *mut f64,
    rinfo: *mut f64,
    stats: *mut f64,
    monit: Option<unsafe extern "C" fn(*mut c_void, *const f64, *const f64, *mut NagComm, *mut Integer)>,
    comm: *mut NagComm,
    fail: *mut NagError,
) {
    // SAFETY: the caller keeps to the prototype.
    unsafe {
        // The handler must see the former number too.
        let handler = value_mut("fail", fail).ok().and_then(|fail| fail.handler.take());
        centralpath_e04mtc(handle, nvar, x, nnzu, u, rinfo, stats, monit, comm, fail);
        let Ok(fail) = value_mut("fail", fail) else { return };
        fail.handler = handler;
        if fail.code == ClCode::NE_UNBOUNDED as c_int {
            fail.code = FORMER_UNBOUNDED;
        }
        fail.call_handler(c"e04mtc");
    }
}
