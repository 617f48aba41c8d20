//! The segments of a `.nl` file. Column `j` is named `vj` and row `i` is named `ci`, counted from 0 as in the file.
//!
//! Nothing is allocated on the header's word: memory follows the records that are really there.

use super::records::{Lines, Packed, Records};
use super::{Header, located, unexpected};
use crate::base::memory::{self, Grow};
use crate::formats::huge_sides::HugeSides;
use crate::formats::messages::note;
use crate::formats::names::quoted;
use crate::formats::{Error, Fault, NamedModel, Names, Notice, Remark, Text, saturated};
use crate::model::{Lp, Matrix};

const INFINITY: f64 = f64::INFINITY;
/// The suffixes by which special ordered sets are declared.
const SET_SUFFIXES: [&[u8]; 2] = [b"sos", b"sosno"];
/// The bit of a suffix's kind that is set if its values are real.
const IS_REAL: usize = 4;

/// Reads what follows the header.
pub fn read(header: &Header, text: &mut Text) -> Result<(NamedModel, Vec<Notice>), Error> {
    let mut segments = Segments::default();
    match header.is_big_endian {
        Some(is_big_endian) => segments.read(header, &mut Packed { text, is_big_endian }).map_err(|fault| fault.at(0)),
        None => segments.read(header, &mut Lines::new(text)).map_err(|fault| located(fault, text.lines_taken())),
    }?;
    segments.finish(header)
}

/// The bounds of all rows, or of all columns.
#[derive(Default)]
struct Bounds {
    lower: Vec<f64>,
    upper: Vec<f64>,
    huge: HugeSides,
}

#[derive(Default)]
struct Segments {
    rows: Bounds,
    cols: Bounds,
    /// The sense and constant of the first objective.
    objective: Option<(bool, f64)>,
    row_constants: Vec<(usize, f64)>,
    entries: Vec<(u32, u32, f64)>,
    costs: Vec<(usize, f64)>,
    /// Of all the objectives.
    costs_seen: usize,
    notices: Vec<Notice>,
}

impl Segments {
    fn read(&mut self, header: &Header, records: &mut impl Records) -> Result<(), Fault> {
        while records.advance()? {
            match records.letter()? {
                b'C' => {
                    let i = records.index(header.rows, "row")?;
                    let constant = constant(records, "a nonlinear constraint")?;
                    self.row_constants.append_all((constant != 0.0).then_some((i, constant)));
                }
                b'O' => self.objective(header, records)?,
                b'r' => self.rows.read(records, header.rows, "row")?,
                b'b' => self.cols.read(records, header.cols, "column")?,
                b'J' => {
                    let i = records.index(header.rows, "row")?;
                    terms(records, header, |j, value| self.entries.append_one((i as u32, j as u32, value)))?;
                }
                b'G' => {
                    let k = records.index(header.objectives, "objective")?;
                    self.costs_seen +=
                        terms(records, header, |j, value| self.costs.append_all((k == 0).then_some((j, value))))?;
                }
                // The lengths of the columns.
                b'k' => {
                    (0..records.count()?).try_for_each(|_| records.expect().and_then(|()| records.count()).map(drop))?
                }
                // Starting values.
                b'x' | b'd' => records.count().and_then(|count| pass_values(records, count, b'n'))?,
                b'S' => {
                    let kind = records.count()?;
                    let count = records.count()?;
                    if SET_SUFFIXES.contains(&&records.name()?[..]) && count > 0 {
                        return Err(Fault::NotLinear("a special ordered set"));
                    }
                    pass_values(records, count, if kind & IS_REAL == 0 { b'l' } else { b'n' })?;
                }
                b'V' => return Err(Fault::NotLinear("a defined variable, for use in nonlinear expressions")),
                b'F' => return Err(Fault::NotLinear("an imported function")),
                b'L' => return Err(Fault::NotLinear("a logical constraint")),
                other => return Err(unexpected("the letter of a segment", &[other])),
            }
        }
        self.check_counts(header)
    }

    fn objective(&mut self, header: &Header, records: &mut impl Records) -> Result<(), Fault> {
        let k = records.index(header.objectives, "objective")?;
        let maximise = records.index(2, "sense")? == 1;
        let line = records.line();
        let constant = constant(records, "a nonlinear objective")?;
        if k > 0 {
            note(&mut self.notices, Remark::OtherObjective, line, format!("o{k}").as_bytes());
        } else if self.objective.replace((maximise, constant)).is_some() {
            return Err(Fault::RepeatedValue { name: "the objective".into(), what: "sense" });
        }
        Ok(())
    }

    /// The file has no mark at its end, so only the header's counts show that it is whole.
    fn check_counts(&self, header: &Header) -> Result<(), Fault> {
        for (found, announced, what) in [
            (usize::from(self.objective.is_some()), header.objectives.min(1), "objectives"),
            (self.rows.lower.len(), header.rows, "bounds of rows"),
            (self.cols.lower.len(), header.cols, "bounds of columns"),
            (self.entries.len(), header.entries, "entries"),
            (self.costs_seen, header.costs, "costs"),
        ] {
            if found != announced {
                return Err(Fault::Miscounted { what, found, announced });
            }
        }
        match header.nonlinear_integers {
            0 => Ok(()),
            _ => Err(Fault::NotLinear("an integer variable in a nonlinear expression")),
        }
    }

    fn finish(self, header: &Header) -> Result<(NamedModel, Vec<Notice>), Error> {
        let Self { mut rows, mut cols, objective, row_constants, entries, costs, mut notices, .. } = self;
        let row_names = numbered('c', header.rows).map_err(|fault| fault.at(0))?;
        let col_names = numbered('v', header.cols).map_err(|fault| fault.at(0))?;
        for (i, constant) in row_constants {
            (rows.lower[i], rows.upper[i]) = (saturated(rows.lower[i] - constant), saturated(rows.upper[i] - constant));
        }
        let integers = memory::collect(header.cols - header.integers..header.cols);
        for &j in &integers[..header.binaries] {
            (cols.lower[j], cols.upper[j]) = (cols.lower[j].max(0.0), cols.upper[j].min(1.0));
        }
        integers.iter().for_each(|&j| note(&mut notices, Remark::Integer, header.integers_line, col_names.get(j)));
        rows.check(&row_names, "row")?;
        cols.check(&col_names, "column")?;

        let mut cost = memory::zeros(header.cols);
        costs.iter().for_each(|&(j, value)| cost[j] += value);
        let triplets = entries.iter().map(|&(i, j, value)| (i as usize, j as usize, value));
        let matrix = Matrix::from_triplets(header.rows, header.cols, triplets);
        let is_infinite = |&j: &usize| !(cost[j].is_finite() && matrix.entries(j).all(|entry| entry.1.is_finite()));
        if let Some(j) = (0..header.cols).find(is_infinite) {
            return Err(Fault::infinite_coefficient(col_names.get(j)).at(0));
        }
        rows.huge.check(&matrix, &row_names)?;
        let (maximise, offset) = objective.unwrap_or_default();
        let (row_lower, row_upper, col_lower, col_upper) = (rows.lower, rows.upper, cols.lower, cols.upper);
        let lp = Lp { cost, offset, matrix, col_lower, col_upper, row_lower, row_upper };
        let mut model = NamedModel { row_names, col_names, integers, ..NamedModel::unnamed(lp) };
        model.set_sense(maximise);
        Ok((model, notices))
    }
}

impl Bounds {
    fn read(&mut self, records: &mut impl Records, count: usize, what: &str) -> Result<(), Fault> {
        if !self.lower.is_empty() {
            return Err(Fault::RepeatedValue { name: format!("each {what}"), what: "pair of bounds" });
        }
        for k in 0..count {
            records.expect()?;
            let (lower, upper) = match records.letter()? {
                b'0' => (records.number()?, records.number()?),
                b'1' => (-INFINITY, records.number()?),
                b'2' => (records.number()?, INFINITY),
                b'3' => (-INFINITY, INFINITY),
                b'4' => records.number().map(|value| (value, value))?,
                b'5' => return Err(Fault::NotLinear("a complementarity constraint")),
                other => return Err(unexpected("a type of bound, from 0 to 4", &[other])),
            };
            records.end()?;
            [lower, upper].into_iter().for_each(|side| self.huge.watch(k, side, records.line()));
            self.lower.append_one(saturated(lower));
            self.upper.append_one(saturated(upper));
        }
        Ok(())
    }

    /// Refuses an infinity on the wrong side.
    fn check(&self, names: &Names, kind: &str) -> Result<(), Error> {
        let is_wrong = |&k: &usize| self.lower[k] == INFINITY || self.upper[k] == -INFINITY;
        let Some(k) = (0..self.lower.len()).find(is_wrong) else { return Ok(()) };
        let what = if self.lower[k] == INFINITY { "lower bound" } else { "upper bound" };
        Err(Fault::Infinite { name: format!("{kind} {}", quoted(names.get(k))), what }.at(0))
    }
}

/// The nonlinear part of a row or objective, which in an LP is a number.
fn constant(records: &mut impl Records, otherwise: &'static str) -> Result<f64, Fault> {
    records.expect()?;
    match records.letter()? {
        kind @ (b'n' | b's' | b'l') => match records.number_of(kind)? {
            value if value.is_finite() => records.end().map(|()| value),
            _ => Err(Fault::Infinite { name: "the expression".into(), what: "constant" }),
        },
        b'o' | b'v' | b'f' | b'h' => Err(Fault::NotLinear(otherwise)),
        other => Err(unexpected("an expression", &[other])),
    }
}

/// Reads a count, which it returns, and so many terms.
fn terms(records: &mut impl Records, header: &Header, mut take: impl FnMut(usize, f64)) -> Result<usize, Fault> {
    let count = records.count()?;
    for _ in 0..count {
        records.expect()?;
        take(records.index(header.cols, "column")?, records.number()?);
        records.end()?;
    }
    Ok(count)
}

/// Passes pairs of an index and a number of this kind.
fn pass_values(records: &mut impl Records, count: usize, kind: u8) -> Result<(), Fault> {
    for _ in 0..count {
        records.expect()?;
        records.count()?;
        records.number_of(kind)?;
    }
    Ok(())
}

fn numbered(letter: char, count: usize) -> Result<Names, Fault> {
    let mut names = Names::default();
    (0..count).try_for_each(|k| names.push(format!("{letter}{k}").as_bytes())).map(|()| names)
}
