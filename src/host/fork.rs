//! Global state that survives `fork`.
//!
//! A child has only the thread that forked, so a lock that another thread held at that moment is never released there.
//! Hence all of the library's global state is in a [`Global`], whose one lock is taken around every `fork`. Locks that
//! are not ours, such as a Fortran runtime's, are only taken inside [`postponed`].

use super::platform;
use std::cell::{Cell, UnsafeCell};
use std::mem::ManuallyDrop;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::SeqCst;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

/// A `fork` waits for postponing work in this many naps, a second in all, and then goes ahead: the work may be waiting
/// for the forking thread, as a write to a full pipe does.
const NAPS: usize = 10_000;
const NAP: Duration = Duration::from_micros(100);

/// Guards the value of every [`Global`].
static GLOBALS: Mutex<()> = Mutex::new(());
/// Held by a `fork`, so that no new work can postpone it.
static ENTRANCE: Mutex<()> = Mutex::new(());
/// The calls of [`postponed`] that are running.
static POSTPONING: AtomicUsize = AtomicUsize::new(0);

type Held = MutexGuard<'static, ()>;

fn hold(lock: &'static Mutex<()>) -> Held {
    lock.lock().unwrap_or_else(PoisonError::into_inner)
}

/// A value that threads share, and that a child of `fork` finds whole and unlocked.
pub struct Global<T>(UnsafeCell<T>);

// SAFETY: `GLOBALS` gives the value to one thread at a time.
unsafe impl<T: Send> Sync for Global<T> {}

impl<T> Global<T> {
    pub const fn new(value: T) -> Self {
        Self(UnsafeCell::new(value))
    }

    /// `action` must be brief, and must not use another `Global`, which would deadlock.
    pub fn with<R>(&self, action: impl FnOnce(&mut T) -> R) -> R {
        let _held = hold(&GLOBALS);
        // SAFETY: the lock is held, and is not reentrant.
        action(unsafe { &mut *self.0.get() })
    }
}

/// Makes a `fork` on another thread wait for `work`, which may take other libraries' locks or leave a buffer half full.
pub fn postponed<R>(work: impl FnOnce() -> R) -> R {
    struct Running;
    impl Drop for Running {
        fn drop(&mut self) {
            // The count is already zero in a child that `work` itself has forked.
            let _ = POSTPONING.fetch_update(SeqCst, SeqCst, |count| count.checked_sub(1));
        }
    }
    let entrance = hold(&ENTRANCE);
    POSTPONING.fetch_add(1, SeqCst);
    drop(entrance);
    let _running = Running;
    work()
}

thread_local! {
    /// It has no destructor to outlive the library.
    static HELD: Cell<Option<ManuallyDrop<[Held; 2]>>> = const { Cell::new(None) };
}

extern "C" fn before_fork() {
    let entrance = hold(&ENTRANCE);
    (0..NAPS).take_while(|_| POSTPONING.load(SeqCst) > 0).for_each(|_| std::thread::sleep(NAP));
    HELD.set(Some(ManuallyDrop::new([hold(&GLOBALS), entrance])));
}

extern "C" fn in_parent() {
    drop(HELD.take().map(ManuallyDrop::into_inner));
}

extern "C" fn in_child() {
    POSTPONING.store(0, SeqCst);
    in_parent();
}

/// At the first call, another thread could already be forking.
extern "C" fn on_load() {
    platform::around_fork(before_fork, in_parent, in_child);
    super::threads::advise_the_solver();
}

// It stands beside `GLOBALS` so that a static link, which takes only the objects that are needed, takes it too.
platform::run_on_load!(on_load);
