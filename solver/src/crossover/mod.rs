//! From an interior optimum to an optimal vertex and its basis.
//!
//! [`push`] turns the point into a basis, and [`cleanup`] makes that basis optimal with the [`dual`] and [`primal`]
//! simplex methods. All work on one [`tableau`], over the scaled [`form`] of the LP and a sparse [`lu`].

mod cleanup;
mod dual;
mod form;
mod lu;
mod pricing;
mod primal;
mod push;
mod ratio;
mod refine;
mod tableau;
#[cfg(test)]
mod tests;
mod vertex;

use crate::base::Deadline;
use crate::model::{Basis, Errors, Lp, Solution};
use form::Form;
use tableau::Tableau;

/// A point with this error shows that the LP has an optimum, as far as tolerances can tell.
const OPTIMAL_POINT: f64 = 1e-8;

pub enum Finish {
    /// The caller checks the accuracy: [`Errors::worst`] is normally below 1e-9, and never above 1e-6.
    Vertex(Solution, Basis),
    /// Row multipliers that pass [`Lp::is_infeasibility_ray`]. They are a row of the inverse of a basis.
    Infeasible(Vec<f64>),
    /// A feasible point, and a direction that passes [`Lp::is_improving_ray`].
    Unbounded(Solution, Vec<f64>),
    TimeLimit,
    /// Numerical trouble, or the work limit.
    Failed,
}

#[derive(Clone, Copy)]
pub struct Limits {
    pub deadline: Deadline,
    /// In operations, each about one entry of a sparse solve.
    pub work: u64,
}

impl Limits {
    /// Enough to solve the LP from nothing many times over; for a large one, minutes of work.
    fn generous(lp: &Lp, deadline: Deadline) -> Self {
        let size = (lp.matrix.nonzeros() + lp.rows() + lp.cols()) as u64;
        let from_nothing = size.saturating_mul(2000 * lp.rows() as u64).saturating_add(10_000_000);
        Self { deadline, work: from_nothing.min(100_000_000_000 + 100_000 * size) }
    }
}

/// Why the steps ended early.
enum Stop {
    Infeasible(Vec<f64>),
    TimeLimit,
    GaveUp,
}

impl From<Stop> for Finish {
    fn from(stop: Stop) -> Self {
        match stop {
            Stop::Infeasible(ray) => Self::Infeasible(ray),
            Stop::TimeLimit => Self::TimeLimit,
            Stop::GaveUp => Self::Failed,
        }
    }
}

/// Pushes `point` to a vertex and ends with simplex steps. The nearer the point is to optimal, the fewer they are.
pub fn crossover(lp: &Lp, point: &Solution, deadline: Deadline) -> Finish {
    let has_optimum = Errors::of(lp, point).worst() <= OPTIMAL_POINT;
    let form = Form::new(lp);
    let tableau = &mut Tableau::new(&form, Limits::generous(lp, deadline));
    push::to_basis(tableau, point).and_then(|()| cleanup::finish(tableau, has_optimum)).unwrap_or_else(Finish::from)
}

/// Simplex steps from `basis`, which need not be feasible, optimal or nonsingular. An empty one stands for the rows.
pub fn reoptimise(lp: &Lp, basis: &Basis, deadline: Deadline) -> Finish {
    reoptimise_within(lp, basis, Limits::generous(lp, deadline))
}

/// [`reoptimise`] with the caller's limit on the work.
pub fn reoptimise_within(lp: &Lp, basis: &Basis, limits: Limits) -> Finish {
    let form = Form::new(lp);
    let tableau = &mut Tableau::new(&form, limits);
    tableau.load(basis.cols.iter().chain(&basis.rows).copied());
    cleanup::finish(tableau, false).unwrap_or_else(Finish::from)
}
