//! Simplex steps: for a basis, or to finish what the interior point could not.

use super::{End, Run};
use crate::crossover::crossover;
use crate::driver::record::{Answer, Grade, Record, Source};
use crate::driver::reduction::Reduction;
use crate::driver::{Method, Progress, Settings, Status, stopping};
use crate::model::{Basis, Lp, Solution};
use crate::refinement;
use crate::simplex::{Budget, Finish, Halt, Report, Simplex};

impl Run<'_> {
    /// Goes from `point` of the reduced LP to a vertex or a ray of the caller's: by simplex steps in that LP, failing
    /// that in the caller's, and failing that by refinement.
    pub(super) fn simplex(&mut self, reduction: Reduction, point: &Solution) -> Option<End> {
        let original = reduction.original;
        let finish = self.with_budget(reduction.lp(), |budget| crossover(reduction.lp(), point, budget));
        let is_spent = matches!(finish, Finish::Halted(Halt::WorkLimit));
        self.conclude(reduction, finish).or_else(|| match reduction.presolved {
            _ if is_spent => None,
            Some(_) => self.simplex(Reduction { original, presolved: None }, &reduction.solution(point.clone())),
            None => self.refine(original, &refinement::statuses_near(original, point)),
        })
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

    /// A vertex that fails on the caller's data, or is in doubt, gets more steps there with tighter tolerances, and
    /// failing that is refined. `solver` is the one that found it, if that works on the caller's LP.
    pub(super) fn conclude_vertex(
        &mut self,
        reduction: Reduction,
        solution: Solution,
        basis: Basis,
        mut solver: Option<&mut Simplex>,
    ) -> Option<End> {
        let (original, (solution, basis)) = (reduction.original, reduction.vertex(solution, basis));
        let Some(mut start) = self.offer_vertex(original, solution, basis, solver.as_deref_mut()) else {
            return self.optimum();
        };
        let (has_optimum, mut own) = (self.record.passes(), None);
        let solver = solver.unwrap_or_else(|| own.insert(Simplex::from_basis(original, &start)));
        match self.with_budget(original, |budget| solver.polish(original, has_optimum, budget)) {
            Finish::Vertex(solution, basis) => match self.offer_vertex(original, solution, basis, Some(solver)) {
                Some(basis) => start = basis,
                None => return self.optimum(),
            },
            finish @ Finish::Halted(halt) if halt != Halt::WorkLimit => return self.conclude(reduction, finish),
            _ => {}
        }
        drop(own);
        self.refine(original, &start).or_else(|| self.optimum())
    }

    /// Returns the basis, unless the vertex ends the solve.
    fn offer_vertex(&mut self, lp: &Lp, point: Solution, basis: Basis, solver: Option<&mut Simplex>) -> Option<Basis> {
        let mut answer = self.grade_vertex(lp, point, Source::Simplex(Some(basis)));
        if let (Grade::InDoubt(_), Some(solver), Some(basis)) = (answer.grade, solver, &answer.basis)
            && solver.is_exactly_optimal(lp, basis)
        {
            answer.grade = Grade::Accepted;
        }
        let is_final = answer.grade == Grade::Accepted || self.is_preliminary;
        let basis = answer.basis.as_ref().filter(|_| !is_final).cloned();
        self.record.offer(answer);
        basis
    }

    /// Settles the verdict in extra precision. A vertex that still fails the check has the best that doubles can give.
    pub(super) fn refine(&mut self, original: &Lp, start: &Basis) -> Option<End> {
        let finish = self.with_budget(original, |budget| refinement::refine(original, start, budget));
        match finish {
            Finish::Vertex(solution, basis) => {
                let answer = self.grade_vertex(original, solution, Source::Refinement(Some(basis)));
                self.record.offer(answer);
                let is_near = self.record.is_nearly_optimal(&self.settings);
                self.optimum().or(is_near.then_some(End::Status(Status::Suboptimal)))
            }
            Finish::Unbounded(point, ray) => Some(self.unbounded_from(original, point, Source::Refinement(None), ray)),
            finish => self.conclude(Reduction { original, presolved: None }, finish),
        }
    }

    fn grade_vertex(&self, original: &Lp, solution: Solution, source: Source) -> Answer {
        let mut answer = Answer::graded(original, &self.settings, &*self.rule, solution, source);
        answer.hold_to_second_tolerance(&self.settings);
        answer
    }

    /// A `point` that is feasible on the caller's data too saves the search for one.
    fn unbounded_from(&mut self, original: &Lp, point: Solution, source: Source, ray: Vec<f64>) -> End {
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
