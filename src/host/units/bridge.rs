//! Units reached through procedures that the caller has registered, compiled by its own Fortran compiler.

use super::{Mode, Result, Runtime, Stop};
use crate::host::fork::Global;
use std::ffi::{c_char, c_int};
use std::io::Error;

/// The statuses of a read that are no errors. They are also gfortran's IOSTAT values.
const END_OF_FILE: c_int = -1;
const END_OF_RECORD: c_int = -2;

/// See `centralpath_set_unit_bridge`.
#[derive(Clone, Copy)]
pub struct Bridge {
    pub write: unsafe extern "C" fn(c_int, *const c_char, c_int) -> c_int,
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

impl Runtime for Bridge {
    fn write(&self, unit: i32, line: &[u8]) -> Result<()> {
        // SAFETY: the promise made to `set_bridge`.
        checked(unsafe { (self.write)(unit, line.as_ptr().cast(), length_of(line)) })
    }

    fn flush(&self, _unit: i32) -> Result<()> {
        Ok(())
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
