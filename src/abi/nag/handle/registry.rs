//! The live handles.
//!
//! A handle is a serial number that is never used twice and never dereferenced, so a null, foreign or freed one is
//! simply not found. A call borrows the problem from the table and puts it back, so a second call in the meantime finds
//! the place empty and fails. The one exception is a monitor, which may read the problem that its thread is solving.

use super::Problem;
use super::codes::{BAD_HANDLE, NOT_NOW};
use super::results::Point;
use crate::abi::nag::Failure;
use std::cell::Cell;
use std::collections::BTreeMap;
use std::ffi::c_void;
use std::ptr;
use std::sync::{Mutex, MutexGuard, Once, PoisonError};

/// Far from small integers and from real addresses, which are what a foreign handle tends to hold.
const FIRST_HANDLE: usize = 0x4350 << (usize::BITS - 16);
/// Handles look aligned, for hosts that keep tags in the low bits of a pointer.
const HANDLE_STEP: usize = 16;

struct Table {
    next: usize,
    /// `None` while a call has borrowed the problem.
    problems: BTreeMap<usize, Option<Box<Problem>>>,
}

fn table() -> MutexGuard<'static, Table> {
    static TABLE: Mutex<Table> = Mutex::new(Table { next: FIRST_HANDLE, problems: BTreeMap::new() });
    TABLE.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Holds the table's lock across each `fork`, so that no child starts with it locked by a thread that it lacks.
fn guard_forks() {
    thread_local! {
        static HELD: Cell<Option<std::mem::ManuallyDrop<MutexGuard<'static, Table>>>> = const { Cell::new(None) };
    }
    extern "C" fn lock() {
        HELD.set(Some(std::mem::ManuallyDrop::new(table())));
    }
    extern "C" fn unlock() {
        drop(HELD.take().map(std::mem::ManuallyDrop::into_inner));
    }
    static REGISTERED: Once = Once::new();
    // SAFETY: the handlers take no arguments, and the C library forgets them when we are unloaded.
    REGISTERED.call_once(|| _ = unsafe { libc::pthread_atfork(Some(lock), Some(unlock), Some(unlock)) });
}

pub fn insert(problem: Problem) -> *mut c_void {
    guard_forks();
    let (problem, mut table) = (Box::new(problem), table());
    let handle = table.next;
    table.next = handle.wrapping_add(HANDLE_STEP);
    table.problems.insert(handle, Some(problem));
    ptr::without_provenance_mut(handle)
}

pub fn remove(handle: *mut c_void) -> Result<(), Failure> {
    let problem = take(handle)?;
    let mut table = table();
    table.problems.remove(&handle.addr());
    if table.problems.is_empty() {
        // An emptied map keeps a node, which unloading the library would leak.
        table.problems = BTreeMap::new();
    }
    drop(table);
    drop(problem);
    Ok(())
}

pub fn bad_handle() -> Failure {
    let message = "The supplied handle does not define a valid handle to the data structure for the NAG optimization \
                   modelling suite. It has not been initialized by e04raf or it has been corrupted.";
    Failure::new(BAD_HANDLE, message)
}

fn take(handle: *mut c_void) -> Result<Box<Problem>, Failure> {
    let place = table().problems.get_mut(&handle.addr()).map(Option::take);
    place.ok_or_else(bad_handle)?.ok_or_else(|| {
        Failure::new(NOT_NOW, "The problem is already being solved, or another thread is using the handle.")
    })
}

/// A borrowed problem, which goes back to the table even when the call unwinds.
struct Loan {
    handle: usize,
    problem: Option<Box<Problem>>,
}

impl Drop for Loan {
    fn drop(&mut self) {
        if let Some(place) = table().problems.get_mut(&self.handle) {
            *place = self.problem.take();
        }
    }
}

/// Gives `action` sole use of the problem.
pub fn change<T>(handle: *mut c_void, action: impl FnOnce(&mut Problem) -> Result<T, Failure>) -> Result<T, Failure> {
    let problem = take(handle)?;
    let mut loan = Loan { handle: handle.addr(), problem: None };
    action(loan.problem.insert(problem))
}

/// What a reader sees of a handle.
#[derive(Clone, Copy)]
pub struct View<'a> {
    pub problem: &'a Problem,
    /// Inside a monitor: computes the current iterate.
    pub iterate: Option<&'a dyn Fn() -> Point>,
}

/// A monitor that is running on this thread, and the one whose solve it interrupts, if any.
struct Frame<'a> {
    handle: *mut c_void,
    view: View<'a>,
    outer: *const Frame<'static>,
}

thread_local! {
    static INNERMOST: Cell<*const Frame<'static>> = const { Cell::new(ptr::null()) };
}

impl Drop for Frame<'_> {
    fn drop(&mut self) {
        INNERMOST.set(self.outer);
    }
}

/// Lets this thread read `view` through `handle` while `monitor` runs.
pub fn show_during<T>(handle: *mut c_void, view: View, monitor: impl FnOnce() -> T) -> T {
    let frame = Frame { handle, view, outer: INNERMOST.get() };
    INNERMOST.set(ptr::from_ref(&frame).cast());
    monitor()
}

pub fn read<T>(handle: *mut c_void, action: impl FnOnce(View) -> Result<T, Failure>) -> Result<T, Failure> {
    let mut next = INNERMOST.get();
    // SAFETY: a frame is on the list only while `show_during` runs, further up this thread's stack.
    while let Some(frame) = unsafe { next.as_ref() } {
        if frame.handle == handle {
            return action(frame.view);
        }
        next = frame.outer;
    }
    change(handle, |problem| action(View { problem, iterate: None }))
}
