//! The FL interface: every argument is a pointer, and the lengths of strings come last.

use super::routines::{self, handle_at};
use crate::host::guard::{slice_mut, value, value_mut};
use crate::nag::handle::solve::{Monitor, Solver};
use crate::nag::{Charlen, Failure, Integer, assign_string, fortran_string, string_length, with_ifail};
use std::ffi::{c_char, c_void};

/// Runs the body of a routine, which is given the handle at `place`.
///
/// # Safety
/// `place` and `ifail` are null, or lead to their values.
unsafe fn call(
    routine: &str,
    place: *mut *mut c_void,
    ifail: *mut Integer,
    body: impl FnOnce(*mut c_void) -> Result<(), Failure>,
) {
    // SAFETY: the caller's promise.
    unsafe { with_ifail(routine, ifail, || body(handle_at(place)?)) }
}

/// Makes a handle for a model of `nvar` variables.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn e04raf_(handle: *mut *mut c_void, nvar: *const Integer, ifail: *mut Integer) {
    // SAFETY: the caller keeps to the prototype.
    unsafe { with_ifail("e04raf", ifail, || routines::init(handle, value("nvar", nvar)?)) }
}

/// Frees a handle and sets it to null. One that is null already is left so.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn e04rzf_(handle: *mut *mut c_void, ifail: *mut Integer) {
    // SAFETY: the caller keeps to the prototype.
    unsafe { with_ifail("e04rzf", ifail, || routines::free(handle)) }
}

/// Sets a dense linear objective.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn e04ref_(
    handle: *mut *mut c_void,
    nvar: *const Integer,
    cvec: *const f64,
    ifail: *mut Integer,
) {
    // SAFETY: the caller keeps to the prototype.
    unsafe { call("e04ref", handle, ifail, |handle| routines::set_linobj(handle, value("nvar", nvar)?, cvec)) }
}

/// Sets the objective c'x + x'Hx/2, both parts sparse. With no terms at all, removes the objective.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn e04rff_(
    handle: *mut *mut c_void,
    nnzc: *const Integer,
    idxc: *const Integer,
    c: *const f64,
    nnzh: *const Integer,
    irowh: *const Integer,
    icolh: *const Integer,
    h: *const f64,
    ifail: *mut Integer,
) {
    // SAFETY: the caller keeps to the prototype.
    unsafe {
        call("e04rff", handle, ifail, |handle| {
            routines::set_quadobj(handle, (value("nnzc", nnzc)?, idxc, c), value("nnzh", nnzh)?, (irowh, icolh, h))
        })
    }
}

/// Sets the bounds of all variables.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn e04rhf_(
    handle: *mut *mut c_void,
    nvar: *const Integer,
    bl: *const f64,
    bu: *const f64,
    ifail: *mut Integer,
) {
    // SAFETY: the caller keeps to the prototype.
    unsafe { call("e04rhf", handle, ifail, |handle| routines::set_simplebounds(handle, value("nvar", nvar)?, bl, bu)) }
}

/// With `idlc` 0, appends rows and returns the number of the last in `idlc`. Otherwise replaces row `idlc`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn e04rjf_(
    handle: *mut *mut c_void,
    nclin: *const Integer,
    bl: *const f64,
    bu: *const f64,
    nnzb: *const Integer,
    irowb: *const Integer,
    icolb: *const Integer,
    b: *const f64,
    idlc: *mut Integer,
    ifail: *mut Integer,
) {
    // SAFETY: the caller keeps to the prototype.
    unsafe {
        call("e04rjf", handle, ifail, |handle| {
            routines::set_linconstr(
                handle,
                (value("nclin", nclin)?, bl, bu),
                value("nnzb", nnzb)?,
                (irowb, icolb, b),
                idlc,
            )
        })
    }
}

/// Marks variables as continuous, integer or binary.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn e04rcf_(
    handle: *mut *mut c_void,
    ptype: *const c_char,
    lidx: *const Integer,
    idx: *const Integer,
    ifail: *mut Integer,
    length_ptype: Charlen,
) {
    // SAFETY: the caller keeps to the prototype.
    unsafe {
        call("e04rcf", handle, ifail, |handle| {
            routines::set_property(handle, fortran_string("ptype", ptype, length_ptype)?, value("lidx", lidx)?, idx)
        })
    }
}

/// Appends free variables, and returns their new total in `nvar`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn e04taf_(
    handle: *mut *mut c_void,
    nadd: *const Integer,
    nvar: *mut Integer,
    ifail: *mut Integer,
) {
    // SAFETY: the caller keeps to the prototype.
    unsafe { call("e04taf", handle, ifail, |handle| routines::add_vars(handle, value("nadd", nadd)?, nvar)) }
}

/// Enables variables (`comp` "X") or rows ("LC").
#[unsafe(no_mangle)]
pub unsafe extern "C" fn e04tbf_(
    handle: *mut *mut c_void,
    comp: *const c_char,
    lidx: *const Integer,
    idx: *const Integer,
    ifail: *mut Integer,
    length_comp: Charlen,
) {
    // SAFETY: the caller keeps to the prototype.
    unsafe {
        call("e04tbf", handle, ifail, |handle| {
            routines::set_enabled(handle, fortran_string("comp", comp, length_comp)?, value("lidx", lidx)?, idx, true)
        })
    }
}

/// Disables variables (`comp` "X") or rows ("LC"). Their results are NaN.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn e04tcf_(
    handle: *mut *mut c_void,
    comp: *const c_char,
    lidx: *const Integer,
    idx: *const Integer,
    ifail: *mut Integer,
    length_comp: Charlen,
) {
    // SAFETY: the caller keeps to the prototype.
    unsafe {
        call("e04tcf", handle, ifail, |handle| {
            routines::set_enabled(handle, fortran_string("comp", comp, length_comp)?, value("lidx", lidx)?, idx, false)
        })
    }
}

/// Sets the bounds of one variable (`comp` "X") or row ("LC").
#[unsafe(no_mangle)]
pub unsafe extern "C" fn e04tdf_(
    handle: *mut *mut c_void,
    comp: *const c_char,
    idx: *const Integer,
    bli: *const f64,
    bui: *const f64,
    ifail: *mut Integer,
    length_comp: Charlen,
) {
    // SAFETY: the caller keeps to the prototype.
    unsafe {
        call("e04tdf", handle, ifail, |handle| {
            routines::set_bound(
                handle,
                fortran_string("comp", comp, length_comp)?,
                value("idx", idx)?,
                value("bli", bli)?,
                value("bui", bui)?,
            )
        })
    }
}

/// Sets one cost.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn e04tef_(handle: *mut *mut c_void, idxci: *const Integer, ci: *const f64, ifail: *mut Integer) {
    // SAFETY: the caller keeps to the prototype.
    unsafe {
        call("e04tef", handle, ifail, |handle| {
            routines::set_linobj_coeff(handle, value("idxci", idxci)?, value("ci", ci)?)
        })
    }
}

/// Sets one entry of the matrix.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn e04tjf_(
    handle: *mut *mut c_void,
    idlc: *const Integer,
    icolbj: *const Integer,
    bij: *const f64,
    ifail: *mut Integer,
) {
    // SAFETY: the caller keeps to the prototype.
    unsafe {
        call("e04tjf", handle, ifail, |handle| {
            routines::set_linconstr_coeff(handle, value("idlc", idlc)?, value("icolbj", icolbj)?, value("bij", bij)?)
        })
    }
}

/// Stores (`ioflag` 0) or reads "Primal Variables" or "Dual Variables". `lrarr` returns their number.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn e04rxf_(
    handle: *mut *mut c_void,
    cmdstr: *const c_char,
    ioflag: *const Integer,
    lrarr: *mut Integer,
    rarr: *mut f64,
    ifail: *mut Integer,
    length_cmdstr: Charlen,
) {
    // SAFETY: the caller keeps to the prototype.
    unsafe {
        call("e04rxf", handle, ifail, |handle| {
            routines::set_get_real(
                handle,
                fortran_string("cmdstr", cmdstr, length_cmdstr)?,
                value("ioflag", ioflag)?,
                lrarr,
                rarr,
            )
        })
    }
}

/// Reads "PINFO" or "BASIS", or with `ioflag` 0 stores "BASIS". `liarr` returns the number of elements.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn e04rwf_(
    handle: *mut *mut c_void,
    cmdstr: *const c_char,
    ioflag: *const Integer,
    liarr: *mut Integer,
    iarr: *mut Integer,
    ifail: *mut Integer,
    length_cmdstr: Charlen,
) {
    // SAFETY: the caller keeps to the prototype.
    unsafe {
        call("e04rwf", handle, ifail, |handle| {
            routines::set_get_integer(
                handle,
                fortran_string("cmdstr", cmdstr, length_cmdstr)?,
                value("ioflag", ioflag)?,
                liarr,
                iarr,
            )
        })
    }
}

/// Prints the parts of the problem that `cmdstr` lists.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn e04ryf_(
    handle: *mut *mut c_void,
    nout: *const Integer,
    cmdstr: *const c_char,
    ifail: *mut Integer,
    length_cmdstr: Charlen,
) {
    // SAFETY: the caller keeps to the prototype.
    unsafe {
        call("e04ryf", handle, ifail, |handle| {
            routines::print(handle, "nout", value("nout", nout)?, fortran_string("cmdstr", cmdstr, length_cmdstr)?)
        })
    }
}

/// Sets an option: "Name = value", "Name = DEFAULT" or "Defaults".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn e04zmf_(
    handle: *mut *mut c_void,
    optstr: *const c_char,
    ifail: *mut Integer,
    length_optstr: Charlen,
) {
    // SAFETY: the caller keeps to the prototype.
    unsafe {
        call("e04zmf", handle, ifail, |handle| {
            routines::opt_set(handle, fortran_string("optstr", optstr, length_optstr)?)
        })
    }
}

/// Reads options, from `Begin` to `End`, from an open unit.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn e04zpf_(handle: *mut *mut c_void, infile: *const Integer, ifail: *mut Integer) {
    // SAFETY: the caller keeps to the prototype.
    unsafe {
        call("e04zpf", handle, ifail, |handle| routines::opt_set_file(handle, "infile", value("infile", infile)?))
    }
}

/// Reads an option into `ivalue` (`optype` 1), `rvalue` (2) or `cvalue` (3).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn e04znf_(
    handle: *mut *mut c_void,
    optstr: *const c_char,
    ivalue: *mut Integer,
    rvalue: *mut f64,
    cvalue: *mut c_char,
    optype: *mut Integer,
    ifail: *mut Integer,
    length_optstr: Charlen,
    length_cvalue: Charlen,
) {
    // SAFETY: the caller keeps to the prototype.
    unsafe {
        let store_type = |kind| Ok(value_mut("optype", optype).map(|optype| *optype = kind)?);
        let store_word = |word: &[u8]| {
            let cvalue = slice_mut("cvalue", cvalue.cast(), string_length(length_cvalue))?;
            assign_string(cvalue, word);
            Ok(word.len() <= cvalue.len())
        };
        call("e04znf", handle, ifail, |handle| {
            let optstr = fortran_string("optstr", optstr, length_optstr)?;
            routines::opt_get(handle, optstr, (ivalue, rvalue), store_type, store_word)
        });
    }
}

/// Solves the LP by an interior-point method. `rinfo` and `stats` have 100 elements, and `monit` may be null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn e04mtf_(
    handle: *mut *mut c_void,
    nvar: *const Integer,
    x: *mut f64,
    nnzu: *const Integer,
    u: *mut f64,
    rinfo: *mut f64,
    stats: *mut f64,
    monit: Option<
        unsafe extern "C" fn(
            handle: *mut *mut c_void,
            rinfo: *const f64,
            stats: *const f64,
            iuser: *mut Integer,
            ruser: *mut f64,
            cpuser: *mut *mut c_void,
            inform: *mut Integer,
        ),
    >,
    iuser: *mut Integer,
    ruser: *mut f64,
    cpuser: *mut *mut c_void,
    ifail: *mut Integer,
) {
    let monitor = monit.map(|monit| {
        move |rinfo: &[f64], stats: &[f64]| {
            let mut inform = 0;
            // SAFETY: the caller's own procedure, on its own pointers and on arrays of the promised length.
            unsafe { monit(handle, rinfo.as_ptr(), stats.as_ptr(), iuser, ruser, cpuser, &mut inform) };
            inform
        }
    });
    let monitor = monitor.as_ref().map(|monitor| monitor as Monitor);
    // SAFETY: the caller keeps to the prototype.
    unsafe {
        call("e04mtf", handle, ifail, |handle| {
            routines::solve_lp(
                handle,
                (value("nvar", nvar)?, x),
                (value("nnzu", nnzu)?, u),
                (rinfo, stats),
                Solver::InteriorPoint(monitor),
            )
        });
    }
}

/// The monitor for e04mtf that does nothing.
#[unsafe(no_mangle)]
pub extern "C" fn e04mtu_(
    _handle: *mut *mut c_void,
    _rinfo: *const f64,
    _stats: *const f64,
    _iuser: *mut Integer,
    _ruser: *mut f64,
    _cpuser: *mut *mut c_void,
    _inform: *mut Integer,
) {
}

/// Solves the LP by the simplex method. `rinfo` and `stats` have 100 elements. The monitor is never called, and may be null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn e04mkf_(
    handle: *mut *mut c_void,
    nvar: *const Integer,
    x: *mut f64,
    nnzu: *const Integer,
    u: *mut f64,
    rinfo: *mut f64,
    stats: *mut f64,
    _monit: Option<
        unsafe extern "C" fn(
            handle: *mut *mut c_void,
            rinfo: *const f64,
            stats: *const f64,
            iuser: *mut Integer,
            ruser: *mut f64,
            cpuser: *mut *mut c_void,
            inform: *mut Integer,
        ),
    >,
    _iuser: *mut Integer,
    _ruser: *mut f64,
    _cpuser: *mut *mut c_void,
    ifail: *mut Integer,
) {
    // SAFETY: the caller keeps to the prototype.
    unsafe {
        call("e04mkf", handle, ifail, |handle| {
            let (x, u) = ((value("nvar", nvar)?, x), (value("nnzu", nnzu)?, u));
            routines::solve_lp(handle, x, u, (rinfo, stats), Solver::Simplex)
        });
    }
}

/// The monitor for e04mkf that does nothing.
#[unsafe(no_mangle)]
pub extern "C" fn e04mku_(
    _handle: *mut *mut c_void,
    _rinfo: *const f64,
    _stats: *const f64,
    _iuser: *mut Integer,
    _ruser: *mut f64,
    _cpuser: *mut *mut c_void,
    _inform: *mut Integer,
) {
}
