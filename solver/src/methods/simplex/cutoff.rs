//! An early end of the dual method, once its multipliers prove that the optimum lies above a limit.

use super::tableau::Tableau;
use super::{Halt, Job, Stop, vertex};
use crate::base::memory;

/// Between two looks at the objective lies this much work for each variable.
const WORK_BETWEEN_LOOKS: u64 = 10;

#[derive(Clone, Copy)]
pub struct Cutoff {
    /// In the LP's own units.
    limit: f64,
    /// The work at which the objective is next looked at.
    next_look: u64,
}

impl Cutoff {
    pub fn new(limit: f64) -> Self {
        Self { limit, next_look: 0 }
    }
}

/// Halts with multipliers that give the proof on the LP's own data, or leaves the tableau as it was.
pub fn check(job: &mut Job) -> Result<(), Stop> {
    let (tableau, work) = (&mut *job.tableau, job.budget.work);
    let Some(cutoff) = job.budget.cutoff.as_mut().filter(|cutoff| work >= cutoff.next_look) else { return Ok(()) };
    cutoff.next_look = work + WORK_BETWEEN_LOOKS * tableau.form.variables() as u64;
    if tableau.objective() <= cutoff.limit {
        return Ok(());
    }
    let saved = arrays(tableau).map(|array| memory::copy(array));
    let had_shifted_costs = tableau.data.has_shifted_costs;
    tableau.restore_costs(true);
    if job.lp.dual_bound(&vertex::unscale(job.lp, tableau, true, true).y) > cutoff.limit {
        return Err(Stop::Halted(Halt::ObjectiveLimit));
    }
    arrays(tableau).into_iter().zip(saved).for_each(|(array, saved)| *array = saved);
    tableau.data.has_shifted_costs = had_shifted_costs;
    tableau.accuracy.multipliers_refined_at = None;
    // The true costs leave a wrong sign. That tends to last, so the next trial waits.
    cutoff.next_look += work / 4 + WORK_BETWEEN_LOOKS * tableau.form.matrix.nonzeros() as u64;
    Ok(())
}

fn arrays(tableau: &mut Tableau) -> [&mut Vec<f64>; 3] {
    [&mut tableau.data.cost, &mut tableau.reduced, &mut tableau.multipliers]
}
