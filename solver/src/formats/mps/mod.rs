//! MPS files: one reader for fixed and free format, and a writer. `docs/reference/mps.md` states the dialect.
//!
//! Lines become fields in `fields`, fields become records in `records`, and records become an LP in
//! `builder`. `parser` follows the sections. `basis` reads and writes the companion format for bases.

mod basis;
mod builder;
mod fields;
mod parser;
mod records;
#[cfg(test)]
mod tests;
mod writer;

pub use basis::BasisFormat;
pub use parser::Parser;
pub use writer::write;

use super::{Error, Labels, NamedModel, Notice, Text};

/// How the liberties that some writers take are met.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Dialect {
    /// Each is read with a notice.
    #[default]
    Lenient,
    /// Each is a fault, and a comment never sets the sense.
    Strict,
}

/// Reads to the end of `text`.
pub fn read_text(mut text: Text) -> Result<(NamedModel, Vec<Notice>), Error> {
    let mut parser = Parser::new(Labels::default(), Dialect::Lenient);
    parser.take(&mut text)?;
    parser.finish()
}
