//! From the statements of an LP file to an LP. Columns are numbered as they first appear.

use super::lookalikes::Lookalikes;
use super::{CONSTANT, RANGE_PREFIX};
use crate::base::memory::{self, Grow};
use crate::formats::columns::{Bound, Column, Columns};
use crate::formats::huge_sides::HugeSides;
use crate::formats::messages::note;
use crate::formats::names::quoted;
use crate::formats::{Error, Fault, INFINITE_BOUND, Labels, NAME_LIMIT, NamedModel, Names, Notice, Remark, saturated};
use crate::model::{Lp, MOST_LINES, Matrix};

#[derive(Default)]
pub struct Builder {
    pub labels: Labels,
    pub maximise: bool,
    pub notices: Vec<Notice>,
    pub lookalikes: Lookalikes,
    huge_sides: HugeSides,
    constant: f64,
    columns: Columns,
    binaries: Vec<usize>,
    /// The names that rows were given, and for each row whether it has the next of them.
    given_names: Names,
    is_named: Vec<bool>,
    row_lower: Vec<f64>,
    row_upper: Vec<f64>,
    /// Row, column and value. A position may be repeated.
    entries: Vec<(u32, u32, f64)>,
}

impl Builder {
    pub fn has_column(&self, name: &[u8]) -> bool {
        self.columns.names.find(name).is_some()
    }

    pub fn name_objective(&mut self, name: &[u8]) -> Result<(), Fault> {
        self.labels.objective = name.to_vec();
        if name.len() > NAME_LIMIT { Err(Fault::LongName) } else { Ok(()) }
    }

    pub fn set_constant(&mut self, constant: f64) -> Result<(), Fault> {
        self.constant = constant;
        if constant.is_finite() {
            Ok(())
        } else {
            Err(Fault::Infinite { name: "the objective".into(), what: "constant" })
        }
    }

    /// Adds to the objective, or to the row that has been started. Gives the column, and whether it is new.
    #[inline]
    pub fn add_term(&mut self, name: &[u8], value: f64, in_objective: bool, line: u64) -> Result<(usize, bool), Fault> {
        let (j, is_new) = self.columns.find_or_add(name, line)?;
        let sum = if in_objective {
            let cost = self.columns.list[j].cost.get_or_insert(0.0);
            *cost += value;
            *cost
        } else {
            self.entries.append_one((self.row_lower.len() as u32, j as u32, value));
            value
        };
        if sum.is_finite() { Ok((j, is_new)) } else { Err(Fault::infinite_coefficient(name)) }
    }

    pub fn start_row(&mut self, name: Option<&[u8]>, line: u64) -> Result<(), Fault> {
        if self.is_named.len() == MOST_LINES {
            return Err(Fault::TooManyNames);
        }
        let is_named = name.map_or(Ok(false), |name| self.given_names.add(name))?;
        if let Some(name) = name.filter(|_| !is_named) {
            note(&mut self.notices, Remark::RepeatedName, line, name);
        }
        self.is_named.append_one(is_named);
        Ok(())
    }

    /// `sides` bound the sum of the row's terms and `constant`.
    pub fn end_row(&mut self, sides: Bound, constant: f64, line: u64) -> Result<(), Fault> {
        for side in [sides.lower, sides.upper].into_iter().flatten() {
            self.huge_sides.watch(
                self.row_lower.len(),
                if side.abs() < INFINITE_BOUND { side - constant } else { side },
                line,
            );
        }
        let lower = sides.lower.map_or(f64::NEG_INFINITY, saturated) - constant;
        let upper = sides.upper.map_or(f64::INFINITY, saturated) - constant;
        let (lower, upper) = (saturated(lower), saturated(upper));
        let name = || match self.is_named.last() == Some(&false) {
            true => format!("R{}", self.is_named.len()).into(),
            false => self.given_names.get(self.given_names.len() - 1).to_vec(),
        };
        if !constant.is_finite() || lower == f64::INFINITY || upper == f64::NEG_INFINITY {
            let what = if constant.is_finite() { "right-hand side" } else { "constant" };
            return Err(Fault::Infinite { name: format!("row {}", quoted(&name())), what });
        }
        self.row_lower.append_one(lower);
        self.row_upper.append_one(upper);
        Ok(())
    }

    pub fn bound(&mut self, name: &[u8], bound: Bound, line: u64) -> Result<(), Fault> {
        self.columns.bound(name, bound, line, &mut self.notices)
    }

    pub fn mark_integer(&mut self, name: &[u8], is_binary: bool, line: u64) -> Result<(), Fault> {
        self.bound(name, Bound { integer: true, ..Bound::default() }, line)?;
        self.binaries.append_all(self.columns.names.find(name).filter(|_| is_binary));
        Ok(())
    }

    pub fn finish(mut self) -> Result<(NamedModel, Vec<Notice>), Error> {
        for &j in &self.binaries {
            let Bound { lower, upper, .. } = &mut self.columns.list[j].bound;
            (*lower, *upper) = (lower.map(|lower| lower.max(0.0)), Some(upper.map_or(1.0, |upper| upper.min(1.0))));
        }
        self.lookalikes.check(&self.columns, self.entries.iter().map(|entry| entry.1 as usize))?;
        self.fold_columns().map_err(|fault| fault.at(0))?;
        let row_names = self.row_names().map_err(|fault| fault.at(0))?;
        let Self {
            labels, maximise, mut notices, constant, columns, row_lower, row_upper, entries, huge_sides, ..
        } = self;
        let triplets = entries.iter().map(|&(i, j, value)| (i as usize, j as usize, value));
        let matrix = Matrix::from_triplets(row_lower.len(), columns.list.len(), triplets);
        if let Some((_, j, _)) = matrix.triplets().find(|entry| !entry.2.is_finite()) {
            return Err(Fault::infinite_coefficient(columns.names.get(j)).at(0));
        }
        huge_sides.check(&matrix, &row_names)?;
        let (col_lower, col_upper) = columns.bounds();
        let offset = if maximise { 0.0 - constant } else { constant };
        let lp = Lp { cost: columns.costs(maximise), offset, matrix, col_lower, col_upper, row_lower, row_upper };
        let (integers, col_names) = (columns.integers(&mut notices), columns.names);
        Ok((NamedModel { lp, maximise, labels, objective_position: Some(0), row_names, col_names, integers }, notices))
    }

    /// Turns `a'x - r = 0` and `l <= r <= u` back into `l <= a'x <= u`, for the writer's columns `r`, and its
    /// fixed column back into the objective's constant.
    fn fold_columns(&mut self) -> Result<(), Fault> {
        let Self { columns, entries, row_lower, row_upper, constant, .. } = self;
        let is_range = |j: usize| columns.names.get(j).starts_with(RANGE_PREFIX.as_bytes());
        let fixed = columns.names.find(CONSTANT).filter(|_| *constant == 0.0);
        if fixed.is_none() && !(0..columns.list.len()).any(is_range) {
            return Ok(());
        }
        let mut uses = memory::filled(columns.list.len(), 0usize);
        entries.iter().for_each(|entry| uses[entry.1 as usize] += 1);
        let mut is_folded = memory::filled(columns.list.len(), false);
        if let Some(j) = fixed
            && let Column {
                cost: Some(cost), bound: Bound { lower: Some(1.0), upper: Some(1.0), integer: false }, ..
            } = columns.list[j]
            && uses[j] == 0
        {
            *constant = cost;
            is_folded[j] = true;
        }
        entries.retain(|&(i, j, value)| {
            let (i, j) = (i as usize, j as usize);
            let column = &columns.list[j];
            let (lower, upper) = (column.bound.lower.unwrap_or(0.0), column.bound.upper.unwrap_or(f64::INFINITY));
            let is_slack = uses[j] == 1 && value == -1.0 && column.cost.is_none() && !column.bound.integer;
            if is_slack && is_range(j) && (row_lower[i], row_upper[i]) == (0.0, 0.0) && lower <= upper {
                (row_lower[i], row_upper[i], is_folded[j]) = (lower, upper, true);
            }
            !is_folded[j]
        });
        let old = std::mem::take(columns);
        let mut numbers = uses;
        for (j, column) in old.list.into_iter().enumerate().filter(|&(j, _)| !is_folded[j]) {
            numbers[j] = columns.list.len();
            columns.names.push(old.names.get(j))?;
            columns.list.append_one(column);
        }
        entries.iter_mut().for_each(|entry| entry.1 = numbers[entry.1 as usize] as u32);
        Ok(())
    }

    /// A row without a name of its own is called R and its number.
    fn row_names(&mut self) -> Result<Names, Fault> {
        let given = std::mem::take(&mut self.given_names);
        if given.len() == self.is_named.len() {
            return Ok(given);
        }
        let (mut names, mut next) = (Names::default(), 0);
        for (i, &is_named) in self.is_named.iter().enumerate() {
            if is_named {
                names.push(given.get(next))?;
                next += 1;
            } else {
                let mut name = format!("R{}", i + 1);
                while given.find(name.as_bytes()).is_some() {
                    name.push('_');
                }
                names.push(name.as_bytes())?;
            }
        }
        Ok(names)
    }
}
