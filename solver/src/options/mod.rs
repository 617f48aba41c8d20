//! What a caller can choose about a solve.
#![warn(missing_docs)]

mod builder;
mod interior;
mod stop;
#[allow(missing_docs)]
pub mod trajectory;

pub use crate::linalg::scaling::Scaling;
pub use interior::{Correctors, InteriorOptions, LinearSolver};
pub use stop::Stop;

use crate::base::{Clock, Deadline, parallel};
use std::num::NonZeroUsize;

const UNIT_ROUNDOFF: f64 = f64::EPSILON / 2.0;

/// How to solve. Set the fields, chain the `with_` functions, or set them by name as C, Python and the command do.
///
/// ```
/// use centralpath_solver::{Method, Options};
///
/// let mut options = Options::default();
/// options.method = Method::PrimalDual;
/// options.set("time-limit", "2.5")?;
/// assert_eq!(options.time_limit, Some(2.5));
/// assert_eq!(options.get("method")?, "primal-dual");
/// # Ok::<(), centralpath_solver::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Options {
    /// As text: `auto` (the default), `simplex`, `primal-dual`, `self-dual` or `first-order`.
    pub method: Method,
    /// Whether an optimum must be a vertex, with a basis. As text: `yes` (the default) or `no`.
    pub crossover: bool,
    /// As text: `full` (the default), `basic` or `no`.
    pub presolve: Presolve,
    /// The bound on the relative residuals and gap of an optimum. Above 1.1e-16, and by default 1.05e-8.
    pub tolerance: f64,
    /// How far each bound may be relaxed, if the model is infeasible only through rounding in its data. From 0, and by
    /// default 1e-7. See [`Solution::near_miss`](crate::Solution::near_miss).
    ///
    /// ```
    /// # use centralpath_solver::{Model, Options};
    /// let mut model = Model::new();
    /// model.add_column(1.0, 0.1 + 0.2, 0.3, &[])?;
    /// let solution = model.solve(&Options::default())?;
    /// assert!(solution.bounds_gave_way() && (solution.objective() - 0.3).abs() < 1e-16);
    /// # Ok::<(), centralpath_solver::Error>(())
    /// ```
    pub feasibility_tolerance: f64,
    /// The most iterations. By default there is no limit, but `PrimalDual` and `SelfDual` hand over to simplex steps
    /// after 100. Simplex steps count only under `Simplex`. A limit below 1,000 makes `Auto` use the interior point for a
    /// cold start.
    pub iteration_limit: Option<usize>,
    /// The most seconds on the wall clock, from 0. By default there is no limit.
    pub time_limit: Option<f64>,
    /// A solve ends as [`Status::ObjectiveLimit`](crate::Status::ObjectiveLimit) once it has proved that no point has an
    /// objective as good as this. Steps from the model's basis then stop early. By default there is no limit.
    pub objective_limit: Option<f64>,
    /// The most threads. By default every core, within `OMP_NUM_THREADS`. Results do not depend on it.
    pub threads: Option<NonZeroUsize>,
    /// Ends the work early, wherever the time limit would. This field and those below have no name as text.
    pub stop: Option<Stop>,
    /// Whether to ignore the objective, and stop at the first feasible point.
    pub feasibility_only: bool,
    /// Whether a proof of infeasibility is followed by the search for a near miss, as it is by default.
    pub seeks_near_miss: bool,
    /// The clock of the times in [`Statistics`](crate::Statistics). By default the wall clock.
    pub clock: Clock,
    /// Those that only the interior-point methods obey.
    pub interior: InteriorOptions,
    #[doc(hidden)]
    pub trajectory: trajectory::Options,
}

/// The algorithm. See [`Options`] for an example.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// Chooses by the model, and starts from its basis if it has one.
    #[default]
    Auto,
    /// The dual or the primal simplex method, from the model's basis if it has one.
    Simplex,
    /// The primal-dual interior-point method.
    PrimalDual,
    /// The homogeneous self-dual interior-point method.
    SelfDual,
    /// Restarted PDHG, which needs no factor: for huge LPs, above all with a loose tolerance and no crossover.
    FirstOrder,
    /// Follows a power series, and has a stopping rule of its own.
    #[doc(hidden)]
    Trajectory,
    /// Seeks the analytic centre, with `feasibility_only` and no presolve. `Status::Optimal` means that it was found.
    #[doc(hidden)]
    Centre,
}

/// How much a model is reduced before it is solved.
///
/// ```
/// # use centralpath_solver::{Options, Presolve};
/// let mut options = Options::default();
/// options.set("presolve", "no")?;
/// assert_eq!(options.presolve, Presolve::No);
/// # Ok::<(), centralpath_solver::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Presolve {
    /// Every reduction.
    #[default]
    Full,
    /// The cheap reductions only.
    Basic,
    /// None.
    No,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            method: Method::Auto,
            crossover: true,
            presolve: Presolve::Full,
            tolerance: UNIT_ROUNDOFF.sqrt(),
            feasibility_tolerance: 1e-7,
            iteration_limit: None,
            time_limit: None,
            objective_limit: None,
            threads: None,
            stop: None,
            feasibility_only: false,
            seeks_near_miss: true,
            clock: Clock::Wall,
            interior: InteriorOptions::default(),
            trajectory: trajectory::Options::default(),
        }
    }
}

impl Options {
    pub(crate) fn wants_basis(&self) -> bool {
        self.crossover || self.method == Method::Simplex
    }

    /// Of a minimisation: the objective limit, with the tolerance added, so that an optimum right at it is still found.
    pub(crate) fn objective_cutoff(&self) -> Option<f64> {
        let limit = self.objective_limit.filter(|_| !self.feasibility_only)?;
        Some(if limit.is_finite() { limit + self.tolerance * (1.0 + limit.abs()) } else { limit })
    }

    /// The iterations after which the interior point stops, or hands over to simplex steps.
    pub(crate) fn most_interior_iterations(&self) -> usize {
        self.iteration_limit.unwrap_or(match self.method {
            Method::Auto | Method::Simplex | Method::FirstOrder => usize::MAX,
            Method::PrimalDual | Method::SelfDual => 100,
            Method::Trajectory | Method::Centre => 1000,
        })
    }

    /// Runs `work` with a deadline that passes at the time limit, or on a request to stop. `tick` is called on this
    /// thread whenever that is looked at.
    pub(crate) fn within_limits<T>(&self, tick: impl Fn(), work: impl FnOnce(Deadline) -> T) -> T {
        let should_stop = || {
            tick();
            self.stop.as_ref().is_some_and(Stop::is_requested)
        };
        parallel::stoppable(&should_stop, || work(Deadline::after(self.time_limit)))
    }
}
