//! MPS files: one reader for fixed and free format, and a writer. `docs/reference/mps.md` states the dialect.
//!
//! Lines become fields in `fields`, fields become records in `parser`, and records become an LP in `builder`.

mod builder;
mod fields;
mod parser;
#[cfg(test)]
mod tests;
mod writer;

pub use super::{
    Error, Fault, INFINITE_BOUND, Labels, NAME_LIMIT, NamedModel as Model, Names, Notice, Remark, for_each_line,
    printable, read, read_file, saturated,
};
pub use parser::Parser;
pub use writer::{exact_text, write};
