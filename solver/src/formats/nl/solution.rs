//! The `.sol` file, in which the answer goes back to the program that wrote the `.nl` file.

use super::Header;
use crate::formats::printable;
use std::io::{Result, Write};

/// The kind of a suffix that has real values, for columns.
const REAL_FOR_COLUMNS: u8 = 4;

/// What a solver tells the program that called it by AMPL's protocol.
#[derive(Clone, Copy, Debug, Default)]
pub struct Answer<'a> {
    /// What the user is told, line by line.
    pub message: &'a [String],
    /// From 0 solved, 100 in doubt, 200 infeasible, 300 unbounded, 400 at a limit, or 500 failed.
    pub code: u16,
    /// One for each row, or none.
    pub duals: &'a [f64],
    /// One for each column, or none.
    pub values: &'a [f64],
    /// Further values of the columns, by name.
    pub suffixes: &'a [(&'a str, Vec<f64>)],
}

impl Answer<'_> {
    /// `header` is that of the question.
    pub(crate) fn write(&self, header: &Header, mut out: impl Write) -> Result<()> {
        // An empty line would end the message, and so would the next keyword.
        for line in self.message.iter().filter(|line| !matches!(line.trim(), "" | "Options")) {
            writeln!(out, "{}", printable(line.as_bytes()))?;
        }
        writeln!(out)?;
        if !header.options.is_empty() {
            // A tolerance counts as two more options, and follows the sizes.
            let count = header.options.len() + 2 * usize::from(header.tolerance.is_some());
            let sizes = [header.rows, self.duals.len(), header.cols, self.values.len()];
            writeln!(out, "Options\n{count}")?;
            header.options.iter().chain(&sizes).try_for_each(|number| writeln!(out, "{number}"))?;
        }
        header
            .tolerance
            .iter()
            .chain(self.duals)
            .chain(self.values)
            .try_for_each(|value| writeln!(out, "{value:?}"))?;
        writeln!(out, "objno 0 {}", self.code)?;
        for (name, values) in self.suffixes {
            writeln!(out, "suffix {REAL_FOR_COLUMNS} {} {} 0 0\n{name}", values.len(), name.len() + 1)?;
            values.iter().enumerate().try_for_each(|(j, value)| writeln!(out, "{j} {value:?}"))?;
        }
        Ok(())
    }
}
