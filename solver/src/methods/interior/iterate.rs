//! The iterations of one interior-point method: report, propose, test for an end, step.

use super::ordering::{self, Analysis};
use super::stall::{Checks, Watch};
use super::{Core, Path};
use crate::methods::{Context, Ending, Left, Method, Reason};
use crate::model::{Lp, Solution};
use crate::options::{self, Options};
use crate::verify::{Candidate, Certificate, Grade, NEARLY_OPTIMAL, Ray, Review, Source, Status};
use std::cell::Cell;
use std::ops::ControlFlow::{self, Break, Continue};
use std::rc::Rc;

/// The iterations that a ray which nearly holds is given to become a certificate.
const RAY_PATIENCE: usize = 5;
/// In an LP with fewer entries, another iteration or a vertex settles a doubt as cheaply as polishing does.
const POLISHED_ENTRIES: usize = 2000;

pub struct Interior {
    name: &'static str,
    step_rule: options::Method,
    /// Whether it ends as soon as a crossover can begin, at a point that is not checked.
    seeks_partition: bool,
}

impl Interior {
    pub const PRIMAL_DUAL: Self = Self::new("primal-dual", options::Method::PrimalDual);
    pub const TO_PARTITION: Self =
        Self { name: "primal-dual for a crossover", seeks_partition: true, ..Self::PRIMAL_DUAL };
    pub const SELF_DUAL: Self = Self::new("self-dual", options::Method::SelfDual);
    pub const TRAJECTORY: Self = Self::new("trajectory", options::Method::Trajectory);
    pub const CENTRE: Self = Self::new("analytic centre", options::Method::Centre);

    const fn new(name: &'static str, step_rule: options::Method) -> Self {
        Self { name, step_rule, seeks_partition: false }
    }
}

impl Method for Interior {
    fn name(&self) -> &'static str {
        self.name
    }

    fn run(&self, lp: &Lp, _: Option<&Rc<Candidate>>, cx: &mut Context) -> Ending {
        let mut core = ordering::take_core(lp, cx);
        let ending = Iterations::start(self, lp, &mut core, cx).run();
        // The self-dual method may take over. Otherwise a crossover can use the factor's memory.
        let is_over = matches!(ending.reason, Reason::Finished | Reason::PartitionShows | Reason::OutOfIterations);
        if !is_over && !cx.verifier.passes() && self.step_rule != options::Method::SelfDual {
            cx.analysis = Some(Analysis::Complete(core));
        }
        ending
    }
}

struct Iterations<'r, 'a, 's> {
    method: &'r Interior,
    lp: &'r Lp,
    path: Path<'r>,
    cx: &'r mut Context<'a, 's>,
    watch: Watch,
    checks: Checks,
    /// Of the latest iterate that passed the check.
    passed: Option<Review>,
    /// The iterates whose ray nearly held.
    near_rays: usize,
    /// The error of the iterate before.
    error_before: f64,
    /// When the latest iteration began.
    began: f64,
}

impl<'r, 'a, 's> Iterations<'r, 'a, 's> {
    fn start(method: &'r Interior, lp: &'r Lp, core: &'r mut Core, cx: &'r mut Context<'a, 's>) -> Self {
        let (began, options) = (cx.session.seconds(), cx.options);
        let path = cx.session.team.run(|| Path::start(core, lp, method.step_rule, options));
        cx.session.statistics.setup_seconds += cx.session.seconds() - began;
        let watch = Watch::new(options.trajectory.patience.filter(|_| method.step_rule == options::Method::Trajectory));
        let checks = Checks::default();
        Self { method, lp, path, cx, watch, checks, passed: None, near_rays: 0, error_before: f64::INFINITY, began }
    }

    fn run(mut self) -> Ending {
        // The observer sees each iteration number once, so not the starting point of a second method.
        let mut is_new = !std::mem::replace(&mut self.cx.session.has_iterated, true);
        self.cx.session.statistics.restarted = !is_new;
        loop {
            if let Break(ending) = self.examine(is_new) {
                return if let Left::Nothing = ending.left { self.give_up(ending.reason) } else { ending };
            }
            let session = &mut *self.cx.session;
            self.began = session.seconds();
            session.statistics.restarted |= self.path.augment_if_needed(&mut session.team);
            session.team.run(|| self.path.step());
            session.statistics.iteration += 1;
            is_new = true;
        }
    }

    fn examine(&mut self, is_new: bool) -> ControlFlow<Ending> {
        self.report(is_new).map_break(|()| Reason::Halted(Status::Interrupted).into())?;
        if self.method.seeks_partition { self.seek_partition() } else { self.seek_optimum() }?;
        let reason = self.seek_ray().or_else(|| self.limit()).or_else(|| self.trouble());
        reason.map_or(Continue(()), |reason| Break(reason.into()))
    }

    fn report(&mut self, is_new: bool) -> ControlFlow<()> {
        let now = self.cx.session.seconds();
        let statistics = &mut self.cx.session.statistics;
        self.path.describe(statistics);
        statistics.last.seconds = now - self.began;
        statistics.total += statistics.last;
        statistics.total.seconds = now;
        statistics.trajectory.inspect(|step| self.cx.verifier.anchor(step.measures));
        if !is_new {
            return Continue(());
        }
        let iterate = || Candidate::point(self.path.solution(self.lp), Source::Abandoned);
        let reply = self.cx.session.show(&|| Rc::unwrap_or_clone(self.cx.restored(&iterate())).solution);
        self.cx.session.statistics.restarted = false;
        reply
    }

    fn seek_partition(&mut self) -> ControlFlow<Ending> {
        let error_before = std::mem::replace(&mut self.error_before, self.path.measures().worst());
        let Some(indicators) = self.path.indicators_if_ready(self.lp, error_before, self.cx.options.tolerance) else {
            return Continue(());
        };
        let point = Candidate::point(self.path.solution(self.lp), Source::Partition(indicators));
        Break(Reason::PartitionShows.leaving(Left::Point(point, None)))
    }

    fn seek_optimum(&mut self) -> ControlFlow<Ending> {
        let Some(solution) = self.worth_a_check() else {
            return if self.passed.is_some() { Break(Reason::Converged.into()) } else { Continue(()) };
        };
        let source = if self.watch.is_stuck(self.path.measures()) { Source::LeastResidual } else { Source::Iterate };
        let point = Candidate::point(solution, source(self.cx.session.statistics.iteration));
        let review = self.cx.propose(&point);
        if review.grade == Grade::Accepted || (review.grade.passes() && self.cx.options.wants_basis()) {
            return Break(Reason::Finished.leaving(Left::Point(point, Some(review))));
        }
        if review.grade.passes() {
            self.passed = Some(review);
        }
        if let Some(polished) = self.polish(review.grade) {
            return Break(Reason::Finished.leaving(polished));
        }
        if self.checks.are_improving(review.grade) { Continue(()) } else { Break(Reason::Converged.into()) }
    }

    /// A point that meets the method's own stopping test, in the scaled LP.
    fn worth_a_check(&mut self) -> Option<Solution> {
        let &Options { method, tolerance, feasibility_only, crossover, interior, .. } = self.cx.options;
        let measures = *self.path.measures();
        let is_ready = match self.path.is_ready(tolerance, feasibility_only, crossover) {
            Some(false) => return self.path.extrapolate(self.lp, tolerance),
            Some(true) => true,
            None if feasibility_only => measures.primal_infeasibility() <= tolerance,
            None => {
                let embedding = self.cx.session.statistics.self_dual.filter(|_| method == options::Method::SelfDual);
                embedding.is_none_or(|embedding| embedding.accuracy <= interior.self_dual_tolerance)
                    && measures.worst() <= tolerance
                    && self.path.unscaled_gap() <= tolerance
            }
        };
        is_ready.then(|| self.path.solution(self.lp))
    }

    /// A point near an iterate of this `grade` that is beyond doubt.
    fn polish(&mut self, grade: Grade) -> Option<Left> {
        let is_promising = matches!(grade, Grade::InDoubt(doubt) if doubt.is_finite());
        if !is_promising || self.lp.matrix.nonzeros() < POLISHED_ENTRIES {
            return None;
        }
        self.cx.with_team(|cx, team| {
            let judge = |solution| {
                let point = Candidate::point(solution, Source::LeastResidual(cx.session.statistics.iteration));
                match cx.propose(&point) {
                    review @ Review { grade: Grade::Accepted, .. } => Ok(Left::Point(point, Some(review))),
                    review => Err(review.errors.signs.backward_error),
                }
            };
            team.run(|| self.path.polish(self.lp, judge))
        })
    }

    /// Proposes the rays that the iterate shows.
    fn seek_ray(&mut self) -> Option<Reason> {
        let (lp, is_near) = (self.lp, Cell::new(false));
        let is_promising = |certificate: Certificate| {
            is_near.set(is_near.get() || certificate.nearly_holds());
            certificate.nearly_holds() && certificate.is_firm()
        };
        let farkas = self.path.infeasibility_rays(lp).filter(|y| is_promising(lp.farkas_certificate(y)));
        let improving = self.path.improving_rays(lp).filter(|d| is_promising(lp.unboundedness_certificate(d)));
        let is_proved =
            farkas.map(Ray::Farkas).chain(improving.map(Ray::Improving)).any(|ray| self.cx.propose_ray(ray));
        self.near_rays += usize::from(is_near.get());
        is_proved.then_some(Reason::Finished)
    }

    fn limit(&self) -> Option<Reason> {
        let options = self.cx.options;
        if self.cx.session.statistics.iteration >= options.most_interior_iterations() {
            let goes_on = options.iteration_limit.is_none() || self.passed.is_some();
            return Some(if goes_on { Reason::OutOfIterations } else { Reason::Halted(Status::IterationLimit) });
        }
        self.cx.session.deadline.has_passed().then_some(Reason::Halted(Status::TimeLimit))
    }

    fn trouble(&mut self) -> Option<Reason> {
        if self.near_rays > RAY_PATIENCE {
            return Some(Reason::NearRay);
        }
        let own = self.path.is_hopeless().map(|is_hopeless| is_hopeless.then_some(Reason::Stalled));
        match own.unwrap_or_else(|| self.watch.judge(self.path.measures(), &self.cx.session.statistics))? {
            Reason::Stalled if self.near_rays > 0 => Some(Reason::NearRay),
            reason => Some(reason),
        }
    }

    /// Leaves the best iterate, and proposes it unless another has passed.
    fn give_up(self, reason: Reason) -> Ending {
        let Self { path, cx, .. } = self;
        let is_latest = path.best_error() == path.measures().worst();
        let is_near = path.best_error() <= NEARLY_OPTIMAL * cx.options.tolerance && reason != Reason::Finished;
        let source = Source::Estimate { iteration: is_latest.then_some(cx.session.statistics.iteration), is_near };
        let point = Candidate::point(path.best_solution(self.lp), source);
        let review = self.passed.unwrap_or_else(|| cx.propose(&point));
        reason.leaving(Left::Point(point, Some(review)))
    }
}
