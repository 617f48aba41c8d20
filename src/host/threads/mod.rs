//! How many threads a solve may use, and on which cores.
//!
//! The count is the first of these that applies, within `OMP_THREAD_LIMIT`:
//!
//! 1. One, inside an OpenMP parallel region.
//! 2. What [`set_limit`] was given.
//! 3. The cores of the process, within what an OpenMP runtime would use or, without one, `OMP_NUM_THREADS`.
//!
//! Under `OMP_PROC_BIND` or `OMP_PLACES` the runtime pins the calling thread to one of its *places*, and a new thread
//! inherits that. The places were cut from the cores that the process started with, so together they give those back.

mod cores;
mod openmp;

use cores::Cores;
use openmp::{Runtime, Runtimes};
use solver::internal::{Host, count_in_environment, set_host};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::thread::JoinHandle;

/// Zero until it is set.
static LIMIT: AtomicUsize = AtomicUsize::new(0);
/// `OMP_NUM_THREADS` when the library was loaded, or zero.
static FIRST_ASKED: AtomicUsize = AtomicUsize::new(0);

/// Sets the threads of all later solves that do not choose for themselves.
pub fn set_limit(threads: usize) {
    LIMIT.store(threads, Relaxed);
}

pub(super) fn advise_the_solver() {
    FIRST_ASKED.store(count_in_environment("OMP_NUM_THREADS").unwrap_or(0), Relaxed);
    set_host(&Process);
}

struct Process;

impl Host for Process {
    fn threads(&self) -> usize {
        consult(|runtimes, own| match LIMIT.load(Relaxed) {
            _ if runtimes.iter().flatten().any(Runtime::is_in_parallel_region) => 1,
            0 => {
                let by_runtime = runtimes.iter().flatten().map(Runtime::threads).min();
                // A runtime has read the variable once, and `omp_set_num_threads` overrides that. A later value is news.
                let asked = count_in_environment("OMP_NUM_THREADS")
                    .filter(|&asked| by_runtime.is_none() || asked != FIRST_ASKED.load(Relaxed));
                let cores = own.map_or_else(cores::available, |own| unpinned(runtimes, own).unwrap_or(*own).usable());
                asked.into_iter().chain(by_runtime).fold(cores, usize::min)
            }
            limit => limit,
        })
    }

    fn place(&self, worker: &JoinHandle<()>) {
        if let Some(cores) = consult(|runtimes, own| unpinned(runtimes, own?)) {
            cores.give_to(worker);
        }
    }
}

/// Calls `ask` on the runtimes and this thread's cores, and leaves the thread on those cores: LLVM's runtime pins a
/// thread that it has not seen before, whatever it is asked.
fn consult<T>(ask: impl FnOnce(&Runtimes, Option<&Cores>) -> T) -> T {
    let (runtimes, own) = (openmp::running(), Cores::of_this_thread());
    let answer = ask(&runtimes, own.as_ref());
    if let Some(own) = own.filter(|_| runtimes.iter().any(Option::is_some) && Cores::of_this_thread() != own) {
        own.give_to_this_thread();
    }
    answer
}

/// The cores of the process, if a runtime has pinned this thread to `own`. Any other mask is the host's own choice.
fn unpinned(runtimes: &Runtimes, own: &Cores) -> Option<Cores> {
    runtimes.iter().flatten().find_map(|runtime| {
        let (mut all, mut is_a_place) = (Cores::NONE, false);
        for place in runtime.places() {
            is_a_place |= place == *own;
            all.add(&place);
        }
        is_a_place.then_some(all)
    })
}
