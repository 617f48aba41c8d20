//! Questions about an answer: the `ranging` of an optimum, and why an LP has none, in as few of its own rows, bounds and
//! variables as can be found.
//!
//! An interior point's ray involves everything that could take part in a proof. A *basic* ray involves only what must:
//! the simplex method writes one constraint as a combination of independent ones, so no proper subset of them has a
//! vanishing combination, and so none conflicts [GleesonRyan90]. Among the basic rays, those of least 1-norm tend to
//! be short.

pub mod activity;
mod conflict;
pub mod ranging;
#[cfg(test)]
mod tests;
mod unbounded_ray;

pub use conflict::{Conflict, Side, conflict};
pub use unbounded_ray::short_unbounded_ray;

use crate::base::Deadline;
use crate::methods::simplex::{Budget, Finish, reoptimise};
use crate::model::{Basis, Lp};

/// The operations that one auxiliary LP may take: some seconds.
const WORK: u64 = 4_000_000_000;

fn solve(lp: &Lp, basis: &Basis, deadline: Deadline) -> Finish {
    reoptimise(lp, basis, &mut Budget::new(deadline, WORK))
}
