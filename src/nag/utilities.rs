//! The small routines of chapters A00, X02, X04 and X06.

use super::{Charlen, Failure, Integer, fortran_string, guarded, quoted, with_ifail};
use crate::host::guard::{self, value, value_mut};
use crate::host::threads;
use crate::host::units::{self, Bridge, Mode, STANDARD_OUTPUT, Unit};
use solver::internal::default_threads;
use std::ffi::{c_char, c_int};
use std::sync::atomic::{AtomicI64, Ordering::Relaxed};

/// NAG's machine precision, 2^-53.
pub const UNIT_ROUNDOFF: f64 = f64::EPSILON / 2.0;

static ERROR_UNIT: AtomicI64 = AtomicI64::new(STANDARD_OUTPUT);
static ADVISORY_UNIT: AtomicI64 = AtomicI64::new(STANDARD_OUTPUT);

pub fn error_unit() -> Unit {
    ERROR_UNIT.load(Relaxed)
}

pub fn advisory_unit() -> Unit {
    ADVISORY_UNIT.load(Relaxed)
}

/// Prints the library's name and version on the advisory unit.
#[unsafe(no_mangle)]
pub extern "C" fn a00aaf_() {
    let _ = guard::run(|| {
        let banner = format!(
            " *** Start of NAG Library implementation details ***\n\n \
             Implementation title: centralpath, an independent library with NAG's LP interfaces\n            \
             Precision: double precision, {}-bit integers\n         \
             Product Code: centralpath\n                 \
             Mark: {}\n\n \
             *** End of NAG Library implementation details ***",
            Integer::BITS,
            env!("CARGO_PKG_VERSION")
        );
        units::write_lines(advisory_unit(), banner.lines())
    });
}

/// The machine precision, 2^-53.
#[unsafe(no_mangle)]
pub extern "C" fn x02ajf_() -> f64 {
    UNIT_ROUNDOFF
}

/// Reads (`iflag` 0) or sets (1) the unit of error messages. A negative unit silences them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn x04aaf_(iflag: *const Integer, nerr: *mut Integer) {
    // SAFETY: the caller passes two integers.
    unsafe { exchange_unit(&ERROR_UNIT, iflag, nerr) }
}

/// Reads (`iflag` 0) or sets (1) the unit of advisory messages. A negative unit silences them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn x04abf_(iflag: *const Integer, nadv: *mut Integer) {
    // SAFETY: the caller passes two integers.
    unsafe { exchange_unit(&ADVISORY_UNIT, iflag, nadv) }
}

/// # Safety
/// Each pointer is null or leads to an `Integer`. With `iflag` 1, `unit` may lead to a constant.
unsafe fn exchange_unit(stored: &AtomicI64, iflag: *const Integer, unit: *mut Integer) {
    // These routines have no way to report a bad pointer.
    let _ = guarded(|| {
        // SAFETY: the caller's promise.
        unsafe {
            match value("iflag", iflag)? {
                0 => *value_mut("unit", unit)? = stored.load(Relaxed) as Integer,
                1 => stored.store(value("unit", unit)? as Unit, Relaxed),
                _ => {}
            }
        }
        Ok(())
    });
}

/// Connects a unit to a file, for reading (`mode` 0), writing (1) or appending (2).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn x04acf_(
    iounit: *const Integer,
    file: *const c_char,
    mode: *const Integer,
    ifail: *mut Integer,
    length_file: Charlen,
) {
    // SAFETY: the caller passes what the prototype says.
    unsafe {
        with_ifail("x04acf", ifail, || {
            let (unit, mode) = (value("iounit", iounit)?, value("mode", mode)?);
            open_file(unit as Unit, fortran_string("file", file, length_file)?, file_mode(mode)?)
        });
    }
}

pub fn file_mode(mode: Integer) -> Result<Mode, Failure> {
    match mode {
        0 => Ok(Mode::Read),
        1 => Ok(Mode::Write),
        2 => Ok(Mode::Append),
        _ => Err(Failure::new(1, format!("On entry, mode = {mode}.\nConstraint: mode = 0, 1 or 2."))),
    }
}

pub fn open_file(unit: Unit, file: &[u8], mode: Mode) -> Result<(), Failure> {
    units::open(unit, file, mode).map_err(|cause| {
        let (code, purpose) = match mode {
            Mode::Read => (2, "reading"),
            Mode::Write => (3, "writing"),
            Mode::Append => (4, "appending"),
        };
        Failure::new(code, format!("Cannot open file {} for {purpose} on iounit = {unit}:\n{cause}.", quoted(file)))
    })
}

/// Closes a unit.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn x04adf_(iounit: *const Integer, ifail: *mut Integer) {
    // SAFETY: the caller passes two integers.
    unsafe { with_ifail("x04adf", ifail, || close_file("iounit", value("iounit", iounit)? as Unit)) }
}

pub fn close_file(name: &str, unit: Unit) -> Result<(), Failure> {
    units::close(unit).map_err(|cause| Failure::new(1, format!("Cannot close {name} = {unit}: {cause}.")))
}

/// Writes one line without its trailing blanks. A negative unit gets nothing.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn x04baf_(nout: *const Integer, rec: *const c_char, length_rec: Charlen) {
    // This routine has no way to report a bad pointer or a failed write.
    let _ = guarded(|| {
        // SAFETY: the caller passes what the prototype says.
        let (unit, record) = unsafe { (value("nout", nout)?, fortran_string("rec", rec, length_rec)?) };
        Ok(units::write_line(unit as Unit, if record.is_empty() { b" " } else { record }))
    });
}

/// Limits the threads of all later solves in this process.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn x06aaf_(num: *const Integer, ifail: *mut Integer) {
    // SAFETY: the caller passes two integers.
    unsafe {
        with_ifail("x06aaf", ifail, || match value("num", num)? {
            num @ ..=0 => Err(Failure::new(1, format!("On entry, num = {num}.\nConstraint: num >= 1."))),
            num => {
                threads::set_limit(num as usize);
                Ok(())
            }
        });
    }
}

/// The most threads that a solve may use.
#[unsafe(no_mangle)]
pub extern "C" fn x06acf_() -> Integer {
    guard::run(default_threads).unwrap_or(1) as Integer
}

/// Routes all units through the caller's own procedures, for Fortran runtimes other than a shared libgfortran.
///
/// Each returns 0 on success and a positive number on failure. `read_part` is a non-advancing READ: it stores up to
/// `capacity` characters and their count, and returns 0 if the record goes on, -2 at its end, and -1 at the end of the
/// file. `mode` is that of x04acf. If any procedure is null, the library goes back to its own handling of units.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn centralpath_set_unit_bridge(
    write_line: Option<unsafe extern "C" fn(unit: c_int, text: *const c_char, length: c_int) -> c_int>,
    read_part: Option<
        unsafe extern "C" fn(unit: c_int, text: *mut c_char, capacity: c_int, length: *mut c_int) -> c_int,
    >,
    open_unit: Option<unsafe extern "C" fn(unit: c_int, file: *const c_char, length: c_int, mode: c_int) -> c_int>,
    close_unit: Option<unsafe extern "C" fn(unit: c_int) -> c_int>,
) {
    let bridge = || Some(Bridge { write: write_line?, read: read_part?, open: open_unit?, close: close_unit? });
    // SAFETY: the caller's procedures do as described above.
    let _ = guard::run(|| unsafe { units::set_bridge(bridge()) });
}
