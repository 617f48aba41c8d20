//! The attempts of a solve so far, and how each ended.

use crate::methods::crossover::GivenPoint;
use crate::methods::near_miss::NearMiss;
use crate::methods::network::Network;
use crate::methods::simplex::WarmSimplex;
use crate::methods::{Ending, Left, Method, Reason, WorkLimit};
use crate::transforms::Form;
use crate::verify::{Candidate, Review, Standing, Status};
use std::rc::Rc;

pub struct Attempt {
    pub method: &'static dyn Method,
    pub form: Form,
    /// A point of that form.
    pub start: Option<Rc<Candidate>>,
    pub work: WorkLimit,
}

impl Attempt {
    pub fn within(self, work: WorkLimit) -> Self {
        Self { work, ..self }
    }

    /// Whether it is more than steps from the model's basis or point, or on a network, whose work says nothing of other
    /// methods.
    pub fn is_search(&self) -> bool {
        let others: [&dyn Method; 4] = [&WarmSimplex, &GivenPoint, &Network, &NearMiss];
        self.start.is_none() && !others.iter().any(|&other| self.is(other))
    }

    pub fn is(&self, method: &dyn Method) -> bool {
        self.method.name() == method.name()
    }
}

pub struct Entry {
    pub attempt: Attempt,
    pub reason: Reason,
    pub left: Left,
}

impl Entry {
    /// Of the point that it left.
    pub fn review(&self) -> Option<Review> {
        if let Left::Point(_, review) = self.left { review } else { None }
    }

    pub fn passes(&self) -> bool {
        self.review().is_some_and(|review| review.grade.passes())
    }
}

pub struct History {
    pub entries: Vec<Entry>,
    /// After the latest attempt.
    pub standing: Standing,
}

impl History {
    pub fn new(standing: Standing) -> Self {
        Self { entries: Vec::new(), standing }
    }

    pub fn push(&mut self, attempt: Attempt, Ending { reason, left }: Ending, standing: Standing) {
        self.entries.push(Entry { attempt, reason, left });
        self.standing = standing;
    }

    /// The attempts with this method, on any form.
    pub fn of(&self, method: &dyn Method) -> impl Iterator<Item = &Entry> {
        self.entries.iter().filter(|entry| entry.attempt.is(method))
    }

    /// The limit of the caller's that has ended the solve.
    pub fn limit(&self) -> Option<Status> {
        if let Reason::Halted(status) = self.entries.last()?.reason { Some(status) } else { None }
    }

    /// The status if no point was even nearly optimal.
    pub fn failure(&self) -> Status {
        let has = |reason: Reason| self.entries.iter().any(|entry| entry.reason == reason);
        if has(Reason::OutOfIterations) {
            Status::IterationLimit
        } else if has(Reason::Diverged) || has(Reason::NearRay) {
            Status::InfeasibleOrUnbounded
        } else {
            Status::Stalled
        }
    }
}
