//! A request to stop, in the midst of long work.

use super::*;
use crate::model::Solution;
use crate::testing::{Random, planted};
use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

/// Counts the iterates that it sees.
struct Count(usize);

impl Observer for Count {
    fn iteration(&mut self, _: &Statistics, _: &dyn Fn() -> Solution) -> ControlFlow<()> {
        self.0 += 1;
        ControlFlow::Continue(())
    }
}

#[test]
fn a_request_cuts_the_analysis_short_and_leaves_a_finite_point() {
    let lp = planted(&mut Random(1), 10_000, 20_000, 8).0;
    for method in METHODS {
        let settings = Options { method, stop: Some(Stop::when(|| true)), presolve: Presolve::No, ..strict() };
        let mut seen = Count(0);
        let outcome = solve(&lp, &settings, &mut seen);
        assert_eq!((outcome.status, outcome.statistics.system.factor_nonzeros, seen.0), (Status::Interrupted, 0, 1));
        assert!(outcome.solution.x.iter().chain(&outcome.solution.y).all(|value| value.is_finite()));
    }
}

/// Notes the attempts in which it hears a tick.
#[derive(Default)]
struct Ticks {
    running: &'static str,
    heard: Vec<&'static str>,
    has_ordered: Arc<AtomicBool>,
}

impl Observer for Ticks {
    fn attempt_began(&mut self, attempt: &crate::AttemptReport) {
        self.running = attempt.method;
    }

    fn tick(&mut self) {
        self.heard.push(self.running);
        self.has_ordered.fetch_or(self.running == "ordering", Ordering::Relaxed);
    }
}

#[test]
fn every_long_phase_lets_the_observer_speak() {
    let lp = planted(&mut Random(1), 1500, 3000, 8).0;
    let mut ticks = Ticks::default();
    assert_eq!(solve(&lp, &Options { crossover: true, ..strict() }, &mut ticks).status, Status::Optimal);
    // Presolve and the ordering look up only if they are long, and this LP's factor would take far longer still.
    ticks.has_ordered = Arc::default();
    let options = Options { stop: Some(Arc::clone(&ticks.has_ordered).into()), ..strict() };
    assert_eq!(solve(&planted(&mut Random(1), 20_000, 40_000, 8).0, &options, &mut ticks).status, Status::Interrupted);
    for phase in ["presolve", "ordering", "primal-dual", "crossover"] {
        assert!(ticks.heard.contains(&phase), "{phase}");
    }
}
