//! From an interior optimum to an optimal vertex and its basis.
//!
//! [`push`] turns the point into a basis, and simplex steps make that basis optimal.

mod given;
mod push;
#[cfg(test)]
mod tests;

pub use given::GivenPoint;

use super::simplex::{conclude, with_budget};
use super::{Context, Ending, Method, Reason};
use crate::methods::simplex::{Budget, Finish, Job, cleanup, form::Form, tableau::Tableau};
use crate::model::{Lp, Solution};
use crate::verify::{Candidate, Errors, Source};
use std::rc::Rc;

/// A point with this error shows that the LP has an optimum, as far as tolerances can tell.
const OPTIMAL_POINT: f64 = 1e-8;

pub struct Crossover;

impl Method for Crossover {
    fn name(&self) -> &'static str {
        "crossover"
    }

    fn run(&self, lp: &Lp, start: Option<&Rc<Candidate>>, cx: &mut Context) -> Ending {
        let Some(start) = start else { return Reason::Unsuited.into() };
        let indicators = if let Source::Partition(indicators) = &start.source { &indicators[..] } else { &[] };
        match with_budget(lp, cx, |budget| crossover(lp, &start.solution, indicators, budget)) {
            // Whether an LP on the edge of feasibility has an optimum is for the interior point to say.
            Finish::Infeasible(_) | Finish::Unbounded(..) if !indicators.is_empty() => Reason::Failed.into(),
            Finish::Halted(halt) if !indicators.is_empty() => {
                cx.propose(start);
                Reason::from(halt).into()
            }
            finish => conclude(finish, Source::Vertex, cx),
        }
    }
}

/// Pushes `point` to a vertex and ends with simplex steps. The nearer the point is to optimal, the fewer they are.
/// `indicators` are those of the interior point's partition, or empty.
pub fn crossover(lp: &Lp, point: &Solution, indicators: &[f64], budget: &mut Budget) -> Finish {
    let has_optimum = Errors::of(lp, point).worst() <= OPTIMAL_POINT;
    Job { lp, tableau: &mut Tableau::new(Form::new(lp)), budget }.run(|job| {
        push::to_basis(job, point, indicators)?;
        cleanup::finish(job, has_optimum)
    })
}
