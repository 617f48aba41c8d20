//! A request to end a solve early.

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

/// A flag that any thread or signal handler may set, or some other test of whether to stop. A solve then ends as
/// [`Status::Interrupted`](crate::Status::Interrupted). The library never clears the flag.
///
/// ```
/// use centralpath_solver::{Model, Options, Status};
/// use std::sync::{Arc, atomic::AtomicBool, atomic::Ordering};
///
/// # let (mut model, mut options) = (Model::new(), Options::default());
/// # model.add_column(1.0, 0.0, 1.0, &[])?;
/// # options.set("presolve", "no")?;
/// # options.set("method", "primal-dual")?;
/// let flag = Arc::new(AtomicBool::new(false));
/// options.stop = Some(flag.clone().into());
/// std::thread::spawn(move || flag.store(true, Ordering::Relaxed)).join().unwrap();
/// assert_eq!(model.solve(&options)?.status(), Status::Interrupted);
/// # Ok::<(), centralpath_solver::Error>(())
/// ```
#[derive(Clone)]
pub struct Stop(Arc<dyn Fn() -> bool + Send + Sync>);

impl Stop {
    /// Stops once `is_requested` has returned true. It is called very often, on the thread that called the library.
    pub fn when(is_requested: impl Fn() -> bool + Send + Sync + 'static) -> Self {
        Self(Arc::new(is_requested))
    }

    pub(crate) fn is_requested(&self) -> bool {
        self.0()
    }
}

impl From<Arc<AtomicBool>> for Stop {
    fn from(flag: Arc<AtomicBool>) -> Self {
        Self::when(move || flag.load(Ordering::Relaxed))
    }
}

impl PartialEq for Stop {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl fmt::Debug for Stop {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.debug_struct("Stop").finish_non_exhaustive()
    }
}

// The library only calls the test, and keeps no state of it that a panic could leave half changed.
impl std::panic::UnwindSafe for Stop {}
impl std::panic::RefUnwindSafe for Stop {}
