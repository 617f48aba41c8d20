//! Why a file is refused, and what the reader says about one that it accepts.

use super::names::quoted;
use super::{COUNT_LIMIT, NAME_LIMIT};
use std::fmt;

/// Each `String` is a piece of the file, made safe to print.
#[derive(Debug, thiserror::Error)]
pub enum Fault {
    #[error("cannot be read: {0}")]
    Unreadable(std::io::Error),
    #[error("the file is not text")]
    NotText,
    #[error("the text is longer than the limit of {0} bytes")]
    TooLarge(u64),
    #[error("the line is longer than the limit of {0} bytes")]
    LongLine(usize),
    #[error("a name is longer than the limit of {NAME_LIMIT} bytes")]
    LongName,
    #[error("there are more than {COUNT_LIMIT} rows or columns")]
    TooManyNames,
    #[error("the file is empty")]
    Empty,
    #[error("the file ends without {0}, so it may have been cut off")]
    CutOff(&'static str),
    #[error("{0} is not an MPS section")]
    UnknownSection(String),
    #[error("an MPS file starts with NAME or ROWS, not {0}")]
    NotMps(String),
    #[error("a model starts with NAME or ROWS in MPS format, or with Minimize or Maximize in LP format, not with {0}")]
    UnknownFormat(String),
    #[error("this is the binary form of a .nl file, and only the text form is read")]
    BinaryNl,
    #[error("section {0} is repeated or out of order")]
    MisplacedSection(&'static str),
    #[error("section {0} is missing")]
    MissingSection(&'static str),
    #[error("the model has {0}, so it is not a linear program")]
    NotLinear(&'static str),
    #[error("expected {0}")]
    Expected(&'static str),
    #[error("expected {expected}, not {found}")]
    Unexpected { expected: &'static str, found: String },
    #[error("only one number may stand on the right of a constraint: move the other terms to the left")]
    TermOnRight,
    #[error("LP format has no brackets around terms: multiply them out")]
    Grouping,
    #[error("a semicolon ends a statement in lp_solve's format, which is not read; in LP format, nothing does")]
    Semicolon,
    #[error("in LP format, a comment starts with a backslash")]
    ForeignComment,
    #[error("{0} may be the column or a new section: indent it if it is the column, or else rename the column")]
    KeywordOrName(String),
    #[error("there is no {what} {index}: the number must be below {count}")]
    OutOfRange { what: &'static str, index: usize, count: usize },
    #[error("the file has {found} {what} where its header announces {announced}, so it may have been cut off")]
    Miscounted { what: &'static str, found: usize, announced: usize },
    #[error("{0} is not a sense: expected MIN or MAX")]
    UnknownSense(String),
    #[error("{0} is not a row type: expected N, E, L or G")]
    UnknownRowType(String),
    #[error("{0} is not a bound type")]
    UnknownBoundType(String),
    #[error("{0} is not a marker: expected 'INTORG' or 'INTEND'")]
    UnknownMarker(String),
    #[error("row {0} is not in ROWS")]
    UnknownRow(String),
    #[error("column {0} is not in COLUMNS")]
    UnknownColumn(String),
    #[error("the model has no {what} {name}")]
    NotInModel { what: &'static str, name: String },
    #[error("the objective {0} is not an N row in ROWS")]
    UnknownObjective(String),
    #[error("{section} has no set named {name}")]
    UnknownSet { section: &'static str, name: String },
    #[error("row {0} is declared twice")]
    RepeatedRow(String),
    #[error("column {0} appears again after other columns; its entries must be together")]
    SplitColumn(String),
    #[error("column {column} has a second entry in row {row}")]
    RepeatedEntry { column: String, row: String },
    #[error("{name} is given a second {what}")]
    RepeatedValue { name: String, what: &'static str },
    #[error("{0} is not a number")]
    NotNumber(String),
    #[error("{0} is not a number: write a decimal point, and no comma")]
    Comma(String),
    #[error("{name} has an infinite {what}")]
    Infinite { name: String, what: &'static str },
    /// The file is well formed, and its LP is infeasible.
    #[error("{} {} has lower bound {lower} above its upper bound {upper}", if *is_row { "row" } else { "column" }, quoted(name))]
    CrossedBounds { is_row: bool, name: Vec<u8>, lower: f64, upper: f64 },
}

impl Fault {
    pub fn at(self, line: u64) -> Error {
        Error { line, fault: self }
    }

    /// The better cause, if the faulty `line` is no text at all.
    pub(super) fn unless_binary(self, line: &[u8]) -> Self {
        if line.contains(&0) { Self::NotText } else { self }
    }

    pub(super) fn infinite_coefficient(column: &[u8]) -> Self {
        Self::Infinite { name: format!("column {}", quoted(column)), what: "coefficient" }
    }
}

#[derive(Debug)]
pub struct Error {
    /// Counted from 1. Zero if the fault is in no one line.
    pub line: u64,
    pub fault: Fault,
}

impl Error {
    /// The message, in the form `file:line: cause`.
    pub fn in_file(&self, file: &str) -> String {
        match self.line {
            0 => format!("{file}: {}", self.fault),
            line => format!("{file}:{line}: {}", self.fault),
        }
    }
}

/// A reading that the file's author may not expect.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Remark {
    Integer,
    ImpliedBinary,
    NegativeUpper,
    NoObjective,
    FreeRow,
    ValueOnFreeRow,
    OtherSet,
    SenseInComment,
    TextPastCard,
    TextAfterEnd,
    OnlyBounded,
    SplitColumn,
    BoundReplaced,
    Hexadecimal,
    MaximisedByComment,
    RepeatedName,
    KeywordAsName,
    SignInName,
    OtherObjective,
    Renamed,
}

/// All the occurrences of one remark.
#[derive(Debug, PartialEq, Eq)]
pub struct Notice {
    pub remark: Remark,
    /// The line of the first, or zero if it has none, and the name that it is about.
    pub line: u64,
    pub subject: String,
    pub count: usize,
}

impl Notice {
    /// The message, in the form `file:line: note: remark`.
    pub fn in_file(&self, file: &str) -> String {
        match self.line {
            0 => format!("{file}: note: {self}"),
            line => format!("{file}:{line}: note: {self}"),
        }
    }
}

impl fmt::Display for Notice {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let name = &self.subject;
        match self.remark {
            Remark::Integer => write!(out, "integer column {name} is relaxed to continuous"),
            Remark::ImpliedBinary => write!(out, "integer column {name} has no bounds, so it gets 0 and 1"),
            Remark::NegativeUpper => {
                write!(out, "column {name} has a negative upper bound and no lower one, so that becomes -infinity")
            }
            Remark::NoObjective => write!(out, "the file has no objective, so that is zero"),
            Remark::FreeRow => write!(out, "N row {name} is not the objective, and constrains nothing"),
            Remark::ValueOnFreeRow => write!(out, "a right-hand side or range on N row {name} has no effect"),
            Remark::OtherSet => write!(out, "an entry of set {name} is left out: one set of each section is used"),
            Remark::SenseInComment => write!(out, "a comment says to maximize, but only OBJSENSE sets the sense"),
            Remark::TextPastCard => write!(out, "{name} lies past column 80 of a fixed-format line, and is left out"),
            Remark::TextAfterEnd => write!(out, "a line after the end of the model is left out"),
            Remark::OnlyBounded => write!(out, "column {name} is in no row, and not in the objective"),
            Remark::SplitColumn => write!(out, "column {name} comes back after others, and its entries are joined"),
            Remark::BoundReplaced => write!(out, "a bound of column {name} replaces an earlier one"),
            Remark::Hexadecimal => write!(out, "{name} is read as a hexadecimal number"),
            Remark::MaximisedByComment => write!(out, "the objective is maximized, as the comment {name} says"),
            Remark::RepeatedName => write!(out, "an earlier row is called {name}, so this one is given another name"),
            Remark::KeywordAsName => write!(out, "{name} is read as the name of a row, since a colon follows it"),
            Remark::SignInName => write!(out, "{name} is read as the name of one column, with all its characters"),
            Remark::OtherObjective => write!(out, "objective {name} is left out: only the first is used"),
            Remark::Renamed => write!(out, "the format cannot hold the name {name}, so it is replaced"),
        }?;
        if self.count > 1 { write!(out, " (and {} more)", self.count - 1) } else { Ok(()) }
    }
}

/// Counts an occurrence of `remark`.
pub fn note(notices: &mut Vec<Notice>, remark: Remark, line: u64, subject: &[u8]) {
    match notices.iter_mut().find(|notice| notice.remark == remark) {
        Some(notice) => notice.count += 1,
        None => notices.push(Notice { remark, line, subject: quoted(subject), count: 1 }),
    }
}
