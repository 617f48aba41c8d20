//! Simplex steps as attempts of a solve: from nothing, from the model's basis, and from a vertex that was not accepted.

use super::cutoff::Cutoff;
use super::{Budget, Finish, Halt, Report, Simplex};
use crate::base::Statistics;
use crate::methods::{Context, Ending, Left, Method, Reason, WorkLimit, interior};
use crate::model::{Basis, Lp};
use crate::options;
use crate::verify::{Candidate, Ray, Source, Status};
use std::ops::ControlFlow;
use std::rc::Rc;

pub struct ColdSimplex;

impl Method for ColdSimplex {
    fn name(&self) -> &'static str {
        "simplex"
    }

    fn run(&self, lp: &Lp, _: Option<&Rc<Candidate>>, cx: &mut Context) -> Ending {
        let steps = |cx: &mut Context| {
            let (simplex, finish) = with_budget(lp, cx, |budget| Simplex::solve(lp, budget));
            conclude_with_solver(lp, Box::new(simplex), finish, cx)
        };
        if let WorkLimit::Trial(_) = cx.work { interior::while_ordering(lp, cx, steps) } else { steps(cx) }
    }
}

pub struct WarmSimplex;

impl Method for WarmSimplex {
    fn name(&self) -> &'static str {
        "warm simplex"
    }

    fn run(&self, lp: &Lp, _: Option<&Rc<Candidate>>, cx: &mut Context) -> Ending {
        if cx.warm.take_ray(lp).is_some_and(|y| cx.propose_ray(Ray::Farkas(y))) {
            return Reason::Finished.into();
        }
        let Some(mut simplex) = cx.warm.take_simplex(lp) else { return Reason::Unsuited.into() };
        let cutoff = cx.session.objective_limit().map(Cutoff::new);
        let finish = with_budget(lp, cx, |budget| {
            budget.cutoff = cutoff;
            simplex.resolve(lp, budget)
        });
        conclude_with_solver(lp, simplex, finish, cx)
    }
}

/// More steps on the caller's LP, with tighter tolerances. It leaves any proof that there is no optimum to the steps in
/// extra precision.
pub struct Cleanup;

impl Method for Cleanup {
    fn name(&self) -> &'static str {
        "clean-up"
    }

    fn run(&self, lp: &Lp, start: Option<&Rc<Candidate>>, cx: &mut Context) -> Ending {
        let Some(basis) = start.and_then(|start| start.basis.as_ref()) else { return Reason::Unsuited.into() };
        let mut simplex = solver_at(lp, basis, cx);
        let has_optimum = cx.verifier.passes();
        match with_budget(lp, cx, |budget| simplex.polish(lp, has_optimum, budget)) {
            finish @ Finish::Vertex(..) => conclude_with_solver(lp, simplex, finish, cx),
            Finish::Halted(halt) => Reason::from(halt).into(),
            Finish::Infeasible(_) | Finish::Unbounded(..) | Finish::Failed => Reason::Failed.into(),
        }
    }
}

/// The solver that has just found `basis`, or else a new one.
fn solver_at(lp: &Lp, basis: &Basis, cx: &mut Context) -> Box<Simplex> {
    let kept = cx.form.is_original().then(|| cx.warm.take_current(cx.session.statistics.simplex_iterations));
    kept.flatten().unwrap_or_else(|| Box::new(Simplex::from_basis(lp, basis)))
}

/// Steps on the correction LP. Unless they end the solve, they leave a basis that is at least as good a start.
pub fn correct(lp: &Lp, basis: Basis, cx: &mut Context) -> ControlFlow<Ending, Basis> {
    let mut simplex = solver_at(lp, &basis, cx);
    let (solution, basis, is_exact) = match with_budget(lp, cx, |budget| simplex.correct(lp, budget)) {
        (Finish::Vertex(solution, basis), is_exact) => (solution, basis, is_exact),
        (Finish::Halted(halt), _) => return ControlFlow::Break(Reason::from(halt).into()),
        _ => return ControlFlow::Continue(basis),
    };
    if is_exact && cx.form.is_original() {
        let vertex = Candidate { solution, basis: Some(basis.clone()), source: Source::Vertex };
        if cx.verifier.offer_vertex(vertex, &mut cx.warm.spare.check, |_| true).is_none() {
            cx.warm.keep_simplex(simplex, cx.session.statistics.simplex_iterations);
            return ControlFlow::Break(Reason::Finished.leaving(Left::Answer));
        }
    }
    ControlFlow::Continue(basis)
}

/// Runs steps on `lp` within the solve's limits, shows them to the observer, and counts them.
pub fn with_budget<T>(lp: &Lp, cx: &mut Context, steps: impl FnOnce(&mut Budget) -> T) -> T {
    let session = &*cx.session;
    let (start, before) = (session.seconds(), session.statistics.simplex_iterations);
    let mut show = |report: &Report| {
        session.observer().simplex(&Statistics {
            simplex_iterations: before + report.iterations,
            pushes_left: report.pushes_left,
            primal_objective: report.objective,
            primal_infeasibility: report.primal_infeasibility,
            dual_infeasibility: report.dual_infeasibility,
            ..session.statistics
        })
    };
    let mut budget = Budget::generous(lp, session.deadline);
    budget.watcher = session.observer().follows_steps().then_some(&mut show);
    match cx.work {
        WorkLimit::None => {}
        WorkLimit::AtMost(work) | WorkLimit::Between(_, work) => budget.work_limit = budget.work_limit.min(work),
        WorkLimit::Trial(forecast) => budget.forecast = Some(forecast),
    }
    if let (options::Method::Simplex, Some(limit)) = (cx.options.method, cx.options.iteration_limit) {
        budget.iteration_limit = limit.saturating_sub(before);
    }
    let result = steps(&mut budget);
    let Budget { iterations, work, .. } = budget;
    let seconds = session.seconds() - start;
    let statistics = &mut cx.session.statistics;
    statistics.simplex_work += work;
    statistics.simplex_iterations += iterations;
    statistics.crossover_seconds += seconds;
    result
}

/// Proposes the result of some steps. `source` says what kind of vertex they find.
pub fn conclude(finish: Finish, source: Source, cx: &mut Context) -> Ending {
    let is_proved = match finish {
        Finish::Vertex(solution, basis) => {
            let vertex = Candidate::with_basis(solution, basis, source);
            let review = cx.propose(&vertex);
            return Reason::Finished.leaving(Left::Point(vertex, Some(review)));
        }
        Finish::Infeasible(y) => {
            let is_proved = cx.propose_ray(Ray::Farkas(y));
            cx.verifier.note_basic_ray();
            is_proved
        }
        Finish::Unbounded(point, direction) => {
            let is_proved = cx.propose_ray(Ray::Improving(direction));
            cx.verifier.offer_feasible_point(cx.restored(&Candidate::point(point, source)));
            is_proved
        }
        Finish::Halted(halt) => return Reason::from(halt).into(),
        Finish::Failed => return Reason::Failed.into(),
    };
    if is_proved { Reason::Finished } else { Reason::NearRay }.into()
}

/// At a limit of the caller's, the answer is the point that the steps have reached. A solver of the caller's own LP is
/// kept for the next solve, unless it has failed.
pub fn conclude_with_solver(lp: &Lp, mut simplex: Box<Simplex>, finish: Finish, cx: &mut Context) -> Ending {
    let is_original = cx.form.is_original();
    let ending = match finish {
        Finish::Halted(Halt::WorkLimit) => return Reason::OutOfWork.into(),
        Finish::Failed => {
            let point = Candidate::with_basis(simplex.point(lp), simplex.basis(), Source::Abandoned);
            return Reason::Failed.leaving(Left::Point(point, None));
        }
        Finish::Halted(Halt::ObjectiveLimit) => {
            cx.verifier.offer_bound(Candidate::point(simplex.point(lp), Source::Vertex));
            Reason::from(Halt::ObjectiveLimit).into()
        }
        Finish::Halted(halt) => {
            cx.propose(&Candidate::point(simplex.point(lp), Source::Vertex));
            Reason::from(halt).into()
        }
        Finish::Vertex(solution, basis) if is_original => {
            let vertex = Candidate { solution, basis: Some(basis), source: Source::Vertex };
            let is_exact = |basis: &Basis| simplex.is_exactly_optimal(lp, basis);
            Reason::Finished.leaving(match cx.verifier.offer_vertex(vertex, &mut cx.warm.spare.check, is_exact) {
                None => Left::Answer,
                Some((vertex, review)) => Left::Point(vertex, Some(review)),
            })
        }
        finish => conclude(finish, Source::Vertex, cx),
    };
    if is_original {
        cx.warm.keep_simplex(simplex, cx.session.statistics.simplex_iterations);
    }
    ending
}

impl From<Halt> for Reason {
    fn from(halt: Halt) -> Self {
        match halt {
            Halt::WorkLimit => Self::OutOfWork,
            Halt::TimeLimit => Self::Halted(Status::TimeLimit),
            Halt::IterationLimit => Self::Halted(Status::IterationLimit),
            Halt::ObjectiveLimit => Self::Halted(Status::ObjectiveLimit),
            Halt::Stopped => Self::Halted(Status::Interrupted),
        }
    }
}
