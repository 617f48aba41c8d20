//! Why a file is refused, and what the reader says about one that it accepts.

use super::NAME_LIMIT;
use super::names::quoted;
use crate::model::MOST_LINES;
use std::fmt;

/// Each `String` is a piece of the file, made safe to print.
#[derive(Debug, thiserror::Error)]
pub enum Fault {
    #[error("cannot be read: {0}")]
    Unreadable(std::io::Error),
    #[error("the file is not text, or is UTF-16 without a byte-order mark")]
    NotText,
    #[error("the text is longer than the limit of {0} bytes")]
    TooLarge(u64),
    #[error("the line is longer than the limit of {0} bytes")]
    LongLine(usize),
    #[error("a name is longer than the limit of {NAME_LIMIT} bytes")]
    LongName,
    #[error("there are more than {MOST_LINES} rows and columns together")]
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
    #[error("this looks like {0}, which is not read: have the model written in MPS or LP format")]
    ForeignFormat(&'static str),
    #[error("text follows {0}, and would be left out: move it before that line, or make it a comment")]
    AfterEnd(&'static str),
    #[error("{0} lies past column 80 of a line in fixed format, and would be left out")]
    PastCard(String),
    #[error(
        "column {0} is integer, so the model is not a linear program; to solve its relaxation, pass --relax-integers \
         (relax=1 by AMPL's protocol, relax_integers in Python and Rust, integer_columns in C)"
    )]
    Integer(String),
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
    #[error("in LP format, a comment starts with a backslash, not with {0}")]
    ForeignComment(String),
    #[error("{name} may be a name, or {meaning}; if it is a name, rename it")]
    Lookalike { name: String, meaning: &'static str },
    #[error("the dash after {0} may be a minus, or part of a name: write - for a minus, and _ in a name")]
    DashInName(String),
    #[error("this may be a bound, or a row after one that is called Bounds: give the keyword a line of its own")]
    BoundOrRow,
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
    #[error("set {name} of {section} is no alternative to {used}, and would be left out: give both the same name")]
    FurtherSet { section: &'static str, name: String, used: String },
    #[error("row {row} has type N, so its {what} would be left out: make it E, L or G, or remove the value")]
    ValueOnFreeRow { row: String, what: &'static str },
    #[error(
        "row {row} has the side {side:e} and an entry of {entry:e}, but a side of 1e20 or more is infinite: scale the \
         row down, or write inf"
    )]
    HugeSide { row: String, side: f64, entry: f64 },
    #[error("{name} is given a second {what}: keep either line {line} or the earlier one")]
    RepeatedBound { name: String, what: &'static str, line: u64 },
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
    #[error("column {name} has lower bound {lower} above its upper bound {upper}")]
    CrossedBounds { name: String, lower: f64, upper: f64 },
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
    TextPastCard,
    TextAfterEnd,
    OnlyBounded,
    SplitColumn,
    Hexadecimal,
    MaximisedByComment,
    RepeatedName,
    KeywordAsName,
    EmptyRow,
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
            Remark::TextPastCard => write!(out, "{name} lies past column 80 of a fixed-format line, and is left out"),
            Remark::TextAfterEnd => write!(out, "a line after the end of the model is left out"),
            Remark::OnlyBounded => write!(out, "column {name} is in no row, and not in the objective"),
            Remark::SplitColumn => write!(out, "column {name} comes back after others, and its entries are joined"),
            Remark::Hexadecimal => write!(out, "{name} is read as a hexadecimal number"),
            Remark::MaximisedByComment => write!(out, "the objective is maximized, as the comment {name} says"),
            Remark::RepeatedName => write!(out, "the name {name} is already in use, so the repeat is given another"),
            Remark::KeywordAsName => write!(out, "{name} is read as the name of a row, since a colon follows it"),
            Remark::EmptyRow => write!(out, "a comparison that starts its line is read as a row with no terms"),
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
