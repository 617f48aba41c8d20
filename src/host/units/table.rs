//! Units in a host with no Fortran runtime: C's standard streams, and files of our own.

use super::{
    Mode, Result, Runtime, STANDARD_ERROR, STANDARD_INPUT, STANDARD_OUTPUT, Stop, Unit, default_file, not_open,
};
use crate::host::fork::Global;
use crate::host::platform;
use libc::FILE;
use std::collections::BTreeMap;
use std::sync::Arc;

/// A C stream that is open until it is dropped.
struct File(*mut FILE);

// SAFETY: C streams may be used from any thread.
unsafe impl Send for File {}
// SAFETY: each call on a C stream locks it.
unsafe impl Sync for File {}

impl File {
    fn open(path: &[u8], mode: Mode) -> Result<Self> {
        platform::open_stream(path, b"rwa"[mode as usize]).map(Self)
    }
}

impl Drop for File {
    fn drop(&mut self) {
        // SAFETY: the stream is open and ours. Every write was flushed, and its errors reported, at the time.
        unsafe { libc::fclose(self.0) };
    }
}

/// A file is used, and closed, outside the lock.
static FILES: Global<BTreeMap<i32, Arc<File>>> = Global::new(BTreeMap::new());

/// Calls `action` on the unit's open stream. A unit that has none gets its default file, opened in `mode`.
fn with_stream<T>(unit: i32, mode: Mode, action: impl FnOnce(*mut FILE) -> Result<T>) -> Result<T> {
    if let Some(file) = FILES.with(|files| files.get(&unit).cloned()) {
        return action(file.0);
    }
    let mut standard = [STANDARD_INPUT, STANDARD_OUTPUT, STANDARD_ERROR].into_iter().zip(platform::standard_streams());
    if let Some((_, stream)) = standard.find(|&(number, _)| number == Unit::from(unit)) {
        return action(stream);
    }
    let opened = Arc::new(File::open(default_file(unit).as_bytes(), mode).map_err(|_| not_open())?);
    let file = FILES.with(|files| files.entry(unit).or_insert_with(|| opened.clone()).clone());
    action(file.0)
}

fn succeeded(success: bool) -> Result<()> {
    if success { Ok(()) } else { Err(platform::last_c_error()) }
}

/// Whether the CR that has just been read ends its line by itself: no LF follows, nor the other half of UTF-16.
///
/// # Safety
/// The stream is open.
unsafe fn is_lone_return(stream: *mut FILE) -> bool {
    // SAFETY: the caller's promise. One character can always be put back, and the end of the file is left as it is.
    let next = unsafe { libc::ungetc(libc::fgetc(stream), stream) };
    !matches!(u8::try_from(next), Ok(b'\n' | 0))
}

pub struct Table;

impl Table {
    pub fn has_file(unit: i32) -> bool {
        FILES.with(|files| files.contains_key(&unit))
    }
}

impl Runtime for Table {
    fn write(&self, unit: i32, line: &[u8]) -> Result<()> {
        // One call, so that the lines of two threads do not mix.
        let record = [line, b"\n"].concat();
        // SAFETY: the stream is open, and `record` has this length.
        let write = |stream| unsafe { libc::fwrite(record.as_ptr().cast(), 1, record.len(), stream) };
        with_stream(unit, Mode::Write, |stream| succeeded(write(stream) == record.len()))
    }

    fn flush(&self, unit: i32) -> Result<()> {
        // SAFETY: the stream is open.
        with_stream(unit, Mode::Write, |stream| succeeded(unsafe { libc::fflush(stream) } == 0))
    }

    fn read(&self, unit: i32, buffer: &mut [u8]) -> Result<(usize, Stop)> {
        with_stream(unit, Mode::Read, |stream| {
            for (count, byte) in buffer.iter_mut().enumerate() {
                // SAFETY: the stream is open.
                match u8::try_from(unsafe { libc::fgetc(stream) }) {
                    Ok(b'\n') => return Ok((count, Stop::EndOfLine)),
                    // SAFETY: the stream is open.
                    Ok(b'\r') if unsafe { is_lone_return(stream) } => return Ok((count, Stop::EndOfLine)),
                    Ok(next) => *byte = next,
                    // SAFETY: the stream is open.
                    Err(_) => return succeeded(unsafe { libc::feof(stream) } != 0).map(|()| (count, Stop::EndOfFile)),
                }
            }
            Ok((buffer.len(), Stop::BufferFull))
        })
    }

    fn open(&self, unit: i32, path: &[u8], mode: Mode) -> Result<()> {
        let file = Arc::new(File::open(path, mode)?);
        FILES.with(|files| files.insert(unit, file));
        Ok(())
    }

    fn close(&self, unit: i32) -> Result<()> {
        FILES.with(|files| files.remove(&unit));
        Ok(())
    }
}
