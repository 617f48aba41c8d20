//! A two-phase primal active-set method for dense LPs.
//!
//! ```text
//! minimise c'x   subject to   lower <= (x, Ax) <= upper
//! ```
//!
//! Constraints `0..n` are the bounds on the variables and `n..n + m` are the rows. A *working set* `W` of independent
//! constraints is held at its bounds. Each iteration releases at most one of them, moves along a direction that keeps
//! the rest, and adds the constraint that ends the step. While constraints are violated the function minimised is the
//! sum of the violations; after that it is `c'x`. Multipliers satisfy `gradient = W' multipliers`, so at a minimum
//! they are positive on lower bounds and negative on upper ones.
//!
//! The method is that of Gill and Murray (1978), with the EXPAND ratio test of Gill, Murray, Saunders and Wright
//! (1989), steepest-edge pricing, and steps that pass the breakpoints of the sum of violations.

mod accuracy;
mod answer;
mod factor;
mod infeasibility;
mod kernels;
mod pricing;
mod ratio;
mod scaling;
mod solver;
mod start;
#[cfg(test)]
mod tests;
mod vertex;
mod working_set;

use crate::base::memory::{self, Grow};
use crate::model::Matrix;
pub use vertex::confirm;

/// The square root of the unit roundoff: the default of both tolerances.
pub const DEFAULT_TOLERANCE: f64 = 1.053_671_212_772_350_9e-8;

/// The caller's LP. Entries and costs are finite, and no lower bound exceeds its upper bound.
#[derive(Clone, Copy)]
pub struct Problem<'a> {
    pub cols: usize,
    pub rows: usize,
    /// `A` by columns, each `stride` after the last.
    pub matrix: &'a [f64],
    pub stride: usize,
    pub lower: &'a [f64],
    pub upper: &'a [f64],
    /// Bounds of this size or more are absent, and a variable that grows to it shows the LP to be unbounded.
    pub infinity: f64,
    /// `None` asks for any feasible point.
    pub cost: Option<&'a [f64]>,
}

impl Problem<'_> {
    pub fn column(&self, j: usize) -> &[f64] {
        if self.rows == 0 { &[] } else { &self.matrix[j * self.stride..][..self.rows] }
    }

    /// The bounds of a constraint, with IEEE infinities for absent ones.
    pub fn bounds(&self, j: usize) -> (f64, f64) {
        let lower = if self.lower[j] <= -self.infinity { f64::NEG_INFINITY } else { self.lower[j] };
        let upper = if self.upper[j] >= self.infinity { f64::INFINITY } else { self.upper[j] };
        (lower, upper)
    }

    fn is_equality(&self, j: usize) -> bool {
        self.lower[j] == self.upper[j]
    }

    /// The nonzeros of `A`.
    pub fn sparse_matrix(&self) -> Matrix {
        sparse_columns(self.rows, (0..self.cols).map(|j| self.column(j)), 0.0)
    }
}

/// The entries of dense columns that are larger than `negligible`.
fn sparse_columns<'a>(rows: usize, columns: impl ExactSizeIterator<Item = &'a [f64]>, negligible: f64) -> Matrix {
    /// Entries that are passed over at once if all are zero.
    const RUN: usize = 16;
    let mut starts = memory::with_capacity(columns.len() + 1);
    let (mut indices, mut values) = (Vec::new(), Vec::new());
    starts.push(0);
    for column in columns {
        for (run, entries) in column.chunks(RUN).enumerate() {
            if entries.iter().fold(0, |bits, entry| bits | entry.to_bits()) != 0 {
                for (k, &entry) in entries.iter().enumerate().filter(|(_, entry)| entry.abs() > negligible) {
                    indices.append_one((run * RUN + k) as u32);
                    values.append_one(entry);
                }
            }
        }
        starts.push(values.len());
    }
    Matrix::from_columns(rows, starts, indices, values)
}

#[derive(Clone, Copy, Debug)]
pub struct Settings {
    /// The largest absolute violation at a feasible point.
    pub feasibility_tolerance: f64,
    /// The largest multiplier of the wrong sign at a minimum.
    pub optimality_tolerance: f64,
    /// A cold start holds the constraints that are within this relative distance of a bound.
    pub crash_tolerance: f64,
    /// A longer step shows the LP to be unbounded.
    pub infinite_step: f64,
    /// Iterations between tests of the factorisation.
    pub check_frequency: usize,
    /// Iterations in the first EXPAND cycle. `None` turns the procedure off.
    pub expand_frequency: Option<usize>,
    pub iteration_limit: usize,
    /// Whether to go on to the least sum of violations once the LP is known to be infeasible.
    pub minimise_violations: bool,
}

/// Where a constraint stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum State {
    /// Satisfied, and outside the working set.
    Inactive,
    AtLower,
    AtUpper,
    Equality,
    /// A variable held at its present value, to complete a vertex.
    Temporary,
    BelowLower,
    AboveUpper,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    /// A unique minimum, or a feasible point where there is no cost.
    Optimal,
    /// A minimum with a zero multiplier, or one that is not a vertex.
    WeakMinimum,
    Unbounded,
    Infeasible,
    IterationLimit,
    /// Rounding errors are too large for any verdict.
    IllConditioned,
}

/// An iterate in the caller's units. Each array has an entry per constraint.
#[derive(Debug, PartialEq)]
pub struct Point {
    /// `x`, then `Ax`.
    pub values: Vec<f64>,
    pub multipliers: Vec<f64>,
    pub states: Vec<State>,
    /// `c'x` at a feasible point, and the sum of the violations elsewhere.
    pub objective: f64,
}

impl Point {
    pub fn violations(&self) -> usize {
        self.states.iter().filter(|state| matches!(state, State::BelowLower | State::AboveUpper)).count()
    }
}

#[derive(Debug, PartialEq)]
pub struct Outcome {
    pub status: Status,
    pub iterations: usize,
    pub point: Point,
}

/// What an iteration did. The default stands for the starting point.
#[derive(Clone, Copy, Default)]
pub struct Step {
    /// The constraint that left the working set, with the state that it had.
    pub released: Option<(usize, State)>,
    /// The multiplier of that constraint.
    pub multiplier: f64,
    /// How many multipliers had the wrong sign, if the iteration looked at them.
    pub nonoptimal: Option<usize>,
    pub added: Option<(usize, State)>,
    /// The Euclidean length of the change in `x`.
    pub length: f64,
}

/// The state of affairs after an iteration.
pub struct Iteration {
    pub iteration: usize,
    pub step: Step,
    pub point: Point,
    /// The dimension of the null space of the working set.
    pub null_space: usize,
    /// The norm of the gradient's part in that space, or zero where it is negligible.
    pub reduced_gradient: f64,
    /// The diagonal of the triangular factor of the scaled working set.
    pub diagonal: Vec<f64>,
}

pub type Observer<'a> = &'a mut dyn FnMut(&Iteration);

/// Solves from the finite point `x`. `warm` is the working set wanted at the start; without it one is chosen from `x`.
pub fn solve(
    problem: &Problem,
    settings: &Settings,
    x: &[f64],
    warm: Option<&[State]>,
    observer: Option<Observer>,
) -> Outcome {
    let mut solver = solver::Solver::new(problem, settings);
    solver.start(x, warm);
    let status = solver.run(observer);
    solver.outcome(status)
}
