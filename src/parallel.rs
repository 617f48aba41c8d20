//! The threads of one solve.
//!
//! A solve that is large enough starts a private pool and joins it before returning, so no thread outlives a call:
//! `fork` and unloading are safe. Work is always cut at the same places, whatever the number of threads, so results do
//! not depend on it. Outside [`Team::run`] the functions here run their work in order on the calling thread.

use std::cell::Cell;
use std::sync::{Mutex, PoisonError};
use std::thread::JoinHandle;

thread_local! {
    /// The size of the team that this thread belongs to.
    static TEAM_SIZE: Cell<usize> = const { Cell::new(1) };
}

/// The threads that a solve may use when the caller sets no limit: every core, within `OMP_NUM_THREADS`.
pub fn default_threads() -> usize {
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    let asked = std::env::var("OMP_NUM_THREADS").ok().and_then(|text| text.split(',').next()?.trim().parse().ok());
    asked.filter(|&count| count > 0).map_or(cores, |count: usize| count.min(cores))
}

pub struct Team {
    limit: Option<usize>,
    pool: Option<rayon::ThreadPool>,
    threads: Vec<JoinHandle<()>>,
}

impl Team {
    /// A team of the calling thread alone, until it is asked to grow.
    pub fn new(limit: Option<usize>) -> Self {
        Self { limit, pool: None, threads: Vec::new() }
    }

    /// Starts up to `useful` threads. If they cannot be started, the work stays on the calling thread.
    pub fn grow(&mut self, useful: usize) {
        if useful <= self.size() {
            return;
        }
        let size = useful.min(*self.limit.get_or_insert_with(default_threads));
        if size <= self.size() {
            return;
        }
        self.stop();
        let spawn = |worker: rayon::ThreadBuilder| {
            let body = move || {
                block_signals();
                TEAM_SIZE.set(size);
                worker.run();
            };
            self.threads.push(std::thread::Builder::new().name("centralpath-solver".into()).spawn(body)?);
            Ok(())
        };
        self.pool = rayon::ThreadPoolBuilder::new().num_threads(size).spawn_handler(spawn).build().ok();
    }

    pub fn size(&self) -> usize {
        self.pool.as_ref().map_or(1, rayon::ThreadPool::current_num_threads)
    }

    pub fn run<R: Send>(&self, work: impl FnOnce() -> R + Send) -> R {
        match &self.pool {
            Some(pool) => pool.install(work),
            None => work(),
        }
    }

    fn stop(&mut self) {
        self.pool = None;
        for thread in self.threads.drain(..) {
            // A worker's panic has already reached the caller through `run`.
            let _ = thread.join();
        }
    }
}

impl Drop for Team {
    fn drop(&mut self) {
        self.stop();
    }
}

/// Leaves the signals that are sent to the process to the host's own threads.
#[allow(unsafe_code)]
fn block_signals() {
    let mut all = std::mem::MaybeUninit::uninit();
    // SAFETY: `sigfillset` initialises the set before `pthread_sigmask` reads it. Only this thread's mask changes.
    unsafe {
        libc::sigfillset(all.as_mut_ptr());
        libc::pthread_sigmask(libc::SIG_BLOCK, all.as_ptr(), std::ptr::null_mut());
    }
}

/// The size of the team that is running this code.
pub fn threads() -> usize {
    TEAM_SIZE.get()
}

pub fn join<A: Send, B: Send>(a: impl FnOnce() -> A + Send, b: impl FnOnce() -> B + Send) -> (A, B) {
    if threads() > 1 { rayon::join(a, b) } else { (a(), b()) }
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
    rayon::join(|| on_each(left, work), || on_each(right, work));
}

/// Cuts consecutive pieces of the given lengths off `items`.
pub fn pieces<T>(mut items: &mut [T], lengths: impl Iterator<Item = usize>) -> impl Iterator<Item = &mut [T]> {
    lengths.map(move |length| items.split_off_mut(..length).expect("the pieces lie within the slice"))
}
