//! Checks of the certificates that an LP has no optimum.
//!
//! By Farkas's lemma, no point is feasible if there are row multipliers `y` such that, with `z = -A'y`, each multiplier
//! has a finite bound `b` on the side of its sign, and `y'b + z'b > 0`. A feasible LP is unbounded if there is a
//! direction `d` that no bound or row blocks, and `-c'd > 0`. The left side is the certificate's *value*.
//!
//! In floating point, a sum that should be zero or of one sign is slightly off: that is its *certificate residual*. If
//! each is rounding error beside its own terms, the certificate is exact for a matrix that differs from the caller's
//! only in the last digits. A larger residual proves nothing, since a large enough point outweighs it.

use crate::base::memory;
use crate::model::Lp;
use crate::model::accurate::AccurateSum;
use crate::model::rounding::SOLVE_ROUNDING;

/// The value, relative to its terms, must be this many times the worst relative residual.
const MARGIN: f64 = 100.0;
/// With relative residuals up to this, a ray suggests that there is no optimum.
const SUGGESTIVE_RESIDUAL: f64 = 1e-8;
/// A ray is firm if only a point this many times as large as the data suggest could outweigh its residuals, and
/// if its value is this many times the rounding of its terms.
const IMPLAUSIBLE: f64 = 1e6;

/// What a ray proves.
#[derive(Default)]
pub struct Certificate {
    value: AccurateSum,
    /// The sum of the sizes of the terms behind the value.
    terms: f64,
    /// The largest certificate residual, relative to the sizes of the terms of its sum.
    residual: f64,
    /// The 1-norm of the ray, as far as it counts in the value.
    length: f64,
    /// The sum of the certificate residuals, each times the least size that the data suggest for its factor.
    exposure: f64,
}

impl Certificate {
    pub fn holds(&self) -> bool {
        self.holds_within(SOLVE_ROUNDING)
    }

    pub fn nearly_holds(&self) -> bool {
        self.holds_within(SUGGESTIVE_RESIDUAL)
    }

    /// An interior ray may be mostly a combination that proves nothing, whose rounding nearly outweighs the rest.
    pub fn is_firm(&self) -> bool {
        self.value.value() > IMPLAUSIBLE * self.exposure.max(f64::EPSILON * self.terms)
    }

    pub fn value(&self) -> f64 {
        self.value.value()
    }

    /// Of a Farkas certificate: every point misses some bound by at least this.
    pub fn least_violation(&self) -> f64 {
        self.value.value() / self.length
    }

    fn holds_within(&self, residual: f64) -> bool {
        self.residual <= residual && self.value.value() > SOLVE_ROUNDING.max(MARGIN * self.residual) * self.terms
    }

    fn add_term(&mut self, factor: f64, datum: f64, size_of_factor: f64) {
        self.value.add(factor, datum);
        self.length += factor.abs();
        self.terms += size_of_factor * datum.abs();
    }

    fn add_residual(&mut self, residual: f64, size: f64) {
        if !residual.is_finite() {
            self.residual = f64::INFINITY;
        } else if residual.abs() > self.residual * size {
            self.residual = residual.abs() / size;
        }
    }
}

impl Lp {
    /// Whether the row multipliers `y` prove that no point is feasible.
    pub fn is_infeasibility_ray(&self, y: &[f64]) -> bool {
        self.farkas_certificate(y).holds()
    }

    /// Whether the objective falls along `direction` and no bound or row stops it. With a feasible point, that proves
    /// the LP unbounded.
    pub fn is_improving_ray(&self, direction: &[f64]) -> bool {
        self.unboundedness_certificate(direction).holds()
    }

    pub fn farkas_certificate(&self, y: &[f64]) -> Certificate {
        let mut certificate = Certificate::default();
        let mut add = |multiplier: f64, size: f64, lower: f64, upper: f64| {
            let bound = if multiplier > 0.0 { lower } else { upper };
            // A multiplier that is rounding error is not charged to its bound, which may be huge.
            if bound.is_finite() && multiplier.abs() > SOLVE_ROUNDING * size {
                certificate.add_term(multiplier, bound, size);
                0.0
            } else {
                certificate.add_residual(multiplier, size);
                multiplier.abs()
            }
        };
        for (i, &y) in y.iter().enumerate().filter(|(_, y)| **y != 0.0) {
            add(y, y.abs(), self.row_lower[i], self.row_upper[i]);
        }
        let mut exposure = 0.0;
        for j in 0..self.cols() {
            let mut sum = AccurateSum::default();
            self.matrix.entries(j).filter(|&(i, _)| y[i] != 0.0).for_each(|(i, a)| sum.add(a, y[i]));
            let residual = add(-sum.value(), sum.size, self.col_lower[j], self.col_upper[j]);
            if residual > 0.0 {
                let of_rows = self.matrix.entries(j).flat_map(|(i, a)| [self.row_lower[i] / a, self.row_upper[i] / a]);
                exposure += residual * of_rows.chain([self.col_lower[j], self.col_upper[j]]).fold(0.0, lesser_size);
            }
        }
        Certificate { exposure, ..certificate }
    }

    /// No feasible point has an objective below this, whatever the row multipliers `y` are. It is their dual objective,
    /// or minus infinity if they need a bound that is missing.
    pub fn dual_bound(&self, y: &[f64]) -> f64 {
        let mut bound = AccurateSum::starting_at(self.offset);
        let reduced_costs = (0..self.cols()).map(|j| {
            let mut sum = AccurateSum::starting_at(self.cost[j]);
            self.matrix.entries(j).for_each(|(i, a)| sum.add(-a, y[i]));
            if sum.value().abs() > SOLVE_ROUNDING * sum.size { sum.value() } else { 0.0 }
        });
        for (multiplier, (lower, upper)) in reduced_costs.chain(y.iter().copied()).zip(self.ranges()) {
            if multiplier != 0.0 {
                bound.add(multiplier, if multiplier > 0.0 { lower } else { upper });
            }
        }
        if bound.value().is_finite() { bound.value() } else { f64::NEG_INFINITY }
    }

    pub fn unboundedness_certificate(&self, direction: &[f64]) -> Certificate {
        let mut certificate = Certificate::default();
        let blocked = |change: f64, lower: f64, upper: f64| if change > 0.0 { upper } else { lower }.is_finite();
        let mut rows = memory::filled(self.rows(), AccurateSum::default());
        for (j, &d) in direction.iter().enumerate().filter(|(_, d)| **d != 0.0) {
            certificate.add_term(-d, self.cost[j], d.abs());
            if blocked(d, self.col_lower[j], self.col_upper[j]) {
                certificate.add_residual(d, d.abs());
            }
            self.matrix.entries(j).for_each(|(i, a)| rows[i].add(a, d));
        }
        let mut prices = memory::zeros(self.rows());
        self.matrix.triplets().for_each(|(i, j, a)| prices[i] = lesser_size(prices[i], self.cost[j] / a));
        for (i, change) in rows.iter().enumerate() {
            if blocked(change.value(), self.row_lower[i], self.row_upper[i]) {
                certificate.add_residual(change.value(), change.size);
                certificate.exposure += change.value().abs() * prices[i];
            }
        }
        certificate
    }
}

/// Zero stands for no size, and an infinite `value` has none.
fn lesser_size(least: f64, value: f64) -> f64 {
    if value.is_normal() && (least == 0.0 || value.abs() < least) { value.abs() } else { least }
}

#[cfg(test)]
mod tests {
    use crate::testing::{INF, lp};

    #[test]
    fn a_ray_that_is_mostly_an_empty_combination_is_not_firm() {
        let rows: [(f64, &[f64], f64); 4] =
            [(0.0, &[1.0], INF), (0.0, &[-1.0], INF), (2.0, &[1.0], INF), (-1.0, &[-1.0], INF)];
        let lp = lp(&[0.0], &[(-INF, INF)], &rows);
        for (share, is_firm) in [(1.0, true), (1e-12, false)] {
            let certificate = lp.farkas_certificate(&[1.0, 1f64.next_up(), share, share]);
            assert_eq!((certificate.holds(), certificate.is_firm()), (true, is_firm));
        }
    }

    #[test]
    fn a_residual_above_rounding_proves_nothing() {
        for (entry, proves) in [(1.0, true), (1f64.next_down(), true), (1.0 - 1e-11, false)] {
            let cycle = lp(&[0.0; 2], &[(-INF, INF); 2], &[(1.0, &[1.0, -entry], INF), (1.0, &[-entry, 1.0], INF)]);
            let certificate = cycle.farkas_certificate(&[1.0, 1.0]);
            assert_eq!((certificate.holds(), certificate.nearly_holds()), (proves, true));
            let dual = lp(&[-1.0; 2], &[(0.0, INF); 2], &[(1.0, &[1.0, -entry], 1.0), (1.0, &[-entry, 1.0], 1.0)]);
            assert_eq!(dual.is_improving_ray(&[1.0, 1.0]), proves);
        }
    }

    #[test]
    fn a_contradiction_in_the_last_digit_proves_nothing() {
        let conflict = |least| lp(&[0.0], &[(0.0, 0.3)], &[(least, &[1.0], INF)]).is_infeasibility_ray(&[1.0]);
        assert_eq!([0.1 + 0.2, 0.3 + 1e-12].map(conflict), [false, true]);
    }
}
