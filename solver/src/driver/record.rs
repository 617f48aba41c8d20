//! The best answer of a solve so far, and the test that makes it an optimum.

use super::{Method, Settings};
use crate::model::{Basis, Errors, Lp, Solution};

/// A point within this many times the tolerance is a reasonable estimate, and a good start for simplex steps.
pub const NEARLY_OPTIMAL: f64 = 1e3;

/// In the caller's variables, and measured on the caller's data.
pub struct Answer {
    pub solution: Solution,
    pub errors: Errors,
    pub basis: Option<Basis>,
}

pub enum Source {
    /// The residual is that of the LP that was iterated on: presolve may write off a small cost beside huge ones.
    Iterate {
        column_residual: f64,
    },
    Simplex(Option<Basis>),
}

#[derive(Default)]
pub struct Record {
    best: Option<Answer>,
}

impl Record {
    /// Keeps a solution if it is optimal or the best so far. Returns whether it is optimal.
    pub fn offer(&mut self, lp: &Lp, settings: &Settings, mut solution: Solution, source: Source) -> bool {
        if settings.feasibility_only {
            solution.y.fill(0.0);
            solution.z.fill(0.0);
        }
        let (mut errors, mut basis) = (Errors::of(lp, &solution), None);
        match source {
            Source::Iterate { column_residual } => errors.column_residual = column_residual,
            Source::Simplex(of_vertex) => basis = of_vertex,
        }
        let optimal = match settings.method {
            Method::Trajectory => settings.trajectory.accuracy.accepts(lp, &solution, &errors, settings.tolerance),
            _ => error(settings, &errors) <= settings.tolerance,
        };
        if optimal || self.best.as_ref().is_none_or(|best| error(settings, &errors) < error(settings, &best.errors)) {
            self.best = Some(Answer { solution, errors, basis });
        }
        optimal
    }

    pub fn is_nearly_optimal(&self, settings: &Settings) -> bool {
        self.best.as_ref().is_some_and(|best| error(settings, &best.errors) <= NEARLY_OPTIMAL * settings.tolerance)
    }

    /// The best solution, which from now on has no basis.
    pub fn without_basis(&mut self) -> Option<&Solution> {
        let best = self.best.as_mut()?;
        best.basis = None;
        Some(&best.solution)
    }

    /// For an answer that was found under another objective.
    pub fn measure_on(&mut self, lp: &Lp) {
        if let Some(best) = &mut self.best {
            best.errors = Errors::of(lp, &best.solution);
        }
    }

    /// With nothing on offer, the answer is the point of the bounds nearest to zero.
    pub fn into_answer(self, lp: &Lp) -> Answer {
        self.best.unwrap_or_else(|| {
            let solution = Solution::origin(lp);
            Answer { errors: Errors::of(lp, &solution), solution, basis: None }
        })
    }
}

/// The measure that the tolerance bounds.
pub fn error(settings: &Settings, errors: &Errors) -> f64 {
    if settings.feasibility_only { errors.infeasibility() } else { errors.worst() }
}
