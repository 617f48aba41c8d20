//! From records to an LP: what each means, and which contradict each other.

use super::Dialect;
use super::sets::Sets;
use crate::base::memory::{self, Grow};
use crate::formats::columns::{Bound, Columns};
use crate::formats::huge_sides::HugeSides;
use crate::formats::messages::note;
use crate::formats::names::quoted;
use crate::formats::{Error, Fault, INFINITE_BOUND, Labels, NAME_LIMIT, NamedModel, Names, Notice, Remark, saturated};
use crate::model::{Lp, Matrix};
use std::mem::take;

const INFINITY: f64 = f64::INFINITY;

#[derive(Clone, Copy, PartialEq)]
pub enum RowType {
    Free,
    Equal,
    Less,
    Greater,
}

#[derive(Clone, Copy)]
pub enum Row {
    Objective,
    Constraint(usize),
}

pub type Entry = (Row, f64);

struct Constraint {
    kind: RowType,
    rhs: Option<f64>,
    range: Option<f64>,
}

/// An entry of a column that has come back after others.
struct LateEntry {
    column: u32,
    row: u32,
    line: u64,
    value: f64,
}

#[derive(Clone, Copy)]
enum Set {
    Rhs,
    Ranges,
    Bounds,
}

#[derive(Default)]
pub struct Builder {
    /// The line that is being read.
    pub line: u64,
    pub dialect: Dialect,
    pub labels: Labels,
    pub maximise: Option<bool>,
    /// The line of a comment that says to maximise.
    pub sense_comment: Option<u64>,
    pub among_integers: bool,
    /// For each `Set`.
    sets: [Sets; 3],
    /// The first text that has been left out.
    loss: Option<Error>,
    huge_sides: HugeSides,
    objective_position: Option<usize>,
    objective_rhs: Option<f64>,
    row_names: Names,
    constraints: Vec<Constraint>,
    columns: Columns,
    /// The column of the last entry, and whether it had come back after others.
    current: Option<(usize, bool)>,
    late_entries: Vec<LateEntry>,
    /// For each row, how many columns there were at its last entry.
    last_column: Vec<u32>,
    /// The entries of the last column, which are not yet in the matrix. Zeros are kept until the end.
    pending: Vec<(u32, f64)>,
    starts: Vec<usize>,
    indices: Vec<u32>,
    values: Vec<f64>,
    notices: Vec<Notice>,
}

impl Builder {
    pub fn new(labels: Labels, dialect: Dialect) -> Self {
        Self { dialect, labels, ..Self::default() }
    }

    pub fn remark(&mut self, remark: Remark, subject: &[u8]) {
        note(&mut self.notices, remark, self.line, subject);
    }

    /// Notes text that is not read. The fault waits for the end, since what follows may show a better cause.
    pub fn leave_out(&mut self, remark: Remark, subject: &[u8], fault: Fault) {
        self.remark(remark, subject);
        self.loss.get_or_insert(fault.at(self.line));
    }

    #[inline]
    pub fn row(&self, name: &[u8]) -> Result<Row, Fault> {
        match self.row_names.find(name) {
            Some(i) => Ok(Row::Constraint(i)),
            None if name == self.labels.objective => Ok(Row::Objective),
            None => Err(Fault::UnknownRow(quoted(name))),
        }
    }

    pub fn has_column(&self, name: &[u8]) -> bool {
        self.columns.names.find(name).is_some()
    }

    fn row_name(&self, row: Row) -> &[u8] {
        match row {
            Row::Objective => &self.labels.objective,
            Row::Constraint(i) => self.row_names.get(i),
        }
    }

    pub fn add_row(&mut self, kind: RowType, name: &[u8]) -> Result<(), Fault> {
        if name.len() > NAME_LIMIT {
            return Err(Fault::LongName);
        }
        if kind == RowType::Free && self.labels.objective.is_empty() {
            self.labels.objective = name.to_vec();
        }
        let is_new = if name != self.labels.objective {
            self.constraints.append_one(Constraint { kind, rhs: None, range: None });
            if kind == RowType::Free {
                self.remark(Remark::FreeRow, name);
            }
            self.row_names.add(name)?
        } else if kind == RowType::Free || self.objective_position.is_some() {
            self.objective_position.replace(self.constraints.len()).is_none() && self.row_names.find(name).is_none()
        } else {
            return Err(Fault::UnknownObjective(quoted(name)));
        };
        if is_new { Ok(()) } else { Err(Fault::RepeatedRow(quoted(name))) }
    }

    pub fn end_rows(&mut self) -> Result<(), Fault> {
        self.last_column = memory::filled(self.constraints.len(), 0);
        match self.objective_position {
            None if self.labels.objective.is_empty() => self.remark(Remark::NoObjective, b""),
            None => return Err(Fault::UnknownObjective(quoted(&self.labels.objective))),
            Some(_) => {}
        }
        Ok(())
    }

    /// An empty `name` continues the last column.
    #[inline]
    pub fn add_entries(&mut self, name: &[u8], entries: impl Iterator<Item = Entry>) -> Result<(), Fault> {
        let (j, is_late) = match self.current {
            Some(current) if name.is_empty() || name == self.columns.names.get(current.0) => current,
            _ => self.start_column(name)?,
        };
        for (row, value) in entries {
            let is_repeated = match row {
                Row::Objective => self.columns.list[j].cost.replace(value).is_some(),
                Row::Constraint(i) if is_late => {
                    self.late_entries.append_one(LateEntry { column: j as u32, row: i as u32, line: self.line, value });
                    false
                }
                Row::Constraint(i) => {
                    self.pending.append_one((i as u32, value));
                    std::mem::replace(&mut self.last_column[i], j as u32 + 1) == j as u32 + 1
                }
            };
            if is_repeated {
                return Err(self.repeated_entry(j, row));
            }
            if !value.is_finite() {
                return Err(Fault::infinite_coefficient(self.columns.names.get(j)));
            }
        }
        Ok(())
    }

    fn repeated_entry(&self, j: usize, row: Row) -> Fault {
        Fault::RepeatedEntry { column: quoted(self.columns.names.get(j)), row: quoted(self.row_name(row)) }
    }

    fn start_column(&mut self, name: &[u8]) -> Result<(usize, bool), Fault> {
        if name.is_empty() {
            return Err(Fault::Expected("a column name"));
        }
        let (j, is_new) = self.columns.find_or_add(name, self.line)?;
        match self.dialect {
            _ if is_new => self.store_pending(),
            Dialect::Strict => return Err(Fault::SplitColumn(quoted(name))),
            _ => self.remark(Remark::SplitColumn, name),
        }
        self.columns.list[j].bound.integer |= self.among_integers;
        Ok(*self.current.insert((j, !is_new)))
    }

    fn store_pending(&mut self) {
        self.pending.sort_unstable_by_key(|entry| entry.0);
        self.indices.append_all(self.pending.iter().map(|entry| entry.0));
        self.values.append_all(self.pending.drain(..).map(|entry| entry.1));
        self.starts.append_one(self.indices.len());
    }

    /// Whether a line belongs to the set that is used. `is_given` tells whether that has a value for the same thing.
    fn uses(&mut self, set: Set, name: &[u8], is_given: impl FnOnce(&Self) -> bool) -> Result<bool, Fault> {
        let Labels { rhs, ranges, bounds, .. } = &mut self.labels;
        let used = match set {
            Set::Rhs => rhs,
            Set::Ranges => ranges,
            Set::Bounds => bounds,
        };
        if self.sets[set as usize].uses(used, name) {
            return Ok(true);
        }
        self.remark(Remark::OtherSet, name);
        let is_rival = is_given(self);
        self.sets[set as usize].pass(name, is_rival, self.line).map(|()| false)
    }

    /// Tells of a value for a row that constrains nothing.
    fn leave_out_value(&mut self, row: Row, what: &'static str) {
        let name = self.row_name(row).to_vec();
        self.leave_out(Remark::ValueOnFreeRow, &name, Fault::ValueOnFreeRow { row: quoted(&name), what });
    }

    pub fn set_rhs(&mut self, set: &[u8], (row, value): Entry) -> Result<(), Fault> {
        let is_given = |this: &Self| match row {
            Row::Objective => this.objective_rhs.is_some(),
            Row::Constraint(i) => this.constraints[i].rhs.is_some(),
        };
        if !self.uses(Set::Rhs, set, is_given)? {
            return Ok(());
        }
        let what = "right-hand side";
        let (slot, value, is_usable) = match row {
            Row::Objective => (&mut self.objective_rhs, value, value.is_finite()),
            Row::Constraint(i) => {
                let (kind, side) = (self.constraints[i].kind, saturated(value));
                if kind != RowType::Free {
                    self.huge_sides.watch(i, value, self.line);
                } else if side != 0.0 && side.is_finite() {
                    self.leave_out_value(row, what);
                }
                let open_side = if side > 0.0 { RowType::Less } else { RowType::Greater };
                (&mut self.constraints[i].rhs, side, side.is_finite() || kind == open_side || kind == RowType::Free)
            }
        };
        let is_consistent = assign(slot, value);
        let name = || format!("row {}", quoted(self.row_name(row)));
        match (is_consistent, is_usable) {
            (false, _) => Err(Fault::RepeatedValue { name: name(), what }),
            (_, false) => Err(Fault::Infinite { name: name(), what }),
            _ => Ok(()),
        }
    }

    pub fn set_range(&mut self, set: &[u8], (row, value): Entry) -> Result<(), Fault> {
        let is_given = |this: &Self| matches!(row, Row::Constraint(i) if this.constraints[i].range.is_some());
        if !self.uses(Set::Ranges, set, is_given)? {
            return Ok(());
        }
        match row {
            Row::Constraint(i) if self.constraints[i].kind != RowType::Free => {
                if !assign(&mut self.constraints[i].range, value) {
                    let name = format!("row {}", quoted(self.row_name(row)));
                    return Err(Fault::RepeatedValue { name, what: "range" });
                }
            }
            _ if value == 0.0 || saturated(value).is_infinite() => {}
            _ => self.leave_out_value(row, "range"),
        }
        Ok(())
    }

    pub fn set_bound(&mut self, set: &[u8], name: &[u8], new: Bound) -> Result<(), Fault> {
        let is_given = |this: &Self| {
            let old = this.columns.names.find(name).map(|j| this.columns.list[j].bound).unwrap_or_default();
            old.lower.and(new.lower).or(old.upper.and(new.upper)).is_some()
        };
        if self.uses(Set::Bounds, set, is_given)? {
            self.columns.bound(name, new, self.line, &mut self.notices)?;
        }
        Ok(())
    }

    /// Refuses a file whose model is not all in the LP.
    fn check_whole(&mut self, matrix: &Matrix) -> Result<(), Error> {
        let Labels { rhs, ranges, bounds, .. } = &self.labels;
        for (sets, (section, used)) in self.sets.iter().zip([("RHS", rhs), ("RANGES", ranges), ("BOUNDS", bounds)]) {
            sets.check_found(section, used)?;
            if self.dialect == Dialect::Whole {
                sets.check_others(section, used)?;
            }
        }
        if self.dialect != Dialect::Whole {
            return Ok(());
        }
        self.loss.take().map_or(Ok(()), Err)?;
        self.huge_sides.check(matrix, &self.row_names)?;
        match self.constraints.iter().position(Constraint::has_range_from_infinity) {
            Some(i) => {
                let name = format!("row {}", quoted(self.row_names.get(i)));
                Err(Fault::Infinite { name, what: "right-hand side, from which its range cannot be measured" }.at(0))
            }
            None => Ok(()),
        }
    }

    fn check_uncrossed(&self, lowers: &[f64], uppers: &[f64]) -> Result<(), Error> {
        let Some(j) = (0..lowers.len()).find(|&j| lowers[j] > uppers[j]) else { return Ok(()) };
        let name = quoted(self.columns.names.get(j));
        Err(Fault::CrossedBounds { name, lower: lowers[j], upper: uppers[j] }.at(self.columns.list[j].line))
    }

    pub fn finish(mut self) -> Result<(NamedModel, Vec<Notice>), Error> {
        let matrix = self.matrix()?;
        self.check_whole(&matrix)?;
        let integers = self.columns.integers(&mut self.notices);
        self.imply_bounds();
        let (col_lower, col_upper) = self.columns.bounds();
        if self.dialect != Dialect::Whole {
            self.check_uncrossed(&col_lower, &col_upper)?;
        }
        let maximise = self.maximise.unwrap_or_else(|| self.is_maximised_by_comment());
        let lp = Lp {
            cost: self.columns.costs(maximise),
            offset: self.objective_rhs.map_or(0.0, |rhs| if maximise { rhs } else { -rhs }),
            matrix,
            col_lower,
            col_upper,
            row_lower: memory::collect(self.constraints.iter().map(|row| row.bounds().0)),
            row_upper: memory::collect(self.constraints.iter().map(|row| row.bounds().1)),
        };
        let Self { labels, objective_position, row_names, columns: Columns { names: col_names, .. }, notices, .. } =
            self;
        Ok((NamedModel { lp, maximise, labels, objective_position, row_names, col_names, integers }, notices))
    }

    fn is_maximised_by_comment(&mut self) -> bool {
        let Some(line) = self.sense_comment else { return false };
        note(&mut self.notices, Remark::MaximisedByComment, line, b"*SENSE:Maximize");
        true
    }

    fn matrix(&mut self) -> Result<Matrix, Error> {
        let (rows, cols) = (self.constraints.len(), self.columns.list.len());
        while self.starts.len() <= cols {
            self.store_pending();
        }
        let matrix =
            Matrix::from_columns(rows, take(&mut self.starts), take(&mut self.indices), take(&mut self.values));
        if self.late_entries.is_empty() && !matrix.values().contains(&0.0) {
            return Ok(matrix);
        }
        self.late_entries.sort_unstable_by_key(|entry| (entry.column, entry.row, entry.line));
        let mut last = None;
        let repeated = self.late_entries.iter().filter(|entry| {
            last.replace((entry.column, entry.row)) == Some((entry.column, entry.row))
                || matrix.column(entry.column as usize).0.binary_search(&entry.row).is_ok()
        });
        if let Some(entry) = repeated.min_by_key(|entry| entry.line) {
            return Err(self.repeated_entry(entry.column as usize, Row::Constraint(entry.row as usize)).at(entry.line));
        }
        let late = self.late_entries.iter().map(|entry| (entry.row as usize, entry.column as usize, entry.value));
        Ok(Matrix::from_triplets(rows, cols, matrix.triplets().chain(late)))
    }

    /// Gives the bounds that MPS implies, beyond 0 and infinity.
    fn imply_bounds(&mut self) {
        for (column, name) in self.columns.list.iter_mut().zip(self.columns.names.iter()) {
            let remark = match &mut column.bound {
                Bound { lower: None, upper: upper @ None, integer: true } => {
                    *upper = Some(1.0);
                    Remark::ImpliedBinary
                }
                Bound { lower: lower @ None, upper: Some(upper), .. } if *upper < 0.0 => {
                    *lower = Some(-INFINITY);
                    Remark::NegativeUpper
                }
                _ => continue,
            };
            note(&mut self.notices, remark, column.line, name);
        }
    }
}

impl Constraint {
    fn has_range_from_infinity(&self) -> bool {
        self.rhs.is_some_and(f64::is_infinite) && self.range.is_some_and(|range| range.abs() <= 2.0 * INFINITE_BOUND)
    }

    /// A range may pass 1e20 between two finite sides. It is infinite if the side that it leads to is, or if it is
    /// exactly 1e20 and dwarfs the right-hand side.
    fn bounds(&self) -> (f64, f64) {
        let rhs = self.rhs.unwrap_or(0.0);
        let is_infinity = |range: f64| range.abs() == INFINITE_BOUND && rhs.abs() < INFINITE_BOUND / 10.0;
        let range = self.range.map(|range| if is_infinity(range) { saturated(range) } else { range });
        let (lower, upper) = match (self.kind, range) {
            _ if self.kind == RowType::Free || rhs.is_infinite() => (-INFINITY, INFINITY),
            (RowType::Less, range) => (rhs - range.map_or(INFINITY, f64::abs), rhs),
            (RowType::Greater, range) => (rhs, rhs + range.map_or(INFINITY, f64::abs)),
            (_, None) => (rhs, rhs),
            (_, Some(range)) => (rhs + range.min(0.0), rhs + range.max(0.0)),
        };
        (saturated(lower), saturated(upper))
    }
}

/// Stores a value, and returns whether it agrees with any that was there.
fn assign(slot: &mut Option<f64>, value: f64) -> bool {
    slot.replace(value).is_none_or(|old| old == value)
}
