//! A unit as text, by way of the decoder that reads model files.

use super::{LONGEST_LINE, Unit, read_line};
use solver::internal::formats::{Fault, Text, with_plain_blanks};
use std::io::{self, Cursor, Read};

/// The unit is read only as far as the lines that are taken. In little-endian UTF-16, where the unit's line ends in
/// the middle of a character, that may be one line further.
pub fn text(unit: Unit) -> Result<Text<'static>, Fault> {
    Text::uncompressed(Bytes { unit, line: Cursor::default() })
}

/// As [`option_lines`], for a file that may be compressed.
pub fn option_file_lines(file: std::fs::File) -> impl FnMut() -> io::Result<Option<Vec<u8>>> {
    option_lines(Text::new(file))
}

/// Gives the next line of a file of options at each call, with ordinary blanks for no-break spaces.
pub fn option_lines(mut text: Result<Text, Fault>) -> impl FnMut() -> io::Result<Option<Vec<u8>>> {
    let as_error = |fault: &Fault| match fault {
        Fault::Unreadable(cause) => io::Error::other(cause.to_string()),
        _ => io::Error::other(fault.to_string()),
    };
    move || {
        let line = text.as_mut().map_err(|fault| as_error(fault))?.next_line(LONGEST_LINE);
        Ok(line.map_err(|fault| as_error(&fault))?.map(|line| with_plain_blanks(line).into_owned()))
    }
}

/// A unit's lines, with their endings put back.
struct Bytes {
    unit: Unit,
    line: Cursor<Vec<u8>>,
}

impl Read for Bytes {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        if self.line.position() == self.line.get_ref().len() as u64 {
            let Some(mut line) = read_line(self.unit)? else { return Ok(0) };
            line.push(b'\n');
            self.line = Cursor::new(line);
        }
        self.line.read(out)
    }
}
