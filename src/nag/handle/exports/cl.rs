//! The CL interface: scalars go by value, strings end in NUL, and failures go to a `NagError`.

use super::routines;
use crate::host::guard::{c_string, slice_mut, value_mut};
use crate::nag::Integer;
use crate::nag::cl::{FileId, NagComm, NagError, VariableType, assign_c_string, with_fail};
use crate::nag::handle::model::checks;
use crate::nag::handle::solve::{Monitor, Solver};
use std::ffi::{c_char, c_int, c_void};

/// The CL form of e04raf.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn e04rac(handle: *mut *mut c_void, nvar: Integer, fail: *mut NagError) {
    // SAFETY: the caller keeps to the prototype.
    unsafe { with_fail(c"e04rac", fail, || routines::init(handle, nvar)) }
}

/// The CL form of e04rzf.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn e04rzc(handle: *mut *mut c_void, fail: *mut NagError) {
    // SAFETY: the caller keeps to the prototype.
    unsafe { with_fail(c"e04rzc", fail, || routines::free(handle)) }
}

/// The CL form of e04ref.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn e04rec(handle: *mut c_void, nvar: Integer, cvec: *const f64, fail: *mut NagError) {
    // SAFETY: the caller keeps to the prototype.
    unsafe { with_fail(c"e04rec", fail, || routines::set_linobj(handle, nvar, cvec)) }
}

/// The CL form of e04rff.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn e04rfc(
    handle: *mut c_void,
    nnzc: Integer,
    idxc: *const Integer,
    c: *const f64,
    nnzh: Integer,
    irowh: *const Integer,
    icolh: *const Integer,
    h: *const f64,
    fail: *mut NagError,
) {
    // SAFETY: the caller keeps to the prototype.
    unsafe { with_fail(c"e04rfc", fail, || routines::set_quadobj(handle, (nnzc, idxc, c), nnzh, (irowh, icolh, h))) }
}

/// The CL form of e04rhf.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn e04rhc(
    handle: *mut c_void,
    nvar: Integer,
    bl: *const f64,
    bu: *const f64,
    fail: *mut NagError,
) {
    // SAFETY: the caller keeps to the prototype.
    unsafe { with_fail(c"e04rhc", fail, || routines::set_simplebounds(handle, nvar, bl, bu)) }
}

/// The CL form of e04rjf.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn e04rjc(
    handle: *mut c_void,
    nclin: Integer,
    bl: *const f64,
    bu: *const f64,
    nnzb: Integer,
    irowb: *const Integer,
    icolb: *const Integer,
    b: *const f64,
    idlc: *mut Integer,
    fail: *mut NagError,
) {
    // SAFETY: the caller keeps to the prototype.
    unsafe {
        with_fail(c"e04rjc", fail, || routines::set_linconstr(handle, (nclin, bl, bu), nnzb, (irowb, icolb, b), idlc))
    }
}

/// The CL form of e04rcf.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn e04rcc(
    handle: *mut c_void,
    ptype: *const c_char,
    lidx: Integer,
    idx: *const Integer,
    fail: *mut NagError,
) {
    // SAFETY: the caller keeps to the prototype.
    unsafe { with_fail(c"e04rcc", fail, || routines::set_property(handle, c_string("ptype", ptype)?, lidx, idx)) }
}

/// The CL form of e04taf.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn e04tac(handle: *mut c_void, nadd: Integer, nvar: *mut Integer, fail: *mut NagError) {
    // SAFETY: the caller keeps to the prototype.
    unsafe { with_fail(c"e04tac", fail, || routines::add_vars(handle, nadd, nvar)) }
}

/// The CL form of e04tbf.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn e04tbc(
    handle: *mut c_void,
    comp: *const c_char,
    lidx: Integer,
    idx: *const Integer,
    fail: *mut NagError,
) {
    // SAFETY: the caller keeps to the prototype.
    unsafe { with_fail(c"e04tbc", fail, || routines::set_enabled(handle, c_string("comp", comp)?, lidx, idx, true)) }
}

/// The CL form of e04tcf.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn e04tcc(
    handle: *mut c_void,
    comp: *const c_char,
    lidx: Integer,
    idx: *const Integer,
    fail: *mut NagError,
) {
    // SAFETY: the caller keeps to the prototype.
    unsafe { with_fail(c"e04tcc", fail, || routines::set_enabled(handle, c_string("comp", comp)?, lidx, idx, false)) }
}

/// The CL form of e04tdf.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn e04tdc(
    handle: *mut c_void,
    comp: *const c_char,
    idx: Integer,
    bli: f64,
    bui: f64,
    fail: *mut NagError,
) {
    // SAFETY: the caller keeps to the prototype.
    unsafe { with_fail(c"e04tdc", fail, || routines::set_bound(handle, c_string("comp", comp)?, idx, bli, bui)) }
}

/// The CL form of e04tef.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn e04tec(handle: *mut c_void, idxci: Integer, ci: f64, fail: *mut NagError) {
    // SAFETY: the caller keeps to the prototype.
    unsafe { with_fail(c"e04tec", fail, || routines::set_linobj_coeff(handle, idxci, ci)) }
}

/// The CL form of e04tjf.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn e04tjc(handle: *mut c_void, idlc: Integer, icolbj: Integer, bij: f64, fail: *mut NagError) {
    // SAFETY: the caller keeps to the prototype.
    unsafe { with_fail(c"e04tjc", fail, || routines::set_linconstr_coeff(handle, idlc, icolbj, bij)) }
}

/// The CL form of e04rxf.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn e04rxc(
    handle: *mut c_void,
    cmdstr: *const c_char,
    ioflag: Integer,
    lrarr: *mut Integer,
    rarr: *mut f64,
    fail: *mut NagError,
) {
    // SAFETY: the caller keeps to the prototype.
    unsafe {
        with_fail(c"e04rxc", fail, || routines::set_get_real(handle, c_string("cmdstr", cmdstr)?, ioflag, lrarr, rarr))
    }
}

/// The CL form of e04rwf.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn e04rwc(
    handle: *mut c_void,
    cmdstr: *const c_char,
    ioflag: Integer,
    liarr: *mut Integer,
    iarr: *mut Integer,
    fail: *mut NagError,
) {
    // SAFETY: the caller keeps to the prototype.
    unsafe {
        with_fail(c"e04rwc", fail, || {
            routines::set_get_integer(handle, c_string("cmdstr", cmdstr)?, ioflag, liarr, iarr)
        })
    }
}

/// The CL form of e04ryf.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn e04ryc(handle: *mut c_void, fileid: FileId, cmdstr: *const c_char, fail: *mut NagError) {
    // SAFETY: the caller keeps to the prototype.
    unsafe { with_fail(c"e04ryc", fail, || routines::print(handle, "fileid", fileid, c_string("cmdstr", cmdstr)?)) }
}

/// The CL form of e04zmf.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn e04zmc(handle: *mut c_void, optstr: *const c_char, fail: *mut NagError) {
    // SAFETY: the caller keeps to the prototype.
    unsafe { with_fail(c"e04zmc", fail, || routines::opt_set(handle, c_string("optstr", optstr)?)) }
}

/// The CL form of e04zpf.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn e04zpc(handle: *mut c_void, fileid: FileId, fail: *mut NagError) {
    // SAFETY: the caller keeps to the prototype.
    unsafe { with_fail(c"e04zpc", fail, || routines::opt_set_file(handle, "fileid", fileid)) }
}

/// The CL form of e04znf. `lcvalue` counts the closing NUL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn e04znc(
    handle: *mut c_void,
    optstr: *const c_char,
    ivalue: *mut Integer,
    rvalue: *mut f64,
    cvalue: *mut c_char,
    lcvalue: Integer,
    optype: *mut VariableType,
    fail: *mut NagError,
) {
    // SAFETY: the caller keeps to the prototype. `optype` is a C enum, which may hold any `int` on entry.
    unsafe {
        let store_type = |kind| Ok(value_mut("optype", optype.cast::<c_int>()).map(|optype| *optype = kind as c_int)?);
        let store_word = |word: &[u8]| {
            let room = checks::size("lcvalue", lcvalue, i32::MAX as usize)?.min(word.len() + 1);
            Ok(assign_c_string(slice_mut("cvalue", cvalue.cast(), room)?, word))
        };
        with_fail(c"e04znc", fail, || {
            routines::opt_get(handle, c_string("optstr", optstr)?, (ivalue, rvalue), store_type, store_word)
        });
    }
}

/// The CL form of e04mtf.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn e04mtc(
    handle: *mut c_void,
    nvar: Integer,
    x: *mut f64,
    nnzu: Integer,
    u: *mut f64,
    rinfo: *mut f64,
    stats: *mut f64,
    monit: Option<
        unsafe extern "C" fn(
            handle: *mut c_void,
            rinfo: *const f64,
            stats: *const f64,
            comm: *mut NagComm,
            inform: *mut Integer,
        ),
    >,
    comm: *mut NagComm,
    fail: *mut NagError,
) {
    let monitor = monit.map(|monit| {
        move |rinfo: &[f64], stats: &[f64]| {
            let mut inform = 0;
            // SAFETY: the caller's own function, on its own pointers and on arrays of the promised length.
            unsafe { monit(handle, rinfo.as_ptr(), stats.as_ptr(), comm, &mut inform) };
            inform
        }
    });
    let solver = Solver::InteriorPoint(monitor.as_ref().map(|monitor| monitor as Monitor));
    // SAFETY: the caller keeps to the prototype.
    unsafe { with_fail(c"e04mtc", fail, || routines::solve_lp(handle, (nvar, x), (nnzu, u), (rinfo, stats), solver)) }
}

/// The CL form of e04mkf.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn e04mkc(
    handle: *mut c_void,
    nvar: Integer,
    x: *mut f64,
    nnzu: Integer,
    u: *mut f64,
    rinfo: *mut f64,
    stats: *mut f64,
    _monit: Option<
        unsafe extern "C" fn(
            handle: *mut c_void,
            rinfo: *const f64,
            stats: *const f64,
            comm: *mut NagComm,
            inform: *mut Integer,
        ),
    >,
    _comm: *mut NagComm,
    fail: *mut NagError,
) {
    // SAFETY: the caller keeps to the prototype.
    unsafe {
        with_fail(c"e04mkc", fail, || routines::solve_lp(handle, (nvar, x), (nnzu, u), (rinfo, stats), Solver::Simplex))
    }
}
