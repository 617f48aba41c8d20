//! Primal steps towards a few violated bounds, where the optimum is far from unique.
//!
//! If most reduced costs are zero, the dual method has nothing to steer by: it mends one violation, makes several, and
//! wanders. The primal method keeps every other bound. So each violated bound is turned round, and a cost leads to it:
//!
//! ```text
//! v > upper     becomes     upper <= v,   with the cost c + penalty
//! ```

use super::tableau::{Place, Tableau};
use super::tolerances::{SLIGHT, Tolerances};
use super::{Job, Stop, primal};

/// The most violations, and the least share of zeros among the reduced costs.
const MOST_VIOLATIONS: usize = 10;
const DEGENERATE_SHARE: f64 = 0.3;
/// Small beside the scaled costs, so that the steps keep near the optimal face. The dual method mends what they leave.
const PENALTY: f64 = 1e-3;

/// Leaves shifted costs and bounds, if it does anything.
pub fn run(job: &mut Job, tolerances: &Tolerances) -> Result<(), Stop> {
    let tableau = &mut *job.tableau;
    if !tableau.violates_a_bound(SLIGHT) || !is_degenerate(tableau, tolerances.dual) {
        return Ok(());
    }
    let mut violated = tableau.lu.basics().filter(|&j| tableau.bound_violation(j) > SLIGHT);
    let first: [_; MOST_VIOLATIONS] = std::array::from_fn(|_| violated.next());
    if violated.count() > 0 {
        return Ok(());
    }
    let mut turned = [None; MOST_VIOLATIONS];
    for (j, turn) in first.into_iter().flatten().zip(&mut turned) {
        let (lower, upper) = (tableau.data.lower[j], tableau.data.upper[j]);
        let is_above = tableau.values[j] > upper;
        (tableau.data.lower[j], tableau.data.upper[j]) =
            if is_above { (upper, f64::INFINITY) } else { (f64::NEG_INFINITY, lower) };
        tableau.data.cost[j] += if is_above { 1.0 } else { -1.0 } * PENALTY;
        *turn = Some((j, if is_above { Place::Upper } else { Place::Lower }));
    }
    (tableau.data.has_shifted_bounds, tableau.data.has_shifted_costs) = (true, true);
    tableau.compute_reduced_costs();
    let result = primal::run(job, tolerances);
    for (j, place) in turned.into_iter().flatten() {
        if job.tableau.place(j).can_enter() {
            job.tableau.set_place(j, place);
        }
    }
    result.map(|_| ())
}

fn is_degenerate(tableau: &Tableau, tolerance: f64) -> bool {
    let nonbasics = tableau.places().iter().zip(&tableau.reduced);
    let (free, zeros) = nonbasics.fold((0, 0), |(free, zeros), (place, reduced)| {
        (free + u32::from(place.can_enter()), zeros + u32::from(place.can_enter() & (reduced.abs() <= tolerance)))
    });
    f64::from(zeros) > DEGENERATE_SHARE * f64::from(free)
}
