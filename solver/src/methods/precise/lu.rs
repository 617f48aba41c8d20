//! The factors of a basis in double-double arithmetic.
//!
//! `B = L U E_1 ... E_k`: Gaussian elimination with threshold pivoting, shortest column first, and one elementary
//! matrix for each later exchange (the product form). Each basic variable has the *position* of its pivot row, and
//! vectors of the basic variables are indexed by position.

use super::double_double::{CANCELLED, DoubleDouble};
use crate::base::memory::{self, Grow};
use crate::linalg::NONE;
use crate::model::Matrix;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// A pivot is at least this share of the largest entry of its column.
const THRESHOLD: f64 = 0.01;

type Line = Vec<(u32, DoubleDouble)>;

/// A triangular or elementary matrix that differs from the identity in one line.
struct Step {
    position: usize,
    pivot: DoubleDouble,
    line: Line,
}

impl Step {
    /// Solves with the line as a column.
    fn scatter(&self, vector: &mut [DoubleDouble]) {
        if !vector[self.position].is_zero() {
            let value = vector[self.position] / self.pivot;
            vector[self.position] = value;
            for &(i, entry) in &self.line {
                vector[i as usize] = vector[i as usize].less(entry, value, CANCELLED);
            }
        }
    }

    /// Solves with the line as a row.
    fn gather(&self, vector: &mut [DoubleDouble]) {
        let terms = self.line.iter().map(|&(i, entry)| (entry, vector[i as usize])).filter(|term| !term.1.is_zero());
        let sum = terms.fold(vector[self.position], |sum, (entry, value)| sum.less(entry, value, CANCELLED));
        vector[self.position] = if sum.is_zero() { sum } else { sum / self.pivot };
    }
}

#[derive(Default)]
pub struct Lu {
    /// By position.
    pub basics: Vec<usize>,
    lower: Vec<Step>,
    upper: Vec<Step>,
    updates: Vec<Step>,
    /// What the elimination cost, and what a solve costs, in products.
    pub factor_work: u64,
    pub solve_work: u64,
}

impl Lu {
    /// Factorises as many of the columns `offered` of `matrix = [A -I]` as are independent, and completes them with
    /// logicals. An entry that falls to a share `cancelled` of itself counts as zero. Gives up after `work_limit`.
    pub fn new(matrix: &Matrix, offered: &[usize], cancelled: f64, work_limit: u64) -> Option<Self> {
        let rows = matrix.rows();
        let mut active = Active::new(matrix, offered);
        let mut lu = Self { basics: memory::collect(matrix.cols() - rows..matrix.cols()), ..Self::default() };
        let mut position_of = memory::filled(offered.len(), NONE);
        while let Some((position, k)) = active.choose_pivot() {
            let (pivot, column, row) = active.eliminate(position, k, cancelled);
            (lu.basics[position], position_of[k]) = (offered[k], position as u32);
            if !column.is_empty() {
                lu.lower.append_one(Step { position, pivot: 1.0.into(), line: column });
            }
            lu.upper.append_one(Step { position, pivot, line: row });
            if active.work > work_limit {
                return None;
            }
        }
        for step in &mut lu.upper {
            step.line.iter_mut().for_each(|(k, _)| *k = position_of[*k as usize]);
            step.line.retain(|&(position, _)| position != NONE);
        }
        let uncovered = (0..rows).filter(|&i| !active.is_eliminated[i]);
        lu.upper.append_all(uncovered.map(|position| Step { position, pivot: (-1.0).into(), line: Vec::new() }));
        lu.solve_work = lu.lower.iter().chain(&lu.upper).map(|step| 1 + step.line.len() as u64).sum();
        lu.factor_work = active.work + lu.solve_work;
        Some(lu)
    }

    pub fn updates(&self) -> usize {
        self.updates.len()
    }

    /// FTRAN: `B^-1 vector`.
    pub fn solve(&self, vector: &mut [DoubleDouble]) {
        self.lower.iter().for_each(|step| step.scatter(vector));
        self.upper.iter().rev().for_each(|step| step.gather(vector));
        self.updates.iter().for_each(|step| step.scatter(vector));
    }

    /// BTRAN: `B^-T vector`.
    pub fn solve_transposed(&self, vector: &mut [DoubleDouble]) {
        self.updates.iter().rev().for_each(|step| step.gather(vector));
        self.upper.iter().for_each(|step| step.scatter(vector));
        self.lower.iter().rev().for_each(|step| step.gather(vector));
    }

    /// Puts `entering`, whose column of the tableau is given, at `position`.
    pub fn exchange(&mut self, position: usize, entering: usize, column: &[DoubleDouble]) {
        let others = column.iter().enumerate().filter(|&(i, entry)| i != position && !entry.is_zero());
        let line = memory::collect(others.map(|(i, &entry)| (i as u32, entry)));
        self.solve_work += line.len() as u64;
        self.updates.append_one(Step { position, pivot: column[position], line });
        self.basics[position] = entering;
    }
}

/// The submatrix that is still to be eliminated.
struct Active {
    columns: Vec<Line>,
    /// The columns that have had an entry in each row, and how many still have.
    rows: Vec<Vec<u32>>,
    counts: Vec<u32>,
    is_eliminated: Vec<bool>,
    /// Columns by length, and rows with one entry. Both may hold stale items.
    shortest: BinaryHeap<Reverse<(u32, u32)>>,
    singletons: Vec<u32>,
    /// For each row, its place in the column that is being updated.
    places: Vec<u32>,
    work: u64,
}

impl Active {
    fn new(matrix: &Matrix, offered: &[usize]) -> Self {
        let line = |&j: &usize| memory::collect(matrix.entries(j).map(|(i, a)| (i as u32, DoubleDouble::from(a))));
        let columns: Vec<Line> = memory::collect(offered.iter().map(line));
        let mut rows = memory::filled(matrix.rows(), Vec::new());
        for (column, k) in columns.iter().zip(0..) {
            column.iter().for_each(|&(i, _)| rows[i as usize].append_one(k));
        }
        let counts = memory::collect(rows.iter().map(|row| row.len() as u32));
        Self {
            shortest: memory::collect(columns.iter().zip(0..).map(|(line, k)| Reverse((line.len() as u32, k)))).into(),
            singletons: memory::collect((0..rows.len() as u32).filter(|&i| counts[i as usize] == 1)),
            is_eliminated: memory::filled(rows.len(), false),
            places: memory::filled(rows.len(), NONE),
            work: 0,
            columns,
            rows,
            counts,
        }
    }

    /// A row singleton, which needs no threshold, or else the shortest stable row of the shortest column.
    fn choose_pivot(&mut self) -> Option<(usize, usize)> {
        while let Some(i) = self.singletons.pop() {
            let has_entry = |&&k: &&u32| self.columns[k as usize].iter().any(|entry| entry.0 == i);
            if self.counts[i as usize] == 1
                && let Some(&k) = self.rows[i as usize].iter().find(has_entry)
            {
                return Some((i as usize, k as usize));
            }
        }
        loop {
            let Reverse((length, k)) = self.shortest.pop()?;
            let column = &self.columns[k as usize];
            if column.len() == length as usize {
                let least = THRESHOLD * column.iter().fold(0.0, |most, entry| entry.1.size().max(most));
                let stable = column.iter().filter(|entry| entry.1.size() >= least).map(|entry| entry.0 as usize);
                if let Some(i) = stable.min_by_key(|&i| self.counts[i]) {
                    return Some((i, k as usize));
                }
            }
        }
    }

    /// Returns the pivot, its column of `L` and its row of `U`.
    fn eliminate(&mut self, row: usize, pivot_column: usize, cancelled: f64) -> (DoubleDouble, Line, Line) {
        let pivot = self.take_entry(row, pivot_column).unwrap_or_default();
        let (mut lower, mut upper) = (std::mem::take(&mut self.columns[pivot_column]), Vec::new());
        lower.iter_mut().for_each(|(_, entry)| *entry = *entry / pivot);
        for k in std::mem::take(&mut self.rows[row]) {
            let Some(entry) = self.take_entry(row, k as usize) else { continue };
            upper.append_one((k, entry));
            if !lower.is_empty() {
                self.subtract(k, entry, &lower, cancelled);
            }
            memory::reserved(self.shortest.try_reserve(1));
            self.shortest.push(Reverse((self.columns[k as usize].len() as u32, k)));
        }
        (self.is_eliminated[row], self.counts[row]) = (true, 0);
        for &(i, _) in &lower {
            self.counts[i as usize] -= 1;
            if self.counts[i as usize] == 1 {
                self.singletons.append_one(i);
            }
        }
        (pivot, lower, upper)
    }

    fn take_entry(&mut self, row: usize, k: usize) -> Option<DoubleDouble> {
        let column = &mut self.columns[k];
        self.work += 1 + column.len() as u64 / 16;
        column.iter().position(|entry| entry.0 as usize == row).map(|place| column.swap_remove(place).1)
    }

    /// Column `k` less `factor` times `line`.
    fn subtract(&mut self, k: u32, factor: DoubleDouble, line: &Line, cancelled: f64) {
        let column = &mut self.columns[k as usize];
        column.iter().zip(0..).for_each(|(entry, place)| self.places[entry.0 as usize] = place);
        for &(i, entry) in line {
            if let Some((_, old)) = column.get_mut(self.places[i as usize] as usize) {
                *old = old.less(entry, factor, cancelled);
            } else {
                column.append_one((i, -(entry * factor)));
                self.rows[i as usize].append_one(k);
                self.counts[i as usize] += 1;
            }
        }
        self.work += (line.len() + column.len() / 4) as u64;
        column.retain(|&(i, entry)| {
            self.places[i as usize] = NONE;
            self.counts[i as usize] -= u32::from(entry.is_zero());
            !entry.is_zero()
        });
    }
}
