//! The calling thread and its workers, and the fork and join between them.
//!
//! An iteration forks hundreds of times, for tens of microseconds each. Waking a sleeping thread takes longer than
//! that, so workers spin for a while before they sleep. The second half of a fork always goes to the same worker, whose
//! cache then still holds its half of the vectors. If that worker has not started on it when the first half is done,
//! the forking thread takes it back, so a busy machine costs little.

use super::flags::{self, FLAGS, Flags};
use super::rehearsal::{self, Lanes};
use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::ptr::{self, null_mut};
use std::sync::Arc;
use std::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use std::sync::atomic::{AtomicBool, AtomicPtr};
use std::thread::{self, JoinHandle, LocalKey};
use std::time::Duration;

/// A waiting thread checks this many times between offers of its core to others, and sleeps after this many offers:
/// a few milliseconds in all.
const SPINS: usize = 100;
const YIELDS: usize = 1000;
/// How long a thread then sleeps between looks at a job that it waits for.
const NAP: Duration = Duration::from_micros(100);
/// A worker's stack, and as much again: a thread that starts with no memory left aborts the process.
const WORKER_BYTES: usize = 4 << 20;

thread_local! {
    /// The workers that this thread may hand work to. Whoever sets it keeps them alive until it is reset.
    static CREW: Cell<*const [Worker]> = const { Cell::new(&[]) };
}

struct Job<'a> {
    /// Does not unwind.
    work: *mut (dyn FnMut() + Send + 'a),
    crew: &'a [Worker],
    /// Those of the forking thread.
    flags: Flags,
    done: AtomicBool,
}

/// On a cache line of its own.
#[derive(Default)]
#[repr(align(128))]
struct Mailbox {
    /// A [`Job`], or null. Whoever swaps it for null runs it.
    job: AtomicPtr<()>,
    closed: AtomicBool,
}

struct Worker {
    mailbox: Arc<Mailbox>,
    thread: JoinHandle<()>,
}

pub struct Team {
    limit: Option<usize>,
    workers: Vec<Worker>,
    /// Its size in a rehearsal, which starts no workers.
    imagined: usize,
}

impl Team {
    /// A team of the calling thread alone, until it is asked to grow.
    pub fn new(limit: Option<usize>) -> Self {
        Self { limit, workers: Vec::new(), imagined: 1 }
    }

    /// Grows towards `useful` threads, as far as the limit allows and threads can be started.
    pub fn grow(&mut self, useful: usize) {
        while self.size() < useful && self.size() < *self.limit.get_or_insert_with(super::default_threads) {
            if rehearsal::threads() > 0 {
                self.imagined += 1;
                continue;
            }
            if !crate::base::memory::is_available(WORKER_BYTES) {
                return;
            }
            let mailbox = Arc::<Mailbox>::default();
            let own = Arc::clone(&mailbox);
            match thread::Builder::new().name("centralpath-worker".into()).spawn(move || serve(&own)) {
                Ok(thread) => {
                    super::HOST.get().inspect(|host| host.place(&thread));
                    self.workers.push(Worker { mailbox, thread });
                }
                Err(_) => self.limit = Some(self.size()),
            }
        }
    }

    pub fn size(&self) -> usize {
        self.workers.len() + self.imagined
    }

    /// Runs `work` on the calling thread, with the workers ready for its forks.
    pub fn run<R>(&mut self, work: impl FnOnce() -> R) -> R {
        if rehearsal::threads() > 0 {
            return rehearsal::with_threads(self.imagined, work);
        }
        with_crew(&self.workers, work)
    }
}

impl Drop for Team {
    fn drop(&mut self) {
        for worker in &self.workers {
            worker.mailbox.closed.store(true, Release);
            worker.thread.thread().unpark();
        }
        for worker in self.workers.drain(..) {
            // A job's panic has already reached the thread that forked it.
            let _ = worker.thread.join();
        }
    }
}

/// Runs `work` with a variable of this thread set to `value`.
pub(super) fn with<T: Copy, R>(variable: &'static LocalKey<Cell<T>>, value: T, work: impl FnOnce() -> R) -> R {
    struct Restore<T: Copy + 'static>(&'static LocalKey<Cell<T>>, T);
    impl<T: Copy> Drop for Restore<T> {
        fn drop(&mut self) {
            self.0.set(self.1);
        }
    }
    let _restore = Restore(variable, variable.replace(value));
    work()
}

fn with_crew<R>(crew: &[Worker], work: impl FnOnce() -> R) -> R {
    with(&CREW, ptr::from_ref(crew), work)
}

/// The threads that the code running here can fork to, this one included.
#[inline]
pub fn threads() -> usize {
    CREW.get().len() + rehearsal::threads().max(1)
}

/// Runs both, side by side if there is a thread to spare.
#[inline]
pub fn join<A, B: Send>(a: impl FnOnce() -> A, b: impl FnOnce() -> B + Send) -> (A, B) {
    let (mut a, mut b, mut results) = (Some(a), Some(b), (None, None));
    fork(&mut || results.0 = a.take().map(|a| a()), &mut || results.1 = b.take().map(|b| b()));
    results.0.zip(results.1).expect("both halves have run")
}

fn fork(a: &mut dyn FnMut(), b: &mut (dyn FnMut() + Send)) {
    if rehearsal::threads() > 1 {
        let mut lanes = Lanes::new(2);
        lanes.run(a);
        return lanes.run(b);
    }
    // SAFETY: `with_crew`, further up this thread's stack, borrows these workers.
    let crew = unsafe { &*CREW.get() };
    let (ours, [worker, theirs @ ..]) = crew.split_at(crew.len() / 2) else {
        a();
        return b();
    };
    let mut outcome = Ok(());
    let mut work = || outcome = catch_unwind(AssertUnwindSafe(&mut *b));
    let job = Job { work: &mut work, crew: theirs, flags: FLAGS.get(), done: AtomicBool::new(false) };
    worker.mailbox.job.store(ptr::from_ref(&job).cast_mut().cast(), Release);
    worker.thread.thread().unpark();

    // Nothing may unwind from here until the job is taken back or done: the worker borrows it from this frame.
    let own_outcome = catch_unwind(AssertUnwindSafe(|| with_crew(ours, a)));
    if worker.mailbox.job.swap(null_mut(), Acquire).is_null() {
        let nap = || {
            flags::poll();
            thread::sleep(NAP);
        };
        wait(|| job.done.load(Acquire), nap);
    } else if own_outcome.is_ok() {
        work();
    }
    if let Err(panic) = own_outcome.and(outcome) {
        resume_unwind(panic);
    }
}

fn serve(mailbox: &Mailbox) {
    crate::base::platform::block_signals();
    while !mailbox.closed.load(Acquire) {
        wait(|| !mailbox.job.load(Relaxed).is_null() || mailbox.closed.load(Relaxed), thread::park);
        let job = mailbox.job.swap(null_mut(), Acquire).cast::<Job>();
        if !job.is_null() {
            // SAFETY: the swap made this thread the job's only runner, and `fork` keeps the job and all that it
            // borrows alive and untouched until it sees `done`, which is the last access here.
            unsafe {
                with(&FLAGS, (*job).flags, || with_crew((*job).crew, &mut *(*job).work));
                (*job).done.store(true, Release);
            }
        }
    }
}

fn wait(is_ready: impl Fn() -> bool, sleep: impl Fn()) {
    let mut checks = 0;
    while !is_ready() {
        checks += 1;
        match checks % SPINS {
            _ if checks > SPINS * YIELDS => sleep(),
            0 => thread::yield_now(),
            _ => std::hint::spin_loop(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn sum(range: std::ops::Range<u64>) -> u64 {
        if range.end - range.start == 1 {
            return range.start;
        }
        let middle = range.start.midpoint(range.end);
        let (left, right) = join(|| sum(range.start..middle), || sum(middle..range.end));
        left + right
    }

    #[test]
    fn nested_forks_run_every_part_once_on_any_number_of_threads() {
        for size in 1..=5 {
            let mut team = Team::new(Some(size));
            team.grow(8);
            assert_eq!((team.run(threads), threads()), (size, 1));
            (1..300).for_each(|n| assert_eq!(team.run(|| sum(0..n)), n * (n - 1) / 2));
        }
    }

    #[test]
    fn a_failure_on_a_worker_reaches_the_caller_and_the_team_lives_on() {
        let mut team = Team::new(Some(2));
        team.grow(2);
        let started = AtomicBool::new(false);
        let fail = || {
            started.store(true, Release);
            crate::base::memory::fail()
        };
        let outcome = catch_unwind(AssertUnwindSafe(|| {
            team.run(|| join::<(), ()>(|| wait(|| started.load(Acquire), thread::yield_now), fail))
        }));
        assert!(outcome.is_err_and(|panic| panic.is::<crate::base::memory::OutOfMemory>()));
        assert_eq!(team.run(|| sum(0..100)), 4950);
    }
}
