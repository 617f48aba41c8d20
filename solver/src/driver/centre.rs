//! The search for the analytic centre, the feasible point that minimises the potential `-sum log s` over the distances
//! `s` to the finite bounds, and for an independent set among the constraints that are active there.
//!
//! Newton's method on the potential cannot tell an empty feasible set from one with no interior. So a first solve
//! decides feasibility, and its point stands if a second finds no centre.

use super::{Deadline, Method, Outcome, PresolveLevel, Settings, Status};
use crate::analysis::activity::Activity;
use crate::base::memory;
use crate::methods::interior::trajectory;
use crate::model::{BasisStatus, Lp};
use crate::verify::Errors;

pub struct Centring {
    /// Its multipliers are zero.
    pub outcome: Outcome,
    /// The potential fell below the caller's limit, at a feasible point.
    pub is_unbounded: bool,
}

/// The centre if there is one, and otherwise any feasible point. `solve` solves `lp` with the settings that it is
/// given, and `least_potential` is for each finite bound.
pub fn find(
    lp: &Lp,
    settings: &Settings,
    least_potential: Option<f64>,
    mut solve: impl FnMut(&Settings) -> Outcome,
) -> Centring {
    let mut settings = Settings { feasibility_only: true, ..settings.clone() };
    let feasible = solve(&settings);
    if feasible.status != Status::Optimal {
        return Centring { outcome: feasible, is_unbounded: false };
    }
    settings.iteration_limit = settings.iteration_limit.saturating_sub(feasible.progress.iteration);
    // The centre depends on every bound, the redundant ones too.
    (settings.presolve, settings.method) = (PresolveLevel::Off, Method::Centre);
    settings.trajectory = trajectory::Options::default();
    let centred = solve(&settings);
    let is_below =
        |least: f64| trajectory::potential(lp, &centred.solution.x) < least * trajectory::finite_bounds(lp) as f64;
    let is_unbounded = least_potential.is_some_and(is_below)
        && Errors::of(lp, &centred.solution).infeasibility() <= settings.tolerance;
    let stands = is_unbounded
        || matches!(centred.status, Status::Optimal | Status::IterationLimit | Status::TimeLimit | Status::Stopped);
    Centring { outcome: if stands { centred } else { feasible }, is_unbounded }
}

/// For a point that no crossover has moved, and whose rows have no multipliers: keeps an independent set of the active
/// constraints as `Active`, and makes the rest `Degenerate`. Returns whether it could tell which.
pub fn mark_dependent(lp: &Lp, activities: &mut [Activity], deadline: Deadline) -> bool {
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
    let settings = Settings { crossover: true, deadline, ..Settings::default() };
    let Some(basis) = super::solve(&held, &settings, &mut ()).basis else { return false };
    for (activity, &status) in activities.iter_mut().zip(basis.cols.iter().chain(&basis.rows)) {
        if let Activity::Active(side) | Activity::Degenerate(side) = *activity {
            *activity = if status == BasisStatus::Basic { Activity::Degenerate(side) } else { Activity::Active(side) };
        }
    }
    true
}
