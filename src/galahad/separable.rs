//! An LP whose matrix has no entries. Each variable is settled alone, at the point that LPB is known to choose.

use super::status::Code;
use solver::internal::memory;
use solver::internal::model::{Lp, Solution};

/// A row, whose activity is 0, may be violated by `tolerance`.
pub fn solve(lp: &Lp, ignore_objective: bool, tolerance: f64) -> (Code, Solution) {
    let mut point = Solution { z: memory::zeros(lp.cols()), ..Solution::origin(lp) };
    let mut code = Code::Ok;
    for j in 0..lp.cols() {
        let (cost, lower, upper) = (if ignore_objective { 0.0 } else { lp.cost[j] }, lp.col_lower[j], lp.col_upper[j]);
        let best = if cost > 0.0 { lower } else { upper };
        if cost != 0.0 && best.is_finite() {
            (point.x[j], point.z[j]) = (best, cost);
            continue;
        }
        if cost != 0.0 {
            code = Code::Unbounded;
        }
        let choices = [lower / 2.0 + upper / 2.0, lower, upper];
        point.x[j] = choices.into_iter().find(|choice| choice.is_finite()).unwrap_or(0.0);
    }
    let violated =
        lp.row_lower.iter().zip(&lp.row_upper).any(|(&lower, &upper)| lower.max(-upper) > tolerance.max(0.0));
    (if violated { Code::Infeasible } else { code }, point)
}
