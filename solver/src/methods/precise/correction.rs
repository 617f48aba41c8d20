//! The correction LP of iterative refinement [GleixnerSteffyWolter16].
//!
//! With the values `v` and the reduced costs `d` of a basis, known to many digits, the LP
//!
//! ```text
//! minimise (D d)'w   subject to   M w = 0,   P (lower - v) <= w <= P (upper - v)
//! ```
//!
//! has the same optimal bases as the original one. `P` and `D` magnify the worst violations to 1, so that the simplex
//! method sees them in double precision. Only its basis is used, so whatever lies far away can be left out.

use super::steps::{Steps, Violation};
use crate::base::memory;
use crate::methods::simplex::{self, Budget, Finish, Halt};
use crate::model::{Basis, BasisStatus, Lp};

/// Fewer violations than this are mended sooner by steps in double-double arithmetic.
const MANY: usize = 10;
/// Magnified bounds beyond this are dropped, and magnified costs are cut to it.
const MOST_MAGNIFIED: f64 = 1e6;

/// Moves to the optimal basis of the correction LP, if that is worth solving. Returns whether it did.
pub fn correct(steps: &mut Steps, budget: &mut Budget) -> Result<bool, Halt> {
    let (values, reduced) = (steps.tableau.values(), steps.reduced_costs());
    let (primal, dual) = (steps.bound_violations(&values), steps.sign_violations(&reduced));
    if primal.len() + dual.len() < MANY {
        return Ok(false);
    }
    let worst = |violations: &[Violation]| violations.iter().map(|violation| violation.size).reduce(f64::max);
    let (primal_unit, dual_unit) = (worst(&primal).unwrap_or(1.0), worst(&dual).unwrap_or(1.0));
    let tableau = &mut steps.tableau;
    let bounds = |sign: f64| {
        let room = |j: usize| tableau.room(j, values.entries[j], sign > 0.0) / primal_unit;
        memory::collect(
            tableau.variables().map(|j| sign * if room(j) <= MOST_MAGNIFIED { room(j) } else { f64::INFINITY }),
        )
    };
    let rows = tableau.matrix.rows();
    let correction = Lp {
        cost: memory::collect(
            reduced.entries.iter().map(|d| (d.rounded() / dual_unit).clamp(-MOST_MAGNIFIED, MOST_MAGNIFIED)),
        ),
        offset: 0.0,
        matrix: tableau.matrix.clone(),
        col_lower: bounds(-1.0),
        col_upper: bounds(1.0),
        row_lower: memory::zeros(rows),
        row_upper: memory::zeros(rows),
    };
    let start = Basis { cols: memory::copy(&tableau.status), rows: memory::filled(rows, BasisStatus::AtLower) };
    match simplex::reoptimise(&correction, &start, budget) {
        Finish::Vertex(_, basis) => {
            tableau.load(&basis);
            Ok(true)
        }
        Finish::Halted(halt) => Err(halt),
        Finish::Infeasible(_) | Finish::Unbounded(..) | Finish::Failed => Ok(false),
    }
}
