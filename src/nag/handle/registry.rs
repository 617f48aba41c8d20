//! The suite's handles. A call has sole use of its problem, but a monitor may read the one that its thread is solving.

use super::Problem;
use super::codes::{BAD_HANDLE, NOT_NOW};
use super::results::Point;
use crate::host::handles::{self, Loan, Unavailable};
use crate::nag::Failure;
use std::cell::Cell;
use std::ffi::c_void;
use std::ptr;

pub fn insert(problem: Problem) -> *mut c_void {
    handles::open(problem)
}

pub fn remove(handle: *mut c_void) -> Result<(), Failure> {
    borrow(handle).map(Loan::close)
}

pub fn bad_handle() -> Failure {
    let message = "The supplied handle does not define a valid handle to the data structure for the NAG optimization \
                   modelling suite. It has not been initialized by e04raf or it has been corrupted.";
    Failure::new(BAD_HANDLE, message)
}

fn borrow(handle: *mut c_void) -> Result<Loan<Problem>, Failure> {
    Loan::of(handle).map_err(|cause| match cause {
        Unavailable::Unknown => bad_handle(),
        Unavailable::InUse => {
            Failure::new(NOT_NOW, "The problem is already being solved, or another thread is using the handle.")
        }
    })
}

/// Gives `action` sole use of the problem.
pub fn change<T>(handle: *mut c_void, action: impl FnOnce(&mut Problem) -> Result<T, Failure>) -> Result<T, Failure> {
    action(&mut *borrow(handle)?)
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
