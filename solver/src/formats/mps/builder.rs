//! From records to an LP: what each means, and which contradict each other.

use crate::base::memory::{self, Grow};
use crate::formats::messages::note;
use crate::formats::names::quoted;
use crate::formats::{Error, Fault, Labels, NAME_LIMIT, NamedModel, Names, Notice, Remark, saturated};
use crate::model::{Lp, Matrix};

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

/// What a line of BOUNDS, or all of them together, say about a column.
#[derive(Clone, Copy, Default)]
pub struct Bound {
    pub lower: Option<f64>,
    pub upper: Option<f64>,
    pub integer: bool,
}

struct Constraint {
    kind: RowType,
    rhs: Option<f64>,
    range: Option<f64>,
}

struct Column {
    cost: Option<f64>,
    bound: Bound,
    /// The last line that declared or bounded it.
    line: u64,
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
    pub labels: Labels,
    pub maximise: Option<bool>,
    pub among_integers: bool,
    /// For each `Set`, whether the one that `labels` names has appeared.
    found_sets: [bool; 3],
    objective_position: Option<usize>,
    objective_rhs: Option<f64>,
    row_names: Names,
    col_names: Names,
    constraints: Vec<Constraint>,
    columns: Vec<Column>,
    /// For each row, how many columns there were at its last entry.
    last_column: Vec<u32>,
    /// The entries of the last column, which are not yet in the matrix.
    pending: Vec<(u32, f64)>,
    starts: Vec<usize>,
    indices: Vec<u32>,
    values: Vec<f64>,
    notices: Vec<Notice>,
}

impl Builder {
    pub fn new(labels: Labels) -> Self {
        Self { line: 1, labels, ..Self::default() }
    }

    pub fn remark(&mut self, remark: Remark, subject: &[u8]) {
        note(&mut self.notices, remark, self.line, subject);
    }

    #[inline]
    pub fn row(&self, name: &[u8]) -> Result<Row, Fault> {
        match self.row_names.find(name) {
            Some(i) => Ok(Row::Constraint(i)),
            None if name == self.labels.objective => Ok(Row::Objective),
            None => Err(Fault::UnknownRow(quoted(name))),
        }
    }

    pub fn column(&self, name: &[u8]) -> Result<usize, Fault> {
        self.col_names.find(name).ok_or_else(|| Fault::UnknownColumn(quoted(name)))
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
        if self.columns.is_empty() || !(name.is_empty() || name == self.col_names.get(self.columns.len() - 1)) {
            self.start_column(name)?;
        }
        let count = self.columns.len();
        for (row, value) in entries {
            let is_repeated = match row {
                Row::Objective => self.columns[count - 1].cost.replace(value).is_some(),
                Row::Constraint(i) => {
                    if value != 0.0 {
                        self.pending.append_one((i as u32, value));
                    }
                    std::mem::replace(&mut self.last_column[i], count as u32) == count as u32
                }
            };
            if is_repeated || !value.is_finite() {
                let (column, row) = (quoted(self.col_names.get(count - 1)), quoted(self.row_name(row)));
                let infinite = Fault::Infinite { name: format!("column {column}"), what: "coefficient" };
                return Err(if is_repeated { Fault::RepeatedEntry { column, row } } else { infinite });
            }
        }
        Ok(())
    }

    fn start_column(&mut self, name: &[u8]) -> Result<(), Fault> {
        if name.is_empty() {
            return Err(Fault::Expected("a column name"));
        }
        if !self.col_names.add(name)? {
            return Err(Fault::SplitColumn(quoted(name)));
        }
        self.store_pending();
        let bound = Bound { integer: self.among_integers, ..Bound::default() };
        self.columns.append_one(Column { cost: None, bound, line: self.line });
        Ok(())
    }

    fn store_pending(&mut self) {
        self.pending.sort_unstable_by_key(|entry| entry.0);
        self.indices.append_all(self.pending.iter().map(|entry| entry.0));
        self.values.append_all(self.pending.drain(..).map(|entry| entry.1));
        self.starts.append_one(self.indices.len());
    }

    /// Whether a line belongs to the set that is used. One with no set name does.
    fn uses(&mut self, set: Set, name: &[u8]) -> bool {
        let Labels { rhs, ranges, bounds, .. } = &mut self.labels;
        let used = match set {
            Set::Rhs => rhs,
            Set::Ranges => ranges,
            Set::Bounds => bounds,
        };
        if used.is_empty() {
            used.extend_from_slice(name);
        }
        let belongs = name.is_empty() || name == *used;
        self.found_sets[set as usize] |= belongs;
        if !belongs {
            self.remark(Remark::OtherSet, name);
        }
        belongs
    }

    pub fn set_rhs(&mut self, set: &[u8], (row, value): Entry) -> Result<(), Fault> {
        if !self.uses(Set::Rhs, set) {
            return Ok(());
        }
        let (slot, value, is_usable) = match row {
            Row::Objective => (&mut self.objective_rhs, value, value.is_finite()),
            Row::Constraint(i) => {
                let (Constraint { kind, rhs, .. }, value) = (&mut self.constraints[i], saturated(value));
                if *kind == RowType::Free && value != 0.0 {
                    note(&mut self.notices, Remark::ValueOnFreeRow, self.line, self.row_names.get(i));
                }
                let open_side = if value > 0.0 { RowType::Less } else { RowType::Greater };
                (rhs, value, value.is_finite() || *kind == open_side || *kind == RowType::Free)
            }
        };
        let (is_consistent, what) = (assign(slot, value), "right-hand side");
        let name = || format!("row {}", quoted(self.row_name(row)));
        match (is_consistent, is_usable) {
            (false, _) => Err(Fault::RepeatedValue { name: name(), what }),
            (_, false) => Err(Fault::Infinite { name: name(), what }),
            _ => Ok(()),
        }
    }

    pub fn set_range(&mut self, set: &[u8], (row, value): Entry) -> Result<(), Fault> {
        if !self.uses(Set::Ranges, set) {
            return Ok(());
        }
        match row {
            Row::Constraint(i) if self.constraints[i].kind != RowType::Free => {
                if !assign(&mut self.constraints[i].range, saturated(value)) {
                    let name = format!("row {}", quoted(self.row_name(row)));
                    return Err(Fault::RepeatedValue { name, what: "range" });
                }
            }
            Row::Constraint(i) => note(&mut self.notices, Remark::ValueOnFreeRow, self.line, self.row_names.get(i)),
            Row::Objective => note(&mut self.notices, Remark::ValueOnFreeRow, self.line, &self.labels.objective),
        }
        Ok(())
    }

    pub fn set_bound(&mut self, set: &[u8], j: usize, new: Bound) -> Result<(), Fault> {
        if !self.uses(Set::Bounds, set) {
            return Ok(());
        }
        let Column { bound, line, .. } = &mut self.columns[j];
        bound.integer |= new.integer;
        *line = self.line;
        let name = || format!("column {}", quoted(self.col_names.get(j)));
        for (slot, value, unreachable, what) in [
            (&mut bound.lower, new.lower, INFINITY, "lower bound"),
            (&mut bound.upper, new.upper, -INFINITY, "upper bound"),
        ] {
            match value.map(saturated) {
                Some(value) if value == unreachable => return Err(Fault::Infinite { name: name(), what }),
                Some(value) if !assign(slot, value) => return Err(Fault::RepeatedValue { name: name(), what }),
                _ => {}
            }
        }
        Ok(())
    }

    pub fn finish(mut self) -> Result<(NamedModel, Vec<Notice>), Error> {
        let Labels { rhs, ranges, bounds, .. } = &self.labels;
        for ((name, section), found) in
            [(rhs, "RHS"), (ranges, "RANGES"), (bounds, "BOUNDS")].into_iter().zip(self.found_sets)
        {
            if !name.is_empty() && !found {
                return Err(Fault::UnknownSet { section, name: quoted(name) }.at(0));
            }
        }
        self.store_pending();
        let (col_lower, col_upper) = self.column_bounds()?;
        let maximise = self.maximise == Some(true);
        let sign = if maximise { -1.0 } else { 1.0 };
        let lp = Lp {
            cost: memory::collect(self.columns.iter().map(|column| column.cost.map_or(0.0, |cost| sign * cost))),
            offset: self.objective_rhs.map_or(0.0, |rhs| -sign * rhs),
            matrix: Matrix::from_columns(self.constraints.len(), self.starts, self.indices, self.values),
            col_lower,
            col_upper,
            row_lower: memory::collect(self.constraints.iter().map(|row| row.bounds().0)),
            row_upper: memory::collect(self.constraints.iter().map(|row| row.bounds().1)),
        };
        let integers = memory::collect((0..lp.cols()).filter(|&j| self.columns[j].bound.integer));
        let Self { labels, objective_position, row_names, col_names, mut notices, .. } = self;
        notices.retain(|notice| notice.remark != Remark::SenseInComment || self.maximise.is_none());
        Ok((NamedModel { lp, maximise, labels, objective_position, row_names, col_names, integers }, notices))
    }

    fn column_bounds(&mut self) -> Result<(Vec<f64>, Vec<f64>), Error> {
        let (mut lowers, mut uppers) = (memory::zeros(self.columns.len()), memory::zeros(self.columns.len()));
        for (j, Column { bound, line, .. }) in self.columns.iter().enumerate() {
            let mut remark = |remark| note(&mut self.notices, remark, *line, self.col_names.get(j));
            if bound.integer {
                remark(Remark::Integer);
            }
            let (lower, upper) = match (bound.lower, bound.upper) {
                (None, None) if bound.integer => {
                    remark(Remark::ImpliedBinary);
                    (0.0, 1.0)
                }
                (None, Some(upper)) if upper < 0.0 => {
                    remark(Remark::NegativeUpper);
                    (-INFINITY, upper)
                }
                (lower, upper) => (lower.unwrap_or(0.0), upper.unwrap_or(INFINITY)),
            };
            if lower > upper {
                return Err(Fault::CrossedBounds { name: self.col_names.get(j).to_vec(), lower, upper }.at(*line));
            }
            (lowers[j], uppers[j]) = (lower, upper);
        }
        Ok((lowers, uppers))
    }
}

impl Constraint {
    fn bounds(&self) -> (f64, f64) {
        let rhs = self.rhs.unwrap_or(0.0);
        match (self.kind, self.range) {
            _ if self.kind == RowType::Free || rhs.is_infinite() => (-INFINITY, INFINITY),
            (RowType::Less, range) => (rhs - range.map_or(INFINITY, f64::abs), rhs),
            (RowType::Greater, range) => (rhs, rhs + range.map_or(INFINITY, f64::abs)),
            (_, None) => (rhs, rhs),
            (_, Some(range)) => (rhs + range.min(0.0), rhs + range.max(0.0)),
        }
    }
}

/// Stores a value, and returns whether it agrees with any that was there.
fn assign(slot: &mut Option<f64>, value: f64) -> bool {
    slot.replace(value).is_none_or(|old| old == value)
}
