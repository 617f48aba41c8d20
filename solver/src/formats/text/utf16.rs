//! UTF-16, read as UTF-8.

use super::{Source, peek};
use std::io::{self, BufRead, BufReader, Read};

/// Decodes UTF-16, which is known by its byte-order mark or by the zero half of its first character.
pub fn as_bytes(source: Source) -> io::Result<Source> {
    let (head, source) = peek(source)?;
    let unit = match head[..] {
        [0xff, 0xfe, ..] | [1..=0x7f, 0, ..] => u16::from_le_bytes,
        [0xfe, 0xff, ..] | [0, 1..=0x7f, ..] => u16::from_be_bytes,
        _ => return Ok(source),
    };
    Ok(Box::new(Utf16 { source: BufReader::new(source), unit, partial: Vec::new(), decoded: String::new(), given: 0 }))
}

struct Utf16<'a> {
    source: BufReader<Source<'a>>,
    unit: fn([u8; 2]) -> u16,
    /// The bytes of a character that is not yet complete.
    partial: Vec<u8>,
    decoded: String,
    /// How much of `decoded` has been read.
    given: usize,
}

impl Utf16<'_> {
    /// Decodes what one read of the source gives. Returns whether there may be more.
    fn decode_more(&mut self) -> io::Result<bool> {
        let invalid = || io::Error::other("the text is not valid UTF-16");
        let (bytes, unit) = (self.source.fill_buf()?, self.unit);
        if bytes.is_empty() {
            // A source of lines adds an ending of one byte to the last.
            return if matches!(self.partial[..], [] | [b'\n']) { Ok(false) } else { Err(invalid()) };
        }
        for &byte in bytes {
            self.partial.push(byte);
            let character = match self.partial[..] {
                [a, b] => char::from_u32(unit([a, b]).into()),
                [a, b, c, d] => {
                    char::decode_utf16([unit([a, b]), unit([c, d])]).next().transpose().map_err(|_| invalid())?
                }
                _ => None,
            };
            if let Some(character) = character {
                self.decoded.push(character);
                self.partial.clear();
            }
        }
        let count = bytes.len();
        self.source.consume(count);
        Ok(true)
    }
}

impl Read for Utf16<'_> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        if self.given == self.decoded.len() {
            self.decoded.clear();
            self.given = 0;
            while self.decoded.is_empty() && self.decode_more()? {}
        }
        let count = (&self.decoded.as_bytes()[self.given..]).read(out)?;
        self.given += count;
        Ok(count)
    }
}
