//! Moves through the text of an LP file, word by word. Lines may have any length.

use super::NAME_COMMENT;
use super::words::{self, Comparison};
use crate::formats::names::quoted;
use crate::formats::number::{not_a_number, number};
use crate::formats::{Fault, NAME_LIMIT, Text};

/// How far the parser can see: a name of the greatest length, and what follows it.
const SIGHT: usize = 2 * NAME_LIMIT;

/// Always stands at a word, or at the end of the text.
pub struct Scanner<'a> {
    text: Text<'a>,
    /// The line of this word, and of the one before.
    pub line: u64,
    pub last_line: u64,
    /// Whether white space stands directly before this word on its line.
    pub is_indented: bool,
    pub problem_name: Vec<u8>,
}

impl<'a> Scanner<'a> {
    /// Stands before the first word, until `advance(0)`.
    pub fn new(text: Text<'a>) -> Self {
        Self { line: text.lines_taken() + 1, last_line: 0, is_indented: false, problem_name: Vec::new(), text }
    }

    /// The text from this word on, as far as can be seen. It is empty only at the end.
    #[inline]
    pub fn rest(&self) -> &[u8] {
        let rest = self.text.rest();
        &rest[..rest.len().min(SIGHT)]
    }

    pub fn starts_line(&self) -> bool {
        self.line > self.last_line
    }

    /// Passes `length` bytes within a line, and then all white space and comments.
    #[inline]
    pub fn advance(&mut self, length: usize) -> Result<(), Fault> {
        self.text.advance(length);
        (self.last_line, self.is_indented) = (self.line, false);
        loop {
            self.text.look_ahead(SIGHT)?;
            match self.text.rest() {
                [b'\n', ..] => {
                    self.text.advance(1);
                    (self.line, self.is_indented) = (self.line + 1, false);
                }
                [b'\\', ..] => self.pass_comment()?,
                rest => match words::blanks(rest, false) {
                    0 => return Ok(()),
                    length => {
                        self.text.advance(length);
                        self.is_indented = true;
                    }
                },
            }
        }
    }

    /// As `advance`, for words that may have line endings between them.
    pub fn advance_across_lines(&mut self, length: usize) -> Result<(), Fault> {
        self.line += self.rest()[..length].iter().filter(|&&byte| byte == b'\n').count() as u64;
        self.advance(length)
    }

    fn pass_comment(&mut self) -> Result<(), Fault> {
        if let Some(name) = self.rest_of_line().strip_prefix(NAME_COMMENT.as_bytes()) {
            self.problem_name = name.trim_ascii().to_vec();
        }
        self.pass_line()
    }

    /// Goes to the ending of this line.
    pub fn pass_line(&mut self) -> Result<(), Fault> {
        loop {
            let rest = self.text.rest();
            let length = memchr::memchr(b'\n', rest).unwrap_or(rest.len());
            if length == 0 {
                return Ok(());
            }
            self.text.advance(length);
            self.text.look_ahead(1)?;
        }
    }

    fn rest_of_line(&self) -> &[u8] {
        &self.rest()[..memchr::memchr(b'\n', self.rest()).unwrap_or(self.rest().len())]
    }

    /// The product of the signs that stand here, if any do.
    #[inline]
    pub fn signs(&mut self) -> Result<Option<f64>, Fault> {
        let mut product = None;
        while let Some((sign, length)) = words::sign(self.rest()) {
            product = Some(sign * product.unwrap_or(1.0));
            self.advance(length)?;
        }
        Ok(product)
    }

    #[inline]
    pub fn comparison(&mut self) -> Result<Option<Comparison>, Fault> {
        let Some((comparison, length)) = words::comparison(self.rest()) else { return Ok(None) };
        self.advance(length).map(|()| Some(comparison))
    }

    /// A number without a sign, which may be infinite.
    #[inline]
    pub fn number(&mut self) -> Result<Option<f64>, Fault> {
        let rest = self.rest();
        let (value, length) = match words::numeral(rest) {
            0 if matches!(rest, [b'i' | b'I' | b'n' | b'N' | 0xe2, ..]) => match &rest[..words::name(rest)] {
                name if words::is_infinity(name) => (f64::INFINITY, name.len()),
                name if name.eq_ignore_ascii_case(b"nan") => return Err(not_a_number(name)),
                _ => return Ok(None),
            },
            0 => return Ok(None),
            length if length > NAME_LIMIT || goes_on(&rest[length..]) => {
                return Err(not_a_number(self.word()));
            }
            length => (number(&rest[..length])?, length),
        };
        self.advance(length).map(|()| Some(value))
    }

    /// The name that stands here. It is empty if none does.
    #[inline]
    pub fn name(&self) -> &[u8] {
        let rest = self.rest();
        if words::numeral(rest) > 0 { &[] } else { &rest[..words::name(rest)] }
    }

    /// The text up to the next blank.
    pub fn word(&self) -> &[u8] {
        self.rest().split(u8::is_ascii_whitespace).next().unwrap_or_default()
    }

    /// The fault of finding this word in place of `expected`.
    #[cold]
    pub fn unexpected(&self, expected: &'static str) -> Fault {
        match self.rest() {
            [] => Fault::CutOff("End"),
            [b';', ..] => Fault::Semicolon,
            [b'(', ..] => Fault::Grouping,
            _ => Fault::Unexpected { expected, found: quoted(self.word()) }.unless_binary(self.rest_of_line()),
        }
    }
}

/// Whether the text behind a numeral makes it a number in some other notation, such as `1,5`, `1/2` or `1_000`.
#[inline]
fn goes_on(text: &[u8]) -> bool {
    matches!(text, [b'.' | b',' | b'/' | b'\'' | b'%', ..] | [b'_', b'0'..=b'9', ..] | [0xe2, 0x80, 0x99, ..])
}
