//! A solve from nothing: a crash basis, perturbed costs, and the two phases of the dual method.
//!
//! *Phase 1* looks for multipliers under which each reduced cost has a bound on its side. It solves the same LP with
//! boxes for bounds [Koberstein05]: `[0, 1]` for a lower bound alone, `[-1, 0]` for an upper one, `[0, 0]` for both, and
//! a wide box around zero for none. Every basis of that LP is dual feasible after flips, and its dual objective is
//! minus the weighted sum of the violated signs. *Phase 2* then has the true bounds. If phase 1 has left violations,
//! their costs are shifted, and the primal method deals with them in the clean-up.

use super::sifting::{self, Sifting};
use super::tableau::{Place, Tableau};
use super::tolerances::Tolerances;
use super::{Finish, Job, Stop, cleanup, crash, dual};

/// The box of a free variable in phase 1: wide, so that it enters the basis early and stays.
const FREE_BOX: f64 = 1000.0;
/// The first perturbation of a cost, relative to 1 + its size. A smaller one breaks ties too, but leaves near ties, on
/// which a very degenerate LP takes several times the steps. Few primal steps are needed to take it out again.
const PERTURBATION: f64 = 1e-3;
/// A logical gets this share of that.
const LOGICAL_SHARE: f64 = 1e-3;

pub fn solve(job: &mut Job) -> Result<Finish, Stop> {
    let tolerances = Tolerances::rough();
    reach_dual_feasibility(job, &tolerances)?;
    job.tableau.compute_values();
    let result = dual::run(job, &tolerances, Some(&mut Sifting::new(job.budget.work)));
    let result = result.and_then(|()| sifting::finish(job, &tolerances));
    sifting::release(job.tableau);
    result?;
    cleanup::finish(job, false)
}

/// Makes the first basis. A basis is dual feasible only for the perturbed costs, and only if the LP's dual is feasible.
pub fn reach_dual_feasibility(job: &mut Job, tolerances: &Tolerances) -> Result<(), Stop> {
    crash::start(job.tableau);
    perturb_costs(job.tableau);
    job.tableau.compute_reduced_costs();
    rest_by_signs(job.tableau);
    if job.tableau.violates_a_sign(tolerances.dual) { phase_one(job, tolerances) } else { Ok(()) }
}

/// Moves each cost by a small random amount in the direction that makes its bound more attractive. Ties in the ratio
/// test, and with them steps of no length, then hardly occur.
fn perturb_costs(tableau: &mut Tableau) {
    for j in 0..tableau.form.variables() {
        let (cost, near) = (tableau.data.cost[j], tableau.form.near_bounds(j));
        let sign = match near {
            (false, false) => continue,
            _ if tableau.data.lower[j] == tableau.data.upper[j] => continue,
            (true, true) => 1f64.copysign(cost + 0.0),
            (true, false) => 1.0,
            (false, true) => -1.0,
        };
        let share = if j < tableau.form.cols() { 1.0 } else { LOGICAL_SHARE };
        tableau.data.cost[j] += sign * share * PERTURBATION * (1.0 + cost.abs()) * tableau.jitter.draw();
    }
    tableau.data.has_shifted_costs = true;
}

fn rest_by_signs(tableau: &mut Tableau) {
    for j in 0..tableau.form.variables() {
        if tableau.place(j).can_enter() {
            tableau.rest_by_sign(j);
        }
    }
}

fn phase_one(job: &mut Job, tolerances: &Tolerances) -> Result<(), Stop> {
    let tableau = &mut *job.tableau;
    for j in 0..tableau.form.variables() {
        (tableau.data.lower[j], tableau.data.upper[j]) = match tableau.form.near_bounds(j) {
            (true, true) => (0.0, 0.0),
            (true, false) => (0.0, 1.0),
            (false, true) => (-1.0, 0.0),
            (false, false) => (-FREE_BOX, FREE_BOX),
        };
        if tableau.place(j) != Place::Basic {
            tableau.rest_at(j, if tableau.reduced[j] < 0.0 { Place::Upper } else { Place::Lower });
        }
    }
    tableau.compute_values();
    let result = dual::run(job, tolerances, None);
    job.tableau.data.has_shifted_bounds = true;
    job.tableau.restore_bounds(false);
    result
}
