//! The methods that work on an LP. A method only proposes, through its [`Context`], and never calls another:
//! the driver's policy decides what runs next. `docs/internals/adding-a-method.md` shows how to write one.

pub mod active_set;
pub mod blocks;
mod context;
pub mod crossover;
pub mod feasibility;
pub mod first_order;
pub mod interior;
pub mod near_miss;
pub mod network;
pub mod precise;
mod rays;
pub mod reduce;
mod session;
pub mod simplex;
pub mod working_set;

pub use context::{Context, WorkLimit};
pub use session::{Observer, Session};

use crate::linalg::factor::Cost;
use crate::model::Lp;
use crate::transforms::Form;
use crate::verify::{Candidate, Review, Status};
use std::rc::Rc;

pub trait Method: Sync {
    /// For the log. No two methods share one.
    fn name(&self) -> &'static str;

    /// Works on `lp`, which is the context's form of the caller's LP, from a point of it if one is given.
    fn run(&self, lp: &Lp, start: Option<&Rc<Candidate>>, cx: &mut Context) -> Ending;
}

/// Why an attempt ended, and what it leaves to the next.
pub struct Ending {
    pub reason: Reason,
    pub left: Left,
}

pub enum Left {
    Nothing,
    /// In the variables of the attempt's form, with the verifier's review if it was proposed.
    Point(Rc<Candidate>, Option<Review>),
    /// A vertex that the verifier has taken as the answer.
    Answer,
    Form(Form),
    /// What a first ordering shows of the interior point's factor.
    Factor(Cost),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reason {
    /// It has found what it looked for. The verifier may not agree.
    Finished,
    /// The LP does not have what the method needs.
    Unsuited,
    /// A crossover can begin, though the tolerance is not met yet.
    PartitionShows,
    /// It has all but solved its own LP, and more iterations will not improve the answer.
    Converged,
    Stalled,
    Diverged,
    /// Its ray nearly holds, and gets no better.
    NearRay,
    /// The interior point has had its iterations, and simplex steps may finish.
    OutOfIterations,
    OutOfWork,
    /// Numerical trouble.
    Failed,
    /// A limit of the caller's, or a request to stop, ends the solve with this status.
    Halted(Status),
}

impl Reason {
    pub fn leaving(self, left: Left) -> Ending {
        Ending { reason: self, left }
    }

    pub fn words(self) -> &'static str {
        match self {
            Self::Finished => "finished",
            Self::Unsuited => "does not apply",
            Self::PartitionShows => "the optimal partition shows",
            Self::Converged => "converged",
            Self::Stalled => "stalled",
            Self::Diverged => "diverged",
            Self::NearRay => "found a ray that proves nothing",
            Self::OutOfIterations => "used up its iterations",
            Self::OutOfWork => "used up its work budget",
            Self::Failed => "met numerical trouble",
            Self::Halted(Status::TimeLimit) => "reached the time limit",
            Self::Halted(Status::IterationLimit) => "reached the iteration limit",
            Self::Halted(Status::ObjectiveLimit) => "reached the objective limit",
            Self::Halted(_) => "interrupted",
        }
    }
}

impl From<Reason> for Ending {
    fn from(reason: Reason) -> Self {
        reason.leaving(Left::Nothing)
    }
}
