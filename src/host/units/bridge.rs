//! Units reached through procedures that the caller has registered, compiled by its own Fortran compiler.

use super::{Mode, Result, Runtime, Stop};
use crate::host::fork::Global;
use std::cell::Cell;
use std::ffi::{c_char, c_int};
use std::io::{Error, ErrorKind};

/// The statuses of a read that are no errors. They are also gfortran's IOSTAT values.
const END_OF_FILE: c_int = -1;
const END_OF_RECORD: c_int = -2;

pub type WriteLine = unsafe extern "C" fn(unit: c_int, text: *const c_char, length: c_int) -> c_int;

/// See `centralpath_set_unit_bridge`.
#[derive(Clone, Copy)]
pub struct Bridge {
    pub write: WriteLine,
    pub read: unsafe extern "C" fn(c_int, *mut c_char, c_int, *mut c_int) -> c_int,
    pub open: unsafe extern "C" fn(c_int, *const c_char, c_int, c_int) -> c_int,
    pub close: unsafe extern "C" fn(c_int) -> c_int,
}

static BRIDGE: Global<Option<Bridge>> = Global::new(None);

/// # Safety
/// Until the next call, the procedures can be called, and stay within the lengths that they are given.
pub unsafe fn set_bridge(bridge: Option<Bridge>) {
    BRIDGE.with(|registered| *registered = bridge);
}

pub fn registered() -> Option<Bridge> {
    BRIDGE.with(|registered| *registered)
}

/// The part of a bridge that a Fortran module lends for the length of one call that only prints. Unlike a [`Bridge`],
/// it changes nothing for other callers, and cannot outlive a module that is unloaded.
#[derive(Clone, Copy)]
pub struct Writer(WriteLine);

thread_local! {
    static WRITER: Cell<Option<Writer>> = const { Cell::new(None) };
}

/// # Safety
/// Until this thread's next call, the procedure can be called, and stays within the length that it is given.
pub unsafe fn set_writer(write: Option<WriteLine>) {
    WRITER.set(write.map(Writer));
}

pub fn lent_writer() -> Option<Writer> {
    WRITER.get()
}

pub fn checked(status: c_int) -> Result<()> {
    if status == 0 { Ok(()) } else { Err(Error::other(format!("Fortran I/O status {status}"))) }
}

/// What ended a non-advancing READ with this status.
pub fn stop_of(status: c_int) -> Result<Stop> {
    match status {
        END_OF_FILE => Ok(Stop::EndOfFile),
        END_OF_RECORD => Ok(Stop::EndOfLine),
        _ => checked(status).map(|()| Stop::BufferFull),
    }
}

fn length_of(text: &[u8]) -> c_int {
    c_int::try_from(text.len()).unwrap_or(c_int::MAX)
}

impl Runtime for Writer {
    fn write(&self, unit: i32, line: &[u8]) -> Result<()> {
        // SAFETY: the promise made to `set_writer` or `set_bridge`.
        checked(unsafe { self.0(unit, line.as_ptr().cast(), length_of(line)) })
    }

    fn read(&self, _unit: i32, _buffer: &mut [u8]) -> Result<(usize, Stop)> {
        Err(ErrorKind::Unsupported.into())
    }

    fn open(&self, _unit: i32, _path: &[u8], _mode: Mode) -> Result<()> {
        Err(ErrorKind::Unsupported.into())
    }

    fn close(&self, _unit: i32) -> Result<()> {
        Err(ErrorKind::Unsupported.into())
    }
}

impl Runtime for Bridge {
    fn write(&self, unit: i32, line: &[u8]) -> Result<()> {
        Writer(self.write).write(unit, line)
    }

    fn read(&self, unit: i32, buffer: &mut [u8]) -> Result<(usize, Stop)> {
        let (capacity, mut count) = (length_of(buffer), 0);
        // SAFETY: the promise made to `set_bridge`.
        match stop_of(unsafe { (self.read)(unit, buffer.as_mut_ptr().cast(), capacity, &mut count) })? {
            Stop::BufferFull => Ok((buffer.len(), Stop::BufferFull)),
            stop => Ok((count.clamp(0, capacity) as usize, stop)),
        }
    }

    fn open(&self, unit: i32, path: &[u8], mode: Mode) -> Result<()> {
        // SAFETY: the promise made to `set_bridge`.
        checked(unsafe { (self.open)(unit, path.as_ptr().cast(), length_of(path), mode as c_int) })
    }

    fn close(&self, unit: i32) -> Result<()> {
        // SAFETY: the promise made to `set_bridge`.
        checked(unsafe { (self.close)(unit) })
    }
}
