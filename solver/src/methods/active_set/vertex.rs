//! A minimum that another method has found, held to this method's own definitions with no dense factorisation.

use super::answer::{ZERO_MULTIPLIER, is_feasible};
use super::kernels::largest;
use super::pricing::descent_within_bounds;
use super::{Outcome, Point, Problem, Settings, State, Status};
use crate::base::memory;
use crate::model::Matrix;

/// The outcome for a vertex, if it meets the tolerances on the caller's data, and otherwise the vertex. `matrix` is
/// the problem's. Of `point`, only `x`, the states and the multipliers of the rows are read.
pub fn confirm(
    problem: &Problem,
    settings: &Settings,
    matrix: &Matrix,
    mut point: Point,
    iterations: usize,
) -> Result<Outcome, Point> {
    let (n, cost) = (problem.cols, problem.cost.unwrap_or_default());
    for (j, state) in point.states.iter_mut().enumerate().filter(|&(j, _)| problem.is_equality(j)) {
        point.values[j] = problem.lower[j];
        *state = if *state == State::Inactive { State::Inactive } else { State::Equality };
    }
    let (x, activities) = point.values.split_at_mut(n);
    let mut magnitudes = memory::zeros(problem.rows);
    activities.fill(0.0);
    for (i, j, entry) in matrix.triplets() {
        activities[i] += entry * x[j];
        magnitudes[i] += (entry * x[j]).abs();
    }
    point.objective = cost.iter().zip(&*x).map(|(c, x)| c * x).sum();
    if !is_feasible(problem, &point, &magnitudes, |_| settings.feasibility_tolerance) {
        return Err(point);
    }

    // The rows come first, since the multipliers of the variables follow from theirs.
    let tolerance = settings.optimality_tolerance * largest(cost.iter().copied()).min(1.0);
    let zero =
        cost.iter().filter(|&&c| c != 0.0).fold(tolerance, |zero, c| zero.min(settings.optimality_tolerance * c.abs()));
    let mut weak = false;
    for j in (0..point.states.len()).rev() {
        let mut multiplier = point.multipliers[j];
        let mut noise = 0.0;
        if j < n {
            let terms = matrix.entries(j).map(|(i, entry)| entry * point.multipliers[n + i]);
            multiplier = cost[j] - terms.clone().sum::<f64>();
            noise = ZERO_MULTIPLIER * (cost[j].abs() + terms.map(f64::abs).sum::<f64>());
        }
        let state = point.states[j];
        let error = if state == State::Inactive { multiplier.abs() } else { descent_within_bounds(state, multiplier) };
        if error > tolerance + noise || multiplier.is_nan() {
            return Err(point);
        }
        point.multipliers[j] = if error > 0.0 { 0.0 } else { multiplier };
        weak |= !matches!(state, State::Inactive | State::Equality) && point.multipliers[j].abs() <= zero.max(noise);
    }
    Ok(Outcome { status: if weak { Status::WeakMinimum } else { Status::Optimal }, iterations, point })
}
