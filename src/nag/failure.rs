//! NAG's `ifail` convention.
//!
//! | On entry | A failure is | Then |
//! |---|---|---|
//! | 0 | printed | the program stops |
//! | negative, or a null pointer | printed | the routine returns |
//! | positive | not printed | the routine returns |

use super::utilities::error_unit;
use super::{ClCode, Integer};
use crate::host::guard::{self, BadPointer, Fault};
use crate::host::units;
use crate::mpi;

/// Its message is printed where a failure's would be, and the call succeeds.
pub const MERE_WARNING: i32 = 0;
/// An argument that is null or out of range.
pub const BAD_ARGUMENT: i32 = 6;
pub const INTERNAL_ERROR: i32 = -99;
pub const OUT_OF_MEMORY: i32 = -999;

/// The longest record on the error unit.
const RECORD_WIDTH: usize = 80;
const PREFIX: &str = " ** ";

/// An error or a warning: the value of `ifail`, and an explanation of one or more lines.
#[derive(Debug, PartialEq)]
pub struct Failure {
    pub code: i32,
    pub message: String,
    /// The code in the CL interface, where it does not follow from `code`.
    pub cl_code: Option<ClCode>,
    /// Another rank prints it.
    pub silent: bool,
}

impl Failure {
    pub fn new(code: i32, message: impl Into<String>) -> Self {
        Self { code, message: message.into(), cl_code: None, silent: false }
    }

    pub fn in_cl(self, cl_code: ClCode) -> Self {
        Self { cl_code: Some(cl_code), ..self }
    }
}

impl From<BadPointer> for Failure {
    fn from(pointer: BadPointer) -> Self {
        Self::new(BAD_ARGUMENT, format!("On entry, {pointer}.")).in_cl(ClCode::NE_BAD_PARAM)
    }
}

impl From<Fault> for Failure {
    fn from(fault: Fault) -> Self {
        match fault {
            Fault::OutOfMemory => Self::new(OUT_OF_MEMORY, "Dynamic memory allocation failed."),
            Fault::Mpi(mpi::Error { stage: mpi::Stage::Call, message }) => {
                Self::new(BAD_ARGUMENT, format!("On entry, {message}.")).in_cl(ClCode::NE_BAD_PARAM)
            }
            Fault::Mpi(mpi::Error { message, .. }) => Self::new(INTERNAL_ERROR, message + "."),
            Fault::Internal(cause) => {
                Self::new(INTERNAL_ERROR, format!("An unexpected error occurred in centralpath:\n{cause}"))
            }
        }
    }
}

/// Runs `body` in the guard, with a fault as one more failure.
pub fn guarded<T>(body: impl FnOnce() -> Result<T, Failure>) -> Result<T, Failure> {
    guard::run(body).unwrap_or_else(|fault| Err(fault.into()))
}

/// Runs the body of the routine of this lower-case name in the guard, and reports through `ifail`.
///
/// # Safety
/// `ifail` is null or leads to an `Integer`.
pub unsafe fn with_ifail(routine: &str, ifail: *mut Integer, body: impl FnOnce() -> Result<(), Failure>) {
    // SAFETY: the caller's promise.
    let on_entry = unsafe { guard::value("ifail", ifail) }.unwrap_or(-1);
    let result = guarded(body);
    // SAFETY: the caller's promise.
    if let Ok(ifail) = unsafe { guard::value_mut("ifail", ifail) } {
        *ifail = result.as_ref().map_or_else(|failure| failure.code as Integer, |()| 0);
    }
    let Err(Failure { code, message, silent, .. }) = result else { return };
    if code == MERE_WARNING {
        return if on_entry <= 0 {
            print_error(&format!("{routine}: {message}"))
        };
    }
    if on_entry <= 0 && !silent {
        let ending =
            if on_entry == 0 { "hard failure - execution terminated" } else { "soft failure - control returned" };
        print_error(&format!(
            "{message}\nABNORMAL EXIT from NAG Library routine {routine}: IFAIL ={code:6}\nNAG {ending}"
        ));
    }
    if on_entry == 0 {
        stop_program();
    }
}

/// Writes `message` on the error unit, each line with NAG's prefix.
pub fn print_error(message: &str) {
    // There is nowhere left to report a failure to print.
    let _ = guard::run(|| units::write_lines(error_unit(), records(message)));
}

/// NAG's hard failure. `exit` lets the C and Fortran runtimes flush their files.
pub fn stop_program() -> ! {
    std::process::exit(1)
}

/// The lines of `message` behind the prefix, folded to fit a record: at a blank, if there is one.
fn records(message: &str) -> Vec<String> {
    let mut records = Vec::new();
    for mut line in message.lines() {
        while PREFIX.len() + line.len() > RECORD_WIDTH {
            let fitting = &line.as_bytes()[..=RECORD_WIDTH - PREFIX.len()];
            let blank = fitting.iter().rposition(|&byte| byte == b' ');
            let end = blank.or_else(|| (0..fitting.len()).rfind(|&at| line.is_char_boundary(at))).unwrap_or(0);
            records.push(format!("{PREFIX}{}", &line[..end]));
            line = &line[end + usize::from(blank.is_some())..];
        }
        records.push(format!("{PREFIX}{line}"));
    }
    records
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn long_lines_are_folded_to_fit_a_record() {
        let records = records(&format!("{}end\nnext", "word ".repeat(16)));
        assert_eq!(records, [format!(" **{}", " word".repeat(15)), " ** word end".into(), " ** next".into()]);
    }

    #[test]
    fn a_word_longer_than_a_record_is_cut_between_characters() {
        let records = records(&format!("x{} end", "\u{e9}".repeat(40)));
        assert_eq!(records, [format!(" ** x{}", "\u{e9}".repeat(37)), format!(" ** {} end", "\u{e9}".repeat(3))]);
    }
}
