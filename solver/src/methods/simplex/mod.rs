//! The dual and primal simplex methods. `docs/internals/simplex.md` describes them.
//!
//! Both work on one [`tableau`], over the scaled [`form`] of the LP and a sparse [`lu`]. A [`cold`] start makes a first
//! basis and does the bulk of the steps. [`cleanup`] takes any basis to a verdict. A [`Simplex`] keeps all of this
//! from one solve to the next.

mod attempts;
mod basis_factors;
mod budget;
pub mod cleanup;
mod cold;
mod correction;
mod crash;
mod cutoff;
mod dense_rows;
mod dual;
mod edges;
mod exactness;
mod forecast;
pub mod form;
pub mod lu;
pub mod packed;
mod penalty;
pub mod pricing;
mod primal;
mod primal_edges;
pub mod ratio;
mod recompute;
mod refine;
mod row_matrix;
mod sifting;
mod state;
pub mod tableau;
#[cfg(test)]
pub mod tests;
mod tolerances;
mod vertex;
mod warm;

pub use attempts::{Cleanup, ColdSimplex, WarmSimplex, conclude, conclude_with_solver, correct, with_budget};
pub use basis_factors::BasisFactors;
pub use budget::{Budget, Halt, Report};
pub use forecast::Forecast;
pub use state::Simplex;
pub use warm::WarmStart;

use crate::model::{Basis, Lp, Solution};
use tableau::Tableau;

pub enum Finish {
    /// The caller checks the accuracy: [`crate::verify::Errors::worst`] is normally below 1e-9.
    Vertex(Solution, Basis),
    /// Row multipliers that pass [`Lp::is_infeasibility_ray`]. They are a row of the inverse of a basis.
    Infeasible(Vec<f64>),
    /// A feasible point, and a direction that passes [`Lp::is_improving_ray`].
    Unbounded(Solution, Vec<f64>),
    Halted(Halt),
    /// Numerical trouble.
    Failed,
}

/// Why the steps ended early.
pub enum Stop {
    Infeasible(Vec<f64>),
    Halted(Halt),
    /// They keep running into singular bases.
    Failed,
}

/// A tableau with the LP that it was made from, and the limits on its steps.
pub struct Job<'a, 'b> {
    pub lp: &'a Lp,
    pub tableau: &'a mut Tableau,
    pub budget: &'a mut Budget<'b>,
}

impl Job<'_, '_> {
    pub fn check_limits(&mut self) -> Result<(), Stop> {
        self.tableau.check_limits(self.budget)
    }

    /// Runs `steps`, and leaves all that they spent with the budget.
    pub fn run(mut self, steps: impl FnOnce(&mut Self) -> Result<Finish, Stop>) -> Finish {
        let result = steps(&mut self);
        self.tableau.charge(self.budget);
        result.unwrap_or_else(|stop| match stop {
            Stop::Infeasible(ray) => Finish::Infeasible(ray),
            Stop::Halted(halt) => Finish::Halted(halt),
            Stop::Failed => Finish::Failed,
        })
    }
}

/// Simplex steps from `basis`, which need not be feasible, optimal or nonsingular. An empty one stands for the rows.
pub fn reoptimise(lp: &Lp, basis: &Basis, budget: &mut Budget) -> Finish {
    Job { lp, tableau: &mut Simplex::from_basis(lp, basis).tableau, budget }.run(|job| cleanup::finish(job, false))
}
