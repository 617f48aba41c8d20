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

/// A quantity of each variable, to more digits than the tableau holds. Harmless violations are left out.
pub struct LastDigits<T> {
    pub entries: Vec<T>,
    /// The largest violation, or zero.
    pub worst: f64,
    /// False if refinement does not converge on this basis.
    is_reliable: bool,
}

impl<T> LastDigits<T> {
    pub fn hold(&self) -> bool {
        self.is_reliable && self.worst == 0.0
    }
}

impl Tableau {
    /// The values and the multipliers must have been refined, here and for the two below.
    pub fn is_exactly_optimal(&mut self, cost_unit: f64) -> bool {
        self.exact_rooms().hold() && self.exact_reduced_costs(cost_unit).hold()
    }

    /// How far each variable may fall and rise.
    pub fn exact_rooms(&mut self) -> LastDigits<[f64; 2]> {
        let mut sums = memory::filled(self.form.rows(), Default::default());
        let values = std::mem::take(&mut self.values);
        self.solve_for_value_errors(&values, &mut sums);
        self.values = values;
        let errors = self.scattered(self.form.variables());
        let (floor, is_reliable) = self.error_of_correction(&self.values);
        self.solve_for_value_noise(&sums);
        let (form, sensitivity) = (&self.form, self.scattered(self.form.variables()));
        let mut worst = 0.0;
        let entries = memory::collect((0..form.variables()).map(|j| {
            let (value, error) = (self.values[j], errors[j]);
            let rooms = [(value - form.lower[j]) - error, (form.upper[j] - value) + error];
            let size = -rooms[usize::from(rooms[1] < rooms[0])];
            // Putting a variable back on its bound moves its rows.
            let rows = || form.matrix.entries(j).map(|(i, a)| a.abs() * form.scale[form.cols() + i]);
            let noise = DATUM_ROUNDING * sensitivity[j].abs() + floor;
            if is_harmless(size, noise, || rows().fold(form.scale[j], f64::max), 1.0) {
                return rooms.map(|room| room.max(0.0));
            }
            worst = size.max(worst);
            rooms
        }));
        let is_reliable = is_reliable && entries.as_flattened().iter().all(|room| *room >= 0.0 || worst > 0.0);
        LastDigits { entries, worst, is_reliable }
    }

    /// They are zero for the variables that cannot enter.
    pub fn exact_reduced_costs(&mut self, cost_unit: f64) -> LastDigits<f64> {
        let (cost, y) = (std::mem::take(&mut self.data.cost), std::mem::take(&mut self.multipliers));
        self.solve_for_multiplier_errors(&y, |j| cost[j]);
        let low = self.scattered(y.len());
        let (floor, is_reliable) = self.error_of_correction(&y);
        self.solve_for_multiplier_noise(&y, |j| cost[j]);
        (self.data.cost, self.multipliers) = (cost, y);
        let (form, noise) = (&self.form, self.scattered(self.form.rows()));
        let mut digits = LastDigits { entries: memory::zeros(form.variables()), worst: 0.0, is_reliable };
        let unit = cost_unit / form.cost_scale;
        with_simd!(|_simd| {
            for j in (0..form.variables()).filter(|&j| self.place(j).can_enter()) {
                let sum = self.exact_dot(j, &self.multipliers, -self.data.cost[j]);
                let reduced = -sum.value() - form.matrix.column_dot(j, &low);
                let size = sign_violation(self.place(j), reduced);
                let sensitivity = || self.data.cost[j].abs() + sum.size + form.matrix.column_dot(j, &noise).abs();
                let reach = || form.matrix.entries(j).map(|(_, a)| a.abs()).sum::<f64>().max(1.0) / form.scale[j];
                if size <= 0.0 || !is_harmless(size, DATUM_ROUNDING * sensitivity() + floor, reach, unit) {
                    digits.entries[j] = reduced;
                    digits.worst = size.max(digits.worst);
                    digits.is_reliable &= reduced.is_finite();
                }
            }
        });
        digits
    }

    /// Of the last solve as a correction to `vector`, and whether that correction is within the vector's rounding.
    fn error_of_correction(&self, vector: &[f64]) -> (f64, bool) {
        let correction = largest(&self.step.solved);
        (CORRECTION_NOISE * correction, correction <= SUM_ROUNDING * vector::largest(vector))
    }

    fn scattered(&self, length: usize) -> Vec<f64> {
        let mut dense = memory::zeros(length);
        self.step.solved.pairs().for_each(|(index, value)| dense[index] = value);
        dense
    }
}
