//! A first-order method, for LPs whose factor is too costly. `docs/internals/first-order.md` describes it.
//!
//! It takes [`steps`] of PDHG on a [`part`] of the LP, with [`restarts`], and looks at the [`whole`] LP now and then. Once
//! its point is nearly a basis, the [`finish`] finds the vertex.

mod exchange;
mod finish;
mod guess;
mod part;
mod restarts;
mod steps;
#[cfg(test)]
mod tests;
mod vertex;
mod whole;

use super::simplex::{Halt, with_budget};
use super::{Context, Ending, Left, Method, Reason, WorkLimit, rays};
use crate::base::memory::{self, Grow};
use crate::model::{Lp, Solution};
use crate::verify::{Candidate, Certificate, Errors, Grade, Ray, Review, Source, Status};
use guess::Guess;
use restarts::Run;
use std::ops::ControlFlow::{self, Break, Continue};
use std::rc::Rc;

pub use restarts::step_work;

/// The steps from one look at the whole LP to the next.
const STEPS_PER_LOOK: usize = 100;
/// The work of a step that keeps one more thread busy.
const WORK_PER_THREAD: u64 = 20_000;
/// The observer sees a point once the steps have grown by this factor, or by this much work.
const SHOWN_GROWTH: f64 = 1.25;
const SHOWN_WORK: u64 = 1_000_000_000;
/// The finish is first tried at this error, or at the rough one if it would take less than the work so far.
const FINISH_ERROR: f64 = 1e-4;
const ROUGH_ERROR: f64 = 1e-3;
/// It is tried again whenever the error has fallen by this factor.
const FINISH_FALL: f64 = 10.0;
/// Where no vertex is wanted, the finish waits until it would take at most this many times the work so far.
const FINISH_WORK: f64 = 8.0;
/// A trial is promising if its misfit is under this share of what it was after half of the work.
const MISFIT_FALL: f64 = 0.7;
/// The steps have stalled if they have grown by this factor, and this many more, since the error last halved.
const PATIENCE: (usize, usize) = (4, 20_000);
/// After this shorter wait rays are sought, and a point that is only in doubt is left to the crossover.
const SHORT_PATIENCE: (usize, usize) = (2, 500);

pub struct FirstOrder;

impl Method for FirstOrder {
    fn name(&self) -> &'static str {
        "first-order"
    }

    fn run(&self, lp: &Lp, _: Option<&Rc<Candidate>>, cx: &mut Context) -> Ending {
        cx.session.team.grow((step_work(lp) / WORK_PER_THREAD) as usize);
        cx.with_team(|cx, team| team.run(|| Search::new(lp, cx).run()))
    }
}

struct Search<'r, 'a, 's> {
    lp: &'r Lp,
    cx: &'r mut Context<'a, 's>,
    run: Run<'r>,
    /// The error when it last halved, and the steps then.
    progress: (f64, usize),
    finish_error: f64,
    /// The steps and the work at which the observer sees a point next.
    shown_at: (usize, u64),
    /// The steps at which rays are sought next.
    rays_at: usize,
    /// Of a trial: the work and the misfit at each look.
    misfits: Vec<(u64, usize)>,
}

impl<'r, 'a, 's> Search<'r, 'a, 's> {
    fn new(lp: &'r Lp, cx: &'r mut Context<'a, 's>) -> Self {
        // The observer sees each iteration number once, so not the starting point of a second method.
        let shown_at = (usize::from(std::mem::replace(&mut cx.session.has_iterated, true)), u64::MAX);
        let (run, progress) = (Run::new(lp), (f64::INFINITY, 0));
        Self { lp, cx, run, progress, finish_error: ROUGH_ERROR, shown_at, rays_at: 0, misfits: Vec::new() }
    }

    fn run(mut self) -> Ending {
        loop {
            let source = Source::Iterate(self.cx.session.statistics.iteration);
            let point = Candidate::point(self.run.whole.solution(), source);
            if let Break(ending) = self.examine(&point) {
                return if let Left::Nothing = ending.left { self.give_up(ending.reason, point) } else { ending };
            }
            self.run.restart_if_due();
            for _ in 0..STEPS_PER_LOOK {
                if self.limit().is_some() {
                    break;
                }
                self.run.step();
                self.cx.session.statistics.iteration += 1;
                self.cx.session.statistics.first_order_iterations += 1;
            }
            self.run.look();
        }
    }

    fn limit(&self) -> Option<Reason> {
        if self.cx.session.statistics.iteration >= self.cx.options.most_interior_iterations() {
            return Some(Reason::Halted(Status::IterationLimit));
        }
        self.cx.session.deadline.has_passed().then_some(Reason::Halted(Status::TimeLimit))
    }

    fn examine(&mut self, point: &Rc<Candidate>) -> ControlFlow<Ending> {
        let errors = Errors::of(self.lp, &point.solution);
        let guess = Guess::of(self.lp, &point.solution);
        self.show(point, &errors).map_break(|()| Reason::Halted(Status::Interrupted).into())?;
        if errors.worst() < self.progress.0 / 2.0 {
            self.progress = (errors.worst(), self.run.steps);
        }
        let passed = self.seek_optimum(point, &errors);
        // The finish is the quicker way to a basis, even from a point that passes.
        if self.limit().is_none() && (passed.is_none() || self.cx.options.wants_basis()) {
            self.seek_vertex(&point.solution, &errors, &guess)?;
        }
        if passed.is_some() {
            return Break(Reason::Finished.leaving(Left::Point(Rc::clone(point), passed)));
        }
        let reason = self.limit().or_else(|| self.seek_ray()).or_else(|| self.trouble(&errors, &guess));
        reason.map_or(Continue(()), |reason| Break(reason.into()))
    }

    fn show(&mut self, point: &Rc<Candidate>, errors: &Errors) -> ControlFlow<()> {
        let Run { steps, work, .. } = self.run;
        if steps < self.shown_at.0 && work < self.shown_at.1 {
            return Continue(());
        }
        self.shown_at = ((SHOWN_GROWTH * steps as f64) as usize, work + SHOWN_WORK);
        let session = &mut *self.cx.session;
        session.statistics.total.seconds = session.seconds();
        let statistics = &mut session.statistics;
        (statistics.primal_objective, statistics.dual_objective) = (errors.primal_objective, errors.dual_objective);
        (statistics.primal_infeasibility, statistics.dual_infeasibility) =
            (errors.primal_relative, errors.dual_relative);
        self.cx.session.show(&|| Rc::unwrap_or_clone(self.cx.restored(point)).solution)
    }

    /// The review of a point at which the steps may end.
    fn seek_optimum(&mut self, point: &Rc<Candidate>, errors: &Errors) -> Option<Review> {
        let review = (errors.worst() <= self.cx.options.tolerance).then(|| self.cx.propose(point))?;
        let is_for_crossover = self.cx.options.wants_basis() || self.has_waited(SHORT_PATIENCE);
        (review.grade == Grade::Accepted || (review.grade.passes() && is_for_crossover)).then_some(review)
    }

    fn seek_vertex(&mut self, point: &Solution, errors: &Errors, guess: &Guess) -> ControlFlow<Ending> {
        let error = errors.primal_relative.max(errors.dual_relative).max(errors.gap_relative);
        let is_accurate = error < FINISH_ERROR || guess.factor_work() < self.run.work as f64;
        let is_ready = error < self.finish_error && is_accurate && guess.is_nearly_a_basis();
        let is_affordable = || guess.factor_work() <= FINISH_WORK * self.run.work as f64 && guess.fits_in_memory();
        if !(is_ready && (self.cx.options.wants_basis() || is_affordable())) {
            return Continue(());
        }
        self.finish_error = error / FINISH_FALL;
        let lp = self.lp;
        match with_budget(lp, self.cx, |budget| finish::finish(lp, point, guess.batch(), budget)) {
            Ok(Some((solution, basis))) => {
                let vertex = Candidate::with_basis(solution, basis, Source::Vertex);
                let review = self.cx.propose(&vertex);
                Break(Reason::Finished.leaving(Left::Point(vertex, Some(review))))
            }
            Ok(None) | Err(Halt::WorkLimit) => Continue(()),
            Err(halt) => Break(Reason::from(halt).into()),
        }
    }

    fn has_waited(&self, (factor, more): (usize, usize)) -> bool {
        self.run.steps > factor * self.progress.1 + more
    }

    /// Without an optimum, the move since the last restart tends to a ray.
    fn seek_ray(&mut self) -> Option<Reason> {
        if !self.has_waited(SHORT_PATIENCE) || self.run.steps < self.rays_at {
            return None;
        }
        self.rays_at = (SHOWN_GROWTH * self.run.steps as f64) as usize;
        let (lp, old, new) = (self.lp, &self.run.anchor, &self.run.whole.point);
        let [dx, dy] = [(&old.x, &new.x), (&old.y, &new.y)]
            .map(|(old, new)| memory::collect(new.iter().zip(old).map(|(new, old)| new - old)));
        let is_promising = |certificate: Certificate| certificate.holds() && certificate.is_firm();
        let farkas = rays::cleaned(&dy).map(|y| rays::farkas(lp, y));
        let farkas = farkas.filter(|y| is_promising(lp.farkas_certificate(y)));
        let improving = rays::cleaned(&dx).map(|direction| rays::improving(lp, direction));
        let improving = improving.filter(|direction| is_promising(lp.unboundedness_certificate(direction)));
        let mut rays = farkas.map(Ray::Farkas).chain(improving.map(Ray::Improving));
        rays.any(|ray| self.cx.propose_ray(ray)).then_some(Reason::Finished)
    }

    fn trouble(&mut self, errors: &Errors, guess: &Guess) -> Option<Reason> {
        if let WorkLimit::Between(least, most) = self.cx.work {
            let work = self.run.work;
            let earlier = self.misfits.iter().rfind(|look| look.0 <= work / 2);
            let is_falling = earlier.is_some_and(|look| (guess.misfit as f64) < MISFIT_FALL * look.1 as f64);
            if work > if is_falling || guess.is_promising() { most } else { least } {
                return Some(Reason::OutOfWork);
            }
            self.misfits.append_one((work, guess.misfit));
        }
        (self.has_waited(PATIENCE) || errors.worst().is_infinite()).then_some(Reason::Stalled)
    }

    /// A trial leaves nothing. Otherwise the point may be the best that the solve will have.
    fn give_up(self, reason: Reason, point: Rc<Candidate>) -> Ending {
        if matches!(reason, Reason::Halted(_) | Reason::Stalled) {
            let source = Source::Estimate { iteration: None, is_near: false };
            self.cx.propose(&Candidate::point(Rc::unwrap_or_clone(point).solution, source));
        }
        reason.into()
    }
}
