//! Compressed files, known by their first bytes. Each is read as a stream, and its checksum is verified at its end.

use super::zip::Zip;
use super::{Source, peek};
use crate::base::memory;
use ruzstd::decoding::errors::{FrameDecoderError, ReadFrameHeaderError};
use ruzstd::decoding::{BlockDecodingStrategy, FrameDecoder};
use std::io::{self, BufRead, BufReader, Read};

/// The most past text that a decoder may keep: enough for `xz -9` and for `zstd --ultra -22`.
const WINDOW_LIMIT: usize = 128 << 20;
/// More than any decoder needs beside its window.
const WORKSPACE: usize = 4 << 20;
/// The most text in a block of Zstandard.
const ZSTANDARD_BLOCK: usize = 128 << 10;

pub fn unpacked(source: Source) -> io::Result<Source> {
    let (head, source) = peek(source)?;
    let buffered = |source| {
        require(WORKSPACE);
        BufReader::new(source)
    };
    let (format, decoder): (_, Source) = match head[..] {
        [0x1f, 0x8b, ..] => ("gzip", Box::new(flate2::read::MultiGzDecoder::new(source))),
        [b'B', b'Z', b'h', b'1'..=b'9'] => ("bzip2", Box::new(bzip2::bufread::MultiBzDecoder::new(buffered(source)))),
        [0xfd, b'7', b'z', b'X'] => {
            let kibibytes = (WINDOW_LIMIT + WORKSPACE) as u32 >> 10;
            ("xz", Box::new(lzma_rust2::XzReader::new_mem_limit(buffered(source), true, kibibytes)))
        }
        [0x28, 0xb5, 0x2f, 0xfd] | [0x50..=0x5f, 0x2a, 0x4d, 0x18] => {
            ("Zstandard", Box::new(Zstandard { source: buffered(source), frame: None }))
        }
        [b'P', b'K', 3, 4] | [b'P', b'K', 5, 6] => {
            require(WORKSPACE);
            ("zip", Box::new(Zip::open(source).map_err(|cause| labelled("zip", cause))?))
        }
        _ => return Ok(source),
    };
    Ok(Box::new(Labelled { format, decoder }))
}

/// The decoders cannot all survive an allocation that fails, so the memory is tried first.
fn require(bytes: usize) {
    if !memory::is_available(bytes) {
        memory::fail();
    }
}

/// A decoder whose errors name its format.
struct Labelled<'a> {
    format: &'static str,
    decoder: Source<'a>,
}

impl Read for Labelled<'_> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        self.decoder.read(out).map_err(|cause| labelled(self.format, cause))
    }
}

fn labelled(format: &str, cause: io::Error) -> io::Error {
    match cause.kind() {
        io::ErrorKind::Interrupted => cause,
        io::ErrorKind::OutOfMemory => memory::fail(),
        io::ErrorKind::UnexpectedEof => io::Error::other(format!("the {format} data is cut off")),
        _ => io::Error::other(format!("in the {format} data: {cause}")),
    }
}

/// Any number of frames, one after the other. The crate's own reader ends after the first, and ignores its checksum.
struct Zstandard<'a> {
    source: BufReader<Source<'a>>,
    frame: Option<FrameDecoder>,
}

impl Zstandard<'_> {
    /// Starts a frame of text, or passes one of another kind.
    fn next_frame(&mut self) -> io::Result<()> {
        let mut frame = FrameDecoder::new();
        frame.set_max_window_size(WINDOW_LIMIT as u64);
        match frame.init(&mut self.source) {
            Ok(()) => self.frame = Some(frame),
            Err(FrameDecoderError::ReadFrameHeaderError(ReadFrameHeaderError::SkipFrame { length, .. })) => {
                io::copy(&mut self.source.by_ref().take(length.into()), &mut io::sink())?;
            }
            Err(cause) => return Err(io::Error::other(cause)),
        }
        Ok(())
    }
}

impl Read for Zstandard<'_> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        loop {
            match &mut self.frame {
                None if self.source.fill_buf()?.is_empty() => return Ok(0),
                None => self.next_frame()?,
                Some(frame) if frame.can_collect() > 0 => return frame.read(out),
                Some(frame) if frame.is_finished() => {
                    if frame.get_checksum_from_data().is_some_and(|sum| Some(sum) != frame.get_calculated_checksum()) {
                        return Err(io::Error::other("the checksum is wrong"));
                    }
                    self.frame = None;
                }
                Some(frame) => {
                    // The window doubles as it fills.
                    require(WORKSPACE + 2 * WINDOW_LIMIT.min(frame.blocks_decoded().saturating_mul(ZSTANDARD_BLOCK)));
                    let one_block = BlockDecodingStrategy::UptoBlocks(1);
                    frame.decode_blocks(&mut self.source, one_block).map_err(io::Error::other)?;
                }
            }
        }
    }
}
