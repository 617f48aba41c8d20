//! All dual pushes at once, which takes fewer pivots where the first basis is nearly dual feasible.
//!
//! The basis has reduced costs `d` of its own, and the point has `d + g`. Both are moved along `d + t g`, from `t = 1`
//! down to 0. Only a variable whose `d` has the wrong sign stops that, at `t = |d / g|`, so the pushes that nothing stops
//! cost nothing. Its `g` is made up of those of the basic variables, and it trades places with the largest contributor.
//! As in a single push, that leaves one basic variable less with a reduced cost.

use crate::base::memory;
use crate::methods::simplex::pricing::Pricing;
use crate::methods::simplex::tableau::{Place, Tableau};
use crate::methods::simplex::{Budget, Stop};

/// Smaller violations and entries are left to the simplex steps that follow.
const NEGLIGIBLE: f64 = 1e-7;
/// The least pivot, as a share of the largest that could serve.
const PIVOT_SHARE: f64 = 0.01;
/// The work that a single push is expected to take, and a violated sign at the least.
const PUSH_WORK: u64 = 10_000;
const VIOLATION_WORK: u64 = 20_000;
/// The single pushes must promise this much work for each entry of the matrix, since a trial reads it a few times.
const LEAST_WORK_PER_ENTRY: u64 = 100;
/// The pivots between the first reviews of their cost.
const REVIEW: u64 = 3;

/// Pushes jointly for as long as that promises to be quicker than single pushes, and leaves the reduced costs of the
/// point that it has reached.
pub fn push_dual(tableau: &mut Tableau, budget: &mut Budget) -> Result<(), Stop> {
    let pushes = tableau.lu.basics().filter(|&j| tableau.reduced[j] != 0.0).count() as u64;
    let allowance = PUSH_WORK * pushes;
    if allowance < LEAST_WORK_PER_ENTRY * tableau.form.matrix.nonzeros() as u64 {
        return Ok(());
    }
    let mut slopes = memory::copy(&tableau.reduced);
    tableau.compute_reduced_costs();
    slopes.iter_mut().zip(&tableau.reduced).for_each(|(slope, own)| *slope -= own);
    let variables = 0..tableau.form.variables();
    let mut joint = Joint { pricing: Pricing::new(variables.end, NEGLIGIBLE), slopes };
    let (mut t, mut latest, mut next) = (1f64, (0, 0), 0);
    for pivots in 0.. {
        let measure = |j: usize| (tableau.sign_violation(j), joint.slopes[j].powi(2));
        let Some(entering) = joint.pricing.choose(|| variables.clone(), measure) else { return Ok(()) };
        t = t.min((tableau.reduced[entering] / joint.slopes[entering]).abs());
        if pivots == next {
            let violations = variables.clone().filter(|&j| tableau.sign_violation(j) > NEGLIGIBLE).count() as u64;
            let each = if pivots > 1 { (budget.work - latest.1) / (pivots - latest.0) } else { 0 };
            if violations * each.max(VIOLATION_WORK) > allowance {
                break;
            }
            (latest, next) = ((pivots, budget.work), if pivots == 0 { 1 } else { 2 * pivots + REVIEW });
        }
        joint.pivot(tableau, entering);
        tableau.counts.work += std::mem::take(&mut joint.pricing.work);
        super::push::keep_up(tableau, budget)?;
    }
    tableau.reduced.iter_mut().zip(&joint.slopes).for_each(|(reduced, slope)| *reduced += t * slope);
    Ok(())
}

struct Joint {
    /// `g`.
    slopes: Vec<f64>,
    pricing: Pricing,
}

impl Joint {
    fn pivot(&mut self, tableau: &mut Tableau, entering: usize) {
        tableau.compute_column(entering);
        let Some((leaving, pivot)) = self.largest_contributor(tableau, entering) else {
            return self.pricing.excuse(entering);
        };
        tableau.compute_inverse_row(leaving);
        tableau.price();
        let (turn, slopes) = (self.slopes[entering] / pivot, &mut self.slopes[..]);
        tableau.move_reduced_costs(leaving, tableau.reduced[entering] / pivot);
        for (j, entry) in tableau.step.row.pairs() {
            slopes[j] -= turn * entry;
            self.pricing.note(j, tableau.sign_violation(j), slopes[j].powi(2));
        }
        let place = if slopes[leaving] > 0.0 { Place::Lower } else { Place::Upper };
        (slopes[leaving], slopes[entering]) = (slopes[leaving] - turn, 0.0);
        tableau.exchange(leaving, place, entering, pivot);
    }

    /// Among the basic variables whose reduced cost would have the right sign once they had left.
    fn largest_contributor(&self, tableau: &Tableau, entering: usize) -> Option<(usize, f64)> {
        let direction = -tableau.reduced[entering].signum();
        let may_leave = |&(j, entry): &(usize, f64)| {
            entry.abs() > NEGLIGIBLE
                && (direction * entry * self.slopes[j] > 0.0 || tableau.data.lower[j] == tableau.data.upper[j])
        };
        let candidates = tableau.step.column.pairs().filter(may_leave);
        let least = PIVOT_SHARE * candidates.clone().fold(0.0, |most, (_, entry)| entry.abs().max(most));
        let share = |&(j, entry): &(usize, f64)| (entry * self.slopes[j]).abs();
        candidates.filter(|(_, entry)| entry.abs() >= least).max_by(|a, b| share(a).total_cmp(&share(b)))
    }
}
