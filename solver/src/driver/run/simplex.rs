//! Simplex steps: for a basis, or to finish what the interior point could not.

use super::{End, Run};
use crate::driver::record::{Answer, Grade, Record, Source};
use crate::driver::reduction::Reduction;
use crate::driver::{Method, Progress, Settings, Status, effort, stopping};
use crate::methods::crossover::crossover;
use crate::methods::precise;
use crate::methods::simplex::{Budget, Finish, Halt, Report};
use crate::model::{Lp, Solution};

impl Run<'_> {
    /// Goes from `point` of the reduced LP to a vertex or a ray of the caller's: by simplex steps in that LP, failing
    /// that in the caller's, and failing that by refinement.
    pub(super) fn simplex(&mut self, reduction: Reduction, point: &Solution) -> Option<End> {
        let original = reduction.original;
        let is_for_doubt = !self.settings.crossover && self.record.is_in_doubt();
        let patience = if is_for_doubt { effort::for_doubt(reduction.lp(), &self.progress) } else { u64::MAX };
        let finish = self.with_budget(reduction.lp(), |budget| {
            budget.work_limit = budget.work_limit.min(patience);
            crossover(reduction.lp(), point, &[], budget)
        });
        let is_spent = matches!(finish, Finish::Halted(Halt::WorkLimit));
        self.conclude(reduction, finish).or_else(|| match reduction.presolved {
            _ if is_spent => None,
            Some(_) => self.simplex(Reduction { original, presolved: None }, &reduction.solution(point.clone())),
            None => self.refine(original, &precise::statuses_near(original, point)),
        })
    }

    /// Runs simplex steps on `lp` within the solve's limits, shows them to the observer, and counts them.
    pub(super) fn with_budget<T>(&mut self, lp: &Lp, steps: impl FnOnce(&mut Budget) -> T) -> T {
        let Self { settings, progress, observer, .. } = self;
        let (start, before) = (settings.clock.now(), progress.simplex_iterations);
        let is_watched = observer.follows_steps();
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
        budget.watcher = is_watched.then_some(&mut show);
        if settings.method == Method::Simplex {
            budget.iteration_limit = settings.iteration_limit.saturating_sub(before);
        }
        let result = steps(&mut budget);
        let Budget { iterations, work, .. } = budget;
        progress.simplex_work += work;
        progress.simplex_iterations += iterations;
        progress.crossover_seconds += settings.clock.now() - start;
        result
    }

    /// Takes the result of simplex steps back to the caller's data.
    pub(super) fn conclude(&mut self, reduction: Reduction, finish: Finish) -> Option<End> {
        let original = reduction.original;
        match finish {
            Finish::Vertex(solution, basis) => self.conclude_vertex(reduction, solution, basis, None),
            Finish::Infeasible(y) => reduction.infeasibility_ray(y).map(|y| End::Status(Status::Infeasible(y))),
            Finish::Unbounded(point, direction) => {
                let ray = reduction.improving_ray(direction)?;
                Some(self.unbounded_from(original, reduction.solution(point), Source::Simplex(None), ray))
            }
            Finish::Halted(Halt::TimeLimit) => Some(End::Status(Status::TimeLimit)),
            Finish::Halted(Halt::IterationLimit) => Some(End::Status(Status::IterationLimit)),
            Finish::Halted(Halt::Stopped) => Some(End::Status(Status::Stopped)),
            Finish::Halted(Halt::WorkLimit) | Finish::Failed => None,
        }
    }

    /// A `point` that is feasible on the caller's data too saves the search for one.
    pub(super) fn unbounded_from(&mut self, original: &Lp, point: Solution, source: Source, ray: Vec<f64>) -> End {
        let feasibility =
            Settings { feasibility_only: true, tolerance: self.settings.tolerance, ..Settings::default() };
        let answer = Answer::graded(original, &feasibility, &*stopping::rule_for(&feasibility), point, source);
        if answer.grade != Grade::Accepted {
            return End::ImprovingRay(ray);
        }
        self.record = Record::default();
        self.record.offer(answer);
        End::Status(Status::Unbounded(ray))
    }
}
