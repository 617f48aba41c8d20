//! Models as text. Every reader takes its lines from `text` and makes a [`NamedModel`].

mod messages;
pub mod mps;
mod named;
mod names;
mod spelling;
mod text;

pub use messages::{Error, Fault, Notice, Remark, note};
pub use named::{Labels, NamedModel, saturated};
pub use names::{Names, printable};
pub use text::for_each_line;

use std::fs::File;
use std::io::{self, BufWriter, Read, Write};
use std::path::Path;

/// The longest line, in bytes.
pub const LINE_LIMIT: usize = 65_536;
/// The longest name, in bytes.
pub const NAME_LIMIT: usize = 4096;
/// The most bytes of text in a file, after decompression.
pub const SIZE_LIMIT: u64 = 16 << 30;
/// The most rows, and the most columns.
pub const COUNT_LIMIT: usize = i32::MAX as usize;
/// A bound, right-hand side or range of this size or more is infinite.
pub const INFINITE_BOUND: f64 = 1e20;

/// A format that can be written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Mps,
}

impl Format {
    /// The format that a file's extension names, in any letter case.
    pub fn of_path(path: &Path) -> Option<Self> {
        match path.extension()?.to_str()?.to_ascii_lowercase().as_str() {
            "mps" => Some(Self::Mps),
            _ => None,
        }
    }
}

pub fn read_file(path: &Path) -> Result<(NamedModel, Vec<Notice>), Error> {
    read(File::open(path).map_err(|cause| Fault::Unreadable(cause).at(0))?)
}

/// Reads to the end of `source`. Its format, encoding and compression are known by its content.
pub fn read(source: impl Read) -> Result<(NamedModel, Vec<Notice>), Error> {
    let mut parser = mps::Parser::new(Labels::default());
    for_each_line(source, SIZE_LIMIT, &mut |line| parser.take(line))
        .map_err(|fault| fault.at(parser.lines_taken() + 1))?;
    parser.finish()
}

/// Writes `model` to `out`, through a buffer. Names that are missing are made up, and the notices tell of those that
/// the format cannot hold, which are replaced.
pub fn write(model: &NamedModel, format: Format, out: impl Write) -> io::Result<Vec<Notice>> {
    let mut out = BufWriter::new(out);
    let put = &mut |line: &[u8]| out.write_all(line).and_then(|()| out.write_all(b"\n"));
    let notices = match format {
        Format::Mps => mps::write(model, put),
    }?;
    out.flush().map(|()| notices)
}
