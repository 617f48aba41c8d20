//! Options that are set in one expression.

use super::{Method, Options, Presolve, Stop};
use std::num::NonZeroUsize;

/// Each function sets the field that it is named for. A value that is out of range is refused by the solve.
///
/// ```
/// use centralpath_solver::{Method, Options};
///
/// let options = Options::default().with_method(Method::Simplex).with_time_limit(60.0).with_threads(2);
/// assert_eq!((options.time_limit, options.get("threads")?), (Some(60.0), "2".into()));
/// # Ok::<(), centralpath_solver::Error>(())
/// ```
impl Options {
    /// Sets [`Self::method`].
    #[must_use]
    pub fn with_method(self, method: Method) -> Self {
        Self { method, ..self }
    }

    /// Sets [`Self::crossover`].
    #[must_use]
    pub fn with_crossover(self, crossover: bool) -> Self {
        Self { crossover, ..self }
    }

    /// Sets [`Self::presolve`].
    #[must_use]
    pub fn with_presolve(self, presolve: Presolve) -> Self {
        Self { presolve, ..self }
    }

    /// Sets [`Self::tolerance`].
    #[must_use]
    pub fn with_tolerance(self, tolerance: f64) -> Self {
        Self { tolerance, ..self }
    }

    /// Sets [`Self::feasibility_tolerance`].
    #[must_use]
    pub fn with_feasibility_tolerance(self, feasibility_tolerance: f64) -> Self {
        Self { feasibility_tolerance, ..self }
    }

    /// Sets [`Self::iteration_limit`].
    #[must_use]
    pub fn with_iteration_limit(self, iterations: usize) -> Self {
        Self { iteration_limit: Some(iterations), ..self }
    }

    /// Sets [`Self::time_limit`].
    #[must_use]
    pub fn with_time_limit(self, seconds: f64) -> Self {
        Self { time_limit: Some(seconds), ..self }
    }

    /// Sets [`Self::objective_limit`].
    #[must_use]
    pub fn with_objective_limit(self, objective: f64) -> Self {
        Self { objective_limit: Some(objective), ..self }
    }

    /// Sets [`Self::threads`]. Zero restores the default.
    #[must_use]
    pub fn with_threads(self, threads: usize) -> Self {
        Self { threads: NonZeroUsize::new(threads), ..self }
    }

    /// Sets [`Self::stop`].
    #[must_use]
    pub fn with_stop(self, stop: impl Into<Stop>) -> Self {
        Self { stop: Some(stop.into()), ..self }
    }
}
