//! The units of a libgfortran that the host has loaded. The library does not link it.
//!
//! We make the calls that gfortran compiles OPEN, CLOSE, WRITE and READ into, so that records, truncation and
//! read-ahead behave as for the caller's own statements. The symbol version `GFORTRAN_8` (gfortran 8 and later) fixes
//! the layout of their parameter blocks; `gfortran -S` on such a statement shows it.

use super::bridge::{checked, stop_of};
use super::{Mode, Result, Runtime, STANDARD_INPUT, Stop, Unit, default_file, not_open};
use crate::host::platform::{self, gfortran_function as function};
use std::ffi::{c_char, c_int};
use std::io::Error;
use std::ptr;

// The bits of `Statement::flags` that say which specifiers are present.
const IOSTAT: i32 = 1 << 5;
const IOMSG: i32 = 1 << 6;
const OPEN_FILE: i32 = 1 << 8;
const OPEN_STATUS: i32 = 1 << 9;
const OPEN_POSITION: i32 = 1 << 13;
const OPEN_ACTION: i32 = 1 << 14;
const TRANSFER_SIZE: i32 = 1 << 10;
const TRANSFER_FORMAT: i32 = 1 << 12;
const TRANSFER_ADVANCE: i32 = 1 << 13;

/// More words than the specifiers and private state of any statement take.
const STATEMENT_WORDS: usize = 128;

/// The parameter block of an I/O statement.
#[repr(C)]
struct Statement {
    flags: i32,
    unit: i32,
    source_file: *const c_char,
    source_line: i32,
    message_length: usize,
    message: *mut u8,
    status: *mut c_int,
    /// The specifiers of this kind of statement. A string takes two words, in an order that alternates.
    words: [usize; STATEMENT_WORDS],
}

type Step = unsafe extern "C" fn(*mut Statement);
type Transfer = unsafe extern "C" fn(*mut Statement, *mut u8, usize);

pub struct Gfortran {
    open: Step,
    close: Step,
    begin_write: Step,
    write_text: Transfer,
    end_write: Step,
    begin_read: Step,
    read_text: Transfer,
    end_read: Step,
    flush: unsafe extern "C" fn(*const c_int),
    descriptor: unsafe extern "C" fn(*const c_int) -> c_int,
    argument_count: unsafe extern "C" fn() -> c_int,
}

fn address(text: &[u8]) -> usize {
    text.as_ptr().expose_provenance()
}

/// Calls `steps` on a statement with these specifiers, and gives its IOSTAT, or its IOMSG after an error.
fn execute(unit: i32, flags: i32, specifiers: &[usize], steps: impl FnOnce(*mut Statement)) -> Result<c_int> {
    let (mut status, mut message) = (0, [b' '; 256]);
    let mut statement = Statement {
        flags: flags | IOSTAT | IOMSG,
        unit,
        source_file: c"centralpath".as_ptr(),
        source_line: 0,
        message_length: message.len(),
        message: message.as_mut_ptr(),
        status: &raw mut status,
        words: [0; STATEMENT_WORDS],
    };
    statement.words[..specifiers.len()].copy_from_slice(specifiers);
    steps(ptr::from_mut(&mut statement));
    if status > 0 { Err(Error::other(String::from_utf8_lossy(message.trim_ascii_end()))) } else { Ok(status) }
}

impl Gfortran {
    /// Looks afresh each time, since a host may load its Fortran code at any point.
    pub fn find() -> Option<Self> {
        // SAFETY: the fields have the types of these functions.
        unsafe {
            Some(Self {
                open: function(c"_gfortran_st_open")?,
                close: function(c"_gfortran_st_close")?,
                begin_write: function(c"_gfortran_st_write")?,
                write_text: function(c"_gfortran_transfer_character_write")?,
                end_write: function(c"_gfortran_st_write_done")?,
                begin_read: function(c"_gfortran_st_read")?,
                read_text: function(c"_gfortran_transfer_character")?,
                end_read: function(c"_gfortran_st_read_done")?,
                flush: function(c"_gfortran_flush_i4")?,
                descriptor: function(c"_gfortran_fnum_i4")?,
                argument_count: function(c"_gfortran_iargc")?,
            })
        }
    }

    /// Standard input stays with C unless the main program is Fortran.
    pub fn owns(&self, unit: i32) -> bool {
        let is_standard_input = Unit::from(unit) == STANDARD_INPUT && self.descriptor(unit) == 0;
        !is_standard_input || self.runs_the_main_program()
    }

    /// Only then has libgfortran been given `argv`.
    fn runs_the_main_program(&self) -> bool {
        // SAFETY: takes no arguments.
        unsafe { (self.argument_count)() >= 0 }
    }

    /// Negative if the unit is not open.
    fn descriptor(&self, unit: i32) -> c_int {
        // SAFETY: any unit may be asked about.
        unsafe { (self.descriptor)(&unit) }
    }
}

impl Runtime for Gfortran {
    /// `WRITE (unit, '(A)') line`
    fn write(&self, unit: i32, line: &[u8]) -> Result<()> {
        let format = b"(A)";
        // SAFETY: the block is that of this statement, and `line` is only read.
        let steps = |statement| unsafe {
            (self.begin_write)(statement);
            (self.write_text)(statement, line.as_ptr().cast_mut(), line.len());
            (self.end_write)(statement);
        };
        checked(execute(unit, TRANSFER_FORMAT, &[0, 0, 0, 0, address(format), format.len()], steps)?)
    }

    fn flush(&self, unit: i32) -> Result<()> {
        // SAFETY: any unit may be flushed.
        unsafe { (self.flush)(&unit) };
        Ok(())
    }

    /// `READ (unit, '(A)', ADVANCE='NO', SIZE=count) buffer`
    fn read(&self, unit: i32, buffer: &mut [u8]) -> Result<(usize, Stop)> {
        // READ would create the default file.
        if self.descriptor(unit) < 0 && !std::fs::exists(default_file(unit))? {
            return Err(not_open());
        }
        let (format, advance, mut count) = (b"(A)", b"NO", 0i64);
        let size = (&raw mut count).expose_provenance();
        let specifiers = [0, size, 0, 0, address(format), format.len(), advance.len(), address(advance)];
        // SAFETY: the block is that of this statement, and `buffer` has this length.
        let steps = |statement| unsafe {
            (self.begin_read)(statement);
            (self.read_text)(statement, buffer.as_mut_ptr(), buffer.len());
            (self.end_read)(statement);
        };
        let status = execute(unit, TRANSFER_SIZE | TRANSFER_FORMAT | TRANSFER_ADVANCE, &specifiers, steps)?;
        Ok((count as usize, stop_of(status)?))
    }

    /// `OPEN (unit, FILE=path, STATUS=status, POSITION=position, ACTION=action)`
    fn open(&self, unit: i32, path: &[u8], mode: Mode) -> Result<()> {
        let (status, position, action): (&[u8], &[u8], &[u8]) = match mode {
            Mode::Read => (b"OLD", b"REWIND", b"READ"),
            Mode::Write => (b"REPLACE", b"REWIND", b"READWRITE"),
            Mode::Append => (b"UNKNOWN", b"APPEND", b"READWRITE"),
        };
        // OPEN on a unit that already has this file may not change its status or action.
        self.close(unit)?;
        let mut specifiers = [0; 15];
        specifiers[1..5].copy_from_slice(&[path.len(), address(path), address(status), status.len()]);
        specifiers[11..].copy_from_slice(&[address(position), position.len(), action.len(), address(action)]);
        let flags = OPEN_FILE | OPEN_STATUS | OPEN_POSITION | OPEN_ACTION;
        // SAFETY: the block is that of this statement.
        checked(execute(unit, flags, &specifiers, |statement| unsafe { (self.open)(statement) })?)?;
        // Fortran's APPEND seeks to the end once, and would write over what a C host adds later. A Fortran program may
        // go on to rewind the unit.
        let appends_as_c_does = mode == Mode::Append && !self.runs_the_main_program();
        if appends_as_c_does { platform::always_append(self.descriptor(unit)) } else { Ok(()) }
    }

    /// `CLOSE (unit)`
    fn close(&self, unit: i32) -> Result<()> {
        // SAFETY: the block is that of this statement.
        checked(execute(unit, 0, &[], |statement| unsafe { (self.close)(statement) })?)
    }
}
