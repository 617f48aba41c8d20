//! The clocks behind the reported times and the time limits. No other decision depends on them.

use super::{parallel, platform};
use std::sync::atomic::{AtomicBool, Ordering};

/// Work of fewer nanoseconds than this is finished, whatever the time.
const BRIEF: f64 = 5e6;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Clock {
    Off,
    Wall,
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

/// When to stop, on the wall clock and on the processor's, or on request. The default is never. Once it has passed, it
/// stays so.
#[derive(Clone, Copy, Debug, Default)]
pub struct Deadline {
    wall: Option<f64>,
    cpu: Option<f64>,
    request: Option<&'static AtomicBool>,
}

impl Deadline {
    /// This many seconds from now.
    pub fn after(wall: Option<f64>, cpu: Option<f64>) -> Self {
        Self {
            wall: wall.map(|seconds| Clock::Wall.now() + seconds),
            cpu: cpu.map(|seconds| Clock::Cpu.now() + seconds),
            request: None,
        }
    }

    /// Also as soon as `flag` is set, as by a signal handler. It must stay set until the solve ends.
    pub fn or_when(self, flag: &'static AtomicBool) -> Self {
        Self { request: Some(flag), ..self }
    }

    /// The deadline for work of about so many nanoseconds: never, if that is brief.
    pub fn for_work(self, nanoseconds: f64) -> Self {
        if nanoseconds < BRIEF { Self::default() } else { self }
    }

    pub fn is_stop_requested(self) -> bool {
        self.request.is_some_and(|flag| flag.load(Ordering::Relaxed))
    }

    /// Any deadline has passed for work that was started in case, and is not wanted after all.
    pub fn has_passed(self) -> bool {
        self.is_stop_requested()
            || parallel::is_recalled()
            || self.wall.is_some_and(|end| Clock::Wall.now() >= end)
            || self.cpu.is_some_and(|end| Clock::Cpu.now() >= end)
    }
}
