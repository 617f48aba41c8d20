//! From any basis to a verdict that holds on the LP's own data.
//!
//! The dual method shifts costs and the primal method shifts bounds, so each may leave the other a little to do. They
//! take turns, from the true data each time, until neither makes a step. If the vertex is then not accurate enough once
//! it is unscaled, the turns resume with tighter tolerances.

use super::lu::{Entry, largest};
use super::tableau::{Place, Tableau};
use super::{Finish, Stop, dual, primal, vertex};

/// A pivot below this is checked by refinement.
pub const SMALL_PIVOT: f64 = 1e-6;
/// Degenerate steps before the data are perturbed.
pub const STALL: usize = 40;
/// The first tolerance on scaled values and reduced costs, and the factor from each attempt to the next.
const TOLERANCE: f64 = 1e-9;
const TIGHTENING: f64 = 1e-2;
const ATTEMPTS: i32 = 4;
/// The tolerance on reduced costs is at most this share of the least cost, so that no cost is overlooked.
const LEAST_COST_SHARE: f64 = 1e-4;
/// The rounding error of a sum, relative to the sizes of its terms.
const ROUNDING: f64 = 1e-14;
/// A scaled violation above this is never taken for a matter of tolerances, however small it is once unscaled.
pub const SLIGHT: f64 = 1e-6;
/// The first perturbation, in tolerances. Each turn has less, so that the turns converge.
const PERTURBATION: f64 = 1e3;
const PERTURBATION_DECAY: f64 = 0.3;
const MOST_TURNS: usize = 12;
/// Only the first turns take variables off far bounds, since the steps may have reason to put them back.
const RETREATING_TURNS: usize = 3;
/// The error that callers ask for. The first attempt must do ten times better to be the last.
const ACCEPTABLE: f64 = 1e-8;
pub const ACCURATE: f64 = ACCEPTABLE / 10.0;
/// The best vertex is still returned with this error, since its basis is a good start on other data.
const USEFUL: f64 = 1e-6;

/// What a run of either simplex method may overlook, and what it may conclude.
#[derive(Clone, Copy)]
pub struct Care {
    pub primal_tolerance: f64,
    pub dual_tolerance: f64,
    /// A violation is left alone if it is this small beside the terms that it was computed from.
    pub rounding: f64,
    /// Relative to 1 + the size of the cost or bound.
    pub perturbation: f64,
    /// Smaller violations of a bound, and of a reduced cost's sign, are not made into rays.
    pub least_infeasibility: f64,
    pub least_gain: f64,
}

/// The size below which entries of a line of the tableau do not stop a step.
pub fn negligible(line: &[Entry]) -> f64 {
    (1e-13 * largest(line)).clamp(1e-11, SMALL_PIVOT)
}

/// Whether a pivot's values from its row and from its column are close enough to trust the factors.
pub fn pivots_agree(one: f64, other: f64) -> bool {
    (one - other).abs() <= 1e-6 * other.abs()
}

/// With `has_optimum`, a point is known that is optimal within tolerances. A slight violation that no step
/// can mend then only shows that the LP lies on the edge, and is not made into a ray.
pub fn finish(tableau: &mut Tableau, has_optimum: bool) -> Result<Finish, Stop> {
    let mut best = (USEFUL, Finish::Failed);
    let mut ray = None;
    let least_gain = LEAST_COST_SHARE * tableau.form.least_cost;
    for attempt in 0..ATTEMPTS {
        let tolerance = TOLERANCE * TIGHTENING.powi(attempt);
        let care = Care {
            primal_tolerance: tolerance,
            dual_tolerance: tolerance.min(least_gain),
            rounding: ROUNDING * 0.1f64.powi(attempt),
            perturbation: PERTURBATION * tolerance,
            least_infeasibility: if has_optimum { SLIGHT } else { 0.0 },
            least_gain: if has_optimum { least_gain.min(SLIGHT) } else { 0.0 },
        };
        match take_turns(tableau, care, &mut ray) {
            Err(Stop::Halted(super::Halt::WorkLimit)) if attempt > 0 => break,
            result => result?,
        }
        let (solution, error) = vertex::solution(tableau, ray.is_some());
        if error < best.0 && !tableau.is_stuck {
            best = match &ray {
                Some(ray) => (error, Finish::Unbounded(solution, crate::base::memory::copy(ray))),
                None => (error, Finish::Vertex(solution, vertex::basis(tableau))),
            };
        }
        if best.0 <= if attempt == 0 { ACCURATE } else { ACCEPTABLE } {
            break;
        }
        tableau.be_careful();
        tableau.refactorise();
    }
    Ok(best.1)
}

/// Once there is an improving `ray`, only feasibility is sought. Ends with values and multipliers for the true data.
fn take_turns(tableau: &mut Tableau, mut care: Care, ray: &mut Option<Vec<f64>>) -> Result<(), Stop> {
    let variables = 0..tableau.form.variables();
    restore_bounds(tableau);
    restore_costs(tableau);
    for turn in 0..MOST_TURNS {
        tableau.check_limits()?;
        tableau.is_stuck = false;
        let before = tableau.steps;
        if turn < RETREATING_TURNS {
            leave_far_bounds(tableau, care.dual_tolerance);
        }
        if variables.clone().any(|j| tableau.bound_violation(j) > care.primal_tolerance) {
            dual::run(tableau, &care)?;
            if tableau.steps > before {
                tableau.compute_values();
            }
            restore_costs(tableau);
        }
        if ray.is_none() && variables.clone().any(|j| tableau.sign_violation(j) > care.dual_tolerance) {
            let before = tableau.steps;
            *ray = primal::run(tableau, &care)?;
            restore_bounds(tableau);
            if tableau.steps > before {
                tableau.compute_reduced_costs();
            }
        }
        if tableau.steps == before {
            break;
        }
        care.perturbation = (care.perturbation * PERTURBATION_DECAY).max(10.0 * care.primal_tolerance);
    }
    Ok(())
}

/// Takes variables off huge bounds where that costs nothing, so that the vertex keeps its digits.
fn leave_far_bounds(tableau: &mut Tableau, tolerance: f64) {
    let before = tableau.steps;
    for j in 0..tableau.form.variables() {
        let is_far = match tableau.place[j] {
            Place::Lower => !tableau.form.near_bounds(j).0,
            Place::Upper => !tableau.form.near_bounds(j).1,
            _ => false,
        };
        if is_far && tableau.reduced[j].abs() <= tolerance {
            tableau.rest(j);
            tableau.steps += 1;
        }
    }
    if tableau.steps > before {
        tableau.compute_values();
    }
}

fn restore_costs(tableau: &mut Tableau) {
    tableau.cost.copy_from_slice(&tableau.form.cost);
    tableau.compute_reduced_costs();
}

fn restore_bounds(tableau: &mut Tableau) {
    tableau.lower.copy_from_slice(&tableau.form.lower);
    tableau.upper.copy_from_slice(&tableau.form.upper);
    for j in 0..tableau.form.variables() {
        match tableau.place[j] {
            Place::Basic => {}
            Place::Between => tableau.rest(j),
            place => tableau.rest_at(j, place),
        }
    }
    tableau.compute_values();
}
