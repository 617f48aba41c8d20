//! Whether a basis is optimal without any tolerance, as far as the data can tell.
//!
//! One more step of iterative refinement gives the digits that a double cannot hold, so the values and the multipliers
//! are known to about twice the working precision. A violation that shows then is passed over only if a few roundings
//! of the data could cause it, and it is minute. This confirms most vertices that are in
//! doubt for the price of four solves, where a factorisation in extra precision would cost twenty times as much.

use super::packed::largest;
use super::tableau::{Tableau, sign_violation};
use crate::base::memory;
use crate::linalg::simd::with_simd;
use crate::linalg::vector;
use crate::model::rounding::{DATUM_ROUNDING, SUM_ROUNDING};
use crate::verify::exactness::is_harmless;

/// The error of the last correction, relative to its largest entry.
const CORRECTION_NOISE: f64 = 1e-11;

impl Tableau {
    /// The values and the multipliers must have been refined.
    pub fn is_exactly_optimal(&mut self, cost_unit: f64) -> bool {
        self.has_exact_bounds() && self.has_exact_signs(cost_unit)
    }

    fn has_exact_bounds(&mut self) -> bool {
        let mut sums = memory::filled(self.form.rows(), Default::default());
        let values = std::mem::take(&mut self.values);
        self.solve_for_value_errors(&values, &mut sums);
        self.values = values;
        let Some((errors, floor)) = self.last_digits(self.form.variables(), vector::largest(&self.values)) else {
            return false;
        };
        self.solve_for_value_noise(&sums);
        let (form, sensitivity) = (&self.form, self.scattered(self.form.variables()));
        self.lu.basics().all(|j| {
            let (value, error) = (self.values[j], errors[j]);
            let size = ((form.lower[j] - value) + error).max((value - form.upper[j]) - error);
            // Putting a variable back on its bound moves its rows.
            let rows = form.matrix.entries(j).map(|(i, a)| a.abs() * form.scale[form.cols() + i]);
            is_harmless(size, DATUM_ROUNDING * sensitivity[j].abs() + floor, || rows.fold(form.scale[j], f64::max), 1.0)
        })
    }

    fn has_exact_signs(&mut self, cost_unit: f64) -> bool {
        let (cost, y) = (std::mem::take(&mut self.data.cost), std::mem::take(&mut self.multipliers));
        self.solve_for_multiplier_errors(&y, |j| cost[j]);
        let digits = self.last_digits(y.len(), vector::largest(&y));
        self.solve_for_multiplier_noise(&y, |j| cost[j]);
        (self.data.cost, self.multipliers) = (cost, y);
        let Some((low, floor)) = digits else { return false };
        let (form, noise) = (&self.form, self.scattered(self.form.rows()));
        let holds = |j: usize| {
            let sum = self.exact_dot(j, &self.multipliers, -self.data.cost[j]);
            let size = sign_violation(self.place(j), -sum.value() - form.matrix.column_dot(j, &low));
            let sensitivity = || self.data.cost[j].abs() + sum.size + form.matrix.column_dot(j, &noise).abs();
            let reach = || form.matrix.entries(j).map(|(_, a)| a.abs()).sum::<f64>().max(1.0) / form.scale[j];
            size <= 0.0 || is_harmless(size, DATUM_ROUNDING * sensitivity() + floor, reach, cost_unit / form.cost_scale)
        };
        with_simd!(|_simd| {
            let mut all_hold = true;
            for j in 0..form.variables() {
                all_hold &= !self.place(j).can_enter() || holds(j);
            }
            all_hold
        })
    }

    /// The last solve as a correction to a vector of the given size, with its own error. None if it is more than the
    /// rounding of that vector: refinement does not converge on this basis.
    fn last_digits(&self, length: usize, size: f64) -> Option<(Vec<f64>, f64)> {
        let correction = largest(&self.step.solved);
        (correction <= SUM_ROUNDING * size).then(|| (self.scattered(length), CORRECTION_NOISE * correction))
    }

    fn scattered(&self, length: usize) -> Vec<f64> {
        let mut dense = memory::zeros(length);
        self.step.solved.pairs().for_each(|(index, value)| dense[index] = value);
        dense
    }
}
