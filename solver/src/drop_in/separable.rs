//! An LP whose matrix has no entries falls apart into `min c_j x_j, l_j <= x_j <= u_j` for each variable.
//!
//! One with no cost goes where an interior-point method would leave it: to the midpoint of its bounds.

use crate::base::memory;
use crate::model::{Lp, Solution};
use crate::verify::Status;

/// A row, whose activity is 0, may be violated by `tolerance`.
pub fn solve_separable(lp: &Lp, ignore_objective: bool, tolerance: f64) -> (Status, Solution) {
    let mut point = Solution { z: memory::zeros(lp.cols()), ..Solution::origin(lp) };
    let mut verdict = Status::Optimal;
    for j in 0..lp.cols() {
        let (cost, lower, upper) = (if ignore_objective { 0.0 } else { lp.cost[j] }, lp.col_lower[j], lp.col_upper[j]);
        let best = if cost > 0.0 { lower } else { upper };
        if cost != 0.0 && best.is_finite() {
            (point.x[j], point.z[j]) = (best, cost);
            continue;
        }
        if cost != 0.0 {
            verdict = Status::Unbounded;
        }
        let choices = [lower / 2.0 + upper / 2.0, lower, upper];
        point.x[j] = choices.into_iter().find(|choice| choice.is_finite()).unwrap_or(0.0);
    }
    let violated =
        lp.row_lower.iter().zip(&lp.row_upper).any(|(&lower, &upper)| lower.max(-upper) > tolerance.max(0.0));
    (if violated { Status::Infeasible } else { verdict }, point)
}
