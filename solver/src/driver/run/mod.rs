//! The course of one solve. Each stage either reaches an [`End`] that was checked on the caller's data, or leaves its
//! best point and hands on to the next: the chosen method, the self-dual method, simplex steps, refinement, and all of
//! those again without presolve. An optimum that is in doubt goes on to a vertex, and if need be to refinement.

mod choice;
mod early;
mod folded;
mod iterate;
mod simplex;
mod vertex;

use super::record::{Answer, Record};
use super::reduction::Reduction;
use super::stopping::{self, StoppingRule};
use super::watch::Trouble;
use super::{Method, Observer, Outcome, PresolveLevel, Progress, SelfDualProgress, Settings, Status, WarmStart};
use crate::base::parallel::Team;
use crate::base::platform;
use crate::methods::interior::Draft;
use crate::model::Lp;
use crate::transforms::presolve::{Presolved, presolve};
use crate::verify::Errors;
use std::ops::ControlFlow;

/// About the memory that a solve takes, for each entry, row and column.
const BYTES_PER_ENTRY: usize = 400;

enum End {
    /// The answer that goes with it is the run's best.
    Status(Status),
    /// The LP is unbounded if it is feasible.
    ImprovingRay(Vec<f64>),
}

pub struct Run<'a> {
    settings: Settings,
    rule: Box<dyn StoppingRule>,
    observer: &'a mut dyn Observer,
    team: Team,
    progress: Progress,
    started: f64,
    /// Whether the observer has seen a starting point.
    announced: bool,
    diverged: bool,
    /// Whether the optimum that is sought will only start a crossover, so that a doubt about it can wait.
    is_preliminary: bool,
    /// Whether a crossover by trends has failed, so that the interior point is to go to its end.
    has_crossed_in_vain: bool,
    record: Record,
}

impl<'a> Run<'a> {
    pub fn new(settings: &Settings, observer: &'a mut dyn Observer) -> Self {
        Self {
            settings: settings.clone(),
            rule: stopping::rule_for(settings),
            observer,
            team: Team::new(settings.threads),
            progress: Progress::default(),
            started: settings.clock.now(),
            announced: false,
            diverged: false,
            is_preliminary: false,
            has_crossed_in_vain: false,
            record: Record::default(),
        }
    }

    pub fn solve(mut self, lp: &Lp, warm: Option<&mut WarmStart>) -> Outcome {
        let status = match warm.and_then(|warm| self.warm_start(lp, warm)).unwrap_or_else(|| self.cold_start(lp)) {
            End::Status(status) => status,
            End::ImprovingRay(ray) => self.find_feasible_point(lp, ray),
        };
        let is_stopped = status == Status::TimeLimit && self.settings.deadline.is_stop_requested();
        let status = if is_stopped { Status::Stopped } else { status };
        let Answer { solution, errors, basis, iteration, .. } = self.record.into_answer(lp);
        if iteration != Some(self.progress.iteration) && !matches!(status, Status::Infeasible(_)) {
            describe(&errors, &mut self.progress);
        }
        self.progress.total.seconds = self.settings.clock.now() - self.started;
        Outcome { status, solution, errors, basis, progress: self.progress }
    }

    /// Decides between unbounded and infeasible on both sides.
    fn find_feasible_point(&mut self, lp: &Lp, ray: Vec<f64>) -> Status {
        (self.settings.feasibility_only, self.settings.crossover, self.record) = (true, false, Record::default());
        let end = self.cold_start(&lp.without_objective());
        self.record.measure_on(lp);
        match end {
            End::Status(Status::Optimal) => Status::Unbounded(ray),
            End::Status(Status::Suboptimal) | End::ImprovingRay(_) => Status::Stalled,
            End::Status(status) => status,
        }
    }

    fn cold_start(&mut self, original: &Lp) -> End {
        platform::expect_allocations(
            BYTES_PER_ENTRY * (original.matrix.nonzeros() + original.rows() + original.cols()),
        );
        let presolved = self.with_folding(original).or_else(|| self.with_presolve(original));
        let unreduced = || self.solve_reduction(Reduction { original, presolved: None });
        presolved.or_else(unreduced).unwrap_or_else(|| {
            End::Status(match () {
                () if self.is_out_of_iterations() => Status::IterationLimit,
                () if self.record.is_nearly_optimal(&self.settings) => Status::Suboptimal,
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
        let presolved = presolve(original, self.settings.presolve, self.settings.deadline);
        self.progress.presolve_seconds += self.settings.clock.now() - start;
        self.solve_presolved(original, presolved)
    }

    fn solve_presolved(&mut self, original: &Lp, presolved: Presolved) -> Option<End> {
        let unreduced = Reduction { original, presolved: None };
        match presolved {
            Presolved::Reduced(reduced) => self.solve_reduction(Reduction { original, presolved: Some(&reduced) }),
            Presolved::Infeasible(y) => unreduced.infeasibility_ray(y).map(|y| End::Status(Status::Infeasible(y))),
            Presolved::DualInfeasible(direction) => unreduced.improving_ray(direction).map(End::ImprovingRay),
        }
    }

    fn solve_reduction(&mut self, reduction: Reduction) -> Option<End> {
        let (mut core, chosen) = match self.begin(reduction) {
            ControlFlow::Break(end) => return Some(end),
            ControlFlow::Continue(interior_point) => interior_point,
        };
        let mut trends = None;
        let wanted = self.crosses_by_trends(chosen).then_some(&mut trends);
        let (mut ending, mut point) = self.follow(reduction, &mut core, chosen, wanted);
        if let Some(trends) = trends {
            drop(core);
            return self.cross_by_trends(reduction, &point, &trends);
        }
        if chosen == Method::Centre {
            return ending.ok();
        }
        if let Err(trouble) = ending
            && chosen != Method::SelfDual
            && trouble != Trouble::OutOfIterations
        {
            if (trouble == Trouble::Converged || self.record.is_nearly_optimal(&self.settings))
                && let Some(end) = self.simplex(reduction, &point)
            {
                return Some(end);
            }
            (ending, point) = self.follow(reduction, &mut core, Method::SelfDual, None);
        }
        drop(core);
        match ending {
            Ok(End::Status(Status::Optimal)) if self.settings.crossover || self.record.is_in_doubt() => {
                self.simplex(reduction, &point).or_else(|| self.optimum())
            }
            Ok(end) => Some(end),
            Err(_) => self.simplex(reduction, &point),
        }
    }

    fn is_out_of_iterations(&self) -> bool {
        self.progress.iteration >= self.settings.iteration_limit
    }

    fn announce(&mut self, reduction: Reduction, draft: &Draft) {
        if !self.announced {
            let mut report = draft.report();
            report.reductions = reduction.presolved.map(|(_, undo)| undo.reductions()).unwrap_or_default();
            self.observer.presolved(&report);
        }
    }

    /// For work that needs both the run and its threads.
    fn with_team<T>(&mut self, work: impl FnOnce(&mut Self, &mut Team) -> T) -> T {
        let mut team = std::mem::replace(&mut self.team, Team::new(Some(1)));
        let result = work(self, &mut team);
        self.team = team;
        result
    }

    /// The end of the solve, if its best answer passes the check.
    fn optimum(&self) -> Option<End> {
        self.record.passes().then_some(End::Status(Status::Optimal))
    }
}

/// Replaces the measures of the last iterate by those of another point.
fn describe(errors: &Errors, progress: &mut Progress) {
    (progress.primal_objective, progress.dual_objective) = (errors.primal_objective, errors.dual_objective);
    (progress.primal_infeasibility, progress.dual_infeasibility) = (errors.primal_relative, errors.dual_relative);
    progress.complementarity = errors.gap_relative;
    progress.self_dual = progress.self_dual.map(|embedding| SelfDualProgress {
        primal_infeasibility: errors.primal_relative,
        dual_infeasibility: errors.dual_relative,
        gap: errors.gap_relative,
        accuracy: errors.objective_difference(),
        ..embedding
    });
}
