//! The choice between the routine's own steps and the library's methods.
//!
//! Most callers want an optimal vertex, however it was reached. The library finds it sooner on all but tiny LPs and
//! most dense ones. Any other outcome is defined by the routine's own steps, so they are then taken after all. Where
//! those end in doubt, the library gives a second opinion.

use crate::nag::Integer;
use solver::internal::active_set::{self, Observer, Outcome, Point, Problem, Settings, State, Status};
use solver::internal::memory;
use solver::{BasisStatus, Model, Options, Solution, Sparse};

/// An LP is tiny if the entries of its dense matrix, times the most rows that a working set can have, are below this.
const TINY: f64 = 5e5;
/// A matrix is dense if this share of its entries are not zero.
const DENSE: f64 = 0.25;
/// With this many variables for each row, the library is faster even on a dense matrix.
const WIDE: f64 = 10.0;
/// Violations within this share of the values may be where nearly parallel rows have ended the steps too soon.
const NARROW_MISS: f64 = 1e-6;

/// The iteration limit of e04mff for this many variables and rows in all.
pub(super) fn default_iteration_limit(constraints: usize) -> usize {
    constraints.saturating_mul(5).clamp(50, Integer::MAX as usize)
}

/// Solves from `x`, and from the working set `warm` if there is one.
pub(super) fn solve(
    problem: &Problem,
    settings: &Settings,
    x: &[f64],
    warm: Option<&[State]>,
    observer: Option<Observer>,
) -> Outcome {
    let is_limited = settings.iteration_limit < default_iteration_limit(problem.cols + problem.rows);
    let library_goes_first = warm.is_none() && observer.is_none() && !is_limited && suits_the_library(problem);
    if library_goes_first && let Some(outcome) = by_the_library(problem, settings, x, 0) {
        return outcome;
    }
    let own = active_set::solve(problem, settings, x, warm, observer);
    if library_goes_first || !is_in_doubt(&own) {
        return own;
    }
    by_the_library(problem, settings, x, own.iterations).unwrap_or(own)
}

fn is_in_doubt(Outcome { status, point, .. }: &Outcome) -> bool {
    let size = || point.values.iter().fold(1.0, |size, value| value.abs().max(size));
    *status == Status::IllConditioned || (*status == Status::Infeasible && point.objective <= NARROW_MISS * size())
}

fn suits_the_library(problem: &Problem) -> bool {
    let (n, m) = (problem.cols as f64, problem.rows as f64);
    // The count ends early, since the routine's own steps may take only a few passes over a dense matrix.
    let mut nonzeros = 0;
    let reaches_dense = |j| {
        nonzeros += problem.column(j).iter().filter(|&&entry| entry != 0.0).count();
        nonzeros as f64 >= DENSE * n * m
    };
    n * m * n.min(m) >= TINY && (n >= WIDE * m || !(0..problem.cols).any(reaches_dense))
}

/// A minimum, if the library finds one in the iterations that are not yet `spent`. A vertex that misses the tolerances
/// serves as a warm start.
fn by_the_library(problem: &Problem, settings: &Settings, start: &[f64], spent: usize) -> Option<Outcome> {
    let cost = problem.cost?;
    let matrix = problem.sparse_matrix();
    let entries = Sparse { starts: matrix.starts(), indices: matrix.indices(), values: matrix.values() };
    let solution = model(problem, cost, entries).and_then(|mut model| model.solve(&Options::default())).ok()?;
    let iterations = spent + solution.iterations() + solution.simplex_iterations();
    let is_finite = |(x, start): (&f64, &f64)| x.abs() < problem.infinity && (x - start).abs() < settings.infinite_step;
    if iterations > settings.iteration_limit || !solution.x().iter().zip(start).all(is_finite) {
        return None;
    }
    active_set::confirm(problem, settings, &matrix, vertex(&solution)?, iterations).map_or_else(
        |near| {
            let rest = Settings { iteration_limit: settings.iteration_limit - iterations, ..*settings };
            let outcome = active_set::solve(problem, &rest, &near.values[..problem.cols], Some(&near.states), None);
            matches!(outcome.status, Status::Optimal | Status::WeakMinimum)
                .then(|| Outcome { iterations: iterations + outcome.iterations, ..outcome })
        },
        Some,
    )
}

fn model(problem: &Problem, cost: &[f64], entries: Sparse) -> Result<Model, solver::Error> {
    let n = problem.cols;
    let lower = memory::collect((0..n + problem.rows).map(|j| problem.bounds(j).0));
    let upper = memory::collect((0..n + problem.rows).map(|j| problem.bounds(j).1));
    let mut model = Model::new();
    model.add_rows(&lower[n..], &upper[n..], Sparse::default())?;
    model.add_columns(cost, &lower[..n], &upper[..n], entries)?;
    Ok(model)
}

/// The optimal vertex of the LP as it stands, if the solution is one.
fn vertex(solution: &Solution) -> Option<Point> {
    let basis =
        solution.basis().filter(|_| solution.status() == solver::Status::Optimal && !solution.bounds_gave_way())?;
    let states = basis.columns.iter().chain(&basis.rows).map(|status| match status {
        BasisStatus::Basic => State::Inactive,
        BasisStatus::AtLower => State::AtLower,
        BasisStatus::AtUpper => State::AtUpper,
        BasisStatus::Free => State::Temporary,
    });
    Some(Point {
        values: memory::collect(solution.x().iter().chain(solution.row_values()).copied()),
        multipliers: memory::collect(solution.z().iter().chain(solution.y()).copied()),
        states: memory::collect(states),
        objective: solution.objective(),
    })
}
