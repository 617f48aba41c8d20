//! The ten lines that open a `.nl` file.

use super::{Words, located};
use crate::formats::{Error, Fault, Text};
use crate::model::MOST_LINES;

/// The most options on the first line.
const MOST_OPTIONS: usize = 9;
/// A tolerance follows the options if the second has this value.
const HAS_TOLERANCE: usize = 3;

/// The header's counts of nonlinear parts are not kept: some writers count a linear objective among them.
#[derive(Debug, Default)]
pub struct Header {
    /// The writer's own settings, which the answer repeats.
    pub(super) options: Vec<usize>,
    pub(super) tolerance: Option<f64>,
    /// In the binary form, whether a number starts with its most significant byte.
    pub(super) is_big_endian: Option<bool>,
    pub(super) cols: usize,
    pub(super) rows: usize,
    pub(super) objectives: usize,
    /// The last columns are integer, and the first so many of those are binary.
    pub(super) integers: usize,
    pub(super) binaries: usize,
    /// Integer columns among the first, which are those of nonlinear parts.
    pub(super) nonlinear_integers: usize,
    pub(super) entries: usize,
    pub(super) costs: usize,
    pub(super) integers_line: u64,
}

/// Whether a text that starts so is a `.nl` file, in either form.
pub fn opens_model(text: &[u8]) -> bool {
    matches!(text, [b'g' | b'b', b'0'..=b'9', b' ' | b'\t' | b'\r' | b'\n', ..] | [b'g', b' ' | b'\t' | b'\n', ..])
}

pub fn is_binary(text: &[u8]) -> bool {
    text.starts_with(b"b") && opens_model(text)
}

impl Header {
    pub fn read(text: &mut Text) -> Result<Self, Error> {
        Self::from_lines(text).map_err(|fault| located(fault, text.lines_taken()))
    }

    fn from_lines(text: &mut Text) -> Result<Self, Fault> {
        let mut first = Words::next_line(text)?.ok_or(Fault::Empty)?;
        let is_binary = match first.letter() {
            Some(b'g') => false,
            Some(b'b') => true,
            _ => return Err(Fault::Expected("the letter g or b, with which a .nl file starts")),
        };
        let count = if first.0.is_empty() { 0 } else { first.count()? };
        if count > MOST_OPTIONS {
            return Err(Fault::Expected("at most 9 options"));
        }
        let options = (0..count).map(|_| first.count()).collect::<Result<Vec<_>, _>>()?;
        let tolerance = (options.get(1) == Some(&HAS_TOLERANCE)).then(|| first.number()).transpose()?;
        let [cols, rows, objectives] = counts(text, 3)?;
        if cols.saturating_add(rows) > MOST_LINES {
            return Err(Fault::TooManyNames);
        }
        // Nonlinear rows and objectives; network rows; nonlinear columns.
        (0..3).try_for_each(|_| counts::<2>(text, 2).map(drop))?;
        let [_network_columns, _functions, arithmetic] = counts(text, 2)?;
        let is_big_endian = match arithmetic {
            _ if !is_binary => None,
            0 => Some(cfg!(target_endian = "big")),
            1 => Some(false),
            2 => Some(true),
            _ => return Err(Fault::Expected("IEEE arithmetic: write the text form")),
        };
        let [binaries, others, in_both, in_rows, in_objectives] = counts(text, 2)?;
        let (integers, integers_line) = (binaries.saturating_add(others), text.lines_taken());
        if integers > cols {
            return Err(Fault::Expected("no more integer columns than columns"));
        }
        let nonlinear_integers = in_both.saturating_add(in_rows).saturating_add(in_objectives);
        let [entries, costs] = counts(text, 2)?;
        // The lengths of names; shared expressions.
        (0..2).try_for_each(|_| counts::<2>(text, 2).map(drop))?;
        Ok(Self {
            options,
            tolerance,
            is_big_endian,
            cols,
            rows,
            objectives,
            integers,
            binaries,
            nonlinear_integers,
            entries,
            costs,
            integers_line,
        })
    }
}

/// The first numbers of a line. Those after the first `required` are zero if they are left out.
fn counts<const N: usize>(text: &mut Text, required: usize) -> Result<[usize; N], Fault> {
    let (mut words, mut counts) = (Words::line(text)?, [0; N]);
    for (k, count) in counts.iter_mut().enumerate() {
        if k < required || !words.0.is_empty() {
            *count = words.count()?;
        }
    }
    Ok(counts)
}
