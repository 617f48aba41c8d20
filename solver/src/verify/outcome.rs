//! How a solve ends.

use super::Errors;
use crate::base::{AttemptReport, Statistics};
use crate::model::{Basis, Solution};

/// How a solve ended. The first three were checked on the model's own data.
///
/// ```
/// use centralpath_solver::{Model, Options, Status};
///
/// let mut model = Model::new();
/// model.add_column(-1.0, 0.0, f64::INFINITY, &[])?;
/// assert_eq!(model.solve(&Options::default())?.status(), Status::Unbounded);
/// # Ok::<(), centralpath_solver::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(rename_all = "snake_case"))]
pub enum Status {
    /// The point is optimal, to the tolerance.
    Optimal,
    /// No point is feasible. [`Model::conflict`](crate::Model::conflict) says why.
    Infeasible,
    /// The point is feasible, and the objective improves without limit along its
    /// [ray](crate::Solution::unbounded_ray).
    Unbounded,
    /// The iterates diverged, and no proof of the cause was found.
    InfeasibleOrUnbounded,
    /// [`Options::iteration_limit`](crate::Options::iteration_limit) was reached.
    IterationLimit,
    /// [`Options::time_limit`](crate::Options::time_limit) was reached.
    TimeLimit,
    /// A callback or [`Options::stop`](crate::Options::stop) ended the solve.
    Interrupted,
    /// There was no further progress, at a point that is nearly optimal, or whose optimality stayed in doubt.
    Suboptimal,
    /// There was no further progress.
    Stalled,
    /// No point has an objective as good as [`Options::objective_limit`](crate::Options::objective_limit). The duals
    /// prove that on the model's own data.
    ObjectiveLimit,
}

/// A few words in lower case, such as `time limit`.
impl std::fmt::Display for Status {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        out.pad(match self {
            Self::Optimal => "optimal",
            Self::Infeasible => "infeasible",
            Self::Unbounded => "unbounded",
            Self::InfeasibleOrUnbounded => "infeasible or unbounded",
            Self::IterationLimit => "iteration limit",
            Self::TimeLimit => "time limit",
            Self::Interrupted => "interrupted",
            Self::Suboptimal => "suboptimal",
            Self::Stalled => "stalled",
            Self::ObjectiveLimit => "objective limit",
        })
    }
}

#[derive(Debug)]
pub struct Outcome {
    pub status: Status,
    /// Without an optimum, the best point that was reached.
    pub solution: Solution,
    pub basis: Option<Basis>,
    /// The proof of `Infeasible` or `Unbounded`. Otherwise it is empty, as it is if two bounds cross.
    pub ray: Vec<f64>,
    /// Of `solution`, on the caller's data.
    pub errors: Errors,
    /// Of an LP that is infeasible, but only just: the largest shift of a bound among those that would mend it.
    pub near_miss: Option<f64>,
    /// The totals of the whole solve, with the measures of `solution`.
    pub statistics: Statistics,
    pub attempts: Vec<AttemptReport>,
}
