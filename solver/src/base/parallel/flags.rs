//! The two flags that cut work short: the caller's request to stop, and the recall of work that was started in case.
//!
//! A fork hands both on to its worker. Only the caller's thread asks the caller whether to stop, and it tells the others
//! through the flag.

use super::team::{Team, with};
use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::ptr::{self, null};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// Each is null, or is kept alive by whoever set it until it is reset.
#[derive(Clone, Copy)]
pub struct Flags {
    stop: *const AtomicBool,
    recall: *const AtomicBool,
}

thread_local! {
    pub static FLAGS: Cell<Flags> = const { Cell::new(Flags { stop: null(), recall: null() }) };
    /// The `&dyn Fn()` that asks the caller, or null. It does not unwind.
    static POLL: Cell<*const ()> = const { Cell::new(null()) };
}

/// Runs `work`, which with all its forks counts as stopped once `should_stop` has returned true.
///
/// The question may be asked from within METIS, which must not be unwound. So a panic in `should_stop` stops the work,
/// and is resumed afterwards. A callback may call this within another solve, whose flags and workers it does not share.
pub fn stoppable<R>(should_stop: &dyn Fn() -> bool, work: impl FnOnce() -> R) -> R {
    let stop = AtomicBool::new(false);
    let panic = Cell::new(None);
    let ask: &dyn Fn() = &|| {
        if !stop.load(Relaxed) {
            let answer = catch_unwind(AssertUnwindSafe(should_stop));
            stop.store(!matches!(answer, Ok(false)), Relaxed);
            panic.set(answer.err());
        }
    };
    let flags = Flags { stop: &stop, recall: null() };
    let result = with(&POLL, ptr::from_ref(&ask).cast(), || with(&FLAGS, flags, || Team::new(Some(1)).run(work)));
    panic.take().map_or(result, |panic| resume_unwind(panic))
}

/// Asks the caller whether to stop, if this is the caller's thread.
pub fn poll() {
    // SAFETY: `stoppable` holds the function, further up this thread's stack.
    if let Some(ask) = unsafe { POLL.get().cast::<&dyn Fn()>().as_ref() } {
        ask();
    }
}

/// Whether the caller has asked to stop.
pub fn is_stopped() -> bool {
    poll();
    // SAFETY: `stoppable` holds the flag, further up the stack of this thread or of one that waits for its fork.
    unsafe { FLAGS.get().stop.as_ref() }.is_some_and(|flag| flag.load(Relaxed))
}

/// Runs `work`, which with all its forks counts as recalled once `flag` is set.
pub fn recallable<R>(flag: &AtomicBool, work: impl FnOnce() -> R) -> R {
    with(&FLAGS, Flags { recall: flag, ..FLAGS.get() }, work)
}

/// Whether the code running here works on a result that is no longer wanted.
pub fn is_recalled() -> bool {
    // SAFETY: `recallable` borrows the flag, further up the stack of this thread or of one that waits for its fork.
    unsafe { FLAGS.get().recall.as_ref() }.is_some_and(|flag| flag.load(Relaxed))
}
