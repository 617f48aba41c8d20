//! From a file's bytes to its lines: decompression, UTF-16, line endings and the limits on size.
//!
//! The text passes through one small buffer, so memory does not follow the size of the file.

use super::{Fault, LINE_LIMIT};
use flate2::read::MultiGzDecoder;
use std::io::{self, BufRead, BufReader, Cursor, Read};

/// Room for the longest line, and for enough beyond it that reads are few.
const BUFFER_SIZE: usize = 4 * LINE_LIMIT;
const GZIP_MAGIC: &[u8] = b"\x1f\x8b";
const OTHER_MAGIC: [(&[u8], &str); 4] =
    [(b"BZh", "bzip2"), (b"\xfd7zX", "xz"), (b"\x28\xb5\x2f\xfd", "Zstandard"), (b"PK\x03\x04", "zip")];
/// How many bytes it takes to tell the formats apart.
const MAGIC_LENGTH: u64 = 4;

type Source<'a> = Box<dyn Read + 'a>;

/// Passes each line to `take`, without its ending, which is LF, CR LF or CR.
pub fn for_each_line(
    source: impl Read,
    size_limit: u64,
    take: &mut impl FnMut(&[u8]) -> Result<(), Fault>,
) -> Result<(), Fault> {
    let mut text = as_bytes(unpacked(Box::new(source))?)?;
    let mut buffer = crate::base::memory::filled(BUFFER_SIZE, 0);
    let (mut held, mut size, mut after_return) = (0, 0, false);
    loop {
        let count = match text.read(&mut buffer[held..]) {
            Err(cause) if cause.kind() == io::ErrorKind::Interrupted => continue,
            result => result.map_err(Fault::Unreadable)?,
        };
        if count == 0 {
            return if held > 0 { take(&buffer[..held]) } else { Ok(()) };
        }
        size += count as u64;
        if size > size_limit {
            return Err(Fault::TooLarge(size_limit));
        }
        let mut start = 0;
        for end in memchr::memchr2_iter(b'\n', b'\r', &buffer[held..held + count]).map(|offset| held + offset) {
            if !(after_return && start == end && buffer[end] == b'\n') {
                take(&buffer[start..end])?;
            }
            (start, after_return) = (end + 1, buffer[end] == b'\r');
        }
        buffer.copy_within(start..held + count, 0);
        held = held + count - start;
        if held > LINE_LIMIT {
            return take(&buffer[..held]).and(Err(Fault::LongLine));
        }
    }
}

/// The first bytes of `source`, and a source that still starts with them.
fn peek(mut source: Source) -> Result<(Vec<u8>, Source), Fault> {
    let mut head = Vec::new();
    source.by_ref().take(MAGIC_LENGTH).read_to_end(&mut head).map_err(Fault::Unreadable)?;
    Ok((head.clone(), Box::new(Cursor::new(head).chain(source))))
}

fn unpacked(source: Source) -> Result<Source, Fault> {
    let (head, source) = peek(source)?;
    match OTHER_MAGIC.iter().find(|(magic, _)| head.starts_with(magic)) {
        Some((_, format)) => Err(Fault::Packed(format)),
        None if head.starts_with(GZIP_MAGIC) => Ok(Box::new(MultiGzDecoder::new(source))),
        None => Ok(source),
    }
}

/// Turns UTF-16, known by its byte-order mark or by the zero half of its first character, into UTF-8.
fn as_bytes(source: Source) -> Result<Source, Fault> {
    let (head, source) = peek(source)?;
    let unit = match head[..] {
        [0xff, 0xfe, ..] | [1..=0x7f, 0, ..] => u16::from_le_bytes,
        [0xfe, 0xff, ..] | [0, 1..=0x7f, ..] => u16::from_be_bytes,
        _ => return Ok(source),
    };
    Ok(Box::new(Utf16 { source: BufReader::new(source), unit }))
}

/// Reads UTF-16 as UTF-8.
struct Utf16<'a> {
    source: BufReader<Source<'a>>,
    unit: fn([u8; 2]) -> u16,
}

impl Utf16<'_> {
    fn next_unit(&mut self) -> io::Result<u16> {
        let mut pair = [0; 2];
        self.source.read_exact(&mut pair)?;
        Ok((self.unit)(pair))
    }
}

impl Read for Utf16<'_> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        let mut count = 0;
        while out.len() - count >= char::MAX.len_utf8() && !self.source.fill_buf()?.is_empty() {
            let first = self.next_unit()?;
            let character = match char::from_u32(first.into()) {
                Some(character) => Some(character),
                None => char::decode_utf16([first, self.next_unit()?]).next().and_then(Result::ok),
            };
            let character = character.ok_or_else(|| io::Error::other("the text is not valid UTF-16"))?;
            count += character.encode_utf8(&mut out[count..]).len();
        }
        Ok(count)
    }
}
