//! Values, multipliers and lines of the tableau to full accuracy, by iterative refinement.
//!
//! Residuals are summed in twice the working precision, so that small components come out right beside huge ones. A
//! line of the tableau is also cleared of *noise*: entries that a change in the last digits of the data could make
//! zero. One more solve, with a random change of that kind as its right-hand side, measures this for every entry,
//! whatever the scaling.

use super::packed::{Entry, largest};
use super::tableau::Tableau;
use crate::base::memory;
use crate::linalg::simd::with_simd;
use crate::linalg::vector;
use crate::model::accurate::AccurateSum;

const MOST_PASSES: usize = 5;
/// Refinement ends with a correction this small beside the solution; the next would be below its square.
const CONVERGED: f64 = 1e-10;
/// An entry that a correction leaves this small beside itself was noise, and becomes zero.
const CANCELLED: f64 = 1e-9;
/// The reduced costs are kept if the multipliers have moved by no more than this share of the largest.
const UNMOVED: f64 = 1e-13;
/// An entry is noise if a relative change of this size in the data would move it by as much as itself.
const DATA_NOISE: f64 = 1e-13;
/// What refinement leaves of an entry that should be zero, relative to the largest.
const RESIDUE: f64 = 1e-26;
/// What one term of an exact sum costs, in entries of a solve.
const TERM_WORK: u64 = 4;

impl Tableau {
    /// Brings the basic values to full accuracy.
    pub fn refine_values(&mut self) {
        let mut values = std::mem::take(&mut self.values);
        let sums = self.complete_values(&mut values);
        self.accuracy.row_sizes.iter_mut().zip(&sums).for_each(|(size, sum)| *size = sum.size);
        self.spare.accurate_sums = sums;
        (self.values, self.accuracy.values_refined_at) = (values, Some(self.counts.steps));
    }

    /// Brings the multipliers to full accuracy, and with them the reduced costs.
    pub fn refine_reduced_costs(&mut self) {
        let (cost, mut y) = (std::mem::take(&mut self.data.cost), std::mem::take(&mut self.multipliers));
        let moved = self.complete_multipliers(&mut y, |j| cost[j]);
        (self.data.cost, self.multipliers, self.accuracy.multipliers_refined_at) = (cost, y, Some(self.counts.steps));
        if moved > UNMOVED {
            self.price_all();
        }
    }

    /// Replaces `column` by the accurate one, without noise.
    pub fn refine_column(&mut self, entering: usize) {
        let mut edge = memory::zeros(self.form.variables());
        edge[entering] = -1.0;
        let sums = self.complete_values(&mut edge);
        self.solve_for_value_noise(&sums);
        clear_noise(&mut edge, &self.step.solved);
        self.step.column.set(self.form.rows(), self.lu.basics().map(|j| (j, edge[j])));
    }

    /// Replaces `inverse_row` and `row` by the accurate ones, without noise.
    pub fn refine_row(&mut self, leaving: usize) {
        let mut y = memory::zeros(self.form.rows());
        self.complete_multipliers(&mut y, |j| f64::from(j == leaving));
        self.solve_for_multiplier_noise(&y, |_| 0.0);
        clear_noise(&mut y, &self.step.solved);
        let mut row = std::mem::take(&mut self.step.row);
        let sums =
            (0..self.form.variables()).filter(|&j| self.place(j).can_enter()).map(|j| (j, self.exact_dot(j, &y, 0.0)));
        let counted = sums.filter(|(_, sum)| sum.value().abs() > DATA_NOISE * sum.size);
        row.set(self.form.variables(), counted.map(|(j, sum)| (j, sum.value())));
        self.step.row = row;
        self.step.inverse_row.set(y.len(), y.into_iter().enumerate());
        self.counts.work += TERM_WORK * self.form.matrix.nonzeros() as u64;
    }

    /// Corrects the basic entries of `values` so that `M values = 0`. Returns the rows' sums before the last correction.
    fn complete_values(&mut self, values: &mut [f64]) -> Vec<AccurateSum> {
        let zeros = std::iter::repeat_n(AccurateSum::default(), self.form.rows());
        let mut sums = memory::collect_in(std::mem::take(&mut self.spare.accurate_sums), zeros);
        for pass in 0..MOST_PASSES {
            if pass > 0 {
                sums.fill(AccurateSum::default());
            }
            self.solve_for_value_errors(values, &mut sums);
            if correct(values, -1.0, &self.step.solved) <= CONVERGED {
                break;
            }
        }
        sums
    }

    /// Corrects `y` so that `B'y = cost`. Returns the relative size of the first correction.
    fn complete_multipliers(&mut self, y: &mut [f64], cost: impl Fn(usize) -> f64) -> f64 {
        let mut first = None;
        for _ in 0..MOST_PASSES {
            self.solve_for_multiplier_errors(y, &cost);
            let moved = correct(y, 1.0, &self.step.solved);
            first.get_or_insert(moved);
            if moved <= CONVERGED {
                break;
            }
        }
        first.unwrap_or(0.0)
    }

    /// Adds `M values` to `sums`, and makes `solved` its product with `B^-1`.
    pub(super) fn solve_for_value_errors(&mut self, values: &[f64], sums: &mut [AccurateSum]) {
        let matrix = &self.form.matrix;
        with_simd!(|_simd| {
            for (j, &value) in values.iter().enumerate() {
                if value != 0.0 {
                    for (i, a) in matrix.entries(j) {
                        sums[i].add(a, value);
                    }
                }
            }
        });
        self.lu.ftran(sums.iter().map(AccurateSum::value).enumerate(), 0.0, &mut self.step.solved);
        self.counts.work += TERM_WORK * matrix.nonzeros() as u64;
    }

    /// Makes `solved` equal `B^-T (cost - B'y)`.
    pub(super) fn solve_for_multiplier_errors(&mut self, y: &[f64], cost: impl Fn(usize) -> f64) {
        let mut residuals = std::mem::take(&mut self.spare.pairs);
        residuals.clear();
        memory::make_room(&mut residuals, y.len());
        residuals.extend(self.lu.basics().map(|j| (j, 0.0)));
        with_simd!(|_simd| {
            for (j, residual) in &mut residuals {
                *residual = -self.exact_dot(*j, y, -cost(*j)).value();
            }
        });
        self.lu.btran(residuals.iter().copied(), 0.0, &mut self.step.solved);
        self.spare.pairs = residuals;
        self.counts.work += TERM_WORK * self.form.matrix.nonzeros() as u64;
    }

    /// Makes `solved` the change in the basic values if each row moves by the size of its terms, with a random sign.
    pub(super) fn solve_for_value_noise(&mut self, sums: &[AccurateSum]) {
        let change = memory::collect(sums.iter().map(|sum| sum.size * self.signed_jitter()));
        self.lu.ftran(change.into_iter().enumerate(), 0.0, &mut self.step.solved);
    }

    /// The same for the multipliers `y`, if each basic cost moves.
    pub(super) fn solve_for_multiplier_noise(&mut self, y: &[f64], cost: impl Fn(usize) -> f64) {
        let size = |j: usize| cost(j).abs() + self.form.matrix.entries(j).map(|(i, a)| (a * y[i]).abs()).sum::<f64>();
        let mut change = memory::collect(self.lu.basics().map(|j| (j, size(j))));
        change.iter_mut().for_each(|(_, size)| *size *= self.signed_jitter());
        self.lu.btran(change.into_iter(), 0.0, &mut self.step.solved);
    }

    /// `start` plus the product of column `j` and `y`.
    #[inline(always)]
    pub(super) fn exact_dot(&self, j: usize, y: &[f64], start: f64) -> AccurateSum {
        let mut sum = AccurateSum::starting_at(start);
        for (i, a) in self.form.matrix.entries(j) {
            sum.add(a, y[i]);
        }
        sum
    }

    fn signed_jitter(&mut self) -> f64 {
        self.jitter.draw().copysign(self.jitter.draw() - 1.5)
    }
}

/// Adds `sign` times a correction. Returns its size relative to the result.
fn correct(values: &mut [f64], sign: f64, correction: &[Entry]) -> f64 {
    for (index, change) in correction.iter().map(Entry::pair) {
        let value = values[index] + sign * change;
        values[index] = if value.abs() > CANCELLED * change.abs() { value } else { 0.0 };
    }
    largest(correction) / vector::largest(values).max(f64::MIN_POSITIVE)
}

fn clear_noise(values: &mut [f64], effect: &[Entry]) {
    let residue = RESIDUE * values.iter().fold(0.0, |most, value| value.abs().max(most));
    for (index, change) in effect.iter().map(Entry::pair) {
        if values[index].abs() <= DATA_NOISE * change.abs() {
            values[index] = 0.0;
        }
    }
    values.iter_mut().filter(|value| value.abs() <= residue).for_each(|value| *value = 0.0);
}
