//! The threads of one solve.
//!
//! A solve that is large enough starts workers and joins them before returning, so no thread outlives a call:
//! `fork` and unloading are safe. Work is always cut at the same places, whatever the number of threads, so results do
//! not depend on it. Outside [`Team::run`] the functions here run their work in order on the calling thread.

#[allow(unsafe_code)]
mod flags;
mod rehearsal;
#[allow(unsafe_code)]
mod team;

pub use flags::{is_recalled, is_stopped, stoppable};
pub use rehearsal::rehearse;
pub use team::{Team, join, threads};

use rehearsal::Lanes;
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Mutex, OnceLock, PoisonError};
use std::thread::JoinHandle;

/// A program around the solver that knows more about its threads than the environment tells.
pub trait Host: Sync {
    /// For a solve that starts on this thread, and sets no limit of its own.
    fn threads(&self) -> usize;
    /// Moves a worker that this thread has just started to the cores that it may use.
    fn place(&self, worker: &JoinHandle<()>);
}

static HOST: OnceLock<&dyn Host> = OnceLock::new();

/// The first host stays.
pub fn set_host(host: &'static dyn Host) {
    let _ = HOST.set(host);
}

/// The threads that a solve may use when the caller sets no limit: what the host says, or else every core within
/// `OMP_NUM_THREADS`. Both are within `OMP_THREAD_LIMIT`.
pub fn default_threads() -> usize {
    let within = |count: usize, name| count_in_environment(name).map_or(count, |limit| limit.min(count));
    let cores = || within(std::thread::available_parallelism().map_or(1, usize::from), "OMP_NUM_THREADS");
    within(HOST.get().map_or_else(cores, |host| host.threads()), "OMP_THREAD_LIMIT")
}

/// The positive number that a variable holds, or the first of a list of them.
pub fn count_in_environment(name: &str) -> Option<usize> {
    std::env::var(name).ok()?.split(',').next()?.trim().parse().ok().filter(|&count| count > 0)
}

/// Hands the tasks out in order to as many threads as there are workspaces.
pub fn for_each_with<W: Send, T>(
    workspaces: &mut [W],
    tasks: impl Iterator<Item = T> + Send,
    work: impl Fn(&mut W, T) + Sync,
) {
    if threads() == 1 || workspaces.len() == 1 {
        return tasks.for_each(|task| work(&mut workspaces[0], task));
    }
    if rehearsal::threads() > 1 {
        let mut lanes = Lanes::new(workspaces.len());
        return tasks.for_each(|task| lanes.run(|| work(&mut workspaces[0], task)));
    }
    let tasks = Mutex::new(tasks);
    let next = || tasks.lock().unwrap_or_else(PoisonError::into_inner).next();
    on_each(workspaces, &|workspace| std::iter::from_fn(next).for_each(|task| work(workspace, task)));
}

pub fn for_each<T>(tasks: impl Iterator<Item = T> + Send, work: impl Fn(T) + Sync) {
    for_each_with(&mut vec![(); threads()], tasks, |(), task| work(task));
}

/// Runs `first` on this thread, and then `second` if the result `calls_for` it. A thread that is to spare starts on
/// `second` at once. If that proves needless it is *recalled*: every deadline within it passes, and its result is dropped.
pub fn speculate<A, B: Send>(
    first: impl FnOnce() -> A,
    calls_for: impl FnOnce(&A) -> bool,
    second: impl FnOnce() -> B + Send,
) -> (A, Option<B>) {
    if threads() == 1 {
        let first = first();
        let second = calls_for(&first).then(second);
        return (first, second);
    }
    let is_needless = AtomicBool::new(false);
    let decide = || {
        let result = first();
        is_needless.store(!calls_for(&result), Relaxed);
        result
    };
    let (first, second) =
        join(decide, || (!is_needless.load(Relaxed)).then(|| flags::recallable(&is_needless, second)));
    (first, second.filter(|_| !is_needless.load(Relaxed)))
}

/// Runs `first` on this thread, and the tasks unless that breaks. Other threads start on them at once, as in
/// [`speculate`], and this one joins in.
pub fn for_each_after<T, R>(
    first: impl FnOnce() -> ControlFlow<R>,
    tasks: impl Iterator<Item = T> + Send,
    work: impl Fn(T) + Sync,
) -> ControlFlow<R> {
    if rehearsal::threads() > 1 {
        let mut lanes = Lanes::new(threads());
        return lanes.run(first).map_continue(|()| tasks.for_each(|task| lanes.run(|| work(task))));
    }
    let tasks = Mutex::new(tasks);
    let next = || tasks.lock().unwrap_or_else(PoisonError::into_inner).next().filter(|_| !is_recalled());
    let drain = || for_each(std::iter::from_fn(next), &work);
    speculate(|| first().map_continue(|()| drain()), ControlFlow::is_continue, drain).0
}

fn on_each<W: Send>(workspaces: &mut [W], work: &(dyn Fn(&mut W) + Sync)) {
    if let [workspace] = workspaces {
        return work(workspace);
    }
    let (left, right) = workspaces.split_at_mut(workspaces.len() / 2);
    join(|| on_each(left, work), || on_each(right, work));
}

/// Cuts consecutive pieces of the given lengths off `items`.
pub fn pieces<T>(mut items: &mut [T], lengths: impl Iterator<Item = usize>) -> impl Iterator<Item = &mut [T]> {
    lengths.map(move |length| items.split_off_mut(..length).expect("the pieces lie within the slice"))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::Deadline;
    use std::sync::atomic::AtomicUsize;

    fn team(size: usize) -> Team {
        let mut team = Team::new(Some(size));
        team.grow(size);
        team
    }

    #[test]
    fn speculation_gives_the_second_result_only_if_the_first_calls_for_it() {
        for (size, is_needed) in (1..=4).flat_map(|size| [(size, false), (size, true)]) {
            let results = team(size).run(|| speculate(|| 1, |_| is_needed, || Deadline::default().has_passed()));
            assert_eq!(results, (1, is_needed.then_some(false)));
        }
    }

    #[test]
    fn needless_work_that_has_begun_is_recalled_and_later_work_is_not() {
        let (mut team, has_begun) = (team(2), AtomicBool::new(false));
        let wait = |until: &dyn Fn() -> bool| {
            while !until() {
                std::thread::yield_now();
            }
        };
        let endless = || {
            has_begun.store(true, Relaxed);
            wait(&|| Deadline::default().has_passed());
        };
        assert_eq!(team.run(|| speculate(|| wait(&|| has_begun.load(Relaxed)), |()| false, endless)), ((), None));
        assert_eq!(team.run(|| join(is_recalled, is_recalled)), (false, false));
    }

    #[test]
    fn a_request_to_stop_reaches_a_worker_while_the_caller_waits_for_it() {
        let (has_begun, caller) = (AtomicBool::new(false), std::thread::current().id());
        let should_stop = || {
            assert_eq!(std::thread::current().id(), caller);
            has_begun.load(Relaxed)
        };
        let endless = || {
            has_begun.store(true, Relaxed);
            while !Deadline::after(None).has_passed() {}
        };
        stoppable(&should_stop, || {
            team(2).run(|| {
                join(
                    || {
                        while !has_begun.load(Relaxed) {
                            std::thread::yield_now()
                        }
                    },
                    endless,
                )
            })
        });
        assert!(!is_stopped());
    }

    #[test]
    fn a_panic_in_the_request_waits_until_the_work_has_stopped() {
        let has_stopped = AtomicBool::new(false);
        let work =
            || stoppable(&|| std::panic::resume_unwind(Box::new(7)), || has_stopped.store(is_stopped(), Relaxed));
        assert!(std::panic::catch_unwind(work).is_err_and(|payload| payload.is::<i32>()) && has_stopped.load(Relaxed));
    }

    #[test]
    fn the_tasks_after_a_first_one_all_run_once_unless_it_breaks() {
        for size in 1..=4 {
            let (mut team, sum) = (team(size), AtomicUsize::new(0));
            let add = |k: usize| _ = sum.fetch_add(k, Relaxed);
            assert!(team.run(|| for_each_after(|| ControlFlow::<()>::Continue(()), 0..100, add)).is_continue());
            assert_eq!(sum.load(Relaxed), 4950);
            assert_eq!(
                team.run(|| for_each_after(|| ControlFlow::Break(7), 0..u64::MAX, |_| ())),
                ControlFlow::Break(7)
            );
        }
    }
}
