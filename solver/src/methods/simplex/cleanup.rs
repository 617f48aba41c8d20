//! From any basis to a verdict that holds on the LP's own data.
//!
//! The dual method shifts costs and the primal method shifts bounds, so each may leave the other a little to do. They
//! take turns, from the true data each time, until neither makes a step. If the vertex is then not accurate enough once
//! it is unscaled, or has residuals that would raise a doubt, the turns resume with tighter tolerances.

use super::tableau::{Place, Tableau};
use super::tolerances::{SLIGHT, Tolerances};
use super::{Finish, Halt, Job, Stop, dual, penalty, primal, vertex};
use crate::model::rounding::SOLVE_ROUNDING;
use crate::verify::Errors;

/// The first tolerance on scaled values and reduced costs, and the factor from each attempt to the next.
const TOLERANCE: f64 = 1e-9;
const TIGHTENING: f64 = 1e-2;
const ATTEMPTS: i32 = 4;
/// The tolerance on reduced costs is at most this share of the least cost, so that no cost is overlooked.
const LEAST_COST_SHARE: f64 = 1e-4;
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
/// An attempt that only seeks smaller residuals at an accurate vertex may double the work so far, and add this. Those of
/// an ill-conditioned basis are noise, which steps can chase without end.
const RESIDUAL_WORK: u64 = 10_000_000;

fn tolerances(tableau: &Tableau, attempt: i32, has_optimum: bool) -> Tolerances {
    let (tolerance, least_gain) = (TOLERANCE * TIGHTENING.powi(attempt), LEAST_COST_SHARE * tableau.form.least_cost);
    Tolerances {
        primal: tolerance,
        dual: tolerance.min(least_gain),
        rounding: SOLVE_ROUNDING * 0.1f64.powi(attempt),
        perturbation: PERTURBATION * tolerance,
        least_entry: None,
        least_infeasibility: if has_optimum { SLIGHT } else { 0.0 },
        least_gain: if has_optimum { least_gain.min(SLIGHT) } else { 0.0 },
    }
}

/// Whether [`finish`] would be content with a vertex that has these errors.
pub fn is_accurate(errors: &Errors) -> bool {
    errors.worst() <= ACCURATE && !errors.signs.are_over_rounding()
}

/// With `has_optimum`, a point is known that is optimal within tolerances. A slight violation that no step
/// can mend then only shows that the LP lies on the edge, and is not made into a ray.
pub fn finish(job: &mut Job, has_optimum: bool) -> Result<Finish, Stop> {
    let (mut best, mut ray) = ((USEFUL, Finish::Failed), None);
    for attempt in 0..ATTEMPTS {
        let work_limit = job.budget.work_limit;
        if best.0 <= ACCURATE {
            job.budget.work_limit = work_limit.min(2 * job.budget.work + RESIDUAL_WORK);
        }
        let result = take_turns(job, tolerances(job.tableau, attempt, has_optimum), true, &mut ray);
        job.budget.work_limit = work_limit;
        match result {
            Err(Stop::Halted(Halt::WorkLimit) | Stop::Failed) if attempt > 0 => break,
            result => result?,
        }
        let (solution, error, has_residuals) = vertex::solution(job.lp, job.tableau, ray.is_some());
        if (error < best.0 || error <= ACCURATE) && !job.tableau.accuracy.is_stuck {
            best = match &ray {
                Some(ray) => (error, Finish::Unbounded(solution, crate::base::memory::copy(ray))),
                None => (error, Finish::Vertex(solution, vertex::basis(job.tableau))),
            };
        }
        if best.0 > if attempt == 0 { ACCURATE } else { ACCEPTABLE } {
            job.tableau.be_careful();
            job.tableau.refactorise();
            job.tableau.compute_values();
            job.tableau.compute_reduced_costs();
        } else if !has_residuals {
            break;
        }
    }
    Ok(best.1)
}

/// One attempt, whose vertex is not checked.
pub fn finish_quickly(job: &mut Job) -> Result<Finish, Stop> {
    let mut ray = None;
    job.tableau.restore_bounds(false);
    penalty::run(job, &tolerances(job.tableau, 0, false))?;
    for refines in [false, true] {
        take_turns(job, tolerances(job.tableau, 0, false), refines, &mut ray)?;
    }
    if ray.is_some() || job.tableau.accuracy.is_stuck {
        return finish(job, false);
    }
    let (point, basis) = vertex::with_basis(job.lp, job.tableau);
    Ok(Finish::Vertex(point, basis))
}

/// Once there is an unbounded `ray`, only feasibility is sought. Ends with values and multipliers for the true data,
/// which with `refines` are refined.
pub fn take_turns(
    job: &mut Job,
    mut tolerances: Tolerances,
    refines: bool,
    ray: &mut Option<Vec<f64>>,
) -> Result<(), Stop> {
    let variables = 0..job.tableau.form.variables();
    job.tableau.restore_costs(refines);
    job.tableau.restore_bounds(refines);
    for turn in 0..MOST_TURNS {
        job.tableau.accuracy.is_stuck = false;
        job.tableau.counts.work += 3 * variables.end as u64;
        let before = job.tableau.counts.steps;
        if turn < RETREATING_TURNS && job.tableau.form.has_far_bounds {
            leave_far_bounds(job.tableau, tolerances.dual);
        }
        if job.tableau.violates_a_bound(tolerances.primal) {
            dual::run(job, &tolerances, None)?;
            job.tableau.restore_costs(refines);
            job.tableau.restore_bounds(refines);
        }
        if ray.is_none() && job.tableau.violates_a_sign(tolerances.dual) {
            *ray = primal::run(job, &tolerances)?;
            job.tableau.restore_costs(refines);
            job.tableau.restore_bounds(refines);
        }
        if job.tableau.counts.steps == before {
            break;
        }
        tolerances.perturbation = (tolerances.perturbation * PERTURBATION_DECAY).max(10.0 * tolerances.primal);
    }
    Ok(())
}

/// Takes variables off huge bounds where that costs nothing, so that the vertex keeps its digits.
fn leave_far_bounds(tableau: &mut Tableau, tolerance: f64) {
    let before = tableau.counts.steps;
    for j in 0..tableau.form.variables() {
        let is_far = match tableau.place(j) {
            Place::Lower => !tableau.form.near_bounds(j).0,
            Place::Upper => !tableau.form.near_bounds(j).1,
            _ => false,
        };
        if is_far && tableau.reduced[j].abs() <= tolerance {
            tableau.rest(j);
            tableau.counts.steps += 1;
        }
    }
    if tableau.counts.steps > before {
        tableau.compute_values();
        tableau.refine_values();
    }
}
