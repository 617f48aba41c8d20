//! Lines to and from Fortran units.
//!
//! A unit number belongs to the caller's Fortran runtime when there is one: the bridge that it has registered, the
//! module that it calls through, or the libgfortran in the process. Without any, a table of our own stands in, over C's
//! standard streams.
//!
//! Writing flushes C's output first and the unit afterwards, so that lines stay in order with both `printf` and WRITE.
//! A `fork` waits for all but a read, which may never end: the child would inherit the runtime's locks and buffers.

mod bridge;
mod gfortran;
mod table;
mod text;

pub use bridge::{Bridge, WriteLine, set_bridge, set_writer};
pub use text::{option_file_lines, option_lines, text};

use super::fork;
use gfortran::Gfortran;
use std::io::{Error, Result};
use table::Table;

/// Wide enough for NAG's `Integer` in both builds.
pub type Unit = i64;

pub const STANDARD_ERROR: Unit = 0;
pub const STANDARD_INPUT: Unit = 5;
pub const STANDARD_OUTPUT: Unit = 6;

/// The longest line that is read, in bytes. It keeps a file with no line ends from filling the memory.
pub const LONGEST_LINE: usize = 1 << 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    Read = 0,
    Write = 1,
    Append = 2,
}

/// What ended a read of part of a line.
enum Stop {
    BufferFull,
    EndOfLine,
    EndOfFile,
}

/// An owner of units.
trait Runtime {
    fn write(&self, unit: i32, line: &[u8]) -> Result<()>;
    fn flush(&self, _unit: i32) -> Result<()> {
        Ok(())
    }
    /// Reads on in the current line, and gives the number of bytes stored.
    fn read(&self, unit: i32, buffer: &mut [u8]) -> Result<(usize, Stop)>;
    fn open(&self, unit: i32, path: &[u8], mode: Mode) -> Result<()>;
    fn close(&self, unit: i32) -> Result<()>;
}

fn with_owner<T>(unit: Unit, action: impl FnOnce(&dyn Runtime, i32) -> Result<T>) -> Result<T> {
    let number = i32::try_from(unit).map_err(|_| Error::other("the unit number is out of range"))?;
    if Table::has_file(number) {
        action(&Table, number)
    } else if let Some(bridge) = bridge::registered() {
        action(&bridge, number)
    } else if let Some(writer) = bridge::lent_writer() {
        action(&writer, number)
    } else if let Some(gfortran) = Gfortran::find().filter(|gfortran| gfortran.owns(number)) {
        action(&gfortran, number)
    } else {
        action(&Table, number)
    }
}

/// Writes one line. A negative unit gets nothing, and one that is not open goes to `fort.N`, as in Fortran.
pub fn write_line(unit: Unit, line: impl AsRef<[u8]>) -> Result<()> {
    write_lines(unit, [line])
}

/// As [`write_line`], with one flush for all the lines.
pub fn write_lines(unit: Unit, lines: impl IntoIterator<Item = impl AsRef<[u8]>>) -> Result<()> {
    if unit < 0 {
        return Ok(());
    }
    let write = |runtime: &dyn Runtime, number| {
        if unit == STANDARD_OUTPUT {
            // A fault in the host's own output is not ours to report.
            let _ = Table.flush(number);
        }
        lines.into_iter().try_for_each(|line| runtime.write(number, line.as_ref()))?;
        runtime.flush(number)
    };
    fork::postponed(|| with_owner(unit, write))
}

/// The next line without its ending, or `None` at the end of the file. The caller's next READ starts after it.
pub fn read_line(unit: Unit) -> Result<Option<Vec<u8>>> {
    with_owner(unit, |runtime, number| {
        let (mut line, mut buffer) = (Vec::new(), [0; 256]);
        loop {
            let (count, stop) = runtime.read(number, &mut buffer)?;
            line.extend_from_slice(&buffer[..count]);
            match stop {
                _ if line.len() > LONGEST_LINE => {
                    return Err(Error::other(format!("a line is longer than {LONGEST_LINE} bytes")));
                }
                Stop::BufferFull => {}
                Stop::EndOfFile if line.is_empty() => return Ok(None),
                Stop::EndOfFile | Stop::EndOfLine => break,
            }
        }
        line.pop_if(|last| *last == b'\r');
        Ok(Some(line))
    })
}

/// Connects `unit` to a file, in place of any that it had. `Mode::Write` empties the file.
pub fn open(unit: Unit, path: &[u8], mode: Mode) -> Result<()> {
    if unit < 0 {
        return Err(Error::other("the unit number is negative"));
    }
    if path.is_empty() {
        return Err(Error::other("the file name is empty"));
    }
    fork::postponed(|| with_owner(unit, |runtime, number| runtime.open(number, path, mode)))
}

/// Closing a unit that is not open does nothing, as in Fortran.
pub fn close(unit: Unit) -> Result<()> {
    fork::postponed(|| with_owner(unit, |runtime, number| runtime.close(number)))
}

/// The file that Fortran connects to a unit that is used without being opened.
fn default_file(unit: i32) -> String {
    format!("fort.{unit}")
}

fn not_open() -> Error {
    Error::other("the unit is not open")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_is_written_extended_and_read_back() {
        let path = std::env::temp_dir().join(format!("centralpath-units-{}", std::process::id()));
        let (unit, name, long) = (901, path.as_os_str().as_encoded_bytes(), "x".repeat(512));
        open(unit, name, Mode::Write).unwrap();
        write_lines(unit, ["first\r", "", &long]).unwrap();
        open(unit, name, Mode::Append).unwrap();
        write_lines(unit, ["last".into(), "y".repeat(LONGEST_LINE + 1)]).unwrap();
        assert!(read_line(unit).is_err());
        open(unit, name, Mode::Read).unwrap();
        for expected in ["first", "", &long, "last"] {
            assert_eq!(read_line(unit).unwrap().unwrap(), expected.as_bytes());
        }
        assert!(read_line(unit).unwrap_err().to_string().contains("longer"));
        assert_eq!(read_line(unit).unwrap(), None);
        assert!(write_line(unit, "refused").is_err());
        close(unit).unwrap();
        assert!(read_line(unit).is_err());
        std::fs::remove_file(path).unwrap();
    }
}
