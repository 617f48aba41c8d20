//! The ranks of the job, and the few collective operations between them. Every rank calls each of those in turn.

use crate::mpi::{Error, Stage};
use solver::internal::memory::OutOfMemory;
use std::any::Any;
use std::cell::Cell;
use std::ffi::c_int;
use std::panic::resume_unwind;
use std::sync::atomic::{AtomicI32, AtomicU32, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};

unsafe extern "C" {
    fn centralpath_mpi_join() -> c_int;
    fn centralpath_mpi_finalise();
    fn centralpath_mpi_union(bits: u64) -> u64;
    fn centralpath_mpi_broadcast(bytes: *mut u8, count: usize);
}

/// What `centralpath_mpi_join` gives to a thread that the level of thread support bars from MPI.
const WRONG_THREAD: c_int = -2;

/// It is held for a whole solve, so no `fork` can wait for it. A child is turned away before it tries the lock.
static TURN: Mutex<()> = Mutex::new(());
/// The process that first asked for a turn, or zero.
static PROCESS: AtomicU32 = AtomicU32::new(0);
/// Negative until this process has joined. It outlasts MPI itself.
static RANK: AtomicI32 = AtomicI32::new(-1);

thread_local! {
    static HAS_TURN: Cell<bool> = const { Cell::new(false) };
}

/// This thread's right to call MPI, which other threads wait for. A monitor's call shares its caller's.
pub struct Turn(Option<MutexGuard<'static, ()>>);

impl Turn {
    /// Starts MPI if the host has not. The error says why this thread cannot use it.
    pub fn take() -> Result<Self, &'static str> {
        let own = std::process::id();
        if PROCESS.compare_exchange(0, own, Ordering::Relaxed, Ordering::Relaxed).is_err_and(|first| first != own) {
            return Err("MUMPS cannot be used in a child of fork");
        }
        let turn = Self((!HAS_TURN.replace(true)).then(|| TURN.lock().unwrap_or_else(PoisonError::into_inner)));
        // SAFETY: this thread has the turn.
        let rank = unsafe { centralpath_mpi_join() };
        RANK.fetch_max(rank, Ordering::Relaxed);
        match rank {
            0.. => Ok(turn),
            WRONG_THREAD => Err("MUMPS needs MPI's main thread, or MPI_THREAD_SERIALIZED"),
            _ => Err("MUMPS cannot be used after MPI has been finalised"),
        }
    }

    pub fn finalise(self) {
        // SAFETY: this thread has the turn, and gives it up.
        unsafe { centralpath_mpi_finalise() }
    }
}

impl Drop for Turn {
    fn drop(&mut self) {
        HAS_TURN.set(self.0.is_none());
    }
}

pub fn assert_turn() {
    assert!(HAS_TURN.get(), "MPI was reached from outside a joint call");
}

/// Whether this process has joined, as another rank than 0.
pub fn is_assistant() -> bool {
    RANK.load(Ordering::Relaxed) > 0
}

pub fn union(bits: u64) -> u64 {
    assert_turn();
    // SAFETY: this thread has the turn.
    unsafe { centralpath_mpi_union(bits) }
}

pub fn is_same_everywhere(bits: u64) -> bool {
    union(bits) & union(!bits) == 0
}

/// Replaces `items` with rank 0's.
///
/// # Safety
/// Every rank passes as many items of one type, which holds no pointer.
pub unsafe fn broadcast<T: Copy>(items: &mut [T]) {
    assert_turn();
    // SAFETY: the bytes lie within `items`, and are replaced with those of valid items.
    unsafe { centralpath_mpi_broadcast(items.as_mut_ptr().cast(), size_of_val(items)) }
}

/// Why a rank is unwinding.
pub type Cause = Box<dyn Any + Send>;

pub fn error(stage: Stage, message: impl Into<String>) -> Cause {
    Box::new(Error { stage, message: message.into() })
}

pub fn raise(stage: Stage, message: impl Into<String>) -> ! {
    resume_unwind(error(stage, message))
}

/// What the ranks tell each other whenever one of them might not go on as the others do.
#[derive(Clone, Copy)]
pub struct Vote(u64);

impl Vote {
    pub const GO_ON: Self = Self(1);
    pub const STOP: Self = Self(1 << 1);
    /// The rank has come to the end of its call.
    pub const LEFT: Self = Self(1 << 2);
    pub const OUT_OF_MEMORY: Self = Self(1 << 3);
    pub const FAILED: Self = Self(1 << 4);

    pub fn of_cause(cause: &Cause) -> Self {
        if cause.is::<OutOfMemory>() { Self::OUT_OF_MEMORY } else { Self::FAILED }
    }

    pub fn and(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub fn has(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    /// The votes of all ranks.
    pub fn cast(self) -> Self {
        Self(union(self.0))
    }

    pub fn fault(self) -> Option<Cause> {
        if self.has(Self::OUT_OF_MEMORY) {
            return Some(Box::<OutOfMemory>::default());
        }
        self.has(Self::FAILED).then(|| Box::new("the call failed on another rank") as Cause)
    }
}
