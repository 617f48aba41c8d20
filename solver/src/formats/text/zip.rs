//! The one file of a zip archive, read from the front, so that the archive may come through a pipe.
//!
//! Each entry is a header, the data, and perhaps a descriptor with the checksum that the header could not yet know.
//! The list of entries at the end is not needed. Folders, and the notes that macOS adds, are passed over.

use super::Source;
use flate2::{Crc, Decompress, FlushDecompress, Status};
use std::io::{BufRead, BufReader, Error, ErrorKind, Read, Result};

const ENTRY: [u8; 4] = *b"PK\x03\x04";
const DESCRIPTOR: [u8; 4] = *b"PK\x07\x08";
/// What may follow the last entry: the list of entries, or its end.
const LISTS: [[u8; 4]; 2] = [*b"PK\x01\x02", *b"PK\x05\x06"];
/// Bits of a header's flags.
const IS_ENCRYPTED: u16 = 1;
const HAS_DESCRIPTOR: u16 = 8;
/// The methods of compression.
const STORED: u16 = 0;
const DEFLATED: u16 = 8;
/// The tag of the extra field that holds sizes of 64 bits.
const WIDE_SIZES: u16 = 1;
/// The most bytes in an entry that is passed over.
const LONGEST_NOTE: u64 = 1 << 20;

pub struct Zip<'a> {
    source: BufReader<Source<'a>>,
    entry: Option<Entry>,
    has_file: bool,
    has_ended: bool,
}

struct Entry {
    is_file: bool,
    /// `None` for data that is stored as it is.
    inflater: Option<Decompress>,
    /// The bytes of stored data that are left.
    left: u64,
    /// `None` if a descriptor has it.
    checksum: Option<u32>,
    has_wide_sizes: bool,
    crc: Crc,
}

impl<'a> Zip<'a> {
    pub fn new(source: BufReader<Source<'a>>) -> Self {
        Self { source, entry: None, has_file: false, has_ended: false }
    }

    fn next_entry(&mut self) -> Result<()> {
        match bytes(&mut self.source)? {
            ENTRY => {
                let entry = Entry::read(&mut self.source)?;
                if entry.is_file && std::mem::replace(&mut self.has_file, true) {
                    return Err(Error::other("the archive holds more than one file"));
                }
                self.entry = Some(entry);
            }
            other if !LISTS.contains(&other) => return Err(Error::other("the archive is damaged")),
            _ if !self.has_file => return Err(Error::other("the archive holds no file")),
            _ => self.has_ended = true,
        }
        Ok(())
    }
}

impl Read for Zip<'_> {
    fn read(&mut self, out: &mut [u8]) -> Result<usize> {
        let mut passed = 0;
        while !self.has_ended && !out.is_empty() {
            let Some(entry) = &mut self.entry else {
                self.next_entry()?;
                continue;
            };
            match entry.data(&mut self.source, out)? {
                0 => {
                    entry.verify(&mut self.source)?;
                    self.entry = None;
                }
                count if entry.is_file => return Ok(count),
                _ if passed > LONGEST_NOTE => return Err(Error::other("the archive holds more than one file")),
                count => passed += count as u64,
            }
        }
        Ok(0)
    }
}

impl Entry {
    fn read(source: &mut impl Read) -> Result<Self> {
        let header: [u8; 26] = bytes(source)?;
        let short = |at: usize| u16::from_le_bytes([header[at], header[at + 1]]);
        let long = |at: usize| u32::from(short(at)) | u32::from(short(at + 2)) << 16;
        let (flags, method) = (short(2), short(4));
        let (mut name, mut extra) = (vec![0; short(22).into()], vec![0; short(24).into()]);
        source.read_exact(&mut name).and_then(|()| source.read_exact(&mut extra))?;
        if flags & IS_ENCRYPTED != 0 {
            return Err(Error::other("the file is encrypted"));
        }
        if method != STORED && method != DEFLATED {
            return Err(Error::other(format!("the file is compressed by method {method}, and only deflate is read")));
        }
        let wide_size = wide_size(&extra);
        Ok(Self {
            is_file: !(name.ends_with(b"/") || name.starts_with(b"__MACOSX/") || name.ends_with(b".DS_Store")),
            inflater: (method == DEFLATED).then(|| Decompress::new(false)),
            left: wide_size.filter(|_| long(18) == u32::MAX).unwrap_or(long(18).into()),
            checksum: (flags & HAS_DESCRIPTOR == 0).then(|| long(10)),
            has_wide_sizes: wide_size.is_some(),
            crc: Crc::new(),
        })
    }

    /// Reads on, and gives zero at the end of the entry.
    fn data(&mut self, source: &mut impl BufRead, out: &mut [u8]) -> Result<usize> {
        let count = match &mut self.inflater {
            Some(inflater) => inflate(inflater, source, out)?,
            None => {
                let count = source.take(self.left).read(out)?;
                self.left -= count as u64;
                if count == 0 && self.left > 0 { Err(ErrorKind::UnexpectedEof) } else { Ok(count) }?
            }
        };
        self.crc.update(&out[..count]);
        Ok(count)
    }

    fn verify(&self, source: &mut impl Read) -> Result<()> {
        let checksum = match self.checksum {
            Some(checksum) => checksum,
            None => {
                let first = bytes(source)?;
                let checksum = u32::from_le_bytes(if first == DESCRIPTOR { bytes(source)? } else { first });
                let is_large = self.inflater.as_ref().is_some_and(|inflater| inflater.total_out() >= u32::MAX.into());
                source.read_exact(&mut [0; 16][..if self.has_wide_sizes || is_large { 16 } else { 8 }])?;
                checksum
            }
        };
        match checksum == self.crc.sum() {
            true => Ok(()),
            false if self.inflater.is_none() && self.checksum.is_none() && self.crc.amount() == 0 => {
                Err(Error::other("the file is stored without its size; unpack it first"))
            }
            false => Err(Error::other("the checksum is wrong")),
        }
    }
}

fn inflate(inflater: &mut Decompress, source: &mut impl BufRead, out: &mut [u8]) -> Result<usize> {
    loop {
        let (taken, given) = (inflater.total_in(), inflater.total_out());
        let status = inflater.decompress(source.fill_buf()?, out, FlushDecompress::None)?;
        let (taken, given) = ((inflater.total_in() - taken) as usize, (inflater.total_out() - given) as usize);
        source.consume(taken);
        if given > 0 || status == Status::StreamEnd {
            return Ok(given);
        }
        if taken == 0 {
            return Err(ErrorKind::UnexpectedEof.into());
        }
    }
}

/// The size of the text, if the extra fields of a header have it.
fn wide_size(mut extra: &[u8]) -> Option<u64> {
    loop {
        let (&[a, b, c, d], rest) = extra.split_first_chunk()?;
        if u16::from_le_bytes([a, b]) == WIDE_SIZES {
            return rest.first_chunk().copied().map(u64::from_le_bytes);
        }
        extra = rest.get(u16::from_le_bytes([c, d]).into()..)?;
    }
}

fn bytes<const N: usize>(source: &mut impl Read) -> Result<[u8; N]> {
    let mut bytes = [0; N];
    source.read_exact(&mut bytes).map(|()| bytes)
}
