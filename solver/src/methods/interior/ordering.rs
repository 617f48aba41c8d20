//! The symbolic analysis as an attempt of its own, and beside a trial of another method.

use super::{Core, Symbolic};
use crate::base::memory::memory_text;
use crate::base::parallel::{self, Team};
use crate::methods::{Context, Ending, Left, Method, Reason};
use crate::model::Lp;
use crate::verify::Candidate;
use std::ops::ControlFlow;
use std::rc::Rc;
use std::sync::Arc;

/// What is kept of a form from one attempt to the next.
pub enum Analysis {
    Symbolic(Box<Symbolic>),
    /// With the factor laid out.
    Complete(Box<Core>),
}

/// Scales the LP and orders its Newton system once, which shows what the iterations would cost.
pub struct Ordering;

impl Method for Ordering {
    fn name(&self) -> &'static str {
        "ordering"
    }

    fn run(&self, lp: &Lp, _: Option<&Rc<Candidate>>, cx: &mut Context) -> Ending {
        let symbolic = timed(cx, |cx| take_symbolic(lp, cx));
        if !cx.session.has_iterated {
            let mut report = symbolic.report();
            report.reductions = cx.form.reductions();
            cx.session.observer().presolved(&report);
        }
        let cost = symbolic.factor_cost();
        if !cost.fits_in_memory() {
            cx.note(format_args!("the factor would need {}, which is not to be had", memory_text(cost.bytes())));
        }
        cx.analysis = Some(Analysis::Symbolic(symbolic));
        Reason::Finished.leaving(Left::Factor(cost))
    }
}

fn take_symbolic(lp: &Lp, cx: &mut Context) -> Box<Symbolic> {
    match cx.analysis.take() {
        Some(Analysis::Symbolic(symbolic)) => symbolic,
        _ => Box::new(Symbolic::new(
            lp,
            cx.options,
            cx.warm.ordering.as_deref(),
            cx.session.deadline,
            &mut cx.session.team,
        )),
    }
}

/// Takes the form's analysis out of the context, and completes it.
pub(super) fn take_core(lp: &Lp, cx: &mut Context) -> Box<Core> {
    if let Some(Analysis::Complete(core)) = cx.analysis.take_if(|kept| matches!(kept, Analysis::Complete(_))) {
        return core;
    }
    let core = timed(cx, |cx| {
        let mut symbolic = take_symbolic(lp, cx);
        let forced = cx.options.interior.formulation;
        let known = symbolic.shortlist.settle(&symbolic.form, forced, cx.session.deadline, &mut cx.session.team);
        cx.warm.ordering = known.map(Arc::new);
        Box::new(Core::new(*symbolic, cx.options, cx.session.deadline, &mut cx.session.team))
    });
    let system = core.newton.kkt.report;
    cx.note(format_args!("{system}"));
    core
}

fn timed<T>(cx: &mut Context, work: impl FnOnce(&mut Context) -> T) -> T {
    let start = cx.session.seconds();
    let result = work(cx);
    let seconds = cx.session.seconds() - start;
    cx.session.statistics.analysis_seconds += seconds;
    cx.session.statistics.setup_seconds += seconds;
    result
}

/// Runs `trial` while a spare thread, if there is one, makes the first ordering, or tries further ones. They are kept
/// only if the trial finds nothing.
pub fn while_ordering(lp: &Lp, cx: &mut Context, trial: impl FnOnce(&mut Context) -> Ending) -> Ending {
    let (options, deadline) = (cx.options, cx.session.deadline);
    let has_failed = |ending: &Ending| matches!(ending.reason, Reason::OutOfWork | Reason::Failed);
    let (ending, symbolic) = cx.with_team(|cx, team| match cx.analysis.take() {
        Some(Analysis::Symbolic(mut symbolic)) => {
            let mut ending = Ending::from(Reason::Unsuited);
            let rival = || {
                ending = trial(cx);
                if has_failed(&ending) { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
            };
            let is_needed = symbolic.shortlist.improve(deadline, team, Some(rival)).is_continue();
            (ending, is_needed.then_some(symbolic))
        }
        _ => {
            Symbolic::grow_team(lp, team);
            let known = cx.warm.ordering.clone();
            let analyse = || Box::new(Symbolic::new(lp, options, known.as_deref(), deadline, &mut Team::new(Some(1))));
            team.run(|| parallel::speculate(|| trial(cx), has_failed, analyse))
        }
    });
    cx.analysis = symbolic.map(Analysis::Symbolic);
    ending
}
