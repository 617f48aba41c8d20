//! The dual and primal simplex methods.

mod budget;
pub mod cleanup;
mod dual;
pub mod form;
pub mod lu;
mod pricing;
mod primal;
pub mod ratio;
mod refine;
pub mod tableau;
mod vertex;

pub use budget::{Budget, Halt, Report};

use crate::model::{Basis, Lp, Solution};
use form::Form;
use tableau::Tableau;

pub enum Finish {
    /// The caller checks the accuracy: [`Errors::worst`] is normally below 1e-9, and never above 1e-6.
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
}

impl From<Stop> for Finish {
    fn from(stop: Stop) -> Self {
        match stop {
            Stop::Infeasible(ray) => Self::Infeasible(ray),
            Stop::Halted(halt) => Self::Halted(halt),
        }
    }
}

/// Simplex steps from `basis`, which need not be feasible, optimal or nonsingular. An empty one stands for the rows.
pub fn reoptimise(lp: &Lp, basis: &Basis, budget: &mut Budget) -> Finish {
    let form = Form::new(lp);
    let tableau = &mut Tableau::new(&form, budget);
    tableau.load(basis.cols.iter().chain(&basis.rows).copied());
    cleanup::finish(tableau, false).unwrap_or_else(Finish::from)
}
