//! The optimal face of an LP: its feasible points at which each bound is active whose multiplier is not zero.

use crate::linalg::vector;
use crate::methods::simplex::form::Form;
use crate::model::Lp;
use crate::model::rounding::{DATUM_ROUNDING, SOLVE_ROUNDING};

/// A scaled multiplier counts as zero below this, and below this share of the least scaled cost. Simplex steps allow as
/// much of the wrong sign.
const NEGLIGIBLE: f64 = 1e-9;
const LEAST_COST_SHARE: f64 = 1e-4;

/// Fixes columns and rows at their active bounds, given the multipliers of an optimal vertex.
pub fn narrow_to_optimal_face(lp: &mut Lp, y: &[f64], z: &[f64]) {
    let Form { scale, cost_scale, least_cost, .. } = Form::new(lp);
    let negligible = cost_scale * NEGLIGIBLE.min(LEAST_COST_SHARE * least_cost);
    let (column_scale, row_scale) = scale.split_at(lp.cols());
    for (j, (&z, scale)) in z.iter().zip(column_scale).enumerate() {
        let terms = lp.matrix.entries(j).fold(lp.cost[j].abs(), |sum, (i, a)| sum + (a * y[i]).abs());
        if z.abs() > (negligible / scale).max(SOLVE_ROUNDING * terms) {
            fix(&mut lp.col_lower[j], &mut lp.col_upper[j], z);
        }
    }
    let noise = DATUM_ROUNDING * vector::max([y, row_scale], |[y, scale]| (y * scale).abs());
    for (i, (&y, scale)) in y.iter().zip(row_scale).enumerate() {
        if y.abs() * scale > negligible.max(noise) {
            fix(&mut lp.row_lower[i], &mut lp.row_upper[i], y);
        }
    }
}

fn fix(lower: &mut f64, upper: &mut f64, multiplier: f64) {
    let active = if multiplier > 0.0 { *lower } else { *upper };
    if active.is_finite() {
        (*lower, *upper) = (active, active);
    }
}
