//! Reductions of an LP before it is solved, and their undo. `docs/internals/presolve.md` lists the rules,
//! most of which are those of [AndersenAndersen95] and [AchterbergEtAl20].
//!
//! `problem` holds the LP while it changes, `schedule` tries the rules, and `undo` takes answers back. Each family of
//! rules has a file, with its undo records.

mod activity;
#[cfg(test)]
mod checks;
mod columns;
mod dependent;
mod dominated;
mod dynamic_matrix;
mod interval;
mod parallel;
mod problem;
mod propagation;
mod rows;
mod schedule;
mod slack;
mod substitution;
#[cfg(test)]
mod tests;
pub(super) mod tolerance;
mod undo;

pub use super::symmetry::Folding;
pub use undo::Postsolve;

use crate::base::{Deadline, PresolveLevel};
use crate::model::Lp;
use problem::{Problem, Ray, Step};

pub enum Presolved {
    /// The smaller LP, possibly with no rows or columns. Its offset keeps the objective value the same.
    Reduced(Box<(Lp, Postsolve)>),
    /// Row multipliers of the original LP that should pass [`Lp::is_infeasibility_ray`].
    Infeasible(Vec<f64>),
    /// A direction in the original columns that should pass [`Lp::is_improving_ray`].
    DualInfeasible(Vec<f64>),
}

/// Once the `deadline` has passed, it keeps what it has found.
pub fn presolve(lp: &Lp, level: PresolveLevel, deadline: Deadline) -> Presolved {
    let mut problem = Problem::new(lp);
    let step = schedule::reduce(&mut problem, level, deadline);
    conclude(lp, problem, step)
}

/// Presolves the folded LP. Answers go back to the LP that was folded.
pub fn presolve_folded(folding: Folding, deadline: Deadline) -> Presolved {
    match presolve(&folding.lp, PresolveLevel::Full, deadline) {
        Presolved::Reduced(mut reduced) => {
            reduced.1.folding = Some(folding);
            Presolved::Reduced(reduced)
        }
        Presolved::Infeasible(y) => Presolved::Infeasible(folding.multipliers(&y)),
        Presolved::DualInfeasible(direction) => Presolved::DualInfeasible(folding.values(&direction)),
    }
}

fn conclude(lp: &Lp, problem: Problem, last_step: Step) -> Presolved {
    match last_step {
        Ok(()) => Presolved::Reduced(Box::new(problem.finish())),
        Err(Ray::Infeasible(y)) => {
            Presolved::Infeasible(problem.postsolve.restore_infeasibility_ray(lp, y.into_iter()))
        }
        Err(Ray::Improving(x)) => Presolved::DualInfeasible(problem.postsolve.restore_improving_ray(lp, x.into_iter())),
    }
}
