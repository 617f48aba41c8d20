//! What the interior-point methods are told.

use super::trajectory;
use crate::base::{Clock, Correctors, Deadline, Formulation, Scaling};
use crate::linalg::factor::{Backend, Triangle};

/// What factorises the KKT system.
#[derive(Clone, Copy, Debug, Default)]
pub enum LinearSolver {
    #[default]
    BuiltIn,
    /// Makes a factorisation from the elimination order, the triangle in that order, and the number of positive pivots.
    External(fn(Vec<u32>, Triangle, usize) -> Box<dyn Backend>),
}

impl LinearSolver {
    pub fn is_external(self) -> bool {
        matches!(self, Self::External(_))
    }
}

pub struct Settings<'a> {
    pub scaling: Scaling,
    /// `None` chooses by symbolic cost.
    pub formulation: Option<Formulation>,
    pub linear_solver: LinearSolver,
    pub correctors: Correctors,
    /// The most refinement steps for one solve of the KKT system.
    pub refinement_limit: usize,
    pub clock: Clock,
    /// A long analysis or factorisation is abandoned once it has passed, and the iterate then stays where it is.
    pub deadline: Deadline,
    pub trajectory: &'a trajectory::Options,
}
