//! The one error type, and the place where a failed allocation becomes one.

use crate::base::memory::{OutOfMemory, memory_text};
use std::borrow::Cow;
use std::panic::{self, AssertUnwindSafe};

/// Why a call was refused. The model is then as it was. An LP without an optimum is no error, unless
/// [`Solution::optimal`](super::Solution::optimal) makes it one.
///
/// ```
/// use centralpath_solver::{ErrorKind, Model};
///
/// let error = Model::new().add_row(0.0, 1.0, &[(3, 2.0)]).unwrap_err();
/// assert_eq!(error.kind(), ErrorKind::InvalidArgument);
/// assert_eq!(error.to_string(), "column[0] is 3, but the number of columns is 0");
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    kind: ErrorKind,
    message: Cow<'static, str>,
}

/// The kinds of [`Error`].
///
/// ```
/// use centralpath_solver::{ErrorKind, Model};
///
/// assert_eq!(Model::read("no/such/file.mps").unwrap_err().kind(), ErrorKind::File);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// An index, a length or a number cannot be used. The message names it.
    InvalidArgument,
    /// There is no option of this name, or it cannot take this value.
    InvalidOption,
    /// The model or its solution does not have what was asked for.
    Unavailable,
    /// A file could not be opened, read or written.
    File,
    /// A file's content is not an LP in a known format, or the format cannot hold the model.
    Format,
    /// There was not enough memory.
    OutOfMemory,
    /// [`Solution::optimal`](super::Solution::optimal) was asked of a solve that ended with this status.
    NoOptimum(super::Status),
}

impl Error {
    #[cold]
    pub(super) fn new(kind: ErrorKind, message: impl Into<Cow<'static, str>>) -> Self {
        Self { kind, message: message.into() }
    }

    /// The kind, for a program to act on. The text for people is the error's `Display`.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }
}

/// Runs `body`, whose allocations may fail. Any other unwinding, such as a callback's panic, goes on to the caller.
pub fn fallible<T>(body: impl FnOnce() -> Result<T, Error>) -> Result<T, Error> {
    panic::catch_unwind(AssertUnwindSafe(body)).unwrap_or_else(|payload| {
        let lack = payload.downcast::<OutOfMemory>().unwrap_or_else(|other| panic::resume_unwind(other));
        let message = lack.factor_bytes.map_or("there is not enough memory".into(), |bytes| {
            let need = format!("a factor needs {}", memory_text(bytes));
            Cow::from(format!(
                "there is not enough memory: {need}, and method = first-order with crossover = no needs none"
            ))
        });
        Err(Error::new(ErrorKind::OutOfMemory, message))
    })
}
