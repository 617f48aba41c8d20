//! The iterations of one interior-point method: report, test for an end, step.

use super::{End, Run, early};
use crate::driver::record::{Answer, Grade, NEARLY_OPTIMAL, Source};
use crate::driver::reduction::Reduction;
use crate::driver::watch::{Checks, Trouble};
use crate::driver::{Method, Status};
use crate::methods::interior::{Core, Path};
use crate::model::Solution;
use crate::verify::Certificate;
use std::cell::Cell;
use std::ops::ControlFlow;

/// The iterations that a ray which nearly holds is given to become a certificate.
const RAY_PATIENCE: usize = 5;
/// In an LP with fewer entries, another iteration or a vertex settles a doubt as cheaply as polishing does.
const POLISHED_ENTRIES: usize = 2000;

impl Run<'_> {
    /// Iterates with one method. Also returns its best point in the variables of the reduced LP. Given a place for
    /// `trends`, it ends as soon as a crossover can do with them, at a point that is not checked.
    pub(super) fn follow(
        &mut self,
        reduction: Reduction,
        core: &mut Core,
        method: Method,
        mut trends: Option<&mut Option<Vec<f64>>>,
    ) -> (Result<End, Trouble>, Solution) {
        let (lp, settings, mut start) = (reduction.lp(), self.settings.clone(), self.settings.clock.now());
        let mut path = self.team.run(|| Path::start(core, lp, method, &settings.for_ipm()));
        self.progress.setup_seconds += settings.clock.now() - start;
        let (mut watch, mut checks, mut near_rays) = (self.rule.watch(method), Checks::default(), 0);
        // The observer sees each iteration number once, so not the starting point of a second method.
        let mut is_new = !std::mem::replace(&mut self.announced, true);
        self.progress.restarted = !is_new;
        let mut error_before = f64::INFINITY;
        let ending = loop {
            self.note_progress(&mut path, start);
            if is_new && self.show(reduction, &path).is_break() {
                break Ok(End::Status(Status::Stopped));
            }
            if let Some(trends) = &mut trends {
                **trends = early::trends_if_ready(lp, &path, error_before, settings.tolerance);
                if trends.is_some() {
                    return (Err(Trouble::Converged), path.solution(lp));
                }
                error_before = path.measures().worst();
            } else if let Some(point) = self.rule.candidate(&settings, lp, &mut path, &self.progress) {
                let grade = self.record.offer(self.grade_iterate(reduction, &point, true));
                if grade == Grade::Accepted || (settings.crossover && self.record.passes()) {
                    return (Ok(End::Status(Status::Optimal)), point);
                }
                if let Some(point) = self.polish(reduction, &mut path, grade) {
                    return (Ok(End::Status(Status::Optimal)), point);
                }
                if !checks.are_improving(grade) {
                    break Err(Trouble::Converged);
                }
            } else if self.record.passes() {
                break Err(Trouble::Converged);
            }
            if let Some(end) = certificate(reduction, &path, &mut near_rays) {
                break Ok(end);
            }
            if let Some(ending) = self.limit() {
                break ending;
            }
            if near_rays > RAY_PATIENCE {
                break Err(Trouble::NearRay);
            }
            let own_trouble = path.is_hopeless().map(|hopeless| hopeless.then_some(Trouble::Stalled));
            if let Some(trouble) = own_trouble.unwrap_or_else(|| watch.judge(path.measures(), &self.progress)) {
                break Err(trouble);
            }
            start = settings.clock.now();
            self.progress.restarted |= path.augment_if_needed(&mut self.team);
            self.team.run(|| path.step());
            self.progress.iteration += 1;
            is_new = true;
        };
        self.diverged |= matches!(ending, Err(Trouble::Diverged)) || near_rays > 0;
        let point = path.best_solution(lp);
        if !self.record.passes() {
            let mut answer = self.grade_iterate(reduction, &point, path.best_error() == path.measures().worst());
            answer.hold_to_second_tolerance(&settings);
            if path.best_error() > NEARLY_OPTIMAL * settings.tolerance {
                answer.reject(&settings);
            }
            self.record.offer(answer);
        }
        (ending.or_else(|trouble| self.optimum().ok_or(trouble)), point)
    }

    /// A point near an iterate of this `grade` that is beyond doubt.
    fn polish(&mut self, reduction: Reduction, path: &mut Path, grade: Grade) -> Option<Solution> {
        let lp = reduction.lp();
        if !matches!(grade, Grade::InDoubt(doubt) if doubt.is_finite()) || lp.matrix.nonzeros() < POLISHED_ENTRIES {
            return None;
        }
        let (answer, point) = self.with_team(|run, team| {
            let judge = |point| {
                let mut answer = run.grade_iterate(reduction, &point, true);
                answer.hold_to_second_tolerance(&run.settings);
                let signs = answer.errors.signs;
                let is_clear = answer.grade == Grade::Accepted && signs.clear_a_polished_point();
                if is_clear { Ok((answer, point)) } else { Err(signs.backward_error) }
            };
            team.run(|| path.polish(lp, judge))
        })?;
        self.record.offer(answer);
        Some(point)
    }

    pub(super) fn grade_iterate(&self, reduction: Reduction, point: &Solution, is_latest: bool) -> Answer {
        let column_residual = reduction.lp().worst_column_residual(point, self.settings.tolerance);
        let source = Source::Iterate { column_residual, iteration: is_latest.then_some(self.progress.iteration) };
        let (settings, rule) = (&self.settings, &*self.rule);
        let mut answer = Answer::graded(reduction.original, settings, rule, reduction.solution(point.clone()), source);
        answer.excuse_forced_zeros(reduction, point, settings, rule);
        answer
    }

    /// Takes in the iteration that began at the time `start`.
    fn note_progress(&mut self, path: &mut Path, start: f64) {
        path.describe(&mut self.progress);
        self.rule.note(&self.progress);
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

    fn limit(&self) -> Option<Result<End, Trouble>> {
        if self.progress.iteration >= self.settings.iteration_limit {
            let goes_on = self.settings.may_finish_past_limit || self.record.passes();
            return Some(if goes_on { Err(Trouble::OutOfIterations) } else { Ok(End::Status(Status::IterationLimit)) });
        }
        self.settings.deadline.has_passed().then_some(Ok(End::Status(Status::TimeLimit)))
    }
}

/// A ray that the iterate shows and the caller's data confirm. Counts the iterates that have one which nearly holds.
fn certificate(reduction: Reduction, path: &Path, near_rays: &mut usize) -> Option<End> {
    let (lp, is_near) = (reduction.lp(), Cell::new(false));
    let is_promising = |certificate: Certificate| {
        is_near.set(is_near.get() || certificate.nearly_holds());
        certificate.nearly_holds() && certificate.is_firm()
    };
    let farkas = |y: Vec<f64>| is_promising(lp.farkas_certificate(&y)).then(|| reduction.infeasibility_ray(y))?;
    let improving = |d: Vec<f64>| is_promising(lp.unboundedness_certificate(&d)).then(|| reduction.improving_ray(d))?;
    let infeasible = path.infeasibility_ray(lp, farkas).map(|y| End::Status(Status::Infeasible(y)));
    let end = infeasible.or_else(|| path.improving_ray(lp, improving).map(End::ImprovingRay));
    *near_rays += usize::from(is_near.get());
    end
}
