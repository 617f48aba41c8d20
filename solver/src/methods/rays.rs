//! Makes a ray of a vector that is one but for some small entries.

use crate::base::memory;
use crate::linalg::vector;
use crate::model::Lp;

/// Entries under these shares of the largest are dropped, in turn.
const CUTS: [f64; 4] = [1e-7, 1e-10, 1e-4, 1e-14];

/// The vector with a largest entry of one, under each cut.
pub fn cleaned(vector: &[f64]) -> impl Iterator<Item = Vec<f64>> {
    let largest = vector::largest(vector);
    CUTS.into_iter()
        .map(move |cut| memory::collect(vector.iter().map(|v| if v.abs() > cut * largest { v / largest } else { 0.0 })))
}

/// Without the multipliers that have no side to belong to.
pub fn farkas(lp: &Lp, y: Vec<f64>) -> Vec<f64> {
    without_blocked(y, &lp.row_lower, &lp.row_upper, |bound| !bound.is_finite())
}

/// Without the entries that a bound stops.
pub fn improving(lp: &Lp, direction: Vec<f64>) -> Vec<f64> {
    without_blocked(direction, &lp.col_upper, &lp.col_lower, f64::is_finite)
}

/// Zeroes each entry whose bound, by its sign, `forbids` it.
fn without_blocked(mut ray: Vec<f64>, if_positive: &[f64], if_negative: &[f64], forbids: fn(f64) -> bool) -> Vec<f64> {
    for (k, entry) in ray.iter_mut().enumerate() {
        if forbids(if *entry > 0.0 { if_positive[k] } else { if_negative[k] }) {
            *entry = 0.0;
        }
    }
    ray
}
