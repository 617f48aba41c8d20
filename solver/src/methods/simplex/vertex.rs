//! The tableau's vertex and basis in the terms of the LP.

use super::cleanup::ACCURATE;
use super::tableau::{Place, Tableau};
use crate::base::memory;
use crate::model::{Basis, BasisStatus, Lp, Solution};
use crate::verify::Errors;
use std::hint::select_unpredictable;

/// The vertex; its error, which is that of feasibility alone if `is_unbounded`; and whether an optimum has residuals
/// that raise a doubt.
///
/// What the tolerances let pass is normally cut off, so that bounds and signs hold exactly. That moves the error into
/// the equations, where a large entry may magnify it; the vertex is then left as it is.
pub fn solution(lp: &Lp, tableau: &Tableau, is_unbounded: bool) -> (Solution, f64, bool) {
    let judged = |trim_x: bool, trim_y: bool| {
        let solution = unscale(lp, tableau, trim_x, trim_y);
        let errors = Errors::of(lp, &solution);
        if is_unbounded {
            (solution, errors.infeasibility(), false)
        } else {
            (solution, errors.worst(), errors.signs.are_over_rounding())
        }
    };
    let mut best = judged(true, true);
    for (trim_x, trim_y) in [(false, true), (true, false), (false, false)] {
        if best.1 > ACCURATE {
            best = std::cmp::min_by(best, judged(trim_x, trim_y), |a, b| a.1.total_cmp(&b.1));
        }
    }
    best
}

pub fn unscale(lp: &Lp, tableau: &Tableau, trim_x: bool, trim_y: bool) -> Solution {
    unscale_in(Solution::default(), lp, tableau, trim_x, trim_y)
}

/// The trimmed vertex and its basis, in the tableau's spare memory.
pub fn with_basis(lp: &Lp, tableau: &mut Tableau) -> (Solution, Basis) {
    let point = unscale_in(std::mem::take(&mut tableau.spare.point), lp, tableau, true, true);
    (point, basis_in(std::mem::take(&mut tableau.spare.basis), tableau))
}

fn unscale_in(spare: Solution, lp: &Lp, tableau: &Tableau, trim_x: bool, trim_y: bool) -> Solution {
    let form = &tableau.form;
    let x = memory::collect_in(
        spare.x,
        (0..lp.cols()).map(|j| {
            let value = tableau.values[j] * form.scale[j];
            if trim_x { value.max(lp.col_lower[j]).min(lp.col_upper[j]) } else { value }
        }),
    );
    let y = memory::collect_in(
        spare.y,
        (lp.cols()..form.variables()).map(|j| {
            let multiplier = if tableau.place(j) == Place::Basic { 0.0 } else { tableau.multipliers[j - lp.cols()] };
            let multiplier = multiplier * form.cost_scale / form.scale[j];
            if trim_y { trimmed(multiplier, tableau.place(j)) } else { multiplier }
        }),
    );
    let z = (0..lp.cols()).map(|j| match tableau.place(j) {
        Place::Basic => 0.0,
        place => trimmed(lp.cost[j] - lp.matrix.column_dot(j, &y), place),
    });
    let z = memory::collect_in(spare.z, z);
    Solution { x, y, z }
}

/// Here and below, the places follow no pattern, so values are selected and not branched to.
#[inline]
fn trimmed(multiplier: f64, place: Place) -> f64 {
    let is_allowed = (place == Place::Fixed)
        | ((place == Place::Upper) & (multiplier < 0.0))
        | (matches!(place, Place::Lower | Place::SetAside) & (multiplier > 0.0));
    select_unpredictable(is_allowed, multiplier, 0.0)
}

#[inline]
pub fn status(tableau: &Tableau, j: usize) -> BasisStatus {
    let place = tableau.place(j);
    let is_upper = if place == Place::Fixed { tableau.reduced_cost(j) < 0.0 } else { place == Place::Upper };
    let at_bound = select_unpredictable(is_upper, BasisStatus::AtUpper, BasisStatus::AtLower);
    let nonbasic = select_unpredictable(place == Place::Superbasic, BasisStatus::Free, at_bound);
    select_unpredictable(place == Place::Basic, BasisStatus::Basic, nonbasic)
}

pub fn basis(tableau: &Tableau) -> Basis {
    basis_in(Basis::default(), tableau)
}

fn basis_in(spare: Basis, tableau: &Tableau) -> Basis {
    let form = &tableau.form;
    Basis {
        cols: memory::collect_in(spare.cols, (0..form.cols()).map(|j| status(tableau, j))),
        rows: memory::collect_in(spare.rows, (form.cols()..form.variables()).map(|j| status(tableau, j))),
    }
}
