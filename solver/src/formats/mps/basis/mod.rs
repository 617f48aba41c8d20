//! Bases in MPS basis format, and a reader for HiGHS's. `docs/reference/basis-files.md` states both.
//!
//! A file lists the departures from the basis of the rows. Each basic column is paired with a row that is not, so the
//! count of basic variables is always right.

mod highs;
#[cfg(test)]
mod tests;

use super::fields::Fields;
use crate::base::memory;
use crate::formats::names::{printable, quoted};
use crate::formats::number::number;
use crate::formats::spelling::{Rules, Spelling};
use crate::formats::{Error, Fault, LINE_LIMIT, NAME_LIMIT, NamedModel, Names, Notice, Text, with_plain_blanks};
use crate::model::{Basis, BasisStatus};
use std::io::{self, Write};

/// The width of a name in fixed format.
const NAME_WIDTH: usize = 8;
/// Clp passes over a line that has no second name, and itself writes this one.
const NO_ROW: &[u8] = b"_dummy_";

/// The names under which a model's bases are written.
pub struct BasisFormat {
    names: Spelling,
}

/// The status of a column, and of the row that it replaces in the basis.
struct Record {
    column: (usize, BasisStatus),
    row: Option<(usize, BasisStatus)>,
}

impl BasisFormat {
    pub fn new(model: &NamedModel) -> Self {
        let rules = Rules { longest: NAME_LIMIT, spell: |c| c, misleads: |_| false, has_sets: false };
        let mut names = Spelling::new(model, &rules);
        (names.rows, names.cols) = (without_blanks(&names.rows), without_blanks(&names.cols));
        // Clp takes a second word, such as FREE, for a promise of values.
        names.labels.problem = Fields::free(&names.labels.problem).first().map_or(Vec::new(), |word| word.to_vec());
        Self { names }
    }

    /// They tell of the names that are replaced.
    pub fn notices(&self) -> &[Notice] {
        &self.names.notices
    }

    /// `basis` has as many basic variables as the model has rows.
    pub fn write(&self, basis: &Basis, mut out: impl Write) -> io::Result<()> {
        let Spelling { labels, rows, cols, .. } = &self.names;
        out.write_all([b"NAME          ", &labels.problem[..]].concat().trim_ascii_end())?;
        let mut nonbasic_rows = rows.iter().zip(&basis.rows).filter(|(_, status)| **status != BasisStatus::Basic);
        for (column, status) in cols.iter().zip(&basis.cols) {
            let (code, row) = match status {
                BasisStatus::AtLower | BasisStatus::Free => continue,
                BasisStatus::AtUpper => (b"UL", NO_ROW),
                BasisStatus::Basic => match nonbasic_rows.next() {
                    Some((row, BasisStatus::AtUpper)) => (b"XU", row),
                    Some((row, _)) => (b"XL", row),
                    None => return Err(io::Error::other("the basis has too many basic variables")),
                },
            };
            let gap = &[b' '; NAME_WIDTH + 2][column.len().min(NAME_WIDTH)..];
            [b"\n ", code, &b" "[..], column, gap, row].iter().try_for_each(|part| out.write_all(part))?;
        }
        out.write_all(b"\nENDATA\n")
    }

    /// Reads as far as ENDATA. `model` is the one that the format was made for.
    pub fn read(&self, model: &NamedModel, mut text: Text) -> Result<Basis, Error> {
        let mut reader = Reader {
            cols: Axis::new(&model.col_names, &self.names.cols),
            rows: Axis::new(&model.row_names, &self.names.rows),
            has_begun: false,
            has_coded_values: false,
            has_names: true,
        };
        let mut highs_list: Option<highs::List> = None;
        loop {
            let number = text.lines_taken() + 1;
            // HiGHS's first version has all the statuses of a list on one line.
            let limit =
                if reader.has_names { LINE_LIMIT } else { (2 * (model.lp.rows() + model.lp.cols())).max(LINE_LIMIT) };
            let Some(line) = text.next_line(limit).map_err(|fault| fault.at(number))? else {
                let missing = if highs_list.is_some() { "the status of each row" } else { "ENDATA" };
                return Err(if reader.has_begun { Fault::CutOff(missing).at(number - 1) } else { Fault::Empty.at(0) });
            };
            let plain = with_plain_blanks(line);
            let is_last = match &mut highs_list {
                Some(list) => list.take(&mut reader, &plain),
                None if !reader.has_begun && highs::opens_basis(line) => {
                    reader.has_begun = true;
                    reader.has_names = !plain.trim_ascii().ends_with(b"v1");
                    highs_list = Some(highs::List::default());
                    Ok(false)
                }
                None => reader.take(&plain),
            };
            if is_last.map_err(|fault| fault.unless_binary(line).at(number))? {
                break;
            }
        }
        let at_rest =
            |j: usize| if model.lp.col_lower[j].is_finite() { BasisStatus::AtLower } else { BasisStatus::Free };
        let cols = reader.cols.statuses.iter().enumerate().map(|(j, status)| status.unwrap_or(at_rest(j)));
        let rows = reader.rows.statuses.iter().map(|status| status.unwrap_or(BasisStatus::Basic));
        Ok(Basis { cols: memory::collect(cols), rows: memory::collect(rows) })
    }
}

/// The names as Clp knows them, which drops their blanks. One that is then in use gives way to a number.
fn without_blanks(given: &Names) -> Names {
    let (mut names, mut serial) = (Names::default(), 0u64);
    for name in given.iter() {
        let mut text: Vec<u8> = name.iter().copied().filter(|&byte| byte != b' ').collect();
        while text != name && given.find(&text).or(names.find(&text)).is_some() {
            serial += 1;
            text = format!("_{serial}").into();
        }
        names.set(names.len(), text);
    }
    names
}

/// The columns or the rows, with the statuses that the file has given so far.
struct Axis<'a> {
    own: &'a Names,
    written: &'a Names,
    statuses: Vec<Option<BasisStatus>>,
}

impl<'a> Axis<'a> {
    fn new(own: &'a Names, written: &'a Names) -> Self {
        Self { own, written, statuses: memory::filled(written.len(), None) }
    }

    fn find(&self, what: &'static str, name: &[u8]) -> Result<usize, Fault> {
        let find = |name: &[u8]| self.own.find(name).or_else(|| self.written.find(name));
        let found = find(name).or_else(|| find(printable(name).as_bytes()));
        found.ok_or_else(|| Fault::NotInModel { what, name: quoted(name) })
    }

    fn set(&mut self, what: &str, (number, status): (usize, BasisStatus)) -> Result<(), Fault> {
        if self.statuses[number].replace(status).is_none() {
            return Ok(());
        }
        Err(Fault::RepeatedValue { name: format!("{what} {}", quoted(self.written.get(number))), what: "status" })
    }
}

struct Reader<'a> {
    cols: Axis<'a>,
    rows: Axis<'a>,
    has_begun: bool,
    /// Whether values are in Clp's code for the bits of a double.
    has_coded_values: bool,
    has_names: bool,
}

impl Reader<'_> {
    /// Returns whether the line is the last.
    fn take(&mut self, line: &[u8]) -> Result<bool, Fault> {
        let free = Fields::free(line);
        let Some(word) = free.first().filter(|word| word[0] != b'*') else { return Ok(false) };
        let is_first = !std::mem::replace(&mut self.has_begun, true);
        if word.eq_ignore_ascii_case(b"ENDATA") || is_first && word.eq_ignore_ascii_case(b"NAME") {
            self.has_coded_values = line.trim_ascii().ends_with(b"IEEE");
            return Ok(word.eq_ignore_ascii_case(b"ENDATA"));
        }
        let fixed = Fields::fixed(line).and_then(|fields| self.record(&fields).ok());
        let Record { column, row } = fixed.map_or_else(|| self.record(&free), Ok)?;
        self.cols.set("column", column)?;
        row.map_or(Ok(()), |row| self.rows.set("row", row)).map(|()| false)
    }

    fn record(&self, fields: &[&[u8]]) -> Result<Record, Fault> {
        use BasisStatus::*;
        let code = fields.first().copied().unwrap_or_default();
        let (status, row_status) = match &code.to_ascii_uppercase()[..] {
            b"XL" => (Basic, Some(AtLower)),
            b"XU" => (Basic, Some(AtUpper)),
            b"LL" => (AtLower, None),
            b"UL" => (AtUpper, None),
            // With no row to make way for it, the column is superbasic.
            b"BS" | b"SB" => (Free, None),
            _ => return Err(Fault::Unexpected { expected: "XU, XL, UL, LL or ENDATA", found: quoted(code) }),
        };
        let (name, row, rest) = match (&fields[1..], row_status) {
            ([name, row, rest @ ..], Some(status)) => (name, Some((row, status)), rest),
            ([name, _, rest @ ..] | [name, rest @ ..], None) => (name, None, rest),
            (_, Some(_)) => return Err(Fault::Expected("a column name and a row name after XU or XL")),
            (_, None) => return Err(Fault::Expected("a column name after the status")),
        };
        let column = (self.cols.find("column", name)?, status);
        let row = row.map(|(name, status)| self.rows.find("row", name).map(|i| (i, status))).transpose()?;
        // Some solvers add the column's value, which a vertex does not need.
        let has_value = rest.first().is_some_and(|value| self.has_coded_values || number(value).is_ok());
        let after_value = &rest[usize::from(has_value)..];
        match after_value.first().filter(|field| !matches!(field[0], b'*' | b'$')) {
            Some(field) => Err(Fault::Unexpected { expected: "the end of the line", found: quoted(field) }),
            None => Ok(Record { column, row }),
        }
    }
}
