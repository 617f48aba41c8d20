//! Names that a person may have meant as more than a name. LP format allows nearly any character in one, so `x/2` or
//! `#note` would be a new column, and another LP would be solved.

use crate::base::memory::{self, Grow};
use crate::formats::columns::Columns;
use crate::formats::names::{decoded, quoted};
use crate::formats::number::number;
use crate::formats::{Error, Fault};

/// What starts a comment in other languages.
const COMMENT_MARKS: [&[u8]; 5] = [b"#", b"//", b"/*", b"%", b"!"];

pub fn starts_comment(text: &[u8]) -> bool {
    COMMENT_MARKS.iter().any(|mark| text.starts_with(mark)) && !text.starts_with(b"!=")
}

#[derive(Default)]
pub struct Lookalikes {
    /// Whether some column first came without a sign. A program that writes a sign before every term means each name.
    pub may_be_typed: bool,
    /// A column for each time that a word processor's dash stood directly behind its name.
    before_dashes: Vec<usize>,
}

impl Lookalikes {
    pub fn note_dash_after(&mut self, column: usize) {
        self.before_dashes.append_one(column);
    }

    /// `entries` has the column of each term of a row.
    pub fn check(&self, columns: &Columns, entries: impl Iterator<Item = usize>) -> Result<(), Error> {
        for (name, column) in columns.names.iter().zip(&columns.list) {
            if let Some(meaning) = self.other_meaning(name, columns) {
                return Err(Fault::Lookalike { name: quoted(name), meaning }.at(column.line));
            }
        }
        if self.before_dashes.is_empty() {
            return Ok(());
        }
        // Such a dash is a minus. But if a column comes nowhere else, the dash may have been part of a longer name.
        let mut uses = memory::collect(columns.list.iter().map(|column| i64::from(column.cost.is_some())));
        entries.for_each(|j| uses[j] += 1);
        self.before_dashes.iter().for_each(|&j| uses[j] -= 1);
        match self.before_dashes.iter().find(|&&j| uses[j] <= 0) {
            Some(&j) => Err(Fault::DashInName(quoted(columns.names.get(j))).at(columns.list[j].line)),
            None => Ok(()),
        }
    }

    fn other_meaning(&self, name: &[u8], columns: &Columns) -> Option<&'static str> {
        const DIVISION: &str = "a division, which LP format does not have: write 0.5 x for x/2";
        if name.iter().all(|byte| byte.is_ascii() && !matches!(byte, b'/' | b',' | b'!' | b';')) {
            return None;
        }
        let text = decoded(name);
        let is_utf8 = text.len() == name.len();
        text.char_indices().enumerate().find_map(|(count, (at, c))| {
            let rest = &text[at + c.len_utf8()..];
            let follows_column = || columns.names.find(&name[..if is_utf8 { at } else { count }]).is_some();
            match c {
                '/' | '\u{f7}' if number(rest.as_bytes()).is_ok() || follows_column() => Some(DIVISION),
                '\u{b7}' | '\u{d7}' | '\u{22c5}' if follows_column() => {
                    Some("a product: write 2 x, with the number first")
                }
                // Dashes, in the single bytes of Windows.
                '\u{96}' | '\u{97}' if follows_column() => Some("a difference: write - for the minus"),
                ';' if follows_column() => Some("two statements: give each a line, and no semicolon"),
                _ if !self.may_be_typed => None,
                ',' if follows_column() => Some("a list: join terms with +, and give each bound a line"),
                '!' if rest.is_empty() && follows_column() => Some("the start of !=, which no LP has"),
                '\u{b2}' | '\u{b3}' if follows_column() => Some("a power, which no LP has"),
                _ => None,
            }
        })
    }
}
