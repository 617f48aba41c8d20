//! What a caller can choose about a solve.

use crate::base::{Clock, Correctors, Deadline, Formulation, Method, PresolveLevel, Scaling};
use crate::methods::interior::{self, LinearSolver, trajectory};

#[derive(Clone, Debug)]
pub struct Settings {
    pub method: Method,
    pub presolve: PresolveLevel,
    pub scaling: Scaling,
    /// `None` chooses by symbolic cost.
    pub formulation: Option<Formulation>,
    pub linear_solver: LinearSolver,
    pub correctors: Correctors,
    pub iteration_limit: usize,
    /// The caller did not choose `iteration_limit`, so simplex steps may finish from the best point within it.
    pub may_finish_past_limit: bool,
    /// The most refinement steps for one solve of the Newton system.
    pub refinement_limit: usize,
    /// The bound on the relative residuals and gap of an optimum.
    pub tolerance: f64,
    /// The self-dual method's bound on the relative difference of the objectives.
    pub self_dual_tolerance: f64,
    /// After a proof of infeasibility, look for a near miss, and let each bound give way by `feasibility_tolerance`.
    pub reviews_infeasibility: bool,
    pub feasibility_tolerance: f64,
    /// Ignore the objective and stop at the first feasible point.
    pub feasibility_only: bool,
    /// Go on from the interior optimum to a vertex and its basis.
    pub crossover: bool,
    pub deadline: Deadline,
    pub clock: Clock,
    /// The most threads to use. `None` is every core, within `OMP_NUM_THREADS`.
    pub threads: Option<usize>,
    pub trajectory: trajectory::Options,
}

impl Default for Settings {
    fn default() -> Self {
        let unit_roundoff = f64::EPSILON / 2.0;
        Self {
            method: Method::PrimalDual,
            presolve: PresolveLevel::Full,
            scaling: Scaling::Arithmetic,
            formulation: None,
            linear_solver: LinearSolver::BuiltIn,
            correctors: Correctors::ByCost(6),
            iteration_limit: 100,
            may_finish_past_limit: false,
            refinement_limit: 5,
            tolerance: unit_roundoff.sqrt(),
            self_dual_tolerance: unit_roundoff.powf(0.6),
            reviews_infeasibility: false,
            feasibility_tolerance: 0.0,
            feasibility_only: false,
            crossover: false,
            deadline: Deadline::default(),
            clock: Clock::Off,
            threads: None,
            trajectory: trajectory::Options::default(),
        }
    }
}

impl Settings {
    /// The part that the interior-point methods read.
    pub(crate) fn for_ipm(&self) -> interior::Settings<'_> {
        let Self { scaling, formulation, linear_solver, correctors, refinement_limit, clock, .. } = *self;
        interior::Settings {
            scaling,
            formulation,
            linear_solver,
            correctors,
            refinement_limit,
            clock,
            deadline: self.deadline,
            trajectory: &self.trajectory,
        }
    }
}
