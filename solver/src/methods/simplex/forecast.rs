//! A guess at the work that the steps will take in all, for a caller who has another method to turn to.
//!
//! ```text
//! total = work so far + violated bounds x work for each
//! ```
//!
//! A violation is put at a few steps of the latest cost. On many easy LPs one step mends dozens, so the work so far, for
//! each violation that there has been, stands in for the cost of a step if it is well below it.

/// The cost of a step is averaged over at least this many.
const LEAST_STEPS: usize = 4;
/// The last violations take this many times the work of the first.
const SLOWING: f64 = 2.5;

#[derive(Clone, Copy)]
pub struct Forecast {
    /// The work that is granted whatever the steps promise.
    least: u64,
    allowance: u64,
    /// The work itself may not pass this, whatever it promises, unless no bound is violated any more.
    limit: u64,
    steps_per_violation: u64,
    /// The work and the iterations at the latest review.
    latest: Option<(u64, usize)>,
    most_violations: u64,
}

impl Forecast {
    pub fn new(least: u64, allowance: u64, steps_per_violation: u64) -> Self {
        Self { least, allowance, limit: allowance, steps_per_violation, latest: None, most_violations: 1 }
    }

    pub fn within(self, limit: u64) -> Self {
        Self { limit, ..self }
    }

    /// A review follows each further quarter of the work, and the limit.
    #[inline]
    pub fn is_due(&self, work: u64, iterations: usize) -> bool {
        self.latest.is_none_or(|latest| {
            work >= (latest.0 + latest.0 / 4).min(self.limit) && iterations >= latest.1 + LEAST_STEPS
        })
    }

    /// Whether the steps are likely to end within the allowance.
    pub fn review(&mut self, work: u64, iterations: usize, violations: u64) -> bool {
        self.most_violations = self.most_violations.max(violations);
        let Some(latest) = self.latest.replace((work, iterations)) else { return true };
        let step = (work - latest.0) as f64 / (iterations - latest.1) as f64;
        let each = self.steps_per_violation as f64 * step.min(SLOWING * work as f64 / self.most_violations as f64);
        let is_within_limit = work <= self.limit || violations == 0;
        work <= self.least || (is_within_limit && work as f64 + violations as f64 * each <= self.allowance as f64)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// After ten steps of 100 each, from 1000 violations.
    fn goes_on(least: u64, violations: u64) -> bool {
        let mut forecast = Forecast::new(least, 4000, 2);
        assert!(forecast.review(0, 0, 1000) && !forecast.is_due(300, 3) && forecast.is_due(1000, 10));
        forecast.review(1000, 10, violations)
    }

    #[test]
    fn a_limit_ends_steps_that_promise_well_until_they_are_feasible() {
        for (limit, violations, goes_on) in [(1000, 1, true), (999, 1, false), (999, 0, true)] {
            let mut forecast = Forecast::new(0, 4000, 2).within(limit);
            assert_eq!(forecast.review(0, 0, 1000) && forecast.review(1000, 10, violations), goes_on);
        }
    }

    #[test]
    fn many_violations_end_the_steps_unless_they_fall_fast_or_it_is_early() {
        assert!(!goes_on(0, 990) && !goes_on(0, 2000));
        assert!(goes_on(0, 500) && goes_on(1000, 990));
    }
}
