//! HiGHS's basis files: a status for each column and then for each row, which from version 2 follows its name.

use super::{Axis, Reader};
use crate::formats::Fault;
use crate::formats::names::quoted;
use crate::formats::text::is_blank;
use crate::model::BasisStatus;

pub fn opens_basis(line: &[u8]) -> bool {
    line.starts_with(b"HiGHS")
}

/// The list that is being read.
#[derive(Default)]
pub struct List {
    is_of_rows: bool,
    announced: usize,
    taken: usize,
}

impl List {
    /// Takes a line after the first. Returns whether it is the last.
    pub(super) fn take(&mut self, reader: &mut Reader, line: &[u8]) -> Result<bool, Fault> {
        let words: Vec<_> = line.split(|&byte| is_blank(byte)).filter(|word| !word.is_empty()).collect();
        let (axis, what) = if self.is_of_rows { (&mut reader.rows, "row") } else { (&mut reader.cols, "column") };
        let is_whole = self.taken == self.announced;
        match words[..] {
            [] | [b"Valid"] => {}
            [b"None"] => return Err(Fault::Expected("a basis, but HiGHS had none when it wrote the file")),
            [b"#", kind @ (b"Columns" | b"Rows"), count] if is_whole => {
                let announced = str::from_utf8(count).ok().and_then(|count| count.parse().ok());
                let announced = announced.ok_or_else(|| Fault::NotNumber(quoted(count)))?;
                *self = Self { is_of_rows: kind == b"Rows", announced, taken: 0 };
            }
            [name, code] if reader.has_names => self.set(axis, what, Some(name), code)?,
            _ if reader.has_names => return Err(Fault::Expected("a name and a status")),
            _ => words.iter().try_for_each(|code| self.set(axis, what, None, code))?,
        }
        Ok(self.is_of_rows && self.taken == self.announced)
    }

    /// HiGHS makes up other names than we do, so the position counts for an unknown one if the sizes agree.
    fn set(&mut self, axis: &mut Axis, what: &'static str, name: Option<&[u8]>, code: &[u8]) -> Result<(), Fault> {
        let status = match code {
            b"0" | b"4" => BasisStatus::AtLower,
            b"1" => BasisStatus::Basic,
            b"2" => BasisStatus::AtUpper,
            b"3" => BasisStatus::Free,
            _ => return Err(Fault::Unexpected { expected: "a status from 0 to 4", found: quoted(code) }),
        };
        let fits = self.announced == axis.statuses.len() && self.taken < self.announced;
        let index = match name.map(|name| axis.find(what, name)) {
            Some(Ok(index)) => index,
            _ if fits => self.taken,
            Some(Err(fault)) => return Err(fault),
            None => return Err(Fault::Expected("as many statuses as the model has columns and rows")),
        };
        self.taken += 1;
        axis.set(what, (index, status))
    }
}
