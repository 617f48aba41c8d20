//! The trajectory method's three measures and its test of them.
//!
//! The test is absolute, and bounds only the average product. Alone it would pass a large LP with its objective wrong,
//! and never pass one with large data. So an answer must also be *sound*, that is, within the relative tolerance that
//! every method has, unless the caller asked for less; and a sound answer need not be better than its rounding error.

use super::Errors;
use crate::base::memory;
use crate::base::trajectory::Measures;
use crate::model::rounding::SOLVE_ROUNDING;
use crate::model::{Lp, Solution};
use crate::options::trajectory::{Accuracy, Demand};

impl Measures {
    pub fn of(lp: &Lp, point: &Solution) -> Self {
        Self::given(lp, point, &Errors::of(lp, point))
    }

    pub fn given(lp: &Lp, point: &Solution, errors: &Errors) -> Self {
        Self {
            primal: distances(lp, &point.x).fold(0.0, |largest, distance| f64::max(largest, -distance)),
            dual: errors.dual_absolute,
            complementarity: errors.complementarity / finite_bounds(lp).max(1) as f64,
        }
    }

    /// The values that rounding alone may give the measures.
    fn rounding(lp: &Lp, point: &Solution) -> Self {
        let (mut rows, mut dual_squares) = (memory::zeros(lp.rows()), 0.0);
        for (j, x) in point.x.iter().enumerate() {
            lp.matrix.entries(j).for_each(|(i, a)| rows[i] += (a * x).abs());
            let terms = lp.matrix.entries(j).map(|(i, a)| (a * point.y[i]).abs());
            dual_squares += (lp.cost[j].abs() + terms.sum::<f64>()).powi(2);
        }
        let lines = || rows.iter().zip(&point.y).chain(point.x.iter().zip(&point.z));
        let products: f64 = lines().map(|(size, multiplier)| (size * multiplier).abs()).sum();
        Self {
            primal: SOLVE_ROUNDING * lines().fold(0.0, |largest, (size, _)| size.abs().max(largest)),
            dual: SOLVE_ROUNDING * dual_squares.sqrt(),
            complementarity: SOLVE_ROUNDING * products / finite_bounds(lp).max(1) as f64,
        }
    }

    pub fn all(self) -> [f64; 3] {
        [self.primal, self.dual, self.complementarity]
    }
}

/// From `x` to each bound, in the order of [`Lp::ranges`]: negative outside it.
fn distances(lp: &Lp, x: &[f64]) -> impl Iterator<Item = f64> {
    let values = x.iter().copied().chain(lp.activities(x));
    values.zip(lp.ranges()).flat_map(|(value, (lower, upper))| [value - lower, upper - value])
}

/// Whether each bound, in the order of [`distances`], is a finite one of an inequality.
fn barriers(lp: &Lp) -> impl Iterator<Item = bool> {
    lp.ranges().flat_map(|(lower, upper)| [lower, upper].map(|bound| bound.is_finite() && lower < upper))
}

/// Those of equations and fixed variables are not counted.
pub fn finite_bounds(lp: &Lp) -> usize {
    barriers(lp).filter(|&counts| counts).count()
}

/// `-sum log s` over the finite bounds, which the analytic centre minimises.
pub fn potential(lp: &Lp, x: &[f64]) -> f64 {
    distances(lp, x).zip(barriers(lp)).filter(|bound| bound.1).map(|(distance, _)| -distance.max(0.0).ln()).sum()
}

impl Accuracy {
    /// Whether `point`, with its `errors`, is an answer. `soundness` is the relative tolerance.
    pub fn accepts(&self, lp: &Lp, point: &Solution, errors: &Errors, soundness: f64) -> bool {
        if self.0.iter().all(|tolerance| tolerance.demand() == Demand::Usual) || errors.worst().is_infinite() {
            return errors.worst() <= soundness;
        }
        let (measures, rounding) = (Measures::given(lp, point, errors).all(), Measures::rounding(lp, point).all());
        // The objectives differ by the residuals too, so they are compared only if those are held small.
        let has_loose_residual = self.0[..2].iter().any(|tolerance| tolerance.demand() == Demand::Looser);
        let products = errors.complementarity / (1.0 + errors.primal_objective.abs());
        let gap = if has_loose_residual { products } else { errors.gap_relative };
        let sound = [errors.infeasibility(), errors.dual_relative, gap].map(|error| error <= soundness);
        self.0.iter().enumerate().all(|(k, tolerance)| match tolerance.demand() {
            Demand::Looser => sound[k] || measures[k] <= tolerance.absolute,
            Demand::Usual => sound[k],
            Demand::Tighter => sound[k] && measures[k] <= tolerance.absolute.max(rounding[k]),
        })
    }
}
