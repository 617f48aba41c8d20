//! MPS files: one reader for fixed and free format, and a writer. `docs/reference/mps.md` states the dialect.
//!
//! Lines become fields in `fields`, fields become records in `records`, and records become an LP in
//! `builder`. `parser` follows the sections. `basis` reads and writes the companion format for bases.

mod basis;
mod builder;
mod fields;
mod parser;
mod records;
mod sets;
#[cfg(test)]
mod tests;
mod writer;

pub use basis::BasisFormat;
pub use parser::Parser;
pub use writer::write;

use super::{Error, Labels, NamedModel, Notice, Text};

/// What becomes of the liberties that some writers take, and of the parts of a file that MPS leaves out.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Dialect {
    /// Liberties are read with a notice, and a file is refused if a part of its model would be left out.
    #[default]
    Whole,
    /// Further sets, and text past column 80 or after ENDATA, are left out with a notice. Crossed bounds are a fault.
    Classic,
    /// As `Classic`, but liberties are faults, and nothing is read after ENDATA.
    Strict,
}

/// Reads to the end of `text`.
pub fn read(mut text: Text, dialect: Dialect) -> Result<(NamedModel, Vec<Notice>), Error> {
    let mut parser = Parser::new(Labels::default(), dialect);
    parser.take(&mut text)?;
    parser.finish()
}
