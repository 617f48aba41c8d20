//! The search for the analytic centre, the feasible point that minimises the potential `-sum log s` over the distances
//! `s` to the finite bounds, and for an independent set among the constraints that are active there.
//!
//! Newton's method on the potential cannot tell an empty feasible set from one with no interior. So a first solve
//! decides feasibility, and its point stands if a second finds no centre.

use super::activity::Activity;
use crate::api::{Model, Solution};
use crate::base::memory;
use crate::driver;
use crate::model::{BasisStatus, Lp};
use crate::options::{Method, Options, Presolve, trajectory};
use crate::verify::Status;
use crate::verify::absolute::{finite_bounds, potential};

pub struct Centring {
    /// Its multipliers are zero.
    pub solution: Solution,
    /// The potential fell below the caller's limit, at a feasible point.
    pub is_unbounded: bool,
}

/// The centre if there is one, and otherwise any feasible point. `solve` solves the model with the options that it is
/// given, and `least_potential` is for each finite bound.
pub fn find_centre(
    model: &mut Model,
    options: &Options,
    least_potential: Option<f64>,
    mut solve: impl FnMut(&mut Model, &Options) -> Solution,
) -> Centring {
    let mut options = Options { feasibility_only: true, ..options.clone() };
    let feasible = solve(model, &options);
    if feasible.status() != Status::Optimal {
        return Centring { solution: feasible, is_unbounded: false };
    }
    options.iteration_limit = options.iteration_limit.map(|limit| limit.saturating_sub(feasible.iterations()));
    // The centre depends on every bound, the redundant ones too.
    (options.presolve, options.method) = (Presolve::No, Method::Centre);
    options.trajectory = trajectory::Options::default();
    let centred = solve(model, &options);
    let is_below = |least: f64| potential(&model.lp, centred.x()) < least * finite_bounds(&model.lp) as f64;
    let is_unbounded = least_potential.is_some_and(is_below) && centred.errors.infeasibility() <= options.tolerance;
    let stands = is_unbounded
        || matches!(
            centred.status(),
            Status::Optimal | Status::IterationLimit | Status::TimeLimit | Status::Interrupted
        );
    Centring { solution: if stands { centred } else { feasible }, is_unbounded }
}

/// For a point that no crossover has moved, and whose rows have no multipliers: keeps an independent set of the active
/// constraints as `Active`, and makes the rest `Degenerate`. Returns whether it could tell which.
pub fn mark_dependent(lp: &Lp, activities: &mut [Activity], options: &Options) -> bool {
    // Only the matrix matters, so any basis will do of the LP that holds the active lines at 0 and frees the rest.
    let bounds = |activities: &[Activity], free: f64| {
        memory::collect(activities.iter().map(|&activity| if activity == Activity::Inactive { free } else { 0.0 }))
    };
    let (cols, rows) = activities.split_at(lp.cols());
    let held = Lp {
        cost: memory::zeros(lp.cols()),
        offset: 0.0,
        matrix: lp.matrix.clone(),
        col_lower: bounds(cols, f64::NEG_INFINITY),
        col_upper: bounds(cols, f64::INFINITY),
        row_lower: bounds(rows, f64::NEG_INFINITY),
        row_upper: bounds(rows, f64::INFINITY),
    };
    let options = Options { stop: options.stop.clone(), ..Options::default() };
    let Some(basis) = driver::solve(&held, &options, &mut ()).basis else { return false };
    for (activity, &status) in activities.iter_mut().zip(basis.cols.iter().chain(&basis.rows)) {
        if let Activity::Active(side) | Activity::Degenerate(side) = *activity {
            *activity = if status == BasisStatus::Basic { Activity::Degenerate(side) } else { Activity::Active(side) };
        }
    }
    true
}
