//! The iterations of one interior-point method: report, test for an end, step.

use super::{End, Run};
use crate::driver::record::{NEARLY_OPTIMAL, Source};
use crate::driver::reduction::Reduction;
use crate::driver::watch::{Trouble, Watch};
use crate::driver::{Method, Settings, Status};
use crate::ipm::{Core, Path};
use crate::model::Solution;
use std::ops::ControlFlow;

impl Run<'_> {
    /// Iterates with one method. Also returns its best point in the variables of the reduced LP.
    pub(super) fn follow(&mut self, reduction: Reduction, core: &mut Core, method: Method) -> (Option<End>, Solution) {
        let (lp, settings, mut start) = (reduction.lp(), self.settings.clone(), self.settings.clock.now());
        let mut path = self.team.run(|| Path::start(core, lp, method, &settings.for_ipm()));
        self.progress.setup_seconds += settings.clock.now() - start;
        let mut watch = Watch::new(settings.trajectory.patience.filter(|_| method == Method::Trajectory));
        // The observer sees each iteration number once, so not the starting point of a second method.
        let mut is_new = !std::mem::replace(&mut self.announced, true);
        self.progress.restarted = !is_new;
        let end = loop {
            self.note_progress(&mut path, start);
            if is_new && self.show(reduction, &path).is_break() {
                break Some(End::Status(Status::Stopped));
            }
            if let Some(point) = self.candidate(reduction, &mut path)
                && let Some(end) = self.offer_iterate(reduction, &point)
            {
                return (Some(end), point);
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
            is_new = true;
        };
        let point = path.best_solution(lp);
        let optimal = self.offer_iterate(reduction, &point);
        let is_trusted = path.best_error() <= NEARLY_OPTIMAL * settings.tolerance;
        (end.or(optimal.filter(|_| is_trusted)), point)
    }

    fn offer_iterate(&mut self, reduction: Reduction, point: &Solution) -> Option<End> {
        let column_residual = reduction.lp().worst_column_residual(point, self.settings.tolerance);
        self.offer(reduction.original, reduction.solution(point.clone()), Source::Iterate { column_residual })
    }

    /// Takes in the iteration that began at the time `start`.
    fn note_progress(&mut self, path: &mut Path, start: f64) {
        path.describe(&mut self.progress);
        if let Some(step) = self.progress.trajectory {
            self.settings.trajectory.accuracy.anchor(step.measures);
        }
        let now = self.settings.clock.now();
        self.progress.last.seconds = now - start;
        self.progress.total += self.progress.last;
        self.progress.total.seconds = now - self.started;
    }

    fn show(&mut self, reduction: Reduction, path: &Path) -> ControlFlow<()> {
        let reply = self.observer.iteration(&self.progress, &|| reduction.solution(path.solution(reduction.lp())));
        self.progress.restarted = false;
        reply
    }

    /// A point of the reduced LP that may be optimal.
    fn candidate(&self, reduction: Reduction, path: &mut Path) -> Option<Solution> {
        let Settings { tolerance, feasibility_only, crossover, .. } = self.settings;
        let is_ready =
            path.is_ready(tolerance, feasibility_only, crossover).unwrap_or_else(|| self.may_be_optimal(path));
        if is_ready {
            Some(path.solution(reduction.lp()))
        } else {
            path.pounce(reduction.lp(), self.settings.tolerance)
        }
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
        self.settings.deadline.has_passed().then_some(Status::TimeLimit)
    }
}

/// A ray that the iterate shows and the caller's data confirm.
fn proof(reduction: Reduction, path: &Path) -> Option<End> {
    let infeasible = path.infeasibility_ray(reduction.lp(), |y| reduction.infeasibility_ray(y));
    let improving = || path.improving_ray(reduction.lp(), |direction| reduction.improving_ray(direction));
    infeasible.map(|y| End::Status(Status::Infeasible(y))).or_else(|| improving().map(End::ImprovingRay))
}
