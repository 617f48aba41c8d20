//! From an interior optimum to an optimal vertex and its basis.
//!
//! [`push`] turns the point into a basis, and simplex steps make that basis optimal.

mod joint;
mod push;
#[cfg(test)]
mod tests;

use crate::methods::simplex::{Budget, Finish, Job, cleanup, form::Form, tableau::Tableau};
use crate::model::{Lp, Solution};
use crate::verify::Errors;

/// A point with this error shows that the LP has an optimum, as far as tolerances can tell.
const OPTIMAL_POINT: f64 = 1e-8;

/// Pushes `point` to a vertex and ends with simplex steps. The nearer the point is to optimal, the fewer they are.
/// `trends` are those of the interior point's partition, or empty.
pub fn crossover(lp: &Lp, point: &Solution, trends: &[f64], budget: &mut Budget) -> Finish {
    let has_optimum = Errors::of(lp, point).worst() <= OPTIMAL_POINT;
    Job { lp, tableau: &mut Tableau::new(Form::new(lp)), budget }.run(|job| {
        push::to_basis(job, point, trends)?;
        cleanup::finish(job, has_optimum)
    })
}
