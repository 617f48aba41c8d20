//! A request to stop, in the midst of long work.

use super::*;
use crate::model::Solution;
use crate::testing::{Random, planted};
use std::ops::ControlFlow;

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
