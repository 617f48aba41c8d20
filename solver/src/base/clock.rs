//! The clocks behind the reported times and the time limits. No other decision depends on them.

use super::{parallel, platform};

/// Work of fewer nanoseconds than this is finished, whatever the time.
const BRIEF: f64 = 5e6;

/// What measures the times that a solve reports.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Clock {
    /// Every time is zero.
    Off,
    /// Elapsed time.
    Wall,
    /// The processor time of all the threads of the process.
    Cpu,
}

impl Clock {
    /// Seconds since a fixed moment.
    pub fn now(self) -> f64 {
        match self {
            Self::Off => 0.0,
            Self::Wall => platform::wall_seconds(),
            Self::Cpu => platform::cpu_seconds(),
        }
    }
}

/// When to stop. The default is never. Once it has passed, it stays so.
#[derive(Clone, Copy, Debug, Default)]
pub struct Deadline {
    /// On the wall clock.
    end: Option<f64>,
    heeds_stop: bool,
}

impl Deadline {
    /// This many seconds from now, or as soon as the caller asks to stop.
    pub fn after(seconds: Option<f64>) -> Self {
        Self { end: seconds.map(|seconds| Clock::Wall.now() + seconds), heeds_stop: true }
    }

    /// The deadline for work of about so many nanoseconds: never, if that is brief.
    pub fn for_work(self, nanoseconds: f64) -> Self {
        if nanoseconds < BRIEF { Self::default() } else { self }
    }

    /// Any deadline has passed for work that was started in case, and is not wanted after all.
    pub fn has_passed(self) -> bool {
        (self.heeds_stop && parallel::is_stopped())
            || parallel::is_recalled()
            || self.end.is_some_and(|end| Clock::Wall.now() >= end)
    }
}
