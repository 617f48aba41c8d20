//! The course of one solve. Each stage either reaches an [`End`] that was checked on the caller's data, or leaves its
//! best point and hands on to the next: the chosen method, the self-dual method, simplex steps, and all of those again
//! without presolve.

use super::reduction::Reduction;
use super::watch::{Trouble, Watch};
use super::{Method, Observer, Outcome, PresolveLevel, Progress, Settings, Status};
use crate::crossover::{self, Finish};
use crate::ipm::{Core, Path};
use crate::model::{Basis, Errors, Lp, Solution};
use crate::parallel::Team;
use crate::presolve::{Presolved, presolve};
use std::time::Instant;

/// A point within this many times the tolerance is a reasonable estimate, and a good start for simplex steps.
const NEARLY_OPTIMAL: f64 = 1e3;

enum End {
    /// The answer that goes with it is the run's best.
    Status(Status),
    /// The LP is unbounded if it is feasible.
    ImprovingRay(Vec<f64>),
}

struct Answer {
    solution: Solution,
    errors: Errors,
    basis: Option<Basis>,
}

pub struct Run<'a> {
    settings: Settings,
    observer: &'a mut dyn Observer,
    team: Team,
    progress: Progress,
    started: f64,
    deadline: Option<Instant>,
    /// Whether the observer has seen a starting point.
    announced: bool,
    diverged: bool,
    best: Option<Answer>,
}

impl<'a> Run<'a> {
    pub fn new(settings: &Settings, observer: &'a mut dyn Observer) -> Self {
        Self {
            settings: settings.clone(),
            observer,
            team: Team::new(settings.threads),
            progress: Progress::default(),
            started: settings.clock.now(),
            deadline: settings.time_limit.and_then(|limit| Instant::now().checked_add(limit)),
            announced: false,
            diverged: false,
            best: None,
        }
    }

    pub fn solve(mut self, lp: &Lp) -> Outcome {
        let status = match self.settle(lp) {
            End::Status(status) => status,
            End::ImprovingRay(ray) => self.find_feasible_point(lp, ray),
        };
        let Answer { solution, errors, basis } = self.best.take().unwrap_or_else(|| {
            let solution = Solution::origin(lp);
            Answer { errors: Errors::of(lp, &solution), solution, basis: None }
        });
        self.progress.total.seconds = self.settings.clock.now() - self.started;
        Outcome { status, solution, errors, basis, progress: self.progress }
    }

    /// Decides between unbounded and infeasible on both sides.
    fn find_feasible_point(&mut self, lp: &Lp, ray: Vec<f64>) -> Status {
        (self.settings.feasibility_only, self.settings.crossover, self.best) = (true, false, None);
        let end = self.settle(&lp.without_objective());
        if let Some(best) = &mut self.best {
            best.errors = Errors::of(lp, &best.solution);
        }
        match end {
            End::Status(Status::Optimal) => Status::Unbounded(ray),
            End::Status(Status::Suboptimal) | End::ImprovingRay(_) => Status::Stalled,
            End::Status(status) => status,
        }
    }

    fn settle(&mut self, original: &Lp) -> End {
        let presolved = self.with_presolve(original);
        presolved.or_else(|| self.solve_reduction(Reduction { original, presolved: None })).unwrap_or_else(|| {
            End::Status(match () {
                () if self.is_nearly_optimal() => Status::Suboptimal,
                () if self.diverged => Status::SeemsInfeasibleOrUnbounded,
                () => Status::Stalled,
            })
        })
    }

    fn with_presolve(&mut self, original: &Lp) -> Option<End> {
        if self.settings.presolve == PresolveLevel::Off {
            return None;
        }
        let start = self.settings.clock.now();
        let presolved = presolve(original, self.settings.presolve);
        self.progress.presolve_seconds += self.settings.clock.now() - start;
        let unreduced = Reduction { original, presolved: None };
        match presolved {
            Presolved::Reduced(reduced) => self.solve_reduction(Reduction { original, presolved: Some(&reduced) }),
            Presolved::Infeasible(y) => unreduced.infeasibility_ray(y).map(|y| End::Status(Status::Infeasible(y))),
            Presolved::DualInfeasible(direction) => unreduced.improving_ray(direction).map(End::ImprovingRay),
        }
    }

    fn solve_reduction(&mut self, reduction: Reduction) -> Option<End> {
        let mut core = self.set_up(reduction);
        let chosen = self.settings.method;
        if chosen == Method::Centre {
            return self.follow(reduction, &mut core, chosen).0;
        }
        let mut reached = None;
        for method in [chosen, Method::SelfDual].into_iter().take(if chosen == Method::SelfDual { 1 } else { 2 }) {
            let (end, point) = self.follow(reduction, &mut core, method);
            match end {
                Some(End::Status(Status::Optimal)) if self.settings.crossover => {
                    drop(core);
                    let unreduced = Reduction { presolved: None, ..reduction };
                    let again = |run: &mut Self| {
                        reduction.presolved.and_then(|_| run.simplex(unreduced, &reduction.solution(point.clone())))
                    };
                    return self.simplex(reduction, &point).or_else(|| again(self)).or(end);
                }
                Some(end) => return Some(end),
                None if self.is_nearly_optimal() => {
                    if let Some(end) = self.simplex(reduction, &point) {
                        return Some(end);
                    }
                }
                None => reached = Some(point),
            }
        }
        drop(core);
        self.simplex(reduction, &reached?)
    }

    fn set_up(&mut self, reduction: Reduction) -> Core {
        let (lp, settings, start) = (reduction.lp(), &self.settings, self.settings.clock.now());
        let core = Core::new(lp, settings, &mut self.team);
        self.progress.analysis_seconds += settings.clock.now() - start;
        self.progress.setup_seconds += settings.clock.now() - start;
        if !self.announced {
            let mut report = core.report();
            report.reductions = reduction.presolved.map(|(_, undo)| undo.reductions()).unwrap_or_default();
            self.observer.presolved(&report);
        }
        core
    }

    /// Iterates with one method. Also returns its best point in the variables of the reduced LP.
    fn follow(&mut self, reduction: Reduction, core: &mut Core, method: Method) -> (Option<End>, Solution) {
        let (lp, settings, mut start) = (reduction.lp(), self.settings.clone(), self.settings.clock.now());
        let mut path = self.team.run(|| Path::start(core, lp, method, &settings));
        self.progress.setup_seconds += settings.clock.now() - start;
        let (mut watch, mut fresh) =
            (Watch::new(settings.trajectory.patience.filter(|_| method == Method::Trajectory)), true);
        self.progress.restarted = self.announced;
        let end = loop {
            path.describe(&mut self.progress);
            if let Some(step) = self.progress.trajectory {
                self.settings.trajectory.accuracy.anchor(step.measures);
            }
            self.progress.last.seconds = settings.clock.now() - start;
            self.progress.total += self.progress.last;
            self.progress.total.seconds = settings.clock.now() - self.started;
            // The observer sees each iteration number once, so not the starting point of a second method.
            let shown = !fresh || !std::mem::replace(&mut self.announced, true);
            let stopped =
                shown && self.observer.iteration(&self.progress, &|| reduction.solution(path.solution(lp))).is_break();
            self.progress.restarted &= !shown;
            if stopped {
                break Some(End::Status(Status::Stopped));
            }
            let is_ready = path.is_ready(&settings).unwrap_or_else(|| self.may_be_optimal(&path));
            if let Some(point) = if is_ready { Some(path.solution(lp)) } else { path.pounce(lp, settings.tolerance) }
                && self.offer(reduction.original, reduction.solution(point.clone()), None)
            {
                return (Some(End::Status(Status::Optimal)), point);
            }
            if let Some(end) = proof(reduction, &path).or_else(|| self.limit().map(End::Status)) {
                break Some(end);
            }
            let own_trouble = path.is_hopeless().map(|hopeless| hopeless.then_some(Trouble::Stalled));
            if let Some(trouble) = own_trouble.unwrap_or_else(|| watch.judge(path.measures(), &self.progress)) {
                self.diverged |= trouble == Trouble::Diverged;
                break None;
            }
            start = settings.clock.now();
            self.progress.restarted |= path.augment_if_needed(&mut self.team);
            self.team.run(|| path.step());
            self.progress.iteration += 1;
            fresh = false;
        };
        let point = path.best_solution(lp);
        let optimal = self.offer(reduction.original, reduction.solution(point.clone()), None);
        (end.or((optimal && self.best_is_trusted(&path)).then_some(End::Status(Status::Optimal))), point)
    }

    fn best_is_trusted(&self, path: &Path) -> bool {
        path.best_error() <= NEARLY_OPTIMAL * self.settings.tolerance
    }

    /// The tests on the scaled form, which decide whether the check on the caller's data is worth making.
    fn may_be_optimal(&self, path: &Path) -> bool {
        let (measures, tolerance) = (path.measures(), self.settings.tolerance);
        if self.settings.feasibility_only {
            return measures.primal_infeasibility() <= tolerance;
        }
        let accurate = self.settings.method != Method::SelfDual
            || self.progress.self_dual.is_none_or(|embedding| embedding.accuracy <= self.settings.self_dual_tolerance);
        accurate && measures.worst() <= tolerance && path.unscaled_gap() <= tolerance
    }

    fn limit(&self) -> Option<Status> {
        if self.progress.iteration >= self.settings.iteration_limit {
            return Some(Status::IterationLimit);
        }
        self.deadline.is_some_and(|deadline| Instant::now() >= deadline).then_some(Status::TimeLimit)
    }

    /// Goes from `point` of the reduced LP to a vertex or a ray of the caller's.
    fn simplex(&mut self, reduction: Reduction, point: &Solution) -> Option<End> {
        let start = self.settings.clock.now();
        let finish = crossover::crossover(reduction.lp(), point, self.deadline);
        let end = self.conclude(reduction, finish);
        self.progress.crossover_seconds += self.settings.clock.now() - start;
        end
    }

    fn conclude(&mut self, reduction: Reduction, finish: Finish) -> Option<End> {
        let original = reduction.original;
        match finish {
            Finish::Vertex(solution, basis) => {
                let (solution, basis) = reduction.vertex(solution, basis);
                if reduction.presolved.is_some()
                    && self.error(&Errors::of(original, &solution)) > self.settings.tolerance
                {
                    let finish = crossover::reoptimise(original, &basis, self.deadline);
                    return self.conclude(Reduction { original, presolved: None }, finish);
                }
                self.offer(original, solution, Some(basis)).then_some(End::Status(Status::Optimal))
            }
            Finish::Infeasible(y) => reduction.infeasibility_ray(y).map(|y| End::Status(Status::Infeasible(y))),
            Finish::Unbounded(_, direction) => reduction.improving_ray(direction).map(End::ImprovingRay),
            Finish::TimeLimit => Some(End::Status(Status::TimeLimit)),
            Finish::Failed => None,
        }
    }

    /// Checks a solution on the caller's data, and keeps it if it is optimal or the best so far. Returns whether it is
    /// optimal.
    fn offer(&mut self, original: &Lp, mut solution: Solution, basis: Option<Basis>) -> bool {
        if self.settings.feasibility_only {
            solution.y.fill(0.0);
            solution.z.fill(0.0);
        }
        let errors = Errors::of(original, &solution);
        let Settings { method, tolerance, ref trajectory, .. } = self.settings;
        let optimal = match method {
            Method::Trajectory => trajectory.accuracy.accepts(original, &solution, &errors, tolerance),
            _ => self.error(&errors) <= tolerance,
        };
        if optimal || self.best.as_ref().is_none_or(|best| self.error(&errors) < self.error(&best.errors)) {
            self.best = Some(Answer { solution, errors, basis });
        }
        optimal
    }

    fn error(&self, errors: &Errors) -> f64 {
        if self.settings.feasibility_only { errors.infeasibility() } else { errors.worst() }
    }

    fn is_nearly_optimal(&self) -> bool {
        self.best.as_ref().is_some_and(|best| self.error(&best.errors) <= NEARLY_OPTIMAL * self.settings.tolerance)
    }
}

/// A ray that the iterate shows and the caller's data confirm.
fn proof(reduction: Reduction, path: &Path) -> Option<End> {
    let infeasible = path.infeasibility_ray(reduction.lp(), |y| reduction.infeasibility_ray(y));
    let improving = || path.improving_ray(reduction.lp(), |direction| reduction.improving_ray(direction));
    infeasible.map(|y| End::Status(Status::Infeasible(y))).or_else(|| improving().map(End::ImprovingRay))
}
