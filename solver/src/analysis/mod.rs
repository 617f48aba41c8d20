//! Questions about an answer: the `ranging` and the `face` of an optimum, and why an LP has none, in as few of its own rows, bounds and
//! variables as can be found.

mod conflict;
mod face;
pub mod ranging;
#[cfg(test)]
mod tests;
mod unbounded_ray;

pub use conflict::{Conflict, Side, conflict};
pub use face::narrow_to_optimal_face;
pub use unbounded_ray::short_unbounded_ray;

use crate::base::Clock;
use crate::driver;
use crate::model::Lp;
use crate::options::Options;
use crate::verify::{Outcome, Status};

/// Solves auxiliary LPs, which share the caller's time limit.
struct Auxiliary<'a> {
    caller: &'a Options,
    started: f64,
}

impl<'a> Auxiliary<'a> {
    fn new(caller: &'a Options) -> Self {
        Self { caller, started: Clock::Wall.now() }
    }

    fn options(&self) -> Options {
        let Options { time_limit, threads, stop, .. } = self.caller;
        let time_limit = time_limit.map(|limit| (limit - (Clock::Wall.now() - self.started)).max(0.0));
        Options { time_limit, threads: *threads, stop: stop.clone(), seeks_near_miss: false, ..Options::default() }
    }

    fn optimal_vertex(&self, lp: &Lp) -> Option<Outcome> {
        let options = Some(self.options()).filter(|options| options.time_limit != Some(0.0))?;
        let outcome = driver::solve(lp, &options, &mut ());
        (outcome.status == Status::Optimal && outcome.basis.is_some()).then_some(outcome)
    }
}
