//! e04saf and e04sac: from a named file to a new handle.

use super::{CROSSED_BOUNDS, refusal};
use crate::host::guard;
use crate::host::platform;
use crate::host::units;
use crate::nag::cl::{ClCode, NagError, with_fail};
use crate::nag::{BAD_ARGUMENT, Charlen, Failure, Integer, advisory_unit, fortran_string, handle, quoted, with_ifail};
use solver::internal::formats::{self, Dialect};
use std::ffi::{c_char, c_void};

const PINFO_LENGTH: usize = 100;

/// Reads an MPS file, which may be compressed with gzip, into a new handle. `ftype` is `MPS` or `M`, and `pinfo` has
/// 100 elements. Integer columns are relaxed. Notices go to the advisory unit unless `ifail` is 1 on entry.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn e04saf_(
    handle: *mut *mut c_void,
    file: *const c_char,
    ftype: *const c_char,
    pinfo: *mut Integer,
    ifail: *mut Integer,
    length_file: Charlen,
    length_ftype: Charlen,
) {
    // SAFETY: the caller passes the arguments that the header declares.
    unsafe {
        let is_noisy = !guard::value("ifail", ifail).is_ok_and(|mode| mode > 0);
        with_ifail("e04saf", ifail, || {
            let (file, ftype) =
                (fortran_string("file", file, length_file)?, fortran_string("ftype", ftype, length_ftype)?);
            read_into_handle(handle, ("file", file), ftype, pinfo, is_noisy)
        });
    }
}

/// The CL form of e04saf. Notices go to the advisory unit if `fail` is null or asks for printing.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn e04sac(
    handle: *mut *mut c_void,
    filename: *const c_char,
    ftype: *const c_char,
    pinfo: *mut Integer,
    fail: *mut NagError,
) {
    let in_cl = |failure: Failure| match failure.code {
        BAD_ARGUMENT => failure.in_cl(ClCode::NE_BAD_PARAM),
        CROSSED_BOUNDS => failure.in_cl(ClCode::NE_BOUND),
        _ => failure.in_cl(ClCode::NE_FILE),
    };
    // SAFETY: the caller passes the arguments that the header declares.
    unsafe {
        let is_noisy = !guard::value_mut("fail", fail).is_ok_and(|fail| fail.print == 0);
        with_fail(c"e04sac", fail, || {
            let (file, ftype) = (guard::c_string("filename", filename)?, guard::c_string("ftype", ftype)?);
            read_into_handle(handle, ("filename", file), ftype, pinfo, is_noisy).map_err(in_cl)
        });
    }
}

/// After a failure to read, `*handle` is null.
///
/// # Safety
/// `handle` and `pinfo` are null, or lead to a pointer and to 100 integers.
unsafe fn read_into_handle(
    handle: *mut *mut c_void,
    (name, file): (&str, &[u8]),
    ftype: &[u8],
    pinfo: *mut Integer,
    is_noisy: bool,
) -> Result<(), Failure> {
    // SAFETY: the caller's promise.
    let (handle, pinfo) =
        unsafe { (guard::value_mut("handle", handle)?, guard::slice_mut("pinfo", pinfo, PINFO_LENGTH)?) };
    *handle = std::ptr::null_mut();
    if !matches!(&ftype.trim_ascii().to_ascii_uppercase()[..], b"M" | b"MPS") {
        return Err(Failure::new(BAD_ARGUMENT, format!("On entry, ftype = {}.\nOnly 'MPS' is read.", quoted(ftype))));
    }
    if file.is_empty() || file.len() >= platform::LONGEST_PATH {
        return Err(Failure::new(BAD_ARGUMENT, format!("On entry, {name} = {}, which names no file.", quoted(file))));
    }
    let source = solver::printable(file);
    let read = formats::open(&platform::path(file)).and_then(|text| formats::read_mps(text, Dialect::Classic));
    let (mut model, notices) = read.map_err(|error| refusal(&error, &source))?;
    if is_noisy && !notices.is_empty() {
        // The model was read, whether or not the notices can be printed.
        let _ =
            units::write_lines(advisory_unit(), notices.iter().map(|notice| format!(" {}", notice.in_file(&source))));
    }
    // A handle holds the objective as the file has it.
    let maximise = model.maximise;
    model.set_sense(false);
    *handle = handle::adopt(model.lp, maximise, &[]);
    pinfo.copy_from_slice(&handle::problem_info(*handle)?);
    Ok(())
}
