//! A guess at the work that the steps will take in all, for a caller who has another method to turn to.
//!
//! ```text
//! total = work so far + violated bounds x work for each
//! ```
//!
//! A violation is put at two steps of the latest cost, or, if that is less, at twice what each has cost since their
//! number peaked: on many easy LPs one step mends dozens.

/// The steps that a violation is expected to take.
const STEPS_PER_VIOLATION: u64 = 2;
/// The cost of a step is averaged over at least this many.
const LEAST_STEPS: usize = 4;

#[derive(Clone, Copy, Default)]
pub struct Forecast {
    /// No verdict is passed before this much work.
    grace: u64,
    allowance: u64,
    /// The work and the iterations at the latest review.
    latest: Option<(u64, usize)>,
    /// The work and the violations when those were most.
    peak: (u64, u64),
}

impl Forecast {
    pub fn new(grace: u64, allowance: u64) -> Self {
        Self { grace, allowance, ..Self::default() }
    }

    /// A review follows each further quarter of the work.
    #[inline]
    pub fn is_due(&self, work: u64, iterations: usize) -> bool {
        self.latest.is_none_or(|(then, steps)| work >= then + then / 4 && iterations >= steps + LEAST_STEPS)
    }

    /// Whether the steps are likely to end within the allowance.
    pub fn review(&mut self, work: u64, iterations: usize, violations: u64) -> bool {
        if violations >= self.peak.1 {
            self.peak = (work, violations);
        }
        let Some((then, steps)) = self.latest.replace((work, iterations)) else { return true };
        let step = (work - then) / (iterations - steps) as u64;
        let since_peak = (work - self.peak.0).checked_div(self.peak.1 - violations).unwrap_or(u64::MAX);
        let total = work.saturating_add(violations.saturating_mul(STEPS_PER_VIOLATION * step.min(since_peak)));
        work <= self.grace || total <= self.allowance
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// After ten steps of 100 each, from 1000 violations.
    fn goes_on(grace: u64, violations: u64) -> bool {
        let mut forecast = Forecast::new(grace, 10_000);
        assert!(forecast.review(0, 0, 1000) && !forecast.is_due(300, 3) && forecast.is_due(1000, 10));
        forecast.review(1000, 10, violations)
    }

    #[test]
    fn many_violations_end_the_steps_unless_they_fall_fast_or_it_is_early() {
        assert!(!goes_on(0, 990) && !goes_on(0, 2000));
        assert!(goes_on(0, 500) && goes_on(1000, 990));
    }
}
