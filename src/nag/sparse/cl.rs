//! The CL routines. Each is unsafe in the same way: every pointer must be null or lead to what its prototype says.

use super::call::{Arguments, Hessian, Start};
use super::option_input::{get_integer, get_real, read_file, set, set_number};
use super::options::{Saved, SparseOptions, TABLE};
use super::printout::Labels;
use super::{checked, refused};
use crate::host::guard::{c_string, value, value_mut};
use crate::host::units::Unit;
use crate::nag::arrays::{Language, violation};
use crate::nag::cl::{FileId, Nag_Start, NagComm, NagError, number_of, with_fail};
use crate::nag::keywords::printable;
use crate::nag::{ClCode, Failure, Integer};
use std::ffi::{CStr, c_char, c_int};
use std::mem::MaybeUninit;

/// The options of e04nqc. Start it with e04npc. It owns nothing, so it can be copied and need not be freed.
#[repr(C)]
#[allow(non_camel_case_types)]
pub struct Nag_E04State {
    pub private_mark: Integer,
    pub private_values: [f64; 100],
}

const _: () = assert!(TABLE.len() <= 100);

unsafe fn saved(state: *mut Nag_E04State) -> Result<Saved, Failure> {
    // SAFETY: the module's contract.
    let state = unsafe { value_mut("state", state) }?;
    Ok(Saved { integers: ("state", &raw mut state.private_mark), reals: ("state", state.private_values.as_mut_ptr()) })
}

/// Gives every option of e04nqc its default.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn e04npc(state: *mut Nag_E04State, fail: *mut NagError) {
    // SAFETY: the module's contract.
    unsafe { with_fail(c"e04npc", fail, checked(|| saved(state)?.store(&SparseOptions::default()))) }
}

/// The CL form of e04nqf. `inda`, `loca` and `iobj` count from 1 here too.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn e04nqc(
    start: MaybeUninit<Nag_Start>,
    qphx: Option<
        unsafe extern "C" fn(ncolh: Integer, x: *const f64, hx: *mut f64, nstate: Integer, comm: *mut NagComm),
    >,
    m: Integer,
    n: Integer,
    ne: Integer,
    nname: Integer,
    lenc: Integer,
    ncolh: Integer,
    iobj: Integer,
    objadd: f64,
    prob: *const c_char,
    acol: *const f64,
    inda: *const Integer,
    loca: *const Integer,
    bl: *const f64,
    bu: *const f64,
    c: *const f64,
    names: *mut *const c_char,
    helast: *const Integer,
    hs: *mut Integer,
    x: *mut f64,
    pi: *mut f64,
    rc: *mut f64,
    ns: *mut Integer,
    ninf: *mut Integer,
    sinf: *mut f64,
    obj: *mut f64,
    state: *mut Nag_E04State,
    comm: *mut NagComm,
    fail: *mut NagError,
) {
    // SAFETY: the module's contract. `qphx` is the caller's own function, on its own pointer and on arrays of `ncolh`.
    unsafe {
        let hessian = qphx.map(|qphx| {
            move |x: &[f64], hx: &mut [f64], nstate| qphx(x.len() as Integer, x.as_ptr(), hx.as_mut_ptr(), nstate, comm)
        });
        let qphx = hessian.as_ref().map(|hessian| hessian as Hessian);
        let labels = Labels {
            prob: &|| Ok(printable(c_string("prob", prob).unwrap_or_default())),
            name: &|k| Ok(printable(c_string("an element of names", value("names", names.wrapping_add(k))?)?)),
        };
        with_fail(c"e04nqc", fail, || {
            let options = saved(state).and_then(|saved| saved.load()).map_err(refused)?;
            let (language, start) = (Language::C, start_of(number_of(start)).map_err(refused)?);
            #[rustfmt::skip]
            let arguments = Arguments {
                language, start, qphx, m, n, ne, nname, lenc, ncolh, iobj, objadd,
                acol, inda, loca, bl, bu, c, labels, helast, hs, x, pi, rc, ns, ninf, sinf, obj,
            };
            arguments.solve(&options, &mut 0)
        });
    }
}

fn start_of(number: c_int) -> Result<Start, Failure> {
    use Nag_Start::*;
    let starts = [(Nag_Cold, Start::Cold), (Nag_BasisFile, Start::BasisFile), (Nag_Warm, Start::Warm)];
    let start = starts.iter().find(|start| start.0 as c_int == number).map(|start| start.1);
    start.ok_or_else(|| {
        violation(ClCode::NE_BAD_PARAM, format!("start = {number}"), "start = Nag_Cold, Nag_BasisFile or Nag_Warm")
    })
}

/// The CL form of e04nrf.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn e04nrc(fileid: FileId, state: *mut Nag_E04State, fail: *mut NagError) {
    let read = |options: &mut SparseOptions| read_file(options, "fileid", fileid as Unit);
    // SAFETY: the module's contract.
    unsafe { with_fail(c"e04nrc", fail, checked(|| saved(state)?.change(read))) }
}

/// The body of each routine that takes the name of an option.
unsafe fn with_option(
    routine: &CStr,
    string: *const c_char,
    state: *mut Nag_E04State,
    fail: *mut NagError,
    action: impl FnOnce(&mut SparseOptions, &[u8]) -> Result<(), Failure>,
) {
    // SAFETY: the module's contract.
    unsafe {
        let change = |options: &mut SparseOptions| action(options, c_string("string", string)?);
        with_fail(routine, fail, checked(|| saved(state)?.change(change)));
    }
}

/// The CL form of e04nsf.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn e04nsc(string: *const c_char, state: *mut Nag_E04State, fail: *mut NagError) {
    // SAFETY: the module's contract.
    unsafe { with_option(c"e04nsc", string, state, fail, set) }
}

/// The CL form of e04ntf.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn e04ntc(string: *const c_char, ivalue: Integer, state: *mut Nag_E04State, fail: *mut NagError) {
    // SAFETY: the module's contract.
    unsafe { with_option(c"e04ntc", string, state, fail, |options, name| set_number(options, name, ivalue as f64)) }
}

/// The CL form of e04nuf.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn e04nuc(string: *const c_char, rvalue: f64, state: *mut Nag_E04State, fail: *mut NagError) {
    // SAFETY: the module's contract.
    unsafe { with_option(c"e04nuc", string, state, fail, |options, name| set_number(options, name, rvalue)) }
}

/// The CL form of e04nxf.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn e04nxc(
    string: *const c_char,
    ivalue: *mut Integer,
    state: *mut Nag_E04State,
    fail: *mut NagError,
) {
    // SAFETY: the module's contract.
    unsafe {
        with_option(c"e04nxc", string, state, fail, |options, name| {
            *value_mut("ivalue", ivalue)? = get_integer(options, name)?;
            Ok(())
        })
    }
}

/// The CL form of e04nyf.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn e04nyc(
    string: *const c_char,
    rvalue: *mut f64,
    state: *mut Nag_E04State,
    fail: *mut NagError,
) {
    // SAFETY: the module's contract.
    unsafe {
        with_option(c"e04nyc", string, state, fail, |options, name| {
            *value_mut("rvalue", rvalue)? = get_real(options, name)?;
            Ok(())
        })
    }
}
