//! What follows a proof of infeasibility: by how little the LP misses, and the solve with bounds that give way.
//!
//! A Farkas certificate `(y, z)` of value `v` shows that every point misses some bound by `v / (|y|_1 + |z|_1)`, which
//! settles most LPs at no cost. Otherwise the *elastic* LP finds the least total violation with none above a limit:
//!
//! ```text
//! minimise sum(e) + sum(w f)   subject to   row_lower <= A (x + limit f) + limit e <= row_upper
//! ```
//!
//! Here `e` and `f` stand for one variable in [0, 1] for each finite bound of a row and of a column, with the sign that
//! relaxes it. The weights `w` are such that a column's bound gives way only where its rows cannot.

use super::{Outcome, Progress, Settings, Status};
use crate::base::memory::{self, Grow};
use crate::model::rounding::DATUM_ROUNDING;
use crate::model::{Lp, Matrix};
use crate::verify::Errors;

/// An LP that is infeasible by no more than this is a near miss.
pub const NEAR_MISS: f64 = 1e-6;
/// The gap that the shifts leave on the caller's data may be this many tolerances, relative to the objective and costs.
const MAGNIFICATION: f64 = 10.0;

/// A bound, by its place among the columns and then the rows, and how far it moves. A lower one falls.
#[derive(Clone, Copy)]
struct Shift {
    line: usize,
    by: f64,
}

/// Adds the near miss to the `strict` outcome of `lp`, or replaces it if the feasibility tolerance covers that.
pub fn review(lp: &Lp, settings: &Settings, mut strict: Outcome) -> Outcome {
    let Status::Infeasible(ray) = &strict.status else { return strict };
    let (least, tolerance) = (lp.farkas_certificate(ray).least_violation(), settings.feasibility_tolerance);
    let progress = &mut strict.progress;
    let mut search = |limit: f64| (least <= limit).then(|| least_shifts(lp, settings, limit, progress)).flatten();
    let covered = search(tolerance);
    let named = || (tolerance < NEAR_MISS).then(|| search(NEAR_MISS)).flatten();
    let is_covered = covered.is_some();
    let Some(shifts) = covered.or_else(named) else { return strict };
    let near_miss = Some(shifts.iter().fold(least, |worst, shift| shift.by.abs().max(worst)));
    if is_covered {
        let relaxed = solve_also(&shifted(lp, &shifts), settings, &mut strict.progress);
        let errors = Errors::of(lp, &relaxed.solution);
        let is_arbitrary = relaxed.status == Status::Optimal && hangs_on_shifts(lp, &errors, settings);
        if !is_arbitrary && !matches!(relaxed.status, Status::Infeasible(_)) {
            strict = Outcome { errors, progress: strict.progress, ..relaxed };
        }
    }
    strict.errors.near_miss = near_miss;
    strict
}

/// Whether the multipliers magnify the shifts so much that the optimum depends on which of them were chosen.
fn hangs_on_shifts(lp: &Lp, errors: &Errors, settings: &Settings) -> bool {
    let size = 1.0 + errors.primal_objective.abs() + lp.cost.iter().map(|cost| cost.abs()).sum::<f64>();
    errors.complementarity > MAGNIFICATION * settings.feasibility_tolerance.max(settings.tolerance) * size
}

/// A strict solve that nobody watches, within what is left of the limits. Its counts are added to `progress`.
fn solve_also(lp: &Lp, settings: &Settings, progress: &mut Progress) -> Outcome {
    let spent =
        if settings.method == super::Method::Simplex { progress.simplex_iterations } else { progress.iteration };
    let iteration_limit = settings.iteration_limit.saturating_sub(spent);
    let settings = Settings { iteration_limit, reviews_infeasibility: false, ..settings.clone() };
    let outcome = super::solve(lp, &settings, &mut ());
    progress.iteration += outcome.progress.iteration;
    progress.simplex_iterations += outcome.progress.simplex_iterations;
    progress.total.seconds += outcome.progress.total.seconds;
    outcome
}

/// The solution of the elastic LP, if it has one.
fn least_shifts(lp: &Lp, settings: &Settings, limit: f64, progress: &mut Progress) -> Option<Vec<Shift>> {
    let (lower, upper) = (lp.col_lower.iter().chain(&lp.row_lower), lp.col_upper.iter().chain(&lp.row_upper));
    let sides = lower.zip(upper).enumerate().flat_map(|(line, (l, u))| [(line, l, -limit), (line, u, limit)]);
    let mut shifts = memory::collect(sides.filter(|side| side.1.is_finite()).map(|(line, _, by)| Shift { line, by }));
    let entries_of = |&Shift { line, by }: &Shift| {
        let row = line.checked_sub(lp.cols());
        let of_column = row.is_none().then(|| lp.matrix.entries(line).map(move |(i, a)| (i, a * by)));
        of_column.into_iter().flatten().chain(row.map(|i| (i, -by)))
    };
    let added = shifts.iter().zip(lp.cols()..).flat_map(|(shift, j)| entries_of(shift).map(move |(i, a)| (i, j, a)));
    let mut elastic = lp.without_objective();
    elastic.matrix = Matrix::from_triplets(lp.rows(), lp.cols() + shifts.len(), lp.matrix.triplets().chain(added));
    elastic.cost.append_all(shifts.iter().map(|shift| match shift.line < lp.cols() {
        true => 2.0 + 2.0 * lp.matrix.entries(shift.line).map(|(_, a)| a.abs()).sum::<f64>(),
        false => 1.0,
    }));
    elastic.col_lower.append_all(shifts.iter().map(|_| 0.0));
    elastic.col_upper.append_all(shifts.iter().map(|_| 1.0));

    let tolerance = Settings::default().tolerance;
    let settings = Settings { crossover: true, feasibility_only: false, tolerance, ..settings.clone() };
    let outcome = solve_also(&elastic, &settings, progress);
    shifts
        .iter_mut()
        .zip(&outcome.solution.x[lp.cols()..])
        .for_each(|(shift, share)| shift.by *= share.clamp(0.0, 1.0));
    shifts.retain(|shift| shift.by != 0.0);
    (outcome.status == Status::Optimal).then_some(shifts)
}

fn shifted(lp: &Lp, shifts: &[Shift]) -> Lp {
    let mut lp = lp.clone();
    for &Shift { line, by } in shifts {
        let bound = match (line.checked_sub(lp.cols()), by < 0.0) {
            (None, true) => &mut lp.col_lower[line],
            (None, false) => &mut lp.col_upper[line],
            (Some(i), true) => &mut lp.row_lower[i],
            (Some(i), false) => &mut lp.row_upper[i],
        };
        *bound += by + (DATUM_ROUNDING * bound.abs()).copysign(by);
    }
    lp
}

/// The most by which a lower bound exceeds its upper bound. NaN counts as infinite.
pub fn widest_crossing(lp: &Lp) -> f64 {
    let ranges = lp.col_lower.iter().zip(&lp.col_upper).chain(lp.row_lower.iter().zip(&lp.row_upper));
    ranges
        .map(|(lower, upper)| lower - upper)
        .fold(0.0, |most, by| if by.is_nan() { f64::INFINITY } else { by.max(most) })
}

/// The LP with each pair of crossed bounds fixed at their midpoint.
pub fn uncrossed(lp: &Lp) -> Lp {
    let mut lp = lp.clone();
    let ranges = lp.col_lower.iter_mut().zip(&mut lp.col_upper).chain(lp.row_lower.iter_mut().zip(&mut lp.row_upper));
    for (lower, upper) in ranges.filter(|(lower, upper)| lower > upper) {
        *lower = lower.midpoint(*upper);
        *upper = *lower;
    }
    lp
}
