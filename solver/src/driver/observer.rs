//! Who watches a solve.

use crate::base::{PresolveReport, Progress};
use crate::model::Solution;
use std::ops::ControlFlow;

/// Receives a solve's progress, always on the caller's thread.
pub trait Observer {
    /// Called once, before the first iteration, unless presolve has reached a verdict.
    fn presolved(&mut self, _report: &PresolveReport) {}

    /// Called at the starting point (iteration 0) and after each iteration, the last too. `point` computes the
    /// current iterate in the caller's variables. `Break` ends the solve with `Status::Stopped`.
    fn iteration(&mut self, _progress: &Progress, _point: &dyn Fn() -> Solution) -> ControlFlow<()> {
        ControlFlow::Continue(())
    }

    /// Whether [`Self::simplex`] is wanted. Each call costs a pass over the variables.
    fn follows_steps(&self) -> bool {
        true
    }

    /// Called now and then during simplex steps, with their count, the primal objective and the two infeasibilities
    /// brought up to date. `Break` ends the solve with `Status::Stopped`.
    fn simplex(&mut self, _progress: &Progress) -> ControlFlow<()> {
        ControlFlow::Continue(())
    }
}

/// The observer of a solve that nobody watches.
impl Observer for () {}
