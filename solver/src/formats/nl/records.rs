//! The two forms of a `.nl` file. After the header they have the same records, as lines of words or as packed bytes.

use super::{Words, unexpected};
use crate::formats::{Fault, NAME_LIMIT, Text};

const CUT_OFF: Fault = Fault::CutOff("all that it announces");

pub trait Records {
    /// Goes to the next record. Returns whether there is one.
    fn advance(&mut self) -> Result<bool, Fault>;
    fn letter(&mut self) -> Result<u8, Fault>;
    fn count(&mut self) -> Result<usize, Fault>;
    /// A number of the type that an expression's letter names: `n` is real, `s` is short and `l` is long.
    fn number_of(&mut self, kind: u8) -> Result<f64, Fault>;
    fn name(&mut self) -> Result<Vec<u8>, Fault>;
    /// Refuses anything more in this record.
    fn end(&mut self) -> Result<(), Fault>;
    /// Zero in the binary form.
    fn line(&self) -> u64;

    /// Goes to a record that the file has announced.
    fn expect(&mut self) -> Result<(), Fault> {
        if self.advance()? { Ok(()) } else { Err(CUT_OFF) }
    }

    fn number(&mut self) -> Result<f64, Fault> {
        self.number_of(b'n')
    }

    /// A number below `count`, which is described as `what`.
    fn index(&mut self, count: usize, what: &'static str) -> Result<usize, Fault> {
        let index = self.count()?;
        if index < count { Ok(index) } else { Err(Fault::OutOfRange { what, index, count }) }
    }
}

pub struct Lines<'t, 'a> {
    text: &'t mut Text<'a>,
    line: Vec<u8>,
    /// How much of the line has been taken.
    taken: usize,
}

impl<'t, 'a> Lines<'t, 'a> {
    pub fn new(text: &'t mut Text<'a>) -> Self {
        Self { text, line: Vec::new(), taken: 0 }
    }

    #[inline]
    fn take<T>(&mut self, take: impl FnOnce(&mut Words) -> T) -> T {
        let mut words = Words(&self.line[self.taken..]);
        let value = take(&mut words);
        self.taken = self.line.len() - words.0.len();
        value
    }
}

impl Records for Lines<'_, '_> {
    fn advance(&mut self) -> Result<bool, Fault> {
        while let Some(Words(line)) = Words::next_line(self.text)? {
            if !matches!(line, [] | [0x1a]) {
                line.clone_into(&mut self.line);
                self.taken = 0;
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn letter(&mut self) -> Result<u8, Fault> {
        self.take(|words| words.letter()).ok_or(CUT_OFF)
    }

    fn count(&mut self) -> Result<usize, Fault> {
        self.take(|words| words.count())
    }

    fn number_of(&mut self, _kind: u8) -> Result<f64, Fault> {
        self.take(|words| words.number())
    }

    fn name(&mut self) -> Result<Vec<u8>, Fault> {
        Ok(self.take(|words| words.word().to_vec()))
    }

    fn end(&mut self) -> Result<(), Fault> {
        self.take(|words| match words.word() {
            [] => Ok(()),
            word => Err(unexpected("the end of the line", word)),
        })
    }

    fn line(&self) -> u64 {
        self.text.lines_taken()
    }
}

pub struct Packed<'t, 'a> {
    pub text: &'t mut Text<'a>,
    pub is_big_endian: bool,
}

impl Packed<'_, '_> {
    /// The bytes of a number, from the least significant.
    #[inline]
    fn bytes<const N: usize>(&mut self) -> Result<[u8; N], Fault> {
        self.text.look_ahead(N)?;
        let mut bytes = *self.text.rest().first_chunk::<N>().ok_or(CUT_OFF)?;
        self.text.advance(N);
        if self.is_big_endian {
            bytes.reverse();
        }
        Ok(bytes)
    }
}

impl Records for Packed<'_, '_> {
    fn advance(&mut self) -> Result<bool, Fault> {
        self.text.look_ahead(1).map(|()| !self.text.rest().is_empty())
    }

    fn letter(&mut self) -> Result<u8, Fault> {
        self.bytes().map(u8::from_le_bytes)
    }

    fn count(&mut self) -> Result<usize, Fault> {
        usize::try_from(i32::from_le_bytes(self.bytes()?)).map_err(|_| Fault::Expected("a count that is not negative"))
    }

    fn number_of(&mut self, kind: u8) -> Result<f64, Fault> {
        let value = match kind {
            b's' => i16::from_le_bytes(self.bytes()?).into(),
            b'l' => i32::from_le_bytes(self.bytes()?).into(),
            _ => f64::from_le_bytes(self.bytes()?),
        };
        if value.is_nan() { Err(Fault::NotNumber("NaN".into())) } else { Ok(value) }
    }

    fn name(&mut self) -> Result<Vec<u8>, Fault> {
        match self.count()? {
            length @ ..=NAME_LIMIT => (0..length).map(|_| self.letter()).collect(),
            _ => Err(Fault::LongName),
        }
    }

    fn end(&mut self) -> Result<(), Fault> {
        Ok(())
    }

    fn line(&self) -> u64 {
        0
    }
}
