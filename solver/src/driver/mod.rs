//! A solve from end to end. The policy picks an attempt, its method proposes, and the verifier judges, until the policy
//! has nothing more to try.

mod cost_model;
mod history;
mod policy;
#[cfg(test)]
mod tests;

use crate::base::{Deadline, parallel, platform};
use crate::methods::simplex::WarmStart;
use crate::methods::{Context, Ending, Left, Observer, Session};
use crate::model::Lp;
use crate::options::Options;
use crate::verify::{Candidate, Grade, Outcome, Status};
use history::{Attempt, History};
use policy::Policy;
use std::cell::RefCell;
use std::rc::Rc;

/// About the memory that a solve from nothing takes, in bytes for each entry, row and column.
const BYTES_PER_ENTRY: usize = 400;

/// Solves from nothing.
pub fn solve(lp: &Lp, options: &Options, observer: &mut dyn Observer) -> Outcome {
    resolve(lp, options, &mut WarmStart::default(), observer)
}

/// Solves a model that keeps its basis in `warm`.
pub fn resolve(lp: &Lp, options: &Options, warm: &mut WarmStart, observer: &mut dyn Observer) -> Outcome {
    if !warm.has_basis() {
        platform::expect_allocations(BYTES_PER_ENTRY * (lp.matrix.nonzeros() + lp.rows() + lp.cols()));
    }
    let observer = RefCell::new(observer as &mut dyn Observer);
    // The observer may be in the midst of another call.
    let tick = || observer.try_borrow_mut().into_iter().for_each(|mut observer| observer.tick());
    options.within_limits(tick, |deadline| in_session(lp, options, warm, deadline, &observer))
}

/// The same for any thread, within limits that the caller has set up.
pub fn resolve_unwatched(lp: &Lp, options: &Options, warm: &mut WarmStart, deadline: Deadline) -> Outcome {
    in_session(lp, options, warm, deadline, &RefCell::new(&mut () as &mut dyn Observer))
}

fn in_session<'a>(
    lp: &Lp,
    options: &Options,
    warm: &mut WarmStart,
    deadline: Deadline,
    observer: &'a RefCell<&'a mut dyn Observer>,
) -> Outcome {
    let mut session = Session::new(lp, options, deadline, observer, solve_within);
    session.attempts = std::mem::take(&mut warm.spare.attempts);
    let mut outcome = session.solve(lp, options, warm);
    let is_cut_off = options.objective_cutoff().is_some_and(|cutoff| outcome.errors.dual_objective > cutoff);
    outcome.status = match outcome.status {
        Status::TimeLimit if parallel::is_stopped() => Status::Interrupted,
        Status::Optimal if is_cut_off => Status::ObjectiveLimit,
        status => status,
    };
    Outcome { attempts: session.attempts, ..outcome }
}

/// Solves the caller's LP, or an auxiliary one for a method.
pub fn solve_within(lp: &Lp, options: &Options, warm: &mut WarmStart, session: &mut Session) -> Outcome {
    let without_objective = options.feasibility_only.then(|| lp.without_objective());
    let lp = without_objective.as_ref().unwrap_or(lp);
    run(lp, &mut Context::new(lp, options, warm, session), |attempt, lp, start, cx| attempt.method.run(lp, start, cx))
}

/// `run_method` is a parameter so that tests can make any method fail.
fn run(
    lp: &Lp,
    cx: &mut Context,
    mut run_method: impl FnMut(&Attempt, &Lp, Option<&Rc<Candidate>>, &mut Context) -> Ending,
) -> Outcome {
    let mut policy = Policy::new(lp, cx.options, cx.warm);
    let mut history = History::new(cx.verifier.standing());
    let mut was_cold = false;
    while let Some(attempt) = policy.next(&history) {
        let mut report = cx.session.begin(attempt.method.name(), attempt.form.name());
        cx.prepare(&attempt.form, attempt.work);
        let ending = run_method(&attempt, attempt.form.lp(lp), attempt.start.as_ref(), cx);
        report.ending = ending.reason.words();
        match &ending.left {
            Left::Point(_, Some(review)) => report.check = review.grade.words(),
            Left::Answer => report.check = Grade::Accepted.words(),
            _ => {}
        }
        cx.session.end(report);
        was_cold |= attempt.is_search();
        if matches!(ending.left, Left::Answer) {
            break;
        }
        history.push(attempt, ending, cx.verifier.standing());
    }
    let (limit, failure) = (history.limit(), history.failure());
    drop(history);
    let outcome = cx.verifier.conclude(limit, failure, cx.session.statistics);
    cx.warm.remember(lp, &outcome);
    if was_cold && (outcome.basis.is_some() || outcome.status == Status::Infeasible) {
        cx.warm.cold_work = cx.warm.cold_work.max(cost_model::spent(lp, &outcome.statistics));
    }
    outcome
}
