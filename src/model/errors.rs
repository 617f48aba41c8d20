//! How far a solution is from optimal, measured on the LP's own data.

use super::{Lp, Solution};
use crate::memory;

/// One row or column may be this many times further off, relative to its own terms, than the whole in the 2-norm.
const SINGLE_LINE_ALLOWANCE: f64 = 100.0;

/// The error that rounding alone leaves in a sum, relative to the sizes of its terms.
const ROUNDING: f64 = 4.0 * f64::EPSILON;
/// Rounding excuses a measure only up to this many times the tolerance: huge terms must not excuse anything at all.
const ROUNDING_ALLOWANCE: f64 = 50.0;

/// The error measures of a solution. Norms are 2-norms.
#[derive(Clone, Copy, Debug, Default)]
pub struct Errors {
    pub primal_objective: f64,
    pub dual_objective: f64,
    /// The violation of bounds and rows.
    pub primal_absolute: f64,
    /// That, over 1 + the norm of the nearest values within the bounds.
    pub primal_relative: f64,
    /// The largest violation of one bound or row, over 1 + the sum of the sizes of its terms.
    pub primal_worst_line: f64,
    /// `c - A'y - z`, with each multiplier on an infinite bound counted in full.
    pub dual_absolute: f64,
    /// That, over 1 + the norm of the cost.
    pub dual_relative: f64,
    /// The sum of each multiplier times the distance to its bound.
    pub complementarity: f64,
    /// The larger of `complementarity` and the difference of the objectives, over 1 + the size of the objective.
    pub gap_relative: f64,
    /// How much of the relative primal, dual and gap measures rounding can account for.
    rounding: [f64; 3],
}

impl Errors {
    pub fn of(lp: &Lp, solution: &Solution) -> Self {
        let mut rows = memory::filled(lp.rows(), (0.0, 0.0));
        let mut sums = Sums::default();
        for j in 0..lp.cols() {
            let (x, z) = (solution.x[j], solution.z[j]);
            let (mut residual, mut size) = (lp.cost[j] - z, lp.cost[j].abs());
            for (i, a) in lp.matrix.entries(j) {
                rows[i] = (rows[i].0 + a * x, rows[i].1 + (a * x).abs());
                residual -= a * solution.y[i];
                size += (a * solution.y[i]).abs();
            }
            sums.dual_squares += residual * residual;
            sums.dual_rounding_squares += residual.abs().min(ROUNDING * size).powi(2);
            sums.objective_size += size * x.abs();
            sums.add_line(x, x.abs(), z, lp.col_lower[j], lp.col_upper[j]);
        }
        for (i, &(activity, size)) in rows.iter().enumerate() {
            sums.add_line(activity, size, solution.y[i], lp.row_lower[i], lp.row_upper[i]);
        }
        let (primal_objective, dual_objective) = (lp.objective(&solution.x), lp.offset + sums.dual_objective);
        let (primal_absolute, dual_absolute) = (sums.violation_squares.sqrt(), sums.dual_squares.sqrt());
        let gap = (primal_objective - dual_objective).abs().max(sums.complementarity.abs());
        let primal_unit = 1.0 + sums.value_squares.sqrt();
        let dual_unit = 1.0 + lp.cost.iter().map(|c| c * c).sum::<f64>().sqrt();
        let gap_unit = 1.0 + primal_objective.abs();
        Self {
            rounding: [
                sums.primal_rounding_squares.sqrt() / primal_unit,
                sums.dual_rounding_squares.sqrt() / dual_unit,
                ROUNDING * sums.objective_size / gap_unit,
            ],
            primal_objective,
            dual_objective,
            primal_absolute,
            primal_relative: primal_absolute / primal_unit,
            primal_worst_line: sums.worst_line,
            dual_absolute,
            dual_relative: dual_absolute / dual_unit,
            complementarity: sums.complementarity.abs(),
            gap_relative: gap / gap_unit,
        }
    }

    /// The measure that a feasible point must bring within the tolerance. A NaN counts as infinite.
    pub fn infeasibility(&self) -> f64 {
        largest([beyond(self.primal_relative, self.rounding[0]), self.primal_worst_line / SINGLE_LINE_ALLOWANCE])
    }

    /// The measure that an optimum must bring within the tolerance. A NaN counts as infinite.
    pub fn worst(&self) -> f64 {
        largest([
            self.infeasibility(),
            beyond(self.dual_relative, self.rounding[1]),
            beyond(self.gap_relative, self.rounding[2]),
        ])
    }
}

fn beyond(measure: f64, rounding: f64) -> f64 {
    (measure - rounding).max(measure / ROUNDING_ALLOWANCE)
}

fn largest<const N: usize>(measures: [f64; N]) -> f64 {
    measures.into_iter().map(|measure| if measure.is_nan() { f64::INFINITY } else { measure }).fold(0.0, f64::max)
}

#[derive(Default)]
struct Sums {
    violation_squares: f64,
    value_squares: f64,
    worst_line: f64,
    dual_squares: f64,
    primal_rounding_squares: f64,
    dual_rounding_squares: f64,
    objective_size: f64,
    dual_objective: f64,
    complementarity: f64,
}

impl Sums {
    #[inline]
    fn add_line(&mut self, value: f64, size: f64, multiplier: f64, lower: f64, upper: f64) {
        let nearest = value.max(lower).min(upper);
        self.violation_squares += (value - nearest).powi(2);
        self.primal_rounding_squares += (value - nearest).abs().min(ROUNDING * size).powi(2);
        self.value_squares += nearest * nearest;
        self.worst_line = self.worst_line.max((value - nearest).abs() / (1.0 + size));
        let bound = if multiplier > 0.0 { lower } else { upper };
        if bound.is_finite() {
            self.dual_objective += multiplier * bound;
            self.complementarity += multiplier * (value - bound);
        } else {
            self.dual_squares += multiplier * multiplier;
        }
    }
}
