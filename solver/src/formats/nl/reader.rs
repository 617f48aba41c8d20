//! The segments of a `.nl` file. Column `j` is named `vj` and row `i` is named `ci`, counted from 0 as in the file.
//!
//! Nothing is allocated on the header's word: memory follows the lines that are really there.

use super::{Header, Words, located, unexpected};
use crate::base::memory::{self, Grow};
use crate::formats::messages::note;
use crate::formats::names::quoted;
use crate::formats::{Error, Fault, NamedModel, Names, Notice, Remark, Text, saturated};
use crate::model::{Lp, Matrix};

const INFINITY: f64 = f64::INFINITY;
/// The suffixes by which special ordered sets are declared.
const SET_SUFFIXES: [&[u8]; 2] = [b"sos", b"sosno"];

/// Reads what follows the header.
pub fn read(header: &Header, text: &mut Text) -> Result<(NamedModel, Vec<Notice>), Error> {
    let mut segments = Segments::default();
    segments.read(header, text).map_err(|fault| located(fault, text))?;
    segments.finish(header)
}

/// The bounds of all rows, or of all columns.
#[derive(Default)]
struct Bounds {
    lower: Vec<f64>,
    upper: Vec<f64>,
    first_line: u64,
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
    fn read(&mut self, header: &Header, text: &mut Text) -> Result<(), Fault> {
        while let Some(mut words) = Words::next_line(text)? {
            let line = words.0;
            match words.letter() {
                None | Some(0x1a) => {}
                Some(b'C') => {
                    let i = words.index(header.rows, "row")?;
                    let constant = constant(text, "a nonlinear constraint")?;
                    self.row_constants.append_all((constant != 0.0).then_some((i, constant)));
                }
                Some(b'O') => {
                    let (k, sense) = (words.index(header.objectives, "objective")?, words.index(2, "sense")?);
                    self.objective(k, sense == 1, text)?;
                }
                Some(b'r') => self.rows.read(text, header.rows, "row")?,
                Some(b'b') => self.cols.read(text, header.cols, "column")?,
                Some(b'J') => {
                    let (i, count) = (words.index(header.rows, "row")?, words.count()?);
                    terms(text, count, header, |j, value| self.entries.append_one((i as u32, j as u32, value)))?;
                }
                Some(b'G') => {
                    let (k, count) = (words.index(header.objectives, "objective")?, words.count()?);
                    terms(text, count, header, |j, value| self.costs.append_all((k == 0).then_some((j, value))))?;
                    self.costs_seen += count;
                }
                // The lengths of the columns, and starting values.
                Some(b'k' | b'x' | b'd') => (0..words.count()?).try_for_each(|_| Words::line(text).map(drop))?,
                Some(b'S') => {
                    let count = words.count().and_then(|_kind| words.count())?;
                    if count > 0 && SET_SUFFIXES.contains(&words.word()) {
                        return Err(Fault::NotLinear("a special ordered set"));
                    }
                    (0..count).try_for_each(|_| Words::line(text).map(drop))?;
                }
                Some(b'V') => return Err(Fault::NotLinear("a defined variable, for use in nonlinear expressions")),
                Some(b'F') => return Err(Fault::NotLinear("an imported function")),
                Some(b'L') => return Err(Fault::NotLinear("a logical constraint")),
                Some(_) => return Err(unexpected("the letter of a segment", line).unless_binary(line)),
            }
        }
        self.check_counts(header)
    }

    fn objective(&mut self, k: usize, maximise: bool, text: &mut Text) -> Result<(), Fault> {
        let constant = constant(text, "a nonlinear objective")?;
        if k > 0 {
            note(&mut self.notices, Remark::OtherObjective, text.lines_taken() - 1, format!("o{k}").as_bytes());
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
        rows.check(&row_names, true)?;
        cols.check(&col_names, false)?;

        let mut cost = memory::zeros(header.cols);
        costs.iter().for_each(|&(j, value)| cost[j] += value);
        let triplets = entries.iter().map(|&(i, j, value)| (i as usize, j as usize, value));
        let matrix = Matrix::from_triplets(header.rows, header.cols, triplets);
        let is_infinite = |&j: &usize| !(cost[j].is_finite() && matrix.entries(j).all(|entry| entry.1.is_finite()));
        if let Some(j) = (0..header.cols).find(is_infinite) {
            return Err(Fault::infinite_coefficient(col_names.get(j)).at(0));
        }
        let (maximise, offset) = objective.unwrap_or_default();
        let (row_lower, row_upper, col_lower, col_upper) = (rows.lower, rows.upper, cols.lower, cols.upper);
        let lp = Lp { cost, offset, matrix, col_lower, col_upper, row_lower, row_upper };
        let mut model = NamedModel { row_names, col_names, integers, ..NamedModel::unnamed(lp) };
        model.set_sense(maximise);
        Ok((model, notices))
    }
}

impl Bounds {
    fn read(&mut self, text: &mut Text, count: usize, what: &str) -> Result<(), Fault> {
        if std::mem::replace(&mut self.first_line, text.lines_taken() + 1) > 0 {
            return Err(Fault::RepeatedValue { name: format!("each {what}"), what: "pair of bounds" });
        }
        for _ in 0..count {
            let mut words = Words::line(text)?;
            let (lower, upper) = match words.word() {
                b"0" => (words.number()?, words.number()?),
                b"1" => (-INFINITY, words.number()?),
                b"2" => (words.number()?, INFINITY),
                b"3" => (-INFINITY, INFINITY),
                b"4" => words.number().map(|value| (value, value))?,
                b"5" => return Err(Fault::NotLinear("a complementarity constraint")),
                other => return Err(unexpected("a type of bound, from 0 to 4", other)),
            };
            words.end()?;
            self.lower.append_one(saturated(lower));
            self.upper.append_one(saturated(upper));
        }
        Ok(())
    }

    /// Refuses bounds that admit no value.
    fn check(&self, names: &Names, is_row: bool) -> Result<(), Error> {
        for (k, (&lower, &upper)) in self.lower.iter().zip(&self.upper).enumerate() {
            let line = self.first_line + k as u64;
            if lower == INFINITY || upper == -INFINITY {
                let what = if lower == INFINITY { "lower bound" } else { "upper bound" };
                let name = format!("{} {}", if is_row { "row" } else { "column" }, quoted(names.get(k)));
                return Err(Fault::Infinite { name, what }.at(line));
            }
            if lower > upper {
                return Err(Fault::CrossedBounds { is_row, name: names.get(k).into(), lower, upper }.at(line));
            }
        }
        Ok(())
    }
}

/// The nonlinear part of a row or objective, which in an LP is a number.
fn constant(text: &mut Text, otherwise: &'static str) -> Result<f64, Fault> {
    let mut words = Words::line(text)?;
    let line = words.0;
    match words.letter() {
        Some(b'n' | b's' | b'l') => match words.number()? {
            value if value.is_finite() => words.end().map(|()| value),
            _ => Err(Fault::Infinite { name: "the expression".into(), what: "constant" }),
        },
        Some(b'o' | b'v' | b'f' | b'h') => Err(Fault::NotLinear(otherwise)),
        _ => Err(unexpected("an expression", line)),
    }
}

fn terms(text: &mut Text, count: usize, header: &Header, mut take: impl FnMut(usize, f64)) -> Result<(), Fault> {
    for _ in 0..count {
        let mut words = Words::line(text)?;
        take(words.index(header.cols, "column")?, words.number()?);
        words.end()?;
    }
    Ok(())
}

fn numbered(letter: char, count: usize) -> Result<Names, Fault> {
    let mut names = Names::default();
    (0..count).try_for_each(|k| names.add_new(format!("{letter}{k}").as_bytes())).map(|()| names)
}
