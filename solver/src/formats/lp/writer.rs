//! Writes a model in the part of LP format that other solvers read too.
//!
//! Each number has all the digits that its value needs, and the columns first appear in the model's order.

use super::lookalikes::starts_comment;
use super::{CONSTANT, NAME_COMMENT, RANGE_PREFIX, words};
use crate::formats::huge_sides::NO_SIDE;
use crate::formats::number::exact_text;
use crate::formats::spelling::{Rules, Spelling};
use crate::formats::{NamedModel, Notice};
use std::io::Result;

/// A line is broken before a term that would take it beyond this.
const LINE_WIDTH: usize = 100;

const NAMES: Rules = Rules {
    longest: 255,
    spell: |c| match c {
        '[' => '(',
        ']' => ')',
        _ if c.is_alphanumeric() || "!\"#$%&(),.?@_`'{}|~".contains(c) => c,
        _ => '_',
    },
    misleads,
    has_sets: false,
};

/// Whether a reader may take a name for a number, a keyword or a comment. Some take any word that starts like `inf` for a number.
fn misleads(name: &[u8]) -> bool {
    let is_any = |words: &[&str]| words.iter().any(|word| name.eq_ignore_ascii_case(word.as_bytes()));
    matches!(name[0], b'0'..=b'9' | b'.' | b'(')
        || starts_comment(name)
        || name == CONSTANT
        || ["inf", "nan", RANGE_PREFIX].iter().any(|start| words::starts_with(name, start))
        || is_any(&["free", "subject", "such", "lazy", "user"])
        || words::keyword(name).is_some()
}

/// Passes each line of the file to `put`.
pub fn write(model: &NamedModel, put: &mut dyn FnMut(&[u8]) -> Result<()>) -> Result<Vec<Notice>> {
    let names = Spelling::new(model, &NAMES);
    Writer { model, names: &names, put, line: Vec::new() }.file()?;
    Ok(names.notices)
}

struct Writer<'a> {
    model: &'a NamedModel,
    names: &'a Spelling,
    put: &'a mut dyn FnMut(&[u8]) -> Result<()>,
    line: Vec<u8>,
}

impl Writer<'_> {
    fn file(&mut self) -> Result<()> {
        if !self.names.labels.problem.is_empty() {
            (self.put)(&[NAME_COMMENT.as_bytes(), b" ", &self.names.labels.problem].concat())?;
        }
        (self.put)(if self.model.maximise { b"Maximize" } else { b"Minimize" })?;
        self.objective()?;
        (self.put)(b"Subject To")?;
        self.rows()?;
        (self.put)(b"Bounds")?;
        self.bounds()?;
        if !self.model.integers.is_empty() {
            (self.put)(b"Generals")?;
        }
        self.model.integers.iter().try_for_each(|&j| (self.put)(&[b" ", self.names.cols.get(j)].concat()))?;
        (self.put)(b"End")
    }

    fn objective(&mut self) -> Result<()> {
        let (model, names, lp) = (self.model, self.names, &self.model.lp);
        // The last columns can be left out if they have no cost, and the rows bring them in their order.
        let first_row = |j: usize| lp.matrix.column(j).0.first();
        let follows = |j: usize| first_row(j).is_some() && (j + 1 == lp.cols() || first_row(j) <= first_row(j + 1));
        let listed = (0..lp.cols()).rfind(|&j| j == 0 || lp.cost[j] != 0.0 || !follows(j)).map_or(0, |last| last + 1);
        self.words(&[&[&names.labels.objective[..], b":"].concat()])?;
        (0..listed).try_for_each(|j| self.term(model.in_own_sense(lp.cost[j]), names.cols.get(j)))?;
        if lp.offset != 0.0 {
            self.term(model.in_own_sense(lp.offset), CONSTANT)?;
        }
        self.end_line()
    }

    fn is_range(&self, i: usize) -> bool {
        let (lower, upper) = (self.model.lp.row_lower[i], self.model.lp.row_upper[i]);
        lower.is_finite() && upper.is_finite() && lower != upper
    }

    fn rows(&mut self) -> Result<()> {
        let (names, lp) = (self.names, &self.model.lp);
        let by_rows = lp.matrix.transpose();
        for (i, name) in names.rows.iter().enumerate() {
            self.words(&[&[name, b":"].concat()])?;
            by_rows.entries(i).try_for_each(|(j, value)| self.term(value, names.cols.get(j)))?;
            if self.is_range(i) {
                self.term(-1.0, &range_name(i))?;
            } else if by_rows.entries(i).len() == 0 && lp.cols() > 0 {
                self.term(0.0, names.cols.get(0))?;
            }
            let (comparison, side) = match (lp.row_lower[i], lp.row_upper[i]) {
                _ if self.is_range(i) => ("=", 0.0),
                (lower, upper) if lower == upper => ("=", lower),
                (_, upper) if upper.is_finite() => ("<=", upper),
                (lower, _) => (">=", lower.max(NO_SIDE)),
            };
            self.words(&[comparison.as_bytes(), &text(side)])?;
            self.end_line()?;
        }
        Ok(())
    }

    fn bounds(&mut self) -> Result<()> {
        let (names, lp) = (self.names, &self.model.lp);
        for (j, name) in names.cols.iter().enumerate() {
            self.bound(name, lp.col_lower[j], lp.col_upper[j])?;
        }
        for i in 0..lp.rows() {
            if self.is_range(i) {
                self.bound(&range_name(i), lp.row_lower[i], lp.row_upper[i])?;
            }
        }
        if lp.offset == 0.0 { Ok(()) } else { self.bound(CONSTANT, 1.0, 1.0) }
    }

    fn bound(&mut self, name: &[u8], lower: f64, upper: f64) -> Result<()> {
        match (lower.is_finite(), upper.is_finite()) {
            (true, false) if lower == 0.0 => return Ok(()),
            (false, false) => self.words(&[name, b"free"]),
            (true, false) => self.words(&[name, b">=", &text(lower)]),
            _ if lower == upper => self.words(&[name, b"=", &text(lower)]),
            _ => self.words(&[&text(lower), b"<=", name, b"<=", &text(upper)]),
        }?;
        self.end_line()
    }

    fn term(&mut self, value: f64, name: &[u8]) -> Result<()> {
        let sign = if value < 0.0 { b"-" } else { b"+" };
        if value.abs() == 1.0 { self.words(&[sign, name]) } else { self.words(&[sign, &text(value.abs()), name]) }
    }

    /// Adds words that stay on one line.
    fn words(&mut self, words: &[&[u8]]) -> Result<()> {
        let length: usize = words.iter().map(|word| 1 + word.len()).sum();
        if !self.line.is_empty() && self.line.len() + length > LINE_WIDTH {
            self.end_line()?;
            self.line.extend(b"  ");
        }
        for word in words {
            self.line.push(b' ');
            self.line.extend_from_slice(word);
        }
        Ok(())
    }

    fn end_line(&mut self) -> Result<()> {
        (self.put)(&self.line)?;
        self.line.clear();
        Ok(())
    }
}

fn range_name(i: usize) -> Vec<u8> {
    format!("{RANGE_PREFIX}{}", i + 1).into()
}

fn text(value: f64) -> Vec<u8> {
    exact_text(value + 0.0).into()
}
