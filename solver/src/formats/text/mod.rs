//! From a file's bytes to its text, for every reader: decompression, UTF-16, line endings and the limit on size.
//!
//! The text passes through one small buffer, so memory does not follow the size of the file. The source is read only
//! when the buffer lacks what was asked for, so one that gives a line at a time is left at the next line.

mod compression;
#[cfg(test)]
pub mod tests;
mod zip;

use super::{Fault, SIZE_LIMIT};
use crate::base::memory::{self, Grow};
use encoding_rs_io::DecodeReaderBytesBuilder;
use std::borrow::Cow;
use std::io::{self, Cursor, Read};

/// The buffer doubles from the first size to the second, and beyond that only for a longer line.
const FIRST_BUFFER: usize = 4 << 10;
const USUAL_BUFFER: usize = 256 << 10;
/// How many bytes it takes to tell the compressions apart.
const MAGIC_LENGTH: u64 = 4;
const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();
/// What the decoder makes of the half character at the end of UTF-16 to which a source of lines has added an ending.
const REPLACEMENT: &[u8] = "\u{fffd}".as_bytes();

type Source<'a> = Box<dyn Read + 'a>;

/// Text in which every line ends with LF. It is UTF-8, unless the file has some encoding of single bytes.
pub struct Text<'a> {
    source: Source<'a>,
    /// `buffer[start..end]` has been read from the source, and not yet taken.
    buffer: Vec<u8>,
    start: usize,
    end: usize,
    size: u64,
    size_limit: u64,
    /// Whether the bytes pass as they are, since only the first lines are text.
    is_binary: bool,
    after_return: bool,
    is_exhausted: bool,
    lines_taken: u64,
}

impl<'a> Text<'a> {
    /// The text of a source that may be compressed.
    pub fn new(source: impl Read + 'a) -> Result<Self, Fault> {
        Self::uncompressed(compression::unpacked(Box::new(source)).map_err(Fault::Unreadable)?)
    }

    /// The same, but if `is_binary` holds for the first bytes, line endings are left as they are.
    pub(super) fn or_binary(source: impl Read + 'a, is_binary: fn(&[u8]) -> bool) -> Result<Self, Fault> {
        let (head, source) = compression::unpacked(Box::new(source)).and_then(peek).map_err(Fault::Unreadable)?;
        Ok(Self { is_binary: is_binary(&head), ..Self::uncompressed(source)? })
    }

    /// A byte-order mark decides whether the source is UTF-16.
    pub fn uncompressed(source: impl Read + 'a) -> Result<Self, Fault> {
        let decoder = DecodeReaderBytesBuilder::new()
            .utf8_passthru(true)
            .build_with_buffer(source, memory::filled(FIRST_BUFFER, 0));
        Ok(Self {
            source: Box::new(decoder.map_err(Fault::Unreadable)?),
            buffer: memory::filled(FIRST_BUFFER, 0),
            start: 0,
            end: 0,
            size: 0,
            size_limit: SIZE_LIMIT,
            is_binary: false,
            after_return: false,
            is_exhausted: false,
            lines_taken: 0,
        })
    }

    /// How many lines `next_line` has given.
    pub fn lines_taken(&self) -> u64 {
        self.lines_taken
    }

    /// The next line without its ending or a byte-order mark. It may have `limit` bytes.
    #[inline]
    pub fn next_line(&mut self, limit: usize) -> Result<Option<&[u8]>, Fault> {
        let mut searched = 0;
        let length = loop {
            if let Some(offset) = memchr::memchr(b'\n', &self.rest()[searched..]) {
                break searched + offset;
            }
            searched = self.end - self.start;
            match self.is_exhausted {
                true if searched == 0 => return Ok(None),
                false if searched <= limit => self.read_more()?,
                _ => break searched,
            }
        };
        let line = &self.buffer[self.start..][..length];
        if length > limit {
            return Err(Fault::LongLine(limit).unless_binary(line));
        }
        let line = if self.start + length == self.end { line.strip_suffix(REPLACEMENT).unwrap_or(line) } else { line };
        self.start = self.end.min(self.start + length + 1);
        self.lines_taken += 1;
        Ok(Some(line.strip_prefix(BYTE_ORDER_MARK).unwrap_or(line)))
    }

    /// Goes to the first line that is not blank, and looks `count` bytes ahead from there.
    pub(super) fn pass_blank_lines(&mut self, count: usize) -> Result<(), Fault> {
        loop {
            self.look_ahead(count)?;
            match memchr::memchr(b'\n', self.rest()) {
                Some(end) if with_plain_blanks(&self.rest()[..end]).iter().all(|&byte| is_blank(byte)) => {
                    (self.start, self.lines_taken) = (self.start + end + 1, self.lines_taken + 1);
                }
                _ => return Ok(()),
            }
        }
    }

    /// Makes `rest` hold `count` bytes, or all that are left.
    #[inline]
    pub(super) fn look_ahead(&mut self, count: usize) -> Result<(), Fault> {
        while self.end - self.start < count && !self.is_exhausted {
            self.read_more()?;
        }
        Ok(())
    }

    #[inline]
    pub(super) fn rest(&self) -> &[u8] {
        &self.buffer[self.start..self.end]
    }

    /// Takes bytes from the front of `rest`.
    #[inline]
    pub(super) fn advance(&mut self, count: usize) {
        debug_assert!(count <= self.end - self.start);
        self.start += count;
    }

    #[cold]
    fn read_more(&mut self) -> Result<(), Fault> {
        let length = self.buffer.len();
        if self.end == length {
            self.buffer.copy_within(self.start.., 0);
            (self.start, self.end) = (0, length - self.start);
            if length < USUAL_BUFFER || 2 * self.end > length {
                self.buffer.append_all(std::iter::repeat_n(0, length));
            }
        }
        let count = match self.source.read(&mut self.buffer[self.end..]) {
            Err(cause) if cause.kind() == io::ErrorKind::Interrupted => return Ok(()),
            result => result.map_err(Fault::Unreadable)?,
        };
        self.is_exhausted = count == 0;
        self.size += count as u64;
        if self.size > self.size_limit {
            return Err(Fault::TooLarge(self.size_limit));
        }
        let fresh = &mut self.buffer[self.end..][..count];
        self.end += if self.is_binary { count } else { unify_endings(fresh, &mut self.after_return) };
        Ok(())
    }
}

/// Turns CR LF and CR into LF, and gives the new length.
fn unify_endings(bytes: &mut [u8], after_return: &mut bool) -> usize {
    let (mut next, mut kept) = (0, 0);
    while next < bytes.len() {
        next += usize::from(std::mem::take(after_return) && bytes[next] == b'\n');
        let found = memchr::memchr(b'\r', &bytes[next..]);
        let length = found.map_or(bytes.len() - next, |offset| offset + 1);
        if kept < next {
            bytes.copy_within(next..next + length, kept);
        }
        (next, kept) = (next + length, kept + length);
        if found.is_some() {
            (bytes[kept - 1], *after_return) = (b'\n', true);
        }
    }
    kept
}

/// The first bytes of `source`, and a source that still starts with them.
fn peek(mut source: Source) -> io::Result<(Vec<u8>, Source)> {
    let mut head = Vec::new();
    source.by_ref().take(MAGIC_LENGTH).read_to_end(&mut head)?;
    Ok((head.clone(), Box::new(Cursor::new(head).chain(source))))
}

/// The first character and its length: as UTF-8 if it is valid as such, and as Latin-1 otherwise.
pub fn first_character(bytes: &[u8]) -> Option<(char, usize)> {
    let chunk = bytes[..bytes.len().min(char::MAX.len_utf8())].utf8_chunks().next()?;
    Some(chunk.valid().chars().next().map_or((char::from(bytes[0]), 1), |c| (c, c.len_utf8())))
}

/// A space beyond ASCII, such as the no-break space of web pages and word processors, or one of no width.
pub fn is_wide_blank(c: char) -> bool {
    matches!(c, '\u{a0}' | '\u{2000}'..='\u{200b}' | '\u{202f}' | '\u{3000}' | '\u{feff}')
}

/// The line with an ordinary blank for each of the others.
#[inline]
pub fn with_plain_blanks(line: &[u8]) -> Cow<'_, [u8]> {
    if line.is_ascii() {
        return Cow::Borrowed(line);
    }
    let (mut plain, mut rest) = (memory::with_capacity(line.len()), line);
    while let Some((c, length)) = first_character(rest) {
        plain.extend_from_slice(if is_wide_blank(c) { b" " } else { &rest[..length] });
        rest = &rest[length..];
    }
    if plain == line { Cow::Borrowed(line) } else { Cow::Owned(plain) }
}

/// Space, tab, and the controls that editors leave behind: vertical tab, form feed, return and DOS's end of file.
#[inline]
pub fn is_blank(byte: u8) -> bool {
    byte <= b' ' && matches!(byte, b' ' | b'\t'..=b'\r' | 0x1a)
}
