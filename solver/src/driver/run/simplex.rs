//! Simplex steps: for a basis, or to finish what the interior point could not.

use super::{End, Run};
use crate::crossover::crossover;
use crate::driver::record::{self, Record, Source};
use crate::driver::reduction::Reduction;
use crate::driver::{Method, Progress, Settings, Status};
use crate::model::{Errors, Lp, Solution};
use crate::simplex::{self, Budget, Finish, Halt, Report};

impl Run<'_> {
    /// From an optimum of the reduced LP to a vertex: in that LP, or failing that in the caller's.
    pub(super) fn cross_over(&mut self, reduction: Reduction, optimum: Solution) -> Option<End> {
        self.simplex(reduction, &optimum).or_else(|| {
            reduction.presolved?;
            self.simplex(Reduction { presolved: None, ..reduction }, &reduction.solution(optimum))
        })
    }

    /// Goes from `point` of the reduced LP to a vertex or a ray of the caller's.
    pub(super) fn simplex(&mut self, reduction: Reduction, point: &Solution) -> Option<End> {
        let finish = self.with_budget(reduction.lp(), |budget| crossover(reduction.lp(), point, budget));
        self.conclude(reduction, finish)
    }

    /// Runs simplex steps on `lp` within the solve's limits, shows them to the observer, and counts them.
    pub(super) fn with_budget<T>(&mut self, lp: &Lp, steps: impl FnOnce(&mut Budget) -> T) -> T {
        let Self { settings, progress, observer, .. } = self;
        let (start, before) = (settings.clock.now(), progress.simplex_iterations);
        let mut show = |report: &Report| {
            let Report { iterations, objective, primal_infeasibility, dual_infeasibility } = *report;
            observer.simplex(&Progress {
                simplex_iterations: before + iterations,
                primal_objective: objective,
                primal_infeasibility,
                dual_infeasibility,
                ..*progress
            })
        };
        let mut budget = Budget::generous(lp, settings.deadline);
        budget.watcher = Some(&mut show);
        if settings.method == Method::Simplex {
            budget.iteration_limit = settings.iteration_limit.saturating_sub(before);
        }
        let result = steps(&mut budget);
        let iterations = budget.iterations;
        progress.simplex_iterations += iterations;
        progress.crossover_seconds += settings.clock.now() - start;
        result
    }

    pub(super) fn conclude(&mut self, reduction: Reduction, finish: Finish) -> Option<End> {
        let original = reduction.original;
        match finish {
            Finish::Vertex(solution, basis) => {
                let (solution, basis) = reduction.vertex(solution, basis);
                if reduction.presolved.is_some()
                    && record::error(&self.settings, &Errors::of(original, &solution)) > self.settings.tolerance
                {
                    let finish = self.with_budget(original, |budget| simplex::reoptimise(original, &basis, budget));
                    return self.conclude(Reduction { original, presolved: None }, finish);
                }
                self.offer(original, solution, Source::Simplex(Some(basis)))
            }
            Finish::Infeasible(y) => reduction.infeasibility_ray(y).map(|y| End::Status(Status::Infeasible(y))),
            Finish::Unbounded(point, direction) => {
                let ray = reduction.improving_ray(direction)?;
                Some(self.unbounded_from(reduction, point, ray))
            }
            Finish::Halted(Halt::TimeLimit) => Some(End::Status(Status::TimeLimit)),
            Finish::Halted(Halt::IterationLimit) => Some(End::Status(Status::IterationLimit)),
            Finish::Halted(Halt::Stopped) => Some(End::Status(Status::Stopped)),
            Finish::Halted(Halt::WorkLimit) | Finish::Failed => None,
        }
    }

    /// A `point` that is feasible on the caller's data too saves the search for one.
    fn unbounded_from(&mut self, reduction: Reduction, point: Solution, ray: Vec<f64>) -> End {
        let feasibility =
            Settings { feasibility_only: true, tolerance: self.settings.tolerance, ..Settings::default() };
        let mut record = Record::default();
        if !record.offer(reduction.original, &feasibility, reduction.solution(point), Source::Simplex(None)) {
            return End::ImprovingRay(ray);
        }
        self.record = record;
        End::Status(Status::Unbounded(ray))
    }
}
