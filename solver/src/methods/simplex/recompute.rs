//! Values and reduced costs from the data, in place of those that the steps have kept up.
//!
//! ```text
//! B v_B = -N v_N          B'y = c_B          d = c - M'y
//! ```

use super::tableau::{Place, Tableau, violation};
use crate::base::memory;
use crate::linalg::simd::with_simd;
use std::iter::repeat_n;
use std::mem::take;

impl Tableau {
    /// Computes the basic values from the nonbasic ones.
    pub fn compute_values(&mut self) {
        let matrix = &self.form.matrix;
        let mut sums = memory::collect_in(take(&mut self.spare.sums), repeat_n([0.0; 2], matrix.rows()));
        self.lu.basics().for_each(|j| self.values[j] = 0.0);
        for (j, &value) in self.values.iter().enumerate().filter(|(_, value)| **value != 0.0) {
            matrix.entries(j).for_each(|(i, a)| sums[i] = [sums[i][0] - a * value, sums[i][1] + (a * value).abs()]);
        }
        self.accuracy.row_sizes.iter_mut().zip(&sums).for_each(|(size, sum)| *size = sum[1]);
        self.lu.ftran(sums.iter().map(|sum| sum[0]).enumerate(), 0.0, &mut self.step.solved);
        self.step.solved.pairs().for_each(|(j, value)| self.values[j] = value);
        self.counts.work += (matrix.nonzeros() + matrix.cols()) as u64;
        self.accuracy.values_refined_at = None;
        self.spare.sums = sums;
    }

    /// Computes the multipliers from the basic costs, and then the reduced costs.
    pub fn compute_reduced_costs(&mut self) {
        let costs = memory::collect_in(take(&mut self.spare.pairs), self.lu.basics().map(|j| (j, self.data.cost[j])));
        self.lu.btran(costs.iter().copied(), 0.0, &mut self.step.solved);
        self.spare.pairs = costs;
        self.multipliers.fill(0.0);
        self.step.solved.pairs().for_each(|(i, value)| self.multipliers[i] = value);
        self.accuracy.multipliers_refined_at = None;
        self.price_all();
    }

    /// Computes the reduced costs from the multipliers.
    pub fn price_all(&mut self) {
        for j in 0..self.form.variables() {
            self.reduced[j] =
                if matches!(self.place(j), Place::Basic | Place::Fixed) { 0.0 } else { self.reduced_cost(j) };
        }
        self.counts.work += 2 * (self.form.matrix.nonzeros() + self.form.variables()) as u64;
    }

    #[inline]
    pub fn reduced_cost(&self, j: usize) -> f64 {
        self.data.cost[j] - self.form.matrix.column_dot(j, &self.multipliers)
    }

    /// Takes out the shifts of the costs. With `refines`, the multipliers are then refined unless they are already.
    pub fn restore_costs(&mut self, refines: bool) {
        if take(&mut self.data.has_shifted_costs) {
            self.data.cost.copy_from_slice(&self.form.cost);
            self.compute_reduced_costs();
        }
        if refines && self.accuracy.multipliers_refined_at != Some(self.counts.steps) {
            self.refine_reduced_costs();
        }
    }

    /// Takes out the shifts of the bounds. With `refines`, the values are then refined unless they are already.
    pub fn restore_bounds(&mut self, refines: bool) {
        if take(&mut self.data.has_shifted_bounds) {
            self.data.lower.copy_from_slice(&self.form.lower);
            self.data.upper.copy_from_slice(&self.form.upper);
            (0..self.form.variables()).for_each(|j| self.reseat(j));
            self.compute_values();
        }
        if refines && self.accuracy.values_refined_at != Some(self.counts.steps) {
            self.refine_values();
        }
    }

    /// Puts a nonbasic variable on its bounds again after they have changed. The basic values do not follow.
    #[inline]
    pub fn reseat(&mut self, j: usize) {
        match self.place(j) {
            Place::Basic | Place::SetAside => {}
            Place::Fixed if self.data.lower[j] == self.data.upper[j] => self.values[j] = self.data.lower[j],
            Place::Fixed => {
                self.reduced[j] = self.reduced_cost(j);
                self.rest_by_sign(j);
            }
            Place::Superbasic => self.rest(j),
            place => self.rest_near(j, place),
        }
    }

    /// Rests a variable at the bound that its reduced cost asks for, if that is near.
    pub fn rest_by_sign(&mut self, j: usize) {
        match self.form.near_bounds(j) {
            (true, true) if self.reduced[j] > 0.0 => self.rest_at(j, Place::Lower),
            (true, true) if self.reduced[j] < 0.0 => self.rest_at(j, Place::Upper),
            _ => self.rest(j),
        }
    }

    pub fn violates_a_bound(&self, tolerance: f64) -> bool {
        let count = self.values.len();
        let (values, lower, upper) = (&self.values[..], &self.data.lower[..count], &self.data.upper[..count]);
        with_simd!(|_simd| {
            let mut violated = 0;
            for j in 0..count {
                violated += u64::from(violation(values[j], lower[j], upper[j]) > tolerance);
            }
            violated > 0
        })
    }

    pub fn violates_a_sign(&self, tolerance: f64) -> bool {
        let (places, reduced) = (self.places(), &self.reduced[..self.places().len()]);
        with_simd!(|_simd| {
            let mut violated = 0;
            for j in 0..places.len() {
                // The directions in which the objective falls, as the bits of a `Place`.
                let gains = u64::from(reduced[j] < -tolerance) | u64::from(reduced[j] > tolerance) << 1;
                violated |= gains & places[j] as u64;
            }
            violated > 0
        })
    }
}
