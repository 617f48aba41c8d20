//! Values, multipliers and lines of the tableau to full accuracy, by iterative refinement.
//!
//! Residuals are summed in twice the working precision, so that small components come out right beside huge ones. A
//! line of the tableau is also cleared of *noise*: entries that a change in the last digits of the data could make
//! zero. One more solve, with a random change of that kind as its right-hand side, measures this for every entry,
//! whatever the scaling.

use super::lu::{Entry, largest};
use super::tableau::{Place, Tableau};
use crate::base::memory::{self, Grow};
use crate::model::accurate::AccurateSum;

const MOST_PASSES: usize = 5;
/// Refinement ends with a correction this small beside the solution; the next would be below its square.
const CONVERGED: f64 = 1e-10;
/// An entry is noise if a relative change of this size in the data would move it by as much as itself.
const DATA_NOISE: f64 = 1e-13;
/// What refinement leaves of an entry that should be zero, relative to the largest.
const RESIDUE: f64 = 1e-26;
/// What one term of an exact sum costs, in entries of a solve.
const TERM_WORK: u64 = 4;

impl Tableau<'_, '_> {
    /// Computes the basic values from the nonbasic ones.
    pub fn compute_values(&mut self) {
        let mut values = std::mem::take(&mut self.values);
        let sums = self.complete_values(&mut values);
        self.row_sizes.iter_mut().zip(sums).for_each(|(size, sum)| *size = sum.size);
        self.values = values;
    }

    /// Computes the multipliers and reduced costs from the costs.
    pub fn compute_reduced_costs(&mut self) {
        let cost = std::mem::take(&mut self.cost);
        self.multipliers = self.solve_multipliers(|j| cost[j]);
        for (j, reduced) in self.reduced.iter_mut().enumerate() {
            let is_basic = self.place[j] == Place::Basic;
            *reduced = if is_basic { 0.0 } else { cost[j] - self.form.matrix.column_dot(j, &self.multipliers) };
        }
        self.cost = cost;
        self.work += self.form.matrix.nonzeros() as u64;
    }

    /// Replaces `column` by the accurate one, without noise.
    pub fn refine_column(&mut self, entering: usize) {
        let mut edge = memory::zeros(self.form.variables());
        edge[entering] = -1.0;
        let sums = self.complete_values(&mut edge);
        let change = memory::collect(sums.iter().map(|sum| sum.size * self.signed_jitter()));
        let mut effect = Vec::new();
        self.lu.solve(nonzeros(change.into_iter().enumerate()), 0.0, &mut effect);
        clear_noise(&mut edge, &effect);
        self.column.clear();
        self.column.append_all(nonzeros(self.lu.basics().map(|j| (j, edge[j]))).map(|(j, value)| Entry::new(j, value)));
    }

    /// Replaces `inverse_row` and `row` by the accurate ones, without noise.
    pub fn refine_row(&mut self, leaving: usize) {
        let mut y = self.solve_multipliers(|j| f64::from(j == leaving));
        let mut change = memory::collect(self.lu.basics().map(|j| (j, self.exact_dot(j, &y, 0.0).size)));
        change.iter_mut().for_each(|(_, size)| *size *= self.signed_jitter());
        let mut effect = Vec::new();
        self.lu.solve_transposed(nonzeros(change.into_iter()), 0.0, &mut effect);
        clear_noise(&mut y, &effect);
        self.row.clear();
        for j in (0..self.form.variables()).filter(|&j| !matches!(self.place[j], Place::Basic | Place::Fixed)) {
            let sum = self.exact_dot(j, &y, 0.0);
            if sum.value().abs() > DATA_NOISE * sum.size {
                self.row.append_one(Entry::new(j, sum.value()));
            }
        }
        self.inverse_row.clear();
        self.inverse_row.append_all(nonzeros(y.into_iter().enumerate()).map(|(i, value)| Entry::new(i, value)));
        self.work += TERM_WORK * self.form.matrix.nonzeros() as u64;
    }

    /// Sets the basic entries of `values` so that `M values = 0`. Returns the rows' sums before the last correction.
    fn complete_values(&mut self, values: &mut [f64]) -> Vec<AccurateSum> {
        let matrix = &self.form.matrix;
        self.lu.basics().for_each(|j| values[j] = 0.0);
        let mut sums = memory::filled(matrix.rows(), AccurateSum::default());
        let mut correction = Vec::new();
        let mut size = 0.0;
        for pass in 0..MOST_PASSES {
            sums.fill(AccurateSum::default());
            // The dispatch makes `mul_add` one instruction. Its result is the same without.
            pulp::Arch::new().dispatch(
                #[inline(always)]
                || {
                    for (j, &value) in values.iter().enumerate() {
                        if value != 0.0 {
                            for (i, a) in matrix.entries(j) {
                                sums[i].add(a, value);
                            }
                        }
                    }
                },
            );
            self.lu.solve(nonzeros(sums.iter().map(AccurateSum::value).enumerate()), 0.0, &mut correction);
            correction.iter().for_each(|entry| values[entry.index()] -= entry.value);
            self.work += matrix.nonzeros() as u64;
            if has_converged(pass, &correction, &mut size) {
                break;
            }
        }
        sums
    }

    /// The `y` with `B'y = cost`.
    fn solve_multipliers(&mut self, cost: impl Fn(usize) -> f64) -> Vec<f64> {
        let mut y = memory::zeros(self.form.rows());
        let mut residuals = memory::collect(self.lu.basics().map(|j| (j, cost(j))));
        let mut correction = Vec::new();
        let mut size = 0.0;
        for pass in 0..MOST_PASSES {
            self.lu.solve_transposed(nonzeros(residuals.iter().copied()), 0.0, &mut correction);
            correction.iter().for_each(|entry| y[entry.index()] += entry.value);
            if has_converged(pass, &correction, &mut size) {
                break;
            }
            pulp::Arch::new().dispatch(
                #[inline(always)]
                || {
                    for (j, residual) in &mut residuals {
                        *residual = -self.exact_dot(*j, &y, -cost(*j)).value();
                    }
                },
            );
            self.work += self.form.matrix.nonzeros() as u64;
        }
        y
    }

    /// `start` plus the product of column `j` and `y`.
    #[inline(always)]
    fn exact_dot(&self, j: usize, y: &[f64], start: f64) -> AccurateSum {
        let mut sum = AccurateSum::starting_at(start);
        for (i, a) in self.form.matrix.entries(j) {
            sum.add(a, y[i]);
        }
        sum
    }

    fn signed_jitter(&mut self) -> f64 {
        self.jitter().copysign(self.jitter() - 1.5)
    }
}

fn nonzeros(entries: impl Iterator<Item = (usize, f64)>) -> impl Iterator<Item = (usize, f64)> {
    entries.filter(|&(_, value)| value != 0.0)
}

/// The first correction is the solution itself, and sets `size`.
fn has_converged(pass: usize, correction: &[Entry], size: &mut f64) -> bool {
    if pass == 0 {
        *size = largest(correction);
    }
    largest(correction) <= CONVERGED * *size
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
