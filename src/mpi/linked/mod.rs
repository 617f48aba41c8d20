//! How the ranks go through a call together.
//!
//! Outside the solve itself each rank runs the interface's code on its own, and may fail or return early on its own.
//! So the first collective operation after any such stretch is a vote, and so is the last one of the call. A rank that
//! ends early casts its last vote while the others cast their next, and they all end there.

mod factor;
#[allow(unsafe_code)]
mod instance;
mod orders;
#[allow(unsafe_code)]
mod share;
#[allow(unsafe_code)]
mod world;

pub use factor::factor;

use super::Stage;
use orders::Order;
use solver::Point;
use solver::internal::{self, distributed};
use solver::{Model, Options, Solution};
use solver::{Observer, PresolveReport, Statistics};
use std::cell::Cell;
use std::ops::ControlFlow;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use world::{Cause, Turn, Vote};

const DIFFERENT_CALLS: &str = "the ranks did not make the same call with the same LP";

thread_local! {
    /// Set when a vote shows that another rank has left the call, so that there can be no further vote.
    static PARTED: Cell<bool> = const { Cell::new(false) };
}

fn attempt<T>(work: impl FnOnce() -> T) -> Result<T, Cause> {
    catch_unwind(AssertUnwindSafe(work))
}

fn take_turn() -> Turn {
    Turn::take().unwrap_or_else(|reason| world::raise(Stage::Call, reason))
}

pub fn is_silent() -> bool {
    world::is_assistant()
}

pub fn together<T>(call: impl FnOnce() -> T) -> T {
    let _turn = take_turn();
    let result = attempt(call);
    let own = result.as_ref().err().map_or(Vote::LEFT, |cause| Vote::of_cause(cause).and(Vote::LEFT));
    let fault = if PARTED.take() { None } else { own.cast().fault() };
    match (result, fault) {
        (Ok(result), None) => result,
        (Err(cause), _) | (_, Some(cause)) => resume_unwind(cause),
    }
}

pub fn on_any_rank(holds: bool) -> bool {
    let votes = if holds { Vote::STOP } else { Vote::GO_ON }.cast();
    if votes.has(Vote::LEFT) {
        PARTED.set(true);
        resume_unwind(votes.fault().unwrap_or_else(|| world::error(Stage::Call, DIFFERENT_CALLS)));
    }
    votes.has(Vote::STOP)
}

pub fn command(run: impl FnOnce() -> u8) -> u8 {
    let turn = take_turn();
    let mut code = 0;
    if world::is_assistant() {
        orders::obey(|| ());
    } else {
        code = run();
        Order::Finish.give();
    }
    let code = share::value(code);
    turn.finalise();
    code
}

/// Inside [`together`]: solves on rank 0, and gives the solution to every rank.
pub fn solve(model: &Model, options: &Options, observer: &mut dyn Observer) -> Solution {
    let lp = internal::lp(model);
    on_any_rank(false);
    if !share::is_same_lp(lp) {
        world::raise(Stage::Call, DIFFERENT_CALLS);
    }
    let result = if world::is_assistant() {
        // A failure reaches rank 0 too, and comes back as the result.
        orders::obey(|| drop(observe(observer, Statistics::default(), Point::default())));
        None
    } else {
        let result = attempt(|| distributed::solve(lp, options, &mut Relay(observer)));
        Order::Finish.give();
        Some(result)
    };
    distributed::solution_of(model, share::result(result).unwrap_or_else(|cause| resume_unwind(cause)))
}

/// Shows rank 0's iterate to this rank's observer. The solve stops if any observer asks.
fn observe(observer: &mut dyn Observer, progress: Statistics, mut point: Point) -> Result<ControlFlow<()>, Cause> {
    let progress = share::value(progress);
    share::solution(&mut point)?;
    let flow = attempt(|| observer.iteration(&progress, &|| point.clone()));
    let own = flow.as_ref().map_or_else(Vote::of_cause, |flow| if flow.is_break() { Vote::STOP } else { Vote::GO_ON });
    let votes = own.cast();
    match flow.err().or(votes.fault()) {
        Some(cause) => Err(cause),
        None if votes.has(Vote::STOP) => Ok(ControlFlow::Break(())),
        None => Ok(ControlFlow::Continue(())),
    }
}

/// Rank 0's observer, and through it those of the other ranks.
struct Relay<'a>(&'a mut dyn Observer);

impl Observer for Relay<'_> {
    /// The report is only ever printed, so it stays here.
    fn presolved(&mut self, report: &PresolveReport) {
        self.0.presolved(report);
    }

    fn iteration(&mut self, progress: &Statistics, point: &dyn Fn() -> Point) -> ControlFlow<()> {
        let point = point();
        Order::Observe.give();
        observe(self.0, *progress, point).unwrap_or_else(|cause| resume_unwind(cause))
    }
}
