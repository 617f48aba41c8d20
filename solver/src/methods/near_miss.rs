//! What follows a proof of infeasibility: by how little the LP misses, and the solve with its bounds relaxed.
//!
//! The proof itself shows most LPs to be far from feasible. Otherwise the [elastic LP](crate::transforms::elastic) finds
//! the least shifts, and the [verifier](crate::verify::near_miss) says whether they only undo rounding.

use super::simplex::WarmStart;
use super::{Context, Ending, Method, Reason};
use crate::model::Lp;
use crate::options::Options;
use crate::transforms::elastic::{self, Elastic};
use crate::verify::near_miss::Relaxation;
use crate::verify::{Candidate, Status};
use std::rc::Rc;

/// The elastic LP measures its shifts in this unit, so that its tolerance resolves the least of them.
const UNIT: f64 = 1e-7;

pub struct NearMiss;

impl Method for NearMiss {
    fn name(&self) -> &'static str {
        "near miss"
    }

    fn run(&self, lp: &Lp, _: Option<&Rc<Candidate>>, cx: &mut Context) -> Ending {
        if lp.has_crossed_bounds() {
            return uncross(lp, cx);
        }
        if !cx.verifier.may_be_near_miss() {
            return Reason::Unsuited.into();
        }
        let tolerance = cx.options.feasibility_tolerance;
        match shifts_within(tolerance, lp, cx) {
            Ok(relaxation) => {
                solve_relaxed(lp, &relaxation, Options { seeks_near_miss: false, ..cx.options.clone() }, cx)
            }
            // With no tolerance the verdict stands whatever the search would have found.
            Err(status @ (Status::IterationLimit | Status::TimeLimit | Status::Interrupted)) if tolerance > 0.0 => {
                Reason::Halted(status).into()
            }
            Err(_) => Reason::Finished.into(),
        }
    }
}

/// Shifts that the verifier accepts. Those of least sum fall on few bounds, so they may have to be spread over more.
fn shifts_within(tolerance: f64, lp: &Lp, cx: &mut Context) -> Result<Relaxation, Status> {
    let mut elastic = Elastic::new(lp, UNIT);
    cx.note(format_args!("seeks the least shifts of bounds that make the model feasible"));
    let least = least_shifts(&elastic, cx)?;
    if !cx.verifier.offer_relaxation(&least) || tolerance == 0.0 {
        return Err(Status::Infeasible);
    }
    if least.largest_shift() <= tolerance {
        return Ok(least);
    }
    elastic.limit_shifts(tolerance);
    let spread = least_shifts(&elastic, cx)?;
    if cx.verifier.offer_relaxation(&spread) { Ok(spread) } else { Err(Status::Infeasible) }
}

/// The optimum of the elastic LP, or how its solve ended.
fn least_shifts(elastic: &Elastic, cx: &mut Context) -> Result<Relaxation, Status> {
    let options = Options {
        crossover: true,
        feasibility_only: false,
        seeks_near_miss: false,
        tolerance: Options::default().tolerance,
        ..cx.options.clone()
    };
    let outcome = cx.session.solve(&elastic.lp, &options, &mut WarmStart::default());
    if outcome.status == Status::Optimal { Ok(elastic.relaxation(outcome.solution)) } else { Err(outcome.status) }
}

/// What the crossed bounds take of the tolerance is no longer there for other conflicts.
fn uncross(lp: &Lp, cx: &mut Context) -> Ending {
    let relaxation = elastic::uncrossing(lp);
    let left = cx.options.feasibility_tolerance - 2.0 * relaxation.largest_shift();
    if cx.verifier.offer_relaxation(&relaxation) && left >= 0.0 {
        return solve_relaxed(lp, &relaxation, Options { feasibility_tolerance: left, ..cx.options.clone() }, cx);
    }
    Reason::Unsuited.into()
}

/// The answer is a vertex, whose multipliers show what the shifts are worth. Those of an interior point drift along the
/// ray that proved the LP infeasible.
fn solve_relaxed(lp: &Lp, relaxation: &Relaxation, options: Options, cx: &mut Context) -> Ending {
    cx.note(format_args!("solves again, with {} bounds relaxed", relaxation.shifts.len()));
    let outcome = cx.session.solve(&elastic::relaxed(lp, relaxation), &Options { crossover: true, ..options }, cx.warm);
    cx.verifier.offer_relaxed(outcome);
    Reason::Finished.into()
}
