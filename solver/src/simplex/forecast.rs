//! A guess at the work that the steps will take in all, for a caller who has another method to turn to.
//!
//! ```text
//! total = work so far + violated bounds x work for each
//! ```
//!
//! A violation is put at a few steps of the latest cost, or, if that is less, at as many times what it has lately cost
//! to remove one: on many easy LPs one step mends dozens.

/// The cost of a step is averaged over at least this many.
const LEAST_STEPS: usize = 4;
/// "Lately" is since this many reviews ago, which is the second half of the work.
const MEMORY: usize = 3;

#[derive(Clone, Copy)]
struct Review {
    work: u64,
    iterations: usize,
    violations: u64,
}

#[derive(Clone, Copy)]
pub struct Forecast {
    /// No verdict is passed before this much work.
    grace: u64,
    allowance: u64,
    steps_per_violation: u64,
    /// The latest first.
    reviews: Option<[Review; MEMORY]>,
}

impl Forecast {
    pub fn new(grace: u64, allowance: u64, steps_per_violation: u64) -> Self {
        Self { grace, allowance, steps_per_violation, reviews: None }
    }

    /// A review follows each further quarter of the work.
    #[inline]
    pub fn is_due(&self, work: u64, iterations: usize) -> bool {
        self.reviews.as_ref().is_none_or(|[latest, ..]| {
            work >= latest.work + latest.work / 4 && iterations >= latest.iterations + LEAST_STEPS
        })
    }

    /// Whether the steps are likely to end within the allowance.
    pub fn review(&mut self, work: u64, iterations: usize, violations: u64) -> bool {
        let now = Review { work, iterations, violations };
        let Some(reviews) = &mut self.reviews else {
            self.reviews = Some([now; MEMORY]);
            return true;
        };
        let [latest, .., oldest] = *reviews;
        reviews.rotate_right(1);
        reviews[0] = now;
        let step = (work - latest.work) / (iterations - latest.iterations) as u64;
        let removal = (work - oldest.work).checked_div(oldest.violations.saturating_sub(violations));
        let each = self.steps_per_violation * step.min(removal.unwrap_or(u64::MAX));
        work <= self.grace || work.saturating_add(violations.saturating_mul(each)) <= self.allowance
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// After ten steps of 100 each, from 1000 violations.
    fn goes_on(grace: u64, violations: u64) -> bool {
        let mut forecast = Forecast::new(grace, 10_000, 2);
        assert!(forecast.review(0, 0, 1000) && !forecast.is_due(300, 3) && forecast.is_due(1000, 10));
        forecast.review(1000, 10, violations)
    }

    #[test]
    fn many_violations_end_the_steps_unless_they_fall_fast_or_it_is_early() {
        assert!(!goes_on(0, 990) && !goes_on(0, 2000));
        assert!(goes_on(0, 500) && goes_on(1000, 990));
    }
}
