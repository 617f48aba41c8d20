//! The iterate in the caller's units, and the check of a minimum against the caller's own arrays.

use super::kernels::{largest, norm};
use super::pricing::descent_within_bounds;
use super::solver::Solver;
use super::{DEFAULT_TOLERANCE, Iteration, Outcome, Point, Problem, State, Status, Step};
use crate::base::memory;
use crate::linalg::simd::with_simd;
use crate::model::rounding::DATUM_ROUNDING;

/// The residual allowed in `c = W' multipliers`: relative to the largest scaled cost or row multiplier. Scaling can
/// hide a cost, so a column with one is also held to this share of the caller's largest cost and its own terms.
const DUAL_RESIDUAL: f64 = 1e-7;
/// The most that bounds which have given way may be worth, relative to the objective.
const GAP: f64 = 1e-6;
/// A multiplier below this, relative to the terms that it is computed from, counts as zero.
pub const ZERO_MULTIPLIER: f64 = 1e-13;

impl Solver<'_> {
    pub fn progress(&mut self, step: Step) -> Iteration {
        let multipliers = self.inspect_multipliers();
        let point = self.point(&multipliers, self.settings.feasibility_tolerance);
        let null_space = self.set.factor().null_space();
        let descends = self.reduce_gradient() > 0.0;
        let reduced = if descends { norm(&self.pricing.expansion.projection[null_space.clone()]) } else { 0.0 };
        Iteration {
            iteration: self.iterations,
            step,
            point,
            null_space: null_space.len(),
            reduced_gradient: reduced * self.objective_unit(),
            diagonal: memory::collect(self.set.factor().diagonal()),
        }
    }

    /// A constraint is marked as violated if it misses by more than `tolerance`.
    pub fn point(&self, multipliers: &[f64], tolerance: f64) -> Point {
        let held = self.set.states();
        let values = memory::collect(self.values.iter().zip(&self.constraints).map(|(value, c)| value * c.unit));
        let multipliers = memory::collect(self.constraints.iter().enumerate().map(|(j, constraint)| match held[j] {
            State::Inactive => 0.0,
            _ => multipliers[j] * self.objective_unit() / constraint.unit,
        }));
        let (mut states, mut violations) = (memory::copy(held), 0.0);
        if self.concessions > 0 {
            // An equality that has given way is a narrow range to the solver, but not to the caller.
            self.set.members().filter(|&j| self.problem.is_equality(j)).for_each(|j| states[j] = State::Equality);
        }
        for (j, constraint) in self.constraints.iter().enumerate().filter(|(_, c)| c.side != 0.0) {
            let (lower, upper) = self.problem.bounds(j);
            let violation = (lower - values[j]).max(values[j] - upper);
            if violation > tolerance {
                states[j] = if constraint.side < 0.0 { State::BelowLower } else { State::AboveUpper };
                violations += violation;
            }
        }
        let cost = self.problem.cost.unwrap_or_default().iter().zip(&values).fold(0.0, |sum, (c, x)| sum + c * x);
        Point { values, multipliers, states, objective: if violations > 0.0 { violations } else { cost } }
    }

    /// The result of a solve that has ended with `status`. A minimum must first pass the checks.
    pub fn outcome(mut self, mut status: Status) -> Outcome {
        self.update_multipliers();
        let weak = status == Status::Optimal && self.problem.cost.is_some() && self.clear_wrong_signs();
        if self.violated == 0 {
            for j in (0..self.problem.cols).filter(|&j| self.problem.is_equality(j)) {
                self.values[j] = self.problem.lower[j] / self.constraints[j].unit;
            }
        }
        let mut point = self.point(&self.pricing.expansion.coefficients, self.settings.feasibility_tolerance);
        if status == Status::Infeasible && point.violations() == 0 {
            // The violations are small, but other rows magnify them.
            point = self.point(&self.pricing.expansion.coefficients, 0.0);
        }
        let magnitudes = multiply(self.problem, &mut point.values);
        if status == Status::Optimal {
            let tolerance =
                |j: usize| self.settings.feasibility_tolerance + self.constraints[j].excused * self.constraints[j].unit;
            let feasible = is_feasible(self.problem, &point, &magnitudes, tolerance);
            if !feasible || !self.is_stationary(&point) {
                status = Status::IllConditioned;
            } else if !self.closes_gap(&point) {
                // The minimum depends on what was forgiven, so the plain truth is the better answer.
                status = if self.forgiven.is_some() { Status::Infeasible } else { Status::IllConditioned };
                point = self.forgiven.take().unwrap_or(point);
            } else if weak {
                status = Status::WeakMinimum;
            }
        }
        if status != Status::WeakMinimum {
            for (state, multiplier) in point.states.iter_mut().zip(&mut point.multipliers) {
                if *state == State::Temporary {
                    (*state, *multiplier) = (State::Inactive, 0.0);
                }
            }
        }
        Outcome { status, iterations: self.iterations, point }
    }

    /// Clears the multipliers whose wrong sign was tolerated, and tells whether the minimum is weak.
    fn clear_wrong_signs(&mut self) -> bool {
        let noise = ZERO_MULTIPLIER * self.gradient_size();
        let mut weak = !self.set.factor().null_space().is_empty();
        for j in self.set.members() {
            let inequality = !self.problem.is_equality(j);
            let (state, multiplier) = (self.set.states()[j], &mut self.pricing.expansion.coefficients[j]);
            if descent_within_bounds(state, *multiplier) > 0.0 {
                *multiplier = 0.0;
            }
            weak |= inequality && multiplier.abs() <= self.pricing.tolerances[j].max(noise);
        }
        weak
    }

    /// Whether the objective owes little to bounds that have given way. A raised tolerance accepts whatever it owes.
    fn closes_gap(&self, point: &Point) -> bool {
        if self.concessions == 0 || self.settings.feasibility_tolerance > DEFAULT_TOLERANCE {
            return true;
        }
        let worth = |j: usize| {
            let (constraint, (lower, upper)) = (&self.constraints[j], self.problem.bounds(j));
            let shift = (lower - constraint.lower * constraint.unit).max(constraint.upper * constraint.unit - upper);
            point.multipliers[j].abs() * (shift - constraint.excused * constraint.unit).max(0.0)
        };
        self.set.members().map(worth).sum::<f64>() <= GAP * (1.0 + point.objective.abs())
    }

    /// Whether the multipliers, whose signs are right, account for the cost.
    fn is_stationary(&self, point: &Point) -> bool {
        let Some(cost) = self.problem.cost else { return true };
        let (n, rows) = (cost.len(), self.set.rows());
        let size = largest(rows.iter().map(|&i| self.pricing.expansion.coefficients[i])).max(1.0);
        let mut allowed = DUAL_RESIDUAL * size;
        let is_loosened = self.settings.optimality_tolerance > DEFAULT_TOLERANCE;
        if is_loosened {
            allowed += 2.0 * self.pricing.tolerances.iter().sum::<f64>();
        }
        let largest_cost = largest(cost.iter().copied());
        (0..n).all(|j| {
            let column = self.problem.column(j);
            let terms = rows.iter().map(|&i| column[i - n] * point.multipliers[i]);
            let (explained, sizes) = terms.fold((0.0, 0.0), |(sum, sizes), term| (sum + term, sizes + term.abs()));
            let residual = (cost[j] - explained - point.multipliers[j]).abs();
            let hides_cost = cost[j] != 0.0 && !is_loosened && residual > DUAL_RESIDUAL * (largest_cost + sizes);
            residual * self.constraints[j].unit <= allowed * self.cost_unit && !hides_cost
        })
    }
}

/// Whether every constraint is satisfied, and every member is on its bound.
pub fn is_feasible(problem: &Problem, point: &Point, row_magnitudes: &[f64], tolerance: impl Fn(usize) -> f64) -> bool {
    let n = problem.cols;
    let rounding = DATUM_ROUNDING * (2.0 + (n as f64).sqrt());
    point.values.iter().enumerate().all(|(j, &value)| {
        let magnitude = if j < n { value.abs() } else { row_magnitudes[j - n] };
        let (lower, upper) = match (problem.bounds(j), point.states[j]) {
            ((lower, _), State::AtLower) => (lower, lower),
            ((_, upper), State::AtUpper) => (upper, upper),
            (bounds, _) => bounds,
        };
        value.is_finite() && (lower - value).max(value - upper) <= tolerance(j) + rounding * magnitude
    })
}

/// Completes `values` with the caller's matrix times its first `n` entries. Returns the magnitudes of the rows.
fn multiply(problem: &Problem, values: &mut [f64]) -> Vec<f64> {
    let (x, rows) = values.split_at_mut(problem.cols);
    let mut magnitudes = memory::zeros(rows.len());
    rows.fill(0.0);
    with_simd!(|_simd| {
        for (j, &weight) in x.iter().enumerate().filter(|&(_, &weight)| weight != 0.0) {
            for ((row, magnitude), entry) in rows.iter_mut().zip(&mut magnitudes).zip(problem.column(j)) {
                *row += weight * entry;
                *magnitude += (weight * entry).abs();
            }
        }
    });
    magnitudes
}
