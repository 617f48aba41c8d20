//! What surrounds every call: the guard, the loan of the model, and the error code with its message.

use super::centralpath_model;
use crate::host::guard::{self, BadPointer, Fault};
use crate::host::handles::{Loan, Unavailable};
use centralpath_error::*;
use solver::ErrorKind;
use std::borrow::Cow;
use std::cell::Cell;
use std::ffi::{c_char, c_int};

/// What the `centralpath_model_` functions return. After an error the model is as it was, and
/// `centralpath_last_error` has the cause. An LP without an optimum is no error.
#[derive(Clone, Copy)]
#[repr(C)]
pub enum centralpath_error {
    /// Success.
    CENTRALPATH_OK = 0,
    /// A pointer, an index, a count or a number cannot be used.
    CENTRALPATH_ERROR_ARGUMENT = 1,
    /// There is no option of this name, or it cannot take this value.
    CENTRALPATH_ERROR_OPTION = 2,
    /// The model does not have what was asked for, such as a solution since its last change.
    CENTRALPATH_ERROR_UNAVAILABLE = 3,
    /// A file could not be opened, read or written.
    CENTRALPATH_ERROR_FILE = 4,
    /// A file's content is not an LP in a known format, or the format cannot hold the model.
    CENTRALPATH_ERROR_FORMAT = 5,
    /// There was not enough memory.
    CENTRALPATH_ERROR_MEMORY = 6,
    /// `model` is null, freed or not a model.
    CENTRALPATH_ERROR_MODEL = 7,
    /// Another thread is using the model, or the call came from one of its own callbacks.
    CENTRALPATH_ERROR_BUSY = 8,
    /// A fault in the library. Please report it.
    CENTRALPATH_ERROR_INTERNAL = 9,
}

pub struct Refusal(pub centralpath_error, pub Cow<'static, str>);

pub type Reply<T = ()> = Result<T, Refusal>;

impl Refusal {
    pub fn argument(message: String) -> Self {
        Self(CENTRALPATH_ERROR_ARGUMENT, message.into())
    }

    pub fn unavailable(message: &'static str) -> Self {
        Self(CENTRALPATH_ERROR_UNAVAILABLE, message.into())
    }
}

impl From<BadPointer> for Refusal {
    fn from(cause: BadPointer) -> Self {
        Self::argument(cause.to_string())
    }
}

impl From<solver::Error> for Refusal {
    fn from(error: solver::Error) -> Self {
        let code = match error.kind() {
            ErrorKind::InvalidArgument => CENTRALPATH_ERROR_ARGUMENT,
            ErrorKind::InvalidOption => CENTRALPATH_ERROR_OPTION,
            ErrorKind::Unavailable => CENTRALPATH_ERROR_UNAVAILABLE,
            ErrorKind::File => CENTRALPATH_ERROR_FILE,
            ErrorKind::Format => CENTRALPATH_ERROR_FORMAT,
            ErrorKind::OutOfMemory => CENTRALPATH_ERROR_MEMORY,
            _ => CENTRALPATH_ERROR_INTERNAL,
        };
        Self(code, error.to_string().into())
    }
}

impl From<Fault> for Refusal {
    fn from(fault: Fault) -> Self {
        match fault {
            Fault::OutOfMemory => Self(CENTRALPATH_ERROR_MEMORY, "there is not enough memory".into()),
            Fault::Internal(text) => Self(CENTRALPATH_ERROR_INTERNAL, format!("internal error: {text}").into()),
            Fault::Mpi(error) => Self(CENTRALPATH_ERROR_INTERNAL, error.message.into()),
        }
    }
}

const MESSAGE_BYTES: usize = 1024;

thread_local! {
    /// It is not on the heap, so that it needs no memory to fill and no destructor to outlive the library.
    static MESSAGE: Cell<[u8; MESSAGE_BYTES]> = const { Cell::new([0; MESSAGE_BYTES]) };
}

/// The cause of the latest error on this thread, as UTF-8. It names the argument at fault. The text is empty before the
/// first error, and lasts until the next.
#[unsafe(no_mangle)]
pub extern "C" fn centralpath_last_error() -> *const c_char {
    MESSAGE.with(|message| message.as_ptr().cast_const().cast())
}

/// Runs the body of an export, and gives its code.
pub fn call(body: impl FnOnce() -> Reply) -> c_int {
    guard::run(body).unwrap_or_else(|fault| Err(fault.into())).map_or_else(record, |()| CENTRALPATH_OK as c_int)
}

#[cold]
fn record(Refusal(code, text): Refusal) -> c_int {
    let length = (0..MESSAGE_BYTES).rfind(|&end| text.is_char_boundary(end)).unwrap_or(0);
    let mut message = [0; MESSAGE_BYTES];
    message[..length].copy_from_slice(&text.as_bytes()[..length]);
    MESSAGE.set(message);
    code as c_int
}

pub fn borrow(model: *mut centralpath_model) -> Reply<Loan<centralpath_model>> {
    Loan::of(model.cast()).map_err(|cause| match cause {
        Unavailable::Unknown => Refusal(CENTRALPATH_ERROR_MODEL, "model is null, freed or not a model".into()),
        Unavailable::InUse => {
            Refusal(CENTRALPATH_ERROR_BUSY, "model is being solved, or another thread is using it".into())
        }
    })
}

/// Gives `body` sole use of the model.
pub fn with_model(model: *mut centralpath_model, body: impl FnOnce(&mut centralpath_model) -> Reply) -> c_int {
    call(|| body(&mut *borrow(model)?))
}

/// The same for a change of the LP, which voids its solution.
pub fn change(model: *mut centralpath_model, body: impl FnOnce(&mut solver::Model) -> Reply) -> c_int {
    with_model(model, |state| body(&mut state.model).map(|()| state.drop_solutions()))
}
