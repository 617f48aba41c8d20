//! LP format: a reader for the dialects that solvers and modelling layers write, and a writer for what all of them
//! read. `docs/reference/lp-format.md` states the grammar.
//!
//! `words` knows the characters and keywords, `scanner` moves through the text, `parser` reads its statements, and
//! `builder` makes an LP of them.

mod builder;
mod lookalikes;
mod parser;
mod scanner;
#[cfg(test)]
mod tests;
mod words;
mod writer;

pub use parser::read;
pub use words::opens_model;
pub use writer::write;

/// Few readers take a row with two sides, so the writer states `l <= a'x <= u` as `a'x - r = 0` and `l <= r <= u`.
/// The name of `r` starts with this, and the reader takes such a column out again.
const RANGE_PREFIX: &str = "~range_";
/// Some readers refuse a constant in the objective, and some turn its sign. So the writer makes it the cost of this
/// column, which is fixed at 1, and the reader takes the column out again.
const CONSTANT: &[u8] = b"~constant";
/// The comment that holds the problem's name.
const NAME_COMMENT: &str = "\\Problem name:";
