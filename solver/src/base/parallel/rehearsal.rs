//! Predicts the time of a solve on more cores than the machine has.
//!
//! A *rehearsal* runs on one thread, but cuts its work as it would for many. It times each piece, and follows the
//! longest path through them. It knows nothing of shared caches or the bandwidth of memory, so it is an upper bound.

use super::team::with;
use crate::base::platform::wall_seconds;
use std::cell::Cell;

/// The seconds of handing work to other cores, and of hearing that it is done.
const HANDOVER: f64 = 1.5e-6;

thread_local! {
    /// The threads that the code running here is imagined to have, or zero outside a rehearsal.
    static THREADS: Cell<usize> = const { Cell::new(0) };
    /// The seconds so far that lie off the longest path.
    static OVERLAP: Cell<f64> = const { Cell::new(0.0) };
}

/// Returns the seconds that `work` would take if each of its solves had all the threads that its options allow.
pub fn rehearse(work: impl FnOnce()) -> f64 {
    let start = now();
    with_threads(1, work);
    now() - start
}

fn now() -> f64 {
    wall_seconds() - OVERLAP.get()
}

#[inline]
pub(super) fn threads() -> usize {
    THREADS.get()
}

pub(super) fn with_threads<R>(count: usize, work: impl FnOnce() -> R) -> R {
    with(&THREADS, count, work)
}

/// Tasks that would run side by side. Each goes to the lane that is free first.
pub(super) struct Lanes {
    start: f64,
    /// The seconds of each lane's tasks so far.
    busy: Vec<f64>,
}

impl Lanes {
    pub fn new(count: usize) -> Self {
        Self { start: now(), busy: vec![0.0; count.min(threads())] }
    }

    pub fn run<R>(&mut self, task: impl FnOnce() -> R) -> R {
        let start = now();
        let result = with_threads(threads() / self.busy.len(), task);
        self.busy.iter_mut().min_by(|a, b| a.total_cmp(b)).into_iter().for_each(|busy| *busy += now() - start);
        result
    }
}

impl Drop for Lanes {
    fn drop(&mut self) {
        let longest = self.busy.iter().copied().fold(0.0, f64::max);
        OVERLAP.set(OVERLAP.get() + now() - self.start - longest - HANDOVER);
    }
}

#[cfg(test)]
mod tests {
    use super::super::{Team, for_each, join, threads};
    use super::*;

    /// Moves the rehearsal's clock, so that the real one does not matter.
    fn spend(hours: f64) {
        OVERLAP.set(OVERLAP.get() - 3600.0 * hours);
    }

    #[test]
    fn a_rehearsal_follows_the_longest_path() {
        for (size, expected) in [(1, 15.0), (2, 9.0), (8, 7.0)] {
            let seconds = rehearse(|| {
                let mut team = Team::new(Some(size));
                team.grow(8);
                spend(1.0);
                team.run(|| {
                    assert_eq!(threads(), size);
                    join(|| spend(2.0), || spend(4.0));
                    for_each(0..4, |_| spend(2.0));
                });
            });
            assert_eq!((seconds / 3600.0).round(), expected);
        }
    }
}
