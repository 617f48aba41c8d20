//! The LU factors of a basis, with Forrest-Tomlin updates [ForrestTomlin72].
//!
//! The matrix is `[A -I]`: its last columns are the *logicals*, one for each row. Each pivot has a *slot*, its place in
//! the pivot order. In that numbering `B = L U D`, with unit triangular `L` and `U` and the pivots in `D`. *FTRAN*
//! solves `B x = a`, and *BTRAN* solves `B'y = c`.
//!
//! An update retires the slot `p` of the leaving column and opens a new last slot. With `D U'z = e_p`, the combination
//! `z / z_p` of the rows of `U` is zero outside column `p`. It becomes the last row, which adds one row to `L`, and the
//! *spike* `L^-1 a` of the entering column becomes the last column of `U`. Nothing is deleted: a retired slot has zero
//! for its inverse pivot, and its row and column of `U` are silent. So all four solves stay plain triangular ones.

mod buckets;
mod dense;
mod elimination;
mod factor;
mod long_columns;
mod markowitz;
mod pending;
mod split;
mod sweep;
#[cfg(test)]
mod tests;

pub use elimination::PivotRule;
pub use split::SplitLu;

use super::packed::{Entry, Packed};
use crate::base::memory::Grow;
use crate::linalg::lines::{self, refill};
use crate::model::Matrix;
use elimination::{Elimination, NONE};
use factor::Factor;
use sweep::Sweep;

/// Values this small in a solve are taken for rounding error. The columns are scaled to a largest entry near 1.
pub const DROP: f64 = 1e-14;
/// The two ways to compute a pivot may differ by this much, relatively, before the factors are computed afresh.
const UPDATE_ACCURACY: f64 = 1e-8;
/// What a factorisation, with the recomputation that follows it, costs for each row and entry, in terms of a solve.
const SETUP_WORK: u64 = 28;
/// What keeping an entry of an update costs. Sparse solves may never read it, and would let the updates fill the memory.
const STORED_WORK: u64 = 4;
/// Vectors with this share of nonzeros are solved for by flat loops from the start.
const DENSE: f32 = 0.1;

/// The running average of the share of nonzeros in one kind of vector.
#[derive(Clone, Copy, Default)]
struct Density(f32);

impl Density {
    fn is_high(self) -> bool {
        self.0 > DENSE
    }

    fn note(&mut self, nonzeros: usize, rows: usize) {
        self.0 += 0.2 * (nonzeros as f32 / rows.max(1) as f32 - self.0);
    }
}

#[derive(Default)]
struct Densities {
    spike: Density,
    column: Density,
    combination: Density,
    row: Density,
    other: Density,
}

/// It holds no basis until [`Self::factorise`].
#[derive(Default)]
pub struct Lu {
    capacity: usize,
    lower: Factor,
    /// `U'`.
    upper: Factor,
    /// By slot. Zero once the slot is retired.
    inverse_pivots: Vec<f64>,
    variable_in: Vec<u32>,
    slot_of: Vec<u32>,
    /// The row of the matrix that each slot began as, if any, and the reverse.
    row_in: Vec<u32>,
    row_slot: Vec<u32>,
    /// `L^-1 a` for the entering column, and `z` for the leaving variable.
    spike: Packed,
    combination: Packed,
    sweep: Sweep<1>,
    double_sweep: Sweep<2>,
    densities: Densities,
    elimination: Elimination,
    factor_work: u64,
    is_inaccurate: bool,
}

impl Lu {
    /// Makes a basis of independent columns among `offered`, and of logicals for the rows that they do not cover.
    pub fn factorise(&mut self, matrix: &Matrix, offered: &[u32], rule: PivotRule) {
        self.elimination.run(matrix, offered, rule);
        self.assemble(matrix, offered);
    }

    /// Completes the record of an elimination with logicals, and makes the factors from it.
    fn assemble(&mut self, matrix: &Matrix, offered: &[u32]) {
        let rows = matrix.rows();
        // Large bases are the sparse ones, whose updates are cheap beside a factorisation.
        self.capacity = (rows + 200 + rows / 8).next_multiple_of(64);
        let record = &mut self.elimination.record;
        for row in 0..rows {
            if record.row_slot[row] == NONE {
                record.add_logical(row);
            }
        }
        self.variable_in.clear();
        self.variable_in.append_all(record.pivots.iter().map(|pivot| match pivot.column {
            NONE => (matrix.cols() - rows) as u32 + pivot.row,
            column => offered[column as usize],
        }));
        self.inverse_pivots.clear();
        self.inverse_pivots.append_all(record.pivots.iter().map(|pivot| 1.0 / pivot.value));
        self.row_in.clear();
        self.row_in.append_all(record.pivots.iter().map(|pivot| pivot.row));
        record.number_by_slots(&self.inverse_pivots);
        self.lower.assemble(rows, self.capacity, &record.lower);
        self.upper.assemble(rows, self.capacity, &record.upper);
        std::mem::swap(&mut self.row_slot, &mut record.row_slot);
        let size = matrix.cols() / 4 + 2 * rows + record.lower.len() + record.upper.len();
        // Choosing among spare rows or columns can cost far more than the next factorisation, and must not put it off.
        let setup = SETUP_WORK * size as u64;
        self.factor_work = if offered.len() == rows { setup + record.work } else { setup };
        self.sweep.work += setup + record.work;
        self.index_variables(matrix.cols());
        self.sweep.fit(self.capacity);
        (self.sweep.update_work, self.double_sweep.update_work) = (0, 0);
        self.is_inaccurate = false;
    }

    fn index_variables(&mut self, variables: usize) {
        refill(&mut self.slot_of, variables, NONE);
        for (slot, &variable) in self.variable_in.iter().enumerate().filter(|(_, variable)| **variable != NONE) {
            self.slot_of[variable as usize] = slot as u32;
        }
    }

    /// Gives the basic variables their numbers in a matrix that has `variables` columns.
    pub fn renumber(&mut self, variables: usize, number: impl Fn(usize) -> usize) {
        let basics = self.variable_in.iter_mut().filter(|variable| **variable != NONE);
        basics.for_each(|variable| *variable = number(*variable as usize) as u32);
        self.index_variables(variables);
    }

    /// Borders the basis with a new last row and its `logical`. `entries` are the row's, by variable.
    pub fn append_row(&mut self, logical: usize, entries: impl Iterator<Item = (usize, f64)>) {
        let slot = self.order();
        self.sweep.begin(false);
        let slots = entries.map(|(j, value)| (self.slot_of[j], value)).filter(|&(slot, _)| slot != NONE);
        self.sweep.load(0, slots.map(|(slot, value)| (slot as usize, value * self.inverse_pivots[slot as usize])));
        self.sweep.forward(&mut self.upper, DROP);
        self.sweep.pack::<true>(slot, DROP, &mut self.combination, |slot, [value], _| Entry::new(slot, value));
        self.lower.append_row(self.combination.pairs());
        self.upper.append_row(std::iter::empty());
        self.open_slot(logical, -1.0, self.row_slot.len() as u32);
        self.row_slot.append_one(slot as u32);
    }

    fn open_slot(&mut self, variable: usize, inverse_pivot: f64, row: u32) {
        debug_assert!(self.order() < self.capacity);
        self.slot_of[variable] = self.order() as u32;
        self.inverse_pivots.append_one(inverse_pivot);
        self.variable_in.append_one(variable as u32);
        self.row_in.append_one(row);
    }

    #[inline]
    fn order(&self) -> usize {
        self.variable_in.len()
    }

    #[inline]
    pub fn is_basic(&self, variable: usize) -> bool {
        self.slot_of[variable] != NONE
    }

    pub fn basics(&self) -> impl Iterator<Item = usize> + Clone {
        self.variable_in.iter().filter(|&&variable| variable != NONE).map(|&variable| variable as usize)
    }

    pub fn updates(&self) -> usize {
        self.order() - self.lower.fixed_order()
    }

    /// How many more updates or rows the factors can take.
    pub fn room(&self) -> usize {
        (self.capacity - self.order()).saturating_sub(1)
    }

    /// The operations since this was last called.
    pub fn take_work(&mut self) -> u64 {
        std::mem::take(&mut self.sweep.work) + std::mem::take(&mut self.double_sweep.work)
    }

    /// Whether the updates are inaccurate, or have cost as much as a factorisation would.
    pub fn needs_refactorisation(&self) -> bool {
        let update_work = self.sweep.update_work + self.double_sweep.update_work;
        let storage = STORED_WORK * (self.lower.late_entries() + self.upper.late_entries()) as u64;
        self.is_inaccurate || self.room() == 0 || update_work + storage > self.factor_work
    }

    /// Lets hypersparse solves be abandoned once they have more than so many nonzeros.
    pub fn limit_reach(&mut self, nonzeros: usize) {
        self.sweep.most_visits = Some(nonzeros);
    }

    /// Returns whether one was. Its result has no meaning.
    pub fn end_limit(&mut self) -> bool {
        self.sweep.most_visits = None;
        std::mem::take(&mut self.sweep.was_abandoned)
    }

    /// `B^-1 rhs`, from rows to variables. Values no larger than `drop` count as zero.
    pub fn ftran(&mut self, rhs: impl Iterator<Item = (usize, f64)>, drop: f64, result: &mut Packed) {
        let is_long = 8 * rhs.size_hint().0 > self.order();
        self.solve_lower(rhs, is_long, drop);
        self.solve_upper(self.densities.other.is_high(), drop, result);
        if !is_long {
            self.densities.other.note(result.len(), self.order());
        }
    }

    /// `B^-T rhs`, from basic variables to rows.
    pub fn btran(&mut self, rhs: impl Iterator<Item = (usize, f64)>, drop: f64, result: &mut Packed) {
        let is_long = 8 * rhs.size_hint().0 > self.order();
        self.solve_upper_transposed(rhs, is_long, drop);
        self.solve_lower_transposed(false, drop, result);
    }

    /// The half of FTRAN that an update needs for its entering column, and the other half if a `result` is wanted. In
    /// that half, values up to the size given count as zero.
    pub fn ftran_entering(&mut self, column: impl Iterator<Item = (usize, f64)>, result: Option<(&mut Packed, f64)>) {
        let order = self.order();
        self.solve_lower(column, self.densities.spike.is_high(), DROP);
        let entry = |slot, [value]: [f64; 1], _| Entry::new(slot, value);
        if let Some((result, drop)) = result {
            self.sweep.pack::<false>(order, DROP, &mut self.spike, entry);
            self.solve_upper(self.densities.column.is_high(), drop, result);
            self.densities.column.note(result.len(), order);
        } else {
            self.sweep.pack::<true>(order, DROP, &mut self.spike, entry);
        }
        self.densities.spike.note(self.spike.len(), order);
    }

    /// [`Self::ftran_entering`] and FTRAN of `other`, in one pass over the factors. `beside[k]` becomes the value of the
    /// second result at the variable of `result[k]`. Returns the number of slots that the two reached together.
    pub fn ftran_entering_with(
        &mut self,
        column: impl Iterator<Item = (usize, f64)>,
        other: &Packed,
        result: &mut Packed,
        beside: &mut Vec<f64>,
    ) -> usize {
        let (order, sweep) = (self.variable_in.len(), &mut self.double_sweep);
        if beside.len() <= self.capacity {
            refill(beside, self.capacity + 1, 0.0);
        }
        sweep.fit(self.capacity);
        let by_slot = |(row, value): (usize, f64)| (self.row_slot[row] as usize, value);
        sweep.begin(self.densities.spike.is_high() || Density(other.len() as f32 / order as f32).is_high());
        sweep.load(0, column.map(by_slot));
        sweep.load(1, other.pairs().map(by_slot));
        sweep.forward(&mut self.lower, DROP);
        sweep.pack::<false>(order, DROP, &mut self.spike, |slot, [value, _], _| Entry::new(slot, value));
        sweep.backward(&self.upper, DROP, self.densities.column.is_high());
        let (inverses, variables, beside) =
            (&self.inverse_pivots[..order], &self.variable_in[..order], &mut beside[..]);
        sweep.pack::<true>(order, DROP, result, |slot, [value, other], place| {
            beside[place] = other * inverses[slot];
            Entry::new(variables[slot] as usize, value * inverses[slot])
        });
        self.densities.spike.note(self.spike.len(), order);
        self.densities.column.note(result.len(), order);
        sweep.reach(order)
    }

    /// The half of BTRAN that an update needs for its leaving variable, and its row of `B^-1` if `result` is wanted.
    pub fn btran_leaving(&mut self, variable: usize, result: Option<&mut Packed>) {
        let order = self.order();
        self.solve_upper_transposed(std::iter::once((variable, 1.0)), self.densities.combination.is_high(), DROP);
        let entry = |slot, [value]: [f64; 1], _| Entry::new(slot, value);
        if let Some(result) = result {
            self.sweep.pack::<false>(order, DROP, &mut self.combination, entry);
            self.solve_lower_transposed(self.densities.row.is_high(), DROP, result);
            self.densities.row.note(result.len(), order);
        } else {
            self.sweep.pack::<true>(order, DROP, &mut self.combination, entry);
        }
        self.densities.combination.note(self.combination.len(), order);
    }

    /// Exchanges the two variables of the last half solves. `pivot` is their entry of `B^-1 A`, as the caller found it.
    pub fn update(&mut self, leaving: usize, entering: usize, pivot: f64) {
        let old = std::mem::replace(&mut self.slot_of[leaving], NONE) as usize;
        let own_pivot = self.sweep.dot(&self.combination, &self.spike);
        let agrees = (own_pivot - pivot).abs() <= UPDATE_ACCURACY * pivot.abs();
        self.is_inaccurate |= !agrees;
        let old_inverse = std::mem::take(&mut self.inverse_pivots[old]);
        let (inverse, factor) = (old_inverse / if agrees { own_pivot } else { pivot }, -1.0 / old_inverse);
        self.lower.append_row(self.combination.pairs().map(|(slot, value)| (slot, factor * value)));
        self.upper.retire(old);
        self.spike.retain(|entry| !self.upper.is_retired[entry.index()]);
        self.upper.append_row(self.spike.pairs().map(|(slot, value)| (slot, inverse * value)));
        self.variable_in[old] = NONE;
        self.open_slot(entering, inverse, NONE);
        self.sweep.work += 4 * (self.spike.len() + self.combination.len()) as u64;
    }

    fn solve_lower(&mut self, rhs: impl Iterator<Item = (usize, f64)>, is_dense: bool, drop: f64) {
        self.sweep.begin(is_dense);
        self.sweep.load(0, rhs.map(|(row, value)| (self.row_slot[row] as usize, value)));
        self.sweep.forward(&mut self.lower, drop);
    }

    fn solve_upper(&mut self, is_dense: bool, drop: f64, result: &mut Packed) {
        let order = self.order();
        self.sweep.backward(&self.upper, drop, is_dense);
        let (inverses, variables) = (&self.inverse_pivots[..order], &self.variable_in[..order]);
        self.sweep.pack::<true>(order, drop, result, |slot, [value], _| {
            Entry::new(variables[slot] as usize, value * inverses[slot])
        });
    }

    fn solve_upper_transposed(&mut self, rhs: impl Iterator<Item = (usize, f64)>, is_dense: bool, drop: f64) {
        self.sweep.begin(is_dense);
        let slots = rhs.map(|(variable, value)| (self.slot_of[variable] as usize, value));
        self.sweep.load(0, slots.map(|(slot, value)| (slot, value * self.inverse_pivots[slot])));
        self.sweep.forward(&mut self.upper, drop);
    }

    fn solve_lower_transposed(&mut self, is_dense: bool, drop: f64, result: &mut Packed) {
        let order = self.order();
        self.sweep.backward(&self.lower, drop, is_dense);
        let rows = &self.row_in[..order];
        self.sweep.pack::<true>(order, drop, result, |slot, [value], _| {
            Entry::new(rows[slot] as usize, f64::from_bits(value.to_bits() * u64::from(rows[slot] != NONE)))
        });
    }
}
