//! The threads of one solve.
//!
//! A solve that is large enough starts workers and joins them before returning, so no thread outlives a call:
//! `fork` and unloading are safe. Work is always cut at the same places, whatever the number of threads, so results do
//! not depend on it. Outside [`Team::run`] the functions here run their work in order on the calling thread.

#[allow(unsafe_code)]
mod team;

pub use team::{Team, join, threads};

use std::sync::{Mutex, PoisonError};

/// The threads that a solve may use when the caller sets no limit: every core, within `OMP_NUM_THREADS`.
pub fn default_threads() -> usize {
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    let asked = std::env::var("OMP_NUM_THREADS").ok().and_then(|text| text.split(',').next()?.trim().parse().ok());
    asked.filter(|&count| count > 0).map_or(cores, |count: usize| count.min(cores))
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
    let tasks = Mutex::new(tasks);
    let next = || tasks.lock().unwrap_or_else(PoisonError::into_inner).next();
    on_each(workspaces, &|workspace| std::iter::from_fn(next).for_each(|task| work(workspace, task)));
}

pub fn for_each<T>(tasks: impl Iterator<Item = T> + Send, work: impl Fn(T) + Sync) {
    for_each_with(&mut vec![(); threads()], tasks, |(), task| work(task));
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
