//! MPS files: one reader for fixed and free format, and a writer. `docs/reference/mps.md` states the dialect.
//!
//! Bytes become lines in `input`, lines become fields in `fields`, fields become records in `parser`, and records
//! become an LP in `builder`.

mod builder;
mod fields;
mod input;
mod messages;
mod names;
mod parser;
#[cfg(test)]
mod tests;
mod writer;

pub use builder::saturated;
pub use input::for_each_line;
pub use messages::{Error, Fault, Notice, Remark};
pub use names::{Names, printable};
pub use parser::Parser;
pub use writer::{exact_text, write};

use crate::model::Lp;
use std::fs::File;
use std::io::Read;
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

/// What an MPS file says.
#[derive(Debug, PartialEq)]
pub struct Model {
    /// Always a minimisation: its cost and offset are the file's, negated if `maximise` is set.
    pub lp: Lp,
    pub maximise: bool,
    pub labels: Labels,
    /// How many of the LP's rows come before the objective in the file. `None` if the file has no objective.
    pub objective_position: Option<usize>,
    pub row_names: Names,
    pub col_names: Names,
    /// The columns that are marked as integer, in rising order.
    pub integers: Vec<usize>,
}

/// The names of the problem, of its objective row, and of its sets of right-hand sides, ranges and bounds.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Labels {
    pub problem: Vec<u8>,
    pub objective: Vec<u8>,
    pub rhs: Vec<u8>,
    pub ranges: Vec<u8>,
    pub bounds: Vec<u8>,
}

impl Model {
    /// Keeps the file's objective, and changes whether it is maximised.
    pub fn set_sense(&mut self, maximise: bool) {
        if std::mem::replace(&mut self.maximise, maximise) != maximise {
            self.lp.cost.iter_mut().chain([&mut self.lp.offset]).for_each(|cost| *cost = 0.0 - *cost);
        }
    }

    /// A cost, an objective value or a multiplier of `lp`, in the file's own sense. Zero keeps a plus sign.
    pub fn in_own_sense(&self, value: f64) -> f64 {
        if self.maximise { 0.0 - value } else { value + 0.0 }
    }
}

pub fn read_file(path: &Path) -> Result<(Model, Vec<Notice>), Error> {
    read(File::open(path).map_err(|cause| Fault::Unreadable(cause).at(0))?)
}

/// Reads to the end of `source`, which may be compressed with gzip.
pub fn read(source: impl Read) -> Result<(Model, Vec<Notice>), Error> {
    let mut parser = Parser::new(Labels::default());
    input::for_each_line(source, SIZE_LIMIT, &mut |line| parser.take(line))
        .map_err(|fault| fault.at(parser.lines_taken() + 1))?;
    parser.finish()
}
