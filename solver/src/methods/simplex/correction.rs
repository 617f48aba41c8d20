//! Steps on the correction LP of iterative refinement [GleixnerSteffyWolter16].
//!
//! With the values `v` and the reduced costs `d` of a basis, known to many digits, the LP
//!
//! ```text
//! minimise (D d)'w   subject to   M w = 0,   P (lower - v) <= w <= P (upper - v)
//! ```
//!
//! has the same optimal bases as the original one. `P` and `D` magnify the worst violations to 1, so that the steps see
//! them in double precision. The matrix is the same, and so the tableau keeps its factors.

use super::exactness::LastDigits;
use super::tableau::{Place, Tableau};
use super::tolerances::Tolerances;
use super::{Job, Stop, dual, primal};
use crate::base::memory;
use crate::model::rounding::SUM_ROUNDING;
use crate::verify::exactness::cost_unit;

/// Each round mends either the bounds or the signs, and may leave the other a little to do.
const MOST_ROUNDS: usize = 6;
/// Where nothing is violated, this is magnified to 1, so that what the tolerances let pass is harmless.
const CLEAN_UNIT: f64 = 1e-10;
const TOLERANCES: Tolerances = Tolerances {
    primal: 1e-9,
    dual: 1e-9,
    rounding: 0.0,
    perturbation: 1e-6,
    least_entry: None,
    least_infeasibility: 0.0,
    least_gain: 0.0,
};

/// Returns whether it ends at a basis that is exactly optimal. The form's bounds may have given way by their rounding.
pub fn run(job: &mut Job) -> Result<bool, Stop> {
    let unit = cost_unit(job.lp);
    for round in 0.. {
        job.tableau.restore_bounds(true);
        job.tableau.restore_costs(true);
        let (rooms, reduced) = (job.tableau.exact_rooms(), job.tableau.exact_reduced_costs(unit));
        if round == MOST_ROUNDS || (rooms.worst == 0.0 && reduced.worst == 0.0) {
            return Ok(rooms.hold() && reduced.hold());
        }
        let primal_unit = magnify(job.tableau, &rooms, &reduced);
        if rooms.worst > 0.0 {
            let stuck = dual::run_until_stuck(job, &TOLERANCES)?;
            if stuck.is_some_and(|leaving| !concede(job.tableau, leaving, primal_unit)) {
                break;
            }
        } else if primal::run(job, &TOLERANCES)?.is_some() {
            break;
        }
    }
    Err(Stop::Failed)
}

/// Gives the tableau the data of the correction LP. Returns `1 / P`.
fn magnify(tableau: &mut Tableau, rooms: &LastDigits<[f64; 2]>, reduced: &LastDigits<f64>) -> f64 {
    let unit = |worst: f64| if worst > 0.0 { worst } else { CLEAN_UNIT };
    let (primal_unit, dual_unit) = (unit(rooms.worst), unit(reduced.worst));
    for (j, ([below, above], reduced)) in rooms.entries.iter().zip(&reduced.entries).enumerate() {
        tableau.data.lower[j] = -below / primal_unit;
        tableau.data.upper[j] = above / primal_unit;
        tableau.data.cost[j] = reduced / dual_unit;
    }
    tableau.data.has_shifted_bounds = true;
    tableau.data.has_shifted_costs = true;
    tableau.values.fill(0.0);
    tableau.multipliers.fill(0.0);
    tableau.reduced.copy_from_slice(&tableau.data.cost);
    primal_unit
}

/// Moves the bound of one row to cancel a violation that no pivot can mend, as with an objective that is held at its
/// rounded optimum. Returns false if that takes more than rounding.
fn concede(tableau: &mut Tableau, leaving: usize, unit: f64) -> bool {
    let size = tableau.bound_violation(leaving);
    let direction = if tableau.values[leaving] > tableau.data.upper[leaving] { 1.0 } else { -1.0 };
    let mut y = memory::zeros(tableau.form.rows());
    tableau.step.inverse_row.pairs().for_each(|(i, value)| y[i] = direction * value);
    let is_pivot = |j: usize| {
        let entry = tableau.exact_dot(j, &y, 0.0);
        let may_help = tableau.place(j) == Place::Basic || tableau.place(j).can_move(entry.value() < 0.0);
        j != leaving && may_help && entry.value().abs() > SUM_ROUNDING * entry.size
    };
    if (0..tableau.form.variables()).any(is_pivot) {
        return false;
    }
    tableau.restore_bounds(true);
    let reach = |i: usize| SUM_ROUNDING * tableau.accuracy.row_sizes[i] * y[i].abs();
    let heaviest = (0..y.len()).max_by(|&a, &b| reach(a).total_cmp(&reach(b)));
    let Some(row) = heaviest.filter(|&row| size * unit <= reach(row)) else { return false };
    tableau.form.concede(tableau.form.cols() + row, -size * unit / y[row]);
    tableau.data.has_shifted_bounds = true;
    true
}

#[cfg(test)]
mod tests {
    use super::super::tests::generous;
    use super::super::{Finish, Simplex};
    use crate::model::{Basis, BasisStatus, Lp};
    use crate::testing::{INF, lp};

    /// From the basis with every column at its upper bound.
    fn corrected(lp: &Lp) -> (Simplex, Option<Vec<f64>>) {
        let start = Basis { cols: vec![BasisStatus::AtUpper; lp.cols()], rows: Vec::new() };
        let mut simplex = Simplex::from_basis(lp, &start);
        match simplex.correct(lp, &mut generous(lp)) {
            (Finish::Vertex(solution, _), true) => (simplex, Some(solution.x)),
            _ => (simplex, None),
        }
    }

    #[test]
    fn bounds_and_signs_are_mended_far_below_any_tolerance() {
        let limit = 1.0 - 1e-13;
        let rows = [(-INF, &[1.0, 0.0, 0.0][..], limit), (-INF, &[0.0, 1.0, 0.0], limit)];
        assert_eq!(corrected(&lp(&[-1.0, -1.0, 1e-13], &[(0.0, 1.0); 3], &rows)).1, Some(vec![limit, limit, 0.0]));
    }

    #[test]
    fn a_bound_gives_way_only_by_its_rounding_and_only_if_no_pivot_helps() {
        let at_least = |least: f64, trace: f64| {
            corrected(&lp(&[1.0; 3], &[(0.0, 100.0), (0.0, 200.0), (-9.0, 0.0)], &[(least, &[1.0, 1.0, -trace], INF)]))
                .1
        };
        assert_eq!(at_least(300f64.next_up(), 0.0).map(|x| x[..2].to_vec()), Some(vec![100.0, 200.0]));
        assert_eq!(at_least(300.0 + 2e-12, 0.0), None);
        let needs_trace = lp(&[1.0, -1.0], &[(0.0, 300.0), (-9.0, 0.0)], &[(300f64.next_up(), &[1.0, -1e-10], INF)]);
        let x = corrected(&needs_trace).1.unwrap();
        assert!((x[1] * 1e-10 / (300.0 - 300f64.next_up()) - 1.0).abs() < 1e-12, "{x:?}");
    }

    #[test]
    fn a_concession_outlasts_new_costs_but_not_new_bounds() {
        let mut lp = lp(&[1.0; 2], &[(0.0, 100.0), (0.0, 200.0)], &[(300f64.next_up(), &[1.0, 1.0], INF)]);
        let (mut simplex, _) = corrected(&lp);
        let mut side_after_solve = |lp: &Lp| {
            assert!(matches!(simplex.resolve(lp, &mut generous(lp)), Finish::Vertex(..)));
            simplex.tableau.form.lower[2] * simplex.tableau.form.scale[2]
        };
        lp.cost[0] = -1.0;
        assert_eq!(side_after_solve(&lp), 300.0);
        lp.col_upper[0] = 101.0;
        assert_eq!(side_after_solve(&lp), lp.row_lower[0]);
    }
}
