//! The attempts that make a new form of the LP.

use super::{Context, Ending, Left, Method, Reason};
use crate::model::Lp;
use crate::transforms::Transform;
use crate::transforms::presolve::{Presolved, presolve};
use crate::transforms::symmetry::Folding;
use crate::verify::{Candidate, Ray};
use std::rc::Rc;

/// The share of the rows, and of the columns, that a fold may leave. A milder one gains nothing, and hides reductions
/// from presolve.
const FOLDED_SHARE: f64 = 0.8;
/// A basis takes a crossover in the whole LP, without presolve. Only a fold that leaves less than this pays for that.
const FOLDED_SHARE_FOR_BASIS: f64 = 0.5;

pub struct Fold;

impl Method for Fold {
    fn name(&self) -> &'static str {
        "symmetry"
    }

    fn run(&self, lp: &Lp, _: Option<&Rc<Candidate>>, cx: &mut Context) -> Ending {
        let share = if cx.options.wants_basis() { FOLDED_SHARE_FOR_BASIS } else { FOLDED_SHARE };
        let folding = timed(cx, |cx| Folding::find(lp, share, cx.session.deadline));
        folding.map_or(Reason::Unsuited.into(), |folding| reduced(folding, cx))
    }
}

pub struct Presolve;

impl Method for Presolve {
    fn name(&self) -> &'static str {
        "presolve"
    }

    fn run(&self, lp: &Lp, _: Option<&Rc<Candidate>>, cx: &mut Context) -> Ending {
        let ray = match timed(cx, |cx| presolve(lp, cx.options.presolve, cx.session.deadline)) {
            Presolved::Reduced(transform) => return reduced(*transform, cx),
            Presolved::Infeasible(y) => Ray::Farkas(y),
            Presolved::DualInfeasible(direction) => Ray::Improving(direction),
        };
        if cx.propose_ray(ray) { Reason::Finished } else { Reason::NearRay }.into()
    }
}

fn timed<T>(cx: &mut Context, work: impl FnOnce(&Context) -> T) -> T {
    let start = cx.session.seconds();
    let result = work(cx);
    cx.session.statistics.presolve_seconds += cx.session.seconds() - start;
    result
}

fn reduced(transform: impl Transform + 'static, cx: &Context) -> Ending {
    cx.note(format_args!("{}", Summary(&transform)));
    Reason::Finished.leaving(Left::Form(cx.form.with(transform)))
}

/// What a transform has removed and left. It is worked out only if there is a log.
struct Summary<'a>(&'a dyn Transform);

impl std::fmt::Display for Summary<'_> {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        let lp = self.0.lp();
        write!(out, "leaves {} rows, {} columns and {} nonzeros", lp.rows(), lp.cols(), lp.matrix.nonzeros())?;
        let mut reductions = self.0.reductions().into_iter().enumerate();
        reductions.try_for_each(|(k, (name, count))| write!(out, "{} {name} {count}", if k == 0 { ";" } else { "," }))
    }
}
