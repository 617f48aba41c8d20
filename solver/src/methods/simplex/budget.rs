//! What a run of simplex steps may spend, what it has spent, and who is told.

use super::Forecast;
use super::cutoff::Cutoff;
use crate::base::Deadline;
use crate::model::Lp;
use std::ops::ControlFlow;

/// The clock is read once in this much work.
const CLOCK_INTERVAL: u64 = 200_000;
/// From one report to the next lies half of the work so far, within these limits: a millisecond to a fifth of a second.
const REPORT_INTERVALS: (u64, u64) = (1_000_000, 200_000_000);

/// Why the steps ended without a verdict.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Halt {
    TimeLimit,
    IterationLimit,
    WorkLimit,
    ObjectiveLimit,
    /// The watcher asked for it.
    Stopped,
}

/// The state between two iterations. The infeasibilities are sums of violations in the scaled LP.
#[derive(Clone, Copy, Debug, Default)]
pub struct Report {
    pub iterations: usize,
    pub pushes_left: usize,
    pub objective: f64,
    pub primal_infeasibility: f64,
    pub dual_infeasibility: f64,
}

pub type Watcher<'a> = &'a mut dyn FnMut(&Report) -> ControlFlow<()>;

/// Work is counted in operations, each about one entry of a triangular solve, so that it never depends on a clock.
pub struct Budget<'a> {
    pub deadline: Deadline,
    pub work_limit: u64,
    pub iteration_limit: usize,
    pub watcher: Option<Watcher<'a>>,
    /// Ends the steps, as the work limit does, once they seem to need too much.
    pub forecast: Option<Forecast>,
    pub cutoff: Option<Cutoff>,
    pub work: u64,
    pub iterations: usize,
    /// Of a running crossover, for the watcher.
    pub pushes_left: usize,
    next_clock: u64,
    next_report: u64,
}

impl Budget<'_> {
    pub fn new(deadline: Deadline, work_limit: u64) -> Self {
        let iteration_limit = usize::MAX;
        Self {
            deadline,
            work_limit,
            iteration_limit,
            watcher: None,
            forecast: None,
            cutoff: None,
            work: 0,
            iterations: 0,
            pushes_left: 0,
            next_clock: 0,
            next_report: 0,
        }
    }

    /// Enough to solve the LP from nothing many times over; for a large one, minutes of work.
    pub fn generous(lp: &Lp, deadline: Deadline) -> Self {
        let size = (lp.matrix.nonzeros() + lp.rows() + lp.cols()) as u64;
        let from_nothing = size.saturating_mul(2000 * lp.rows() as u64).saturating_add(10_000_000);
        Self::new(deadline, from_nothing.min(100_000_000_000 + 100_000 * size))
    }

    /// Decides whether another iteration may follow.
    #[inline]
    pub fn allow(&mut self, report: impl FnOnce() -> Report) -> Result<(), Halt> {
        if self.work >= self.next_report {
            self.next_report = self.work + (self.work / 2).clamp(REPORT_INTERVALS.0, REPORT_INTERVALS.1);
            if let Some(watcher) = &mut self.watcher
                && watcher(&Report { iterations: self.iterations, pushes_left: self.pushes_left, ..report() })
                    .is_break()
            {
                return Err(Halt::Stopped);
            }
        }
        if self.work >= self.next_clock {
            self.next_clock = self.work + CLOCK_INTERVAL;
            if self.deadline.has_passed() {
                return Err(Halt::TimeLimit);
            }
        }
        if self.iterations >= self.iteration_limit {
            return Err(Halt::IterationLimit);
        }
        if self.work > self.work_limit { Err(Halt::WorkLimit) } else { Ok(()) }
    }
}
