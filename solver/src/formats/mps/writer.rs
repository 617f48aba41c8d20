//! Writes a model so that any reader gets the same LP.
//!
//! Fields start in the columns of fixed format, one entry to a line, and each number has all the digits that its value
//! needs. No reading that differs between solvers is relied on: such bounds are written out.

use crate::formats::number::{PLAIN_WIDTH, exact_text};
use crate::formats::spelling::{Rules, Spelling};
use crate::formats::{NAME_LIMIT, NamedModel, Notice};
use std::io::Result;

/// The widths of a name and of a number in fixed format.
const NAME_WIDTH: usize = 8;
const NUMBER_WIDTH: usize = PLAIN_WIDTH;

/// The keywords that open a section, for some readers, whatever follows them on the line.
const HEADERS_WITH_VALUES: [&str; 5] = ["NAME", "OBJSENSE", "QSECTION", "QCMATRIX", "CSECTION"];

const FREE_NAMES: Rules =
    Rules { longest: NAME_LIMIT, spell: |c| if c == ' ' { '_' } else { c }, has_sets: true, misleads };

/// Whether a reader may take a name for a comment, a marker or the start of a section.
fn misleads(name: &[u8]) -> bool {
    matches!(name[0], b'$' | b'*')
        || name.eq_ignore_ascii_case(b"'MARKER'")
        || HEADERS_WITH_VALUES.iter().any(|word| name.eq_ignore_ascii_case(word.as_bytes()))
}

/// Passes each line of the file to `put`. With `keeps_names`, only those are replaced that our own reader would misread.
///
/// A name may hold blanks only in fixed format. They become underscores if some name or number is too wide for that,
/// or where readers differ on the columns: with an OBJSENSE, or a name that is not ASCII.
pub fn write(model: &NamedModel, keeps_names: bool, put: &mut dyn FnMut(&[u8]) -> Result<()>) -> Result<Vec<Notice>> {
    let free =
        if keeps_names { Rules { misleads: |name| matches!(name, b"*" | b"$"), ..FREE_NAMES } } else { FREE_NAMES };
    let mut names = Spelling::new(model, &Rules { spell: |c| c, ..free });
    if names.has_blanks() {
        let mut trial = Writer { model, names: &names, put: &mut |_| Ok(()), line: Vec::new(), is_fixed: true };
        trial.file()?;
        if !trial.is_fixed || model.maximise {
            names = Spelling::new(model, &free);
        }
    }
    Writer { model, names: &names, put, line: Vec::new(), is_fixed: true }.file()?;
    Ok(names.notices)
}

struct Writer<'a> {
    model: &'a NamedModel,
    names: &'a Spelling,
    put: &'a mut dyn FnMut(&[u8]) -> Result<()>,
    line: Vec<u8>,
    /// Whether every field so far was ASCII, and within its fixed width.
    is_fixed: bool,
}

impl Writer<'_> {
    fn file(&mut self) -> Result<()> {
        let (NamedModel { lp, maximise, .. }, labels) = (self.model, &self.names.labels);
        (self.put)([b"NAME          ", &labels.problem[..]].concat().trim_ascii_end())?;
        if *maximise {
            (self.put)(b"OBJSENSE")?;
            (self.put)(b"    MAX")?;
        }
        self.rows()?;
        self.columns()?;
        (self.put)(b"RHS")?;
        if lp.offset != 0.0 {
            self.record("", &[&labels.rhs, &labels.objective], Some(-self.model.in_own_sense(lp.offset)))?;
        }
        self.row_values(None, &labels.rhs, |form| form.rhs)?;
        self.row_values(Some(b"RANGES"), &labels.ranges, |form| form.range)?;
        self.bounds()?;
        (self.put)(b"ENDATA")
    }

    fn form(&self, i: usize) -> RowForm {
        RowForm::of(self.model.lp.row_lower[i], self.model.lp.row_upper[i])
    }

    fn rows(&mut self) -> Result<()> {
        let (NamedModel { lp, objective_position, .. }, Spelling { labels, rows, .. }) = (self.model, self.names);
        (self.put)(b"ROWS")?;
        // The first N row is the objective.
        let wanted = objective_position.unwrap_or(0);
        let position = (0..wanted).find(|&i| self.form(i).kind == "N").unwrap_or(wanted);
        for i in 0..=lp.rows() {
            if i == position {
                self.record("N", &[&labels.objective], None)?;
            }
            if i < lp.rows() {
                self.record(self.form(i).kind, &[rows.get(i)], None)?;
            }
        }
        Ok(())
    }

    fn is_integer(&self, j: usize) -> bool {
        self.model.integers.binary_search(&j).is_ok()
    }

    fn columns(&mut self) -> Result<()> {
        let (lp, Spelling { labels, rows, cols, .. }) = (&self.model.lp, self.names);
        (self.put)(b"COLUMNS")?;
        for (j, name) in cols.iter().enumerate() {
            if self.is_integer(j) && (j == 0 || !self.is_integer(j - 1)) {
                (self.put)(b"    MARKER    'MARKER'                 'INTORG'")?;
            }
            if lp.cost[j] != 0.0 || lp.matrix.entries(j).len() == 0 {
                self.record("", &[name, &labels.objective], Some(self.model.in_own_sense(lp.cost[j])))?;
            }
            lp.matrix.entries(j).try_for_each(|(i, value)| self.record("", &[name, rows.get(i)], Some(value)))?;
            if self.is_integer(j) && !self.is_integer(j + 1) {
                (self.put)(b"    MARKER    'MARKER'                 'INTEND'")?;
            }
        }
        Ok(())
    }

    /// Writes the values that are not zero, after `header` if there are any.
    fn row_values(&mut self, mut header: Option<&[u8]>, set: &[u8], value: fn(RowForm) -> f64) -> Result<()> {
        for (i, name) in self.names.rows.iter().enumerate() {
            let value = value(self.form(i));
            if value != 0.0 {
                header.take().map_or(Ok(()), &mut self.put)?;
                self.record("", &[set, name], Some(value))?;
            }
        }
        Ok(())
    }

    fn bounds(&mut self) -> Result<()> {
        let (lp, Spelling { labels, cols, .. }) = (&self.model.lp, self.names);
        let mut header = Some(&b"BOUNDS"[..]);
        for (j, name) in cols.iter().enumerate() {
            for (kind, value) in
                bound_records(lp.col_lower[j], lp.col_upper[j], self.is_integer(j)).into_iter().flatten()
            {
                header.take().map_or(Ok(()), &mut self.put)?;
                self.record(kind, &[&labels.bounds, name], value)?;
            }
        }
        Ok(())
    }

    fn record(&mut self, kind: &str, names: &[&[u8]], value: Option<f64>) -> Result<()> {
        self.line.clear();
        self.line.extend(format!(" {kind:3}").bytes());
        for name in names {
            self.is_fixed &= name.len() <= NAME_WIDTH && name.is_ascii();
            self.line.extend_from_slice(name);
            self.line.resize(self.line.len() + NAME_WIDTH.saturating_sub(name.len()) + 2, b' ');
        }
        if let Some(text) = value.map(number_text) {
            self.is_fixed &= text.len() <= NUMBER_WIDTH;
            self.line.extend(format!("{text:>NUMBER_WIDTH$}").bytes());
        }
        (self.put)(self.line.trim_ascii_end())
    }
}

/// A fraction loses its first zero if it then fits the field of fixed format.
fn number_text(value: f64) -> String {
    let text = exact_text(value);
    if text.len() == NUMBER_WIDTH + 1 && value.abs() < 1.0 { text.replacen("0.", ".", 1) } else { text }
}

/// A row's bounds as MPS states them. A range of zero is none.
struct RowForm {
    kind: &'static str,
    rhs: f64,
    range: f64,
}

impl RowForm {
    fn of(lower: f64, upper: f64) -> Self {
        let (kind, rhs, range) = match (lower.is_finite(), upper.is_finite()) {
            (false, false) => ("N", 0.0, 0.0),
            (false, true) => ("L", upper, 0.0),
            (true, false) => ("G", lower, 0.0),
            _ if lower == upper => ("E", lower, 0.0),
            // The reader adds the range to the smaller side, so that any rounding is in the last place of the larger.
            _ if lower.abs() <= upper.abs() => ("G", lower, range_between(lower, upper)),
            _ => ("L", upper, range_between(-upper, -lower)),
        };
        Self { kind, rhs, range }
    }
}

/// A number whose sum with `from` is exactly `to`, if there is one. A short one is preferred.
fn range_between(from: f64, to: f64) -> f64 {
    let range = to - from;
    let short = format!("{range:.10e}").parse().unwrap_or(range);
    [short, range, range.next_up(), range.next_down()].into_iter().find(|range| from + range == to).unwrap_or(range)
}

fn bound_records(lower: f64, upper: f64, is_integer: bool) -> [Option<(&'static str, Option<f64>)>; 2] {
    match (lower.is_finite(), upper.is_finite()) {
        (false, false) => [Some(("FR", None)), None],
        (false, true) => [Some(("MI", None)), Some(("UP", Some(upper)))],
        _ if lower == upper => [Some(("FX", Some(lower))), None],
        (true, has_upper) => [
            (lower != 0.0).then_some(("LO", Some(lower))),
            if has_upper { Some(("UP", Some(upper))) } else { is_integer.then_some(("PL", None)) },
        ],
    }
}
