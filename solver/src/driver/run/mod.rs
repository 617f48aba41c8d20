//! The course of one solve. Each stage either reaches an [`End`] that was checked on the caller's data, or leaves its
//! best point and hands on to the next: the chosen method, the self-dual method, simplex steps, and all of those again
//! without presolve.

mod choice;
mod folded;
mod iterate;
mod simplex;

use super::record::{Answer, Record, Source};
use super::reduction::Reduction;
use super::{Method, Observer, Outcome, PresolveLevel, Progress, Settings, Status, WarmStart};
use crate::base::parallel::Team;
use crate::ipm::Core;
use crate::model::{Lp, Solution};
use crate::presolve::{Presolved, presolve};
use std::ops::ControlFlow;

enum End {
    /// The answer that goes with it is the run's best.
    Status(Status),
    /// The LP is unbounded if it is feasible.
    ImprovingRay(Vec<f64>),
}

pub struct Run<'a> {
    settings: Settings,
    observer: &'a mut dyn Observer,
    team: Team,
    progress: Progress,
    started: f64,
    /// Whether the observer has seen a starting point.
    announced: bool,
    diverged: bool,
    record: Record,
}

impl<'a> Run<'a> {
    pub fn new(settings: &Settings, observer: &'a mut dyn Observer) -> Self {
        Self {
            settings: settings.clone(),
            observer,
            team: Team::new(settings.threads),
            progress: Progress::default(),
            started: settings.clock.now(),
            announced: false,
            diverged: false,
            record: Record::default(),
        }
    }

    pub fn solve(mut self, lp: &Lp, warm: Option<&mut WarmStart>) -> Outcome {
        let status = match warm.and_then(|warm| self.warm_start(lp, warm)).unwrap_or_else(|| self.settle(lp)) {
            End::Status(status) => status,
            End::ImprovingRay(ray) => self.find_feasible_point(lp, ray),
        };
        let is_stopped = status == Status::TimeLimit && self.settings.deadline.is_stop_requested();
        let status = if is_stopped { Status::Stopped } else { status };
        let Answer { solution, errors, basis } = self.record.into_answer(lp);
        self.progress.total.seconds = self.settings.clock.now() - self.started;
        Outcome { status, solution, errors, basis, progress: self.progress }
    }

    /// Decides between unbounded and infeasible on both sides.
    fn find_feasible_point(&mut self, lp: &Lp, ray: Vec<f64>) -> Status {
        (self.settings.feasibility_only, self.settings.crossover, self.record) = (true, false, Record::default());
        let end = self.settle(&lp.without_objective());
        self.record.measure_on(lp);
        match end {
            End::Status(Status::Optimal) => Status::Unbounded(ray),
            End::Status(Status::Suboptimal) | End::ImprovingRay(_) => Status::Stalled,
            End::Status(status) => status,
        }
    }

    fn settle(&mut self, original: &Lp) -> End {
        let presolved = self.with_folding(original).or_else(|| self.with_presolve(original));
        presolved.or_else(|| self.solve_reduction(Reduction { original, presolved: None })).unwrap_or_else(|| {
            End::Status(match () {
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
        if chosen == Method::Centre {
            return self.follow(reduction, &mut core, chosen).0;
        }
        let mut reached = None;
        for method in [chosen, Method::SelfDual].into_iter().take(if chosen == Method::SelfDual { 1 } else { 2 }) {
            let (end, point) = self.follow(reduction, &mut core, method);
            match end {
                Some(End::Status(Status::Optimal)) if self.settings.crossover => {
                    drop(core);
                    return self.cross_over(reduction, point).or(end);
                }
                Some(end) => return Some(end),
                None if self.record.is_nearly_optimal(&self.settings) => {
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
        let core = Core::new(lp, &settings.for_ipm(), &mut self.team);
        self.progress.analysis_seconds += settings.clock.now() - start;
        self.progress.setup_seconds += settings.clock.now() - start;
        if !self.announced {
            let mut report = core.report();
            report.reductions = reduction.presolved.map(|(_, undo)| undo.reductions()).unwrap_or_default();
            self.observer.presolved(&report);
        }
        core
    }

    /// Checks a solution on the caller's data, and gives the end of the solve if it is optimal.
    fn offer(&mut self, original: &Lp, solution: Solution, source: Source) -> Option<End> {
        self.record.offer(original, &self.settings, solution, source).then_some(End::Status(Status::Optimal))
    }
}
