//! The LU factors of a basis, with Forrest-Tomlin updates.
//!
//! The matrix is `[A -I]`: its last columns are the *logicals*, one for each row. Each pivot has a *slot*, its place in
//! the pivot order, and `L` and `U` are triangular in that numbering.
//!
//! An update retires the slot `p` of the leaving column and opens a new last slot. With `U'z = e_p`, the combination
//! `z / z_p` of the rows of `U` is zero outside column `p`. It becomes the last row, which adds one row to `L`, and the
//! *spike* `L^-1 a` of the entering column becomes the last column of `U`. Nothing is deleted: a retired slot has zero
//! for its inverse pivot, which silences its row and column. So all four solves stay plain sparse triangular ones.

mod buckets;
mod dense;
mod elimination;
mod lines;
mod markowitz;
mod sweep;
#[cfg(test)]
mod tests;

pub use elimination::PivotRule;
pub use lines::{Entry, largest};

use crate::base::memory::{self, Grow};
use crate::model::Matrix;
use elimination::{Elimination, NONE, Triplet};
use lines::{Lines, refill};
use sweep::{Sweep, Triangle};

/// Values this small in a solve are taken for rounding error. The columns are scaled to a largest entry near 1.
pub const DROP: f64 = 1e-14;
/// The two ways to compute a pivot may differ by this much, relatively, before the factors are computed afresh.
const UPDATE_ACCURACY: f64 = 1e-8;
/// What a factorisation, with the recomputation that follows it, costs for each row and entry, in entries of a solve.
const SETUP_WORK: u64 = 12;

/// A triangular factor without its diagonal, stored both ways.
#[derive(Default)]
struct Factor {
    columns: Lines<Entry>,
    rows: Lines<Entry>,
}

impl Factor {
    /// Entries of columns without a slot are left out.
    fn assemble(&mut self, slots: usize, entries: &mut Vec<Triplet>, row_slot: &[u32], column_slot: &[u32]) {
        self.columns.reset(slots);
        self.rows.reset(slots);
        entries.retain_mut(|entry| {
            (entry.row, entry.column) = (row_slot[entry.row as usize], column_slot[entry.column as usize]);
            entry.column != NONE
        });
        for entry in entries.iter() {
            self.columns.expect(entry.column as usize, 1);
            self.rows.expect(entry.row as usize, 1);
        }
        self.columns.lay_out();
        self.rows.lay_out();
        for &Triplet { row, column, value } in entries.iter() {
            self.columns.push(column as usize, Entry::new(row as usize, value));
            self.rows.push(row as usize, Entry::new(column as usize, value));
        }
    }
}

pub struct Lu {
    rows: usize,
    capacity: usize,
    lower: Factor,
    upper: Factor,
    /// By slot. Zero once the slot is retired.
    inverse_pivots: Vec<f64>,
    variable_in: Vec<u32>,
    slot_of: Vec<u32>,
    /// `L^-1 a` and `U^-T e_p` from the last [`Self::prepare_entering`] and [`Self::prepare_leaving`].
    spike: Vec<Entry>,
    combination: Vec<Entry>,
    halfway: Vec<Entry>,
    sweep: Sweep,
    elimination: Elimination,
    factor_work: u64,
    is_inaccurate: bool,
}

impl Lu {
    /// For bases of `matrix`. It holds none until [`Self::factorise`].
    pub fn new(matrix: &Matrix) -> Self {
        let rows = matrix.rows();
        // Large bases are the sparse ones, whose updates are cheap beside a factorisation.
        let capacity = rows + 200 + rows / 8;
        Self {
            rows,
            capacity,
            lower: Factor::default(),
            upper: Factor::default(),
            inverse_pivots: memory::with_capacity(capacity),
            variable_in: memory::with_capacity(capacity),
            slot_of: Vec::new(),
            spike: Vec::new(),
            combination: Vec::new(),
            halfway: Vec::new(),
            sweep: Sweep::new(capacity),
            elimination: Elimination::default(),
            factor_work: 0,
            is_inaccurate: false,
        }
    }

    /// Makes a basis of independent columns among `offered`, and of logicals for the rows that they do not cover.
    pub fn factorise(&mut self, matrix: &Matrix, offered: &[u32], rule: PivotRule) {
        self.elimination.run(matrix, offered, rule);
        let record = &mut self.elimination.record;
        self.variable_in.clear();
        self.variable_in.extend(record.pivots.iter().map(|pivot| offered[pivot.column as usize]));
        for row in 0..self.rows {
            if record.row_slot[row] == NONE {
                record.row_slot[row] = record.pivots.len() as u32;
                record.pivots.append_one(elimination::Pivot { row: row as u32, column: NONE, value: -1.0 });
                self.variable_in.push((matrix.cols() - self.rows + row) as u32);
            }
        }
        self.inverse_pivots.clear();
        self.inverse_pivots.extend(record.pivots.iter().map(|pivot| 1.0 / pivot.value));
        refill(&mut self.slot_of, matrix.cols(), NONE);
        for (slot, &variable) in self.variable_in.iter().enumerate() {
            self.slot_of[variable as usize] = slot as u32;
        }
        self.lower.assemble(self.capacity, &mut record.lower, &record.row_slot, &record.column_slot);
        self.upper.assemble(self.capacity, &mut record.upper, &record.row_slot, &record.column_slot);
        let size = matrix.cols() / 2 + self.rows + record.lower.len() + record.upper.len();
        self.factor_work = record.work + SETUP_WORK * size as u64;
        self.sweep.work += self.factor_work;
        (self.sweep.update_work, self.is_inaccurate) = (0, false);
    }

    #[inline]
    pub fn is_basic(&self, variable: usize) -> bool {
        self.slot_of[variable] != NONE
    }

    pub fn basics(&self) -> impl Iterator<Item = usize> + Clone {
        self.variable_in.iter().filter(|&&variable| variable != NONE).map(|&variable| variable as usize)
    }

    pub fn updates(&self) -> usize {
        self.variable_in.len() - self.rows
    }

    /// Operations so far.
    pub fn work(&self) -> u64 {
        self.sweep.work
    }

    /// Whether to factorise before the next solve: the updates are inaccurate, or have cost as much as that would.
    pub fn is_worn(&self) -> bool {
        self.is_inaccurate || self.variable_in.len() == self.capacity || 2 * self.sweep.update_work > self.factor_work
    }

    /// `B^-1 rhs`, from rows to variables. Values no larger than `drop` count as zero.
    pub fn solve(&mut self, rhs: impl Iterator<Item = (usize, f64)>, drop: f64, result: &mut Vec<Entry>) {
        let mut halfway = std::mem::take(&mut self.halfway);
        self.solve_lower(rhs, drop, &mut halfway);
        self.sweep.load(halfway.iter().map(Entry::pair));
        self.halfway = halfway;
        self.finish_solve(drop, result);
    }

    /// `B^-T rhs`, from basic variables to rows.
    pub fn solve_transposed(&mut self, rhs: impl Iterator<Item = (usize, f64)>, drop: f64, result: &mut Vec<Entry>) {
        self.solve_upper_transposed(rhs, drop, result);
        self.sweep.load(result.iter().map(Entry::pair));
        self.finish_transposed_solve(drop, result);
    }

    /// The half of a solve that an update needs for its entering column.
    pub fn prepare_entering(&mut self, column: impl Iterator<Item = (usize, f64)>) {
        let mut spike = std::mem::take(&mut self.spike);
        self.solve_lower(column, DROP, &mut spike);
        self.spike = spike;
    }

    /// The half of a transposed solve that an update needs for its leaving variable.
    pub fn prepare_leaving(&mut self, variable: usize) {
        let mut combination = std::mem::take(&mut self.combination);
        self.solve_upper_transposed(std::iter::once((variable, 1.0)), DROP, &mut combination);
        self.combination = combination;
    }

    /// `B^-1 a` for the prepared entering column.
    pub fn entering_column(&mut self, result: &mut Vec<Entry>) {
        self.sweep.load(self.spike.iter().map(Entry::pair));
        self.finish_solve(DROP, result);
    }

    /// The row of `B^-1` for the prepared leaving variable.
    pub fn leaving_row(&mut self, result: &mut Vec<Entry>) {
        self.sweep.load(self.combination.iter().map(Entry::pair));
        self.finish_transposed_solve(DROP, result);
    }

    /// Exchanges the two prepared variables. `pivot` is their entry of `B^-1 A`, as the caller computed it.
    pub fn update(&mut self, leaving: usize, entering: usize, pivot: f64) {
        debug_assert!(self.variable_in.len() < self.capacity);
        let (old, new) = (self.slot_of[leaving] as usize, self.variable_in.len());
        let own_pivot = self.sweep.dot(&self.combination, &self.spike);
        let agrees = (own_pivot - pivot).abs() <= UPDATE_ACCURACY * pivot.abs();
        self.is_inaccurate |= !agrees;
        let inverse = std::mem::take(&mut self.inverse_pivots[old]);
        self.combination.iter_mut().for_each(|entry| entry.value /= -inverse);
        self.lower.rows.set(new, &self.combination);
        self.combination.iter().for_each(|entry| self.lower.columns.push(entry.index(), Entry::new(new, entry.value)));
        self.spike.retain(|entry| entry.index() != old);
        self.upper.columns.set(new, &self.spike);
        self.spike.iter().for_each(|entry| self.upper.rows.push(entry.index(), Entry::new(new, entry.value)));
        self.inverse_pivots.push(inverse / if agrees { own_pivot } else { pivot });
        self.variable_in[old] = NONE;
        self.variable_in.push(entering as u32);
        (self.slot_of[leaving], self.slot_of[entering]) = (NONE, new as u32);
        self.sweep.work += 4 * (self.spike.len() + self.combination.len()) as u64;
    }

    fn solve_lower(&mut self, rhs: impl Iterator<Item = (usize, f64)>, drop: f64, result: &mut Vec<Entry>) {
        let row_slot = &self.elimination.record.row_slot;
        self.sweep.load(rhs.map(|(row, value)| (row_slot[row] as usize, value)));
        let (first_update, len) = (self.rows, self.variable_in.len());
        self.sweep.solve::<true>(
            Triangle { lines: &self.lower.columns, scale: |_| 1.0, first_update, len },
            drop,
            result,
        );
        if len > first_update {
            result.retain(|entry| self.variable_in[entry.index()] != NONE);
        }
    }

    fn finish_solve(&mut self, drop: f64, result: &mut Vec<Entry>) {
        let (scale, first_update, len) = (|slot| self.inverse_pivots[slot], self.rows, self.variable_in.len());
        self.sweep.solve::<false>(Triangle { lines: &self.upper.columns, scale, first_update, len }, drop, result);
        result.retain_mut(|entry| {
            let variable = self.variable_in[entry.index()];
            *entry = Entry::new(variable as usize, entry.value);
            // An overflow makes a NaN even in a retired slot.
            variable != NONE
        });
    }

    fn solve_upper_transposed(&mut self, rhs: impl Iterator<Item = (usize, f64)>, drop: f64, result: &mut Vec<Entry>) {
        self.sweep.load(rhs.map(|(variable, value)| (self.slot_of[variable] as usize, value)));
        let (scale, first_update, len) = (|slot| self.inverse_pivots[slot], self.rows, self.variable_in.len());
        self.sweep.solve::<true>(Triangle { lines: &self.upper.rows, scale, first_update, len }, drop, result);
    }

    fn finish_transposed_solve(&mut self, drop: f64, result: &mut Vec<Entry>) {
        let (first_update, len) = (self.rows, self.variable_in.len());
        self.sweep.solve::<false>(
            Triangle { lines: &self.lower.rows, scale: |_| 1.0, first_update, len },
            drop,
            result,
        );
        let pivots = &self.elimination.record.pivots;
        result.retain_mut(|entry| {
            pivots.get(entry.index()).map(|pivot| *entry = Entry::new(pivot.row as usize, entry.value)).is_some()
        });
    }
}
