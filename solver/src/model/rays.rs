//! Checks of the rays that prove an LP has no optimum.
//!
//! A ray in floating point *leaks*: a sum that should be zero, or of one sign, is slightly off. A leak is accepted only
//! if it is small beside the terms of its own sum, and all leaks together are small beside what the ray proves.

use super::Lp;
use crate::base::memory;

/// The largest leak of a sum, relative to the sizes of its terms.
const LEAK: f64 = 1e-8;
/// All leaks together, relative to the ray's value: a counterexample would need entries beyond the inverse of this.
const TOTAL_LEAK: f64 = 1e-6;
/// What a ray proves, relative to its terms, must be this many times its worst leak, relative to that one's terms.
/// Unlike the total, this does not depend on the units of the rows and columns.
const MARGIN: f64 = 1e4;
/// The rounding error of a sum, relative to the sizes of its terms.
const ROUNDING: f64 = 1e-14;
/// What a ray must prove, relative to the sizes of its terms: well clear of the rounding in the data and in its sums.
const LEAST_VALUE: f64 = 1e-12;

impl Lp {
    /// Whether the row multipliers `y` prove that no point is feasible: with `z = -A'y`, each multiplier has a finite
    /// bound on its side, and the sum of the multipliers times those bounds is positive.
    pub fn is_infeasibility_ray(&self, y: &[f64]) -> bool {
        let mut proof = Proof::default();
        let mut add = |multiplier: f64, size: f64, lower: f64, upper: f64| {
            let bound = if multiplier > 0.0 { lower } else { upper };
            // A multiplier that is rounding error is not charged to its bound, which may be huge.
            if bound.is_finite() && multiplier.abs() > ROUNDING * size {
                proof.add_term(multiplier * bound, size * bound.abs())
            } else {
                proof.add_leak(multiplier.abs(), size)
            }
        };
        for (i, &y) in y.iter().enumerate() {
            add(y, y.abs(), self.row_lower[i], self.row_upper[i]);
        }
        for j in 0..self.cols() {
            let terms = self.matrix.entries(j).map(|(i, a)| a * y[i]);
            let (sum, size) = terms.fold((0.0, 0.0), |(sum, size), term| (sum + term, size + term.abs()));
            add(-sum, size, self.col_lower[j], self.col_upper[j]);
        }
        proof.holds()
    }

    /// Whether the objective falls along `direction` and no bound or row stops it. With a feasible point, that proves
    /// the LP unbounded.
    pub fn is_improving_ray(&self, direction: &[f64]) -> bool {
        let mut proof = Proof::default();
        let blocked = |change: f64, lower: f64, upper: f64| if change > 0.0 { upper } else { lower }.is_finite();
        let mut rows = memory::filled(self.rows(), (0.0, 0.0));
        for (j, &d) in direction.iter().enumerate() {
            proof.add_term(-self.cost[j] * d, (self.cost[j] * d).abs());
            if blocked(d, self.col_lower[j], self.col_upper[j]) {
                proof.add_leak(d.abs(), d.abs());
            }
            self.matrix.entries(j).for_each(|(i, a)| rows[i] = (rows[i].0 + a * d, rows[i].1 + (a * d).abs()));
        }
        for (i, &(change, size)) in rows.iter().enumerate() {
            if blocked(change, self.row_lower[i], self.row_upper[i]) {
                proof.add_leak(change.abs(), size);
            }
        }
        proof.holds()
    }
}

#[derive(Default)]
struct Proof {
    value: f64,
    value_size: f64,
    leak: f64,
    /// Relative to its terms.
    worst_leak: f64,
    broken: bool,
}

impl Proof {
    fn add_term(&mut self, term: f64, size: f64) {
        self.value += term;
        self.value_size += size;
    }

    fn add_leak(&mut self, leak: f64, size: f64) {
        self.broken |= leak.is_nan() || leak > LEAK * size;
        if leak > self.worst_leak * size {
            self.worst_leak = leak / size;
        }
        self.leak += (leak - ROUNDING * size).max(0.0);
    }

    fn holds(&self) -> bool {
        let least = LEAST_VALUE.max(MARGIN * self.worst_leak);
        !self.broken && self.value > least * self.value_size && self.leak <= TOTAL_LEAK * self.value
    }
}
