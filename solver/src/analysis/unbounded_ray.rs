//! An unbounded ray that moves few variables.
//!
//! Given a ray `d`, it is a vertex `r` of
//!
//! ```text
//! minimise  sum sign(d_j) r_j   subject to   c'r <= -max |c_j|,   no bound of a row or column stops r,
//! ```
//!
//! where each `r_j` is zero or has the sign of `d_j`, so that the objective is the 1-norm.

use super::Auxiliary;
use crate::base::memory;
use crate::model::{Lp, Matrix};
use crate::options::Options;

/// Reduces `direction`, which passes [`Lp::is_improving_ray`], to a ray that moves few variables. Returns each with its
/// rate of change, the fastest first and at a rate of 1 or -1.
pub fn short_unbounded_ray(lp: &Lp, direction: &[f64], options: &Options) -> Vec<(usize, f64)> {
    let shortest = shortest_ray(lp, direction, options);
    let ray = shortest.as_deref().unwrap_or(direction);
    let mut moving = memory::collect(ray.iter().copied().enumerate().filter(|&(_, rate)| rate != 0.0));
    moving.sort_unstable_by(|a, b| b.1.abs().total_cmp(&a.1.abs()).then(a.0.cmp(&b.0)));
    let fastest = moving.first().map_or(1.0, |first| first.1.abs());
    moving.iter_mut().for_each(|(_, rate)| *rate /= fastest);
    moving
}

/// The improving ray of least 1-norm among those that move each variable as `direction` does, or not at all.
fn shortest_ray(lp: &Lp, direction: &[f64], options: &Options) -> Option<Vec<f64>> {
    let receding = |bound: &f64| if bound.is_finite() { 0.0 } else { *bound };
    let column_bounds = |bounds: &[f64]| {
        memory::collect(bounds.iter().zip(direction).map(|(b, d)| if b * d > 0.0 { receding(b) } else { 0.0 }))
    };
    let costs = lp.cost.iter().zip(direction).map(|(&cost, &d)| if d == 0.0 { 0.0 } else { cost });
    let gain = costs.clone().fold(0.0, |most, cost| cost.abs().max(most));
    let objective_row = costs.enumerate().map(|(j, cost)| (lp.rows(), j, cost));
    let entries = lp.matrix.triplets().filter(|&(_, j, _)| direction[j] != 0.0).chain(objective_row);
    let cone = Lp {
        cost: memory::collect(direction.iter().map(|d| d.signum())),
        offset: 0.0,
        matrix: Matrix::from_triplets(lp.rows() + 1, lp.cols(), entries),
        col_lower: column_bounds(&lp.col_lower),
        col_upper: column_bounds(&lp.col_upper),
        row_lower: memory::collect(lp.row_lower.iter().map(receding).chain([f64::NEG_INFINITY])),
        row_upper: memory::collect(lp.row_upper.iter().map(receding).chain([-gain])),
    };
    let solution = Auxiliary::new(options).optimal_vertex(&cone)?.solution;
    lp.is_improving_ray(&solution.x).then_some(solution.x)
}
