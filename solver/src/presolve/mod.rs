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
mod tolerance;
mod undo;

pub use undo::Postsolve;

use crate::base::PresolveLevel;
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

pub fn presolve(lp: &Lp, level: PresolveLevel) -> Presolved {
    let mut problem = Problem::new(lp);
    let step = schedule::reduce(&mut problem, level);
    conclude(lp, problem, step)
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
