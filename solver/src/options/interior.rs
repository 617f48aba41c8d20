//! The options of the interior-point methods.

use super::{Scaling, UNIT_ROUNDOFF};
use crate::base::Formulation;
use crate::linalg::factor::{Backend, Triangle};

/// What only the interior-point methods obey. The defaults suit nearly every model.
///
/// ```
/// use centralpath_solver::{Formulation, Options};
///
/// let mut options = Options::default();
/// options.interior.formulation = Some(Formulation::Augmented);
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct InteriorOptions {
    /// Of the rows and columns.
    pub scaling: Scaling,
    /// By default, the system whose factor is the cheaper.
    pub formulation: Option<Formulation>,
    /// What factorises that system.
    pub linear_solver: LinearSolver,
    /// By default up to 6, by their cost.
    pub correctors: Correctors,
    /// The most steps of iterative refinement for one solve of the Newton system. By default 5.
    pub refinement_limit: usize,
    /// The self-dual method's bound on the relative difference of the objectives. By default 2.7e-10.
    pub self_dual_tolerance: f64,
}

impl Default for InteriorOptions {
    fn default() -> Self {
        Self {
            scaling: Scaling::Arithmetic,
            formulation: None,
            linear_solver: LinearSolver::BuiltIn,
            correctors: Correctors::ByCost(6),
            refinement_limit: 5,
            self_dual_tolerance: UNIT_ROUNDOFF.powf(0.6),
        }
    }
}

/// The most centrality correctors in one iteration.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Correctors {
    /// As many as the operation counts of a factorisation and a solve justify, up to this.
    ByCost(usize),
    /// This many, whatever they cost.
    Fixed(usize),
}

/// What factorises the KKT system.
#[derive(Clone, Copy, Debug, Default)]
pub enum LinearSolver {
    /// The library's supernodal factorisation.
    #[default]
    BuiltIn,
    /// Makes a factorisation from the elimination order, the triangle in that order, and the number of positive pivots.
    /// The solve then runs on the calling thread alone.
    External(fn(Vec<u32>, Triangle, usize) -> Box<dyn Backend>),
}

impl LinearSolver {
    /// Whether it is the caller's own.
    pub fn is_external(self) -> bool {
        matches!(self, Self::External(_))
    }
}

impl PartialEq for LinearSolver {
    fn eq(&self, other: &Self) -> bool {
        match (*self, *other) {
            (Self::External(one), Self::External(other)) => std::ptr::fn_addr_eq(one, other),
            (one, other) => one.is_external() == other.is_external(),
        }
    }
}
