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

pub use undo::Postsolve;

use super::Transform;
use crate::base::Deadline;
use crate::model::Lp;
use crate::options::Presolve;
use crate::verify::{self, Candidate};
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
pub fn presolve(lp: &Lp, level: Presolve, deadline: Deadline) -> Presolved {
    let mut problem = Problem::new(lp);
    let step = schedule::reduce(&mut problem, level, deadline);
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

impl Transform for (Lp, Postsolve) {
    fn name(&self) -> &'static str {
        "presolved"
    }

    fn lp(&self) -> &Lp {
        &self.0
    }

    fn reductions(&self) -> Vec<(&'static str, usize)> {
        self.1.reductions()
    }

    fn restore(&self, parent: &Lp, point: &Candidate) -> Candidate {
        let source = point.source.clone();
        let Some(basis) = &point.basis else {
            return Candidate { solution: self.1.solution(parent, &point.solution), basis: None, source };
        };
        let (solution, basis) = self.1.vertex(parent, &point.solution, basis);
        Candidate { solution, basis: Some(basis), source }
    }

    fn restore_ray(&self, parent: &Lp, ray: verify::Ray) -> verify::Ray {
        match ray {
            verify::Ray::Farkas(y) => verify::Ray::Farkas(self.1.infeasibility_ray(parent, &y)),
            verify::Ray::Improving(direction) => verify::Ray::Improving(self.1.improving_ray(parent, &direction)),
        }
    }
}
