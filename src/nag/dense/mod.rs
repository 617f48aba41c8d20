//! The e04mff family: dense LPs by the active-set method.
//!
//! The routines that end in `f` share one set of options, which lasts for the life of the process. Those that end in
//! `a` keep theirs in the caller's arrays and nowhere else. e04mfc has a struct of options, and e04mbf has none.

mod call;
mod cl;
mod easy;
mod option_input;
mod options;
mod printout;
mod route;

use super::arrays::at_least;
use super::keywords::{BAD_UNIT, INVALID_OPTION};
use super::{Charlen, Failure, Integer, Logical};
use super::{assign_string, fortran_string, guarded, print_error, quoted, string_length, with_ifail};
use crate::host::fork::Global;
use crate::host::guard::{slice_mut, value, value_mut};
use crate::host::units::Unit;
use call::Arguments;
use options::{DenseOptions, SAVED_INTEGERS, SAVED_LOGICALS, SAVED_REALS, Saved, Variant};
use std::ffi::c_char;

static SHARED_OPTIONS: Global<DenseOptions> = Global::new(DenseOptions::new(Variant::Shared));

/// Lets `change` work on e04mff's options. The lock is not held while it reads or prints.
fn change_shared_options(change: impl FnOnce(&mut DenseOptions) -> Result<(), Failure>) -> Result<(), Failure> {
    let mut options = SHARED_OPTIONS.with(|shared| *shared);
    let result = change(&mut options);
    SHARED_OPTIONS.with(|shared| *shared = options);
    result
}

/// Runs the body of an option routine in the guard. A failure is printed, and its code goes to `inform`.
///
/// # Safety
/// `inform` is null or leads to an `Integer`.
unsafe fn with_inform(routine: &str, inform: *mut Integer, body: impl FnOnce() -> Result<(), Failure>) {
    let failure = guarded(body).err();
    // SAFETY: the caller's promise.
    if let Ok(inform) = unsafe { value_mut("inform", inform) } {
        *inform = failure.as_ref().map_or(0, |failure| failure.code as Integer);
    }
    if let Some(Failure { message, .. }) = failure {
        print_error(&format!("{routine}: {message}"));
    }
}

/// Gives a failure the code that an option routine has for it.
fn as_inform<E: Into<Failure>>(code: i32) -> impl Fn(E) -> Failure {
    move |cause| Failure { code, ..cause.into() }
}

/// Solves a dense LP, with the options set by e04mgf and e04mhf. `a` is stored by columns.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn e04mff_(
    n: *const Integer,
    nclin: *const Integer,
    a: *const f64,
    lda: *const Integer,
    bl: *const f64,
    bu: *const f64,
    cvec: *const f64,
    istate: *mut Integer,
    x: *mut f64,
    iter: *mut Integer,
    obj: *mut f64,
    ax: *mut f64,
    clamda: *mut f64,
    iwork: *mut Integer,
    liwork: *const Integer,
    work: *mut f64,
    lwork: *const Integer,
    ifail: *mut Integer,
) {
    let arguments =
        Arguments { n, nclin, a, lda, bl, bu, cvec, istate, x, iter, obj, ax, clamda, iwork, liwork, work, lwork };
    // SAFETY: the caller passes what the prototype says.
    unsafe {
        with_ifail("e04mff", ifail, || {
            let options = SHARED_OPTIONS.with(|shared| *shared.end_listing());
            arguments.solve(&options)
        });
    }
}

/// As e04mff, with the options in arrays that e04wbf has prepared. Threads may solve side by side.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn e04mfa_(
    n: *const Integer,
    nclin: *const Integer,
    a: *const f64,
    lda: *const Integer,
    bl: *const f64,
    bu: *const f64,
    cvec: *const f64,
    istate: *mut Integer,
    x: *mut f64,
    iter: *mut Integer,
    obj: *mut f64,
    ax: *mut f64,
    clamda: *mut f64,
    iwork: *mut Integer,
    liwork: *const Integer,
    work: *mut f64,
    lwork: *const Integer,
    lwsav: *mut Logical,
    iwsav: *mut Integer,
    rwsav: *mut f64,
    ifail: *mut Integer,
) {
    let arguments =
        Arguments { n, nclin, a, lda, bl, bu, cvec, istate, x, iter, obj, ax, clamda, iwork, liwork, work, lwork };
    // SAFETY: the caller passes what the prototype says.
    unsafe {
        with_ifail("e04mfa", ifail, || {
            let options = Saved { lwsav, iwsav, rwsav }.change(|options| *options.end_listing())?;
            arguments.solve(&options)
        });
    }
}

/// Reads options for e04mff from a unit, from a `Begin` line to an `End` line.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn e04mgf_(ioptns: *const Integer, inform: *mut Integer) {
    // SAFETY: the caller passes two integers.
    unsafe {
        with_inform("e04mgf", inform, || {
            let unit = value("ioptns", ioptns).map_err(as_inform(BAD_UNIT))? as Unit;
            change_shared_options(|options| option_input::read_file(options, unit))
        });
    }
}

/// Reads options for e04mfa from a unit, from a `Begin` line to an `End` line.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn e04mga_(
    ioptns: *const Integer,
    lwsav: *mut Logical,
    iwsav: *mut Integer,
    rwsav: *mut f64,
    inform: *mut Integer,
) {
    // SAFETY: the caller passes what the prototype says.
    unsafe {
        with_inform("e04mga", inform, || {
            let unit = value("ioptns", ioptns).map_err(as_inform(BAD_UNIT))? as Unit;
            Saved { lwsav, iwsav, rwsav }.change(|options| option_input::read_file(options, unit))?
        });
    }
}

/// Sets one option for e04mff. A string that is not understood is reported on the error unit, and changes nothing.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn e04mhf_(str: *const c_char, length_str: Charlen) {
    // SAFETY: the caller passes a string and its length.
    unsafe {
        with_inform("e04mhf", std::ptr::null_mut(), || {
            let text = fortran_string("str", str, length_str)?;
            change_shared_options(|options| option_input::set(options, text))
        });
    }
}

/// Sets one option for e04mfa. `inform` is 5 if the string is not understood.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn e04mha_(
    str: *const c_char,
    lwsav: *mut Logical,
    iwsav: *mut Integer,
    rwsav: *mut f64,
    inform: *mut Integer,
    length_str: Charlen,
) {
    // SAFETY: the caller passes what the prototype says.
    unsafe {
        with_inform("e04mha", inform, || {
            let text = fortran_string("str", str, length_str).map_err(as_inform(INVALID_OPTION))?;
            Saved { lwsav, iwsav, rwsav }.change(|options| option_input::set(options, text))?
        });
    }
}

/// Prepares the arrays of e04mfa, e04mga and e04mha. They need 1, 120, 610 and 475 elements.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn e04wbf_(
    rname: *const c_char,
    cwsav: *mut c_char,
    lcwsav: *const Integer,
    lwsav: *mut Logical,
    llwsav: *const Integer,
    iwsav: *mut Integer,
    liwsav: *const Integer,
    rwsav: *mut f64,
    lrwsav: *const Integer,
    ifail: *mut Integer,
    length_rname: Charlen,
    length_cwsav: Charlen,
) {
    const CWSAV_WIDTH: usize = 80;
    let lengths = [
        ("lcwsav", lcwsav, 1),
        ("llwsav", llwsav, SAVED_LOGICALS),
        ("liwsav", liwsav, SAVED_INTEGERS),
        ("lrwsav", lrwsav, SAVED_REALS),
    ];
    // SAFETY: the caller passes what the prototype says, and the lengths are checked before the arrays are written.
    unsafe {
        with_ifail("e04wbf", ifail, || {
            check_routine_name(fortran_string("rname", rname, length_rname)?)?;
            for (name, length, least) in lengths {
                at_least(name, value(name, length)?, least)?;
            }
            let text = slice_mut("cwsav", cwsav.cast::<u8>(), string_length(length_cwsav).min(CWSAV_WIDTH))?;
            Saved { lwsav, iwsav, rwsav }.initialise()?;
            assign_string(text, b"");
            Ok(())
        });
    }
}

fn check_routine_name(rname: &[u8]) -> Result<(), Failure> {
    const NAMES: [&str; 6] = ["e04mfa", "e04mff", "e04mf", "nagf_opt_lp_solve", "opt_lp_solve", "lp_solve"];
    if NAMES.iter().any(|name| rname.trim_ascii().eq_ignore_ascii_case(name.as_bytes())) {
        return Ok(());
    }
    Err(Failure::new(1, format!("On entry, rname = {}.\nThis library's e04wbf serves e04mfa only.", quoted(rname))))
}
