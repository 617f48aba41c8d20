//! What a method may propose.

use crate::model::{Basis, Solution};
use std::rc::Rc;

/// A point that may be optimal, or from which another method may go on.
#[derive(Clone, Debug)]
pub struct Candidate {
    pub solution: Solution,
    pub basis: Option<Basis>,
    pub source: Source,
}

/// How a point was found, which decides the standard that it is held to.
#[derive(Clone, Debug, PartialEq)]
pub enum Source {
    /// The iterate of this number, which has met its method's own stopping test.
    Iterate(usize),
    /// Such an iterate whose residuals are as small as they get: it was polished, or its step did not lower them.
    LeastResidual(usize),
    /// The best iterate of a method that has given up. It cannot pass unless it was near by the method's own measures.
    Estimate { iteration: Option<usize>, is_near: bool },
    /// An iterate that shows the optimal partition, with the indicator of each column and then each row.
    Partition(Vec<f64>),
    /// A basic solution.
    Vertex,
    /// Rounded from a vertex that was checked in extra precision.
    ExactVertex,
    /// Where simplex steps have failed.
    Abandoned,
}

impl Candidate {
    pub fn point(solution: Solution, source: Source) -> Rc<Self> {
        Rc::new(Self { solution, basis: None, source })
    }

    pub fn with_basis(solution: Solution, basis: Basis, source: Source) -> Rc<Self> {
        Rc::new(Self { solution, basis: Some(basis), source })
    }

    /// The iteration whose iterate it is, if that is known.
    pub fn iteration(&self) -> Option<usize> {
        match self.source {
            Source::Iterate(iteration) | Source::LeastResidual(iteration) => Some(iteration),
            Source::Estimate { iteration, .. } => iteration,
            _ => None,
        }
    }

    pub fn is_vertex(&self) -> bool {
        matches!(self.source, Source::Vertex | Source::ExactVertex)
    }
}

/// A proof that there is no optimum.
#[derive(Clone, Debug, PartialEq)]
pub enum Ray {
    /// Row multipliers, for [`Lp::is_infeasibility_ray`](crate::model::Lp::is_infeasibility_ray).
    Farkas(Vec<f64>),
    /// A direction, for [`Lp::is_improving_ray`](crate::model::Lp::is_improving_ray).
    Improving(Vec<f64>),
}
