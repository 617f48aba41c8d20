//! A solve from end to end: presolve, the interior point, crossover, undo, and the check on the caller's data.

pub mod centre;
mod effort;
pub mod near_miss;
mod observer;
mod record;
mod reduction;
mod run;
pub mod separable;
mod settings;
mod stopping;
#[cfg(test)]
mod tests;
mod warm;
mod watch;

pub use crate::base::parallel::default_threads;
pub use crate::base::{
    Clock, Correctors, Deadline, Formulation, Method, PresolveLevel, PresolveReport, Progress, Scaling,
    SelfDualProgress, Work,
};
pub use crate::methods::interior::LinearSolver;
pub use observer::Observer;
pub use settings::*;
pub use warm::WarmStart;

use crate::model::{Basis, Lp, Solution};
use crate::verify::Errors;

#[derive(Clone, Debug, PartialEq)]
pub enum Status {
    /// The residuals and the gap were checked on the caller's data. Under `feasibility_only`: feasible.
    Optimal,
    /// With row multipliers that pass [`Lp::is_infeasibility_ray`].
    Infeasible(Vec<f64>),
    /// With a direction that passes [`Lp::is_improving_ray`]. The solution's `x` is feasible.
    Unbounded(Vec<f64>),
    /// The primal-dual iterates diverged, and no proof of the cause was found.
    SeemsInfeasibleOrUnbounded,
    /// No further progress, at a point that is nearly optimal.
    Suboptimal,
    /// No further progress.
    Stalled,
    IterationLimit,
    TimeLimit,
    /// The observer ended the solve.
    Stopped,
}

#[derive(Debug)]
pub struct Outcome {
    pub status: Status,
    /// In the caller's variables. Without an optimum, the best point that was reached.
    pub solution: Solution,
    /// Of `solution`, on the caller's data.
    pub errors: Errors,
    /// After a crossover.
    pub basis: Option<Basis>,
    /// The totals of the whole solve, with the measures of `solution`.
    pub progress: Progress,
}

pub fn solve(lp: &Lp, settings: &Settings, observer: &mut dyn Observer) -> Outcome {
    solve_from(lp, None, settings, observer)
}

/// [`solve`] for a model that keeps its basis. `Method::Auto` and `Method::Simplex` start from it.
pub fn resolve(lp: &Lp, warm: &mut WarmStart, settings: &Settings, observer: &mut dyn Observer) -> Outcome {
    let outcome = solve_from(lp, Some(warm), settings, observer);
    warm.remember(lp, &outcome);
    outcome
}

fn solve_from(lp: &Lp, warm: Option<&mut WarmStart>, settings: &Settings, observer: &mut dyn Observer) -> Outcome {
    let run = run::Run::new(settings, observer);
    let without_objective = settings.feasibility_only.then(|| lp.without_objective());
    let lp = without_objective.as_ref().unwrap_or(lp);
    let outcome = run.solve(lp, warm);
    if settings.reviews_infeasibility { near_miss::review(lp, settings, outcome) } else { outcome }
}
