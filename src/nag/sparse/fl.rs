//! The FL routines. Each is unsafe in the same way: every pointer must be null or lead to what its prototype says.

use super::call::{Arguments, Hessian, Start};
use super::option_input::{get_integer, get_real, read_file, set, set_number};
use super::options::{ITERATIONS_PLACE, LEAST_LENGTH, Saved, SparseOptions};
use super::printout::Labels;
use super::{NOT_PREPARED, checked, refused};
use crate::host::guard::{self, slice_mut, value, value_mut};
use crate::host::units::Unit;
use crate::nag::arrays::{Language, at_least, violation};
use crate::nag::keywords::printable;
use crate::nag::{Charlen, ClCode, Failure, Integer, fortran_string, quoted, string_length, with_ifail};
use std::ffi::c_char;

/// The characters in an element of `cw`, `cuser`, `prob` and `names`.
const WIDTH: usize = 8;

fn saved(iw: *mut Integer, rw: *mut f64) -> Saved {
    Saved { integers: ("iw", iw), reals: ("rw", rw) }
}

unsafe fn check_lengths(lengths: [*const Integer; 3]) -> Result<(), Failure> {
    for (name, length) in ["lencw", "leniw", "lenrw"].into_iter().zip(lengths) {
        // SAFETY: the module's contract.
        let length = unsafe { value(name, length) }?;
        at_least(name, length, LEAST_LENGTH).map_err(|failure| Failure { code: NOT_PREPARED, ..failure })?;
    }
    Ok(())
}

/// Prepares the arrays of e04nqf and its option routines. Each needs 600 elements.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn e04npf_(
    cw: *mut c_char,
    lencw: *const Integer,
    iw: *mut Integer,
    leniw: *const Integer,
    rw: *mut f64,
    lenrw: *const Integer,
    ifail: *mut Integer,
    length_cw: Charlen,
) {
    // SAFETY: the module's contract. The lengths are checked before the arrays are written.
    unsafe {
        let prepare = || {
            check_lengths([lencw, leniw, lenrw])?;
            let text = slice_mut("cw", cw.cast::<u8>(), LEAST_LENGTH * string_length(length_cw).min(WIDTH))?;
            let (integers, reals) = (slice_mut("iw", iw, LEAST_LENGTH)?, slice_mut("rw", rw, LEAST_LENGTH)?);
            text.fill(b' ');
            integers.fill(0);
            reals.fill(0.0);
            saved(iw, rw).store(&SparseOptions::default())
        };
        with_ifail("e04npf", ifail, checked(prepare));
    }
}

/// Solves a sparse LP. With `ncolh` above 0, `qphx` must give zeros. The iteration count is left in `iw(421)`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn e04nqf_(
    start: *const c_char,
    qphx: Option<
        unsafe extern "C" fn(
            ncolh: *const Integer,
            x: *const f64,
            hx: *mut f64,
            nstate: *const Integer,
            cuser: *mut c_char,
            iuser: *mut Integer,
            ruser: *mut f64,
            length_cuser: Charlen,
        ),
    >,
    m: *const Integer,
    n: *const Integer,
    ne: *const Integer,
    nname: *const Integer,
    lenc: *const Integer,
    ncolh: *const Integer,
    iobj: *const Integer,
    objadd: *const f64,
    prob: *const c_char,
    acol: *mut f64,
    inda: *const Integer,
    loca: *const Integer,
    bl: *mut f64,
    bu: *mut f64,
    c: *mut f64,
    names: *const c_char,
    helast: *const Integer,
    hs: *mut Integer,
    x: *mut f64,
    pi: *mut f64,
    rc: *mut f64,
    ns: *mut Integer,
    ninf: *mut Integer,
    sinf: *mut f64,
    obj: *mut f64,
    _cw: *mut c_char,
    lencw: *const Integer,
    iw: *mut Integer,
    leniw: *const Integer,
    rw: *mut f64,
    lenrw: *const Integer,
    cuser: *mut c_char,
    iuser: *mut Integer,
    ruser: *mut f64,
    ifail: *mut Integer,
    _length_start: Charlen,
    length_prob: Charlen,
    _length_names: Charlen,
    _length_cw: Charlen,
    _length_cuser: Charlen,
) {
    // SAFETY: the module's contract. `qphx` is the caller's own function, on its own pointers and on arrays of `ncolh`.
    unsafe {
        let hessian = qphx.map(|qphx| {
            move |x: &[f64], hx: &mut [f64], nstate: Integer| {
                qphx(&(x.len() as Integer), x.as_ptr(), hx.as_mut_ptr(), &nstate, cuser, iuser, ruser, WIDTH)
            }
        });
        let labels = Labels {
            prob: &|| Ok(printable(fortran_string("prob", prob, string_length(length_prob).min(WIDTH))?)),
            name: &|k| Ok(printable(fortran_string("names", names.wrapping_add(k * WIDTH), WIDTH)?)),
        };
        let read = || {
            check_lengths([lencw, leniw, lenrw])?;
            let options = saved(iw, rw).load()?;
            #[rustfmt::skip]
            let arguments = Arguments {
                language: Language::Fortran, start: start_of(value("start", start)? as u8)?,
                qphx: hessian.as_ref().map(|hessian| hessian as Hessian),
                m: value("m", m)?, n: value("n", n)?, ne: value("ne", ne)?, nname: value("nname", nname)?,
                lenc: value("lenc", lenc)?, ncolh: value("ncolh", ncolh)?, iobj: value("iobj", iobj)?,
                objadd: value("objadd", objadd)?,
                acol, inda, loca, bl, bu, c, labels, helast, hs, x, pi, rc, ns, ninf, sinf, obj,
            };
            Ok((options, arguments))
        };
        with_ifail("e04nqf", ifail, || {
            let ((options, arguments), mut iterations) = (read().map_err(refused)?, 0);
            let result = arguments.solve(&options, &mut iterations);
            *iw.add(ITERATIONS_PLACE) = iterations;
            result
        });
    }
}

fn start_of(letter: u8) -> Result<Start, Failure> {
    let starts = [(b'C', Start::Cold), (b'B', Start::BasisFile), (b'W', Start::Warm)];
    let start = starts.iter().find(|start| start.0 == letter.to_ascii_uppercase()).map(|start| start.1);
    start.ok_or_else(|| {
        violation(ClCode::NE_BAD_PARAM, format!("start = {}", quoted(&[letter])), "start = 'C', 'B' or 'W'")
    })
}

/// The `qphx` of an LP: it gives zeros.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn e04nsh_(
    ncolh: *const Integer,
    _x: *const f64,
    hx: *mut f64,
    _nstate: *const Integer,
    _cuser: *mut c_char,
    _iuser: *mut Integer,
    _ruser: *mut f64,
    _length_cuser: Charlen,
) {
    // SAFETY: the module's contract.
    let product = || unsafe { slice_mut("hx", hx, value("ncolh", ncolh)?.max(0) as usize) };
    // This routine has no way to report a bad pointer.
    let _ = guard::run(|| product().map(|product| product.fill(0.0)));
}

/// Reads options for e04nqf from a unit, from a `Begin` line to an `End` line.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn e04nrf_(
    ispecs: *const Integer,
    _cw: *mut c_char,
    iw: *mut Integer,
    rw: *mut f64,
    ifail: *mut Integer,
    _length_cw: Charlen,
) {
    // SAFETY: the module's contract.
    unsafe {
        let read = |options: &mut SparseOptions| read_file(options, "ispecs", value("ispecs", ispecs)? as Unit);
        with_ifail("e04nrf", ifail, checked(|| saved(iw, rw).change(read)));
    }
}

/// The body of each routine that takes the name of an option.
unsafe fn with_option(
    routine: &str,
    (string, length): (*const c_char, Charlen),
    saved: Saved,
    ifail: *mut Integer,
    action: impl FnOnce(&mut SparseOptions, &[u8]) -> Result<(), Failure>,
) {
    // SAFETY: the module's contract.
    unsafe {
        let change = |options: &mut SparseOptions| action(options, fortran_string("string", string, length)?);
        with_ifail(routine, ifail, checked(|| saved.change(change)));
    }
}

/// Sets one option for e04nqf, from a name and perhaps a value.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn e04nsf_(
    string: *const c_char,
    _cw: *mut c_char,
    iw: *mut Integer,
    rw: *mut f64,
    ifail: *mut Integer,
    length_string: Charlen,
    _length_cw: Charlen,
) {
    // SAFETY: the module's contract.
    unsafe { with_option("e04nsf", (string, length_string), saved(iw, rw), ifail, set) }
}

/// Sets an integer option for e04nqf.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn e04ntf_(
    string: *const c_char,
    ivalue: *const Integer,
    _cw: *mut c_char,
    iw: *mut Integer,
    rw: *mut f64,
    ifail: *mut Integer,
    length_string: Charlen,
    _length_cw: Charlen,
) {
    // SAFETY: the module's contract.
    unsafe {
        with_option("e04ntf", (string, length_string), saved(iw, rw), ifail, |options, name| {
            set_number(options, name, value("ivalue", ivalue)? as f64)
        })
    }
}

/// Sets a real option for e04nqf.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn e04nuf_(
    string: *const c_char,
    rvalue: *const f64,
    _cw: *mut c_char,
    iw: *mut Integer,
    rw: *mut f64,
    ifail: *mut Integer,
    length_string: Charlen,
    _length_cw: Charlen,
) {
    // SAFETY: the module's contract.
    unsafe {
        with_option("e04nuf", (string, length_string), saved(iw, rw), ifail, |options, name| {
            set_number(options, name, value("rvalue", rvalue)?)
        })
    }
}

/// Gives an integer option of e04nqf.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn e04nxf_(
    string: *const c_char,
    ivalue: *mut Integer,
    _cw: *mut c_char,
    iw: *mut Integer,
    rw: *mut f64,
    ifail: *mut Integer,
    length_string: Charlen,
    _length_cw: Charlen,
) {
    // SAFETY: the module's contract.
    unsafe {
        with_option("e04nxf", (string, length_string), saved(iw, rw), ifail, |options, name| {
            *value_mut("ivalue", ivalue)? = get_integer(options, name)?;
            Ok(())
        })
    }
}

/// Gives a real option of e04nqf.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn e04nyf_(
    string: *const c_char,
    rvalue: *mut f64,
    _cw: *mut c_char,
    iw: *mut Integer,
    rw: *mut f64,
    ifail: *mut Integer,
    length_string: Charlen,
    _length_cw: Charlen,
) {
    // SAFETY: the module's contract.
    unsafe {
        with_option("e04nyf", (string, length_string), saved(iw, rw), ifail, |options, name| {
            *value_mut("rvalue", rvalue)? = get_real(options, name)?;
            Ok(())
        })
    }
}
