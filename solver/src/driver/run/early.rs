//! When `auto` leaves the interior point for a crossover: as soon as the optimal partition shows, and no sooner.
//!
//! Crossover needs to know which variables end on their bounds, and not their last digits. Most LPs show that an
//! iteration or two before they meet the tolerance. Those whose data span many digits show it only afterwards, and
//! would pay for each wrong guess with a simplex step.

use super::{End, Run};
use crate::driver::reduction::Reduction;
use crate::driver::{Method, Status};
use crate::methods::crossover::crossover;
use crate::methods::interior::Path;
use crate::methods::simplex::Finish;
use crate::model::{Lp, Solution};

/// The largest error at which the trends are believed.
const NEAR: f64 = 1e-3;
/// Simplex steps settle this many variables in about the time of an iteration.
const FEW_UNDECIDED: usize = 20;
/// Past the tolerance the iterations go on while each halves the error, down to this share of it.
const BEYOND: f64 = 1e-2;

/// The trends to cross over with, if it is time. `error_before` is that of the iterate before.
pub fn trends_if_ready(lp: &Lp, path: &Path, error_before: f64, tolerance: f64) -> Option<Vec<f64>> {
    let error = path.measures().worst();
    let partition = (error <= NEAR.max(tolerance)).then(|| path.partition(lp))??;
    let is_spent = error <= tolerance && (error <= BEYOND * tolerance || error > error_before / 2.0);
    (partition.undecided <= FEW_UNDECIDED || is_spent).then_some(partition.trends)
}

impl Run<'_> {
    pub(super) fn crosses_by_trends(&self, method: Method) -> bool {
        method == Method::PrimalDual && self.may_choose() && self.settings.crossover && !self.has_crossed_in_vain
    }

    /// The point has not been checked, so only an optimal vertex is believed: whether an LP on the edge of feasibility
    /// has an optimum is for the interior point to say, which then starts again and goes to its end.
    pub(super) fn cross_by_trends(&mut self, reduction: Reduction, point: &Solution, trends: &[f64]) -> Option<End> {
        let end = match self.with_budget(reduction.lp(), |budget| crossover(reduction.lp(), point, trends, budget)) {
            Finish::Vertex(solution, basis) => self.conclude_vertex(reduction, solution, basis, None),
            finish @ Finish::Halted(_) => {
                self.record.offer(self.grade_iterate(reduction, point, true));
                self.conclude(reduction, finish)
            }
            Finish::Infeasible(_) | Finish::Unbounded(..) | Finish::Failed => None,
        };
        match end {
            Some(End::Status(Status::Optimal | Status::TimeLimit | Status::Stopped)) => end,
            _ => {
                self.has_crossed_in_vain = true;
                self.solve_reduction(reduction)
            }
        }
    }
}
