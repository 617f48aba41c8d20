//! AMPL's protocol: a `.nl` file comes in, and a `.sol` file goes out. `docs/reference/ampl.md`
//! states what is read and written.

mod header;
mod reader;
mod records;
mod solution;
#[cfg(test)]
mod tests;

pub use header::{Header, is_binary, opens_model};
pub use reader::read;
pub use solution::Answer;

use super::names::quoted;
use super::number::number;
use super::text::is_blank;
use super::{Fault, LINE_LIMIT, Text};

/// The words of a line, before any comment.
struct Words<'a>(&'a [u8]);

impl<'a> Words<'a> {
    /// The next line, or `None` at the end of the text.
    fn next_line(text: &'a mut Text) -> Result<Option<Self>, Fault> {
        let line = text.next_line(LINE_LIMIT)?;
        Ok(line.map(|line| Self(line.split(|&byte| byte == b'#').next().unwrap_or_default().trim_ascii())))
    }

    /// The next line, which the file has announced.
    fn line(text: &'a mut Text) -> Result<Self, Fault> {
        Self::next_line(text)?.ok_or(Fault::CutOff("its whole header"))
    }

    /// Takes the first character, which a number may follow directly.
    fn letter(&mut self) -> Option<u8> {
        self.0.split_off_first().copied()
    }

    fn word(&mut self) -> &'a [u8] {
        let rest = self.0.trim_ascii_start();
        let (word, rest) = rest.split_at(rest.iter().position(|&byte| is_blank(byte)).unwrap_or(rest.len()));
        self.0 = rest;
        word
    }

    fn count(&mut self) -> Result<usize, Fault> {
        let word = self.word();
        let digit = |sum: usize, byte: &u8| sum.checked_mul(10)?.checked_add(char::from(*byte).to_digit(10)? as usize);
        word.iter().try_fold(0, digit).filter(|_| !word.is_empty()).ok_or_else(|| unexpected("a whole number", word))
    }

    fn number(&mut self) -> Result<f64, Fault> {
        match self.word() {
            [] => Err(Fault::Expected("a number")),
            word => number(word),
        }
    }
}

#[cold]
fn unexpected(expected: &'static str, word: &[u8]) -> Fault {
    if word.is_empty() { Fault::Expected(expected) } else { Fault::Unexpected { expected, found: quoted(word) } }
}

/// A fault of `line`, which was taken last, or of the next if that could not be had.
fn located(fault: Fault, line: u64) -> super::Error {
    let is_ahead = matches!(fault, Fault::Unreadable(_) | Fault::TooLarge(_) | Fault::LongLine(_) | Fault::NotText);
    fault.at(line + u64::from(is_ahead))
}
