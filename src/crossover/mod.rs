//! From an interior optimum to an optimal vertex and its basis.

use crate::model::{Basis, Lp, Solution};
use std::time::Instant;

pub enum Finish {
    Vertex(Solution, Basis),
    /// Row multipliers that should pass [`Lp::is_infeasibility_ray`].
    Infeasible(Vec<f64>),
    /// A feasible point, and a direction that should pass [`Lp::is_improving_ray`].
    Unbounded(Solution, Vec<f64>),
    TimeLimit,
    /// Numerical trouble, or the work limit.
    Failed,
}

/// Pushes `point` to a vertex and ends with simplex steps. The nearer the point is to optimal, the fewer they are.
pub fn crossover(_lp: &Lp, _point: &Solution, _deadline: Option<Instant>) -> Finish {
    Finish::Failed
}

/// Simplex steps from `basis`, which need not be feasible, optimal or nonsingular.
pub fn reoptimise(_lp: &Lp, _basis: &Basis, _deadline: Option<Instant>) -> Finish {
    Finish::Failed
}
