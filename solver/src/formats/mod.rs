//! Models as text. Every reader takes its input from a [`Text`] and makes a [`NamedModel`].

#[cfg(feature = "files")]
mod columns;
#[cfg(feature = "files")]
mod foreign;
#[cfg(feature = "files")]
mod huge_sides;
#[cfg(feature = "files")]
mod lp;
mod messages;
#[cfg(feature = "files")]
pub mod mps;
mod named;
mod names;
#[cfg(feature = "files")]
pub mod nl;
mod number;
#[cfg(feature = "files")]
mod spelling;
#[cfg(test)]
mod testing;
#[cfg(feature = "files")]
mod text;

pub use messages::{Error, Fault, Notice, Remark};
pub use named::{Labels, NamedModel, saturated};
pub use names::{Names, printable};
pub use number::exact_text;
#[cfg(feature = "files")]
pub use text::{Text, with_plain_blanks};

use std::fs::File;
use std::io::{self, Read, Write};
use std::path::Path;

/// The longest line of an MPS or `.nl` file, in bytes.
pub const LINE_LIMIT: usize = 65_536;
/// The longest name, in bytes.
pub const NAME_LIMIT: usize = 4096;
/// The most bytes of text in a file, after decompression.
pub const SIZE_LIMIT: u64 = 16 << 30;
/// A bound, right-hand side or range of this size or more is infinite.
pub const INFINITE_BOUND: f64 = 1e20;

/// How much of its first line shows the format of a file.
const OPENING_LENGTH: usize = 1024;

/// A format that can be written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Mps,
    Lp,
}

impl Format {
    /// The format that a file's extension names, in any letter case.
    pub fn of_path(path: &Path) -> Option<Self> {
        match path.extension()?.to_str()?.to_ascii_lowercase().as_str() {
            "mps" => Some(Self::Mps),
            "lp" => Some(Self::Lp),
            _ => None,
        }
    }
}

/// The text of a file, however it is encoded or compressed.
#[cfg(feature = "files")]
pub fn open(path: &Path) -> Result<Text<'static>, Error> {
    text_of(File::open(path).map_err(|cause| Fault::Unreadable(cause).at(0))?)
}

#[cfg(feature = "files")]
pub fn text_of<'a>(source: impl Read + 'a) -> Result<Text<'a>, Error> {
    Text::or_binary(source, nl::is_binary).map_err(|fault| fault.at(0))
}

/// Reads to the end of `text`. Its format is known by its content.
#[cfg(feature = "files")]
pub fn read(mut text: Text) -> Result<(NamedModel, Vec<Notice>), Error> {
    let line = |text: &Text| text.lines_taken() + 1;
    text.pass_blank_lines(OPENING_LENGTH).map_err(|fault| fault.at(line(&text)))?;
    let opening = with_plain_blanks(&text.rest()[..text.rest().len().min(OPENING_LENGTH)]);
    if lp::opens_model(opening.trim_ascii_start()) {
        lp::read(text)
    } else if nl::opens_model(opening.trim_ascii_start()) {
        nl::read(&nl::Header::read(&mut text)?, &mut text)
    } else {
        let first_line = line(&text);
        let foreign = foreign::name(&opening);
        mps::read(text, mps::Dialect::Whole).map_err(|error| match (error.fault, foreign) {
            (Fault::NotMps(_), Some(format)) => Fault::ForeignFormat(format).at(error.line),
            (Fault::NotMps(word), None) if error.line == first_line => Fault::UnknownFormat(word).at(error.line),
            (fault, _) => fault.at(error.line),
        })
    }
}

/// Writes `model` to `out`. Names that are missing are made up, and the notices tell of those that
/// the format cannot hold, which are replaced.
#[cfg(feature = "files")]
pub fn write(model: &NamedModel, format: Format, mut out: impl Write) -> io::Result<Vec<Notice>> {
    let put = &mut |line: &[u8]| out.write_all(line).and_then(|()| out.write_all(b"\n"));
    match format {
        Format::Mps => mps::write(model, false, put),
        Format::Lp => lp::write(model, put),
    }
}
