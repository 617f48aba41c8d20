//! A request to stop, in the midst of long work.

use super::METHODS;
use crate::base::{Deadline, PresolveLevel, Progress};
use crate::driver::{Observer, Settings, Status, solve};
use crate::model::Solution;
use crate::testing::{Random, planted};
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, Ordering};

/// Counts the iterates that it sees.
struct Count(usize);

impl Observer for Count {
    fn iteration(&mut self, _: &Progress, _: &dyn Fn() -> Solution) -> ControlFlow<()> {
        self.0 += 1;
        ControlFlow::Continue(())
    }
}

#[test]
fn a_request_cuts_the_analysis_short_and_leaves_a_finite_point() {
    static STOP: AtomicBool = AtomicBool::new(false);
    STOP.store(true, Ordering::Relaxed);
    let lp = planted(&mut Random(1), 10_000, 20_000, 8).0;
    for method in METHODS {
        let deadline = Deadline::default().or_when(&STOP);
        let settings = Settings { method, deadline, presolve: PresolveLevel::Off, ..Settings::default() };
        let mut seen = Count(0);
        let outcome = solve(&lp, &settings, &mut seen);
        assert_eq!((outcome.status, outcome.progress.system.factor_nonzeros, seen.0), (Status::Stopped, 0, 1));
        assert!(outcome.solution.x.iter().chain(&outcome.solution.y).all(|value| value.is_finite()));
    }
}
